//! Factors, roots, contents and discriminants of polynomials over Q.

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{all_polynomials, field, for_all, integer, parse};

type Rational = Polynomial<Fraction>;

fn of_integers(values: impl IntoIterator<Item = impl Into<Integer>>) -> Rational {
    Polynomial::new(values.into_iter().map(|value| Fraction::from(value.into())))
}

fn compose(f: &Rational, inner: &Rational) -> Rational {
    f.coefficients().iter().rev().fold(Rational::zero(), |sum, coefficient| sum * inner + coefficient)
}

/// The minimal polynomial of a sum of square roots of primes. Modulo any p its factors have degrees up to 2.
fn swinnerton_dyer(primes: &[i32]) -> Rational {
    primes.iter().fold(Rational::x(), |f, &prime| {
        let (mut even, mut odd, prime) = (Rational::zero(), Rational::zero(), of_integers([prime]));
        for coefficient in f.coefficients().iter().rev() {
            (even, odd) = (&even * Rational::x() + &odd * &prime + coefficient, odd * Rational::x() + even);
        }
        even.pow(2) - odd.pow(2) * prime
    })
}

/// Prime by Eisenstein's criterion at 2, if it is not linear.
fn known_prime(max_degree: usize, max_bits: usize) -> impl Strategy<Value = Rational> {
    (vec(integer(max_bits), 0..max_degree), integer(max_bits), integer(max_bits)).prop_map(|(middle, low, high)| {
        let middle = middle.into_iter().map(|value| value * 2);
        of_integers([low * 4 + 2].into_iter().chain(middle).chain([high * 2 + 1]))
    })
}

/// Checks the factors of the product of these powers of primes, which may repeat.
fn check(unit: &str, powers: &[(Rational, u32)]) {
    let f = powers.iter().map(|(prime, exponent)| prime.pow(*exponent)).product::<Rational>() * parse::<Fraction>(unit);
    let mut factors: Vec<(Rational, u32)> = Vec::new();
    for (prime, exponent) in powers {
        match factors.iter_mut().find(|(known, _)| *known == prime.canonical()) {
            Some((_, sum)) => *sum += exponent,
            None => factors.push((prime.canonical(), *exponent)),
        }
    }
    factors.sort_by_key(|(prime, _)| (prime.degree(), prime.coefficients().iter().rev().cloned().collect::<Vec<_>>()));
    let linear = factors.iter().filter(|(prime, _)| prime.degree() == Some(1));
    assert_eq!(f.roots(), Ok(linear.rev().map(|(prime, _)| -prime.coefficient(0)).collect()), "{f}");
    assert_eq!(f.is_prime(), matches!(factors[..], [(_, 1)]), "{f}");
    let unit = f.coefficients().last().unwrap().clone().into();
    assert_eq!(f.factor(), Ok(Factorization { unit, factors }), "{f}");
}

fn check_distinct(primes: impl IntoIterator<Item = Rational>) {
    check("1", &primes.into_iter().map(|prime| (prime, 1)).collect::<Vec<_>>());
}

#[test]
fn products_of_known_primes() {
    for_all(30, vec((known_prime(5, 6), 1..4u32), 0..4), |powers| check("-3/7", &powers));
    for_all(3, vec(known_prime(4, 200), 1..4), check_distinct);
    // With many factors modulo p, and with long divisors in the lifting.
    for_all(1, vec(known_prime(4, 10), 12..14), check_distinct);
    check_distinct(["3x^29 + 2x^11 - 4x + 2", "x^31 - 6x^30 + 1000000000000000000002"].map(parse));
    check("5", &[(Rational::x(), 3), (parse("2x - 1"), 20), (parse("x^2 + x + 1"), 2)]);
    check_distinct((-8..9).map(|root| of_integers([-root, 1])));
}

#[test]
fn primes_that_split_modulo_every_p() {
    let shifted = |primes: &[i32], inner: &str| compose(&swinnerton_dyer(primes), &parse(inner));
    check_distinct([swinnerton_dyer(&[2, 3, 5, 7, 11])]);
    check_distinct([
        shifted(&[2, 3, 5], "x + 1"),
        shifted(&[2, 3, 7], "3x - 1"),
        shifted(&[2, 3], "x"),
        parse("7x + 2"),
    ]);
    // The first precision is too low to show these factors.
    check_distinct([shifted(&[2, 3, 5], "x + 1000000000000"), shifted(&[2, 3, 5, 7], "x - 1"), parse("x - 3")]);
    check_distinct(
        ["1000000000000x + 1", "x + 1000000000000", "x - 999999999999"].map(|inner| shifted(&[2, 3, 5], inner)),
    );
}

#[test]
fn cyclotomic_factors() {
    let mut cyclotomic = vec![Rational::one()];
    for n in 1..=105usize {
        let divisors = || (1..=n).filter(|divisor| n % divisor == 0);
        let lower: Rational = divisors().filter(|&divisor| divisor < n).map(|divisor| &cyclotomic[divisor]).product();
        cyclotomic.push((Rational::x().pow(n as u32) - Rational::one()) / lower);
        if n < 40 || n == 105 {
            check_distinct(divisors().map(|divisor| cyclotomic[divisor].clone()));
            check_distinct([cyclotomic[n].clone()]);
        }
    }
    check_distinct([1, 4, 9, 12, 30].map(|n| cyclotomic[n].clone()).into_iter().chain([parse("x^6 - 2")]));
    // Modulo 2⁶⁴ this is cyclotomic.
    check_distinct([parse("x^2 + 18446744073709551617x + 1")]);
}

#[test]
fn polynomials_in_a_power_of_x() {
    check_distinct(["x^2 + 2x + 2", "x^2 - 2x + 2"].map(parse));
    check_distinct(["x^6 + 2x^3 + 2", "x^6 - 2x^3 + 2"].map(parse));
    check_distinct(["2x - 3", "2x + 3", "4x^2 + 6x + 9", "4x^2 - 6x + 9"].map(parse));
    check_distinct(["x + 2", "x^2 - 2x + 4"].map(parse));
    check_distinct([parse("x^30030 - 2")]);
    check_distinct(["x^12 + x^6 - 1", "x^12 - x^6 - 1"].map(parse));
    for_all(20, known_prime(5, 4), |f| check_distinct([compose(&f, &parse("-x")), f]));
}

#[test]
fn zero_constants_and_logarithms() {
    let zero = Rational::zero();
    assert!(matches!(zero.factor(), Err(Error::InvalidArgument(_))) && !zero.is_prime());
    assert!(matches!(zero.roots(), Err(Error::InvalidArgument(_))));
    check("-2/3", &[]);
    let [x, modulus] = ["x", "x^2 + 1"].map(parse::<Rational>);
    assert!(matches!(discrete_log(&x, &x, &modulus), Err(Error::InvalidArgument(_))));
}

#[test]
fn any_effort_leaves_a_true_product() {
    let f = swinnerton_dyer(&[2, 3, 5]) * parse::<Rational>("3x^4 - 3x") * parse::<Rational>("x^3 + 2x + 2").pow(2);
    let (all, mut counts) = (f.factor().unwrap().factors, Vec::new());
    for limit in (0..30).map(|bits| 1 << bits) {
        let Err(partial) = f.factor_with(Effort::with_limit(limit)) else { break };
        assert!(partial.reason == Error::GaveUp && partial.factors.iter().all(|power| all.contains(power)));
        let found: Rational = partial.factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product();
        assert_eq!(found * partial.cofactor, f);
        counts.push(partial.factors.len());
    }
    assert!(counts.len() < 30 && counts.first() < counts.last());
    assert_eq!(f.roots_with(Effort::with_limit(10)), Err(Error::GaveUp));
}

#[test]
fn on_fixed_widths_only_the_answer_has_to_fit() {
    let f: Polynomial<Fraction<i8>> = parse("x^2/127 - 1/127");
    assert_eq!(f.factor().unwrap().factors, [(parse("x - 1"), 1), (parse("x + 1"), 1)]);
    let f: Polynomial<Fraction<i8>> = parse("x/100 - 100");
    assert_eq!((f.factor(), f.roots(), f.is_prime()), (Err(Error::Overflow), Err(Error::Overflow), true));
    assert_eq!(f.content(), parse("1/100"));
    assert_eq!(parse::<Polynomial<Fraction<i8>>>("100x^2 + 100x + 25").discriminant(), Fraction::zero());
}

#[test]
fn roots_needs_no_type() {
    let modulus = Modulus::new(7).unwrap();
    assert_eq!(Polynomial::roots(&Polynomial::new([-3, 1].map(|c| modulus.residue(c)))), Ok(vec![modulus.residue(3)]));
}

#[test]
fn content_times_primitive_part() {
    for_all(100, vec((-30..30i64, 1..30i64), 0..5), |parts| {
        let f = Polynomial::new(parts.iter().map(|&(above, below)| Fraction::new(above, below).unwrap()));
        let primitive = f.primitive_part();
        assert_eq!(&primitive * f.content(), f);
        assert!(primitive.coefficients().iter().all(|value| *value.denominator() == 1));
        assert!(primitive.coefficients().last().is_none_or(|leading| *leading.numerator() > 0));
        let common = primitive.coefficients().iter().fold(0, |common, value| gcd(&common, value.numerator()));
        assert_eq!((common, f.content().is_zero()), ((!f.is_zero()).into(), f.is_zero()));
    });
}

#[test]
fn discriminants_are_products_of_differences() {
    for_all(60, (vec(-9..9i32, 1..7), 1..5i32), |(roots, leading)| {
        let f = roots.iter().map(|root| of_integers([-root, 1])).product::<Rational>() * of_integers([-leading]);
        let pairs = (0..roots.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let differences: Integer = pairs.map(|(i, j)| Integer::from(roots[i] - roots[j])).product();
        assert_eq!(f.discriminant(), (Integer::from(leading).pow(roots.len() as u32 - 1) * differences).pow(2).into());
    });
    assert!(Rational::zero().discriminant().is_zero() && of_integers([5]).discriminant().is_zero());
    // The discriminant is a polynomial in the coefficients, also where p divides the degree.
    for (prime, len) in [(2, 6), (3, 5), (5, 3)] {
        for f in all_polynomials(prime, len) {
            let expected = field(prime).polynomial([of_integers(f.coefficients()).discriminant().numerator()]);
            assert_eq!(f.discriminant(), expected.coefficient(0), "{f:?}");
            assert_eq!(Polynomial::<Residue<Integer>>::from(f).discriminant().value(), expected.coefficient(0));
        }
    }
}
