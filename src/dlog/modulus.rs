//! Logarithms modulo any element of a built-in domain.
//!
//! The part of the modulus that shares primes with the base decides only the first few powers. The
//! rest is split into prime powers. Modulo a prime the units are cyclic; from there the logarithm is
//! lifted by linear equations, which is right even where the units are not cyclic.

use alloc::vec::Vec;

use super::cyclic;
use crate::domain::{Wide, exact_quotient, mod_mul};
use crate::effort::Effort;
use crate::error::Error;
use crate::factor::{Factorize, Primes, divide_out, prime_powers};
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::integer::residues::{Monoid, Residues, WithResidues, with_residues};
use crate::modular::{Congruence, check_modulus, crt, mod_inverse};
use crate::word::power::power;

/// This many exponents are simply tried, so a tiny logarithm needs no factoring.
const TRIED_EXPONENTS: u64 = 32;

/// The least x ≥ 0 with `base^x ≡ target` modulo `modulus`, within the default [`Effort`].
///
/// The modulus may be composite, and the base need not be a unit. The work is factoring the modulus
/// and the sizes of its unit groups, and then about 1.3·√q multiplications for the largest prime q
/// in the order of the base. The default limit reaches a q of about 64 bits on integers. The answer
/// is verified.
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
    check_modulus(modulus)?;
    let [base, target, modulus] = [base, target, modulus].map(T::Wide::widen);
    least_log(&*base, &*target, &*modulus, &mut effort)
}

/// Multiplication of remainders. In the built-in domains each class has exactly one.
struct Modulo<'a, W> {
    modulus: &'a W,
    cost: u64,
}

impl<'a, W: Primes> Modulo<'a, W> {
    fn new(modulus: &'a W) -> Self {
        Self { modulus, cost: modulus.mod_mul_cost() }
    }

    fn reduce(&self, value: &W) -> W {
        value.div_rem(self.modulus).1
    }
}

impl<W: Primes> Monoid for Modulo<'_, W> {
    type Element = W;

    fn one(&self) -> W {
        self.reduce(&W::one())
    }

    fn mul(&self, a: &W, b: &W) -> W {
        mod_mul(a, b, self.modulus)
    }

    fn fingerprint(&self, element: &W) -> u64 {
        element.fingerprint()
    }

    fn cost(&self) -> u64 {
        self.cost
    }
}

fn least_log<W: Primes>(base: &W, target: &W, modulus: &W, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let ring = Modulo::new(modulus);
    let (base, target) = (ring.reduce(base), ring.reduce(target));
    // Try exponents until the powers are zero modulo all of the modulus that is not coprime to the base.
    let (mut coprime, mut power, mut tried) = (modulus.clone(), ring.one(), 0u64);
    let mut shared = base.clone();
    loop {
        if power == target {
            return Ok(tried.into());
        }
        effort.spend_each(4, ring.cost())?;
        shared = gcd(&shared, &coprime);
        if shared.is_one() && tried >= TRIED_EXPONENTS {
            break;
        }
        (coprime, power, tried) = (exact_quotient(&coprime, &shared), ring.mul(&power, &base), tried + 1);
    }
    if !exact_quotient(modulus, &coprime).divides(&target) || !gcd(&target, &coprime).is_one() {
        return Err(Error::NoSolution);
    }
    let mut system = Vec::new();
    for (prime, exponent) in prime_powers(&coprime, effort)? {
        let class = prime_power_log(&base, &target, &prime, exponent, effort)?;
        system.push((class.residue - tried, class.modulus));
    }
    // The least solution from `tried` on.
    let log = crt(system)?.residue + tried;
    assert!(ring.power(&base, &log, effort)? == target, "a logarithm failed its verification");
    Ok(log)
}

/// All logarithms of one unit to another modulo `prime^exponent`.
fn prime_power_log<W: Primes>(
    base: &W,
    target: &W,
    prime: &W,
    exponent: u32,
    effort: &mut Effort<'_>,
) -> Result<Congruence<Integer>, Error> {
    let (characteristic, field_size) = prime.residue_field();
    let order = field_size - 1;
    let Congruence { residue: mut log, modulus: mut order } = match (prime.as_integer(base), prime.as_integer(target)) {
        (Some(base), Some(target)) if characteristic > 2 => {
            with_residues(&characteristic, PrimeFieldLog { base, target, order: &characteristic - 1, effort })?
        }
        // The powers of an integer are integers.
        (Some(_), None) => return Err(Error::NoSolution),
        _ => {
            let field = Modulo::new(prime);
            cyclic::log(&field, &field.reduce(base), &field.reduce(target), &order, effort)?
        }
    };

    // What remains is step^k = rest, where both are 1 modulo the prime.
    let modulus = power(W::one(), prime, &[exponent.into()], |a, b| a.clone() * b.clone());
    let ring = Modulo::new(&modulus);
    let mut step = ring.power(&ring.reduce(base), &order, effort)?;
    let mut rest = ring.mul(target, &mod_inverse(&ring.power(&ring.reduce(base), &log, effort)?, &modulus)?);
    while step != ring.one() {
        // If step = 1 + u·πᵛ, then step^k ≡ 1 + k·u·πᵛ modulo πᵛ⁺¹. That fixes k modulo p.
        effort.spend_each(32, ring.cost())?;
        let mut u = step.clone() - W::one();
        divide_out(&mut u, prime);
        let (wanted, remainder) = (rest.clone() - W::one()).div_rem(&exact_quotient(&(step.clone() - W::one()), &u));
        let digit = prime.as_integer(&(wanted * mod_inverse(&u, prime)?)).filter(|_| remainder.is_zero());
        let digit = digit.ok_or(Error::NoSolution)?;
        rest = ring.mul(&rest, &mod_inverse(&ring.power(&step, &digit, effort)?, &modulus)?);
        step = ring.power(&step, &characteristic, effort)?;
        log += digit * &order;
        order *= &characteristic;
    }
    if rest == ring.one() { Ok(Congruence { residue: log, modulus: order }) } else { Err(Error::NoSolution) }
}

/// A logarithm modulo an odd rational prime, in Montgomery arithmetic.
struct PrimeFieldLog<'a, 'e> {
    base: Integer,
    target: Integer,
    order: Integer,
    effort: &'a mut Effort<'e>,
}

impl WithResidues for PrimeFieldLog<'_, '_> {
    type Output = Result<Congruence<Integer>, Error>;

    fn run<R: Residues>(self, ring: &R) -> Self::Output {
        cyclic::log(ring, &ring.encode(&self.base), &ring.encode(&self.target), &self.order, self.effort)
    }
}
