//! Carry-less multiplication of bit strings, which is multiplication in F₂\[x\].
//!
//! Karatsuba's method splits long factors. Short ones are multiplied by the schoolbook method, with the processor's
//! carry-less instruction if it has one.

use alloc::{vec, vec::Vec};

use crate::machine::vector::{Carryless, CarrylessJob, MAX_WIDTH, with_carryless};
use crate::machine::word::high;

/// The length of the shorter factor, in limbs, from which Karatsuba's method was faster.
const KARATSUBA_THRESHOLD: usize = 32;

pub(crate) fn xor_into(sum: &mut [u64], term: &[u64]) {
    sum[..term.len()].iter_mut().zip(term).for_each(|(limb, term)| *limb ^= term);
}

/// Adds `a·b` to `sum`, which has at least as many limbs as both factors together.
pub(crate) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    karatsuba(sum, a, b, |sum, long, short| {
        with_carryless(Schoolbook { sum, long, short }).unwrap_or_else(|job| portable(job.sum, long, short));
    });
}

/// A function that adds the product of a longer and a shorter factor to its first argument.
type CarrylessKernel = fn(&mut [u64], &[u64], &[u64]);

struct Schoolbook<'a> {
    sum: &'a mut [u64],
    long: &'a [u64],
    short: &'a [u64],
}

/// The most limbs of the longer factor that are taken at once.
const PIECE: usize = KARATSUBA_THRESHOLD;

impl CarrylessJob for Schoolbook<'_> {
    type Output = ();

    /// Computes one vector of the product at a time. The longer factor is copied between zeros, so that a load may
    /// reach past either of its ends.
    #[inline(always)]
    fn run<L: Carryless>(self, lanes: L) {
        let Self { sum, long, short } = self;
        let mut padded = [0; PIECE + 2 * MAX_WIDTH];
        for (offset, piece) in (0..).step_by(PIECE).zip(long.chunks(PIECE)) {
            padded[L::WIDTH..][..piece.len()].copy_from_slice(piece);
            lanes.store(&mut padded[L::WIDTH + piece.len()..], lanes.splat(0));
            let (sum, mut below) = (&mut sum[offset..offset + piece.len() + short.len()], lanes.splat(0));
            for (start, limbs) in (0usize..).step_by(L::WIDTH).zip(sum.chunks_mut(L::WIDTH)) {
                // A product of two limbs fills two lanes. `even` sums the products that start at an even lane, and
                // `odd` those that start at an odd one, which must still move up by one lane.
                let (mut even, mut odd) = (lanes.splat(0), lanes.splat(0));
                for index in (start + 1).saturating_sub(piece.len())..short.len().min(start + L::WIDTH) {
                    let [x, y] = lanes.mul(lanes.load(&padded[L::WIDTH + start - index..]), lanes.splat(short[index]));
                    (even, odd) = (lanes.xor(even, x), lanes.xor(odd, y));
                }
                let (product, mut words) = (lanes.xor(even, lanes.shift_up(below, odd)), [0; MAX_WIDTH]);
                if limbs.len() == L::WIDTH {
                    lanes.store(limbs, lanes.xor(lanes.load(limbs), product));
                } else {
                    lanes.store(&mut words, product);
                    xor_into(limbs, &words[..limbs.len()]);
                }
                below = odd;
            }
        }
    }
}

fn karatsuba(sum: &mut [u64], a: &[u64], b: &[u64], schoolbook: CarrylessKernel) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_THRESHOLD {
        return schoolbook(sum, long, short);
    }
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        karatsuba(sum, long_low, short, schoolbook);
        return karatsuba(&mut sum[half..], long_high, short, schoolbook);
    }
    let (short_low, short_high) = short.split_at(half);
    // With X = x^(64·half), (a₀ + a₁X)(b₀ + b₁X) = (a₀b₀ + a₁b₁X)(1 + X) + (a₀ + a₁)(b₀ + b₁)X.
    let mut outer = vec![0; long.len() + short.len() - half];
    karatsuba(&mut outer, long_low, short_low, schoolbook);
    karatsuba(&mut outer[half..], long_high, short_high, schoolbook);
    xor_into(sum, &outer);
    xor_into(&mut sum[half..], &outer);
    let folded = |low: &[u64], high: &[u64]| -> Vec<u64> {
        let mut folded = low.to_vec();
        xor_into(&mut folded, high);
        folded
    };
    karatsuba(&mut sum[half..], &folded(long_low, long_high), &folded(short_low, short_high), schoolbook);
}

/// The schoolbook product, four bits at a time.
fn portable(sum: &mut [u64], long: &[u64], short: &[u64]) {
    for (offset, &factor) in short.iter().enumerate() {
        let mut multiples = [0u128; 16];
        for nibble in 1..16 {
            multiples[nibble] = multiples[nibble / 2] << 1 ^ if nibble % 2 == 1 { factor.into() } else { 0 };
        }
        for (index, &limb) in long.iter().enumerate() {
            let product =
                (0..16).fold(0, |product, at| product ^ multiples[(limb >> (4 * at) & 15) as usize] << (4 * at));
            xor_into(&mut sum[offset + index..], &[product as u64, high(product)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::{for_each_tier, model::Model};
    use crate::machine::word::limbs::bit;

    fn bit_by_bit(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for shift in (0..64 * a.len()).filter(|&index| bit(a, index)) {
            for (index, &limb) in b.iter().enumerate() {
                let shifted = u128::from(limb) << (shift % 64);
                xor_into(&mut product[shift / 64 + index..], &[shifted as u64, high(shifted)]);
            }
        }
        product
    }

    #[test]
    fn every_tier_matches_the_definition_on_both_sides_of_the_threshold() {
        let mut random = Random::default();
        let at = KARATSUBA_THRESHOLD;
        let lengths = [0, 1, 2, 3, 7, 8, 9, at - 1, at, at + 1, 2 * at - 1, 2 * at + 1, 5 * at];
        for (a_len, b_len) in lengths.into_iter().flat_map(|a| lengths.map(|b| (a, b))) {
            let [a, b] = [a_len, b_len].map(|len| (0..len).map(|_| random.word()).collect::<Vec<u64>>());
            let (expected, mut product) = (bit_by_bit(&a, &b), vec![0; a_len + b_len]);
            for_each_tier(|| {
                add_product(&mut product, &a, &b);
                assert_eq!(
                    core::mem::replace(&mut product, vec![0; a_len + b_len]),
                    expected,
                    "{a_len} by {b_len} limbs"
                );
            });
            if a_len * b_len < 3000 {
                karatsuba(&mut product, &a, &b, |sum, long, short| Schoolbook { sum, long, short }.run(Model));
                assert_eq!(product, expected, "{a_len} by {b_len} limbs");
            }
        }
    }
}
