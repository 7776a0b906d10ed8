//! The kernels for integer matrices. Each declines where the generic algorithm is faster.

mod echelon;
mod hermite;
mod lifting;
mod modulo_prime;

use alloc::vec::Vec;

use super::{Matrix, basis::Basis, check_workspace};
use crate::domain::EuclideanDomain;
use crate::domain::facts::is_integer;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{as_integer, from_integer};
use echelon::{Echelon, Wanted};

/// The fewest rows and columns for which primes pay.
const MIN_SIZE: usize = 6;
/// The most bits of an entry, for each row or column. The number of primes and the cost of each grow with them.
const BITS_PER_SIZE: usize = 64;

fn suitable<T: EuclideanDomain>(matrix: &Matrix<T>) -> Option<Matrix> {
    let size = matrix.columns.min(matrix.row_count());
    // The kernels keep twice as many copies as the generic algorithm.
    let has_room = || check_workspace::<Integer>(matrix.row_count(), 2 * matrix.columns).is_ok();
    let integers = (is_integer::<T>() && size >= MIN_SIZE && has_room()).then(|| matrix.map(integer))?;
    let is_short = integers.entries().all(|entry| entry.bits() <= BITS_PER_SIZE * size);
    is_short.then_some(integers)
}

fn integer<T: EuclideanDomain>(value: &T) -> Integer {
    as_integer(value).expect("the type is Z")
}

fn converted<T: EuclideanDomain>(values: Vec<Integer>) -> Result<Vec<T>, Error> {
    values.iter().map(from_integer).collect()
}

pub(super) fn determinant<T: EuclideanDomain>(matrix: &Matrix<T>, effort: &mut Effort<'_>) -> Option<Result<T, Error>> {
    let echelon = Echelon::of(&suitable(matrix)?, matrix.columns, Wanted::Minor, effort);
    Some(echelon.and_then(|Echelon { pivots, minor, .. }| {
        let inversions = |(index, pivot): (usize, &modulo_prime::Pivot)| {
            pivots[..index].iter().filter(|earlier| earlier.row > pivot.row).count()
        };
        let is_odd = pivots.iter().enumerate().map(inversions).sum::<usize>() % 2 == 1;
        from_integer(&if pivots.len() == matrix.columns { minor.negated_if(is_odd) } else { Integer::ZERO })
    }))
}

pub(super) fn rank<T: EuclideanDomain>(matrix: &Matrix<T>, effort: &mut Effort<'_>) -> Option<Result<usize, Error>> {
    Some(Echelon::of(&suitable(matrix)?, matrix.columns, Wanted::Rank, effort).map(|echelon| echelon.pivots.len()))
}

pub(super) fn basis<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Option<Result<Basis<T>, Error>> {
    Some(hermite::basis(&suitable(matrix)?, effort).and_then(|Basis { rows, pivots }| {
        Ok(Basis { rows: rows.into_iter().map(converted).collect::<Result<_, _>>()?, pivots })
    }))
}

/// For a square matrix that is seen to be regular.
pub(super) fn only_solution<T: EuclideanDomain>(
    matrix: &Matrix<T>,
    b: &[T],
    effort: &mut Effort<'_>,
) -> Option<Result<Vec<T>, Error>> {
    matrix.check_square().ok()?;
    let (matrix, b) = (suitable(matrix)?, b.iter().map(integer).collect());
    lifting::solve(&matrix, b, effort).transpose().map(|solution| solution.and_then(converted))
}
