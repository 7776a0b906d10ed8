//! Real roots over Q, and their number.

use euclidean_domain::{Fraction, Integer, One, Polynomial};
use fastrand::Rng;

use crate::external::race_pari;
use crate::race::{Table, generate, natural};

type Rational = Polynomial<Fraction>;

fn random(rng: &mut Rng, degree: u32) -> Rational {
    Polynomial::from_integers((0..=degree).map(|_| natural(rng, 32) * if rng.bool() { 1 } else { -1 }))
}

fn wilkinson(_: &mut Rng, degree: u32) -> Rational {
    (1..=degree).map(|root| Rational::x() - root).product()
}

fn chebyshev(_: &mut Rng, degree: u32) -> Rational {
    let next = |[earlier, last]: [Rational; 2], _| [last.clone(), 2 * Rational::x() * last - earlier];
    let [_, last] = (1..degree).fold([Rational::one(), Rational::x()], next);
    last
}

/// Two of its roots are about 5^(−n/2) apart.
fn mignotte(_: &mut Rng, degree: u32) -> Rational {
    Rational::x().pow(degree) - (5 * Rational::x() - 1).pow(2) * 2
}

fn text(f: &Rational) -> String {
    format!("Polrev({:?})", f.coefficients().iter().map(Fraction::floor).collect::<Vec<Integer>>())
}

/// The answers are compared by the sum of the roots' digits, which PARI finds with ten places to spare.
fn race_digits(table: &mut Table, what: &str, places: u32, inputs: &[Rational]) {
    let scale = Integer::from(10).pow(places);
    let digits = |root: &Fraction| root.numerator().abs() * (&scale / root.denominator());
    race_pari(
        table,
        (&format!("real_roots to {places} places, {what}"), Some(1.0)),
        &format!(
            "scale = 10^{places}; f = (g) -> localprec({places} + 10); vecsum(abs(round(polrootsreal(g) * scale)))"
        ),
        inputs,
        text,
        |f| f.real_roots(places).expect("it is within the limit").iter().map(digits).sum(),
    );
}

pub fn families(table: &mut Table) {
    type Family = fn(&mut Rng, u32) -> Rational;
    let families: [(&str, Family, usize); 4] =
        [("random", random, 20), ("Wilkinson", wilkinson, 1), ("Chebyshev", chebyshev, 1), ("Mignotte", mignotte, 1)];
    for (family, make, count) in families {
        for degree in [20, 101, 500] {
            let (what, inputs) = (format!("{family}, degree {degree}"), generate(count, |rng| make(rng, degree)));
            race_digits(table, &what, 30, &inputs);
            race_pari(table, (&format!("count_real_roots, {what}"), Some(1.0)), "polsturm", &inputs, text, |f| {
                f.count_real_roots(..).expect("it is within the limit").into()
            });
        }
    }
    race_digits(table, "random, degree 5", 10_000, &generate(10, |rng| random(rng, 5)));
}
