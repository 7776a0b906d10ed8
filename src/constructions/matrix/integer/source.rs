//! Reduces an integer matrix modulo many primes, and finds Hadamard's bound, which tells how many primes are needed.

use alloc::{vec, vec::Vec};

use super::cost::LIMB_BITS;
use crate::constructions::matrix::Matrix;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::matrix::{Reduced, WordMatrix};
use crate::modular::word_primes::SHORT_PRIME_BITS;
use crate::rings::integer::{Integer, limbs::WordModulus, packing::most_bits};
use crate::sorting::sort_by;

/// The units of effort that each entry of an image is charged.
const EFFORT_PER_ENTRY: u64 = 4;
/// The further units of effort for an entry that has to be reduced, beside one for each of its limbs.
const EFFORT_PER_REDUCTION: u64 = 8;

/// An echelon form modulo a short prime. Many are kept at once, so their entries take half a word.
pub(super) type Image = Reduced<u32>;

/// An integer matrix, prepared as the source of its images modulo many short primes.
pub(super) struct Source<'a> {
    pub matrix: &'a Matrix,
    /// The length in bits of the longest entry.
    entry_bits: usize,
    /// The entries row by row, if their magnitudes are below every prime.
    small: Option<Vec<i32>>,
    /// The units of effort that one image is charged.
    image_effort: u64,
}

impl<'a> Source<'a> {
    pub fn new(matrix: &'a Matrix) -> Self {
        let entry_bits = matrix.rows().map(most_bits).max().unwrap_or(0);
        let mut image_effort = EFFORT_PER_ENTRY * (matrix.row_count() * matrix.columns) as u64;
        let mut small = None;
        if entry_bits <= SHORT_PRIME_BITS {
            small = matrix.entries().map(|entry| i32::try_from(entry).ok()).collect();
        } else {
            let reduction_effort = |entry: &Integer| EFFORT_PER_REDUCTION + entry.bits() as u64 / LIMB_BITS;
            image_effort += matrix.entries().map(reduction_effort).sum::<u64>();
        }
        Self { matrix, entry_bits, small, image_effort }
    }

    /// The echelon form modulo a short `prime`, with pivots in the first `leading` columns only. The entries of the
    /// columns without a pivot are computed only if `wants_rest`.
    pub fn modulo(
        &self,
        prime: u64,
        leading: usize,
        wants_rest: bool,
        effort: &mut Effort<'_>,
    ) -> Result<Image, Error> {
        let Reduced { pivots, minor, rest } =
            self.charged_residues(prime, effort)?.reduced(prime, leading, wants_rest, inverse, effort)?;
        Ok(Image { pivots, minor, rest: rest.iter().map(|&entry| entry as u32).collect() })
    }

    /// The matrix modulo a `prime` of 28 to 31 bits. The reduction is charged to the `effort`.
    pub fn charged_residues(&self, prime: u64, effort: &mut Effort<'_>) -> Result<WordMatrix, Error> {
        effort.spend(self.image_effort).map(|()| self.residues(prime))
    }

    fn residues(&self, prime: u64) -> WordMatrix {
        let Some(small) = &self.small else {
            let most_limbs = self.entry_bits.div_ceil(LIMB_BITS as usize);
            return residues(self.matrix, &WordModulus::for_many(prime, most_limbs));
        };
        let mut words = WordMatrix::zeros(self.matrix.row_count(), self.matrix.columns);
        for (index, row) in small.chunks_exact(self.matrix.columns).enumerate() {
            for (word, &entry) in words.row_mut(index).iter_mut().zip(row) {
                // A negative entry gains the prime. With a mask in place of a branch, the loop runs in vectors.
                let sign_mask = entry >> (i32::BITS - 1);
                *word = (entry + (sign_mask & prime as i32)) as u64;
            }
        }
        words
    }

    /// The sum of the magnitudes in any row has at most this many bits.
    pub fn row_bits(&self) -> usize {
        self.entry_bits + self.matrix.columns.ilog2() as usize + 1
    }

    /// Bounds the length in bits of every minor with at most `size` rows. By Hadamard's inequality, a minor is at most
    /// the product of the Euclidean lengths of its rows, and also of its columns.
    pub fn hadamard_bits(&self, size: usize) -> usize {
        let [by_rows, by_columns] = self.squared_lengths().map(|mut squares: Vec<Integer>| {
            if size < squares.len() {
                sort_by(&mut squares, Ord::cmp);
            }
            let longest = squares.into_iter().rev().take(size).filter(Integer::is_positive);
            product(longest).bits().div_ceil(2)
        });
        by_rows.min(by_columns)
    }

    /// The coefficients of the characteristic polynomial have at most this many bits. Each is a sum of principal
    /// minors, so by Hadamard's inequality it is at most the product of 1 + r over the lengths r of the rows, and also
    /// of the columns.
    pub fn coefficient_bits(&self) -> usize {
        // For s = r², (1 + r)² = 1 + s + 2r. If s has b bits, then r is at most 2^⌈b/2⌉.
        let factor = |square: Integer| (Integer::from(2) << square.bits().div_ceil(2)) + square + 1;
        let bits = |squares: Vec<Integer>| product(squares.into_iter().filter(Integer::is_positive).map(factor)).bits();
        let [by_rows, by_columns] = self.squared_lengths().map(bits);
        by_rows.min(by_columns).div_ceil(2)
    }

    /// The squares of the lengths of the rows, and of the columns.
    fn squared_lengths(&self) -> [Vec<Integer>; 2] {
        let shape @ [_, columns] = [self.matrix.row_count(), self.matrix.columns];
        match &self.small {
            Some(small) => {
                let square = |row: usize, column: usize| i64::from(small[row * columns + column]).pow(2) as u64;
                let lengths = squared_lengths(shape, |row, column| u128::from(square(row, column)));
                lengths.map(|sums| sums.into_iter().map(Integer::from).collect())
            }
            None => squared_lengths(shape, |row, column| self.matrix[(row, column)].pow(2)),
        }
    }
}

/// The sums of `square(row, column)` over each row and over each column of a matrix of this `shape`.
fn squared_lengths<N: Clone + num_traits::Zero>(shape: [usize; 2], square: impl Fn(usize, usize) -> N) -> [Vec<N>; 2] {
    let [mut by_row, mut by_column] = shape.map(|len| vec![N::zero(); len]);
    for (row, row_sum) in by_row.iter_mut().enumerate() {
        for (column, column_sum) in by_column.iter_mut().enumerate() {
            let square = square(row, column);
            *row_sum = row_sum.clone() + square.clone();
            *column_sum = column_sum.clone() + square;
        }
    }
    [by_row, by_column]
}

/// The entries of a matrix with at least one column, modulo a word.
pub(super) fn residues(matrix: &Matrix, modulus: &WordModulus) -> WordMatrix {
    let mut words = WordMatrix::zeros(matrix.row_count(), matrix.columns);
    for (index, row) in matrix.rows.iter().enumerate() {
        for (word, entry) in words.row_mut(index).iter_mut().zip(row) {
            *word = modulus.reduce(entry);
        }
    }
    words
}
