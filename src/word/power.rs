//! Fast powering.

use alloc::vec::Vec;
use core::{convert::Infallible, hint::select_unpredictable};

use super::limbs::{bit, bit_length};
use super::montgomery::Montgomery;

/// Below this many exponent bits a table of odd powers costs more products than it saves.
const WINDOW_THRESHOLD: usize = 24;
const WINDOW_BITS: usize = 4;

/// `base` to a power given in limbs, by sliding windows, under any associative `mul`.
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
    let window = if remaining < WINDOW_THRESHOLD { 1 } else { WINDOW_BITS };
    // base³, base⁵, …
    let mut odd_powers: Vec<E> = Vec::new();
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

/// `base^exponent` modulo any nonzero word.
#[inline]
pub(crate) fn mod_pow(base: u64, exponent: u64, modulus: u64) -> u64 {
    let twos = modulus.trailing_zeros();
    let odd = Montgomery::new(modulus >> twos);
    let modulo_odd = odd.decode(odd.pow(odd.encode(base), exponent));
    if twos == 0 {
        return modulo_odd;
    }
    // Add the multiple of the odd part that makes the value right modulo the power of two as well.
    let gap = low_power(base, exponent, twos).wrapping_sub(modulo_odd);
    modulo_odd + odd.modulus * (gap.wrapping_mul(odd.inverse) & ((1 << twos) - 1))
}

/// A word that is congruent to `base^exponent` modulo 2^`bits`, for `bits` from 1 to 63.
#[inline]
fn low_power(mut base: u64, exponent: u64, bits: u32) -> u64 {
    // The order of an odd base divides 2^bits, and an even one vanishes from the exponent `bits` on.
    let mut exponent = if base % 2 == 1 { exponent & ((1 << bits) - 1) } else { exponent.min(bits.into()) };
    let mut result = 1u64;
    while exponent != 0 {
        result = result.wrapping_mul(select_unpredictable(exponent & 1 == 1, base, 1));
        base = base.wrapping_mul(base);
        exponent >>= 1;
    }
    result
}
