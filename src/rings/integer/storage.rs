//! How an [`Integer`] is stored: a sign, and limbs that lie in the value itself if there are at most two.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::Integer;
use crate::machine::word::limbs::{padded, trimmed};
use crate::machine::word::{double, high};

/// The absolute value. Each number has exactly one representation, so the derived equality is right.
#[derive(PartialEq, Eq)]
pub(super) enum Magnitude {
    Short([u64; 2]),
    /// Three limbs or more, the last of them not zero.
    Long(Vec<u64>),
}

#[inline(never)]
fn copied(limbs: &[u64]) -> Vec<u64> {
    limbs.to_vec()
}

/// The derived `clone` would put the code of an allocation into each of its many callers, which slows the build.
impl Clone for Magnitude {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Short(limbs) => Self::Short(*limbs),
            Self::Long(limbs) => Self::Long(copied(limbs)),
        }
    }
}

impl Integer {
    #[inline]
    pub(crate) const fn from_sign_and_double(is_negative: bool, magnitude: u128) -> Self {
        Self {
            is_negative: is_negative & (magnitude != 0),
            magnitude: Magnitude::Short([magnitude as u64, high(magnitude)]),
        }
    }

    pub(crate) fn from_sign_and_limbs(is_negative: bool, limbs: &[u64]) -> Self {
        Self::assembled(is_negative, limbs)
    }

    /// [`Self::from_sign_and_limbs`], inlined for loops over many short values.
    ///
    /// A call would return each value through memory. The copy that follows would wait for those stores, for longer
    /// than all the rest takes.
    #[inline(always)]
    pub(crate) fn assembled(is_negative: bool, limbs: &[u64]) -> Self {
        let limbs = if limbs.len() > 2 { trimmed(limbs) } else { limbs };
        if limbs.len() > 2 {
            return Self { is_negative, magnitude: Magnitude::Long(copied(limbs)) };
        }
        let [low, high] = padded(limbs);
        Self::from_sign_and_double(is_negative, double(high, low))
    }

    /// Keeps the memory of `limbs`, unless most of it would lie idle.
    #[inline(always)]
    pub(crate) fn from_sign_and_vec(is_negative: bool, mut limbs: Vec<u64>) -> Self {
        let len = trimmed(&limbs).len();
        if len <= 2 || limbs.capacity() > 2 * len + 4 {
            return Self::from_sign_and_limbs(is_negative, &limbs);
        }
        limbs.truncate(len);
        Self { is_negative, magnitude: Magnitude::Long(limbs) }
    }

    /// The absolute value, without leading zero limbs.
    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        match &self.magnitude {
            Magnitude::Short(limbs @ [low, high]) => &limbs[..usize::from(low | high != 0) + usize::from(*high != 0)],
            Magnitude::Long(limbs) => limbs,
        }
    }

    /// The absolute value, if it fits a double word.
    #[inline]
    pub(crate) fn magnitude_u128(&self) -> Option<u128> {
        if let Magnitude::Short([low, high]) = self.magnitude { Some(double(high, low)) } else { None }
    }

    /// The absolute value, if it fits a word.
    #[inline]
    pub(crate) fn magnitude_u64(&self) -> Option<u64> {
        if let Magnitude::Short([low, 0]) = self.magnitude { Some(low) } else { None }
    }

    #[inline]
    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        self.is_negative ^= negate & !self.is_zero();
        self
    }

    /// Compares the absolute values.
    pub(crate) fn cmp_magnitude(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (self.magnitude_u128(), other.magnitude_u128()) {
            return a.cmp(&b);
        }
        let (a, b) = (self.limbs(), other.limbs());
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.is_negative == other.is_negative && self.magnitude == other.magnitude
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = if self.is_negative { (other, self) } else { (self, other) };
        other.is_negative.cmp(&self.is_negative).then(a.cmp_magnitude(b))
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Integer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let limbs = self.limbs();
        state.write_u64(2 * limbs.len() as u64 + u64::from(self.is_negative));
        limbs.iter().for_each(|&limb| state.write_u64(limb));
    }
}
