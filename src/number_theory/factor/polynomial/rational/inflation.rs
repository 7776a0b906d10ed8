//! Decides whether an irreducible f(x) stays irreducible when it is inflated to f(xᵏ), by Capelli's theorem. That often
//! saves factoring at the higher degree.

use alloc::vec::Vec;

use super::{exact_root, modular};
use crate::domain::context::Context;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::number_theory::factor::polynomial::finite_field::OverFiniteField;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// The number of primes p modulo which we try to show that a root is no q-th power. If it is none, each factor modulo p
/// shows that at least half the time.
const WITNESSES: usize = 3;

/// The distinct prime divisors of a small `n`, ascending, by trial division.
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

/// Returns true only if f(x^q) is irreducible, for an irreducible `f` and a prime number `q`. False proves nothing.
///
/// By Capelli's theorem it is irreducible unless a root α of f is a q-th power in Q(α). In that case the norm of α is a
/// q-th power in Q, and x is one modulo each factor of f modulo p. We look for a failure of either.
pub(super) fn stays_prime(f: &IntegerPolynomial, q: usize, effort: &mut Effort<'_>) -> Result<bool, Error> {
    let norm_numerator = f[0].clone().negated_if(f.degree() % 2 == 1);
    if exact_root(&norm_numerator, q).is_none() || exact_root(f.leading(), q).is_none() {
        return Ok(true);
    } else if f.degree() == 1 {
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
