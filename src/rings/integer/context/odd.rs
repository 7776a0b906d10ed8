//! Arithmetic modulo an odd number of several limbs, by Montgomery's multiplication.
//!
//! A residue x is held as its form x·R, where R is a power of two. Inverses come from Lehmer's algorithm.

use crate::domain::context::Context;
use crate::error::Error;
use crate::gcd::lehmer::{self, History};
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::montgomery::LimbRing;
use crate::machine::word::limbs::trimmed;
use crate::machine::word::limbs::with_buffer;
use crate::rings::integer::{Integer, types::IntegerType};

/// Montgomery's arithmetic on limbs, with its modulus as an integer.
pub(super) struct Odd<R> {
    pub ring: R,
    pub modulus: Integer,
}

impl<R: LimbRing> Monoid for Odd<R> {
    type Element = R::Element;

    fn one(&self) -> R::Element {
        self.ring.one()
    }

    #[inline(always)]
    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.mul(a, b)
    }

    #[inline(always)]
    fn mul_in_place(&self, target: &mut R::Element, factor: Option<&R::Element>) {
        self.ring.mul_in_place(target, factor);
    }

    #[inline(always)]
    fn fingerprint(&self, element: &R::Element) -> u64 {
        self.ring.fingerprint(element)
    }

    #[inline]
    fn cost(&self) -> u64 {
        self.ring.cost()
    }
}

impl<R: LimbRing> Ring for Odd<R> {
    fn zero(&self) -> R::Element {
        self.ring.zero()
    }

    #[inline(always)]
    fn add(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.sub(a, b)
    }

    fn inverse(&self, form: &R::Element) -> Option<Option<R::Element>> {
        // The form is x·R. Divided by R twice, it has the inverse R/x, which is the form of 1/x.
        let (one, modulus) = (self.ring.element(&[1]), self.modulus.limbs());
        let mut value = self.ring.mul(form, &one);
        self.ring.mul_in_place(&mut value, Some(&one));
        Some(self.ring.with_limbs(&value, |value| {
            with_buffer(4 * modulus.len(), |buffer| {
                let inverse =
                    History::with(modulus.len(), |history| lehmer::inverse(trimmed(value), modulus, buffer, history));
                inverse.map(|limbs| self.ring.element(limbs))
            })
        }))
    }
}

impl<T: IntegerType, R: LimbRing> Context<T> for Odd<R> {
    #[inline(never)]
    fn encode(&self, value: &T) -> R::Element {
        self.ring.element((&*value.to_integer() << self.ring.shift()).rem_euclid(&self.modulus).limbs())
    }

    #[inline(never)]
    fn try_decode(&self, form: &R::Element) -> Result<T, Error> {
        let value = self.ring.mul(form, &self.ring.element(&[1]));
        T::from_integer(self.ring.with_limbs(&value, Integer::from_limbs))
    }
}
