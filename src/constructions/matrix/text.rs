//! Prints and parses matrices as lists of rows: `[[1, 2], [3, 4]]`.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::{any::TypeId, fmt, iter, str::FromStr};

use super::Matrix;
use crate::error::Error;
use crate::text::nested::{Part, refusal};
use crate::text::rows::{entries, rows};
use crate::text::{align, letters::refuse_second_name};

/// With `{:#}`, each row has a line and the columns are aligned. Both forms parse back. A width applies to each line.
impl<T: fmt::Display> fmt::Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(&self.map(T::to_string), f)
    }
}

fn write(texts: &Matrix<String>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    assert!(super::check_memory::<u8>(texts.row_count(), 0).is_ok(), "out of memory: too many rows to write");
    let is_aligned = f.alternate();
    let widest = |column: usize| texts.rows().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..texts.rows().next().map_or(0, <[String]>::len)).map(widest).collect();
    let mut line = String::from("[");
    for (index, row) in texts.rows().enumerate() {
        if index > 0 && is_aligned {
            align(f, &[&line, ","])?;
            f.write_str("\n")?;
            line.replace_range(.., " ");
        } else if index > 0 {
            line += ", ";
        }
        line += "[";
        for (column, text) in row.iter().enumerate() {
            line += if column == 0 { "" } else { ", " };
            line.extend(iter::repeat_n(' ', if is_aligned { widths[column] - text.chars().count() } else { 0 }));
            line += text;
        }
        line += "]";
    }
    align(f, &[&line, "]"])
}

/// Rows in `[…]` or `{…}`, with or without commas and outer brackets; `[1 2; 3 4]`; or either within a wrapper
/// such as `Matrix(…)` or `np.array(…)`.
///
/// In a row without commas, spaces separate entries unless an operator joins them: `[1 -1]` has two entries,
/// and `[x - 1]` has one.
///
/// ```
/// # use euclidean_domain::Matrix;
/// let a: Matrix = "[[ 1 -10]\n [-6  -8]]".parse()?;
/// assert_eq!(a, "[1, -10; -6, -8]".parse()?);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T: FromStr<Err: 'static>> FromStr for Matrix<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_built_in = TypeId::of::<T::Err>() == TypeId::of::<Error>();
        let read = |row: &Part<'_>| match entries(*row).into_iter().map(Part::parse).collect() {
            // The text of a user's type may have spaces of its own, as `3 mod 7` has.
            Err(error) if !is_built_in && !row.text.contains(',') => row.parse().map(|only| vec![only]).or(Err(error)),
            values => values,
        };
        let rows = rows(text)?;
        let values = rows.iter().map(read).collect::<Result<Vec<Vec<T>>, Error>>()?;
        if is_built_in && let (Some(first), Some(last)) = (rows.first(), rows.last()) {
            refuse_second_name(first.through(*last), None, entry_refusal::<T>)?;
        }
        Self::from_rows(values)
    }
}

/// The error that parsing `text` as an entry gives, if any. The entries may be matrices themselves, so a text that is
/// refused at its first character is tried again in brackets.
fn entry_refusal<T: FromStr<Err: 'static>>(text: &str) -> Option<Error> {
    match refusal::<T>(text)? {
        Error::Parse { position: 0, .. } => refusal::<T>(&format!("[{text}]")),
        error => Some(error),
    }
}
