//! Kronecker's substitution: a list of integers as the digits of one long integer, and the way back.
//!
//! Each digit has a slot of the same number of bits. If the slots are wide enough for the result, one product or
//! quotient of long integers does the work of a product or quotient of polynomials.

use alloc::{vec, vec::Vec};

use super::Integer;
use crate::machine::word::{double, high, limbs::add_into};

/// The value at 2^`slot` of the polynomial with these `coefficients`, which must be below 2^`slot` in magnitude.
pub(crate) fn packed(coefficients: &[Integer], slot: usize) -> Integer {
    let bits = slot as u64 * coefficients.len() as u64;
    let mut parts = [(); 2].map(|()| vec![0; usize::try_from(bits / 64 + 2).unwrap_or(usize::MAX)]);
    for (index, coefficient) in coefficients.iter().enumerate() {
        let start = slot as u64 * index as u64;
        let part = &mut parts[usize::from(coefficient.is_negative())][(start / 64) as usize..];
        for (at, &limb) in coefficient.limbs().iter().enumerate() {
            let shifted = u128::from(limb) << (start % 64);
            part[at] |= shifted as u64;
            part[at + 1] = high(shifted);
        }
    }
    let [positive, negative] = parts.map(|limbs| Integer::from_sign_and_vec(false, limbs));
    positive - negative
}

/// The way back from [`packed`]: the lowest `len` digits of `value`, each at most half of 2^`slot` in size.
pub(crate) fn unpacked(value: &Integer, slot: usize, len: usize) -> Vec<Integer> {
    let limbs = value.limbs();
    let limb = |at: u64| limbs.get(at as usize).copied().unwrap_or(0);
    let word_at = |bit: u64| (double(limb(bit / 64 + 1), limb(bit / 64)) >> (bit % 64)) as u64;
    let (mut digit, mut borrow) = (vec![0; slot.div_ceil(64)], false);
    let (last, spare) = (digit.len() - 1, 64 * digit.len() - slot);
    // A slot is read in two's complement. If it is negative, it has borrowed one from the next.
    let coefficient = |index: usize| {
        let start = slot as u64 * index as u64;
        let top = (word_at(start + 64 * last as u64) << spare) as i64 >> spare;
        let (is_negative, flip) = (top < 0, (top >> 63) as u64);
        let carry = u64::from(is_negative != core::mem::replace(&mut borrow, is_negative));
        let sign = is_negative != value.is_negative();
        if last == 0 {
            return Integer::from_sign_and_double(sign, ((top as u64 ^ flip) + carry).into());
        }
        digit.iter_mut().zip(0..).for_each(|(limb, at)| *limb = word_at(start + 64 * at) ^ flip);
        digit[last] = top as u64 ^ flip;
        add_into(&mut digit, &[carry]);
        Integer::assembled(sign, &digit)
    };
    (0..len).map(coefficient).collect()
}

/// The bits of the longest of the `values`, or 0 if there are none.
pub(crate) fn most_bits(values: &[Integer]) -> usize {
    values.iter().map(Integer::bits).max().unwrap_or(0)
}

/// Estimates the time of a product of two integers of these many bits, in units of effort.
pub(crate) fn cost_of_bits(a: u64, b: u64) -> u64 {
    (a.max(b) / 64 + 1).saturating_mul((a.min(b) / 64 + 1).min(200)).saturating_add(20)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unpacking_undoes_packing() {
        for slot in [2, 3, 63, 64, 65, 127, 128, 129, 200] {
            let most: Integer = (Integer::ONE << (slot - 1)) - 1;
            let digits = [-&most, (-1).into(), Integer::ZERO, Integer::ONE, most];
            for code in 0..625 {
                let values = [1, 5, 25, 125].map(|power| digits[code / power % 5].clone());
                assert_eq!(unpacked(&packed(&values, slot), slot, 4), values);
            }
        }
    }
}
