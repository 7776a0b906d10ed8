//! Fast powering under any associative product.

use alloc::vec::Vec;
use core::{convert::Infallible, hint::select_unpredictable};

use super::word::limbs::{bit, bit_length};

/// The bits of an exponent from which each wider window saves more products than its table costs.
const WINDOW_THRESHOLDS: [usize; 5] = [12, 24, 80, 240, 672];

/// `base` to a power given in limbs, by sliding windows, under any associative `mul`.
///
/// A square passes the same reference twice.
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
    let mut windows = Windows::new(exponent);
    // base³, base⁵, …
    let mut odd_powers: Vec<E> = Vec::with_capacity((1 << (windows.width - 1)) - 1);
    if windows.width > 1 {
        let square = mul(base, base)?;
        for _ in 1..1 << (windows.width - 1) {
            odd_powers.push(mul(odd_powers.last().unwrap_or(base), &square)?);
        }
    }
    let odd_power = |digit: usize| if digit == 1 { base } else { &odd_powers[digit / 2 - 1] };
    let Some((_, first)) = windows.next() else { return Ok(one) };
    let mut result = odd_power(first).clone();
    for (bits, digit) in windows {
        for _ in 0..bits {
            result = mul(&result, &result)?;
        }
        if digit != 0 {
            result = mul(&result, odd_power(digit))?;
        }
    }
    Ok(result)
}

/// An exponent from the top, in pieces that end with a set bit: each as its number of bits and its value.
///
/// Only the last may be all zeros.
struct Windows<'a> {
    exponent: &'a [u64],
    remaining: usize,
    width: usize,
}

impl<'a> Windows<'a> {
    fn new(exponent: &'a [u64]) -> Self {
        let remaining = bit_length(exponent);
        Self { exponent, remaining, width: 1 + WINDOW_THRESHOLDS.iter().filter(|&&least| remaining >= least).count() }
    }
}

impl Iterator for Windows<'_> {
    type Item = (usize, usize);

    #[inline(never)]
    fn next(&mut self) -> Option<(usize, usize)> {
        let start = self.remaining;
        let top = (0..start).rfind(|&index| bit(self.exponent, index)).map_or(0, |index| index + 1);
        let bottom = top.saturating_sub(self.width);
        let digit = (bottom..top).rfold(0usize, |digit, index| 2 * digit + usize::from(bit(self.exponent, index)));
        let zeros = if digit == 0 { 0 } else { digit.trailing_zeros() as usize };
        self.remaining = bottom + zeros;
        (start > 0).then_some((start - self.remaining, digit >> zeros))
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
