//! Roots modulo any integer, against trying every residue and against planted roots.

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::sample::select;

use crate::support::{for_all, integer};

fn value(f: &[Integer], x: &Integer) -> Integer {
    f.iter().rev().fold(Integer::ZERO, |sum, coefficient| sum * x + coefficient)
}

/// The coefficients of `scale`·∏(x − root).
fn with_roots(scale: impl Into<Integer>, roots: &[impl Clone + Into<Integer>]) -> Vec<Integer> {
    roots.iter().fold(vec![scale.into()], |mut f, root| {
        f.insert(0, Integer::ZERO);
        for degree in 1..f.len() {
            f[degree - 1] = &f[degree - 1] - &f[degree] * root.clone().into();
        }
        f
    })
}

fn check_every_residue(f: &[Integer], modulus: i64) {
    let reduced: Vec<i64> = f.iter().map(|coefficient| (coefficient % modulus).try_into().unwrap()).collect();
    let is_root = |x: &i64| reduced.iter().rev().fold(0, |sum, coefficient| (sum * x + coefficient) % modulus) == 0;
    let expected: Vec<i64> = (0..modulus.abs()).filter(is_root).collect();
    let mut found = mod_roots(f, modulus).map(Vec::from_iter);
    found.iter_mut().for_each(|roots| roots.sort());
    assert_eq!(found, if expected.is_empty() { Err(Error::NoSolution) } else { Ok(expected) }, "{f:?}, {modulus}");
}

#[test]
fn any_small_polynomial() {
    for_all(1500, (vec(-12..=12, 0..7), 1..200i64, select(vec![-1, 1])), |(f, modulus, sign)| {
        check_every_residue(&Vec::from_iter(f.into_iter().map(Integer::from)), sign * modulus);
    });
}

#[test]
fn roots_that_meet_modulo_small_primes() {
    let moduli = select(vec![1024, 729, 625, 343, 864, 1800, 1260, 2025]);
    let nudges = select(vec![0, 0, 0, 16, 27, 25, 64, 216, -1]);
    for_all(800, (vec(-20..20, 0..9), 1..13, nudges, moduli), |(roots, scale, nudge, modulus)| {
        let mut f = with_roots(scale, &roots);
        f[0] += nudge;
        check_every_residue(&f, modulus);
    });
}

#[test]
fn polynomials_that_vanish_at_every_residue_of_a_prime() {
    for (prime, exponent) in [2i64, 3, 5, 7].into_iter().flat_map(|prime| (1..5).map(move |exponent| (prime, exponent)))
    {
        for len in [prime, 2 * prime, prime * prime] {
            check_every_residue(&with_roots(1, &Vec::from_iter(0..len)), prime.pow(exponent));
        }
    }
}

#[test]
fn planted_roots_modulo_powers_of_long_primes() {
    // The primes lie on both sides of a word.
    let primes = select(vec![(1u128 << 61) - 1, (1 << 64) - 59, (1 << 64) + 13, (1 << 89) - 1]);
    for_all(24, (primes, 1..4u32, integer(300)), |(prime, exponent, a)| {
        let prime = Integer::from(prime);
        let modulus = prime.pow(exponent);
        let mut planted = [&a + 1, &a + 2 + &a * &prime, &a - 5].map(|root| root.rem_euclid(&modulus));
        let mut found: Vec<Integer> = mod_roots(with_roots(7, &planted), &modulus).unwrap().take(4).collect();
        planted.sort();
        found.sort();
        assert_eq!(found, planted);

        let singular = with_roots(1, &[a.clone(), &a + &prime]);
        let roots: Vec<Integer> = mod_roots(&singular, &modulus).unwrap().take(3).collect();
        assert_eq!(roots.len(), if exponent == 1 { 1 } else { 3 });
        assert!(roots.iter().all(|root| value(&singular, root).is_multiple_of(&modulus)));
    });
}

#[test]
fn vast_numbers_of_roots_are_not_visited() {
    let modulus: Integer = Integer::ONE << 200;
    let mut f = with_roots(1, &[12_345, 12_345]);
    let roots: Vec<Integer> = mod_roots(&f, &modulus).unwrap().take(5).collect();
    assert!(roots.len() == 5 && roots.iter().all(|root| value(&f, root).is_multiple_of(&modulus)));
    // There are 2⁹⁹ roots modulo 2¹⁹⁹, and none of them lifts.
    f[0] += &modulus >> 1;
    assert_eq!(mod_roots(&f, &modulus).err(), Some(Error::NoSolution));
}

#[test]
fn only_degrees_above_one_need_the_primes() {
    let hard: Integer = ((Integer::ONE << 521) - 1) * ((Integer::ONE << 607) - 1);
    let first = |f: &[i32]| mod_roots_with(f, &hard, Effort::with_limit(1_000_000)).map(|mut roots| roots.next());
    assert_eq!(first(&[]), Ok(Some(Integer::ZERO)));
    assert_eq!(first(&[5]), Err(Error::NoSolution));
    assert_eq!(first(&[-1, 2]), Ok(Some((&hard + 1) / 2)));
    assert_eq!(first(&[-1, 0, 0, 1]), Err(Error::GaveUp));
}

#[test]
fn moduli_at_the_ends_of_their_types() {
    assert_eq!(mod_roots([1, 1], 0).err(), Some(Error::ZeroModulus));
    assert!(mod_roots([0], i8::MIN).unwrap().eq(0..=i8::MAX));
    assert!(mod_roots([1, 1], u128::MAX).unwrap().eq([u128::MAX - 1]));
}
