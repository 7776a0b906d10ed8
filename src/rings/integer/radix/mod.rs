//! The digits of a natural number in a radix from 2 to 36, and the way back.
//!
//! Both directions pass through a larger base, the highest power of the radix that fits a word. A digit in that base
//! is called a group. `characters` converts one group, and `groups` converts between all of them and limbs.

mod characters;
mod groups;

use alloc::vec::Vec;

use super::Integer;
use crate::machine::word::limbs::{trimmed, with_buffer};
use crate::machine::word::wide_mul;

/// Texts of up to this many digits are written on the stack.
const STACK_DIGITS: usize = 192;

/// The highest power of a radix that fits a word.
#[derive(Clone, Copy)]
struct Base {
    radix: u64,
    /// The digits in a group.
    exponent: usize,
    value: u64,
}

/// The bases of the radices from 2 to 36.
static BASES: [Base; 35] = {
    let (mut bases, mut radix) = ([Base { radix: 0, exponent: 0, value: 0 }; 35], 2);
    while radix <= 36 {
        let exponent = u64::MAX.ilog(radix);
        bases[radix as usize - 2] = Base { radix, exponent: exponent as usize, value: radix.pow(exponent) };
        radix += 1;
    }
    bases
};

/// The number with these `digits`, which are valid in the `radix`.
pub(super) fn read(digits: &[u8], radix: u32) -> Integer {
    let base = &BASES[radix as usize - 2];
    if digits.len() <= 2 * base.exponent {
        let (upper, lower) = digits.split_at(digits.len().saturating_sub(base.exponent));
        let [upper, lower] = [characters::read(upper, base), characters::read(lower, base)];
        return Integer::from(wide_mul(upper, base.value) + u128::from(lower));
    }
    with_buffer(digits.len().div_ceil(base.exponent), |groups| {
        for (group, digits) in groups.iter_mut().zip(digits.rchunks(base.exponent)) {
            *group = characters::read(digits, base);
        }
        groups::join(trimmed(groups), base.value)
    })
}

/// Hands `take` the digits of the magnitude of `value`, in lower case and without leading zeros. Zero has one digit.
pub(super) fn write<R>(value: &Integer, radix: u32, take: impl FnOnce(&mut str) -> R) -> R {
    let (mut stack, mut heap) = ([0; STACK_DIGITS], Vec::new());
    take(write_into(value, &BASES[radix as usize - 2], &mut stack, &mut heap))
}

/// Writes the digits into `stack` if they fit, and else into `heap`.
fn write_into<'a>(value: &Integer, base: &Base, stack: &'a mut [u8], heap: &'a mut Vec<u8>) -> &'a mut str {
    // A whole group would be mostly leading zeros for a short value.
    let text = match value.magnitude_u64().map(u32::try_from) {
        Some(Ok(short)) => characters::write_short(stack, short, base.radix as u32),
        _ => write_groups(value, base, stack, heap),
    };
    core::str::from_utf8_mut(text).expect("digits are ASCII")
}

/// Does the work of [`write_into`] for a nonzero value, a group at a time, and returns the digits as bytes.
fn write_groups<'a>(value: &Integer, base: &Base, stack: &'a mut [u8], heap: &'a mut Vec<u8>) -> &'a mut [u8] {
    let text = with_buffer(groups::count(value, base.value), |groups| {
        groups::split(groups, value, base.value);
        let groups = trimmed(groups);
        // A length beyond `usize` fails as any other allocation that is too large.
        let len = groups.len().saturating_mul(base.exponent);
        let text = if len <= stack.len() {
            &mut stack[..len]
        } else {
            heap.resize(len, 0);
            heap
        };
        characters::write(text, groups, base);
        text
    });
    let start = text.iter().take_while(|&&digit| digit == b'0').count();
    &mut text[start..]
}
