//! Indexing and the operators of [`Matrix`].

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Index, IndexMut, Mul, MulAssign, Neg};

use super::{Matrix, check_memory};
use crate::constructions::{fraction::Fraction, polynomial::Polynomial, residue::Residue};
use crate::domain::EuclideanDomain;
use crate::domain::widening::{Widening, widened};
use crate::domain::{operators::operators, references::Seal};
use crate::error::{Error, overflow};
use crate::rings::fp_polynomial::FpPolynomial;
use crate::rings::gaussian::{Eisenstein, Gaussian};
use crate::rings::integer::{Integer, Primitive};
use crate::rings::quadratic::QuadraticInteger;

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
    /// Builds a matrix from the rows that `wide_row` computes in the wide type. Each is narrowed at once, since the
    /// whole wide matrix might take many times as much memory.
    pub(super) fn from_wide_rows<W: Widening<T>>(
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

    #[track_caller]
    fn scaled(&self, scalar: &T) -> Self {
        let matrix = self;
        let result = widened!(|matrix: &'a Matrix<T>, scalar: &'a T| -> Result<Matrix<T>, Error> {
            let scalar = W::widen(scalar);
            Matrix::from_wide_rows::<W>(matrix.row_count(), matrix.columns, |index| {
                Ok(matrix.rows[index].iter().map(|entry| W::widen(entry).into_owned() * (*scalar).clone()).collect())
            })
        });
        match result {
            Ok(matrix) => matrix,
            Err(Error::Overflow) => overflow("an entry"),
            Err(error) => panic!("cannot multiply this matrix: {error}"),
        }
    }

    /// The sum of two matrices if `is_sum`, and otherwise their difference.
    #[track_caller]
    fn sum_or_difference(&self, other: &Self, is_sum: bool) -> Self {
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
    Add::add and AddAssign::add_assign => |a, b| a.sum_or_difference(b, true);
    Sub::sub and SubAssign::sub_assign => |a, b| a.sum_or_difference(b, false);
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

/// The product with a scalar.
macro_rules! times_scalar {
    ($([$($generics:tt)*] $Entry:ty, $Scalar:ty => $convert:expr;)*) => {$(
        /// Multiplies each entry.
        impl<$($generics)*> Mul<$Scalar> for Matrix<$Entry> {
            type Output = Self;

            #[track_caller]
            fn mul(self, scalar: $Scalar) -> Self {
                self.scaled(&$convert(scalar))
            }
        }

        impl<$($generics)*> MulAssign<$Scalar> for Matrix<$Entry> {
            #[track_caller]
            fn mul_assign(&mut self, scalar: $Scalar) {
                *self = self.scaled(&$convert(scalar));
            }
        }
    )*};
}

times_scalar! {
    [T: EuclideanDomain] T, T => core::convert::identity;
    [P: Primitive] Integer, P => P::into;
    [P: Primitive] Fraction, P => Fraction::from_integer;
}

/// Multiplies each entry of a built-in type by one more, or an [`Integer`] or a [`Fraction`] by any primitive.
///
/// Over a ring of your own, multiply the matrix itself and not a reference to it.
///
/// ```
/// let a: euclidean_domain::Matrix = "[[1, 2], [3, 4]]".parse()?;
/// assert_eq!((&a * 10).determinant()?, -200);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T: EuclideanDomain, S> Mul<S> for &Matrix<T>
where
    EntryAndScalar<T, S>: Multiplies<Entry = T, Scalar = S>,
{
    type Output = Matrix<T>;

    #[track_caller]
    fn mul(self, scalar: S) -> Matrix<T> {
        self.scaled(&EntryAndScalar::<T, S>::to_entry(scalar, Seal))
    }
}

/// The types of a matrix's entries and of a scalar, as the subject of [`Multiplies`].
#[derive(Debug)]
pub struct EntryAndScalar<T, S>(PhantomData<(T, S)>);

/// The pairs for which `&matrix * scalar` works: a built-in type with itself, and `Integer` or `Fraction` with a primitive.
// To the compiler, a reference to a vector might be a domain too. So the scalars have to be listed.
pub trait Multiplies {
    /// The first of the pair.
    type Entry;
    /// The second.
    type Scalar;

    #[doc(hidden)]
    fn to_entry(scalar: Self::Scalar, _: Seal) -> Self::Entry;
}

macro_rules! scalars {
    (@pair [$($generics:tt)*] $Entry:ty, $Scalar:ty => $convert:expr) => {
        impl<$($generics)*> Multiplies for EntryAndScalar<$Entry, $Scalar> {
            type Entry = $Entry;
            type Scalar = $Scalar;

            #[inline]
            fn to_entry(scalar: $Scalar, _: Seal) -> $Entry {
                $convert(scalar)
            }
        }
    };
    ($($Primitive:ty),*; $($generics:tt $Entry:ty),*) => {
        $(scalars!(@pair [] Integer, $Primitive => Integer::from);)*
        $(scalars!(@pair [] Fraction, $Primitive => Fraction::from_integer);)*
        $(scalars!(@pair [] $Primitive, $Primitive => core::convert::identity);)*
        $(scalars!(@pair $generics $Entry, $Entry => core::convert::identity);)*
    };
}

scalars!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize;
    [] Integer, [] FpPolynomial, [T] Gaussian<T>, [T] Eisenstein<T>, [const D: i32] QuadraticInteger<D>,
    [T] Fraction<T>, [T] Residue<T>, [K] Polynomial<K>
);
