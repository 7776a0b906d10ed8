//! Inputs whose answers are cheap must be charged little, and all that is done must be charged.

use std::ops::ControlFlow;

use euclidean_domain::*;

use crate::support::field;

#[test]
fn a_tiny_limit_stops_a_huge_power_at_once() {
    let f = field(3).parse("x^1594323 + 1").unwrap();
    let partial = f.factor_with(Effort::with_limit(1000)).unwrap_err();
    assert_eq!((partial.reason, partial.factors.len()), (Error::GaveUp, 0));
    let factors = f.factor_with(Effort::with_limit(50_000_000)).unwrap().factors;
    assert_eq!(factors, [(field(3).polynomial([1, 1]), 1_594_323)]);
}

#[test]
fn exponents_on_both_sides_of_the_characteristic() {
    let primes = ["x", "x + 1", "x + 2", "x^2 + 1", "x^2 + x + 2"].map(|text| field(3).parse(text).unwrap());
    for exponents in [[1, 2, 3, 4, 5], [9, 10, 12, 13, 26], [3, 3, 6, 27, 30], [4, 4, 7, 1, 1]] {
        let expected: Vec<(FpPolynomial, u32)> = primes.iter().cloned().zip(exponents).collect();
        let f: FpPolynomial = expected.iter().map(|(prime, exponent)| prime.pow(*exponent)).product();
        assert_eq!(f.factor().unwrap().factors, expected);
    }
}

#[test]
fn many_small_primes() {
    let primes = (2..30_000u32).filter(|&n| unsigned::is_prime(n));
    let expected: Vec<(Integer, u32)> = primes.map(|prime| (prime.into(), 1 + prime % 3)).collect();
    let n: Integer = expected.iter().map(|(prime, exponent)| prime.pow(*exponent)).product();
    assert_eq!(n.factor_with(Effort::with_limit(200_000_000)).unwrap().factors, expected);
    assert_eq!(n.factor_with(Effort::with_limit(9_000_000)).unwrap_err().reason, Error::GaveUp);
}

#[test]
fn a_long_gcd_can_be_cancelled_before_it_ends() {
    let mut rng = fastrand::Rng::with_seed(1);
    let f = field(998_244_353).polynomial((0..40_000).map(|_| rng.u32(..)));
    let mut spent = 0;
    let effort = Effort::default().on_progress(|progress| {
        spent = progress.spent;
        ControlFlow::Break(())
    });
    assert_eq!(f.factor_with(effort).unwrap_err().reason, Error::Cancelled);
    assert!(spent < 50_000_000, "{spent}");
}

#[test]
fn small_logarithms_modulo_huge_powers() {
    let modulus = Integer::ONE << 100_000;
    for (base, cofactor) in [(2, 1), (6, 1019), (3, 1)] {
        let (base, modulus) = (Integer::from(base), &modulus * cofactor);
        let effort = Effort::with_limit(Effort::DEFAULT_LIMIT / 10);
        assert_eq!(discrete_log_with(&base, &base.pow(5000), &modulus, effort), Ok(5000.into()));
    }
    assert_eq!(discrete_log(&2.into(), &Integer::ZERO, &modulus), Ok(100_000.into()));
    assert_eq!(discrete_log(&2.into(), &(Integer::from(3) << 5000), &modulus), Err(Error::NoSolution));
    let [x, power, modulus] = ["x", "x^5000", "x^20000"].map(|text| field(3).parse(text).unwrap());
    assert_eq!(discrete_log(&x, &power, &modulus), Ok(5000.into()));
}
