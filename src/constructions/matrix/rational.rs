//! Matrices over Q, which go to Z with their denominators cleared once.

use alloc::{vec, vec::Vec};

use super::integer::{self, Echelon};
use super::rows::charged_product;
use super::{Matrix, determinant, memory::check_bytes, sparse::Sparse};
use crate::constructions::fraction::Fraction;
use crate::constructions::fraction::polynomials::parts::{cleared, scaled};
use crate::domain::facts::{bits, is_integer, product_cost};
use crate::domain::{EuclideanDomain, MatrixKernels, widening::Same};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::free_columns;
use crate::rings::integer::Integer;

/// With fewer terms in each entry of a product there are too few gcds to spare.
const MIN_SIZE: usize = 3;

/// The most bytes that must be free before a row is cleared. The bound on its size is mostly far too high.
const MOST_HEADROOM: u64 = 1 << 28;

type Rows<T> = [Vec<Fraction<T>>];

pub(crate) const fn kernels<T: EuclideanDomain>() -> MatrixKernels<Fraction<T>> {
    if !is_integer::<T>() {
        return MatrixKernels::NONE;
    }
    MatrixKernels {
        product: Some(|left, right| {
            (is_dense(left) && is_dense(right) && right.len() >= MIN_SIZE).then(|| product(left, right))
        }),
        rank: Some(|rows, effort| Some(rank(rows, effort))),
        determinant: Some(|rows, effort| Some(determinant(rows, effort))),
        echelon: Some(|rows, effort| Some(echelon(rows, effort))),
        eliminator: None,
    }
}

/// Otherwise an entry of a product has far fewer denominators than its row and its column.
fn is_dense<T: EuclideanDomain>(rows: &Rows<T>) -> bool {
    4 * rows.iter().flatten().filter(|entry| !entry.numerator().is_zero()).count() >= rows.len() * rows[0].len()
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
        let by_rows = Self::by_rows(rows, effort)?;
        let mean_bits = by_rows.multipliers.iter().map(Integer::bits).sum::<usize>() / rows.len();
        Ok((mean_bits > 32).then(|| Self::by_columns(rows, mean_bits as u64 / 2)).flatten().unwrap_or(by_rows))
    }

    fn by_rows<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (mut whole, mut multipliers) = (Vec::new(), Vec::new());
        for row in rows {
            // The lcm has at most the bits of all denominators, and each entry may get that long.
            let most_bits: u64 = row.iter().map(|entry| bits(entry.denominator())).sum();
            effort.spend_each(row.len(), 100 + most_bits / 16)?;
            check_bytes((most_bits / 8).saturating_mul(row.len() as u64).min(MOST_HEADROOM) as usize)?;
            let (row, multiplier) = cleared(row, u64::MAX).expect("the parts are integers");
            whole.push(row);
            multipliers.push(multiplier);
        }
        Ok(Self { matrix: Matrix::new(whole, rows[0].len()), multipliers, by_columns: false })
    }

    /// `None` if an lcm has more than `most_bits`.
    fn by_columns<T: EuclideanDomain>(rows: &Rows<T>, most_bits: u64) -> Option<Self> {
        let column =
            |at: usize| cleared(&rows.iter().map(|row| row[at].clone()).collect::<Vec<Fraction<T>>>(), most_bits);
        let (columns, multipliers) = (0..rows[0].len()).map(column).collect::<Option<_>>()?;
        Some(Self { matrix: Matrix::new(columns, rows.len()).transpose(), multipliers, by_columns: true })
    }
}

fn product<T: EuclideanDomain>(left: &Rows<T>, right: &Rows<T>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    let left = Cleared::by_rows(left, &mut Effort::unlimited())?;
    let right = Cleared::by_columns(right, u64::MAX).expect("the parts are integers");
    let divided = |(row, first): (Vec<Integer>, &Integer)| {
        let entry = |(numerator, second): (Integer, &Integer)| {
            Fraction::from_rational(Fraction::new(numerator, first * second)?)
        };
        row.into_iter().zip(&right.multipliers).map(entry).collect()
    };
    left.matrix.checked_mul(&right.matrix)?.rows.into_iter().zip(&left.multipliers).map(divided).collect()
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
    Fraction::from_rational(Fraction::new(numerator, charged_product(multipliers.into_iter(), effort)?)?)
}

fn echelon<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    let Cleared { matrix, multipliers, by_columns } = Cleared::of(rows, effort)?;
    let columns = matrix.columns;
    let Echelon { pivots, denominator, rest } = integer::over_fractions(matrix, effort)?;
    let (free, mut form) = (free_columns(&pivots, columns), Vec::new());
    effort.spend_each(pivots.len() * free.len(), 4 * product_cost(&denominator))?;
    let mut entries =
        scaled(rest.rows.into_iter().flatten().collect(), &Fraction::new(Integer::ONE, denominator)?).into_iter();
    for pivot in pivots {
        effort.spend_each(columns, 10)?;
        let mut row = vec![Fraction::default(); columns];
        row[pivot.column] = T::one().into();
        for (&column, mut entry) in free.iter().zip(&mut entries) {
            if by_columns && !entry.numerator().is_zero() {
                entry *= Fraction::new(multipliers[pivot.column].clone(), multipliers[column].clone())?;
            }
            row[column] = Fraction::from_rational(entry)?;
        }
        form.push(row);
    }
    Ok(form)
}
