//! Montgomery's multiplication modulo an odd number, with one type for each size of modulus.
//!
//! Fix a power of two R above the modulus. A residue x is stored as x·R, which is called its form. The form of a
//! product is then the product of the forms, divided by R. That takes no long division: one adds the multiple of the
//! modulus that makes the low bits zero, and shifts them out.

mod digits;
mod even_word;
mod few_limbs;
mod many_limbs;
mod multiplier;
mod rows;
mod word;

pub(crate) use even_word::EvenWord;
pub(crate) use few_limbs::FewLimbs;
pub(crate) use many_limbs::ManyLimbs;
pub(crate) use multiplier::{MAX_BITS, Multiplier};
pub(crate) use word::{Montgomery, reduce};

use crate::machine::arithmetic::Ring;

/// Montgomery's arithmetic modulo a number of several limbs. It is left to the caller to bring a value into its form,
/// since the product with R must be reduced by a long division.
pub(crate) trait LimbRing: Ring {
    /// The binary logarithm of R.
    fn shift(&self) -> usize;

    /// The element that is stored as these limbs, which are below the modulus.
    fn element(&self, limbs: &[u64]) -> Self::Element;

    /// Hands the limbs of an element, as it is stored, to `read`.
    fn with_limbs<V>(&self, element: &Self::Element, read: impl FnOnce(&[u64]) -> V) -> V;
}

/// The cost of a multiplication modulo a number of this many bits, in units of effort.
#[inline]
pub(crate) fn mul_cost(bits: usize) -> u64 {
    match bits.div_ceil(64).max(1) as u64 {
        limbs @ ..=4 => 2 * limbs * limbs,
        limbs @ ..=64 => 150 + 2 * limbs * limbs,
        limbs => 24 * limbs * limbs.isqrt(),
    }
}

/// Folds limbs into one word as a fingerprint. Forms already look random, so they need no better mixing.
#[inline(always)]
fn folded(limbs: &[u64]) -> u64 {
    limbs.iter().fold(0, |print, limb| print.rotate_left(23) ^ limb)
}
