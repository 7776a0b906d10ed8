//! Sums and products of rational numbers whose parts fit double words, by the formulas of the operators.

use super::Fraction;
use crate::gcd::word::{binary, double::gcd};
use crate::machine::word::{high, product::add_multiples};
use crate::rings::integer::Integer;

/// Holds a sum of two products, and a sign in two's complement.
type Wide = [u64; 5];

/// A fraction in lowest terms: whether it is negative, and the magnitudes of its numerator and its denominator.
#[derive(Clone, Copy)]
pub(super) struct Short(bool, u128, u128);

impl Short {
    /// `None` if a part is too long. Either may be negative.
    #[inline]
    pub fn of(numerator: &Integer, denominator: &Integer) -> Option<Self> {
        let is_negative = numerator.is_negative() != denominator.is_negative();
        Some(Self(is_negative, numerator.magnitude_u128()?, denominator.magnitude_u128()?))
    }

    /// `None` if the gcd of the denominators is no word.
    #[inline(always)]
    pub fn sum(&self, other: &Self, subtract: bool) -> Option<Fraction> {
        let (&Self(a_sign, a, b), &Self(c_sign, c, d)) = (self, other);
        let shared = gcd(b, d);
        let (b_rest, d_rest) = (quotient(b, shared), quotient(d, shared));
        let shared = u64::try_from(shared).ok()?;
        let total = plus(times(a, d_rest), times(c, b_rest), a_sign ^ c_sign ^ subtract);
        let is_flipped = total[4] >> 63 == 1;
        let numerator = Integer::assembled(a_sign ^ is_flipped, &plus([0; 5], total, is_flipped));
        let common = if shared == 1 { 1 } else { binary::gcd(numerator.rem_word(shared), shared) };
        let numerator = match numerator.magnitude_u128() {
            Some(short) => Integer::from_sign_and_double(a_sign ^ is_flipped, quotient(short, common.into())),
            None if common == 1 => numerator,
            None => numerator / common,
        };
        let denominator = Integer::assembled(false, &times(b_rest, quotient(d, common.into())));
        Some(Fraction { numerator, denominator })
    }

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
        // The difference, less the sign of the first term.
        let difference = plus(times(a, d), times(c, b), a_sign == c_sign);
        let is_nonzero = difference.iter().fold(0, |bits, limb| bits | limb) != 0;
        let is_negative = (difference[4] >> 63 == 1) ^ a_sign;
        (i8::from(is_nonzero) * (1 - 2 * i8::from(is_negative))).cmp(&0)
    }
}

/// Words are divided even by one, which costs less than a branch that cannot be predicted.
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

/// x ± y, without a branch.
#[inline(always)]
fn plus(mut x: Wide, y: Wide, subtract: bool) -> Wide {
    let (flip, mut carry) = (u64::from(subtract).wrapping_neg(), u64::from(subtract));
    for index in 0..x.len() {
        let sum = u128::from(x[index]) + u128::from(y[index] ^ flip) + u128::from(carry);
        (x[index], carry) = (sum as u64, high(sum));
    }
    x
}
