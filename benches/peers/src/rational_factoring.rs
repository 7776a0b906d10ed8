//! Factoring over Q.

use euclidean_domain::{Factorize, Fraction, Integer, One, Polynomial, Zero};
use fastrand::Rng;

use crate::external::{flint, joined};
use crate::race::{Table, generate, lap, natural};

type Rational = Polynomial<Fraction>;

fn constant(value: impl Into<Integer>) -> Rational {
    Fraction::from(value.into()).into()
}

fn random(rng: &mut Rng, degree: usize, bits: usize) -> Rational {
    Polynomial::new((0..=degree).map(|_| Fraction::from(natural(rng, bits) * if rng.bool() { 1 } else { -1 })))
}

/// The polynomial whose roots are `shift` plus all sums of ± the square roots.
fn swinnerton_dyer(radicands: &[i32], shift: i32) -> Rational {
    radicands.iter().fold(Rational::x() - constant(shift), |f, &radicand| {
        // f(x + √r) = even + √r·odd, by Horner's rule.
        let (mut even, mut odd) = (Rational::zero(), Rational::zero());
        for coefficient in f.coefficients().iter().rev() {
            (even, odd) = (&even * Rational::x() + &odd * constant(radicand) + coefficient, odd * Rational::x() + even);
        }
        even.pow(2) - odd.pow(2) * constant(radicand)
    })
}

fn race(table: &mut Table, (what, target): (&str, Option<f64>), count: usize, make: impl FnMut(&mut Rng) -> Rational) {
    let name = format!("factor, Q[x], {what}");
    if !table.wants(&name) {
        return;
    }
    let (inputs, text) = (generate(count, make), |f: &Rational| joined(f.coefficients()));
    let work = |f: &Rational| f.factor().expect("it is within the limit").factors;
    let results = inputs.iter().map(|f| work(f).iter().map(|(prime, _)| text(prime)).collect());
    let theirs = flint("factor", "Q", inputs.iter().map(|f| vec![text(f)]), results);
    table.race(&name, target, lap(&inputs, work), vec![("FLINT", theirs)]);
}

pub fn polynomials(table: &mut Table) {
    let target = Some(1.5);
    for (factors, degree, bits, count, target) in [
        (2, 2, 8, 200, None),
        (3, 6, 8, 100, target),
        (3, 6, 64, 50, target),
        (2, 10, 2000, 5, None),
        (20, 5, 16, 5, None),
        (1, 100, 64, 10, None),
        (2, 100, 64, 5, target),
    ] {
        let what = format!("{factors} of degree {degree}, {bits} bits");
        race(table, (&what, target), count, |rng| (0..factors).map(|_| random(rng, degree, bits)).product());
    }
    let roots_of_unity = |n: u32| Rational::x().pow(n) - Rational::one();
    race(table, ("x⁸⁴⁰ − 1", target), 1, |_| roots_of_unity(840));
    race(table, ("(x²¹⁰ − 1)(x + 2)", None), 1, |_| roots_of_unity(210) * (Rational::x() + constant(2)));
    race(table, ("x²⁴⁰ − 2²⁴⁰", None), 1, |_| Rational::x().pow(240) - constant(2).pow(240));
    let primes = [2, 3, 5, 7, 11, 13, 17];
    race(table, ("Swinnerton-Dyer, degree 32", None), 1, |_| swinnerton_dyer(&primes[..5], 0));
    race(table, ("Swinnerton-Dyer, degree 128", target), 1, |_| swinnerton_dyer(&primes, 0));
    race(table, ("Swinnerton-Dyer, degree 128, shifted", None), 1, |_| swinnerton_dyer(&primes, 1));
    for (what, low, high) in [("32 and 64", &primes[..5], &primes[..6]), ("64 and 64", &primes[1..], &primes[..6])] {
        let what = format!("Swinnerton-Dyer, degrees {what}");
        race(table, (&what, target), 1, |_| swinnerton_dyer(low, 0) * swinnerton_dyer(high, 0));
    }
}
