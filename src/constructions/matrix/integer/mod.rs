//! The kernels for integer matrices: determinant, rank, echelon form over Q, Hermite form, product, and the
//! characteristic and minimal polynomials. Most of them work modulo primes, by the multimodular method or by Dixon's
//! p-adic lifting.
//!
//! The kernels are plain functions on `Matrix<Integer>`, which are compiled once. This file converts to and from any
//! *type that is Z*, such as `i64`. A function here that returns an `Option` declines with `None` if its kernel does
//! not apply, or if the generic algorithm is faster.

mod cost;
mod determinant;
mod echelon;
mod hermite;
mod lifting;
pub(super) mod product;
mod ratios;
mod source;
mod spectrum;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use super::{Matrix, basis::Basis, check_workspace, sparse::is_sparse};
use crate::domain::facts::is_integer;
use crate::domain::{EuclideanDomain, widening::Widening};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{from_integer, to_integer};
use cost::{MIN_SIZE, Route, Sizes};
pub(super) use echelon::Echelon;
use echelon::Wanted;
pub(super) use spectrum::{characteristic, minimal};

/// [`characteristic`] or [`minimal`].
pub(super) type FindsPolynomial = fn(&Matrix, &mut Effort<'_>) -> Result<Vec<Integer>, Error>;

/// Copies a matrix over a type that is Z into one of `Integer`s.
pub(super) fn integers<T: EuclideanDomain>(matrix: &Matrix<T>) -> Matrix {
    let rows = matrix.rows.iter().map(|row| integer_row(row)).collect();
    Matrix { rows, row_count: matrix.row_count, columns: matrix.columns }
}

pub(super) fn integer_row<T: EuclideanDomain>(row: &[T]) -> Vec<Integer> {
    row.iter().map(|entry| to_integer(entry).into_owned()).collect()
}

/// Converts a matrix of `Integer`s to another type that is Z. Returns [`Error::Overflow`] if an entry does not fit.
pub(super) fn narrowed<T: EuclideanDomain>(matrix: Matrix) -> Result<Matrix<T>, Error> {
    let mut rows = Vec::with_capacity(matrix.rows.len());
    for row in matrix.rows {
        rows.push(narrowed_row(row)?);
    }
    Ok(Matrix { rows, row_count: matrix.row_count, columns: matrix.columns })
}

pub(super) fn narrowed_row<T: EuclideanDomain>(values: Vec<Integer>) -> Result<Vec<T>, Error> {
    // Collecting would copy each value several times.
    let mut row = Vec::with_capacity(values.len());
    for value in values {
        row.push(from_integer(value)?);
    }
    Ok(row)
}

/// The route for a matrix over a type that is Z. Returns `None` for Bareiss's elimination, which is left to the generic
/// code.
fn modular_route<T: EuclideanDomain>(matrix: &Matrix<T>) -> Option<Route> {
    Some(Route::of(matrix)).filter(|&route| route != Route::Bareiss)
}

pub(super) fn determinant<T: EuclideanDomain>(matrix: &Matrix<T>, effort: &mut Effort<'_>) -> Option<Result<T, Error>> {
    if const { !is_integer::<T>() } {
        return None;
    }
    let route = modular_route(matrix)?;
    Some(determinant::by_route(route, integers(matrix), effort).and_then(from_integer))
}

pub(super) fn rank<T: EuclideanDomain>(matrix: &Matrix<T>, effort: &mut Effort<'_>) -> Option<Result<usize, Error>> {
    if const { !is_integer::<T>() } {
        return None;
    }
    let route = modular_route(matrix)?;
    // Each column without a pivot has to be proven dependent, and a tall matrix has the fewest.
    let tall = if matrix.row_count() < matrix.columns {
        Matrix::from_fn(matrix.columns, matrix.row_count(), |row, at| to_integer(&matrix[(at, row)]).into_owned())
    } else {
        integers(matrix)
    };
    Some(Echelon::by_images(route, &tall, tall.columns, Wanted::Rank, effort).map(|form| form.pivots.len()))
}

/// The polynomial that `find` gives for a square matrix over a type that is Z.
pub(super) fn polynomial<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    find: FindsPolynomial,
    effort: &mut Effort<'_>,
) -> Option<Result<Vec<T>, Error>> {
    if const { !is_integer::<T>() } {
        return None;
    }
    let room = check_workspace::<Integer>(matrix.columns, matrix.columns);
    Some(room.and_then(|()| find(&integers(matrix), effort)).and_then(narrowed_row))
}

/// The reduced echelon form over Q.
pub(super) fn over_fractions(matrix: Matrix, effort: &mut Effort<'_>) -> Result<Echelon, Error> {
    Echelon::by_route(Route::of(&matrix), matrix, effort)
}

/// Tries the generic algorithm for the Hermite basis on a sparse or triangular integer matrix.
///
/// With many zeros it is mostly far faster than the primes, but not always. So it gets as much effort as the primes
/// would take at worst, and `None` is returned if that runs out.
pub(super) fn basis_without_primes<T: EuclideanDomain, W: Widening<T>>(
    matrix: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Result<Option<Basis<W::Wide>>, Error> {
    if const { !is_integer::<T>() } {
        return Ok(None);
    }
    if matrix.columns.min(matrix.row_count()) < MIN_SIZE || !(is_sparse(matrix) || matrix.is_triangular()) {
        return Ok(None);
    }
    check_workspace::<W::Wide>(matrix.row_count(), matrix.columns)?;
    let rows = matrix.rows().map(|row| W::widen_all(row).into_owned());
    effort.within(Sizes::of(matrix).worst_primes_ns(), |effort| Basis::of(rows, effort))
}

/// The Hermite basis of the rows.
pub(super) fn basis<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Option<Result<Basis<T>, Error>> {
    if const { !is_integer::<T>() } {
        return None;
    }
    modular_route(matrix)?;
    let basis = hermite::basis(&integers(matrix), effort).and_then(narrowed);
    Some(basis.map(|basis| Basis::new(basis.rows)))
}

/// The solution of A·x = b over a type that is Z, if the columns of A are independent.
///
/// Returns [`Error::NoSolution`] if there is no solution over Q, or if the only one is not integral. Declines if the
/// columns are dependent, or if the generic algorithm is faster.
pub(super) fn only_solution<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    b: &[T],
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<Integer>>, Error> {
    if matrix.columns > b.len() || modular_route(matrix).is_none() {
        return Ok(None);
    }
    let equation =
        |(row, value): (&Vec<T>, &T)| row.iter().chain([value]).map(|entry| to_integer(entry).into_owned()).collect();
    let system = Matrix::new(matrix.rows.iter().zip(b).map(equation).collect(), matrix.columns + 1);
    only_solution_of_system(system, effort)
}

/// Does the work of [`only_solution`] on the augmented matrix [A | b], and is compiled once.
fn only_solution_of_system(system: Matrix, effort: &mut Effort<'_>) -> Result<Option<Vec<Integer>>, Error> {
    let unknowns = system.columns - 1;
    let Some(route) = modular_route(&system) else { return Ok(None) };
    let Echelon { pivots, denominator, rest } = Echelon::by_route(route, system, effort)?;
    if pivots.last().is_some_and(|last| last.column == unknowns) {
        return Err(Error::NoSolution);
    } else if pivots.len() < unknowns {
        return Ok(None);
    }
    let whole = |numerator: &Integer| {
        let (quotient, remainder) = numerator.div_rem(&denominator);
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::NoSolution) }
    };
    rest.entries().map(whole).collect::<Result<_, _>>().map(Some)
}
