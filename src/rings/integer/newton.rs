//! The division of long [`Integer`]s by a reciprocal from Newton's iteration.
//!
//! A product with the reciprocal estimates the quotient, and a short division corrects it. So a division costs a few
//! products, and gains from the transforms as they do.

use alloc::vec::Vec;

use super::division::{self, Wanted, by_limbs};
use super::{Integer, product};
use crate::machine::vector::{Tier, tier};

/// This method beats the recursive long division once both quotient and divisor have this many bits.
const NEWTON_BITS: usize = 100_000;
/// A quotient that is many times longer than the divisor repays the reciprocal from this size of divisor.
const REUSED_BITS: usize = 28_000;
/// Many dividends repay a reciprocal from this size of divisor.
pub(super) const SHARED_BITS: usize = 16_000;
/// Their number times the size of the divisor must also reach this.
const SHARED_TOTAL_BITS: usize = 100_000;
/// Without vectors the transforms pay later, and all these sizes are so many times larger.
const PORTABLE_FACTOR: usize = 5;
/// This many extra bits of precision keep an estimate within a few units.
const GUARD: usize = 16;

/// Whether this method is faster than long division on these operands.
#[inline]
pub(super) fn is_faster(a: &Integer, divisor: &Integer) -> bool {
    divisor.bits() >= REUSED_BITS && is_faster_for_bits(divisor.bits(), a.bits().saturating_sub(divisor.bits()))
}

/// Whether this method is faster for a divisor of so many `bits` and a quotient of `quotient_bits`.
pub(super) fn is_faster_for_bits(bits: usize, quotient_bits: usize) -> bool {
    let (bits, quotient_bits) = (scaled_bits(bits), scaled_bits(quotient_bits));
    bits >= REUSED_BITS && quotient_bits >= if bits >= NEWTON_BITS { NEWTON_BITS } else { 4 * bits }
}

/// Scales a number of `bits` for comparison with the thresholds, which are stated for processors with vectors.
fn scaled_bits(bits: usize) -> usize {
    if tier() == Tier::Portable { bits / PORTABLE_FACTOR } else { bits }
}

/// Approximates 2^(n + `precision`)/`divisor` to within a few units, for a positive divisor of n bits.
fn reciprocal(divisor: &Integer, precision: usize) -> Integer {
    let top = divisor >> divisor.bits().saturating_sub(precision + GUARD);
    if scaled_bits(precision) < REUSED_BITS {
        return by_limbs(&(Integer::ONE << (top.bits() + precision)), &top, Wanted::Quotient).0;
    }
    // Newton's step r + r·(1 − d·r) doubles the bits that are right.
    let half = precision / 2 + GUARD;
    let rough = reciprocal(&top, half);
    let dropped = top.bits().saturating_sub(half);
    let error = ((Integer::ONE << (top.bits() + half)) - &top * &rough) >> dropped;
    (&rough << (precision - half)) + ((rough * error) >> (top.bits() + 2 * half - precision - dropped))
}

/// The truncating quotient and its remainder.
pub(super) fn div_rem(a: &Integer, divisor: &Integer) -> (Integer, Integer) {
    let magnitude = divisor.abs();
    // Two halves of the quotient share a reciprocal of half the length, which is cheaper than a whole one.
    let precision = (a.bits() - magnitude.bits()).div_ceil(2).min(magnitude.bits()) + GUARD;
    let (quotient, remainder) = divide(a.abs(), &magnitude, &reciprocal(&magnitude, precision), precision);
    (quotient.negated_if(a.is_negative() != divisor.is_negative()), remainder.negated_if(a.is_negative()))
}

/// Divides natural numbers, the upper half of a long quotient first.
fn divide(a: Integer, divisor: &Integer, reciprocal: &Integer, precision: usize) -> (Integer, Integer) {
    let quotient_bits = a.bits().saturating_sub(divisor.bits());
    if quotient_bits > precision {
        let low_bits = quotient_bits.div_ceil(precision) / 2 * (precision - 1);
        let (upper, lower) = a.split_bits(low_bits);
        let (high, rest) = divide(upper, divisor, reciprocal, precision);
        let (low, rest) = divide((rest << low_bits) + lower, divisor, reciprocal, precision);
        return ((high << low_bits) + low, rest);
    }
    let estimate = ((&a >> divisor.bits()) * reciprocal) >> precision;
    let rest = a - &estimate * divisor;
    corrected(estimate, &rest, divisor)
}

/// The quotients and remainders of natural numbers of about one size by a positive `divisor`.
pub(super) fn div_rem_each(values: Vec<Integer>, divisor: &Integer) -> Vec<(Integer, Integer)> {
    let bits = divisor.bits();
    let is_repaid =
        scaled_bits(bits) >= SHARED_BITS && scaled_bits(bits).saturating_mul(values.len()) >= SHARED_TOTAL_BITS;
    if values.len() == 1 || !is_repaid {
        return values.iter().map(|value| division::both(value, divisor)).collect();
    }
    let tops: Vec<Integer> = values.iter().map(|value| value >> bits).collect();
    let precision = super::packing::most_bits(&tops) + GUARD;
    let scaled = product::each(&Vec::from_iter(&tops), &reciprocal(divisor, precision));
    let estimates: Vec<Integer> = scaled.into_iter().map(|scaled| scaled >> precision).collect();
    let multiples = product::each(&Vec::from_iter(&estimates), divisor);
    let rests = values.into_iter().zip(multiples).map(|(value, multiple)| value - multiple);
    estimates.into_iter().zip(rests).map(|(estimate, rest)| corrected(estimate, &rest, divisor)).collect()
}

/// The quotient and remainder from an `estimate` and the `rest` that it leaves.
fn corrected(estimate: Integer, rest: &Integer, divisor: &Integer) -> (Integer, Integer) {
    // The exact division of what is left makes the answer independent of the estimate's error.
    let (excess, remainder) = by_limbs(rest, divisor, Wanted::Both);
    let quotient = estimate + excess;
    if remainder.is_negative() { (quotient - 1, remainder + divisor) } else { (quotient, remainder) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    #[test]
    fn an_estimate_is_corrected_in_both_directions() {
        let (divisor, precision) = (Integer::from(1000), 8);
        for error in -3..=3 {
            let inexact = reciprocal(&divisor, precision) + error;
            for a in (0..1 << 22).step_by(4099).map(Integer::from) {
                assert_eq!(divide(a.clone(), &divisor, &inexact, precision), (&a / &divisor, &a % &divisor));
            }
        }
    }

    #[test]
    fn long_divisions_match_the_scalar_ones() {
        let random = &mut Random::default();
        for (bits, extra) in [(REUSED_BITS, 4 * REUSED_BITS), (NEWTON_BITS, NEWTON_BITS), (40_000, 13_000), (300, 5001)]
        {
            for divisor in [random_integer(random, bits), (Integer::ONE << bits) - 1, Integer::ONE << (bits - 1)] {
                let error = reciprocal(&divisor.abs(), extra)
                    - by_limbs(&(Integer::ONE << (bits + extra)), &divisor.abs(), Wanted::Quotient).0;
                assert!(error.bits() <= 2, "{error}");
                let multiple = random_integer(random, extra + 1) * &divisor;
                for a in [random_integer(random, bits + extra), &multiple - 1, multiple] {
                    let (quotient, remainder) = dashu_int::ops::DivRem::div_rem(a.to_dashu(), divisor.to_dashu());
                    let expected = (Integer::from_dashu(quotient), Integer::from_dashu(remainder));
                    assert!(div_rem(&a, &divisor) == expected && by_limbs(&a, &divisor, Wanted::Both) == expected);
                }
            }
        }
    }
}
