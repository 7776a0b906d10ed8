//! Montgomery's product modulo an odd number of any length, on digits in vectors or on whole limbs.

use alloc::vec::Vec;

use super::digits::{DigitBits, MAX_DIGITS, Product, padded_len};
use super::rows;
use crate::machine::vector::with_digits;
use crate::machine::word::limbs::{bit_length, with_buffer, zeros};
use crate::machine::word::{digits, wrapping_inverse};

/// The most bits of a modulus that is multiplied in vectors. Callers turn to a subquadratic method above it.
pub(crate) const MAX_BITS: usize = 50 * MAX_DIGITS;

/// The size of a modulus, in bits, from which vectors of digits of `width` bits are faster than whole limbs. Only IFMA
/// has digits of 52 bits.
fn vector_bits(width: u32) -> usize {
    if width == 52 { 321 } else { 513 }
}

/// An odd modulus, prepared for Montgomery's product without any division. An element has as many words as the stored
/// modulus, which for vectors is padded with zeros.
pub(crate) struct Multiplier {
    modulus: Vec<u64>,
    /// The number of digits without the padding. R is 2^`width` to this power.
    len: usize,
    /// The bits of a digit: 64, or those of the vectors.
    width: u32,
    /// −1/modulus modulo 2⁶⁴.
    negated_inverse: u64,
}

impl Multiplier {
    pub fn new(limbs: &[u64]) -> Self {
        let (bits, negated_inverse) = (bit_length(limbs), wrapping_inverse(limbs[0]).wrapping_neg());
        let Some(width) = with_digits(DigitBits).ok().filter(|&width| (vector_bits(width)..=MAX_BITS).contains(&bits))
        else {
            return Self { modulus: limbs.to_vec(), len: limbs.len(), width: 64, negated_inverse };
        };
        let len = bits / width as usize + 1;
        let mut modulus = zeros(padded_len(len));
        digits::from_limbs(&mut modulus, limbs, width);
        Self { modulus, len, width, negated_inverse }
    }

    /// The binary logarithm of R.
    pub fn shift(&self) -> usize {
        self.width as usize * self.len
    }

    /// The element that is stored as these limbs, which are below the modulus.
    pub fn element(&self, limbs: &[u64]) -> Vec<u64> {
        let mut element = zeros(self.modulus.len());
        match self.width {
            64 => element.iter_mut().zip(limbs).for_each(|(word, &limb)| *word = limb),
            width => digits::from_limbs(&mut element, limbs, width),
        }
        element
    }

    /// Hands the limbs of an element, as it is stored, to `read`.
    pub fn with_limbs<V>(&self, element: &[u64], read: impl FnOnce(&[u64]) -> V) -> V {
        if self.width == 64 {
            return read(element);
        }
        with_buffer(self.shift().div_ceil(64), |limbs| {
            digits::to_limbs(limbs, element.iter().copied(), self.width);
            read(limbs)
        })
    }

    /// Replaces a by `a·b / R`, reduced. If b is `None`, it stands for a.
    pub fn multiply(&self, a: &mut [u64], b: Option<&[u64]>) {
        let &Self { ref modulus, len, width, negated_inverse } = self;
        if width < 64 && with_digits(Product { a, b, len, modulus, negated_inverse }).is_ok() {
            self.reduce_once(a, false);
        } else {
            rows::multiply(a, b, modulus, negated_inverse);
        }
    }

    pub fn add(&self, a: &mut [u64], b: &[u64]) {
        let carry = self.combine::<false>(a, b);
        self.reduce_once(a, carry);
    }

    pub fn subtract(&self, a: &mut [u64], b: &[u64]) {
        if self.combine::<true>(a, b) {
            self.combine::<false>(a, &self.modulus);
        }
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

    /// Reduces a value below twice the modulus, whose bit of weight R is `carry`.
    fn reduce_once(&self, digits: &mut [u64], carry: bool) {
        if carry || digits[..self.len].iter().rev().ge(self.modulus[..self.len].iter().rev()) {
            self.combine::<true>(digits, &self.modulus);
        }
    }
}
