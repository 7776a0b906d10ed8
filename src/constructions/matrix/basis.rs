//! The Hermite basis of the span of some rows, by Kannan and Bachem's algorithm, which adds the rows one at a time.
//!
//! After each row the basis is reduced again. It is then the Hermite form of the rows so far, and its entries are
//! bounded by their minors. Elimination column by column has no such bound.

use alloc::vec::Vec;
use core::ops::Range;

use super::rows::{mix, negated, scale, subtract};
use super::{Matrix, check_pivot, cost};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::extended_gcd;

/// The nonzero rows of a Hermite form.
#[derive(Debug, PartialEq)]
pub(super) struct Basis<W> {
    pub rows: Vec<Vec<W>>,
    /// The column of each row's first nonzero entry, ascending.
    pub pivots: Vec<usize>,
    /// An m for which the span is known to contain m times each unit vector. Any entry may then be replaced by its
    /// remainder modulo m.
    pub modulus: Option<W>,
}

impl<W: EuclideanDomain> Basis<W> {
    /// Takes rows that are a Hermite basis already.
    pub fn new(rows: Vec<Vec<W>>) -> Self {
        let pivots = rows.iter().map(|row| row.iter().take_while(|entry| entry.is_zero()).count()).collect();
        Self { rows, pivots, modulus: None }
    }

    pub fn of(rows: impl IntoIterator<Item = Vec<W>>, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let mut basis = Self::new(Vec::new());
        rows.into_iter().try_for_each(|row| basis.add(row, effort))?;
        Ok(basis)
    }

    /// Extends the span by a `row`. The pivots clear its entries from the left, until it is zero or has an entry in a
    /// column without a pivot. There it is inserted.
    pub fn add(&mut self, mut row: Vec<W>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let (mut first_changed, mut changed, mut start) = (None, 0, 0);
        effort.spend_each(row.len(), 1)?;
        while let Some(column) = (start..row.len()).find(|&column| !row[column].is_zero()) {
            let index = self.pivots.partition_point(|&pivot| pivot < column);
            if self.pivots.get(index) != Some(&column) {
                check_pivot(&row[column])?;
                let unit = row[column].normalizing_unit();
                scale(&mut row, &unit, effort)?;
                self.rows.insert(index, row);
                self.pivots.insert(index, column);
                return self.reduce_after_change(first_changed.unwrap_or(index)..index + 1, effort);
            }
            let upper = &mut self.rows[index];
            reduce_entry(&mut row, upper, column, self.modulus.as_ref(), effort)?;
            if !row[column].is_zero() {
                // This matrix has the determinant 1, and leaves the gcd above and zero below.
                let (a, b) = (&upper[column], &row[column]);
                effort.spend(cost::of_gcd(a, b))?;
                let Bezout { gcd, s, t } = extended_gcd(a, b);
                mix(
                    &[[s, t], [negated(&exact_quotient(b, &gcd)), exact_quotient(a, &gcd)]],
                    [upper, &mut row],
                    effort,
                )?;
                (first_changed, changed) = (first_changed.or(Some(index)), index + 1);
            }
            start = column + 1;
        }
        self.reduce_after_change(first_changed.unwrap_or(0)..changed, effort)
    }

    /// Restores the Hermite form after the rows in the range `changed` have changed. Each of them is reduced by the
    /// rows below it, and each row above them is reduced by them. The lowest rows go first.
    pub fn reduce_after_change(&mut self, changed: Range<usize>, effort: &mut Effort<'_>) -> Result<(), Error> {
        for index in (0..changed.end).rev() {
            let mut row = core::mem::take(&mut self.rows[index]);
            let unsure = if index < changed.start { changed.clone() } else { index + 1..self.rows.len() };
            self.reduce_from(&mut row, unsure, effort)?;
            self.rows[index] = row;
        }
        Ok(())
    }

    /// Subtracts multiples of the basis from a `row`, until its entry in the column of each pivot is a remainder by
    /// that pivot.
    pub fn reduce(&self, row: &mut [W], effort: &mut Effort<'_>) -> Result<(), Error> {
        self.reduce_from(row, 0..self.rows.len(), effort)
    }

    /// Reduces a `row` that is known to be reduced already, except by the rows of the basis in the range `unsure`. A
    /// subtraction changes the later entries, so after the first one all later rows are tried.
    fn reduce_from(&self, row: &mut [W], mut unsure: Range<usize>, effort: &mut Effort<'_>) -> Result<(), Error> {
        effort.spend_each(unsure.len(), 1)?;
        while let Some(index) = unsure.next() {
            if reduce_entry(row, &self.rows[index], self.pivots[index], self.modulus.as_ref(), effort)? {
                unsure.end = self.rows.len();
            }
        }
        Ok(())
    }

    /// The Hermite form with `count` rows: the basis, followed by zero rows.
    pub fn into_form(mut self, count: usize, columns: usize, zero: &W) -> Matrix<W> {
        if columns > 0 {
            self.rows.resize_with(count, || alloc::vec![zero.clone(); columns]);
        }
        Matrix { rows: self.rows, row_count: count, columns }
    }
}

/// Subtracts the multiple of `source` that leaves a remainder by its pivot in this `column` of the `row`. Returns
/// whether that multiple was nonzero.
#[inline]
fn reduce_entry<W: EuclideanDomain>(
    row: &mut [W],
    source: &[W],
    column: usize,
    modulus: Option<&W>,
    effort: &mut Effort<'_>,
) -> Result<bool, Error> {
    if row[column].is_zero() {
        return Ok(false);
    } else if let Some(modulus) = modulus {
        row[column] = row[column].div_rem(modulus).1;
    }
    let (entry, pivot) = (&row[column], &source[column]);
    let quotient = if pivot.is_one() {
        entry.clone()
    } else {
        effort.spend(if effort.is_watched() { cost::of_product(entry, pivot) } else { 0 })?;
        entry.div_rem(pivot).0
    };
    if !quotient.is_zero() {
        subtract(&mut row[column..], &quotient, &source[column..], effort)?;
    }
    Ok(!quotient.is_zero())
}
