//! Integers against GMP, dashu, malachite and the num crates.

use dashu_int::ops::ExtendedGcd as Dashu;
use euclidean_domain::{Integer, crt, extended_gcd, gcd, mod_inverse, unsigned};
use malachite::base::num::arithmetic::traits::{ExtendedGcd as Malachite, ModInverse, ModPow};
use num_bigint::BigInt;
use num_integer::Integer as Num;
use num_modular::{ModularPow, ModularUnaryOps};
use rug::{Complete, Integer as Gmp};

use crate::race::{Table, convert, count_for, generate, lap, natural};

const WORD_COUNT: usize = 20_000;

/// dashu has no signed form and num-integer no unsigned one, so those get the same magnitudes.
macro_rules! race_words {
    ($table:ident, $signed:ident, $unsigned:ident, $target:literal) => {
        let signed = generate(WORD_COUNT, |rng| [rng.$signed(..), rng.$signed(..)]);
        let full = generate(WORD_COUNT, |rng| [rng.$unsigned(..), rng.$unsigned(..)]);
        for ([a, b], &[x, y]) in signed.iter().zip(&full) {
            let (ours, (gcd, s, t)) = (extended_gcd(a, b), Malachite::extended_gcd(*a, *b));
            assert_eq!((ours.gcd as $unsigned, ours.s, ours.t), (gcd, s, t));
            let ours = unsigned::extended_gcd(x, y);
            assert_eq!((ours.gcd, ours.s, ours.t), Malachite::extended_gcd(x, y));
        }
        let num = || lap(&signed, |[a, b]| Num::extended_gcd(a, b));
        $table.race(
            concat!("extended_gcd, ", stringify!($signed)),
            Some($target),
            lap(&signed, |[a, b]| extended_gcd(a, b)),
            vec![
                ("num-integer", num()),
                ("dashu", lap(&signed, |[a, b]| Dashu::gcd_ext(a.unsigned_abs(), b.unsigned_abs()))),
                ("malachite", lap(&signed, |&[a, b]| Malachite::extended_gcd(a, b))),
            ],
        );
        $table.race(
            concat!("extended_gcd, ", stringify!($unsigned)),
            Some($target),
            lap(&full, |&[a, b]| unsigned::extended_gcd(a, b)),
            vec![
                ("num-integer", num()),
                ("dashu", lap(&full, |&[a, b]| Dashu::gcd_ext(a, b))),
                ("malachite", lap(&full, |&[a, b]| Malachite::extended_gcd(a, b))),
            ],
        );
    };
}

pub fn words(table: &mut Table) {
    race_words!(table, i64, u64, 0.75);
    race_words!(table, i128, u128, 0.6);
}

fn pairs(bits: usize) -> Vec<[Integer; 2]> {
    generate(count_for(bits), |rng| [natural(rng, bits), natural(rng, bits)])
}

pub fn big(table: &mut Table) {
    for bits in [256, 4096] {
        if !["gcd, Integer", "extended_gcd, BigInt"].iter().any(|call| table.wants(&format!("{call}, {bits} bits"))) {
            continue;
        }
        let ours = pairs(bits);
        let (gmp, num) = (convert::<Gmp, 2>(&ours), convert::<BigInt, 2>(&ours));
        for (([a, b], [x, y]), [p, q]) in ours.iter().zip(&gmp).zip(&num) {
            assert_eq!(gcd(a, b).to_string(), x.gcd_ref(y).complete().to_string());
            assert_eq!(extended_gcd(p, q).s, Num::extended_gcd(p, q).x);
        }
        let peers = vec![("GMP", lap(&gmp, |[a, b]| a.gcd_ref(b).complete()))];
        table.race(&format!("gcd, Integer, {bits} bits"), None, lap(&ours, |[a, b]| gcd(a, b)), peers);
        let peers = vec![("num-integer", lap(&num, |[a, b]| Num::extended_gcd(a, b)))];
        table.race(&format!("extended_gcd, BigInt, {bits} bits"), None, lap(&num, |[a, b]| extended_gcd(a, b)), peers);
    }
}

pub fn modular(table: &mut Table) {
    // Half of the moduli are even.
    let inputs = generate(WORD_COUNT, |rng| {
        let modulus = rng.u64(2..);
        let value = std::iter::repeat_with(|| rng.u64(1..modulus)).find(|&value| unsigned::gcd(value, modulus) == 1);
        [value.expect("the search ends"), rng.u64(..), modulus]
    });
    for &[a, e, m] in &inputs {
        assert_eq!(unsigned::mod_inverse(a, m).ok(), a.mod_inverse(m));
        assert_eq!(unsigned::mod_pow(a, e, m), Ok(a.mod_pow(e, m)));
    }
    let peers = vec![
        ("num-modular", lap(&inputs, |&[a, _, m]| a.invm(&m))),
        ("malachite", lap(&inputs, |&[a, _, m]| a.mod_inverse(m))),
    ];
    table.race("mod_inverse, u64", Some(0.5), lap(&inputs, |&[a, _, m]| unsigned::mod_inverse(a, m)), peers);
    let peers = vec![
        ("num-modular", lap(&inputs, |&[a, e, m]| a.powm(e, &m))),
        ("malachite", lap(&inputs, |&[a, e, m]| a.mod_pow(e, m))),
    ];
    table.race("mod_pow, u64", Some(1.0), lap(&inputs, |&[a, e, m]| unsigned::mod_pow(a, e, m)), peers);

    for bits in [256, 2048] {
        let ours: Vec<[Integer; 2]> = pairs(bits).into_iter().filter(|[a, m]| gcd(a, m) == 1).collect();
        let gmp = convert::<Gmp, 2>(&ours);
        let by_gmp = |[a, m]: &[Gmp; 2]| a.invert_ref(m).map(Gmp::from);
        for ([a, m], theirs) in ours.iter().zip(&gmp) {
            assert_eq!(mod_inverse(a, m).ok().map(|x| x.to_string()), by_gmp(theirs).map(|x| x.to_string()));
        }
        let name = format!("mod_inverse, Integer, {bits} bits");
        table.race(&name, Some(1.1), lap(&ours, |[a, m]| mod_inverse(a, m)), vec![("GMP", lap(&gmp, by_gmp))]);
    }

    if !table.wants("crt, 100000 word moduli") {
        return;
    }
    // A quadratic method would take 100 times as long for 10 times the moduli.
    let hidden = Integer::ONE << 100;
    let [small, large] = [10_000, 100_000].map(|count| {
        [generate(count, |rng| Integer::from(rng.u64(2..))).into_iter().map(|m| (-&hidden % &m, m)).collect::<Vec<_>>()]
    });
    let solve = |system: &Vec<(Integer, Integer)>| {
        let solution = crt(system.iter().cloned()).expect("the system was made from a solution");
        assert_eq!(solution.residue + &hidden, solution.modulus);
    };
    table.race("crt, 100000 word moduli", None, lap(&large, solve), vec![("ours, 10000 moduli", lap(&small, solve))]);
}
