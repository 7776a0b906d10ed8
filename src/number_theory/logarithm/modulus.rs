//! Logarithms modulo any element of a built-in domain.
//!
//! The part of the modulus that shares primes with the base decides only the first few powers. Modulo
//! the rest, base and target are units.

use alloc::vec::Vec;

use num_traits::Zero;

use super::lift::{self, residues};
use super::{bounded, subgroup_order};
use crate::domain::operands::{Divides, admit};
use crate::domain::power::raised;
use crate::domain::widening::Widening;
use crate::effort::Effort;
use crate::error::Error;
use crate::number_theory::factor::{Factorize, Primes};
use crate::rings::integer::Integer;

/// This many exponents are simply tried, so a tiny logarithm needs no factoring.
const TRIED_EXPONENTS: u64 = 32;

/// The least x ≥ 0 with `base^x ≡ target` modulo `modulus`, within the default [`Effort`].
///
/// The modulus may be composite, and the base need not be a unit. The work is factoring the modulus
/// and the sizes of its unit groups, and then index calculus, or about 1.3·√q multiplications for the
/// largest prime q in the order of the base. The default limit reaches primes of 90 bits and GF(2⁸⁹); a q
/// of about 56 bits at four words and 42 bits at 2048 bits; and a logarithm below 2⁴⁰ whatever the order,
/// up to 4096 bits. The answer is verified.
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
    of_any_type([base, target, modulus], None, &mut effort)
}

/// [`discrete_log`] for an x that is known to be below `bound`, as in [`group_log_below`](crate::group_log_below).
///
/// ```
/// use euclidean_domain::{Error, Integer, discrete_log_below, mod_pow};
///
/// let (base, prime) = (Integer::from(3), (Integer::ONE << 521) - 1);
/// let target = mod_pow(&base, 123_456, &prime)?;
/// assert_eq!(discrete_log_below(&base, &target, &prime, 1_000_000)?, 123_456);
/// assert_eq!(discrete_log_below(&base, &target, &prime, 100_000), Err(Error::NoSolution));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// As [`discrete_log`]. [`Error::NoSolution`] says that no logarithm is below the bound.
pub fn discrete_log_below<T: Factorize>(
    base: &T,
    target: &T,
    modulus: &T,
    bound: impl Into<Integer>,
) -> Result<Integer, Error> {
    discrete_log_below_with(base, target, modulus, bound, Effort::default())
}

/// [`discrete_log_below`] with your own limit or callback.
///
/// # Errors
/// As [`discrete_log_below`], or [`Error::Cancelled`].
pub fn discrete_log_below_with<T: Factorize>(
    base: &T,
    target: &T,
    modulus: &T,
    bound: impl Into<Integer>,
    mut effort: Effort<'_>,
) -> Result<Integer, Error> {
    let bound = bound.into();
    Some(of_any_type([base, target, modulus], Some(&bound), &mut effort)?)
        .filter(|log| *log < bound)
        .ok_or(Error::NoSolution)
}

fn of_any_type<T: Factorize>(
    [base, target, modulus]: [&T; 3],
    below: Option<&Integer>,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let ([base, target], [modulus]) = &admit(Divides::ByModuli, [base, target], [modulus])?;
    let [base, target, modulus] = [base, target, modulus].map(|value| T::Widening::widen(value));
    modulus.check_field(effort)?;
    Primes::least_log([&*base, &*target, &*modulus], below, effort)
}

/// The least logarithm in a wide type. With a bound `below`, the search may stop there, but the caller must still
/// compare the result with it.
pub(crate) fn least_log_modulo<W: Primes>(
    [base, target, modulus]: [&W; 3],
    below: Option<&Integer>,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let (_, [mut power, factor, goal]) = residues([&W::one(), base, target], modulus, effort)?;
    for exponent in 0..TRIED_EXPONENTS {
        if power == goal {
            return Ok(exponent.into());
        }
        power = power.mul_with(&factor, effort)?;
    }
    let is_log = |log: &Integer, effort: &mut Effort<'_>| Ok::<bool, Error>(factor.pow_with(log, effort)? == goal);
    let (base, target) = (factor.value(), goal.value());

    // The gcd of base^x with the shared part grows with x until it is all of that part. So a target whose gcd is
    // smaller has only one candidate, the `first` exponent that reaches its gcd.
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
    // From `first` on, only the units modulo the rest matter.
    let (group, [base, target]) = residues([&base, &target], &coprime, effort)?;
    let target = if first.is_zero() { target } else { target * base.inverse()?.pow_with(&first, effort)? };
    let general = &mut |effort: &mut Effort<'_>| lift::log(&base, &target, &coprime, effort);
    let order = &mut |effort: &mut Effort<'_>| {
        // Where the units need not be cyclic, baby and giant steps take over.
        let (_, size) =
            coprime.test_prime(effort)?.then(|| coprime.canonical().residue_field()).ok_or(Error::GaveUp)?;
        Ok(subgroup_order(&group, &base, &target, &(size - 1), effort)?.0)
    };
    let log = match below {
        Some(bound) => bounded::below(&group, [&base, &target], &(bound - &first), [general, order], effort),
        None => bounded::small_or(&group, [&base, &target], general, effort),
    };
    Ok(log? + first)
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
    let (_, [mut power, base]) = residues([&W::one(), base], divisor, effort)?;
    let mut squares = Vec::from([base]);
    if power.is_zero() {
        return Ok(Integer::ZERO);
    }
    while let Some(last) = squares.last().filter(|last| !last.is_zero()) {
        squares.push(last.mul_with(last, effort)?);
    }
    // We find the greatest exponent whose power is not zero, one bit at a time.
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
