//! Gcds, lcms, Bézout pairs and inverses for whole columns (slices) of primitives of up to 64 bits.
//!
//! The generic functions here hand the magnitudes, a chunk at a time, to a kernel that is compiled once for all types,
//! and give its answers their signs. With vectors the kernel is Euclid's algorithm in floating point (`lanes`), and
//! without them the binary gcd on two pairs at once (`chains`).

mod chains;
mod floats;
mod lanes;
mod one_modulus;
mod row;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

use super::each::each;
use super::word::binary;
use crate::domain::Bezout;
use crate::error::Error;
use crate::machine::vector::with_lanes;
use crate::machine::word::primitive::{Cast, fits, is_negative, magnitude, truncated};

/// This many pairs go to the kernel at once. On every tier it is a multiple of a block, the pairs that `lanes` reduces
/// together.
const CHUNK: usize = 128;

/// Shorter columns are left to the single calls, since they would not fill a block.
const MIN_LEN: usize = 32;

/// Whether columns of these lengths are for this module: long enough, and equal unless one has a single entry.
#[inline]
pub(crate) fn suits<T>(a: &[T], b: &[T]) -> bool {
    common_len(a, b).is_ok_and(|len| len >= MIN_LEN)
}

/// The number of pairs in two columns, of which one with a single entry stands for that value in every place.
#[inline]
pub(crate) fn common_len<T>(a: &[T], b: &[T]) -> Result<usize, Error> {
    match (a.len(), b.len()) {
        (1, len) | (len, 1) => Ok(len),
        (expected, found) if expected != found => Err(Error::WrongLength { expected, found }),
        (len, _) => Ok(len),
    }
}

pub(crate) fn gcds<T: Cast>(a: &[T], b: &[T]) -> Result<Vec<T>, Error> {
    by_chunks(a, b, gcd_kernel, |_, _, gcd, []| (truncated(gcd), fits::<T>(gcd)))
}

pub(crate) fn lcms<T: Cast>(a: &[T], b: &[T]) -> Result<Vec<T>, Error> {
    by_chunks(a, b, gcd_kernel, |a, b, gcd, []| {
        let (lcm, overflows) = (magnitude(a) / gcd.max(1)).overflowing_mul(magnitude(b));
        (truncated(lcm), !overflows & fits::<T>(lcm))
    })
}

/// The coefficients are at most half an operand, so they fit the signed type `S` of the same width.
pub(crate) fn extended_gcds<T: Cast, S: Cast>(a: &[T], b: &[T]) -> Result<Vec<Bezout<T, S>>, Error> {
    let for_sign_of = |operand: T, word: u64| truncated(select(is_negative(operand), word.wrapping_neg(), word));
    by_chunks(a, b, extended_gcd_kernel, |a, b, gcd, [s, t]| {
        (Bezout { gcd: truncated(gcd), s: for_sign_of(a, s), t: for_sign_of(b, t) }, fits::<T>(gcd))
    })
}

/// The inverse of each value modulo its modulus. Unlike the functions above, it is also called on columns that fail
/// [`suits`].
pub(crate) fn inverses<T: Cast>(values: &[T], moduli: &[T]) -> Result<Vec<Option<T>>, Error> {
    if let [modulus] = *moduli { one_modulus::inverses(values, modulus) } else { separate_inverses(values, moduli) }
}

/// Finds the inverses by one extended gcd for each value.
fn separate_inverses<T: Cast>(values: &[T], moduli: &[T]) -> Result<Vec<Option<T>>, Error> {
    if moduli.iter().fold(false, |has_zero, &modulus| has_zero | (magnitude(modulus) == 0)) {
        return Err(Error::ZeroModulus);
    }
    if !suits(values, moduli) {
        return each(values, moduli, |&value, &modulus| {
            let inverse = binary::inverse(magnitude(value), magnitude(modulus));
            Ok(inverse.map(|inverse| with_sign_of(value, inverse, magnitude(modulus))))
        });
    }
    by_chunks(values, moduli, inverse_kernel, |value, modulus, gcd, [s]| {
        let s = select(is_negative(value), s.wrapping_neg(), s);
        let inverse = s.wrapping_add(select((s as i64) < 0, magnitude(modulus), 0));
        (select(gcd == 1, Some(truncated(inverse)), None), true)
    })
}

/// The inverse of `value`, given that of its magnitude.
#[inline(always)]
fn with_sign_of<T: Cast>(value: T, inverse: u64, modulus: u64) -> T {
    truncated(select(is_negative(value) & (inverse != 0), modulus.wrapping_sub(inverse), inverse))
}

/// For each pair of a chunk, its gcd and the first `N` of the coefficients s and t, modulo 2⁶⁴. They are the
/// coefficients that [`extended_gcd`](crate::extended_gcd) returns.
struct Answers<const N: usize> {
    gcds: [u64; CHUNK],
    coefficients: [[u64; CHUNK]; N],
}

type Kernel<const N: usize> = fn(&[u64; CHUNK], &[u64; CHUNK], usize, &mut Answers<N>);

/// Runs `kernel` on the magnitudes of all pairs, a chunk at a time.
///
/// `finish` receives a pair with the kernel's gcd and coefficients. It returns the entry of the result, and whether
/// that fits its type.
#[inline(always)]
fn by_chunks<T: Cast, Entry, const N: usize>(
    a: &[T],
    b: &[T],
    kernel: Kernel<N>,
    finish: impl Fn(T, T, u64, [u64; N]) -> (Entry, bool),
) -> Result<Vec<Entry>, Error> {
    let len = common_len(a, b)?;
    let mut entries = Vec::with_capacity(len);
    let repeated = [a, b].map(|column| if let [only] = *column { Some([only; CHUNK]) } else { None });
    let (mut words, mut answers) = ([[0; CHUNK]; 2], Answers { gcds: [0; CHUNK], coefficients: [[0; CHUNK]; N] });
    for start in (0..len).step_by(CHUNK) {
        let count = CHUNK.min(len - start);
        let a = if let Some(chunk) = &repeated[0] { &chunk[..count] } else { &a[start..start + count] };
        let b = if let Some(chunk) = &repeated[1] { &chunk[..count] } else { &b[start..start + count] };
        for (words, chunk) in words.iter_mut().zip([a, b]) {
            words.iter_mut().zip(chunk).for_each(|(word, &value)| *word = magnitude(value));
            words[count..].fill(0);
        }
        kernel(&words[0], &words[1], count, &mut answers);
        // A flag instead of an early return lets the compiler turn this loop into vectors too.
        let mut all_fit = true;
        entries.extend((0..count).map(|index| {
            let coefficients = core::array::from_fn(|column| answers.coefficients[column][index]);
            let (entry, fits) = finish(a[index], b[index], answers.gcds[index], coefficients);
            all_fit &= fits;
            entry
        }));
        if !all_fit {
            return Err(Error::Overflow);
        }
    }
    Ok(entries)
}

fn solve<const N: usize>(a: &[u64; CHUNK], b: &[u64; CHUNK], len: usize, answers: &mut Answers<N>) {
    if let Err(pairs) = with_lanes(lanes::Pairs { a, b, len, answers }) {
        chains::solve(&a[..len], &b[..len], pairs.answers);
    }
}

// These three are not generic, so they are compiled with this crate and not with each program.

#[inline(never)]
fn gcd_kernel(a: &[u64; CHUNK], b: &[u64; CHUNK], len: usize, answers: &mut Answers<0>) {
    solve(a, b, len, answers);
}

#[inline(never)]
fn inverse_kernel(a: &[u64; CHUNK], b: &[u64; CHUNK], len: usize, answers: &mut Answers<1>) {
    solve(a, b, len, answers);
}

#[inline(never)]
fn extended_gcd_kernel(a: &[u64; CHUNK], b: &[u64; CHUNK], len: usize, answers: &mut Answers<2>) {
    solve(a, b, len, answers);
}
