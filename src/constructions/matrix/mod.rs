//! The type [`Matrix`], and exact linear algebra over any Euclidean domain.
//!
//! Hermite and Smith forms, inverses, kernels and systems rest on Kannan and Bachem's algorithm in `basis`.
//! Determinants and ranks come from Bareiss's elimination in `determinant`, and the characteristic and minimal
//! polynomials are in `spectrum`. Faster methods for particular rings are in `integer`, `rational` and `residue`, and
//! those for matrices with many zeros in `sparse`.

mod basis;
mod cost;
mod determinant;
mod hermite;
mod howell;
mod integer;
pub(crate) mod lattice;
mod memory;
mod modular;
pub(crate) mod ops;
mod power;
mod product;
pub(crate) mod rational;
pub(crate) mod residue;
mod row_sum;
mod rows;
mod smith;
mod sparse;
mod spectrum;
mod systems;
mod text;

use alloc::vec::Vec;

pub use hermite::Hermite;
pub use lattice::Lll;
pub(crate) use memory::check_memory;
pub(crate) use modular::eliminator;
pub use smith::Smith;
pub use sparse::{sparse_invariant_factors, sparse_invariant_factors_with};
pub use systems::LinearSolutions;

use crate::domain::facts::{check_divisor, has_parameter, is_bare, is_same_ring};
use crate::domain::operands::{CommonRing, Divides, NO_FIELD, check_modulus};
use crate::domain::{EuclideanDomain, OnRows, widening::Widening};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use memory::{assert_memory, check_workspace, collected};

/// A dense matrix of any shape, with exact linear algebra over any [`EuclideanDomain`].
///
/// The costs of its methods are in ring operations, for n rows and columns. Entries stay near the size of
/// a determinant, and on fixed widths only the answer has to fit. The forms without `_with` have no limit.
///
/// ```
/// use euclidean_domain::Matrix;
///
/// let a = Matrix::from_rows([[2, 3, 5], [1, 4, 7], [19, 3, 7]])?;
/// assert_eq!(a.determinant()?, 27);
/// assert_eq!(a.hermite_form()?.to_string(), "[[1, 0, 16], [0, 1, 18], [0, 0, 27]]");
/// assert_eq!(a.solve(&[23, 30, 46])?.solution, [1, 2, 3]);
/// assert_eq!(&a * &[1, 2, 3], [23, 30, 46]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// `+`, `-` and `*` panic if the shapes do not fit, or if an entry does not fit a fixed width.
/// Whatever returns a matrix and no `Result` panics if the allocator has no room for that shape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T = Integer> {
    /// A matrix without columns stores no rows, so that an empty shape of any size takes no memory or time.
    rows: Vec<Vec<T>>,
    row_count: usize,
    columns: usize,
}

impl<T> Matrix<T> {
    fn new(rows: Vec<Vec<T>>, columns: usize) -> Self {
        Self { row_count: rows.len(), rows: if columns == 0 { Vec::new() } else { rows }, columns }
    }

    /// The matrix with these rows. Without any, it has no columns either.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if a row is not as long as the first, or [`Error::OutOfMemory`].
    pub fn from_rows(rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> Result<Self, Error> {
        let mut rows = rows.into_iter().map(collected).peekable();
        let columns = rows.peek().and_then(|first| first.as_ref().ok()).map_or(0, Vec::len);
        check_memory::<T>(rows.size_hint().0, columns)?;
        Self::with_columns(columns, rows.collect::<Result<_, _>>()?)
    }

    pub(crate) fn with_columns(columns: usize, rows: Vec<Vec<T>>) -> Result<Self, Error> {
        rows.iter().try_for_each(|row| check_length(columns, row.len()))?;
        Ok(Self::new(rows, columns))
    }

    /// The matrix whose entries are `entry(row, column)`, counted from 0.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// let table = Matrix::from_fn(2, 3, |row, column| 10 * row + column);
    /// assert_eq!((table.row_count(), table.column_count(), table[(1, 2)]), (2, 3, 12));
    /// ```
    #[track_caller]
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        assert_memory::<T>(rows, columns);
        let stored = 0..if columns == 0 { 0 } else { rows };
        let stored = stored.map(|row| (0..columns).map(|column| entry(row, column)).collect());
        Self { rows: stored.collect(), row_count: rows, columns }
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        (0..self.row_count).map(|index| self.rows.get(index).map_or(&[][..], Vec::as_slice))
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.row_count
    }

    /// The number of columns.
    pub const fn column_count(&self) -> usize {
        self.columns
    }

    /// The matrix of `convert(entry)`, such as a multiple, or the same one over a larger ring.
    ///
    /// ```
    /// let a = euclidean_domain::Matrix::from_rows([[2, 0], [1, 1]])?;
    /// assert_eq!(a.map(|entry| 2 * entry), &a + &a);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Matrix<U> {
        assert_memory::<U>(self.row_count, self.columns);
        let rows = self.rows.iter().map(|row| row.iter().map(&mut convert).collect()).collect();
        Matrix { rows, row_count: self.row_count, columns: self.columns }
    }

    /// The matrix whose rows are the columns of this one.
    #[must_use]
    pub fn transpose(&self) -> Self
    where
        T: Clone,
    {
        Self::from_fn(self.columns, self.row_count(), |row, column| self.rows[column][row].clone())
    }

    fn entries(&self) -> impl Iterator<Item = &T> + Clone {
        self.rows.iter().flatten()
    }

    fn check_square(&self) -> Result<(), Error> {
        let (rows, columns) = (self.row_count(), self.columns);
        if rows == columns { Ok(()) } else { Err(Error::NotSquare { rows, columns }) }
    }

    /// The columns before `column`, and the others.
    fn split_at(mut self, column: usize) -> (Self, Self) {
        self.rows.resize_with(self.row_count, Vec::new);
        let right = self.rows.iter_mut().map(|row| row.split_off(column)).collect();
        (Self::new(self.rows, column), Self::new(right, self.columns - column))
    }
}

impl<T: EuclideanDomain> Matrix<T> {
    /// The square matrix with ones on its diagonal.
    #[track_caller]
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |row, column| if row == column { T::one() } else { T::zero() })
    }

    fn is_triangular(&self) -> bool {
        is_triangular(&self.rows)
    }

    /// Zero and one in the ring of the entries.
    fn constants(&self) -> [T; 2] {
        let common_ring = CommonRing::unchecked(self.entries());
        [T::zero(), T::one()].map(|constant| common_ring.bind(&constant).into_owned())
    }

    /// Copies the matrix into the wide type, and puts its bare constants into the `common_ring`.
    fn widen<W: Widening<T>>(&self, common_ring: &CommonRing<'_, T>) -> Result<Matrix<W::Wide>, Error> {
        check_workspace::<W::Wide>(self.rows.len(), self.columns)?;
        Ok(self.map(|entry| W::widen(&common_ring.bind(entry)).into_owned()))
    }

    /// Copies the matrix into the wide type, after checking that the ring of its entries allows an elimination.
    fn admit<W: Widening<T>>(&self) -> Result<Matrix<W::Wide>, Error> {
        self.widen::<W>(&ring_for_elimination(self.entries())?)
    }

    /// Runs a `kernel` on the entries as they are, which saves copying them. Returns `None` if there is no kernel or it
    /// declines, if the matrix is tiny, or if an entry is a bare constant or lies in another ring than the first.
    #[inline]
    fn by_kernel<Answer>(
        &self,
        kernel: Option<OnRows<T, Answer>>,
        effort: &mut Effort<'_>,
    ) -> Option<Result<Answer, Error>> {
        let kernel = kernel.filter(|_| self.rows.len().min(self.columns) > 2)?;
        let first = &self.rows[0][0];
        let is_bound = self.entries().all(|entry| !is_bare(entry) && is_same_ring(first, entry));
        is_bound.then(|| kernel(&self.rows, effort))?
    }

    fn narrow<W: Widening<T>>(wide: Matrix<W::Wide>) -> Result<Self, Error> {
        let rows = wide.rows.into_iter().map(W::narrow_all).collect::<Result<_, _>>()?;
        Ok(Self { rows, row_count: wide.row_count, columns: wide.columns })
    }

    /// Extends the matrix A to [A | I]. After any row operations, the right half is the matrix that performs them.
    fn beside_identity(mut self, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (size, constants) = (self.row_count(), self.constants());
        check_workspace::<T>(size, self.columns + size)?;
        self.rows.resize_with(size, Vec::new);
        for (index, row) in self.rows.iter_mut().enumerate() {
            effort.spend_each(size, 10)?;
            row.reserve_exact(size);
            row.extend((0..size).map(|column| constants[usize::from(column == index)].clone()));
        }
        Ok(Self { columns: self.columns + size, ..self })
    }
}

fn is_triangular<T: EuclideanDomain>(rows: &[Vec<T>]) -> bool {
    let rows = || rows.iter().enumerate();
    rows().all(|(index, row)| row.iter().take(index).all(T::is_zero))
        || rows().all(|(index, row)| row.iter().skip(index + 1).all(T::is_zero))
}

fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}

/// The common ring of the entries, if it allows an elimination. The residues modulo 1 are no field, but they are
/// allowed, since they have no pivot to divide by.
fn ring_for_elimination<'a, T: EuclideanDomain>(
    entries: impl Iterator<Item = &'a T> + Clone,
) -> Result<CommonRing<'a, T>, Error> {
    let is_modulo_one = |entry: &T| entry.is_zero() && entry.is_one() && check_divisor(entry).is_ok();
    let is_trivial = has_parameter::<T>() && entries.clone().find(|entry| !is_bare(*entry)).is_some_and(is_modulo_one);
    let common_ring = CommonRing::checked(if is_trivial { Divides::ByModuli } else { Divides::ByRemainders }, entries);
    common_ring.map_err(|error| if error == NO_FIELD { COMPOSITE } else { error })
}

const COMPOSITE: Error = Error::InvalidArgument(
    "the modulus is composite, so its residues are no field; use `solve_mod` on the matrix of their values",
);

/// Refuses a pivot by which a division could panic.
fn check_pivot<W: EuclideanDomain>(pivot: &W) -> Result<(), Error> {
    check_modulus(pivot).map_err(|error| if error == NO_FIELD { COMPOSITE } else { error })
}
