//! Between a polynomial over Q, and one over Z with a scale.

use alloc::vec::Vec;

use crate::constructions::fraction::Fraction;
use crate::domain::EuclideanDomain;
use crate::gcd::{gcd, word::binary};
use crate::rings::integer::Integer;
use crate::rings::integer::types::to_integer;

/// The `values` times their least common denominator, and that. `None` if it has more than `most_bits`.
pub(crate) fn cleared<T: EuclideanDomain>(values: &[Fraction<T>], most_bits: u64) -> Option<(Vec<Integer>, Integer)> {
    let mut common = Integer::ONE;
    for value in values.iter().filter(|value| !value.denominator.is_one()) {
        let denominator = to_integer(&value.denominator).into_owned();
        if common.magnitude_u64().zip(denominator.magnitude_u64()).is_some_and(|(x, y)| x.is_multiple_of(y)) {
            continue;
        }
        let rest = &common % &denominator;
        if !rest.is_zero() {
            common *= &denominator / gcd(&denominator, &rest);
            if common.bits() as u64 > most_bits {
                return None;
            }
        }
    }
    let integer = |part: &T| to_integer(part).into_owned();
    let parts = values.iter().map(|value| (&value.numerator, &value.denominator));
    let integers = match common.magnitude_u64() {
        Some(1) => parts.map(|(above, _)| integer(above)).collect(),
        Some(word) => parts.map(|(above, below)| &integer(above) * (word / integer(below).limbs()[0])).collect(),
        None => parts
            .map(
                |(above, below)| {
                    if above.is_zero() { Integer::ZERO } else { &common / integer(below) * integer(above) }
                },
            )
            .collect(),
    };
    Some((integers, common))
}

/// The `values` over their gcd, and that gcd, which is not negative.
#[inline]
pub(crate) fn primitive_part(mut values: Vec<Integer>) -> (Vec<Integer>, Integer) {
    // From the shortest on, no gcd is longer than it has to be.
    let shortest = values.iter().filter(|value| !value.is_zero()).min_by_key(|value| value.bits());
    let Some(mut content) = shortest.map(Integer::abs) else { return (values, Integer::ZERO) };
    for value in &values {
        if content.is_one() {
            return (values, content);
        }
        content = gcd(value, &content);
    }
    values.iter_mut().for_each(|value| *value /= &content);
    (values, content)
}

/// Each of the `values` times `scale`, in lowest terms.
#[inline]
pub(crate) fn scaled(values: Vec<Integer>, Fraction { numerator, denominator }: &Fraction) -> Vec<Fraction> {
    // One long gcd finds all that can cancel, which is nearly always short.
    let cancelling = if denominator.bits() <= 128 || values.len() <= 2 {
        denominator.clone()
    } else {
        let nonzero = values.iter().filter(|value| !value.is_zero());
        gcd(&nonzero.fold(Integer::ONE, |product, value| product * value % denominator), denominator)
    };
    let fraction = |mut value: Integer| {
        if value.is_zero() || denominator.is_one() && numerator.is_one() {
            return Fraction { numerator: value, denominator: Integer::ONE };
        }
        let common = if cancelling.is_one() { Integer::ONE } else { gcd(&value, &cancelling) };
        let denominator = if common.is_one() {
            denominator.clone()
        } else {
            value /= &common;
            denominator / common
        };
        Fraction { numerator: if numerator.is_one() { value } else { value * numerator }, denominator }
    };
    values.into_iter().map(fraction).collect()
}

/// Each of the `values` over a positive `denominator`, in lowest terms.
pub(super) fn over<T: EuclideanDomain>(values: Vec<Integer>, denominator: Integer) -> Option<Vec<Fraction<T>>> {
    let Some(word) = denominator.magnitude_u64() else {
        return narrowed(scaled(values, &Fraction { numerator: Integer::ONE, denominator }));
    };
    let fraction = |value: Integer| {
        let common = if word == 1 { 1 } else { binary::gcd(value.rem_word(word), word) };
        let numerator = if word == 1 { value } else { value / common };
        Fraction::from_rational(Fraction { numerator, denominator: (word / common).into() }).ok()
    };
    values.into_iter().map(fraction).collect()
}

/// The fraction of two integers, where each prime of the positive `denominator` divides `base`. That takes no long gcd.
#[inline]
pub(super) fn over_power(mut numerator: Integer, mut denominator: Integer, base: &Integer) -> Fraction {
    if numerator.is_zero() || denominator.is_one() {
        return Fraction { numerator, denominator: Integer::ONE };
    }
    let mut suspects = base.clone();
    loop {
        let of_numerator = gcd(&numerator, &suspects);
        let common = if of_numerator.is_one() { of_numerator } else { gcd(&denominator, &of_numerator) };
        if common.is_one() {
            return Fraction { numerator, denominator };
        }
        numerator /= &common;
        denominator /= &common;
        // Only these primes can cancel again. Squaring keeps the rounds few.
        suspects = &common * &common;
    }
}

pub(super) fn narrowed<T: EuclideanDomain>(values: Vec<Fraction>) -> Option<Vec<Fraction<T>>> {
    values.into_iter().map(|value| Fraction::from_rational(value).ok()).collect()
}

#[inline]
pub(crate) fn leading(values: &[Integer]) -> &Integer {
    &values[values.len() - 1]
}
