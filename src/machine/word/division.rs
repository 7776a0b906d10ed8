//! Long division in place, by a reciprocal of the divisor's two leading limbs (Möller and Granlund).

use core::hint::select_unpredictable as select;

use super::limbs::{add_into, leading_double, subtract_multiple};
use super::{double, high, wide_mul};

/// Two limbs with the top bit set, and ⌊(2¹⁹² − 1)/them⌋ − 2⁶⁴.
struct Leading {
    divisor: u128,
    reciprocal: u64,
}

impl Leading {
    #[inline(always)]
    fn new(divisor: u128) -> Self {
        let (upper, lower) = (high(divisor), divisor as u64);
        let mut reciprocal = (double(!upper, u64::MAX) / u128::from(upper)) as u64;
        // That of the upper limb is too large by at most 4. The excess is (2⁶⁴ + reciprocal)·divisor − 2¹⁹².
        let known = double(reciprocal.wrapping_mul(upper), 0);
        let (excess, first) = known.overflowing_add(double(lower, 0));
        let (mut excess, second) = excess.overflowing_add(wide_mul(reciprocal, lower));
        let mut carries = u8::from(first) + u8::from(second);
        for _ in 0..4 {
            let borrow;
            (excess, borrow) = excess.overflowing_sub(divisor);
            reciprocal -= u64::from(carries > 0);
            carries = carries.saturating_sub(borrow.into());
        }
        Self { divisor, reciprocal }
    }

    /// The quotient of three limbs, or the largest digit if it has more than one.
    #[inline(always)]
    fn quotient(&self, upper: u128, lowest: u64) -> u64 {
        if upper >= self.divisor {
            return u64::MAX;
        }
        let estimate = wide_mul(self.reciprocal, high(upper)).wrapping_add(upper);
        let digit = high(estimate).wrapping_add(1);
        let rest = double(upper as u64, lowest).wrapping_sub(self.divisor.wrapping_mul(high(estimate).into()));
        let rest = rest.wrapping_sub(self.divisor);
        let is_over = high(rest) >= estimate as u64;
        let rest = select(is_over, rest.wrapping_add(self.divisor), rest);
        digit.wrapping_sub(is_over.into()).wrapping_add((rest >= self.divisor).into())
    }
}

/// Replaces `dividend` by its remainder, and hands out each limb of the quotient with its place, from the top.
///
/// The `divisor` has no leading zero limb, and no more limbs than the dividend.
#[inline(always)]
pub(crate) fn divide(dividend: &mut [u64], divisor: &[u64], mut record: impl FnMut(usize, u64)) {
    let (len, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros());
    let (leading, mut top) = (Leading::new(leading_double(divisor, shift)), 0);
    for place in (0..=dividend.len() - len).rev() {
        let window = &mut dividend[place..place + len];
        let below = leading_double(window, shift);
        let above = high(double(top, window[len - 1]) << (shift % 64));
        // This is the true digit, or very rarely one more.
        let mut digit = leading.quotient(double(above, high(below)), below as u64);
        if digit != 0 && subtract_multiple(window, divisor, digit) > top {
            add_into(window, divisor);
            digit -= 1;
        }
        record(place, digit);
        top = if place > 0 { core::mem::take(&mut window[len - 1]) } else { 0 };
    }
}

#[cfg(test)]
mod tests {
    use alloc::{vec, vec::Vec};

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::word::{limbs::trimmed, product::product};

    #[test]
    fn quotient_and_remainder_give_back_the_dividend() {
        let mut random = Random::default();
        let mut limbs = |len: usize| -> Vec<u64> {
            let limb =
                |_| [0, 1, 1 << 63, (1 << 63) + 1, u64::MAX - 1, u64::MAX, random.word()][random.word() as usize % 7];
            (0..len).map(limb).collect()
        };
        for round in 0..60_000 {
            let (divisor, dividend) = (limbs(1 + round % 4), limbs(4 + round % 3));
            let divisor @ [_, ..] = trimmed(&divisor) else { continue };
            let (mut rest, mut quotient) = (dividend.clone(), vec![0; dividend.len()]);
            divide(&mut rest, divisor, |place, digit| quotient[place] = digit);
            assert!(
                trimmed(&rest).len() <= divisor.len() && rest[..divisor.len()].iter().rev().lt(divisor.iter().rev())
            );
            let mut sum = product(&quotient, divisor);
            add_into(&mut sum, &rest);
            assert_eq!(trimmed(&sum), trimmed(&dividend));
        }
    }
}
