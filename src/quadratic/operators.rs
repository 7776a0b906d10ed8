//! Arithmetic on any coordinate type that is exact or reports overflow.

use core::ops::{Add, Mul, Sub};

use num_traits::One;

use super::division::nearest_quotient;
use super::{Coordinate, Point};
use crate::domain::EuclideanDomain;
use crate::error::{assert_nonzero_divisor, overflow};
use crate::integer::{Integer, assert_storable};
use crate::word::power::power;

impl<T: Coordinate, const OMEGA: bool> Point<&T, OMEGA> {
    /// One operation, given for both working types. Panics if the result does not fit `T`.
    #[inline]
    #[track_caller]
    pub(super) fn exactly(
        self,
        other: Self,
        small: impl FnOnce(Point<i128, OMEGA>, Point<i128, OMEGA>) -> Point<i128, OMEGA>,
        big: impl FnOnce(Point<Integer, OMEGA>, Point<Integer, OMEGA>) -> Point<Integer, OMEGA>,
    ) -> Point<T, OMEGA> {
        let result = match (self.to_small(), other.to_small()) {
            (Some(a), Some(b)) => small(a, b).try_map(T::from_i128),
            _ => big(self.to_big(), other.to_big()).fit(),
        };
        match result {
            Some(point) => point,
            None => overflow("a coordinate of the result"),
        }
    }

    #[track_caller]
    pub(super) fn add(self, other: Self) -> Point<T, OMEGA> {
        self.exactly(other, Add::add, Add::add)
    }

    #[track_caller]
    pub(super) fn sub(self, other: Self) -> Point<T, OMEGA> {
        self.exactly(other, Sub::sub, Sub::sub)
    }

    #[track_caller]
    pub(super) fn mul(self, other: Self) -> Point<T, OMEGA> {
        self.exactly(other, Mul::mul, Mul::mul)
    }

    #[track_caller]
    pub(super) fn div(self, divisor: Self) -> Point<T, OMEGA> {
        self.exactly(divisor, small_quotient, |a, divisor| a.quotient(&divisor))
    }

    #[track_caller]
    pub(super) fn rem(self, divisor: Self) -> Point<T, OMEGA> {
        self.exactly(divisor, |a, divisor| a - small_quotient(a, divisor) * divisor, |a, divisor| a.div_rem(&divisor).1)
    }

    pub(super) fn quotient_and_remainder(self, divisor: Self) -> Option<[Point<T, OMEGA>; 2]> {
        if let (Some(a), Some(divisor)) = (self.to_small(), divisor.to_small()) {
            let quotient = small_quotient(a, divisor);
            return Some([quotient.try_map(T::from_i128)?, (a - quotient * divisor).try_map(T::from_i128)?]);
        }
        let (quotient, remainder) = self.to_big().div_rem(&divisor.to_big());
        Some([quotient.fit()?, remainder.fit()?])
    }

    pub(super) fn pow(self, exponent: u32) -> Option<Point<T, OMEGA>> {
        let base = self.to_big();
        // About twice the bits of the result, to refuse it before any long computation.
        let double_bits = base.norm().bits_in_power(exponent);
        let is_primitive = T::try_from(Integer::from(u128::MAX)).is_err();
        if is_primitive && double_bits > 2 * 130 {
            return None;
        }
        assert_storable(double_bits / 2);
        power(Point::one(), &base, &[exponent.into()], |a, b| a.clone().times(b)).fit()
    }
}

fn small_quotient<const OMEGA: bool>(a: Point<i128, OMEGA>, divisor: Point<i128, OMEGA>) -> Point<i128, OMEGA> {
    assert_nonzero_divisor(&divisor);
    nearest_quotient(&a, &divisor)
}
