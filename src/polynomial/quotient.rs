//! Many products modulo one polynomial, which share its reciprocal and the transform tables.

use alloc::{vec, vec::Vec};

use super::dense::ProductSum;
use super::{FpPolynomial, PrimeField, Ring};
use crate::word::power::power;

/// The degree of an odd-p modulus from which a stored reciprocal was faster than long division.
pub(super) const RECIPROCAL_THRESHOLD: usize = 300;

/// F_p\[x\] modulo a polynomial of positive degree. Operands must already be reduced.
#[derive(Debug)]
pub(crate) struct QuotientRing {
    ring: Ring,
    modulus: Vec<u64>,
    reciprocal: Option<Vec<u64>>,
}

impl QuotientRing {
    pub fn new(modulus: &FpPolynomial) -> Self {
        let field = modulus.field().expect("a polynomial of positive degree has a field");
        let (ring, modulus) = (Ring::new(field), modulus.words_over(&field).into_owned());
        let degree = field.size(&modulus) - 1;
        let reciprocal =
            (field.is_binary() || degree >= RECIPROCAL_THRESHOLD).then(|| ring.reciprocal(&modulus, degree - 1));
        Self { ring, modulus, reciprocal }
    }

    pub fn field(&self) -> PrimeField {
        self.ring.field
    }

    pub fn degree(&self) -> usize {
        self.ring.field.size(&self.modulus) - 1
    }

    /// The cost of one [`mul`](Self::mul) modulo a polynomial of this degree, in units of effort.
    pub fn mul_cost(field: PrimeField, degree: usize) -> u64 {
        let product = if field.is_binary() {
            // Karatsuba's method triples its cost with each doubling.
            let words = degree as u64 / 64 + 1;
            8 * 3u64.pow(words.ilog2()) * words / (1 << words.ilog2())
        } else {
            Ring::new(field).multiplier.cost(degree) + 4 * degree as u64
        };
        3 * product + 200
    }

    pub fn mul(&self, a: &FpPolynomial, b: &FpPolynomial) -> FpPolynomial {
        let field = &self.ring.field;
        let product = self.ring.mul(&a.words_over(field), &b.words_over(field));
        let (_, remainder) = match &self.reciprocal {
            Some(reciprocal) => self.ring.div_rem_by_reciprocal(&product, &self.modulus, reciprocal),
            None => self.ring.long_division(&product, &self.modulus),
        };
        field.wrap(remainder)
    }

    pub fn pow(&self, base: &FpPolynomial, exponent: &[u64]) -> FpPolynomial {
        power(self.ring.field.wrap(Ring::one()), base, exponent, |a, b| self.mul(a, b))
    }

    /// Σ coefficients\[i\]·terms\[i\], for odd p.
    pub fn combine(&self, coefficients: &[u64], terms: &[FpPolynomial]) -> FpPolynomial {
        let field = &self.ring.field;
        let mut sums = vec![ProductSum::default(); self.degree()];
        for (&coefficient, term) in coefficients.iter().zip(terms) {
            sums.iter_mut().zip(term.words_over(field).iter()).for_each(|(sum, &word)| sum.add(coefficient, word));
        }
        field.wrap(field.store(sums.into_iter().map(|sum| sum.reduce(&field.odd)).collect()))
    }
}
