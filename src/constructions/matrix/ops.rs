//! Indexing and the operators of [`Matrix`].

use alloc::vec::Vec;
use core::ops::{Index, IndexMut, Mul, Neg};

use super::memory::check_bytes;
use super::rows::negated;
use super::{Matrix, check_length, check_memory};
use crate::domain::facts::product_cost;
use crate::domain::operands::{Divides, Door};
use crate::domain::operators::operators;
use crate::domain::widening::{Widening, widened};
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::error::{Error, overflow};

/// The most bytes that a product wants to be free before each of its rows.
const MOST_HEADROOM: u64 = 1 << 28;

/// By row and then column, from 0.
impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.rows[row][column]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.rows[row][column]
    }
}

impl<T: EuclideanDomain> Matrix<T> {
    /// The product, where `*` would panic. Costs n³.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`; [`Error::InvalidArgument`] if
    /// entries have different moduli or primes; [`Error::Overflow`]; [`Error::OutOfMemory`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let (left, right) = (self, other);
        check_length(left.columns, right.row_count())?;
        widened!(|left: &'a Matrix<T>, right: &'a Matrix<T>| -> Result<Matrix<T>, Error> {
            let door = &Door::open(Divides::ByModuli, left.entries().chain(right.entries()))?;
            let zero = W::into_wide(door.bind(&T::zero()).into_owned());
            let right = right.widen::<W>(door)?;
            let outgrows = W::IS_SAME && left.columns < left.row_count().min(right.columns) / 2;
            let dearest = outgrows.then(|| right.entries().map(product_cost).max()).flatten();
            Matrix::from_wide_rows::<W>(left.row_count(), right.columns, |index| {
                let mut sum = alloc::vec![zero.clone(); right.columns];
                for (factor, row) in left.rows.get(index).into_iter().flatten().zip(&right.rows) {
                    let factor = negated(&*W::widen(&door.bind(factor)));
                    if let Some(dearest) = dearest {
                        // Long entries take room beyond that of the shape: at most a few bytes for each unit of work.
                        let bytes = product_cost(&factor).saturating_add(dearest).saturating_mul(2 * row.len() as u64);
                        check_bytes(bytes.min(MOST_HEADROOM) as usize)?;
                    }
                    if !factor.is_zero() {
                        subtract_multiple(&mut sum, &factor, row);
                    }
                }
                Ok(sum)
            })
        })
    }

    /// Narrows each row at once, since the wide matrix may be many times as large.
    fn from_wide_rows<W: Widening<T>>(
        row_count: usize,
        columns: usize,
        mut wide_row: impl FnMut(usize) -> Result<Vec<W::Wide>, Error>,
    ) -> Result<Self, Error> {
        let stored = if columns == 0 { 0 } else { row_count };
        check_memory::<T>(stored, columns)?;
        let mut rows = Vec::with_capacity(stored);
        for index in 0..stored {
            check_memory::<(T, W::Wide)>(usize::from(!W::IS_SAME), columns)?;
            let mut row = W::narrow_all(wide_row(index)?)?;
            row.shrink_to_fit();
            rows.push(row);
        }
        Ok(Self { rows, row_count, columns })
    }

    #[track_caller]
    fn times(&self, other: &Self) -> Self {
        match self.checked_mul(other) {
            Ok(product) => product,
            Err(error) => panic!("cannot multiply by this matrix: {error}"),
        }
    }

    /// The sum, or the difference.
    #[track_caller]
    fn joined(&self, other: &Self, is_sum: bool) -> Self {
        let (left, right) = (self, other);
        let [(m, n), (p, q)] = [left, right].map(|matrix| (matrix.row_count(), matrix.columns));
        assert!((m, n) == (p, q), "cannot add or subtract matrices of the shapes {m}×{n} and {p}×{q}");
        let result = widened!(|left: &'a Matrix<T>, right: &'a Matrix<T>, is_sum: bool| -> Result<Matrix<T>, Error> {
            Matrix::from_wide_rows::<W>(left.row_count(), left.columns, |index| {
                let [a, b] = [left, right].map(|matrix| matrix.rows[index].iter().map(|x| W::widen(x).into_owned()));
                Ok(a.zip(b).map(|(a, b)| if is_sum { a + b } else { a - b }).collect())
            })
        });
        match result {
            Ok(matrix) => matrix,
            Err(Error::Overflow) => overflow("an entry"),
            Err(error) => panic!("cannot add or subtract these matrices: {error}"),
        }
    }
}

operators!(Matrix<T>; [T: EuclideanDomain] Matrix<T> => |b| &b, [T: EuclideanDomain] &Matrix<T> => |b| b; {
    Add::add and AddAssign::add_assign => |a, b| a.joined(b, true);
    Sub::sub and SubAssign::sub_assign => |a, b| a.joined(b, false);
    Mul::mul and MulAssign::mul_assign => |a, b| a.times(b);
});

impl<T: EuclideanDomain> Neg for &Matrix<T> {
    type Output = Matrix<T>;

    fn neg(self) -> Matrix<T> {
        self.map(|_| T::zero()) - self
    }
}

impl<T: EuclideanDomain> Neg for Matrix<T> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// A·x, for a slice, an array or a `Vec`.
impl<T: EuclideanDomain, V: AsRef<[T]> + ?Sized> Mul<&V> for &Matrix<T> {
    type Output = Vec<T>;

    #[track_caller]
    fn mul(self, vector: &V) -> Vec<T> {
        let column = Matrix::from_fn(vector.as_ref().len(), 1, |row, _| vector.as_ref()[row].clone());
        self.times(&column).rows.into_iter().flatten().collect()
    }
}
