//! Powers under any associative product, by sliding windows or by the right-to-left binary method.

use alloc::vec::Vec;
use core::{convert::Infallible, hint::select_unpredictable};

use super::word::{double, high, limbs::bit_length};

/// The lengths of an exponent, in bits, from which windows of 2, 3, 4, 5 and 6 bits save more products than their table
/// of powers costs.
const WINDOW_THRESHOLDS: [usize; 5] = [12, 24, 80, 240, 672];

/// `base` to a power given in limbs, by sliding windows, under any associative `mul`.
///
/// To square, it passes `mul` the same reference twice.
#[inline]
pub(crate) fn power<E: Clone>(one: E, base: &E, exponent: &[u64], mut mul: impl FnMut(&E, &E) -> E) -> E {
    let Ok(result) = try_power(one, base, exponent, |a, b| Ok::<E, Infallible>(mul(a, b)));
    result
}

/// [`power`] under a `mul` that can fail.
pub(crate) fn try_power<E: Clone, Failure>(
    one: E,
    base: &E,
    exponent: &[u64],
    mut mul: impl FnMut(&E, &E) -> Result<E, Failure>,
) -> Result<E, Failure> {
    let multiply = |target: &mut E, factor: Option<&E>| mul(target, factor.unwrap_or(target)).map(|new| *target = new);
    Ok(power_in_place(base, exponent, multiply)?.unwrap_or(one))
}

/// [`try_power`] under a function that multiplies its target by a factor, or without one squares it.
///
/// The result is `None` if the exponent is zero.
pub(crate) fn power_in_place<E: Clone, Failure>(
    base: &E,
    exponent: &[u64],
    mut multiply: impl FnMut(&mut E, Option<&E>) -> Result<(), Failure>,
) -> Result<Option<E>, Failure> {
    let mut windows = Windows::new(exponent);
    // The table holds base³, base⁵, and so on.
    let mut odd_powers: Vec<E> = Vec::with_capacity((1 << (windows.width - 1)) - 1);
    if windows.width > 1 {
        let mut square = base.clone();
        multiply(&mut square, None)?;
        for _ in 1..1 << (windows.width - 1) {
            let mut next = odd_powers.last().unwrap_or(base).clone();
            multiply(&mut next, Some(&square))?;
            odd_powers.push(next);
        }
    }
    let odd_power = |digit: usize| if digit == 1 { base } else { &odd_powers[digit / 2 - 1] };
    let Some((_, first)) = windows.next() else { return Ok(None) };
    let mut result = odd_power(first).clone();
    for (bits, digit) in windows {
        for _ in 0..bits {
            multiply(&mut result, None)?;
        }
        if digit != 0 {
            multiply(&mut result, Some(odd_power(digit)))?;
        }
    }
    Ok(Some(result))
}

/// Cuts an exponent into pieces, from the top. A piece is a run of zeros, followed, unless it is all zeros, by a window
/// of at most `width` bits that ends with a one. The iterator gives the length of each piece in bits, and its value.
struct Windows<'a> {
    exponent: &'a [u64],
    remaining: usize,
    width: usize,
}

impl<'a> Windows<'a> {
    fn new(exponent: &'a [u64]) -> Self {
        let remaining = bit_length(exponent);
        // A sparse exponent, such as 65537, has few products to save.
        let ones: usize = exponent.iter().map(|limb| limb.count_ones() as usize).sum();
        let weight = remaining.min(ones.saturating_mul(3));
        Self { exponent, remaining, width: 1 + WINDOW_THRESHOLDS.iter().filter(|&&least| weight >= least).count() }
    }
}

impl Iterator for Windows<'_> {
    type Item = (usize, usize);

    #[inline(never)]
    fn next(&mut self) -> Option<(usize, usize)> {
        let top = self.remaining.checked_sub(1)?;
        let below = if top < 64 { 0 } else { self.exponent[top / 64 - 1] };
        let leading = high(double(self.exponent[top / 64], below) << (63 - top % 64));
        let (bits, digit) = if leading == 0 {
            (self.remaining.min(64), 0)
        } else {
            let zeros = leading.leading_zeros() as usize;
            let window = (leading << zeros >> (64 - self.width)) as usize;
            let unused = window.trailing_zeros() as usize;
            (zeros + self.width - unused, window >> unused)
        };
        self.remaining -= bits;
        Some((bits, digit))
    }
}

/// [`power`] for cheap products. From the low bit up, the squarings do not wait for the products,
/// and nothing branches on a bit.
#[inline(always)]
pub(crate) fn branchless_power<E: Copy>(one: E, mut base: E, exponent: &[u64], mul: impl Fn(E, E) -> E) -> E {
    let mut result = one;
    for (index, &limb) in exponent.iter().enumerate() {
        let bits = if index + 1 < exponent.len() { u64::BITS } else { u64::BITS - limb.leading_zeros() };
        for bit in 0..bits {
            result = mul(result, select_unpredictable(limb >> bit & 1 == 1, base, one));
            base = mul(base, base);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;

    #[test]
    fn windows_match_single_bits_on_dense_and_sparse_exponents() {
        let mut random = Random::default();
        let mul = |a: u64, b: u64| a * b % 4_294_967_291;
        for round in 0..600 {
            let limb = |_| (0..round % 8).fold(u64::MAX, |limb, _| limb & random.word());
            let exponent: Vec<u64> = (0..round % 15).map(limb).collect();
            assert_eq!(power(1, &2, &exponent, |&a, &b| mul(a, b)), branchless_power(1, 2, &exponent, mul));
        }
    }
}
