//! Arguments that may be values or references.

use super::EuclideanDomain;

/// Seals a trait that has a constant of this type, since no other crate can name it.
#[derive(Debug)]
pub struct Seal;

/// A value of a domain, or an unsigned primitive.
pub trait Value: Clone {
    #[doc(hidden)]
    const SEAL: Seal;
}

impl<T: EuclideanDomain> Value for T {
    const SEAL: Seal = Seal;
}

/// A value or a reference to one. Unlike with `Borrow`, the compiler can tell `T` from it.
pub trait ValueOrRef<T> {
    #[doc(hidden)]
    const SEAL: Seal;

    /// The value, or a clone of it.
    fn into_value(self) -> T;
}

impl<T: Value> ValueOrRef<T> for T {
    const SEAL: Seal = Seal;

    #[inline]
    fn into_value(self) -> T {
        self
    }
}

impl<T: Value> ValueOrRef<T> for &T {
    const SEAL: Seal = Seal;

    #[inline]
    fn into_value(self) -> T {
        self.clone()
    }
}

/// Two values, as a slice of pairs or a `zip` of two lists hands them out.
pub trait PairOrRef<T> {
    #[doc(hidden)]
    const SEAL: Seal;

    /// The two values, or clones of them.
    fn into_values(self) -> [T; 2];
}

impl<T, A: ValueOrRef<T>, B: ValueOrRef<T>> PairOrRef<T> for (A, B) {
    const SEAL: Seal = Seal;

    #[inline]
    fn into_values(self) -> [T; 2] {
        [self.0.into_value(), self.1.into_value()]
    }
}

impl<T: Value> PairOrRef<T> for &(T, T) {
    const SEAL: Seal = Seal;

    #[inline]
    fn into_values(self) -> [T; 2] {
        self.clone().into()
    }
}
