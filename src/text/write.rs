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

/// Writes a sum, `0` if it is empty, with the formatter's width, fill, alignment and `+` flag.
///
/// `Formatter::pad` would cut the text at a precision, and leading zeros would turn `i` into `00i`.
pub(crate) fn pad(f: &mut fmt::Formatter<'_>, sum: &str) -> fmt::Result {
    let text = if sum.is_empty() { "0" } else { sum };
    let sign = if f.sign_plus() && !text.starts_with('-') { "+" } else { "" };
    let padding = f.width().unwrap_or(0).saturating_sub(sign.len() + text.chars().count());
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write!(f, "{sign}{text}")?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}
