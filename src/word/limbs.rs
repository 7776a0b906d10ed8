//! Natural numbers and bit strings as slices of 64-bit limbs, least significant first.

use alloc::vec::Vec;

use super::{double, high, wide_mul};

/// The slice without its leading zero limbs.
#[inline]
pub(crate) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn trim(limbs: &mut Vec<u64>) {
    limbs.truncate(trimmed(limbs).len());
}

#[inline]
pub(crate) fn bit_length(limbs: &[u64]) -> usize {
    let limbs = trimmed(limbs);
    limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
}

#[inline]
pub(crate) fn bit(limbs: &[u64], index: usize) -> bool {
    limbs.get(index / 64).is_some_and(|limb| limb >> (index % 64) & 1 == 1)
}

/// The top three limbs shifted left by `shift < 64`, without the last. Missing limbs are zero.
#[inline(always)]
pub(crate) fn leading_double(limbs: &[u64], shift: u32) -> u128 {
    let (top, middle, bottom) = match *limbs {
        [.., bottom, middle, top] => (top, middle, bottom),
        [middle, top] => (top, middle, 0),
        [top] => (top, 0, 0),
        [] => (0, 0, 0),
    };
    double(high(double(top, middle) << (shift % 64)), high(double(middle, bottom) << (shift % 64)))
}

/// Replaces (a, b) by (m₀₀·a + m₀₁·b, m₁₀·a + m₁₁·b) and returns the two carries.
///
/// With `SUBTRACT` the terms off the diagonal are subtracted. The results must then be natural
/// numbers that fit, and the carries mean nothing. The entries of a row must sum to less than 2⁶⁴.
#[inline(always)]
pub(crate) fn transform<const SUBTRACT: bool>(a: &mut [u64], b: &mut [u64], matrix: &[[u64; 2]; 2]) -> [u64; 2] {
    let [[m00, m01], [m10, m11]] = *matrix;
    // −x is !x + 1 within the slice's width, which keeps every sum unsigned.
    let (flip, mut carries) = if SUBTRACT { (u64::MAX, [m01, m10]) } else { (0, [0, 0]) };
    for (a, b) in a.iter_mut().zip(b) {
        let first = wide_mul(m00, *a) + wide_mul(m01, *b ^ flip) + u128::from(carries[0]);
        let second = wide_mul(m10, *a ^ flip) + wide_mul(m11, *b) + u128::from(carries[1]);
        (*a, *b) = (first as u64, second as u64);
        carries = [high(first), high(second)];
    }
    carries
}

/// Adds `term` to `sum`, which is at least as long. Returns the carry out of `sum`.
#[inline]
pub(crate) fn add_into(sum: &mut [u64], term: &[u64]) -> bool {
    carry_through(sum, term, u64::overflowing_add)
}

/// Subtracts `term` from `difference`, which is at least as long. Returns the borrow.
#[inline]
pub(crate) fn subtract_from(difference: &mut [u64], term: &[u64]) -> bool {
    carry_through(difference, term, u64::overflowing_sub)
}

#[inline(always)]
fn carry_through(limbs: &mut [u64], term: &[u64], op: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let ((low, high), mut carry) = (limbs.split_at_mut(term.len()), false);
    for (limb, &term) in low.iter_mut().zip(term) {
        let (partial, first) = op(*limb, term);
        (*limb, carry) = op(partial, carry.into());
        carry |= first;
    }
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = op(*limb, 1);
    }
    carry
}

/// A sum of products of words, which is one column of a schoolbook product.
#[derive(Clone, Copy, Default)]
pub(crate) struct Column {
    pub low: u128,
    pub carries: u64,
}

impl Column {
    #[inline(always)]
    pub fn add(&mut self, a: u64, b: u64) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(wide_mul(a, b));
        self.carries += u64::from(carry);
    }

    /// Takes the lowest word off, which leaves the carry into the next column.
    #[inline(always)]
    pub fn take_word(&mut self) -> u64 {
        let word = self.low as u64;
        *self = Self { low: double(self.carries, high(self.low)), carries: 0 };
        word
    }
}
