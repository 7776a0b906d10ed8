//! Polynomials over Q, a large prime field and GF(2⁸); symbols, square roots and reconstruction.

use euclidean_domain::*;
use fastrand::Rng;
use rug::Integer as Gmp;

use crate::external::{flint, joined};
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
