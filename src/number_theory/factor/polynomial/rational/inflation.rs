//! Polynomials in a power of x.

use alloc::{vec, vec::Vec};

use super::{exact_root, modular};
use crate::constructions::fraction::polynomials::parts::leading;
use crate::domain::context::Context;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary;
use crate::machine::arithmetic::Monoid;
use crate::number_theory::factor::polynomial::finite_field::OverFiniteField;
use crate::rings::integer::Integer;

/// How many word primes may show that a root is no power. Each of their factors does so half the time at least.
const WITNESSES: usize = 3;

/// The g and the largest k with f = g(xᵏ). For a constant, k is 1.
#[inline]
pub(super) fn deflated(f: &[Integer]) -> (Vec<Integer>, usize) {
    let degrees = (1..f.len()).filter(|&degree| !f[degree].is_zero());
    let power = degrees.fold(0, |common, degree| binary::gcd(common, degree as u64)).max(1) as usize;
    (f.iter().step_by(power).cloned().collect(), power)
}

/// f(x^`power`).
#[inline]
pub(super) fn inflated(f: &[Integer], power: usize) -> Vec<Integer> {
    let mut spread = vec![Integer::ZERO; (f.len() - 1) * power + 1];
    spread.iter_mut().step_by(power).zip(f).for_each(|(place, value)| *place = value.clone());
    spread
}

/// The distinct primes of a degree, ascending.
#[inline]
pub(super) fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut trial) = (Vec::new(), 2);
    while n > 1 {
        let divisor = if trial * trial > n { n } else { trial };
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
        trial += 1;
    }
    primes
}

/// Whether f(x^q) is seen to be prime, for a prime `f` and a prime number `q`.
///
/// It is prime unless a root α of f is a q-th power in Q(α) (Capelli). Then so are its norm and its residues.
#[inline]
pub(super) fn stays_prime(f: &[Integer], q: usize, effort: &mut Effort<'_>) -> Result<bool, Error> {
    let norm_numerator = f[0].clone().negated_if(f.len().is_multiple_of(2));
    if exact_root(&norm_numerator, q).is_none() || exact_root(leading(f), q).is_none() {
        return Ok(true);
    } else if f.len() == 2 {
        return Ok(false);
    }
    let primes = &mut modular::primes(q as u64);
    for _ in 0..WITNESSES {
        let image = modular::next_image(f, primes, effort)?;
        for (product, degree) in modular::by_degree(&image, effort)? {
            let (modulo, units) = (product.prepare(effort)?, image.field_size().0.pow(degree as u32) - Integer::ONE);
            if modulo.pow_with(&modulo.encode(&image.x()), (units / q).limbs(), effort)? != modulo.one() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
