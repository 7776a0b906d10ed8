//! Gaussian elimination modulo a prime, in Crout's order.
//!
//! A pivot adds to the matrix the product of its column and its row, scaled so that the pivot is −1. These products
//! are only noted. The next column and the next pivot's row are then one combination each, of the noted columns and
//! of the noted rows. The rest of the matrix catches up once in [`MAX_TERMS`] pivots, which keeps the notes in cache.

use alloc::{vec, vec::Vec};

use super::combination::{Combination, MAX_TERMS, strips};
use super::{Pivot, Reduced, WordMatrix, free_columns};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::vector::MAX_WIDTH;

pub(super) fn reduced(
    mut matrix: WordMatrix,
    prime: u64,
    leading: usize,
    wants_rest: bool,
    invert: fn(u64, u64) -> Option<u64>,
    effort: &mut Effort<'_>,
) -> Result<Reduced, Error> {
    let (rows, columns) = (matrix.row_count(), matrix.columns);
    let most = rows.min(leading);
    let (mut pivots, mut minor) = (Vec::with_capacity(most), [1]);
    let mut combination = Combination::new(prime, most, rows.max(columns));
    let mut noted_columns = WordMatrix::zeros(most.min(MAX_TERMS), rows);
    let mut noted_rows = WordMatrix::zeros(if wants_rest { most } else { most.min(MAX_TERMS) }, columns);
    let (stride, mut is_done, mut first_waiting) = (matrix.stride(), vec![false; rows], 0);
    for column in 0..leading {
        if pivots.len() == rows {
            break;
        }
        // Nothing is left above `top` or before `left`.
        let [top, left] = [first_waiting, column].map(|index| index / MAX_WIDTH * MAX_WIDTH);
        let noted = pivots.len() % MAX_TERMS;
        let first_noted = if wants_rest { pivots.len() - noted } else { 0 };

        combination.set_factors(noted, noted_rows.column(column, first_noted), noted_columns.stride());
        let (earlier, entries) = noted_columns.split_at(noted);
        matrix.copy_column(column, top, &mut entries[top..]);
        effort.spend((rows - top) as u64)?;
        combination.add_past(first_waiting - top, &mut entries[top..], &earlier[top.min(earlier.len())..], effort)?;
        let Some(row) = (first_waiting..rows).find(|&row| entries[row] != 0) else { continue };
        let pivot = core::mem::take(&mut entries[row]);

        // The pivot's row leaves the matrix and the noted columns.
        let height = rows.next_multiple_of(MAX_WIDTH);
        combination.set_factors(noted, |at| core::mem::take(&mut earlier[at * height + row]), stride);
        let (earlier, entries) = noted_rows.split_at(first_noted + noted);
        entries[left..].copy_from_slice(&matrix.row(row)[left..]);
        matrix.row_mut(row)[left..].fill(0);
        combination.add_past(
            column - left,
            &mut entries[left..],
            &earlier[(first_noted * stride + left).min(earlier.len())..],
            effort,
        )?;
        entries[left..column].fill(0);
        combination.scale(&mut entries[column..], prime - invert(pivot, prime).expect("the modulus is prime"));
        combination.scale(&mut minor, pivot);
        pivots.push(Pivot { column, row });
        is_done[row] = true;
        first_waiting += is_done[first_waiting..].iter().take_while(|&&is_done| is_done).count();

        if noted + 1 == MAX_TERMS {
            for strip in strips(left, columns) {
                let added = &noted_rows.words[first_noted * stride + strip.start..];
                for row in (first_waiting..rows).filter(|&row| !is_done[row]) {
                    combination.set_factors(MAX_TERMS, noted_columns.column(row, 0), stride);
                    combination.add_to(&mut matrix.row_mut(row)[strip.clone()], added, effort)?;
                }
            }
        }
    }
    drop(matrix);
    let has_rest = wants_rest && pivots.len() < columns;
    let rest = if has_rest { substituted(&noted_rows, &pivots, prime, &mut combination, effort)? } else { Vec::new() };
    Ok(Reduced { pivots, minor: minor[0], rest })
}

/// The free columns, once the entries above the pivots are cleared and the pivots are 1 instead of −1.
fn substituted(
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
    #[inline(always)]
    fn copy_column(&self, column: usize, first: usize, target: &mut [u64]) {
        let entry = self.column(column, first);
        target.iter_mut().enumerate().for_each(|(row, place)| *place = entry(row));
    }

    /// The words of the rows before this one, and this one.
    fn split_at(&mut self, index: usize) -> (&mut [u64], &mut [u64]) {
        let start = index * self.stride();
        let (earlier, later) = self.words.split_at_mut(start);
        (earlier, &mut later[..self.columns])
    }
}
