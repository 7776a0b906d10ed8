//! Primality of integers: proven for words, Baillie-PSW above.

use num_traits::Zero;

use crate::effort::Effort;
use crate::error::Error;
use crate::integer::Integer;
use crate::integer::residues::{Residues, WithResidues, mul_cost, with_residues};
use crate::word::{binary_gcd, prime};

/// The product of the primes up to 47.
const SMALL_PRIMES_PRODUCT: u64 = 614_889_782_588_491_410;

/// Whether the natural number `n` is prime.
pub(super) fn is_prime(n: &Integer, effort: &mut Effort<'_>) -> Result<bool, Error> {
    if let Some(word) = n.magnitude_u64() {
        return Ok(prime::is_prime(word));
    }
    if binary_gcd::gcd(n.rem_word(SMALL_PRIMES_PRODUCT), SMALL_PRIMES_PRODUCT) != 1 {
        return Ok(false);
    }
    effort.require(mul_cost(n.bits()).saturating_mul(n.bits() as u64))?;
    with_residues(n, BailliePsw { n, effort })
}

struct BailliePsw<'a, 'e> {
    n: &'a Integer,
    effort: &'a mut Effort<'e>,
}

impl WithResidues for BailliePsw<'_, '_> {
    type Output = Result<bool, Error>;

    fn run<R: Residues>(self, ring: &R) -> Self::Output {
        Ok(is_strong_probable_prime(ring, self.n, self.effort)?
            && is_strong_lucas_probable_prime(ring, self.n, self.effort)?)
    }
}

/// `even` as odd·2^twos.
fn split_twos(even: Integer) -> (Integer, usize) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

/// The Miller-Rabin test to the base 2.
fn is_strong_probable_prime<R: Residues>(ring: &R, n: &Integer, effort: &mut Effort<'_>) -> Result<bool, Error> {
    let ((odd, twos), minus_one) = (split_twos(n - 1), ring.encode(&(n - 1)));
    let mut x = ring.power(&ring.encode(&2.into()), &odd, effort)?;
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

/// The strong Lucas test with Selfridge's parameters: P = 1 and Q = (1 − D)/4, for the first D of
/// 5, −7, 9, … that is no square modulo n.
fn is_strong_lucas_probable_prime<R: Residues>(ring: &R, n: &Integer, effort: &mut Effort<'_>) -> Result<bool, Error> {
    // A square has no such D.
    if n.sqrt().pow(2) == *n {
        return Ok(false);
    }
    let mut magnitude = 5u64;
    loop {
        // D ≡ 1 modulo 4, so by reciprocity (D/n) = (n/|D|).
        match jacobi(n.rem_word(magnitude), magnitude) {
            -1 => break,
            0 if *n != magnitude => return Ok(false),
            _ => magnitude += 2,
        }
    }
    let discriminant = Integer::from(magnitude).negated_if(magnitude % 4 == 3);
    let q = ring.encode(&((Integer::ONE - discriminant) / 4));
    let double = |v: &R::Element, q_power: &R::Element| ring.sub(&ring.mul(v, v), &ring.add(q_power, q_power));

    // V[k], V[k + 1] and Q^k, for ever longer prefixes k of the odd part of n + 1.
    let (odd, twos) = split_twos(n + 1);
    let (mut v, mut next, mut q_power) = (ring.encode(&2.into()), ring.one(), ring.one());
    for index in (0..odd.bits()).rev() {
        effort.spend_each(4, ring.cost())?;
        let middle = ring.sub(&ring.mul(&v, &next), &q_power);
        if odd.bit(index) {
            let next_q_power = ring.mul(&q_power, &q);
            (v, next, q_power) = (middle, double(&next, &next_q_power), ring.mul(&q_power, &next_q_power));
        } else {
            (v, next, q_power) = (double(&v, &q_power), middle, ring.mul(&q_power, &q_power));
        }
    }
    // D·U[k] = 2·V[k + 1] − V[k].
    if ring.add(&next, &next) == v {
        return Ok(true);
    }
    let zero = ring.encode(&Integer::zero());
    for _ in 0..twos {
        if v == zero {
            return Ok(true);
        }
        effort.spend_each(2, ring.cost())?;
        (v, q_power) = (double(&v, &q_power), ring.mul(&q_power, &q_power));
    }
    Ok(false)
}

/// The Jacobi symbol (a/n) for odd n.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::word::montgomery::Montgomery;

    /// The odd numbers from 3 below `limit` on which `test` differs from the proven test.
    fn liars(limit: u64, test: fn(&Montgomery, &Integer, &mut Effort<'_>) -> Result<bool, Error>) -> Vec<u64> {
        let lies = |&n: &u64| test(&Montgomery::new(n), &n.into(), &mut Effort::unlimited()) != Ok(prime::is_prime(n));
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
