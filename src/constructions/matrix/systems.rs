//! Inverses, kernels and linear systems. An inverse is read off the Hermite form of [A | I], and the solutions of A·x =
//! b off that of [Aᵀ | I].
//!
//! Over a field a system needs less: the reduced echelon form of [A | b], as in Gauss–Jordan elimination.

use alloc::vec::Vec;

use super::basis::Basis;
use super::hermite::{Hermite, basis, decomposition};
use super::rows::{negated, scale};
use super::{Matrix, check_length, check_memory, check_workspace, integer, modular, ring_for_elimination};
use crate::domain::facts::{has_parameter, is_integer};
use crate::domain::operands::{CommonRing, NO_FIELD};
use crate::domain::widening::{Widening, widened};
use crate::domain::{EuclideanDomain, exact_quotient};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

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
    /// Residues may have any modulus.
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
            let in_domain = matrix.admit::<W>().and_then(|wide| inverse(wide, effort));
            Matrix::narrow::<W>(modular::or_with_zero_divisors::<T, W, _>(in_domain, matrix, modular::inverse, effort)?)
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
    #[doc(alias = "nullspace")]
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
        if const { is_integer::<T>() } {
            return solve_over_integers(matrix, b, &mut effort);
        }
        widened!(|matrix: &'a Matrix<T>, b: &'a [T], effort: Effort<'a>| -> Result<LinearSolutions<T>, Error> {
            let (common_ring, effort) = (&ring_for_elimination(matrix.entries().chain(b))?, &mut { effort });
            check_system_workspace::<W::Wide>(matrix.columns, b.len())?;
            let b = common_ring.bind_all(b);
            let b = W::widen_all(&b);
            if const { T::FACTS.is_field && !has_parameter::<T>() } {
                return solve_over_field(matrix.widen::<W>(common_ring)?, &b, effort)?.narrow::<T, W>();
            }
            if const { T::FACTS.is_field } || const { !T::FACTS.is_built_in } && seems_to_be_over_field(matrix) {
                match solve_over_field(matrix.widen::<W>(common_ring)?, &b, effort) {
                    // A pivot was no unit, or was a constant without a ring. The other route meets other pivots.
                    Err(Error::InvalidArgument(_)) => {}
                    solutions => return solutions?.narrow::<T, W>(),
                }
            }
            solve_in_domain(&matrix.widen::<W>(common_ring)?, &b, effort)?.narrow::<T, W>()
        })
    }
}

fn check_system_workspace<W>(unknowns: usize, equations: usize) -> Result<(), Error> {
    check_workspace::<W>(unknowns.max(1), unknowns.saturating_add(equations))
}

/// Guesses whether a user's ring is a field in which every nonzero value normalises to one. No fact tells that.
///
/// The guess is that an entry e and e − 1 both normalise to one, which no e does in Z or Z\[i\]. A wrong guess only
/// costs time, since [`solve_over_field`] checks its pivots.
fn seems_to_be_over_field<T: EuclideanDomain>(matrix: &Matrix<T>) -> bool {
    let Some(entry) = matrix.entries().find(|entry| !entry.is_zero() && !entry.is_one()) else { return false };
    entry.canonical().is_one() && (entry.clone() - T::one()).canonical().is_one()
}

/// The solutions over a type that is Z. This only converts, so that the work is compiled once for all such types.
fn solve_over_integers<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    b: &[T],
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<T>, Error> {
    let found = match integer::only_solution(matrix, b, effort)? {
        Some(solution) => LinearSolutions { solution, kernel: Matrix::new(Vec::new(), matrix.columns) },
        None => {
            check_system_workspace::<Integer>(matrix.columns, b.len())?;
            check_workspace::<Integer>(matrix.rows.len(), matrix.columns)?;
            solve_in_integers(&integer::integers(matrix), &integer::integer_row(b), effort)?
        }
    };
    found.narrowed()
}

/// The instance of [`solve_in_domain`] that is compiled with this crate.
#[inline(never)]
fn solve_in_integers(
    matrix: &Matrix,
    b: &[Integer],
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<Integer>, Error> {
    solve_in_domain(matrix, b, effort)
}

/// The solutions in any domain, from the Hermite form of [Aᵀ | I].
fn solve_in_domain<W: EuclideanDomain>(
    matrix: &Matrix<W>,
    b: &[W],
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<W>, Error> {
    let graph = basis(matrix.transpose().beside_identity(effort)?, effort)?;
    solve(&graph, matrix.columns, b, effort)
}

impl LinearSolutions<Integer> {
    /// Converts the solutions to another type that is Z.
    pub(super) fn narrowed<T: EuclideanDomain>(self) -> Result<LinearSolutions<T>, Error> {
        Ok(LinearSolutions { solution: integer::narrowed_row(self.solution)?, kernel: integer::narrowed(self.kernel)? })
    }
}

impl<Wide: EuclideanDomain> LinearSolutions<Wide> {
    pub(super) fn narrow<T: EuclideanDomain, W: Widening<T, Wide = Wide>>(self) -> Result<LinearSolutions<T>, Error> {
        Ok(LinearSolutions { solution: W::narrow_all(self.solution)?, kernel: Matrix::narrow::<W>(self.kernel)? })
    }
}

fn inverse<W: EuclideanDomain>(matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Matrix<W>, Error> {
    let Hermite { mut transform, form } = decomposition(matrix, basis, effort)?;
    let [_, one] = form.constants();
    for (index, row) in transform.rows.iter_mut().enumerate().filter(|&(at, _)| form[(at, at)] != one) {
        if !form[(index, index)].is_unit() {
            return Err(Error::NoSolution);
        }
        // A domain need not make its units canonical.
        scale(row, &exact_quotient(&one, &form[(index, index)]), effort)?;
    }
    Ok(transform)
}

/// Solves A·x = b, given the Hermite `basis` of all rows (A·x, x). Reducing (−b, 0) by it gives (0, x) for a solution
/// x, if there is one. The rows of the basis that have the form (0, x) give the kernel.
pub(super) fn solve<W: EuclideanDomain>(
    basis: &Basis<W>,
    unknowns: usize,
    b: &[W],
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<W>, Error> {
    let zero = CommonRing::unchecked(basis.rows.iter().flatten()).bind(&W::zero()).into_owned();
    let mut row: Vec<W> = b.iter().map(negated).chain(core::iter::repeat_n(zero, unknowns)).collect();
    basis.reduce(&mut row, effort)?;
    let solution = row.split_off(b.len());
    if !row.iter().all(W::is_zero) {
        return Err(Error::NoSolution);
    }
    let rank = basis.pivots.partition_point(|&pivot| pivot < b.len());
    let rows = basis.rows[rank..].iter().map(|row| row[b.len()..].to_vec()).collect();
    Ok(LinearSolutions { solution, kernel: Matrix::new(rows, unknowns) })
}

/// Solves A·x = b from the reduced echelon form of [A | b]. The unknowns are taken in reverse order, so that each free
/// one is the pivot of a row of the kernel, which is then in Hermite form.
///
/// That holds in any domain if every pivot of the form is one. If not, this returns [`NO_FIELD`].
pub(super) fn solve_over_field<W: EuclideanDomain>(
    mut matrix: Matrix<W>,
    b: &[W],
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<W>, Error> {
    let unknowns = matrix.columns;
    matrix.rows.resize_with(b.len(), Vec::new);
    for (row, value) in matrix.rows.iter_mut().zip(b) {
        row.reverse();
        row.push(value.clone());
    }
    let system = Matrix::new(matrix.rows, unknowns + 1);
    let [zero, one] = system.constants();
    let Basis { rows, pivots, .. } = basis(system, effort)?;
    if pivots.last() == Some(&unknowns) {
        return Err(Error::NoSolution);
    } else if rows.iter().zip(&pivots).any(|(row, &pivot)| row[pivot] != one) {
        return Err(NO_FIELD);
    }
    let at_pivots = |entry: &dyn Fn(&[W]) -> W| {
        let mut vector = alloc::vec![zero.clone(); unknowns];
        rows.iter().zip(&pivots).for_each(|(row, pivot)| vector[unknowns - 1 - pivot] = entry(row));
        vector
    };
    let mut kernel = Vec::new();
    // Modulo 1, one is zero and the kernel has no row.
    for free in (0..unknowns).rev().filter(|column| pivots.binary_search(column).is_err() && !one.is_zero()) {
        effort.spend_each(unknowns, 10)?;
        let mut row = at_pivots(&|row| negated(&row[free]));
        row[unknowns - 1 - free] = one.clone();
        kernel.push(row);
    }
    Ok(LinearSolutions { solution: at_pivots(&|row| row[unknowns].clone()), kernel: Matrix::new(kernel, unknowns) })
}
