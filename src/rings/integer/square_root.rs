//! The square root of a natural number by Zimmermann's Karatsuba square root.
//!
//! Cut the number as a·B² + b·B + c, with b and c below B, and let a = s² + r. If q and u are the quotient and
//! remainder of r·B + b by 2s, the number is (s·B + q)² + u·B + c − q². Provided that 2s ≥ B, the root is s·B + q or
//! one less, and the sign of u·B + c − q² tells which. So a root costs one of half the length, a division and a square.

use super::{Integer, newton, product};
use crate::machine::word::division::LongDivision;
use crate::machine::word::limbs::{add_into, shifted_down, shifted_up, subtract_from, with_buffer};
use crate::machine::word::{double, high, wide_mul};

/// From this many limbs of the root, it pays to skip the remainder of the last step.
const QUOTIENT_ONLY_LIMBS: usize = 12;

/// The root of the magnitude of `value`, rounded down.
pub(super) fn of(value: &Integer) -> Integer {
    if let Some(short) = value.magnitude_u128() {
        return Integer::from(of_double(short));
    }
    // An even shift fills an even number of limbs up to one of their two top bits. The root then has its top bit set.
    let len = value.limbs().len().div_ceil(2);
    let root_shift = ((value.bits().wrapping_neg() % 128) / 2) as u32;
    with_buffer(4 * len + 2, |buffer| {
        let (rest, buffer) = buffer.split_at_mut(2 * len);
        let (root, scratch) = buffer.split_at_mut(len);
        shifted_up(&mut rest[root_shift as usize / 32..], value.limbs(), 2 * root_shift % 64);
        if len < QUOTIENT_ONLY_LIMBS {
            with_remainder(root, rest, scratch);
        } else {
            without_remainder(root, rest, scratch);
        }
        shifted_down(&mut scratch[..len], root, root_shift);
        Integer::from_limbs(&scratch[..len])
    })
}

/// The root of a double word.
fn of_double(value: u128) -> u64 {
    if high(value) == 0 {
        return (value as u64).isqrt();
    }
    let root_shift = value.leading_zeros() / 2;
    of_full_double(value << (2 * root_shift)) >> root_shift
}

/// The root of a double word that has one of its two top bits set, by one step with B = 2³².
fn of_full_double(value: u128) -> u64 {
    let upper = high(value).isqrt();
    let quotient = ((high(value) - upper * upper) << 31 | value as u64 >> 33) / upper;
    let root = (upper << 32).saturating_add(quotient);
    root - u64::from(wide_mul(root, root) > value)
}

/// [`with_remainder`] for a root of two limbs: one step with B = 2⁶⁴.
fn of_four_limbs(root: &mut [u64], rest: &mut [u64]) {
    let top = double(rest[3], rest[2]);
    let upper = of_full_double(top);
    let half = (top - wide_mul(upper, upper)) << 63 | u128::from(rest[1] >> 1);
    let quotient = if high(half) < upper { (half / u128::from(upper)) as u64 } else { u64::MAX };
    let left = (half - wide_mul(quotient, upper)) << 1 | u128::from(rest[1] & 1);
    let (mut found, mut above) = (double(upper, quotient), high(left));
    let (mut remainder, borrow) = double(left as u64, rest[0]).overflowing_sub(wide_mul(quotient, quotient));
    if u64::from(borrow) > above {
        let (partial, first) = remainder.overflowing_add(found);
        found -= 1;
        let (sum, second) = partial.overflowing_add(found);
        (remainder, above) = (sum, u64::from(first) + u64::from(second));
    }
    root.copy_from_slice(&[found as u64, high(found)]);
    rest[..3].copy_from_slice(&[remainder as u64, high(remainder), above - u64::from(borrow)]);
}

/// Writes the square root of `rest` into `root`, which has at least two limbs. `rest` has twice as many, and one of its
/// two top bits is set.
///
/// For a root of n limbs, the remainder is left in the low n + 1 limbs of `rest`, and `scratch` needs n + 2 limbs.
fn with_remainder(root: &mut [u64], rest: &mut [u64], scratch: &mut [u64]) {
    let (len, low) = (root.len(), root.len() / 2);
    if len == 2 {
        return of_four_limbs(root, rest);
    }
    let (quotient, upper) = root.split_at_mut(low);
    with_remainder(upper, &mut rest[2 * low..], scratch);
    divide_by_twice(quotient, &mut rest[low..=low + len], upper, scratch, true);
    let remainder = &mut rest[..=len];
    let square = &mut scratch[..2 * low];
    product::into_limbs(square, quotient, quotient);
    if subtract_from(remainder, square) {
        // The remainder of s − 1 is larger than that of s by s + (s − 1).
        add_into(remainder, root);
        subtract_from(root, &[1]);
        add_into(remainder, root);
    }
}

/// Writes the root as [`with_remainder`] does, but leaves no remainder. The last step then rarely needs more than the
/// quotient.
fn without_remainder(root: &mut [u64], rest: &mut [u64], scratch: &mut [u64]) {
    // The upper part is the longer, so q²/B is below 2s/2⁶⁴, which one further limb of the quotient can tell.
    let (len, low) = (root.len(), (root.len() - 1) / 2);
    let (quotient, upper) = root.split_at_mut(low);
    with_remainder(upper, &mut rest[2 * low..], scratch);
    let further_limb = with_buffer(low + 1, |longer| {
        divide_by_twice(longer, &mut rest[low - 1..=low + len], upper, scratch, false);
        quotient.copy_from_slice(&longer[1..]);
        longer[0]
    });
    // Unless that limb is 0 or 1, u is at least 2s/2⁶⁴, and so u·B exceeds q².
    if further_limb >= 2 {
        return;
    }
    // Taking 2s·q·B from r·B² + b·B + c leaves u·B + c.
    let (left, product) = (&mut rest[..=low + len], &mut scratch[..len]);
    product::into_limbs(product, upper, quotient);
    subtract_from(&mut left[low..], product);
    subtract_from(&mut left[low..], product);
    product::into_limbs(&mut product[..2 * low], quotient, quotient);
    if subtract_from(left, &product[..2 * low]) {
        subtract_from(root, &[1]);
    }
}

/// Divides `rest`, which is r·B + b for r ≤ 2s, by 2s. Here s is the `upper` part of the root, and b has as many limbs
/// as the `quotient`.
///
/// With `needs_remainder`, the remainder is left in the low limbs of `rest`, and takes one limb more than s. Otherwise
/// `rest` is unchanged.
fn divide_by_twice(quotient: &mut [u64], rest: &mut [u64], upper: &[u64], scratch: &mut [u64], needs_remainder: bool) {
    // Halving the dividend spares the divisor a shift, since s has its top bit set.
    let (parity, low) = (rest[0] & 1, quotient.len());
    shifted_down(&mut scratch[..rest.len()], rest, 1);
    let half = &mut scratch[..rest.len() - 1];
    if half[low..].iter().rev().eq(upper.iter().rev()) {
        // For r = 2s the quotient would be B. But the root is below (s + 1)·B, so B − 1 is taken, which leaves 2s + b.
        quotient.fill(u64::MAX);
        half[low..].fill(0);
        add_into(half, upper);
    } else {
        divide(quotient, half, upper, needs_remainder);
        half[upper.len()] = 0;
    }
    if needs_remainder {
        shifted_up(&mut rest[..=upper.len()], &half[..=upper.len()], 1);
        rest[0] |= parity;
    }
}

/// Divides as [`LongDivision::run`] does, by the best method for the size.
fn divide(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64], needs_remainder: bool) {
    if newton::is_faster_for_bits(64 * divisor.len(), 64 * quotient.len()) {
        let (digits, remainder) = newton::div_rem(&Integer::from_limbs(rest), &Integer::from_limbs(divisor));
        rest.fill(0);
        add_into(rest, remainder.limbs());
        add_into(quotient, digits.limbs());
    } else {
        LongDivision::new(divisor, product::of_limbs).run(quotient, rest, needs_remainder);
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    fn check(value: &Integer) {
        let root = of(value);
        let remainder = value - &root * &root;
        assert!(!remainder.is_negative() && remainder <= root * 2, "{value:x}");
    }

    /// Squares and their neighbours have the least and the greatest remainder, and so do their leading parts.
    #[test]
    fn roots_satisfy_the_definition_beside_squares() {
        let random = &mut Random::default();
        for bits in (1..64 * QUOTIENT_ONLY_LIMBS + 130).chain([1024, 4095, 4096, 8191, 30_000]) {
            let (any, power) = (random_integer(random, bits).abs(), Integer::ONE << bits);
            let sparse = &any >> (bits / 2) << (bits / 2);
            for root in [&power - 1, power, sparse, any] {
                let square = &root * &root;
                [&square - 1, &square + &root, &square + 1, square].iter().for_each(check);
            }
        }
    }

    #[test]
    fn roots_satisfy_the_definition_on_limbs_that_provoke_carries() {
        let mut random = Random::default();
        for round in 0..6000 {
            let limb = |_| [u64::MAX, 0, 1, 1 << 62, 1 << 63, random.word()][random.word() as usize % (2 + round % 5)];
            check(&Integer::from_limbs(&(0..1 + round % 53).map(limb).collect::<Vec<u64>>()));
        }
    }

    #[test]
    fn a_root_whose_division_goes_by_a_reciprocal() {
        let root = random_integer(&mut Random::default(), 210_000);
        assert_eq!(of(&(&root * &root - 1)), root.abs() - 1);
    }
}
