//! Montgomery multiplication in vectors of digits of about 52 bits.
//!
//! Each round adds one digit's multiple of a, and the multiple of the modulus that clears the lowest
//! digit. The two lowest digits are kept in scalar registers, so the next round does not wait for a vector.

use alloc::vec::Vec;

use crate::machine::vector::{Digits, DigitsJob, MAX_WIDTH};
use crate::machine::word::wide_mul;

/// The most digits of a modulus. A lane then sums fewer than 2⁹ parts of 52 bits.
pub(super) const MAX_DIGITS: usize = 128;

/// The bits of a digit on the best tier.
pub(super) struct DigitBits;

impl DigitsJob for DigitBits {
    type Output = u32;

    #[inline(always)]
    fn run<L: Digits>(self, _: L) -> u32 {
        L::BITS
    }
}

/// How many words hold this many digits: the two lowest, and whole vectors.
pub(super) fn padded_len(digits: usize) -> usize {
    2 + (digits - 2).next_multiple_of(MAX_WIDTH)
}

/// 0, `step`, 2·`step`, …
const fn multiples(step: u64) -> [u64; MAX_WIDTH] {
    let (mut multiples, mut lane) = ([0; MAX_WIDTH], 0);
    while lane < MAX_WIDTH {
        multiples[lane] = step.wrapping_mul(lane as u64);
        lane += 1;
    }
    multiples
}

/// `a·b / R` below twice the modulus, in reduced digits.
pub(super) struct Product<'a> {
    /// Padded with zeros, as are the modulus and the result.
    pub a: &'a [u64],
    /// Not padded. There are at least 3 digits, which leave the modulus a spare bit, and R is the base to their number.
    pub b: &'a [u64],
    pub modulus: &'a [u64],
    /// −1/modulus modulo 2⁶⁴.
    pub negated_inverse: u64,
}

impl DigitsJob for Product<'_> {
    type Output = Vec<u64>;

    /// Few vectors stay in registers if their number is a constant. In memory, each round waits for the last's stores.
    #[inline(always)]
    fn run<L: Digits>(self, lanes: L) -> Vec<u64> {
        // No tier has fewer than four lanes.
        const MOST: usize = MAX_DIGITS / 4;
        let count = (self.b.len() - 2).div_ceil(L::WIDTH);
        // In a debug build the copies would only cost the time to compile them.
        if cfg!(debug_assertions) {
            return self.in_vectors::<L, MOST>(lanes, count);
        }
        match count {
            1 => self.in_vectors::<L, 1>(lanes, 1),
            2 => self.in_vectors::<L, 2>(lanes, 2),
            3 => self.in_vectors::<L, 3>(lanes, 3),
            4 => self.in_vectors::<L, 4>(lanes, 4),
            5 => self.in_vectors::<L, 5>(lanes, 5),
            // A product of middle size should not pay for clearing the longest buffer.
            ..=10 => self.in_vectors::<L, 10>(lanes, count),
            _ => self.in_vectors::<L, MOST>(lanes, count),
        }
    }
}

impl Product<'_> {
    #[inline(always)]
    fn in_vectors<L: Digits, const ROOM: usize>(self, lanes: L, count: usize) -> Vec<u64> {
        let Self { a, b, modulus, negated_inverse } = self;
        // A copy has the right padding, and is allocated faster than zeros are.
        let (mask, zero, mut digits) = ((1 << L::BITS) - 1, lanes.splat(0), modulus.to_vec());
        // Each lane starts without the bias that it will gather on its way down to the first.
        let [low_bias, high_bias] = [L::BIAS[0].wrapping_mul(2), L::BIAS[1].wrapping_mul(2)];
        let start = |lane: usize| {
            low_bias.wrapping_add(high_bias).wrapping_mul(lane as u64).wrapping_add(low_bias).wrapping_neg()
        };
        let starts = const { multiples(L::BIAS[0].wrapping_add(L::BIAS[1]).wrapping_mul(2).wrapping_neg()) };
        let entering = lanes.splat(start(count * L::WIDTH - 1).wrapping_sub(high_bias));
        let mut columns = [[zero; 3]; ROOM];
        let columns = &mut columns[..count];
        for (index, column) in columns.iter_mut().enumerate() {
            let at = 2 + index * L::WIDTH;
            let sum = lanes.add(lanes.load(&starts), lanes.splat(start(at - 2)));
            *column = [sum, lanes.factor(lanes.load(&a[at..])), lanes.factor(lanes.load(&modulus[at..]))];
        }

        let (mut lowest, mut second) = (0i128, 0i64);
        for &digit in b {
            lowest += wide_mul(a[0], digit) as i128;
            let multiple = (lowest as u64).wrapping_mul(negated_inverse) & mask;
            let next = (wide_mul(a[1], digit) + wide_mul(modulus[1], multiple)) as i128 + i128::from(second);
            lowest = ((lowest + wide_mul(modulus[0], multiple) as i128) >> L::BITS) + next;

            let (digit, multiple) = (lanes.factor(lanes.splat(digit)), lanes.factor(lanes.splat(multiple)));
            let mut above = entering;
            for [sum, a, modulus] in columns.iter_mut().rev() {
                let [low, high] = lanes.mul_add(lanes.mul_add([*sum, zero], *a, digit), *modulus, multiple);
                (*sum, above) = (lanes.add(lanes.shift_down(low, above), high), low);
            }
            second = lanes.first(above) as i64;
        }

        (digits[0], digits[1]) = (lowest as u64 & mask, second as u64);
        for (index, &[sum, ..]) in columns.iter().enumerate() {
            let bias = lanes.add(lanes.load(&starts), lanes.splat(start(index * L::WIDTH)));
            lanes.store(&mut digits[2 + index * L::WIDTH..], lanes.sub(sum, bias));
        }
        let mut carry = (lowest >> L::BITS) as i64;
        for digit in &mut digits[1..b.len()] {
            carry += *digit as i64;
            (*digit, carry) = (carry as u64 & mask, carry >> L::BITS);
        }
        digits
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::model::Model;
    use crate::machine::word::{digits, wrapping_inverse};
    use crate::rings::integer::{Integer, limbs::random_integer};

    #[test]
    fn digits_of_52_bits() {
        let random = &mut Random::default();
        for len in (3..30).chain([42, 43, MAX_DIGITS]) {
            let top = (Integer::ONE << (52 * len - 1)) - 1;
            let [a, b] = [(); 2].map(|()| random_integer(random, 52 * len - 2).abs());
            for values in [[&top - 1, &top - 1, top.clone()], [a, b, &top - 2468]] {
                let [a, b, modulus] = values.each_ref().map(|value| {
                    let mut digits = vec![0; padded_len(len)];
                    digits::from_limbs(&mut digits, value.limbs(), 52);
                    digits
                });
                let negated_inverse = wrapping_inverse(modulus[0]).wrapping_neg();
                let digits = Product { a: &a, b: &b[..len], modulus: &modulus, negated_inverse }.run(Model);
                let (found, [a, b, modulus]) =
                    (digits.iter().rfold(Integer::ZERO, |sum, &digit| (sum << 52) + digit), values);
                assert!(found < &modulus * 2 && ((found << (52 * len)) - a * b).is_multiple_of(&modulus));
            }
        }
    }
}
