//! The bits of an [`Integer`]: counts and the bit operators.

use alloc::vec::Vec;

use super::{Integer, Primitive, ops::distance, storage::Magnitude};
use crate::machine::word::limbs::{self, negate};

impl Integer {
    /// The number of bits in the absolute value; 0 for zero. O(1).
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-256).bits(), 9);
    /// ```
    ///
    /// # Panics
    /// If `usize` cannot count them, which takes a product of more than 512 MiB on a 32-bit target.
    #[inline]
    pub fn bits(&self) -> usize {
        if let Some(word) = self.magnitude_u64() {
            return (u64::BITS - word.leading_zeros()) as usize;
        }
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| bit_count(limbs.len() - 1, u64::BITS - top.leading_zeros()))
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

    /// Sets or clears the bit of weight 2^`index` in two's complement. Mostly O(1) if `self` is positive and longer.
    ///
    /// ```
    /// let mut n = euclidean_domain::Integer::from(-4);
    /// n.set_bit(0, true);
    /// assert_eq!(n, -3);
    /// ```
    ///
    /// # Panics
    /// If `index` is negative, or the result would be [too large](crate::conventions#limits).
    #[track_caller]
    pub fn set_bit(&mut self, index: impl Primitive, value: bool) {
        let index = distance(index);
        if self.bit(index) == value {
            return;
        }
        match &mut self.magnitude {
            Magnitude::Long(limbs) if !self.is_negative && index / 64 + 1 < limbs.len() => {
                limbs[index / 64] ^= 1 << (index % 64);
            }
            _ => *self ^= Self::ONE << index,
        }
    }

    /// The number of ones among the binary digits of the absolute value. Linear time.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::Integer::from(-11).count_ones(), 3);
    /// ```
    pub fn count_ones(&self) -> usize {
        self.limbs().iter().map(|limb| limb.count_ones() as usize).sum()
    }

    /// How often 2 divides `self`, or `None` for zero. Linear time at most.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-40).trailing_zeros(), Some(3));
    /// ```
    pub fn trailing_zeros(&self) -> Option<usize> {
        let limbs = self.limbs();
        limbs.iter().position(|&limb| limb != 0).map(|index| bit_count(index, limbs[index].trailing_zeros()))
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

/// The bits in so many whole limbs, and some more.
#[inline]
fn bit_count(limbs: usize, more: u32) -> usize {
    usize::try_from(64 * limbs as u64 + u64::from(more)).expect("the integer has more bits than `usize` can count")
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
        // Under `&`, the result is no longer than an operand that is not negative.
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
        // If b is not negative, `|` and `^` leave the limbs of a above it unchanged.
        result.iter_mut().zip(complement.as_deref().unwrap_or(b.limbs())).for_each(|(x, &y)| *x = gate(*x, y));
        if is_negative {
            negate(&mut result);
        }
        Integer::from_sign_and_vec(is_negative, result)
    }
}
