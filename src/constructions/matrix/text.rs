//! Matrices as lists of rows: `[[1, 2], [3, 4]]`.

use alloc::{string::ToString, vec::Vec};
use core::{fmt, str::FromStr};

use super::Matrix;
use crate::error::Error;
use crate::text::nested::Part;

/// With `{:#}`, each row has a line and the columns are aligned. Both forms parse back.
impl<T: fmt::Display> fmt::Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (texts, is_aligned) = (self.map(T::to_string), f.alternate());
        let widest = |column: usize| texts.rows().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.rows().next().map_or(0, <[T]>::len)).map(widest).collect();
        f.write_str("[")?;
        for (index, row) in texts.rows().enumerate() {
            f.write_str(if index == 0 {
                "["
            } else if is_aligned {
                ",\n ["
            } else {
                ", ["
            })?;
            for (column, text) in row.iter().enumerate() {
                let padding = if is_aligned { widths[column] - text.chars().count() } else { 0 };
                write!(f, "{}{}{text}", if column == 0 { "" } else { ", " }, " ".repeat(padding))?;
            }
            f.write_str("]")?;
        }
        f.write_str("]")
    }
}

impl<T: FromStr<Err: 'static>> FromStr for Matrix<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let row = |row: Part<'_>| items(row)?.into_iter().map(Part::parse).collect::<Result<Vec<T>, Error>>();
        Self::from_rows(items(Part::new(text))?.into_iter().map(row).collect::<Result<Vec<Vec<T>>, Error>>()?)
    }
}

/// The items of a list in square brackets.
fn items(list: Part<'_>) -> Result<Vec<Part<'_>>, Error> {
    if !list.text.starts_with('[') {
        return Err(list.expected("`[`"));
    }
    let (mut items, mut start, mut depth) = (Vec::new(), 1, 0usize);
    for (at, next) in list.text.char_indices().skip(1) {
        match (next, depth) {
            ('[', _) => depth += 1,
            (']', 1..) => depth -= 1,
            (',', 0) => items.push(list.between(core::mem::replace(&mut start, at + 1), at)),
            (']', 0) if at + 1 < list.text.len() => return Err(list.after(at + 1).expected("the end of the list")),
            (']', 0) => {
                let last = Some(list.between(start, at)).filter(|last| start > 1 || !last.text.is_empty());
                items.extend(last);
                return Ok(items);
            }
            _ => {}
        }
    }
    Err(list.after(list.text.len()).expected("`]`"))
}
