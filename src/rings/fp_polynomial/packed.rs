//! Schoolbook arithmetic for p = 2: the coefficient of xⁿ is bit n, and there are no leading zero words.

use alloc::{vec, vec::Vec};

use crate::machine::product::carryless::{add_product, xor_into};
use crate::machine::word::limbs::{bit_length, trim};
use crate::machine::word::{double, high};

/// Adds `y·x^shift` to `x`.
#[inline]
pub(super) fn add_shifted(x: &mut Vec<u64>, y: &[u64], shift: usize) {
    let (words, bits) = (shift / 64, shift % 64);
    let Some(&top) = y.last() else { return };
    let spill = high(u128::from(top) << bits);
    let len = words + y.len() + usize::from(spill != 0);
    if x.len() < len {
        x.resize(len, 0);
    }
    let mut below = 0;
    for (x, &y) in x[words..].iter_mut().zip(y) {
        *x ^= high(double(y, below) << bits);
        below = y;
    }
    xor_into(&mut x[len - 1..], &[spill]);
    trim(x);
}

/// The quotient by x^`shift`.
pub(super) fn shifted_down(x: &[u64], shift: usize) -> Vec<u64> {
    let word = |index: usize| x.get(index).copied().unwrap_or(0);
    (shift / 64..x.len()).map(|index| (double(word(index + 1), word(index)) >> (shift % 64)) as u64).collect()
}

/// `a·x + b·y`, leading zeros included.
pub(super) fn dot([a, b]: [&[u64]; 2], [x, y]: [&[u64]; 2]) -> Vec<u64> {
    let mut sum = vec![0; (a.len() + x.len()).max(b.len() + y.len())];
    add_product(&mut sum, a, x);
    add_product(&mut sum, b, y);
    sum
}

/// Replaces `a` by its remainder by a nonzero `b`, and returns the quotient, leading zeros included.
pub(super) fn divide(a: &mut Vec<u64>, b: &[u64]) -> Vec<u64> {
    let (mut quotient, divisor_bits) = (vec![0; a.len()], bit_length(b));
    while let Some(shift) = bit_length(a).checked_sub(divisor_bits) {
        add_shifted(a, b, shift);
        quotient[shift / 64] |= 1 << (shift % 64);
    }
    quotient
}
