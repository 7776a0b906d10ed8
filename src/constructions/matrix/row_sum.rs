//! Sums of multiples of rows modulo any integer m, with delayed reduction.
//!
//! A reduction costs many times as much as a product. So the products are added up exactly, and an entry is reduced
//! only when it is read. A row is stored as a polynomial in 2⁶⁴ whose coefficients are rows of words. One inner loop,
//! a word times a row of words, then serves moduli of every length.

use alloc::{vec, vec::Vec};
use core::mem;

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::word::divisor::Divisor;
use crate::machine::word::limbs::{Column, trim, trimmed};
use crate::rings::integer::Integer;

/// Reading an entry costs about so many units of effort for each limb of its sum.
const READING_COST_PER_LIMB: u64 = 8;

/// A row of remainders by m. The zeros at its two ends are not stored.
#[derive(Default)]
pub(super) struct PackedRow {
    /// The first column that is stored.
    start: usize,
    /// `limbs[i][j]` is limb i of the entry in column `start + j`.
    limbs: Vec<Vec<u64>>,
}

impl PackedRow {
    pub fn entry(&self, column: usize) -> Integer {
        let Some(index) = column.checked_sub(self.start) else { return Integer::ZERO };
        let limb = |words: &Vec<u64>| words.get(index).copied().unwrap_or(0);
        match &self.limbs[..] {
            [low] => limb(low).into(),
            all if all.iter().all(|words| limb(words) == 0) => Integer::ZERO,
            all => Integer::from_limbs(&all.iter().map(limb).collect::<Vec<u64>>()),
        }
    }
}

/// How a sum is reduced.
enum Reduction {
    Word(Divisor),
    /// Modulo a power of two, the high limbs are dropped and the top one that remains is masked by this.
    Mask(u64),
    LongDivision,
}

/// A row to which multiples of [`PackedRow`]s are added. It is zero at first.
pub(super) struct RowSum {
    pub modulus: Integer,
    reduction: Reduction,
    /// The number of limbs in m − 1, which is the most that a remainder can have.
    width: usize,
    /// `sums[i][j]` is the coefficient of 2^(64·i) in column j. It has room for 2⁶⁴ products.
    sums: Vec<Vec<Column>>,
    /// From this column on, every entry is zero.
    pub end: usize,
    /// The limbs of the entry that was read last.
    buffer: Vec<u64>,
}

impl RowSum {
    /// Creates a zero row. The `modulus` must be at least 2.
    pub fn new(columns: usize, modulus: &Integer) -> Self {
        let largest: Integer = modulus - 1;
        let width = largest.limbs().len();
        let (reduction, powers) = match modulus.magnitude_u64() {
            _ if largest.bits() < modulus.bits() => (Reduction::Mask(largest.limbs()[width - 1]), width),
            Some(word) => (Reduction::Word(Divisor::new(word)), 1),
            None => (Reduction::LongDivision, 2 * width - 1),
        };
        let sums = vec![vec![Column::default(); columns]; powers];
        Self { modulus: modulus.clone(), reduction, width, sums, end: 0, buffer: vec![0; powers + 2] }
    }

    /// Adds any `value` to one entry.
    pub fn add_entry(&mut self, column: usize, value: &Integer) {
        if value.is_negative() || *value >= self.modulus {
            return self.add_entry(column, &value.rem_euclid(&self.modulus));
        }
        for (sums, &limb) in self.sums.iter_mut().zip(value.limbs()) {
            sums[column].add(limb, 1);
            self.end = self.end.max(column + 1);
        }
    }

    /// Adds any multiple of a `row`.
    pub fn add(&mut self, factor: &Integer, row: &PackedRow, effort: &mut Effort<'_>) -> Result<(), Error> {
        let factor = factor.rem_euclid(&self.modulus);
        for (power, &limb) in factor.limbs().iter().enumerate().filter(|&(_, &limb)| limb != 0) {
            // Modulo a power of two the high sums do not exist, and their products are left out.
            for (sums, words) in self.sums[power..].iter_mut().zip(&row.limbs) {
                effort.spend(words.len() as u64)?;
                sums[row.start..].iter_mut().zip(words).for_each(|(sum, &word)| sum.add(limb, word));
                self.end = self.end.max(row.start + words.len());
            }
        }
        Ok(())
    }

    /// Returns the remainder of one entry, and leaves zero in its place.
    pub fn take_entry(&mut self, column: usize, effort: &mut Effort<'_>) -> Result<Integer, Error> {
        effort.spend_each(self.buffer.len(), READING_COST_PER_LIMB)?;
        Ok(Integer::from_limbs(self.take_limbs(column)))
    }

    /// Returns the remainders of all entries, and leaves zeros. The row must be zero before the column `start`.
    pub fn take_row(&mut self, start: usize, effort: &mut Effort<'_>) -> Result<PackedRow, Error> {
        let end = mem::take(&mut self.end);
        effort.spend_each(end.saturating_sub(start) * self.buffer.len(), READING_COST_PER_LIMB)?;
        let mut row = PackedRow::default();
        for column in start..end {
            let width = self.width;
            let limbs = self.take_limbs(column);
            if row.limbs.is_empty() && !limbs.is_empty() {
                row = PackedRow { start: column, limbs: vec![vec![0; end - column]; width] };
            }
            row.limbs.iter_mut().zip(limbs).for_each(|(words, &limb)| words[column - row.start] = limb);
        }
        row.limbs.iter_mut().for_each(trim);
        Ok(row)
    }

    /// Returns the remainder of one entry as limbs without leading zeros, and leaves zero in its place.
    fn take_limbs(&mut self, column: usize) -> &[u64] {
        let mut carry = 0u128;
        for (limb, sums) in self.buffer.iter_mut().zip(&mut self.sums) {
            let Column { low, carries } = mem::take(&mut sums[column]);
            let (low, overflows) = low.overflowing_add(carry);
            *limb = low as u64;
            carry = (low >> 64) + (u128::from(carries + u64::from(overflows)) << 64);
        }
        self.buffer[self.sums.len()..].copy_from_slice(&[carry as u64, (carry >> 64) as u64]);
        let sum = trimmed(&self.buffer);
        match self.reduction {
            _ if sum.is_empty() => {}
            Reduction::Word(divisor) => self.buffer[0] = divisor.remainder(sum),
            Reduction::Mask(mask) => self.buffer[self.width - 1] &= mask,
            Reduction::LongDivision => {
                let remainder = Integer::from_limbs(sum) % &self.modulus;
                self.buffer.fill(0);
                self.buffer[..remainder.limbs().len()].copy_from_slice(remainder.limbs());
            }
        }
        trimmed(&self.buffer[..self.width])
    }
}
