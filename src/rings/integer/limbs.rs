//! An [`Integer`]'s magnitude as 64-bit limbs, whatever word size its storage has on the target.

use alloc::borrow::Cow;

use dashu_int::{IBig, Sign, Word};

use super::Integer;
use crate::error::Error;
use crate::machine::word::limbs::{padded, trimmed};
use crate::machine::word::{divisor::Divisor, double, high};

trait StorageWord: Copy {
    fn to_limbs(words: &[Self]) -> Cow<'_, [u64]>;
    fn from_limbs(limbs: &[u64]) -> Cow<'_, [Self]>;
}

impl StorageWord for u64 {
    fn to_limbs(words: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(words)
    }

    fn from_limbs(limbs: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(limbs)
    }
}

impl StorageWord for u32 {
    fn to_limbs(words: &[u32]) -> Cow<'_, [u64]> {
        words.chunks(2).map(|pair| pair.iter().rfold(0, |limb, &word| limb << 32 | u64::from(word))).collect()
    }

    fn from_limbs(limbs: &[u64]) -> Cow<'_, [u32]> {
        limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
    }
}

/// Limbs of 64 bits, least significant first, as in the module [`limbs`](crate::limbs). Linear time.
///
/// ```
/// use euclidean_domain::{Error, Integer};
///
/// let n = Integer::from_limbs(&[5, 1]);
/// assert_eq!(n, (1u128 << 64) + 5);
/// assert_eq!(n.to_limb_array(), Ok([5, 1, 0, 0]));
/// assert_eq!(n.to_limb_array::<1>(), Err(Error::Overflow));
/// ```
impl Integer {
    /// The natural number with these limbs; zero for none.
    #[inline]
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_sign_and_limbs(false, limbs)
    }

    /// Exactly `N` limbs.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `self` is negative or needs more limbs.
    pub fn to_limb_array<const N: usize>(&self) -> Result<[u64; N], Error> {
        let limbs = self.limbs();
        if self.is_negative() || limbs.len() > N { Err(Error::Overflow) } else { Ok(padded(&limbs)) }
    }

    /// The absolute value, without leading zero limbs.
    #[inline]
    pub(crate) fn limbs(&self) -> Cow<'_, [u64]> {
        Word::to_limbs(self.0.as_sign_words().1)
    }

    pub(crate) fn from_sign_and_limbs(negative: bool, limbs: &[u64]) -> Self {
        match *trimmed(limbs) {
            [] => Self::ZERO,
            [low] => Self::from(low).negated_if(negative),
            [low, high] => Self::from(double(high, low)).negated_if(negative),
            ref limbs => Self(IBig::from_sign_words(Sign::from(negative), &Word::from_limbs(limbs))),
        }
    }

    /// The absolute value, if it fits a double word.
    #[inline]
    pub(crate) fn magnitude_u128(&self) -> Option<u128> {
        let words = self.0.as_sign_words().1;
        (size_of_val(words) <= 16).then(|| words.iter().rfold(0, |value, &word| value << Word::BITS | u128::from(word)))
    }

    /// The remainder from 0 up to a nonzero `modulus`.
    pub(crate) fn rem_word(&self, modulus: u64) -> u64 {
        let magnitude = match self.magnitude_u64() {
            Some(word) => word % modulus,
            None => Divisor::new(modulus).remainder(&self.limbs()),
        };
        if self.is_negative() && magnitude != 0 { modulus - magnitude } else { magnitude }
    }

    /// The absolute value, if it fits a word.
    #[inline]
    pub(crate) fn magnitude_u64(&self) -> Option<u64> {
        self.magnitude_u128().filter(|&value| high(value) == 0).map(|value| value as u64)
    }
}

/// An integer of exactly `bits` bits, of either sign.
#[cfg(test)]
pub(crate) fn random_integer(random: &mut crate::machine::random::Random, bits: usize) -> Integer {
    let limbs: alloc::vec::Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
    let value = Integer::from_sign_and_limbs(false, &limbs).split_bits(bits).1 | (Integer::ONE << bits >> 1);
    value.negated_if(random.word() % 2 == 1)
}
