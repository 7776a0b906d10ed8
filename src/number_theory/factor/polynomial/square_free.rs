//! Square-free factorisation over a finite field of characteristic p.
//!
//! Yun's algorithm finds the exponent of each prime modulo p. What it leaves is a p-th power, whose root is treated in
//! the same way.

use alloc::vec::Vec;

use super::finite_field::OverFiniteField;
use crate::domain::{power::raised, product};
use crate::effort::Effort;
use crate::error::Error;
use crate::number_theory::factor::primes::Powers;

fn is_constant(f: &impl OverFiniteField) -> bool {
    f.degree_or_zero() == 0
}

/// For each i with 0 < i < p, the product of the primes whose exponent is i modulo p, by Yun's algorithm.
fn parts_modulo_p<P: OverFiniteField>(f: &P, effort: &mut Effort<'_>) -> Result<Powers<P>, Error> {
    // numerator/rest is Σ (e − exponent)·π′/π over the primes π that are left, where e is the exponent of π in f. So
    // the primes with e ≡ exponent modulo p are those that divide both.
    let (mut rest, mut numerator, mut parts) = (f.clone(), f.formal_derivative(), Vec::new());
    let mut exponent = 0;
    while !is_constant(&rest) {
        let part = rest.gcd_with(&numerator, effort)?;
        rest = rest.div_rem_with(&part, effort)?.0;
        numerator = numerator.div_rem_with(&part, effort)?.0 - rest.formal_derivative();
        parts.extend((exponent > 0 && !is_constant(&part)).then_some((part, exponent)));
        exponent += 1;
    }
    Ok(parts)
}

/// Coprime square-free parts of the monic `f`, each with its exponent.
pub(super) fn parts<P: OverFiniteField>(f: P, effort: &mut Effort<'_>) -> Result<Powers<P>, Error> {
    if is_constant(&f) {
        return Ok(Vec::new());
    }
    effort.spend_each(f.degree_or_zero(), 10)?;
    let mut low = if !f.formal_derivative().is_zero() { parts_modulo_p(&f, effort)? } else { Vec::new() };
    let covered: u64 = low.iter().map(|(part, exponent)| part.degree_or_zero() as u64 * exponent).sum();
    if covered == f.degree_or_zero() as u64 {
        return Ok(low);
    }
    // The rest has only powers of x^p, so it is a p-th power, and p is at most the degree.
    let rest = f.div_rem_with(&product(low.iter().map(|(part, exponent)| raised(part, *exponent))), effort)?.0;
    let p = u64::try_from(f.field_size().0)?;
    // A prime in both a part of the root and a part of `low` has the exponent multiple·p + exponent.
    let mut all = Vec::new();
    for (mut high, multiple) in parts(rest.pth_root(p as usize), effort)? {
        for (part, exponent) in &mut low {
            let common = high.gcd_with(part, effort)?;
            (high, *part) = (high.div_rem_with(&common, effort)?.0, part.div_rem_with(&common, effort)?.0);
            all.push((common, multiple * p + *exponent));
        }
        all.push((high, multiple * p));
    }
    Ok(all.into_iter().chain(low).filter(|(part, _)| !is_constant(part)).collect())
}
