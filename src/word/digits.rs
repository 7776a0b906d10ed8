//! A natural number in digits of fewer bits than a limb, and back.

use super::double;

/// Fills `digits` with the lowest digits of `limbs`.
#[inline(always)]
pub(crate) fn from_limbs(digits: &mut [u64], limbs: &[u64], bits: u32) {
    let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
    for (index, digit) in digits.iter_mut().enumerate() {
        let at = index * bits as usize;
        *digit = (double(limb(at / 64 + 1), limb(at / 64)) >> (at % 64)) as u64 & u64::MAX >> (64 - bits);
    }
}

/// Fills `limbs` with the lowest limbs of the number with these reduced `digits`.
#[inline(always)]
pub(crate) fn to_limbs(limbs: &mut [u64], digits: &[u64], bits: u32) {
    let (digit, bits) = (|index: usize| digits.get(index).copied().unwrap_or(0), bits as usize);
    for (index, limb) in limbs.iter_mut().enumerate() {
        // A limb spans three digits at most.
        let (first, skipped) = (64 * index / bits, 64 * index % bits);
        let upper = u128::from(digit(first + 1)) | u128::from(digit(first + 2)) << bits;
        *limb = digit(first) >> skipped | (upper << (bits - skipped)) as u64;
    }
}
