//! The kernels of Q\[x\]. Each clears the denominators once, and works on lists of integers, lowest first.

mod arithmetic;
pub(crate) mod division;
pub(crate) mod gcd;
mod images;
mod number_field;
pub(crate) mod parts;
mod subresultants;

use super::Fraction;
use crate::domain::facts::is_integer;
use crate::domain::{EuclideanDomain, PolynomialKernels};

pub(super) const fn kernels<T: EuclideanDomain>() -> PolynomialKernels<Fraction<T>> {
    if !is_integer::<T>() {
        return PolynomialKernels::NONE;
    }
    PolynomialKernels {
        product: Some(arithmetic::product),
        product_cost: Some(arithmetic::product_cost),
        division: Some(arithmetic::division),
        value: Some(arithmetic::value),
        gcd: Some(gcd::monic_gcd),
        extended_gcd: Some(gcd::extended_gcd),
        resultant: Some(gcd::resultant),
        gcd_in_extension: Some(|a, b, modulus| number_field::gcd(&a, &b, modulus)),
        ..PolynomialKernels::NONE
    }
}
