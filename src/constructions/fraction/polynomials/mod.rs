//! The kernels of Q\[x\]. Each clears the denominators once, and works on lists of integers, lowest first.

mod arithmetic;
pub(crate) mod division;
pub(crate) mod gcd;
mod images;
mod number_field;
pub(crate) mod parts;
mod subresultants;

use super::Fraction;
use crate::constructions::polynomial::Polynomial;
use crate::domain::facts::{HasQuotients, Quotient, is_integer};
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
        quotient: Some(|f| {
            parts::cleared(f, u64::MAX).map_or(Quotient::Other, |(f, _)| Polynomial::from_integers(f).quotient())
        }),
        gcd_in_extension: Some(|a, b, modulus| number_field::gcd(&a, &b, modulus)),
        ..PolynomialKernels::NONE
    }
}
