//! Montgomery multiplication in vectors of digits of about 52 bits.
//!
//! Each round adds a times one digit of b to a running sum, then adds the multiple of the modulus that clears the
//! lowest digit of the sum, and drops that digit. The two lowest digits are kept in scalar registers, so that the next
//! round does not wait for a vector. The other digits have a lane each, and their carries are propagated at the end.

use crate::machine::vector::{Digits, DigitsJob, MAX_WIDTH};
use crate::machine::word::wide_mul;

/// The most digits of a modulus. A lane then sums fewer than 2¹⁰ parts of 52 bits.
pub(super) const MAX_DIGITS: usize = 192;

/// The job that returns the number of bits of a digit on the best tier.
pub(super) struct DigitBits;

impl DigitsJob for DigitBits {
    type Output = u32;

    #[inline(always)]
    fn run<L: Digits>(self, _: L) -> u32 {
        L::BITS
    }
}

/// How many words hold this many digits: the two lowest, and whole vectors.
pub(super) fn padded_len(digits: usize) -> usize {
    2 + (digits - 2).next_multiple_of(MAX_WIDTH)
}

/// The assignment of digits to the lanes of `count` vectors.
///
/// Each round moves every digit down by one place. With four lanes that shuffle is dear, so neighbouring digits are
/// dealt out to neighbouring vectors, and only the first vector is shuffled.
#[derive(Clone, Copy)]
struct Layout<L> {
    lanes: L,
    count: usize,
}

impl<L: Digits> Layout<L> {
    /// Whether the digits are dealt out like cards, so that digit i is in vector i mod `count`.
    const IS_DEALT: bool = L::WIDTH == 4;

    /// The position of the digit in this `lane` of vector `index`, not counting the two lowest digits.
    #[inline(always)]
    fn place(self, index: usize, lane: usize) -> usize {
        if Self::IS_DEALT { lane * self.count + index } else { index * L::WIDTH + lane }
    }

    /// Builds vector `index`, given the `word` that belongs at each position.
    #[inline(always)]
    fn vector(self, index: usize, word: impl Fn(usize) -> u64) -> L::Vector {
        let mut words = [0; MAX_WIDTH];
        for (lane, slot) in words[..L::WIDTH].iter_mut().enumerate() {
            *slot = word(self.place(index, lane));
        }
        self.lanes.load(&words)
    }

    #[inline(always)]
    fn load(self, digits: &[u64], index: usize) -> L::Vector {
        if Self::IS_DEALT { self.vector(index, |at| digits[at]) } else { self.lanes.load(&digits[index * L::WIDTH..]) }
    }

    #[inline(always)]
    fn store(self, digits: &mut [u64], index: usize, vector: L::Vector) {
        if !Self::IS_DEALT {
            return self.lanes.store(&mut digits[index * L::WIDTH..], vector);
        }
        let mut words = [0; MAX_WIDTH];
        self.lanes.store(&mut words, vector);
        (0..L::WIDTH).for_each(|lane| digits[self.place(index, lane)] = words[lane]);
    }
}

/// The job that replaces a by a number congruent to `a·b / R` and below twice the modulus, with all carries propagated.
pub(super) struct Product<'a> {
    /// The digits of a. They are padded with zeros to `padded_len`, as are those of the modulus.
    pub a: &'a mut [u64],
    /// The digits of b, or `None` to square a.
    pub b: Option<&'a [u64]>,
    /// The number of digits, which is at least 3 and leaves the modulus a spare bit. R is the base to this power.
    pub len: usize,
    pub modulus: &'a [u64],
    /// −1/modulus modulo 2⁶⁴.
    pub negated_inverse: u64,
}

impl DigitsJob for Product<'_> {
    type Output = ();

    /// Chooses a copy of the loop for the number of vectors. A small constant number of them stays in registers,
    /// whereas in memory each round waits for the stores of the round before.
    #[inline(always)]
    fn run<L: Digits>(self, lanes: L) {
        // No tier has fewer than four lanes.
        const MOST: usize = MAX_DIGITS / 4;
        let count = (self.len - 2).div_ceil(L::WIDTH);
        // In a debug build the copies would only cost the time to compile them.
        if cfg!(debug_assertions) {
            return self.in_vectors::<L, MOST>(lanes, count);
        }
        match count {
            1 => self.in_vectors::<L, 1>(lanes, 1),
            2 => self.in_vectors::<L, 2>(lanes, 2),
            3 => self.in_vectors::<L, 3>(lanes, 3),
            4 => self.in_vectors::<L, 4>(lanes, 4),
            5 => self.in_vectors::<L, 5>(lanes, 5),
            // A product of middle size should not pay for clearing the longest buffer.
            ..=10 => self.in_vectors::<L, 10>(lanes, count),
            _ => self.in_vectors::<L, MOST>(lanes, count),
        }
    }
}

impl Product<'_> {
    /// Multiplies in `count` vectors, within a buffer that has room for `ROOM` of them.
    #[inline(always)]
    fn in_vectors<L: Digits, const ROOM: usize>(self, lanes: L, count: usize) {
        let Self { a, b, len, modulus, negated_inverse } = self;
        let (mask, zero) = ((1 << L::BITS) - 1, lanes.splat(0));
        // Every round adds a constant bias to every lane (see `Digits::BIAS`). So each digit starts at minus the bias
        // that it will gather on its way down to the lowest place.
        let [low_bias, high_bias] = L::BIAS;
        let start = |place: usize| {
            low_bias.wrapping_add(high_bias).wrapping_mul(place as u64).wrapping_add(low_bias).wrapping_neg()
        };
        let entering = lanes.splat(start(count * L::WIDTH - 1).wrapping_sub(high_bias));
        let (layout, mut columns) = (Layout { lanes, count }, [[zero; 3]; ROOM]);
        let columns = &mut columns[..count];
        for (index, column) in columns.iter_mut().enumerate() {
            let (a, modulus) = (layout.load(&a[2..], index), layout.load(&modulus[2..], index));
            *column = [layout.vector(index, start), lanes.factor(a), lanes.factor(modulus)];
        }

        let (mut lowest, mut second) = (0i128, 0i64);
        for &digit in &b.unwrap_or(a)[..len] {
            lowest += wide_mul(a[0], digit) as i128;
            let multiple = (lowest as u64).wrapping_mul(negated_inverse) & mask;
            let next = (wide_mul(a[1], digit) + wide_mul(modulus[1], multiple)) as i128 + i128::from(second);
            lowest = ((lowest + wide_mul(modulus[0], multiple) as i128) >> L::BITS) + next;

            let (digit, multiple) = (lanes.factor(lanes.splat(digit)), lanes.factor(lanes.splat(multiple)));
            let is_dealt = Layout::<L>::IS_DEALT;
            let mut above = if is_dealt { zero } else { entering };
            for [sum, a, modulus] in columns.iter_mut().rev() {
                let [low, high] = lanes.mul_add_pair(*sum, [*a, digit, *modulus, multiple]);
                let moved = if is_dealt { above } else { lanes.shift_down(low, above) };
                (*sum, above) = (lanes.add(moved, high), low);
            }
            if is_dealt {
                columns[count - 1][0] = lanes.add(columns[count - 1][0], lanes.shift_down(above, entering));
            }
            second = lanes.first(above) as i64;
        }

        (a[0], a[1]) = (lowest as u64 & mask, second as u64);
        for (index, &[sum, ..]) in columns.iter().enumerate() {
            layout.store(&mut a[2..], index, lanes.sub(sum, layout.vector(index, start)));
        }
        let mut carry = (lowest >> L::BITS) as i64;
        for digit in &mut a[1..len] {
            carry += *digit as i64;
            (*digit, carry) = (carry as u64 & mask, carry >> L::BITS);
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::model::Model;
    use crate::machine::word::{digits, wrapping_inverse};
    use crate::rings::integer::{Integer, limbs::random_integer};

    #[test]
    fn digits_of_52_bits() {
        let random = &mut Random::default();
        for len in (3..30).chain([42, 43, MAX_DIGITS]) {
            let top = (Integer::ONE << (52 * len - 1)) - 1;
            let [a, b] = [(); 2].map(|()| random_integer(random, 52 * len - 2).abs());
            for values in [[&top - 1, &top - 1, top.clone()], [a, b, &top - 2468]] {
                let [mut a, b, modulus] = values.each_ref().map(|value| {
                    let mut digits = vec![0; padded_len(len)];
                    digits::from_limbs(&mut digits, value.limbs(), 52);
                    digits
                });
                let negated_inverse = wrapping_inverse(modulus[0]).wrapping_neg();
                Product { a: &mut a, b: Some(&b), len, modulus: &modulus, negated_inverse }.run(Model);
                let (found, [a, b, modulus]) =
                    (a.iter().rfold(Integer::ZERO, |sum, &digit| (sum << 52) + digit), values);
                assert!(found < &modulus * 2 && ((found << (52 * len)) - a * b).is_multiple_of(&modulus));
            }
        }
    }
}
