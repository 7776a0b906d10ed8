//! The primes of Z\[i\] and Z\[ω\], from the rational primes of the norm.
//!
//! With k = 4 for i and k = 3 for ω, a rational prime p stays prime if p ≡ −1 modulo k. Any other p
//! is the norm of the prime gcd(p, θ − r), where r is a root of θ's polynomial modulo p.

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_traits::Zero;

use super::Primes;
use super::primality::is_prime;
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::modular::{mod_inverse, mod_pow};
use crate::quadratic::Point;
use crate::word::random::fingerprint;

impl<const OMEGA: bool> Point<Integer, OMEGA> {
    /// The multiplicative order of θ.
    const ORDER: u64 = if OMEGA { 3 } else { 4 };

    fn stays_prime(p: &Integer) -> bool {
        p.rem_word(Self::ORDER) == Self::ORDER - 1
    }

    /// Appends the canonical primes that divide the rational prime `p`.
    fn push_primes_over(p: Integer, primes: &mut Vec<Self>) -> Result<(), Error> {
        let rational = Self { x: p.clone(), y: Integer::ZERO };
        if Self::stays_prime(&p) {
            primes.push(rational);
            return Ok(());
        }
        // At least half of all bases give a root. For the p that divides k the exponent is 0, and 1 is the root.
        for base in 2u64.. {
            let root = mod_pow(&Integer::from(base), (&p - 1) / Self::ORDER, &p)?;
            let difference = Self { x: -root, y: Integer::ONE };
            if p.divides(&difference.norm()) {
                let prime = gcd(&rational, &difference);
                primes.extend([prime.clone().conj().canonical(), prime]);
                break;
            }
        }
        Ok(())
    }
}

impl<const OMEGA: bool> Primes for Point<Integer, OMEGA> {
    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        let Self { x, y } = self.canonical();
        if y.is_zero() { Ok(Self::stays_prime(&x) && is_prime(&x, effort)?) } else { is_prime(&self.norm(), effort) }
    }

    fn find_primes(&self, primes: &mut Vec<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        // The rational part is factored by itself, since the norm would hold its square.
        let content = gcd(&self.x, &self.y);
        let mut parts = [self.view().map(|coordinate| coordinate / &content).norm(), content];
        parts.sort();
        let mut rational = Vec::new();
        let status = parts.iter().try_for_each(|part| part.find_primes(&mut rational, effort));
        rational.into_iter().try_for_each(|p| Self::push_primes_over(p, primes))?;
        status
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

    fn fingerprint(&self) -> u64 {
        fingerprint(self)
    }

    fn mod_mul_cost(&self) -> u64 {
        12 * self.x.mod_mul_cost().max(self.y.mod_mul_cost())
    }
}
