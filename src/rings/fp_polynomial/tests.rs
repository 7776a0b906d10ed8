//! Each fast method against its slow counterpart, on both sides of its threshold.

use alloc::{vec, vec::Vec};

use super::context::RECIPROCAL_THRESHOLD;
use super::division::{DENSE_NEWTON_THRESHOLD, PACKED_NEWTON_THRESHOLD};
use super::kernels::Polynomials;
use super::{FpPolynomial, PrimeField, QuotientRing, Ring};
use crate::domain::{Bezout, EuclideanDomain};
use crate::gcd::half::Thresholds;
use crate::gcd::{forward, testing::hard_pairs};
use crate::machine::arithmetic::Monoid;
use crate::machine::random::Random;
use crate::machine::vector::for_each_tier;
use crate::machine::word::wide_mul;

/// The prime of packed storage, and odd primes whose products take different routes: modulo one or more fixed primes,
/// modulo p itself for short products only (7681) or for all (998 244 353), and near the top of a word.
const PRIMES: [u64; 8] = [2, 3, 7681, 998_244_353, (1 << 31) - 1, (1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58];

fn rings() -> impl Iterator<Item = Ring> {
    PRIMES.into_iter().map(|prime| Ring::new(PrimeField::new(prime).unwrap()))
}

fn random_polynomial(field: PrimeField, random: &mut Random, size: usize) -> FpPolynomial {
    field.polynomial((1..size).map(|_| random.word()).chain([field.prime() - 1]))
}

fn product_by_definition(field: PrimeField, a: &FpPolynomial, b: &FpPolynomial) -> FpPolynomial {
    let (a, b) = (a.coefficients(), b.coefficients());
    let mut sums = vec![0u128; a.len() + b.len()];
    for (offset, &x) in a.iter().enumerate() {
        sums[offset..].iter_mut().zip(&b).for_each(|(sum, &y)| *sum += wide_mul(x, y) % u128::from(field.prime()));
    }
    field.polynomial(sums)
}

#[test]
fn products_match_the_definition() {
    let random = &mut Random::default();
    for Ring { field, .. } in rings() {
        for (m, n) in [
            (1, 1),
            (16, 300),
            (17, 17),
            (128, 129),
            (129, 129),
            (512, 513),
            (600, 681),
            (600, 682),
            (100, 1100),
            (700, 1349),
        ] {
            let (a, b) = (random_polynomial(field, random, m), random_polynomial(field, random, n));
            let expected = product_by_definition(field, &a, &b);
            for_each_tier(|| assert_eq!(&a * &b, expected, "{m} by {n}"));
        }
    }
}

/// All coefficients p − 1 make the largest sums, for the largest primes that one and two transforms serve.
#[test]
fn the_largest_coefficients_do_not_overflow_the_transforms() {
    for bits in (17..=20).chain(41..=45).chain([61, 62, 64]) {
        let field = (0..=u64::MAX >> (64 - bits)).rev().find_map(|size| PrimeField::new(size).ok()).unwrap();
        let (words, ring) = (vec![field.prime() - 1; 1023], Ring::new(field));
        let [[sum]] = ring.matrix_product(&[[&words, &words]], &[[&words], [&words]]);
        assert_eq!(sum, (1..=1023).chain((1..1023).rev()).map(|terms| 2 * terms).collect::<Vec<u64>>());
    }
}

#[test]
fn division_finds_a_planted_quotient_and_remainder() {
    let random = &mut Random::default();
    for Ring { field, .. } in rings() {
        let at = if field.prime() == 2 { PACKED_NEWTON_THRESHOLD } else { DENSE_NEWTON_THRESHOLD };
        for (m, n) in [(at, at), (at + 1, at - 1), (at + 1, at), (3 * at, at + 1), (at + 2, 2 * at), (3 * at, 2)] {
            let [quotient, divisor, remainder] = [m, n, n - 1].map(|size| random_polynomial(field, random, size));
            let dividend = &quotient * &divisor + &remainder;
            assert_eq!((&dividend / &divisor, dividend % divisor), (quotient, remainder));
        }
        for degree in [1, 2, RECIPROCAL_THRESHOLD - 1, RECIPROCAL_THRESHOLD] {
            let [a, b, modulus] = [degree, degree, degree + 1].map(|size| random_polynomial(field, random, size));
            assert_eq!(QuotientRing::new(&modulus).mul(&a, &b), a * b % modulus);
        }
    }
}

fn check_gcd(kernels: &Polynomials<'_>, [a, b]: &[FpPolynomial; 2]) {
    let field = kernels.ring.field;
    let (x, y, expected) = (a.words_over(&field), b.words_over(&field), forward::extended_gcd(a, b));
    for_each_tier(|| {
        assert_eq!(field.wrap(kernels.gcd(&x, &y)), expected.gcd);
        assert_eq!(kernels.extended_gcd(&x, &y).map(|words| field.wrap(words)), expected, "{a:?}, {b:?}");
    });
}

#[test]
fn half_gcd_matches_the_plain_loop() {
    for ring in rings() {
        let deep =
            Polynomials { ring: &ring, thresholds: Thresholds { leaf: 4, extended_gcd: 2, gcd: 2 }, is_exact: false };
        for size in [11, if ring.field.is_binary() { 200 } else { 40 }] {
            hard_pairs(size, |random, size| random_polynomial(ring.field, random, size)).iter().for_each(|pair| {
                [&deep, &Polynomials::new(&ring)].into_iter().for_each(|kernels| check_gcd(kernels, pair))
            });
        }
    }
}

#[test]
fn both_sides_of_each_gcd_threshold_satisfy_the_definition() {
    let random = &mut Random::default();
    for ring in rings().filter(|ring| [2, 998_244_353, (1 << 61) - 1].contains(&ring.field.prime())) {
        let Thresholds { leaf, extended_gcd, gcd } = Polynomials::new(&ring).thresholds;
        for size in [leaf, extended_gcd, gcd].into_iter().flat_map(|at| [at, at + 1]) {
            let [a, b, common] = [size - 4, size - 4, 5].map(|size| random_polynomial(ring.field, random, size));
            let (a, b) = (a * &common, b * common);
            let Bezout { gcd: g, s, t } = crate::gcd::extended_gcd(&a, &b);
            assert!(&s * &a + t * &b == g && g.divides(&a) && g.divides(&b) && (s * &g).degree() < b.degree());
            assert_eq!(crate::gcd::gcd(&a, &b), g);
        }
    }
}
