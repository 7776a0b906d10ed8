//! Long division of natural numbers, in place.
//!
//! Short quotients come from Knuth's algorithm D, which estimates each limb with a reciprocal of the divisor's two
//! leading limbs (Möller and Granlund). Long ones are split recursively, in the manner of Burnikel and Ziegler.

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

use super::limbs::{add_into, leading_double, subtract_from, subtract_multiple};
use super::{double, high, rarely, wide_mul, wrapping_scale};

/// The two leading limbs d of a divisor whose top bit is set, and their reciprocal ⌊(2¹⁹² − 1)/d⌋ − 2⁶⁴.
struct Leading {
    divisor: u128,
    reciprocal: u64,
}

impl Leading {
    #[inline(always)]
    fn new(divisor: u128) -> Self {
        let (upper, lower) = (high(divisor), divisor as u64);
        let mut reciprocal = (double(!upper, u64::MAX) / u128::from(upper)) as u64;
        // This reciprocal of the upper limb alone is too large by at most 4. It is lowered as long as the excess,
        // (2⁶⁴ + reciprocal)·divisor − 2¹⁹², is not negative.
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

    /// Divides three limbs by the two of the divisor, with remainder. The `upper` two must be below the divisor.
    #[inline(always)]
    fn div_rem(&self, upper: u128, lowest: u64) -> (u64, u128) {
        let estimate = wide_mul(self.reciprocal, high(upper)).wrapping_add(upper);
        let digit = high(estimate).wrapping_add(1);
        let rest = double(upper as u64, lowest).wrapping_sub(wrapping_scale(self.divisor, high(estimate)));
        let rest = rest.wrapping_sub(self.divisor);
        let is_over = high(rest) >= estimate as u64;
        let rest = select(is_over, rest.wrapping_add(self.divisor), rest);
        let digit = digit.wrapping_sub(is_over.into());
        if rest >= self.divisor { rarely((digit + 1, rest - self.divisor)) } else { (digit, rest) }
    }
}

/// A quotient is split in two if it and the divisor both have at least twice this many limbs.
const SPLIT_LIMBS: usize = 28;
/// This replaces `SPLIT_LIMBS` if no remainder is needed. A split then spares work, so it pays earlier.
const QUOTIENT_SPLIT_LIMBS: usize = 6;
/// If no remainder is needed, a quotient of up to this many limbs is split unevenly.
const UNEVEN_LIMBS: usize = 300;

/// The recursive division, which spends most of its time in products.
pub(crate) struct LongDivision<'a> {
    divisor: &'a [u64],
    leading: Leading,
    multiply: fn(&[u64], &[u64]) -> Vec<u64>,
}

impl<'a> LongDivision<'a> {
    /// Prepares a divisor of two limbs or more, whose top bit must be set.
    #[inline]
    pub fn new(divisor: &'a [u64], multiply: fn(&[u64], &[u64]) -> Vec<u64>) -> Self {
        Self { divisor, leading: Leading::new(leading_double(divisor, 0)), multiply }
    }

    /// Divides `rest`, which is as long as the quotient and the divisor together. The limbs of `quotient` must be zero,
    /// and enough to hold it. If `needs_remainder` is set, the low limbs of `rest` become the remainder.
    #[inline]
    pub fn run(&self, quotient: &mut [u64], rest: &mut [u64], needs_remainder: bool) {
        let is_shorter = leading_double(rest, 0) < u128::from(high(self.leading.divisor));
        let len = quotient.len() - usize::from(is_shorter);
        self.divide(&mut quotient[..len], &mut rest[..len + self.divisor.len()], self.divisor, needs_remainder);
    }

    /// Divides as [`run`](Self::run) does, but by `divisor`, which is the whole divisor or some of its leading limbs.
    fn divide(&self, quotient: &mut [u64], rest: &mut [u64], divisor: &[u64], needs_remainder: bool) {
        let (len, digits) = (divisor.len(), quotient.len());
        let split = if needs_remainder { SPLIT_LIMBS } else { QUOTIENT_SPLIT_LIMBS };
        if digits + 1 < len && (digits >= SPLIT_LIMBS || digits > 0 && len > 4 && !needs_remainder) {
            self.by_leading_limbs(quotient, rest, divisor, needs_remainder);
        } else if digits.min(len) >= 2 * split {
            // Only the lower part can skip a product, so it is the longer while products are nearly quadratic.
            let low = if needs_remainder || digits > UNEVEN_LIMBS { digits / 2 } else { digits - digits / 3 };
            self.divide(&mut quotient[low..], &mut rest[low..], divisor, true);
            self.divide(&mut quotient[..low], &mut rest[..low + len], divisor, needs_remainder);
        } else {
            self.by_digits(quotient, rest, divisor);
        }
    }

    /// Finds a quotient of k limbs from the k + 1 leading limbs of the divisor. These give the true quotient, or very
    /// rarely one more, which the product with the dropped limbs then reveals.
    fn by_leading_limbs(&self, quotient: &mut [u64], rest: &mut [u64], divisor: &[u64], needs_remainder: bool) {
        let (len, dropped) = (divisor.len(), divisor.len() - quotient.len() - 1);
        if rest[len - 1..].iter().rev().eq(divisor[dropped..].iter().rev()) {
            return largest_quotient(quotient, rest, divisor);
        }
        self.divide(quotient, &mut rest[dropped..], &divisor[dropped..], needs_remainder);
        // The product that each level of the recursion skips would take at most 1 from the top limb of the remainder,
        // and there are fewer than 64 levels. So a larger top limb proves the quotient right.
        if !needs_remainder && rest[len - 1] > u64::from(u64::BITS) {
            return;
        }
        if subtract_from(&mut rest[..len], &(self.multiply)(&divisor[..dropped], quotient)) {
            add_into(&mut rest[..len], divisor);
            subtract_from(quotient, &[1]);
        }
    }

    /// Knuth's algorithm D.
    fn by_digits(&self, quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
        let lower = &divisor[..divisor.len() - 2];
        let mut upper = leading_double(rest, 0);
        for (place, digit) in quotient.iter_mut().enumerate().rev() {
            let window = &mut rest[place..=place + divisor.len()];
            let (below, [lowest, middle, top]) = window.split_last_chunk_mut().expect("the divisor has two limbs");
            if upper >= self.leading.divisor {
                (*middle, *top) = (upper as u64, high(upper));
                largest_quotient(core::slice::from_mut(digit), window, divisor);
                upper = leading_double(&window[..divisor.len()], 0);
                continue;
            }
            let is_negative;
            (*digit, upper) = self.leading.div_rem(upper, *lowest);
            (upper, is_negative) = upper.overflowing_sub(subtract_multiple(below, lower, *digit).into());
            if is_negative {
                upper = upper.wrapping_add(self.leading.divisor).wrapping_add(add_into(below, lower).into());
                *digit -= 1;
            }
        }
        (rest[lower.len()], rest[lower.len() + 1]) = (upper as u64, high(upper));
    }
}

/// Divides in the case that the k + 1 leading limbs of `rest` equal those of the divisor, for a quotient of k limbs.
/// The quotient is then 2^(64k) − 1.
#[cold]
fn largest_quotient(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    quotient.fill(u64::MAX);
    add_into(rest, divisor);
    subtract_from(&mut rest[quotient.len()..], divisor);
}

/// Replaces `dividend` by its remainder, and hands out each limb of the quotient with its place, from the top.
///
/// It needs no other memory. The `divisor` has no leading zero limb, and no more limbs than the dividend.
#[inline(always)]
pub(crate) fn divide(dividend: &mut [u64], divisor: &[u64], mut record: impl FnMut(usize, u64)) {
    let (len, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros());
    let (leading, mut top) = (Leading::new(leading_double(divisor, shift)), 0);
    for place in (0..=dividend.len() - len).rev() {
        let window = &mut dividend[place..place + len];
        let below = leading_double(window, shift);
        let above = high(double(top, window[len - 1]) << (shift % 64));
        // This is the true digit, or very rarely one more.
        let upper = double(above, high(below));
        let mut digit = if upper < leading.divisor { leading.div_rem(upper, below as u64).0 } else { u64::MAX };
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
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::word::{limbs::trimmed, product::product};

    #[test]
    fn the_recursion_finds_a_planted_quotient() {
        let mut random = Random::default();
        let mut limbs = |len: usize, kinds: usize| -> Vec<u64> {
            (0..len).map(|_| [u64::MAX, 0, 1, 1 << 63, random.word()][random.word() as usize % kinds]).collect()
        };
        for round in 0..1800 {
            let (len, digits) = if round % 100 == 0 {
                (2 * SPLIT_LIMBS + round / 100 - 2, 70)
            } else {
                (2 + round % 29, 1 + round % 31)
            };
            let (mut divisor, expected) = (limbs(len, 1 + round / 7 % 5), limbs(digits, 1 + round / 3 % 5));
            divisor[len - 1] |= 1 << 63;
            let mut largest = divisor.clone();
            subtract_from(&mut largest, &[1]);
            for remainder in [vec![], limbs(len - 1, 5), largest] {
                let mut dividend = product(&expected, &divisor);
                add_into(&mut dividend, &remainder);
                for needs_remainder in [false, true] {
                    let (mut quotient, mut rest) = (vec![0; digits], dividend.clone());
                    LongDivision::new(&divisor, product).run(&mut quotient, &mut rest, needs_remainder);
                    assert_eq!(quotient, expected);
                    assert!(!needs_remainder || trimmed(&rest[..len]) == trimmed(&remainder));
                }
            }
        }
    }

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
