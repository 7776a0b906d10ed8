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
#[inline]
pub(crate) fn try_power<E: Clone, Failure>(
    one: E,
    base: &E,
    exponent: &[u64],
    mut mul: impl FnMut(&E, &E) -> Result<E, Failure>,
) -> Result<E, Failure> {
    let mut remaining = bit_length(exponent);
    let window = 1 + WINDOW_THRESHOLDS.iter().filter(|&&threshold| remaining >= threshold).count();
    // base³, base⁵, …
    let mut odd_powers: Vec<E> = Vec::with_capacity((1 << (window - 1)) - 1);
    if window > 1 {
        let square = mul(base, base)?;
        for _ in 1..1 << (window - 1) {
            odd_powers.push(mul(odd_powers.last().unwrap_or(base), &square)?);
        }
    }
    let mut result: Option<E> = None;
    while remaining > 0 {
        // Either one clear bit, or the longest run within the window that starts and ends with a set bit.
        let lowest_set = (remaining.saturating_sub(window)..remaining).find(|&index| bit(exponent, index));
        let end = lowest_set.filter(|_| bit(exponent, remaining - 1)).unwrap_or(remaining - 1);
        let mut digit = 0;
        for index in (end..remaining).rev() {
            digit = 2 * digit + usize::from(bit(exponent, index));
            result = result.map(|value| mul(&value, &value)).transpose()?;
        }
        if digit != 0 {
            let factor = if digit == 1 { base } else { &odd_powers[digit / 2 - 1] };
            result = Some(result.map_or_else(|| Ok(factor.clone()), |value| mul(&value, factor))?);
        }
        remaining = end;
    }
    Ok(result.unwrap_or(one))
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
