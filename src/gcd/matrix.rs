//! Many steps of Euclid's algorithm as one 2×2 matrix.

use core::array;

use crate::domain::{EuclideanDomain, Row};

/// A 2×2 matrix, as its two rows. Its determinant is a unit, so it keeps the gcd of the pair it is applied to.
pub(crate) type Transition<E> = [[E; 2]; 2];

/// A smaller pair, and the matrix that takes the original pair to it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reduction<E> {
    pub matrix: Transition<E>,
    pub pair: [E; 2],
}

pub(crate) fn identity<E>(zero: impl Fn() -> E, one: impl Fn() -> E) -> Transition<E> {
    [[one(), zero()], [zero(), one()]]
}

/// The product of a ROWS×2 and a 2×COLUMNS matrix, given `dot` for a row times a column.
#[inline(always)]
pub(crate) fn multiply<E, Product, const ROWS: usize, const COLUMNS: usize>(
    left: &[[E; 2]; ROWS],
    right: &[[E; COLUMNS]; 2],
    mut dot: impl FnMut([&E; 2], [&E; 2]) -> Product,
) -> [[Product; COLUMNS]; ROWS] {
    array::from_fn(|row| array::from_fn(|column| dot(left[row].each_ref(), [&right[0][column], &right[1][column]])))
}

/// The matrix with these entries, row by row.
pub(crate) fn from_entries<E, const ROWS: usize, const COLUMNS: usize>(
    entries: impl IntoIterator<Item = E>,
) -> [[E; COLUMNS]; ROWS] {
    let mut entries = entries.into_iter();
    array::from_fn(|_| array::from_fn(|_| entries.next().expect("there is an entry for each place")))
}

impl<E> Reduction<E> {
    /// The two rows, the one with the smaller `size` last.
    pub fn into_rows(self, size: impl Fn(&E) -> usize) -> [Row<E>; 2] {
        let Self { matrix: [[s0, t0], [s1, t1]], pair: [r0, r1] } = self;
        let mut rows = [Row { remainder: r0, s: s0, t: t0 }, Row { remainder: r1, s: s1, t: t1 }];
        if size(&rows[0].remainder) < size(&rows[1].remainder) {
            rows.reverse();
        }
        rows
    }
}

impl<T: EuclideanDomain> Reduction<T> {
    /// The step from (a, b) to (b, a − q·b).
    pub fn of_division(a: T, b: T) -> Self {
        let (quotient, remainder) = a.div_rem(&b);
        Self { matrix: [[T::zero(), T::one()], [T::one(), T::zero() - quotient]], pair: [b, remainder] }
    }
}
