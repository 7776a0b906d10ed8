//! Euclid's algorithm on points whose coordinates fit double words, run on their leading bits in `f64`.
//!
//! The floats hold integers only, and few enough bits that every sum and product is exact. So only
//! a quotient is ever rounded, and a quotient that is slightly off still keeps the gcd.

use core::num::Wrapping;

use num_traits::{One, Zero};

use super::point::{Point, Scalar};
use crate::gcd::matrix::{self, Reduction, Transition};

/// The number of leading bits that are taken into floats. Each step multiplies the norm by at most 3/4, which keeps the
/// coefficients below 4·|a|, and all intermediate values below 2⁵³.
const FLOAT_BITS: u32 = 47;
/// The leading bits are reduced until this many are left. Below that, the bits that were cut off would decide the
/// quotients.
const FLOAT_FLOOR: u32 = 24;

/// Adding this to a value below 2⁵¹ pushes its fraction out of the mantissa.
const SHIFT: f64 = (3u64 << 51) as f64;

/// A nearest integer, for |value| < 2⁵¹.
#[inline(always)]
pub(super) fn round(value: f64) -> f64 {
    // Only these targets are known to round every sum to 53 bits. The x87 keeps 64, and with them the fraction.
    if cfg!(any(target_feature = "sse2", target_arch = "aarch64")) {
        (value + SHIFT) - SHIFT
    } else {
        round_by_bits(value)
    }
}

/// Rounds through the bit pattern of the sum, which has only 53 bits however precisely the sum was computed.
#[inline(always)]
fn round_by_bits(value: f64) -> f64 {
    (value + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i64 as f64
}

fn identity<C: Scalar, const OMEGA: bool>() -> Transition<Point<C, OMEGA>> {
    matrix::identity(Point::zero, Point::one)
}

/// Steps until the second of the pair is below about 2^`floor`. If `floor` is 0, it steps until that is zero.
#[inline(always)]
fn reduce_floats<const OMEGA: bool>(
    [mut a, mut b]: [Point<f64, OMEGA>; 2],
    floor: u32,
) -> Reduction<Point<f64, OMEGA>> {
    let stop = (1i64 << floor) as f64 * (1i64 << floor) as f64 * 0.5;
    let [mut previous, mut current] = identity();
    loop {
        let norm = b.squared_length();
        if norm < stop {
            return Reduction { matrix: [previous, current], pair: [a, b] };
        }
        let quotient = (a * b.conj()).map(|coordinate| round(coordinate / norm));
        (a, b) = (b, a - b * quotient);
        (previous, current) = (current, [previous[0] - current[0] * quotient, previous[1] - current[1] * quotient]);
    }
}

/// A matrix product whose entries fit, though the products within it need not.
#[inline(always)]
fn multiply<const OMEGA: bool, const COLUMNS: usize>(
    left: &Transition<Point<i128, OMEGA>>,
    right: &[[Point<i128, OMEGA>; COLUMNS]; 2],
) -> [[Point<i128, OMEGA>; COLUMNS]; 2] {
    matrix::multiply(left, right, |[a, b], [x, y]| {
        (a.map(Wrapping) * x.map(Wrapping) + b.map(Wrapping) * y.map(Wrapping)).map(|coordinate| coordinate.0)
    })
}

/// Steps until the second of the pair has at most `floor` bits.
///
/// The coordinates must have at most 120 bits, and at most 64 more than `floor`. The entries of the matrix are at most
/// four bits longer than the number of bits to be removed. The matrix is computed only if `TRACK` is set.
#[inline(always)]
pub(super) fn reduce<const OMEGA: bool, const TRACK: bool>(
    mut pair: [Point<i128, OMEGA>; 2],
    floor: u32,
) -> Reduction<Point<i128, OMEGA>> {
    let mut so_far: Option<Transition<Point<i128, OMEGA>>> = None;
    let exact = |point: Point<f64, OMEGA>| point.map(|coordinate| i128::from(coordinate as i64));
    loop {
        let [a_bits, b_bits] = pair.map(Point::<i128, OMEGA>::bits);
        if b_bits <= floor {
            return Reduction { matrix: so_far.unwrap_or_else(identity), pair };
        }
        let shift = a_bits.max(b_bits).saturating_sub(FLOAT_BITS);
        let leading = pair.map(|point| point.map(|coordinate| (coordinate >> shift) as i64 as f64));
        let step = if shift == 0 {
            let reduced = reduce_floats(leading, floor);
            pair = reduced.pair.map(exact);
            reduced.matrix.map(|row| row.map(exact))
        } else {
            let step = if b_bits > shift + FLOAT_FLOOR {
                reduce_floats(leading, floor.saturating_sub(shift).max(FLOAT_FLOOR)).matrix.map(|row| row.map(exact))
            } else {
                large_quotient(pair)
            };
            pair = multiply(&step, &pair.map(|point| [point])).map(|[point]| point);
            step
        };
        if TRACK {
            so_far = Some(so_far.map_or(step, |earlier| multiply(&step, &earlier)));
        }
    }
}

/// The step for a quotient of more than 22 bits. It subtracts from a the multiple of b by about the top 50 bits of that
/// quotient, and does not swap the pair.
#[cold]
fn large_quotient<const OMEGA: bool>(pair: [Point<i128, OMEGA>; 2]) -> Transition<Point<i128, OMEGA>> {
    let [a, b] = pair.map(|point| point.map(|coordinate| coordinate as f64));
    let norm = b.squared_length();
    let quotient = (a * b.conj()).map(|coordinate| (coordinate / norm) as i128);
    [[Point::one(), Point::zero() - quotient], [Point::zero(), Point::one()]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_of_rounding_give_the_nearest_integer() {
        for whole in [0, 1, -1, 7, -8, (1i64 << 47) + 1, -(1 << 50)].map(|whole| whole as f64) {
            for value in [whole - 0.25, whole, whole + 0.25] {
                assert_eq!([round(value), round_by_bits(value)], [whole; 2]);
            }
        }
    }
}
