//! The ring operations of F_p\[x\] on vectors of words, for odd p and for p = 2. No result has leading zeros.

use alloc::{vec, vec::Vec};

use super::convolution::Multiplier;
use super::{PrimeField, packed};
use crate::gcd::matrix;
use crate::machine::word::limbs::{bit, bit_length, trim};

/// F_p\[x\] for one p. A long computation should use [`Ring::prepared`], which keeps the tables for transforms.
#[derive(Debug)]
pub(super) struct Ring {
    pub field: PrimeField,
    pub multiplier: Multiplier,
}

pub(super) fn trimmed(mut words: Vec<u64>) -> Vec<u64> {
    trim(&mut words);
    words
}

/// The operations that take linear time, and need no tables.
impl PrimeField {
    /// The words of a polynomial with these reduced coefficients.
    pub(super) fn store(&self, coefficients: Vec<u64>) -> Vec<u64> {
        let pack = |bits: &[u64]| bits.iter().rfold(0, |word, bit| word << 1 | bit);
        trimmed(if self.is_binary() { coefficients.chunks(64).map(pack).collect() } else { coefficients })
    }

    /// The number of coefficients: the degree plus one, or 0 for zero.
    #[inline]
    pub(super) fn size(&self, x: &[u64]) -> usize {
        if self.is_binary() { bit_length(x) } else { x.len() }
    }

    pub(super) fn coefficient(&self, x: &[u64], degree: usize) -> u64 {
        if self.is_binary() { bit(x, degree).into() } else { x.get(degree).copied().unwrap_or(0) }
    }

    /// The inverse of the leading coefficient; 1 for zero.
    #[inline]
    pub(super) fn leading_inverse(&self, x: &[u64]) -> u64 {
        x.last().filter(|_| !self.is_binary()).map_or(1, |&leading| self.inverse(leading))
    }

    /// The quotient by x^`shift`.
    pub(super) fn shifted_down(&self, x: &[u64], shift: usize) -> Vec<u64> {
        if self.is_binary() { trimmed(packed::shifted_down(x, shift)) } else { x[shift.min(x.len())..].to_vec() }
    }

    /// The remainder by x^`size`.
    pub(super) fn truncated(&self, mut x: Vec<u64>, size: usize) -> Vec<u64> {
        if !self.is_binary() {
            x.truncate(size);
        } else if size / 64 < x.len() {
            x.truncate(size / 64 + 1);
            x[size / 64] &= (1 << (size % 64)) - 1;
        }
        trimmed(x)
    }

    /// `x + y·x^shift`.
    pub(super) fn plus_shifted(&self, mut x: Vec<u64>, y: &[u64], shift: usize) -> Vec<u64> {
        if self.is_binary() {
            packed::add_shifted(&mut x, y, shift);
            return x;
        }
        x.resize(x.len().max(shift + y.len()), 0);
        x[shift..].iter_mut().zip(y).for_each(|(x, &y)| *x = self.odd.add(*x, y));
        trimmed(x)
    }

    pub(super) fn negated(&self, mut x: Vec<u64>) -> Vec<u64> {
        if !self.is_binary() {
            x.iter_mut().for_each(|x| *x = self.odd.sub(0, *x));
        }
        x
    }

    pub(super) fn difference(&self, x: &[u64], y: Vec<u64>) -> Vec<u64> {
        self.plus_shifted(self.negated(y), x, 0)
    }

    /// `x` times a nonzero coefficient.
    pub(super) fn scaled(&self, mut x: Vec<u64>, factor: u64) -> Vec<u64> {
        if factor != 1 {
            let form = self.odd.encode(factor);
            x.iter_mut().for_each(|x| *x = self.odd.mul(*x, form));
        }
        x
    }
}

impl Ring {
    pub fn new(field: PrimeField) -> Self {
        Self { field, multiplier: Multiplier::new(field.odd) }
    }

    /// The ring with the tables for many products of up to `len` coefficients.
    pub fn prepared(field: PrimeField, len: usize) -> Self {
        Self { field, multiplier: Multiplier::prepared(field.odd, if field.is_binary() { 0 } else { len }) }
    }

    pub fn one() -> Vec<u64> {
        vec![1]
    }

    pub fn mul(&self, x: &[u64], y: &[u64]) -> Vec<u64> {
        let [[product]] = self.matrix_product(&[[x, &[]]], &[[y], [&[]]]);
        product
    }

    pub fn matrix_product<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &[[&[u64]; 2]; ROWS],
        right: &[[&[u64]; COLUMNS]; 2],
    ) -> [[Vec<u64>; COLUMNS]; ROWS] {
        let product = if self.field.is_binary() {
            matrix::multiply(left, right, |[a, b], [x, y]| packed::dot([a, b], [x, y]))
        } else {
            self.multiplier.multiply(left, right)
        };
        product.map(|row| row.map(trimmed))
    }
}
