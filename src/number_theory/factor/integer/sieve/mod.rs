//! The self-initialising quadratic sieve, with one large prime.
//!
//! Since (2Ax + B)² − kn = 4A·(Ax² + Bx + C), each smooth value of that polynomial gives a relation: a square that is
//! congruent modulo n to a product of small primes. Linear algebra finds relations whose products multiply to a square
//! too. That gives x² ≡ y², and gcd(x − y, n) is a proper divisor at least half the time.
//!
//! A value may also have one large prime outside the factor base. Two such values with the same prime make a relation.

mod base;
mod dependencies;
mod polynomials;

use alloc::collections::{BTreeMap, btree_map::Entry};
use alloc::{vec, vec::Vec};

use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::number_theory::factor::estimate::exp2;
use crate::rings::integer::Integer;
use base::Base;
use polynomials::Polynomials;

/// Each row holds the bits of n, the number of primes in the factor base, and the length of the sieving interval.
/// Between two rows the number of primes is interpolated.
const SIZES: [(usize, usize, usize); 9] = [
    (88, 110, 1 << 13),
    (104, 170, 1 << 14),
    (128, 400, 1 << 15),
    (160, 1200, 1 << 15),
    (180, 2100, 1 << 15),
    (200, 3600, 1 << 16),
    (220, 6000, 1 << 16),
    (250, 12_000, 1 << 16),
    (281, 20_000, 1 << 16),
];
/// We collect this many more relations than primes. Each gives a dependency, which splits n at least half the time.
const SURPLUS: usize = 24;

/// Estimates the time of the sieve in units of effort. It is `None` outside the range of `SIZES`; below that range the
/// elliptic curves are faster.
pub(super) fn expected_cost(bits: usize) -> Option<u64> {
    (SIZES[0].0..SIZES[SIZES.len() - 1].0)
        .contains(&bits)
        .then(|| (600_000.0 * exp2((bits - SIZES[0].0) as f64 / 9.6)) as u64 + 500_000)
}

/// The congruence root² ≡ large²·∏ factors modulo n. A factor is stored as 0 for −1, and otherwise as one more than its
/// index in the base. In a relation fresh from the sieve, `large` occurs to the first power only.
struct Relation {
    root: Integer,
    factors: Vec<u16>,
    large: u64,
}

/// A proper divisor of an odd composite that is no perfect power, and of a size with an [`expected_cost`].
pub(super) fn divisor(n: &Integer, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let at = SIZES.partition_point(|&(bits, ..)| bits <= n.bits());
    let ((from, fewer, interval), (to, more, _)) = (SIZES[at - 1], SIZES[at]);
    let base = Base::new(n, fewer + (more - fewer) * (n.bits() - from) / (to - from), effort)?;
    if let Some(&prime) = base.primes.iter().find(|&&prime| n.rem_word(prime.into()) == 0) {
        return Ok(prime.into());
    }
    let (mut polynomials, mut relations) = (Polynomials::new(&base, interval), Vec::new());
    // The first relation with each large prime waits here, to be multiplied into every later one with that prime.
    let mut waiting = BTreeMap::<u64, Relation>::new();
    let mut wanted = base.primes.len() + SURPLUS;
    loop {
        while relations.len() < wanted {
            for mut relation in polynomials.sieve_next(effort)? {
                match waiting.entry(relation.large) {
                    _ if relation.large == 1 => relations.push(relation),
                    Entry::Vacant(place) => _ = place.insert(relation),
                    Entry::Occupied(first) => {
                        relation.root *= &first.get().root;
                        relation.factors.extend(&first.get().factors);
                        relations.push(relation);
                    }
                }
            }
        }
        let factors: Vec<&[u16]> = relations.iter().map(|relation| &relation.factors[..]).collect();
        let memberships = dependencies::find(&factors, base.primes.len() + 1, effort)?;
        for bit in 0..u64::BITS {
            effort.spend_each(relations.len(), 300)?;
            let members = relations.iter().zip(&memberships).filter(|(_, sets)| *sets >> bit & 1 == 1);
            let divisor = from_squares(n, &base, members.map(|(relation, _)| relation));
            if !divisor.is_one() && divisor != *n {
                return Ok(divisor);
            }
        }
        wanted = relations.len() + SURPLUS;
    }
}

/// gcd(x − y, n) for the x² ≡ y² that some relations multiply to.
fn from_squares<'a>(n: &Integer, base: &Base, relations: impl Iterator<Item = &'a Relation>) -> Integer {
    let (mut x, mut y, mut is_odd) = (Integer::ONE, Integer::ONE, vec![false; base.primes.len() + 1]);
    for Relation { root, factors, large } in relations {
        for factor in factors.iter().map(|&factor| usize::from(factor)).filter(|&factor| factor > 0) {
            if is_odd[factor] {
                y *= base.primes[factor - 1];
            }
            is_odd[factor] ^= true;
        }
        (x, y) = (x * root % n, y * *large % n);
    }
    gcd(&(x - y), n)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tier_splits_two_and_three_primes() {
        let prime = |bits: usize| (Integer::from(5) << bits).next_prime();
        for n in [prime(41) * prime(43), prime(30) * prime(31) * prime(33), prime(32).pow(2) * prime(33)] {
            crate::machine::vector::for_each_tier(|| {
                let divisor = divisor(&n, &mut Effort::with_limit(100_000_000)).unwrap();
                assert!(divisor > 1 && divisor < n && (&n % divisor).is_zero());
            });
        }
    }
}
