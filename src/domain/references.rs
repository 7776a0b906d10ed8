//! Arguments that may be values or references.

use super::EuclideanDomain;

/// A value of a domain, or an unsigned primitive.
pub trait Value: Clone {}

impl<T: EuclideanDomain> Value for T {}

/// A value or a reference to one. Unlike with `Borrow`, the compiler can tell `T` from it.
pub trait ValueOrRef<T> {
    fn into_value(self) -> T;
}

impl<T: Value> ValueOrRef<T> for T {
    #[inline]
    fn into_value(self) -> T {
        self
    }
}

impl<T: Value> ValueOrRef<T> for &T {
    #[inline]
    fn into_value(self) -> T {
        self.clone()
    }
}

/// Two values, as a slice of pairs or a `zip` of two lists hands them out.
pub trait PairOrRef<T> {
    fn into_values(self) -> [T; 2];
}

impl<T, A: ValueOrRef<T>, B: ValueOrRef<T>> PairOrRef<T> for (A, B) {
    #[inline]
    fn into_values(self) -> [T; 2] {
        [self.0.into_value(), self.1.into_value()]
    }
}

impl<T: Value> PairOrRef<T> for &(T, T) {
    #[inline]
    fn into_values(self) -> [T; 2] {
        self.clone().into()
    }
}
