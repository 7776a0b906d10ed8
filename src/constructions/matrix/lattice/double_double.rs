//! Dekker's double-double arithmetic, which has about 106 bits. The reduction of short rows continues in it when an
//! `f64` is too imprecise.

use core::ops::{Div, Mul, Sub};

use super::real::Real;
use super::schnorr_euchner::Row;
use super::short_row::ShortRow;

/// The sum of two `f64`s, of which the second is below the last bit of the first (Dekker).
///
/// An x87 may keep extra bits that spoil the second, which may give worse steps but no wrong answer.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct DoubleDouble(f64, f64);

impl DoubleDouble {
    /// The rounded sum with its exact error, by Knuth's method.
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let share = sum - a;
        Self(sum, (a - (sum - share)) + (b - share))
    }

    /// The product, whose second part may overlap the first by a few bits.
    ///
    /// Each factor is split into its upper 26 bits and the rest, so that the partial products give the rounding error.
    #[inline]
    fn unnormalized_product(self, other: Self) -> Self {
        let upper = |value: f64| f64::from_bits(value.to_bits() >> 27 << 27);
        let (a, b, product) = (upper(self.0), upper(other.0), self.0 * other.0);
        let (a_rest, b_rest) = (self.0 - a, other.0 - b);
        let error = a * b - product + a * b_rest + a_rest * b + a_rest * b_rest;
        Self(product, error + (self.0 * other.1 + self.1 * other.0))
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(value: f64) -> Self {
        Self(value, 0.0)
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let Self(high, low) = Self::sum(self.0, -other.0);
        Self::sum(high, low + (self.1 - other.1))
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let Self(high, low) = self.unnormalized_product(other);
        Self::sum(high, low)
    }
}

impl Div for DoubleDouble {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let first = self.0 / other.0;
        Self::sum(first, (self - other * first.into()).0 / other.0)
    }
}

impl Real for DoubleDouble {
    #[inline]
    fn abs(self) -> Self {
        if self.0 < 0.0 { Self(-self.0, -self.1) } else { self }
    }

    /// The second part is ignored, since a factor beyond an `f64` would overflow a short row anyway.
    #[inline]
    fn nearest(self) -> Self {
        self.0.nearest().into()
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let (mut high, mut low) = (0.0, 0.0);
        for (x, &y) in a.iter().zip(b) {
            let term = x.unnormalized_product(y);
            let sum = Self::sum(high, term.0);
            (high, low) = (sum.0, low + (sum.1 + term.1));
        }
        Self::sum(high, low)
    }
}

impl Row<DoubleDouble> for ShortRow {
    #[inline]
    fn squared_length(&self) -> DoubleDouble {
        let rounded: f64 = self.squared_length();
        if rounded < Self::EXACT_LIMIT { rounded.into() } else { self.accurate_dot(self) }
    }

    #[inline]
    fn rounded_dot(&self, other: &Self) -> DoubleDouble {
        let (a, b): (f64, f64) = (self.squared_length(), other.squared_length());
        let is_exact = a * b < Self::EXACT_LIMIT * Self::EXACT_LIMIT;
        if is_exact { DoubleDouble(self.rounded_dot(other), 0.0) } else { self.accurate_dot(other) }
    }

    #[inline]
    fn accurate_dot(&self, other: &Self) -> DoubleDouble {
        let exact = self.integer_dot(other);
        DoubleDouble::sum(exact as f64, exact.wrapping_sub(exact as f64 as i128) as f64)
    }

    #[inline]
    fn subtract(&mut self, multiples: &[(usize, DoubleDouble)], rows: &[Self]) -> bool {
        multiples.iter().all(|&(j, factor)| self.subtract(&[(j, factor.0)], rows))
    }

    #[inline]
    fn cost(&self) -> u64 {
        5 * Row::<f64>::cost(self)
    }
}
