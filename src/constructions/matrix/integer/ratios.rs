//! Fractions with a common denominator from their residues, and when those prove them.
//!
//! Let N/d solve A·X = B modulo M. Then A·N − d·B is a multiple of M, so it is zero if N and d are too short to
//! reach M. No product has to be checked.

use alloc::vec::Vec;

use crate::domain::{Row, facts::product_cost};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::partial::partial_extended_gcd;
use crate::rings::integer::Integer;

/// So many bits are left unused, and so few residues pass for short fractions by chance.
const MARGIN: usize = 8;

/// The bits of a modulus from which all fractions of up to `bits` are found.
pub(super) fn modulus_bits(bits: usize, row_bits: usize) -> usize {
    bits + bits.max(row_bits) + MARGIN
}

/// The denominator and the numerators of `count` residues, if they are short enough to be proven. The magnitudes in
/// a row of [A | B] sum to at most `row_bits`.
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
    // The factors that the denominator gained, each with the number of numerators that lack it.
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
