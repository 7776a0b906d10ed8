//! The group of units modulo m: the order of an element, and a generator. Both come from factoring the size of the
//! group, and testing the powers that leave out one prime of it.

use alloc::vec::Vec;

use num_traits::One;

use super::factor::{Factorize, Primes, prime_powers};
use super::logarithm::{residues, subgroup_order};
use crate::domain::operands::{Divides, admit, check_modulus};
use crate::domain::power::raised;
use crate::domain::widening::Widening;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::lcm;
use crate::rings::integer::{Integer, types::IntegerType};

/// The least x ≥ 1 with `a^x ≡ 1` modulo `modulus`, within the default [`Effort`].
///
/// The work is factoring the modulus and the sizes of its unit groups.
///
/// ```
/// use euclidean_domain::{Error, multiplicative_order};
///
/// assert_eq!(multiplicative_order(&7, &360)?, 12);
/// assert_eq!(multiplicative_order(&6, &360), Err(Error::NotInvertible));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] unless `a` is a unit, [`Error::ZeroModulus`] or [`Error::GaveUp`]. Over Q,
/// [`Error::InvalidArgument`].
#[doc(alias = "znorder")]
pub fn multiplicative_order<T: Factorize>(a: &T, modulus: &T) -> Result<Integer, Error> {
    multiplicative_order_with(a, modulus, Effort::default())
}

/// [`multiplicative_order`] with your own limit or callback.
///
/// # Errors
/// Also [`Error::Cancelled`].
pub fn multiplicative_order_with<T: Factorize>(a: &T, modulus: &T, mut effort: Effort<'_>) -> Result<Integer, Error> {
    if const { !T::FACTS.has_finite_quotients } {
        return Err(Error::InvalidArgument("orders need finite quotients, which the polynomials over Q do not have"));
    }
    let ([a], [modulus]) = &admit(Divides::ByModuli, [a], [modulus])?;
    order(&*T::Widening::widen(a), &*T::Widening::widen(modulus), &mut effort)
}

fn order<W: Primes>(a: &W, modulus: &W, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    modulus.check_field(effort)?;
    let (_, [unit]) = residues([a], modulus, effort)?;
    if !a.gcd_with(modulus, effort)?.is_unit() {
        return Err(Error::NotInvertible);
    } else if unit.is_one() {
        return Ok(Integer::ONE);
    }
    let mut order = Integer::ONE;
    for (prime, exponent) in prime_powers(modulus, effort)? {
        let (characteristic, size) = prime.residue_field();
        let (field, [unit]) = residues([a], &prime, effort)?;
        let mut part = subgroup_order(&field, &unit, &unit, &(size - 1), effort)?.0;
        // The units that are 1 modulo the prime form a group whose order is a power of the characteristic.
        let (_, [unit]) = residues([a], &raised(&prime, exponent.into()), effort)?;
        let mut power = unit.pow_with(&part, effort)?;
        while !power.is_one() {
            power = power.pow_with(&characteristic, effort)?;
            part *= &characteristic;
        }
        order = lcm(&order, &part);
    }
    Ok(order)
}

/// The least g ≥ 0 whose powers are all units modulo `modulus`, within the default [`Effort`].
///
/// There is one for 1, 2, 4, a power of an odd prime p, and twice that. The work is factoring p − 1.
///
/// ```
/// use euclidean_domain::{Error, primitive_root};
///
/// assert_eq!(primitive_root(&998_244_353), Ok(3));
/// assert_eq!(primitive_root(&8), Err(Error::NoSolution));
/// ```
///
/// # Errors
/// [`Error::NoSolution`], [`Error::ZeroModulus`] or [`Error::GaveUp`].
#[doc(alias = "generator")]
pub fn primitive_root<T: IntegerType>(modulus: &T) -> Result<T, Error> {
    primitive_root_with(modulus, Effort::default())
}

/// [`primitive_root`] with your own limit or callback.
///
/// # Errors
/// Also [`Error::Cancelled`].
pub fn primitive_root_with<T: IntegerType>(modulus: &T, mut effort: Effort<'_>) -> Result<T, Error> {
    check_modulus(modulus)?;
    let (modulus, effort) = (modulus.to_integer().abs(), &mut effort);
    if modulus <= 4 {
        return T::from_integer(modulus - 1);
    }
    let odd = if modulus.is_even() { &modulus / 2 } else { modulus.clone() };
    // If n is a power of p, then p divides 2ⁿ − 2. Most other n are coprime to 2ⁿ − 2, and need not be factored.
    let (_, [two]) = residues([&Integer::from(2)], &odd, effort)?;
    if odd.is_even() || (two.pow_with(&odd, effort)? - &two).value().gcd_with(&odd, effort)?.is_one() {
        return Err(Error::NoSolution);
    }
    let [(prime, exponent)] = &prime_powers(&odd, effort)?[..] else { return Err(Error::NoSolution) };
    // A generator of the units modulo p² generates them modulo every higher power of p.
    let (ring, []) = residues([], &prime.pow(2.min(*exponent)), effort)?;
    let order = ring.value() / prime * (prime - 1);
    let divisors = prime_powers(&(prime - 1), effort)?.into_iter().map(|(divisor, _)| divisor);
    let cofactors: Vec<Integer> =
        divisors.chain((*exponent > 1).then(|| prime.clone())).map(|it| &order / it).collect();
    'candidates: for candidate in (2u64..).map(Integer::from) {
        if !candidate.gcd_with(&modulus, effort)?.is_one() {
            continue;
        }
        for cofactor in &cofactors {
            if ring.residue(candidate.clone()).pow_with(cofactor, effort)?.is_one() {
                continue 'candidates;
            }
        }
        return T::from_integer(candidate);
    }
    Err(Error::GaveUp)
}
