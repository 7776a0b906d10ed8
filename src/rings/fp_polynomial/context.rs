//! Arithmetic in F_p\[x\] modulo a polynomial. A product is reduced by a precomputed reciprocal of the modulus
//! (Barrett's method), or by long division if p is odd and the degree is low.

use alloc::{vec, vec::Vec};

use super::{FpPolynomial, PrimeField, Ring};
use crate::domain::context::{Context, Storable};
use crate::error::Error;
use crate::machine::arithmetic::{self, Monoid};
use crate::machine::random::fingerprint;
use crate::machine::word::limbs::Column;

/// For odd p, the degree of the modulus from which a stored reciprocal was faster than long division.
pub(super) const RECIPROCAL_THRESHOLD: usize = 64;

/// F_p\[x\] modulo a polynomial of positive degree. Its elements are the remainders.
#[derive(Debug)]
pub struct QuotientRing {
    field: PrimeField,
    ring: Ring,
    modulus: Vec<u64>,
    reciprocal: Option<Vec<u64>>,
}

impl QuotientRing {
    pub(crate) fn new(modulus: &FpPolynomial) -> Self {
        let field = modulus.field().expect("a polynomial of positive degree has a field");
        let modulus = modulus.words_over(&field).into_owned();
        let degree = field.size(&modulus) - 1;
        let ring = Ring::prepared(field, 2 * degree - 1);
        let reciprocal =
            (field.is_binary() || degree >= RECIPROCAL_THRESHOLD).then(|| ring.reciprocal(&modulus, degree - 1));
        Self { field, ring, modulus, reciprocal }
    }

    pub(crate) fn degree(&self) -> usize {
        self.field.size(&self.modulus) - 1
    }

    /// The cost of one product modulo a polynomial of this degree, in units of effort.
    pub(crate) fn mul_cost(field: PrimeField, degree: usize) -> u64 {
        let product = if field.is_binary() {
            // Karatsuba's method triples its cost with each doubling.
            let words = degree as u64 / 64 + 1;
            8 * 3u64.pow(words.ilog2()) * words / (1 << words.ilog2())
        } else {
            Ring::new(field).multiplier.cost(degree) + 4 * degree as u64
        };
        3 * product + 200
    }
}

impl PrimeField {
    /// The sum of coefficients\[i\]·terms\[i\] over the indices that both slices have, for odd p.
    pub(crate) fn combination(&self, coefficients: &[u64], terms: &[FpPolynomial]) -> FpPolynomial {
        let mut sums =
            vec![Column::default(); terms.iter().filter_map(FpPolynomial::degree).max().map_or(0, |most| most + 1)];
        for (&coefficient, term) in coefficients.iter().zip(terms) {
            sums.iter_mut().zip(term.words_over(self).iter()).for_each(|(sum, &word)| sum.add(coefficient, word));
        }
        self.of_reduced(sums.into_iter().map(|sum| sum.reduce(&self.odd)).collect())
    }
}

impl Storable for FpPolynomial {}

impl Monoid for QuotientRing {
    type Element = FpPolynomial;

    fn one(&self) -> FpPolynomial {
        self.field.wrap(Ring::one())
    }

    fn mul(&self, a: &FpPolynomial, b: &FpPolynomial) -> FpPolynomial {
        let (field, ring) = (&self.field, &self.ring);
        let product = ring.mul(&a.words_over(field), &b.words_over(field));
        field.wrap(match &self.reciprocal {
            _ if field.size(&product) <= self.degree() => product,
            Some(reciprocal) => ring.div_rem_by_reciprocal(&product, &self.modulus, reciprocal).1,
            None => ring.long_division(&product, &self.modulus).1,
        })
    }

    fn fingerprint(&self, element: &FpPolynomial) -> u64 {
        // `Hash` is of no use here, since all constants collide under it.
        fingerprint(&element.words_over(&self.field))
    }

    fn cost(&self) -> u64 {
        Self::mul_cost(self.field, self.degree())
    }

    fn cost_of(&self, a: &FpPolynomial, b: &FpPolynomial) -> u64 {
        Self::mul_cost(self.field, self.degree().min(a.degree().unwrap_or(0) + b.degree().unwrap_or(0)))
    }
}

impl arithmetic::Ring for QuotientRing {
    fn zero(&self) -> FpPolynomial {
        self.field.wrap(Vec::new())
    }

    fn add(&self, a: &FpPolynomial, b: &FpPolynomial) -> FpPolynomial {
        self.field.wrap(self.field.plus_shifted(a.words_over(&self.field).into_owned(), &b.words_over(&self.field), 0))
    }

    fn sub(&self, a: &FpPolynomial, b: &FpPolynomial) -> FpPolynomial {
        self.field.wrap(self.field.difference(&a.words_over(&self.field), b.words_over(&self.field).into_owned()))
    }
}

impl Context<FpPolynomial> for QuotientRing {
    fn encode(&self, value: &FpPolynomial) -> FpPolynomial {
        self.field.wrap(self.ring.div_rem(&value.words_over(&self.field), &self.modulus).1)
    }

    fn try_decode(&self, element: &FpPolynomial) -> Result<FpPolynomial, Error> {
        Ok(element.clone())
    }
}
