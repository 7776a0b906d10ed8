//! Montgomery multiplication modulo an odd number of any length, one column at a time.

use alloc::{vec, vec::Vec};

use super::{LimbRing, folded, mul_cost};
use crate::domain::context::{Monoid, Ring};
use crate::word::limbs::{Column, add_into, subtract_from};
use crate::word::wrapping_inverse;

/// Elements have as many limbs as the modulus, and R is 2⁶⁴ to that number.
#[derive(Clone, Debug)]
pub(crate) struct ManyLimbs {
    modulus: Vec<u64>,
    /// −1/modulus modulo 2⁶⁴.
    negated_inverse: u64,
    one: Vec<u64>,
}

/// Adds the products of `a` with `b` reversed.
#[inline(always)]
fn add_products(column: &mut Column, a: &[u64], b: &[u64]) {
    let ((a_blocks, a_rest), (b_rest, b_blocks)) = (a.as_chunks::<4>(), b.as_rchunks::<4>());
    for (a, b) in a_blocks.iter().zip(b_blocks.iter().rev()) {
        (0..4).for_each(|index| column.add(a[index], b[3 - index]));
    }
    a_rest.iter().zip(b_rest.iter().rev()).for_each(|(&a, &b)| column.add(a, b));
}

/// Adds the products of `a` with itself reversed, of which all but the middle one occur twice.
#[inline(always)]
fn add_square(column: &mut Column, a: &[u64]) {
    let (half, mut pairs) = (a.len() / 2, Column::default());
    add_products(&mut pairs, &a[..half], &a[a.len() - half..]);
    let (low, carry) = column.low.overflowing_add(pairs.low << 1);
    *column =
        Column { low, carries: column.carries + 2 * pairs.carries + (pairs.low >> 127) as u64 + u64::from(carry) };
    if a.len() % 2 == 1 {
        column.add(a[half], a[half]);
    }
}

impl ManyLimbs {
    /// `one` is R, reduced.
    pub fn new(modulus: &[u64], one: &[u64]) -> Self {
        let negated_inverse = wrapping_inverse(modulus[0]).wrapping_neg();
        let ring = Self { modulus: modulus.to_vec(), negated_inverse, one: Vec::new() };
        Self { one: ring.element(one), ..ring }
    }

    /// A product divided by R. `add_column` adds the products of a range of limbs with its reverse.
    #[inline(always)]
    fn reduce(&self, add_column: impl Fn(&mut Column, core::ops::Range<usize>)) -> Vec<u64> {
        let (modulus, len) = (&self.modulus[..], self.modulus.len());
        // First the multiple of the modulus that clears the low columns, then in its place the result.
        let (mut limbs, mut column) = (vec![0; len], Column::default());
        for index in 0..len {
            add_column(&mut column, 0..index + 1);
            add_products(&mut column, &limbs[..index], &modulus[1..index + 1]);
            limbs[index] = (column.low as u64).wrapping_mul(self.negated_inverse);
            column.add(limbs[index], modulus[0]);
            column.take_word();
        }
        for index in 0..len {
            add_column(&mut column, index + 1..len);
            add_products(&mut column, &limbs[index + 1..], &modulus[index + 1..]);
            limbs[index] = column.take_word();
        }
        self.reduced_once(limbs, column.low != 0)
    }

    /// Reduces a value below twice the modulus, whose bit of weight R is `carry`.
    fn reduced_once(&self, mut limbs: Vec<u64>, carry: bool) -> Vec<u64> {
        if carry || limbs.iter().rev().ge(self.modulus.iter().rev()) {
            subtract_from(&mut limbs, &self.modulus);
        }
        limbs
    }
}

impl Monoid for ManyLimbs {
    type Element = Vec<u64>;

    fn one(&self) -> Vec<u64> {
        self.one.clone()
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        if core::ptr::eq(a, b) {
            self.reduce(|column, range| add_square(column, &a[range]))
        } else {
            self.reduce(|column, range| add_products(column, &a[range.clone()], &b[range]))
        }
    }

    fn fingerprint(&self, element: &Vec<u64>) -> u64 {
        folded(element)
    }

    fn cost(&self) -> u64 {
        mul_cost(self.shift())
    }
}

impl Ring for ManyLimbs {
    fn zero(&self) -> Vec<u64> {
        self.element(&[])
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut sum = a.clone();
        let carry = add_into(&mut sum, b);
        self.reduced_once(sum, carry)
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut difference = a.clone();
        if subtract_from(&mut difference, b) {
            add_into(&mut difference, &self.modulus);
        }
        difference
    }
}

impl LimbRing for ManyLimbs {
    fn shift(&self) -> usize {
        64 * self.modulus.len()
    }

    fn element(&self, limbs: &[u64]) -> Vec<u64> {
        let mut element = vec![0; self.modulus.len()];
        element[..limbs.len()].copy_from_slice(limbs);
        element
    }

    fn with_limbs<V>(&self, element: &Vec<u64>, read: impl FnOnce(&[u64]) -> V) -> V {
        read(element)
    }
}
