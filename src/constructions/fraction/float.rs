//! Exact conversion from `f64` to a rational number, and correctly rounded conversion back, in integer arithmetic
//! alone.

use core::cmp::Ordering;

use num_traits::float::FloatCore;

use super::Fraction;
use crate::domain::EuclideanDomain;
use crate::error::Error;
use crate::rings::integer::{Integer, types::IntegerType};

/// The bits of a mantissa.
const PRECISION: i64 = 53;
/// The last bit of a mantissa has the weight 2 to this power in the smallest numbers.
const LEAST_EXPONENT: i64 = -1074;
/// The last bit of a mantissa has the weight 2 to this power in the largest numbers.
const GREATEST_EXPONENT: i64 = 971;

/// The exact value of a finite `f64`, or [`Error::InvalidArgument`].
///
/// ```
/// use euclidean_domain::Fraction;
///
/// let tenth: Fraction = 0.1.try_into()?;
/// assert_eq!(tenth.to_string(), "3602879701896397/36028797018963968");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl TryFrom<f64> for Fraction {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::InvalidArgument("an infinity or NaN is no fraction"));
        }
        let (mantissa, exponent, sign) = value.integer_decode();
        Self::new((Integer::from(mantissa) * sign) << exponent.max(0), Integer::ONE << (-exponent).max(0))
    }
}

impl<T: IntegerType> Fraction<T> {
    /// Over Z, the nearest `f64`; of two, that with an even mantissa. Beyond its range, an infinity. Linear time.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::Fraction::new(1, 3)?.to_f64(), 1.0 / 3.0);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        let (numerator, denominator) = (self.numerator.to_integer(), self.denominator.to_integer());
        // This returns the whole part of |self|/2^exponent, and how its fractional part compares with 1/2.
        let divided = |exponent: i64| {
            let divisor = &*denominator << exponent.max(0);
            let (quotient, remainder) = (numerator.abs() << (-exponent).max(0)).div_rem(&divisor);
            (quotient.magnitude_u64().unwrap_or(u64::MAX), (remainder * 2).cmp(&divisor))
        };
        // The lengths of the parts determine the exponent to within one. The lower is right unless its mantissa is too
        // long.
        let mut exponent = (numerator.bits() as i64 - denominator.bits() as i64 - PRECISION).max(LEAST_EXPONENT);
        exponent += i64::from(exponent <= GREATEST_EXPONENT && divided(exponent).0 >> PRECISION != 0);
        let magnitude = if numerator.is_zero() {
            0
        } else if exponent > GREATEST_EXPONENT {
            f64::INFINITY.to_bits()
        } else {
            // The leading bit of the mantissa, and a carry out of it, add to the exponent's field as they should.
            let (mantissa, to_half) = divided(exponent);
            let rounds_up = to_half.is_gt() || (to_half.is_eq() && mantissa % 2 == 1);
            (((exponent - LEAST_EXPONENT) as u64) << (PRECISION - 1)) + mantissa + u64::from(rounds_up)
        };
        f64::from_bits(magnitude | u64::from(numerator.is_negative()) << 63)
    }
}

impl Fraction {
    /// Returns the nearest `f32`.
    ///
    /// Rounding the nearest `f64` a second time could go the wrong way if it lies half way between two `f32`s. Such an
    /// `f64` has an even mantissa. So an inexact one with an even mantissa is first moved to its neighbour on the side
    /// of `self`, which is known as rounding to odd.
    pub(super) fn nearest_f32(&self) -> f32 {
        let double = self.to_f64();
        let side =
            Self::try_from(double).ok().filter(|_| double.to_bits().is_multiple_of(2)).map(|near| self.cmp(&near));
        match side {
            Some(Ordering::Less) => double.next_down() as f32,
            Some(Ordering::Greater) => double.next_up() as f32,
            _ => double as f32,
        }
    }
}
