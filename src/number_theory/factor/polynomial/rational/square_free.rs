//! A polynomial over Z as a product of powers of square-free ones (Yun).

use alloc::{vec, vec::Vec};

use super::{derivative, normalized, product_cost};
use crate::constructions::fraction::polynomials::{division::exact_quotient, gcd::gcd_multiple};
use crate::constructions::polynomial::dense::joined;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::{Integer, packing::most_bits};

/// Divides `a`, of a positive degree, and any `b` by their gcd, which it returns.
#[inline]
pub(super) fn cancel(
    a: &mut Vec<Integer>,
    b: &mut Vec<Integer>,
    effort: &mut Effort<'_>,
) -> Result<Vec<Integer>, Error> {
    effort.spend_each(a.len(), 100)?;
    let common = match b.len() {
        0 => a.clone(),
        1 => vec![Integer::ONE],
        _ => normalized(gcd_multiple(a, b, effort)?),
    };
    if common.len() > 1 {
        for multiple in [a, b] {
            effort.spend_each(2, product_cost(multiple.len(), most_bits(multiple)))?;
            *multiple = exact_quotient(multiple, &common).expect("Gauss's lemma");
        }
    }
    Ok(common)
}

/// Coprime square-free parts of positive degrees, each with its exponent.
#[inline]
pub(super) fn parts(f: Vec<Integer>, effort: &mut Effort<'_>) -> Result<Vec<(Vec<Integer>, u64)>, Error> {
    // slope/rest is Σ (e − exponent)·π′/π over the primes π that are left, so those with e = exponent divide both.
    let (mut slope, mut rest, mut parts) = (derivative(&f), f, Vec::new());
    let mut exponent = 0;
    while rest.len() > 1 {
        let part = cancel(&mut rest, &mut slope, effort)?;
        if exponent > 0 && part.len() > 1 {
            parts.push((part, exponent));
        }
        slope = joined(slope, &derivative(&rest), 0, core::ops::Sub::sub);
        exponent += 1;
    }
    Ok(parts)
}
