//! Pohlig-Hellman: a logarithm in a cyclic group from logarithms in its subgroups of prime order.

use alloc::vec::Vec;

use super::{Powers, bounded::least_below};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::modular::{Congruence, crt};
use crate::number_theory::factor::prime_powers;
use crate::rings::integer::Integer;

/// Prime orders of up to this many bits use a table, of at most 4096 entries, and save setting up a walk.
const TABLE_BITS: usize = 24;

/// Finds the logarithm for a base of a large prime order, given the base, a target and that order.
pub(super) type OfPrimeOrder<'a, E> = &'a dyn Fn([&E; 2], &Integer, &mut Effort<'_>) -> Result<Integer, Error>;

/// The order of `base` and its prime powers, from a `multiple` of it.
///
/// The order of every power of the base divides that of the base, and in a cyclic group no other element's does. A
/// `target` that fails this test is [`Error::NoSolution`].
pub(crate) fn subgroup_order<M: Monoid>(
    group: &M,
    base: &M::Element,
    target: &M::Element,
    multiple: &Integer,
    effort: &mut Effort<'_>,
) -> Result<(Integer, Vec<(Integer, u32)>), Error> {
    let one = group.one();
    let (mut factors, mut order) = (prime_powers(multiple, effort)?, multiple.clone());
    for (prime, exponent) in &mut factors {
        while *exponent > 0 && group.power(base, &(&order / &*prime), effort)? == one {
            order /= &*prime;
            *exponent -= 1;
        }
    }
    if group.power(target, &order, effort)? == one { Ok((order, factors)) } else { Err(Error::NoSolution) }
}

/// All x with `base^x = target`, as a class modulo the order of `base`, which divides `multiple`.
pub(super) fn log<M: Monoid>(
    group: &M,
    base: &M::Element,
    target: &M::Element,
    multiple: &Integer,
    search: OfPrimeOrder<'_, M::Element>,
    effort: &mut Effort<'_>,
) -> Result<Congruence<Integer>, Error> {
    let (order, factors) = subgroup_order(group, base, target, multiple, effort)?;
    let mut system = Vec::new();
    // The largest prime goes first, so that a hopeless search ends early.
    for (prime, exponent) in factors.into_iter().rev() {
        let modulus = prime.pow(exponent);
        let cofactor = &order / &modulus;
        let (base, target) = (group.power(base, &cofactor, effort)?, group.power(target, &cofactor, effort)?);
        system.push((prime_power_log(group, [&base, &target], &prime, exponent, search, effort)?, modulus));
    }
    let solution = crt(system)?;
    if group.power(base, &solution.residue, effort)? == *target { Ok(solution) } else { Err(BROKEN_GROUP) }
}

const BROKEN_GROUP: Error = Error::InvalidArgument("the operation does not obey the laws of a group");

/// The logarithm to a base of order `prime^exponent`: first the low half of its digits, then the high half.
fn prime_power_log<M: Monoid>(
    group: &M,
    [base, target]: [&M::Element; 2],
    prime: &Integer,
    exponent: u32,
    search: OfPrimeOrder<'_, M::Element>,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    if exponent == 0 {
        return Ok(Integer::ZERO);
    } else if exponent == 1 {
        if prime.bits() > TABLE_BITS {
            return search([base, target], prime, effort);
        }
        return least_below(group, base, target, prime, effort)?.ok_or(Error::NoSolution);
    }
    let (low_digits, high_digits) = (exponent / 2, exponent - exponent / 2);
    let (low_modulus, high_modulus) = (prime.pow(low_digits), prime.pow(high_digits));
    let (low_base, low_target) =
        (group.power(base, &high_modulus, effort)?, group.power(target, &high_modulus, effort)?);
    let low = prime_power_log(group, [&low_base, &low_target], prime, low_digits, search, effort)?;
    let rest = group.mul(target, &group.power(base, &(&low_modulus * high_modulus - &low), effort)?);
    let high =
        prime_power_log(group, [&group.power(base, &low_modulus, effort)?, &rest], prime, high_digits, search, effort)?;
    Ok(low + high * low_modulus)
}
