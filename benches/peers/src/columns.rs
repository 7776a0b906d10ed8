//! Whole columns of gcds and inverses, against loops over the single calls.

use std::fmt::Debug;

use dashu_int::ops::{ExtendedGcd as DashuExtended, Gcd as Dashu};
use euclidean_domain::{
    Bezout, EuclideanDomain, Integer, checked_lcm, extended_gcd, extended_gcd_each, gcd, gcd_each, lcm_each,
    mod_inverse, mod_inverse_each, unsigned,
};
use fastrand::Rng;
use malachite::base::num::arithmetic::traits::{ExtendedGcd, Gcd as Malachite, Lcm, ModInverse};
use num_integer::Integer as Num;
use num_modular::ModularUnaryOps;
use rug::{Complete, Integer as Gmp};

use crate::race::{Lap, Table, generate, is_portable, lap, natural};

const LEN: usize = 100_000;

/// Two columns.
type Columns<T> = (Vec<T>, Vec<T>);

fn columns<T>(len: usize, make: impl FnMut(&mut Rng) -> (T, T)) -> [Columns<T>; 1] {
    [generate(len, make).into_iter().unzip()]
}

/// The answers of a single call on each pair. A second column of one entry stands for it in every place.
fn one_by_one<T, Entry>((a, b): &Columns<T>, single: impl Fn(&T, &T) -> Entry) -> Vec<Entry> {
    match &b[..] {
        [b] => a.iter().map(|a| single(a, b)).collect(),
        _ => a.iter().zip(b).map(|(a, b)| single(a, b)).collect(),
    }
}

fn looped<'a, T, Entry>(inputs: &'a [Columns<T>], single: impl Fn(&T, &T) -> Entry + Copy + 'a) -> Lap<'a> {
    lap(inputs, move |columns| one_by_one(columns, single))
}

/// Checks `each` against our `single` call, and races it against the `peers`. Without any, or without vectors, it
/// races a loop over that call.
fn race<'a, T, Entry: PartialEq + Debug, E: Debug>(
    table: &mut Table,
    (name, target): (&str, f64),
    inputs: &'a [Columns<T>],
    each: impl Fn(&[T], &[T]) -> Result<Vec<Entry>, E> + 'a,
    single: impl Fn(&T, &T) -> Entry + Copy + 'a,
    peers: Vec<(&'static str, Lap<'a>)>,
) {
    if !table.wants(name) {
        return;
    }
    for input in inputs {
        assert!(each(&input.0, &input.1).expect("every entry fits") == one_by_one(input, single), "{name}");
    }
    let (target, peers) = match (peers.is_empty(), is_portable()) {
        (false, false) => (target, peers),
        (is_uneven, _) => (if is_uneven { target } else { 0.9 }, vec![("our single call", looped(inputs, single))]),
    };
    table.race(name, Some(target), lap(inputs, move |(a, b)| each(a, b)), peers);
}

/// Each peer gets the same magnitudes, in the type that it takes.
macro_rules! race_width {
    ($table:ident, $signed:ident, $unsigned:ident, $extended_target:literal) => {{
        let signed = columns(LEN, |rng| (rng.$signed($signed::MIN + 1..), rng.$signed(1..)));
        let full = columns(LEN, |rng| (rng.$unsigned(..), rng.$unsigned(1..)));
        let gmp =
            [(Vec::from_iter(full[0].0.iter().map(|&a| Gmp::from(a))), full[0].1.iter().map(|&b| b.into()).collect())];
        let name = |call: &str, of: &str| format!("{call}, {of}");

        let peers = || {
            vec![
                ("num-integer", looped(&full, Num::gcd)),
                ("dashu", looped(&full, |&a, &b| Dashu::gcd(a, b))),
                ("malachite", looped(&full, |&a, &b| Malachite::gcd(a, b))),
                ("GMP", looped(&gmp, |a: &Gmp, b| a.gcd_ref(b).complete())),
            ]
        };
        race($table, (&name("gcd_each", stringify!($signed)), 0.17), &signed, gcd_each, gcd, peers());
        let row = (&*name("gcd_each", stringify!($unsigned)), 0.17);
        race($table, row, &full, unsigned::gcd_each, |&a, &b| unsigned::gcd(a, b), peers());

        let peers = || {
            vec![
                ("num-integer", looped(&signed, Num::extended_gcd)),
                ("dashu", looped(&full, |&a, &b| DashuExtended::gcd_ext(a, b))),
                ("malachite", looped(&full, |&a, &b| ExtendedGcd::extended_gcd(a, b))),
            ]
        };
        let row = (&*name("extended_gcd_each", stringify!($signed)), $extended_target);
        race($table, row, &signed, extended_gcd_each, extended_gcd, peers());
        let row = (&*name("extended_gcd_each", stringify!($unsigned)), $extended_target);
        race($table, row, &full, unsigned::extended_gcd_each, |&a, &b| unsigned::extended_gcd(a, b), peers());

        let distinct = columns(LEN, |rng| {
            let modulus = rng.$unsigned(2..);
            (rng.$unsigned(1..modulus), modulus)
        });
        let prime = (0..$unsigned::MAX).rfind(|&n| unsigned::is_prime(n)).expect("2 is prime");
        let modulo = |modulus: $unsigned| {
            [(generate(LEN, |rng| if rng.u8(..100) == 0 { 0 } else { rng.$unsigned(1..modulus) }), vec![modulus])]
        };
        for (kind, target, inputs) in [
            ("distinct moduli", 0.17, distinct),
            ("one prime", 0.06, modulo(prime)),
            ("one power of two", 0.17, modulo($unsigned::MAX / 2 + 1)),
            ("one modulus with small factors", 0.17, modulo($unsigned::MAX)),
        ] {
            let peers = vec![
                ("num-modular", looped(&inputs, |a, m| a.invm(m))),
                ("malachite", looped(&inputs, |&a, &m| if a == 0 { None } else { ModInverse::mod_inverse(a, m) })),
            ];
            let row = (&*format!("mod_inverse_each, {}, {kind}", stringify!($unsigned)), target);
            race($table, row, &inputs, unsigned::mod_inverse_each, |&a, &m| unsigned::mod_inverse(a, m).ok(), peers);
        }
    }};
}

pub fn uniform(table: &mut Table) {
    race_width!(table, i16, u16, 0.2);
    race_width!(table, i32, u32, 0.2);
    race_width!(table, i64, u64, 0.25);

    let inputs = columns(LEN, |rng| (u64::from(rng.u32(..)), u64::from(rng.u32(..))));
    let peers =
        vec![("num-integer", looped(&inputs, Num::lcm)), ("malachite", looped(&inputs, |&a, &b| Lcm::lcm(a, b)))];
    let row = ("lcm_each, 32 bits in u64", 0.2);
    race(table, row, &inputs, unsigned::lcm_each, |&a, &b| unsigned::lcm(a, b), peers);
}

/// All calls that fit, against loops over our own single ones.
fn against_ourselves<T: EuclideanDomain + Debug>(table: &mut Table, kind: &str, inputs: &[Columns<T>]) {
    let name = |call: &str| format!("{call}, {kind}");
    let all = |holds: fn(&T, &T) -> bool| inputs.iter().all(|input| !one_by_one(input, holds).contains(&false));
    race(table, (&name("gcd_each"), 1.1), inputs, gcd_each, gcd, vec![]);
    race::<_, Bezout<T>, _>(table, (&name("extended_gcd_each"), 1.1), inputs, extended_gcd_each, extended_gcd, vec![]);
    if table.wants(&name("lcm_each")) && all(|a, b| checked_lcm(a, b).is_some()) {
        race(table, (&name("lcm_each"), 1.1), inputs, lcm_each, euclidean_domain::lcm, vec![]);
    }
    if all(|_, modulus| !modulus.is_zero()) {
        race(table, (&name("mod_inverse_each"), 1.1), inputs, mod_inverse_each, |a, m| mod_inverse(a, m).ok(), vec![]);
    }
}

pub fn uneven(table: &mut Table) {
    const FIBONACCI: (i64, i64) = (7_540_113_804_746_346_429, 4_660_046_610_375_530_309);
    type Kind = fn(&mut Rng) -> (i64, i64);
    let kinds: [(&str, Kind); 9] = [
        ("any lengths", |rng| (rng.i64(..) >> rng.u8(..64), rng.i64(1..) >> rng.u8(..63) | 1)),
        ("below 100", |rng| (rng.i64(..) % 100, rng.i64(1..100))),
        ("lopsided", |rng| (rng.i64(..), rng.i64(1..256))),
        ("half zeros", |rng| (if rng.bool() { 0 } else { rng.i64(..) }, rng.i64(1..))),
        ("19 in 20 zeros", |rng| (if rng.u8(..20) > 0 { 0 } else { rng.i64(..) }, rng.i64(1..))),
        ("all zeros", |rng| (0, rng.i64(1..))),
        ("all ones", |rng| (rng.i64(..) / 2, 1)),
        ("all equal", |rng| [rng.i64(1..); 2].into()),
        ("small with rare extremes", |rng| match rng.u8(..50) {
            0 => FIBONACCI,
            1 => (i64::MIN, rng.i64(1..)),
            _ => (rng.i64(0..1000), rng.i64(1..1000)),
        }),
    ];
    for (kind, make) in kinds {
        against_ourselves(table, &format!("uneven i64, {kind}"), &columns(LEN, make));
    }
    against_ourselves(table, "i128", &columns(LEN / 10, |rng| (rng.i128(..), rng.i128(1..))));
    against_ourselves(table, "Integer, 256 bits", &columns(LEN / 20, |rng| (natural(rng, 256), natural(rng, 256))));
    for (kind, modulus) in [("prime", (Integer::ONE << 255) - 19), ("composite", (Integer::ONE << 256) - 1)] {
        let inputs = [(generate(LEN / 20, |rng| natural(rng, 250)), vec![modulus])];
        let name = format!("mod_inverse_each, Integer, one {kind} of 256 bits");
        race(table, (&name, 1.1), &inputs, mod_inverse_each, |a, m| mod_inverse(a, m).ok(), vec![]);
    }
    for (len, bits) in [(1, 32), (3, 8), (3, 63), (8, 32), (16, 8), (16, 63), (32, 8), (33, 63)] {
        let column = |rng: &mut Rng, len: usize| (0..len).map(|_| rng.i64(1..) >> (63 - bits) | 1).collect();
        let inputs = generate(LEN / 10 / len, |rng| (column(rng, len), column(rng, len)));
        against_ourselves::<i64>(table, &format!("slices of {len}, {bits} bits"), &inputs);
        let inputs = generate(LEN / 10 / len, |rng| (column(rng, len), column(rng, 1)));
        let name = format!("mod_inverse_each, slices of {len}, one modulus of {bits} bits");
        race(table, (&name, 1.1), &inputs, mod_inverse_each, |a, m| mod_inverse(a, m).ok(), vec![]);
    }
}
