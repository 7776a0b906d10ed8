//! Floating point with a mantissa of 125 bits, and rows that are reduced in it.
//!
//! Gram–Schmidt on a reduced basis loses about 0.3 bits for each row, so the 53 bits of an `f64` last for some 160
//! rows. This type takes over from there. Unlike exact Gram–Schmidt, it needs a fixed room for each coefficient.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Div, Mul, Sub};

use super::real::{Real, Scaled, Unbounded};
use super::schnorr_euchner::Row;
use super::{dot, most_bits, subtract_multiple};
use crate::machine::word::{high, limbs::leading_double};
use crate::rings::integer::{Integer, types::product_cost};

/// The bits of a `u128` above a mantissa. They leave room for a sign and for the carry of a sum.
const SPARE_BITS: u32 = 3;
const MANTISSA_BITS: u32 = u128::BITS - SPARE_BITS;

/// The number mantissa·2^exponent. Results are truncated, which is enough, since no proof rests on them.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Wide {
    /// It is zero, or its magnitude has exactly `MANTISSA_BITS`.
    mantissa: i128,
    exponent: i64,
}

impl Wide {
    /// Its exponent is below all others, so that a sum is aligned to the other term.
    const ZERO: Self = Self { mantissa: 0, exponent: i64::MIN / 4 };

    fn new(is_negative: bool, magnitude: u128, exponent: i64) -> Self {
        if magnitude == 0 {
            return Self::ZERO;
        }
        let zeros = magnitude.leading_zeros();
        let mantissa = (magnitude << zeros >> SPARE_BITS) as i128;
        let exponent = exponent + i64::from(SPARE_BITS) - i64::from(zeros);
        Self { mantissa: if is_negative { -mantissa } else { mantissa }, exponent }
    }

    fn signed(value: i128, exponent: i64) -> Self {
        Self::new(value < 0, value.unsigned_abs(), exponent)
    }

    /// The floor of the quotient by 2^`exponent`, which must be at least the number's own exponent.
    fn over_power(self, exponent: i64) -> i128 {
        self.mantissa >> (exponent - self.exponent).min(i64::from(i128::BITS - 1))
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        let (mantissa, exponent) = Scaled::from(value).to_parts();
        Self::signed(mantissa.into(), exponent)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::signed(self.over_power(exponent) - other.over_power(exponent), exponent)
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let halves = |value: Self| {
            let magnitude = value.mantissa.unsigned_abs() << SPARE_BITS;
            (magnitude >> u64::BITS, u128::from(magnitude as u64))
        };
        let ((a, a_low), (b, b_low)) = (halves(self), halves(other));
        // This falls short of the upper half of the whole product by less than 3.
        let upper = a * b + u128::from(high(a * b_low)) + u128::from(high(a_low * b));
        let exponent = self.exponent + other.exponent + i64::from(u128::BITS - 2 * SPARE_BITS);
        Self::new((self.mantissa < 0) != (other.mantissa < 0), upper, exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    /// The divisor must not be zero.
    fn div(self, other: Self) -> Self {
        let quotient = (Integer::from(self.mantissa) << MANTISSA_BITS) / Integer::from(other.mantissa);
        Self::of(&quotient).times_power(self.exponent - other.exponent - i64::from(MANTISSA_BITS))
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some((*self - *other).mantissa.cmp(&0))
    }
}

impl Real for Wide {
    fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    fn nearest(self) -> Self {
        if self.exponent < 0 { Self::signed((self.over_power(-1) + 1) >> 1, 0) } else { self }
    }

    fn dot(a: &[Self], b: &[Self]) -> Self {
        Self::ZERO - a.iter().zip(b).fold(Self::ZERO, |negated, (&x, &y)| negated - x * y)
    }
}

impl Unbounded for Wide {
    fn of(value: &Integer) -> Self {
        let Some(top) = value.limbs().last() else { return Self::ZERO };
        let leading = leading_double(value.limbs(), top.leading_zeros());
        Self::new(value.is_negative(), leading, value.bits() as i64 - i64::from(u128::BITS))
    }

    fn times_power(self, exponent: i64) -> Self {
        Self::signed(self.mantissa, self.exponent + exponent)
    }

    fn to_integer(self) -> Integer {
        let shift = self.exponent.max(0);
        Integer::from(self.over_power(shift)) << shift as usize
    }
}

/// A row whose inner products are all found exactly, and then rounded to a [`Wide`].
pub(super) struct WideRow {
    pub entries: Vec<Integer>,
    /// The vector consists of this many leading entries.
    columns: usize,
    squared_length: Wide,
    /// The bits of the longest entry of the vector.
    bits: usize,
}

impl WideRow {
    pub fn new(entries: Vec<Integer>, columns: usize) -> Self {
        let mut row = Self { entries, columns, squared_length: Wide::ZERO, bits: 0 };
        row.measure();
        row
    }

    fn measure(&mut self) {
        self.squared_length = self.accurate_dot(self);
        self.bits = most_bits(&self.entries[..self.columns]);
    }
}

impl Row<Wide> for WideRow {
    fn squared_length(&self) -> Wide {
        self.squared_length
    }

    fn rounded_dot(&self, other: &Self) -> Wide {
        self.accurate_dot(other)
    }

    fn accurate_dot(&self, other: &Self) -> Wide {
        Wide::of(&dot(&self.entries[..self.columns], &other.entries))
    }

    fn subtract(&mut self, multiples: &[(usize, Wide)], rows: &[Self]) -> bool {
        for &(j, factor) in multiples {
            subtract_multiple(&mut self.entries, &factor.to_integer(), &rows[j].entries);
        }
        self.measure();
        true
    }

    fn cost(&self) -> u64 {
        100 + self.entries.len() as u64 * product_cost(self.bits)
    }
}
