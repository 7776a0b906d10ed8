//! Checks on the variables of a text whose parts, such as the entries of a matrix, are parsed one by one.
//!
//! No part sees the letters of another, so these checks run on the whole text. All that is known of the type of the
//! parts, the inner type, is its `FromStr`. To learn what a letter means to it, we let it parse a short text such as
//! `x+y` or `x^0`, and look at the error.

use alloc::{format, vec::Vec};

use super::exponent;
use super::nested::Part;
use crate::error::Error;

pub(crate) const SAME_VARIABLE: &str = "the same variable as before (there can be only one)";

/// Parses a text as the inner type, and returns the error if there is one.
pub(crate) type Refusal = fn(&str) -> Option<Error>;

/// Whether the character at a byte offset is a letter, and no part of `sqrt` or `im`.
pub(crate) fn is_lone_letter(text: &str, at: usize, next: char) -> bool {
    let is_in = |word: &str| {
        let start = word.find(next).and_then(|place| at.checked_sub(place));
        start.is_some_and(|start| text.as_bytes()[start..].starts_with(word.as_bytes()))
    };
    next.is_alphabetic() && !is_in("sqrt") && !is_in("im")
}

/// The letters that may be variables, with their byte offsets.
fn letters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_hexadecimal = false;
    text.char_indices().filter(move |&(at, next)| {
        is_hexadecimal = match next {
            'x' | 'X' => text[..at].ends_with('0') && text.as_bytes().get(at + 1).is_some_and(u8::is_ascii_hexdigit),
            _ => is_hexadecimal && (next.is_ascii_hexdigit() || next == '_'),
        };
        !is_hexadecimal && is_lone_letter(text, at, next)
    })
}

/// Refuses two letters that the inner type would take for the same variable. The letter `outer` is the variable of the
/// enclosing polynomial, and is skipped.
pub(crate) fn refuse_second_name(whole: Part<'_>, outer: Option<char>, refusal: Refusal) -> Result<(), Error> {
    let mut seen: Vec<char> = Vec::new();
    for (at, letter) in letters(whole.text) {
        if seen.contains(&letter) || outer == Some(letter.to_ascii_lowercase()) {
            continue;
        }
        let clashes = |earlier: &char| {
            matches!(refusal(&format!("{earlier}+{letter}")), Some(Error::Parse { expected: SAME_VARIABLE, .. }))
        };
        if seen.iter().any(clashes) {
            return Err(whole.after(at).expected(SAME_VARIABLE));
        }
        seen.push(letter);
    }
    Ok(())
}

/// Refuses an exponent above `max_degree` on any variable of the inner type, before anything is built.
pub(crate) fn limit_exponents(whole: Part<'_>, max_degree: usize, refusal: Refusal) -> Result<(), Error> {
    for (at, letter) in letters(whole.text) {
        let after = whole.after(at + letter.len_utf8());
        // A constant such as i takes no exponent, and has no degree.
        if let Err(error) = exponent(after.text, max_degree)
            && refusal(&format!("{letter}^0")).is_none()
        {
            return Err(after.placed(error));
        }
    }
    Ok(())
}
