//! The rational roots, by lifting only the linear factors modulo p.

use alloc::{vec, vec::Vec};

use super::inflation::deflated;
use super::recombination::take_single_factors;
use super::{derivative, exact_root, hensel, modular, pushing, square_free};
use crate::constructions::fraction::{Fraction, polynomials::parts::leading};
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::number_theory::factor::polynomial::linear_factors;
use crate::rings::integer::Integer;

/// The distinct roots of the nonzero `f`, in any order.
#[inline]
pub(super) fn roots(f: &[Integer], effort: &mut Effort<'_>) -> Result<Vec<Fraction>, Error> {
    let zeros = f.iter().take_while(|value| value.is_zero()).count();
    let mut roots = if zeros > 0 { vec![Integer::ZERO.into()] } else { Vec::new() };
    let (f, power) = deflated(&f[zeros..]);
    for linear in linear_primes(f, effort)? {
        if let Some((numerator, denominator)) = exact_root(&-&linear[0], power).zip(exact_root(&linear[1], power)) {
            let root = Fraction::of_coprime(numerator, denominator);
            roots.extend(power.is_multiple_of(2).then(|| -&root));
            roots.push(root);
        }
    }
    Ok(roots)
}

/// The distinct linear factors, for f(0) ≠ 0.
#[inline]
fn linear_primes(mut f: Vec<Integer>, effort: &mut Effort<'_>) -> Result<Vec<Vec<Integer>>, Error> {
    if f.len() > 2 {
        let slope = &mut derivative(&f);
        square_free::cancel(&mut f, slope, effort)?;
    }
    if f.len() <= 2 {
        return Ok(if f.len() == 2 { vec![f] } else { Vec::new() });
    }
    let image = modular::next_image(&f, &mut modular::primes(1), effort)?;
    let (mut factors, mut found) = (linear_factors(&image, effort)?, Vec::new());
    let count = factors.len();
    if count == 0 {
        return Ok(found);
    } else if count < f.len() - 1 {
        factors.push(image / product(factors.iter().cloned()));
    }
    let mut lifted = hensel::lift(&f, &factors, leading(&f).bits() + root_bits(&f) + 1, effort)?;
    lifted.factors.truncate(count);
    take_single_factors(&mut f, &lifted, &mut pushing(&mut found, |linear| linear), effort)?;
    Ok(found)
}

/// No root is above 2 to this power, for none is above twice the largest |aₙ₋ₖ/aₙ|^(1/k) (Fujiwara).
#[inline]
fn root_bits(f: &[Integer]) -> usize {
    let ratio_bits = |value: &Integer| (value.bits() + 1).saturating_sub(leading(f).bits());
    1 + f.iter().rev().enumerate().skip(1).map(|(k, value)| ratio_bits(value).div_ceil(k)).max().unwrap_or(0)
}
