//! Seeded property runs, and inputs that aim at the borders between kernels.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use euclidean_domain::{EuclideanDomain, FpPolynomial, Integer, PrimeField};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Small, NTT-friendly, needing one, two and three transform primes, and on both sides of 2⁶³.
pub const PRIMES: [u64; 9] =
    [2, 3, 7, 65537, 998_244_353, 4_294_967_311, (1 << 61) - 1, (1 << 63) - 25, 18_446_744_073_709_551_557];

#[track_caller]
pub fn for_all<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1969),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&inputs, |input| {
        property(input);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

pub fn panic_message<R>(work: impl FnOnce() -> R) -> String {
    let payload = catch_unwind(AssertUnwindSafe(work)).err().expect("a panic");
    payload.downcast_ref::<String>().cloned().unwrap_or_else(|| payload.downcast_ref::<&str>().unwrap().to_string())
}

pub fn parse<T: std::str::FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

pub fn field(prime: u64) -> PrimeField {
    PrimeField::new(prime).unwrap()
}

/// Up to `max_bits` bits, with limbs that provoke carries and sizes near those where a kernel changes.
pub fn integer(max_bits: usize) -> BoxedStrategy<Integer> {
    let limb = prop_oneof![4 => any::<u64>(), 1 => select(vec![0, 1, 1 << 63, (1 << 63) - 1, u64::MAX])];
    let border =
        (select(vec![2usize, 24, 33, 47, 61, 64, 96, 118, 128, 192, 512]), 0..4usize).prop_map(|(at, by)| at + by - 2);
    let bits = prop_oneof![0..=max_bits, border.prop_map(move |bits| bits.min(max_bits))];
    (vec(limb, max_bits / 64 + 1), bits, any::<bool>(), -1..=1i8)
        .prop_map(|(limbs, bits, negative, nudge)| {
            let value = limbs.into_iter().fold(Integer::ZERO, |value, limb| value << 64 | limb);
            let value = (&value >> value.bits().saturating_sub(bits)) + nudge;
            if negative { -value } else { value }
        })
        .boxed()
}

pub fn point<P: Debug + 'static>(max_bits: usize, new: fn(Integer, Integer) -> P) -> BoxedStrategy<P> {
    let balanced =
        (integer(max_bits), integer(max_bits)).prop_map(|(x, y)| (&x >> x.bits().saturating_sub(y.bits()), y));
    prop_oneof![balanced, (integer(max_bits), integer(max_bits))].prop_map(move |(x, y)| new(x, y)).boxed()
}

pub fn polynomial(prime: u64, max_len: usize) -> BoxedStrategy<FpPolynomial> {
    let coefficient = prop_oneof![4 => any::<u64>(), 1 => Just(0), 1 => Just(prime - 1)];
    vec(coefficient, 0..=max_len).prop_map(move |coefficients| field(prime).polynomial(coefficients)).boxed()
}

/// Independent values, a planted gcd, nearly equal values, a multiple, and chosen quotients.
pub fn pair<T: EuclideanDomain + Debug + 'static>(
    large: BoxedStrategy<T>,
    small: BoxedStrategy<T>,
) -> BoxedStrategy<(T, T)> {
    let quotient = prop_oneof![6 => small.clone(), 3 => Just(T::one()), 1 => large.clone()];
    let from_quotients = |(gcd, quotients): (T, Vec<T>)| {
        quotients.into_iter().fold((gcd, T::zero()), |(a, b), quotient| (quotient * a.clone() + b, a))
    };
    let any_size = prop_oneof![small.clone(), large.clone()];
    let pairs = prop_oneof![
        3 => (large.clone(), large.clone()),
        2 => (large.clone(), any_size.clone(), large.clone()).prop_map(|(a, b, g)| (a * g.clone(), b * g)),
        1 => (large.clone(), any_size.clone()).prop_map(|(a, gap)| (a.clone(), a + gap)),
        1 => (small.clone(), small.clone(), large).prop_map(|(a, b, g)| (a * g.clone(), b * g)),
        1 => (small.clone(), small),
        2 => (any_size, vec(quotient, 0..30)).prop_map(from_quotients),
    ];
    (pairs, any::<bool>()).prop_map(|((a, b), swap)| if swap { (b, a) } else { (a, b) }).boxed()
}

/// All pairs from a list.
pub fn square<T: Clone>(values: &[T]) -> impl Iterator<Item = (T, T)> {
    values.iter().flat_map(|a| values.iter().map(|b| (a.clone(), b.clone())))
}

/// All points with coordinates from −`radius` to `radius`.
pub fn grid<P>(radius: i64, new: fn(i64, i64) -> P) -> Vec<P> {
    square(&Vec::from_iter(-radius..=radius)).map(|(x, y)| new(x, y)).collect()
}

/// All polynomials with up to `len` coefficients.
pub fn all_polynomials(prime: u64, len: u32) -> Vec<FpPolynomial> {
    (0..prime.pow(len)).map(|code| field(prime).polynomial((0..len).map(|place| code / prime.pow(place)))).collect()
}
