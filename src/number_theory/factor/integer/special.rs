//! Two cheap methods for factors of a special form: Fermat's, for two factors that are close together, and Pollard's
//! p − 1 method, for a prime p such that p − 1 is smooth.

use alloc::vec::Vec;

use crate::constructions::residue::{Modulus, Residue};
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::machine::arithmetic::Monoid;
use crate::machine::montgomery::mul_cost;
use crate::machine::small_primes::primes_up_to;
use crate::rings::integer::Integer;

/// Only one number in about 2,000 is a square modulo all of these.
const SQUARE_FILTERS: [u64; 9] = [64, 63, 55, 13, 17, 19, 23, 29, 31];
/// This many primes are handled between two gcds.
const BATCH: usize = 512;
/// The second stage of the p − 1 method goes up to this multiple of the first bound.
const SECOND_STAGE_RATIO: usize = 16;

/// Fermat's method: finds a divisor a − b of n = a² − b², among the first `steps` values of a. Returns 1 if none
/// serves.
pub(super) fn close_divisor(n: &Integer, steps: u64, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    effort.spend(20 * (steps + mul_cost(n.bits())))?;
    let first = n.sqrt() + 1;
    // For each filter, a mask tells for which steps, modulo the filter, a² − n can be a square.
    let allowed = SQUARE_FILTERS.map(|modulus| {
        let squares = (0..modulus).fold(0u64, |squares, root| squares | 1 << (root * root % modulus));
        let (a, n) = (first.rem_word(modulus), n.rem_word(modulus));
        (0..modulus).fold(0u64, |allowed, step| {
            allowed | (squares >> (((a + step).pow(2) + modulus - n) % modulus) & 1) << step
        })
    });
    for step in 0..steps {
        if SQUARE_FILTERS.iter().zip(allowed).all(|(modulus, allowed)| allowed >> (step % modulus) & 1 == 1) {
            effort.spend_each(4, mul_cost(n.bits()))?;
            let a = &first + step;
            let square = a.pow(2) - n;
            let b = square.sqrt();
            if b.pow(2) == square {
                return Ok(a - b);
            }
        }
    }
    Ok(Integer::ONE)
}

/// Pollard's p − 1 method. It finds p if no prime power in p − 1 is above `bound`, apart from one prime of the second
/// stage.
///
/// The divisor may be 1 or `n`.
pub(super) fn smooth_divisor(n: &Integer, bound: usize, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    effort.spend_each(bound * SECOND_STAGE_RATIO, 3)?;
    let primes = primes_up_to(bound * SECOND_STAGE_RATIO);
    let (first, second) = primes.split_at(primes.partition_point(|&prime| prime <= bound));
    let ring = Modulus::new(n.clone())?;
    let (one, mut power) = (ring.one(), ring.residue(3.into()));
    let common = |element: &Residue<Integer>| gcd(&element.value(), n);
    for batch in first.chunks(BATCH) {
        let exponent: Integer = product(batch.iter().map(|&prime| prime.pow(bound.ilog(prime)).into()));
        let next = power.pow_with(&exponent, effort)?;
        let mut divisor = common(&(&next - &one));
        // All primes of n turned up in one batch. One step at a time they may still come apart.
        let mut steps = batch.iter().flat_map(|&prime| core::iter::repeat_n(prime as u64, bound.ilog(prime) as usize));
        if divisor == *n {
            divisor = Integer::ONE;
            while let Some(prime) = steps.next().filter(|_| divisor.is_one()) {
                effort.spend_each(20, ring.cost())?;
                power = power.pow_with(&prime.into(), effort)?;
                divisor = common(&(&power - &one));
            }
        }
        if !divisor.is_one() {
            return Ok(divisor);
        }
        power = next;
    }
    // The second stage steps from one prime to the next by a product. The gaps are even, and `gaps[i]` is the power for
    // a gap of 2i + 2.
    let mut gaps = Vec::from([ring.mul(&power, &power)]);
    let (mut at, mut product) = (first[first.len() - 1], one.clone());
    power = power.pow_with(&at.into(), effort)?;
    for batch in second.chunks(BATCH) {
        effort.spend_each(2 * BATCH, ring.cost())?;
        for &prime in batch {
            while 2 * gaps.len() < prime - at {
                gaps.push(ring.mul(&gaps[gaps.len() - 1], &gaps[0]));
            }
            (power, at) = (power * &gaps[(prime - at) / 2 - 1], prime);
            product *= &power - &one;
        }
        let divisor = common(&product);
        if !divisor.is_one() {
            return Ok(divisor);
        }
    }
    Ok(Integer::ONE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::small_primes::is_prime;

    #[test]
    fn fermats_method_takes_exactly_its_steps() {
        // The mean of the two primes is the first, and the 33rd, integer above the root of their product.
        for (p, q, steps) in [(1_000_003, 1_000_033, 1), (10_007, 11_689, 33)] {
            let found = |steps| close_divisor(&(Integer::from(p) * q), steps, &mut Effort::unlimited()).unwrap();
            assert_eq!([found(steps - 1), found(steps)], [1, p]);
        }
    }

    #[test]
    fn the_second_stage_reaches_each_prime_below_its_bound() {
        const BOUND: usize = 100;
        for large in primes_up_to(BOUND * SECOND_STAGE_RATIO).into_iter().filter(|&prime| prime > BOUND) {
            let prime = (1..).map(|half| 2 * half * large as u64 + 1).find(|&n| is_prime(n)).unwrap();
            // The other factor is a safe prime.
            let n = &(Integer::from(prime) * 1_000_000_007);
            assert_eq!(smooth_divisor(n, BOUND, &mut Effort::unlimited()), Ok(prime.into()));
        }
    }
}
