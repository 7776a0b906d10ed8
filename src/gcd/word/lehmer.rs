//! Lehmer's step: the quotients that the leading bits of two natural numbers already decide.
//!
//! A matrix m of this module has natural entries and the determinant 1. It takes (a, b) to
//! (m₀₀·a − m₀₁·b, m₁₁·b − m₁₀·a), and both stay positive whatever bits follow the leading ones.
//! Such a matrix is a run of "subtract the smaller from the larger", so the pair stays on the path
//! of the forward loop, and Collins's bounds on the coefficients carry over.

use core::hint::select_unpredictable as select;

use crate::machine::word::{high, wrapping_scale};

/// The matrix of a run of steps, as the magnitudes of its entries.
pub(crate) type Steps = [[u64; 2]; 2];

/// Words are reduced no further than this. The entries then stay below 2³¹, so the bits that were
/// cut off change a result by less than a quarter of it.
const FLOOR: u64 = 1 << 33;

/// Finds the steps that the leading words `a` and `b` decide, which remove about 30 bits, or `None` if there are none.
///
/// The steps keep both whole numbers above every number whose word in the same place is `bound`.
#[inline(always)]
fn single_word(a: u64, b: u64, bound: u64) -> Option<Steps> {
    let floor = bound.checked_add(FLOOR)?;
    // A row is packed as first + 2³²·second. It is positive if it adds a, and negative if it adds b.
    let (a_row, b_row) = (1i64, -1i64 << 32);
    let (mut large, mut small) = (a.max(b), a.min(b));
    let (mut large_row, mut small_row) = select(a >= b, (a_row, b_row), (b_row, a_row));
    if small < floor || large - small < floor {
        return None;
    }
    // Each division waits for the one before. Going on with the smaller of the remainder r and small − r saves a third
    // of them.
    let last_row = loop {
        let (quotient, remainder) = (large / small, large % small);
        let row = large_row.wrapping_sub((quotient as i64).wrapping_mul(small_row));
        let overshoot = remainder > small / 2;
        let nearest = select(overshoot, small - remainder, remainder);
        if nearest < floor {
            // If the remainder itself is too small, stop one subtraction earlier.
            break select(remainder < floor, row.wrapping_add(small_row), row);
        }
        (large, small) = (small, nearest);
        (large_row, small_row) = (small_row, select(overshoot, small_row - row, row));
    };
    debug_assert!(last_row.signum() == -small_row.signum(), "the coefficients alternate in sign");
    let rows = [last_row.max(small_row), -last_row.min(small_row)];
    Some(rows.map(|row| [row as u64 & 0xFFFF_FFFF, row as u64 >> 32]))
}

/// Applies the steps to two double words. The results fit, so arithmetic modulo 2¹²⁸ finds them.
#[inline(always)]
pub(crate) fn apply([[m00, m01], [m10, m11]]: Steps, a: u128, b: u128) -> (u128, u128) {
    let difference = |p: u64, x: u128, q: u64, y: u128| wrapping_scale(x, p).wrapping_sub(wrapping_scale(y, q));
    (difference(m00, a, m01, b), difference(m11, b, m10, a))
}

/// Runs [`single_word`] on the leading words of a nonzero pair, without the last `SPARE` bits of those words.
#[inline(always)]
pub(crate) fn leading_word<const SPARE: u32>(a: u128, b: u128, bound: u128) -> Option<Steps> {
    let shift = high(a | b).leading_zeros() % 64;
    single_word(high(a << shift) >> SPARE, high(b << shift) >> SPARE, high(bound << shift) >> SPARE)
}

/// Finds the steps that the leading double words decide, which remove about 60 bits. The larger of `a` and `b` must
/// have its top bit set.
///
/// Each `SPARE` bit makes the steps remove two bits less, and their entries two bits shorter.
#[inline(always)]
pub(crate) fn double_word<const SPARE: u32>(a: u128, b: u128, bound: u128) -> Option<Steps> {
    let first = single_word(high(a) >> SPARE, high(b) >> SPARE, high(bound) >> SPARE)?;
    // Both are now above 2⁹⁶, and after the second round above 2⁶⁵, which exceeds the entries (2⁶²).
    let (a, b) = apply(first, a, b);
    let Some(second) = leading_word::<SPARE>(a, b, bound) else { return Some(first) };
    Some(second.map(|[p, q]| [p * first[0][0] + q * first[1][0], p * first[0][1] + q * first[1][1]]))
}
