//! Long division of polynomials over Z. No list has a leading zero, and no divisor is empty.

use alloc::vec::Vec;

use num_traits::One;

use super::parts::{leading, over_power, primitive_part, scaled};
use crate::constructions::fraction::Fraction;
use crate::constructions::polynomial::dense::trimmed;
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::gcd::gcd;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{most_bits, packed, product_slot, unpacked};

/// From this many terms in both divisor and quotient, an exact division is one of packed integers.
const PACKING_TERMS: usize = 32;

/// Takes a leading coefficient c to m and f with m·c = f·lc(b), or gives up.
type Step<'a> = &'a mut dyn FnMut(Integer) -> Option<[Integer; 2]>;

/// The remainder of `a` by `b`, where each step multiplies what is left by m and subtracts f times a shift of `b`.
#[inline]
fn eliminate(mut a: Vec<Integer>, b: &[Integer], step: Step<'_>) -> Option<Vec<Integer>> {
    let mut scale = Integer::ONE;
    for shift in (0..(a.len() + 1).saturating_sub(b.len())).rev() {
        // A coefficient catches up on the multipliers when the divisor reaches it.
        if !scale.is_one() {
            a[shift] *= &scale;
        }
        let [multiplier, factor] = step(a.pop()?)?;
        if !multiplier.is_one() {
            a[shift..].iter_mut().chain([&mut scale]).for_each(|value| *value *= &multiplier);
        }
        subtract_multiple(&mut a[shift..], &factor, &b[..b.len() - 1]);
    }
    Some(trimmed(a))
}

/// The remainder of lc(b)^(deg a − deg b + 1)·a by `b`.
#[inline]
pub(super) fn pseudo_remainder(a: Vec<Integer>, b: &[Integer]) -> Vec<Integer> {
    eliminate(a, b, &mut |top| Some([leading(b).clone(), top])).expect("no step gives up")
}

#[inline]
fn suits_packing(a: &[Integer], b: &[Integer]) -> bool {
    a.len() >= b.len() + PACKING_TERMS && b.iter().filter(|value| !value.is_zero()).count() >= PACKING_TERMS
}

/// The quotient, if `b` divides `a` over Z. Most other divisors are refused in linear time.
#[inline]
pub(crate) fn exact_quotient(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let Some(degree) = a.len().checked_sub(b.len()) else { return a.is_empty().then(Vec::new) };
    // The values at 0, at 1 and at infinity must divide.
    let probes = |f: &[Integer]| [f[0].clone(), f.iter().sum(), leading(f).clone()];
    if !probes(a).iter().zip(&probes(b)).all(|(x, y)| x.is_zero() || !y.is_zero() && (x % y).is_zero()) {
        return None;
    }
    let len_bits = a.len().ilog2() as usize + 1;
    if suits_packing(a, b) {
        let slot = most_bits(a).max(most_bits(b)) + 2 * len_bits;
        let (value, rest) = packed(a, slot).div_rem(&packed(b, slot));
        if !rest.is_zero() {
            return None;
        }
        // Two polynomials that fit their slots are equal if their packed values are.
        let quotient = trimmed(unpacked(&value, slot, value.bits() / slot + 2));
        if product_slot(&quotient, b) <= slot {
            return Some(quotient);
        }
    }
    // No coefficient of a factor is longer (Mignotte).
    let (longest, mut quotient) = (most_bits(a) + len_bits + degree, Vec::with_capacity(degree + 1));
    let remainder = eliminate(a.to_vec(), b, &mut |top| {
        let (factor, rest) = top.div_rem(leading(b));
        quotient.push(factor.clone());
        (rest.is_zero() && factor.bits() <= longest).then_some([Integer::ONE, factor])
    })?;
    quotient.reverse();
    remainder.is_empty().then_some(quotient)
}

/// The quotient and the remainder of two polynomials over Q, each given by its numerators and their denominator.
#[inline]
pub(super) fn divide_over_q(
    (a, a_denominator): (Vec<Integer>, Integer),
    (b, b_denominator): (Vec<Integer>, Integer),
) -> [Vec<Fraction>; 2] {
    let (b, content) = primitive_part(b);
    let a_scale = Fraction { numerator: Integer::ONE, denominator: a_denominator };
    let quotient_scale = &a_scale * Fraction { numerator: b_denominator, denominator: content };
    if let Some(quotient) = suits_packing(&a, &b).then(|| exact_quotient(&a, &b)).flatten() {
        return [scaled(quotient, &quotient_scale), Vec::new()];
    }
    let base = leading(&b).abs();
    let fraction = |value: Integer, denominator: &Integer, scale: &Fraction| {
        let fraction = over_power(value, denominator.clone(), &base);
        if scale.is_one() { fraction } else { fraction * scale }
    };
    // Each step scales as little as it can, so this stays the least common denominator of the quotient.
    let (mut denominator, mut quotient) = (Integer::ONE, Vec::with_capacity(a.len() + 1 - b.len()));
    let remainder = eliminate(a, &b, &mut |top| {
        let common = if base.is_one() { Integer::ONE } else { gcd(&top, &base) };
        let (multiplier, factor) = if common.is_one() { (base.clone(), top) } else { (&base / &common, top / &common) };
        let factor = factor.negated_if(leading(&b).is_negative());
        denominator *= &multiplier;
        quotient.push(fraction(factor.clone(), &denominator, &quotient_scale));
        Some([multiplier, factor])
    });
    quotient.reverse();
    let remainder = remainder.expect("no step gives up");
    if denominator.bits() <= 4 * base.bits() {
        return [quotient, scaled(remainder, &(a_scale / denominator))];
    }
    [quotient, remainder.into_iter().map(|value| fraction(value, &denominator, &a_scale)).collect()]
}
