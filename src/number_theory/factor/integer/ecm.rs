//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters, in two stages.

use alloc::{vec, vec::Vec};

use crate::domain::context::Context;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::{gcd, gcd_and_s};
use crate::machine::small_primes::primes_up_to;
use crate::machine::word::limbs::bit;
use crate::rings::integer::Integer;

/// The second bound is this multiple of the first. The second stage then has fewer multiplications than the first.
const SECOND_STAGE_RATIO: usize = 80;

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
        let multiplier = product(first.iter().map(|&prime| prime.pow(bound.ilog(prime)).into()));
        Ok(Self { multiplier, giant_step, pairs })
    }
}

/// A point by its x-coordinate x/z, which it shares with its negative.
#[derive(Clone)]
struct Point<E> {
    x: E,
    z: E,
}

struct Curve<'a, R: Context<Integer>> {
    ring: &'a R,
    /// (A + 2)/4 for the curve B·y² = x³ + A·x² + x.
    constant: R::Element,
}

impl<R: Context<Integer>> Curve<'_, R> {
    fn double(&self, p: &Point<R::Element>) -> Point<R::Element> {
        let ring = self.ring;
        let (sum, difference) = (ring.add(&p.x, &p.z), ring.sub(&p.x, &p.z));
        let (sum, difference) = (ring.mul(&sum, &sum), ring.mul(&difference, &difference));
        let four_xz = ring.sub(&sum, &difference);
        let z = ring.mul(&four_xz, &ring.add(&difference, &ring.mul(&self.constant, &four_xz)));
        Point { x: ring.mul(&sum, &difference), z }
    }

    /// The sum p + q up to scaling: its x must still be multiplied by the z of p − q, and its z by the x of p − q.
    fn unscaled_sum(&self, p: &Point<R::Element>, q: &Point<R::Element>) -> Point<R::Element> {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        let (x, z) = (ring.add(&first, &second), ring.sub(&first, &second));
        Point { x: ring.mul(&x, &x), z: ring.mul(&z, &z) }
    }

    /// `first`, `second`, and more points at the same spacing `step`, `count` in all.
    fn progression(
        &self,
        [first, second]: [Point<R::Element>; 2],
        step: &Point<R::Element>,
        count: usize,
        effort: &mut Effort<'_>,
    ) -> Result<Vec<Point<R::Element>>, Error> {
        let mut points = vec![first, second];
        for index in 2..count {
            effort.spend_each(8, self.ring.cost())?;
            let (Point { x, z }, difference) = (self.unscaled_sum(&points[index - 1], step), &points[index - 2]);
            points.push(Point { x: self.ring.mul(&difference.z, &x), z: self.ring.mul(&difference.x, &z) });
        }
        Ok(points)
    }

    /// A positive multiple of the point with the coordinate `x`, by Montgomery's ladder.
    fn multiple(&self, x: &R::Element, k: &Integer, effort: &mut Effort<'_>) -> Result<Point<R::Element>, Error> {
        let (start, limbs) = (Point { x: x.clone(), z: self.ring.one() }, k.limbs());
        let mut ladder = [start.clone(), self.double(&start)];
        for index in (0..k.bits() - 1).rev() {
            effort.spend_each(12, self.ring.cost())?;
            // Indexing instead of branching, since the bits are unpredictable.
            let side = usize::from(bit(limbs, index));
            let sum = self.unscaled_sum(&ladder[0], &ladder[1]);
            ladder[side] = self.double(&ladder[side]);
            ladder[1 - side] = Point { z: self.ring.mul(x, &sum.z), ..sum };
        }
        let [multiple, _] = ladder;
        Ok(multiple)
    }

    /// Computes x/z for all points with one inversion (Montgomery's trick), or the divisor of `n` that prevents it.
    fn coordinates(
        &self,
        points: &[Point<R::Element>],
        n: &Integer,
        effort: &mut Effort<'_>,
    ) -> Result<Result<Vec<R::Element>, Integer>, Error> {
        let ring = self.ring;
        let mut product = ring.one();
        let mut values = Vec::with_capacity(points.len());
        for point in points {
            effort.spend_each(2, ring.cost())?;
            values.push(ring.mul(&point.x, &product));
            product = ring.mul(&product, &point.z);
        }
        let mut inverse = match inverse_or_divisor(&ring.decode(&product), n) {
            Ok(inverse) => ring.encode(&inverse),
            Err(divisor) => return Ok(Err(divisor)),
        };
        for (value, point) in values.iter_mut().zip(points).rev() {
            effort.spend_each(2, ring.cost())?;
            (*value, inverse) = (ring.mul(value, &inverse), ring.mul(&inverse, &point.z));
        }
        Ok(Ok(values))
    }

    /// Finds each prime of `n` modulo which the order of `p` is a prime of the plan.
    fn second_stage(
        &self,
        p: &Point<R::Element>,
        n: &Integer,
        plan: &Plan,
        effort: &mut Effort<'_>,
    ) -> Result<Integer, Error> {
        let (ring, baby_count) = (self.ring, plan.giant_step / 4 + 2);
        // The babies are −p, p, 3p, …, so j·p has the index ⌈j/2⌉. The last is half a giant step.
        let mut points = self.progression([p.clone(), p.clone()], &self.double(p), baby_count, effort)?;
        let stride = self.double(&points[baby_count - 1]);
        points.extend(self.progression([stride.clone(), self.double(&stride)], &stride, plan.pairs.len(), effort)?);
        let coordinates = match self.coordinates(&points, n, effort)? {
            Ok(coordinates) => coordinates,
            Err(divisor) => return Ok(divisor),
        };
        let (babies, giants) = coordinates.split_at(baby_count);
        // Two products in turn, so that one multiplication need not wait for the other.
        let (mut product, mut other) = (ring.one(), ring.one());
        for (giant, offsets) in giants.iter().zip(&plan.pairs) {
            effort.spend_each(offsets.len(), ring.cost())?;
            for &offset in offsets {
                (product, other) =
                    (other, ring.mul(&product, &ring.sub(giant, &babies[usize::from(offset).div_ceil(2)])));
            }
        }
        Ok(gcd(&ring.decode(&ring.mul(&product, &other)), n))
    }
}

fn inverse_or_divisor(value: &Integer, n: &Integer) -> Result<Integer, Integer> {
    let (common, inverse) = gcd_and_s(value, n);
    if common.is_one() { Ok(inverse) } else { Err(common) }
}

/// The constant of a curve whose order is a multiple of 12, and the x of a point on it.
fn suyama(sigma: u64, n: &Integer) -> Result<[Integer; 2], Integer> {
    let (u, v) = (Integer::from(sigma).pow(2) - 5, Integer::from(sigma) * 4);
    let (curve_denominator, start_denominator) = (u.pow(3) * &v * 16, v.pow(3));
    let inverse = inverse_or_divisor(&(&curve_denominator * &start_denominator), n)?;
    Ok([(&v - &u).pow(3) * (&u * 3 + &v) * start_denominator * &inverse, u.pow(3) * curve_denominator * inverse])
}

/// A divisor of `n` from the curve with the parameter `sigma` of at least 6. It may be 1 or `n`.
pub(super) fn divisor<R: Context<Integer>>(
    ring: &R,
    n: &Integer,
    sigma: u64,
    plan: &Plan,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let [constant, start] = match suyama(sigma, n) {
        Ok(parameters) => parameters,
        Err(divisor) => return Ok(divisor),
    };
    let curve = Curve { ring, constant: ring.encode(&constant) };
    let point = curve.multiple(&ring.encode(&start), &plan.multiplier, effort)?;
    let common = gcd(&ring.decode(&point.z), n);
    if common.is_one() { curve.second_stage(&point, n, plan, effort) } else { Ok(common) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::context::modulo;
    use crate::rings::integer::context::run_modulo_odd;

    const SMALL_PRIME: u32 = 100_003;

    /// A twelfth of each order is below the second bound, so only a high prime power can escape.
    #[test]
    fn the_two_stages_together_find_a_small_prime_on_nearly_every_curve() {
        let n = &(Integer::from(SMALL_PRIME) * ((1u64 << 61) - 1));
        let successes = modulo!(<Integer> |ring, n: &'a Integer| -> usize {
            let effort = &mut Effort::unlimited();
            let plan = Plan::new(150, effort).unwrap();
            (6..106).filter(|&sigma| divisor(ring, n, sigma, &plan, effort).unwrap() == SMALL_PRIME).count()
        });
        assert!(run_modulo_odd(n, successes) >= 95);
    }
}
