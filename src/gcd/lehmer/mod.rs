//! The gcd of long natural numbers by Lehmer's algorithm, in place.
//!
//! The leading two limbs decide a run of Euclid's quotients. Their matrix is applied to all limbs in one pass, which
//! shortens both numbers by about 60 bits.
//!
//! The Bézout coefficients are not updated along the way. The steps are recorded in a [`History`], and at the end one
//! row is multiplied by them in reverse order. That gives both s and t for the price of one. They are the coefficients
//! of the forward loop, the textbook extended Euclidean algorithm.
//!
//! The two remainders are called side 0 and side 1, and they never swap. So the signs of their coefficients are fixed,
//! and a row holds only magnitudes: side 0 is s·a − t·b, and side 1 is t·b − s·a.

mod history;
mod remainders;
mod vectors;

pub(crate) use history::{History, Step};
pub(crate) use remainders::Remainders;

use super::word::{double, lehmer::double_word};
use crate::machine::word::division::divide;
use crate::machine::word::limbs::{compare, leading_double, subtract_from, trimmed};

/// Up to this many limbs nothing here allocates, if the history has room.
pub(crate) const SCALAR_LIMBS: usize = 128;

/// Takes the steps of the forward loop until one side is at most `bound`, and returns that side.
pub(crate) fn reduce(pair: &mut Remainders<'_>, bound: &[u64], history: &mut History<'_>) -> usize {
    reduce_while_longer(0, pair, bound, Some(history)).expect("a pair has at least one limb")
}

/// Computes the gcd, and returns the side of `pair` that holds it.
pub(crate) fn gcd(pair: &mut Remainders<'_>) -> usize {
    if let Some(zero) = reduce_while_longer(2, pair, &[], None) {
        return 1 - zero;
    }
    pair.set_doubles([double::gcd(pair.double(0), pair.double(1)), 0]);
    0
}

/// Computes the gcd, and returns the side of `pair` that holds it. The magnitudes of s and t are left in `row`.
pub(crate) fn extended_gcd(pair: &mut Remainders<'_>, row: &mut Remainders<'_>, history: &mut History<'_>) -> usize {
    let zero = reduce_while_longer(2, pair, &[], Some(history));
    let side = match (zero, pair.double(0), pair.double(1)) {
        (None, a, b) if a != b => {
            let bezout = double::extended_gcd(a, b);
            pair.set_doubles([bezout.gcd; 2]);
            row.set_doubles([bezout.s.unsigned_abs(), bezout.t.unsigned_abs()]);
            usize::from(bezout.s <= 0)
        }
        _ => {
            // If the sides are equal, the one that changed last would go on to zero. The other holds the gcd.
            let side = 1 - zero.unwrap_or_else(|| history.last_side());
            row.set_doubles([(1 - side) as u128, side as u128]);
            side
        }
    };
    history.take_back(row);
    side
}

/// The least natural inverse of `value` modulo a nonzero `modulus`, if there is one.
///
/// The `buffer` must be filled with zeros, and have four times as many limbs as the longer operand.
pub(crate) fn inverse<'a>(
    value: &[u64],
    modulus: &[u64],
    buffer: &'a mut [u64],
    history: &mut History<'_>,
) -> Option<&'a [u64]> {
    let (remainders, coefficients) = buffer.split_at_mut(buffer.len() / 2);
    let (mut pair, mut row) =
        (Remainders::new(remainders, [value, modulus]), Remainders::new(coefficients, [&[], &[]]));
    let side = extended_gcd(&mut pair, &mut row, history);
    if trimmed(pair.get(side)) != [1] {
        return None;
    }
    let [s, negated] = row.limbs;
    if side == 0 || trimmed(s).is_empty() {
        return Some(s);
    }
    negated.fill(0);
    negated[..modulus.len()].copy_from_slice(modulus);
    subtract_from(negated, s);
    Some(negated)
}

/// Takes steps while the pair is longer than `limbs`. If it finds a side to be at most `bound`, it stops early and
/// returns that side.
fn reduce_while_longer(
    limbs: usize,
    pair: &mut Remainders<'_>,
    bound: &[u64],
    mut history: Option<&mut History<'_>>,
) -> Option<usize> {
    while pair.len > limbs {
        let (a, b) = (pair.get(0), pair.get(1));
        let shift = (a[a.len() - 1] | b[b.len() - 1]).leading_zeros();
        let floor = if bound.is_empty() { 0 } else { aligned(bound, pair.len, shift) };
        if let Some(matrix) = double_word::<0>(leading_double(a, shift), leading_double(b, shift), floor) {
            pair.subtract_multiples(&matrix);
            if let Some(history) = &mut history {
                history.push(Step::Matrix(matrix));
            }
            if pair.len > SCALAR_LIMBS {
                vectors::reduce(pair, 64 * bound.len(), history.as_deref_mut());
            }
        } else if let Some(side) = [1, 0].into_iter().find(|&side| compare(pair.get(side), bound).is_le()) {
            return Some(side);
        } else {
            divide_larger(pair, history.as_deref_mut());
        }
    }
    None
}

/// The 128 bits of `bound` in the same places as the leading double word of a pair, which has `len` limbs and `shift`
/// leading zeros. A bound that is longer than the pair gives `u128::MAX`.
fn aligned(bound: &[u64], len: usize, shift: u32) -> u128 {
    let limb = |below: usize| len.checked_sub(below).and_then(|index| bound.get(index)).copied().unwrap_or(0);
    if bound.len() > len || limb(1).leading_zeros() < shift {
        return u128::MAX;
    }
    leading_double(&[limb(3), limb(2), limb(1)], shift)
}

/// Reduces the larger side by a long division, for a quotient that the leading limbs cannot decide.
fn divide_larger(pair: &mut Remainders<'_>, mut history: Option<&mut History<'_>>) {
    let side = match compare(pair.get(0), pair.get(1)) {
        // The side that changed last is in the middle of its division.
        core::cmp::Ordering::Equal => history.as_ref().map_or(0, |history| history.last_side()),
        order => usize::from(order.is_lt()),
    };
    let (len, [large, small]) = (pair.len, pair.starting_with(side));
    divide(&mut large[..len], trimmed(&small[..len]), |place, digit| {
        if let Some(history) = history.as_mut().filter(|_| digit != 0) {
            history.push(Step::Digit { side, place, digit });
        }
    });
    pair.trim();
}
