//! A row of Euclid's algorithm in each lane of a vector: a remainder, with its coefficients.
//!
//! The numbers are held in `f64`s, since vectors have no division of integers. A quotient is rounded, and may even be
//! wrong, but each remainder is computed exactly, and subtracting any multiple keeps the gcd.
//!
//! A short number takes one `f64`. In a long row, the remainder is the sum of two `f64`s (Dekker), and a coefficient
//! is an approximate `f64` beside its exact low 32 bits.

use super::Answers;
use super::floats::{SHIFT, TWO_TO_32, float, is_negative, low_half, negate_if, split, swap_if, to_float, to_word};
use crate::machine::vector::Lanes;

/// Numbers of up to this many bits are short. They and their coefficients stay within ±2⁵¹, where [`to_word`] is right.
pub(super) const SHORT_BITS: u32 = 50;

/// In each lane a remainder s·a + t·b, with the first `N` of s and t.
#[derive(Clone, Copy)]
pub(super) struct Row<L: Lanes, const N: usize, const LONG: bool> {
    /// The `f64` that is nearest to the remainder.
    pub remainder: L::Vector,
    /// In a long row, the exact remainder minus that `f64`. It is zero for remainders below 2⁵³.
    pub error: L::Vector,
    /// The coefficients as `f64`s. In a long row they are rounded at each step, and end up wrong by less than 2²⁰.
    pub coefficients: [L::Vector; N],
    /// In a long row, words that agree with the coefficients modulo 2³².
    pub low_bits: [L::Vector; N],
}

impl<L: Lanes, const N: usize, const LONG: bool> Row<L, N, LONG> {
    /// Turns a row of zeros into the starting row of an `operand`, which is a if `own` is 0 and b if it is 1.
    #[inline(always)]
    pub fn begin(&mut self, lanes: L, operand: L::Vector, own: usize) {
        if LONG {
            let high = lanes.float_mul(to_float(lanes, lanes.shift_right(operand, 32)), float(lanes, TWO_TO_32));
            self.set_remainder(lanes, high, to_float(lanes, low_half(lanes, operand)));
        } else {
            self.remainder = to_float(lanes, operand);
        }
        if own < N {
            // `extended_gcd` gives the coefficient zero to an operand that is zero.
            let is_nonzero = lanes.float_is_nonzero(self.remainder);
            self.coefficients[own] = lanes.and(is_nonzero, float(lanes, 1.0));
            self.low_bits[own] = lanes.and(is_nonzero, lanes.splat(1));
        }
    }

    /// Stores `high + low` exactly, by Dekker's Fast2Sum. Both are integers, and `low` is the smaller or both are
    /// short.
    #[inline(always)]
    fn set_remainder(&mut self, lanes: L, high: L::Vector, low: L::Vector) {
        self.remainder = lanes.float_add(high, low);
        self.error = lanes.float_sub(low, lanes.float_sub(self.remainder, high));
    }

    /// Replaces this row by `quotient`·`divisor` − itself. The sign of a row does not matter.
    #[inline(always)]
    pub fn subtract(&mut self, lanes: L, quotient: L::Vector, divisor: &Self) {
        // The fused operation rounds only its result, and an `f64` holds that exactly: it is a multiple of the last
        // place of the divisor and no larger than the divisor, or else an integer below 2⁵³.
        let remainder = lanes.float_mul_sub(quotient, divisor.remainder, self.remainder);
        if LONG {
            // A divisor with an error is above 2⁵³ and makes the quotient small, so this stays below 2¹⁴.
            self.set_remainder(lanes, remainder, lanes.float_mul_sub(quotient, divisor.error, self.error));
        } else {
            self.remainder = remainder;
        }
        // The bits of `SHIFT` lie above the low 32, which alone are multiplied.
        let low_quotient = lanes.float_add(split(lanes, quotient).1, float(lanes, SHIFT));
        for index in 0..N {
            self.coefficients[index] =
                lanes.float_mul_sub(quotient, divisor.coefficients[index], self.coefficients[index]);
            if LONG {
                let product = lanes.mul_unsigned(low_quotient, divisor.low_bits[index]);
                self.low_bits[index] = lanes.sub(product, self.low_bits[index]);
            }
        }
    }

    /// Replaces this long row by a combination of the two `present` rows. The `short` row holds the factors and the new
    /// remainder.
    #[inline(always)]
    pub fn advance_to<const M: usize>(&mut self, lanes: L, short: &Row<L, M, false>, present: &[Self; 2]) {
        // Only a finished pair still has an error. The short loop has at most changed the signs of its rows.
        let change_of_sign = lanes.and(lanes.xor(self.remainder, short.remainder), float(lanes, -0.0));
        self.error = lanes.xor(self.error, change_of_sign);
        self.remainder = short.remainder;
        (self.coefficients, self.low_bits) = ([lanes.splat(0); N], [lanes.splat(0); N]);
        for (&factor, row) in short.coefficients.iter().zip(present) {
            for index in 0..N {
                self.coefficients[index] =
                    lanes.float_mul_add(factor, row.coefficients[index], self.coefficients[index]);
                let product = lanes.mul_unsigned(to_word(lanes, factor), row.low_bits[index]);
                self.low_bits[index] = lanes.add(product, self.low_bits[index]);
            }
        }
    }

    #[inline(always)]
    fn exact_remainder(&self, lanes: L) -> Exact<L> {
        let is_negative = is_negative(lanes, self.remainder);
        if !LONG {
            return Exact { word: to_word(lanes, self.remainder), is_negative };
        }
        let (high, low) = split(lanes, self.remainder);
        let low = to_word(lanes, lanes.float_add(low, self.error));
        Exact { word: lanes.add(lanes.shift_left(to_word(lanes, high), 32), low), is_negative }
    }

    #[inline(always)]
    fn exact_coefficient(&self, lanes: L, index: usize) -> Exact<L> {
        if !LONG {
            let word = to_word(lanes, self.coefficients[index]);
            return Exact { word, is_negative: is_negative(lanes, word) };
        }
        // Without its low half the coefficient is a multiple of 2³², which the approximation suffices to find.
        let low = low_half(lanes, self.low_bits[index]);
        let rest = lanes.float_sub(self.coefficients[index], to_float(lanes, low));
        let high = to_word(lanes, split(lanes, rest).0);
        Exact { word: lanes.add(lanes.shift_left(high, 32), low), is_negative: is_negative(lanes, high) }
    }
}

/// Integers within ±2⁶⁴: each modulo 2⁶⁴, and a mask for its sign.
#[derive(Clone, Copy)]
struct Exact<L: Lanes> {
    word: L::Vector,
    is_negative: L::Vector,
}

impl<L: Lanes> Exact<L> {
    #[inline(always)]
    fn magnitude(self, lanes: L) -> L::Vector {
        negate_if(lanes, self.is_negative, self.word)
    }
}

/// Writes the gcds of finished rows from `place` on, with the coefficients that `extended_gcd` would return.
#[inline(always)]
pub(super) fn write_answers<L: Lanes, const N: usize, const LONG: bool, const WANTED: usize>(
    lanes: L,
    first: &Row<L, N, LONG>,
    second: &Row<L, N, LONG>,
    answers: &mut Answers<WANTED>,
    place: usize,
) {
    // One row holds ±g. The other holds zero, with the coefficients ±b/g and ∓a/g.
    let (mut gcd_row, mut zero_row) = (*second, *first);
    let first_has_gcd = lanes.float_is_nonzero(first.remainder);
    swap_if(lanes, first_has_gcd, &mut gcd_row.remainder, &mut zero_row.remainder);
    swap_if(lanes, first_has_gcd, &mut gcd_row.error, &mut zero_row.error);
    for index in 0..N {
        swap_if(lanes, first_has_gcd, &mut gcd_row.coefficients[index], &mut zero_row.coefficients[index]);
        swap_if(lanes, first_has_gcd, &mut gcd_row.low_bits[index], &mut zero_row.low_bits[index]);
    }
    let gcd = gcd_row.exact_remainder(lanes);
    lanes.store(&mut answers.gcds[place..], gcd.magnitude(lanes));
    if N == 0 {
        return;
    }
    // The s to return lies in (−p/2, p/2], for the period p = b/g. Ours is at most one period away from it.
    let (s, period) = (gcd_row.exact_coefficient(lanes, 0), zero_row.exact_coefficient(lanes, 0));
    let ends_negative = lanes.xor(s.is_negative, gcd.is_negative);
    let limit = lanes.shift_right(lanes.add(period.magnitude(lanes), ends_negative), 1);
    let mut margin = lanes.sub(limit, s.magnitude(lanes));
    if LONG {
        // After a wrong quotient s can be as large as p, and that difference can wrap. But then s² > p²/2.
        let (s, period) = (gcd_row.coefficients[0], zero_row.coefficients[0]);
        margin = lanes.or(margin, lanes.float_mul_sub(period, period, lanes.float_mul(s, lanes.float_add(s, s))));
    }
    let is_too_large = is_negative(lanes, margin);
    let signs_differ = lanes.xor(s.is_negative, period.is_negative);
    for index in 0..N {
        let step = negate_if(lanes, signs_differ, zero_row.exact_coefficient(lanes, index).word);
        let centred = lanes.sub(gcd_row.exact_coefficient(lanes, index).word, lanes.and(is_too_large, step));
        lanes.store(&mut answers.coefficients[index][place..], negate_if(lanes, gcd.is_negative, centred));
    }
}
