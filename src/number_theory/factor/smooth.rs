//! Factor bases for index calculus: the small primes of Z or F_p\[x\], and a quick test for their products.

use alloc::{boxed::Box, vec::Vec};

use num_traits::Zero;

use super::Factorize;
use super::estimate::{exp2, log2};
use crate::domain::{EuclideanDomain, context::modulo};
use crate::machine::small_primes::primes_up_to;
use crate::machine::vector::{Lanes, LanesJob, with_lanes};
use crate::machine::word::wrapping_inverse;
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer::Integer;

/// A factor base has fewer primes than this, since elimination needs memory for the square of about a third of them.
const MAX_PRIMES: f64 = 5000.0;

type Test<W> = Box<dyn Fn(&W) -> bool>;

/// The small primes over which index calculus factors its values, for one modulus.
#[allow(missing_debug_implementations)]
pub struct FactorBase<W: EuclideanDomain> {
    /// The primes, ascending.
    pub(crate) primes: Vec<W>,
    /// A quick test that is true for most products of the `primes`, and false for nearly all other values.
    pub(crate) looks_smooth: Test<W>,
    /// About the norm of the square root of the modulus.
    pub(crate) half: W::Norm,
    /// A few of the smallest values, zero included, as coefficients with which to combine two rows of a partial gcd.
    pub(crate) multipliers: Vec<W>,
    /// The cost of making and testing one value, in units of effort.
    pub(crate) candidate_cost: u64,
    /// The expected cost of a whole logarithm, in units of effort.
    pub(crate) expected_cost: u64,
}

/// Estimates the effort to find and solve `primes` relations. Each needs two smooth values, which are `ratio` times as
/// long as the largest prime.
fn expected_cost(primes: f64, ratio: f64, candidate_cost: u64) -> u64 {
    // For the ratio u, about one value in u^u is smooth.
    let tries = primes * exp2(2.0 * ratio.max(1.0) * log2(ratio.max(1.0)));
    (tries * candidate_cost as f64 + primes * primes * (primes / 6.0 + 20.0)) as u64
}

/// The base for a prime field, unless its expected cost is above `most`.
pub(super) fn of_integers(prime: &Integer, most: u64) -> Option<FactorBase<Integer>> {
    let value_bits = prime.bits() as f64 / 2.0 + 0.5;
    let plan = |bits: f64| {
        let (primes, bound) = (exp2(bits) / (0.693 * bits - 1.0), exp2(bits) as usize);
        let candidate_cost = 150 + primes as u64 / 10;
        (primes < MAX_PRIMES).then(|| (expected_cost(primes, value_bits / bits, candidate_cost), candidate_cost, bound))
    };
    let best = (32..64).filter_map(|quarters| plan(f64::from(quarters) / 4.0)).min();
    let (expected_cost, candidate_cost, bound) = best.filter(|&(cost, ..)| cost <= most && value_bits < 60.0)?;
    let primes = primes_up_to(bound);
    let mut table = Table::default();
    for &prime in &primes[1..] {
        for power in (1..=bound.ilog(prime) + u32::from(prime < 100)).map(|exponent| (prime as u64).pow(exponent)) {
            table.inverses.push(wrapping_inverse(power));
            table.limits.push(u64::MAX / power);
            table.logs.push((log2(prime as f64) * 256.0) as u64);
        }
    }
    let looks_smooth = move |value: &Integer| {
        value.magnitude_u64().filter(|&word| word != 0).is_some_and(|word| {
            with_lanes((&table, word >> word.trailing_zeros())).unwrap_or_else(|(table, odd)| table.looks_smooth(odd))
        })
    };
    Some(FactorBase {
        primes: primes.into_iter().map(Integer::from).collect(),
        looks_smooth: Box::new(looks_smooth),
        half: prime.sqrt(),
        multipliers: (-5..=5).map(Integer::from).collect(),
        candidate_cost,
        expected_cost,
    })
}

/// One entry for each odd prime power. The power divides a word exactly if the word's wrapping product with the inverse
/// is at most the limit. The log is 256·log₂ of the prime.
#[derive(Default)]
struct Table {
    inverses: Vec<u64>,
    limits: Vec<u64>,
    logs: Vec<u64>,
}

impl Table {
    #[inline(always)]
    fn looks_smooth(&self, odd: u64) -> bool {
        let terms = self.inverses.iter().zip(&self.limits).zip(&self.logs);
        let found = terms
            .fold(0, |sum, ((inverse, limit), log)| sum + if odd.wrapping_mul(*inverse) <= *limit { *log } else { 0 });
        // A prime outside the base has more than 5 bits, so this margin for rounding does not hide it.
        found / 256 + 5 >= u64::from(odd.ilog2())
    }
}

impl LanesJob for (&Table, u64) {
    type Output = bool;

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) -> bool {
        self.0.looks_smooth(self.1)
    }
}

/// The polynomial whose coefficients are the digits of `index` in base p.
fn numbered(field: PrimeField, index: u64) -> FpPolynomial {
    let rests = core::iter::successors(Some(index), |rest| Some(rest / field.prime()).filter(|&rest| rest > 0));
    field.polynomial(rests.map(|rest| rest % field.prime()))
}

/// The base for the field modulo an irreducible polynomial, unless its expected cost is above `most`.
pub(super) fn of_polynomials(prime: &FpPolynomial, most: u64) -> Option<FactorBase<FpPolynomial>> {
    let (field, half) = (prime.field()?, prime.degree()? / 2);
    let p = field.prime();
    let plan = |degree: u32| {
        let primes = p.checked_pow(degree)? as f64 / f64::from(degree) * p as f64 / (p - 1) as f64;
        let product_cost = if p == 2 && half < 60 { 20 } else { 300 + 4 * (half * half) as u64 };
        let candidate_cost = 2000 + u64::from(degree * (2 * p.ilog2() + 1)) * product_cost;
        // Polynomials are a little more often smooth than integers.
        let search = expected_cost(primes, (half as f64 + 1.0) / (f64::from(degree) + 0.5), candidate_cost);
        (primes < MAX_PRIMES).then(|| (search.saturating_add((primes * primes * 400.0) as u64), candidate_cost, degree))
    };
    let (expected_cost, candidate_cost, degree) = (1..20).filter_map(plan).min().filter(|&(cost, ..)| cost <= most)?;
    let monic = (1..=degree).flat_map(|degree| p.pow(degree)..2 * p.pow(degree)).map(|index| numbered(field, index));
    let x = field.polynomial([0, 1]);
    // This is Coppersmith's test. Each prime of the base divides an x^(pⁱ) − x with degree/2 < i ≤ degree, and f′
    // supplies the repeated factors. So a smooth f divides the product of all these.
    let looks_smooth = move |f: &FpPolynomial| {
        let x = &x;
        let job = modulo!(<FpPolynomial> |ring, f: &'a FpPolynomial, x: &'a FpPolynomial, p: u64, degree: u32| -> bool {
            let x = ring.encode(x);
            let (mut power, mut product) = (x.clone(), ring.encode(&f.derivative()));
            for exponent in 1..=degree {
                power = if p == 2 { ring.mul(&power, &power) } else { ring.pow(&power, &[p]) };
                if 2 * exponent > degree {
                    product = ring.mul(&product, &ring.sub(&power, &x));
                }
            }
            product == ring.zero()
        });
        !f.is_zero() && (f.degree() == Some(0) || FpPolynomial::run_modulo(f, job))
    };
    Some(FactorBase {
        primes: monic.filter(FpPolynomial::is_prime).collect(),
        looks_smooth: Box::new(looks_smooth),
        half: numbered(field, p).pow(half as u32).norm(),
        multipliers: (0..if p == 2 { 4 } else { p.min(9) }).map(|index| numbered(field, index)).collect(),
        candidate_cost,
        expected_cost,
    })
}
