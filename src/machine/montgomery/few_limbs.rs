//! Montgomery multiplication modulo an odd number of a few limbs, without allocation.
//!
//! The product and its reduction are interleaved limb by limb (finely integrated operand scanning).

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::{LimbRing, folded, mul_cost, rows};
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::word::{double, high, limbs::padded, wide_mul, wrapping_inverse};

#[derive(Clone, Debug)]
pub(crate) struct FewLimbs<const N: usize> {
    modulus: [u64; N],
    /// The number of limbs in use: N, or 3 if N is 4 and the modulus is shorter. R is 2⁶⁴ to this power.
    len: usize,
    /// −1/modulus modulo 2⁶⁴.
    negated_inverse: u64,
    one: [u64; N],
}

/// `a + b` or `a − b` modulo 2^(64N), and whether it wrapped. It takes two limbs at a time, since that compiles to a
/// chain of additions with carry.
#[inline(always)]
fn wrapping<const N: usize>(a: &[u64; N], b: &[u64; N], op: fn(u128, u128) -> (u128, bool)) -> ([u64; N], bool) {
    let (mut result, mut carry) = ([0; N], false);
    for index in (0..N).step_by(2) {
        let pair = |limbs: &[u64; N]| double(limbs.get(index + 1).copied().unwrap_or(0), limbs[index]);
        let (partial, first) = op(pair(a), pair(b));
        let (value, second) = op(partial, carry.into());
        result[index] = value as u64;
        match result.get_mut(index + 1) {
            Some(limb) => (*limb, carry) = (high(value), first | second),
            None => carry = high(value) != 0,
        }
    }
    (result, carry)
}

impl<const N: usize> FewLimbs<N> {
    /// `reduced_power(k)` is 2ᵏ modulo the modulus.
    pub fn new(modulus: &[u64], reduced_power: impl FnOnce(usize) -> Vec<u64>) -> Self {
        let len = modulus.len().max(N.min(3));
        Self {
            len,
            modulus: padded(modulus),
            negated_inverse: wrapping_inverse(modulus[0]).wrapping_neg(),
            one: padded(&reduced_power(64 * len)),
        }
    }

    /// Reduces a value below twice the modulus. `carry` is its bit above the N limbs.
    #[inline(always)]
    fn reduce_once(&self, value: [u64; N], carry: bool) -> [u64; N] {
        let (smaller, borrow) = wrapping(&value, &self.modulus, u128::overflowing_sub);
        let mut result = value;
        for index in 0..N {
            result[index] = select_unpredictable(borrow & !carry, value[index], smaller[index]);
        }
        result
    }
}

impl<const N: usize> LimbRing for FewLimbs<N> {
    fn shift(&self) -> usize {
        64 * self.len
    }

    #[inline]
    fn element(&self, limbs: &[u64]) -> [u64; N] {
        padded(limbs)
    }

    #[inline]
    fn with_limbs<V>(&self, element: &[u64; N], read: impl FnOnce(&[u64]) -> V) -> V {
        read(element)
    }
}

impl<const N: usize> Ring for FewLimbs<N> {
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = wrapping(a, b, u128::overflowing_add);
        self.reduce_once(sum, carry)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = wrapping(a, b, u128::overflowing_sub);
        let mut correction = self.modulus;
        correction.iter_mut().for_each(|limb| *limb = select_unpredictable(borrow, *limb, 0));
        wrapping(&difference, &correction, u128::overflowing_add).0
    }
}

impl<const N: usize> Monoid for FewLimbs<N> {
    type Element = [u64; N];

    fn one(&self) -> [u64; N] {
        self.one
    }

    #[inline(always)]
    fn fingerprint(&self, element: &[u64; N]) -> u64 {
        folded(element)
    }

    fn cost(&self) -> u64 {
        mul_cost(64 * self.len)
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        // From four limbs on a call costs little beside the product, and a copy in each caller is slow to compile.
        if N < 4 { self.product::<N>(a, b) } else { self.long_product(a, b) }
    }

    #[inline(always)]
    fn mul_in_place(&self, target: &mut [u64; N], factor: Option<&[u64; N]>) {
        if N < 4 {
            *target = self.product::<N>(target, factor.unwrap_or(target));
        } else {
            let factor = factor.map(|factor| &factor[..self.len]);
            rows::multiply(&mut target[..self.len], factor, &self.modulus[..self.len], self.negated_inverse);
        }
    }
}

impl<const N: usize> FewLimbs<N> {
    #[inline(never)]
    fn long_product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        if self.len == N { self.product::<N>(a, b) } else { self.product::<3>(a, b) }
    }

    /// `a·b / R`, reduced, for a modulus of `LEN` limbs.
    #[inline(always)]
    fn product<const LEN: usize>(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        // The sum stays below twice the modulus, so one bit above it is enough.
        let (mut sum, mut top) = ([0; N], 0);
        for &factor in &b[..LEN] {
            let (mut product_carry, mut multiple_carry, mut multiple) = (0, 0, 0);
            for index in 0..LEN {
                let product = wide_mul(a[index], factor) + u128::from(sum[index]) + u128::from(product_carry);
                if index == 0 {
                    // This multiple of the modulus clears the lowest limb, which is then shifted out.
                    multiple = (product as u64).wrapping_mul(self.negated_inverse);
                }
                let cleared =
                    wide_mul(multiple, self.modulus[index]) + u128::from(product as u64) + u128::from(multiple_carry);
                sum[index.saturating_sub(1)] = cleared as u64;
                (product_carry, multiple_carry) = (high(product), high(cleared));
            }
            let last = u128::from(top) + u128::from(product_carry) + u128::from(multiple_carry);
            (sum[LEN - 1], top) = (last as u64, high(last));
        }
        if let Some(above) = sum.get_mut(LEN) {
            (*above, top) = (top, 0);
        }
        self.reduce_once(sum, top != 0)
    }
}
