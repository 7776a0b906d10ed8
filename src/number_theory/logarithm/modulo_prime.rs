//! Logarithms in the field modulo a prime, by index calculus where that is cheaper than rho.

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

/// All logarithms of one unit to another.
pub(super) fn field_log<W: Primes>(base: &W, target: &W, prime: &W, effort: &mut Effort<'_>) -> Class {
    let (characteristic, field_size) = prime.residue_field();
    match (&prime.as_integer(base), &prime.as_integer(target)) {
        (Some(base), Some(target)) => of_integers([base, target, &characteristic], effort),
        // The powers of an integer are integers.
        (Some(_), None) => Err(Error::NoSolution),
        _ if const { is_integer::<W>() } => unreachable!("an integer is an integer"),
        _ => in_field([base, target, prime], &(field_size - 1), walk, effort),
    }
}

fn of_integers(operands @ [.., prime]: [&Integer; 3], effort: &mut Effort<'_>) -> Class {
    // A prime with a long walk is odd, which leaves fewer contexts to compile the walk for.
    let walk: Walk<Integer> = |[base, target, prime], order, effort| {
        let job = modulo!(<Integer> |ring, base: &'a Integer, target: &'a Integer, order: &'a Integer, effort: &'a mut Effort<'e>| -> Log {
            rho::log(ring, &ring.encode(base), &ring.encode(target), order, effort)
        });
        run_modulo_odd(prime, job)
    };
    in_field(operands, &(prime - 1), walk, effort)
}

/// Pollard's rho for a base, a target and the prime, given the order. Only it runs in the context itself.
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
        // Beyond four times what is left, neither method would start.
        let most = rho::expected_cost(&group, order).min(effort.left().saturating_mul(4));
        let is_simple = !(units / order).is_multiple_of(order);
        match is_simple.then(|| prime.factor_base(most)).flatten() {
            Some(factor_base) => index::log([&base, &target, prime], order, &factor_base, effort),
            None => walk([&base, &target, prime], order, effort),
        }
    };
    cyclic::log(&group, &base, &target, units, &of_prime_order, effort)
}
