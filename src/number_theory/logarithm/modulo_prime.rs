//! Logarithms in the field modulo a prime, by index calculus where that is cheaper than rho.

use super::{cyclic, index, rho};
use crate::domain::context::{ContextJob, modulo};
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::Congruence;
use crate::number_theory::factor::Primes;
use crate::rings::integer::{Integer, context::run_modulo_odd};

type Class = Result<Congruence<Integer>, Error>;

/// All logarithms of one unit to another.
pub(super) fn field_log<W: Primes>(base: &W, target: &W, prime: &W, effort: &mut Effort<'_>) -> Class {
    let (characteristic, field_size) = prime.residue_field();
    match (&prime.as_integer(base), &prime.as_integer(target)) {
        (Some(base), Some(target)) if characteristic > 2 => {
            run_modulo_odd(&characteristic, cyclic_log([base, target, &characteristic], &(&characteristic - 1), effort))
        }
        // The powers of an integer are integers.
        (Some(_), None) => Err(Error::NoSolution),
        _ => W::run_modulo(prime, cyclic_log([base, target, prime], &(field_size - 1), effort)),
    }
}

/// The job of a logarithm in a field with `units` units.
fn cyclic_log<'a, T: Primes>(
    operands: [&'a T; 3],
    units: &'a Integer,
    effort: &'a mut Effort<'_>,
) -> impl ContextJob<T, Output = Class> {
    modulo!(<T: Primes> |ring, operands: [&'a T; 3], units: &'a Integer, effort: &'a mut Effort<'e>| -> Class {
        let [base, target, prime] = operands;
        let by_index = |elements: [&C::Element; 2], order: &Integer, effort: &mut Effort<'_>| {
            // Beyond four times what is left, neither method would start.
            let factor_base = prime.factor_base(rho::expected_cost(ring, order).min(effort.left().saturating_mul(4)))?;
            let [base, target] = elements.map(|element| ring.decode(element));
            Some(index::log([&base, &target, prime], order, &factor_base, effort))
        };
        cyclic::log(ring, &ring.encode(base), &ring.encode(target), units, &by_index, effort)
    })
}
