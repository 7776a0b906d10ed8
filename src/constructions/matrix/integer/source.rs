//! An integer matrix on its way to the primes: its images, and the bound on its minors.

use alloc::{vec, vec::Vec};

use super::primes::{PRIME_BITS, Prime, Reduced};
use crate::constructions::matrix::Matrix;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::matrix::WordMatrix;
use crate::machine::sort::sort_by;
use crate::machine::word::{high, wide_mul};
use crate::rings::integer::{Integer, packing::most_bits};

/// A matrix, prepared for many primes.
pub(super) struct Source<'a> {
    pub matrix: &'a Matrix,
    /// Of the longest entry.
    entry_bits: usize,
    /// The entries row by row, if they are smaller than every prime.
    small: Option<Vec<i32>>,
    /// Of reducing all other entries modulo a prime.
    reduction_cost: u64,
}

impl<'a> Source<'a> {
    pub fn new(matrix: &'a Matrix) -> Self {
        let small = |entry: &Integer| i32::try_from(entry).ok().filter(|entry| entry.unsigned_abs() >> PRIME_BITS == 0);
        let small: Option<Vec<i32>> = matrix.entries().map(small).collect();
        let cost = |entry: &Integer| 8 + entry.bits() as u64 / 64;
        let reduction_cost = if small.is_some() { 0 } else { matrix.entries().map(cost).sum() };
        let entry_bits = matrix.rows().map(most_bits).max().unwrap_or(0);
        Self { matrix, entry_bits, small, reduction_cost }
    }

    pub fn modulo(
        &self,
        prime: Prime,
        leading: usize,
        wants_rest: bool,
        effort: &mut Effort<'_>,
    ) -> Result<Reduced, Error> {
        let (rows, columns) = (self.matrix.row_count(), self.matrix.columns);
        effort.spend(self.reduction_cost)?;
        effort.spend_each(rows * columns, 4)?;
        let mut image = WordMatrix::zeros(rows, columns);
        let powers = radix_powers(prime, if self.small.is_some() { 0 } else { self.entry_bits / 64 + 2 });
        for index in 0..rows {
            let words = image.row_mut(index);
            if let Some(small) = &self.small {
                let natural = |entry: i32| (entry + (entry >> 31 & prime.value as i32)) as u64;
                words
                    .iter_mut()
                    .zip(&small[index * columns..][..columns])
                    .for_each(|(word, &entry)| *word = natural(entry));
            } else {
                words
                    .iter_mut()
                    .zip(&self.matrix.rows[index])
                    .for_each(|(word, entry)| *word = residue(entry, prime, &powers));
            }
        }
        let found = image.reduced(prime.value, leading, wants_rest, inverse, effort)?;
        Ok(Reduced {
            pivots: found.pivots,
            minor: found.minor,
            rest: found.rest.iter().map(|&entry| entry as u32).collect(),
        })
    }

    /// The magnitudes in a row sum to at most this many bits.
    pub fn row_bits(&self) -> usize {
        self.entry_bits + self.matrix.columns.ilog2() as usize + 1
    }

    /// Every minor of at most this size has at most this many bits.
    pub fn hadamard_bits(&self, size: usize) -> usize {
        fn squares<N: Clone + num_traits::Zero>(shape: [usize; 2], square: impl Fn(usize, usize) -> N) -> [Vec<N>; 2] {
            let [mut by_row, mut by_column] = shape.map(|len| vec![N::zero(); len]);
            for (row, row_sum) in by_row.iter_mut().enumerate() {
                for (column, column_sum) in by_column.iter_mut().enumerate() {
                    let square = square(row, column);
                    (*row_sum, *column_sum) = (row_sum.clone() + square.clone(), column_sum.clone() + square);
                }
            }
            [by_row, by_column]
        }
        let shape @ [_, columns] = [self.matrix.row_count(), self.matrix.columns];
        let lengths = match &self.small {
            Some(small) => {
                squares(shape, |row, column| u128::from(i64::from(small[row * columns + column]).pow(2) as u64))
                    .map(|sums| sums.into_iter().map(Integer::from).collect())
            }
            None => squares(shape, |row, column| self.matrix[(row, column)].pow(2)),
        };
        let [by_rows, by_columns] = lengths.map(|mut squares: Vec<Integer>| {
            if size < squares.len() {
                sort_by(&mut squares, Ord::cmp);
            }
            product(squares.into_iter().rev().take(size).filter(Integer::is_positive)).bits().div_ceil(2)
        });
        by_rows.min(by_columns)
    }
}

/// 2⁰, 2⁶⁴, 2¹²⁸ and so on, modulo the prime.
fn radix_powers(prime: Prime, count: usize) -> Vec<u64> {
    let radix = prime.reduce(u64::MAX) + 1;
    core::iter::successors(Some(1), |power| Some(prime.reduce(power * radix))).take(count).collect()
}

#[inline]
fn residue(value: &Integer, prime: Prime, powers: &[u64]) -> u64 {
    let sum: u128 = value.limbs().iter().zip(powers).map(|(&limb, &power)| wide_mul(limb, power)).sum();
    let magnitude = prime.reduce(prime.reduce(high(sum)) * powers[1] + prime.reduce(sum as u64));
    if value.is_negative() & (magnitude != 0) { prime.value - magnitude } else { magnitude }
}
