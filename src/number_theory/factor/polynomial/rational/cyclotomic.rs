//! The cyclotomic factors Φₘ of a polynomial, by trial division with a cheap filter.
//!
//! They are known to be prime, and may have many factors modulo every p, which makes them hard for the general method.

use alloc::{vec, vec::Vec};

use super::inflation::prime_divisors;
use super::{Keep, product_cost};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary;
use crate::machine::small_primes::primes_up_to;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Computes Φₘ for m = `order`, as the power series ±∏ (1 − x^(m/d))^μ(d) over the square-free divisors d of m.
///
/// Only the radical r of m needs the series, since Φₘ(x) = Φᵣ(x^(m/r)).
fn cyclotomic(order: usize, effort: &mut Effort<'_>) -> Result<IntegerPolynomial, Error> {
    let primes = prime_divisors(order);
    let (radical, degree): (usize, usize) = (primes.iter().product(), primes.iter().map(|prime| prime - 1).product());
    effort.spend_each(degree, 20 << primes.len())?;
    let mut series = vec![Integer::ZERO; degree + 1];
    series[0] = Integer::ONE;
    for subset in 0..1usize << primes.len() {
        let shift = (0..primes.len()).filter(|index| subset >> index & 1 == 1).fold(radical, |m, at| m / primes[at]);
        if subset.count_ones().is_multiple_of(2) {
            (shift..=degree).rev().for_each(|at| series[at] = &series[at] - &series[at - shift]);
        } else {
            (shift..=degree).for_each(|at| series[at] = &series[at] + &series[at - shift]);
        }
    }
    Ok(IntegerPolynomial::new(series).primitive_part().inflated(order / radical))
}

/// Each m for which Φₘ has at most this degree, with the degree of Φₘ.
fn orders_up_to(most: usize) -> Vec<(usize, usize)> {
    let (mut orders, mut extensible) = (vec![(1, 1)], vec![(1usize, 1usize)]);
    for prime in primes_up_to(most + 1) {
        // An order without room for this prime has none for a later one.
        extensible.retain(|&(_, degree)| degree <= most / (prime - 1));
        for index in 0..extensible.len() {
            let ((mut order, mut degree), mut growth) = (extensible[index], prime - 1);
            while degree <= most / growth {
                (order, degree, growth) = (order * prime, degree * growth, prime);
                orders.push((order, degree));
                extensible.push((order, degree));
            }
        }
    }
    orders
}

/// Returns false only if Φₘ does not divide `f`, whose coefficients are given modulo 2⁶⁴.
///
/// If Φₘ divides f, then xᵐ − 1 divides f·∏ (x^(m/p) − 1) over the primes p of m. That is tested modulo 2⁶⁴.
fn may_divide(order: usize, f: &[u64]) -> bool {
    let mut folded = vec![0u64; order];
    for block in f.chunks(order) {
        folded.iter_mut().zip(block).for_each(|(sum, value)| *sum = sum.wrapping_add(*value));
    }
    for prime in prime_divisors(order) {
        let mut shifted = folded.clone();
        shifted.rotate_right(order / prime);
        folded.iter_mut().zip(shifted).for_each(|(value, shifted)| *value = shifted.wrapping_sub(*value));
    }
    folded.iter().all(|&value| value == 0)
}

/// Divides a square-free `f` by each Φₘ that is a factor of it. Returns those m, and the quotient.
pub(super) fn split_off(
    mut f: IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<(Vec<usize>, IntegerPolynomial), Error> {
    let low_word = |value: &Integer| {
        let word = value.limbs().first().copied().unwrap_or(0);
        if value.is_negative() { word.wrapping_neg() } else { word }
    };
    let (words, mut found): (Vec<u64>, _) = (f.iter().map(low_word).collect(), Vec::new());
    effort.require((f.len() as u64).pow(2) / 4)?;
    for (order, degree) in orders_up_to(f.degree()) {
        effort.spend(200 + 2 * order as u64 + words.len() as u64 / 4)?;
        if degree <= f.degree() && may_divide(order, &words) {
            effort.spend(product_cost(f.len(), f.most_bits()))?;
            if let Some(rest) = f.exact_quotient(&cyclotomic(order, effort)?) {
                f = rest;
                found.push(order);
            }
        }
    }
    Ok((found, f))
}

/// Hands over the primes of Φₘ(xᵏ), for m = `order` and k = `power`.
///
/// They are the Φ of order m·d for which d divides k and k/d is coprime to m, since exactly those roots of unity have a
/// k-th power of order m.
pub(super) fn split_inflated(order: usize, power: usize, keep: Keep<'_>, effort: &mut Effort<'_>) -> Result<(), Error> {
    for divisor in (1..=power).filter(|&divisor| power.is_multiple_of(divisor)) {
        if binary::gcd((power / divisor) as u64, order as u64) == 1 {
            keep(cyclotomic(order * divisor, effort)?)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_order_is_listed_once() {
        let totient = |m: usize| (1..=m).filter(|&k| binary::gcd(k as u64, m as u64) == 1).count();
        let all: Vec<_> = (1..400).map(|order| (order, totient(order))).collect();
        for most in 1..50 {
            let mut found = orders_up_to(most);
            found.sort_unstable();
            assert!(found.iter().eq(all.iter().filter(|&&(_, degree)| degree <= most)), "up to degree {most}");
        }
    }
}
