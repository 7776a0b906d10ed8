//! Sums and products of rational numbers. This file chooses the fastest route that the operands fit, and is not
//! generic, so it is compiled once.
//!
//! All routes follow Henrici's formulas, as the generic code in `ops` does. They differ only in where the intermediate
//! values live. Against that code, `in_words` is 1.3 to 1.7 times as fast on sums of fractions of up to 64 bits, and
//! `on_limbs` is 1.3 times as fast where short terms are added to a long total.

use super::in_words::Short;
use super::{Fraction, common_factor, on_limbs, ops};
use crate::rings::integer::Integer;

/// a/b ± c/d, for fractions in lowest terms with positive denominators.
pub(super) fn sum(parts @ [a, b, c, d]: [&Integer; 4], subtract: bool) -> Fraction {
    if let (Some(x), Some(y)) = (Short::of(a, b), Short::of(c, d))
        && let Some(sum) = x.sum(&y, subtract)
    {
        return sum;
    }
    let shared = common_factor(b, d);
    on_limbs::sum(parts, &shared, subtract).unwrap_or_else(|| ops::sum(parts, shared, subtract))
}

/// a/b · c/d, for fractions in lowest terms, of which only the first needs a positive denominator.
pub(super) fn product(parts @ [a, b, c, d]: [&Integer; 4]) -> Fraction {
    match (Short::of(a, b), Short::of(c, d)) {
        (Some(x), Some(y)) => x.product(&y),
        _ => ops::product(parts),
    }
}
