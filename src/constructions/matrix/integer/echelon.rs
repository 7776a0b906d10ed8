//! The reduced echelon form over Q, from its images modulo enough primes.
//!
//! Times the minor of its pivots, each of its entries is a minor, and so within Hadamard's bound. So is
//! the minor that would show an earlier pivot or one more. If primes that agree on the pivots have a
//! product above twice that bound, they all divide that minor and it is zero. That proves the result.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::modulo_prime::{Elimination, PRIME_BITS, Pivot, Prime, Reduced, primes};
use crate::constructions::matrix::Matrix;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::sort::sort_by;
use crate::machine::vector::{Aligned, MAX_WIDTH};
use crate::modular::word_primes::Combiner;
use crate::rings::integer::Integer;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Rank,
    Minor,
    Form,
}

pub(super) struct Echelon {
    pub pivots: Vec<Pivot>,
    /// The determinant of the pivots' rows and columns, in their order.
    pub minor: Integer,
    /// The columns without a pivot, times that minor.
    pub rest: Matrix,
}

/// A matrix, prepared for many primes.
pub(super) struct Source<'a> {
    matrix: &'a Matrix,
    /// The entries row by row, if they are smaller than every prime.
    pub small: Option<Vec<i32>>,
    /// Of reducing all other entries modulo a prime.
    reduction_cost: u64,
}

impl<'a> Source<'a> {
    pub fn new(matrix: &'a Matrix) -> Self {
        let small = |entry: &Integer| i32::try_from(entry).ok().filter(|entry| entry.unsigned_abs() >> PRIME_BITS == 0);
        let small: Option<Vec<i32>> = matrix.entries().map(small).collect();
        let cost = |entry: &Integer| 50 + entry.bits() as u64 / 32;
        let reduction_cost = if small.is_some() { 0 } else { matrix.entries().map(cost).sum() };
        Self { matrix, small, reduction_cost }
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
        effort.spend_each(rows * columns, 4 + rows.min(leading) as u64 / 8)?;
        let stride = columns.next_multiple_of(MAX_WIDTH);
        let mut words = Aligned::zeros(rows * stride);
        for (index, words) in words.chunks_exact_mut(stride).enumerate() {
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
                    .for_each(|(word, entry)| *word = entry.rem_word(prime.value));
            }
        }
        Ok(Elimination { prime, words, columns, leading, wants_rest }.reduced())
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
            sort_by(&mut squares, Ord::cmp);
            product(squares.into_iter().rev().take(size).take_while(Integer::is_positive)).bits().div_ceil(2)
        });
        by_rows.min(by_columns)
    }
}

/// Which of two primes was the luckier. To have no further pivot is worse than to have any.
fn compare(found: &[Pivot], best: &[Pivot]) -> Ordering {
    let common = found.len().min(best.len());
    found[..common].cmp(&best[..common]).then(best.len().cmp(&found.len()))
}

impl Echelon {
    /// With pivots in the `leading` columns only.
    pub fn of(matrix: &Matrix, leading: usize, wanted: Wanted, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (source, mut bits) = (Source::new(matrix), 0);
        let mut images: Vec<(Prime, Reduced)> = Vec::new();
        for prime in primes() {
            let image = source.modulo(prime, leading, wanted == Wanted::Form, effort)?;
            if wanted == Wanted::Rank && image.pivots.len() == leading.min(matrix.row_count()) {
                return Self::combine(vec![(prime, image)], matrix.columns, effort);
            }
            match images.first().map_or(Ordering::Less, |(_, best)| compare(&image.pivots, &best.pivots)) {
                Ordering::Less => (bits, images) = (source.hadamard_bits(image.pivots.len() + 1), vec![(prime, image)]),
                Ordering::Equal => images.push((prime, image)),
                Ordering::Greater => {}
            }
            if images.len() * PRIME_BITS > bits {
                return Self::combine(images, matrix.columns, effort);
            }
        }
        Err(Error::GaveUp)
    }

    fn combine(mut images: Vec<(Prime, Reduced)>, columns: usize, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let combiner = Combiner::new(&images.iter().map(|(prime, _)| prime.value).collect::<Vec<u64>>());
        let pivots = core::mem::take(&mut images[0].1.pivots);
        let (free, mut rows) = (columns - pivots.len(), Vec::new());
        let entry =
            |at: usize| combiner.combine(images.iter().map(|(_, image)| u64::from(image.rest[at]) * image.minor));
        for start in (0..images[0].1.rest.len()).step_by(free.max(1)) {
            effort.spend_each(free, 100 + images.len().pow(2) as u64 / 2)?;
            rows.push((start..start + free).map(entry).collect());
        }
        let minor = combiner.combine(images.iter().map(|(_, image)| image.minor));
        Ok(Self { pivots, minor, rest: Matrix::new(rows, free) })
    }
}
