//! The rational roots of a polynomial, by Hensel's lifting of only its linear factors modulo p (Loos).

use alloc::{vec, vec::Vec};

use super::recombination::take_single_factors;
use super::{exact_root, hensel, modular, pushing, square_free};
use crate::constructions::fraction::Fraction;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::number_theory::factor::polynomial::linear_factors;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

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
    roots.sort_unstable();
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
    if f.degree() <= 1 {
        return Ok(if f.degree() == 1 { (vec![f], IntegerPolynomial::one()) } else { (Vec::new(), f) });
    }
    let image = modular::next_image(&f, &mut modular::primes(1), effort)?;
    let (mut factors, mut found) = (linear_factors(&image, effort)?, Vec::new());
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

/// No root is above 2 to this power, for none is above twice the largest |aₙ₋ₖ/aₙ|^(1/k) (Fujiwara).
fn root_bits(f: &IntegerPolynomial) -> usize {
    let ratio_bits = |value: &Integer| (value.bits() + 1).saturating_sub(f.leading().bits());
    1 + f.iter().rev().enumerate().skip(1).map(|(k, value)| ratio_bits(value).div_ceil(k)).max().unwrap_or(0)
}
