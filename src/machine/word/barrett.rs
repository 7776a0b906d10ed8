//! Barrett's reduction by a divisor below 2³², for which a product of two remainders fits in a word.

use super::{high, wide_mul};

/// A nonzero divisor below 2³².
#[derive(Clone, Copy)]
pub(crate) struct ShortDivisor {
    pub value: u64,
    reciprocal: u64,
}

impl ShortDivisor {
    pub fn new(value: u32) -> Self {
        Self { value: value.into(), reciprocal: u64::MAX / u64::from(value) }
    }

    /// The remainder of `word`. The estimated quotient is too small by at most 1, so one correction is enough.
    #[inline(always)]
    pub fn reduce(self, word: u64) -> u64 {
        let rest = word - high(wide_mul(word, self.reciprocal)) * self.value;
        rest.min(rest.wrapping_sub(self.value))
    }

    /// The remainder of a natural number. This is for the few limbs of an inner loop, where the divisor is at hand
    /// already. An `Integer` is otherwise reduced by a `WordModulus`.
    #[inline]
    pub fn remainder(self, limbs: &[u64]) -> u64 {
        let radix = self.reduce(u64::MAX) + 1;
        limbs.iter().rfold(0, |rest, &limb| self.reduce(rest * radix + self.reduce(limb)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::word::double;

    #[test]
    fn remainders_match_division_at_both_ends_of_the_range() {
        for divisor in [1, 2, 3, 1 << 31, u32::MAX - 4, u32::MAX] {
            for limbs in [[0, 0], [divisor.into(), 0], [u64::MAX; 2], [1 << 63, u64::from(divisor) - 1]] {
                let expected = double(limbs[1], limbs[0]) % u128::from(divisor);
                assert_eq!(u128::from(ShortDivisor::new(divisor).remainder(&limbs)), expected);
            }
        }
    }
}
