//! Primes, logarithms and orders on unsigned primitives.

use super::{Unsigned, narrow, widen};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::small_primes;
use crate::number_theory::factor::{Factorization, Factorize, factor_word};
use crate::number_theory::units;

/// Whether `n` is prime, as [`Factorize::is_prime`] decides it: proven below 2⁶⁴.
///
/// ```
/// assert!(euclidean_domain::unsigned::is_prime(u64::MAX - 58));
/// ```
#[inline]
pub fn is_prime<U: Unsigned>(n: U) -> bool {
    u64::try_from(n.into_double()).map_or_else(|_| widen(n).is_prime(), small_primes::is_prime)
}

/// The factorisation into primes, as by [`Factorize::factor`]. Every value but zero has one.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::factor(255u8)?.factors, [(3, 1), (5, 1), (17, 1)]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] for zero.
pub fn factor<U: Unsigned>(n: U) -> Result<Factorization<U>, Error> {
    let factors = match u64::try_from(n.into_double()) {
        Ok(word @ 1..) => factor_word(word, |prime| U::from_double(prime.into()), &mut Effort::default())?,
        _ => {
            let powers = widen(n).factor()?.factors.into_iter();
            powers.map(|(prime, exponent)| Ok((narrow(prime)?, exponent))).collect::<Result<_, Error>>()?
        }
    };
    Ok(Factorization { unit: U::from_double(1), factors })
}

/// The least x with `base^x ≡ target`, as by [`crate::discrete_log`]. It is below `modulus`, so it fits.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::discrete_log(6u8, 250, 251), Ok(125));
/// ```
///
/// # Errors
/// As [`crate::discrete_log`].
pub fn discrete_log<U: Unsigned>(base: U, target: U, modulus: U) -> Result<U, Error> {
    narrow(crate::number_theory::logarithm::discrete_log(&widen(base), &widen(target), &widen(modulus))?)
}

/// The least prime above `n`, as by [`Integer::next_prime`](crate::Integer::next_prime).
///
/// ```
/// use euclidean_domain::{Error, unsigned};
///
/// assert_eq!([unsigned::next_prime(241u8), unsigned::next_prime(251u8)], [Ok(251), Err(Error::Overflow)]);
/// ```
///
/// # Errors
/// [`Error::Overflow`] if it does not fit.
pub fn next_prime<U: Unsigned>(n: U) -> Result<U, Error> {
    narrow(widen(n).next_prime())
}

/// [`crate::multiplicative_order`], which always fits.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::multiplicative_order(6u8, 251), Ok(250));
/// ```
///
/// # Errors
/// As [`crate::multiplicative_order`].
pub fn multiplicative_order<U: Unsigned>(a: U, modulus: U) -> Result<U, Error> {
    narrow(units::multiplicative_order(&widen(a), &widen(modulus))?)
}

/// The least generator of the units, as by [`crate::primitive_root`].
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::primitive_root(251u8), Ok(6));
/// ```
///
/// # Errors
/// As [`crate::primitive_root`].
pub fn primitive_root<U: Unsigned>(modulus: U) -> Result<U, Error> {
    narrow(units::primitive_root(&widen(modulus))?)
}
