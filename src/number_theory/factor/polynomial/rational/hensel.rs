//! Hensel's lifting, from factors modulo p to factors modulo a power of p.
//!
//! A modular polynomial has coefficients from 0 up to the modulus, and may have leading zeros.

use alloc::{vec, vec::Vec};

use super::product_cost;
use crate::constructions::fraction::polynomials::parts::leading;
use crate::domain::{product, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::extended_gcd;
use crate::rings::fp_polynomial::FpPolynomial;
use crate::rings::integer::{Integer, packing::polynomial_product};

/// From this degree of a divisor, two products are faster than long division.
const RECIPROCAL_DEGREE: usize = 24;
/// A step takes about as long as this many products at its new precision.
const STEP_PRODUCTS: u64 = 6;

/// Monic modular factors of a polynomial, whose product is that polynomial over its leading coefficient.
pub(super) struct Lifted {
    pub modulus: Integer,
    pub factors: Vec<Vec<Integer>>,
}

#[inline]
pub(super) fn reduced(mut values: Vec<Integer>, modulus: &Integer) -> Vec<Integer> {
    match modulus.magnitude_u64() {
        Some(word) => values.iter_mut().for_each(|value| *value = value.rem_word(word).into()),
        None => values.iter_mut().for_each(|value| *value = value.rem_euclid(modulus)),
    }
    values
}

/// The lowest `len` coefficients of a·b.
#[inline]
fn low_product(a: &[Integer], b: &[Integer], len: usize) -> Vec<Integer> {
    let mut product = polynomial_product(&a[..len.min(a.len())], &b[..len.min(b.len())]);
    product.resize(len, Integer::ZERO);
    product
}

/// a − b, as far as both reach.
#[inline]
fn difference(a: &[Integer], b: Vec<Integer>) -> Vec<Integer> {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// A monic modular polynomial, prepared for quotients of a limited length. Dividends need not be reduced.
struct Divisor<'a> {
    monic: &'a [Integer],
    modulus: &'a Integer,
    /// The power series of one over the reversed polynomial, or nothing if the degree is low.
    reciprocal: Vec<Integer>,
}

impl<'a> Divisor<'a> {
    #[inline]
    fn new(monic: &'a [Integer], modulus: &'a Integer, len: usize) -> Self {
        let mut reciprocal = Vec::new();
        if monic.len() > RECIPROCAL_DEGREE {
            let reversed: Vec<Integer> = monic.iter().rev().cloned().collect();
            reciprocal.push(Integer::ONE);
            // Each of Newton's steps doubles the length.
            for halvings in (0..len.next_power_of_two().ilog2()).rev() {
                let (known, next) = (reciprocal.len(), len.div_ceil(1 << halvings));
                let excess = reduced(low_product(&reversed, &reciprocal, next).split_off(known), modulus);
                let negated = low_product(&reciprocal, &excess, next - known).into_iter().map(|value| -value);
                reciprocal.append(&mut reduced(negated.collect(), modulus));
            }
        }
        Self { monic, modulus, reciprocal }
    }

    /// Leaves the remainder in `a`, not reduced.
    #[inline]
    fn long_division(&self, a: &mut Vec<Integer>) -> Vec<Integer> {
        let degree = self.monic.len() - 1;
        let mut quotient = vec![Integer::ZERO; a.len() - degree];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = a[shift + degree].rem_euclid(self.modulus);
            subtract_multiple(&mut a[shift..shift + degree], digit, &self.monic[..degree]);
        }
        a.truncate(degree);
        quotient
    }

    #[inline]
    fn quotient(&self, a: &[Integer]) -> Vec<Integer> {
        if self.reciprocal.is_empty() {
            return self.long_division(&mut a.to_vec());
        }
        let top = reduced(a[self.monic.len() - 1..].iter().rev().cloned().collect(), self.modulus);
        let mut quotient = reduced(low_product(&top, &self.reciprocal, top.len()), self.modulus);
        quotient.reverse();
        quotient
    }

    #[inline]
    fn remainder(&self, mut a: Vec<Integer>) -> Vec<Integer> {
        if self.reciprocal.is_empty() {
            self.long_division(&mut a);
        } else {
            a = difference(&a, low_product(&self.quotient(&a), self.monic, self.monic.len() - 1));
        }
        reduced(a, self.modulus)
    }

    #[inline]
    fn product(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        self.remainder(polynomial_product(a, b))
    }
}

/// Lifts f = g·h through the `moduli`, each of which divides the square of the one before. All three are monic.
#[inline]
fn lift_pair(
    f: &[Integer],
    [g, h]: [&FpPolynomial; 2],
    moduli: &[Integer],
    effort: &mut Effort<'_>,
) -> Result<[Vec<Integer>; 2], Error> {
    // All divisions are by h, so that should be the shorter.
    if g.degree() < h.degree() {
        return lift_pair(f, [h, g], moduli, effort).map(|[h, g]| [g, h]);
    }
    effort.spend(product_cost(f.len(), 64))?;
    let integers = |f: &FpPolynomial| f.coefficients().into_iter().map(Integer::from).collect::<Vec<Integer>>();
    let (mut inverse, mut g, mut h) = (integers(&extended_gcd(g, h).s), integers(g), integers(h));
    inverse.resize(h.len() - 1, Integer::ZERO);
    for step in 1..moduli.len() {
        let (modulus, next) = (&moduli[step - 1], &moduli[step]);
        effort.spend(product_cost(f.len() / 2, next.bits()).saturating_mul(STEP_PRODUCTS))?;
        let divisor = Divisor::new(&h, modulus, g.len() - 1);
        // The inverse of g modulo h is one step behind. Newton's step takes u to u·(2 − u·g).
        if step > 1 {
            let mut factor: Vec<Integer> = divisor.product(&inverse, &g).into_iter().map(|value| -value).collect();
            factor[0] += 2;
            inverse = divisor.product(&inverse, &factor);
        }
        // The corrections solve g·δh + h·δg = (f − g·h)/modulus.
        let mut error = reduced(difference(&f[..f.len() - 1], polynomial_product(&g, &h)), next);
        error.iter_mut().for_each(|value| *value /= modulus);
        let h_correction = divisor.product(&inverse, &divisor.remainder(error.clone()));
        let g_correction = divisor.quotient(&difference(&error, polynomial_product(&g, &h_correction)));
        let growth = next / modulus;
        for (factor, correction) in [(&mut g, g_correction), (&mut h, h_correction)] {
            subtract_multiple(factor, &-modulus, &reduced(correction, &growth));
        }
    }
    Ok([g, h])
}

/// Appends the lifted `factors` of the monic modular `f`, in their order, by halves of about equal degree.
#[inline]
fn lift_all(
    f: Vec<Integer>,
    factors: &[FpPolynomial],
    moduli: &[Integer],
    lifted: &mut Vec<Vec<Integer>>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    if factors.len() == 1 {
        lifted.push(f);
        return Ok(());
    }
    let mut below = 0;
    let is_in_first_half = |factor: &&FpPolynomial| {
        let degree = factor.degree().unwrap_or(0);
        below += degree;
        2 * below - degree < f.len()
    };
    let (low, high) = factors.split_at(factors.iter().take_while(is_in_first_half).count().min(factors.len() - 1));
    let [g, h] = [low, high].map(|half| product(half.iter().cloned()));
    let [g, h] = lift_pair(&f, [&g, &h], moduli, effort)?;
    drop(f);
    lift_all(g, low, moduli, lifted, effort)?;
    lift_all(h, high, moduli, lifted, effort)
}

/// Lifts coprime monic `factors` of `f` modulo p to a modulus above 2^`bits`.
#[inline]
pub(super) fn lift(
    f: &[Integer],
    factors: &[FpPolynomial],
    bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Lifted, Error> {
    effort.spend(product_cost(f.len(), bits))?;
    let prime = Integer::from(factors[0].field().expect("a factor is no constant").prime());
    let bits_in_16 = prime.pow(16).bits() as u64 - 1;
    let exponent = u32::try_from(16 * bits as u64 / bits_in_16 + 1).map_err(|_| Error::OutOfMemory)?;
    let halvings = (0..=exponent.next_power_of_two().ilog2()).rev();
    let moduli: Vec<Integer> = halvings.map(|halvings| prime.pow(exponent.div_ceil(1 << halvings))).collect();
    let modulus = moduli[moduli.len() - 1].clone();
    let scale = extended_gcd(leading(f), &modulus).s;
    let (monic, mut lifted) = (reduced(f.iter().map(|value| value * &scale).collect(), &modulus), Vec::new());
    lift_all(monic, factors, &moduli, &mut lifted, effort)?;
    Ok(Lifted { modulus, factors: lifted })
}

/// About what [`lift`] spends on `count` factors.
#[inline]
pub(super) fn cost(len: usize, count: usize, bits: usize) -> u64 {
    let steps = (0..bits.ilog2()).map(|halvings| product_cost(len / 2, bits >> halvings)).fold(0, u64::saturating_add);
    steps.saturating_mul(STEP_PRODUCTS * u64::from(count.ilog2()))
}
