//! The inverse modulo m, from the extended gcd.

use crate::domain::operands::{Divides, admit};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient, kernel, widening::formula};
use crate::error::Error;
use crate::gcd::{checked_extended_gcd, gcd_and_s};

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
/// The [recipes](crate::recipes) lift the inverse of a polynomial from modulo 2 to a power of two, as NTRU needs.
///
/// # Errors
/// [`Error::NotInvertible`], [`Error::ZeroModulus`], or [`Error::Overflow`] if the remainder does
/// not fit, which takes a modulus of Z\[i\] or Z\[ω\] near the limits of its coordinates.
#[doc(alias = "modinv", alias = "invmod", alias = "ntru")]
#[inline]
pub fn mod_inverse<T: EuclideanDomain>(a: &T, modulus: &T) -> Result<T, Error> {
    let ([a], [modulus]) = &admit(Divides::ByRemainders, [a], [modulus])?;
    if const { matches!(kernel!(T, gcds.has_reduced_s), Some(true)) }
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
