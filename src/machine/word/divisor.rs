//! Division by one word, through multiplication by its precomputed reciprocal (Möller and Granlund).

use alloc::vec::Vec;

use super::limbs::{Column, shifted_up};
use super::{double, high, rarely, wide_mul};

/// From this many limbs on, it pays to prepare the powers of 2⁶⁴ that take four limbs at a time.
const FOLDING_LIMBS: usize = 20;

/// A nonzero divisor. It is shifted left until its top bit is set, which gives d = `normalized`, and the reciprocal is
/// ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor {
    normalized: u64,
    reciprocal: u64,
    shift: u32,
}

impl Divisor {
    #[inline]
    pub fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        Self { normalized, reciprocal: (double(!normalized, u64::MAX) / u128::from(normalized)) as u64, shift }
    }

    /// The remainder of a double word by `normalized`, for an `upper` word below that.
    #[inline(always)]
    fn step(&self, upper: u64, lower: u64) -> u64 {
        let estimate = wide_mul(self.reciprocal, upper).wrapping_add(double(upper, lower));
        let rest = lower.wrapping_sub(high(estimate).wrapping_add(1).wrapping_mul(self.normalized));
        let rest = core::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(self.normalized), rest);
        rest.min(rest.wrapping_sub(self.normalized))
    }

    /// Writes as many limbs of the quotient as there are `limbs`, and returns the remainder.
    pub fn divide(&self, quotient: &mut [u64], limbs: &[u64]) -> u64 {
        shifted_up(quotient, limbs, self.shift);
        let top = limbs.last().map_or(0, |&top| high(u128::from(top) << self.shift));
        let rest = quotient.iter_mut().rfold(top, |upper, limb| {
            let rest;
            (*limb, rest) = self.step_with_quotient(upper, *limb);
            rest
        });
        rest >> self.shift
    }

    /// Divides as [`step`](Self::step) does, and returns the quotient and the remainder.
    #[inline(always)]
    fn step_with_quotient(&self, upper: u64, lower: u64) -> (u64, u64) {
        let estimate = wide_mul(self.reciprocal, upper).wrapping_add(double(upper, lower));
        let digit = high(estimate).wrapping_add(1);
        let rest = lower.wrapping_sub(digit.wrapping_mul(self.normalized));
        let is_over = rest > estimate as u64;
        let rest = core::hint::select_unpredictable(is_over, rest.wrapping_add(self.normalized), rest);
        let digit = digit.wrapping_sub(is_over.into());
        if rest >= self.normalized { rarely((digit + 1, rest - self.normalized)) } else { (digit, rest) }
    }

    /// The quotient and remainder of a double word whose `upper` word is below the divisor.
    #[inline(always)]
    pub fn div_rem(&self, upper: u64, lower: u64) -> (u64, u64) {
        let shifted = double(upper, lower) << (self.shift % 64);
        let (digit, rest) = self.step_with_quotient(high(shifted), shifted as u64);
        (digit, rest >> self.shift)
    }

    /// Divides `limbs` in place `TIMES` times over, in one pass. Returns the remainders in their order.
    pub fn divide_repeatedly<const TIMES: usize>(&self, limbs: &mut [u64]) -> [u64; TIMES] {
        let mut rests = [0; TIMES];
        for limb in limbs.iter_mut().rev() {
            for rest in &mut rests {
                (*limb, *rest) =
                    if self.shift == 0 { self.step_with_quotient(*rest, *limb) } else { self.div_rem(*rest, *limb) };
            }
        }
        rests
    }

    /// The remainder of a natural number.
    #[inline]
    pub fn remainder(&self, limbs: &[u64]) -> u64 {
        let rest = if limbs.len() < FOLDING_LIMBS {
            self.by_normalized(limbs)
        } else {
            self.by_normalized(&self.folded(limbs))
        };
        let shifted = u128::from(rest) << self.shift;
        self.step(high(shifted), shifted as u64) >> self.shift
    }

    /// The remainders of the first `count` powers of 2⁶⁴, each shifted as the divisor is.
    pub fn radix_powers(&self, count: usize) -> Vec<u64> {
        let mut powers = Vec::with_capacity(count);
        let mut power = self.step(0, 1 << self.shift);
        for _ in 0..count {
            powers.push(power);
            power = self.step(power, 0);
        }
        powers
    }

    /// The remainder of a natural number, given one of the [`radix_powers`](Self::radix_powers) for each of its limbs.
    /// The products do not wait for each other, and their sum is shifted already.
    #[inline(always)]
    pub fn remainder_by_powers(&self, limbs: &[u64], powers: &[u64]) -> u64 {
        let mut sum = Column::default();
        for (&limb, &power) in limbs.iter().zip(powers) {
            sum.add(limb, power);
        }
        // There are fewer carries than limbs, and so fewer than `normalized`.
        let upper = self.step(sum.carries, high(sum.low));
        self.step(upper, sum.low as u64) >> self.shift
    }

    #[inline(always)]
    fn by_normalized(&self, limbs: &[u64]) -> u64 {
        limbs.iter().rfold(0, |rest, &limb| self.step(rest, limb))
    }

    /// Returns three limbs that are congruent to `limbs` modulo `normalized`. This is Horner's rule on blocks of four
    /// limbs, with precomputed powers of 2⁶⁴, so that the products of a round do not wait for each other.
    fn folded(&self, limbs: &[u64]) -> [u64; 3] {
        let mut power = 1;
        let powers = [(); 6].map(|()| {
            power = self.step(power, 0);
            power
        });
        let (blocks, top) = limbs.as_chunks::<4>();
        let start = core::array::from_fn(|index| top.get(index).copied().unwrap_or(0));
        blocks.iter().rfold(start, |[x, y, z]: [u64; 3], &[a, b, c, d]| {
            let (mut sum, mut carries) = (u128::from(a), 0);
            for (limb, power) in [b, c, d, x, y, z].into_iter().zip(powers) {
                let carry;
                (sum, carry) = sum.overflowing_add(wide_mul(limb, power));
                carries += u64::from(carry);
            }
            [sum as u64, high(sum), carries]
        })
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;

    /// Random limbs almost never need the second correction.
    #[test]
    fn the_largest_dividends_of_the_smallest_divisors() {
        for divisor in (1 << 63..).take(100) {
            for (upper, lower) in (0..64).map(|at| (divisor - 1 - at / 8, u64::MAX - at % 8)) {
                let expected = double(upper, lower) % u128::from(divisor);
                assert_eq!(u128::from(Divisor::new(divisor).step(upper, lower)), expected);
            }
        }
    }

    #[test]
    fn remainders_match_division_on_both_sides_of_the_threshold() {
        let mut random = Random::default();
        for divisor in [1, 2, 3, 1 << 32, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, u64::MAX, random.word()] {
            for len in 0..FOLDING_LIMBS + 9 {
                for limbs in [vec![u64::MAX; len], (0..len).map(|_| random.word()).collect::<Vec<u64>>()] {
                    let expected =
                        limbs.iter().rfold(0, |rest, &limb| (double(rest, limb) % u128::from(divisor)) as u64);
                    assert_eq!(Divisor::new(divisor).remainder(&limbs), expected);
                }
            }
        }
    }
}
