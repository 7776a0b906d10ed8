//! Splits the text of a matrix into rows and entries, by this grammar:
//!
//! ```text
//! text   = matrix | wrapper "(" ["ZZ,"] matrix [", dtype=" name] ")"
//! matrix = rows | "[" rows "]" | "[" entries {(";" | line break) entries} "]"
//! rows   = "[" entries "]" {["," | ";"] "[" entries "]"}
//! ```
//!
//! Braces may stand for square brackets.

use alloc::vec::Vec;

use super::nested::{Part, SIGNS};
use crate::error::Error;

const OPENING: [char; 2] = ['[', '{'];
const OPERATORS: [char; 5] = ['*', '/', '^', '⋅', '·'];
/// The functions that may enclose a matrix. Any other name, such as `transpose` or `diag`, may mean another matrix than
/// the one in its brackets.
const WRAPPERS: [&str; 7] = ["matrix", "immutablematrix", "mat", "array", "asarray", "tensor", "vector"];

/// The rows, without their brackets.
pub(crate) fn rows(text: &str) -> Result<Vec<Part<'_>>, Error> {
    let outermost = lists(unwrapped(Part::new(text))?)?;
    let [inside] = outermost[..] else { return Ok(outermost) };
    if inside.text.starts_with(OPENING) {
        return lists(inside.between(0, inside.text.strip_suffix([',', ';']).unwrap_or(inside.text).len()));
    }
    // In a run of blank lines only the last line break looks back at the text before it, which keeps the time linear.
    let ends_row = |&(at, next): &(usize, char)| match next {
        '\n' | '\r' => !is_blank_line(&inside.text[at + 1..]) && ends_entry(&inside.text[..at]),
        _ => next == ';',
    };
    let mut rows = cut(inside, unnested(inside.text).filter(ends_row));
    rows.retain(|row| !row.text.is_empty());
    Ok(rows)
}

/// The entries of a row: between its commas or, if it has none, between its spaces.
pub(crate) fn entries(row: Part<'_>) -> Vec<Part<'_>> {
    if row.text.is_empty() {
        return Vec::new();
    }
    let between_commas = cut(row, unnested(row.text).filter(|&(_, next)| next == ','));
    if between_commas.len() > 1 {
        return between_commas;
    }
    let separates = |&(at, next): &(usize, char)| {
        next.is_whitespace() && starts_entry(&row.text[at + next.len_utf8()..]) && ends_entry(&row.text[..at])
    };
    cut(row, unnested(row.text).filter(separates))
}

fn is_blank_line(rest: &str) -> bool {
    let is_break = |next: char| next == '\n' || next == '\r';
    rest.trim_start_matches(|next: char| next.is_whitespace() && !is_break(next)).starts_with(is_break)
}

/// Whether an entry can end with this text, which it cannot after an operator or a comma.
fn ends_entry(before: &str) -> bool {
    before.trim_end().ends_with(|last| !SIGNS.contains(&last) && !OPERATORS.contains(&last) && !",√".contains(last))
}

/// Whether an entry can start with this text. A sign starts one only if no space follows it.
fn starts_entry(rest: &str) -> bool {
    let unsigned = rest.strip_prefix(SIGNS).unwrap_or(rest);
    unsigned.starts_with(|first: char| !first.is_whitespace() && !OPERATORS.contains(&first))
}

/// The matrix within `Matrix(…)` or `np.array(…, dtype=int64)`, and any other text as it is.
fn unwrapped(whole: Part<'_>) -> Result<Part<'_>, Error> {
    let is_in_name = |next: char| next.is_ascii_alphanumeric() || next == '.' || next == '_';
    let path = whole.text.split(|next| !is_in_name(next)).next().unwrap_or("");
    let name = path.rsplit('.').next().unwrap_or(path);
    if !WRAPPERS.iter().any(|wrapper| wrapper.eq_ignore_ascii_case(name)) {
        return Ok(whole);
    }
    let call = whole.after(path.len());
    if !call.text.starts_with('(') {
        return Err(call.expected("`(`"));
    } else if !call.text.ends_with(')') {
        return Err(call.after(call.text.len()).expected("`)`"));
    }
    let arguments = call.between(1, call.text.len() - 1);
    let is_type = |last: &str| last.trim().strip_prefix("dtype=").is_some_and(|name| name.chars().all(is_in_name));
    let typed = arguments.text.rsplit_once(',').filter(|(_, last)| is_type(last));
    let end = typed.map_or(arguments.text.len(), |(matrix, _)| matrix.len());
    let start = if arguments.text[..end].starts_with("ZZ,") { "ZZ,".len() } else { 0 };
    Ok(arguments.between(start, end))
}

/// The insides of one or more lists that stand side by side.
fn lists(mut rest: Part<'_>) -> Result<Vec<Part<'_>>, Error> {
    let mut lists = Vec::new();
    loop {
        let end = closing_bracket(rest)?;
        lists.push(rest.between(1, end));
        let after = rest.after(end + 1);
        if after.text.is_empty() {
            return Ok(lists);
        }
        rest = after.after(after.text.starts_with([',', ';']).into());
        if !rest.text.starts_with(OPENING) {
            return Err(after.expected("another row or the end of the list"));
        }
    }
}

/// The byte offset of the bracket that closes the first character.
fn closing_bracket(list: Part<'_>) -> Result<usize, Error> {
    let (opening, closing, expected) = match list.text.bytes().next() {
        Some(b'[') => (b'[', b']', "`]`"),
        Some(b'{') => (b'{', b'}', "`}`"),
        _ => return Err(list.expected("`[`")),
    };
    let mut depth = 0usize;
    let end = list.text.bytes().position(|next| {
        depth = depth + usize::from(next == opening) - usize::from(next == closing);
        depth == 0
    });
    end.ok_or_else(|| list.after(list.text.len()).expected(expected))
}

/// The characters outside all brackets of any kind, with their byte offsets.
fn unnested(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, next)| {
        match next {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// The pieces between separators.
fn cut(whole: Part<'_>, separators: impl Iterator<Item = (usize, char)>) -> Vec<Part<'_>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, separator) in separators {
        pieces.push(whole.between(start, at));
        start = at + separator.len_utf8();
    }
    pieces.push(whole.after(start));
    pieces
}
