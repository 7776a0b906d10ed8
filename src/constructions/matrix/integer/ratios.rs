//! Rational reconstruction: finds the solution of A·X = B, as fractions with a common denominator, from its residues.
//!
//! Let N/d solve the system modulo M. Then A·N − d·B is a multiple of M. If N and d are so short that its entries
//! cannot reach M, it is zero. So short fractions are proven without computing that product.

use alloc::vec::Vec;

use crate::domain::{Row, facts::product_cost};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::partial::partial_extended_gcd;
use crate::rings::integer::Integer;

/// This many bits of the modulus are left unused, so that residues rarely pass for short fractions by chance.
const MARGIN: usize = 8;

/// The length in bits of a modulus with which [`of`] finds all fractions whose numerators and common denominator have
/// at most `bits` bits.
pub(super) fn modulus_bits(bits: usize, row_bits: usize) -> usize {
    bits + bits.max(row_bits) + MARGIN
}

/// Reconstructs `count` fractions, of which `residue` gives each modulo the `modulus`. Returns their common denominator
/// and their numerators, or `None` if those are too long to be proven.
///
/// The sum of the magnitudes in any row of [A | B] must have at most `row_bits` bits.
pub(super) fn of(
    count: usize,
    residue: &dyn Fn(usize) -> Integer,
    modulus: &Integer,
    row_bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Option<(Integer, Vec<Integer>)>, Error> {
    let room = modulus.bits() - MARGIN;
    let most_bits = (room / 2).min(room.saturating_sub(row_bits));
    if most_bits == 0 {
        return Ok(None);
    }
    let (mut denominator, mut numerators) = (Integer::ONE, Vec::<Integer>::new());
    // Each residue is multiplied by the denominator so far, which mostly leaves a short numerator. If it does not,
    // Euclid's algorithm finds a further factor of the denominator. This list records each such factor with its index,
    // since the numerators before that index must still be multiplied by it.
    let mut gains = Vec::new();
    for index in 0..count {
        effort.spend(100 + 2 * product_cost(modulus))?;
        let mut numerator = residue(index) * &denominator % modulus;
        if numerator.bits() > most_bits {
            let magnitude = numerator.rem_euclid(modulus);
            numerator = &magnitude - modulus;
            if numerator.bits() > most_bits {
                effort.spend(10 * product_cost(modulus))?;
                let Row { remainder, t, .. } =
                    partial_extended_gcd(modulus, &magnitude, &((Integer::ONE << most_bits) - 1))?;
                (numerator, denominator) = (remainder.negated_if(t.is_negative()), denominator * t.abs());
                gains.push((index, t.abs()));
            }
        }
        if denominator.bits() > most_bits {
            return Ok(None);
        }
        numerators.push(numerator);
    }
    let mut lacking = Integer::ONE;
    for (index, numerator) in numerators.iter_mut().enumerate().rev() {
        *numerator *= &lacking;
        if let Some((_, gain)) = gains.pop_if(|(at, _)| *at == index) {
            lacking *= gain;
        }
    }
    Ok(numerators.iter().all(|numerator| numerator.bits() <= most_bits).then_some((denominator, numerators)))
}
