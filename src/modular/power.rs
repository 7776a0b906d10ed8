//! Modular powers.

use super::mod_inverse;
use crate::domain::constants::{bound, check_modulus};
use crate::domain::{EuclideanDomain, mod_mul, widening::widened};
use crate::error::Error;
use crate::integer::Integer;
use crate::word::power::power;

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
/// [`Error::NotInvertible`] only for a negative exponent. Otherwise as [`mod_inverse`].
pub fn mod_pow<T: EuclideanDomain>(base: &T, exponent: impl Into<Integer>, modulus: &T) -> Result<T, Error> {
    let ([base, modulus], exponent) = (&bound([base, modulus]), &exponent.into());
    check_modulus::<T>(modulus)?;
    widened!(|base: &'a T, exponent: &'a Integer, modulus: &'a T| -> Result<T, Error> {
        let (base, modulus) = (&*W::widen(base), &*W::widen(modulus));
        let base = if *exponent < 0 { mod_inverse(base, modulus)? } else { base.div_rem(modulus).1 };
        let exponent = exponent.limbs();
        W::narrow(match W::Wide::KERNELS.mod_pow {
            Some(kernel) => kernel(&base, &exponent, modulus),
            None => {
                power(num_traits::one::<W::Wide>().div_rem(modulus).1, &base, &exponent, |a, b| mod_mul(a, b, modulus))
            }
        })
    })
}
