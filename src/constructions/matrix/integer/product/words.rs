//! The product of two matrices of words by its definition. Each entry is summed exactly, in two words or in three.

use alloc::vec::Vec;

use super::{Route, Sink};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::word::{high, limbs::negate};
use crate::rings::integer::Integer;

/// The units of effort that an entry of the product is charged, beside one for each of its terms.
const EFFORT_PER_ENTRY: u64 = 10;

/// A function that appends a row of the left factor to a list, as pairs of a column index and an entry.
type ReadRow<'a> = &'a dyn Fn(usize, &mut Vec<(usize, i64)>);

/// Two factors, laid out so that each entry of their product reads two runs of memory.
pub(super) struct WordFactors<'a> {
    pub rows: usize,
    /// Reads a row of the left factor. Each is needed only once, so that factor is not copied as a whole.
    pub read_row: ReadRow<'a>,
    /// The columns of the right factor, one after another.
    pub columns: Vec<i64>,
    /// The length of each of those rows and columns, which is not zero.
    pub inner: usize,
}

impl WordFactors<'_> {
    /// Hands each row of the product to the `sink`. The `route` is that of double words or that of triple words.
    pub fn multiply(&self, route: Route, sink: Sink<'_>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let (mut row, columns) = (Vec::with_capacity(self.inner), self.columns.chunks_exact(self.inner));
        let column_count = columns.len();
        for index in 0..self.rows {
            row.clear();
            (self.read_row)(index, &mut row);
            if route == Route::TripleWords {
                row.retain(|&(_, factor)| factor != 0);
            }
            effort.spend_each(column_count, EFFORT_PER_ENTRY + row.len() as u64)?;
            sink(match route {
                Route::DoubleWords => columns.clone().map(|column| double_word_sum(&row, column).into()).collect(),
                _ => columns.clone().map(|column| triple_word_sum(&row, column)).collect(),
            })?;
        }
        Ok(())
    }
}

/// The inner product of a `column` with a whole `row`. Every partial sum must fit an `i128`.
///
/// The indices in the `row` are not read. With them between the entries, the compiled loop was measured to take a
/// quarter less time than without.
#[inline]
fn double_word_sum(row: &[(usize, i64)], column: &[i64]) -> i128 {
    row.iter().zip(column).map(|(&(_, factor), &entry)| i128::from(factor) * i128::from(entry)).sum()
}

/// The inner product of a `column` with a row that is given by the indices and the values of its `nonzero` entries.
#[inline]
fn triple_word_sum(nonzero: &[(usize, i64)], column: &[i64]) -> Integer {
    // The sum is top·2¹²⁸ + low. A term changes `top` by at most 1, so that cannot overflow.
    let (mut low, mut top) = (0u128, 0i64);
    for &(place, factor) in nonzero {
        let term = i128::from(factor) * i128::from(column[place]);
        let carry;
        (low, carry) = low.overflowing_add(term as u128);
        top += sign_extension(term) + i64::from(carry);
    }
    if top == sign_extension(low as i128) {
        return Integer::from(low as i128);
    }
    let mut limbs = [low as u64, high(low), top as u64];
    if top < 0 {
        negate(&mut limbs);
    }
    Integer::assembled(top < 0, &limbs)
}

/// The third word of a value in two's complement: −1 if it is negative, and otherwise 0.
#[inline]
fn sign_extension(value: i128) -> i64 {
    (value >> (i128::BITS - 1)) as i64
}
