//! The traits of num-traits on the fractions over Z, with the meanings that num-rational gives them.

use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub};
use num_traits::{FromPrimitive, Inv, Num, Signed, ToPrimitive, Zero};

use super::Fraction;
use crate::error::{Error, assert_nonzero_divisor, overflow};
use crate::rings::integer::{Integer, types::IntegerType};
use crate::text::nested::Part;

/// x − y·trunc(x/y), for a nonzero y. Over their common denominator it is a remainder of integers.
fn remainder(x: &Fraction, y: &Fraction) -> Fraction {
    let rest = (&x.numerator * &y.denominator) % (&y.numerator * &x.denominator);
    Fraction::new(rest, &x.denominator * &y.denominator).expect("the denominators are positive")
}

/// The operator `%`.
#[track_caller]
pub(super) fn truncating_remainder<T: IntegerType>(x: &Fraction<T>, y: &Fraction<T>) -> Fraction<T> {
    assert_nonzero_divisor(y);
    x.checked_rem(y).unwrap_or_else(|| overflow("the fraction"))
}

/// Implements the checked operators. Each computes over `Integer`, so that only its result in lowest terms has to fit.
macro_rules! checked {
    ($($Checked:ident::$method:ident => |$x:ident, $y:ident| $result:expr;)*) => {$(
        impl<T: IntegerType> $Checked for Fraction<T> {
            fn $method(&self, other: &Self) -> Option<Self> {
                let ($x, $y) = (self.to_rational(), other.to_rational());
                Self::from_rational($result?).ok()
            }
        }
    )*};
}

checked! {
    CheckedAdd::checked_add => |x, y| Some(x + y);
    CheckedSub::checked_sub => |x, y| Some(x - y);
    CheckedMul::checked_mul => |x, y| Some(x * y);
    CheckedDiv::checked_div => |x, y| (!y.is_zero()).then(|| x / y);
    CheckedRem::checked_rem => |x, y| (!y.is_zero()).then(|| remainder(&x, &y));
}

impl<T: IntegerType> CheckedNeg for Fraction<T> {
    fn checked_neg(&self) -> Option<Self> {
        Self::zero().checked_sub(self)
    }
}

impl<T: IntegerType> Num for Fraction<T> {
    type FromStrRadixErr = Error;

    /// One integer in the radix, or two with `/` between them.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        let whole = Part::new(text);
        let integer = |part: Part<'_>| Integer::from_str_radix(part.text, radix).map_err(|error| part.placed(error));
        Self::from_rational(match whole.text.find('/') {
            Some(at) => Fraction::new(integer(whole.between(0, at))?, integer(whole.after(at + 1))?)?,
            None => integer(whole)?.into(),
        })
    }
}

impl<T: IntegerType> Signed for Fraction<T> {
    fn abs(&self) -> Self {
        Self::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self.to_rational() > other.to_rational() { self - other } else { Self::zero() }
    }

    fn signum(&self) -> Self {
        if self.is_zero() { Self::zero() } else { self.numerator.normalizing_unit().into() }
    }

    fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_below_zero()
    }

    fn is_negative(&self) -> bool {
        self.is_below_zero()
    }
}

/// Panics where [`inverse`](Fraction::inverse) gives an error.
impl<T: IntegerType> Inv for &Fraction<T> {
    type Output = Fraction<T>;

    #[track_caller]
    fn inv(self) -> Fraction<T> {
        assert_nonzero_divisor(self);
        self.inverse().unwrap_or_else(|_| overflow("the inverse"))
    }
}

impl<T: IntegerType> Inv for Fraction<T> {
    type Output = Self;

    #[track_caller]
    fn inv(self) -> Self {
        (&self).inv()
    }
}

macro_rules! primitive_conversions {
    ($($primitive:ty: $to:ident $from:ident),*) => {
        /// Toward zero for an integer, and to the nearest for a float.
        impl<T: IntegerType> ToPrimitive for Fraction<T> {
            $(fn $to(&self) -> Option<$primitive> {
                self.trunc().to_integer().$to()
            })*

            fn to_f32(&self) -> Option<f32> {
                Some(self.to_rational().nearest_f32())
            }

            fn to_f64(&self) -> Option<f64> {
                Some(Self::to_f64(self))
            }
        }

        /// The exact value, also of a float, or `None` if that does not fit.
        impl<T: IntegerType> FromPrimitive for Fraction<T> {
            $(fn $from(value: $primitive) -> Option<Self> {
                T::from_integer(value.into()).ok().map(Self::from)
            })*

            fn from_f64(value: f64) -> Option<Self> {
                Self::from_rational(value.try_into().ok()?).ok()
            }
        }
    };
}

primitive_conversions!(i64: to_i64 from_i64, u64: to_u64 from_u64, i128: to_i128 from_i128, u128: to_u128 from_u128);
