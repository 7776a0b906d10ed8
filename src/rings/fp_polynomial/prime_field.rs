//! The field of coefficients.

use core::fmt;

use crate::error::Error;
use crate::gcd::word::binary;
use crate::machine::montgomery::Montgomery;
use crate::machine::small_primes;
use crate::rings::integer::Integer;

/// The integers modulo a prime below 2⁶⁴. It makes the polynomials over it.
///
/// ```
/// use euclidean_domain::PrimeField;
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.polynomial([-1, 0, 8]), field.parse("x^2 + 6")?);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField {
    prime: u64,
    /// Montgomery's arithmetic modulo the prime. It is unused for the prime 2.
    pub(super) odd: Montgomery,
}

impl PrimeField {
    /// The field with `prime` elements. Costs a proven primality test, a few microseconds at most.
    ///
    /// ```
    /// # use euclidean_domain::{Error, PrimeField};
    /// assert_eq!(PrimeField::new(9), Err(Error::NotPrime(9)));
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    pub fn new(prime: u64) -> Result<Self, Error> {
        if small_primes::is_prime(prime) { Ok(Self::of_known(prime)) } else { Err(Error::NotPrime(prime)) }
    }

    /// The number of elements, in O(1).
    ///
    /// ```
    /// assert_eq!(euclidean_domain::PrimeField::new(7)?.prime(), 7);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub const fn prime(&self) -> u64 {
        self.prime
    }

    /// The field for a number that the caller knows to be prime, without a test.
    pub(crate) fn of_known(prime: u64) -> Self {
        Self { prime, odd: Montgomery::new(prime | 1) }
    }

    pub(super) const fn is_binary(&self) -> bool {
        self.prime == 2
    }

    pub(super) fn reduce(&self, value: &Integer) -> u64 {
        value.rem_word(self.prime)
    }

    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.is_binary() { a ^ b } else { self.odd.add(a, b) }
    }

    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        if self.is_binary() { a & b } else { self.odd.mul(self.odd.encode(a), b) }
    }

    pub(super) fn inverse(&self, nonzero: u64) -> u64 {
        if nonzero == 1 { 1 } else { binary::inverse(nonzero, self.prime).expect("the modulus is prime") }
    }
}

impl fmt::Debug for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PrimeField").field(&self.prime).finish()
    }
}
