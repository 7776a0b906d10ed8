//! Matrices modulo a word: products, Gaussian elimination, and characteristic and minimal polynomials.
//!
//! All share one inner loop, that of `combination`. Only products and eliminations modulo 2 have their own, in
//! `binary`.

mod binary;
mod combination;
mod elimination;
mod krylov;

use alloc::vec::Vec;

use combination::{Combination, MAX_TERMS};
pub(crate) use combination::{DIGIT_BITS, ns_per_term};
pub(crate) use krylov::Krylov;

use super::vector::{Aligned, MAX_WIDTH};
use crate::effort::Effort;
use crate::error::Error;

/// The position of a pivot. Elimination takes the first column that can have one, and in it the first such row. So the
/// list of pivots modulo an unlucky prime compares as greater than the true one, unless it merely ends early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pivot {
    pub column: usize,
    pub row: usize,
}

/// The result of Gaussian elimination.
#[derive(Debug, PartialEq)]
pub(crate) struct Reduced<Word = u64> {
    pub pivots: Vec<Pivot>,
    /// The determinant of the submatrix on the rows and columns of the pivots, both taken in the order of `pivots`.
    pub minor: u64,
    /// The columns without a pivot in the reduced echelon form, row by row, if they were asked for.
    pub rest: Vec<Word>,
}

impl<Word> Reduced<Word> {
    /// The determinant of the matrix that was eliminated, which must be square with `size` rows.
    pub fn determinant(&self, size: usize, prime: u64) -> u64 {
        if self.pivots.len() < size {
            return 0;
        }
        let is_odd = is_odd_permutation(self.pivots.iter().map(|pivot| pivot.row).collect());
        if is_odd { prime - self.minor } else { self.minor }
    }
}

/// Whether the permutation that sends each index to its image is odd.
pub(crate) fn is_odd_permutation(mut images: Vec<usize>) -> bool {
    let mut is_odd = false;
    for index in 0..images.len() {
        while images[index] != index {
            let image = images[index];
            images.swap(index, image);
            is_odd = !is_odd;
        }
    }
    is_odd
}

/// The columns without a pivot, in ascending order.
pub(crate) fn free_columns(pivots: &[Pivot], columns: usize) -> Vec<usize> {
    (0..columns).filter(|column| pivots.binary_search_by_key(column, |pivot| pivot.column).is_err()).collect()
}

/// A matrix with at least one column.
pub(crate) struct WordMatrix {
    /// Rows of reduced entries, each padded to a multiple of `MAX_WIDTH`.
    pub words: Aligned,
    pub columns: usize,
}

impl WordMatrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { words: Aligned::zeros(rows * columns.next_multiple_of(MAX_WIDTH)), columns }
    }

    /// The number of words from the start of one row to the start of the next.
    #[inline]
    fn stride(&self) -> usize {
        self.columns.next_multiple_of(MAX_WIDTH)
    }

    fn row_count(&self) -> usize {
        self.words.len() / self.stride()
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.stride()..][..self.columns]
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [u64] {
        let start = index * self.stride();
        &mut self.words[start..][..self.columns]
    }

    /// A function that takes i to the entry of this `column` in row `first + i`.
    #[inline(always)]
    fn column(&self, column: usize, first: usize) -> impl Fn(usize) -> u64 {
        let (words, stride) = (&self.words[first * self.stride() + column..], self.stride());
        move |row| words[row * stride]
    }

    /// The product modulo any nonzero word. Zero entries of the left factor are skipped.
    pub fn product(&self, right: &Self, modulus: u64, effort: &mut Effort<'_>) -> Result<Self, Error> {
        if modulus == 2 {
            return binary::product(self, right, effort);
        }
        let (mut product, stride) = (Self::zeros(self.row_count(), right.columns), right.stride());
        let mut combination = Combination::new(modulus, self.columns, right.columns);
        for (block, rows) in right.words.chunks(MAX_TERMS * stride).enumerate() {
            for strip in combination::strips(0, right.columns) {
                for index in 0..self.row_count() {
                    let factors = &self.row(index)[block * MAX_TERMS..];
                    combination.set_factors(factors.len(), |at| factors[at], stride);
                    combination.add_to(&mut product.row_mut(index)[strip.clone()], &rows[strip.start..], effort)?;
                }
            }
        }
        Ok(product)
    }

    /// Gaussian elimination modulo a prime, with pivots in the `leading` columns only.
    pub fn reduced(
        self,
        prime: u64,
        leading: usize,
        wants_rest: bool,
        invert: fn(u64, u64) -> Option<u64>,
        effort: &mut Effort<'_>,
    ) -> Result<Reduced, Error> {
        match prime {
            2 => binary::reduced(&self, leading, wants_rest, effort),
            _ => elimination::reduced(self, prime, leading, wants_rest, invert, effort),
        }
    }
}

#[cfg(test)]
mod tests;
