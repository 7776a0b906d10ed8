//! Polynomials over Q, a large prime field and GF(2⁸); symbols, square roots and reconstruction.

use euclidean_domain::*;
use fastrand::Rng;
use rug::Integer as Gmp;

use crate::external::{flint, joined, race_pari};
use crate::race::{Table, convert, count_for, generate, lap, natural};

/// A field as FLINT's peer names it, with the ways from its text and back.
struct Scalars<'a, K> {
    name: String,
    read: &'a dyn Fn(&Integer) -> K,
    write: &'a dyn Fn(&K) -> String,
}

impl<K: Field> Scalars<'_, K> {
    fn race(&self, table: &mut Table, name: &str, task: &str, pairs: &[[Vec<Integer>; 2]]) {
        if !table.wants(name) {
            return;
        }
        let read = |coefficients: &Vec<Integer>| Polynomial::new(coefficients.iter().map(self.read));
        let inputs: Vec<[Polynomial<K>; 2]> = pairs.iter().map(|pair| pair.each_ref().map(read)).collect();
        let work = |[a, b]: &[Polynomial<K>; 2]| {
            if task == "gcd" {
                return vec![gcd(a, b)];
            }
            let Bezout { gcd, s, t } = extended_gcd(a, b);
            vec![gcd, s, t]
        };
        let write = |result: &Polynomial<K>| joined(result.coefficients().iter().map(self.write));
        let lines = pairs.iter().map(|pair| pair.iter().map(joined).collect());
        let theirs = flint(task, &self.name, lines, inputs.iter().map(|input| work(input).iter().map(write).collect()));
        table.race(name, Some(1.0), lap(&inputs, work), vec![("FLINT", theirs)]);
    }
}

fn pairs(count: usize, degree: usize, coefficient: impl Fn(&mut Rng) -> Integer) -> Vec<[Vec<Integer>; 2]> {
    generate(count, |rng| [(); 2].map(|()| (0..=degree).map(|_| coefficient(rng)).collect()))
}

pub fn polynomials(table: &mut Table) {
    let rationals =
        Scalars { name: "Q".into(), read: &|value| Fraction::from(value.clone()), write: &Fraction::to_string };
    let short = |rng: &mut Rng| Integer::from(rng.i16(..) | 1);
    for (degree, count) in [(8, 500), (32, 40), (128, 2)] {
        rationals.race(table, &format!("extended_gcd, Q[x], degree {degree}"), "xgcd", &pairs(count, degree, short));
    }
    for degree in [32, 128] {
        let times = |a: &[Integer], b: &[Integer]| -> Vec<Integer> {
            let [a, b] = [a, b].map(|factor| Polynomial::new(factor.iter().map(rationals.read)));
            (a * b).coefficients().iter().map(|coefficient| coefficient.numerator().clone()).collect()
        };
        let with_factors = pairs(100, degree, short).into_iter().zip(pairs(101, degree / 2, short));
        let inputs: Vec<_> = with_factors.map(|(pair, [common, _])| pair.map(|f| times(&f, &common))).collect();
        rationals.race(table, &format!("gcd, Q[x], degree {degree} + {}", degree / 2), "gcd", &inputs);
    }

    let field = Modulus::new((Integer::ONE << 256) - (Integer::ONE << 32) - 977).expect("it is not zero");
    let large = Scalars {
        name: field.value().to_string(),
        read: &|value| field.residue(value.clone()),
        write: &|x| x.value().to_string(),
    };
    for (degree, count) in [(16, 100), (128, 8), (1024, 1)] {
        let inputs = pairs(count, degree, |rng| natural(rng, 255));
        large.race(table, &format!("extended_gcd, 256-bit p, degree {degree}"), "xgcd", &inputs);
    }

    let binary = PrimeField::new(2).expect("it is prime");
    let from_bits = |bits: &Integer| binary.polynomial((0..9).map(|bit| u64::from(bits.bit(bit))));
    let field = Modulus::new(from_bits(&0x11B.into())).expect("it is not zero");
    let to_bits =
        |x: &Residue<FpPolynomial>| x.value().coefficients().iter().rfold(0, |bits, bit| 2 * bits + bit).to_string();
    let bytes = Scalars { name: "GF256".into(), read: &|bits| field.residue(from_bits(bits)), write: &to_bits };
    for (degree, count) in [(32, 100), (255, 8)] {
        let inputs = pairs(count, degree, |rng| rng.u8(1..).into());
        bytes.race(table, &format!("extended_gcd, GF(2⁸)[x], degree {degree}"), "xgcd", &inputs);
    }
}

type Rational = Polynomial<Fraction>;

/// Races FLINT's `task` over Q. `prepare` turns the operands into what `work` takes, off the clock.
fn race_over_q<const N: usize, I, O>(
    table: &mut Table,
    (name, target, task): (&str, Option<f64>, &str),
    inputs: impl FnOnce() -> Vec<[Rational; N]>,
    (prepare, work, results): (impl Fn(&[Rational; N]) -> I, impl Fn(&I) -> O, impl Fn(O) -> Vec<Rational>),
) {
    if !table.wants(name) {
        return;
    }
    let inputs = inputs();
    let prepared: Vec<I> = inputs.iter().map(prepare).collect();
    let texts = |polynomials: &[Rational]| polynomials.iter().map(|f| joined(f.coefficients())).collect();
    let answers = prepared.iter().map(|input| texts(&results(work(input))));
    let theirs = flint(task, "Q", inputs.iter().map(|input| texts(input)), answers);
    table.race(name, target, lap(&prepared, &work), vec![("FLINT", theirs)]);
}

/// With numerators of this many bits, and denominators up to `most`.
fn rational(rng: &mut Rng, degree: usize, bits: usize, most: u64) -> Rational {
    Polynomial::new((0..=degree).map(|_| {
        let numerator = natural(rng, bits) * if rng.bool() { 1 } else { -1 };
        Fraction::new(numerator, rng.u64(1..=most).into()).expect("it is not zero")
    }))
}

pub fn rational_arithmetic(table: &mut Table) {
    for (kind, most) in [("integers", 1), ("denominators to 10", 10), ("denominators to 1000", 1000)] {
        for (degree, count) in [(8, 200), (64, 20), (640, 1)] {
            let target = (degree == 64 && most <= 10).then_some(3.0);
            let name = |what: &str| format!("{what}, Q[x], degree {degree}, {kind}");
            let inputs =
                |degrees: [usize; 2]| move || generate(count, |rng| degrees.map(|n| rational(rng, n, 16, most)));
            let product = (Clone::clone, |[a, b]: &[Rational; 2]| a * b, |product| vec![product]);
            race_over_q(table, (&name("product"), target, "mul"), inputs([degree; 2]), product);
            if degree <= 64 || most == 1 {
                let division = (Clone::clone, |[a, b]: &[Rational; 2]| a.div_rem(b), |(q, r)| vec![q, r]);
                race_over_q(table, (&name("division"), target, "divmod"), inputs([2 * degree, degree]), division);
            }
            let point = |rng: &mut Rng| rational(rng, 0, 8, 1) / Fraction::from_integer(rng.u8(2..));
            let inputs = || generate(count, |rng| [rational(rng, degree, 16, most), point(rng)]);
            let at_point = |[f, point]: &[Rational; 2]| f.evaluate(&point.coefficients()[0]);
            let value = (Clone::clone, at_point, |value: Fraction| vec![value.into()]);
            race_over_q(table, (&name("value"), target, "value"), inputs, value);
        }
        for degree in [4, 16, 64] {
            let name = format!("product, number field of degree {degree}, {kind}");
            let modulus = |rng: &mut Rng| Rational::x().pow(degree as u32) + rational(rng, degree - 1, 4, 1);
            let element = |rng: &mut Rng| rational(rng, degree - 1, 16, most);
            let inputs = || generate(50, |rng| [element(rng), element(rng), modulus(rng)]);
            let residues = |[a, b, modulus]: &[Rational; 3]| {
                let field = Modulus::new(modulus.clone()).expect("it is not zero");
                [a, b].map(|value| field.residue(value.clone()))
            };
            let product = (residues, |[a, b]: &[Residue<Rational>; 2]| a * b, |x: Residue<Rational>| vec![x.value()]);
            race_over_q(table, (&name, (degree == 16 && most <= 10).then_some(3.0), "mulmod"), inputs, product);
        }
    }
}

pub fn rational_gcds(table: &mut Table) {
    for (degree, bits) in [(2, 1_000_000), (2, 1000), (4, 100_000), (8, 10_000), (20, 1000), (20, 50_000)] {
        for (kind, is_monic) in [("monic", true), ("not monic", false)] {
            let factor = |rng: &mut Rng| match is_monic {
                true => Rational::x().pow(degree as u32 / 2) + rational(rng, degree / 2 - 1, bits / 2, 1),
                false => rational(rng, degree / 2, bits / 2, 1),
            };
            let multiples = |rng: &mut Rng| {
                let common = factor(rng);
                [(); 2].map(|()| factor(rng) * &common)
            };
            let name = format!("gcd, Q[x], degree {degree}, {bits} bits, {kind}");
            let work = (Clone::clone, |[a, b]: &[Rational; 2]| gcd(a, b), |gcd| vec![gcd]);
            race_over_q(table, (&name, Some(3.0), "gcd"), || generate(1 + 20_000 / bits, multiples), work);
        }
    }
    for (degrees, bits) in [([2, 2], 30_000), ([6, 6], 1000), ([200, 3], 16)] {
        let name = format!("extended_gcd, Q[x], degrees {} and {}, {bits} bits", degrees[0], degrees[1]);
        let inputs = || generate(3, |rng| degrees.map(|degree| rational(rng, degree, bits, 1)));
        let results = |Bezout { gcd, s, t }| vec![gcd, s, t];
        let work = (Clone::clone, |[a, b]: &[Rational; 2]| extended_gcd(a, b), results);
        race_over_q(table, (&name, None, "xgcd"), inputs, work);
    }
    for (degree, bits) in [(2, 100_000), (8, 16), (8, 3000), (64, 16)] {
        let inputs = generate(5, |rng| [(); 2].map(|()| rational(rng, degree, bits, 1)));
        let list = |f: &Rational| f.coefficients().iter().map(Fraction::to_string).collect::<Vec<String>>().join(",");
        race_pari(
            table,
            (&format!("resultant, Q[x], degree {degree}, {bits} bits"), None),
            "(v) -> polresultant(v[1], v[2])",
            &inputs,
            |[a, b]| format!("[Polrev([{}]), Polrev([{}])]", list(a), list(b)),
            |[a, b]| a.resultant(b).into_parts().0,
        );
    }
    for (text, degree) in [("x + 1", 100_000), ("x^2 + x + 1", 10_000)] {
        let inputs = [[text, &format!("x^{degree} + 2")].map(|text| text.parse::<Rational>().expect("it parses"))];
        race_pari(
            table,
            (&format!("inverse of {text} modulo x^{degree} + 2 over Q"), Some(3.0)),
            "(v) -> denominator(pollead(lift(1 / Mod(v[1], v[2]))))",
            &inputs,
            |[a, modulus]| format!("[{a}, {modulus}]"),
            |[a, modulus]| {
                let inverse = mod_inverse(a, modulus).expect("they are coprime");
                inverse.coefficients().last().expect("it is not zero").denominator().clone()
            },
        );
    }
    let field = Modulus::new("x^3 - 2".parse::<Rational>().expect("it parses")).expect("it is not zero");
    for shared in [0, 20] {
        let inputs = generate(1, |rng| {
            let mut random = |degree| Polynomial::new((0..=degree).map(|_| field.residue(rational(rng, 2, 3, 1))));
            let common = random(shared);
            [(); 2].map(|()| random(40 - shared) * &common)
        });
        let text = |f: &Polynomial<Residue<Rational>>| {
            let coordinates = |c: &Residue<Rational>| joined(c.value().coefficients()).replace(' ', ",");
            let terms = f.coefficients().iter().map(|c| format!("Polrev([{}], y)", coordinates(c)));
            format!("Polrev([{}]) * Mod(1, y^3 - 2)", terms.collect::<Vec<String>>().join(","))
        };
        race_pari(
            table,
            (&format!("gcd, Q(∛2)[x], degree 40, {shared} in common"), None),
            "(v) -> poldegree(gcd(v[1], v[2]))",
            &inputs,
            |[a, b]| format!("[{}, {}]", text(a), text(b)),
            |[a, b]| gcd(a, b).degree().unwrap_or(0).into(),
        );
    }
}

pub fn roots(table: &mut Table) {
    for bits in [64, 256, 4096] {
        let inputs = generate(count_for(bits), |rng| [natural(rng, bits), natural(rng, bits) | Integer::ONE]);
        let theirs = convert::<Gmp, 2>(&inputs);
        assert!(inputs.iter().zip(&theirs).all(|([a, n], [x, m])| i32::from(kronecker(a, n)) == x.kronecker(m)));
        let peers = vec![("GMP", lap(&theirs, |[a, n]| a.kronecker(n)))];
        table.race(&format!("kronecker, {bits} bits"), Some(1.0), lap(&inputs, |[a, n]| kronecker(a, n)), peers);
    }
    let power = |bits: usize| Integer::ONE << bits;
    for (name, prime) in [("2²⁵⁵ − 19", power(255) - 19), ("2²²⁴ − 2⁹⁶ + 1", power(224) - power(96) + 1)]
    {
        let squares = generate(100, |rng| natural(rng, 220).pow(2) % &prime);
        let root = |square: &Integer| mod_sqrt(square, &prime).expect("it is a square");
        let lines = squares.iter().map(|square| vec![square.to_string(), prime.to_string()]);
        let theirs = flint("sqrt", "Z", lines, squares.iter().map(|square| vec![root(square).to_string()]));
        table.race(&format!("mod_sqrt, p = {name}"), Some(1.0), lap(&squares, root), vec![("FLINT", theirs)]);
    }
    let [small, large] =
        [100_000, 1_000_000].map(|bits| generate(1, |rng| [natural(rng, bits - 1), natural(rng, bits)]));
    let work = |[residue, modulus]: &[Integer; 2]| reconstruct_fraction(residue, modulus);
    table.race(
        "reconstruct_fraction, 10⁶ bits",
        Some(40.0),
        lap(&large, work),
        vec![("ours, 10⁵ bits", lap(&small, work))],
    );
}
