//! Gcds and resultants over Q: modulo word primes, or by remainders where the coefficients are long and the steps few.

use alloc::{vec, vec::Vec};

use super::images::{self, sylvester_bits};
use super::parts::{cleared, leading, narrowed, primitive_part, scaled};
use super::subresultants::gcd_and_resultant;
use crate::constructions::fraction::Fraction;
use crate::constructions::polynomial::{dense, gcd as generic};
use crate::domain::{Bezout, EuclideanDomain};
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::word_primes::PRIME_BITS;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{cost_of_bits, most_bits};

/// Up to this many bits a gcd takes so few primes that no other route is tried.
const SHORT_BITS: usize = 256;
/// How many times as much the forward loop costs on fractions as subresultants do, for all its gcds.
const FRACTION_FACTOR: f64 = 12.0;

fn unwatched<R>(work: impl FnOnce(&mut Effort<'_>) -> Result<R, Error>) -> R {
    work(&mut Effort::unlimited()).expect("nothing limits or cancels it")
}

/// Of `steps` subresultants, in units of effort.
#[inline]
fn cost_of_remainders(a: &[Integer], b: &[Integer], steps: usize) -> f64 {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let [a_bits, b_bits, gap] = [most_bits(a), most_bits(b), a.len() - b.len()].map(|size| size as u64);
    let size = |step: usize| (gap * b_bits).saturating_add((a_bits + b_bits).saturating_mul(step as u64));
    let first = (2 * (gap + 1)) as f64 * b.len() as f64 * cost_of_bits(size(1) / 2, b_bits) as f64;
    // A later coefficient takes four products and a division.
    let later = |step: usize| (b.len() - step) as f64 * 8.0 * cost_of_bits(size(step), size(step)) as f64;
    first + (1..steps).map(later).sum::<f64>()
}

/// Of as many images as give this many `bits`: to find each prime, reduce, take the steps, and lift `results` values.
#[inline]
fn cost_of_images(a: &[Integer], b: &[Integer], steps: usize, bits: usize, results: usize) -> f64 {
    let (primes, len) = ((bits / PRIME_BITS + 1) as f64, (a.len() + b.len()) as f64);
    let limbs = (most_bits(a).max(most_bits(b)) / 64 + 1) as f64;
    let search = if primes > 10.0 { 8000.0 } else { 1000.0 };
    let each = search + len * (20.0 + 2.0 * limbs.min(1500.0)) + steps as f64 * (100.0 + len);
    primes * (each + results as f64 * primes.min(2000.0))
}

/// A constant multiple of the gcd of two polynomials over Z of positive degrees.
#[inline]
pub(crate) fn gcd_multiple(a: &[Integer], b: &[Integer], effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    let bits = most_bits(a).max(most_bits(b));
    if bits > SHORT_BITS {
        effort.spend(images::cost_of_one(a.len() + b.len(), bits))?;
        let degree = images::gcd_degree(a, b);
        let steps = a.len().min(b.len()) - degree;
        if degree == 0 {
            return Ok(vec![Integer::ONE]);
        } else if cost_of_remainders(a, b, steps) < cost_of_images(a, b, steps, bits, a.len() + b.len()) {
            return Ok(gcd_and_resultant(a, b, effort)?.0);
        }
    }
    let [(a, _), (b, _)] = [a, b].map(|values| primitive_part(values.to_vec()));
    Ok(images::gcd_with_cofactors(&a, &b, effort)?.0)
}

#[inline]
pub(crate) fn monic(mut values: Vec<Integer>) -> Vec<Fraction> {
    let scale = Fraction::of_coprime(Integer::ONE, leading(&values).clone());
    values.pop();
    let mut fractions = scaled(values, &scale);
    fractions.push(Integer::ONE.into());
    fractions
}

/// A polynomial of positive degree as a primitive one over Z, and its scale.
fn primitive<T: EuclideanDomain>(values: &[Fraction<T>]) -> Option<(Vec<Integer>, Fraction)> {
    let (integers, denominator) = cleared(values.get(1).map(|_| values)?, u64::MAX)?;
    let (integers, numerator) = primitive_part(integers);
    Some((integers, Fraction { numerator, denominator }))
}

pub(super) fn monic_gcd<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Vec<Fraction<T>>> {
    if a.len().min(b.len()) < 2 {
        return None;
    }
    let (a, b) = (cleared(a, u64::MAX)?.0, cleared(b, u64::MAX)?.0);
    narrowed(monic(unwatched(|effort| gcd_multiple(&a, &b, effort))))
}

pub(super) fn resultant<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Fraction<T>> {
    let ((a, a_scale), (b, b_scale)) = (primitive(a)?, primitive(b)?);
    let scale = a_scale.pow(u32::try_from(b.len() - 1).ok()?) * b_scale.pow(u32::try_from(a.len() - 1).ok()?);
    Fraction::from_rational(scale * integer_resultant(&a, &b)).ok()
}

#[inline]
fn integer_resultant(a: &[Integer], b: &[Integer]) -> Integer {
    let (steps, bits) = (a.len().min(b.len()) - 1, sylvester_bits(a, b));
    if cost_of_remainders(a, b, steps) < cost_of_images(a, b, steps, bits, 4) {
        unwatched(|effort| gcd_and_resultant(a, b, effort)).1
    } else {
        images::resultant(a, b, bits)
    }
}

pub(super) fn extended_gcd<T: EuclideanDomain>(
    a: &[Fraction<T>],
    b: &[Fraction<T>],
) -> Option<Bezout<Vec<Fraction<T>>>> {
    if b.len() >= 2 * a.len().max(1) {
        return extended_gcd(b, a).map(|Bezout { gcd, s, t }| Bezout { gcd, s: t, t: s });
    }
    let (y, y_scale) = primitive(b)?;
    // One division often leaves a far smaller problem, and shows the true size of what the bound only limits.
    if a.len() >= 2 * b.len() {
        let mut remainder = a.to_vec();
        let quotient = dense::divide(&mut remainder, b);
        let bound = |values| primitive(values).map(|(x, _)| sylvester_bits(&x, &y));
        if remainder.len() < 2 || bound(&remainder) <= bound(a) {
            let Bezout { gcd, s, t } = generic::extended_gcd(b, &remainder);
            return Some(Bezout { gcd, t: dense::minus_product(s, &t, &quotient), s: t });
        }
    }
    let (x, x_scale) = primitive(a)?;
    let (steps, bits, results) = (a.len().min(b.len()) - 1, sylvester_bits(&x, &y), a.len() + b.len());
    if FRACTION_FACTOR * cost_of_remainders(&x, &y, steps + 1) < cost_of_images(&x, &y, 3 * steps, bits, 2 * results) {
        return None;
    }
    by_images([x, y], [x_scale, y_scale]).try_map(narrowed)
}

#[inline]
fn by_images([a, b]: [Vec<Integer>; 2], scales: [Fraction; 2]) -> Bezout<Vec<Fraction>> {
    let (common, [x, y]) = unwatched(|effort| images::gcd_with_cofactors(&a, &b, effort));
    let [constant, s, t] = if y.len() == 1 {
        [y, vec![], vec![Integer::ONE]]
    } else if x.len() == 1 {
        [x, vec![Integer::ONE], vec![]]
    } else {
        images::bezout(&x, &y)
    };
    // The operands are their scales times the monic gcd times the cofactors.
    let [s_scale, t_scale] = scales.map(|scale| (scale * constant[0].clone()).normalizing_unit());
    Bezout { gcd: monic(common), s: scaled(s, &s_scale), t: scaled(t, &t_scale) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rings::integer::packing::polynomial_product;

    #[test]
    fn both_routes_charge_more_than_the_first_prime() {
        for (len, bits) in [(30, 100), (2, 20_000)] {
            let [common, x, y] =
                [1, 2, 3].map(|k| (0..len).map(|at| (Integer::ONE << bits) + at * k + k).collect::<Vec<_>>());
            let (a, b) = (polynomial_product(&common, &x), polynomial_product(&common, &y));
            let first = images::cost_of_one(a.len() + b.len(), most_bits(&b));
            assert_eq!(gcd_multiple(&a, &b, &mut Effort::with_limit(2 * first)), Err(Error::GaveUp));
            assert_eq!(monic(unwatched(|effort| gcd_multiple(&a, &b, effort))), monic(common));
        }
    }
}
