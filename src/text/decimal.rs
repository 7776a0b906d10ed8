//! Decimals such as `-2.375`, `.5` and `2.5E+4`, taken apart into digits and a power of ten.

use alloc::string::String;

use super::nested::{Part, SIGNS, outside_brackets};
use crate::error::Error;

/// The largest exponent that may be written. With it, ten characters ask for about 400 kB at most.
const MAX_EXPONENT: i64 = 1_000_000;

/// The number ±`digits`·10^`exponent`.
pub(crate) struct Decimal {
    pub is_negative: bool,
    /// These are one or more ASCII digits, without a point or underscores.
    pub digits: String,
    pub exponent: i64,
}

/// Whether the character at a byte offset is the `e` of a number such as `1e-3`.
pub(crate) fn is_exponent_mark(text: &str, at: usize) -> bool {
    let Some(after) = text[at..].strip_prefix(['e', 'E']) else { return false };
    let before = &text[..at];
    let is_digit = |next: char| next.is_ascii_digit();
    before.strip_suffix('.').unwrap_or(before).ends_with(is_digit)
        && after.strip_prefix(SIGNS).unwrap_or(after).starts_with(is_digit)
}

/// Whether a text has a point or an exponent, and is no hexadecimal integer.
pub(crate) fn is_decimal(text: &str) -> bool {
    let has_exponent = || text.char_indices().any(|(at, _)| is_exponent_mark(text, at));
    text.contains('.') || !text.contains(['x', 'X']) && has_exponent()
}

/// Whether the text of a polynomial has numbers in scientific notation. In `2e-3` alone, e is taken for the variable.
/// That reading is ruled out by a point, by another letter, or by an unsigned exponent as in `2e3`.
pub(crate) fn has_numbers_with_exponents(text: &str) -> bool {
    let rules_out_variable = |(at, next): (usize, char)| match next {
        'e' | 'E' => is_exponent_mark(text, at) && !text[at + 1..].starts_with(SIGNS),
        _ => next == '.' || next.is_alphabetic(),
    };
    text.char_indices().any(|(at, _)| is_exponent_mark(text, at)) && outside_brackets(text).any(rules_out_variable)
}

/// Reads one decimal, which must be all of the `part`.
pub(crate) fn read(part: Part<'_>) -> Result<Decimal, Error> {
    let (is_negative, unsigned) = split_sign(part.text);
    let at = |rest: &str| part.after(part.text.len() - rest.len());
    let (mut digits, rest) = split_digits(unsigned.trim_start());
    let (decimals, rest) = rest.strip_prefix('.').map_or((String::new(), rest), split_digits);
    digits += &decimals;
    if digits.is_empty() {
        return Err(at(rest).expected("a digit"));
    }
    let (mut exponent, mut rest) = (0, rest);
    if let Some(after_mark) = rest.strip_prefix(['e', 'E']) {
        let (is_negative, unsigned) = split_sign(after_mark);
        let (written, after) = split_digits(unsigned);
        let magnitude = written.parse().ok().filter(|&magnitude| magnitude <= MAX_EXPONENT);
        let magnitude: i64 = magnitude.ok_or_else(|| at(unsigned).expected("an exponent of at most 1000000"))?;
        (exponent, rest) = (if is_negative { -magnitude } else { magnitude }, after);
    }
    if !rest.is_empty() {
        return Err(at(rest).expected("the end of the decimal"));
    }
    Ok(Decimal { is_negative, digits, exponent: exponent - decimals.len() as i64 })
}

/// Whether the text starts with a minus sign, and the text after its sign.
fn split_sign(text: &str) -> (bool, &str) {
    text.strip_prefix(SIGNS).map_or((false, text), |rest| (!text.starts_with('+'), rest))
}

/// The digits at the start, of which there may be none, and the rest. A single underscore may stand between two.
fn split_digits(text: &str) -> (String, &str) {
    let bytes = text.as_bytes();
    let joins_digits = |at: usize| bytes[at] == b'_' && at > 0 && bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
    let len = (0..bytes.len()).take_while(|&at| bytes[at].is_ascii_digit() || joins_digits(at)).count();
    (text[..len].replace('_', ""), &text[len..])
}
