//! The kernels of Q\[x\] in the form that the table of kernels needs, for fractions over any type `T` that represents
//! Z.
//!
//! Each takes the coefficients of its operands. It declines with `None` where the generic code on fractions costs less.
//! Otherwise it converts the operands, calls one plain function, and converts the result back.

use alloc::vec::Vec;

use super::parts::{Cleared, cleared_fully, over_power};
use super::shape::Shape;
use super::{division, gcd, number_field, product};
use crate::constructions::fraction::Fraction;
use crate::domain::{Bezout, EuclideanDomain};
use crate::error::Error;
use crate::memory::{Finds, check_gcd_bytes};

/// From this many terms in each factor, clearing the denominators pays for a product.
const LEAST_TERMS: usize = 3;
/// From this many products of coefficients, clearing the denominators pays for a division or an evaluation.
const LEAST_PRODUCTS: usize = 6;

fn to_rationals<T: EuclideanDomain>(values: &[Fraction<T>]) -> Vec<Fraction> {
    values.iter().map(Fraction::to_rational).collect()
}

/// Converts the `values` to fractions over `T`. Returns `None` if one does not fit.
fn from_rationals<T: EuclideanDomain>(values: Vec<Fraction>) -> Option<Vec<Fraction<T>>> {
    // With a flag in place of an early return, the loop is an identity for `Integer`, which the compiler can drop.
    let mut all_fit = true;
    let convert = |value| {
        Fraction::from_rational(value).unwrap_or_else(|_| {
            all_fit = false;
            Fraction { numerator: T::zero(), denominator: T::one() }
        })
    };
    let converted = values.into_iter().map(convert).collect();
    all_fit.then_some(converted)
}

/// Panics if there is no memory for the gcd, where a failed allocation would abort the program. A public function that
/// returns `Result` has made the same check earlier, and returned an error.
fn assert_memory<K>(finds: Finds, a: &[K], b: &[K]) {
    assert!(check_gcd_bytes(finds, a.len(), b.len()).is_ok(), "{}", Error::OutOfMemory);
}

fn has_constant<K>(a: &[K], b: &[K]) -> bool {
    a.len().min(b.len()) < 2
}

/// Clears the denominators of both factors of a product. Returns `None` if the factors are too sparse for that to pay,
/// or if their denominators have too little in common.
fn cleared_factors<T: EuclideanDomain>(
    [a, b]: [&[Fraction<T>]; 2],
    [a_shape, b_shape]: &[Shape; 2],
) -> Option<[Cleared; 2]> {
    let (products, len) = (a_shape.terms.saturating_mul(b_shape.terms), a.len() + b.len());
    if a_shape.terms.min(b_shape.terms) < LEAST_TERMS || products < len / 2 {
        return None;
    }
    let summands = products.div_ceil(len);
    Some([a_shape.clear(a, summands)?, b_shape.clear(b, summands)?])
}

pub(super) fn product<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Vec<Fraction<T>>> {
    if a.len().min(b.len()) < LEAST_TERMS {
        return None;
    }
    let shapes = [Shape::of(a), Shape::of(b)];
    from_rationals(match &shapes {
        [shape, _] if shape.has_outlier => product::with_outliers(to_rationals(a), shape, &to_rationals(b)),
        [_, shape] if shape.has_outlier => product::with_outliers(to_rationals(b), shape, &to_rationals(a)),
        _ => product::over_z(&cleared_factors([a, b], &shapes)?),
    })
}

pub(super) fn product_cost<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<u64> {
    Some(product::cost(&cleared_factors([a, b], &[Shape::of(a), Shape::of(b)])?))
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
    let divisor = b_shape.clear(b, summands)?;
    let [quotient, remainder] = division::div_rem(a_shape.clear(a, summands)?, divisor);
    Some([from_rationals(quotient)?, from_rationals(remainder)?])
}

pub(super) fn value<T: EuclideanDomain>(values: &[Fraction<T>], point: &Fraction<T>) -> Option<Fraction<T>> {
    if values.len() < LEAST_PRODUCTS || point.numerator.is_zero() {
        return None;
    }
    let f = Shape::of(values).clear(values, values.len())?;
    let (p, q) = point.to_rational().into_parts();
    let (numerator, power) = f.numerator.value(&p, &q);
    Fraction::from_rational(over_power(numerator, power * &f.denominator, &(q * &f.denominator))).ok()
}

pub(super) fn gcd<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Vec<Fraction<T>>> {
    if has_constant(a, b) {
        return None;
    }
    assert_memory(Finds::Gcd, a, b);
    from_rationals(gcd::monic_gcd(&cleared_fully(a).numerator, &cleared_fully(b).numerator))
}

pub(super) fn extended_gcd<T: EuclideanDomain>(
    a: &[Fraction<T>],
    b: &[Fraction<T>],
) -> Option<Bezout<Vec<Fraction<T>>>> {
    if has_constant(a, b) {
        return None;
    }
    assert_memory(Finds::Bezout, a, b);
    gcd::extended_gcd(&to_rationals(a), &to_rationals(b))?.try_map(from_rationals)
}

pub(super) fn resultant<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Fraction<T>> {
    if has_constant(a, b) {
        return None;
    }
    assert_memory(Finds::Gcd, a, b);
    Fraction::from_rational(gcd::resultant(cleared_fully(a), cleared_fully(b))?).ok()
}

/// The gcd over Q\[y\]/`modulus`. Each coefficient of an operand is the list of coefficients of a polynomial in y.
#[expect(clippy::ptr_arg, reason = "the table fixes the signature")]
pub(super) fn gcd_in_extension<T: EuclideanDomain>(
    a: Vec<Vec<Fraction<T>>>,
    b: Vec<Vec<Fraction<T>>>,
    modulus: &Vec<Fraction<T>>,
) -> Option<Vec<Vec<Fraction<T>>>> {
    if a.len().min(b.len()) <= number_field::LEAST_STEPS {
        return None;
    }
    let [a, b] = [a, b].map(|f| Vec::from_iter(f.iter().map(|coefficient| to_rationals(coefficient))));
    number_field::gcd(a, b, to_rationals(modulus))?.into_iter().map(from_rationals).collect()
}
