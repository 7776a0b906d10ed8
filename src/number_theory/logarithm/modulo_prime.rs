//! Logarithms in the field modulo a prime, by Pohlig-Hellman. Each subgroup of a large prime order goes to index
//! calculus or to Pollard's rho, whichever is estimated to be cheaper.

use super::{cyclic, index, lift::residues, rho};
use crate::constructions::residue::Residue;
use crate::domain::context::modulo;
use crate::domain::facts::is_integer;
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::Congruence;
use crate::number_theory::factor::Primes;
use crate::rings::integer::{Integer, context::run_modulo_odd};

type Class = Result<Congruence<Integer>, Error>;
type Log = Result<Integer, Error>;

/// All logarithms of `target` to `base`, as a class modulo the order of the base. Both are units modulo `prime`.
pub(super) fn field_log<W: Primes>(base: &W, target: &W, prime: &W, effort: &mut Effort<'_>) -> Class {
    let (characteristic, field_size) = prime.residue_field();
    match (&prime.as_integer(base), &prime.as_integer(target)) {
        (Some(base), Some(target)) => of_integers([base, target, &characteristic], effort),
        // All powers of an element of the prime field lie in the prime field.
        (Some(_), None) => Err(Error::NoSolution),
        _ if const { is_integer::<W>() } => unreachable!("an integer is an integer"),
        _ => in_field([base, target, prime], &(field_size - 1), walk, effort),
    }
}

fn of_integers(operands @ [.., prime]: [&Integer; 3], effort: &mut Effort<'_>) -> Class {
    // Rho runs only for a large order, so the prime is odd, and the walk is compiled only for the odd moduli's
    // contexts.
    let walk: Walk<Integer> = |[base, target, prime], order, effort| {
        let job = modulo!(<Integer> |ring, base: &'a Integer, target: &'a Integer, order: &'a Integer, effort: &'a mut Effort<'e>| -> Log {
            rho::log(ring, &ring.encode(base), &ring.encode(target), order, effort)
        });
        run_modulo_odd(prime, job)
    };
    in_field(operands, &(prime - 1), walk, effort)
}

/// Runs Pollard's rho, given a base, a target, the prime and the order of the base. This is the only step that is
/// compiled for each context.
type Walk<T> = fn([&T; 3], &Integer, &mut Effort<'_>) -> Log;

fn walk<T: Primes>([base, target, prime]: [&T; 3], order: &Integer, effort: &mut Effort<'_>) -> Log {
    let job = modulo!(<T: Primes> |ring, base: &'a T, target: &'a T, order: &'a Integer, effort: &'a mut Effort<'e>| -> Log {
        rho::log(ring, &ring.encode(base), &ring.encode(target), order, effort)
    });
    T::run_modulo(prime, job)
}

/// The logarithms in a field with `units` units.
fn in_field<T: Primes>(
    [base, target, prime]: [&T; 3],
    units: &Integer,
    walk: Walk<T>,
    effort: &mut Effort<'_>,
) -> Class {
    let (group, [base, target]) = residues([base, target], prime, effort)?;
    let of_prime_order = |elements: [&Residue<T>; 2], order: &Integer, effort: &mut Effort<'_>| {
        let [base, target] = elements.map(Residue::value);
        // Index calculus refuses to start if it expects to cost more than four times the effort that is left.
        let most = rho::expected_cost(&group, order).min(effort.left().saturating_mul(4));
        // Index calculus requires that the square of the order does not divide the number of units.
        let is_simple = !(units / order).is_multiple_of(order);
        match is_simple.then(|| prime.factor_base(most)).flatten() {
            Some(factor_base) => index::log([&base, &target, prime], order, &factor_base, effort),
            None => walk([&base, &target, prime], order, effort),
        }
    };
    cyclic::log(&group, &base, &target, units, &of_prime_order, effort)
}
