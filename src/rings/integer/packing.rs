//! Products of polynomials over Z: term by term, or as one product of integers by Kronecker's substitution.

use alloc::{vec, vec::Vec};

use super::Integer;
use crate::domain::subtract_multiple;
use crate::machine::word::{double, high, limbs::add_into};

/// The value at 2^`slot`, for coefficients below that.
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

pub(crate) fn most_bits(values: &[Integer]) -> usize {
    values.iter().map(Integer::bits).max().unwrap_or(0)
}

/// Enough bits for any coefficient of a product of two nonempty lists, and for its sign.
pub(crate) fn product_slot(a: &[Integer], b: &[Integer]) -> usize {
    most_bits(a) + most_bits(b) + a.len().min(b.len()).ilog2() as usize + 2
}

/// Of a product of two integers of these many bits, in units of effort.
pub(crate) fn cost_of_bits(a: u64, b: u64) -> u64 {
    (a.max(b) / 64 + 1).saturating_mul((a.min(b) / 64 + 1).min(200)).saturating_add(20)
}

/// Of a product term by term, and of one that is packed in slots of this size.
pub(crate) fn product_costs(a: &[Integer], b: &[Integer], slot: usize) -> [u64; 2] {
    let [(a_terms, a_mean), (b_terms, b_mean)] = [a, b].map(|values| {
        let add = |(terms, sum), value: &Integer| (terms + u64::from(!value.is_zero()), sum + value.bits() as u64);
        let (terms, sum) = values.iter().fold((0, 0), add);
        (terms, sum / terms.max(1))
    });
    let [a_len, b_len, slot] = [a.len(), b.len(), slot].map(|size| size as u64);
    let row = b_terms.saturating_mul(cost_of_bits(a_mean, b_mean)).saturating_add(b_len);
    let packing = cost_of_bits(a_len.saturating_mul(slot), b_len.saturating_mul(slot));
    [row.saturating_mul(a_terms), packing.saturating_add(200 + 15 * (a_len + b_len))]
}

/// The coefficients of the product of two nonempty lists of coefficients.
pub(crate) fn polynomial_product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let (slot, len) = (product_slot(a, b), a.len() + b.len() - 1);
    let [by_terms, by_packing] = product_costs(a, b, slot);
    if by_packing < by_terms {
        return unpacked(&(packed(a, slot) * packed(b, slot)), slot, len);
    }
    let mut product = vec![Integer::ZERO; len];
    for (shift, factor) in a.iter().enumerate() {
        subtract_multiple(&mut product[shift..], &-factor, b);
    }
    product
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

    #[test]
    fn the_largest_coefficients_fit_their_slots() {
        for (a_bits, b_bits) in (26..35).flat_map(|bits| [(bits, bits), (bits, bits + 1)]) {
            let [x, y] = [a_bits, b_bits].map(|bits| (Integer::ONE << bits) - 1);
            for (len, y) in (1..10).flat_map(|len| [(len, y.clone()), (len, -&y)]) {
                let expected: Vec<Integer> = (1..2 * len).map(|at| &x * &y * at.min(2 * len - at)).collect();
                assert_eq!(polynomial_product(&vec![x.clone(); len], &vec![y; len]), expected);
            }
        }
    }
}
