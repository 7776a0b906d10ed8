//! A polynomial as a product of powers of square-free ones.

use alloc::vec::Vec;

use super::primes::{Powers, Primes};
use crate::domain::{power::raised, product};
use crate::effort::Effort;
use crate::error::Error;
use crate::polynomial::{FpPolynomial, PrimeField};

fn is_constant(f: &FpPolynomial) -> bool {
    f.degree() < Some(1)
}

/// Yun's method. For each i from 1 below p, the product of the primes whose exponent is i modulo p.
fn parts_modulo_p(f: &FpPolynomial, effort: &mut Effort<'_>) -> Result<Powers<FpPolynomial>, Error> {
    // slope/rest is Σ (e − i)·π′/π over the primes π that are left, so those with e ≡ i divide both.
    let (mut rest, mut slope, mut parts) = (f.clone(), f.derivative(), Vec::new());
    let mut exponent = 0;
    while !is_constant(&rest) {
        let part = rest.gcd_with(&slope, effort)?;
        rest = rest.div_rem_with(&part, effort)?.0;
        slope = slope.div_rem_with(&part, effort)?.0 - rest.derivative();
        parts.extend((exponent > 0 && !is_constant(&part)).then_some((part, exponent)));
        exponent += 1;
    }
    Ok(parts)
}

/// Coprime square-free parts of the monic `f`, each with its exponent.
pub(super) fn parts(
    field: PrimeField,
    f: FpPolynomial,
    effort: &mut Effort<'_>,
) -> Result<Powers<FpPolynomial>, Error> {
    if is_constant(&f) {
        return Ok(Vec::new());
    }
    effort.spend_each(f.degree().unwrap_or(0), 10)?;
    let mut low = if f.derivative().degree().is_some() { parts_modulo_p(&f, effort)? } else { Vec::new() };
    let covered: u64 = low.iter().map(|(part, exponent)| part.degree().unwrap_or(0) as u64 * exponent).sum();
    if Some(covered as usize) == f.degree() {
        return Ok(low);
    }
    // The rest has only powers of x^p, so it is a p-th power, and p is at most the degree.
    let rest = f.div_rem_with(&product(low.iter().map(|(part, exponent)| raised(part, *exponent))), effort)?.0;
    let root = field.polynomial(rest.coefficients().into_iter().step_by(field.prime() as usize));
    let mut all = Vec::new();
    for (mut high, multiple) in parts(field, root, effort)? {
        for (part, exponent) in &mut low {
            let common = high.gcd_with(part, effort)?;
            (high, *part) = (high.div_rem_with(&common, effort)?.0, part.div_rem_with(&common, effort)?.0);
            all.push((common, multiple * field.prime() + *exponent));
        }
        all.push((high, multiple * field.prime()));
    }
    Ok(all.into_iter().chain(low).filter(|(part, _)| !is_constant(part)).collect())
}
