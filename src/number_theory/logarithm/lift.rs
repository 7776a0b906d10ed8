//! The logarithm of a unit to a base that is a unit, modulo a product of prime powers.
//!
//! Modulo each prime the units form a cyclic group, where Pohlig-Hellman applies. The logarithm is lifted to the prime
//! power one digit at a time, each by a linear equation, which is right even where the units are not cyclic. The
//! Chinese remainder theorem joins the primes.

use alloc::vec::Vec;

use num_traits::One;

use super::modulo_prime::field_log;
use crate::constructions::residue::{Modulus, Residue};
use crate::domain::power::raised;
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::{Congruence, crt, mod_inverse};
use crate::number_theory::factor::{Primes, divide_out, prime_powers};
use crate::rings::integer::Integer;

/// Prepares a nonzero `modulus` and reduces the `values` by it, and charges the effort for both.
pub(crate) fn residues<W: Primes, const N: usize>(
    values: [&W; N],
    modulus: &W,
    effort: &mut Effort<'_>,
) -> Result<(Modulus<W>, [Residue<W>; N]), Error> {
    effort.spend(modulus.mod_mul_cost() + values.iter().map(|value| value.division_cost(modulus)).sum::<u64>())?;
    let modulus = Modulus::new(modulus.clone())?;
    let residues = values.map(|value| modulus.residue(value.clone()));
    Ok((modulus, residues))
}

/// The least x ≥ 0 with `base^x = target`, for two units modulo `modulus`.
pub(super) fn log<W: Primes>(
    base: &Residue<W>,
    target: &Residue<W>,
    modulus: &W,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let mut lifts = Vec::new();
    for (prime, exponent) in prime_powers(modulus, effort)? {
        lifts.push(Lift::new(&base.value(), &target.value(), prime, exponent, effort)?);
    }
    // Every logarithm is in all the classes so far. So if their least member is one, no more digits are needed.
    for round in 0.. {
        let log = crt(lifts.iter().map(|lift| (lift.class.residue.clone(), lift.class.modulus.clone())))?.residue;
        if base.pow_with(&log, effort)? == *target {
            return Ok(log);
        }
        let mut has_advanced = false;
        for lift in &mut lifts {
            has_advanced |= lift.advance(1 << round, effort)?;
        }
        assert!(has_advanced, "a logarithm failed its verification");
    }
    unreachable!("the digits run out")
}

/// The logarithms of one unit to another modulo a prime power, known to more and more digits.
struct Lift<W> {
    prime: W,
    target: Residue<W>,
    /// A residue class that holds all the logarithms.
    class: Congruence<Integer>,
    /// The base raised to `class.residue`.
    reached: Residue<W>,
    /// The base raised to `class.modulus`.
    step: Residue<W>,
    /// A power of the prime that divides `step` − 1.
    level: W,
}

impl<W: Primes> Lift<W> {
    fn new(base: &W, target: &W, prime: W, exponent: u32, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (_, [base, target]) = residues([base, target], &raised(&prime, exponent.into()), effort)?;
        let class = field_log(&base.value(), &target.value(), &prime, effort)?;
        let (reached, step) = (base.pow_with(&class.residue, effort)?, base.pow_with(&class.modulus, effort)?);
        Ok(Self { prime, target, class, reached, step, level: W::one() })
    }

    /// Finds up to `digits` more digits in base p, the characteristic modulo the prime. Returns whether there were any.
    fn advance(&mut self, digits: u64, effort: &mut Effort<'_>) -> Result<bool, Error> {
        let (prime, (characteristic, _)) = (&self.prime, self.prime.residue_field());
        for found in 0..digits {
            if self.step.is_one() {
                return if self.reached == self.target { Ok(found > 0) } else { Err(Error::NoSolution) };
            }
            // If step = 1 + u·πᵛ, then step^k ≡ 1 + k·u·πᵛ modulo πᵛ⁺¹. That fixes k modulo p.
            let mut u = (self.step.value() - W::one()).div_rem_with(&self.level, effort)?.0;
            self.level = self.level.clone() * raised(prime, divide_out(&mut u, prime, effort)?);
            let (wanted, remainder) = (&self.target - &self.reached).value().div_rem_with(&self.level, effort)?;
            effort.spend_each(20, prime.mod_mul_cost())?;
            let derivative = u.div_rem_with(prime, effort)?.1 * self.reached.value().div_rem_with(prime, effort)?.1;
            let digit = prime.as_integer(&(wanted * mod_inverse(&derivative, prime)?)).filter(|_| remainder.is_zero());
            let digit = digit.ok_or(Error::NoSolution)?;
            self.reached = self.reached.mul_with(&self.step.pow_with(&digit, effort)?, effort)?;
            self.step = self.step.pow_with(&characteristic, effort)?;
            self.class.residue += digit * &self.class.modulus;
            self.class.modulus *= &characteristic;
        }
        Ok(true)
    }
}
