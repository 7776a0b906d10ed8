//! Hensel lifting, from factors modulo p to factors modulo a power of p.
//!
//! The factors are split into two halves, whose products are lifted as a pair, and so on down a tree. Each step of a
//! pair doubles its precision. A modular polynomial has coefficients from 0 up to the modulus.

use alloc::vec::Vec;

use super::divisor::Divisor;
use super::product_cost;
use crate::domain::product;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::extended_gcd;
use crate::rings::fp_polynomial::FpPolynomial;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// One step of the lifting takes about as long as this many products at its new precision.
const STEP_PRODUCTS: u64 = 6;

/// Monic modular factors of a polynomial, whose product is that polynomial over its leading coefficient.
pub(super) struct Lifted {
    pub modulus: Integer,
    pub factors: Vec<IntegerPolynomial>,
}

/// Lifts coprime monic `factors` of `f` modulo p to a modulus above 2^`bits`.
pub(super) fn lift(
    f: &IntegerPolynomial,
    factors: &[FpPolynomial],
    bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Lifted, Error> {
    effort.spend(product_cost(f.len(), bits))?;
    let prime = Integer::from(factors[0].field().expect("a factor is no constant").prime());
    // The length of p¹⁶ gives log₂ p in sixteenths of a bit, rounded down.
    let sixteenths = prime.pow(16).bits() as u64 - 1;
    let exponent = u32::try_from(16 * bits as u64 / sixteenths + 1).map_err(|_| Error::OutOfMemory)?;
    let halvings = (0..=exponent.next_power_of_two().ilog2()).rev();
    let moduli: Vec<Integer> = halvings.map(|halvings| prime.pow(exponent.div_ceil(1 << halvings))).collect();
    let modulus = moduli[moduli.len() - 1].clone();

    let inverse = extended_gcd(f.leading(), &modulus).s;
    let monic = f.clone().changed(|value| *value *= &inverse).reduced(&modulus);
    let mut lifted = Vec::new();
    lift_all(monic, factors, &moduli, &mut lifted, effort)?;
    Ok(Lifted { modulus, factors: lifted })
}

/// Estimates what [`lift`] spends on `count` factors of a polynomial with `len` coefficients, in units of effort.
pub(super) fn cost(len: usize, count: usize, bits: usize) -> u64 {
    let steps = (0..bits.ilog2()).map(|halvings| product_cost(len / 2, bits >> halvings)).fold(0, u64::saturating_add);
    steps.saturating_mul(STEP_PRODUCTS * u64::from(count.ilog2()))
}

/// Appends the lifted `factors` of the monic modular `f`, in their order, by halves of about equal degree.
fn lift_all(
    f: IntegerPolynomial,
    factors: &[FpPolynomial],
    moduli: &[Integer],
    lifted: &mut Vec<IntegerPolynomial>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    if factors.len() == 1 {
        lifted.push(f);
        return Ok(());
    }
    let mut degree_so_far = 0;
    let is_in_first_half = |factor: &&FpPolynomial| {
        let degree = factor.degree().unwrap_or(0);
        degree_so_far += degree;
        2 * degree_so_far - degree <= f.degree()
    };
    let middle = factors.iter().take_while(is_in_first_half).count().min(factors.len() - 1);
    let (low, high) = factors.split_at(middle);
    let [g, h] = [low, high].map(|half| product(half.iter().cloned()));
    let [g, h] = lift_pair(&f, [&g, &h], moduli, effort)?;
    drop(f);
    lift_all(g, low, moduli, lifted, effort)?;
    lift_all(h, high, moduli, lifted, effort)
}

/// Lifts f = g·h through the `moduli`, each of which divides the square of the one before. All three are monic.
fn lift_pair(
    f: &IntegerPolynomial,
    [g, h]: [&FpPolynomial; 2],
    moduli: &[Integer],
    effort: &mut Effort<'_>,
) -> Result<[IntegerPolynomial; 2], Error> {
    // All divisions are by h, so that should be the shorter.
    if g.degree() < h.degree() {
        return lift_pair(f, [h, g], moduli, effort).map(|[h, g]| [g, h]);
    }
    effort.spend(product_cost(f.len(), 64))?;
    let [mut inverse, mut g, mut h] = [&extended_gcd(g, h).s, g, h].map(IntegerPolynomial::from_image);
    let two = IntegerPolynomial::constant(2.into());
    for step in 1..moduli.len() {
        let (modulus, next) = (&moduli[step - 1], &moduli[step]);
        effort.spend(product_cost(f.len() / 2, next.bits()).saturating_mul(STEP_PRODUCTS))?;
        let divisor = Divisor::new(&h, modulus, g.degree());
        // The inverse of g modulo h is one step behind. Newton's step takes u to u·(2 − u·g).
        if step > 1 {
            let correction = &two - divisor.product(&inverse, &g);
            inverse = divisor.product(&inverse, &correction);
        }
        // The corrections solve g·δh + h·δg = (f − g·h)/modulus.
        let error = (f - &g * &h).reduced(next).divided_by(modulus);
        let h_correction = divisor.product(&inverse, &divisor.remainder(error.clone()));
        let g_correction = divisor.quotient(&error - &g * &h_correction);
        let growth = next / modulus;
        g.subtract_multiple(&-modulus, &g_correction.reduced(&growth));
        h.subtract_multiple(&-modulus, &h_correction.reduced(&growth));
    }
    Ok([g, h])
}
