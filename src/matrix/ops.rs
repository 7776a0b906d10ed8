//! Indexing, products, and the operations on rows that all the algorithms share.

use alloc::{vec, vec::Vec};
use core::ops::{Index, IndexMut, Mul};

use super::{Matrix, check_length, check_memory};
use crate::domain::constants::{UNDECIDED, check_field, is_undecided};
use crate::domain::{EuclideanDomain, subtract_multiple, widening::widened};
use crate::effort::Effort;
use crate::error::Error;

/// By row and then column, from 0.
impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.rows[row][column]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.rows[row][column]
    }
}

impl<T: EuclideanDomain> Matrix<T> {
    /// The product, where `*` would panic. Costs n³.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`; [`Error::Overflow`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let (left, right) = (self, other);
        check_length(left.columns, right.row_count())?;
        check_memory::<T>(left.row_count(), right.columns)?;
        widened!(|left: &'a Matrix<T>, right: &'a Matrix<T>| -> Result<Matrix<T>, Error> {
            let (left, right) = (left.widen::<W>(&right.constants()), right.widen::<W>(&left.constants()));
            Matrix::narrow::<W>(product(&left, &right, &mut Effort::unlimited())?)
        })
    }
}

macro_rules! products {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl<T: EuclideanDomain> Mul<$Right> for $Left {
            type Output = Matrix<T>;

            #[track_caller]
            fn mul(self, other: $Right) -> Matrix<T> {
                match self.checked_mul(&other) {
                    Ok(product) => product,
                    Err(error) => panic!("cannot multiply these matrices: {error}"),
                }
            }
        }
    )*};
}

products!(Matrix<T>, Matrix<T>; Matrix<T>, &Matrix<T>; &Matrix<T>, Matrix<T>; &Matrix<T>, &Matrix<T>;);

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

/// The effort of a product with `value`. Only integers and residues tell their size.
pub(super) fn cost<W: EuclideanDomain>(value: &W) -> u64 {
    let mut cost = W::KERNELS.product_cost.map_or(1000, |cost| cost(value));
    if let Some(integer) = W::KERNELS.integer {
        (integer.read)(value, &mut |_, limbs| cost = 20 + (limbs.len() * limbs.len().min(200)) as u64);
    }
    cost
}

/// Subtracts `factor·source` from `target`.
pub(super) fn subtract<W: EuclideanDomain>(
    target: &mut [W],
    factor: &W,
    source: &[W],
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    effort.spend_each(source.len(), cost(factor))?;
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

/// Refuses a nonzero pivot by which a division could panic.
pub(super) fn check_pivot<W: EuclideanDomain>(pivot: &W) -> Result<(), Error> {
    if is_undecided(pivot) { Err(UNDECIDED) } else { check_field(pivot) }
}
