//! Primality of words, and a sieve.

use alloc::{vec, vec::Vec};

use super::montgomery::Montgomery;

/// No composite below 3·10²³ is a strong probable prime to all of these (Sorenson and Webster).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// The least composite that passes the first four bases.
const FOUR_BASES_SUFFICE_BELOW: u64 = 3_215_031_751;

/// Proven for every word.
pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let ring = Montgomery::new(n);
    let (twos, minus_one) = ((n - 1).trailing_zeros(), n - ring.one);
    let bases = if n < FOUR_BASES_SUFFICE_BELOW { &BASES[..4] } else { &BASES };
    bases.iter().all(|&base| {
        let start = ring.pow(ring.encode(base), n >> twos);
        let mut squares = core::iter::successors(Some(start), |&x| Some(ring.mul(x, x))).take(twos as usize);
        start == ring.one || squares.any(|x| x == minus_one)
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
