//! Rows of integers below 2⁵², held exactly in `f64`s, so that row operations and inner products need no conversion.

use alloc::vec::Vec;

use super::real::Real;
use super::schnorr_euchner::Row;

pub(super) struct ShortRow {
    pub entries: Vec<f64>,
    /// The vector consists of this many leading entries. The others are only carried along.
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

    /// The exact inner product. Each term is below 2¹⁰⁴, so the sum could wrap only beyond 2²³ columns.
    #[inline]
    pub fn integer_dot(&self, other: &Self) -> i128 {
        let pairs = self.entries[..self.columns].iter().zip(&other.entries);
        pairs.map(|(&x, &y)| i128::from(x as i64) * i128::from(y as i64)).fold(0, i128::wrapping_add)
    }

    /// Brings the squared length and the bound on the entries up to date.
    #[inline]
    fn measure(&mut self) {
        self.squared_length = self.rounded_dot(self);
        let carried = &self.entries[self.columns..];
        // The root of the sum of squares bounds each entry, and is found sooner than a maximum. Halving the biased
        // exponent and adding 513, which is above half the bias by more than 1, gives a power of two above that root.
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
    fn accurate_dot(&self, other: &Self) -> f64 {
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
