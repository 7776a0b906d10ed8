//! Natural numbers and bit strings as slices of 64-bit limbs, least significant first.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{IN_HALF_WORDS, double, high, mul_add, wide_mul, wrapping_inverse};

/// Up to this many limbs are worked on in a buffer on the stack.
const STACK_LIMBS: usize = 72;
/// Up to this many limbs get a shorter buffer, which takes less time to clear.
const FEW_LIMBS: usize = 24;

/// Hands `work` this many zero limbs, with at most one allocation.
#[inline(always)]
pub(crate) fn with_buffer<R>(len: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    let (mut few, mut stack, mut heap);
    work(if len <= FEW_LIMBS {
        few = [0; FEW_LIMBS];
        &mut few[..len]
    } else if len <= STACK_LIMBS {
        stack = [0; STACK_LIMBS];
        &mut stack[..len]
    } else {
        heap = zeros(len);
        &mut heap
    })
}

/// Returns `len` zero limbs, with capacity for a carry. Filling them here also avoids the allocator's call for zeroed
/// memory, which is slower.
#[inline]
pub(crate) fn zeros(len: usize) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(len + 1);
    limbs.resize(len, 0);
    limbs
}

/// The slice without its leading zero limbs.
#[inline]
pub(crate) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn trim(limbs: &mut Vec<u64>) {
    limbs.truncate(trimmed(limbs).len());
}

/// The lowest `N` limbs, padded with zeros if there are fewer.
#[inline]
pub(crate) fn padded<const N: usize>(limbs: &[u64]) -> [u64; N] {
    core::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0))
}

#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

#[inline]
pub(crate) fn bit_length(limbs: &[u64]) -> usize {
    let limbs = trimmed(limbs);
    limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
}

#[inline]
pub(crate) fn bit(limbs: &[u64], index: usize) -> bool {
    limbs.get(index / 64).is_some_and(|limb| limb >> (index % 64) & 1 == 1)
}

/// The two leading limbs after a left shift by `shift < 64`, which draws bits from the third. Missing limbs are zero.
#[inline(always)]
pub(crate) fn leading_double(limbs: &[u64], shift: u32) -> u128 {
    let (top, middle, bottom) = match *limbs {
        [.., bottom, middle, top] => (top, middle, bottom),
        [middle, top] => (top, middle, 0),
        [top] => (top, 0, 0),
        [] => (0, 0, 0),
    };
    double(high(double(top, middle) << (shift % 64)), high(double(middle, bottom) << (shift % 64)))
}

/// Replaces (a, b) by (m₀₀·a + m₀₁·b, m₁₀·a + m₁₁·b) and returns the two carries.
///
/// With `SUBTRACT` the terms off the diagonal are subtracted. The results must then be natural numbers, and each carry
/// is too large by the entry that was subtracted. The entries of a row must sum to less than 2⁶⁴.
#[inline(always)]
pub(crate) fn transform<const SUBTRACT: bool>(a: &mut [u64], b: &mut [u64], matrix: &[[u64; 2]; 2]) -> [u64; 2] {
    let [[m00, m01], [m10, m11]] = *matrix;
    // −x is !x + 1 within the slice's width, which keeps every sum unsigned.
    let (flip, mut carries) = if SUBTRACT { (u64::MAX, [m01, m10]) } else { (0, [0, 0]) };
    for (a, b) in a.iter_mut().zip(b) {
        let first = two_products([m00, *a, m01, *b ^ flip], carries[0]);
        let second = two_products([m10, *a ^ flip, m11, *b], carries[1]);
        (*a, *b) = (first as u64, second as u64);
        carries = [high(first), high(second)];
    }
    carries
}

/// w·x + y·z + `carry`, which must fit a double word.
#[inline(always)]
fn two_products([w, x, y, z]: [u64; 4], carry: u64) -> u128 {
    if IN_HALF_WORDS {
        let first = mul_add(w, x, 0, 0);
        mul_add(y, z, first as u64, carry) + double(high(first), 0)
    } else {
        wide_mul(w, x) + wide_mul(y, z) + u128::from(carry)
    }
}

/// Adds `term` to `sum`, which is at least as long. Returns the carry out of `sum`.
pub(crate) fn add_into(sum: &mut [u64], term: &[u64]) -> bool {
    carry_through(sum, term, u64::overflowing_add)
}

/// Subtracts `term` from `difference`, which is at least as long. Returns the borrow.
pub(crate) fn subtract_from(difference: &mut [u64], term: &[u64]) -> bool {
    carry_through(difference, term, u64::overflowing_sub)
}

/// Adds or subtracts `term` by `op`, over the length of the shorter slice, and returns the carry. For a fixed length
/// the carry stays in the processor's flag.
#[inline(always)]
fn chain(limbs: &mut [u64], term: &[u64], carry: bool, op: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    limbs.iter_mut().zip(term).fold(carry, |carry, (limb, &term)| {
        let (partial, first) = op(*limb, term);
        let (result, second) = op(partial, carry.into());
        *limb = result;
        first | second
    })
}

#[inline(always)]
fn carry_through(limbs: &mut [u64], term: &[u64], op: impl Fn(u64, u64) -> (u64, bool) + Copy) -> bool {
    let (low, high) = limbs.split_at_mut(term.len());
    let ((blocks, rest), (term_blocks, term_rest)) = (low.as_chunks_mut::<8>(), term.as_chunks::<8>());
    let carry = blocks.iter_mut().zip(term_blocks).fold(false, |carry, (block, term)| chain(block, term, carry, op));
    let mut carry = chain(rest, term_rest, carry, op);
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = op(*limb, 1);
    }
    carry
}

/// Adds `factor·term` to `sum`, as far as both reach. Returns the carry out of that.
#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64) -> u64 {
    sum.iter_mut().zip(term).fold(0, |carry, (limb, &term)| {
        let total = mul_add(term, factor, *limb, carry);
        *limb = total as u64;
        high(total)
    })
}

/// Subtracts `factor·term` from `difference`, as far as both reach. Returns the borrow out of that.
#[inline(always)]
pub(crate) fn subtract_multiple(difference: &mut [u64], term: &[u64], factor: u64) -> u64 {
    let len = difference.len().min(term.len());
    // Blocks of four keep their borrows in the processor's flag, if there is one.
    let blocked = if IN_HALF_WORDS { 0 } else { len / 4 * 4 };
    let ((blocks, rest), (term_blocks, term_rest)) =
        (difference[..len].split_at_mut(blocked), term[..len].split_at(blocked));
    let (blocks, term_blocks) = (blocks.as_chunks_mut::<4>().0, term_blocks.as_chunks::<4>().0);
    let borrow = blocks.iter_mut().zip(term_blocks).fold(0, |borrow, (block, term)| {
        let products = term.map(|limb| wide_mul(limb, factor));
        let first = chain(block, &products.map(|it| it as u64), false, u64::overflowing_sub);
        let [a, b, c, d] = products.map(high);
        let second = chain(block, &[borrow, a, b, c], false, u64::overflowing_sub);
        d + u64::from(first) + u64::from(second)
    });
    // x − y is !(!x + y).
    rest.iter_mut().zip(term_rest).fold(borrow, |borrow, (limb, &term)| {
        let total = mul_add(term, factor, !*limb, borrow);
        *limb = !(total as u64);
        high(total)
    })
}

/// Multiplies by `factor` in place. Returns the limb above.
#[inline]
pub(crate) fn scale(limbs: &mut [u64], factor: u64) -> u64 {
    limbs.iter_mut().fold(0, |carry, limb| {
        let total = mul_add(*limb, factor, 0, carry);
        *limb = total as u64;
        high(total)
    })
}

/// Negates in two's complement.
pub(crate) fn negate(limbs: &mut [u64]) {
    if let Some(lowest) = limbs.iter().position(|&limb| limb != 0) {
        limbs[lowest] -= 1;
        limbs[lowest..].iter_mut().for_each(|limb| *limb = !*limb);
    }
}

/// Writes `source`·2^`shift` for a shift below 64, and the limb above it if there is room.
#[inline]
pub(crate) fn shifted_up(target: &mut [u64], source: &[u64], shift: u32) {
    let (Some(&first), Some(&last)) = (source.first(), source.last()) else { return };
    target[0] = first << shift;
    for (target, (&below, &limb)) in target[1..].iter_mut().zip(source.iter().zip(&source[1..])) {
        *target = limb << shift | below >> 1 >> (63 - shift);
    }
    if let Some(top) = target.get_mut(source.len()) {
        *top = last >> 1 >> (63 - shift);
    }
}

/// Writes `source`/2^`shift` for a shift below 64, into as many limbs.
#[inline]
pub(crate) fn shifted_down(target: &mut [u64], source: &[u64], shift: u32) {
    let (Some((top, target)), Some(&last)) = (target.split_last_mut(), source.last()) else { return };
    for (target, (&limb, &above)) in target.iter_mut().zip(source.iter().zip(&source[1..])) {
        *target = limb >> shift | above << 1 << (63 - shift);
    }
    *top = last >> shift;
}

/// Divides by 2^`bits` in place, for fewer bits than the limbs have.
#[inline(always)]
pub(crate) fn shift_down(limbs: &mut [u64], bits: usize) {
    if bits >= 64 {
        limbs[..bits / 64].fill(0);
        limbs.rotate_left(bits / 64);
    }
    // One multiplication makes both parts of a limb, and is faster than two shifts by a variable.
    if let Some(factor) = 1u64.checked_shl(64 - bits as u32 % 64) {
        let (factor, mut above) = (core::hint::black_box(factor), 0);
        for limb in limbs.iter_mut().rev() {
            let parts = wide_mul(*limb, factor);
            (*limb, above) = (high(parts) | above, parts as u64);
        }
    }
}

/// A sum of products of words, which is one column of a schoolbook product.
#[derive(Clone, Copy, Default)]
pub(crate) struct Column {
    pub low: u128,
    pub carries: u64,
}

impl Column {
    #[inline(always)]
    pub fn add(&mut self, a: u64, b: u64) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(wide_mul(a, b));
        self.carries += u64::from(carry);
    }
}

/// Divides a multiple of `odd` by it, from the low end, through its inverse modulo 2⁶⁴ (Jebelean's exact division).
#[inline]
pub(crate) fn divide_exactly(limbs: &mut [u64], odd: u64) {
    let (inverse, mut borrow) = (wrapping_inverse(odd), 0);
    for limb in limbs {
        let (difference, wraps) = limb.overflowing_sub(borrow);
        *limb = difference.wrapping_mul(inverse);
        borrow = high(wide_mul(*limb, odd)) + u64::from(wraps);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::word::product::product;

    #[test]
    fn an_exact_division_undoes_a_product() {
        for odd in [1, 3, 65_537, u64::MAX] {
            // The last makes a limb of the product smaller than the carry into it.
            for middle in [0, u64::MAX, wrapping_inverse(odd).wrapping_neg()] {
                let mut limbs = product(&[u64::MAX, middle, 5], &[odd]);
                divide_exactly(&mut limbs, odd);
                assert_eq!(limbs, [u64::MAX, middle, 5, 0]);
            }
        }
    }
}
