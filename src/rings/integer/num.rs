//! The traits of num-traits and num-integer on [`Integer`].

use alloc::vec::Vec;

use num_integer::{ExtendedGcd, Roots};
use num_traits::float::FloatCore;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedNeg, CheckedRem, CheckedSub, ConstOne, ConstZero, Euclid,
    FromBytes, FromPrimitive, Num, One, Pow, Signed, ToBytes, ToPrimitive, Zero,
};

use super::{Integer, division};
use crate::domain::Bezout;
use crate::error::Error;
use crate::gcd;
use crate::machine::word::limbs::leading_double;

/// Trait methods that are inherent methods too.
macro_rules! shadowed {
    ($($method:ident($($argument:ident: $Argument:ty)?) -> $Output:ty),*) => {$(
        #[inline]
        fn $method(&self $(, $argument: $Argument)?) -> $Output {
            Integer::$method(self $(, $argument)?)
        }
    )*};
}

impl Zero for Integer {
    fn zero() -> Self {
        Self::ZERO
    }

    shadowed!(is_zero() -> bool);
}

impl One for Integer {
    fn one() -> Self {
        Self::ONE
    }

    shadowed!(is_one() -> bool);
}

impl ConstZero for Integer {
    const ZERO: Self = Self::ZERO;
}

impl ConstOne for Integer {
    const ONE: Self = Self::ONE;
}

impl Num for Integer {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        Self::from_str_radix(text, radix)
    }
}

impl Signed for Integer {
    shadowed!(abs() -> Self, signum() -> Self, is_positive() -> bool, is_negative() -> bool);

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::ZERO)
    }
}

impl Pow<u32> for Integer {
    type Output = Integer;

    fn pow(self, exponent: u32) -> Integer {
        Integer::pow(&self, exponent)
    }
}

impl Pow<u32> for &Integer {
    type Output = Integer;

    fn pow(self, exponent: u32) -> Integer {
        Integer::pow(self, exponent)
    }
}

macro_rules! primitive_conversions {
    ($($primitive:ty: $to:ident $from:ident),*) => {
        impl ToPrimitive for Integer {
            $(#[inline]
            fn $to(&self) -> Option<$primitive> {
                self.try_into().ok()
            })*

            fn to_f32(&self) -> Option<f32> {
                let (mantissa, exponent) = self.rounded_to_odd();
Some(mantissa as f32 * FloatCore::powi(2f32, exponent))
            }

            fn to_f64(&self) -> Option<f64> {
                let (mantissa, exponent) = self.rounded_to_odd();
Some(mantissa as f64 * FloatCore::powi(2f64, exponent))
            }
        }

        impl FromPrimitive for Integer {
            $(#[inline]
            fn $from(value: $primitive) -> Option<Self> {
                Some(value.into())
            })*

            fn from_f64(value: f64) -> Option<Self> {
                truncate(value)
            }
        }
    };
}

impl Integer {
    /// Returns the leading 63 bits with the sign, and the number of bits dropped, capped at 1024, where every float
    /// overflows.
    ///
    /// The last bit is set if any dropped bit is, so rounding the result to a float is the same as rounding `self`.
    fn rounded_to_odd(&self) -> (i64, i32) {
        let (limbs, dropped) = (self.limbs(), self.bits().saturating_sub(63));
        let leading = match limbs.last() {
            Some(top) if dropped > 0 => (leading_double(limbs, top.leading_zeros()) >> 65) as i64,
            top => top.map_or(0, |&word| word as i64),
        };
        let leading = leading | i64::from(dropped > 0 && self.trailing_zeros() < Some(dropped));
        (if self.is_negative { -leading } else { leading }, dropped.min(1024) as i32)
    }
}

primitive_conversions!(i64: to_i64 from_i64, u64: to_u64 from_u64, i128: to_i128 from_i128, u128: to_u128 from_u128);

/// Rounds toward zero, as the primitives' `from_f64` does.
fn truncate(value: f64) -> Option<Integer> {
    let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
    let mantissa = Integer::from(mantissa);
    let magnitude = if exponent < 0 { mantissa >> -exponent } else { mantissa << exponent };
    value.is_finite().then(|| magnitude.negated_if(sign < 0))
}

impl FromBytes for Integer {
    type Bytes = [u8];

    fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_be_bytes(bytes)
    }

    fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_le_bytes(bytes)
    }
}

impl ToBytes for Integer {
    type Bytes = Vec<u8>;

    fn to_be_bytes(&self) -> Vec<u8> {
        Self::to_be_bytes(self)
    }

    fn to_le_bytes(&self) -> Vec<u8> {
        Self::to_le_bytes(self)
    }
}

macro_rules! checked {
    ($($Checked:ident $method:ident $op:tt $needs_divisor:literal),*) => {$(
        impl $Checked for Integer {
            fn $method(&self, other: &Self) -> Option<Self> {
                (!($needs_divisor && other.is_zero())).then(|| self $op other)
            }
        }
    )*};
}

checked!(
    CheckedAdd checked_add + false,
    CheckedSub checked_sub - false,
    CheckedMul checked_mul * false,
    CheckedDiv checked_div / true,
    CheckedRem checked_rem % true
);

impl CheckedNeg for Integer {
    fn checked_neg(&self) -> Option<Self> {
        Some(-self)
    }
}

impl Euclid for Integer {
    shadowed!(div_euclid(divisor: &Self) -> Self, rem_euclid(divisor: &Self) -> Self);
}

impl CheckedEuclid for Integer {
    fn checked_div_euclid(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.div_euclid(divisor))
    }

    fn checked_rem_euclid(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.rem_euclid(divisor))
    }
}

impl num_integer::Integer for Integer {
    shadowed!(div_floor(divisor: &Self) -> Self, mod_floor(divisor: &Self) -> Self);
    shadowed!(div_mod_floor(divisor: &Self) -> (Self, Self), is_multiple_of(divisor: &Self) -> bool);
    shadowed!(is_even() -> bool, is_odd() -> bool);

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        division::both(self, divisor)
    }

    fn gcd(&self, other: &Self) -> Self {
        gcd::gcd(self, other)
    }

    fn lcm(&self, other: &Self) -> Self {
        gcd::lcm(self, other)
    }

    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        let Bezout { gcd, s, t } = gcd::extended_gcd(self, other);
        ExtendedGcd { gcd, x: s, y: t }
    }
}

impl Roots for Integer {
    shadowed!(nth_root(n: u32) -> Self, sqrt() -> Self);
}
