//! num-traits' `Pow` for every type of exponent, and not only for `u32`.
//!
//! It is a feature because with it the compiler cannot infer the type of the exponent in `Pow::pow(x, n.into())`. A
//! literal is an `i32` by default, so powers of integers accept signed types of exponent too.

use num_traits::{Inv, Pow};

use crate::constructions::fraction::Fraction;

use crate::domain::power::assert_storable;
use crate::error::overflow;
use crate::rings::integer::{Integer, types::IntegerType};

/// A type of exponent other than `u32`, or a reference to any type of exponent.
pub trait Exponent: Into<Integer> {}

impl Exponent for &u32 {}

macro_rules! exponents {
    ($($Type:ty)*) => {$(
        impl Exponent for $Type {}
        impl Exponent for &$Type {}
    )*};
}

exponents!(i8 i16 i32 i64 i128 isize u8 u16 u64 u128 usize Integer);

/// `base` to the magnitude of `exponent`.
#[track_caller]
fn power(base: &Integer, exponent: &Integer) -> Integer {
    if let Ok(short) = u32::try_from(exponent.abs()) {
        return base.pow(short);
    } else if base.bits() <= 1 {
        return base.pow(1 + u32::from(exponent.is_even()));
    }
    assert_storable(exponent.magnitude_u128().unwrap_or(u128::MAX).saturating_mul(base.bits() as u128 - 1));
    let root = power(base, &(exponent.abs() >> 1));
    &root * &root * base.pow(exponent.is_odd().into())
}

/// Panics for a negative exponent.
impl<E: Exponent> Pow<E> for &Integer {
    type Output = Integer;

    #[track_caller]
    fn pow(self, exponent: E) -> Integer {
        let exponent = exponent.into();
        assert!(!exponent.is_negative(), "an integer has no power with a negative exponent");
        power(self, &exponent)
    }
}

impl<E: Exponent> Pow<E> for Integer {
    type Output = Self;

    #[track_caller]
    fn pow(self, exponent: E) -> Self {
        Pow::pow(&self, exponent)
    }
}

/// A negative exponent inverts, and panics for zero.
impl<T: IntegerType, E: Exponent> Pow<E> for &Fraction<T> {
    type Output = Fraction<T>;

    #[track_caller]
    fn pow(self, exponent: E) -> Fraction<T> {
        let exponent = exponent.into();
        let base = if exponent.is_negative() { self.to_rational().inv() } else { self.to_rational() };
        // A fixed width overflows long before the power is too large to compute.
        let is_unbounded = T::from_integer(Integer::ONE << u128::BITS).is_ok();
        let grows = base.numerator().bits().max(base.denominator().bits()) > 1;
        if !is_unbounded && grows && exponent.abs() > u128::BITS {
            overflow("the power");
        }
        let parts = Fraction::of_coprime(power(base.numerator(), &exponent), power(base.denominator(), &exponent));
        Fraction::from_rational(parts).unwrap_or_else(|_| overflow("the power"))
    }
}

impl<T: IntegerType, E: Exponent> Pow<E> for Fraction<T> {
    type Output = Self;

    #[track_caller]
    fn pow(self, exponent: E) -> Self {
        Pow::pow(&self, exponent)
    }
}
