//! Products, quotients and values over Q. Each declines where fractions one by one would cost less.

use alloc::vec::Vec;

use num_traits::Zero;

use super::division::divide_over_q;
use super::parts::{cleared, narrowed, over, over_power};
use crate::constructions::fraction::Fraction;
use crate::constructions::polynomial::dense;
use crate::domain::facts::{self, bits};
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{polynomial_product, product_costs, product_slot};

/// From this many terms in each factor, clearing the denominators pays.
const PRODUCT_TERMS: usize = 3;
/// Likewise from this many products of coefficients, for a division or a value.
const LEAST_PRODUCTS: usize = 6;
/// A coefficient stands out if it is this many times as long as their mean.
const OUTLIER_RATIO: u64 = 32;
/// Up to this many coefficients, a value is found by Horner's rule.
const HORNER_LEN: usize = 80;

/// What the choice of a route needs to know of a polynomial.
struct Shape {
    terms: usize,
    mean_denominator: u64,
    /// A coefficient of more bits stands out. Clearing and packing would make all others as long.
    usual_bits: u64,
    has_outlier: bool,
}

impl Shape {
    fn of<T: EuclideanDomain>(values: &[Fraction<T>]) -> Self {
        let (mut terms, mut denominators, mut all, mut most) = (0, 0, 0, 0);
        for value in values.iter().filter(|value| !value.is_zero()) {
            let (above, below) = (bits(&value.numerator), bits(&value.denominator));
            (terms, denominators, all) = (terms + 1, denominators + below, all + above + below);
            most = most.max(above + below);
        }
        let mean = |sum: u64| sum / terms.max(1) as u64;
        let usual_bits = OUTLIER_RATIO * (64 + mean(all));
        Self { terms, mean_denominator: mean(denominators), usual_bits, has_outlier: most > usual_bits }
    }

    /// The longest common denominator that pays, where each result sums this many terms: about that of such a sum.
    #[inline]
    fn budget(&self, summands: usize) -> u64 {
        if self.has_outlier { 0 } else { (2 * self.mean_denominator + 16).saturating_mul(summands as u64) }
    }
}

/// Both factors over Z, and the denominator of their product.
fn cleared_factors<T: EuclideanDomain>(
    [a, b]: [&[Fraction<T>]; 2],
    [a_shape, b_shape]: &[Shape; 2],
) -> Option<([Vec<Integer>; 2], Integer)> {
    let (products, len) = (a_shape.terms.saturating_mul(b_shape.terms), a.len() + b.len());
    if a_shape.terms.min(b_shape.terms) < PRODUCT_TERMS || products < len / 2 {
        return None;
    }
    let summands = products.div_ceil(len);
    let (a, a_denominator) = cleared(a, a_shape.budget(summands))?;
    let (b, b_denominator) = cleared(b, b_shape.budget(summands))?;
    Some(([a, b], a_denominator * b_denominator))
}

pub(super) fn product<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Vec<Fraction<T>>> {
    if a.len().min(b.len()) < PRODUCT_TERMS {
        return None;
    }
    let shapes = [a, b].map(Shape::of);
    // The few coefficients that stand out are multiplied one by one.
    if let Some(((a, b), shape)) = [(a, b), (b, a)].into_iter().zip(&shapes).find(|(_, shape)| shape.has_outlier) {
        let stands_out = |value: &Fraction<T>| bits(value) > shape.usual_bits;
        let usual = a.iter().map(|value| if stands_out(value) { Fraction::zero() } else { value.clone() });
        let mut sum = dense::product(&usual.collect::<Vec<_>>(), b);
        sum.resize(a.len() + b.len() - 1, Fraction::zero());
        for (shift, value) in a.iter().enumerate().filter(|(_, value)| stands_out(value)) {
            subtract_multiple(&mut sum[shift..], &-value, b);
        }
        return Some(sum);
    }
    let ([a, b], denominator) = cleared_factors([a, b], &shapes)?;
    over(polynomial_product(&a, &b), denominator)
}

/// That of the product over Z, and of cancelling each coefficient.
pub(super) fn product_cost<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<u64> {
    let ([a, b], denominator) = cleared_factors([a, b], &[a, b].map(Shape::of))?;
    let [by_terms, by_packing] = product_costs(&a, &b, product_slot(&a, &b));
    let each = facts::product_cost(&Fraction { numerator: Integer::ONE, denominator });
    Some(each.saturating_mul((a.len() + b.len()) as u64).saturating_add(by_terms.min(by_packing)))
}

pub(super) fn division<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<[Vec<Fraction<T>>; 2]> {
    let (steps, b_shape) = (a.len() + 1 - b.len(), Shape::of(b));
    let products = steps.saturating_mul(b_shape.terms - 1);
    if products < LEAST_PRODUCTS.max(a.len() / 2) {
        return None;
    }
    // A sparse pair mostly has a sparse quotient, and the zeros would cost more to convert than to skip.
    let a_shape = Shape::of(a);
    if a_shape.terms.saturating_mul(b_shape.terms) < b.len() / 2 {
        return None;
    }
    let summands = products.div_ceil(a.len());
    let (b, b_denominator) = cleared(b, b_shape.budget(summands))?;
    let (a, a_denominator) = cleared(a, a_shape.budget(summands))?;
    let [quotient, remainder] = divide_over_q((a, a_denominator), (b, b_denominator));
    Some([narrowed(quotient)?, narrowed(remainder)?])
}

pub(super) fn value<T: EuclideanDomain>(values: &[Fraction<T>], point: &Fraction<T>) -> Option<Fraction<T>> {
    if values.len() < LEAST_PRODUCTS || point.is_zero() {
        return None;
    }
    let (values, denominator) = cleared(values, Shape::of(values).budget(values.len()))?;
    let (p, q) = point.to_rational().into_parts();
    let (numerator, power) = homogeneous_value(&values, &p, &q);
    Fraction::from_rational(over_power(numerator, power * &denominator, &(q * &denominator))).ok()
}

/// The value at p/q times qⁿ, and qⁿ, for n + 1 coefficients.
#[inline]
fn homogeneous_value(values: &[Integer], p: &Integer, q: &Integer) -> (Integer, Integer) {
    // By halves the products are balanced, which pays once they are long.
    if values.len() > HORNER_LEN || values.len() > 4 && p.bits().max(q.bits()) * values.len() > 64 * HORNER_LEN {
        let (low, high) = values.split_at(values.len() / 2);
        let [(low_value, low_power), (high_value, high_power)] = [low, high].map(|half| homogeneous_value(half, p, q));
        let shift = high_power * q;
        return (low_value * &shift + high_value * p.pow(low.len() as u32), low_power * shift);
    }
    let (mut value, mut power) = (values[values.len() - 1].clone(), Integer::ONE);
    for coefficient in values.iter().rev().skip(1) {
        value *= p;
        power *= q;
        value.subtract_product(&-coefficient, &power);
    }
    (value, power)
}
