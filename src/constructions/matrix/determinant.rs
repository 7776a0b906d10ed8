//! The determinant and the rank, by Bareiss's fraction-free elimination. Triangular and sparse matrices, and rings with
//! a kernel, take faster routes.

use alloc::vec::Vec;
use core::mem;

use super::rows::{apply, charged_product, negated, scale, subtract};
use super::sparse::{Sparse, is_sparse};
use super::{Matrix, check_pivot, integer, modular};
use crate::domain::facts::is_integer;
use crate::domain::{EuclideanDomain, exact_quotient, kernel, widening::widened};
use crate::effort::Effort;
use crate::error::Error;

impl<T: EuclideanDomain> Matrix<T> {
    /// The determinant, which is one for a matrix without entries. Costs n³. Residues may have any modulus.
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
        if let Some(determinant) = matrix.by_kernel(kernel!(T, matrices.determinant), &mut effort) {
            return determinant;
        } else if let Some(determinant) =
            matrix.is_dense_over_z().then(|| integer::determinant(matrix, &mut effort)).flatten()
        {
            return determinant;
        }
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<T, Error> {
            let effort = &mut { effort };
            let in_domain = Sparse::of_dense::<T, W>(matrix, effort).and_then(|sparse| match sparse {
                Some(sparse) => sparse.determinant(effort),
                None => determinant(matrix.admit::<W>()?, effort),
            });
            W::narrow(modular::or_with_zero_divisors::<T, W, _>(in_domain, matrix, modular::determinant, effort)?)
        })
    }

    /// Whether this is an integer matrix that is neither triangular nor sparse. The kernel for integers is then tried
    /// first, before any wide copy is made.
    fn is_dense_over_z(&self) -> bool {
        is_integer::<T>() && !self.is_triangular() && !is_sparse(self)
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
        if let Some(rank) = matrix.by_kernel(kernel!(T, matrices.rank), &mut effort) {
            return rank;
        } else if let Some(rank) = matrix.is_dense_over_z().then(|| integer::rank(matrix, &mut effort)).flatten() {
            return rank;
        }
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<usize, Error> {
            let effort = &mut { effort };
            match Sparse::of_dense::<T, W>(matrix, effort)? {
                Some(sparse) => sparse.rank(effort),
                None => rank(matrix.admit::<W>()?, effort),
            }
        })
    }
}

pub(super) fn determinant<W: EuclideanDomain>(mut matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<W, Error> {
    if matrix.columns > 2 && matrix.is_triangular() {
        return charged_product(matrix.rows.into_iter().enumerate().map(|(at, mut row)| row.swap_remove(at)), effort);
    }
    let found = matrix.by_kernel(kernel!(W, matrices.determinant), effort);
    found.or_else(|| integer::determinant(&matrix, effort)).unwrap_or_else(|| by_elimination(&mut matrix, effort))
}

/// The determinant of a square matrix by Bareiss's elimination, without any shortcut.
pub(super) fn by_elimination<W: EuclideanDomain>(matrix: &mut Matrix<W>, effort: &mut Effort<'_>) -> Result<W, Error> {
    let (rank, minor) = eliminate(matrix, effort)?;
    // The difference is a zero that has the ring of the entries.
    Ok(if rank == matrix.columns { minor } else { minor.clone() - minor })
}

pub(super) fn rank<W: EuclideanDomain>(mut matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<usize, Error> {
    let size = matrix.rows.len().min(matrix.columns);
    if size > 2 && matrix.is_triangular() && (0..size).all(|at| check_pivot(&matrix[(at, at)]).is_ok()) {
        return Ok(size);
    }
    let found = matrix.by_kernel(kernel!(W, matrices.rank), effort).or_else(|| integer::rank(&matrix, effort));
    found.unwrap_or_else(|| Ok(eliminate(&mut matrix, effort)?.0))
}

/// Brings the `matrix` to an echelon form by Bareiss's elimination. Returns the rank and a nonzero minor of that size,
/// which for a square matrix of full rank is the determinant.
///
/// Every entry on the way is a minor too, up to a unit, so each division is exact.
pub(super) fn eliminate<W: EuclideanDomain>(
    matrix: &mut Matrix<W>,
    effort: &mut Effort<'_>,
) -> Result<(usize, W), Error> {
    let ([_, mut minor], mut rank, mut is_odd) = (matrix.constants(), 0, false);
    let mut units = minor.clone();
    // A matrix without rows takes no memory, so it may have more columns than a loop could visit.
    for column in 0..matrix.rows.first().map_or(0, Vec::len) {
        let rest = &mut matrix.rows[rank..];
        let Some(found) = rest.iter().position(|row| !row[column].is_zero()) else { continue };
        rest.swap(0, found);
        let (top, below) = rest.split_first_mut().expect("a row was found");
        check_pivot(&top[column])?;
        (rank, is_odd) = (rank + 1, is_odd ^ (found > 0));
        // Where dividing by a unit cannot make entries grow, as in a finite field, Gauss's step is used. It takes one
        // product for each entry, and Bareiss's takes three.
        if const { W::FACTS.has_finite_quotients } && minor.is_one() && top[column].is_unit() && below.len() > 1 {
            let inverse = exact_quotient(&W::one(), &top[column]);
            for row in below.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = row[column].clone() * inverse.clone();
                subtract(&mut row[column..], &factor, &top[column..], effort)?;
            }
            units = units * top[column].clone();
            continue;
        }
        // In a field, one inverse serves for all the divisions.
        let inverse = minor.is_unit().then(|| exact_quotient(&W::one(), &minor));
        for row in below {
            let (factor, tail) = (mem::replace(&mut row[column], W::zero()), &mut row[column + 1..]);
            effort.spend_each(tail.len(), 2)?;
            scale(tail, &top[column], effort)?;
            subtract(tail, &factor, &top[column + 1..], effort)?;
            match &inverse {
                Some(inverse) => scale(tail, inverse, effort)?,
                None => apply(tail, &minor, effort, |entry| exact_quotient(entry, &minor))?,
            }
        }
        minor = top[column].clone();
    }
    Ok((rank, minor * if is_odd { negated(&units) } else { units }))
}
