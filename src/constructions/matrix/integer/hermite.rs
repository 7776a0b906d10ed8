//! The Hermite form of an integer matrix, from congruences modulo a determinant.
//!
//! Let B be the square block of the rows and columns that hold the pivots over Q, and d its determinant. An integer row
//! y lies in the lattice of the rows of B just when y·B⁻¹ is integral. That is, y·z ≡ 0 modulo d for z = d·B⁻¹·b and
//! every integer column b. Each such z is called a *condition*.
//!
//! The algorithm starts from the basis of Zⁿ and imposes the conditions of a few random b, which almost always imply
//! all the others. That is proven once the lattice has the index |d|. Then the rows outside B are added, and the
//! columns outside B are filled in from the echelon form over Q.

use alloc::vec::Vec;

use num_traits::One;

use super::cost::{Route, Sizes};
use super::echelon::{Echelon, Wanted};
use crate::constructions::matrix::Matrix;
use crate::constructions::matrix::basis::Basis;
use crate::constructions::matrix::rows::{product, scale, subtract};
use crate::domain::facts::product_cost;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd_and_s;
use crate::machine::matrix::free_columns;
use crate::machine::random::Random;
use crate::rings::integer::Integer;

/// The number of random columns b whose conditions are tried first.
const RANDOM_COLUMNS: usize = 6;
/// The adjugate and its conditions cost at least as much as this many echelon forms.
const ADJUGATE_COST: u64 = 4;

/// The nonzero rows of the Hermite form.
pub(super) fn basis(matrix: &Matrix, effort: &mut Effort<'_>) -> Result<Matrix, Error> {
    let (columns, mut random) = (matrix.columns, Random::default());
    let extended = Matrix::from_fn(matrix.row_count(), columns + RANDOM_COLUMNS, |row, column| {
        matrix.rows[row].get(column).cloned().unwrap_or_else(|| Integer::from((random.word() >> 60) as i8 - 8))
    });
    let Echelon { pivots, denominator: minor, rest } = minors(&extended, columns, effort)?;
    let (rank, free) = (pivots.len(), free_columns(&pivots, columns));
    let (rest, conditions) = rest.split_at(free.len());
    let leading = |row: usize| pivots.iter().map(|pivot| matrix[(row, pivot.column)].clone()).collect::<Vec<Integer>>();

    let mut square = Basis::new(Matrix::identity(rank).rows);
    if !restrict(&mut square, &conditions, &minor, effort)? {
        // The random conditions fall short mostly when B has many invariant factors other than 1. Those are then seldom
        // long, and the generic algorithm is faster than imposing every column of the adjugate.
        let budget = Sizes::of(matrix).worst_primes_ns().saturating_mul(ADJUGATE_COST);
        if let Some(basis) = effort.within(budget, |effort| Basis::of(matrix.rows.iter().cloned(), effort))? {
            return Ok(Matrix::new(basis.rows, columns));
        }
        let block = Matrix::new(pivots.iter().map(|pivot| leading(pivot.row)).collect(), rank);
        let adjugate = minors(&block.beside_identity(effort)?, rank, effort)?.rest;
        let is_complete = restrict(&mut square, &adjugate, &minor, effort)?;
        debug_assert!(is_complete, "the columns of the adjugate give all conditions");
    }
    for row in (0..matrix.row_count()).filter(|&row| pivots.iter().all(|pivot| pivot.row != row)) {
        square.add(leading(row), effort)?;
    }

    // Over Q, the entries of a row in the pivots' columns determine its other entries.
    let square = Matrix::new(square.rows, rank);
    let (others, mut rows) = (product(&square, &rest, effort)?, Vec::new());
    for (leading, others) in
        square.rows.into_iter().zip(others.rows.into_iter().chain(core::iter::repeat_with(Vec::new)))
    {
        effort.spend_each(others.len(), product_cost(&minor))?;
        let mut row = alloc::vec![Integer::ZERO; columns];
        pivots.iter().zip(leading).for_each(|(pivot, entry)| row[pivot.column] = entry);
        free.iter().zip(others).for_each(|(&column, entry)| row[column] = entry / &minor);
        rows.push(row);
    }
    Ok(Matrix::new(rows, columns))
}

/// The echelon form with pivots in the first `leading` columns, whose denominator is the determinant of the pivots'
/// rows and columns. Lifting would find only a divisor of that, so the primes are used.
fn minors(matrix: &Matrix, leading: usize, effort: &mut Effort<'_>) -> Result<Echelon, Error> {
    Echelon::by_images(Route::Primes, matrix, leading, Wanted::Minors, effort)
}

/// Replaces a square `basis` by that of its sublattice of all y with y·z ≡ 0 for each column z of the `conditions`.
/// Returns whether the index of that lattice has reached the magnitude of the `modulus`.
fn restrict(
    basis: &mut Basis<Integer>,
    conditions: &Matrix,
    modulus: &Integer,
    effort: &mut Effort<'_>,
) -> Result<bool, Error> {
    let modulus = modulus.abs();
    let is_complete =
        |rows: &[Vec<Integer>]| rows.iter().enumerate().map(|(at, row)| &row[at]).product::<Integer>() == modulus;
    for column in 0..conditions.columns {
        if is_complete(&basis.rows) {
            return Ok(true);
        }
        effort.spend_each(basis.rows.len(), 4 * product_cost(&modulus))?;
        let value = |row: &Vec<Integer>| {
            let terms = row.iter().zip(conditions.rows()).filter(|(entry, _)| !entry.is_zero());
            terms.map(|(entry, z)| entry * &z[column]).sum::<Integer>().rem_euclid(&modulus)
        };
        let values: Vec<Integer> = basis.rows.iter().map(value).collect();
        if cancel(&mut basis.rows, &values, &modulus, effort)? {
            basis.reduce_after_change(0..values.len(), effort)?;
        }
    }
    Ok(is_complete(&basis.rows))
}

/// A row whose value is not in the ideal that the modulus and the values of the rows below it generate. Let g be the
/// positive generator of that ideal.
struct Generator {
    row: usize,
    /// The gcd of the row's value and g.
    gcd: Integer,
    /// The Bézout coefficient with s·value ≡ `gcd` modulo g.
    s: Integer,
    /// The least positive k for which g divides k·value.
    order: Integer,
}

/// Imposes one condition z on a triangular basis. The *value* of a row y is y·z modulo the `modulus`.
///
/// Each row is replaced by its least multiple whose value the rows below can cancel, plus the combination of those rows
/// that cancels it. The basis stays triangular. Returns whether it has changed.
fn cancel(
    rows: &mut [Vec<Integer>],
    values: &[Integer],
    modulus: &Integer,
    effort: &mut Effort<'_>,
) -> Result<bool, Error> {
    let mut generators: Vec<Generator> = Vec::new();
    for (row, value) in values.iter().enumerate().rev() {
        let below = generators.last().map_or(modulus, |generator| &generator.gcd);
        if !(value % below).is_zero() {
            let (gcd, s) = gcd_and_s(value, below);
            generators.push(Generator { row, order: below / &gcd, gcd, s });
        }
    }
    let has_changed = !generators.is_empty();
    for (index, value) in values.iter().enumerate() {
        let order = generators.pop_if(|generator| generator.row == index).map_or_else(Integer::one, |own| own.order);
        let ((above, below), mut left) = (rows.split_at_mut(index + 1), value * &order);
        scale(&mut above[index], &order, effort)?;
        for Generator { row, gcd, s, order } in generators.iter().rev() {
            let negated = -(-(&left / gcd) * s).rem_euclid(order);
            subtract(&mut above[index][*row..], &negated, &below[row - index - 1][*row..], effort)?;
            if generators[0].row != *row {
                left = (left - negated * &values[*row]) % modulus;
            }
        }
    }
    Ok(has_changed)
}
