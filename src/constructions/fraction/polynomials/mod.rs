//! The kernels of Q\[x\]. Each clears the denominators once, and works in Z\[x\].
//!
//! Only `glue`, `shape` and the clearing of denominators in `parts` are generic over the type of integers. All the
//! algorithms are plain functions on `Integer`, so they are compiled once, with this crate.

mod division;
pub(crate) mod gcd;
mod glue;
mod images;
mod number_field;
pub(crate) mod parts;
mod product;
mod reductions;
mod shape;
mod subresultants;

use super::Fraction;
use crate::domain::facts::is_integer;
use crate::domain::{EuclideanDomain, PolynomialGcdKernels, PolynomialKernels};

pub(super) const fn kernels<T: EuclideanDomain>() -> PolynomialKernels<Fraction<T>> {
    if !is_integer::<T>() {
        return PolynomialKernels::NONE;
    }
    PolynomialKernels {
        product: Some(glue::product),
        product_cost: Some(glue::product_cost),
        division: Some(glue::division),
        value: Some(glue::value),
        gcd_in_extension: Some(glue::gcd_in_extension),
        ..PolynomialKernels::NONE
    }
}

pub(super) const fn gcd_kernels<T: EuclideanDomain>() -> Option<PolynomialGcdKernels<Fraction<T>>> {
    if !is_integer::<T>() {
        return None;
    }
    Some(PolynomialGcdKernels { gcd: glue::gcd, extended_gcd: glue::extended_gcd, resultant: glue::resultant })
}
