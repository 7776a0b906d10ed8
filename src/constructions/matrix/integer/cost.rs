//! What the routes for an integer matrix are expected to cost, in units of effort.

use alloc::{vec, vec::Vec};

use super::primes::PRIME_BITS;
use crate::constructions::matrix::Matrix;
use crate::domain::{EuclideanDomain, facts::bits};
use crate::machine::sort::sort_by;

/// Of one step on one entry modulo a prime, in a vector.
const STEP: f64 = 0.06;

pub(super) struct Sizes {
    rows: f64,
    columns: f64,
    /// Of all entries together.
    limbs: f64,
    /// The digits modulo a prime of each row's longest entry, together.
    row_digits: f64,
    /// About the bits of the largest minor of each size.
    minor_bits: Vec<f64>,
}

impl Sizes {
    pub fn of<T: EuclideanDomain>(matrix: &Matrix<T>) -> Self {
        let (mut by_row, mut by_column, mut limbs) = (vec![0; matrix.rows.len()], vec![0; matrix.columns], 0);
        for (row, row_bits) in matrix.rows.iter().zip(&mut by_row) {
            for (bits, column_bits) in row.iter().map(bits).zip(&mut by_column) {
                (*row_bits, *column_bits, limbs) = (bits.max(*row_bits), bits.max(*column_bits), limbs + bits / 64);
            }
        }
        Self::of_longest([by_row, by_column], limbs)
    }

    fn of_longest(mut longest: [Vec<u64>; 2], limbs: u64) -> Self {
        longest.iter_mut().for_each(|bits| sort_by(bits, |a, b| b.cmp(a)));
        let ([by_row, by_column], mut sums) = (&longest, [0, 0]);
        let minor = |(size, (row, column)): (u64, (&u64, &u64))| {
            sums = [sums[0] + row, sums[1] + column];
            (sums[0].min(sums[1]) + size * u64::from(size.ilog2()) / 2) as f64
        };
        Self {
            rows: by_row.len() as f64,
            columns: by_column.len() as f64,
            limbs: limbs as f64,
            row_digits: by_row.iter().map(|bits| 1 + bits / PRIME_BITS as u64).sum::<u64>() as f64,
            minor_bits: (1..).zip(by_row.iter().zip(by_column)).map(minor).collect(),
        }
    }

    fn of_primes(&self, count: f64, rank: f64, results: f64) -> f64 {
        let each = self.rows * self.columns * (4.0 + rank * STEP) + self.limbs + 300.0 * rank;
        count * (each + results * (5.0 + count / 4.0))
    }

    /// Of an echelon form, at the worst.
    pub fn by_primes(&self) -> u64 {
        let count = 1.0 + self.minor_bits.last().map_or(0.0, |bits| bits / PRIME_BITS as f64);
        self.of_primes(count, self.rows.min(self.columns), self.rows) as u64
    }

    /// Whether primes are cheaper than Bareiss's elimination, with its two products and one quotient for each step.
    pub fn favour_primes(&self) -> bool {
        let step = |(done, bits): (u32, &f64)| {
            let limbs = 1.0 + bits / 64.0;
            let product = limbs * limbs.min(20.0 + limbs / 4.0).min(150.0);
            (self.rows - f64::from(done)) * (self.columns - f64::from(done)) * (40.0 + 4.0 * product)
        };
        (self.by_primes() as f64) < (1..).zip(&self.minor_bits).map(step).sum()
    }

    /// Whether lifting this many columns is cheaper than so many primes. It takes twice as many digits.
    pub fn favour_lifting(&self, primes: usize, rank: usize, columns: usize, results: usize) -> bool {
        let [primes, rank, columns, results] = [primes, rank, columns, results].map(|count| count as f64);
        let digit = rank * (rank + self.row_digits * rank / self.rows) / 4.0 + 40.0 * rank;
        let check = (self.rows - rank) * rank * (10.0 + primes / 2.0);
        let inverse = rank * rank * (60.0 + 4.0 * rank * STEP);
        inverse + columns * (2.0 * primes * digit + check) + results * primes * primes
            < self.of_primes(primes, rank, results)
    }
}
