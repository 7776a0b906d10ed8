//! Secret conditions, and choices by them that take no branch.

use crate::machine::vector::opaque;

/// A word of all ones for true, or zero for false. Every mask passes the barrier when it is made.
#[derive(Clone, Copy)]
pub(super) struct Mask(u64);

impl Mask {
    #[inline(always)]
    pub fn if_negative(word: i64) -> Self {
        Self(opaque((word >> 63) as u64))
    }

    #[inline(always)]
    pub fn if_odd(word: u64) -> Self {
        Self(opaque((word & 1).wrapping_neg()))
    }

    /// Of any word but zero, either it or its negation has the top bit set.
    #[inline(always)]
    pub fn if_nonzero(word: u64) -> Self {
        Self::if_negative((word | word.wrapping_neg()) as i64)
    }

    #[inline(always)]
    pub fn not(self) -> Self {
        Self(!self.0)
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub fn xor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    /// `value` if the condition holds, and else zero.
    #[inline(always)]
    pub fn keep(self, value: i64) -> i64 {
        value & self.0 as i64
    }

    /// −`value` − 1 if the condition holds, and else `value`.
    #[inline(always)]
    pub fn complement(self, value: i64) -> i64 {
        value ^ self.0 as i64
    }

    /// −`value` if the condition holds, and else `value`.
    #[inline(always)]
    pub fn negate(self, value: i64) -> i64 {
        self.complement(value).wrapping_sub(self.0 as i64)
    }

    /// `when_true` if the condition holds, and else `when_false`. Both are read in either case.
    #[inline(always)]
    pub fn choose<const N: usize>(self, when_true: &[u64; N], when_false: &[u64; N]) -> [u64; N] {
        core::array::from_fn(|index| when_false[index] ^ (self.0 & (when_true[index] ^ when_false[index])))
    }
}
