//! Kronecker's substitution: a product of polynomials over Z as one product of integers.

use alloc::{vec, vec::Vec};

use super::Integer;

/// The value at 2^(64·`slot`).
fn packed(coefficients: &[Integer], slot: usize) -> Integer {
    let mut parts = [(); 2].map(|()| vec![0; slot * coefficients.len()]);
    for (index, coefficient) in coefficients.iter().enumerate() {
        let limbs = coefficient.limbs();
        parts[usize::from(coefficient.is_negative())][slot * index..][..limbs.len()].copy_from_slice(limbs);
    }
    Integer::from_limbs(&parts[0]) - Integer::from_sign_and_limbs(false, &parts[1])
}

pub(crate) fn most_bits(values: &[Integer]) -> usize {
    values.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The coefficients of the product of two nonempty lists of coefficients.
pub(crate) fn polynomial_product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    // One bit is for the sign.
    let slot = (most_bits(a) + most_bits(b) + a.len().min(b.len()).ilog2() as usize + 2).div_ceil(64);
    let (product, base) = (packed(a, slot) * packed(b, slot), Integer::ONE << (64 * slot));
    let (limbs, mut borrow) = (product.limbs(), false);
    let mut slots = limbs.chunks(slot);
    let mut coefficient = |_| {
        let digit = Integer::from_limbs(slots.next().unwrap_or(&[])) + u8::from(borrow);
        borrow = digit.bits() >= 64 * slot;
        if borrow { digit - &base } else { digit }.negated_if(product.is_negative())
    };
    (1..a.len() + b.len()).map(&mut coefficient).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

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
