//! The truncating division of [`Integer`]s, by the method that suits their size.
//!
//! Double words are divided as primitives, longer operands by long division, and the longest by Newton's reciprocal.

use super::{Integer, newton, product};
use crate::error::assert_nonzero_divisor;
use crate::machine::word::division::LongDivision;
use crate::machine::word::divisor::Divisor;
use crate::machine::word::limbs::{shifted_down, shifted_up, with_buffer, zeros};

/// The results that a caller will read. A result that is not wanted may be left zero.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Quotient,
    Remainder,
    Both,
}

/// The truncating quotient and its remainder.
#[inline(always)]
#[track_caller]
fn divide(a: &Integer, divisor: &Integer, wanted: Wanted) -> (Integer, Integer) {
    assert_nonzero_divisor(divisor);
    let (quotient, remainder) = match (a.magnitude_u128(), divisor.magnitude_u128()) {
        (Some(x), Some(y)) if (x | y) >> 64 == 0 => ((x as u64 / y as u64).into(), (x as u64 % y as u64).into()),
        (Some(x), Some(y)) => (x / y, x % y),
        _ if newton::is_faster(a, divisor) => return newton::div_rem(a, divisor),
        _ => return by_limbs(a, divisor, wanted),
    };
    (
        Integer::from_sign_and_double(a.is_negative != divisor.is_negative, quotient),
        Integer::from_sign_and_double(a.is_negative, remainder),
    )
}

#[track_caller]
pub(super) fn quotient(a: &Integer, divisor: &Integer) -> Integer {
    divide(a, divisor, Wanted::Quotient).0
}

#[track_caller]
pub(super) fn remainder(a: &Integer, divisor: &Integer) -> Integer {
    divide(a, divisor, Wanted::Remainder).1
}

#[track_caller]
pub(super) fn both(a: &Integer, divisor: &Integer) -> (Integer, Integer) {
    divide(a, divisor, Wanted::Both)
}

/// The truncating quotient and its remainder by long division, in quadratic time or a little less.
pub(super) fn by_limbs(a: &Integer, divisor: &Integer, wanted: Wanted) -> (Integer, Integer) {
    let (x, y, is_negative) = (a.limbs(), divisor.limbs(), a.is_negative != divisor.is_negative);
    let Some(excess) = x.len().checked_sub(y.len()) else { return (Integer::ZERO, a.clone()) };
    if let (&[word], Wanted::Remainder) = (y, wanted) {
        return (Integer::ZERO, Integer::from_sign_and_double(a.is_negative, Divisor::new(word).remainder(x).into()));
    } else if let &[word] = y {
        let mut quotient = zeros(x.len());
        let rest = Divisor::new(word).divide(&mut quotient, x);
        let remainder = Integer::from_sign_and_double(a.is_negative, rest.into());
        return (Integer::from_sign_and_vec(is_negative, quotient), remainder);
    }
    with_buffer(2 * x.len() + 2, |buffer| {
        let (rest, buffer) = buffer.split_at_mut(x.len() + 1);
        let (normalized, digits) = buffer.split_at_mut(y.len());
        let shift = y[y.len() - 1].leading_zeros();
        shifted_up(rest, x, shift);
        shifted_up(normalized, y, shift);
        LongDivision::new(normalized, product::of_limbs).run(digits, rest, wanted != Wanted::Quotient);
        let quotient = if wanted == Wanted::Remainder { &[] } else { &digits[..=excess] };
        let remainder = if wanted == Wanted::Quotient { &mut [] } else { normalized };
        shifted_down(remainder, &rest[..remainder.len()], shift);
        (Integer::from_sign_and_limbs(is_negative, quotient), Integer::from_sign_and_limbs(a.is_negative, remainder))
    })
}
