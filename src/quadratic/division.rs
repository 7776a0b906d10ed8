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
    /// The nearest quotient. In linear time if it is short, as nearly all in a gcd are.
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        assert_nonzero_divisor(divisor);
        let shift = divisor.bits().saturating_sub(LEADING_BITS);
        let leading = |point: &Self| point.view().try_map(|c| i128::try_from(c >> shift).ok().map(|c| c as f64));
        let gap = self.bits().saturating_sub(divisor.bits());
        if gap <= ESTIMATE_BITS as usize + 2
            && let Some(quotient) = leading(self).zip(leading(divisor)).and_then(|(a, b)| estimate_quotient(a, b))
        {
            return quotient.map(Integer::from);
        }
        // A rough quotient leaves a tiny one, whose estimate fails only near a tie.
        if gap > 2 && shift > 2 * gap + LEADING_BITS {
            let rough = self.rough_quotient(divisor);
            return (self.clone() - rough.clone().times(divisor)).quotient(divisor) + rough;
        }
        nearest_quotient(self, divisor)
    }

    /// The nearest quotient or, near a tie, the runner-up. It reads only as many bits as it has.
    pub(super) fn rough_quotient(&self, divisor: &Self) -> Self {
        let shift = divisor.bits().saturating_sub(self.bits().saturating_sub(divisor.bits()) + LEADING_BITS);
        let [a, divisor] = [self, divisor].map(|point| point.view().map(|coordinate| coordinate >> shift));
        nearest_quotient(&a, &divisor)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::limbs::random_integer;
    use crate::word::random::Random;

    fn check<const OMEGA: bool>() {
        let random = &mut Random::default();
        let mut point = |bits| Point::<_, OMEGA> { x: random_integer(random, bits), y: random_integer(random, bits) };
        for bits in [1, 3, 19, 22, 23, 70, 200, 449, 451, 900] {
            let (half, quotient) = (point(1000), point(bits));
            let divisor = half.clone() + half.clone();
            for remainder in [point(990), point(0), half.clone(), half + point(1)] {
                let a = quotient.clone() * divisor.clone() + remainder;
                assert_eq!(a.quotient(&divisor), nearest_quotient(&a, &divisor));
            }
        }
    }

    #[test]
    fn quotients_from_leading_bits_are_the_nearest_even_at_ties() {
        check::<false>();
        check::<true>();
    }
}
