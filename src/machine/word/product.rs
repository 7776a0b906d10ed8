//! Products of natural numbers of up to a few hundred limbs, by the schoolbook method and Karatsuba's.
//!
//! A row of the schoolbook product is the longer factor times one limb of the shorter. Without vectors, one pass over
//! the longer factor adds several rows.

use alloc::vec::Vec;
use core::ptr;

use super::limbs::{add_into, add_multiple, compare, subtract_from, trimmed, with_buffer, zeros};
use super::{IN_HALF_WORDS, high, mul_add, wide_mul};
use crate::machine::product::schoolbook::{MAX_LIMBS, Schoolbook};
use crate::machine::vector::{Tier, tier, with_digits};

/// The number of rows that one pass adds. More would not stay in the registers of x86-64.
pub(crate) const ROWS: usize = 4;

/// The length of the shorter factor, in limbs, from which vectors are used on the tier with IFMA.
const IFMA_LIMBS: usize = 24;
/// The length of the shorter factor, in limbs, from which Karatsuba's method is used if vectors are not.
const KARATSUBA_LIMBS: usize = 28;
/// The length of the shorter factor, in limbs, from which vectors of floats are used. They gain less than IFMA does,
/// and with four lanes less than the scalar code saves on a square.
const VECTOR_LIMBS: usize = 32;

/// `a + b + carry`, which updates the carry.
#[inline(always)]
pub(crate) fn carrying(a: u64, b: u64, carry: &mut bool) -> u64 {
    let (partial, first) = a.overflowing_add(b);
    let (sum, second) = partial.overflowing_add((*carry).into());
    *carry = first | second;
    sum
}

/// Advances a pass of `K` rows by one limb. It reads `factors` and `carries` as numbers of `K` limbs, computes
/// `carries + limb + term·factors`, returns the lowest limb of that, and leaves the others in `carries`.
///
/// With all products taken first, each of the two sums keeps its carry in the processor's flag.
#[inline(always)]
pub(crate) fn step<const K: usize>(limb: u64, term: u64, factors: &[u64; K], carries: &mut [u64; K]) -> u64 {
    if IN_HALF_WORDS {
        let mut total = mul_add(term, factors[0], carries[0], limb);
        let lowest = total as u64;
        for row in 1..K {
            total = mul_add(term, factors[row], carries[row], high(total));
            carries[row - 1] = total as u64;
        }
        carries[K - 1] = high(total);
        return lowest;
    }
    let (mut products, mut sum, mut carry, mut above) = ([0; K], [0; K], false, limb);
    for row in 0..K {
        products[row] = wide_mul(term, factors[row]);
    }
    for row in 0..K {
        (sum[row], above) = (carrying(products[row] as u64, above, &mut carry), high(products[row]));
    }
    above += u64::from(core::mem::take(&mut carry));
    let lowest = carrying(sum[0], carries[0], &mut carry);
    for row in 1..K {
        carries[row - 1] = carrying(sum[row], carries[row], &mut carry);
    }
    carries[K - 1] = above + u64::from(carry);
    lowest
}

/// Adds the product of `term` and `factors` to `sum`, as far as both reach. Returns the limbs above that.
#[inline(always)]
pub(crate) fn add_multiples<const K: usize>(sum: &mut [u64], term: &[u64], factors: [u64; K]) -> [u64; K] {
    let mut carries = [0; K];
    sum.iter_mut().zip(term).for_each(|(limb, &term)| *limb = step(*limb, term, &factors, &mut carries));
    carries
}

/// The product, leading zeros included.
#[inline]
pub(crate) fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = zeros(a.len() + b.len());
    multiply(&mut product, a, b);
    product
}

/// Writes a·b into `product`, which must be zero and have as many limbs as both factors together. Passing the same
/// slice twice is faster.
pub(crate) fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let is_square = ptr::eq(a, b);
    // The scalar code does only half the work for a square, so a square counts as shorter against each threshold.
    let weight = if is_square { short.len() * 3 / 5 } else { short.len() };
    let gains_from_vectors = weight >= IFMA_LIMBS
        && match tier() {
            Tier::Ifma => true,
            Tier::Avx512 => weight >= VECTOR_LIMBS,
            _ => weight >= VECTOR_LIMBS && !is_square,
        };
    if gains_from_vectors && short.len() <= MAX_LIMBS && with_digits(Schoolbook { product, long, short }).is_ok() {
        return;
    }
    if weight >= KARATSUBA_LIMBS {
        karatsuba(product, long, short);
    } else if is_square {
        match a.len() {
            5 => short_square::<5>(product, a),
            6 => short_square::<6>(product, a),
            7 => short_square::<7>(product, a),
            8 => short_square::<8>(product, a),
            _ => square(product, a),
        }
    } else {
        schoolbook(product, long, short);
    }
}

fn schoolbook(product: &mut [u64], long: &[u64], short: &[u64]) {
    #[inline(always)]
    fn pass<const K: usize>(product: &mut [u64], long: &[u64], factors: [u64; K]) {
        let (window, above) = product.split_at_mut(long.len());
        above[..K].copy_from_slice(&add_multiples(window, long, factors));
    }
    let (blocks, rest) = short.as_chunks::<ROWS>();
    blocks.iter().enumerate().for_each(|(index, &block)| pass(&mut product[ROWS * index..], long, block));
    let product = &mut product[ROWS * blocks.len()..];
    match *rest {
        [x] => pass(product, long, [x]),
        [x, y] => pass(product, long, [x, y]),
        [x, y, z] => pass(product, long, [x, y, z]),
        _ => {}
    }
}

/// [`square`] for a constant length, so that the loops are unrolled.
#[inline(always)]
pub(crate) fn short_square<const N: usize>(square: &mut [u64], a: &[u64]) {
    let (square, a) = (&mut square[..2 * N], &a[..N]);
    // A constant count lets the inner loop unroll first.
    for row in 0..N - 1 {
        let mut carry = 0;
        for index in 1..N {
            if index > row {
                let sum = mul_add(a[row], a[index], square[row + index], carry);
                (square[row + index], carry) = (sum as u64, high(sum));
            }
        }
        square[row + N] = carry;
    }
    let (diagonal, mut carries): ([u128; N], _) = (core::array::from_fn(|at| wide_mul(a[at], a[at])), [false; 2]);
    for limb in &mut *square {
        *limb = carrying(*limb, *limb, &mut carries[0]);
    }
    for (index, limb) in square.iter_mut().enumerate() {
        *limb = carrying(*limb, (diagonal[index / 2] >> (index % 2 * 64)) as u64, &mut carries[1]);
    }
}

/// The schoolbook square. Each product of two different limbs occurs twice, so these are summed once and doubled, and
/// then the squares of the limbs are added.
fn square(square: &mut [u64], a: &[u64]) {
    let (blocks, rest) = a.as_chunks::<ROWS>();
    for (start, &[w, x, y, z]) in (0..).step_by(ROWS).zip(blocks) {
        let (window, above) = square[2 * start..].split_at_mut(a.len() - start);
        // Within the block, each limb is multiplied only by those before it.
        let mut carries = [0; ROWS];
        window[1] = step(window[1], x, &[w, 0, 0, 0], &mut carries);
        window[2] = step(window[2], y, &[w, x, 0, 0], &mut carries);
        window[3] = step(window[3], z, &[w, x, y, 0], &mut carries);
        for (limb, &term) in window[ROWS..].iter_mut().zip(&a[start + ROWS..]) {
            *limb = step(*limb, term, &[w, x, y, z], &mut carries);
        }
        above[..ROWS].copy_from_slice(&carries);
    }
    for index in a.len() - rest.len()..a.len() {
        square[index + a.len()] = add_multiple(&mut square[2 * index + 1..], &a[index + 1..], a[index]);
    }
    let (mut carry, mut shifted_out) = (false, 0);
    for ([low, upper], &limb) in square.as_chunks_mut().0.iter_mut().zip(a) {
        let pair = super::double(*upper, *low);
        // The square of a limb leaves room to add both the carry and the bit that the doubling shifted out.
        let diagonal = wide_mul(limb, limb) + u128::from(shifted_out + u64::from(carry));
        let sum;
        ((sum, carry), shifted_out) = ((pair << 1).overflowing_add(diagonal), *upper >> 63);
        (*low, *upper) = (sum as u64, high(sum));
    }
}

/// Writes the distance between the halves of `value` into zero limbs. Returns whether the upper is the larger.
fn difference_of_halves(difference: &mut [u64], value: &[u64]) -> bool {
    let (low, upper) = value.split_at(difference.len());
    let is_negative = compare(low, upper).is_lt();
    let (larger, smaller) = if is_negative { (upper, low) } else { (low, upper) };
    difference[..larger.len()].copy_from_slice(larger);
    subtract_from(difference, smaller);
    is_negative
}

/// Karatsuba's method takes three products of half the length, as x₀y₁ + x₁y₀ = x₀y₀ + x₁y₁ − (x₀ − x₁)(y₀ − y₁).
fn karatsuba(product: &mut [u64], long: &[u64], short: &[u64]) {
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        multiply(&mut product[..half + short.len()], &long[..half], short);
        add_into(&mut product[half..], &self::product(&long[half..], short));
        return;
    }
    let (lower, upper) = product.split_at_mut(2 * half);
    multiply(lower, &long[..half], &short[..half]);
    multiply(upper, &long[half..], &short[half..]);
    with_buffer(4 * half + 1, |buffer| {
        let (correction, middle) = buffer.split_at_mut(2 * half);
        let (x, y) = middle[..2 * half].split_at_mut(half);
        let x_sign = difference_of_halves(x, long);
        let (y_sign, y) = if ptr::eq(long, short) { (x_sign, &*x) } else { (difference_of_halves(y, short), &*y) };
        multiply(correction, x, y);
        middle[..2 * half].copy_from_slice(&product[..2 * half]);
        add_into(middle, &product[2 * half..]);
        if x_sign == y_sign {
            subtract_from(middle, correction)
        } else {
            add_into(middle, correction)
        };
        add_into(&mut product[half..], trimmed(middle));
    });
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::{DigitsJob, for_each_tier, model::Model};

    #[test]
    fn every_method_matches_one_row_at_a_time() {
        let mut random = Random::default();
        let mut operands = |len: usize| -> [Vec<u64>; 3] {
            let random: Vec<u64> = (0..len).map(|_| random.word()).collect();
            [vec![u64::MAX; len], random.iter().map(|limb| (limb % 3).wrapping_sub(1)).collect(), random]
        };
        let by_rows = |a: &[u64], b: &[u64]| {
            let mut sum = vec![0; a.len() + b.len()];
            (0..b.len()).for_each(|row| sum[row + a.len()] = add_multiple(&mut sum[row..], a, b[row]));
            sum
        };
        for (short, long) in (0..52).chain([97, 130]).flat_map(|len| [(len, len), (len, len + 7), (len, 2 * len + 3)]) {
            for (a, b) in operands(short).into_iter().zip(operands(long)) {
                let expected = [by_rows(&a, &b), by_rows(&a, &a)];
                for_each_tier(|| assert_eq!([product(&a, &b), product(&a, &a)], expected, "{short} by {long} limbs"));
                if (IFMA_LIMBS..40).contains(&short) {
                    let mut found = vec![0; short + long];
                    Schoolbook { product: &mut found, long: &b, short: &a }.run(Model);
                    assert_eq!(found, expected[0]);
                }
            }
        }
    }
}
