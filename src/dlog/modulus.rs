//! Logarithms modulo any element of a built-in domain.
//!
//! The part of the modulus that shares primes with the base decides only the first few powers. The
//! rest is split into prime powers. Modulo a prime the units are cyclic; from there the logarithm is
//! lifted by linear equations, which is right even where the units are not cyclic.

use alloc::vec::Vec;

use num_traits::{One, Zero};

use super::cyclic;
use crate::domain::constants::{bound, check_modulus};
use crate::domain::widening::Widening;
use crate::domain::{EuclideanDomain, context::ContextJob, context::modulo, power::raised};
use crate::effort::Effort;
use crate::error::Error;
use crate::factor::{Factorize, Primes, divide_out, prime_powers};
use crate::integer::{Integer, context::run_modulo_odd};
use crate::modular::{Congruence, crt, mod_inverse};
use crate::residue::{Modulus, Residue};

type Class = Result<Congruence<Integer>, Error>;

/// This many exponents are simply tried, so a tiny logarithm needs no factoring.
const TRIED_EXPONENTS: u64 = 32;

/// The least x ≥ 0 with `base^x ≡ target` modulo `modulus`, within the default [`Effort`].
///
/// The modulus may be composite, and the base need not be a unit. The work is factoring the modulus
/// and the sizes of its unit groups, and then about 1.3·√q multiplications for the largest prime q
/// in the order of the base. On integers the default limit reaches a q of about 64 bits modulo a prime
/// of one word, 56 bits at four words and 42 bits at 2048 bits. The answer is verified.
///
/// ```
/// use euclidean_domain::{Error, discrete_log};
///
/// assert_eq!(discrete_log(&5, &8, &23)?, 6);
/// assert_eq!(discrete_log(&2, &4, &6)?, 2);
/// assert_eq!(discrete_log(&2, &3, &7), Err(Error::NoSolution));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`Error::NoSolution`] only when that is proven, [`Error::GaveUp`] or [`Error::ZeroModulus`].
pub fn discrete_log<T: Factorize>(base: &T, target: &T, modulus: &T) -> Result<Integer, Error> {
    discrete_log_with(base, target, modulus, Effort::default())
}

/// [`discrete_log`] with your own limit or callback.
///
/// ```
/// use euclidean_domain::{Effort, Error, discrete_log_with};
///
/// let safe_prime = 4_611_686_018_427_394_499i64;
/// assert_eq!(discrete_log_with(&2, &3, &safe_prime, Effort::with_limit(1_000_000)), Err(Error::GaveUp));
/// ```
///
/// # Errors
/// As [`discrete_log`], or [`Error::Cancelled`].
pub fn discrete_log_with<T: Factorize>(
    base: &T,
    target: &T,
    modulus: &T,
    mut effort: Effort<'_>,
) -> Result<Integer, Error> {
    let [base, target, modulus] = &bound([base, target, modulus]);
    check_modulus::<T>(modulus)?;
    let [base, target, modulus] = [base, target, modulus].map(|value| T::Widening::widen(value));
    modulus.check_field(&mut effort)?;
    least_log(&*base, &*target, &*modulus, &mut effort)
}

/// `values` modulo a nonzero `modulus`, paid for with effort.
fn residues<W: Primes, const N: usize>(
    values: [&W; N],
    modulus: &W,
    effort: &mut Effort<'_>,
) -> Result<[Residue<W>; N], Error> {
    effort.spend(modulus.mod_mul_cost() + values.iter().map(|value| value.division_cost(modulus)).sum::<u64>())?;
    let modulus = Modulus::new(modulus.clone())?;
    Ok(values.map(|value| modulus.residue(value.clone())))
}

fn least_log<W: Primes>(base: &W, target: &W, modulus: &W, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let [mut power, factor, goal] = residues([&W::one(), base, target], modulus, effort)?;
    for exponent in 0..TRIED_EXPONENTS {
        if power == goal {
            return Ok(exponent.into());
        }
        power = power.mul_with(&factor, effort)?;
    }
    let is_log = |log: &Integer, effort: &mut Effort<'_>| Ok::<bool, Error>(factor.pow_with(log, effort)? == goal);
    let (base, target) = (factor.value(), goal.value());

    // Until the powers vanish modulo the shared part, their gcds with it grow, and so tell them apart.
    let shared = shared_part(&base, modulus, effort)?;
    let reached = target.gcd_with(&shared, effort)?;
    let first = least_multiple_power(&base, &reached, effort)?;
    if reached != shared {
        return if is_log(&first, effort)? { Ok(first) } else { Err(Error::NoSolution) };
    }
    let coprime = modulus.div_rem_with(&shared, effort)?.0;
    if !target.gcd_with(&coprime, effort)?.is_one() {
        return Err(Error::NoSolution);
    }
    let mut lifts = Vec::new();
    for (prime, exponent) in prime_powers(&coprime, effort)? {
        lifts.push(Lift::new(&base, &target, prime, exponent, effort)?);
    }
    // Every logarithm is in all the classes so far. So if their least member is one, no more digits are needed.
    for round in 0.. {
        let log =
            crt(lifts.iter().map(|lift| (&lift.class.residue - &first, lift.class.modulus.clone())))?.residue + &first;
        if is_log(&log, effort)? {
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

/// The largest divisor of `modulus` whose primes all divide `base`.
fn shared_part<W: Primes>(base: &W, modulus: &W, effort: &mut Effort<'_>) -> Result<W, Error> {
    let mut shared = modulus.gcd_with(base, effort)?;
    loop {
        let next = modulus.gcd_with(&raised(&shared, 2), effort)?;
        if next == shared {
            return Ok(shared);
        }
        shared = next;
    }
}

/// The least x for which `divisor` divides `base^x`. There must be one.
fn least_multiple_power<W: Primes>(base: &W, divisor: &W, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let [mut power, base] = residues([&W::one(), base], divisor, effort)?;
    let mut squares = Vec::from([base]);
    if power.is_zero() {
        return Ok(Integer::ZERO);
    }
    while let Some(last) = squares.last().filter(|last| !last.is_zero()) {
        squares.push(last.mul_with(last, effort)?);
    }
    // The greatest exponent whose power is not zero, one bit at a time.
    let mut exponent = Integer::ZERO;
    for square in squares.iter().rev() {
        let next = power.mul_with(square, effort)?;
        exponent = exponent * 2 + u8::from(!next.is_zero());
        if !next.is_zero() {
            power = next;
        }
    }
    Ok(exponent + 1)
}

/// The logarithms of one unit to another modulo a prime power, known to more and more digits.
struct Lift<W> {
    prime: W,
    target: Residue<W>,
    /// A class that holds them all.
    class: Congruence<Integer>,
    /// The base to the residue and to the modulus of the class.
    reached: Residue<W>,
    step: Residue<W>,
    /// A power of the prime that divides `step` − 1.
    level: W,
}

impl<W: Primes> Lift<W> {
    fn new(base: &W, target: &W, prime: W, exponent: u32, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let [base, target] = residues([base, target], &raised(&prime, exponent.into()), effort)?;
        let class = field_log(&base.value(), &target.value(), &prime, effort)?;
        let (reached, step) = (base.pow_with(&class.residue, effort)?, base.pow_with(&class.modulus, effort)?);
        Ok(Self { prime, target, class, reached, step, level: W::one() })
    }

    /// Finds up to `digits` more digits in base p, and says whether there were any.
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
            let slope = u.div_rem_with(prime, effort)?.1 * self.reached.value().div_rem_with(prime, effort)?.1;
            let digit = prime.as_integer(&(wanted * mod_inverse(&slope, prime)?)).filter(|_| remainder.is_zero());
            let digit = digit.ok_or(Error::NoSolution)?;
            self.reached = self.reached.mul_with(&self.step.pow_with(&digit, effort)?, effort)?;
            self.step = self.step.pow_with(&characteristic, effort)?;
            self.class.residue += digit * &self.class.modulus;
            self.class.modulus *= &characteristic;
        }
        Ok(true)
    }
}

/// All logarithms of one unit to another modulo a prime.
fn field_log<W: Primes>(
    base: &W,
    target: &W,
    prime: &W,
    effort: &mut Effort<'_>,
) -> Result<Congruence<Integer>, Error> {
    let (characteristic, field_size) = prime.residue_field();
    match (&prime.as_integer(base), &prime.as_integer(target)) {
        (Some(base), Some(target)) if characteristic > 2 => {
            run_modulo_odd(&characteristic, cyclic_log(base, target, &(&characteristic - 1), effort))
        }
        // The powers of an integer are integers.
        (Some(_), None) => Err(Error::NoSolution),
        _ => W::run_modulo(prime, cyclic_log(base, target, &(field_size - 1), effort)),
    }
}

/// The job of a logarithm in a field with `order` units.
fn cyclic_log<'a, T: EuclideanDomain>(
    base: &'a T,
    target: &'a T,
    order: &'a Integer,
    effort: &'a mut Effort<'_>,
) -> impl ContextJob<T, Output = Class> {
    modulo!(<T: EuclideanDomain> |ring, base: &'a T, target: &'a T, order: &'a Integer, effort: &'a mut Effort<'e>| -> Class {
        cyclic::log(ring, &ring.encode(base), &ring.encode(target), order, effort)
    })
}
