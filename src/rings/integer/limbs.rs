//! An [`Integer`] to and from limbs, and its residue modulo a word.

use alloc::vec::Vec;

use super::Integer;
use crate::error::Error;
use crate::machine::word::{divisor::Divisor, limbs::padded};

/// Limbs of 64 bits, least significant first, as in the module [`limbs`](crate::limbs). Linear time.
///
/// ```
/// use euclidean_domain::{Error, Integer};
///
/// let n = Integer::from_limbs(&[5, 1]);
/// assert_eq!(n, (1u128 << 64) + 5);
/// assert_eq!(n.to_limbs(), [5, 1]);
/// assert_eq!(n.to_limb_array(), Ok([5, 1, 0, 0]));
/// assert_eq!(n.to_limb_array::<1>(), Err(Error::Overflow));
/// ```
impl Integer {
    /// The natural number with these limbs; zero for none.
    #[inline]
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_sign_and_limbs(false, limbs)
    }

    /// The limbs of the absolute value, without leading zeros; none for zero.
    #[doc(alias = "to_u64_digits")]
    pub fn to_limbs(&self) -> Vec<u64> {
        self.limbs().to_vec()
    }

    /// Exactly `N` limbs.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `self` is negative or needs more limbs.
    pub fn to_limb_array<const N: usize>(&self) -> Result<[u64; N], Error> {
        let limbs = self.limbs();
        if self.is_negative() || limbs.len() > N { Err(Error::Overflow) } else { Ok(padded(limbs)) }
    }

    /// The remainder from 0 up to a nonzero `modulus`. For many values, prepare a [`WordModulus`].
    pub(crate) fn rem_word(&self, modulus: u64) -> u64 {
        match self.magnitude_u64() {
            // One division of words costs less than any preparation.
            Some(word) => with_sign(self, word % modulus, modulus),
            None => WordModulus::new(modulus).reduce(self),
        }
    }
}

/// A nonzero word, prepared to reduce integers without a division.
pub(crate) struct WordModulus {
    modulus: u64,
    divisor: Divisor,
    /// The residues of the first powers of 2⁶⁴. A value with no more limbs is reduced by one inner product with them.
    powers: Vec<u64>,
}

impl WordModulus {
    /// Prepares for a few values. It allocates nothing.
    #[inline]
    pub fn new(modulus: u64) -> Self {
        Self { modulus, divisor: Divisor::new(modulus), powers: Vec::new() }
    }

    /// Prepares for many values, which is fastest for those of up to so many `limbs`.
    pub fn for_many(modulus: u64, limbs: usize) -> Self {
        let divisor = Divisor::new(modulus);
        Self { modulus, divisor, powers: divisor.radix_powers(limbs) }
    }

    /// The remainder of any `value`, from 0 up to the modulus.
    #[inline(always)]
    pub fn reduce(&self, value: &Integer) -> u64 {
        let magnitude = match value.magnitude_u64() {
            Some(word) if word < self.modulus => word,
            _ => self.reduce_limbs(value.limbs()),
        };
        with_sign(value, magnitude, self.modulus)
    }

    /// The remainder of the natural number with these `limbs`.
    #[inline(always)]
    fn reduce_limbs(&self, limbs: &[u64]) -> u64 {
        if limbs.len() <= self.powers.len() {
            self.divisor.remainder_by_powers(limbs, &self.powers)
        } else {
            self.divisor.remainder(limbs)
        }
    }
}

/// The remainder of a `value`, from that of its `magnitude`. Signs are often random, so this does not branch.
#[inline(always)]
fn with_sign(value: &Integer, magnitude: u64, modulus: u64) -> u64 {
    core::hint::select_unpredictable(value.is_negative() & (magnitude != 0), modulus - magnitude, magnitude)
}

/// An integer of exactly `bits` bits, of either sign.
#[cfg(test)]
pub(crate) fn random_integer(random: &mut crate::machine::random::Random, bits: usize) -> Integer {
    let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
    let value = Integer::from_sign_and_limbs(false, &limbs).split_bits(bits).1 | (Integer::ONE << bits >> 1);
    value.negated_if(random.word() % 2 == 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;

    #[test]
    fn every_form_of_the_reduction_matches_long_division() {
        let random = &mut Random::default();
        for modulus in [1, 2, 3, (1 << 28) - 57, 1 << 32, (1 << 63) - 1, 1 << 63, u64::MAX, random.word()] {
            let prepared = WordModulus::for_many(modulus, 5);
            for bits in [0, 1, 27, 63, 64, 65, 128, 129, 320, 321, 2000] {
                let (ones, any) = ((Integer::ONE << bits) - 1, random_integer(random, bits));
                for value in [-&ones, ones, &any * modulus, any] {
                    let expected = u64::try_from(value.rem_euclid(&modulus.into())).unwrap();
                    assert_eq!([value.rem_word(modulus), prepared.reduce(&value)], [expected; 2]);
                }
            }
        }
    }
}
