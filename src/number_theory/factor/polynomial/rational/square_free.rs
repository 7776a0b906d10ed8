//! A polynomial over Z as a product of powers of square-free ones, by Yun's algorithm.

use alloc::vec::Vec;

use super::product_cost;
use crate::constructions::fraction::polynomials::gcd::gcd_multiple;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Divides `a`, of a positive degree, and any `b` by their gcd, which it returns.
pub(super) fn cancel(
    a: &mut IntegerPolynomial,
    b: &mut IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<IntegerPolynomial, Error> {
    effort.spend_each(a.len(), 100)?;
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

/// Coprime square-free parts of positive degrees, each with its exponent.
pub(super) fn parts(f: IntegerPolynomial, effort: &mut Effort<'_>) -> Result<Vec<(IntegerPolynomial, u64)>, Error> {
    // slope/rest is Σ (e − exponent)·π′/π over the primes π that are left, so those with e = exponent divide both.
    let (mut slope, mut rest, mut parts) = (f.derivative(), f, Vec::new());
    let mut exponent = 0;
    while rest.degree() > 0 {
        let part = cancel(&mut rest, &mut slope, effort)?;
        if exponent > 0 && part.degree() > 0 {
            parts.push((part, exponent));
        }
        slope = &slope - rest.derivative();
        exponent += 1;
    }
    Ok(parts)
}
