//! Inverses, kernels and linear systems, read off the Hermite form of a matrix beside the identity.

use alloc::vec::Vec;

use super::basis::{Basis, reduce};
use super::hermite::{Hermite, basis, decomposition};
use super::rows::{negated, scale};
use super::{Matrix, check_length, check_memory, check_workspace, integer, open_door};
use crate::domain::{EuclideanDomain, exact_quotient, widening::widened};
use crate::effort::Effort;
use crate::error::Error;

/// All x with A·x = b: `solution` plus any combination of the rows of `kernel`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LinearSolutions<T> {
    /// The one that has, in the column of each pivot of `kernel`, a remainder by that pivot.
    pub solution: Vec<T>,
    /// As [`Matrix::kernel`].
    pub kernel: Matrix<T>,
}

impl<T: EuclideanDomain> Matrix<T> {
    /// The inverse within the domain, which exists only if the determinant is a unit: over Z, ±1. Costs about n³.
    ///
    /// The determinant of `[[1, 2], [3, 4]]` is −2, which is no unit of Z. For its inverse over Q, make each entry a
    /// [`Fraction`](crate::Fraction):
    ///
    /// ```
    /// use euclidean_domain::{Error, Fraction, Matrix};
    ///
    /// let a = Matrix::from_rows([[1, 2], [3, 4]])?;
    /// assert_eq!(a.inverse(), Err(Error::NoSolution));
    /// let over_q = a.map(|&entry| Fraction::from_integer(entry));
    /// assert_eq!(over_q.inverse()?.to_string(), "[[-2, 1], [3/2, -1/2]]");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSolution`] unless the determinant is a unit, [`Error::NotSquare`], or as
    /// [`hermite_form`](Self::hermite_form).
    pub fn inverse(&self) -> Result<Self, Error> {
        self.inverse_with(Effort::unlimited())
    }

    /// [`inverse`](Self::inverse) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn inverse_with(&self, effort: Effort<'_>) -> Result<Self, Error> {
        let matrix = self;
        matrix.check_square()?;
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Matrix<T>, Error> {
            let effort = &mut { effort };
            let Hermite { mut transform, form } = decomposition(matrix.admit::<W>()?, basis, effort)?;
            let [_, one] = form.constants();
            for (index, row) in transform.rows.iter_mut().enumerate().filter(|&(at, _)| form[(at, at)] != one) {
                if !form[(index, index)].is_unit() {
                    return Err(Error::NoSolution);
                }
                // A domain need not make its units canonical.
                scale(row, &exact_quotient(&one, &form[(index, index)]), effort)?;
            }
            Matrix::narrow::<W>(transform)
        })
    }

    /// The Hermite basis, in rows, of all x with A·x = 0. Costs about n³.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// assert_eq!(Matrix::from_rows([[1, 2, 3], [4, 5, 6]])?.kernel()?.to_string(), "[[1, -2, 1]]");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`hermite_decomposition`](Self::hermite_decomposition).
    pub fn kernel(&self) -> Result<Self, Error> {
        self.kernel_with(Effort::unlimited())
    }

    /// [`kernel`](Self::kernel) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn kernel_with(&self, effort: Effort<'_>) -> Result<Self, Error> {
        if self.columns == 0 {
            return Ok(Self::new(Vec::new(), 0));
        }
        check_memory::<T>(1, self.row_count())?;
        Ok(self.solve_with(&alloc::vec![T::zero(); self.row_count()], effort)?.kernel)
    }

    /// All x in the domain with A·x = b. Costs about n³.
    ///
    /// ```
    /// use euclidean_domain::{Error, LinearSolutions, Matrix};
    ///
    /// let a = Matrix::from_rows([[6, 10]])?;
    /// let LinearSolutions { solution, kernel } = a.solve(&[4])?;
    /// assert_eq!((solution, kernel.to_string()), (vec![4, -2], "[[5, -3]]".into()));
    /// assert_eq!(a.solve(&[3]), Err(Error::NoSolution));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSolution`], [`Error::WrongLength`] unless `b` has an entry for each row, or as
    /// [`hermite_decomposition`](Self::hermite_decomposition).
    pub fn solve(&self, b: &[T]) -> Result<LinearSolutions<T>, Error> {
        self.solve_with(b, Effort::unlimited())
    }

    /// [`solve`](Self::solve) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn solve_with(&self, b: &[T], effort: Effort<'_>) -> Result<LinearSolutions<T>, Error> {
        let (matrix, mut effort) = (self, effort);
        check_length(matrix.row_count(), b.len())?;
        if let Some(solution) = integer::only_solution(matrix, b, &mut effort) {
            return Ok(LinearSolutions { solution: solution?, kernel: Self::new(Vec::new(), b.len()) });
        }
        widened!(|matrix: &'a Matrix<T>, b: &'a [T], effort: Effort<'a>| -> Result<LinearSolutions<T>, Error> {
            let door = &open_door(matrix.entries().chain(b))?;
            check_workspace::<W::Wide>(matrix.columns.max(1), matrix.columns.saturating_add(b.len()))?;
            let LinearSolutions { solution, kernel } =
                solve(matrix.widen::<W>(door)?, &W::widen_all(&door.bind_all(b)), &mut { effort })?;
            Ok(LinearSolutions { solution: W::narrow_all(solution)?, kernel: Matrix::narrow::<W>(kernel)? })
        })
    }
}

/// The rows of [Aᵀ | I] span all (A·x, x). Reduced by them, (−b, 0) becomes (0, x) if it can.
fn solve<W: EuclideanDomain>(matrix: Matrix<W>, b: &[W], effort: &mut Effort<'_>) -> Result<LinearSolutions<W>, Error> {
    let ([zero, _], columns) = (matrix.constants(), matrix.columns);
    let Basis { rows, pivots } = basis(matrix.transpose().beside_identity(effort)?, effort)?;
    let mut row: Vec<W> = b.iter().map(negated).chain(core::iter::repeat_n(zero, columns)).collect();
    reduce(&mut row, &rows, &pivots, effort)?;
    let solution = row.split_off(b.len());
    if !row.iter().all(W::is_zero) {
        return Err(Error::NoSolution);
    }
    let rank = pivots.partition_point(|&pivot| pivot < b.len());
    let rows = rows.into_iter().skip(rank).map(|mut row| row.split_off(b.len())).collect();
    Ok(LinearSolutions { solution, kernel: Matrix::new(rows, columns) })
}
