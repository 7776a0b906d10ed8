//! Gaussian elimination modulo any integer m, without factoring it: determinants, and Howell's form.
//!
//! Rows join a triangular matrix one at a time. Where the pivot of a column divides the new row's entry modulo m, a
//! multiple of its row clears that entry. Elsewhere the two rows are mixed by Bézout coefficients, which replaces the
//! pivot by a gcd. That can happen to a column only as often as m has prime factors, so nearly all the work is of the
//! first kind, and [`RowSum`] does it without reductions.
//!
//! If the triangular matrix starts as m·I, it stays a basis of the lattice that the rows span together with m·Zⁿ. The
//! Hermite form of that lattice is Howell's form of the rows. It gives inverses, kernels and solutions.

use alloc::vec::Vec;
use core::ops::Range;

use super::memory::check_memory;
use super::row_sum::{PackedRow, RowSum};
use super::systems::LinearSolutions;
use super::{Matrix, cost};
use crate::domain::{Bezout, EuclideanDomain};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::{extended_gcd, gcd};
use crate::machine::matrix::is_odd_permutation;
use crate::machine::word::limbs::Column;
use crate::rings::integer::Integer;

/// [`RowSum`] multiplies limb by limb. With a longer modulus it gains little on the products of `Residue`.
const MAX_MODULUS_BITS: usize = 512;
/// With fewer rows or columns, the generic algorithms are faster, since they convert nothing.
const MIN_SIZE: usize = 4;

/// Whether these algorithms are faster than the generic ones, for a matrix with about `size` rows and columns.
pub(super) fn pays(size: usize, modulus: &Integer) -> bool {
    size >= MIN_SIZE && (2..=MAX_MODULUS_BITS).contains(&modulus.bits())
}

/// A row of the triangular matrix.
struct PivotRow {
    /// Its first nonzero entry.
    pivot: Integer,
    /// The gcd of the pivot and m. Modulo m, the two have the same multiples.
    divisor: Integer,
    /// The factor that takes the pivot to that gcd, modulo m.
    cofactor: Integer,
    /// The entries after the pivot.
    tail: PackedRow,
}

impl PivotRow {
    fn new(pivot: Integer, tail: PackedRow, modulus: &Integer) -> Self {
        let Bezout { gcd, s, .. } = extended_gcd(&pivot, modulus);
        Self { pivot, divisor: gcd, cofactor: s, tail }
    }
}

/// What the triangular matrix is before any row has joined it.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    Zero,
    ModulusTimesIdentity,
}

/// The upper triangular matrix to which the rows are added.
struct Triangular {
    start: Start,
    /// The rows, indexed by the column of their pivots. `None` stands for a row that is still as at the start.
    rows: Vec<Option<PivotRow>>,
    /// The row that is being worked on. It is zero between one operation on the matrix and the next.
    sum: RowSum,
}

impl Triangular {
    /// Creates the matrix at its `start`, after checking that there is memory for so many `rows` to be added.
    fn new(start: Start, rows: usize, columns: usize, modulus: &Integer) -> Result<Self, Error> {
        let limbs = columns.saturating_mul(modulus.limbs().len());
        check_memory::<u64>(rows, limbs)?;
        check_memory::<(PivotRow, [Column; 2])>(1, limbs)?;
        Ok(Self { start, rows: (0..columns).map(|_| None).collect(), sum: RowSum::new(columns, modulus) })
    }

    /// Adds a `row` to the matrix, by steps of determinant 1. If it takes the place of a zero row, this returns the
    /// index of that row.
    fn add(&mut self, row: &[Integer], effort: &mut Effort<'_>) -> Result<Option<usize>, Error> {
        effort.spend_each(row.len(), 2)?;
        row.iter().enumerate().for_each(|(column, entry)| self.sum.add_entry(column, entry));
        for column in 0.. {
            if column >= self.sum.end {
                break;
            }
            let entry = self.sum.take_entry(column, effort)?;
            if entry.is_zero() {
                continue;
            }
            if let Some(upper) = &self.rows[column] {
                let (quotient, remainder) = entry.div_rem(&upper.divisor);
                if remainder.is_zero() {
                    self.sum.add(&-(quotient * &upper.cofactor), &upper.tail, effort)?;
                    continue;
                }
            } else if self.start == Start::Zero {
                let tail = self.sum.take_row(column + 1, effort)?;
                self.rows[column] = Some(PivotRow::new(entry, tail, &self.sum.modulus));
                return Ok(Some(column));
            }
            self.mix(column, &entry, effort)?;
        }
        self.sum.end = 0;
        Ok(None)
    }

    /// Makes the pivot of a `column` its gcd with the new row's `entry`, and so clears that entry.
    fn mix(&mut self, column: usize, entry: &Integer, effort: &mut Effort<'_>) -> Result<(), Error> {
        let (pivot, upper) = match self.rows[column].take() {
            Some(row) => (row.pivot, row.tail),
            None => (self.sum.modulus.clone(), PackedRow::default()),
        };
        let lower = self.sum.take_row(column + 1, effort)?;
        let Bezout { gcd, s, t } = extended_gcd(&pivot, entry);
        self.sum.add(&s, &upper, effort)?;
        self.sum.add(&t, &lower, effort)?;
        let tail = self.sum.take_row(column + 1, effort)?;
        self.sum.add(&-(entry / &gcd), &upper, effort)?;
        self.sum.add(&(pivot / &gcd), &lower, effort)?;
        self.rows[column] = Some(PivotRow::new(gcd, tail, &self.sum.modulus));
        Ok(())
    }

    /// Reduces the row in `sum` until each entry is a remainder by the pivot of its column, and takes it out. The row
    /// must be zero before the column `first`.
    fn take_remainder(&mut self, first: usize, effort: &mut Effort<'_>) -> Result<PackedRow, Error> {
        for (column, upper) in self.rows.iter().enumerate().skip(first) {
            if let Some(upper) = upper.as_ref().filter(|_| column < self.sum.end) {
                let (quotient, remainder) = self.sum.take_entry(column, effort)?.div_rem(&upper.pivot);
                self.sum.add_entry(column, &remainder);
                self.sum.add(&-quotient, &upper.tail, effort)?;
            }
        }
        self.sum.take_row(first, effort)
    }

    /// Brings the rows from `first` on to Hermite's form. The lowest go first, since a reduced row has more zeros.
    fn reduce_rows(&mut self, first: usize, effort: &mut Effort<'_>) -> Result<(), Error> {
        for column in (first..self.rows.len()).rev() {
            if let Some(row) = self.rows[column].take() {
                self.sum.add(&Integer::ONE, &row.tail, effort)?;
                self.rows[column] = Some(PivotRow { tail: self.take_remainder(column + 1, effort)?, ..row });
            }
        }
        Ok(())
    }

    /// The entries of the row `index` in the given `columns`. The matrix must have started as m·I.
    fn entries(&self, index: usize, columns: Range<usize>) -> Vec<Integer> {
        let (pivot, tail) = match &self.rows[index] {
            Some(row) => (&row.pivot, &row.tail),
            None => (&self.sum.modulus, &PackedRow::default()),
        };
        columns.map(|column| if column == index { pivot.clone() } else { tail.entry(column) }).collect()
    }

    /// A triangular basis of the lattice that the rows of a `matrix` span together with m·Zⁿ.
    fn of_lattice(matrix: &Matrix, modulus: &Integer, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let mut basis = Self::new(Start::ModulusTimesIdentity, matrix.rows.len(), matrix.columns, modulus)?;
        for row in &matrix.rows {
            basis.add(row, effort)?;
        }
        Ok(basis)
    }
}

/// An integer that is congruent to the determinant of a square matrix.
pub(super) fn determinant(matrix: &Matrix, modulus: &Integer, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let mut triangular = Triangular::new(Start::Zero, matrix.columns, matrix.columns, modulus)?;
    let mut places = Vec::new();
    for row in &matrix.rows {
        // A row that finds no place has become zero.
        let Some(place) = triangular.add(row, effort)? else { return Ok(Integer::ZERO) };
        places.push(place);
    }
    let product = triangular.rows.iter().flatten().fold(Integer::ONE, |product, row| product * &row.pivot % modulus);
    Ok(product.negated_if(is_odd_permutation(places)))
}

/// The rank modulo a prime.
pub(super) fn rank(matrix: &Matrix, prime: &Integer, effort: &mut Effort<'_>) -> Result<usize, Error> {
    Ok(Triangular::of_lattice(matrix, prime, effort)?.rows.iter().flatten().count())
}

/// The nonzero rows of Howell's form. Modulo a prime, that is the reduced echelon form.
pub(super) fn form(matrix: &Matrix, modulus: &Integer, effort: &mut Effort<'_>) -> Result<Vec<Vec<Integer>>, Error> {
    let mut basis = Triangular::of_lattice(matrix, modulus, effort)?;
    basis.reduce_rows(0, effort)?;
    let pivots = (0..matrix.columns).filter(|&column| basis.rows[column].is_some());
    Ok(pivots.map(|index| basis.entries(index, 0..matrix.columns)).collect())
}

/// The rows of the inverse of a square matrix A. If there is one, Howell's form of [A | I] is [I | A⁻¹].
pub(super) fn inverse(matrix: Matrix, modulus: &Integer, effort: &mut Effort<'_>) -> Result<Vec<Vec<Integer>>, Error> {
    let size = matrix.columns;
    // A factor that m shares with a whole column divides the determinant. That is quick to see,
    // and common if A is sparse.
    for column in 0..size {
        let mut common = modulus.clone();
        for entry in matrix.rows.iter().map(|row| &row[column]).filter(|entry| !entry.is_zero()) {
            effort.spend(cost::of_gcd(&common, entry))?;
            common = gcd(&common, entry);
            if common == 1 {
                break;
            }
        }
        if common != 1 {
            return Err(Error::NoSolution);
        }
    }
    let mut basis = Triangular::of_lattice(&matrix.beside_identity(effort)?, modulus, effort)?;
    if !basis.rows[..size].iter().all(|row| row.as_ref().is_some_and(|row| row.pivot == 1)) {
        return Err(Error::NoSolution);
    }
    basis.reduce_rows(0, effort)?;
    Ok((0..size).map(|index| basis.entries(index, size..2 * size)).collect())
}

/// All x with A·x ≡ b. The rows of [Aᵀ | I] span all (A·x, x), so they reduce (−b, 0) to (0, x) if there is such an x.
pub(super) fn solve(
    transpose: Matrix,
    b: &[Integer],
    modulus: &Integer,
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<Integer>, Error> {
    let mut graph = transpose.beside_identity(effort)?;
    // The rows are added from the last unknown to the first, so that each new row of the kernel has its pivot to the
    // left of all earlier ones.
    graph.rows.reverse();
    let mut basis = Triangular::of_lattice(&graph, modulus, effort)?;
    let unknowns = b.len()..graph.columns;
    drop(graph);
    b.iter().enumerate().for_each(|(column, entry)| basis.sum.add_entry(column, &-entry));
    let remainder = basis.take_remainder(0, effort)?;
    if (0..b.len()).any(|column| !remainder.entry(column).is_zero()) {
        return Err(Error::NoSolution);
    }
    basis.reduce_rows(b.len(), effort)?;
    let kernel = unknowns.clone().map(|index| basis.entries(index, unknowns.clone())).collect();
    let kernel = Matrix::new(kernel, unknowns.len());
    Ok(LinearSolutions { solution: unknowns.map(|column| remainder.entry(column)).collect(), kernel })
}
