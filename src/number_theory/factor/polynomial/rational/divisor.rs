//! Division by a monic polynomial modulo an integer: long division, or at high degrees a product with its reciprocal.
//!
//! Reversing the coefficients turns a = q·b + r into an equation of power series in which r is a multiple of a high
//! power of x. So the reversed quotient is the start of the reversed a over the reversed b.

use alloc::vec::Vec;

use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::{IntegerPolynomial, Step};

/// From this degree of a divisor, two products are faster than long division.
const RECIPROCAL_DEGREE: usize = 24;

/// A monic polynomial, prepared for quotients of a limited length. Dividends need not be reduced, but all results are.
pub(super) struct Divisor<'a> {
    monic: &'a IntegerPolynomial,
    modulus: &'a Integer,
    /// The reciprocal of the reversed `monic`, as a power series. It is `None` where long division is faster.
    reciprocal: Option<IntegerPolynomial>,
}

impl<'a> Divisor<'a> {
    /// Prepares for quotients with up to `quotient_len` coefficients.
    pub fn new(monic: &'a IntegerPolynomial, modulus: &'a Integer, quotient_len: usize) -> Self {
        let reciprocal = (monic.degree() >= RECIPROCAL_DEGREE)
            .then(|| inverse_series(&monic.clone().reversed(monic.len()), quotient_len, modulus));
        Self { monic, modulus, reciprocal }
    }

    pub fn quotient(&self, a: IntegerPolynomial) -> IntegerPolynomial {
        if let Some(reciprocal) = &self.reciprocal {
            return self.quotient_by_reciprocal(&a, reciprocal);
        }
        let mut quotient = Vec::with_capacity(a.len().saturating_sub(self.monic.degree()));
        a.long_division(self.monic, &mut |top| {
            let factor = top.rem_euclid(self.modulus);
            quotient.push(factor.clone());
            Some(Step::unscaled(factor))
        });
        quotient.reverse();
        IntegerPolynomial::new(quotient)
    }

    pub fn remainder(&self, a: IntegerPolynomial) -> IntegerPolynomial {
        let unreduced = if let Some(reciprocal) = &self.reciprocal {
            let (quotient, len) = (self.quotient_by_reciprocal(&a, reciprocal), self.monic.degree());
            &a.truncated(len) - quotient.low_product(self.monic, len)
        } else {
            let step = &mut |top: Integer| Some(Step::unscaled(top.rem_euclid(self.modulus)));
            a.long_division(self.monic, step).expect("no step gives up")
        };
        unreduced.reduced(self.modulus)
    }

    /// The remainder of a·b.
    pub fn product(&self, a: &IntegerPolynomial, b: &IntegerPolynomial) -> IntegerPolynomial {
        self.remainder(a * b)
    }

    fn quotient_by_reciprocal(&self, a: &IntegerPolynomial, reciprocal: &IntegerPolynomial) -> IntegerPolynomial {
        let top = a.shifted_down(self.monic.degree()).reduced(self.modulus);
        let len = top.len();
        top.reversed(len).low_product(reciprocal, len).reduced(self.modulus).reversed(len)
    }
}

/// The first `len` terms of 1/f modulo `modulus`, for f(0) = 1. Each of Newton's steps doubles the known terms.
fn inverse_series(f: &IntegerPolynomial, len: usize, modulus: &Integer) -> IntegerPolynomial {
    let (mut inverse, mut known) = (IntegerPolynomial::one(), 1);
    for halvings in (0..len.next_power_of_two().ilog2()).rev() {
        let next = len.div_ceil(1 << halvings);
        // If f·u = 1 + xᵏ·e, then u − xᵏ·u·e is right up to x²ᵏ.
        let excess = f.low_product(&inverse, next).shifted_down(known).reduced(modulus);
        let new_terms = (-inverse.low_product(&excess, next - known)).reduced(modulus);
        (inverse, known) = (inverse.extended(known, new_terms), next);
    }
    inverse
}
