//! The number-theoretic transform modulo one prime, with Harvey's lazy butterflies.

use alloc::{vec, vec::Vec};

use crate::montgomery::Montgomery;
use crate::word::{high, wide_mul};

/// Below this, values may grow to four times the prime, and two products still sum below prime·2⁶⁴.
pub(crate) const PRIME_LIMIT: u64 = 1 << 61;

/// A constant factor with ⌊value·2⁶⁴ / prime⌋, which makes its products cheap (Shoup).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factor {
    value: u64,
    quotient: u64,
}

impl Factor {
    /// From the factor's Montgomery form, which is the remainder that belongs to the quotient.
    pub fn from_form(form: u64, field: &Montgomery) -> Self {
        Self { value: field.decode(form), quotient: form.wrapping_neg().wrapping_mul(field.inverse) }
    }

    /// The product with any word, below twice the prime.
    #[inline(always)]
    pub fn times(self, word: u64, prime: u64) -> u64 {
        word.wrapping_mul(self.value).wrapping_sub(high(wide_mul(word, self.quotient)).wrapping_mul(prime))
    }
}

/// Takes a value below twice `bound` to below `bound`.
#[inline(always)]
pub(crate) fn lower(value: u64, bound: u64) -> u64 {
    value.min(value.wrapping_sub(bound))
}

#[derive(Debug)]
pub(crate) struct Transform {
    pub field: Montgomery,
    /// The form of a non-square, whose powers give the roots of unity.
    non_square: u64,
    /// Roots of unity in bit-reversed order, so a longer table extends a shorter one.
    roots: Vec<Factor>,
}

impl Transform {
    /// For an odd prime below `PRIME_LIMIT`.
    pub fn new(prime: u64) -> Self {
        let field = Montgomery::new(prime);
        let is_non_square = |&form: &u64| field.pow(form, prime / 2) != field.one;
        let non_square = (2..prime).map(|value| field.encode(value)).find(is_non_square).expect("half the units are");
        Self { field, non_square, roots: vec![Factor::from_form(field.one, &field)] }
    }

    /// Makes transforms of `len` possible. It is a power of two that divides prime − 1.
    pub fn prepare(&mut self, len: usize) {
        let field = &self.field;
        while 2 * self.roots.len() < len {
            let known = self.roots.len();
            let root = field.encode(field.pow(self.non_square, (field.modulus - 1) / (4 * known as u64)));
            self.roots.reserve(known);
            for index in 0..known {
                self.roots.push(Factor::from_form(field.mul(self.roots[index].value, root), field));
            }
        }
    }

    /// The spectrum of `words` modulo x^len − 1, with values below twice the prime. `len` is at least 4.
    pub fn forward(&self, words: &[u64], len: usize) -> Vec<u64> {
        let prime = self.field.modulus;
        let reduced = |word: &u64| self.roots[0].times(*word, prime);
        let (first, wrapped) = words.split_at(len.min(words.len()));
        let mut data = Vec::with_capacity(len);
        data.extend(first.iter().map(reduced));
        for chunk in wrapped.chunks(len) {
            data.iter_mut().zip(chunk).for_each(|(sum, word)| *sum = lower(*sum + reduced(word), 2 * prime));
        }
        // While the upper half of a block is zero, a layer only copies the lower half.
        let mut block = first.len().next_power_of_two().max(4);
        data.resize(block, 0);
        while data.len() < len {
            data.extend_from_within(..);
        }
        let butterfly = |x: u64, y: u64, root: Factor| {
            let (x, y) = (lower(x, 2 * prime), root.times(y, prime));
            (x + y, x + 2 * prime - y)
        };
        if block.trailing_zeros() % 2 == 1 {
            self.layer(&mut data, block, butterfly);
            block /= 2;
        }
        let two_butterflies = |[a, b, c, d]: [u64; 4], [outer, left, right]: [Factor; 3]| {
            let ((a, c), (b, d)) = (butterfly(a, c, outer), butterfly(b, d, outer));
            let ((a, b), (c, d)) = (butterfly(a, b, left), butterfly(c, d, right));
            [a, b, c, d]
        };
        while block > 4 {
            self.two_layers(&mut data, block, two_butterflies);
            block /= 4;
        }
        self.two_layers(&mut data, 4, |values, roots| {
            two_butterflies(values, roots).map(|value| lower(value, 2 * prime))
        });
        data
    }

    /// Undoes `forward`, but for a factor of the length. Values are below twice the prime before and after.
    pub fn backward(&self, data: &mut [u64]) {
        let prime = self.field.modulus;
        let butterfly = |x: u64, y: u64, root: Factor| (lower(x + y, 2 * prime), root.times(x + 2 * prime - y, prime));
        let mut block = 4;
        while block <= data.len() {
            self.two_layers(data, block, |[a, b, c, d], [outer, left, right]| {
                let ((a, b), (c, d)) = (butterfly(a, b, left), butterfly(c, d, right));
                let ((a, c), (b, d)) = (butterfly(a, c, outer), butterfly(b, d, outer));
                [a, b, c, d]
            });
            block *= 4;
        }
        if block == 2 * data.len() {
            self.layer(data, block / 2, butterfly);
        }
        // The same roots were used instead of their inverses, which negates every index.
        data[1..].reverse();
    }

    #[inline(always)]
    fn layer(&self, data: &mut [u64], block: usize, butterfly: impl Fn(u64, u64, Factor) -> (u64, u64)) {
        for (block, &root) in data.chunks_exact_mut(block).zip(&self.roots) {
            let (low, high) = block.split_at_mut(block.len() / 2);
            low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, root));
        }
    }

    /// Two layers in one pass, given the roots of a block and of its two halves.
    #[inline(always)]
    fn two_layers(&self, data: &mut [u64], block: usize, butterflies: impl Fn([u64; 4], [Factor; 3]) -> [u64; 4]) {
        let quarter = block / 4;
        for ((block, &outer), &[left, right]) in
            data.chunks_exact_mut(block).zip(&self.roots).zip(self.roots.as_chunks().0)
        {
            let (low, high) = block.split_at_mut(2 * quarter);
            let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
            for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
                [*a, *b, *c, *d] = butterflies([*a, *b, *c, *d], [outer, left, right]);
            }
        }
    }
}
