//! The extended gcd of a list, by one extended gcd for each value. Each coefficient is reduced as soon as it is found,
//! which keeps all of them small.

use alloc::vec::Vec;

use crate::domain::operands::{Divides, admit_all, check_modulus};
use crate::domain::{EuclideanDomain, exact_quotient, widening::widened};
use crate::error::Error;
use crate::gcd::gcd_and_s;

/// A gcd with one coefficient for each value: Σ `coefficients[i]·values[i]` = `gcd`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct BezoutList<T> {
    /// The canonical greatest common divisor.
    pub gcd: T,
    /// The coefficients, in the order of the values.
    pub coefficients: Vec<T>,
}

/// The gcd of all `values` as a combination of them. For no values, or only zeros, the gcd is 0.
///
/// The coefficients do not grow with the length of the list: on integers none exceeds the largest
/// value. Two integers get the pair of [`extended_gcd`](crate::extended_gcd). Costs one extended gcd
/// and a few divisions for each value.
///
/// ```
/// let result = euclidean_domain::extended_gcd_many(&[6, 10, 15])?;
/// assert_eq!((result.gcd, result.coefficients), (1, vec![1, 1, -1]));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the gcd or a coefficient does not fit.
pub fn extended_gcd_many<T: EuclideanDomain>(values: &[T]) -> Result<BezoutList<T>, Error> {
    let values = &*admit_all(Divides::ByRemainders, values)?;
    values.iter().filter(|value| !value.is_zero()).try_for_each(check_modulus)?;
    widened!(|values: &'a [T]| -> Result<BezoutList<T>, Error> {
        // The backward pass finds, for each value, the gcd of the values after it, and its coefficient s against that
        // gcd.
        let mut gcd = W::Wide::zero();
        let mut tails = Vec::with_capacity(values.len());
        for value in values.iter().rev() {
            let (next, s) = gcd_and_s(&*W::widen(value), &gcd);
            tails.push((s, core::mem::replace(&mut gcd, next)));
        }
        // The forward pass chooses the coefficients. `missing` is the part of the gcd that the values so far have not
        // made up. Each coefficient leaves it a multiple of the gcd of the later values, and is small among those that
        // do.
        let (mut missing, mut current_gcd) = (gcd.clone(), gcd.clone());
        let mut coefficients = Vec::with_capacity(tails.len());
        for (value, (s, tail_gcd)) in values.iter().zip(tails.into_iter().rev()) {
            let mut coefficient =
                if missing.is_zero() { missing.clone() } else { s * exact_quotient(&missing, &current_gcd) };
            if !tail_gcd.is_zero() {
                coefficient = least_in_class(coefficient, exact_quotient(&tail_gcd, &current_gcd));
            }
            missing = missing - coefficient.clone() * W::widen(value).into_owned();
            coefficients.push(W::narrow(coefficient)?);
            current_gcd = tail_gcd;
        }
        Ok(BezoutList { gcd: W::narrow(gcd)?, coefficients })
    })
}

/// A value of least norm among `value` and its remainders on either side of zero.
fn least_in_class<W: EuclideanDomain>(value: W, period: W) -> W {
    let remainder = value.div_rem(&period).1;
    if remainder.is_zero() {
        return remainder;
    }
    let other_side = remainder.clone() - period;
    [remainder, other_side].into_iter().fold(value, |best, next| if next.norm() < best.norm() { next } else { best })
}
