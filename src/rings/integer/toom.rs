//! Products of long natural numbers by the method of Toom and Cook, for processors without vectors.
//!
//! The factors are cut into pieces, three each or four and two, and read as polynomials whose product has the degree 4.
//! Its values at 0, 1, −1, 2 and ∞ are five short products, and they determine its coefficients.

use alloc::vec::Vec;
use core::ptr;

use super::Integer;
use crate::machine::word::limbs::{add_into, divide_exactly, zeros};

/// The limbs of a product, with leading zeros. Passing the same slice twice is faster.
pub(super) fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if long.len() >= 3 * short.len() {
        return in_parts(long, short, 2);
    }
    let (even_piece, uneven_piece) = (long.len().div_ceil(3), long.len().div_ceil(4).max(short.len().div_ceil(2)));
    let (piece, degree) = if even_piece <= uneven_piece { (even_piece, 2) } else { (uneven_piece, 3) };
    let first = values(long, piece, degree);
    let second = if ptr::eq(a, b) { &first } else { &values(short, piece, 4 - degree) };
    let [c0, at_one, at_minus_one, at_two, c4] = core::array::from_fn(|point| &first[point] * &second[point]);

    // Each name lists the coefficients that its value is the sum of.
    let c1_c3 = (&at_one - &at_minus_one) >> 1;
    let c1_c2_c3_c4 = at_one - &c0;
    let c2 = &c1_c2_c3_c4 - &c1_c3 - &c4;
    // A third of the difference between the values at 2 and −1 is c₁ + c₂ + 3c₃ + 5c₄.
    let mut third = (at_two - at_minus_one).limbs().to_vec();
    divide_exactly(&mut third, 3);
    let c3 = ((Integer::from_sign_and_vec(false, third) - c1_c2_c3_c4) >> 1) - &c4 - &c4;
    joined(&[c0, c1_c3 - &c3, c2, c3, c4], piece, a.len() + b.len())
}

/// The limbs of a product, from the products of `short` with equal parts of `long`. Each part is up to `ratio` times as
/// long as `short`.
pub(super) fn in_parts(long: &[u64], short: &[u64], ratio: usize) -> Vec<u64> {
    let count = long.len().div_ceil(ratio * short.len());
    let (piece, factor) = (long.len().div_ceil(count), Integer::from_limbs(short));
    let parts: Vec<Integer> = long.chunks(piece).map(|part| Integer::from_limbs(part) * &factor).collect();
    joined(&parts, piece, long.len() + short.len())
}

/// The values at 0, 1, −1, 2 and ∞ of a polynomial of a `degree` up to 3, whose coefficients have `piece` limbs.
fn values(limbs: &[u64], piece: usize, degree: usize) -> [Integer; 5] {
    let mut pieces = limbs.chunks(piece);
    let [a, b, c, d] = [(); 4].map(|()| pieces.next().map_or(Integer::ZERO, Integer::from_limbs));
    let (even, odd) = (&a + &c, &b + &d);
    let at_two = (((&d << 1) + &c) * 2 + &b) * 2 + &a;
    let leading = match degree {
        1 => b,
        2 => c,
        _ => d,
    };
    [a, &even + &odd, even - odd, at_two, leading]
}

/// The `len` limbs of the sum of natural `parts`, each of which stands `piece` limbs above the one before.
fn joined(parts: &[Integer], piece: usize, len: usize) -> Vec<u64> {
    let mut sum = zeros(len);
    for (index, part) in parts.iter().enumerate().filter(|(_, part)| !part.is_zero()) {
        add_into(&mut sum[index * piece..], part.limbs());
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::machine::word::product as scalar;

    #[test]
    fn every_shape_matches_the_scalar_product() {
        let mut random = Random::default();
        for (short, long) in (1..14).flat_map(|short| (short..60).map(move |long| (short, long))) {
            let mut limb = |_| [u64::MAX, 0, 1, random.word()][random.word() as usize % (1 + long % 4)];
            let [a, b] = [short, long].map(|len| Vec::from_iter((0..len).map(&mut limb)));
            assert_eq!([product(&a, &b), product(&b, &b)], [scalar::product(&a, &b), scalar::product(&b, &b)]);
        }
    }
}
