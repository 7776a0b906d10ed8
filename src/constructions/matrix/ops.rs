//! Indexing and the operators of [`Matrix`].

use alloc::vec::Vec;
use core::ops::{Index, IndexMut, Mul, Neg};

use super::rows::product;
use super::{Matrix, check_length, check_memory};
use crate::domain::operands::{Divides, Door};
use crate::domain::operators::operators;
use crate::domain::{EuclideanDomain, widening::widened};
use crate::effort::Effort;
use crate::error::{Error, overflow};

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
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`; [`Error::Overflow`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let (left, right) = (self, other);
        check_length(left.columns, right.row_count())?;
        check_memory::<T>(left.row_count(), right.columns)?;
        widened!(|left: &'a Matrix<T>, right: &'a Matrix<T>| -> Result<Matrix<T>, Error> {
            let door = &Door::open(Divides::ByModuli, left.entries().chain(right.entries()))?;
            let (left, right) = (left.widen::<W>(door), right.widen::<W>(door));
            Matrix::narrow::<W>(product(&left, &right, &mut Effort::unlimited())?)
        })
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
            Matrix::narrow::<W>(Matrix::from_fn(left.row_count(), left.columns, |row, column| {
                let (a, b) =
                    (W::widen(&left[(row, column)]).into_owned(), W::widen(&right[(row, column)]).into_owned());
                if is_sum { a + b } else { a - b }
            }))
        });
        result.unwrap_or_else(|_| overflow("an entry"))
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
