//! The bits of an [`Integer`]: counts, shifts and the bit operators.

use alloc::vec::Vec;

use super::{Integer, assert_storable, storage::Magnitude};
use crate::machine::word::limbs::{self, negate, zeros};

impl Integer {
    /// The number of bits in the absolute value; 0 for zero. O(1).
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-256).bits(), 9);
    /// ```
    #[inline]
    pub fn bits(&self) -> usize {
        if let Some(word) = self.magnitude_u64() {
            return (u64::BITS - word.leading_zeros()) as usize;
        }
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
    }

    /// The bit of weight 2^`index` in two's complement. O(1) unless `self` is negative.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert!(Integer::from(4).bit(2) && Integer::from(-4).bit(100));
    /// ```
    pub fn bit(&self, index: usize) -> bool {
        // Negation flips all bits above the lowest one.
        limbs::bit(self.limbs(), index) ^ (self.is_negative && self.trailing_zeros() < Some(index))
    }

    /// How often 2 divides `self`, or `None` for zero. Linear time at most.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-40).trailing_zeros(), Some(3));
    /// ```
    pub fn trailing_zeros(&self) -> Option<usize> {
        let limbs = self.limbs();
        limbs.iter().position(|&limb| limb != 0).map(|index| 64 * index + limbs[index].trailing_zeros() as usize)
    }

    /// The quotient and remainder by 2^`bits`, truncating, so both have the sign of `self`.
    pub(crate) fn split_bits(self, bits: usize) -> (Self, Self) {
        if bits >= self.bits() {
            return (Self::ZERO, self);
        }
        let upper = self.without_low_bits(bits);
        let lower = match self.magnitude {
            Magnitude::Short(_) => self - (&upper << bits),
            Magnitude::Long(mut limbs) => {
                limbs.truncate(bits / 64 + 1);
                limbs[bits / 64] &= (1 << (bits % 64)) - 1;
                Self::from_sign_and_vec(self.is_negative, limbs)
            }
        };
        (upper, lower)
    }

    /// The truncating quotient by 2^`bits`.
    fn without_low_bits(&self, bits: usize) -> Self {
        match self.limbs().get(bits / 64..).unwrap_or(&[]) {
            kept if kept.len() <= 3 => {
                let mut shifted = [0; 3];
                limbs::shifted_down(&mut shifted, &limbs::padded::<3>(kept), bits as u32 % 64);
                Self::from_sign_and_limbs(self.is_negative, &shifted)
            }
            kept => {
                let mut shifted = zeros(kept.len());
                limbs::shifted_down(&mut shifted, kept, bits as u32 % 64);
                Self::from_sign_and_vec(self.is_negative, shifted)
            }
        }
    }

    /// The lowest `len` limbs in two's complement.
    fn twos_complement(&self, len: usize) -> Vec<u64> {
        let mut limbs = Vec::with_capacity(len);
        limbs.extend_from_slice(self.limbs().get(..len).unwrap_or(self.limbs()));
        limbs.resize(len, 0);
        if self.is_negative {
            negate(&mut limbs);
        }
        limbs
    }
}

#[track_caller]
pub(super) fn shift_up(value: &Integer, bits: usize) -> Integer {
    match value.magnitude_u128() {
        Some(0) => Integer::ZERO,
        Some(short) if bits <= short.leading_zeros() as usize => {
            Integer::from_sign_and_double(value.is_negative, short << bits)
        }
        _ => {
            assert_storable(value.bits() as u128 + bits as u128);
            let mut shifted = zeros(bits / 64 + value.limbs().len() + 1);
            limbs::shifted_up(&mut shifted[bits / 64..], value.limbs(), bits as u32 % 64);
            Integer::from_sign_and_vec(value.is_negative, shifted)
        }
    }
}

pub(super) fn shift_down(value: &Integer, bits: usize) -> Integer {
    if let (Ok(short), ..128) = (i128::try_from(value), bits) {
        return Integer::from(short >> bits);
    }
    let truncated = value.without_low_bits(bits);
    if value.is_negative && value.trailing_zeros() < Some(bits) { truncated - 1 } else { truncated }
}

/// A bit operator, given by its results for the bits (0, 1) and (1, 1). That for (0, 0) is 0.
#[derive(Clone, Copy)]
pub(super) struct Gate([bool; 2]);

impl Gate {
    pub const AND: Self = Self([false, true]);
    pub const OR: Self = Self([true, true]);
    pub const XOR: Self = Self([true, false]);

    pub fn apply(self, a: &Integer, b: &Integer) -> Integer {
        let [one, both] = self.0.map(|result| -i128::from(result));
        if let (Ok(x), Ok(y)) = (i128::try_from(a), i128::try_from(b)) {
            return Integer::from((x ^ y) & one | x & y & both);
        }
        let gate = |x: u64, y: u64| (x ^ y) & one as u64 | x & y & both as u64;
        // A natural number masks all that lies above it.
        let reach = |mask: &Integer| if one == 0 && !mask.is_negative { mask.limbs().len() } else { usize::MAX };
        let len = (a.limbs().len().max(b.limbs().len()) + 1).min(reach(a)).min(reach(b));
        let is_negative = gate(a.is_negative.into(), b.is_negative.into()) == 1;
        if len <= 2 && !a.is_negative && !b.is_negative {
            let [x, y] = [a, b].map(|operand| limbs::padded::<2>(operand.limbs()));
            return Integer::from_limbs(&[gate(x[0], y[0]), gate(x[1], y[1])]);
        }
        let (a, b) = if a.limbs().len() < b.limbs().len() { (b, a) } else { (a, b) };
        let mut result = a.twos_complement(len);
        let complement = b.is_negative.then(|| b.twos_complement(len));
        // Above a natural number, `|` and `^` change nothing.
        result.iter_mut().zip(complement.as_deref().unwrap_or(b.limbs())).for_each(|(x, &y)| *x = gate(*x, y));
        if is_negative {
            negate(&mut result);
        }
        Integer::from_sign_and_vec(is_negative, result)
    }
}
