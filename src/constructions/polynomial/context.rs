//! The context for K\[x\] modulo a polynomial, where K is a finite field.
//!
//! Its elements are remainders. A product is reduced by long division or, if the modulus is long and K has fast
//! products, by a stored reciprocal of the modulus (Barrett's method).

use alloc::vec::Vec;

use super::{Polynomial, dense};
use crate::domain::context::Context;
use crate::domain::facts;
use crate::domain::field::Field;
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};

/// The degree from which a stored reciprocal is faster than long division.
const RECIPROCAL_DEGREE: usize = 80;

/// The ring K\[x\] modulo a polynomial of positive degree.
pub struct Reduced<K> {
    modulus: Polynomial<K>,
    reciprocal: Option<Vec<K>>,
    cost: u64,
}

impl<K: Field> Reduced<K> {
    pub(crate) fn new(modulus: &Polynomial<K>) -> Self {
        let (coefficients, degree) = (&modulus.coefficients, modulus.coefficients.len() - 1);
        let pays = degree >= RECIPROCAL_DEGREE && dense::suits_recursion(coefficients);
        let reciprocal = pays.then(|| dense::reciprocal(coefficients, degree - 1));
        Self { modulus: modulus.clone(), reciprocal, cost: Self::mul_cost(modulus, degree) }
    }

    /// The cost of a product modulo a polynomial of this degree over the field of `like`, in units of effort.
    pub(crate) fn mul_cost(like: &Polynomial<K>, degree: usize) -> u64 {
        let rows = if dense::suits_recursion(&like.coefficients) { degree.min(RECIPROCAL_DEGREE) } else { degree };
        let each = facts::product_cost(&like.zero);
        500 + (2 * (rows as u64 + 4) * (degree as u64 + 1)).saturating_mul(each)
    }
}

impl<K: Field> Monoid for Reduced<K> {
    type Element = Polynomial<K>;

    fn one(&self) -> Polynomial<K> {
        self.modulus.like([K::one()].into())
    }

    fn mul(&self, a: &Polynomial<K>, b: &Polynomial<K>) -> Polynomial<K> {
        let (mut product, modulus) = (dense::product(&a.coefficients, &b.coefficients), &self.modulus.coefficients);
        match &self.reciprocal {
            Some(reciprocal) => dense::divide_by_reciprocal(&mut product, modulus, reciprocal),
            None => dense::divide(&mut product, modulus),
        };
        self.modulus.like(product)
    }

    fn fingerprint(&self, element: &Polynomial<K>) -> u64 {
        facts::fingerprint(element)
    }

    fn cost(&self) -> u64 {
        self.cost
    }
}

impl<K: Field> Ring for Reduced<K> {
    fn zero(&self) -> Polynomial<K> {
        self.modulus.like(Vec::new())
    }

    fn add(&self, a: &Polynomial<K>, b: &Polynomial<K>) -> Polynomial<K> {
        a + b
    }

    fn sub(&self, a: &Polynomial<K>, b: &Polynomial<K>) -> Polynomial<K> {
        a - b
    }
}

impl<K: Field> Context<Polynomial<K>> for Reduced<K> {
    fn encode(&self, value: &Polynomial<K>) -> Polynomial<K> {
        value % &self.modulus
    }

    fn try_decode(&self, element: &Polynomial<K>) -> Result<Polynomial<K>, Error> {
        Ok(element.clone())
    }
}
