//! What the even cases need of natural numbers in limbs: shifts by a secret distance, and one exact division.

use core::array::from_fn;

use super::mask::Mask;
use crate::machine::word::wrapping_inverse;

pub(super) fn is_nonzero(limbs: &[u64]) -> Mask {
    Mask::if_nonzero(limbs.iter().fold(0, |bits, limb| bits | limb))
}

/// There must be at least one limb.
pub(super) fn is_one(limbs: &[u64]) -> Mask {
    Mask::if_nonzero(limbs[1..].iter().fold(limbs[0] ^ 1, |bits, limb| bits | limb)).not()
}

/// A secret distance is covered in stages. Stage k shifts by 2ᵏ bits, and a mask decides whether its result is kept.
const fn stages(limbs: usize) -> u32 {
    (64 * limbs as u64).next_power_of_two().ilog2()
}

/// Divides both numbers by the greatest power of two that they share, and returns its exponent.
///
/// Two zeros stay zero, and their exponent means nothing.
pub(super) fn remove_common_twos<const N: usize>(a: &mut [u64; N], b: &mut [u64; N]) -> u64 {
    let mut twos = 0;
    for stage in (0..stages(N)).rev() {
        let (limbs, bits) = split(stage);
        let whole_limbs = (0..limbs).fold(0, |dropped, index| dropped | a[index] | b[index]);
        let dropped = whole_limbs | ((a[0] | b[0]) & ((1 << bits) - 1));
        let is_exact = Mask::if_nonzero(dropped).not();
        *a = is_exact.choose(&shifted_right(a, limbs, bits), a);
        *b = is_exact.choose(&shifted_right(b, limbs, bits), b);
        twos |= is_exact.keep(1 << stage) as u64;
    }
    twos
}

/// `value`·2^`twos` modulo 2^(64N), for an exponent that [`remove_common_twos`] has returned.
pub(super) fn restore_twos<const N: usize>(mut value: [u64; N], twos: u64) -> [u64; N] {
    for stage in 0..stages(N) {
        let (limbs, bits) = split(stage);
        value = Mask::if_odd(twos >> stage).choose(&shifted_left(&value, limbs, bits), &value);
    }
    value
}

/// The public distance 2^`stage`, as whole limbs and bits. One of the two is zero.
#[inline(always)]
fn split(stage: u32) -> (usize, u32) {
    let distance = 1u64 << stage;
    ((distance / 64) as usize, (distance % 64) as u32)
}

#[inline(always)]
fn shifted_right<const N: usize>(value: &[u64; N], limbs: usize, bits: u32) -> [u64; N] {
    let limb = |index: usize| value.get(index + limbs).copied().unwrap_or(0);
    from_fn(|index| limb(index) >> bits | limb(index + 1) << 1 << (63 - bits))
}

#[inline(always)]
fn shifted_left<const N: usize>(value: &[u64; N], limbs: usize, bits: u32) -> [u64; N] {
    let limb = |index: usize, back: usize| index.checked_sub(back).map_or(0, |index| value[index]);
    from_fn(|index| limb(index, limbs) << bits | limb(index, limbs + 1) >> 1 >> (63 - bits))
}

/// (x·y + 1)/`divisor`, if the divisor is odd and that is a natural number below 2^(64N). Otherwise it means nothing.
///
/// Such a quotient is known once it is known modulo 2^(64N), so it is found from the lowest limb up (Hensel).
pub(super) fn exact_quotient<const N: usize>(x: &[u64; N], y: &[u64; N], divisor: &[u64; N]) -> [u64; N] {
    // The complement of x·y is −(x·y + 1). Adding quotient·divisor makes that zero.
    let mut rest = [0; N];
    for (index, &factor) in y.iter().enumerate() {
        add_multiple(&mut rest[index..], factor, x);
    }
    rest = rest.map(|limb| !limb);
    let minus_inverse = wrapping_inverse(divisor[0]).wrapping_neg();
    from_fn(|index| {
        let limb = rest[index].wrapping_mul(minus_inverse);
        add_multiple(&mut rest[index..], limb, divisor);
        limb
    })
}

/// Adds `factor`·`source` to `target`, as far as that reaches.
#[inline(always)]
fn add_multiple(target: &mut [u64], factor: u64, source: &[u64]) {
    let mut carry = 0u128;
    for (target, &limb) in target.iter_mut().zip(source) {
        // A product of two limbs leaves room for two more.
        let sum = u128::from(factor).wrapping_mul(limb.into()).wrapping_add((*target).into()).wrapping_add(carry);
        (*target, carry) = (sum as u64, sum >> 64);
    }
}
