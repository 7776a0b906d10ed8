//! Twice the precision, for the dimensions in which an `f64` stalls.

use core::ops::{Div, Mul, Sub};

use super::real::Real;
use super::rows::ShortRow;
use super::steering::Row;

/// The sum of two `f64`s, of which the second is below the last bit of the first (Dekker).
///
/// An x87 may keep extra bits that spoil the second, which makes for worse steering and no wrong answer.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Pair(f64, f64);

impl Pair {
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let share = sum - a;
        Self(sum, (a - (sum - share)) + (b - share))
    }

    /// Both parts of a product, though the second may be a few bits too large.
    #[inline]
    fn loose_product(self, other: Self) -> Self {
        let upper = |value: f64| f64::from_bits(value.to_bits() >> 27 << 27);
        let (a, b, product) = (upper(self.0), upper(other.0), self.0 * other.0);
        let (a_rest, b_rest) = (self.0 - a, other.0 - b);
        let error = a * b - product + a * b_rest + a_rest * b + a_rest * b_rest;
        Self(product, error + (self.0 * other.1 + self.1 * other.0))
    }
}

impl From<f64> for Pair {
    #[inline]
    fn from(value: f64) -> Self {
        Self(value, 0.0)
    }
}

impl Sub for Pair {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let Self(high, low) = Self::sum(self.0, -other.0);
        Self::sum(high, low + (self.1 - other.1))
    }
}

impl Mul for Pair {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let Self(high, low) = self.loose_product(other);
        Self::sum(high, low)
    }
}

impl Div for Pair {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let first = self.0 / other.0;
        Self::sum(first, (self - other * first.into()).0 / other.0)
    }
}

impl Real for Pair {
    #[inline]
    fn abs(self) -> Self {
        if self.0 < 0.0 { Self(-self.0, -self.1) } else { self }
    }

    /// No larger factor than an `f64` holds would fit a row.
    #[inline]
    fn nearest(self) -> Self {
        self.0.nearest().into()
    }

    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let (mut high, mut low) = (0.0, 0.0);
        for (x, &y) in a.iter().zip(b) {
            let term = x.loose_product(y);
            let sum = Self::sum(high, term.0);
            (high, low) = (sum.0, low + (sum.1 + term.1));
        }
        Self::sum(high, low)
    }
}

impl Row<Pair> for ShortRow {
    #[inline]
    fn squared_length(&self) -> Pair {
        let rounded: f64 = self.squared_length();
        if rounded < Self::EXACT_LIMIT { rounded.into() } else { self.exact_dot(self) }
    }

    #[inline]
    fn rounded_dot(&self, other: &Self) -> Pair {
        let (a, b): (f64, f64) = (self.squared_length(), other.squared_length());
        let is_exact = a * b < Self::EXACT_LIMIT * Self::EXACT_LIMIT;
        if is_exact { Pair(self.rounded_dot(other), 0.0) } else { self.exact_dot(other) }
    }

    #[inline]
    fn exact_dot(&self, other: &Self) -> Pair {
        let exact = self.integer_dot(other);
        Pair::sum(exact as f64, exact.wrapping_sub(exact as f64 as i128) as f64)
    }

    #[inline]
    fn subtract(&mut self, multiples: &[(usize, Pair)], rows: &[Self]) -> bool {
        multiples.iter().all(|&(j, factor)| self.subtract(&[(j, factor.0)], rows))
    }

    #[inline]
    fn cost(&self) -> u64 {
        5 * Row::<f64>::cost(self)
    }
}
