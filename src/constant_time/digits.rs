//! Signed numbers in digits of 60 bits, so that the division by 2⁶⁰ after a round drops one digit.

use super::mask::Mask;
use super::steps::{ROUND, Transition, combine};

const DIGIT_MASK: i64 = (1 << ROUND) - 1;

/// An integer within ±2^(64N + 1), least significant digit first.
///
/// The last digit carries the sign, and lies within ±2⁶¹. The others are natural numbers below 2⁶⁰. Rust cannot yet
/// compute the length of an array from N, so there is room for 2N digits, of which the first `LEN` are used.
#[derive(Clone, Copy)]
pub(super) struct Digits<const N: usize>([[i64; N]; 2]);

impl<const N: usize> Digits<N> {
    pub const ZERO: Self = Self([[0; N]; 2]);

    const LEN: usize = (64 * N).div_ceil(ROUND as usize);

    #[inline(always)]
    fn digits(&self) -> &[i64] {
        &self.0.as_flattened()[..Self::LEN]
    }

    #[inline(always)]
    fn digits_mut(&mut self) -> &mut [i64] {
        &mut self.0.as_flattened_mut()[..Self::LEN]
    }

    /// Takes any limbs.
    pub fn from_limbs(limbs: &[u64; N]) -> Self {
        let mut number = Self::ZERO;
        for (index, digit) in number.digits_mut().iter_mut().enumerate() {
            let (limb, offset) = (index * ROUND as usize / 64, index * ROUND as usize % 64);
            let next = limbs.get(limb + 1).copied().unwrap_or(0);
            *digit = ((u128::from(next) << 64 | u128::from(limbs[limb])) >> offset) as i64 & DIGIT_MASK;
        }
        number
    }

    /// The number must be natural and below 2^(64N).
    pub fn to_limbs(self) -> [u64; N] {
        core::array::from_fn(|limb| {
            // The offset is a multiple of 4 below 60, so two digits cover the limb.
            let (index, offset) = (limb * 64 / ROUND as usize, limb * 64 % ROUND as usize);
            let (low, high) = (self.digits()[index] as u128, self.digits()[index + 1] as u128);
            ((high << ROUND | low) >> offset) as u64
        })
    }

    /// 1 if the condition holds, and else 0.
    pub fn one_if(condition: Mask) -> Self {
        let mut number = Self::ZERO;
        number.digits_mut()[0] = condition.keep(1);
        number
    }

    /// The number modulo 2⁶⁰.
    #[inline(always)]
    pub fn low_digit(&self) -> i64 {
        self.digits()[0]
    }

    #[inline(always)]
    pub fn is_negative(&self) -> Mask {
        Mask::if_negative(self.digits()[Self::LEN - 1])
    }

    pub fn negate_if(&mut self, condition: Mask) {
        self.digits_mut().iter_mut().for_each(|digit| *digit = condition.negate(*digit));
        self.carry();
    }

    /// Adds a natural `modulus` if the number is negative.
    pub fn add_if_negative(&mut self, modulus: &Self) {
        let is_negative = self.is_negative();
        for (digit, &addend) in self.digits_mut().iter_mut().zip(modulus.digits()) {
            *digit = digit.wrapping_add(is_negative.keep(addend));
        }
        self.carry();
    }

    /// Brings digits within ±2⁶² back into their range.
    fn carry(&mut self) {
        let digits = self.digits_mut();
        for index in 1..Self::LEN {
            digits[index] = digits[index].wrapping_add(digits[index - 1] >> ROUND);
            digits[index - 1] &= DIGIT_MASK;
        }
    }

    /// Replaces the `pair` by (`transition`·`pair` + `addend`)/2⁶⁰, a division that must be exact.
    ///
    /// `addend(row, index)` is a digit of that row's addend, within ±2¹²². So the sums stay within ±2¹²⁴.
    #[inline(always)]
    fn transform(pair: &mut [Self; 2], transition: &Transition, addend: impl Fn(usize, usize) -> i128) {
        let mut sums = [0i128; 2];
        for index in 0..Self::LEN {
            let (first, second) = (pair[0].digits()[index], pair[1].digits()[index]);
            for row in 0..2 {
                let [u, v] = transition[row];
                let products = wide_product(u, first).wrapping_add(wide_product(v, second));
                sums[row] = sums[row].wrapping_add(products).wrapping_add(addend(row, index));
                if index > 0 {
                    pair[row].digits_mut()[index - 1] = sums[row] as i64 & DIGIT_MASK;
                }
                sums[row] >>= ROUND;
            }
        }
        for row in 0..2 {
            pair[row].digits_mut()[Self::LEN - 1] = sums[row] as i64;
        }
    }
}

#[inline(always)]
fn wide_product(a: i64, b: i64) -> i128 {
    i128::from(a).wrapping_mul(b.into())
}

/// Takes f and g through the round whose `transition` was found from them. Neither grows beyond the larger.
#[inline(always)]
pub(super) fn advance<const N: usize>(f_and_g: &mut [Digits<N>; 2], transition: &Transition) {
    Digits::transform(f_and_g, transition, |_, _| 0);
}

/// Takes two residues through a round, modulo an odd m whose inverse modulo 2⁶⁰ is `inverse`.
///
/// Both lie strictly between −2m and m, before and after.
#[inline(always)]
pub(super) fn advance_modulo<const N: usize>(
    residues: &mut [Digits<N>; 2],
    transition: &Transition,
    modulus: &Digits<N>,
    inverse: i64,
) {
    let (first, second) = (&residues[0], &residues[1]);
    let (first_is_negative, second_is_negative) = (first.is_negative(), second.is_negative());
    let multiple_for = |row @ [u, v]: [i64; 2]| {
        // Adding m to each negative residue brings it within ±m, and so the combination within ±2⁶⁰·m.
        let for_signs = first_is_negative.keep(u).wrapping_add(second_is_negative.keep(v));
        // Subtracting fewer than 2⁶⁰ more m then makes it a multiple of 2⁶⁰.
        let low = combine(row, first.low_digit(), second.low_digit());
        for_signs.wrapping_sub(low.wrapping_mul(inverse).wrapping_add(for_signs) & DIGIT_MASK)
    };
    let multiples = [multiple_for(transition[0]), multiple_for(transition[1])];
    Digits::transform(residues, transition, |row, index| wide_product(multiples[row], modulus.digits()[index]));
}
