//! Montgomery multiplication modulo an odd number of any length: in vectors, or two limbs at a time.

use alloc::{boxed::Box, vec, vec::Vec};

use super::digits::{DigitBits, MAX_DIGITS, Product, padded_len};
use super::{LimbRing, folded, mul_cost};
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::vector::with_digits;
use crate::machine::word::limbs::{add_into, add_multiple, bit_length};
use crate::machine::word::product::{add_multiples, product as limb_product};
use crate::machine::word::{digits, high, wide_mul, wrapping_inverse};

/// The most bits of a modulus.
pub(crate) const MAX_BITS: usize = 50 * MAX_DIGITS;

/// From this many bits on, vectors of digits of that `width` are faster. Only IFMA has 52 bits.
fn vector_bits(width: u32) -> usize {
    if width == 52 { 257 } else { 600 }
}

type ReducedProduct = Box<dyn Fn(&[u64], &[u64]) -> Vec<u64> + Send + Sync>;

/// Elements have as many words as the modulus, which for vectors is padded with zeros.
pub(crate) struct ManyLimbs {
    modulus: Vec<u64>,
    /// The digits that count. R is the base to this number.
    len: usize,
    /// The bits of a digit: 64, or those of the vectors.
    width: u32,
    /// −1/modulus modulo 2⁶⁴.
    negated_inverse: u64,
    cost: u64,
    one: Vec<u64>,
    /// The reduced product, for a modulus that is too long for a quadratic method. R is then 1.
    by_caller: Option<ReducedProduct>,
}

impl ManyLimbs {
    /// `reduced_power(k)` is 2ᵏ modulo the modulus.
    pub fn new(limbs: &[u64], reduced_power: impl FnOnce(usize) -> Vec<u64>) -> Self {
        let bits = bit_length(limbs);
        let width = with_digits(DigitBits).ok().filter(|&width| bits >= vector_bits(width)).unwrap_or(64);
        let len = if width == 64 { limbs.len() } else { bits / width as usize + 1 };
        let mut modulus = vec![0; if width == 64 { len } else { padded_len(len) }];
        digits::from_limbs(&mut modulus, limbs, width);
        let negated_inverse = wrapping_inverse(limbs[0]).wrapping_neg();
        let ring =
            Self { modulus, len, width, negated_inverse, cost: mul_cost(bits), one: Vec::new(), by_caller: None };
        Self { one: ring.element(&reduced_power(ring.shift())), ..ring }
    }

    /// For a modulus above [`MAX_BITS`].
    pub fn with_product(limbs: &[u64], product: ReducedProduct) -> Self {
        let (modulus, len, cost) = (limbs.to_vec(), limbs.len(), mul_cost(bit_length(limbs)));
        let ring =
            Self { modulus, len, width: 64, negated_inverse: 0, cost, one: Vec::new(), by_caller: Some(product) };
        Self { one: ring.element(&[1]), ..ring }
    }

    /// Adds or subtracts `term` in place, modulo R, and says whether that wrapped.
    #[inline(always)]
    fn combine<const SUBTRACT: bool>(&self, digits: &mut [u64], term: &[u64]) -> bool {
        let (mask, mut carry) = (u64::MAX >> (64 - self.width), false);
        for (digit, &term) in digits[..self.len].iter_mut().zip(term) {
            let apply = if SUBTRACT { u64::overflowing_sub } else { u64::overflowing_add };
            let (partial, first) = apply(*digit, term);
            let (result, second) = apply(partial, carry.into());
            (*digit, carry) = (result & mask, first | second | (result > mask));
        }
        carry
    }

    /// A `product` of twice the limbs, divided by R. Two limbs are cleared in each pass.
    fn reduce(&self, mut product: Vec<u64>) -> Vec<u64> {
        let (modulus, len) = (&self.modulus[..], self.modulus.len());
        // The carries of a pass wait in the limbs that it cleared.
        for index in (1..len).step_by(2) {
            let window = &mut product[index - 1..index - 1 + len];
            let first = window[0].wrapping_mul(self.negated_inverse);
            let carried =
                high(wide_mul(first, modulus[0]) + u128::from(window[0])).wrapping_add(first.wrapping_mul(modulus[1]));
            let second = window[1].wrapping_add(carried).wrapping_mul(self.negated_inverse);
            [window[0], window[1]] = add_multiples(window, modulus, [first, second]);
        }
        if len % 2 == 1 {
            let multiple = product[len - 1].wrapping_mul(self.negated_inverse);
            product[len - 1] = add_multiple(&mut product[len - 1..], modulus, multiple);
        }
        let (low, high) = product.split_at_mut(len);
        let carry = add_into(low, high);
        product.truncate(len);
        self.reduced_once(product, carry)
    }

    /// Reduces a value below twice the modulus, whose bit of weight R is `carry`.
    fn reduced_once(&self, mut limbs: Vec<u64>, carry: bool) -> Vec<u64> {
        if carry || limbs[..self.len].iter().rev().ge(self.modulus[..self.len].iter().rev()) {
            self.combine::<true>(&mut limbs, &self.modulus);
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
        if let Some(product) = &self.by_caller {
            return self.element(&product(a, b));
        }
        let product = Product { a, b: &b[..self.len], modulus: &self.modulus, negated_inverse: self.negated_inverse };
        if let Some(Ok(digits)) = (self.width < 64).then(|| with_digits(product)) {
            self.reduced_once(digits, false)
        } else {
            self.reduce(limb_product(a, b))
        }
    }

    fn fingerprint(&self, element: &Vec<u64>) -> u64 {
        folded(element)
    }

    fn cost(&self) -> u64 {
        self.cost
    }
}

impl Ring for ManyLimbs {
    fn zero(&self) -> Vec<u64> {
        self.element(&[])
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut sum = a.clone();
        let carry = self.combine::<false>(&mut sum, b);
        self.reduced_once(sum, carry)
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut difference = a.clone();
        if self.combine::<true>(&mut difference, b) {
            self.combine::<false>(&mut difference, &self.modulus);
        }
        difference
    }
}

impl LimbRing for ManyLimbs {
    fn shift(&self) -> usize {
        if self.by_caller.is_some() { 0 } else { self.width as usize * self.len }
    }

    fn element(&self, limbs: &[u64]) -> Vec<u64> {
        let mut element = vec![0; self.modulus.len()];
        digits::from_limbs(&mut element, limbs, self.width);
        element
    }

    fn with_limbs<V>(&self, element: &Vec<u64>, read: impl FnOnce(&[u64]) -> V) -> V {
        if self.width == 64 {
            return read(element);
        }
        let mut limbs = vec![0; self.shift().div_ceil(64)];
        digits::to_limbs(&mut limbs, element.iter().copied(), self.width);
        read(&limbs)
    }
}
