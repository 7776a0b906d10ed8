//! Sums and differences of [`Integer`]s.

use alloc::{vec, vec::Vec};
use core::mem;

use super::{Integer, product, storage::Magnitude};
use crate::machine::word::limbs::{add_into, add_multiple, negate, subtract_from, subtract_multiple};
use crate::machine::word::{high, wide_mul};

/// The signed value as an `i128`, if it is so small that a sum of two such values cannot overflow.
#[inline(always)]
fn small(is_negative: bool, magnitude: u128) -> Option<i128> {
    let flip = -i128::from(is_negative);
    (magnitude >> 126 == 0).then(|| (magnitude as i128 ^ flip) - flip)
}

/// Adds a number, given by sign and magnitude, to `a` if both are small. It does not branch on their signs, which the
/// processor could not predict.
#[inline(always)]
fn small_sum(a: &Integer, is_negative: bool, magnitude: Option<u128>) -> Option<Integer> {
    Some(Integer::from(small(a.is_negative, a.magnitude_u128()?)? + small(is_negative, magnitude?)?))
}

/// Computes a + b, or a − b if `subtract` is set.
pub(super) fn of(a: &Integer, b: &Integer, subtract: bool) -> Integer {
    let b_sign = b.is_negative ^ subtract;
    small_sum(a, b_sign, b.magnitude_u128()).unwrap_or_else(|| long_sum(a, b, b_sign))
}

#[inline(never)]
fn long_sum(a: &Integer, b: &Integer, b_sign: bool) -> Integer {
    let (x, y, is_difference) = (a.limbs(), b.limbs(), a.is_negative != b_sign);
    let is_reversed = if is_difference { a.cmp_magnitude(b).is_lt() } else { x.len() < y.len() };
    let (is_negative, long, short) = if is_reversed { (b_sign, y, x) } else { (a.is_negative, x, y) };
    if let (Some(x), Some(y)) = (a.magnitude_u128(), b.magnitude_u128()) {
        return match if is_difference { (x.abs_diff(y), false) } else { x.overflowing_add(y) } {
            (magnitude, false) => Integer::from_sign_and_double(is_negative, magnitude),
            (low, true) => Integer { is_negative, magnitude: Magnitude::Long(vec![low as u64, high(low), 1]) },
        };
    }
    let mut limbs = Vec::with_capacity(long.len() + 1);
    limbs.extend_from_slice(long);
    limbs.push(0);
    let operation = if is_difference { subtract_from } else { add_into };
    operation(&mut limbs, short);
    Integer::from_sign_and_vec(is_negative, limbs)
}

/// Computes a ± b as [`of`] does, but in the memory of `a` if that is long enough.
pub(super) fn in_place(a: Integer, b: &Integer, subtract: bool) -> Integer {
    match a.magnitude {
        Magnitude::Long(limbs) if limbs.len() >= b.limbs().len() => {
            combined(a.is_negative, limbs, b.limbs(), a.is_negative != b.is_negative ^ subtract)
        }
        _ => of(&a, b, subtract),
    }
}

/// Computes ±(`limbs` ± `term`), where `term` has no more limbs than `limbs`.
#[inline(always)]
fn combined(mut is_negative: bool, mut limbs: Vec<u64>, term: &[u64], is_difference: bool) -> Integer {
    if !is_difference {
        if add_into(&mut limbs, term) {
            limbs.reserve_exact(1);
            limbs.push(1);
        }
    } else if subtract_from(&mut limbs, term) {
        negate(&mut limbs);
        is_negative = !is_negative;
    }
    Integer::from_sign_and_vec(is_negative, limbs)
}

impl Integer {
    /// Subtracts a·b. If one of them is a word, that mostly takes no allocation.
    #[inline]
    pub(crate) fn subtract_product(&mut self, a: &Self, b: &Self) {
        let words = a.magnitude_u64().zip(b.magnitude_u64());
        match small_sum(self, a.is_negative == b.is_negative, words.map(|(x, y)| wide_mul(x, y))) {
            Some(difference) => *self = difference,
            None => *self = mem::take(self).minus_long_product(a, b),
        }
    }

    fn minus_long_product(self, a: &Self, b: &Self) -> Self {
        let (term, factor) = if a.magnitude_u64().is_some() { (b.limbs(), a) } else { (a.limbs(), b) };
        match (factor.magnitude_u64(), self.magnitude) {
            (Some(factor), Magnitude::Long(mut limbs)) if limbs.len() >= term.len() => {
                let is_difference = self.is_negative == (a.is_negative != b.is_negative);
                limbs.reserve_exact(1);
                limbs.push(0);
                let (low, upper) = limbs.split_at_mut(term.len());
                let is_flipped = if is_difference {
                    subtract_from(upper, &[subtract_multiple(low, term, factor)])
                } else {
                    add_into(upper, &[add_multiple(low, term, factor)])
                };
                if is_flipped {
                    negate(&mut limbs);
                }
                Self::from_sign_and_vec(self.is_negative ^ is_flipped, limbs)
            }
            (_, magnitude) => {
                let start = Self { is_negative: self.is_negative, magnitude };
                in_place(-product::of(a, b), &start, false)
            }
        }
    }
}
