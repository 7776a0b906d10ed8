//! The gcd of two double words: Lehmer steps until both fit a word, then the binary loop.

use super::{binary, lehmer};
use crate::domain::Bezout;
use crate::machine::word::high;

/// Reduces the pair until both fit a word or one is zero.
///
/// With `TRACK` it also returns the matrix of the steps, in the convention of [`lehmer`]. Without, that matrix is the
/// identity.
#[inline(always)]
fn reduce<const TRACK: bool>(mut a: u128, mut b: u128) -> (u128, u128, [[u128; 2]; 2]) {
    // The entries only grow, up to b/g and a/g (Collins), so they cannot overflow.
    let mut rows = [[1, 0], [0, 1]];
    let mut track = |steps: [[u128; 2]; 2]| {
        if TRACK {
            rows = steps.map(|[p, q]| [p * rows[0][0] + q * rows[1][0], p * rows[0][1] + q * rows[1][1]]);
        }
    };
    // Lehmer's steps can stop at a = b. The forward loop would take the gcd from the smaller of the two rows, and the
    // caller does the same.
    while high(a | b) != 0 && a != 0 && b != 0 && a != b {
        if let Some(steps) = lehmer::leading_word::<0>(a, b, 0) {
            (a, b) = lehmer::apply(steps, a, b);
            track(steps.map(|row| row.map(u128::from)));
        } else if a > b {
            track([[1, a / b], [0, 1]]);
            a %= b;
        } else {
            track([[1, 0], [b / a, 1]]);
            b %= a;
        }
    }
    (a, b, rows)
}

#[inline]
pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    let (a, b, _) = reduce::<false>(a, b);
    if high(a | b) == 0 { binary::gcd(a as u64, b as u64).into() } else { a | b }
}

/// The gcd, with the same coefficients as the forward loop finds.
#[inline]
pub(crate) fn extended_gcd(a: u128, b: u128) -> Bezout<u128, i128> {
    if high(a | b) == 0 {
        let Bezout { gcd, s, t } = binary::extended_gcd(a as u64, b as u64);
        return Bezout { gcd: gcd.into(), s: s.into(), t: t.into() };
    }
    let (a, b, [a_row, b_row]) = reduce::<true>(a, b);
    let (gcd, x, y) = if b == 0 || (a == b && a_row[0] <= b_row[0]) {
        (a, 1, 0)
    } else if a == 0 || a == b {
        (b, 0, 1)
    } else {
        let Bezout { gcd, s, t } = binary::extended_gcd(a as u64, b as u64);
        (gcd.into(), s, t)
    };
    // The results are at most half an operand, so arithmetic modulo 2¹²⁸ finds them.
    let combine = |column: usize| {
        (a_row[column] as i128).wrapping_mul(x.into()).wrapping_sub((b_row[column] as i128).wrapping_mul(y.into()))
    };
    Bezout { gcd, s: combine(0), t: -combine(1) }
}
