//! Determinant and rank, by elimination without fractions (Bareiss).

use alloc::vec::Vec;

use super::rows::{apply, negated, scale, subtract};
use super::{Matrix, integer};
use crate::domain::operands::check_modulus;
use crate::domain::{EuclideanDomain, exact_quotient, widening::widened};
use crate::effort::Effort;
use crate::error::Error;

impl<T: EuclideanDomain> Matrix<T> {
    /// The determinant, which is one for a matrix without entries. Costs n³.
    ///
    /// # Errors
    /// [`Error::NotSquare`], or as [`hermite_form`](Self::hermite_form).
    pub fn determinant(&self) -> Result<T, Error> {
        self.determinant_with(Effort::unlimited())
    }

    /// [`determinant`](Self::determinant) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn determinant_with(&self, effort: Effort<'_>) -> Result<T, Error> {
        let (matrix, mut effort) = (self, effort);
        matrix.check_square()?;
        if let Some(determinant) = integer::determinant(matrix, &mut effort) {
            return determinant;
        }
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<T, Error> {
            let (rank, minor) = eliminate(matrix.admit::<W>()?, &mut { effort })?;
            W::narrow(if rank == matrix.columns { minor } else { minor.clone() - minor })
        })
    }

    /// The number of independent rows. Costs n³.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// assert_eq!(Matrix::from_rows([[1, 2, 3], [2, 4, 6]])?.rank()?, 1);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] or [`Error::OutOfMemory`], as in [`hermite_form`](Self::hermite_form).
    pub fn rank(&self) -> Result<usize, Error> {
        self.rank_with(Effort::unlimited())
    }

    /// [`rank`](Self::rank) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn rank_with(&self, effort: Effort<'_>) -> Result<usize, Error> {
        let (matrix, mut effort) = (self, effort);
        integer::rank(matrix, &mut effort).unwrap_or_else(|| {
            widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<usize, Error> {
                Ok(eliminate(matrix.admit::<W>()?, &mut { effort })?.0)
            })
        })
    }
}

/// The rank, and a nonzero minor of that size: for a regular matrix, the determinant.
///
/// Every entry on the way is a minor too, so each division is exact.
pub(super) fn eliminate<W: EuclideanDomain>(
    mut matrix: Matrix<W>,
    effort: &mut Effort<'_>,
) -> Result<(usize, W), Error> {
    let ([_, mut minor], mut rank, mut is_odd) = (matrix.constants(), 0, false);
    // Without rows, the columns take no memory and may be countless.
    for column in 0..matrix.rows.first().map_or(0, Vec::len) {
        let rest = &mut matrix.rows[rank..];
        let Some(found) = rest.iter().position(|row| !row[column].is_zero()) else { continue };
        rest.swap(0, found);
        let (top, below) = rest.split_first_mut().expect("a row was found");
        check_modulus(&top[column])?;
        // In a field, one inverse serves for all the divisions.
        let inverse = minor.is_unit().then(|| exact_quotient(&W::one(), &minor));
        for row in below {
            let (factor, tail) = (row[column].clone(), &mut row[column + 1..]);
            effort.spend_each(tail.len(), 2)?;
            scale(tail, &top[column], effort)?;
            subtract(tail, &factor, &top[column + 1..], effort)?;
            match &inverse {
                Some(inverse) => scale(tail, inverse, effort)?,
                None => apply(tail, &minor, effort, |entry| exact_quotient(entry, &minor))?,
            }
        }
        (minor, rank, is_odd) = (top[column].clone(), rank + 1, is_odd ^ (found > 0));
    }
    Ok((rank, if is_odd { negated(&minor) } else { minor }))
}
