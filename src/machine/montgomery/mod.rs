//! Montgomery's multiplication modulo an odd number, in one form for each size.
//!
//! The form of x is x·R for a power of two R. The product of two forms is divided by R, which takes
//! multiplications only.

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

/// Montgomery's arithmetic on limbs. The caller multiplies by R, which takes a division.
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

/// A fingerprint of limbs that already look random.
#[inline(always)]
fn folded(limbs: &[u64]) -> u64 {
    limbs.iter().fold(0, |print, limb| print.rotate_left(23) ^ limb)
}
