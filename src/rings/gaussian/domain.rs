//! [`Point`] as a Euclidean domain. On `i128` and on [`Integer`] it is the wide type of both public types.

use super::coordinate::{Quadratic, SMALL_BITS, ToDouble, ToPoint};
use super::{Point, context, kernels};
use crate::domain::context::ContextJob;
use crate::domain::facts::HasQuotients;
use crate::domain::widening::{Job, Widening};
use crate::domain::{EuclideanDomain, Facts, GcdKernels, Kernels};
use crate::gcd::partial::{last_rows, starting_rows};
use crate::machine::random::fingerprint;
use crate::rings::integer::Integer;
use crate::rings::integer::types::product_cost;

/// Runs a formula on short operands in double words, and anything else on integers of any size.
#[inline]
pub(super) fn run_widened<T: Quadratic<OMEGA>, J: Job<T>, const OMEGA: bool>(job: J) -> J::Output {
    // A unit can lengthen a coordinate by a bit, and a difference of operands by another.
    let is_short = |operand: &T| operand.view().to_word().is_some_and(|point| point.bits() <= SMALL_BITS - 2);
    if job.is_short(is_short) { job.run::<ToDouble<OMEGA>>() } else { job.run::<ToPoint<OMEGA>>() }
}

macro_rules! points {
    ($($Coordinate:ty),*) => {$(
        impl<const OMEGA: bool> Quadratic<OMEGA> for Point<$Coordinate, OMEGA> {
            type Coordinate = $Coordinate;

            #[inline]
            fn view(&self) -> Point<&$Coordinate, OMEGA> {
                Point::view(self)
            }

            #[inline]
            fn from_point(point: Self) -> Self {
                point
            }
        }

        impl<const OMEGA: bool> EuclideanDomain for Point<$Coordinate, OMEGA> {
            type Norm = Integer;

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                self.view().div_rem(divisor.view()).into()
            }

            fn norm(&self) -> Integer {
                self.view().norm()
            }

            #[inline]
            fn normalizing_unit(&self) -> Self {
                self.view().unit_to_first_sector().map(<$Coordinate>::from)
            }

            const FACTS: Facts<Self> = facts_of::<Self, OMEGA>();

            const KERNELS: Kernels<Self> = kernels_of::<Self, OMEGA>();

            fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
                context::run_modulo(modulus, job)
            }
        }
    )*};
}

points!(i128, Integer);

pub(super) const fn facts_of<T: Quadratic<OMEGA>, const OMEGA: bool>() -> Facts<T> {
    Facts {
        is_built_in: true,
        integer: None,
        parameter: None,
        is_field: false,
        has_finite_quotients: true,
        variables: 0,
        fingerprint: |value| fingerprint(&value.view().to_big()),
        product_cost: |value| 5 * product_cost(value.view().to_big().bits()),
        bits: |value| 2 * value.view().to_big().bits() as u64,
        degree: |_| 0,
        quotient_of_polynomials: None,
        quotient: |value| HasQuotients::quotient(&value.view().to_big()),
    }
}

pub(super) const fn kernels_of<T: Quadratic<OMEGA, Norm = Integer>, const OMEGA: bool>() -> Kernels<T> {
    Kernels {
        gcds: Some(GcdKernels {
            extended_gcd: |a, b| Some(kernels::extended_gcd(a.view(), b.view())?.map(T::from_point)),
            gcd: |a, b| kernels::gcd(a.view(), b.view()).map(T::from_point),
            has_reduced_s: true,
        }),
        partial_extended_gcd: Some(|a, b, bound| {
            let rows = starting_rows(&a.view().to_big(), &b.view().to_big());
            last_rows(rows, |remainder| remainder.norm() <= *bound).map(|row| row.try_map(ToPoint::narrow))
        }),
        ..Kernels::NONE
    }
}
