//! Arithmetic modulo an element of a quadratic ring. Its multiples form a lattice, and a value is reduced one
//! coordinate at a time by a triangular basis of that lattice (its Hermite normal form).

use super::gcd::triangular_basis;
use super::{QuadraticInteger, Surd};
use crate::domain::EuclideanDomain;
use crate::domain::context::{Context, Storable};
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::montgomery::mul_cost;
use crate::machine::random::fingerprint;
use crate::rings::integer::Integer;

/// The multiples of `modulus`, as the lattice with the basis `least` and `r + c·θ`. Here `least` is the least positive
/// integer among them.
pub(super) struct Ideal {
    modulus: Surd,
    least: Integer,
    r: Integer,
    c: Integer,
}

impl Ideal {
    pub fn new(modulus: Surd) -> Self {
        let norm = modulus.norm();
        let [r, c] = triangular_basis(&[&modulus], &norm);
        Self { modulus, least: norm / &c, r, c }
    }

    fn reduce(&self, value: Surd) -> Surd {
        let (quotient, b) = value.b.div_rem(&self.c);
        self.modulus.ring.surd((value.a - quotient * &self.r).rem_euclid(&self.least), b)
    }
}

impl Storable for Surd {}

impl Monoid for Ideal {
    type Element = Surd;

    fn one(&self) -> Surd {
        self.reduce(num_traits::one())
    }

    fn mul(&self, a: &Surd, b: &Surd) -> Surd {
        self.reduce(a.times(b))
    }

    fn fingerprint(&self, element: &Surd) -> u64 {
        fingerprint(&(&element.a, &element.b))
    }

    fn cost(&self) -> u64 {
        200 + 4 * mul_cost(self.least.bits())
    }
}

impl Ring for Ideal {
    fn zero(&self) -> Surd {
        self.modulus.ring.surd(0, 0)
    }

    fn add(&self, a: &Surd, b: &Surd) -> Surd {
        self.reduce(a.clone() + b.clone())
    }

    fn sub(&self, a: &Surd, b: &Surd) -> Surd {
        self.reduce(a.clone() - b.clone())
    }
}

impl Context<Surd> for Ideal {
    fn encode(&self, value: &Surd) -> Surd {
        self.reduce(value.clone())
    }

    fn try_decode(&self, element: &Surd) -> Result<Surd, Error> {
        Ok(element.div_rem(&self.modulus).1)
    }
}

impl<const D: i32> Context<QuadraticInteger<D>> for Ideal {
    fn encode(&self, value: &QuadraticInteger<D>) -> Surd {
        self.reduce(value.surd())
    }

    fn try_decode(&self, element: &Surd) -> Result<QuadraticInteger<D>, Error> {
        Ok(QuadraticInteger::of(element.div_rem(&self.modulus).1))
    }
}
