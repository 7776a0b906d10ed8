//! Conversions and masks for lanes that hold integers, either as words or as `f64`s.

use crate::machine::vector::Lanes;

pub(super) const TWO_TO_32: f64 = (1u64 << 32) as f64;

/// Adding this rounds a number within ±2⁵¹ to an integer, and leaves that in the mantissa.
pub(super) const SHIFT: f64 = (3u64 << 51) as f64;

#[inline(always)]
pub(super) fn float<L: Lanes>(lanes: L, value: f64) -> L::Vector {
    lanes.splat(value.to_bits())
}

/// Converts signed words within ±2⁵¹ to `f64`s.
#[inline(always)]
pub(super) fn to_float<L: Lanes>(lanes: L, words: L::Vector) -> L::Vector {
    lanes.float_sub(lanes.add(words, float(lanes, SHIFT)), float(lanes, SHIFT))
}

/// Rounds `f64`s within ±2⁵¹ to the nearest signed words.
#[inline(always)]
pub(super) fn to_word<L: Lanes>(lanes: L, floats: L::Vector) -> L::Vector {
    lanes.sub(lanes.float_add(floats, float(lanes, SHIFT)), float(lanes, SHIFT))
}

/// The `f64`s h and l with `floats` = h·2³² + l, where h is whole and l lies within ±2³¹.
#[inline(always)]
pub(super) fn split<L: Lanes>(lanes: L, floats: L::Vector) -> (L::Vector, L::Vector) {
    let high = lanes.float_round(lanes.float_mul(floats, float(lanes, 1.0 / TWO_TO_32)));
    (high, lanes.float_mul_add(high, float(lanes, -TWO_TO_32), floats))
}

#[inline(always)]
pub(super) fn is_any_above<L: Lanes>(lanes: L, floats: L::Vector, bound: f64) -> bool {
    lanes.sign_bits(lanes.float_sub(float(lanes, bound), floats)) != 0
}

#[inline(always)]
pub(super) fn low_half<L: Lanes>(lanes: L, words: L::Vector) -> L::Vector {
    lanes.and(words, lanes.splat(u32::MAX.into()))
}

/// All ones where the top bit is set, which is the sign of a word and of an `f64` alike.
#[inline(always)]
pub(super) fn is_negative<L: Lanes>(lanes: L, values: L::Vector) -> L::Vector {
    lanes.sub(lanes.splat(0), lanes.shift_right(values, 63))
}

#[inline(always)]
pub(super) fn negate_if<L: Lanes>(lanes: L, mask: L::Vector, words: L::Vector) -> L::Vector {
    lanes.sub(lanes.xor(words, mask), mask)
}

#[inline(always)]
pub(super) fn swap_if<L: Lanes>(lanes: L, mask: L::Vector, a: &mut L::Vector, b: &mut L::Vector) {
    let difference = lanes.and(mask, lanes.xor(*a, *b));
    (*a, *b) = (lanes.xor(*a, difference), lanes.xor(*b, difference));
}
