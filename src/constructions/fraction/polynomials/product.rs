//! Products in Q\[x\]: the product of the numerators in Z\[x\], over that of the common denominators.

use alloc::vec::Vec;
use core::mem;

use num_traits::Zero;

use super::parts::{Cleared, over};
use super::shape::Shape;
use crate::constructions::fraction::Fraction;
use crate::constructions::polynomial::dense;
use crate::domain::{facts, subtract_multiple};
use crate::rings::integer::Integer;

/// The coefficients of the product.
pub(super) fn over_z([a, b]: &[Cleared; 2]) -> Vec<Fraction> {
    let numerator = &a.numerator * &b.numerator;
    over(numerator.into_coefficients(), &a.denominator * &b.denominator)
}

/// Estimates the time of [`over_z`] in units of effort: the product in Z\[x\], and the cancelling of each coefficient.
pub(super) fn cost([a, b]: &[Cleared; 2]) -> u64 {
    let denominator = &a.denominator * &b.denominator;
    let cancelling = facts::product_cost(&Fraction { numerator: Integer::ONE, denominator });
    let len = (a.numerator.len() + b.numerator.len()) as u64;
    cancelling.saturating_mul(len).saturating_add(a.numerator.product_cost(&b.numerator))
}

/// Multiplies where a few coefficients of `a`, the outliers of its `shape`, are far longer than the rest. Each outlier
/// is multiplied by `b` on its own, and the rest of `a` in one product.
pub(super) fn with_outliers(mut a: Vec<Fraction>, shape: &Shape, b: &[Fraction]) -> Vec<Fraction> {
    let mut outliers = Vec::new();
    for (degree, value) in a.iter_mut().enumerate() {
        if facts::bits(value) > shape.usual_bits {
            outliers.push((degree, mem::take(value)));
        }
    }
    let mut sum = dense::product(&a, b);
    sum.resize(a.len() + b.len() - 1, Fraction::zero());
    for (degree, value) in outliers {
        subtract_multiple(&mut sum[degree..], &-value, b);
    }
    sum
}
