//! Gcds, inverses and modular powers of natural numbers that are arrays of 64-bit limbs, least significant first.
//!
//! The integers of ruint and primitive-types are such arrays. Those of crypto-bigint are so on 64-bit targets, but have
//! 32-bit words on 32-bit targets. A field element of ark-ff is in Montgomery form, and needs `into_bigint()` first.
//!
//! Nothing here is constant-time; for secrets, use [`constant_time`](crate::constant_time).
//!
//! ```
//! use euclidean_domain::limbs;
//!
//! let prime = [u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1]; // 2²⁵⁵ − 19
//! let inverse = limbs::mod_inverse(&[9, 0, 0, 0], &prime)?;
//! assert_eq!(limbs::mod_inverse(&inverse, &prime)?, [9, 0, 0, 0]);
//! # Ok::<(), euclidean_domain::Error>(())
//! ```

use crate::error::Error;
use crate::gcd::lehmer::{self, History, Remainders, SCALAR_LIMBS, Step};
use crate::machine::word::limbs::{padded, trimmed};
use crate::rings::integer::Integer;

/// The greatest common divisor; that of two zeros is zero.
///
/// It costs what [`gcd`](crate::gcd()) does on [`Integer`], and never allocates up to N = 128.
///
/// ```
/// assert_eq!(euclidean_domain::limbs::gcd(&[0, 12], &[0, 18]), [0, 6]);
/// ```
pub fn gcd<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    if const { N == 0 || N > SCALAR_LIMBS } {
        return padded(crate::gcd::gcd(&Integer::from_limbs(a), &Integer::from_limbs(b)).limbs());
    }
    let mut buffer = [*a, *b];
    let side = lehmer::gcd(&mut Remainders::of_halves(buffer.as_flattened_mut()));
    buffer[side]
}

/// The x below `modulus` with a·x ≡ 1; modulo 1 that is 0. The modulus may be even, and `a` may be above it.
///
/// It costs one extended gcd, and never allocates up to N = 128. It takes about 350 bytes of stack for each limb.
///
/// ```
/// assert_eq!(euclidean_domain::limbs::mod_inverse(&[3, 0], &[0, 1]), Ok([0xAAAA_AAAA_AAAA_AAAB, 0]));
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] or [`Error::ZeroModulus`].
pub fn mod_inverse<const N: usize>(a: &[u64; N], modulus: &[u64; N]) -> Result<[u64; N], Error> {
    if trimmed(modulus).is_empty() {
        Err(Error::ZeroModulus)
    } else if const { N > SCALAR_LIMBS } {
        crate::modular::mod_inverse(&Integer::from_limbs(a), &Integer::from_limbs(modulus))?.to_limb_array()
    } else {
        inverse_on_stack(a, modulus).ok_or(Error::NotInvertible)
    }
}

/// Inverts by Lehmer's method. It is a function of its own, so that longer arrays do not get its large stack frame.
fn inverse_on_stack<const N: usize>(a: &[u64; N], modulus: &[u64; N]) -> Option<[u64; N]> {
    let (mut buffer, mut room) = ([[0; N]; 4], [[Step::BLANK; N]; Step::PER_LIMB]);
    lehmer::inverse(a, modulus, buffer.as_flattened_mut(), &mut History::new(room.as_flattened_mut())).map(padded)
}

/// `base^exponent` below `modulus`; 0⁰ is 1. It costs what [`mod_pow`](crate::mod_pow) does on [`Integer`].
///
/// ```
/// assert_eq!(euclidean_domain::limbs::mod_pow(&[2, 0], &[65], &[1, 5]), Ok([0, 2]));
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`].
pub fn mod_pow<const N: usize>(base: &[u64; N], exponent: &[u64], modulus: &[u64; N]) -> Result<[u64; N], Error> {
    let [base, exponent, modulus] = [base, exponent, modulus].map(Integer::from_limbs);
    crate::modular::mod_pow(&base, exponent, &modulus)?.to_limb_array()
}
