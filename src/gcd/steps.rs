//! The extended Euclidean algorithm (the forward loop) one row at a time, and its table.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::{array, fmt, iter::FusedIterator, mem};

use super::forward::next_row;
use crate::domain::{EuclideanDomain, Row};

/// One division of the forward loop: `remainder = s·a + t·b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step<T> {
    /// The quotient of the two remainders before this one.
    pub quotient: T,
    /// What that division leaves.
    pub remainder: T,
    /// The coefficient of `a`.
    pub s: T,
    /// The coefficient of `b`.
    pub t: T,
}

/// The iterator of [`steps`].
///
/// `Display` writes the two rows it stands at and all that follow as a table, which is aligned in
/// a terminal and valid as Markdown.
#[derive(Clone, Debug)]
#[must_use = "the steps are computed only when they are iterated or printed"]
pub struct Steps<T> {
    previous: Row<T>,
    current: Row<T>,
}

/// The rows of the forward loop, one for each division, down to the remainder zero.
///
/// The operands are taken as they are, so the last nonzero remainder is a gcd but need not be the
/// canonical one. Each row costs one `div_rem` and two products, when it is asked for.
///
/// The two starting rows are not among them. To stop at the first small remainder, which may be one
/// of those, use [`partial_extended_gcd`](crate::partial_extended_gcd).
///
/// ```
/// use euclidean_domain::steps;
///
/// let rows: Vec<_> = steps(&231, &130).map(|row| (row.s, row.t)).collect();
/// assert_eq!(rows, [(1, -1), (-1, 2), (4, -7), (-9, 16), (130, -231)]);
///
/// assert_eq!(steps(&10, &4).to_string(), "\
/// | quotient | remainder |   s |   t |
/// | -------: | --------: | --: | --: |
/// |          |        10 |   1 |   0 |
/// |          |         4 |   0 |   1 |
/// |        2 |         2 |   1 |  -2 |
/// |        2 |         0 |  -2 |   5 |");
/// ```
///
/// # Panics
/// The iterator panics at a row that does not fit a fixed-width type, and if `div_rem` fails to
/// shrink the norm.
pub fn steps<T: EuclideanDomain>(a: &T, b: &T) -> Steps<T> {
    Steps {
        previous: Row { remainder: a.clone(), s: T::one(), t: T::zero() },
        current: Row { remainder: b.clone(), s: T::zero(), t: T::one() },
    }
}

impl<T: EuclideanDomain> Iterator for Steps<T> {
    type Item = Step<T>;

    fn next(&mut self) -> Option<Step<T>> {
        if self.current.remainder.is_zero() {
            return None;
        }
        let (quotient, next) = next_row(&self.previous, &self.current);
        let Row { remainder, s, t } = next.clone();
        self.previous = mem::replace(&mut self.current, next);
        Some(Step { quotient, remainder, s, t })
    }
}

impl<T: EuclideanDomain> FusedIterator for Steps<T> {}

/// Three characters in the rule under the header are what every Markdown dialect accepts.
const MIN_COLUMN_WIDTH: usize = 3;

impl<T: EuclideanDomain + fmt::Display> fmt::Display for Steps<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cell = |value: &T| value.to_string().replace('|', "\\|");
        let mut lines: Vec<[String; 4]> = [["quotient", "remainder", "s", "t"].map(String::from)].into();
        for row in [&self.previous, &self.current] {
            lines.push([String::new(), cell(&row.remainder), cell(&row.s), cell(&row.t)]);
        }
        lines.extend(self.clone().map(|row| [&row.quotient, &row.remainder, &row.s, &row.t].map(cell)));

        let widths: [usize; 4] = array::from_fn(|column| {
            lines.iter().map(|line| line[column].chars().count()).fold(MIN_COLUMN_WIDTH, usize::max)
        });
        lines.insert(1, widths.map(|width| "-".repeat(width - 1) + ":"));
        for (index, line) in lines.iter().enumerate() {
            f.write_str(if index == 0 { "|" } else { "\n|" })?;
            for (text, width) in line.iter().zip(widths) {
                // Padded by hand, because a format width cannot exceed 65535.
                write!(f, " {}{text} |", " ".repeat(width - text.chars().count()))?;
            }
        }
        Ok(())
    }
}
