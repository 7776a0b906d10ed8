//! Division with remainder in Q\[x\], by a pseudo-division in Z\[x\] that scales as little as it can at each step.

use alloc::vec::Vec;

use num_traits::One;

use super::parts::{Cleared, over_power, scaled};
use crate::constructions::fraction::Fraction;
use crate::gcd::gcd;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::Step;

/// A denominator up to this many times as long as the divisor's leading coefficient is cancelled by plain gcds.
const SHORT_POWER: usize = 4;

/// The quotient and the remainder, by a divisor that is neither zero nor of a higher degree.
pub(super) fn div_rem(dividend: Cleared, divisor: Cleared) -> [Vec<Fraction>; 2] {
    let a = dividend.numerator;
    let a_scale = Fraction { numerator: Integer::ONE, denominator: dividend.denominator };
    let (b_scale, b) = divisor.split_content();
    let quotient_scale = &a_scale / b_scale;
    // Since b is primitive, it divides a over Q only if it does over Z.
    if a.suits_packed_division(&b)
        && let Some(quotient) = a.exact_quotient(&b)
    {
        return [scaled(quotient.into_coefficients(), &quotient_scale), Vec::new()];
    }

    // Each step multiplies the dividend by a divisor of this base, so no other primes come into the denominators.
    let base = b.leading().abs();
    let fraction = |value: Integer, denominator: &Integer, scale: &Fraction| {
        let fraction = over_power(value, denominator.clone(), &base);
        if scale.is_one() { fraction } else { fraction * scale }
    };
    // The product of the multipliers so far is the least common denominator of the quotient so far.
    let mut denominator = Integer::ONE;
    let mut quotient = Vec::with_capacity(a.len() - b.degree());
    let remainder = a.long_division(&b, &mut |top| {
        let common = if base.is_one() { Integer::ONE } else { gcd(&top, &base) };
        let (multiplier, factor) = if common.is_one() { (base.clone(), top) } else { (&base / &common, top / &common) };
        let factor = factor.negated_if(b.leading().is_negative());
        denominator *= &multiplier;
        quotient.push(fraction(factor.clone(), &denominator, &quotient_scale));
        Some(Step { multiplier, factor })
    });
    quotient.reverse();

    let remainder = remainder.expect("no step gives up").into_coefficients();
    if denominator.bits() <= SHORT_POWER * base.bits() {
        return [quotient, scaled(remainder, &(a_scale / denominator))];
    }
    [quotient, remainder.into_iter().map(|value| fraction(value, &denominator, &a_scale)).collect()]
}
