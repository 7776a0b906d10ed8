//! Tests integers for primality. The answer is proven for a word. Above that it is the Baillie-PSW test: a strong
//! probable-prime test to the base 2, and then a strong Lucas test.

use crate::domain::context::{Context, modulo};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Ring;
use crate::machine::montgomery::mul_cost;
use crate::machine::small_primes::{self, TRIAL_PRIMES, listed_primes};
use crate::machine::word::divisor::Divisor;
use crate::modular::mod_inverse;
use crate::rings::integer::{Integer, context::run_modulo_odd, kronecker};

/// For a number of b bits, trial division goes up to b²/`TRIAL_DIVISOR`. Dividing by p saves the full test for one
/// number in p, and beyond that bound it costs more than it saves.
const TRIAL_DIVISOR: usize = 100;

/// Whether the natural number `n` is prime.
pub(crate) fn is_prime(n: &Integer, effort: &mut Effort<'_>) -> Result<bool, Error> {
    if let Some(word) = n.magnitude_u64() {
        return Ok(small_primes::is_prime(word));
    } else if n.is_even() || has_small_factor(n, effort)? {
        return Ok(false);
    }
    effort.require(mul_cost(n.bits()).saturating_mul(n.bits() as u64))?;
    let baillie_psw = modulo!(<Integer> |ring, n: &'a Integer, effort: &'a mut Effort<'e>| -> Result<bool, Error> {
        Ok(is_strong_probable_prime(ring, n, effort)? && is_strong_lucas_probable_prime(ring, n, effort)?)
    });
    run_modulo_odd(n, baillie_psw)
}

/// Trial division of an odd number above a word, by as many primes at a time as fit a word.
fn has_small_factor(n: &Integer, effort: &mut Effort<'_>) -> Result<bool, Error> {
    let (limbs, bound) = (n.limbs(), (n.bits().saturating_pow(2) / TRIAL_DIVISOR) as u64);
    let mut primes = listed_primes().take_while(|&prime| prime <= bound).enumerate().peekable();
    while primes.peek().is_some() {
        let (mut group, mut len, mut product) = ([(0, 0); 15], 0, 1u64);
        while let Some(next) = primes.next_if(|&(_, prime)| product.checked_mul(prime).is_some()) {
            (group[len], len, product) = (next, len + 1, product * next.1);
        }
        // The first group settles most numbers, and is not charged, so that no limit refuses those.
        effort.spend(if group[0].0 == 0 { 0 } else { 50 + limbs.len() as u64 })?;
        let rest = Divisor::new(product).remainder(limbs);
        let divides = |&(index, prime): &(usize, u64)| {
            TRIAL_PRIMES.get(index).map_or_else(|| rest.is_multiple_of(prime), |trial| trial.divide(rest).is_some())
        };
        if group[..len].iter().any(divides) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Writes `even` as odd·2^twos, and returns (odd, twos).
fn split_twos(even: Integer) -> (Integer, usize) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

/// The Miller-Rabin test to the base 2.
fn is_strong_probable_prime<R: Context<Integer>>(
    ring: &R,
    n: &Integer,
    effort: &mut Effort<'_>,
) -> Result<bool, Error> {
    let ((odd, twos), minus_one) = (split_twos(n - 1), ring.encode(&(n - 1)));
    // The base is 2, so multiplying by it takes only an addition.
    let mut x = ring.one();
    for index in (0..odd.bits()).rev() {
        x = ring.mul_with(&x, &x, effort)?;
        if odd.bit(index) {
            x = ring.add(&x, &x);
        }
    }
    if x == ring.one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if x == minus_one {
            return Ok(true);
        }
        effort.spend(ring.cost())?;
        x = ring.mul(&x, &x);
    }
    Ok(false)
}

/// P²/Q − 2 for Selfridge's P = 1 and Q = (1 − D)/4, with the first D of 5, −7, 9, … that is no square modulo n.
///
/// `None` if the search shows `n` to be composite.
fn selfridge_trace(n: &Integer) -> Option<Integer> {
    // A square has no such D.
    if n.sqrt().pow(2) == *n {
        return None;
    }
    let mut magnitude = 5u64;
    loop {
        // D ≡ 1 modulo 4, so by reciprocity (D/n) = (n/|D|).
        match kronecker::of_words(n.rem_word(magnitude), magnitude, 0) {
            -1 => break,
            0 if *n != magnitude => return None,
            _ => magnitude += 2,
        }
    }
    let discriminant = Integer::from(magnitude).negated_if(magnitude % 4 == 3);
    mod_inverse(&((Integer::ONE - discriminant) / 4), n).ok().map(|q_inverse| q_inverse - 2)
}

/// The strong Lucas test.
fn is_strong_lucas_probable_prime<R: Context<Integer>>(
    ring: &R,
    n: &Integer,
    effort: &mut Effort<'_>,
) -> Result<bool, Error> {
    let Some(trace) = selfridge_trace(n) else { return Ok(false) };
    // Let α and β be the roots of x² − P·x + Q. The test asks whether certain powers of γ = α/β are ±1. The traces
    // V[k] = γᵏ + γ⁻ᵏ tell that, and take two products for each bit of k.
    let (trace, two) = (ring.encode(&trace), ring.add(&ring.one(), &ring.one()));
    let (odd, twos) = split_twos(n + 1);
    let [mut v, next] = lucas_sequence(ring, &trace, &odd, effort)?;
    // γᵏ = ±1 if V[k] = ±2 and V[k + 1] = ±V[1], with the same sign.
    let negated = |x: &R::Element| ring.sub(&ring.zero(), x);
    if (v == two && next == trace) || (v == negated(&two) && next == negated(&trace)) {
        return Ok(true);
    }
    // γ²ᵏ = −1 if V[k] = 0.
    for _ in 1..twos {
        if v == ring.zero() {
            return Ok(true);
        }
        effort.spend(ring.cost())?;
        v = ring.sub(&ring.mul(&v, &v), &two);
    }
    Ok(false)
}

/// V\[k\] and V\[k + 1\], where V\[k\] = γᵏ + γ⁻ᵏ and V\[1\] is `trace`.
pub(crate) fn lucas_sequence<R: Ring>(
    ring: &R,
    trace: &R::Element,
    k: &Integer,
    effort: &mut Effort<'_>,
) -> Result<[R::Element; 2], Error> {
    let two = ring.add(&ring.one(), &ring.one());
    let mut pair = [two.clone(), trace.clone()];
    for index in (0..k.bits()).rev() {
        effort.spend_each(2, ring.cost())?;
        let (middle, side) = (ring.sub(&ring.mul(&pair[0], &pair[1]), trace), usize::from(k.bit(index)));
        (pair[side], pair[1 - side]) = (ring.sub(&ring.mul(&pair[side], &pair[side]), &two), middle);
    }
    Ok(pair)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::machine::montgomery::Montgomery;

    /// The odd numbers from 3 below `limit` on which `test` differs from the proven test.
    fn liars(limit: u64, test: fn(&Montgomery, &Integer, &mut Effort<'_>) -> Result<bool, Error>) -> Vec<u64> {
        let lies =
            |&n: &u64| test(&Montgomery::new(n), &n.into(), &mut Effort::unlimited()) != Ok(small_primes::is_prime(n));
        (3..limit).step_by(2).filter(lies).collect()
    }

    #[test]
    fn each_half_is_fooled_by_exactly_its_published_pseudoprimes() {
        assert_eq!(liars(30_000, is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
        assert_eq!(
            liars(30_000, is_strong_lucas_probable_prime),
            [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199]
        );
    }
}
