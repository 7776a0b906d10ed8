//! The factor base of the quadratic sieve: the primes that can divide a value x² − kn, for a small multiplier k.

use alloc::vec::Vec;

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::small_primes::{listed_primes, primes_up_to};
use crate::machine::word::{barrett::ShortDivisor, wrapping_inverse};
use crate::number_theory::{factor::estimate::log2, square_roots::modulo_prime::root_of_word};
use crate::rings::integer::{Integer, kronecker};

/// The lists run in parallel, with one entry for each prime.
pub(super) struct Base {
    /// The product of n and the multiplier, which is chosen to make it 1 modulo 4.
    pub kn: Integer,
    /// The first primes modulo which kn is a square, starting with 2.
    pub primes: Vec<u32>,
    /// A square root of kn modulo each prime.
    pub roots: Vec<u32>,
    pub divisors: Vec<ShortDivisor>,
    /// The inverse of each odd prime modulo 2³². The prime divides a `u32` exactly if the wrapping product of that with
    /// the inverse is at most the prime's entry in `limits`.
    pub inverses: Vec<u32>,
    pub limits: Vec<u32>,
}

/// Chooses k by Knuth and Schroeppel's score: the bits that small primes are expected to contribute to a value, less
/// the bits by which k enlarges it.
fn multiplier(n: &Integer) -> u64 {
    let residues: Vec<(u64, u64)> = listed_primes().take(50).map(|prime| (prime, n.rem_word(prime))).collect();
    let score = |k: u64| {
        let share = |&(prime, n): &(u64, u64)| {
            f64::from(kronecker::of_words(k * n, prime, 0) + 1) * log2(prime as f64)
                / if k.is_multiple_of(prime) { prime } else { prime - 1 } as f64
        };
        residues.iter().map(share).sum::<f64>() + if k * n.rem_word(8) % 8 == 1 { 2.0 } else { 0.0 }
            - log2(k as f64) / 2.0
    };
    let candidates = (n.rem_word(4)..100).step_by(4).filter(|k| [9, 25, 49].iter().all(|square| k % square != 0));
    candidates.map(|k| (k, score(k))).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(1, |(k, _)| k)
}

impl Base {
    pub fn new(n: &Integer, count: usize, effort: &mut Effort<'_>) -> Result<Self, Error> {
        effort.spend(100_000 + 300 * count as u64)?;
        let (kn, mut primes, mut roots) = (n * multiplier(n), Vec::from([2]), Vec::from([1]));
        // kn is a square modulo about half of all primes, so this bound leaves enough of them.
        for prime in primes_up_to(count * (2 * count.ilog2() as usize + 4)).into_iter().skip(1) {
            if primes.len() == count {
                break;
            }
            let (prime, rest) = (prime as u64, kn.rem_word(prime as u64));
            let root = match kronecker::of_words(rest, prime, 0) {
                1 => root_of_word(rest, prime, effort)?,
                symbol => (symbol == 0).then_some(0),
            };
            if let Some(root) = root {
                primes.push(prime as u32);
                roots.push(root as u32);
            }
        }
        let inverses = primes.iter().map(|&prime| wrapping_inverse(u64::from(prime | 1)) as u32).collect();
        let limits = primes.iter().map(|prime| u32::MAX / prime).collect();
        let divisors = primes.iter().copied().map(ShortDivisor::new).collect();
        Ok(Self { kn, primes, roots, divisors, inverses, limits })
    }
}
