//! The Hermite normal form, with or without its transform.
//!
//! This file chooses the algorithm. A ring with a kernel uses that, and any other uses Kannan and Bachem's in `basis`.
//! The transform is read off the Hermite form of [A | I].

use super::basis::Basis;
use super::{Matrix, integer};
use crate::domain::{
    EuclideanDomain, kernel,
    widening::{Same, widened},
};
use crate::effort::Effort;
use crate::error::Error;

/// A Hermite form with its transform: `transform·A = form`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Hermite<T> {
    /// Square, with a unit as its determinant.
    pub transform: Matrix<T>,
    /// As [`Matrix::hermite_form`].
    pub form: Matrix<T>,
}

impl<T: EuclideanDomain> Matrix<T> {
    /// The echelon form with the same shape and the same span of rows. Costs about n³.
    ///
    /// Zero rows come last. Each pivot is canonical and right of the one before, and the entries above it
    /// are remainders by it. Over a field that is the reduced echelon form.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the answer does not fit. [`Error::InvalidArgument`] if a residue shows its
    /// modulus to be composite, if entries have different moduli or primes, or if the answer depends on a field
    /// that no entry has. [`Error::OutOfMemory`] if there is no room to work in.
    #[doc(alias = "hnf", alias = "rref")]
    pub fn hermite_form(&self) -> Result<Self, Error> {
        self.hermite_form_with(Effort::unlimited())
    }

    /// [`hermite_form`](Self::hermite_form) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn hermite_form_with(&self, effort: Effort<'_>) -> Result<Self, Error> {
        let (matrix, mut effort) = (self, effort);
        if let Some(rows) = matrix.by_kernel(kernel!(T, matrices.echelon), &mut effort) {
            let [zero, _] = matrix.constants();
            return Ok(Basis::new(rows?).into_form(matrix.row_count(), matrix.columns, &zero));
        }
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Matrix<T>, Error> {
            let effort = &mut { effort };
            let basis = match integer::basis_without_primes::<T, W>(matrix, effort)? {
                Some(basis) => basis,
                None => dense_basis(matrix.admit::<W>()?, effort)?,
            };
            let [zero, _] = matrix.constants();
            Matrix::narrow::<W>(basis.into_form(matrix.row_count(), matrix.columns, &W::into_wide(zero)))
        })
    }

    /// The Hermite form with a transform that leads to it. Costs about n³.
    ///
    /// ```
    /// use euclidean_domain::{Hermite, Matrix};
    ///
    /// let a = Matrix::from_rows([[231], [130]])?;
    /// let Hermite { transform, form } = a.hermite_decomposition()?;
    /// assert_eq!((&transform * &a, form[(0, 0)]), (form, 1));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`hermite_form`](Self::hermite_form).
    pub fn hermite_decomposition(&self) -> Result<Hermite<T>, Error> {
        self.hermite_decomposition_with(Effort::unlimited())
    }

    /// [`hermite_decomposition`](Self::hermite_decomposition) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn hermite_decomposition_with(&self, effort: Effort<'_>) -> Result<Hermite<T>, Error> {
        let matrix = self;
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Hermite<T>, Error> {
            let Hermite { transform, form } = decomposition(matrix.admit::<W>()?, basis, &mut { effort })?;
            Ok(Hermite { transform: Matrix::narrow::<W>(transform)?, form: Matrix::narrow::<W>(form)? })
        })
    }
}

/// An algorithm that finds the Hermite basis of the rows of a matrix.
pub(super) type Method<W> = fn(Matrix<W>, &mut Effort<'_>) -> Result<Basis<W>, Error>;

/// The Hermite basis of the rows, by the algorithm that suits the matrix.
pub(super) fn basis<W: EuclideanDomain>(matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Basis<W>, Error> {
    integer::basis_without_primes::<W, Same>(&matrix, effort)?.map_or_else(|| dense_basis(matrix, effort), Ok)
}

/// The Hermite basis by a kernel if one takes the matrix, and otherwise by the generic algorithm.
fn dense_basis<W: EuclideanDomain>(matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Basis<W>, Error> {
    match matrix.by_kernel(kernel!(W, matrices.echelon), effort) {
        Some(rows) => rows.map(Basis::new),
        None => integer::basis(&matrix, effort).unwrap_or_else(|| Basis::of(matrix.rows, effort)),
    }
}

/// Reads the form of A and its transform off the Hermite form of [A | I]. There the rows past the rank of A are a basis
/// of its left kernel. The other rows are reduced by them, which keeps the transform small.
pub(super) fn decomposition<W: EuclideanDomain>(
    matrix: Matrix<W>,
    method: Method<W>,
    effort: &mut Effort<'_>,
) -> Result<Hermite<W>, Error> {
    let (count, left, [zero, _]) = (matrix.row_count(), matrix.columns, matrix.constants());
    let basis = method(matrix.beside_identity(effort)?, effort)?;
    // Modulo 1, even the rows of the identity are zero.
    let (form, transform) = basis.into_form(count, left + count, &zero).split_at(left);
    Ok(Hermite { transform, form })
}
