//! Products, divisions and values of polynomials that are given as lists of coefficients, lowest first.
//!
//! `K` must be a field that cannot overflow. Each operation tries the field's kernel first, and otherwise uses the
//! schoolbook method. Where products are fast, a long division multiplies by a reciprocal from Newton's iteration.

use alloc::{vec, vec::Vec};

use crate::domain::facts::has_parameter;
use crate::domain::{EuclideanDomain, exact_quotient, subtract_multiple};

/// Where products are fast, a reciprocal pays once both the quotient and the divisor have this many coefficients.
const NEWTON_LEN: usize = 200;

pub(crate) fn trim<K: EuclideanDomain>(coefficients: &mut Vec<K>) {
    while coefficients.pop_if(|leading| leading.is_zero()).is_some() {}
}

pub(crate) fn trimmed<K: EuclideanDomain>(mut coefficients: Vec<K>) -> Vec<K> {
    trim(&mut coefficients);
    coefficients
}

/// Zero, with the modulus of `value` if it has one.
pub(super) fn zero_like<K: EuclideanDomain>(value: &K) -> K {
    if has_parameter::<K>() { value.clone() - value.clone() } else { K::zero() }
}

pub(super) fn inverse<K: EuclideanDomain>(nonzero: &K) -> K {
    if const { K::FACTS.is_built_in } { nonzero.normalizing_unit() } else { exact_quotient(&K::one(), nonzero) }
}

pub(super) fn suits_recursion<K: EuclideanDomain>(coefficients: &[K]) -> bool {
    coefficients.last().is_some_and(const { K::KERNELS.polynomials.suits_recursion })
}

pub(super) fn value_at<K: EuclideanDomain>(coefficients: &[K], point: &K) -> K {
    if let Some(value) = const { K::KERNELS.polynomials.value }.and_then(|kernel| kernel(coefficients, point)) {
        return value;
    }
    coefficients.iter().rfold(zero_like(point), |value, coefficient| value * point.clone() + coefficient.clone())
}

/// `a·factor`.
pub(super) fn scaled<K: EuclideanDomain>(a: Vec<K>, factor: &K) -> Vec<K> {
    if factor.is_one() { a } else { a.into_iter().map(|coefficient| coefficient * factor.clone()).collect() }
}

/// Applies `join`, which adds or subtracts, to the coefficients of each degree in `a` and `b·x^shift`.
pub(crate) fn joined<K: EuclideanDomain>(mut a: Vec<K>, b: &[K], shift: usize, join: fn(K, K) -> K) -> Vec<K> {
    if let Some(leading) = b.last().filter(|_| a.len() < shift + b.len()) {
        a.resize(shift + b.len(), zero_like(leading));
    }
    for (a, b) in a.iter_mut().skip(shift).zip(b) {
        *a = join(core::mem::replace(a, K::zero()), b.clone());
    }
    trimmed(a)
}

/// Subtracts `q·y` from `x`.
pub(super) fn subtract_product<K: EuclideanDomain>(x: &mut Vec<K>, q: &[K], y: &[K]) {
    let (short, long) = if q.len() <= y.len() { (q, y) } else { (y, q) };
    let Some(leading) = short.last() else { return };
    if x.len() < short.len() + long.len() - 1 {
        x.resize(short.len() + long.len() - 1, zero_like(leading));
    }
    for (shift, factor) in short.iter().enumerate() {
        subtract_multiple(&mut x[shift..], factor, long);
    }
    trim(x);
}

/// `x − q·y`, with the fastest product.
pub(crate) fn minus_product<K: EuclideanDomain>(x: Vec<K>, q: &[K], y: &[K]) -> Vec<K> {
    let negated = joined(Vec::new(), q, 0, K::sub);
    joined(product(&negated, y), &x, 0, K::add)
}

pub(crate) fn product<K: EuclideanDomain>(a: &[K], b: &[K]) -> Vec<K> {
    if let Some(product) = const { K::KERNELS.polynomials.product }.and_then(|kernel| kernel(a, b)) {
        return trimmed(product);
    }
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if let ([constant], false) = (short, has_parameter::<K>()) {
        return trimmed(scaled(long.to_vec(), constant));
    }
    let mut product = Vec::new();
    subtract_product(&mut product, &joined(Vec::new(), short, 0, K::sub), long);
    product
}

/// Replaces `a` by its remainder by a nonzero `b`, and returns the quotient.
pub(crate) fn divide<K: EuclideanDomain>(a: &mut Vec<K>, b: &[K]) -> Vec<K> {
    let Some(degree) = a.len().checked_sub(b.len()) else { return Vec::new() };
    if let [constant] = b {
        return scaled(core::mem::take(a), &inverse(constant));
    } else if let Some([quotient, rest]) = const { K::KERNELS.polynomials.division }.and_then(|kernel| kernel(a, b)) {
        *a = trimmed(rest);
        return quotient;
    } else if const { K::FACTS.has_finite_quotients } && degree.min(b.len()) >= NEWTON_LEN && suits_recursion(b) {
        return divide_by_reciprocal(a, b, &reciprocal(b, degree));
    }
    let (leading, lower) = b.split_last().expect("the divisor is not zero");
    let (scale, mut quotient) = (inverse(leading), Vec::with_capacity(degree + 1));
    for shift in (0..=degree).rev() {
        let factor = a.pop().expect("there is a term for each shift") * scale.clone();
        subtract_multiple(&mut a[shift..], &factor, lower);
        quotient.push(factor);
    }
    trim(a);
    quotient.reverse();
    quotient
}

/// Returns the quotient of x^(deg b + `degree`) by `b`. Newton's step r·(2 − b·r) doubles the number of correct
/// coefficients of a shorter reciprocal r.
pub(super) fn reciprocal<K: EuclideanDomain>(b: &[K], degree: usize) -> Vec<K> {
    let top = &b[b.len().saturating_sub(degree + 1)..];
    if degree == 0 {
        return vec![inverse(&top[0])];
    }
    let rough = reciprocal(top, degree / 2);
    let correction = product(&product(&rough, &rough), top);
    let doubled = joined(Vec::new(), &joined(rough.clone(), &rough, 0, K::add), degree - degree / 2, K::add);
    joined(doubled, &correction[correction.len() - (degree + 1)..], 0, K::sub)
}

/// Does what [`divide`] does, given a [`reciprocal`] of `b` whose degree is at least that of the quotient.
pub(super) fn divide_by_reciprocal<K: EuclideanDomain>(a: &mut Vec<K>, b: &[K], reciprocal: &[K]) -> Vec<K> {
    let Some(top @ [_, ..]) = a.get(b.len() - 1..) else { return Vec::new() };
    let quotient = product(top, reciprocal).split_off(reciprocal.len() - 1);
    a.truncate(b.len() - 1);
    *a = joined(core::mem::take(a), &product(&quotient, b)[..b.len() - 1], 0, K::sub);
    quotient
}
