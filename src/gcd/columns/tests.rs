//! The kernels against the single calls, on every tier.

use alloc::{vec, vec::Vec};

use super::row::SHORT_BITS;
use super::*;
use crate::machine::random::Random;
use crate::machine::vector::for_each_tier;

fn check(pairs: &[(u64, u64)]) {
    let (a, b): (Vec<u64>, Vec<u64>) = pairs.iter().copied().unzip();
    let expected: Vec<_> = pairs.iter().map(|&(a, b)| binary::extended_gcd(a, b)).collect();
    let moduli: Vec<u64> = b.iter().map(|&b| b.max(1)).collect();
    for_each_tier(|| {
        let (gcds, found) = (gcds(&a, &b).unwrap(), extended_gcds::<u64, i64>(&a, &b).unwrap());
        let inverses = inverses(&a, &moduli).unwrap();
        assert_eq!([gcds.len(), found.len(), inverses.len()], [pairs.len(); 3]);
        for (index, pair) in pairs.iter().enumerate() {
            assert_eq!((gcds[index], found[index]), (expected[index].gcd, expected[index]), "{pair:?}");
            assert_eq!(inverses[index], binary::inverse(a[index], moduli[index]), "{pair:?}");
        }
    });
}

fn all_pairs(values: &[u64]) -> Vec<(u64, u64)> {
    values.iter().flat_map(|&a| values.iter().map(move |&b| (a, b))).collect()
}

fn of_any_length(random: &mut Random) -> u64 {
    random.word() >> (random.word() % 64)
}

#[test]
fn all_pairs_of_bytes_in_short_and_long_blocks() {
    let mut pairs = all_pairs(&Vec::from_iter(0..256));
    check(&pairs);
    // A long value that is done at once makes its block long.
    pairs.chunks_mut(31).for_each(|block| block[0] = (u64::MAX, 0));
    check(&pairs);
}

#[test]
fn values_at_the_borders_of_floats_and_words() {
    let powers = [0, 11, 31, 32, SHORT_BITS, 51, 52, 53, 54, 63, 64].map(|bits| (1u128 << bits) as u64);
    let values: Vec<u64> = powers.iter().flat_map(|power| (-3..4).map(|by| power.wrapping_add_signed(by))).collect();
    let pairs = all_pairs(&values);
    check(&pairs);
    // Here each pair fills the narrowest block, so that it is no straggler and gets the route of its own size.
    check(&Vec::from_iter(pairs.iter().step_by(3).flat_map(|&pair| [pair; 32])));
}

#[test]
fn chosen_quotients_and_gcds() {
    let random = &mut Random::default();
    let mut pairs = Vec::new();
    for round in 0..12_000 {
        let limit = if (round / CHUNK as u64).is_multiple_of(2) { u64::MAX } else { (1 << SHORT_BITS) - 1 };
        let mut pair = (if round % 3 == 0 { of_any_length(random) & limit } else { 1 }, 0);
        for _ in 0..100 {
            // Ones give Fibonacci's numbers, and twos Pell's, which are the worst case for nearest remainders.
            let quotient = match round % 5 {
                small @ (1 | 2) => small,
                3 => 1 + random.word() % 3,
                _ => 1 + (of_any_length(random) >> (random.word() % 64)),
            };
            let next = u128::from(quotient) * u128::from(pair.0) + u128::from(pair.1);
            if next <= u128::from(limit) {
                pair = (next as u64, pair.0);
            }
        }
        pairs.push(if round % 2 == 0 { pair } else { (pair.1, pair.0) });
    }
    check(&pairs);
}

#[test]
fn every_length_and_share_of_stragglers() {
    let random = &mut Random::default();
    for len in 0..=2 * CHUNK + 1 {
        let mut pair = |_| match random.word() % 16 < len as u64 % 17 {
            true => (random.word(), random.word()),
            false => (of_any_length(random), random.word() % 3),
        };
        check(&Vec::from_iter((0..len).map(&mut pair)));
    }
    check(&Vec::from_iter((0..10_000).map(|_| (of_any_length(random), of_any_length(random)))));
}

#[test]
fn one_modulus_of_every_kind() {
    let random = &mut Random::default();
    let composite = 4_294_967_291 * 65_537;
    for modulus in [1, 2, 3, 255, 1 << 32, 1 << 63, 998_244_353, 2 * 998_244_353, composite, u64::MAX - 58, u64::MAX] {
        for len in (0..20).chain([511, 512, 513, 1030]) {
            let mut values = vec![0; len];
            values.fill_with(|| match random.word() % 400 {
                0 => 65_537,
                1..5 => 0,
                5 => modulus,
                _ => of_any_length(random),
            });
            let expected = values.iter().map(|&value| binary::inverse(value, modulus)).collect();
            assert_eq!(one_modulus::inverses(&values, modulus), Ok(expected), "modulo {modulus}");
        }
    }
}
