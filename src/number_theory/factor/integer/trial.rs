//! Trial division of an integer by many primes at once, with a remainder tree.

use alloc::vec::Vec;

use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::small_primes::{TRIAL_PRIMES, primes_up_to};
use crate::number_theory::factor::primes::{Powers, Primes, divide_out};
use crate::rings::integer::Integer;

/// Up to this many bits, or this many primes, a remainder by each prime is faster than a tree of them.
const TREE_BITS: usize = 2000;
const TREE_PRIMES: usize = 8;
/// The primes are tried in blocks whose product is about as long as the number. A block has at least this many.
const BLOCK_PRIMES: usize = 64;

fn product_of(primes: &[usize]) -> Integer {
    product(primes.iter().map(Integer::from))
}

/// Appends those of the `primes` that divide `n`. Each half of them sees only the remainder by its product.
fn divisors_among(n: &Integer, primes: &[usize], found: &mut Vec<usize>, effort: &mut Effort<'_>) -> Result<(), Error> {
    if n.bits() <= TREE_BITS || primes.len() <= TREE_PRIMES {
        return primes.iter().try_for_each(|&prime| {
            effort.spend(10 + 4 * n.words())?;
            found.extend((n.rem_word(prime as u64) == 0).then_some(prime));
            Ok(())
        });
    }
    primes.chunks(primes.len().div_ceil(2)).try_for_each(|half| {
        effort.spend_each(half.len(), 50)?;
        divisors_among(&n.div_rem_with(&product_of(half), effort)?.1, half, found, effort)
    })
}

/// Moves the primes up to `bound` from the positive `rest` to `found`.
pub(super) fn divide(
    rest: &mut Integer,
    bound: usize,
    found: &mut Powers<Integer>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    if let Some(word) = rest.magnitude_u64()
        && bound <= 1024
        && word % 2 == 1
        && TRIAL_PRIMES.iter().all(|trial| trial.divide(word).is_none())
    {
        return effort.spend(200);
    }
    effort.spend_each(bound, 2)?;
    let primes = primes_up_to(bound);
    let mut untried = primes.as_slice();
    while !untried.is_empty() && !rest.is_one() {
        let block;
        (block, untried) =
            untried.split_at((rest.bits() / bound.ilog2() as usize).max(BLOCK_PRIMES).min(untried.len()));
        let (mut dividing, mut exponent) = (Vec::new(), 0);
        divisors_among(rest, block, &mut dividing, effort)?;
        // Each round divides by the product of the remaining primes as often as it can. That settles the exponents of
        // those that then no longer divide.
        while !dividing.is_empty() {
            exponent += divide_out(rest, &product_of(&dividing), effort)?;
            let candidates = core::mem::take(&mut dividing);
            divisors_among(rest, &candidates, &mut dividing, effort)?;
            let ended = candidates.into_iter().filter(|prime| dividing.binary_search(prime).is_err());
            found.extend(ended.map(|prime| (prime.into(), exponent)));
        }
    }
    Ok(())
}
