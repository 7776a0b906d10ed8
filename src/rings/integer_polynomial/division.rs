//! Division in Z\[x\]: one long division, and the pseudo-remainder and the exact quotient that come from it.
//!
//! Over Z the leading coefficient of the divisor need not divide the term that is to be removed. What to do then is
//! all that the kinds of division differ in, so the long division leaves that choice to its caller.

use alloc::vec::Vec;

use super::IntegerPolynomial;
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{packed, unpacked};

/// From this many terms in both divisor and quotient, an exact division packs each polynomial into one integer
/// (Kronecker's substitution) and divides those.
const PACKING_TERMS: usize = 32;

/// How a long division removes the top coefficient c of what is left: it multiplies all that is left by `multiplier`,
/// and subtracts `factor` times a shift of the divisor b. So `multiplier`·c must be `factor`·lc(b), or congruent to it
/// if the caller works modulo an integer.
pub(crate) struct Step {
    pub multiplier: Integer,
    pub factor: Integer,
}

impl Step {
    /// A step that multiplies nothing, so that `factor` is the next coefficient of the quotient.
    pub fn unscaled(factor: Integer) -> Self {
        Self { multiplier: Integer::ONE, factor }
    }
}

impl IntegerPolynomial {
    /// The remainder by a nonzero `divisor`. `choose_step` is handed each top coefficient in turn, zeros too, and
    /// may give up with `None`.
    pub fn long_division(self, divisor: &Self, choose_step: &mut dyn FnMut(Integer) -> Option<Step>) -> Option<Self> {
        let steps = self.len().saturating_sub(divisor.degree());
        let lower_terms = &divisor[..divisor.degree()];
        let mut rest = self.coefficients;
        // A coefficient is left alone until the divisor reaches it, and then catches up on all multipliers at once.
        let mut all_multipliers = Integer::ONE;
        for shift in (0..steps).rev() {
            if !all_multipliers.is_one() {
                rest[shift] *= &all_multipliers;
            }
            let top = rest.pop().expect("there is a term for each step");
            let Step { multiplier, factor } = choose_step(top)?;
            if !multiplier.is_one() {
                rest[shift..].iter_mut().for_each(|value| *value *= &multiplier);
                all_multipliers *= &multiplier;
            }
            subtract_multiple(&mut rest[shift..], &factor, lower_terms);
        }
        Some(Self::new(rest))
    }

    /// The remainder of lc(b)^(deg a − deg b + 1)·a by the nonzero `divisor` b, where a is `self`.
    pub fn pseudo_remainder(self, divisor: &Self) -> Self {
        let step = &mut |top| Some(Step { multiplier: divisor.leading().clone(), factor: top });
        self.long_division(divisor, step).expect("no step gives up")
    }

    /// Whether an exact division is so large that it runs on packed integers.
    pub fn suits_packed_division(&self, divisor: &Self) -> bool {
        self.len() >= divisor.len() + PACKING_TERMS
            && divisor.iter().filter(|value| !value.is_zero()).count() >= PACKING_TERMS
    }

    /// The quotient, if the nonzero `divisor` divides `self` over Z. Most other divisors are refused in linear time.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if self.len() < divisor.len() {
            return self.is_zero().then_some(Self::ZERO);
        }
        if !self.has_values_divisible_by(divisor) {
            return None;
        }
        let len_bits = self.len().ilog2() as usize + 1;
        if self.suits_packed_division(divisor) {
            let slot = self.most_bits().max(divisor.most_bits()) + 2 * len_bits;
            let (value, rest) = packed(self, slot).div_rem(&packed(divisor, slot));
            if !rest.is_zero() {
                return None;
            }
            // Two polynomials that fit their slots are equal if their packed values are.
            let quotient = Self::new(unpacked(&value, slot, value.bits() / slot + 2));
            if quotient.product_slot(divisor) <= slot {
                return Some(quotient);
            }
        }
        // By Mignotte's bound no coefficient of a factor is longer than this, so a hopeless division ends early.
        let degree = self.degree() - divisor.degree();
        let most_bits = self.most_bits() + len_bits + degree;
        let mut quotient = Vec::with_capacity(degree + 1);
        let remainder = self.clone().long_division(divisor, &mut |top| {
            let (factor, rest) = top.div_rem(divisor.leading());
            quotient.push(factor.clone());
            (rest.is_zero() && factor.bits() <= most_bits).then(|| Step::unscaled(factor))
        })?;
        quotient.reverse();
        remainder.is_zero().then(|| Self::new(quotient))
    }

    /// The quotient by x − `root`, if that divides. The partial sums of Horner's rule are its coefficients.
    pub fn without_root(&self, root: i64) -> Option<Self> {
        let mut sums: Vec<Integer> = Vec::with_capacity(self.len());
        for coefficient in self.iter().rev() {
            sums.push(sums.last().map_or(Integer::ZERO, |last| last * root) + coefficient);
        }
        let value = sums.pop()?;
        sums.reverse();
        value.is_zero().then(|| Self::new(sums))
    }

    /// Whether the values at 0, at 1 and at infinity are multiples of those of `divisor`. Neither may be zero.
    fn has_values_divisible_by(&self, divisor: &Self) -> bool {
        let values = |f: &Self| [f[0].clone(), f.iter().sum(), f.leading().clone()];
        let is_multiple = |(x, y): (&Integer, &Integer)| x.is_zero() || !y.is_zero() && (x % y).is_zero();
        values(self).iter().zip(&values(divisor)).all(is_multiple)
    }
}
