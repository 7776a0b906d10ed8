//! The elementary row operations that the matrix algorithms share. They work in a wide type, so nothing overflows, and
//! they charge their cost to an effort.

use alloc::vec::Vec;

use super::cost;
pub(super) use super::product::product;
use crate::domain::facts::product_cost;
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;

/// The effort is charged after at most this many entries, so that its callback still runs often in a row of long ones.
const ENTRIES_PER_CHARGE: usize = 32;

/// Multiplies the `factors` in a balanced tree, and charges each product to the `effort`.
pub(super) fn charged_product<W: EuclideanDomain>(
    factors: impl Iterator<Item = W>,
    effort: &mut Effort<'_>,
) -> Result<W, Error> {
    let product =
        crate::domain::tree::fold_tree(factors, |a, b| effort.spend(cost::of_product(&a, &b)).map(|()| a * b))?;
    Ok(product.unwrap_or_else(W::one))
}

pub(super) fn negated<W: EuclideanDomain>(value: &W) -> W {
    W::zero() - value.clone()
}

/// Subtracts `factor·source` from `target`.
pub(super) fn subtract<W: EuclideanDomain>(
    target: &mut [W],
    factor: &W,
    source: &[W],
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let each = if effort.is_watched() { product_cost(factor) } else { 0 };
    if cost::is_uniform::<W>() || !effort.is_watched() {
        effort.spend_each(source.len(), each)?;
        subtract_multiple(target, factor, source);
        return Ok(());
    }
    for (target, source) in target.chunks_mut(ENTRIES_PER_CHARGE).zip(source.chunks(ENTRIES_PER_CHARGE)) {
        effort.spend(cost::of_subtraction(target, each, source))?;
        subtract_multiple(target, factor, source);
    }
    Ok(())
}

pub(super) fn scale<W: EuclideanDomain>(row: &mut [W], factor: &W, effort: &mut Effort<'_>) -> Result<(), Error> {
    apply(row, factor, effort, |entry| factor.clone() * entry.clone())
}

/// Replaces each nonzero entry by `result(entry)`, which must be its product with `operand` or its quotient by it. The
/// `operand` itself serves to estimate the cost, and to skip the work if it is one.
pub(super) fn apply<W: EuclideanDomain>(
    row: &mut [W],
    operand: &W,
    effort: &mut Effort<'_>,
    result: impl Fn(&W) -> W,
) -> Result<(), Error> {
    if operand.is_one() {
        return Ok(());
    }
    let each = effort.is_watched().then(|| product_cost(operand));
    for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
        if let Some(each) = each {
            effort.spend(if cost::is_uniform::<W>() { each } else { cost::mixed::<W>(each, product_cost(entry)) })?;
        }
        *entry = result(entry);
    }
    Ok(())
}

/// Multiplies two rows by a 2×2 matrix.
pub(super) fn mix<W: EuclideanDomain>(
    [[a, b], [c, d]]: &[[W; 2]; 2],
    [upper, lower]: [&mut Vec<W>; 2],
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let old_upper = upper.clone();
    scale(upper, a, effort)?;
    subtract(upper, &negated(b), lower, effort)?;
    scale(lower, d, effort)?;
    subtract(lower, &negated(c), &old_upper, effort)
}
