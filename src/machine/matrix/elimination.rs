//! Gaussian elimination modulo a prime word, in Crout's order and in blocks.
//!
//! A step of the elimination adds to the matrix a product u·v, where u is the pivot's column and v is the pivot's row,
//! scaled so that the pivot is −1. We defer these updates, and only store u and v. To find the next pivot it is enough
//! to bring one column and one row up to date. The column needs a linear combination of the stored columns, and the
//! row one of the stored rows, so each of their entries is reduced only once.
//!
//! After [`MAX_TERMS`] pivots the deferred updates are applied to the whole matrix, so that the stored vectors never
//! outgrow the cache. Rows are not swapped: a pivot's row is set to zero instead.

use alloc::{vec, vec::Vec};

use super::combination::{Combination, MAX_TERMS, strips};
use super::{Pivot, Reduced, WordMatrix, free_columns};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::vector::MAX_WIDTH;

/// Eliminates with pivots in the `leading` columns only. `invert` takes a value and the prime.
///
/// With `wants_rest`, the result also has the columns without a pivot of the reduced echelon form.
pub(super) fn reduced(
    mut matrix: WordMatrix,
    prime: u64,
    leading: usize,
    wants_rest: bool,
    invert: fn(u64, u64) -> Option<u64>,
    effort: &mut Effort<'_>,
) -> Result<Reduced, Error> {
    let (rows, columns) = (matrix.row_count(), matrix.columns);
    let max_rank = rows.min(leading);
    let (mut pivots, mut minor) = (Vec::with_capacity(max_rank), [1]);
    let mut combination = Combination::new(prime, max_rank, rows.max(columns));
    // Row i of these two holds u and v of the i-th deferred update. Back substitution needs the v of every pivot.
    let mut stored_columns = WordMatrix::zeros(max_rank.min(MAX_TERMS), rows);
    let mut stored_rows = WordMatrix::zeros(if wants_rest { max_rank } else { max_rank.min(MAX_TERMS) }, columns);
    let (stride, mut has_pivot, mut first_unused) = (matrix.stride(), vec![false; rows], 0);
    for column in 0..leading {
        if pivots.len() == rows {
            break;
        }
        // No work remains above `top` or before `left`. Both are rounded down, to keep the vectors aligned.
        let [top, left] = [first_unused, column].map(|index| index / MAX_WIDTH * MAX_WIDTH);
        let deferred = pivots.len() % MAX_TERMS;
        let block_start = if wants_rest { pivots.len() - deferred } else { 0 };

        // The column is brought up to date, and its first nonzero entry is the pivot.
        combination.set_factors(deferred, stored_rows.column(column, block_start), stored_columns.stride());
        let (earlier, entries) = stored_columns.split_at(deferred);
        matrix.copy_column(column, top, &mut entries[top..]);
        effort.spend((rows - top) as u64)?;
        combination.add_from(first_unused - top, &mut entries[top..], &earlier[top.min(earlier.len())..], effort)?;
        let Some(row) = (first_unused..rows).find(|&row| entries[row] != 0) else { continue };
        let pivot = core::mem::take(&mut entries[row]);

        // The pivot's row is brought up to date. It is also erased from the matrix and from the stored columns, so that
        // it cannot supply a pivot again.
        let height = rows.next_multiple_of(MAX_WIDTH);
        combination.set_factors(deferred, |at| core::mem::take(&mut earlier[at * height + row]), stride);
        let (earlier, entries) = stored_rows.split_at(block_start + deferred);
        entries[left..].copy_from_slice(&matrix.row(row)[left..]);
        matrix.row_mut(row)[left..].fill(0);
        combination.add_from(
            column - left,
            &mut entries[left..],
            &earlier[(block_start * stride + left).min(earlier.len())..],
            effort,
        )?;
        entries[left..column].fill(0);
        combination.scale(&mut entries[column..], prime - invert(pivot, prime).expect("the modulus is prime"));
        combination.scale(&mut minor, pivot);
        pivots.push(Pivot { column, row });
        has_pivot[row] = true;
        first_unused += has_pivot[first_unused..].iter().take_while(|&&has_pivot| has_pivot).count();

        if deferred + 1 == MAX_TERMS {
            // The block is full, so its updates are applied to the rows that have no pivot yet.
            for strip in strips(left, columns) {
                let added = &stored_rows.words[block_start * stride + strip.start..];
                for row in (first_unused..rows).filter(|&row| !has_pivot[row]) {
                    combination.set_factors(MAX_TERMS, stored_columns.column(row, 0), stride);
                    combination.add_to(&mut matrix.row_mut(row)[strip.clone()], added, effort)?;
                }
            }
        }
    }
    drop(matrix);
    let has_rest = wants_rest && pivots.len() < columns;
    let rest =
        if has_rest { back_substitute(&stored_rows, &pivots, prime, &mut combination, effort)? } else { Vec::new() };
    Ok(Reduced { pivots, minor: minor[0], rest })
}

/// The columns without a pivot of the reduced echelon form, row by row, by back substitution.
///
/// The pivots of `echelon` are −1. So adding c times a pivot's row clears an entry c above that pivot, and the result
/// is the negative of the reduced form.
fn back_substitute(
    echelon: &WordMatrix,
    pivots: &[Pivot],
    prime: u64,
    combination: &mut Combination,
    effort: &mut Effort<'_>,
) -> Result<Vec<u64>, Error> {
    let free = free_columns(pivots, echelon.columns);
    let mut negated = WordMatrix::zeros(pivots.len(), free.len());
    for index in 0..pivots.len() {
        let row = echelon.row(index);
        negated.row_mut(index).iter_mut().zip(&free).for_each(|(entry, &column)| *entry = row[column]);
    }
    let stride = negated.stride();
    // The blocks of rows go from the bottom up. Each is finished within itself, and then added to all rows above it.
    for first in (0..pivots.len()).step_by(MAX_TERMS).rev() {
        let end = pivots.len().min(first + MAX_TERMS);
        for strip in strips(0, free.len()) {
            for index in (0..end - 1).rev() {
                let (row, next) = (echelon.row(index), first.max(index + 1));
                combination.set_factors(end - next, |at| row[pivots[next + at].column], stride);
                let (above, below) = negated.words.split_at_mut(next * stride);
                combination.add_to(&mut above[index * stride..][strip.clone()], &below[strip.start..], effort)?;
            }
        }
    }
    let mut rest = Vec::with_capacity(pivots.len() * free.len());
    for index in 0..pivots.len() {
        rest.extend(negated.row(index).iter().map(|&entry| if entry == 0 { 0 } else { prime - entry }));
    }
    Ok(rest)
}

impl WordMatrix {
    /// Copies a column, from the row `first` down.
    #[inline(always)]
    fn copy_column(&self, column: usize, first: usize, target: &mut [u64]) {
        let entry = self.column(column, first);
        target.iter_mut().enumerate().for_each(|(row, place)| *place = entry(row));
    }

    /// Returns the padded rows before the row `index`, and that row itself.
    fn split_at(&mut self, index: usize) -> (&mut [u64], &mut [u64]) {
        let start = index * self.stride();
        let (earlier, later) = self.words.split_at_mut(start);
        (earlier, &mut later[..self.columns])
    }
}
