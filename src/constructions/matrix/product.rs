//! The product of two matrices. If no kernel takes it, each row of the product is summed from multiples of the rows of
//! the right factor, which skips the zeros of the left.

use alloc::{vec, vec::Vec};

use super::rows::{negated, subtract};
use super::{Matrix, check_length, integer};
use crate::domain::facts::{is_bare, is_integer, product_cost};
use crate::domain::operands::{CommonRing, Divides};
use crate::domain::widening::{Widening, widened};
use crate::domain::{EuclideanDomain, kernel, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;
use crate::memory::check_bytes;

/// The check for memory before a row operation asks for at most this many bytes, however high its estimate is.
const MOST_HEADROOM: u64 = 1 << 28;

impl<T: EuclideanDomain> Matrix<T> {
    /// The product, where `*` would panic. Costs n³, and less if `self` has many zeros.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`; [`Error::InvalidArgument`] if
    /// entries have different moduli or primes; [`Error::Overflow`]; [`Error::OutOfMemory`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let (left, right) = (self, other);
        check_length(left.columns, right.row_count())?;
        widened!(|left: &'a Matrix<T>, right: &'a Matrix<T>| -> Result<Matrix<T>, Error> {
            let entries = left.entries().chain(right.entries());
            let (common_ring, effort) =
                (&CommonRing::checked(Divides::ByModuli, entries.clone())?, &mut Effort::unlimited());
            // Most factors suit a kernel as they are, which saves copying them.
            if const { is_integer::<T>() || W::IS_SAME } && !entries.clone().any(is_bare) {
                if let Some(product) = by_kernel(left, right, effort) {
                    return product;
                }
            } else if const { W::Wide::KERNELS.matrices.is_some() }
                && let (Ok(left), Ok(right)) = (left.widen::<W>(common_ring), right.widen::<W>(common_ring))
                && let Some(product) = by_kernel(&left, &right, effort)
            {
                return Matrix::narrow::<W>(product?);
            }
            by_narrowed_rows::<T, W>(left, right, common_ring)
        })
    }
}

/// The product of two matrices of a wide type, whose entries lie in one ring.
pub(super) fn product<W: EuclideanDomain>(
    left: &Matrix<W>,
    right: &Matrix<W>,
    effort: &mut Effort<'_>,
) -> Result<Matrix<W>, Error> {
    if let Some(product) = by_kernel(left, right, effort) {
        return product;
    }
    let [zero, _] = left.constants();
    let mut rows = vec![vec![zero; right.columns]; left.row_count()];
    for (sum, factors) in rows.iter_mut().zip(&left.rows) {
        for (factor, row) in factors.iter().zip(&right.rows).filter(|(factor, _)| !factor.is_zero()) {
            subtract(sum, &negated(factor), row, effort)?;
        }
    }
    Ok(Matrix::new(rows, right.columns))
}

fn by_kernel<T: EuclideanDomain>(
    left: &Matrix<T>,
    right: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Option<Result<Matrix<T>, Error>> {
    let rows: Result<Vec<Vec<T>>, Error> = if left.rows.is_empty() || right.rows.is_empty() {
        return None;
    } else if const { is_integer::<T>() } {
        integer::product::product(left, right, effort)?
    } else {
        let rows = kernel!(T, matrices.product)?(&left.rows, &right.rows)?;
        effort.spend_each(left.row_count() * right.columns, 20 + left.columns as u64 / 2).and(rows)
    };
    Some(rows.map(|rows| Matrix::new(rows, right.columns)))
}

/// The product without a kernel. Each row is summed in the wide type and narrowed at once, which saves memory.
fn by_narrowed_rows<T: EuclideanDomain, W: Widening<T>>(
    left: &Matrix<T>,
    right: &Matrix<T>,
    common_ring: &CommonRing<'_, T>,
) -> Result<Matrix<T>, Error> {
    let zero = W::into_wide(common_ring.bind(&T::zero()).into_owned());
    let right = right.widen::<W>(common_ring)?;
    // With a short inner dimension the product has more entries than both factors, so its memory is checked as it
    // grows.
    let outgrows_factors = W::IS_SAME && left.columns < left.row_count().min(right.columns) / 2;
    let largest_cost = outgrows_factors.then(|| right.entries().map(product_cost).max()).flatten();
    Matrix::from_wide_rows::<W>(left.row_count(), right.columns, |index| {
        let mut sum = vec![zero.clone(); right.columns];
        for (factor, row) in left.rows.get(index).into_iter().flatten().zip(&right.rows) {
            let factor = negated(&*W::widen(&common_ring.bind(factor)));
            if let Some(largest_cost) = largest_cost {
                // Long entries take memory that the shape does not show: at most a few bytes for each unit of effort.
                let bytes = product_cost(&factor).saturating_add(largest_cost).saturating_mul(2 * row.len() as u64);
                check_bytes(bytes.min(MOST_HEADROOM) as usize)?;
            }
            subtract_multiple(&mut sum, &factor, row);
        }
        Ok(sum)
    })
}
