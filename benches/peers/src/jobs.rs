//! Whole jobs, in which the arithmetic between the gcds counts too.

use std::ops::{Add, Mul, Sub};

use dashu_ratio::RBig;
use euclidean_domain::{Bezout, EuclideanDomain, Fraction, Integer, One, Zero, extended_gcd};
use fastrand::Rng;
use num_rational::Rational64;
use rug::{Complete, Rational};

use crate::external::race_pari;
use crate::race::{Table, count_for, generate, lap, natural};

#[allow(dead_code)]
#[path = "../../../examples/class_group.rs"]
mod class_group;

use class_group::{Form, balanced_bound, prime_discriminant};

pub fn class_groups(table: &mut Table) {
    const SQUARINGS: usize = 100;
    for bits in [512, 1024, 1536, 2048] {
        let name = format!("{SQUARINGS} squarings in a class group, {bits} bits");
        if !table.wants(&name) {
            continue;
        }
        let squared = |form: &Form, bound: &Integer| {
            (0..SQUARINGS).try_fold(form.clone(), |form, _| form.square(bound)).expect("an `Integer` always fits")
        };
        let discriminant = generate(1, |rng| prime_discriminant(natural(rng, bits))).remove(0);
        let (mut form, bound) = (Form::new(2.into(), 1.into(), &discriminant), balanced_bound(&discriminant));
        let inputs = generate(32, |_| {
            form = squared(&form, &bound);
            form.clone()
        });
        race_pari(
            table,
            (&name, Some(0.8)),
            &format!("(f) -> for(i = 1, {SQUARINGS}, f = qfbnucomp(f, f, {bound})); component(f, 2)"),
            &inputs,
            |Form { a, b, c }| format!("Qfb({a}, {b}, {c})"),
            |form| squared(form, &bound).b,
        );
    }
}

fn fraction(rng: &mut Rng, bits: usize) -> Fraction {
    let sign = if rng.bool() { 1 } else { -1 };
    Fraction::new(natural(rng, bits) * sign, natural(rng, bits)).expect("the denominator is positive")
}

fn parsed<T: std::str::FromStr>(inputs: &[[Fraction; 2]]) -> Vec<[T; 2]> {
    inputs.iter().map(|pair| pair.each_ref().map(|x| x.to_string().parse().ok().expect("it is a fraction"))).collect()
}

/// Races one operation on pairs from `make`, as we, GMP and dashu write it.
fn race_pairs<A: ToString, B: ToString, C: ToString>(
    table: &mut Table,
    (name, bits): (&str, usize),
    make: impl Fn(&mut Rng) -> [Fraction; 2],
    ours: impl Fn(&[Fraction; 2]) -> A,
    gmp: impl Fn(&[Rational; 2]) -> B,
    dashu: impl Fn(&[RBig; 2]) -> C,
) {
    let name = format!("Fraction {name}, {bits} bits");
    if !table.wants(&name) {
        return;
    }
    let inputs = generate(count_for(bits).min(10_000), make);
    let (for_gmp, for_dashu) = (parsed(&inputs), parsed(&inputs));
    for (index, input) in inputs.iter().enumerate() {
        let answer = ours(input).to_string();
        assert!(answer == gmp(&for_gmp[index]).to_string() && answer == dashu(&for_dashu[index]).to_string());
    }
    let peers = vec![("GMP", lap(&for_gmp, gmp)), ("dashu", lap(&for_dashu, dashu))];
    table.race(&name, Some(1.0), lap(&inputs, ours), peers);
}

pub fn fractions(table: &mut Table) {
    for bits in [20, 40, 64, 100, 128, 192, 256, 1024, 4096] {
        let any = |rng: &mut Rng| [fraction(rng, bits), fraction(rng, bits)];
        race_pairs(table, ("sum", bits), any, |[x, y]| x + y, |[x, y]| (x + y).complete(), |[x, y]| x + y);
        race_pairs(table, ("product", bits), any, |[x, y]| x * y, |[x, y]| (x * y).complete(), |[x, y]| x * y);
        race_pairs(table, ("comparison", bits), any, |[x, y]| x < y, |[x, y]| x < y, |[x, y]| x < y);
    }
    for bits in [20, 64, 128, 256, 1024, 4096] {
        let close = |rng: &mut Rng| {
            let x = fraction(rng, bits);
            let y = Fraction::new(x.numerator() + rng.i8(..), x.denominator() + rng.u8(..));
            [x, y.expect("the denominator is positive")]
        };
        race_pairs(table, ("comparison, close", bits), close, |[x, y]| x < y, |[x, y]| x < y, |[x, y]| x < y);
    }
    for bits in [20, 62] {
        let inputs = generate(10_000, |rng| [fraction(rng, bits), fraction(rng, bits)]);
        let (ours, theirs) = (parsed::<Fraction<i64>>(&inputs), parsed::<Rational64>(&inputs));
        assert!(ours.iter().zip(&theirs).all(|([x, y], [u, v])| x.cmp(y) == u.cmp(v)));
        let peers = vec![("num-rational", lap(&theirs, |[x, y]| x < y))];
        table.race(&format!("Fraction<i64> comparison, {bits} bits"), Some(1.0), lap(&ours, |[x, y]| x < y), peers);
    }
}

pub fn harmonic_numbers(table: &mut Table) {
    let ours = |&n: &u32| {
        (1..=n).fold(Fraction::zero(), |sum: Fraction, k| sum + Fraction::new(1.into(), k.into()).expect("k > 0"))
    };
    let gmp = |&n: &u32| (1..=n).fold(Rational::new(), |sum, k| sum + Rational::from((1, k)));
    let dashu = |&n: &u32| (1..=n).fold(RBig::ZERO, |sum, k| sum + RBig::from_parts(1.into(), k.into()));
    for n in [100, 1000, 10_000] {
        let (name, inputs) = (format!("Fraction, harmonic number {n}, term by term"), [n]);
        if table.wants(&name) {
            assert!([gmp(&n).to_string(), dashu(&n).to_string()].iter().all(|sum| *sum == ours(&n).to_string()));
            let peers = vec![("GMP", lap(&inputs, gmp)), ("dashu", lap(&inputs, dashu))];
            table.race(&name, Some(1.0), lap(&inputs, ours), peers);
        }
    }
}

/// A user's ring with `N` coordinates: Z for one, and Z[√2] for two.
#[derive(Clone, PartialEq)]
struct Own<const N: usize>([Integer; N]);

impl<const N: usize> Own<N> {
    fn joined(mut self, other: Self, join: impl Fn(Integer, Integer) -> Integer) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(x, y)| *x = join(std::mem::take(x), y));
        self
    }

    fn of(coordinates: impl IntoIterator<Item = Integer>) -> Self {
        let mut coordinates = coordinates.into_iter();
        Self(std::array::from_fn(|_| coordinates.next().unwrap_or_default()))
    }

    fn times(&self, other: &Self) -> Self {
        match (&self.0[..], &other.0[..]) {
            ([a, b], [c, d]) => Self::of([a * c + b * d * 2, a * d + b * c]),
            (x, y) => Self::of([&x[0] * &y[0]]),
        }
    }
}

impl<const N: usize> Add for Own<N> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.joined(other, Add::add)
    }
}

impl<const N: usize> Sub for Own<N> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.joined(other, Sub::sub)
    }
}

impl<const N: usize> Mul for Own<N> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.times(&other)
    }
}

impl<const N: usize> Zero for Own<N> {
    fn zero() -> Self {
        Self::of([])
    }
    fn is_zero(&self) -> bool {
        self.0.iter().all(Integer::is_zero)
    }
}

impl<const N: usize> One for Own<N> {
    fn one() -> Self {
        Self::of([Integer::ONE])
    }
}

impl<const N: usize> EuclideanDomain for Own<N> {
    type Norm = Integer;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let [c, d] = &divisor.0[..] else {
            let (quotient, remainder) = self.0[0].div_rem(&divisor.0[0]);
            return (Self::of([quotient]), Self::of([remainder]));
        };
        let norm = c * c - d * d * 2;
        let half = &norm / 2;
        let quotient = Self(self.times(&Self::of([c.clone(), -d])).0.map(|x| (x + &half).div_floor(&norm)));
        let remainder = self.clone() - quotient.times(divisor);
        (quotient, remainder)
    }

    fn norm(&self) -> Integer {
        if let [a, b] = &self.0[..] { (a * a - b * b * 2).abs() } else { self.0[0].abs() }
    }
}

/// The textbook's loop, with the ring's operators and no clone to spare.
fn by_hand<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    let ((mut r0, mut s0, mut t0), (mut r1, mut s1, mut t1)) =
        ((a.clone(), T::one(), T::zero()), (b.clone(), T::zero(), T::one()));
    while !r1.is_zero() {
        let (q, r) = r0.div_rem(&r1);
        let (s, t) = (s0 - q.clone() * s1.clone(), t0 - q * t1.clone());
        ((r0, s0, t0), (r1, s1, t1)) = ((r1, s1, t1), (r, s, t));
    }
    Bezout { gcd: r0, s: s0, t: t0 }
}

fn race_own_ring<const N: usize>(table: &mut Table, ring: &str) {
    for bits in [64, 256, 1024] {
        let name = format!("extended_gcd, a user's own {ring}, {bits} bits");
        if table.wants(&name) {
            let inputs =
                generate(count_for(bits) / 16, |rng| [(); 2].map(|()| Own([(); N].map(|()| natural(rng, bits)))));
            assert!(inputs.iter().all(|[a, b]| extended_gcd(a, b) == by_hand(a, b)));
            let peers = vec![("a loop by hand", lap(&inputs, |[a, b]| by_hand(a, b)))];
            table.race(&name, Some(1.1), lap(&inputs, |[a, b]| extended_gcd(a, b)), peers);
        }
    }
}

pub fn own_rings(table: &mut Table) {
    race_own_ring::<1>(table, "Z");
    race_own_ring::<2>(table, "Z[√2]");
}
