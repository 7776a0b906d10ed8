//! Rows of integers of any length, each with a copy of its vector in floating point.

use alloc::{vec, vec::Vec};

use super::real::{Real, Scaled, Unbounded};
use super::schnorr_euchner::Row;
use super::subtract_multiple;
use crate::rings::integer::Integer;

/// An entry that is this many bits below the longest counts as zero, since products of subnormal numbers are slow.
const VISIBLE_BITS: i64 = 400;
/// An accurate inner product is right to this many bits below the squared length of the shorter row.
const GUARD_BITS: i64 = 96;
/// The bits of the magnitude of an `i64`.
const WORD_FACTOR_BITS: i64 = 63;
/// A factor keeps at least this many leading bits when it shares a power of two. Its later bits are mostly noise.
const KEPT_BITS: i64 = 45;

pub(super) struct LongRow<'a> {
    pub entries: Vec<Integer>,
    /// Coordinate j of the vector is `entries[j]·weights[j]`. Further entries are only carried along.
    weights: &'a [Scaled],
    /// The vector divided by 2^`bits`.
    rounded: Vec<f64>,
    /// The bits of the longest coordinate, give or take one.
    bits: i64,
    squared_length: Scaled,
}

impl<'a> LongRow<'a> {
    pub fn new(entries: Vec<Integer>, weights: &'a [Scaled]) -> Self {
        let mut row =
            Self { entries, weights, rounded: vec![0.0; weights.len()], bits: 0, squared_length: Scaled::ZERO };
        row.measure();
        row
    }

    /// Brings the floating-point copy up to date.
    fn measure(&mut self) {
        let coordinates = self.entries.iter().zip(self.weights);
        let bits = |entry: &Integer, weight: &Scaled| entry.bits() as i64 + weight.exponent();
        let nonzero = coordinates.clone().filter(|(entry, _)| !entry.is_zero());
        self.bits = nonzero.map(|(entry, weight)| bits(entry, weight)).max().unwrap_or(0);
        for (rounded, (entry, weight)) in self.rounded.iter_mut().zip(coordinates) {
            let is_visible = bits(entry, weight) + VISIBLE_BITS > self.bits;
            *rounded = if is_visible { (Scaled::of(entry) * *weight).over_power(self.bits) } else { 0.0 };
        }
        self.squared_length = self.rounded_dot(self);
    }

    /// Subtracts 2^`shift` times the sum of the `terms`, each of which is a factor and a row.
    fn subtract_shifted(&mut self, terms: &[(Integer, &Self)], shift: usize) {
        for (column, entry) in self.entries.iter_mut().enumerate() {
            let mut negated = Integer::ZERO;
            terms.iter().for_each(|(factor, row)| negated.subtract_product(factor, &row.entries[column]));
            if !negated.is_zero() {
                *entry += negated << shift;
            }
        }
    }
}

impl Row<Scaled> for LongRow<'_> {
    fn squared_length(&self) -> Scaled {
        self.squared_length
    }

    fn rounded_dot(&self, other: &Self) -> Scaled {
        Scaled::new(f64::dot(&self.rounded, &other.rounded), self.bits + other.bits)
    }

    /// The weights must all be 1. The low bits of both rows are left out, as far as they cannot affect μ.
    fn accurate_dot(&self, shorter: &Self) -> Scaled {
        let error_bits = 2 * shorter.bits - GUARD_BITS;
        let [own_shift, other_shift] = [shorter.bits, self.bits].map(|bits| (error_bits - bits).max(0) as usize);
        let mut negated = Integer::ZERO;
        for (x, y) in self.entries[..self.weights.len()].iter().zip(&shorter.entries) {
            match own_shift {
                0 => negated.subtract_product(x, y),
                _ => negated.subtract_product(&(x >> own_shift), &(y >> other_shift)),
            }
        }
        Scaled::of(&-negated).times_power((own_shift + other_shift) as i64)
    }

    /// A huge factor is a word times a power of two. Neighbouring factors of about the same size share the power, so
    /// that the sum of their multiples is shifted only once.
    fn subtract(&mut self, mut multiples: &[(usize, Scaled)], rows: &[Self]) -> bool {
        while let Some(&(_, first)) = multiples.first() {
            let (mut least, mut most, mut count) = (first.exponent(), first.exponent(), 0);
            for &(_, factor) in multiples {
                let (lower, upper) = (least.min(factor.exponent()), most.max(factor.exponent()));
                if upper >= WORD_FACTOR_BITS && upper - lower > WORD_FACTOR_BITS - KEPT_BITS {
                    break;
                }
                (least, most, count) = (lower, upper, count + 1);
            }
            let shift = (most + 1 - WORD_FACTOR_BITS).max(0);
            let word = |&(j, factor): &(usize, Scaled)| (Integer::from(factor.over_power(shift) as i64), &rows[j]);
            let terms = multiples[..count].iter().map(word);
            if shift == 0 {
                terms.for_each(|(factor, row)| subtract_multiple(&mut self.entries, &factor, &row.entries));
            } else {
                self.subtract_shifted(&terms.collect::<Vec<_>>(), shift as usize);
            }
            multiples = &multiples[count..];
        }
        self.measure();
        true
    }

    fn cost(&self) -> u64 {
        30 + self.entries.len() as u64 * (4 + self.bits as u64 / 128)
    }
}
