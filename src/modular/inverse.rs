//! Inverses, one at a time or many at once.

use alloc::vec::Vec;

use crate::domain::operands::{Divides, Door, admit};
use crate::domain::widening::{formula, widened};
use crate::domain::{Bezout, EuclideanDomain, context::modulo, exact_quotient};
use crate::error::Error;
use crate::gcd::{checked_extended_gcd, checked_gcd, gcd_and_s};

/// The x with a·x ≡ 1, as a remainder by `modulus`; modulo a unit that is 0.
///
/// Costs at most one [`extended_gcd`](crate::extended_gcd) and one division.
///
/// ```
/// use euclidean_domain::{Gaussian, mod_inverse};
///
/// assert_eq!(mod_inverse(&58498, &333337), Ok(104660));
/// assert_eq!(mod_inverse(&Gaussian::new(1, 1), &Gaussian::from(3)), Ok(Gaussian::new(-1, 1)));
/// ```
///
/// # Errors
/// [`Error::NotInvertible`], [`Error::ZeroModulus`], or [`Error::Overflow`] if the remainder does
/// not fit, which takes a modulus of Z\[i\] or Z\[ω\] near the limits of its coordinates.
#[doc(alias = "modinv", alias = "invmod")]
#[inline]
pub fn mod_inverse<T: EuclideanDomain>(a: &T, modulus: &T) -> Result<T, Error> {
    let ([a], [modulus]) = &admit(Divides::ByRemainders, [a], [modulus])?;
    if const { T::KERNELS.has_reduced_s }
        && let Some(Bezout { gcd, s, .. }) = checked_extended_gcd::<T>(a, modulus)
    {
        return if gcd.is_one() { Ok(s) } else { Err(Error::NotInvertible) };
    }
    formula!(|a, modulus| -> Result<T, Error> {
        let (gcd, s) = gcd_and_s(a, modulus);
        // Without a `normalizing_unit`, the gcd of coprime values can be any unit.
        if !gcd.is_one() && !gcd.is_unit() {
            return Err(Error::NotInvertible);
        }
        W::narrow(exact_quotient(&s, &gcd).div_rem(modulus).1)
    })
}

/// The inverses of all `values`, for one inversion and three modular multiplications each
/// (Montgomery's trick).
///
/// ```
/// use euclidean_domain::{Error, mod_inverse_many};
///
/// assert_eq!(mod_inverse_many(&[7, 49, -1], &60), Ok(vec![43, 49, 59]));
/// assert_eq!(mod_inverse_many(&[7, 6, 5], &60), Err(Error::ElementNotInvertible { index: 1 }));
/// ```
///
/// # Errors
/// [`Error::ElementNotInvertible`] names the first value without an inverse. Otherwise as
/// [`mod_inverse`].
pub fn mod_inverse_many<T: EuclideanDomain>(values: &[T], modulus: &T) -> Result<Vec<T>, Error> {
    let modulus = &*Door::open(Divides::ByRemainders, values.iter().chain([modulus]))?.modulus(modulus)?;
    match inverses(values, modulus) {
        // The inverses may fit although a product of the values does not.
        Err(Error::Overflow) => widened!(|values: &'a [T], modulus: &'a T| -> Result<Vec<T>, Error> {
            W::narrow_all(inverses(&W::widen_all(values), &*W::widen(modulus))?)
        }),
        result => result,
    }
}

fn inverses<T: EuclideanDomain>(values: &[T], modulus: &T) -> Result<Vec<T>, Error> {
    let job = modulo!(<T: EuclideanDomain> |ring, values: &'a [T], modulus: &'a T| -> Result<Vec<T>, Error> {
        // Each value, and the product of all before it.
        let (mut pairs, mut product) = (Vec::with_capacity(values.len()), ring.one());
        for value in values.iter().map(|value| ring.encode(value)) {
            let next = ring.mul(&product, &value);
            pairs.push((value, core::mem::replace(&mut product, next)));
        }
        let mut inverse = match mod_inverse(&ring.try_decode(&product)?, modulus) {
            Err(Error::NotInvertible) => {
                let is_coprime = |value: &T| checked_gcd(value, modulus).is_some_and(|gcd| gcd.is_unit());
                // Once a product shares a factor with the modulus, all later ones do.
                let products = pairs[1..].iter().map(|(_, product)| ring.try_decode(product));
                let index = products.collect::<Result<Vec<T>, Error>>()?.partition_point(is_coprime);
                return Err(Error::ElementNotInvertible { index });
            }
            inverse => ring.encode(&inverse?),
        };
        let mut inverses = Vec::with_capacity(values.len());
        for (value, before) in pairs.iter().rev() {
            inverses.push(ring.try_decode(&ring.mul(before, &inverse))?);
            inverse = ring.mul(&inverse, value);
        }
        inverses.reverse();
        Ok(inverses)
    });
    T::run_modulo(modulus, job)
}
