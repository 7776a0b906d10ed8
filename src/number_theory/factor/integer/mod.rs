//! Factors an integer. Trial division removes the small primes. Each part that is left is then tested for being a
//! perfect power or a prime, and is otherwise divided in two by the methods of `split`.

mod ecm;
pub(crate) mod primality;
mod rho;
mod sieve;
mod special;
mod split;
mod trial;
pub(super) mod word;

use alloc::vec;
use core::cmp::Ordering;

use super::primes::{Powers, Primes, divide_out};
use super::smooth::{self, FactorBase};
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::montgomery::{Montgomery, mul_cost};
use crate::machine::random::Random;
use crate::machine::small_primes::{self, primes_up_to};
use crate::rings::integer::Integer;
use primality::is_prime;
use split::split;

/// For a number of b bits, trial division goes up to b²/`TRIAL_DIVISOR`, clamped to `TRIAL_RANGE`. A test of primality
/// costs more than b², and every factor that is found later needs another test.
const TRIAL_DIVISOR: usize = 16;
const TRIAL_RANGE: (usize, usize) = (1 << 10, 1 << 22);
/// A k-th root is computed only if the number is a k-th power modulo this many primes.
const POWER_WITNESSES: usize = 6;

impl Primes for Integer {
    super::primes::compiled_here!();

    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        is_prime(&self.abs(), effort)
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let mut rest = self.abs();
        let trial_bound = (rest.bits().saturating_pow(2) / TRIAL_DIVISOR).clamp(TRIAL_RANGE.0, TRIAL_RANGE.1);
        trial::divide(&mut rest, trial_bound, found, effort)?;
        let mut pending = vec![(rest, 1)];
        let mut random = Random::default();
        // The smaller part of each split is on top, so that giving up loses as little as possible.
        while let Some((n, mut exponent)) = pending.pop() {
            if n.is_one() {
                continue;
            } else if let Some((root, degree)) = perfect_root(&n, trial_bound, effort)? {
                pending.push((root, exponent * degree));
            } else if is_prime(&n, effort)? {
                for (other, others_exponent) in &mut pending {
                    exponent += divide_out(other, &n, effort)? * *others_exponent;
                }
                found.push((n, exponent));
            } else {
                let divisor = split(&n, &mut random, effort)?;
                let cofactor = n / &divisor;
                let parts = if divisor < cofactor { [cofactor, divisor] } else { [divisor, cofactor] };
                pending.extend(parts.map(|part| (part, exponent)));
            }
        }
        Ok(())
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn residue_field(&self) -> (Integer, Integer) {
        (self.clone(), self.clone())
    }

    fn as_integer(&self, value: &Self) -> Option<Integer> {
        Some(value.div_rem(self).1)
    }

    fn random_residue(&self, random: &mut Random) -> Self {
        Self::from_limbs(&(0..=self.words()).map(|_| random.word()).collect::<alloc::vec::Vec<u64>>()) % self
    }

    fn factor_base(&self, most: u64) -> Option<FactorBase<Self>> {
        smooth::of_integers(self, most)
    }

    fn words(&self) -> u64 {
        self.bits() as u64 / 64 + 1
    }

    fn mod_mul_cost(&self) -> u64 {
        50 + 2 * mul_cost(self.bits())
    }
}

fn remainder_cost(n: &Integer) -> u64 {
    10 + n.bits() as u64 / 16
}

/// Returns (r, k) with rᵏ = `n` and k prime, if there are such. `n` has no prime up to `trial_bound`, which bounds k.
fn perfect_root(n: &Integer, trial_bound: usize, effort: &mut Effort<'_>) -> Result<Option<(Integer, u64)>, Error> {
    for exponent in primes_up_to(n.bits() / trial_bound.ilog2() as usize).into_iter().map(|exponent| exponent as u64) {
        // Modulo a prime q that is 1 modulo `exponent`, only one in `exponent` residues is such a power.
        effort.spend(2000 + remainder_cost(n))?;
        let mut witnesses =
            (1..).map(|k| 2 * k * exponent + 1).filter(|&q| small_primes::is_prime(q)).take(POWER_WITNESSES);
        let looks_like_power = |q: u64| {
            let field = Montgomery::new(q);
            field.decode(field.pow(field.encode(n.rem_word(q)), (q - 1) / exponent)) <= 1
        };
        if witnesses.all(looks_like_power) {
            effort.spend_each(16, mul_cost(n.bits()))?;
            let root = n.nth_root(exponent as u32);
            if root.pow(exponent as u32) == *n {
                return Ok(Some((root, exponent)));
            }
        }
    }
    Ok(None)
}

impl Integer {
    /// The least prime above `self`, as [`is_prime`](super::Factorize::is_prime) judges; 2 for all below 2.
    ///
    /// For n bits it tests about n/3 odd numbers, and most of them fail at once.
    ///
    /// ```
    /// use euclidean_domain::Integer;
    ///
    /// assert_eq!(Integer::from(7).next_prime(), 11);
    /// assert_eq!((Integer::ONE << 64).next_prime(), (Integer::ONE << 64) + 13);
    /// ```
    #[must_use]
    pub fn next_prime(&self) -> Self {
        if *self < 2 {
            return 2.into();
        }
        let mut candidate = (self + 1) | 1;
        while is_prime(&candidate, &mut Effort::unlimited()) != Ok(true) {
            candidate += 2;
        }
        candidate
    }
}
