//! A polynomial as a product of powers of square-free ones.

use alloc::vec::Vec;

use super::finite_field::OverFiniteField;
use crate::domain::{power::raised, product};
use crate::effort::Effort;
use crate::error::Error;
use crate::number_theory::factor::primes::Powers;

fn is_constant(f: &impl OverFiniteField) -> bool {
    f.height() == 0
}

/// Yun's method. For each i from 1 below p, the product of the primes whose exponent is i modulo p.
fn parts_modulo_p<P: OverFiniteField>(f: &P, effort: &mut Effort<'_>) -> Result<Powers<P>, Error> {
    // slope/rest is Σ (e − i)·π′/π over the primes π that are left, so those with e ≡ i divide both.
    let (mut rest, mut slope, mut parts) = (f.clone(), f.slope(), Vec::new());
    let mut exponent = 0;
    while !is_constant(&rest) {
        let part = rest.gcd_with(&slope, effort)?;
        rest = rest.div_rem_with(&part, effort)?.0;
        slope = slope.div_rem_with(&part, effort)?.0 - rest.slope();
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
    effort.spend_each(f.height(), 10)?;
    let mut low = if !f.slope().is_zero() { parts_modulo_p(&f, effort)? } else { Vec::new() };
    let covered: u64 = low.iter().map(|(part, exponent)| part.height() as u64 * exponent).sum();
    if covered == f.height() as u64 {
        return Ok(low);
    }
    // The rest has only powers of x^p, so it is a p-th power, and p is at most the degree.
    let rest = f.div_rem_with(&product(low.iter().map(|(part, exponent)| raised(part, *exponent))), effort)?.0;
    let p = u64::try_from(f.field_size().0)?;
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
