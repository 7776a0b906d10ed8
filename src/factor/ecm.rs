//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters, in two stages.

use alloc::{vec, vec::Vec};

use num_traits::One;

use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::{gcd, gcd_and_s};
use crate::integer::Integer;
use crate::integer::residues::Residues;
use crate::word::prime::primes_up_to;

/// The second bound over the first. The two stages then take about the same time.
const SECOND_STAGE_RATIO: usize = 60;
/// The bits of the first stage between two reports of effort.
const BITS_PER_REPORT: usize = 256;

/// What all curves with the same bounds share.
pub(super) struct Plan {
    /// The product of the largest power of each prime up to the first bound.
    multiplier: Integer,
    giant_step: usize,
    /// For each m from 1, the j for which m·giant_step ± j is a prime of the second stage.
    pairs: Vec<Vec<u16>>,
}

impl Plan {
    /// For a first bound of at least 105.
    pub fn new(bound: usize, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (second_bound, giant_step) = (bound * SECOND_STAGE_RATIO, if bound < 5000 { 210 } else { 2310 });
        effort.spend_each(second_bound, 4)?;
        let primes = primes_up_to(second_bound);
        let (first, second) = primes.split_at(primes.partition_point(|&prime| prime <= bound));
        let mut pairs: Vec<Vec<u16>> = vec![Vec::new(); second_bound / giant_step + 1];
        for &prime in second {
            let giant = (prime + giant_step / 2) / giant_step;
            pairs[giant - 1].push(prime.abs_diff(giant * giant_step) as u16);
        }
        for babies in &mut pairs {
            babies.sort_unstable();
            babies.dedup();
        }
        Ok(Self { multiplier: first.iter().map(|&prime| prime.pow(bound.ilog(prime))).product(), giant_step, pairs })
    }
}

/// A point by its x-coordinate x/z, which it shares with its negative.
#[derive(Clone)]
struct Point<E> {
    x: E,
    z: E,
}

struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// (A + 2)/4 for the curve B·y² = x³ + A·x² + x.
    constant: R::Element,
}

impl<R: Residues> Curve<'_, R> {
    #[inline(always)]
    fn double(&self, p: &Point<R::Element>) -> Point<R::Element> {
        let ring = self.ring;
        let (sum, difference) = (ring.add(&p.x, &p.z), ring.sub(&p.x, &p.z));
        let (sum, difference) = (ring.mul(&sum, &sum), ring.mul(&difference, &difference));
        let four_xz = ring.sub(&sum, &difference);
        let z = ring.mul(&four_xz, &ring.add(&difference, &ring.mul(&self.constant, &four_xz)));
        Point { x: ring.mul(&sum, &difference), z }
    }

    /// p + q, given p − q.
    #[inline(always)]
    fn add(&self, p: &Point<R::Element>, q: &Point<R::Element>, difference: &Point<R::Element>) -> Point<R::Element> {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        let (x, z) = (ring.add(&first, &second), ring.sub(&first, &second));
        Point { x: ring.mul(&difference.z, &ring.mul(&x, &x)), z: ring.mul(&difference.x, &ring.mul(&z, &z)) }
    }

    /// A positive multiple of `p`, by Montgomery's ladder.
    fn multiple(
        &self,
        p: &Point<R::Element>,
        k: &Integer,
        effort: &mut Effort<'_>,
    ) -> Result<Point<R::Element>, Error> {
        let mut ladder = [p.clone(), self.double(p)];
        for index in (0..k.bits() - 1).rev() {
            if index % BITS_PER_REPORT == 0 {
                effort.spend_each(12 * BITS_PER_REPORT, self.ring.cost())?;
            }
            // Indexing instead of branching, since the bits are unpredictable.
            let bit = usize::from(k.bit(index));
            (ladder[1 - bit], ladder[bit]) = (self.add(&ladder[0], &ladder[1], p), self.double(&ladder[bit]));
        }
        let [multiple, _] = ladder;
        Ok(multiple)
    }

    /// A product that vanishes modulo a prime if the order of `p` there is a prime of the plan.
    fn second_stage(&self, p: &Point<R::Element>, plan: &Plan, effort: &mut Effort<'_>) -> Result<R::Element, Error> {
        let ring = self.ring;
        // babies[j / 2] is j·p for odd j.
        let twice = self.double(p);
        let mut babies = vec![p.clone(), self.add(&twice, p, p)];
        for index in 2..=plan.giant_step / 4 {
            babies.push(self.add(&babies[index - 1], &twice, &babies[index - 2]));
        }
        let products: Vec<R::Element> = babies.iter().map(|baby| ring.mul(&baby.x, &baby.z)).collect();

        let stride = self.double(&babies[plan.giant_step / 4]);
        let (mut giant, mut next) = (stride.clone(), self.double(&stride));
        let mut product = ring.one();
        for offsets in &plan.pairs {
            effort.spend_each(8 + 3 * offsets.len(), ring.cost())?;
            let giant_product = ring.mul(&giant.x, &giant.z);
            for index in offsets.iter().map(|&offset| usize::from(offset) / 2) {
                // giant.x·baby.z − baby.x·giant.z, with one multiplication.
                let cross = ring.mul(&ring.sub(&giant.x, &babies[index].x), &ring.add(&giant.z, &babies[index].z));
                product = ring.mul(&product, &ring.add(&ring.sub(&cross, &giant_product), &products[index]));
            }
            let after = self.add(&next, &stride, &giant);
            giant = core::mem::replace(&mut next, after);
        }
        Ok(product)
    }
}

/// A divisor of `n` from the curve with the parameter `sigma` of at least 6. It may be 1 or `n`.
pub(super) fn divisor<R: Residues>(
    ring: &R,
    n: &Integer,
    sigma: u64,
    plan: &Plan,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    // These curves have an order that is a multiple of 12.
    let (u, v) = (Integer::from(sigma).pow(2) - 5, Integer::from(sigma) * 4);
    let (common, inverse) = gcd_and_s(&(u.pow(3) * &v * 16), n);
    if !common.is_one() {
        return Ok(common);
    }
    let curve = Curve { ring, constant: ring.encode(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse)) };
    let start = Point { x: ring.encode(&u.pow(3)), z: ring.encode(&v.pow(3)) };
    let point = curve.multiple(&start, &plan.multiplier, effort)?;
    let common = gcd(&ring.decode(&point.z), n);
    if common.is_one() { Ok(gcd(&ring.decode(&curve.second_stage(&point, plan, effort)?), n)) } else { Ok(common) }
}
