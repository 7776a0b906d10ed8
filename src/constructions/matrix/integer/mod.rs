//! The kernels for integer matrices. Each declines where the generic algorithm is faster.

mod cost;
mod determinant;
mod echelon;
mod hermite;
mod lifting;
mod primes;
pub(super) mod product;
mod ratios;
mod source;

use alloc::vec::Vec;

use super::{Matrix, basis::Basis, check_workspace, sparse::is_sparse};
use crate::domain::facts::{bits, is_integer};
use crate::domain::{EuclideanDomain, widening::Widening};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{from_integer, to_integer};
use cost::Sizes;
pub(super) use echelon::Echelon;
use echelon::Wanted;

/// The fewest rows and columns for which primes pay.
const MIN_SIZE: usize = 6;
/// With no more bits in an entry for each row or column, primes pay for sure.
const BITS_PER_SIZE: u64 = 64;

fn suits_primes<T: EuclideanDomain>(matrix: &Matrix<T>) -> bool {
    let size = matrix.columns.min(matrix.row_count());
    let is_short = || matrix.entries().all(|entry| bits(entry) <= BITS_PER_SIZE * size as u64);
    is_integer::<T>()
        && size >= MIN_SIZE
        // The kernels keep twice as many copies as the generic algorithm.
        && check_workspace::<Integer>(matrix.row_count(), 2 * matrix.columns).is_ok()
        && (is_short() || Sizes::of(matrix).favour_primes())
}

#[inline(always)]
fn integer<T: EuclideanDomain>(value: &T) -> Integer {
    to_integer(value).into_owned()
}

fn converted<T: EuclideanDomain>(values: Vec<Integer>) -> Result<Vec<T>, Error> {
    // Collecting would copy each value several times.
    let mut converted = Vec::with_capacity(values.len());
    for value in values {
        converted.push(from_integer(value)?);
    }
    Ok(converted)
}

fn integers<T: EuclideanDomain>(matrix: &Matrix<T>) -> Matrix {
    Matrix::new(matrix.rows().map(|row| row.iter().map(integer).collect()).collect(), matrix.columns)
}

pub(super) fn determinant<T: EuclideanDomain>(matrix: &Matrix<T>, effort: &mut Effort<'_>) -> Option<Result<T, Error>> {
    suits_primes(matrix).then(|| from_integer(determinant::of(&integers(matrix), effort)?))
}

pub(super) fn rank<T: EuclideanDomain>(matrix: &Matrix<T>, effort: &mut Effort<'_>) -> Option<Result<usize, Error>> {
    suits_primes(matrix).then(|| {
        // A tall matrix has the fewest columns to account for.
        let tall = match (matrix.row_count(), matrix.columns) {
            (rows, columns) if rows < columns => Matrix::from_fn(columns, rows, |row, at| integer(&matrix[(at, row)])),
            _ => integers(matrix),
        };
        Ok(Echelon::of(&tall, tall.columns, Wanted::Rank, effort)?.pivots.len())
    })
}

/// The reduced echelon form over Q.
#[inline]
pub(super) fn over_fractions(matrix: Matrix, effort: &mut Effort<'_>) -> Result<Echelon, Error> {
    if suits_primes(&matrix) {
        Echelon::of(&matrix, matrix.columns, Wanted::Ratios, effort)
    } else {
        Echelon::without_primes(matrix, effort)
    }
}

/// With many zeros the generic algorithm is mostly far faster, so it gets as much effort as the primes would take.
pub(super) fn basis_without_primes<T: EuclideanDomain, W: Widening<T>>(
    matrix: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Result<Option<Basis<W::Wide>>, Error> {
    if !is_integer::<T>()
        || matrix.columns.min(matrix.row_count()) < MIN_SIZE
        || !(is_sparse(matrix) || matrix.is_triangular())
    {
        return Ok(None);
    }
    check_workspace::<W::Wide>(matrix.row_count(), matrix.columns)?;
    let rows = matrix.rows().map(|row| W::widen_all(row).into_owned());
    effort.within(Sizes::of(matrix).by_primes(), |effort| Basis::of(rows, effort))
}

pub(super) fn basis<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Option<Result<Basis<T>, Error>> {
    suits_primes(matrix).then(|| {
        let rows = hermite::basis(&integers(matrix), effort)?;
        Ok(Basis::new(rows.into_iter().map(converted).collect::<Result<_, _>>()?))
    })
}

/// For a matrix whose columns are seen to be independent, or a system that has no solution even over Q.
pub(super) fn only_solution<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    b: &[T],
    effort: &mut Effort<'_>,
) -> Option<Result<Vec<T>, Error>> {
    let unknowns = matrix.columns;
    if !suits_primes(matrix) || unknowns > b.len() {
        return None;
    }
    let system = Matrix::from_fn(b.len(), unknowns + 1, |row, at| integer(matrix.rows[row].get(at).unwrap_or(&b[row])));
    match suits_primes(&system).then(|| Echelon::of(&system, unknowns + 1, Wanted::Ratios, effort))? {
        Ok(echelon) if echelon.pivots.last().is_some_and(|last| last.column == unknowns) => {
            Some(Err(Error::NoSolution))
        }
        Ok(Echelon { pivots, denominator, rest }) => (pivots.len() == unknowns).then(|| {
            let (solution, remainders): (Vec<Integer>, Vec<Integer>) =
                rest.entries().map(|entry| entry.div_rem(&denominator)).unzip();
            if remainders.iter().all(Integer::is_zero) { converted(solution) } else { Err(Error::NoSolution) }
        }),
        Err(error) => Some(Err(error)),
    }
}
