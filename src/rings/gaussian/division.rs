//! Division in Z\[i\] and Z\[ω\]. The quotient is the lattice point that is nearest to the exact ratio.
//!
//! It is first estimated in floating point. Exact arithmetic decides when two lattice points are almost equally near,
//! so that the result never depends on a rounding.

use core::num::Wrapping;

use num_traits::Euclid;

use super::point::{Point, Scalar};
use super::window::round;
use crate::error::assert_nonzero_divisor;
use crate::rings::integer::Integer;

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

/// Quotients of up to this many bits are estimated.
const ESTIMATE_BITS: u32 = 36;
/// An estimate is accepted only if the second nearest lattice point is farther by this fraction of the quotient's size.
/// If the operands have 50 correct bits, all roundings change a distance by less than a tenth of that.
const TIE_MARGIN: f64 = 1.0 / (1u64 << 42) as f64;

/// `value as f64` to within two roundings, for up to 126 bits. The built-in cast is a slow call.
#[inline(always)]
pub(super) fn to_float(value: i128) -> f64 {
    let low = value as i64;
    ((value - i128::from(low)) >> 64) as i64 as f64 * (1u128 << 64) as f64 + low as f64
}

/// The complex number 1/`divisor`, in the same coordinates.
#[inline(always)]
fn reciprocal<const OMEGA: bool>(divisor: Point<f64, OMEGA>) -> Point<f64, OMEGA> {
    let norm = divisor.squared_length();
    divisor.conj().map(|coordinate| coordinate / norm)
}

/// The lattice point that is nearest to `ratio`, if that is small and clear of any tie.
#[inline(always)]
fn nearest_if_clear<const OMEGA: bool>(ratio: Point<f64, OMEGA>) -> Option<Point<i64, OMEGA>> {
    let size = ratio.x.abs() + ratio.y.abs();
    let margin = (size + 1.0) * TIE_MARGIN;
    let (nearest, is_clear) = if OMEGA {
        let floor = ratio.map(|coordinate| round(coordinate - 0.5));
        let distances = excess_distances(&(ratio - floor), &1.0);
        let least = distances.into_iter().fold(0.0, |least, next| if next < least { next } else { least });
        let [both, right, up, origin] = distances.map(|distance| u8::from(distance < least + margin));
        (floor + Point { x: both + right, y: both + up }.map(f64::from), both + right + up + origin == 1)
    } else {
        let nearest = ratio.map(round);
        (nearest, (ratio.x - nearest.x).abs() < 0.5 - margin && (ratio.y - nearest.y).abs() < 0.5 - margin)
    };
    (is_clear && size < (1u64 << ESTIMATE_BITS) as f64).then(|| nearest.map(|coordinate| coordinate as i64))
}

/// The nearest quotient from operands with 50 correct bits, if it is small and clear of any tie.
#[inline]
pub(super) fn estimate_quotient<const OMEGA: bool>(
    a: Point<f64, OMEGA>,
    divisor: Point<f64, OMEGA>,
) -> Option<Point<i64, OMEGA>> {
    nearest_if_clear(a * reciprocal(divisor))
}

/// A nonzero divisor of at most `SMALL_BITS` bits, prepared for dividends of up to `DIVIDEND_BITS`.
#[derive(Clone, Copy, Debug)]
pub(super) struct SmallDivisor<const OMEGA: bool> {
    value: Point<i64, OMEGA>,
    reciprocal: Point<f64, OMEGA>,
}

/// The most bits in a coordinate of a dividend. A product of two small points has no more.
pub(super) const DIVIDEND_BITS: u32 = 124;

impl<const OMEGA: bool> SmallDivisor<OMEGA> {
    #[inline(always)]
    pub fn new(divisor: Point<i128, OMEGA>) -> Self {
        assert_nonzero_divisor(&divisor);
        let value = divisor.map(|coordinate| coordinate as i64);
        Self { value, reciprocal: reciprocal(value.map(|coordinate| coordinate as f64)) }
    }

    /// The nearest quotient and its remainder.
    #[inline(always)]
    pub fn div_rem(&self, a: Point<i128, OMEGA>) -> [Point<i128, OMEGA>; 2] {
        let ratio = a.map(to_float) * self.reciprocal;
        let Some(quotient) = nearest_if_clear(ratio) else { return self.in_steps(a, ratio) };
        // The remainder fits a word, so only the low words matter.
        let low = |point: Point<i64, OMEGA>| point.map(Wrapping);
        let remainder = low(a.map(|coordinate| coordinate as i64)) - low(quotient) * low(self.value);
        [quotient.map(i128::from), remainder.map(|coordinate| coordinate.0.into())]
    }

    /// Divides when the estimate `ratio` was not accepted. A long quotient is found about 50 bits at a time, and a
    /// short one, which is near a tie, by exact arithmetic.
    fn in_steps(&self, a: Point<i128, OMEGA>, ratio: Point<f64, OMEGA>) -> [Point<i128, OMEGA>; 2] {
        let divisor = self.value.map(i128::from);
        let size = ratio.x.abs() + ratio.y.abs();
        let rough = ratio.map(|c| if size < (1u64 << 62) as f64 { (c as i64).into() } else { c as i128 });
        let rest = a - rough * divisor;
        if size < (1u64 << ESTIMATE_BITS) as f64 {
            let quotient = nearest_quotient(&rest, &divisor);
            return [rough + quotient, rest - quotient * divisor];
        }
        let [quotient, remainder] = self.div_rem(rest);
        [rough + quotient, remainder]
    }
}

/// The number of leading bits of a divisor that an estimate uses.
const LEADING_BITS: usize = 80;

impl<const OMEGA: bool> Point<Integer, OMEGA> {
    /// The nearest quotient. It takes linear time if the quotient is short, as nearly all in a gcd are.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        assert_nonzero_divisor(divisor);
        let shift = divisor.bits().saturating_sub(LEADING_BITS);
        let leading = |point: &Self| point.view().try_map(|c| i128::try_from(c >> shift).ok().map(|c| c as f64));
        let gap = self.bits().saturating_sub(divisor.bits());
        if gap <= ESTIMATE_BITS as usize + 2
            && let Some(quotient) = leading(self).zip(leading(divisor)).and_then(|(a, b)| estimate_quotient(a, b))
        {
            return quotient.map(Integer::from);
        }
        // After a rough quotient is taken off, the rest of the quotient is tiny, and its estimate fails only near a
        // tie.
        if gap > 2 && shift > 2 * gap + LEADING_BITS {
            let rough = self.rough_quotient(divisor);
            return (self.clone() - rough.clone().times(divisor)).quotient(divisor) + rough;
        }
        nearest_quotient(self, divisor)
    }

    /// The nearest quotient and its remainder.
    pub(super) fn divided_by(self, divisor: &Self) -> [Self; 2] {
        let quotient = self.quotient(divisor);
        let remainder = self - quotient.clone().times(divisor);
        [quotient, remainder]
    }

    /// The nearest quotient or, near a tie, the second nearest. Of the divisor it uses only as many leading bits as the
    /// quotient has, and `LEADING_BITS` more.
    pub(super) fn rough_quotient(&self, divisor: &Self) -> Self {
        let shift = divisor.bits().saturating_sub(self.bits().saturating_sub(divisor.bits()) + LEADING_BITS);
        let [a, divisor] = [self, divisor].map(|point| point.view().map(|coordinate| coordinate >> shift));
        nearest_quotient(&a, &divisor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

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

    fn check_small<const OMEGA: bool>() {
        let random = &mut Random::default();
        let mut point = |bits| Point::<_, OMEGA> { x: random_integer(random, bits), y: random_integer(random, bits) };
        for (divisor_bits, bits) in [1, 2, 30, 60].into_iter().flat_map(|at| (0..122 - at).map(move |bits| (at, bits)))
        {
            let (half, quotient) = (point(divisor_bits), point(bits));
            let divisor = half.clone() + half.clone();
            for remainder in [point(divisor_bits), point(0), half] {
                let a = quotient.clone() * divisor.clone() + remainder;
                let found = SmallDivisor::new(divisor.clone().fit().unwrap()).div_rem(a.clone().fit().unwrap());
                let nearest = nearest_quotient(&a, &divisor);
                assert_eq!(found.map(|point| point.map(Integer::from)), [nearest.clone(), a - nearest.times(&divisor)]);
            }
        }
    }

    #[test]
    fn a_small_divisor_gives_the_nearest_quotient_of_every_length() {
        check_small::<false>();
        check_small::<true>();
    }

    #[test]
    fn quotients_from_leading_bits_are_the_nearest_even_at_ties() {
        check::<false>();
        check::<true>();
    }
}
