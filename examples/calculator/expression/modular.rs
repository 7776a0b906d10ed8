//! The value of an expression modulo M, in any Euclidean domain.
//!
//! Reduction modulo M respects sums and products, so each partial result is reduced at once, and a power is taken
//! by modular exponentiation. Reduction does not respect exponents, so those are computed in full.

use euclidean_domain::{Error, EuclideanDomain, Integer, mod_inverse, mod_pow};

use super::evaluate::{NO_INVERSE, exact_value};
use super::parse::{Factor, Node, Tree};
use super::{Fault, Numbers};

/// Evaluates trees modulo one nonzero modulus.
pub struct Reduction<'a, T> {
    pub modulus: &'a T,
    /// Gives the value of a tree in the domain itself, before any reduction.
    pub exact: &'a dyn Fn(&Tree) -> Result<T, Fault>,
}

impl<T: EuclideanDomain> Reduction<'_, T> {
    /// The remainder of the tree's value by the modulus.
    pub fn remainder(&self, tree: &Tree) -> Result<T, Fault> {
        let value = match &tree.node {
            Node::Number(_) | Node::Decimal { .. } | Node::Letter(_) => (self.exact)(tree)?,
            Node::Negative(inner) => T::zero() - self.remainder(inner)?,
            Node::Sum(terms) => terms.iter().try_fold(T::zero(), |sum, term| Ok(sum + self.remainder(term)?))?,
            Node::Product(factors) => match self.product(factors)? {
                Some(product) => product,
                // A quotient may be exact though its divisor has no inverse, as 10/5 is modulo 5.
                None => (self.exact)(tree)?,
            },
            Node::Power { base, exponent } => {
                let base = self.remainder(base)?;
                let exponent: Integer = exact_value(&Numbers::new(), exponent)?;
                mod_pow(&base, &exponent, self.modulus).map_err(|error| match error {
                    Error::NotInvertible => Fault::new(tree.position, NO_INVERSE),
                    other => Fault::new(tree.position, other.to_string()),
                })?
            }
        };
        Ok(self.reduced(&value))
    }

    /// The product, with each divisor replaced by its inverse. It is `None` if a divisor has no inverse.
    fn product(&self, factors: &[Factor]) -> Result<Option<T>, Fault> {
        let mut product = T::one();
        for Factor { divides, tree, .. } in factors {
            let mut factor = self.remainder(tree)?;
            if *divides {
                let Ok(inverse) = mod_inverse(&factor, self.modulus) else { return Ok(None) };
                factor = inverse;
            }
            product = self.reduced(&(product * factor));
        }
        Ok(Some(product))
    }

    fn reduced(&self, value: &T) -> T {
        value.div_rem(self.modulus).1
    }
}
