//! The primes of Z\[i\] and Z\[ω\], from the rational primes of the norm.
//!
//! With k = 4 for i and k = 3 for ω, a rational prime p stays prime if p ≡ −1 modulo k. Any other p
//! is the norm of the prime gcd(p, θ − r), where r is a root of θ's polynomial modulo p.

use alloc::{collections::BTreeMap, vec::Vec};
use core::cmp::Ordering;

use super::primality::is_prime;
use super::primes::{Powers, Primes, divide_out};
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::integer::Integer;
use crate::modular::mod_inverse;
use crate::quadratic::Point;
use crate::random::Random;
use crate::residue::Modulus;

/// In units of effort.
const GRACE: u64 = 1 << 24;

impl<const OMEGA: bool> Point<Integer, OMEGA> {
    /// The multiplicative order of θ.
    const ORDER: u64 = if OMEGA { 3 } else { 4 };

    fn stays_prime(p: &Integer) -> bool {
        p.rem_word(Self::ORDER) == Self::ORDER - 1
    }

    /// One of the canonical primes that divide a rational prime `p` which does not stay prime.
    fn prime_over(p: &Integer, effort: &mut Effort<'_>) -> Result<Self, Error> {
        // At least half of all bases give a root. For the p that divides k the exponent is 0, and 1 is the root.
        let (field, exponent, mut base) = (Modulus::new(p.clone())?, (p - 1) / Self::ORDER, Integer::ONE);
        loop {
            base += 1;
            let difference =
                Self { x: -field.residue(base.clone()).pow_with(&exponent, effort)?.value(), y: Integer::ONE };
            if p.divides(&difference.norm()) {
                return Self { x: p.clone(), y: Integer::ZERO }.gcd_with(&difference, effort);
            }
        }
    }

    /// Appends the primes over `p`, given how often it divides the content and the norm of the `primitive` part.
    fn push_primes_over(
        p: Integer,
        [in_norm, in_content]: [u64; 2],
        primitive: &Self,
        found: &mut Powers<Self>,
        effort: &mut Effort<'_>,
    ) -> Result<(), Error> {
        let rational = Self { x: p.clone(), y: Integer::ZERO };
        if Self::stays_prime(&p) {
            found.push((rational, in_content));
            return Ok(());
        }
        // Of a prime and its conjugate only one divides a primitive value.
        let prime = if in_norm > 0 { rational.gcd_with(primitive, effort)? } else { Self::prime_over(&p, effort)? };
        let conjugate = prime.clone().conj().canonical();
        if conjugate == prime {
            found.push((prime, in_norm + 2 * in_content));
        } else {
            found.push((prime, in_norm + in_content));
            found.extend((in_content > 0).then_some((conjugate, in_content)));
        }
        Ok(())
    }
}

impl<const OMEGA: bool> Primes for Point<Integer, OMEGA> {
    const CANONICAL_PRODUCTS: bool = false;

    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        let Self { x, y } = self.canonical();
        if y.is_zero() { Ok(Self::stays_prime(&x) && is_prime(&x, effort)?) } else { is_prime(&self.norm(), effort) }
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        // The rational part is factored by itself, since the norm would hold its square.
        let content = self.x.gcd_with(&self.y, effort)?;
        effort.spend(self.mod_mul_cost())?;
        let primitive = self.view().map(|coordinate| coordinate / &content);
        let parts = [primitive.norm(), content];
        let (mut rational, first) = (BTreeMap::<Integer, [u64; 2]>::new(), usize::from(parts[1] < parts[0]));
        let status = [first, 1 - first].into_iter().try_for_each(|side| {
            let mut powers = Vec::new();
            let status = parts[side].find_primes(&mut powers, effort);
            powers.into_iter().for_each(|(p, exponent)| rational.entry(p).or_default()[side] = exponent);
            status
        });
        // After giving up, a little more work keeps the primes that were found, with their whole exponents.
        let (gave_up, grace) = (status.is_err(), &mut Effort::with_limit(GRACE));
        let keep = rational.into_iter().try_for_each(|(p, mut exponents)| {
            if !gave_up {
                return Self::push_primes_over(p, exponents, &primitive, found, effort);
            }
            for side in 0..2 {
                exponents[side] = divide_out(&mut parts[side].clone(), &p, grace)?;
            }
            Self::push_primes_over(p, exponents, &primitive, found, grace)
        });
        status.and(keep)
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        (self.norm(), &self.x, &self.y).cmp(&(other.norm(), &other.x, &other.y))
    }

    fn residue_field(&self) -> (Integer, Integer) {
        (if self.y.is_zero() { self.x.clone() } else { self.norm() }, self.norm())
    }

    fn as_integer(&self, value: &Self) -> Option<Integer> {
        let (p, _) = self.residue_field();
        let integer = match mod_inverse(&self.y, &p) {
            // The prime x + yθ is zero, so θ is −x/y.
            Ok(inverse) => Some(&value.x - &value.y * &self.x * inverse),
            Err(_) => p.divides(&value.y).then(|| value.x.clone()),
        };
        integer.map(|integer| integer.div_rem(&p).1)
    }

    fn random_residue(&self, random: &mut Random) -> Self {
        let (p, _) = self.residue_field();
        Self { x: p.random_residue(random), y: p.random_residue(random) }.div_rem(self).1
    }

    fn words(&self) -> u64 {
        self.x.words().max(self.y.words())
    }

    fn mod_mul_cost(&self) -> u64 {
        12 * self.x.mod_mul_cost().max(self.y.mod_mul_cost())
    }
}
