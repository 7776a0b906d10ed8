//! Two natural numbers in limbs, to which Lehmer's algorithm and the binary gcd apply 2×2 matrices in place.

use crate::gcd::word::lehmer::Steps;
use crate::machine::word::limbs::{padded, shift_down, transform};
use crate::machine::word::{double, high};

/// Two natural numbers, side 0 and side 1, in buffers of equal length. Both are zero from limb `len` on.
///
/// They are usually two remainders of Euclid's algorithm, but the same type holds the magnitudes of a row's s and t.
pub(crate) struct Remainders<'a> {
    pub limbs: [&'a mut [u64]; 2],
    pub len: usize,
}

impl<'a> Remainders<'a> {
    /// Copies the two `values` into the two halves of `buffer`, which must be filled with zeros.
    #[inline(always)]
    pub fn new(buffer: &'a mut [u64], values: [&[u64]; 2]) -> Self {
        let (first, second) = buffer.split_at_mut(buffer.len() / 2);
        first[..values[0].len()].copy_from_slice(values[0]);
        second[..values[1].len()].copy_from_slice(values[1]);
        let mut pair = Self { limbs: [first, second], len: values[0].len().max(values[1].len()).max(1) };
        pair.trim();
        pair
    }

    /// Takes the two numbers that the halves of `buffer` already hold.
    #[inline]
    pub fn of_halves(buffer: &'a mut [u64]) -> Self {
        let len = buffer.len() / 2;
        let mut pair = Self { limbs: buffer.split_at_mut(len).into(), len };
        pair.trim();
        pair
    }

    /// The whole buffer of `side`, followed by that of the other side.
    #[inline(always)]
    pub fn starting_with(&mut self, side: usize) -> [&mut [u64]; 2] {
        let [a, b] = &mut self.limbs;
        if side == 0 { [a, b] } else { [b, a] }
    }

    #[inline(always)]
    pub fn get(&self, side: usize) -> &[u64] {
        &self.limbs[side][..self.len]
    }

    #[inline(always)]
    pub fn trim(&mut self) {
        while self.len > 1 && self.limbs[0][self.len - 1] | self.limbs[1][self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    /// Replaces (a, b) by (m₀₀·a − m₀₁·b, m₁₁·b − m₁₀·a). Both results must be natural and fit `len` limbs.
    #[inline(always)]
    pub fn subtract_multiples(&mut self, steps: &Steps) {
        let [a, b] = &mut self.limbs;
        transform::<true>(&mut a[..self.len], &mut b[..self.len], steps);
        self.trim();
    }

    /// Does `subtract_multiples` and divides both results exactly by 2^`halvings`. Only the quotients need to fit.
    #[inline(always)]
    pub fn subtract_multiples_and_halve(&mut self, steps: &Steps, halvings: u32) {
        let [a, b] = &mut self.limbs;
        let (a, b) = (&mut a[..self.len], &mut b[..self.len]);
        let [first, second] = transform::<true>(a, b, steps);
        // `transform` subtracts by adding complements, so each carry is too large by the entry that was subtracted.
        for (limbs, top) in [(a, first.wrapping_sub(steps[0][1])), (b, second.wrapping_sub(steps[1][0]))] {
            shift_down(limbs, halvings as usize);
            limbs[limbs.len() - 1] |= top << (64 - halvings);
        }
        self.trim();
    }

    /// Replaces (a, b) by (m₀₀·a + m₀₁·b, m₁₀·a + m₁₁·b). Both results must fit the buffers.
    #[inline(always)]
    pub fn add_multiples(&mut self, steps: &Steps) {
        let [a, b] = &mut self.limbs;
        let carries = transform::<false>(&mut a[..self.len], &mut b[..self.len], steps);
        // The results fit, so the carries are zero if the buffers have no limb left for them.
        if let (Some(a), Some(b)) = (a.get_mut(self.len), b.get_mut(self.len)) {
            [*a, *b] = carries;
        }
        self.len += usize::from(carries != [0, 0]);
    }

    /// The lowest two limbs of `side`.
    #[inline(always)]
    pub fn double(&self, side: usize) -> u128 {
        let [low, upper] = padded(self.limbs[side]);
        double(upper, low)
    }

    /// Replaces both numbers by double words, which must fit the buffers.
    #[inline(always)]
    pub fn set_doubles(&mut self, values: [u128; 2]) {
        for (limbs, value) in self.limbs.iter_mut().zip(values) {
            if self.len > 2 {
                limbs[2..self.len].fill(0);
            }
            limbs[0] = value as u64;
            if let Some(limb) = limbs.get_mut(1) {
                *limb = high(value);
            }
        }
        self.len = 1 + usize::from(high(values[0] | values[1]) != 0);
    }
}
