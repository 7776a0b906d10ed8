//! Rounds a rational number to an integer, or to a number of decimal places.

use alloc::{format, string::String};
use core::cmp::Ordering;

use super::Fraction;
use crate::domain::EuclideanDomain;
use crate::error::Error;
use crate::memory::check_bytes;
use crate::rings::integer::{Integer, types::IntegerType};

/// The digits, the number and the transforms of its products take less than this many bytes for each decimal place.
pub(crate) const BYTES_PER_PLACE: usize = 16;

/// Rounding, for fractions over Z. Each method costs one division at most, and none can overflow a fixed width.
///
/// ```
/// let x = euclidean_domain::Fraction::new(-7, 2)?;
/// assert_eq!([x.floor(), x.ceil(), x.trunc(), x.round()], [-4, -3, -3, -4]);
/// assert_eq!((x.fract().to_string(), x.is_integer()), ("-1/2".into(), false));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T: IntegerType> Fraction<T> {
    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The greatest integer that is not above `self`.
    pub fn floor(&self) -> T {
        self.numerator.div_rem(&self.denominator).0
    }

    /// The least integer that is not below `self`.
    pub fn ceil(&self) -> T {
        if self.is_integer() { self.floor() } else { self.floor() + T::one() }
    }

    /// The next integer toward zero.
    pub fn trunc(&self) -> T {
        if self.is_below_zero() { self.ceil() } else { self.floor() }
    }

    /// The same as [`trunc`](Self::trunc).
    pub fn to_integer(&self) -> T {
        self.trunc()
    }

    /// The nearest integer; of two, that which is farther from zero.
    pub fn round(&self) -> T {
        let (floor, rest) = self.numerator.div_rem(&self.denominator);
        let rounds_up = match (&*rest.to_integer() * 2).cmp(&self.denominator.to_integer()) {
            Ordering::Equal => !self.is_below_zero(),
            order => order.is_gt(),
        };
        if rounds_up { floor + T::one() } else { floor }
    }

    /// What [`trunc`](Self::trunc) leaves. It has the sign of `self`.
    #[must_use]
    pub fn fract(&self) -> Self {
        let rest = self.numerator.div_rem(&self.denominator).1;
        let numerator = if self.is_below_zero() && !rest.is_zero() { rest - self.denominator.clone() } else { rest };
        Self { numerator, denominator: self.denominator.clone() }
    }

    /// The nearest decimal with exactly so many `places`; of two, that which ends in an even digit. A zero has no sign.
    ///
    /// ```
    /// # use euclidean_domain::Fraction;
    /// assert_eq!(Fraction::new(5, 7)?.to_decimal(6), "0.714286");
    /// assert_eq!([-5, -1].map(|n| Fraction::new(n, 2).unwrap().to_decimal(0)), ["-2", "0"]);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If there is no memory for so many places.
    pub fn to_decimal(&self, places: u32) -> String {
        decimal_text(&self.numerator.to_integer(), &self.denominator.to_integer(), places)
    }

    pub(super) fn is_below_zero(&self) -> bool {
        self.numerator.to_integer().is_negative()
    }
}

/// The integer that is nearest to a quotient by a positive `divisor`; of two, the even one.
pub(crate) fn nearest_quotient(dividend: &Integer, divisor: &Integer) -> Integer {
    let (floor, rest) = dividend.div_rem(divisor);
    let rounds_up = match (rest * 2).cmp(divisor) {
        Ordering::Equal => floor.is_odd(),
        order => order.is_gt(),
    };
    floor + u8::from(rounds_up)
}

fn decimal_text(numerator: &Integer, denominator: &Integer, places: u32) -> String {
    assert!(check_bytes((places as usize).saturating_mul(BYTES_PER_PLACE)).is_ok(), "{}", Error::OutOfMemory);
    let scaled = nearest_quotient(&(numerator * Integer::from(10).pow(places)), denominator);
    let sign = if scaled.is_negative() { "-" } else { "" };
    let digits = format!("{}", scaled.abs());
    let (whole, decimals) = digits.split_at(digits.len().saturating_sub(places as usize));
    let whole = if whole.is_empty() { "0" } else { whole };
    let point = if places == 0 { "" } else { "." };
    [sign, whole, point, &"0".repeat(places as usize - decimals.len()), decimals].concat()
}
