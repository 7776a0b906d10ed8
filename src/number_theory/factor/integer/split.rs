//! Finds a proper divisor of an integer, by trying the methods in order of their cost.
//!
//! Pollard's rho, elliptic curves with growing bounds, Fermat's method and the p − 1 method can find a divisor early.
//! The time of the quadratic sieve depends on the size of n alone, so they get a share of that time before it starts.

use core::iter;

use super::{ecm, rho, sieve, special};
use crate::domain::context::modulo;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::rings::integer::{Integer, context::run_modulo_odd};

/// The first-stage bounds of the elliptic curves, each with the number of curves to try. The last entry repeats.
const CURVES: [(usize, usize); 7] =
    [(150, 10), (500, 12), (2000, 20), (6000, 40), (15_000, 90), (50_000, 300), (250_000, 700)];
/// Fermat's method and the p − 1 method join each round whose bound is at least this.
const SPECIAL_BOUND: usize = 2000;
/// The bound of the p − 1 method is this multiple of that of the curves, which costs as much as three curves.
const SMOOTH_RATIO: usize = 16;
/// The other methods get the expected cost of the sieve divided by this.
const SHARE_BEFORE_SIEVE: u64 = 5;

/// A proper divisor of an odd composite that is no perfect power.
pub(super) fn split(n: &Integer, random: &mut Random, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let mut by_small_factors = |effort: &mut Effort<'_>| search(n, random, effort);
    // Where the sieve cannot finish, all the effort goes to the hope of a smaller factor.
    let Some(cost) = sieve::expected_cost(n.bits()).filter(|&cost| effort.require(cost).is_ok()) else {
        return by_small_factors(effort);
    };
    effort.within(cost / SHARE_BEFORE_SIEVE, by_small_factors)?.map_or_else(|| sieve::divisor(n, effort), Ok)
}

/// Runs one rho walk, or with a `plan` one elliptic curve. Only these inner loops are compiled for each context.
fn attempt(n: &Integer, parameter: u64, plan: Option<&ecm::Plan>, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let job = modulo!(<Integer> |ring, n: &'a Integer, parameter: u64, plan: Option<&'a ecm::Plan>, effort: &'a mut Effort<'e>| -> Result<Integer, Error> {
        match plan {
            Some(plan) => ecm::divisor(ring, n, parameter, plan, effort),
            None => rho::divisor(ring, n, parameter, effort),
        }
    });
    run_modulo_odd(n, job)
}

/// Tries all methods but the sieve, in rounds with growing bounds, until one splits `n` or the effort runs out.
fn search(n: &Integer, random: &mut Random, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let mut parameter = || 6 + (random.word() >> 40);
    let is_proper = |divisor: &Integer| !divisor.is_one() && divisor != n;
    if n.bits() > 128
        && let Some(divisor) = Some(special::close_divisor(n, 1000, effort)?).filter(is_proper)
    {
        return Ok(divisor);
    }
    for (round, (bound, curves)) in CURVES.into_iter().chain(iter::repeat(CURVES[CURVES.len() - 1])).enumerate() {
        // A walk that finds all of n at once is tried again with a fresh constant.
        let mut divisor = n.clone();
        while divisor == *n {
            divisor = attempt(n, parameter(), None, effort)?;
        }
        if bound >= SPECIAL_BOUND && round < CURVES.len() && !is_proper(&divisor) {
            divisor = special::close_divisor(n, 4 * bound as u64, effort)?;
            if !is_proper(&divisor) {
                divisor = special::smooth_divisor(n, SMOOTH_RATIO * bound, effort)?;
            }
        }
        if is_proper(&divisor) {
            return Ok(divisor);
        }
        let plan = ecm::Plan::new(bound, effort)?;
        for _ in 0..curves {
            let divisor = attempt(n, parameter(), Some(&plan), effort)?;
            if is_proper(&divisor) {
                return Ok(divisor);
            }
        }
    }
    Err(Error::GaveUp)
}
