//! Whether it pays to clear the denominators of a polynomial over Q, judged by the sizes of its coefficients.
//!
//! Clearing makes every coefficient as long as the common denominator. That loses against fractions one by one if the
//! denominators have little in common, or if a few coefficients are far longer than the rest.

use super::parts::{Cleared, cleared_polynomial};
use crate::constructions::fraction::Fraction;
use crate::domain::EuclideanDomain;
use crate::rings::integer::types::to_integer;

/// A coefficient is an outlier if its bits exceed this many times the sum of 64 and the mean of all coefficients' bits.
const OUTLIER_RATIO: u64 = 32;
/// Each summand may lengthen the common denominator by twice the bits of the mean denominator, plus this many.
const SPARE_BITS: u64 = 16;

/// The sizes of the nonzero coefficients of a polynomial.
pub(super) struct Shape {
    pub terms: usize,
    mean_denominator_bits: u64,
    /// A coefficient with more bits in its two parts is an outlier.
    pub usual_bits: u64,
    pub has_outlier: bool,
}

impl Shape {
    pub fn of<T: EuclideanDomain>(values: &[Fraction<T>]) -> Self {
        let (mut terms, mut denominator_bits, mut total_bits, mut most_bits) = (0, 0, 0, 0);
        for value in values.iter().filter(|value| !value.numerator.is_zero()) {
            let above = to_integer(&value.numerator).bits() as u64;
            let below = to_integer(&value.denominator).bits() as u64;
            terms += 1;
            denominator_bits += below;
            total_bits += above + below;
            most_bits = most_bits.max(above + below);
        }
        let mean = |sum: u64| sum / terms.max(1) as u64;
        let usual_bits = OUTLIER_RATIO * (64 + mean(total_bits));
        Self { terms, mean_denominator_bits: mean(denominator_bits), usual_bits, has_outlier: most_bits > usual_bits }
    }

    /// Clears the `values` of this shape, for an operation in which each result is a sum of so many `summands`.
    /// `None` if the common denominator would be far longer than that of such a sum.
    pub fn clear<T: EuclideanDomain>(&self, values: &[Fraction<T>], summands: usize) -> Option<Cleared> {
        let bits_for_each = if self.has_outlier { 0 } else { 2 * self.mean_denominator_bits + SPARE_BITS };
        cleared_polynomial(values, bits_for_each.saturating_mul(summands as u64))
    }
}
