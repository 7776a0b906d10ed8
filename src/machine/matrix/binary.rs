//! The schoolbook product and Gauss-Jordan elimination modulo 2, on rows that are packed with 64 entries to a word.

use alloc::vec::Vec;

use super::{Pivot, Reduced, WordMatrix, free_columns};
use crate::effort::Effort;
use crate::error::Error;

fn packed(matrix: &WordMatrix) -> Vec<Vec<u64>> {
    let word = |entries: &[u64]| entries.iter().rfold(0, |word, entry| word << 1 | entry);
    (0..matrix.row_count()).map(|index| matrix.row(index).chunks(64).map(word).collect()).collect()
}

fn entry(row: &[u64], column: usize) -> u64 {
    row[column / 64] >> (column % 64) & 1
}

fn add(sum: &mut [u64], row: &[u64]) {
    sum.iter_mut().zip(row).for_each(|(sum, word)| *sum ^= word);
}

pub(super) fn product(left: &WordMatrix, right: &WordMatrix, effort: &mut Effort<'_>) -> Result<WordMatrix, Error> {
    let (mut product, rows) = (WordMatrix::zeros(left.row_count(), right.columns), packed(right));
    let mut sum = rows[0].clone();
    for (index, factors) in packed(left).into_iter().enumerate() {
        effort.spend_each(left.columns, 2 + sum.len() as u64 / 4)?;
        sum.fill(0);
        for (mut ones, rows) in factors.into_iter().zip(rows.chunks(64)) {
            while ones != 0 {
                add(&mut sum, &rows[ones.trailing_zeros() as usize]);
                ones &= ones - 1;
            }
        }
        product.row_mut(index).iter_mut().enumerate().for_each(|(column, word)| *word = entry(&sum, column));
    }
    Ok(product)
}

pub(super) fn reduced(
    matrix: &WordMatrix,
    leading: usize,
    wants_rest: bool,
    effort: &mut Effort<'_>,
) -> Result<Reduced, Error> {
    // The rows that have no pivot yet are `waiting`, each with its index. Those that have one are `done`, and are kept
    // only if the reduced form is wanted.
    let mut waiting: Vec<(usize, Vec<u64>)> = packed(matrix).into_iter().enumerate().collect();
    let (mut pivots, mut done) = (Vec::new(), Vec::new());
    for column in 0..leading {
        effort.spend(waiting.len() as u64)?;
        let Some(found) = waiting.iter().position(|(_, words)| entry(words, column) == 1) else { continue };
        let ((row, top), start) = (waiting.remove(found), column / 64);
        effort.spend_each(waiting.len() + done.len(), 2 + (top.len() - start) as u64 / 4)?;
        for words in waiting[found..].iter_mut().map(|(_, words)| words).chain(&mut done) {
            if entry(words, column) == 1 {
                add(&mut words[start..], &top[start..]);
            }
        }
        pivots.push(Pivot { column, row });
        done.extend(wants_rest.then_some(top));
    }
    let free = free_columns(&pivots, matrix.columns);
    let rest = done.iter().flat_map(|row| free.iter().map(|&column| entry(row, column))).collect();
    Ok(Reduced { pivots, minor: 1, rest })
}
