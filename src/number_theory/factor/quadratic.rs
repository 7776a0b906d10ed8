//! Factors in a quadratic ring Z\[θ\], by factoring the norm over Z.
//!
//! A rational prime p stays prime if the polynomial of θ has no root modulo p. If it has the root r,
//! then p is ± the norm of the prime gcd(p, θ − r).

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::primes::{Factored, Powers, Primes, divide_out, factor};
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::modular::mod_inverse;
use crate::number_theory::factor::integer::primality::is_prime;
use crate::number_theory::square_roots::modulo_prime::root_if_prime;
use crate::rings::gaussian::Point;
use crate::rings::integer::{Integer, kronecker::kronecker};
use crate::rings::quadratic::Surd;

/// After the effort has run out, this many more units may be spent to keep the primes that were found.
const GRACE: u64 = 1 << 24;

/// An element x + yθ of a quadratic ring.
pub trait QuadraticRing: EuclideanDomain<Norm = Integer> + core::fmt::Debug {
    fn coordinates(&self) -> [&Integer; 2];
    /// Makes x + yθ in the ring of `self`.
    fn like(&self, x: Integer, y: Integer) -> Self;
    /// The t and c for which θ² = tθ + c.
    fn polynomial(&self) -> [i32; 2];

    /// [`Primes::factored`], which a ring can restate so that it is compiled once, with this crate.
    fn factored_once(&self, effort: &mut Effort<'_>) -> Factored<Self> {
        factor(self, effort)
    }
}

impl<const OMEGA: bool> QuadraticRing for Point<Integer, OMEGA> {
    fn coordinates(&self) -> [&Integer; 2] {
        [&self.x, &self.y]
    }

    fn like(&self, x: Integer, y: Integer) -> Self {
        Self { x, y }
    }

    fn polynomial(&self) -> [i32; 2] {
        [-i32::from(OMEGA), -1]
    }
}

impl QuadraticRing for Surd {
    fn coordinates(&self) -> [&Integer; 2] {
        [&self.a, &self.b]
    }

    fn like(&self, x: Integer, y: Integer) -> Self {
        self.ring.surd(x, y)
    }

    fn polynomial(&self) -> [i32; 2] {
        [self.ring.has_halves().into(), self.ring.constant()]
    }

    fn factored_once(&self, effort: &mut Effort<'_>) -> Factored<Self> {
        factor(self, effort)
    }
}

fn stays_prime([t, c]: [i32; 2], p: &Integer) -> bool {
    kronecker(t * t + 4 * c, p) == -1
}

/// A root of θ's polynomial modulo a prime that does not stay prime.
fn root_modulo([t, c]: [i32; 2], p: &Integer, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    if *p == 2 {
        return Ok(c.into());
    }
    let discriminant = Integer::from(t * t + 4 * c).rem_euclid(p);
    let twice = root_if_prime(&discriminant, p, effort)?.ok_or(Error::GaveUp)? + t;
    Ok(if twice.bit(0) { twice + p } else { twice } >> 1)
}

/// Appends the primes that divide `p`. The exponents are those of `p` in the norm of the `primitive` part and in the
/// content, which is the gcd of the coordinates.
fn push_primes_over<Q: QuadraticRing>(
    p: Integer,
    [in_norm, in_content]: [u64; 2],
    primitive: &Q,
    found: &mut Powers<Q>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let (rational, polynomial) = (primitive.like(p.clone(), Integer::ZERO), primitive.polynomial());
    if stays_prime(polynomial, &p) {
        found.push((rational, in_content));
        return Ok(());
    }
    // Of a prime and its conjugate only one divides a primitive value.
    let multiple = if in_norm > 0 {
        primitive.clone()
    } else {
        primitive.like(-root_modulo(polynomial, &p, effort)?, Integer::ONE)
    };
    let prime = rational.gcd_with(&multiple, effort)?;
    let [x, y] = prime.coordinates();
    let conjugate = prime.like(x + y * polynomial[0], -y).canonical();
    if conjugate == prime {
        found.push((prime, in_norm + 2 * in_content));
    } else {
        found.push((prime, in_norm + in_content));
        found.extend((in_content > 0).then_some((conjugate, in_content)));
    }
    Ok(())
}

impl<Q: QuadraticRing> Primes for Q {
    const CANONICAL_PRODUCTS: bool = false;

    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        match self.canonical().coordinates() {
            [x, y] if y.is_zero() => Ok(stays_prime(self.polynomial(), x) && is_prime(x, effort)?),
            _ => is_prime(&self.norm(), effort),
        }
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        // The content is factored by itself, since the norm would hold its square.
        let [x, y] = self.coordinates();
        let content = x.gcd_with(y, effort)?;
        effort.spend(self.mod_mul_cost())?;
        let primitive = self.like(x / &content, y / &content);
        let parts = [primitive.norm(), content];
        let (mut rational, first) = (Vec::<(Integer, [u64; 2])>::new(), usize::from(parts[1] < parts[0]));
        let status = [first, 1 - first].into_iter().try_for_each(|side| {
            let mut powers = Vec::new();
            let status = parts[side].find_primes(&mut powers, effort);
            for (p, exponent) in powers {
                let place = rational.partition_point(|(known, _)| *known < p);
                if rational.get(place).is_none_or(|(known, _)| *known != p) {
                    rational.insert(place, (p, [0, 0]));
                }
                rational[place].1[side] = exponent;
            }
            status
        });
        // After giving up, a little more work keeps the primes that were found, with their whole exponents.
        let (gave_up, grace) = (status.is_err(), &mut Effort::with_limit(GRACE));
        let keep = rational.into_iter().try_for_each(|(p, mut exponents)| {
            if !gave_up {
                return push_primes_over(p, exponents, &primitive, found, effort);
            }
            for side in 0..2 {
                exponents[side] = divide_out(&mut parts[side].clone(), &p, grace)?;
            }
            push_primes_over(p, exponents, &primitive, found, grace)
        });
        status.and(keep)
    }

    fn factored(&self, effort: &mut Effort<'_>) -> Factored<Self> {
        self.factored_once(effort)
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        (self.norm(), self.coordinates()).cmp(&(other.norm(), other.coordinates()))
    }

    fn residue_field(&self) -> (Integer, Integer) {
        let [x, y] = self.coordinates();
        (if y.is_zero() { x.clone() } else { self.norm() }, self.norm())
    }

    fn as_integer(&self, value: &Self) -> Option<Integer> {
        let ((p, _), [x, y], [u, v]) = (self.residue_field(), self.coordinates(), value.coordinates());
        let integer = match mod_inverse(y, &p) {
            // The prime x + yθ is zero, so θ is −x/y.
            Ok(inverse) => Some(u - v * x * inverse),
            Err(_) => p.divides(v).then(|| u.clone()),
        };
        integer.map(|integer| integer.div_rem(&p).1)
    }

    fn random_residue(&self, random: &mut Random) -> Self {
        let (p, _) = self.residue_field();
        self.like(p.random_residue(random), p.random_residue(random)).div_rem(self).1
    }

    fn words(&self) -> u64 {
        let [x, y] = self.coordinates();
        x.words().max(y.words())
    }

    fn mod_mul_cost(&self) -> u64 {
        let [x, y] = self.coordinates();
        12 * x.mod_mul_cost().max(y.mod_mul_cost())
    }
}
