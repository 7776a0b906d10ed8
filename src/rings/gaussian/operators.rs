//! The operators of Z\[i\] and Z\[ω\] on any type of coordinates. Each gives the exact result, or reports that it
//! overflows.

use num_traits::One;

use super::division::{DIVIDEND_BITS, SmallDivisor};
use super::{Coordinate, Point};
use crate::domain::power::assert_storable;
use crate::error::overflow;
use crate::machine::power::{power, try_power};
use crate::rings::integer::Integer;

#[inline]
#[track_caller]
fn fitting<P>(result: Option<P>) -> P {
    match result {
        Some(point) => point,
        None => overflow("a coordinate of the result"),
    }
}

impl<T: Coordinate, const OMEGA: bool> Point<&T, OMEGA> {
    #[inline]
    #[track_caller]
    pub(super) fn add(self, other: Self) -> Point<T, OMEGA> {
        fitting(self.x.checked_add(other.x).zip(self.y.checked_add(other.y)).map(|(x, y)| Point { x, y }))
    }

    #[inline]
    #[track_caller]
    pub(super) fn sub(self, other: Self) -> Point<T, OMEGA> {
        fitting(self.x.checked_sub(other.x).zip(self.y.checked_sub(other.y)).map(|(x, y)| Point { x, y }))
    }

    #[inline]
    #[track_caller]
    pub(super) fn conjugate(self) -> Point<T, OMEGA> {
        let zero = &T::zero();
        Point { x: self.x, y: zero }.sub(Point { x: if OMEGA { self.y } else { zero }, y: self.y })
    }

    #[inline]
    #[track_caller]
    pub(super) fn mul(self, other: Self) -> Point<T, OMEGA> {
        match self.checked_mul(other) {
            Some(product) => product,
            None => fitting(self.wide_mul(other)),
        }
    }

    /// The product, or `None` if an intermediate value overflows, although the product itself may fit.
    #[inline]
    fn checked_mul(self, other: Self) -> Option<Point<T, OMEGA>> {
        let both = self.y.checked_mul(other.y)?;
        let y = self.x.checked_mul(other.y)?.checked_add(&self.y.checked_mul(other.x)?)?;
        let x = self.x.checked_mul(other.x)?.checked_sub(&both)?;
        Some(Point { x, y: if OMEGA { y.checked_sub(&both)? } else { y } })
    }

    #[cold]
    fn wide_mul(self, other: Self) -> Option<Point<T, OMEGA>> {
        (self.to_big() * other.to_big()).fit()
    }

    pub(super) fn norm(self) -> Integer {
        self.to_small().map_or_else(|| self.to_big().squared_length(), |point| point.squared_length().into())
    }

    /// The quotient and the remainder, each if it fits.
    #[inline(always)]
    fn divided(self, divisor: Self) -> [Option<Point<T, OMEGA>>; 2] {
        match (self.to_double().filter(|a| a.bits() <= DIVIDEND_BITS), divisor.to_small()) {
            (Some(a), Some(divisor)) => {
                let [quotient, remainder] = SmallDivisor::new(divisor).div_rem(a);
                [quotient.try_map(T::from_i128), remainder.try_map(T::from_i128)]
            }
            _ => self.to_big().divided_by(&divisor.to_big()).map(Point::fit),
        }
    }

    #[inline]
    #[track_caller]
    pub(super) fn div_rem(self, divisor: Self) -> [Point<T, OMEGA>; 2] {
        match self.divided(divisor) {
            [Some(quotient), Some(remainder)] => [quotient, remainder],
            _ => overflow("the quotient or the remainder"),
        }
    }

    #[inline]
    #[track_caller]
    pub(super) fn div(self, divisor: Self) -> Point<T, OMEGA> {
        let [quotient, _] = self.divided(divisor);
        fitting(quotient)
    }

    #[inline]
    #[track_caller]
    pub(super) fn rem(self, divisor: Self) -> Point<T, OMEGA> {
        let [_, remainder] = self.divided(divisor);
        fitting(remainder)
    }

    pub(super) fn pow(self, exponent: u32) -> Option<Point<T, OMEGA>> {
        if let Some(power) = self.checked_pow(exponent) {
            return Some(power);
        }
        let base = self.to_big();
        // The norm of the result has about twice its bits. That lets us refuse it before any long computation.
        let double_bits = self.norm().bits_in_power(exponent);
        let is_primitive = T::try_from(Integer::from(u128::MAX)).is_err();
        if is_primitive && double_bits > 2 * 130 {
            return None;
        }
        assert_storable(double_bits / 2);
        power(Point::one(), &base, &[exponent.into()], |a, b| a.clone().times(b)).fit()
    }

    /// The power in `i64`s, or `None` if an intermediate value overflows.
    fn checked_pow(self, exponent: u32) -> Option<Point<T, OMEGA>> {
        let base = self.try_map(T::to_i64)?;
        let product = |a: &Point<i64, OMEGA>, b: &Point<i64, OMEGA>| a.view().checked_mul(b.view()).ok_or(());
        try_power(Point::one(), &base, &[exponent.into()], product).ok()?.try_map(T::from_i64)
    }
}
