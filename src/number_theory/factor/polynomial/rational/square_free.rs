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
    // Most pairs are coprime, which one word prime shows.
    effort.spend(4 * product_cost(a.len(), 64))?;
    let common = match b.len() {
        0 => a.clone(),
        1 => vec![Integer::ONE],
        _ => normalized(gcd_multiple(a, b)),
    };
    if common.len() > 1 {
        effort.spend_each(8, product_cost(a.len(), most_bits(a)))?;
        [*a, *b] = [&*a, &*b].map(|multiple| exact_quotient(multiple, &common).expect("Gauss's lemma"));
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
