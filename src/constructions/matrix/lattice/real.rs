//! What Gram–Schmidt needs of a floating-point type, and two such types: `f64`, and `Scaled`, which is an `f64` with
//! a separate exponent that cannot overflow.

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Sub};

use crate::machine::word::{high, limbs::leading_double};
use crate::rings::integer::Integer;

pub(super) trait Real:
    Copy + PartialOrd + From<f64> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn abs(self) -> Self;
    /// A nearest integer.
    fn nearest(self) -> Self;
    /// The sum of products. The second slice may be the longer one.
    fn dot(a: &[Self], b: &[Self]) -> Self;
}

/// A type whose exponent has room for any integer.
pub(super) trait Unbounded: Real {
    fn of(value: &Integer) -> Self;
    /// The exact product with 2^`exponent`.
    fn times_power(self, exponent: i64) -> Self;
    /// Converts a value that is an integer.
    fn to_integer(self) -> Integer;
}

/// From this many bits on, every `f64` is an integer.
const FRACTION_BITS: i64 = 52;
/// An `f64` stores its exponent plus this.
const BIAS: i64 = 1023;

/// Returns 2^`exponent`, or zero below the normal range of an `f64`. The exponent must not be above that range.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS).max(0) << FRACTION_BITS) as u64)
}

impl Real for f64 {
    #[inline]
    fn abs(self) -> Self {
        self.abs()
    }

    #[inline]
    fn nearest(self) -> Self {
        if self.abs() < power_of_two(FRACTION_BITS) { (self + 0.5f64.copysign(self)) as i64 as f64 } else { self }
    }

    #[inline(always)]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        // Separate sums do not wait for each other, and fill vectors.
        let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
        let mut sums = [0.0; 4];
        for (a, b) in a.iter().zip(b) {
            sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
        }
        let total = (sums[0] + sums[2]) + (sums[1] + sums[3]);
        a_rest.iter().zip(b_rest).fold(total, |total, (x, y)| total + x * y)
    }
}

/// The number mantissa·2^exponent.
///
/// Each operation, and the conversion of an integer, has a relative error below [`Self::ROUNDING`].
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Scaled {
    /// Zero, or of a magnitude from 1 up to 2.
    mantissa: f64,
    exponent: i64,
}

impl Scaled {
    /// This is twice the error of one rounding, because an x87 processor may round twice in a row.
    pub const ROUNDING: f64 = f64::EPSILON;
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN / 4 };

    /// Returns value·2^exponent. A subnormal value counts as zero.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        let (bits, field) = (value.to_bits(), 2 * BIAS + 1);
        match (bits >> FRACTION_BITS) as i64 & field {
            0 => Self::ZERO,
            biased => Self {
                mantissa: f64::from_bits(bits ^ ((biased ^ BIAS) << FRACTION_BITS) as u64),
                exponent: exponent + biased - BIAS,
            },
        }
    }

    /// The floor of the binary logarithm of the magnitude. For zero it is below that of any other value.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// The quotient by 2^`exponent` as an `f64`, which it must not overflow. A quotient below the normal range is zero.
    #[inline]
    pub fn over_power(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// The integers m and e with the value m·2^e.
    pub fn to_parts(self) -> (i64, i64) {
        let exponent = self.exponent - FRACTION_BITS;
        (self.over_power(exponent) as i64, exponent)
    }
}

impl Unbounded for Scaled {
    #[inline]
    fn of(value: &Integer) -> Self {
        let limbs = value.limbs();
        let Some(top) = limbs.last() else { return Self::ZERO };
        let leading = (high(leading_double(limbs, top.leading_zeros())) >> 1) as i64;
        Self::new(if value.is_negative() { -leading } else { leading } as f64, value.bits() as i64 - 63)
    }

    #[inline]
    fn times_power(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    #[inline]
    fn to_integer(self) -> Integer {
        let shift = (self.exponent - FRACTION_BITS).max(0);
        let word = Integer::from(self.over_power(shift) as i64);
        if shift == 0 { word } else { word << shift as usize }
    }
}

impl From<f64> for Scaled {
    #[inline]
    fn from(value: f64) -> Self {
        Self::new(value, 0)
    }
}

impl Add for Scaled {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.over_power(exponent) + other.over_power(exponent), exponent)
    }
}

impl Sub for Scaled {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + Self { mantissa: -other.mantissa, ..other }
    }
}

impl Mul for Scaled {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Scaled {
    type Output = Self;

    /// The divisor must not be zero.
    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl PartialOrd for Scaled {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let exponent = self.exponent.max(other.exponent);
        self.over_power(exponent).partial_cmp(&other.over_power(exponent))
    }
}

impl Real for Scaled {
    #[inline]
    fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    #[inline]
    fn nearest(self) -> Self {
        if self.exponent < FRACTION_BITS { self.over_power(0).nearest().into() } else { self }
    }

    /// For n terms, the error is below (n + 1)·`ROUNDING` times the sum of their magnitudes.
    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let top = a.iter().zip(b).map(|(x, y)| x.exponent + y.exponent).max().unwrap_or(0);
        let terms = a.iter().zip(b).map(|(x, y)| x.mantissa * y.mantissa * power_of_two(x.exponent + y.exponent - top));
        Self::new(terms.sum(), top)
    }
}
