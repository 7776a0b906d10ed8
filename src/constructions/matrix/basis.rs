//! The Hermite basis of some rows, which are added one at a time (Kannan and Bachem).
//!
//! After each row the basis is reduced again. It is then the Hermite form of the rows so far, and its
//! entries are bounded by their minors. Elimination column by column has no such bound.

use alloc::vec::Vec;

use super::rows::{mix, negated, scale, subtract};
use super::{Matrix, cost};
use crate::domain::operands::check_modulus;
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
}

impl<W: EuclideanDomain> Basis<W> {
    pub fn of(rows: Vec<Vec<W>>, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let mut basis = Self { rows: Vec::new(), pivots: Vec::new() };
        rows.into_iter().try_for_each(|row| basis.add(row, effort))?;
        Ok(basis)
    }

    pub fn add(&mut self, mut row: Vec<W>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let (mut changed, mut start) = (0, 0);
        effort.spend_each(row.len(), 1)?;
        while let Some(column) = (start..row.len()).find(|&column| !row[column].is_zero()) {
            let index = self.pivots.partition_point(|&pivot| pivot < column);
            if self.pivots.get(index) != Some(&column) {
                check_modulus(&row[column])?;
                let unit = row[column].normalizing_unit();
                scale(&mut row, &unit, effort)?;
                self.rows.insert(index, row);
                self.pivots.insert(index, column);
                return self.tidy(index + 1, effort);
            }
            let upper = &mut self.rows[index];
            reduce_entry(&mut row, upper, column, effort)?;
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
                changed = index + 1;
            }
            start = column + 1;
        }
        self.tidy(changed, effort)
    }

    /// Reduces the first `count` rows by those below them, the lowest first.
    pub fn tidy(&mut self, count: usize, effort: &mut Effort<'_>) -> Result<(), Error> {
        for index in (0..count).rev() {
            let (above, below) = self.rows.split_at_mut(index + 1);
            reduce(&mut above[index], below, &self.pivots[index + 1..], effort)?;
        }
        Ok(())
    }

    /// The basis above as many zero rows as make `count`.
    pub fn into_form(mut self, count: usize, columns: usize, zero: &W) -> Matrix<W> {
        if columns > 0 {
            self.rows.resize_with(count, || alloc::vec![zero.clone(); columns]);
        }
        Matrix { rows: self.rows, row_count: count, columns }
    }
}

/// Leaves in the column of each pivot a remainder by it.
pub(super) fn reduce<W: EuclideanDomain>(
    row: &mut [W],
    basis: &[Vec<W>],
    pivots: &[usize],
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    effort.spend_each(pivots.len(), 1)?;
    basis.iter().zip(pivots).try_for_each(|(source, &column)| reduce_entry(row, source, column, effort))
}

#[inline]
fn reduce_entry<W: EuclideanDomain>(
    row: &mut [W],
    source: &[W],
    column: usize,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    if row[column].is_zero() {
        return Ok(());
    }
    let (entry, pivot) = (&row[column], &source[column]);
    let quotient = if pivot.is_one() {
        entry.clone()
    } else {
        effort.spend(cost::of_product(entry, pivot))?;
        entry.div_rem(pivot).0
    };
    if quotient.is_zero() { Ok(()) } else { subtract(&mut row[column..], &quotient, &source[column..], effort) }
}
