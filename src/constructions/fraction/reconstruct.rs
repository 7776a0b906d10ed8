//! Rational reconstruction: finds a small fraction from its residue modulo m, by Wang's algorithm.
//!
//! Each row of the extended Euclidean algorithm on m and the residue has remainder ≡ t·residue. If there is a fraction
//! within the bounds, it is remainder/t in the first row whose remainder is within the bound on the numerator.

use super::Fraction;
use crate::domain::Row;
use crate::domain::operands::check_modulus;
use crate::error::Error;
use crate::gcd::{gcd, partial::partial_extended_gcd};
use crate::rings::integer::Integer;

/// The n/d ≡ `residue` with |n| and d at most ⌊√((|m| − 1)/2)⌋, and d a unit modulo m. There is at most one.
///
/// Costs about one [`extended_gcd`](crate::extended_gcd).
///
/// ```
/// use euclidean_domain::reconstruct_fraction;
///
/// assert_eq!(reconstruct_fraction(&748_683_264.into(), &998_244_353.into())?.to_string(), "-3/4");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::NoSolution`] or [`Error::ZeroModulus`].
pub fn reconstruct_fraction(residue: &Integer, modulus: &Integer) -> Result<Fraction, Error> {
    check_modulus(modulus)?;
    let most = ((modulus.abs() - 1) >> 1).sqrt();
    reconstruct_fraction_within(residue, modulus, &most, &most)
}

/// [`reconstruct_fraction`] with your own bounds on |n| and on d.
///
/// ```
/// use euclidean_domain::{Integer, reconstruct_fraction_within};
///
/// let [residue, modulus, numerator, denominator] = [61, 101, 21, 2].map(Integer::from);
/// assert_eq!(reconstruct_fraction_within(&residue, &modulus, &numerator, &denominator)?.to_string(), "21/2");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// As [`reconstruct_fraction`], or [`Error::InvalidArgument`] if a bound is negative or twice their
/// product is not below |m|, since the fraction is then not unique.
pub fn reconstruct_fraction_within(
    residue: &Integer,
    modulus: &Integer,
    most_numerator: &Integer,
    most_denominator: &Integer,
) -> Result<Fraction, Error> {
    check_modulus(modulus)?;
    let modulus = modulus.abs();
    if most_numerator.is_negative()
        || most_denominator.is_negative()
        || most_numerator * most_denominator * 2 >= modulus
    {
        return Err(Error::InvalidArgument(
            "the bounds must not be negative, and twice their product must be below the modulus",
        ));
    }
    let Row { remainder, t, .. } = partial_extended_gcd(&modulus, &residue.rem_euclid(&modulus), most_numerator)?;
    // A common factor of t and the modulus also divides the remainder. So this shorter gcd shows that t is a unit.
    let is_solution = !t.is_zero() && t.abs() <= *most_denominator && gcd(&remainder, &t).is_one();
    if is_solution { Ok(Fraction::of_coprime(remainder, t)) } else { Err(Error::NoSolution) }
}
