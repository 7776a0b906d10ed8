//! The calls around the gcd, on small, lopsided and structured operands.

use euclidean_domain::*;
use fastrand::Rng;
use malachite::base::num::arithmetic::traits::{ModInverse, ModPow};
use malachite::base::num::factorization::traits::{Factor, IsPrime};
use num_integer::Integer as Num;
use num_modular::{ModularInteger, ModularPow, ModularUnaryOps, MontgomeryInt};
use rug::{Complete, Integer as Gmp, integer::IsPrime as Verdict};

use crate::external::race_pari;
use crate::race::{Table, convert, generate, lap, natural};

const COUNT: usize = 20_000;

/// A positive word of exactly this many bits.
fn word(rng: &mut Rng, bits: u32) -> i64 {
    rng.i64(1 << (bits - 1)..=i64::MAX >> (63 - bits))
}

fn coprime_to(rng: &mut Rng, modulus: i64) -> i64 {
    std::iter::repeat_with(|| rng.i64(1..modulus)).find(|value| gcd(value, &modulus) == 1).expect("the search ends")
}

pub fn words(table: &mut Table) {
    for bits in [16, 31, 63] {
        let inputs = generate(COUNT, |rng| {
            let modulus = word(rng, bits);
            [coprime_to(rng, modulus), word(rng, bits), modulus]
        });
        let unsigned: Vec<[u64; 3]> = inputs.iter().map(|input| input.map(i64::unsigned_abs)).collect();
        for (&[a, e, m], &[x, y, z]) in inputs.iter().zip(&unsigned) {
            assert_eq!(
                [mod_inverse(&a, &m), mod_pow(&a, e, &m)],
                [Ok(x.invm(&z).unwrap() as i64), Ok(x.powm(y, &z) as i64)]
            );
            assert_eq!((m | 1).is_prime(), (z | 1).is_prime());
        }
        let peers = vec![
            ("num-modular", lap(&unsigned, |&[a, _, m]| a.invm(&m))),
            ("malachite", lap(&unsigned, |&[a, _, m]| a.mod_inverse(m))),
        ];
        table.race(
            &format!("mod_inverse, i64, {bits} bits"),
            Some(1.0),
            lap(&inputs, |[a, _, m]| mod_inverse(a, m)),
            peers,
        );
        let peers = vec![
            ("num-modular", lap(&unsigned, |&[a, e, m]| a.powm(e, &m))),
            ("malachite", lap(&unsigned, |&[a, e, m]| a.mod_pow(e, m))),
        ];
        table.race(
            &format!("mod_pow, i64, {bits} bits"),
            Some(1.0),
            lap(&inputs, |[a, e, m]| mod_pow(a, *e, m)),
            peers,
        );
        let peers = vec![("malachite", lap(&unsigned, |[.., m]| (m | 1).is_prime()))];
        table.race(
            &format!("is_prime, odd i64, {bits} bits"),
            Some(1.0),
            lap(&inputs, |[.., m]| (m | 1).is_prime()),
            peers,
        );
        let (few, target) = (if bits == 63 { COUNT / 20 } else { COUNT }, (bits == 16).then_some(1.5));
        let peers = vec![("malachite", lap(&unsigned[..few], |[.., m]| m.factor()))];
        table.race(&format!("factor, i64, {bits} bits"), target, lap(&inputs[..few], |[.., m]| m.factor()), peers);
    }
    for bits in [16, 31] {
        let inputs = generate(COUNT, |rng| {
            let (m, hidden) = ([(); 2].map(|()| word(rng, bits)), rng.i64(0..));
            [hidden % m[0], m[0], hidden % m[1], m[1]]
        });
        let by_formula = |&[a, m, b, n]: &[i64; 4]| {
            let bezout = Num::extended_gcd(&m, &n);
            let period = n / bezout.gcd;
            let k = ((b - a) % bezout.gcd == 0).then(|| ((b - a) / bezout.gcd * bezout.x).rem_euclid(period))?;
            Some(Congruence { residue: a + k * m, modulus: m * period })
        };
        let by_us = |&[a, m, b, n]: &[i64; 4]| crt([(a, m), (b, n)]);
        assert!(inputs.iter().all(|input| by_us(input).ok() == by_formula(input)));
        let peers = vec![("num-integer", lap(&inputs, by_formula))];
        table.race(&format!("crt, two i64 pairs, {bits} bits"), Some(1.0), lap(&inputs, by_us), peers);
        let peers = vec![("num-integer", lap(&inputs, |[_, m, _, n]| Num::lcm(m, n)))];
        table.race(&format!("lcm, i64, {bits} bits"), Some(1.0), lap(&inputs, |[_, m, _, n]| lcm(m, n)), peers);
    }
    let modulus = (1 << 61) - 1;
    let values = [generate(10_000, |rng| rng.i64(1..modulus))];
    let singly = |values: &Vec<i64>| -> Vec<_> {
        values.iter().map(|&a| unsigned::mod_inverse(a as u64, modulus as u64)).collect()
    };
    let ours = lap(&values, |values| mod_inverse_many(values, &modulus));
    table.race("mod_inverse_many, 10000 i64", Some(0.15), ours, vec![("ours, one by one", lap(&values, singly))]);
}

fn division_loop<T: Copy + Zero + std::ops::Rem<Output = T>>(&[mut a, mut b]: &[T; 2]) -> T {
    while !b.is_zero() {
        (a, b) = (b, a % b);
    }
    a
}

fn against_division<T: EuclideanDomain + Copy + Num>(table: &mut Table, name: &str, inputs: &[[T; 2]]) {
    let peers = vec![("a division loop", lap(inputs, division_loop))];
    table.race(&format!("gcd, {name}"), Some(1.1), lap(inputs, |[a, b]| gcd(a, b)), peers);
    let peers = vec![("num-integer", lap(inputs, |[a, b]| Num::extended_gcd(a, b)))];
    table.race(&format!("extended_gcd, {name}"), Some(1.1), lap(inputs, |[a, b]| extended_gcd(a, b)), peers);
}

pub fn lopsided(table: &mut Table) {
    against_division(table, "i64, 63 by 10 bits", &generate(COUNT, |rng| [word(rng, 63), word(rng, 10)]));
    against_division(table, "i32, 31 by 8 bits", &generate(COUNT, |rng| [word(rng, 31) as i32, word(rng, 8) as i32]));
    against_division(table, "i128, 127 by 10 bits", &generate(COUNT, |rng| [rng.i128(0..), word(rng, 10).into()]));
    let neighbours = generate(COUNT, |rng| (word(rng, 62), word(rng, 6))).into_iter().map(|(a, gap)| [a, a + gap]);
    against_division(table, "i64, neighbours", &neighbours.collect::<Vec<[i64; 2]>>());
    for (long, short, count) in [(4096, 64, 5000), (100_000, 1000, 300)] {
        let names = ["gcd", "extended_gcd"].map(|call| format!("{call}, Integer, {long} by {short} bits"));
        if !names.iter().any(|name| table.wants(name)) {
            continue;
        }
        let ours = generate(count, |rng| [natural(rng, long), natural(rng, short)]);
        let gmp = convert::<Gmp, 2>(&ours);
        let by_gmp = |[a, b]: &[Gmp; 2]| <(Gmp, Gmp, Gmp)>::from(a.extended_gcd_ref(b));
        for ([a, b], theirs) in ours.iter().zip(&gmp) {
            let (Bezout { gcd: g, s, t }, expected) = (extended_gcd(a, b), by_gmp(theirs));
            assert_eq!(
                convert::<Gmp, 4>(&[[gcd(a, b), g, s, t]]),
                [[expected.0.clone(), expected.0, expected.1, expected.2]]
            );
        }
        let peers = vec![("GMP", lap(&gmp, |[a, b]| a.gcd_ref(b).complete()))];
        table.race(&names[0], Some(1.1), lap(&ours, |[a, b]| gcd(a, b)), peers);
        table.race(&names[1], Some(1.1), lap(&ours, |[a, b]| extended_gcd(a, b)), vec![("GMP", lap(&gmp, by_gmp))]);
    }
}

/// Square and multiply, as one would write it.
fn power_loop<T: EuclideanDomain + Copy + std::ops::Rem<Output = T>>(mut base: T, mut exponent: u64, modulus: T) -> T {
    let mut result = T::one();
    while exponent != 0 {
        if exponent % 2 == 1 {
            result = result * base % modulus;
        }
        (base, exponent) = (base * base % modulus, exponent / 2);
    }
    result
}

fn quadratic_ring<T: EuclideanDomain + Copy + std::ops::Rem<Output = T>>(
    table: &mut Table,
    name: &str,
    new: fn(i64, i64) -> T,
    by_hand: impl Fn(&[T; 2]) -> Option<[i64; 2]>,
) {
    let pairs = generate(COUNT, |rng| [(); 2].map(|()| new(rng.i64(..) >> 33, rng.i64(..) >> 33)));
    let peers = vec![("checked i64 by hand", lap(&pairs, |pair| by_hand(pair).expect("it fits")))];
    table.race(&format!("product, {name}<i64>, 30 bits"), Some(1.3), lap(&pairs, |&[a, b]| a * b), peers);
    let peers = vec![("ours, extended_gcd", lap(&pairs, |[a, m]| extended_gcd(a, m)))];
    table.race(
        &format!("mod_inverse, {name}<i64>, 30 bits"),
        Some(1.1),
        lap(&pairs, |[a, m]| mod_inverse(a, m)),
        peers,
    );
    let powers: Vec<([T; 2], u64)> = pairs.iter().copied().zip(generate(2000, |rng| rng.u64(1..))).collect();
    assert!(powers.iter().all(|&([a, m], e)| mod_pow(&a, e, &m) == Ok(power_loop(a, e, m))));
    let peers = vec![("ours, a loop over * and %", lap(&powers, |&([a, m], e)| power_loop(a, e, m)))];
    table.race(
        &format!("mod_pow, {name}<i64>, 30 bits"),
        Some(1.0),
        lap(&powers, |([a, m], e)| mod_pow(a, *e, m)),
        peers,
    );
}

pub fn quadratic(table: &mut Table) {
    quadratic_ring(table, "Gaussian", Gaussian::new, |[z, w]| {
        let re = z.re.checked_mul(w.re)?.checked_sub(z.im.checked_mul(w.im)?)?;
        Some([re, z.re.checked_mul(w.im)?.checked_add(z.im.checked_mul(w.re)?)?])
    });
    quadratic_ring(table, "Eisenstein", Eisenstein::new, |[z, w]| {
        let (both, crossed) = (z.b.checked_mul(w.b)?, z.a.checked_mul(w.b)?.checked_add(z.b.checked_mul(w.a)?)?);
        Some([z.a.checked_mul(w.a)?.checked_sub(both)?, crossed.checked_sub(both)?])
    });
}

/// GMP's test with up to 24 rounds is Baillie-PSW alone.
fn race_primality(table: &mut Table, name: &str, target: f64, make: impl FnOnce() -> Vec<[Integer; 1]>) {
    if table.wants(name) {
        let ours = make();
        let (gmp, by_gmp) = (convert::<Gmp, 1>(&ours), |[n]: &[Gmp; 1]| n.is_probably_prime(24) != Verdict::No);
        assert!(ours.iter().zip(&gmp).all(|([n], theirs)| n.is_prime() == by_gmp(theirs)));
        table.race(name, Some(target), lap(&ours, |[n]| n.is_prime()), vec![("GMP", lap(&gmp, by_gmp))]);
    }
}

pub fn limbs(table: &mut Table) {
    for (bits, count, target) in [(256, 300, 1.0), (1024, 40, 0.5), (2048, 10, 0.5), (4096, 3, 0.5)] {
        let name = format!("mod_pow, Integer, {bits} bits");
        if table.wants(&name) {
            let ours = generate(count, |rng| [natural(rng, bits - 1), natural(rng, bits), natural(rng, bits) | 1]);
            let (gmp, by_us) = (convert::<Gmp, 3>(&ours), |[a, e, m]: &[Integer; 3]| mod_pow(a, e, m).unwrap());
            let by_gmp = |[a, e, m]: &[Gmp; 3]| a.pow_mod_ref(e, m).map(Gmp::from).unwrap();
            assert!(ours.iter().zip(&gmp).all(|(ours, theirs)| by_us(ours).to_string() == by_gmp(theirs).to_string()));
            table.race(&name, Some(target), lap(&ours, by_us), vec![("GMP", lap(&gmp, by_gmp))]);
        }
    }
    race_primality(table, "is_prime, odd Integer, 256 bits", 1.0, || generate(5000, |rng| [natural(rng, 256) | 1]));
    race_primality(table, "is_prime, odd Integer, 2048 bits", 0.8, || generate(500, |rng| [natural(rng, 2048) | 1]));
    race_primality(table, "is_prime, a prime, 2048 bits", 0.8, || generate(4, |rng| [natural(rng, 2048).next_prime()]));
}

/// Both sides answer with the sum of the quotients.
pub fn continued_fractions(table: &mut Table) {
    for (bits, count, target) in [(10_000, 20, None), (1_000_000, 1, Some(1.0))] {
        let name = format!("continued_fraction, {bits} bits");
        if table.wants(&name) {
            let inputs: Vec<Fraction<Integer>> =
                generate(count, |rng| Fraction::new(natural(rng, bits), natural(rng, bits)).expect("it is not zero"));
            let sum = |x: &Fraction<Integer>| x.continued_fraction().sum::<Integer>();
            race_pari(table, (&name, target), "(x) -> vecsum(contfrac(x))", &inputs, |x| x.to_string(), sum);
        }
    }
}

pub fn residues(table: &mut Table) {
    let (prime, words) = ((1u64 << 61) - 1, generate(COUNT / 10, |rng| [rng.i64(0..), rng.i64(0..)]));
    let (modulus, one) = (Modulus::new(prime as i64).unwrap(), MontgomeryInt::new(1, &prime));
    let ours: Vec<_> = words.iter().map(|pair| pair.map(|value| modulus.residue(value))).collect();
    let theirs: Vec<_> = words.iter().map(|pair| pair.map(|value| one.convert(value as u64))).collect();
    assert!(ours.iter().zip(&theirs).all(|([a, b], [x, y])| (a * b).value() as u64 == (x * y).residue()));
    let peers = vec![("num-modular", lap(&theirs, |[a, b]| a * b))];
    table.race("product, Residue<i64>", Some(1.5), lap(&ours, |[a, b]| a * b), peers);

    let prime = (Integer::ONE << 256) - (Integer::ONE << 32) - 977;
    let (modulus, values) =
        (Modulus::new(prime.clone()).unwrap(), generate(COUNT / 10, |rng| [(); 2].map(|()| natural(rng, 256))));
    let ours: Vec<_> = values.iter().map(|pair| pair.clone().map(|value| modulus.residue(value))).collect();
    let (gmp, [prime]) = (convert::<Gmp, 2>(&values), convert::<Gmp, 1>(&[[prime]]).remove(0));
    let by_gmp = |[a, b]: &[Gmp; 2]| (a * b).complete() % &prime;
    assert!(ours.iter().zip(&gmp).all(|([a, b], theirs)| (a * b).to_string() == by_gmp(theirs).to_string()));
    table.race(
        "product, Residue<Integer>, 256 bits",
        Some(0.6),
        lap(&ours, |[a, b]| a * b),
        vec![("GMP", lap(&gmp, by_gmp))],
    );
}
