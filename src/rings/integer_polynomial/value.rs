//! The value of a polynomial over Z at a fraction p/q, without any division: by Horner's rule, or for long operands by
//! binary splitting.

use super::IntegerPolynomial;
use crate::rings::integer::Integer;

/// Horner's rule serves up to this many coefficients.
const HORNER_LEN: usize = 80;
/// Horner's rule also needs the powers of the point to stay within this many bits. Beyond that, balanced products are
/// faster.
const HORNER_BITS: usize = 64 * HORNER_LEN;
/// Up to this many coefficients, Horner's rule serves however long the point is.
const UNSPLIT_LEN: usize = 4;

impl IntegerPolynomial {
    /// The numerator qⁿ·f(p/q) and the denominator qⁿ of the value of a nonzero f of degree n. Nothing is cancelled.
    pub fn value(&self, p: &Integer, q: &Integer) -> (Integer, Integer) {
        by_halves(self, p, q)
    }
}

fn by_halves(coefficients: &[Integer], p: &Integer, q: &Integer) -> (Integer, Integer) {
    let len = coefficients.len();
    if len <= UNSPLIT_LEN || len <= HORNER_LEN && p.bits().max(q.bits()) * len <= HORNER_BITS {
        return by_horner(coefficients, p, q);
    }
    let (low, high) = coefficients.split_at(len / 2);
    let (low_numerator, low_denominator) = by_halves(low, p, q);
    let (high_numerator, high_denominator) = by_halves(high, p, q);
    let missing_power = high_denominator * q;
    let numerator = low_numerator * &missing_power + high_numerator * p.pow(low.len() as u32);
    (numerator, low_denominator * missing_power)
}

fn by_horner(coefficients: &[Integer], p: &Integer, q: &Integer) -> (Integer, Integer) {
    let (leading, lower) = coefficients.split_last().expect("there is a coefficient");
    let (mut numerator, mut denominator) = (leading.clone(), Integer::ONE);
    for coefficient in lower.iter().rev() {
        numerator *= p;
        denominator *= q;
        numerator.subtract_product(&-coefficient, &denominator);
    }
    (numerator, denominator)
}
