//! Arithmetic modulo an even number of several limbs, by the Chinese remainder theorem.
//!
//! Each operation is done modulo the odd part and modulo the power of two, which must be below 2⁶⁴.

use super::odd::Odd;
use crate::domain::context::{Context, Storable};
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::montgomery::LimbRing;
use crate::machine::word::wrapping_inverse;
use crate::rings::integer::{Integer, types::IntegerType};

/// An element is a pair: Montgomery's form modulo the odd part, and the residue modulo the power of two.
pub(super) struct Even<R> {
    odd: Odd<R>,
    mask: u64,
}

impl<E: Storable> Storable for (E, u64) {}

impl<R> Even<R> {
    /// The context modulo `odd`·2^`twos`, where `twos` is below 64.
    pub fn new(odd: Odd<R>, twos: usize) -> Self {
        Self { odd, mask: (1 << twos) - 1 }
    }
}

impl<R: LimbRing> Monoid for Even<R> {
    type Element = (R::Element, u64);

    fn one(&self) -> Self::Element {
        (self.odd.one(), 1)
    }

    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        (self.odd.mul(&a.0, &b.0), a.1.wrapping_mul(b.1) & self.mask)
    }

    fn fingerprint(&self, element: &Self::Element) -> u64 {
        self.odd.fingerprint(&element.0) ^ element.1
    }

    fn cost(&self) -> u64 {
        self.odd.cost()
    }
}

impl<R: LimbRing> Ring for Even<R> {
    fn zero(&self) -> Self::Element {
        (self.odd.zero(), 0)
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        (self.odd.add(&a.0, &b.0), a.1.wrapping_add(b.1) & self.mask)
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        (self.odd.sub(&a.0, &b.0), a.1.wrapping_sub(b.1) & self.mask)
    }

    fn inverse(&self, (form, low): &Self::Element) -> Option<Option<Self::Element>> {
        let inverse = if low % 2 == 1 { self.odd.inverse(form)? } else { None };
        Some(inverse.map(|form| (form, wrapping_inverse(*low) & self.mask)))
    }
}

/// The value modulo 2⁶⁴.
fn low_word(value: &Integer) -> u64 {
    let low = value.limbs().first().copied().unwrap_or(0);
    if value.is_negative() { low.wrapping_neg() } else { low }
}

impl<T: IntegerType, R: LimbRing> Context<T> for Even<R> {
    fn encode(&self, value: &T) -> Self::Element {
        let value = value.to_integer();
        (self.odd.encode(&*value), low_word(&value) & self.mask)
    }

    fn try_decode(&self, (form, low): &Self::Element) -> Result<T, Error> {
        // Add the multiple of the odd part that makes the low bits right as well.
        let (value, odd): (Integer, _) = (self.odd.decode(form), &self.odd.modulus);
        let multiple = low.wrapping_sub(low_word(&value)).wrapping_mul(wrapping_inverse(low_word(odd))) & self.mask;
        T::from_integer(odd * multiple + value)
    }
}
