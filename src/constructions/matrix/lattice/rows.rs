//! The two kinds of rows that are steered: short integers in `f64`s, and integers of any length.

use alloc::vec::Vec;

use super::real::{Real, Scaled};
use super::steering::Row;
use super::{dot, most_bits, subtract_multiple};
use crate::rings::integer::Integer;

pub(super) struct ShortRow {
    pub entries: Vec<f64>,
    /// How many of the entries are the vector.
    columns: usize,
    squared_length: f64,
    /// No entry has a larger magnitude.
    largest: f64,
}

impl ShortRow {
    /// Sums and products of integers are exact below 2⁵³. One bit less allows for the rounding of a bound on them.
    pub const EXACT_LIMIT: f64 = (1u64 << 52) as f64;

    #[inline]
    pub fn new(entries: Vec<f64>, columns: usize) -> Self {
        let mut row = Self { entries, columns, squared_length: 0.0, largest: 0.0 };
        row.measure();
        row
    }

    #[inline]
    pub fn integer_dot(&self, other: &Self) -> i128 {
        let pairs = self.entries[..self.columns].iter().zip(&other.entries);
        pairs.map(|(&x, &y)| i128::from(x as i64) * i128::from(y as i64)).fold(0, i128::wrapping_add)
    }

    #[inline]
    fn measure(&mut self) {
        self.squared_length = self.rounded_dot(self);
        let carried = &self.entries[self.columns..];
        // Half the exponent of the sum of squares, rounded up, is found sooner than a maximum.
        let exponent = (self.squared_length + f64::dot(carried, carried)).to_bits() >> 52;
        self.largest = f64::from_bits((exponent / 2 + 513) << 52);
    }
}

impl Row<f64> for ShortRow {
    #[inline]
    fn squared_length(&self) -> f64 {
        self.squared_length
    }

    #[inline]
    fn rounded_dot(&self, other: &Self) -> f64 {
        f64::dot(&self.entries[..self.columns], &other.entries[..self.columns])
    }

    #[inline]
    fn exact_dot(&self, other: &Self) -> f64 {
        self.integer_dot(other) as f64
    }

    #[inline]
    fn subtract(&mut self, multiples: &[(usize, f64)], rows: &[Self]) -> bool {
        let growth: f64 = multiples.iter().map(|&(j, factor)| factor.abs() * rows[j].largest).sum();
        let fits = self.largest + growth < Self::EXACT_LIMIT;
        if fits {
            for &(j, factor) in multiples {
                self.entries.iter_mut().zip(&rows[j].entries).for_each(|(x, y)| *x -= factor * y);
            }
            self.measure();
        }
        fits
    }

    #[inline]
    fn cost(&self) -> u64 {
        15 + self.entries.len() as u64 / 3
    }
}

pub(super) struct LongRow {
    pub entries: Vec<Integer>,
    /// The vector over 2^`bits`.
    rounded: Vec<f64>,
    bits: i64,
    squared_length: Scaled,
}

impl LongRow {
    #[inline]
    pub fn new(entries: Vec<Integer>, columns: usize) -> Self {
        let mut row = Self { entries, rounded: alloc::vec![0.0; columns], bits: 0, squared_length: Scaled::ZERO };
        row.measure();
        row
    }

    #[inline]
    fn vector(&self) -> &[Integer] {
        &self.entries[..self.rounded.len()]
    }

    fn measure(&mut self) {
        self.bits = most_bits(self.vector()) as i64;
        for (rounded, entry) in self.rounded.iter_mut().zip(&self.entries) {
            // A product of two far smaller ones would be subnormal, which is slow.
            let is_seen = entry.bits() as i64 + 400 > self.bits;
            *rounded = if is_seen { Scaled::of(entry).over_power(self.bits) } else { 0.0 };
        }
        self.squared_length = self.rounded_dot(self);
    }
}

impl Row<Scaled> for LongRow {
    #[inline]
    fn squared_length(&self) -> Scaled {
        self.squared_length
    }

    #[inline]
    fn rounded_dot(&self, other: &Self) -> Scaled {
        Scaled::new(f64::dot(&self.rounded, &other.rounded), self.bits + other.bits)
    }

    #[inline]
    fn exact_dot(&self, other: &Self) -> Scaled {
        Scaled::of(&dot(self.vector(), other.vector()))
    }

    fn subtract(&mut self, multiples: &[(usize, Scaled)], rows: &[Self]) -> bool {
        for &(j, factor) in multiples {
            match factor.to_shifted_word() {
                (word, 0) => subtract_multiple(&mut self.entries, &word.into(), &rows[j].entries),
                (word, shift) => {
                    let pairs = self.entries.iter_mut().zip(&rows[j].entries);
                    pairs.filter(|(_, y)| !y.is_zero()).for_each(|(x, y)| *x -= (y * word) << shift);
                }
            }
        }
        self.measure();
        true
    }

    #[inline]
    fn cost(&self) -> u64 {
        30 + self.entries.len() as u64 * (4 + self.bits as u64 / 128)
    }
}
