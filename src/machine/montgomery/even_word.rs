//! Arithmetic modulo an even word m·2ᵏ with m odd, by the Chinese remainder theorem.
//!
//! Montgomery's method needs an odd modulus, so a residue is kept modulo m and modulo 2ᵏ side by side.

use super::{Montgomery, folded, mul_cost};
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::power::branchless_power;

/// An element is a Montgomery form modulo m, and the k low bits of the value. The `mask` is 2ᵏ − 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EvenWord {
    odd: Montgomery,
    mask: u64,
}

impl EvenWord {
    #[inline]
    pub fn new(modulus: u64) -> Self {
        let twos = modulus.trailing_zeros();
        Self { odd: Montgomery::new(modulus >> twos), mask: (1 << twos) - 1 }
    }

    pub fn modulus(&self) -> u64 {
        self.odd.modulus * (self.mask + 1)
    }

    #[inline]
    pub fn encode(&self, value: u64) -> [u64; 2] {
        [self.odd.encode(value), value & self.mask]
    }

    #[inline]
    pub fn decode(&self, [form, low]: [u64; 2]) -> u64 {
        // Add the multiple of the odd part that makes the low bits right as well.
        let value = self.odd.decode(form);
        value + self.odd.modulus * (low.wrapping_sub(value).wrapping_mul(self.odd.inverse) & self.mask)
    }
}

impl Monoid for EvenWord {
    type Element = [u64; 2];

    #[inline]
    fn one(&self) -> [u64; 2] {
        [self.odd.one, 1]
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        [self.odd.mul(a[0], b[0]), a[1].wrapping_mul(b[1]) & self.mask]
    }

    fn fingerprint(&self, element: &[u64; 2]) -> u64 {
        folded(element)
    }

    fn cost(&self) -> u64 {
        mul_cost(64)
    }

    #[inline]
    fn pow(&self, &[form, low]: &[u64; 2], exponent: &[u64]) -> [u64; 2] {
        // Modulo 2ᵏ a short exponent will do: the order of an odd value divides 2ᵏ, and the 64th power of an even value
        // is zero.
        let short = match *exponent {
            [] => 0,
            [first, ..] if low % 2 == 1 => first & self.mask,
            [only] => only.min(64),
            _ => 64,
        };
        [Monoid::pow(&self.odd, &form, exponent), branchless_power(1, low, &[short], u64::wrapping_mul) & self.mask]
    }
}

impl Ring for EvenWord {
    #[inline]
    fn zero(&self) -> [u64; 2] {
        [0; 2]
    }

    #[inline]
    fn add(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        [self.odd.add(a[0], b[0]), a[1].wrapping_add(b[1]) & self.mask]
    }

    #[inline]
    fn sub(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        [self.odd.sub(a[0], b[0]), a[1].wrapping_sub(b[1]) & self.mask]
    }
}
