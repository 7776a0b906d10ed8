//! Taylor's shift f(x + 1), by additions alone.
//!
//! Horner's rule for it is Pascal's triangle: in round k, each of the k coefficients below the leading one takes in its
//! upper neighbour. That is linear, so it can run on each digit of the coefficients apart. The digits are shorter than
//! a word, which lets the carries wait for several rounds, and lets the compiler add many digits at once.

use alloc::{vec, vec::Vec};

use super::IntegerPolynomial;
use crate::machine::word::double;
use crate::rings::integer::Integer;

const DIGIT_BITS: usize = 48;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;
/// A round at most doubles a digit, so after this many a digit and a carry still fit an `i64`.
const ROUNDS_PER_CARRY: usize = 62 - DIGIT_BITS;

/// One signed digit of every coefficient, all of the same weight.
type Layer = Vec<i64>;

impl IntegerPolynomial {
    /// f(x + 1).
    pub fn shifted_by_one(&self) -> Self {
        let degree = self.degree();
        let layer = |place| self.iter().map(|value| digit(value, place)).collect();
        let mut layers: Vec<Layer> = (0..self.most_bits().div_ceil(DIGIT_BITS)).map(layer).collect();
        for done in (0..degree).step_by(ROUNDS_PER_CARRY) {
            let last_round = degree.min(done + ROUNDS_PER_CARRY);
            for layer in &mut layers {
                for round in done + 1..=last_round {
                    add_neighbours(&mut layer[degree - round..]);
                }
            }
            carry(&mut layers, degree - last_round);
        }
        let mut limbs = Vec::new();
        Self::new((0..self.len()).map(|index| coefficient(&layers, index, &mut limbs)).collect())
    }

    /// Estimates the time to shift a polynomial with `len` coefficients of `bits` bits each, in units of effort.
    pub fn shift_cost(len: usize, bits: u64) -> u64 {
        /// About this many digits are added in one unit of effort.
        const DIGITS_PER_UNIT: u64 = 3;
        /// The cost of converting one digit from an integer and back, in units of effort.
        const CONVERSION_COST: u64 = 10;

        let (len, layers) = (len as u64, (bits + len as u64) / DIGIT_BITS as u64 + 1);
        (len / (2 * DIGITS_PER_UNIT) + CONVERSION_COST).saturating_mul(len).saturating_mul(layers)
    }
}

/// One digit of the magnitude, with the sign of `value`.
fn digit(value: &Integer, place: usize) -> i64 {
    let (limbs, start) = (value.limbs(), place * DIGIT_BITS);
    let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
    let magnitude = (double(limb(start / 64 + 1), limb(start / 64)) >> (start % 64)) as i64 & DIGIT_MASK;
    if value.is_negative() { -magnitude } else { magnitude }
}

fn add_neighbours(digits: &mut [i64]) {
    for index in 1..digits.len() {
        digits[index - 1] += digits[index];
    }
}

/// Brings the digits of the coefficients from `start` on back to at most half the radix in size.
fn carry(layers: &mut Vec<Layer>, start: usize) {
    let mut carries = vec![0; layers[0].len()];
    for layer in layers.iter_mut() {
        for (digit, carry) in layer[start..].iter_mut().zip(&mut carries[start..]) {
            let sum = *digit + *carry;
            *carry = (sum + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
            *digit = sum - (*carry << DIGIT_BITS);
        }
    }
    if carries.iter().any(|&carry| carry != 0) {
        layers.push(carries);
    }
}

/// Joins the digits of one coefficient, each of which is below the radix in size. `limbs` is scratch space.
fn coefficient(layers: &[Layer], index: usize, limbs: &mut Vec<u64>) -> Integer {
    // The leading digit outweighs all others, so it has the sign of the whole.
    let digits = layers.iter().map(|layer| layer[index]);
    let sign = digits.clone().rfind(|&digit| digit != 0).map_or(0, i64::signum);
    let (mut pending, mut pending_bits) = (0i128, 0);
    limbs.clear();
    for digit in digits {
        pending += i128::from(digit * sign) << pending_bits;
        pending_bits += DIGIT_BITS;
        if pending_bits >= 64 {
            limbs.push(pending as u64);
            (pending, pending_bits) = (pending >> 64, pending_bits - 64);
        }
    }
    limbs.push(pending as u64);
    Integer::assembled(sign < 0, limbs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    #[test]
    fn the_shift_has_the_shifted_values() {
        let random = &mut Random::default();
        for len in [1, 2, ROUNDS_PER_CARRY, ROUNDS_PER_CARRY + 1, ROUNDS_PER_CARRY + 2, 70] {
            for bits in [1, DIGIT_BITS, DIGIT_BITS + 1, 4 * DIGIT_BITS, 333] {
                let ones = vec![1 - (Integer::ONE << bits); len];
                for f in [ones, (0..len).map(|_| random_integer(random, bits)).collect()].map(IntegerPolynomial::new) {
                    // The value at so large a point determines every coefficient.
                    let point = Integer::ONE << (bits + len + 2);
                    assert_eq!(f.shifted_by_one().value(&point, &Integer::ONE), f.value(&(point + 1), &Integer::ONE));
                }
            }
        }
    }
}
