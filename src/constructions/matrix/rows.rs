//! The operations on rows that all the algorithms share, in a wide type.

use alloc::{vec, vec::Vec};

use super::Matrix;
use crate::domain::facts::product_cost;
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;

/// Zeros on the left cost nothing.
pub(super) fn product<W: EuclideanDomain>(
    left: &Matrix<W>,
    right: &Matrix<W>,
    effort: &mut Effort<'_>,
) -> Result<Matrix<W>, Error> {
    let [zero, _] = left.constants();
    let mut rows = vec![vec![zero; right.columns]; left.row_count()];
    for (sum, factors) in rows.iter_mut().zip(left.rows()) {
        for (factor, row) in factors.iter().zip(right.rows()).filter(|(factor, _)| !factor.is_zero()) {
            subtract(sum, &negated(factor), row, effort)?;
        }
    }
    Ok(Matrix { rows, columns: right.columns })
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
    effort.spend_each(source.len(), product_cost(factor))?;
    subtract_multiple(target, factor, source);
    Ok(())
}

pub(super) fn scale<W: EuclideanDomain>(row: &mut [W], factor: &W) {
    if !factor.is_one() {
        row.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry = factor.clone() * entry.clone());
    }
}

/// Multiplies two rows by a 2×2 matrix.
pub(super) fn mix<W: EuclideanDomain>(
    [[a, b], [c, d]]: &[[W; 2]; 2],
    [upper, lower]: [&mut Vec<W>; 2],
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let old_upper = upper.clone();
    scale(upper, a);
    subtract(upper, &negated(b), lower, effort)?;
    scale(lower, d);
    subtract(lower, &negated(c), &old_upper, effort)
}
