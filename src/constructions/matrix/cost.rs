//! Estimates what the steps of an elimination cost, in units of effort, from the sizes of both their operands.
//!
//! The estimates start from [`product_cost`], which is the cost of multiplying a value by one of its own size.

use crate::domain::EuclideanDomain;
use crate::domain::facts::{has_parameter, is_integer, product_cost};

/// A gcd with its cofactors costs about as much as this many products.
const PRODUCTS_PER_GCD: u64 = 10;

/// Whether the values are residues of numbers, so that the cost of one product is the cost of any other.
pub(super) const fn is_uniform<W: EuclideanDomain>() -> bool {
    const { has_parameter::<W>() && W::FACTS.has_finite_quotients && W::FACTS.variables == 0 }
}

/// Estimates the cost of a product or a quotient of two values whose squares cost `a` and `b`. It is about the
/// geometric mean of the two.
pub(super) fn mixed<W: EuclideanDomain>(a: u64, b: u64) -> u64 {
    let (less, more) = (a.min(b), a.max(b));
    let halvings = (less.leading_zeros() - more.leading_zeros()) / 2;
    // For numbers the estimate is at least a 64th of the larger cost. That cost is counted as linear in the length, and
    // even a short factor needs a pass over the long one.
    more >> if const { W::FACTS.variables == 0 } { halvings.min(6) } else { halvings }
}

pub(super) fn of_product<W: EuclideanDomain>(a: &W, b: &W) -> u64 {
    mixed::<W>(product_cost(a), product_cost(b))
}

pub(super) fn of_gcd<W: EuclideanDomain>(a: &W, b: &W) -> u64 {
    of_product(a, b).saturating_mul(PRODUCTS_PER_GCD)
}

/// Estimates the cost of subtracting a multiple of `source` from `target`. `factor` is the cost of squaring the
/// multiplier.
pub(super) fn of_subtraction<W: EuclideanDomain>(target: &[W], factor: u64, source: &[W]) -> u64 {
    let (mut count, mut factors, mut sources, mut targets) = (0, 0u64, 0u64, 0u64);
    for (target, source) in target.iter().zip(source).filter(|(_, source)| !source.is_zero()) {
        (count, factors) = (count + 1, factors.saturating_add(factor));
        sources = sources.saturating_add(product_cost(source));
        targets = targets.saturating_add(product_cost(target));
    }
    let products = mixed::<W>(factors, sources);
    // A difference of fractions takes gcds, so it may cost as much as a product.
    let differences = mixed::<W>(products, targets);
    // Even short entries are cloned and moved about, unless they are integers.
    let least = if is_integer::<W>() { 20 * count + source.len() } else { 600 * source.len() };
    products.saturating_add(differences).max(least as u64)
}
