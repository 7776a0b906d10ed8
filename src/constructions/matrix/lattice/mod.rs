//! Lattice reduction, after Lenstra, Lenstra and Lovász.
//!
//! Rows change only by exact steps. Floating point chooses the steps (`floating`), and rigorous bounds then prove
//! that the rows are reduced (`proof`). If the proof fails, both are repeated with 125 bits in place of 53 (`wide`).
//! If it fails again, a reduction without rounding finishes the work (`exact`).
//!
//! All of it runs on `Integer`, and is compiled once. The public methods only convert the entries.

mod double_double;
mod exact;
mod floating;
mod long_row;
mod proof;
mod real;
mod schnorr_euchner;
mod short_row;
#[cfg(test)]
mod tests;
mod triangular;
mod wide;

use alloc::vec::Vec;

use super::integer::{integers, narrowed};
use super::{Matrix, check_workspace};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::types::IntegerType;
use proof::{Bounds, Precision};

/// A reduced basis with its transform: `transform·A` is the `basis` with zero rows below it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Lll<T> {
    /// Square, with the determinant ±1.
    pub transform: Matrix<T>,
    /// As [`Matrix::lll_basis`].
    pub basis: Matrix<T>,
}

/// For [`Integer`] and the signed primitives.
impl<T: IntegerType> Matrix<T> {
    /// Short and nearly orthogonal rows with the same integer combinations as these: an LLL-reduced basis.
    ///
    /// The rows may be dependent or zero; the basis has as many as the rank. Its Gram–Schmidt coefficients have
    /// |μ| ≤ 0.51, and it meets Lovász's condition for 0.99, both exactly. Which such basis it is may differ between
    /// processors and versions. Costs up to about n⁴ operations on words for each bit of an entry.
    ///
    /// ```
    /// let a = euclidean_domain::Matrix::from_rows([[201, 37], [1648, 297], [1849, 334]])?;
    /// let basis = a.lll_basis()?.map(|entry: &i32| entry.abs());
    /// assert_eq!(basis.to_string(), "[[1, 32], [40, 1]]");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if the answer does not fit. [`Error::OutOfMemory`] if there is no room to work in.
    pub fn lll_basis(&self) -> Result<Self, Error> {
        self.lll_basis_with(Effort::unlimited())
    }

    /// [`lll_basis`](Self::lll_basis) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn lll_basis_with(&self, mut effort: Effort<'_>) -> Result<Self, Error> {
        check_workspace::<Integer>(self.rows.len(), self.columns)?;
        narrowed(reduced_basis(integers(self), &mut effort)?)
    }

    /// A reduced basis with a transform that leads to it. Each step on the basis is done to the transform too.
    ///
    /// The rows of the transform beyond the rank are a basis of all integer relations between the rows.
    ///
    /// ```
    /// use euclidean_domain::{Lll, Matrix};
    ///
    /// let a = Matrix::from_rows([[201, 37], [1648, 297]])?;
    /// let Lll { transform, basis } = a.lll_decomposition()?;
    /// assert_eq!(&transform * &a, basis);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`lll_basis`](Self::lll_basis).
    pub fn lll_decomposition(&self) -> Result<Lll<T>, Error> {
        self.lll_decomposition_with(Effort::unlimited())
    }

    /// [`lll_decomposition`](Self::lll_decomposition) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn lll_decomposition_with(&self, mut effort: Effort<'_>) -> Result<Lll<T>, Error> {
        check_workspace::<Integer>(self.row_count, self.row_count)?;
        check_workspace::<Integer>(self.rows.len(), self.columns)?;
        let Lll { transform, basis } = decomposition(integers(self), &mut effort)?;
        Ok(Lll { transform: narrowed(transform)?, basis: narrowed(basis)? })
    }
}

fn reduced_basis(matrix: Matrix, effort: &mut Effort<'_>) -> Result<Matrix, Error> {
    let mut lattice = Lattice::new(matrix.rows, matrix.columns);
    lattice.reduce(effort)?;
    Ok(Matrix::new(lattice.rows, lattice.columns))
}

/// Reduces the rows of \[A | I\] by their left parts, so that the right parts become the transform.
fn decomposition(matrix: Matrix, effort: &mut Effort<'_>) -> Result<Lll<Integer>, Error> {
    let (row_count, columns) = (matrix.row_count, matrix.columns);
    let mut lattice = Lattice::new(matrix.beside_identity(effort)?.rows, columns);
    lattice.reduce(effort)?;
    let Lattice { rows: mut basis, relations, .. } = lattice;
    let mut transform: Vec<_> = basis.iter_mut().map(|row| row.split_off(columns)).collect();
    transform.extend(relations.into_iter().map(|mut row| row.split_off(columns)));
    Ok(Lll { transform: Matrix::new(transform, row_count), basis: Matrix::new(basis, columns) })
}

/// Reduces independent rows, perhaps not fully, and drops the last ones for as long as their Gram–Schmidt vectors are
/// proven to be longer than the bound. Every vector of the lattice within the bound is a combination of the rows that
/// remain.
pub(crate) fn reduce_and_drop(
    rows: Vec<Vec<Integer>>,
    squared_bound: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Vec<Vec<Integer>>, Error> {
    let columns = rows.first().map_or(0, Vec::len);
    let mut lattice = Lattice::new(rows, columns);
    let last = if let Some(bounds) = lattice.reduce_until(|_| true, effort)? {
        (0..lattice.rows.len()).rfind(|&k| !bounds.exceeds(k, squared_bound))
    } else {
        let known = exact::reduce(&mut lattice, effort)?;
        (0..lattice.rows.len()).rfind(|&k| !known.exceeds(k, squared_bound))
    };
    lattice.rows.truncate(last.map_or(0, |last| last + 1));
    Ok(lattice.rows)
}

/// Rows whose first `columns` entries are the vectors. Any others are carried along, and so record the transform.
struct Lattice {
    rows: Vec<Vec<Integer>>,
    /// The rows whose vectors have become zero.
    relations: Vec<Vec<Integer>>,
    columns: usize,
}

impl Lattice {
    fn new(rows: Vec<Vec<Integer>>, columns: usize) -> Self {
        Self { rows, relations: Vec::new(), columns }
    }

    fn vector(&self, index: usize) -> &[Integer] {
        &self.rows[index][..self.columns]
    }

    /// The bits of the longest entry of a vector.
    fn bits(&self, index: usize) -> usize {
        most_bits(self.vector(index))
    }

    /// The least and the greatest value of [`bits`](Self::bits) over all rows.
    fn range_of_bits(&self) -> (usize, usize) {
        let ranges = (0..self.rows.len()).map(|index| self.bits(index)).map(|bits| (bits, bits));
        ranges.reduce(|(least, most), (bits, _)| (least.min(bits), most.max(bits))).unwrap_or((0, 0))
    }

    fn reduce(&mut self, effort: &mut Effort<'_>) -> Result<(), Error> {
        if self.reduce_until(Bounds::are_reduced, effort)?.is_none() {
            exact::reduce(self, effort)?;
        }
        Ok(())
    }

    /// Reduces in floating point, and returns proven bounds if they `suffice`. If they do not, it tries once more at a
    /// higher precision, and then returns `None`.
    fn reduce_until(&mut self, suffice: fn(&Bounds) -> bool, effort: &mut Effort<'_>) -> Result<Option<Bounds>, Error> {
        floating::reduce(self, effort)?;
        if let Some(bounds) = Bounds::of(self, Precision::Double, effort)?.filter(suffice) {
            return Ok(Some(bounds));
        }
        floating::reduce_precisely(self, effort)?;
        Ok(Bounds::of(self, Precision::Wide, effort)?.filter(suffice))
    }

    /// Takes out the rows whose vectors are zero, and keeps them as relations if they carry a transform.
    fn set_zeros_aside(&mut self) {
        let zeros = self.rows.extract_if(.., |row| most_bits(&row[..self.columns]) == 0);
        self.relations.extend(zeros.filter(|row| row.len() > self.columns));
    }
}

fn most_bits(entries: &[Integer]) -> usize {
    entries.iter().map(Integer::bits).max().unwrap_or(0)
}

fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    let mut negated = Integer::ZERO;
    a.iter().zip(b).for_each(|(x, y)| negated.subtract_product(x, y));
    -negated
}

fn subtract_multiple(target: &mut [Integer], factor: &Integer, source: &[Integer]) {
    target.iter_mut().zip(source).filter(|(_, y)| !y.is_zero()).for_each(|(x, y)| x.subtract_product(factor, y));
}
