//! Gcds and resultants in Q\[x\], for operands of positive degrees. This file chooses the route.
//!
//! In Euclid's loop on fractions the coefficients grow very long, so the usual route is by images modulo word primes.
//! But long coefficients take many primes, and if the steps are few, the subresultant sequence then costs less.

use alloc::vec::Vec;

use super::images::{self, sylvester_bits};
use super::parts::{Cleared, cleared_fully, monic, scaled};
use super::subresultants::gcd_and_resultant;
use crate::constructions::fraction::Fraction;
use crate::constructions::polynomial::{dense, gcd as generic};
use crate::domain::{Bezout, EuclideanDomain};
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::word_primes::PRIME_BITS;
use crate::rings::integer::packing::cost_of_bits;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// With coefficients of up to this many bits, a gcd takes so few primes that no other route is tried.
const SHORT_BITS: usize = 256;
/// Euclid's loop on fractions costs this many times as much as the subresultant sequence, because it cancels each
/// coefficient by a gcd.
const FRACTION_FACTOR: f64 = 12.0;

fn without_limit<R>(work: impl FnOnce(&mut Effort<'_>) -> Result<R, Error>) -> R {
    work(&mut Effort::unlimited()).expect("nothing limits or cancels it")
}

/// Estimates the time of so many `steps` of the subresultant sequence, in units of effort.
fn cost_of_remainders(a: &IntegerPolynomial, b: &IntegerPolynomial, steps: usize) -> f64 {
    /// After the first step a coefficient takes four products and a division, which cost as much as this many products.
    const PRODUCTS_PER_COEFFICIENT: f64 = 8.0;

    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let [a_bits, b_bits, gap] = [a.most_bits(), b.most_bits(), a.len() - b.len()].map(|size| size as u64);
    let bits_after = |step: usize| (gap * b_bits).saturating_add((a_bits + b_bits).saturating_mul(step as u64));
    let first_products = (2 * (gap + 1)) as f64 * b.len() as f64;
    let mut cost = first_products * cost_of_bits(bits_after(1) / 2, b_bits) as f64;
    for step in 1..steps {
        let products = (b.len() - step) as f64 * PRODUCTS_PER_COEFFICIENT;
        cost += products * cost_of_bits(bits_after(step), bits_after(step)) as f64;
    }
    cost
}

/// Estimates the time of the modular route, in units of effort. It needs primes whose product has so many `bits`. Each
/// image takes so many `steps` of Euclid's loop, and so many `results` are joined by Chinese remaindering.
fn cost_of_images(a: &IntegerPolynomial, b: &IntegerPolynomial, steps: usize, bits: usize, results: usize) -> f64 {
    /// So many primes come from a list, and the later ones from a search.
    const LISTED_PRIMES: f64 = 10.0;
    /// The fixed cost of an image for each kind of prime, in units of effort.
    const LISTED_PRIME_COST: f64 = 1000.0;
    const SEARCHED_PRIME_COST: f64 = 8000.0;
    /// The costs of reducing a coefficient, of each of its limbs, and of beginning a step, in units of effort.
    const COEFFICIENT_COST: f64 = 20.0;
    const LIMB_COST: f64 = 2.0;
    const STEP_COST: f64 = 100.0;
    /// Beyond these sizes, reducing and joining run on trees, and their cost for each prime is taken to be constant.
    const MOST_LIMBS: f64 = 1500.0;
    const MOST_PRIMES: f64 = 2000.0;

    let primes = (bits / PRIME_BITS + 1) as f64;
    let len = (a.len() + b.len()) as f64;
    let limbs = (a.most_bits().max(b.most_bits()) / 64 + 1) as f64;
    let finding = if primes > LISTED_PRIMES { SEARCHED_PRIME_COST } else { LISTED_PRIME_COST };
    let reducing = len * (COEFFICIENT_COST + LIMB_COST * limbs.min(MOST_LIMBS));
    let solving = steps as f64 * (STEP_COST + len);
    let joining = results as f64 * primes.min(MOST_PRIMES);
    primes * (finding + reducing + solving + joining)
}

/// Returns a polynomial over Z that is a nonzero constant times the gcd.
pub(crate) fn gcd_multiple(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<IntegerPolynomial, Error> {
    let (len, bits) = (a.len() + b.len(), a.most_bits().max(b.most_bits()));
    if bits > SHORT_BITS {
        // One image tells how many steps the remainders would take.
        effort.spend(images::cost_of_one(len, bits))?;
        let degree = images::gcd_degree(a, b);
        if degree == 0 {
            return Ok(IntegerPolynomial::one());
        }
        let steps = a.len().min(b.len()) - degree;
        if cost_of_remainders(a, b, steps) < cost_of_images(a, b, steps, bits, len) {
            return Ok(gcd_and_resultant(a, b, effort)?.0);
        }
    }
    let [a, b] = [a, b].map(IntegerPolynomial::without_content);
    let [common, ..] = images::gcd_with_cofactors(&a, &b, effort)?;
    Ok(common)
}

/// The coefficients of the monic gcd.
pub(super) fn monic_gcd(a: &IntegerPolynomial, b: &IntegerPolynomial) -> Vec<Fraction> {
    monic(without_limit(|effort| gcd_multiple(a, b, effort)))
}

/// Returns the resultant, or `None` if a degree does not fit the `u32` that an exponent must be.
pub(super) fn resultant(a: Cleared, b: Cleared) -> Option<Fraction> {
    /// Joining the one result, with the preparation for it, costs as much as joining this many.
    const RESULTS: usize = 4;

    let ((a_scale, a), (b_scale, b)) = (a.split_content(), b.split_content());
    let scale = a_scale.pow(u32::try_from(b.degree()).ok()?) * b_scale.pow(u32::try_from(a.degree()).ok()?);
    let (steps, bits) = (a.degree().min(b.degree()), sylvester_bits(&a, &b));
    let over_z = if cost_of_remainders(&a, &b, steps) < cost_of_images(&a, &b, steps, bits, RESULTS) {
        without_limit(|effort| gcd_and_resultant(&a, &b, effort)).1
    } else {
        without_limit(|effort| images::resultant(&a, &b, bits, effort))
    };
    Some(scale * over_z)
}

/// The monic gcd with its Bézout coefficients, or `None` if the forward loop on fractions costs less.
pub(super) fn extended_gcd(a: &[Fraction], b: &[Fraction]) -> Option<Bezout<Vec<Fraction>>> {
    if b.len() >= 2 * a.len() {
        return extended_gcd(b, a).map(|Bezout { gcd, s, t }| Bezout { gcd, s: t, t: s });
    }
    let primitive = |values: &[Fraction]| cleared_fully(values).split_content();
    let (y_scale, y) = primitive(b);
    // If a is much longer than b, one division often leaves a far smaller problem. Its remainder is used unless that
    // would raise the bound on the size of the Bézout coefficients.
    if a.len() >= 2 * b.len() {
        let mut remainder = a.to_vec();
        let quotient = dense::divide(&mut remainder, b);
        let bound = |values| sylvester_bits(&primitive(values).1, &y);
        if remainder.len() < 2 || bound(&remainder) <= bound(a) {
            let Bezout { gcd, s, t } = generic::extended_gcd(b, &remainder);
            return Some(Bezout { gcd, t: dense::minus_product(s, &t, &quotient), s: t });
        }
    }
    let (x_scale, x) = primitive(a);
    // Each step of an image also updates two Bézout coefficients, and the gcd with its cofactors is joined too.
    let (steps, results) = (x.degree().min(y.degree()), 2 * (x.len() + y.len()));
    let by_images = cost_of_images(&x, &y, 3 * steps, sylvester_bits(&x, &y), results);
    if FRACTION_FACTOR * cost_of_remainders(&x, &y, steps + 1) < by_images {
        return None;
    }
    Some(extended_gcd_by_images([x, y], [x_scale, y_scale]))
}

/// Returns the monic gcd and the Bézout coefficients of `scales[0]`·a and `scales[1]`·b, for primitive a and b.
fn extended_gcd_by_images([a, b]: [IntegerPolynomial; 2], scales: [Fraction; 2]) -> Bezout<Vec<Fraction>> {
    let [common, x, y] = without_limit(|effort| images::gcd_with_cofactors(&a, &b, effort));
    // The cofactors are coprime, so s·x + t·y is a constant.
    let [constant, s, t] = if y.degree() == 0 {
        [y, IntegerPolynomial::ZERO, IntegerPolynomial::one()]
    } else if x.degree() == 0 {
        [x, IntegerPolynomial::one(), IntegerPolynomial::ZERO]
    } else {
        without_limit(|effort| images::bezout(&x, &y, effort))
    };
    // Each operand is its scale times the monic gcd times its cofactor.
    let [s_scale, t_scale] = scales.map(|scale| (scale * constant[0].clone()).normalizing_unit());
    let (s, t) = (scaled(s.into_coefficients(), &s_scale), scaled(t.into_coefficients(), &t_scale));
    Bezout { gcd: monic(common), s, t }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rings::integer::Integer;

    #[test]
    fn both_routes_charge_more_than_the_first_prime() {
        for (len, bits) in [(30, 100), (2, 20_000)] {
            let [common, x, y] = [1, 2, 3]
                .map(|k| IntegerPolynomial::new((0..len).map(|at| (Integer::ONE << bits) + at * k + k).collect()));
            let (a, b) = (&common * &x, &common * &y);
            let first = images::cost_of_one(a.len() + b.len(), b.most_bits());
            assert_eq!(gcd_multiple(&a, &b, &mut Effort::with_limit(2 * first)), Err(Error::GaveUp));
            assert_eq!(monic(without_limit(|effort| gcd_multiple(&a, &b, effort))), monic(common));
        }
    }
}
