//! A polynomial over Z as a product of powers of square-free ones, by Yun's algorithm.

use alloc::vec::Vec;

use super::product_cost;
use crate::constructions::fraction::polynomials::gcd::gcd_multiple;
use crate::effort::Effort;
use crate::error::Error;
use crate::memory::{Finds, check_bytes, check_gcd_bytes};
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Divides `a`, of a positive degree, and any `b` by their gcd, which it returns.
fn cancel(
    a: &mut IntegerPolynomial,
    b: &mut IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<IntegerPolynomial, Error> {
    effort.spend_each(a.len(), 100)?;
    check_gcd_bytes(Finds::Gcd, a.len(), b.len())?;
    let common = match b.len() {
        0 => a.clone(),
        1 => IntegerPolynomial::one(),
        _ => gcd_multiple(a, b, effort)?.primitive_part(),
    };
    if common.degree() > 0 {
        for multiple in [a, b] {
            effort.spend_each(2, product_cost(multiple.len(), multiple.most_bits()))?;
            *multiple = multiple.exact_quotient(&common).expect("a primitive divisor over Q is one over Z");
        }
    }
    Ok(common)
}

/// The derivative, if there is memory for it.
fn derivative(f: &IntegerPolynomial) -> Result<IntegerPolynomial, Error> {
    check_bytes(f.bytes())?;
    Ok(f.derivative())
}

/// The product of the distinct primes of `f`, which has a positive degree.
pub(super) fn radical(mut f: IntegerPolynomial, effort: &mut Effort<'_>) -> Result<IntegerPolynomial, Error> {
    let mut derived = derivative(&f)?;
    cancel(&mut f, &mut derived, effort)?;
    Ok(f)
}

/// Coprime square-free parts of positive degrees, each with its exponent.
pub(super) fn parts(f: IntegerPolynomial, effort: &mut Effort<'_>) -> Result<Vec<(IntegerPolynomial, u64)>, Error> {
    // numerator/rest is Σ (e − exponent)·π′/π over the primes π that are left, where e is the exponent of π in f.
    // So the primes with e = exponent are those that divide both.
    let (mut numerator, mut rest, mut parts) = (derivative(&f)?, f, Vec::new());
    let mut exponent = 0;
    while rest.degree() > 0 {
        let part = cancel(&mut rest, &mut numerator, effort)?;
        if exponent > 0 && part.degree() > 0 {
            parts.push((part, exponent));
        }
        numerator = &numerator - derivative(&rest)?;
        exponent += 1;
    }
    Ok(parts)
}
