//! Short, readable variants of the algorithms, for learning and as references in tests.
//!
//! They are exact on every input, but none of them is fast.

mod backward;
mod overlap;
mod rho;
mod search;

pub use backward::{backward_extended_gcd, recursive_extended_gcd};
pub use overlap::{overlap_extended_gcd, overlap_gcd};
pub use rho::rho_log;
pub use search::{inverse_by_search, is_irreducible_by_trial_division};

use crate::domain::operands::bound;
use crate::domain::{Bezout, EuclideanDomain, widening::widened};
use crate::error::overflow;

/// The methods for an extended gcd. Each is written for canonical operands that are not both zero.
enum Method {
    Backward,
    Recursive,
    Overlap,
}

/// Runs a method on the canonical associates in a wide type, and puts the units back.
fn run<T: EuclideanDomain>(method: Method, a: &T, b: &T) -> Bezout<T> {
    let [a, b] = &bound([a, b]);
    widened!(|method: Method, a: &'a T, b: &'a T| -> Bezout<T> {
        let [a, b] = [a, b].map(W::widen);
        let (a_unit, b_unit) = (a.normalizing_unit(), b.normalizing_unit());
        let (a, b) = (a.canonical(), b.canonical());
        let Bezout { gcd, s, t } = match method {
            _ if a.is_zero() && b.is_zero() => Bezout { gcd: a.clone(), s: a, t: b },
            Method::Backward => backward::backward(a, b),
            Method::Recursive => backward::recursive(a, b, 0),
            Method::Overlap => overlap::extended(a, b),
        };
        let unit = gcd.normalizing_unit();
        let bezout = Bezout { gcd, s: s * a_unit, t: t * b_unit };
        bezout.map(|x| W::narrow(unit.clone() * x).unwrap_or_else(|_| overflow("the extended gcd")))
    })
}
