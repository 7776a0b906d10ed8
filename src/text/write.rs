//! The pieces of `Display` that the domains share.

use alloc::string::{String, ToString};
use core::fmt::{self, Alignment, Write};

/// Appends a nonzero `coefficient·symbol` to a sum, with `plus` between terms and no coefficient 1.
pub(crate) fn push_term(sum: &mut String, plus: &str, coefficient: impl fmt::Display, symbol: &str) {
    let coefficient = coefficient.to_string();
    let magnitude = coefficient.trim_start_matches('-');
    if magnitude.len() < coefficient.len() {
        sum.push('-');
    } else if !sum.is_empty() {
        sum.push_str(plus);
    }
    if magnitude != "1" || symbol.is_empty() {
        sum.push_str(magnitude);
    }
    sum.push_str(symbol);
}

/// Writes a sum, `0` if it is empty, with the formatter's width, fill, alignment and flags `+` and `0`.
///
/// Zeros go only before a digit, since they would turn `i` into `00i`.
pub(crate) fn pad(f: &mut fmt::Formatter<'_>, sum: &str) -> fmt::Result {
    let text = if sum.is_empty() { "0" } else { sum };
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    let is_negative = magnitude.len() < text.len();
    let sign = if is_negative {
        "-"
    } else if f.sign_plus() {
        "+"
    } else {
        ""
    };
    let has_zeros = f.sign_aware_zero_pad() && magnitude.starts_with(|first: char| first.is_ascii_digit());
    let zeros = if has_zeros { "0".repeat(missing_width(f, &[sign, magnitude])) } else { String::new() };
    align(f, &[sign, &zeros, magnitude])
}

/// Writes `pieces` as one text, with the formatter's width, fill and alignment. `Formatter::pad` is of no use here,
/// since it would cut the text off at the precision.
pub(crate) fn align(f: &mut fmt::Formatter<'_>, pieces: &[&str]) -> fmt::Result {
    let padding = missing_width(f, pieces);
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    pieces.iter().try_for_each(|piece| f.write_str(piece))?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

fn missing_width(f: &fmt::Formatter<'_>, pieces: &[&str]) -> usize {
    f.width().map_or(0, |width| width.saturating_sub(pieces.iter().map(|piece| piece.chars().count()).sum()))
}
