//! Factors a word by trial division in machine arithmetic. Only a composite that is left goes to the general method.

use alloc::vec::Vec;

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::small_primes::{TABLE_LIMIT, TRIAL_PRIMES, is_prime, passes_proving_bases};
use crate::number_theory::factor::prime_powers;
use crate::rings::integer::Integer;

/// Most words have no more primes than this.
const USUAL_PRIMES: usize = 6;

/// The prime powers of a nonzero `n`, in ascending order.
#[inline]
pub(crate) fn factor_word<T>(
    n: u64,
    convert: impl Fn(u64) -> T,
    effort: &mut Effort<'_>,
) -> Result<Vec<(T, u32)>, Error> {
    effort.spend(500)?;
    let (mut factors, twos) = (Vec::with_capacity(USUAL_PRIMES), n.trailing_zeros());
    let mut rest = n >> twos;
    if twos > 0 {
        factors.push((convert(2), twos));
    }
    let is_done = |rest: u64| rest == 1 || (rest < TABLE_LIMIT && is_prime(rest));
    let mut primes = TRIAL_PRIMES.iter();
    while !is_done(rest)
        && let Some(trial) = primes.find(|trial| trial.divide(rest).is_some())
    {
        let mut exponent = 0;
        while let Some(quotient) = trial.divide(rest) {
            (rest, exponent) = (quotient, exponent + 1);
        }
        factors.push((convert(trial.prime), exponent));
    }
    if is_done(rest) || passes_proving_bases(rest) {
        factors.extend((rest > 1).then(|| (convert(rest), 1)));
    } else {
        let powers = split_powers(rest, effort)?;
        factors.extend(powers.into_iter().map(|(prime, exponent)| (convert(prime), exponent)));
    }
    Ok(factors)
}

/// Factors a word that has no small prime, by the method for integers of any length.
fn split_powers(n: u64, effort: &mut Effort<'_>) -> Result<Vec<(u64, u32)>, Error> {
    let powers = prime_powers(&Integer::from(n), effort)?.into_iter();
    powers.map(|(prime, exponent)| Ok((prime.try_into()?, exponent))).collect()
}
