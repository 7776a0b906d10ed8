//! Two natural numbers that a kernel changes in place.

use alloc::vec;

use super::Integer;
use crate::gcd::word::lehmer::Steps;
use crate::word::limbs::{shift_down, transform};

/// Up to this many limbs are worked on in a buffer on the stack.
const STACK_LIMBS: usize = 96;

/// Hands `work` this many zero limbs, with at most one allocation.
#[inline(always)]
pub(super) fn with_buffer<R>(len: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    let (mut stack, mut heap);
    work(if len <= STACK_LIMBS {
        stack = [0; STACK_LIMBS];
        &mut stack[..len]
    } else {
        heap = vec![0; len];
        &mut heap
    })
}

/// Two natural numbers in buffers of equal length, both zero from limb `len` on.
pub(super) struct Pair<'a> {
    pub limbs: [&'a mut [u64]; 2],
    pub len: usize,
}

impl<'a> Pair<'a> {
    /// Two `values` in the two halves of a zero `buffer`.
    #[inline(always)]
    pub fn new(buffer: &'a mut [u64], values: [&[u64]; 2]) -> Self {
        let (first, second) = buffer.split_at_mut(buffer.len() / 2);
        first[..values[0].len()].copy_from_slice(values[0]);
        second[..values[1].len()].copy_from_slice(values[1]);
        Self { limbs: [first, second], len: values[0].len().max(values[1].len()).max(1) }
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

    #[inline(always)]
    pub fn subtract_multiples(&mut self, steps: &Steps) {
        let [a, b] = &mut self.limbs;
        transform::<true>(&mut a[..self.len], &mut b[..self.len], steps);
        self.trim();
    }

    /// As `subtract_multiples`, for results that 2^`halvings` divides and that only then fit.
    #[inline(always)]
    pub fn subtract_multiples_and_halve(&mut self, steps: &Steps, halvings: u32) {
        let [a, b] = &mut self.limbs;
        let (a, b) = (&mut a[..self.len], &mut b[..self.len]);
        let [first, second] = transform::<true>(a, b, steps);
        // The complements stand for 2^(64·len) more than the negatives.
        for (limbs, top) in [(a, first.wrapping_sub(steps[0][1])), (b, second.wrapping_sub(steps[1][0]))] {
            shift_down(limbs, halvings as usize);
            limbs[limbs.len() - 1] |= top << (64 - halvings);
        }
        self.trim();
    }

    #[inline(always)]
    pub fn add_multiples(&mut self, steps: &Steps) {
        let [a, b] = &mut self.limbs;
        let carries = transform::<false>(&mut a[..self.len], &mut b[..self.len], steps);
        [a[self.len], b[self.len]] = carries;
        self.len += usize::from(carries != [0, 0]);
    }

    pub fn integer(&self, side: usize) -> Integer {
        Integer::from_limbs(false, self.get(side))
    }

    pub fn set(&mut self, side: usize, value: &Integer) {
        let limbs = value.limbs();
        self.limbs[side][..self.len].fill(0);
        self.limbs[side][..limbs.len()].copy_from_slice(&limbs);
        self.len = self.len.max(limbs.len());
        self.trim();
    }
}
