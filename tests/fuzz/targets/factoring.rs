//! The primes of a product of small polynomials over Q give that product back, account for each known factor, and
//! pass two tests of irreducibility that share nothing with the lifting.
#![no_main]

use euclidean_domain::{Factorize, Fraction, Integer, One, Polynomial, PrimeField, Zero, gcd};

type Rational = Polynomial<Fraction>;

/// The coefficients of a polynomial g, a shift that lengthens its constant term, the k of g(xᵏ), and an exponent.
type Seed = (Vec<i8>, u8, u8, u8);

const MOST_FACTORS: usize = 12;
const MOST_COEFFICIENTS: usize = 5;
const MOST_DEGREE: usize = 72;

/// A factor and its exponent.
fn known_factor((coefficients, shift, power, exponent): Seed) -> (Rational, u32) {
    let power = [1, 1, 1, 1, 2, 2, 3, 4][usize::from(power % 8)];
    let mut spread = vec![Integer::ZERO; power * MOST_COEFFICIENTS];
    for (place, value) in spread.iter_mut().step_by(power).zip(coefficients) {
        *place = value.into();
    }
    spread[0] <<= usize::from(shift.saturating_sub(160));
    (Polynomial::from_integers(spread), [1, 1, 2, 3][usize::from(exponent % 4)])
}

fn degree(f: &Rational) -> usize {
    f.degree().unwrap_or(0)
}

/// Whether `f` has a root p/q with small parts.
fn has_small_root(f: &Rational) -> bool {
    (1..=4).any(|q| (-8..=8).any(|p| f.evaluate(Fraction::ratio(p, q).unwrap()).is_zero()))
}

/// Whether `f` is reducible modulo each of some 260 primes. An irreducible polynomial of degree 2 or 3 stays so modulo
/// at least a third of all primes, by Chebotarev's theorem.
fn splits_modulo_many_primes(f: &Rational) -> bool {
    let integers: Vec<Integer> = f.primitive_part().coefficients().iter().map(|c| c.numerator().clone()).collect();
    let mut fields = (1000..3000).filter_map(|p| PrimeField::new(p).ok());
    fields.all(|field| {
        let image = field.polynomial(&integers);
        image.degree() != f.degree() || !image.is_prime()
    })
}

libfuzzer_sys::fuzz_target!(|seeds: Vec<Seed>| {
    let (mut product, mut known) = (Rational::one(), Vec::new());
    for (factor, exponent) in seeds.into_iter().take(MOST_FACTORS).map(known_factor) {
        if !factor.is_zero() && degree(&product) + exponent as usize * degree(&factor) <= MOST_DEGREE {
            product *= factor.pow(exponent);
            known.push(factor);
        }
    }
    let found = product.factor().unwrap();
    let powers = found.factors.iter().map(|(prime, exponent)| prime.pow(*exponent));
    assert_eq!(powers.product::<Rational>() * &found.unit, product);

    for (index, (prime, _)) in found.factors.iter().enumerate() {
        assert!(degree(prime) > 0 && prime.coefficient(degree(prime)).is_one());
        assert!(found.factors[..index].iter().all(|(other, _)| gcd(prime, other).is_one()));
        // A known factor is missed if it shares only a part of some prime.
        for factor in &known {
            let common = gcd(prime, factor);
            assert!(common.is_one() || common == *prime, "{factor} splits {prime}");
        }
        assert!(gcd(prime, &prime.derivative()).is_one(), "{prime} has a repeated factor");
        assert!(degree(prime) == 1 || !has_small_root(prime), "{prime} has a root");
        assert!(!matches!(degree(prime), 2 | 3) || !splits_modulo_many_primes(prime), "{prime} is reducible");
    }

    let linear = found.factors.iter().filter(|(prime, _)| degree(prime) == 1);
    let mut roots: Vec<Fraction> = linear.map(|(prime, _)| -prime.coefficient(0)).collect();
    roots.sort();
    assert_eq!(product.roots(), Ok(roots));
});
