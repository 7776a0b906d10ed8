//! Matrices over Q, which go to Z with their denominators cleared once.

use alloc::{vec, vec::Vec};

use super::integer::{self, Echelon, free_columns};
use super::rows::charged_product;
use super::{Matrix, check_workspace, determinant, sparse::Sparse};
use crate::constructions::fraction::Fraction;
use crate::domain::facts::{is_integer, product_cost};
use crate::domain::{EuclideanDomain, MatrixKernels, widening::Same};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{as_integer, from_integer};

/// With fewer rows or columns there are too few gcds to spare.
const MIN_SIZE: usize = 3;

type Rows<T> = [Vec<Fraction<T>>];

pub(crate) const fn kernels<T: EuclideanDomain>() -> MatrixKernels<Fraction<T>> {
    if !is_integer::<T>() {
        return MatrixKernels::NONE;
    }
    MatrixKernels {
        product: Some(|left, right| {
            (is_dense(left) && is_dense(right) && right.len() >= MIN_SIZE).then(|| product(left, right))
        }),
        rank: Some(|rows, effort| is_large(rows).then(|| rank(rows, effort))),
        determinant: Some(|rows, effort| is_large(rows).then(|| determinant(rows, effort))),
        echelon: Some(|rows, effort| is_large(rows).then(|| echelon(rows, effort))),
        eliminator: None,
    }
}

fn is_large<T>(rows: &Rows<T>) -> bool {
    rows.len().min(rows[0].len()) >= MIN_SIZE
}

/// Otherwise an entry of a product has far fewer denominators than its row and its column.
fn is_dense<T: EuclideanDomain>(rows: &Rows<T>) -> bool {
    4 * rows.iter().flatten().filter(|entry| !entry.numerator().is_zero()).count() >= rows.len() * rows[0].len()
}

fn integer<T: EuclideanDomain>(value: &T) -> Integer {
    as_integer(value).expect("the type is Z")
}

/// numerator/denominator, whose common factors all divide `shared`.
fn fraction<T: EuclideanDomain>(
    numerator: &Integer,
    denominator: &Integer,
    shared: &Integer,
) -> Result<Fraction<T>, Error> {
    if numerator.is_zero() {
        return Ok(Fraction::default());
    }
    let common = gcd(numerator, shared);
    Ok(Fraction::of_coprime(from_integer(&(numerator / &common))?, from_integer(&(denominator / &common))?))
}

/// A matrix whose rows, or columns, were each multiplied by the lcm of their denominators.
struct Cleared {
    matrix: Matrix,
    multipliers: Vec<Integer>,
    by_columns: bool,
}

impl Cleared {
    /// By rows, unless columns make it far shorter.
    fn of<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let of_rows = multipliers(rows, false, usize::MAX, effort)?;
        let mean_bits = of_rows.iter().map(Integer::bits).sum::<usize>() / rows.len();
        let of_columns = multipliers(rows, true, mean_bits / 2 * rows[0].len(), effort)?;
        let by_columns = !of_columns.is_empty();
        Self::with(rows, if by_columns { of_columns } else { of_rows }, by_columns)
    }

    fn with<T: EuclideanDomain>(rows: &Rows<T>, multipliers: Vec<Integer>, by_columns: bool) -> Result<Self, Error> {
        check_workspace::<Integer>(
            rows.len(),
            rows[0].len() * (1 + multipliers.iter().map(Integer::bits).sum::<usize>() / multipliers.len() / 256),
        )?;
        let matrix = Matrix::from_fn(rows.len(), rows[0].len(), |row, column| {
            let (entry, multiplier) = (&rows[row][column], &multipliers[if by_columns { column } else { row }]);
            let numerator = integer(entry.numerator());
            if numerator.is_zero() { numerator } else { multiplier / integer(entry.denominator()) * numerator }
        });
        Ok(Self { matrix, multipliers, by_columns })
    }
}

/// The lcm of the denominators in each row or column, or nothing if they have more than `most_bits` in all.
fn multipliers<T: EuclideanDomain>(
    rows: &Rows<T>,
    by_columns: bool,
    most_bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Vec<Integer>, Error> {
    let mut multipliers = vec![Integer::ONE; if by_columns { rows[0].len() } else { rows.len() }];
    for (row, entries) in rows.iter().enumerate() {
        for (column, entry) in entries.iter().enumerate().filter(|(_, entry)| !entry.denominator().is_one()) {
            let (multiplier, denominator) =
                (&mut multipliers[if by_columns { column } else { row }], integer(entry.denominator()));
            if *multiplier != denominator {
                effort.spend(100 + 10 * product_cost(&denominator))?;
                *multiplier *= &denominator / gcd(multiplier, &denominator);
            }
        }
        if most_bits < usize::MAX && multipliers.iter().map(Integer::bits).sum::<usize>() > most_bits {
            return Ok(Vec::new());
        }
    }
    Ok(multipliers)
}

fn product<T: EuclideanDomain>(left: &Rows<T>, right: &Rows<T>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    let cleared = |rows: &Rows<T>, by_columns: bool| {
        Cleared::with(rows, multipliers(rows, by_columns, usize::MAX, &mut Effort::unlimited())?, by_columns)
    };
    let (left, right) = (cleared(left, false)?, cleared(right, true)?);
    let divided = |(row, first): (&Vec<Integer>, &Integer)| {
        let entry = |(numerator, denominator): (&Integer, Integer)| fraction(numerator, &denominator, &denominator);
        row.iter().zip(right.multipliers.iter().map(|second| first * second)).map(entry).collect()
    };
    left.matrix.checked_mul(&right.matrix)?.rows.iter().zip(&left.multipliers).map(divided).collect()
}

fn rank<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<usize, Error> {
    let matrix = Cleared::of(rows, effort)?.matrix;
    match Sparse::of_dense::<Integer, Same>(&matrix, effort)? {
        Some(sparse) => sparse.rank(effort),
        None => determinant::rank(matrix, effort),
    }
}

fn determinant<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Fraction<T>, Error> {
    let Cleared { matrix, multipliers, .. } = Cleared::of(rows, effort)?;
    let numerator = match Sparse::of_dense::<Integer, Same>(&matrix, effort)? {
        Some(sparse) => sparse.determinant(effort)?,
        None => determinant::determinant(matrix, effort)?,
    };
    let denominator = charged_product(multipliers.into_iter(), effort)?;
    fraction(&numerator, &denominator, &denominator)
}

fn echelon<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    let Cleared { matrix, multipliers, by_columns } = Cleared::of(rows, effort)?;
    let columns = matrix.columns;
    let Echelon { pivots, denominator, rest } = integer::over_fractions(matrix, effort)?;
    let (free, mut form) = (free_columns(&pivots, columns), Vec::new());
    // A lone column shares the work in the same way as a row.
    let of_column = (free.len() == 1).then(|| shared_factors(rest.entries(), &denominator));
    for (index, pivot) in pivots.iter().enumerate() {
        let (numerators, mut row) =
            (rest.rows.get(index).map_or(&[][..], Vec::as_slice), vec![Fraction::default(); columns]);
        effort.spend_each(columns, 10 + 4 * product_cost(&denominator))?;
        let shared = of_column.clone().unwrap_or_else(|| shared_factors(numerators.iter(), &denominator));
        row[pivot.column] = T::one().into();
        for (&column, numerator) in free.iter().zip(numerators) {
            row[column] = fraction(numerator, &denominator, &shared)?;
            if by_columns && !numerator.is_zero() {
                row[column] *= fraction(&multipliers[pivot.column], &multipliers[column], &multipliers[column])?;
            }
        }
        form.push(row);
    }
    Ok(form)
}

/// A divisor of the denominator that has all it shares with any numerator. Long products are cheaper than gcds.
fn shared_factors<'a>(numerators: impl Iterator<Item = &'a Integer>, denominator: &Integer) -> Integer {
    if denominator.bits() < 256 {
        return denominator.clone();
    }
    let nonzero = numerators.filter(|numerator| !numerator.is_zero());
    gcd(&nonzero.fold(Integer::ONE, |product, numerator| product * numerator % denominator), denominator)
}
