//! The gcd of two [`Integer`]s, by the method that suits their size.
//!
//! Double words have their own kernel, longer operands get Lehmer's algorithm, and the longest get half-gcd. If one
//! operand is much longer than the other, a division comes first.

use super::product::Multiplier;
use super::{Integer, lehmer};
use crate::machine::product::convolution::{Term, matrix_terms};
use alloc::vec::Vec;

use crate::domain::{Bezout, EuclideanDomain, exact_quotient};
use crate::gcd::half::{self, DigitRing, Thresholds};
use crate::gcd::matrix::{self, Reduction};
use crate::gcd::word::double;
use crate::machine::vector::{Tier, tier};
use crate::machine::word::{IN_HALF_WORDS, divisor::Divisor};

/// These are the sizes in bits at which Lehmer's algorithm and half-gcd took the same time on random operands.
const VECTOR_THRESHOLDS: Thresholds = Thresholds { leaf: 8000, extended_gcd: 24_000, gcd: 50_000 };
const PORTABLE_THRESHOLDS: Thresholds = Thresholds { leaf: 12_000, extended_gcd: 24_000, gcd: 140_000 };
const HALF_WORD_THRESHOLDS: Thresholds = Thresholds { leaf: 6000, extended_gcd: 24_000, gcd: 32_000 };

pub(super) fn thresholds() -> Thresholds {
    if IN_HALF_WORDS {
        HALF_WORD_THRESHOLDS
    } else if tier() == Tier::Portable {
        PORTABLE_THRESHOLDS
    } else {
        VECTOR_THRESHOLDS
    }
}

/// Whether `long` is so much longer that one division should come first.
#[inline(always)]
fn is_lopsided(long: &Integer, short: &Integer) -> bool {
    // Between these sizes Lehmer's kernel divides as fast, and allocates no quotient.
    let is_in_place = short.limbs().len() > 2 && long.limbs().len() <= 32;
    !is_in_place && long.bits() > short.bits() + 32 && long.bits() > 128 && !short.is_zero()
}

/// The size of the longer operand in bits, rounded up to whole limbs.
#[inline]
fn width(a: &Integer, b: &Integer) -> usize {
    64 * a.limbs().len().max(b.limbs().len())
}

/// The remainder of the truncating division of `long` by `short`.
fn remainder(long: &Integer, short: &Integer) -> Integer {
    match short.magnitude_u64() {
        Some(word) => Integer::from(Divisor::new(word).remainder(long.limbs())).negated_if(long.is_negative()),
        None if long.bits() / short.bits() < FOLDING_RATIO => long % short,
        None => folded(long.clone(), short) % short,
    }
}

/// From this ratio of lengths on, products take the place of most of a division.
const FOLDING_RATIO: usize = 100;

/// A value that is congruent to `long` modulo `short`, has the same sign, and is only a few times as long as `short`.
///
/// It replaces high·2^shift + low by high·(2^shift mod `short`) + low, for shifts that halve.
fn folded(mut long: Integer, short: &Integer) -> Integer {
    // Each entry is a shift, twice the one before, with 2^shift modulo `short`.
    let mut powers = Vec::from([(2 * short.bits(), (Integer::ONE << (2 * short.bits())) % short)]);
    while let Some((shift, power)) = powers.last().filter(|(shift, _)| 2 * shift < long.bits()) {
        powers.push((2 * shift, power * power % short));
    }
    for (shift, power) in powers.into_iter().rev() {
        let (high, low) = long.split_bits(shift);
        long = high * power + low;
    }
    long
}

pub(super) fn extended_gcd(a: &Integer, b: &Integer) -> Bezout<Integer> {
    if let (Some(x), Some(y)) = (a.magnitude_u128(), b.magnitude_u128()) {
        let Bezout { gcd, s, t } = double::extended_gcd(x, y);
        let signed =
            |coefficient: i128, operand: &Integer| Integer::from(coefficient).negated_if(operand.is_negative());
        return Bezout { gcd: gcd.into(), s: signed(s, a), t: signed(t, b) };
    }
    if is_lopsided(b, a) {
        let Bezout { gcd, s, t } = extended_gcd(b, a);
        return Bezout { gcd, s: t, t: s };
    } else if is_lopsided(a, b) {
        // A truncating division is the first step of the loop on the magnitudes.
        let (quotient, remainder) = num_integer::Integer::div_rem(a, b);
        let Bezout { gcd, s, t } = extended_gcd(&remainder, b);
        return Bezout { gcd, t: t - quotient * &s, s };
    } else if width(a, b) <= thresholds().extended_gcd {
        let (gcd, [s, t]) = lehmer::extended_gcd(a, b);
        return Bezout { gcd, s, t };
    }
    Integers::new(thresholds(), a.bits().max(b.bits())).extended_gcd(a, b)
}

pub(super) fn gcd_and_s(a: &Integer, b: &Integer) -> (Integer, Integer) {
    if is_lopsided(a, b) {
        return gcd_and_s(&remainder(a, b), b);
    } else if !is_lopsided(b, a) && (u128::BITS as usize + 1..=thresholds().extended_gcd).contains(&width(a, b)) {
        let (gcd, [s]) = lehmer::extended_gcd(a, b);
        return (gcd, s);
    }
    let Bezout { gcd, s, .. } = extended_gcd(a, b);
    (gcd, s)
}

pub(super) fn gcd(a: &Integer, b: &Integer) -> Integer {
    if let (Some(x), Some(y)) = (a.magnitude_u128(), b.magnitude_u128()) {
        double::gcd(x, y).into()
    } else if is_lopsided(a, b) {
        gcd(&remainder(a, b), b)
    } else if is_lopsided(b, a) {
        gcd(&remainder(b, a), a)
    } else if width(a, b) <= thresholds().gcd {
        lehmer::gcd(a, b)
    } else {
        let [a, b] = half::shrink_for_gcd(&Integers::new(thresholds(), a.bits().max(b.bits())), [a.clone(), b.clone()]);
        lehmer::gcd(&a, &b)
    }
}

/// From this many bits in the entries, a product costs more than the eleven extra sums by which `winograd` saves it.
const WINOGRAD_BITS: usize = 2000;

/// The product of two 2×2 matrices from seven products of entries, by Winograd's form of Strassen's method.
fn winograd([a, b, c, d]: [&Integer; 4], [w, x, y, z]: [&Integer; 4]) -> [Integer; 4] {
    let (row_sum, row_difference) = (c + d, x - w);
    let (left, right) = (&row_sum - a, z - &row_difference);
    let (corner, lower) = (a * w, row_sum * row_difference);
    let shared = &left * &right + &corner;
    let below = (a - c) * (z - x) + &shared;
    [corner + b * y, (b - left) * z + shared + &lower, d * (y - right) + &below, below + lower]
}

/// The integers as half-gcd sees them: strings of bits.
pub(super) struct Integers(Thresholds, Multiplier);

impl Integers {
    /// Prepares for operands of up to this many bits.
    pub fn new(thresholds: Thresholds, bits: usize) -> Self {
        Self(thresholds, Multiplier::prepared(bits))
    }

    /// The extended gcd by half-gcd. Its quotients may differ from those of the forward loop, so its coefficients are
    /// then reduced to the ones that the forward loop finds.
    pub fn extended_gcd(&self, a: &Integer, b: &Integer) -> Bezout<Integer> {
        let (gcd, [s, t]) = half::extended_gcd(self, [a.abs(), b.abs()]);
        // The last stage works on magnitudes, so the gcd is not negative.
        let mut bezout = Bezout { gcd, s, t };
        if !b.is_zero() {
            // The s to return is the one in (−period/2, period/2].
            let period = exact_quotient(&b.abs(), &bezout.gcd);
            let excess = (&bezout.s + ((&period - 1) >> 1)).div_rem(&period).0;
            if !excess.is_zero() {
                bezout.s -= &excess * period;
                bezout.t += excess * exact_quotient(&a.abs(), &bezout.gcd);
            }
        }
        Bezout { gcd: bezout.gcd, s: bezout.s.negated_if(a.is_negative()), t: bezout.t.negated_if(b.is_negative()) }
    }
}

impl DigitRing for Integers {
    type Element = Integer;

    /// A Lehmer step can overshoot its target by 62 bits. The guard covers twice that, and one limb more as a margin.
    const GUARD: usize = 192;

    fn thresholds(&self) -> Thresholds {
        self.0
    }

    fn size(&self, value: &Integer) -> usize {
        value.bits()
    }

    fn split(&self, value: Integer, at: usize) -> (Integer, Integer) {
        value.split_bits(at)
    }

    fn join(&self, high: Integer, at: usize, low: Integer) -> Integer {
        (high << at) + low
    }

    fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &[[Integer; 2]; ROWS],
        right: &[[Integer; COLUMNS]; 2],
    ) -> [[Integer; COLUMNS]; ROWS] {
        let factors: Vec<&Integer> = left.as_flattened().iter().chain(right.as_flattened()).collect();
        let terms: Vec<[Term; 2]> =
            matrix_terms(ROWS, COLUMNS).map(|pair| pair.map(|factors| Term { factors, is_negative: false })).collect();
        match self.1.sums(&factors, &terms.iter().map(|pair| &pair[..]).collect::<Vec<&[Term]>>()) {
            Some(entries) => matrix::from_entries(entries),
            None => match factors[..] {
                [a, b, c, d, w, x, y, z] if a.bits().min(w.bits()) >= WINOGRAD_BITS => {
                    matrix::from_entries(winograd([a, b, c, d], [w, x, y, z]))
                }
                _ => matrix::multiply(left, right, |[a, b], [x, y]| a * x + b * y),
            },
        }
    }

    fn division_step(&self, [a, b]: [Integer; 2]) -> Reduction<Integer> {
        Reduction::of_division(a, b)
    }

    fn reduce_directly(&self, [a, b]: [Integer; 2], target: usize) -> Reduction<Integer> {
        if target > 0 {
            return lehmer::reduce(&a, &b, ((Integer::ONE << target) - 1).limbs());
        }
        let (gcd, row) = lehmer::extended_gcd(&a, &b);
        Reduction { matrix: [row, [Integer::ZERO; 2]], pair: [gcd, Integer::ZERO] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gcd::forward;
    use crate::gcd::testing::hard_pairs;
    use crate::machine::random::Random;
    use crate::machine::vector::for_each_tier;
    use crate::rings::integer::limbs::random_integer;

    #[test]
    fn deep_recursion_matches_the_plain_loop() {
        let ring = Integers::new(Thresholds { leaf: 400, extended_gcd: 130, gcd: 130 }, 0);
        for [a, b] in [200, 500, 1000, 1777, 3000, 8000].into_iter().flat_map(|bits| hard_pairs(bits, random_integer)) {
            let expected = forward::extended_gcd(&a, &b);
            assert_eq!(ring.extended_gcd(&a, &b), expected, "{a}, {b}");
            let [x, y] = half::shrink_for_gcd(&ring, [a, b]);
            assert_eq!(gcd(&x, &y), expected.gcd);
        }
    }

    #[test]
    fn the_quadratic_kernels_match_the_plain_loop_on_every_tier() {
        let all_ones = |_: &mut Random, bits: usize| (Integer::ONE << bits) - 1;
        for bits in [129, 192, 193, 256, 700, 1024, 2049, 8300, 12_500] {
            let shifted =
                hard_pairs(bits / 2, random_integer).into_iter().map(|[a, b]| [a << (bits / 2), b << (bits / 2 - 3)]);
            let pairs = hard_pairs(bits, random_integer).into_iter().chain(hard_pairs(bits, all_ones)).chain(shifted);
            for [a, b] in pairs.step_by(1 + bits / 700) {
                let expected = forward::extended_gcd(&a, &b);
                for_each_tier(|| {
                    assert_eq!(extended_gcd(&a, &b), expected, "{a}, {b}");
                    assert_eq!((gcd(&a, &b), gcd_and_s(&a, &b).1), (expected.gcd.clone(), expected.s.clone()));
                });
            }
        }
    }

    #[test]
    fn a_folded_remainder_is_that_of_a_division() {
        let random = &mut Random::default();
        for ratio in [FOLDING_RATIO - 1, FOLDING_RATIO, 3 * FOLDING_RATIO] {
            let (long, short) = (random_integer(random, 200 * ratio), random_integer(random, 200));
            assert_eq!(remainder(&long, &short).rem_euclid(&short), long.rem_euclid(&short));
        }
    }

    #[test]
    fn both_sides_of_each_threshold_satisfy_the_definition() {
        let random = &mut Random::default();
        let borders = [thresholds().extended_gcd, 2 * thresholds().leaf, thresholds().gcd];
        for bits in borders.into_iter().flat_map(|at| [at, at + 1]) {
            let [a, b] = [(); 2].map(|()| random_integer(random, bits) / 1001 * 1001);
            let Bezout { gcd: g, s, t } = extended_gcd(&a, &b);
            assert!(&s * &a + t * &b == g && g.divides(&a) && g.divides(&b) && s.abs() * &g * 2 < b.abs());
            assert_eq!((gcd(&a, &b), gcd_and_s(&a, &b)), (g.clone(), (g, s)));
        }
    }
}
