//! Modular powers. They run in the domain's own kernel if it has one, and otherwise in the context of the modulus.

use super::mod_inverse;
use crate::domain::facts::{bits, degree};
use crate::domain::operands::{Divides, admit};
use crate::domain::power::GrowthLimit;
use crate::domain::{EuclideanDomain, context::modulo, remainder, widening::widened};
use crate::error::Error;
use crate::rings::integer::Integer;

/// `base^exponent` as a remainder by `modulus`. A negative exponent inverts, and 0⁰ is 1.
///
/// Costs about 1.2 modular multiplications for each bit of a long exponent.
///
/// ```
/// use euclidean_domain::{Integer, mod_pow};
///
/// assert_eq!(mod_pow(&2, -3, &11), Ok(7));
/// assert_eq!(mod_pow(&3, Integer::from(10).pow(100), &7), Ok(4));
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] only for a negative exponent, and [`Error::OutOfMemory`] if coefficients in an infinite
/// field grow [too large](crate::conventions#limits). Otherwise as [`mod_inverse`].
#[doc(alias = "powmod", alias = "modpow")]
#[inline]
pub fn mod_pow<T: EuclideanDomain>(base: &T, exponent: impl Into<Integer>, modulus: &T) -> Result<T, Error> {
    let ([base], [modulus]) = &admit(Divides::ByModuli, [base], [modulus])?;
    let exponent = &exponent.into();
    if !exponent.is_negative() {
        return power(&**base, exponent, modulus);
    }
    match mod_inverse::<T>(base, modulus) {
        // The power may fit although the inverse does not.
        Err(Error::Overflow) => widened!(|base: &'a T, exponent: &'a Integer, modulus: &'a T| -> Result<T, Error> {
            let (base, modulus) = (&*W::widen(base), &*W::widen(modulus));
            W::narrow(power(&mod_inverse(base, modulus)?, exponent, modulus)?)
        }),
        inverse => power(&inverse?, exponent, modulus),
    }
}

/// `base` to the absolute value of `exponent`.
#[inline]
fn power<T: EuclideanDomain>(base: &T, exponent: &Integer, modulus: &T) -> Result<T, Error> {
    let exponent = exponent.limbs();
    if const { T::FACTS.is_built_in && !T::FACTS.has_finite_quotients } {
        return growing_power(base, exponent, modulus);
    } else if const { T::KERNELS.mod_pow.is_some() } {
        return const { T::KERNELS.mod_pow }.expect("there is a kernel")(base, exponent, modulus);
    }
    let job = modulo!(<T: EuclideanDomain> |ring, base: &'a T, exponent: &'a [u64]| -> Result<T, Error> {
        ring.try_decode(&ring.pow(&ring.encode(base), exponent))
    });
    T::run_modulo(modulus, job)
}

/// The modular power in a ring with infinitely many residues, such as Q\[x\]. There the coefficients can outgrow the
/// memory, and such a power is refused.
fn growing_power<T: EuclideanDomain>(base: &T, exponent: &[u64], modulus: &T) -> Result<T, Error> {
    widened!(|base: &'a T, exponent: &'a [u64], modulus: &'a T| -> Result<T, Error> {
        let modulus = &*W::widen(modulus);
        let (one, base) = (remainder(&W::Wide::one(), modulus), remainder(&*W::widen(base), modulus));
        let growth_limit = GrowthLimit::new(bits(&base) + bits(modulus), degree(modulus));
        W::narrow(growth_limit.power(one, &base, exponent, |a, b| Ok(remainder(&(a.clone() * b.clone()), modulus)))?)
    })
}
