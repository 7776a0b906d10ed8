//! The kernels for matrices over Q, which clear the denominators once and then work over Z.
//!
//! Scaling a row or a column keeps the rank and the pivots, and scales the determinant and the product in a known way.
//! Only the clearing and the conversion back are generic. Everything between them is compiled once, on `Integer`.

use alloc::{vec, vec::Vec};

use super::integer::{self, Echelon, FindsPolynomial};
use super::rows::{charged_product, scale};
use super::{Matrix, cost, determinant, sparse::Sparse};
use crate::constructions::fraction::Fraction;
use crate::constructions::fraction::polynomials::parts::{cleared, scaled};
use crate::domain::facts::{bits, is_integer, product_cost};
use crate::domain::{EuclideanDomain, MatrixKernels, widening::Same};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::free_columns;
use crate::memory::check_bytes;
use crate::rings::integer::Integer;

/// The least inner dimension for which a product goes to Z. Below it, clearing denominators saves too few gcds.
const MIN_SIZE: usize = 3;

/// The check for memory before a row is cleared asks for at most this many bytes, since the bound on the size of that
/// row is mostly far too high.
const MOST_HEADROOM: u64 = 1 << 28;

type Rows<T> = [Vec<Fraction<T>>];

pub(crate) const fn kernels<T: EuclideanDomain>() -> Option<MatrixKernels<Fraction<T>>> {
    if !is_integer::<T>() {
        return None;
    }
    Some(MatrixKernels {
        product: |left, right| {
            (is_dense(left) && is_dense(right) && right.len() >= MIN_SIZE).then(|| product(left, right))
        },
        rank: |rows, effort| Some(Cleared::of(rows, effort).and_then(|cleared| cleared.rank(effort))),
        determinant: |rows, effort| Some(determinant(rows, effort)),
        echelon: |rows, effort| Some(echelon(rows, effort)),
        inverse: |_, _| None,
        characteristic: |rows, effort| Some(polynomial(rows, integer::characteristic, effort)),
        minimal: |rows, effort| Some(polynomial(rows, integer::minimal, effort)),
    })
}

fn product<T: EuclideanDomain>(left: &Rows<T>, right: &Rows<T>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    let left = Cleared::by_rows(left, &mut Effort::unlimited())?;
    let right = Cleared::by_columns(right, u64::MAX).expect("no lcm is too long");
    narrowed(left.times(&right)?)
}

fn determinant<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Fraction<T>, Error> {
    Fraction::from_rational(Cleared::of(rows, effort)?.determinant(effort)?)
}

fn echelon<T: EuclideanDomain>(rows: &Rows<T>, effort: &mut Effort<'_>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    narrowed(Cleared::of(rows, effort)?.echelon(effort)?)
}

fn polynomial<T: EuclideanDomain>(
    rows: &Rows<T>,
    find: FindsPolynomial,
    effort: &mut Effort<'_>,
) -> Result<Vec<Fraction<T>>, Error> {
    Cleared::by_rows(rows, effort)?.polynomial(find, effort)?.into_iter().map(Fraction::from_rational).collect()
}

fn narrowed<T: EuclideanDomain>(rows: Vec<Vec<Fraction>>) -> Result<Vec<Vec<Fraction<T>>>, Error> {
    rows.into_iter().map(|row| row.into_iter().map(Fraction::from_rational).collect()).collect()
}

/// Whether at least a quarter of the entries are nonzero. Otherwise an entry of a product involves far fewer
/// denominators than its row and its column have, and clearing them all would make the numbers needlessly long.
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
    /// Clears the denominators by rows, or by columns if the multipliers of the rows are long and those of the columns
    /// at most half as long.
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

    /// Clears the denominators by columns. Returns `None` if an lcm has more than `most_bits` bits.
    fn by_columns<T: EuclideanDomain>(rows: &Rows<T>, most_bits: u64) -> Option<Self> {
        let column =
            |at: usize| cleared(&rows.iter().map(|row| row[at].clone()).collect::<Vec<Fraction<T>>>(), most_bits);
        let (columns, multipliers) = (0..rows[0].len()).map(column).collect::<Option<_>>()?;
        Some(Self::of_columns(Matrix::new(columns, rows.len()), multipliers))
    }

    fn of_columns(transposed: Matrix, multipliers: Vec<Integer>) -> Self {
        Self { matrix: transposed.transpose(), multipliers, by_columns: true }
    }

    /// The product of a matrix that was cleared by rows and one that was cleared by columns.
    fn times(&self, right: &Self) -> Result<Vec<Vec<Fraction>>, Error> {
        let divided = |(row, of_row): (Vec<Integer>, &Integer)| {
            let entry = |(numerator, of_column): (Integer, &Integer)| Fraction::new(numerator, of_row * of_column);
            row.into_iter().zip(&right.multipliers).map(entry).collect()
        };
        let whole = self.matrix.checked_mul(&right.matrix)?;
        whole.rows.into_iter().zip(&self.multipliers).map(divided).collect()
    }

    fn rank(self, effort: &mut Effort<'_>) -> Result<usize, Error> {
        match Sparse::of_dense::<Integer, Same>(&self.matrix, effort)? {
            Some(sparse) => sparse.rank(effort),
            None => determinant::rank(self.matrix, effort),
        }
    }

    fn determinant(self, effort: &mut Effort<'_>) -> Result<Fraction, Error> {
        let numerator = match Sparse::of_dense::<Integer, Same>(&self.matrix, effort)? {
            Some(sparse) => sparse.determinant(effort)?,
            None => determinant::determinant(self.matrix, effort)?,
        };
        Fraction::new(numerator, charged_product(self.multipliers.into_iter(), effort)?)
    }

    /// The polynomial that `find` gives, for a square matrix that was cleared by rows.
    ///
    /// Only a common multiplier d changes the eigenvalues in a known way. It multiplies them by d, and so the k-th
    /// coefficient from the top by dᵏ.
    fn polynomial(mut self, find: FindsPolynomial, effort: &mut Effort<'_>) -> Result<Vec<Fraction>, Error> {
        let mut common = Integer::ONE;
        for multiplier in &self.multipliers {
            effort.spend(cost::of_gcd(&common, multiplier))?;
            common = crate::gcd::lcm(&common, multiplier);
        }
        for (row, multiplier) in self.matrix.rows.iter_mut().zip(&self.multipliers) {
            check_bytes((common.bits() / 8).saturating_mul(row.len()))?;
            scale(row, &(&common / multiplier), effort)?;
        }
        let (mut coefficients, mut power) = (Vec::new(), Integer::ONE);
        for numerator in find(&self.matrix, effort)?.into_iter().rev() {
            effort.spend(cost::of_gcd(&numerator, &power))?;
            coefficients.push(Fraction::new(numerator, power.clone())?);
            power *= &common;
        }
        coefficients.reverse();
        Ok(coefficients)
    }

    /// The nonzero rows of the reduced echelon form.
    fn echelon(self, effort: &mut Effort<'_>) -> Result<Vec<Vec<Fraction>>, Error> {
        let Self { matrix, multipliers, by_columns } = self;
        let columns = matrix.columns;
        let Echelon { pivots, denominator, rest } = integer::over_fractions(matrix, effort)?;
        let (free, mut form) = (free_columns(&pivots, columns), Vec::new());
        effort.spend_each(pivots.len() * free.len(), 4 * product_cost(&denominator))?;
        let numerators = rest.rows.into_iter().flatten().collect();
        let mut entries = scaled(numerators, &Fraction::new(Integer::ONE, denominator)?).into_iter();
        for pivot in pivots {
            effort.spend_each(columns, 10)?;
            let mut row = vec![Fraction::default(); columns];
            row[pivot.column] = Integer::ONE.into();
            for (&column, mut entry) in free.iter().zip(&mut entries) {
                // Scaling rows does not change the form. Scaling the columns has multiplied this entry by the
                // multiplier of its column, and divided it by that of its pivot's column.
                if by_columns && !entry.numerator().is_zero() {
                    entry *= Fraction::new(multipliers[pivot.column].clone(), multipliers[column].clone())?;
                }
                row[column] = entry;
            }
            form.push(row);
        }
        Ok(form)
    }
}
