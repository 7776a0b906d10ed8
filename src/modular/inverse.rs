//! Inverses, one at a time or many at once.

use alloc::vec::Vec;

use crate::domain::constants::{Anchor, bound, check_modulus};
use crate::domain::widening::{formula, widened};
use crate::domain::{EuclideanDomain, exact_quotient, mod_mul};
use crate::error::Error;
use crate::gcd::{gcd, gcd_and_s};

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
pub fn mod_inverse<T: EuclideanDomain>(a: &T, modulus: &T) -> Result<T, Error> {
    let [a, modulus] = &bound([a, modulus]);
    check_modulus::<T>(modulus)?;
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
    let modulus = &*Anchor::of(values).bind(modulus);
    check_modulus(modulus)?;
    widened!(|values: &'a [T], modulus: &'a T| -> Result<Vec<T>, Error> {
        let modulus = &*W::widen(modulus);
        // products[i] is the product of the first i values.
        let mut products = Vec::from([W::Wide::one()]);
        for (index, value) in values.iter().enumerate() {
            products.push(mod_mul(&products[index], &W::widen(value), modulus));
        }
        let Ok(mut inverse) = mod_inverse(&products[values.len()], modulus) else {
            // Once a product shares a factor with the modulus, all later ones do.
            let index = products[1..].partition_point(|product| gcd(product, modulus).is_unit());
            return Err(Error::ElementNotInvertible { index });
        };
        products.pop();
        for (product, value) in products.iter_mut().zip(values).rev() {
            *product = mod_mul(product, &inverse, modulus);
            inverse = mod_mul(&inverse, &W::widen(value), modulus);
        }
        products.into_iter().map(W::narrow).collect()
    })
}
