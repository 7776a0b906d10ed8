//! An [`Integer`] to and from limbs.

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
        if self.is_negative() || limbs.len() > N { Err(Error::Overflow) } else { Ok(padded(limbs)) }
    }

    /// The remainder from 0 up to a nonzero `modulus`.
    pub(crate) fn rem_word(&self, modulus: u64) -> u64 {
        let magnitude = match self.magnitude_u64() {
            Some(word) => word % modulus,
            None => Divisor::new(modulus).remainder(self.limbs()),
        };
        if self.is_negative() && magnitude != 0 { modulus - magnitude } else { magnitude }
    }
}

/// An integer of exactly `bits` bits, of either sign.
#[cfg(test)]
pub(crate) fn random_integer(random: &mut crate::machine::random::Random, bits: usize) -> Integer {
    let limbs: alloc::vec::Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
    let value = Integer::from_sign_and_limbs(false, &limbs).split_bits(bits).1 | (Integer::ONE << bits >> 1);
    value.negated_if(random.word() % 2 == 1)
}
