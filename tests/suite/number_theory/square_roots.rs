//! Symbols against their definition, and square roots against a search.

use euclidean_domain::*;

use crate::support::{for_all, integer, pair, square};

#[test]
fn small_symbols_by_the_definition() {
    for (a, n) in square(&Vec::from_iter(-40..=40i32)) {
        let by_prime = |(p, exponent): (i32, u32)| -> i8 {
            let is_square =
                if p == 2 { matches!(a.rem_euclid(8), 1 | 7) } else { (1..p).any(|x| (x * x - a) % p == 0) };
            if a % p == 0 { 0 } else { if is_square { 1i8 } else { -1 }.pow(exponent) }
        };
        let sign = if a < 0 && n < 0 { -1 } else { 1 };
        let expected = n
            .factor()
            .map_or((a.abs() == 1).into(), |all| sign * all.factors.into_iter().map(by_prime).product::<i8>());
        assert_eq!(kronecker(a, n), expected, "{a}, {n}");
    }
}

/// By one division at a time, for an odd positive `n`.
fn plain_jacobi(mut a: Integer, mut n: Integer) -> i8 {
    let mut sign = 1;
    a = a.rem_euclid(&n);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[test]
fn long_symbols_on_hard_pairs() {
    for_all(1500, (pair(integer(700), integer(3)), 0..200), |((a, b), shift)| {
        let n = b.abs() | 1;
        for a in [&n + (&a << shift), &n - (&a >> (3 * shift)), a] {
            assert_eq!(kronecker(&a, &n), plain_jacobi(a, n.clone()));
        }
    });
}

#[test]
fn all_roots_modulo_small_numbers() {
    for modulus in (1..130).chain([256, 243, 360, 441, 512]) {
        for a in 0..modulus {
            let expected: Vec<i32> = (0..modulus).filter(|x| x * x % modulus == a).collect();
            let mut found: Vec<i32> = mod_sqrts(a - modulus, -modulus).into_iter().flatten().collect();
            found.sort_unstable();
            assert_eq!(found, expected, "{a} modulo {modulus}");
            match mod_sqrt(a, modulus) {
                Ok(root) => assert!(if modulus.is_prime() { root == expected[0] } else { expected.contains(&root) }),
                Err(error) => assert!(error == Error::NoSolution && expected.is_empty()),
            }
        }
    }
    assert_eq!((mod_sqrt(1, 0), mod_sqrt(0, i8::MIN), mod_sqrt(249, 250u8)), (Err(Error::ZeroModulus), Ok(0), Ok(57)));
}

#[test]
fn planted_roots_modulo_large_numbers() {
    let power = |bits: u32| Integer::ONE << bits;
    for p in [power(255) - 19, power(224) - power(96) + 1, power(127) - 1, power(64) - power(32) + 1] {
        for_all(4, integer(300), |x| {
            let root = x.rem_euclid(&p);
            assert_eq!(mod_sqrt(&x * &x, &p), Ok((&p - &root).min(root)));
        });
    }
    let (modulus, x) = (power(300) * (power(61) - 1).pow(3) * 243, Integer::from(7).pow(150) * 12);
    let roots: Vec<Integer> = mod_sqrts(&x * &x, &modulus).unwrap().collect();
    assert!(roots.len() == 16 * 2 * 6 && roots.contains(&x.rem_euclid(&modulus)));
    assert_eq!(mod_sqrts(0, power(500)).unwrap().nth(3), Some(power(250) * 3));
    let hard = power(300).next_prime() * power(400).next_prime();
    assert_eq!(mod_sqrt_with(Integer::from(7).pow(400), &hard, Effort::with_limit(5_000_000)), Err(Error::GaveUp));
}

#[test]
fn primes_modulo_which_every_small_number_is_a_square() {
    let factorial: Integer = (1..=154).map(Integer::from).product();
    for p in [Integer::from(196_265_095_009u64), factorial + 1] {
        for root in [1, 2, 4, 6] {
            assert_eq!(mod_sqrt(root * root, &p), Ok(root.into()));
        }
        for a in [-4, -3, -1, 2] {
            assert_eq!((mod_sqrt(a, &p).unwrap().pow(2) - a) % &p, 0);
        }
        assert_eq!(mod_sqrts(4, &p * &p).unwrap().min(), Some(2.into()));
        let norms = Gaussian::from(p.clone()).factor().unwrap().factors.into_iter().map(|(prime, _)| prime.norm());
        assert_eq!(Vec::from_iter(norms), [p.clone(), p]);
    }
}
