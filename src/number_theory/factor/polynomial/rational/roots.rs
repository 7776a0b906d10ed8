//! The rational roots of a polynomial, by Hensel's lifting of only its linear factors modulo p (Loos).

use alloc::{vec, vec::Vec};
use core::mem;

use super::recombination::take_single_factors;
use super::{exact_root, hensel, modular, pushing, square_free};
use crate::constructions::fraction::Fraction;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::number_theory::factor::polynomial::linear_factors;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;
use crate::sorting::sort_by;

/// The distinct roots of the nonzero `f`, ascending.
pub(super) fn roots(f: IntegerPolynomial, effort: &mut Effort<'_>) -> Result<Vec<Fraction>, Error> {
    let (f, zeros) = f.split_power_of_x();
    let mut roots = if zeros > 0 { vec![Integer::ZERO.into()] } else { Vec::new() };
    let (f, power) = f.deflated();
    // The roots are the rational `power`-th roots of those of the deflated polynomial.
    for linear in split_linear_primes(f, effort)?.0 {
        if let Some((numerator, denominator)) = exact_root(&-&linear[0], power).zip(exact_root(&linear[1], power)) {
            let root = Fraction::of_coprime(numerator, denominator);
            roots.extend(power.is_multiple_of(2).then(|| -&root));
            roots.push(root);
        }
    }
    sort_by(&mut roots, Ord::cmp);
    Ok(roots)
}

/// The distinct linear primes and the product of the other distinct primes, for f(0) ≠ 0.
pub(crate) fn split_linear_primes(
    mut f: IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<(Vec<IntegerPolynomial>, IntegerPolynomial), Error> {
    if f.degree() > 1 {
        f = square_free::radical(f, effort)?;
    }
    let mut found = take_small_integer_roots(&mut f, effort)?;
    if f.degree() == 1 {
        found.push(mem::replace(&mut f, IntegerPolynomial::one()));
    }
    if f.degree() == 0 {
        return Ok((found, f));
    }
    let image = modular::next_image(&f, &mut modular::primes(1), effort)?;
    let mut factors = linear_factors(&image, effort)?;
    let count = factors.len();
    if count == 0 {
        return Ok((found, f));
    } else if count < f.degree() {
        factors.push(image / product(factors.iter().cloned()));
    }
    // The modulus must hold a root times the leading coefficient, with its sign.
    let bits = f.leading().bits() + root_bits(&f) + 1;
    let mut lifted = hensel::lift(&f, &factors, bits, effort)?;
    lifted.factors.truncate(count);
    take_single_factors(&mut f, &lifted, &mut pushing(&mut found, |linear| linear), effort)?;
    Ok((found, f))
}

/// Divides a square-free `f` by x − c for each integer root c that is no larger than the degree. Returns those factors.
///
/// Such roots are common, and a trial costs less than their lifting. Many of them would also force a large p, since the
/// roots must stay distinct modulo p.
fn take_small_integer_roots(
    f: &mut IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<Vec<IntegerPolynomial>, Error> {
    let (mut found, most) = (Vec::new(), f.degree() as i64);
    effort.spend_each(2 * f.len(), 10 + f[0].limbs().len() as u64)?;
    for root in (1..=most).chain(-most..0) {
        if f.degree() > 1 && f[0].rem_word(root.unsigned_abs()) == 0 {
            effort.spend_each(f.len(), 50 + (f.most_bits() + f.len()) as u64 / 32)?;
            if let Some(rest) = f.without_root(root) {
                *f = rest;
                found.push(IntegerPolynomial::new(vec![(-root).into(), Integer::ONE]));
            }
        }
    }
    Ok(found)
}

/// An exponent e such that no root exceeds 2ᵉ in absolute value. Fujiwara's bound is twice the largest |aₙ₋ₖ/aₙ|^(1/k).
fn root_bits(f: &IntegerPolynomial) -> usize {
    let ratio_bits = |value: &Integer| (value.bits() + 1).saturating_sub(f.leading().bits());
    1 + f.iter().rev().enumerate().skip(1).map(|(k, value)| ratio_bits(value).div_ceil(k)).max().unwrap_or(0)
}
