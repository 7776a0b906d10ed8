//! Division with the nearest quotient.

use num_traits::Euclid;

use super::point::{Point, Scalar};
use super::{kernels, window::round};
use crate::domain::{EuclideanDomain, Kernels};
use crate::error::assert_nonzero_divisor;
use crate::integer::Integer;

/// The corners of a lattice cell, in the order that settles ties.
const CORNERS: [[bool; 2]; 4] = [[true, true], [true, false], [false, true], [false, false]];

/// How much farther each of the `CORNERS` is from `offset / scale` than the origin is, in squared
/// distance times `scale`. The nearest lattice point to a point of a cell is one of its corners.
#[inline]
fn excess_distances<C: Scalar, const OMEGA: bool>(offset: &Point<C, OMEGA>, scale: &C) -> [C; 4] {
    let along = |own: &C, other: &C| {
        let excess = scale.clone() - own - own;
        if OMEGA { excess + other } else { excess }
    };
    let (right, up) = (along(&offset.x, &offset.y), along(&offset.y, &offset.x));
    let both = right.clone() + &up;
    [if OMEGA { both - scale } else { both }, right, up, C::zero()]
}

/// The index of the first of the least values.
fn first_least<C: PartialOrd>(values: &[C; 4]) -> usize {
    (1..4).fold(0, |best, index| if values[index] < values[best] { index } else { best })
}

fn corner<C: Scalar, const OMEGA: bool>(index: usize) -> Point<C, OMEGA> {
    let [x, y] = CORNERS[index].map(|far| if far { C::one() } else { C::zero() });
    Point { x, y }
}

/// The nearest quotient by exact arithmetic, for a nonzero divisor.
pub(super) fn nearest_quotient<C, const OMEGA: bool>(a: &Point<C, OMEGA>, divisor: &Point<C, OMEGA>) -> Point<C, OMEGA>
where
    C: Scalar + Euclid + Ord,
{
    let norm = divisor.squared_length();
    let Point { x, y } = divisor.clone().conj().times(a).map(|coordinate| coordinate.div_rem_euclid(&norm));
    let offset = Point::<C, OMEGA> { x: x.1, y: y.1 };
    Point { x: x.0, y: y.0 } + corner(first_least(&excess_distances(&offset, &norm)))
}

/// Quotients of up to this many bits are estimated, to within 2⁻²⁵ or so.
const ESTIMATE_BITS: u32 = 20;
/// An estimate counts only if the runner-up is farther by this much, far more than the error.
const TIE_MARGIN: f64 = 1.0 / 65536.0;

/// The nearest quotient from operands with 50 good bits, if it is small and clear of any tie.
#[inline]
pub(super) fn estimate_quotient<const OMEGA: bool>(
    a: Point<f64, OMEGA>,
    divisor: Point<f64, OMEGA>,
) -> Option<Point<i64, OMEGA>> {
    let norm = divisor.squared_length();
    let ratio = (a * divisor.conj()).map(|coordinate| coordinate / norm);
    let floor = ratio.map(|coordinate| round(coordinate - 0.5));
    let distances = excess_distances(&(ratio - floor), &1.0);
    let best = first_least(&distances);
    let close = distances.iter().filter(|&&distance| distance < distances[best] + TIE_MARGIN).count();
    let is_small = ratio.squared_length() < (1u64 << (2 * ESTIMATE_BITS)) as f64;
    (is_small && close == 1).then(|| (floor + corner(best)).map(|coordinate| coordinate as i64))
}

/// The bits of a divisor that an estimate looks at.
const LEADING_BITS: usize = 100;

impl<const OMEGA: bool> Point<Integer, OMEGA> {
    /// The nearest quotient. In linear time if it is small, as nearly all in a gcd are.
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        assert_nonzero_divisor(divisor);
        let shift = divisor.bits().saturating_sub(LEADING_BITS);
        let leading = |point: &Self| point.view().try_map(|c| i128::try_from(c >> shift).ok().map(|c| c as f64));
        let estimate = leading(self).zip(leading(divisor)).and_then(|(a, divisor)| estimate_quotient(a, divisor));
        estimate.map_or_else(|| nearest_quotient(self, divisor), |quotient| quotient.map(Integer::from))
    }
}

impl<const OMEGA: bool> EuclideanDomain for Point<Integer, OMEGA> {
    type Norm = Integer;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let quotient = self.quotient(divisor);
        let remainder = self.clone() - quotient.clone().times(divisor);
        (quotient, remainder)
    }

    fn norm(&self) -> Integer {
        self.squared_length()
    }

    fn normalizing_unit(&self) -> Self {
        self.view().unit_to_first_sector().map(Integer::from)
    }

    const KERNELS: Kernels<Self> = Kernels {
        extended_gcd: Some(|a, b| kernels::extended_gcd(a.view(), b.view())),
        gcd: Some(|a, b| kernels::gcd(a.view(), b.view())),
        ..Kernels::NONE
    };
}
