//! Modular powers.

use super::{check_modulus, mod_inverse};
use crate::domain::{EuclideanDomain, Job, Wide, mod_mul};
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
    check_modulus(modulus)?;
    T::run_widened(Power { base, exponent: exponent.into(), modulus })
}

struct Power<'a, T> {
    base: &'a T,
    exponent: Integer,
    modulus: &'a T,
}

impl<T> Job<T> for Power<'_, T> {
    type Output = Result<T, Error>;

    fn run<W: Wide<T>>(self) -> Self::Output {
        let (base, modulus) = (&*W::widen(self.base), &*W::widen(self.modulus));
        let base = if self.exponent < 0 { mod_inverse(base, modulus)? } else { base.div_rem(modulus).1 };
        let exponent = self.exponent.limbs();
        let result = match W::KERNELS.mod_pow {
            Some(kernel) => kernel(&base, &exponent, modulus),
            None => power(W::one().div_rem(modulus).1, &base, &exponent, |a, b| mod_mul(a, b, modulus)),
        };
        result.narrow()
    }
}
