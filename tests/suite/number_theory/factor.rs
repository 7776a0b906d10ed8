//! Primes against trial division, and factorisations against their definition.

use std::fmt::Debug;
use std::ops::ControlFlow;

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{PRIMES, all_polynomials, field, for_all, grid, integer, parse, point, polynomial};

fn product<T: EuclideanDomain>(first: &T, factors: &[(T, u32)]) -> T {
    factors
        .iter()
        .fold(first.clone(), |product, (prime, exponent)| product * num_traits::pow(prime.clone(), *exponent as usize))
}

fn check<T: Factorize + Debug>(value: &T) {
    if value.is_zero() {
        return assert!(!value.is_prime() && matches!(value.factor(), Err(Error::InvalidArgument(_))));
    }
    let Factorization { unit, factors } = value.factor().unwrap();
    assert!(unit.is_unit() && product(&unit, &factors) == *value, "{value:?}");
    for (index, (prime, exponent)) in factors.iter().enumerate() {
        assert!(prime.is_prime() && prime.canonical() == *prime && *exponent > 0, "{value:?}");
        assert!(factors[..index].iter().all(|(earlier, _)| earlier != prime && earlier.norm() <= prime.norm()));
    }
    assert_eq!(value.is_prime(), matches!(factors[..], [(_, 1)]));
}

/// `divisors` holds an associate of the smallest prime of each composite among `values`.
fn check_exhaustively<T: Factorize + Debug>(values: &[T], divisors: &[T]) {
    for value in values {
        let has_divisor = divisors.iter().any(|d| !d.is_unit() && d.norm() < value.norm() && d.divides(value));
        assert_eq!(value.is_prime(), !value.is_zero() && !value.is_unit() && !has_divisor, "{value:?}");
        check(value);
    }
}

#[test]
fn all_small_values() {
    check_exhaustively(&Vec::from_iter(-300..5000), &Vec::from_iter(2..71));
    check_exhaustively(&grid(16, Gaussian::new), &grid(5, Gaussian::new));
    check_exhaustively(&grid(14, Eisenstein::new), &grid(5, Eisenstein::new));
    check_exhaustively(&all_polynomials(2, 11), &all_polynomials(2, 6));
    check_exhaustively(&all_polynomials(3, 7), &all_polynomials(3, 4));
}

fn check_products<T: Factorize + Debug>(cases: u32, factor: BoxedStrategy<T>) {
    for_all(cases, vec((factor, 1..5u32), 1..4), |factors| check(&product(&T::one(), &factors)));
}

#[test]
fn random_products_of_powers() {
    check_products(200, integer(40));
    check_products(100, point(18, Gaussian::new));
    check_products(100, point(18, Eisenstein::new));
    PRIMES.into_iter().for_each(|prime| check_products(6, polynomial(prime, if prime == 2 { 150 } else { 30 })));
    for_all(2000, any::<i64>(), |value| check(&value));
}

fn next_prime(from: Integer) -> Integer {
    (0..).map(|step| &from + step).find(Integer::is_prime).unwrap()
}

#[test]
fn planted_primes_in_every_size_of_arithmetic() {
    for (small, large) in [(10, 10), (16, 16), (21, 21), (31, 32), (32, 32), (42, 85), (34, 157), (34, 221), (30, 400)]
    {
        let p = next_prime((Integer::ONE << small) + 1);
        let q = next_prime((Integer::ONE << large) + (Integer::ONE << (large - 1)));
        assert_eq!((&p * &q).factor().unwrap().factors, [(p.clone(), 1), (q.clone(), 1)]);
        assert_eq!(q.pow(6).factor().unwrap().factors, [(q, 6)]);
    }
    let factorial: Integer = (1..=3000).product();
    assert_eq!(factorial.factor_with(Effort::with_limit(100_000_000)).unwrap().factors.len(), 430);
    let p = next_prime(Integer::ONE << 30);
    assert_eq!(p.pow(211).factor().unwrap().factors, [(p, 211)]);
    assert_eq!((Integer::ONE << 100_000).factor().unwrap().factors, [(2.into(), 100_000)]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow without optimisation")]
fn the_hardest_value_below_two_to_the_128() {
    let [p, q] = [u64::MAX - 82, u64::MAX - 58].map(Integer::from);
    assert_eq!((&p * &q).factor().unwrap().factors, [(p, 1), (q, 1)]);
}

#[test]
fn pseudoprimes_and_mersenne_numbers() {
    // The least composites that pass Miller-Rabin to the first 1, 4, 9, 12 and 13 prime bases.
    for text in ["2047", "3215031751", "3825123056546413051", "318665857834031151167461", "3317044064679887385961981"] {
        assert!(!parse::<Integer>(text).is_prime(), "{text}");
    }
    let exponents: Vec<u32> = (2..700).filter(|&n| ((Integer::ONE << n) - 1).is_prime()).collect();
    assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
}

#[test]
fn polynomials_with_many_primes_of_one_degree_and_pth_powers() {
    // x^(p^n) − x is the product of all primes whose degree divides n.
    for (prime, text, count) in [(2, "x^1024 - x", 108), (3, "x^243 - x", 51), (101, "x^101 - x", 101)] {
        let f = field(prime).parse(text).unwrap();
        assert_eq!(f.factor().unwrap().factors.len(), count);
        check(&f);
    }
    for prime in [2, 3, 65537, (1 << 61) - 1] {
        let f = field(prime).irreducible_polynomial(11).unwrap();
        let reversed = field(prime).polynomial(f.coefficients().into_iter().rev());
        check(&(f.pow(prime.min(4) as u32) * reversed.pow(prime.min(4).pow(2) as u32 + 1)));
        assert_eq!((f * reversed).factor().unwrap().factors.len(), 2);
    }
}

#[test]
fn fixed_widths_report_a_prime_that_does_not_fit() {
    assert_eq!(i8::MIN.factor(), Ok(Factorization { unit: -1, factors: vec![(2, 7)] }));
    let prime = Gaussian::new(-128i8, -7);
    assert_eq!((prime.is_prime(), prime.factor()), (true, Err(Error::Overflow)));
}

#[test]
fn giving_up_keeps_what_was_found() {
    let hard = next_prime(Integer::ONE << 300) * next_prime(Integer::ONE << 301);
    let value = -(&hard * 1_000_003u32 * 1_000_003u32 * 8);
    let partial = value.factor_with(Effort::with_limit(50_000_000)).unwrap_err();
    assert_eq!(partial.factors, [(2.into(), 3), (1_000_003.into(), 2)]);
    assert_eq!((partial.reason, partial.cofactor), (Error::GaveUp, -&hard));

    let z = Gaussian::new(1, 2).try_cast().unwrap() * hard.clone();
    let partial = z.factor_with(Effort::with_limit(10_000_000)).unwrap_err();
    assert!(partial.factors.len() == 1 && product(&partial.cofactor, &partial.factors) == z);

    let f = field(3).parse("x^2000 + x^7 + 2x").unwrap();
    let partial = f.factor_with(Effort::with_limit(50_000_000)).unwrap_err();
    assert!(!partial.factors.is_empty() && product(&partial.cofactor, &partial.factors) == f);

    let mut reports = Vec::new();
    let effort = Effort::default().on_progress(|progress| {
        reports.push(progress.spent);
        if reports.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!(hard.factor_with(effort).unwrap_err().reason, Error::Cancelled);
    assert!(reports.len() == 2 && reports[0] < reports[1]);
}

#[test]
fn special_forms_and_balanced_primes() {
    let smooth = |seed: u32| {
        (seed..).map(|k| lcm_many((1..150).map(Integer::from)).unwrap() * k + 1).find(Integer::is_prime).unwrap()
    };
    let large = next_prime(Integer::from(3).pow(200));
    for ([p, q], limit) in [
        ([large.clone(), next_prime(&large + (Integer::ONE << 160))], 1_000_000),
        ([smooth(40_009), large], 300_000_000),
        ([smooth(151), smooth(9001)], 300_000_000),
        ([next_prime(Integer::from(3).pow(37)), next_prime(Integer::from(5).pow(27))], 30_000_000),
    ] {
        assert_eq!((&p * &q).factor_with(Effort::with_limit(limit)).unwrap().factors, [(p, 1), (q, 1)]);
    }
}

#[test]
fn irreducibility_when_the_field_size_exceeds_a_word() {
    assert!(field(2).parse("x^163 + x^7 + x^6 + x^3 + 1").unwrap().is_irreducible());
}

#[test]
fn primality_when_squares_exceed_the_type() {
    assert!(32749i16.is_prime() && !(181i16 * 179).is_prime());
}

#[test]
fn constants_are_not_irreducible() {
    assert!((0..3).all(|constant| !field(3).polynomial([constant]).is_prime()));
}

#[test]
fn rho_on_close_primes() {
    let primes: Vec<i64> = (1024..1400).chain(10_000_000..10_000_400).filter(Factorize::is_prime).collect();
    for pair in primes.windows(2) {
        assert_eq!((pair[0] * pair[1]).factor().unwrap().factors, [(pair[0], 1), (pair[1], 1)]);
    }
}

#[test]
fn equal_degrees_in_characteristic_two() {
    let factors = ["x^4 + x + 1", "x^4 + x^3 + 1"].map(|text| (field(2).parse(text).unwrap(), 1));
    assert_eq!((&factors[0].0 * &factors[1].0).factor().unwrap().factors, factors);
}

#[test]
fn factors_of_different_degrees() {
    let factors = ["x + 2", "x^2 + 2", "x^5 + 4x + 1"].map(|text| (field(5).parse(text).unwrap(), 1));
    assert_eq!(factors.iter().map(|(prime, _)| prime).product::<FpPolynomial>().factor().unwrap().factors, factors);
    assert_eq!(parse::<Gaussian<i64>>("65").factor().unwrap().factors.len(), 4);
}
