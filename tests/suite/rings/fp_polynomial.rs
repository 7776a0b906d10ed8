//! `FpPolynomial` against its definition, and irreducibility against three theorems.

use std::collections::HashSet;

use euclidean_domain::*;
use proptest::prelude::*;

use crate::support::{PRIMES, all_polynomials, field, for_all, panic_message, polynomial};

#[test]
fn fields_have_a_prime_size() {
    for size in [0, 1, 4, 561, 3_215_031_751, 3_825_123_056_546_413_051, u64::MAX] {
        assert_eq!(PrimeField::new(size), Err(Error::NotPrime(size)));
    }
}

#[test]
fn arithmetic_agrees_with_evaluation_and_the_product_rule() {
    for prime in PRIMES {
        for_all(60, (polynomial(prime, 200), polynomial(prime, 200), any::<i64>()), |(a, b, at)| {
            let value =
                |f: &FpPolynomial| f.coefficients().into_iter().rfold(Integer::ZERO, |sum, c| (sum * at + c) % prime);
            let expected = [value(&a) + value(&b), value(&a) - value(&b), value(&a) * value(&b), -value(&a).pow(3)];
            let results = [&a + &b, &a - &b, &a * &b, -a.pow(3)].map(|f| f.evaluate(at));
            assert_eq!(expected.map(|value| value.div_rem(&prime.into()).1), results);
            assert_eq!((&a * &b).derivative(), a.derivative() * &b + &a * b.derivative());
            if !b.is_zero() {
                assert!(&a / &b * &b + &a % &b == a && (&a % &b).degree() < b.degree());
            }
        });
    }
    assert_eq!(field(7).parse("x^7 + 3x^2 + x").unwrap().derivative().coefficients(), [1, 6]);
}

#[test]
fn constants_take_the_field_they_meet() {
    let (one, x) = (FpPolynomial::one(), field(3).parse("x").unwrap());
    let four = (&one + &one).pow(2);
    assert_eq!((four.field(), (&four * &x).to_string(), (&x - &four).to_string()), (None, "x".into(), "x + 2".into()));
    assert!(HashSet::from([four.clone()]).contains(&field(3).polynomial([1])));
    assert_eq!(extended_gcd(&x, &FpPolynomial::zero()).t.field(), Some(field(3)));
    assert_eq!(mod_pow(&one, 0, &x).unwrap().field(), Some(field(3)));
    assert_eq!(gcd(&FpPolynomial::zero(), &one), one);
    assert_eq!(panic_message(|| &x / (&four - &one)), "division by zero: the constant 3 is zero in F_3");
    assert!(panic_message(|| &one / &four).contains("no field"));
}

#[test]
fn mixing_primes_panics_and_names_both() {
    let [a, b] = [5, 7].map(|prime| field(prime).parse("x + 1").unwrap());
    assert_ne!(a, b);
    assert!(matches!(mod_pow(&a, 2, &b), Err(euclidean_domain::Error::InvalidArgument(_))));
    for message in [panic_message(|| &a + &b), panic_message(|| extended_gcd(&a, &b))] {
        assert!(message.contains("F_5") && message.contains("F_7"), "{message}");
    }
    assert!(panic_message(|| a.pow(u32::MAX)).contains("mod_pow"));
}

#[test]
fn irreducibles_match_trial_division_and_gauss_formula() {
    for (prime, max_degree) in [(2, 11), (3, 7), (5, 4), (13, 2)] {
        let mut counts = vec![0; max_degree + 1];
        for f in all_polynomials(prime, max_degree as u32 + 1) {
            assert_eq!(f.is_irreducible(), textbook::is_irreducible_by_trial_division(&f), "{f:?}");
            counts[f.degree().unwrap_or(0)] += u64::from(f.is_irreducible() && f.canonical() == f);
        }
        // Gauss's formula before Möbius inversion: Σ d·N(d) over the divisors d of n is pⁿ.
        for n in 1..=max_degree {
            assert_eq!((1..=n).filter(|d| n % d == 0).map(|d| d as u64 * counts[d]).sum::<u64>(), prime.pow(n as u32));
        }
    }
}

#[test]
fn fermat_holds_modulo_a_found_irreducible() {
    for (prime, degree) in
        PRIMES.into_iter().flat_map(|prime| [1, 2, 9, 24].map(|degree| (prime, degree))).chain([(2, 300)])
    {
        let modulus = field(prime).irreducible_polynomial(degree).unwrap();
        assert!(modulus.degree() == Some(degree) && modulus.canonical() == modulus);
        for_all(3, polynomial(prime, 2 * degree), |a| {
            let power = mod_pow(&a, Integer::from(prime).pow(degree as u32) - 1, &modulus).unwrap();
            assert_eq!(power.is_one(), !modulus.divides(&a));
        });
        assert!(!modulus.pow(2).is_irreducible());
    }
    assert!(matches!(field(2).irreducible_polynomial(0), Err(Error::InvalidArgument(_))));
    assert!(matches!(field(2).irreducible_polynomial(usize::MAX), Err(Error::InvalidArgument(_))));
}

#[test]
fn a_prime_power_is_no_prime_field() {
    assert_eq!(PrimeField::new(25), Err(Error::NotPrime(25)));
}
