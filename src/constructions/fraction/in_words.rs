//! Sums, products and comparisons of rational numbers whose parts fit two words each.
//!
//! The formulas are Henrici's, as in `ops`: common factors are cancelled before the parts are multiplied. Every
//! intermediate value then has a fixed size, so only a long result needs an allocation.

use super::Fraction;
use crate::gcd::word::{binary, double::gcd};
use crate::machine::word::{high, product::add_multiples};
use crate::rings::integer::Integer;

/// A signed integer in two's complement, lowest limb first. It holds a sum of two products of double words.
type Wide = [u64; 5];

/// A fraction in lowest terms: whether it is negative, and the magnitudes of its numerator and its denominator.
#[derive(Clone, Copy)]
pub(super) struct Short(bool, u128, u128);

impl Short {
    /// Converts two coprime parts, either of which may be negative. Returns `None` if one is too long.
    #[inline]
    pub fn of(numerator: &Integer, denominator: &Integer) -> Option<Self> {
        let is_negative = numerator.is_negative() != denominator.is_negative();
        Some(Self(is_negative, numerator.magnitude_u128()?, denominator.magnitude_u128()?))
    }

    /// Computes a/b ± c/d. Returns `None` if the gcd of the denominators does not fit a word.
    #[inline(always)]
    pub fn sum(&self, other: &Self, subtract: bool) -> Option<Fraction> {
        let (&Self(a_sign, a, b), &Self(c_sign, c, d)) = (self, other);
        let shared = gcd(b, d);
        let (b_rest, d_rest) = (quotient(b, shared), quotient(d, shared));
        let shared = u64::try_from(shared).ok()?;
        // The sign of a is factored out. So the numerator has that sign, unless `total` is negative.
        let total = plus(times(a, d_rest), times(c, b_rest), a_sign ^ c_sign ^ subtract);
        let is_flipped = total[4] >> 63 == 1;
        let numerator = Integer::assembled(a_sign ^ is_flipped, &plus([0; 5], total, is_flipped));
        // Only a factor of the gcd of the denominators can cancel.
        let common = if shared == 1 { 1 } else { binary::gcd(numerator.rem_word(shared), shared) };
        let numerator = match numerator.magnitude_u128() {
            Some(short) => Integer::from_sign_and_double(a_sign ^ is_flipped, quotient(short, common.into())),
            None if common == 1 => numerator,
            None => numerator / common,
        };
        let denominator = Integer::assembled(false, &times(b_rest, quotient(d, common.into())));
        Some(Fraction { numerator, denominator })
    }

    /// Computes a/b · c/d. Both are in lowest terms, so only a with d and c with b can cancel.
    #[inline(always)]
    pub fn product(&self, other: &Self) -> Fraction {
        let (&Self(a_sign, a, b), &Self(c_sign, c, d)) = (self, other);
        let (of_a_d, of_c_b) = (gcd(a, d), gcd(c, b));
        let numerator = times(quotient(a, of_a_d), quotient(c, of_c_b));
        let denominator = times(quotient(b, of_c_b), quotient(d, of_a_d));
        Fraction {
            numerator: Integer::assembled(a_sign ^ c_sign, &numerator),
            denominator: Integer::assembled(false, &denominator),
        }
    }

    /// Whether `self` is below, equal to or above `other`.
    #[inline]
    pub fn compare(&self, other: &Self) -> core::cmp::Ordering {
        let (&Self(a_sign, a, b), &Self(c_sign, c, d)) = (self, other);
        // This is a·d − c·b with the sign of a factored out.
        let difference = plus(times(a, d), times(c, b), a_sign == c_sign);
        let is_nonzero = difference.iter().fold(0, |bits, limb| bits | limb) != 0;
        let is_negative = (difference[4] >> 63 == 1) ^ a_sign;
        (i8::from(is_nonzero) * (1 - 2 * i8::from(is_negative))).cmp(&0)
    }
}

/// Divides `multiple` by one of its divisors. Single words are divided even by 1, since that costs less than a branch
/// that cannot be predicted.
#[inline(always)]
fn quotient(multiple: u128, divisor: u128) -> u128 {
    if high(multiple | divisor) == 0 {
        (multiple as u64 / divisor as u64).into()
    } else if divisor == 1 {
        multiple
    } else {
        multiple / divisor
    }
}

#[inline(always)]
fn times(x: u128, y: u128) -> Wide {
    let mut low = [0; 2];
    let upper = add_multiples(&mut low, &[x as u64, high(x)], [y as u64, high(y)]);
    [low[0], low[1], upper[0], upper[1], 0]
}

/// Computes x ± y without a branch. To subtract, it adds the complement of y and a carry of 1.
#[inline(always)]
fn plus(mut x: Wide, y: Wide, subtract: bool) -> Wide {
    let (flip, mut carry) = (u64::from(subtract).wrapping_neg(), u64::from(subtract));
    for index in 0..x.len() {
        let sum = u128::from(x[index]) + u128::from(y[index] ^ flip) + u128::from(carry);
        (x[index], carry) = (sum as u64, high(sum));
    }
    x
}
