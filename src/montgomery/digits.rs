//! Montgomery multiplication in vectors of digits of about 52 bits.
//!
//! Each round adds one digit's multiple of a, and the multiple of the modulus that clears the lowest
//! digit. The two lowest digits are kept in scalar registers, so the next round does not wait for a vector.

use alloc::{vec, vec::Vec};

use crate::vector::{Digits, DigitsJob, MAX_WIDTH};
use crate::word::wide_mul;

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

/// `a·b / R` below twice the modulus, in reduced digits. All have equally many, at least 3, and a spare bit.
pub(super) struct Product<'a> {
    pub a: &'a [u64],
    pub b: &'a [u64],
    pub modulus: &'a [u64],
    /// −1/modulus modulo 2⁶⁴.
    pub negated_inverse: u64,
}

#[repr(align(64))]
struct Buffer<const LEN: usize>([[u64; LEN]; 3]);

impl DigitsJob for Product<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Digits>(self, lanes: L) -> Vec<u64> {
        // A short product should not pay for clearing a long buffer.
        const SHORT: usize = 5 * MAX_WIDTH;
        let (mut short, mut long);
        let [a_factors, modulus_factors, sums] = if self.a.len() <= SHORT + 2 {
            short = Buffer([[0; SHORT]; 3]);
            short.0.each_mut().map(|words| &mut words[..])
        } else {
            long = Buffer([[0; MAX_DIGITS]; 3]);
            long.0.each_mut().map(|words| &mut words[..])
        };
        let Self { a, b, modulus, negated_inverse } = self;
        let (len, mask, zero) = ((a.len() - 2).next_multiple_of(L::WIDTH), (1 << L::BITS) - 1, lanes.splat(0));
        let (a_factors, modulus_factors, sums) = (&mut a_factors[..len], &mut modulus_factors[..len], &mut sums[..len]);
        for (factors, digits) in [(&mut *a_factors, a), (&mut *modulus_factors, modulus)] {
            factors[..a.len() - 2].copy_from_slice(&digits[2..]);
            for chunk in factors.chunks_exact_mut(L::WIDTH) {
                lanes.store(chunk, lanes.factor(lanes.load(chunk)));
            }
        }
        // Each lane starts without the bias that it will gather on its way down to the first.
        let [low_bias, high_bias] = L::BIAS.map(|bias| bias.wrapping_mul(2));
        let start = |lane: usize| {
            low_bias.wrapping_add(high_bias).wrapping_mul(lane as u64).wrapping_add(low_bias).wrapping_neg()
        };
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum = start(lane);
        }
        let entering = lanes.splat(start(len - 1).wrapping_sub(high_bias));

        let (mut lowest, mut second) = (0i128, 0i64);
        for &digit in b {
            lowest += wide_mul(a[0], digit) as i128;
            let multiple = (lowest as u64).wrapping_mul(negated_inverse) & mask;
            let next = (wide_mul(a[1], digit) + wide_mul(modulus[1], multiple)) as i128 + i128::from(second);
            lowest = ((lowest + wide_mul(modulus[0], multiple) as i128) >> L::BITS) + next;

            let (digit, multiple) = (lanes.factor(lanes.splat(digit)), lanes.factor(lanes.splat(multiple)));
            let factors = a_factors.chunks_exact(L::WIDTH).zip(modulus_factors.chunks_exact(L::WIDTH));
            let mut above = entering;
            for (sum, (a, modulus)) in sums.chunks_exact_mut(L::WIDTH).zip(factors).rev() {
                let partial = lanes.mul_add([lanes.load(sum), zero], lanes.load(a), digit);
                let [low, high] = lanes.mul_add(partial, lanes.load(modulus), multiple);
                lanes.store(sum, lanes.add(lanes.shift_down(low, above), high));
                above = low;
            }
            second = lanes.first(above) as i64;
        }

        let mut digits = vec![0; a.len()];
        digits[0] = lowest as u64 & mask;
        let mut carry = (lowest >> L::BITS) as i64 + second;
        for (lane, (digit, sum)) in digits[1..].iter_mut().zip(sums.iter().chain([&start(len)])).enumerate() {
            (*digit, carry) = (carry as u64 & mask, (carry >> L::BITS) + sum.wrapping_sub(start(lane)) as i64);
        }
        digits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::{Integer, limbs::random_integer};
    use crate::random::Random;
    use crate::vector::model::Model;
    use crate::word::{digits, wrapping_inverse};

    #[test]
    fn digits_of_52_bits() {
        let random = &mut Random::default();
        for len in (3..30).chain([42, 43, MAX_DIGITS]) {
            let top = (Integer::ONE << (52 * len - 1)) - 1;
            let [a, b] = [(); 2].map(|()| random_integer(random, 52 * len - 2).abs());
            for values in [[&top - 1, &top - 1, top.clone()], [a, b, &top - 2468]] {
                let [a, b, modulus] = values.each_ref().map(|value| {
                    let mut digits = vec![0; len];
                    digits::from_limbs(&mut digits, &value.limbs(), 52);
                    digits
                });
                let negated_inverse = wrapping_inverse(modulus[0]).wrapping_neg();
                let digits = Product { a: &a, b: &b, modulus: &modulus, negated_inverse }.run(Model);
                let (found, [a, b, modulus]) =
                    (digits.iter().rfold(Integer::ZERO, |sum, &digit| (sum << 52) + digit), values);
                assert!(found < &modulus * 2 && ((found << (52 * len)) - a * b).is_multiple_of(&modulus));
            }
        }
    }
}
