//! Primality of words, and the sieve of Eratosthenes.
//!
//! A small number is looked up in a table that is sieved at compile time. A larger one undergoes trial division, and
//! then the Miller-Rabin test to bases that are known to expose every composite of its size.

use alloc::{vec, vec::Vec};
use core::{array, iter};

use crate::machine::montgomery::Montgomery;
use crate::machine::power::branchless_power;
use crate::machine::word::wrapping_inverse;

/// Primes below this are looked up.
pub(crate) const TABLE_LIMIT: u64 = 1 << 16;

/// Bit i says whether 2i + 1 is prime.
static IS_ODD_PRIME: [u64; TABLE_LIMIT as usize / 128] = {
    let (mut bits, mut divisor) = ([u64::MAX; TABLE_LIMIT as usize / 128], 3);
    bits[0] -= 1;
    while divisor < 256 {
        // The compiler interprets this slowly, so the multiples of a prime are struck a word at a time, by a mask
        // `comb` in which every `divisor`-th bit is set.
        let (mut comb, mut tooth) = (0u64, 0);
        while tooth < 64 {
            (comb, tooth) = (comb | 1 << tooth, tooth + divisor);
        }
        let is_prime = bits[divisor / 128] >> (divisor / 2 % 64) & 1 == 1;
        let mut index = divisor * divisor / 2;
        while is_prime && index < TABLE_LIMIT as usize / 2 {
            bits[index / 64] &= !(comb << (index % 64));
            index += ((63 - index % 64) / divisor + 1) * divisor;
        }
        divisor += 2;
    }
    bits
};

/// An odd prime, prepared to divide its multiples by one multiplication.
#[derive(Clone, Copy)]
pub(crate) struct TrialPrime {
    pub prime: u64,
    inverse: u64,
    largest_quotient: u64,
}

impl TrialPrime {
    /// The quotient, if the prime divides `n`. Multiplication by the inverse modulo 2⁶⁴ is a bijection that takes the
    /// multiples to their quotients, so it takes every other word above the largest quotient.
    #[inline(always)]
    pub fn divide(&self, n: u64) -> Option<u64> {
        Some(n.wrapping_mul(self.inverse)).filter(|&quotient| quotient <= self.largest_quotient)
    }
}

/// The odd primes below 1024.
pub(crate) static TRIAL_PRIMES: [TrialPrime; 171] = {
    let (mut primes, mut count, mut prime) = ([TrialPrime { prime: 0, inverse: 0, largest_quotient: 0 }; 171], 0, 3);
    while count < primes.len() {
        if is_listed(prime) {
            primes[count] = TrialPrime { prime, inverse: wrapping_inverse(prime), largest_quotient: u64::MAX / prime };
            count += 1;
        }
        prime += 2;
    }
    primes
};

#[inline]
const fn is_listed(odd: u64) -> bool {
    IS_ODD_PRIME[odd as usize / 128] >> (odd / 2 % 64) & 1 == 1
}

/// Whether `n` is prime. The answer is proven for every word.
#[inline]
pub(crate) fn is_prime(n: u64) -> bool {
    if n.is_multiple_of(2) {
        n == 2
    } else if n < TABLE_LIMIT {
        is_listed(n)
    } else {
        // A branch on divisibility cannot be predicted, so a whole group of primes shares one.
        let has_factor =
            |primes: &[TrialPrime]| primes.iter().fold(false, |found, prime| found | prime.divide(n).is_some());
        !has_factor(&TRIAL_PRIMES[..12]) && !has_factor(&TRIAL_PRIMES[12..36]) && passes_proving_bases(n)
    }
}

/// Whether an odd `n` from `TABLE_LIMIT` on is prime.
pub(crate) fn passes_proving_bases(n: u64) -> bool {
    let ring = Montgomery::new(n);
    if n >> 32 == 0 {
        // No composite below 4,759,123,141 passes these (Jaeschke).
        is_strong_probable_prime(&ring, [2, 7, 61])
    } else {
        // No composite below 2⁶⁴ passes these (Sinclair, from Feitsma's list of pseudoprimes).
        is_strong_probable_prime(&ring, [2])
            && is_strong_probable_prime(&ring, [325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022])
    }
}

/// The Miller-Rabin test to `bases` below the modulus. The powers are computed side by side, so that no product waits
/// for another.
#[inline(always)]
fn is_strong_probable_prime<const N: usize>(ring: &Montgomery, bases: [u64; N]) -> bool {
    let (n, bases) = (ring.modulus, bases.map(|base| ring.encode(base)));
    let (twos, minus_one) = ((n - 1).trailing_zeros(), n - ring.one);
    let mul = |a: [u64; N], b: [u64; N]| array::from_fn(|lane| ring.mul(a[lane], b[lane]));
    branchless_power([ring.one; N], bases, &[n >> twos], mul).into_iter().all(|start| {
        let mut squares = iter::successors(Some(start), |&x| Some(ring.mul(x, x))).take(twos as usize);
        start == ring.one || squares.any(|x| x == minus_one)
    })
}

/// The odd primes below `TABLE_LIMIT`, in ascending order.
pub(crate) fn listed_primes() -> impl Iterator<Item = u64> {
    IS_ODD_PRIME.iter().zip((1..).step_by(128)).flat_map(|(&bits, first): (_, u64)| {
        let rests = iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| first + 2 * u64::from(rest.trailing_zeros()))
    })
}

/// The primes up to `limit`, in ascending order.
pub(crate) fn primes_up_to(limit: usize) -> Vec<usize> {
    // Entry i stands for 2i + 1.
    let mut composite = vec![false; limit.div_ceil(2)];
    let mut primes = if limit >= 2 { vec![2] } else { Vec::new() };
    for index in 1..composite.len() {
        if !composite[index] {
            let prime = 2 * index + 1;
            primes.push(prime);
            composite.iter_mut().skip(prime.saturating_mul(prime) / 2).step_by(prime).for_each(|entry| *entry = true);
        }
    }
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_and_the_bases_agree_with_the_sieve() {
        let sieved: Vec<u64> = primes_up_to(400_000).into_iter().map(|prime| prime as u64).collect();
        assert_eq!((0..=400_000).filter(|&n| is_prime(n)).collect::<Vec<u64>>(), sieved);
        assert!(listed_primes().eq(sieved[1..6542].iter().copied()));
        assert!(TRIAL_PRIMES.iter().map(|trial| trial.prime).eq(sieved[1..172].iter().copied()));
    }

    #[test]
    fn composites_that_pass_many_bases() {
        // Products p·(k·p − k + 1) are the likeliest liars. The first literal passes 2, 7 and 61.
        let primes = primes_up_to(200_000).into_iter().skip(40).map(|prime| prime as u64);
        assert!(!primes.flat_map(|p| [2, 3, 4].map(|k| p * (k * p - k + 1))).any(passes_proving_bases));
        assert!(![4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051].into_iter().any(is_prime));
        assert!([(1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58].into_iter().all(is_prime));
    }
}
