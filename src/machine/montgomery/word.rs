//! Montgomery multiplication modulo an odd word, with R = 2⁶⁴.

use core::hint::select_unpredictable;

use super::mul_cost;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::power::branchless_power;
use crate::machine::word::{high, wide_mul, wrapping_inverse};

/// `value / R` modulo `modulus`, for `value < modulus·R`, where `inverse·modulus ≡ 1` modulo R.
#[inline(always)]
pub(crate) fn reduce(value: u128, modulus: u64, inverse: u64) -> u64 {
    // This multiple of the modulus has the same low word, so only the high words are subtracted.
    let multiple = wide_mul((value as u64).wrapping_mul(inverse), modulus);
    sub_mod(high(value), high(multiple), modulus)
}

#[inline(always)]
fn sub_mod(a: u64, b: u64, modulus: u64) -> u64 {
    select_unpredictable(a < b, a.wrapping_add(modulus).wrapping_sub(b), a.wrapping_sub(b))
}

/// An odd modulus. The Montgomery form of x is x·R, reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Montgomery {
    pub modulus: u64,
    /// The inverse of the modulus modulo R.
    pub inverse: u64,
    /// The form of 1.
    pub one: u64,
    r_squared: u64,
}

impl Montgomery {
    #[inline]
    pub const fn new(modulus: u64) -> Self {
        debug_assert!(modulus % 2 == 1);
        let one = modulus.wrapping_neg() % modulus;
        let square = wide_mul(one, one);
        let r_squared = if modulus >> 32 == 0 { square as u64 % modulus } else { (square % modulus as u128) as u64 };
        Self { modulus, inverse: wrapping_inverse(modulus), one, r_squared }
    }

    /// `value / R`, for `value < modulus·R`.
    #[inline(always)]
    pub fn reduce(&self, value: u128) -> u64 {
        reduce(value, self.modulus, self.inverse)
    }

    /// `a·b / R`, where at least one factor must be below the modulus. The product of two forms is a form, and that of
    /// a form and a plain value is a plain value.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(wide_mul(a, b))
    }

    /// The form of any word.
    #[inline(always)]
    pub fn encode(&self, value: u64) -> u64 {
        self.mul(value, self.r_squared)
    }

    #[inline(always)]
    pub fn decode(&self, form: u64) -> u64 {
        self.reduce(form.into())
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus - b)
    }

    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        sub_mod(a, b, self.modulus)
    }

    /// The form of a power, given the form of its `base`.
    #[inline]
    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        branchless_power(self.one, base, &[exponent], |a, b| self.mul(a, b))
    }
}

impl Monoid for Montgomery {
    type Element = u64;

    #[inline]
    fn one(&self) -> u64 {
        self.one
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Self::mul(self, *a, *b)
    }

    #[inline(always)]
    fn fingerprint(&self, element: &u64) -> u64 {
        *element
    }

    #[inline]
    fn cost(&self) -> u64 {
        mul_cost(64)
    }

    #[inline]
    fn pow(&self, base: &u64, exponent: &[u64]) -> u64 {
        branchless_power(self.one, *base, exponent, |a, b| self.mul(a, b))
    }
}

impl Ring for Montgomery {
    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        Self::add(self, *a, *b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        Self::sub(self, *a, *b)
    }
}
