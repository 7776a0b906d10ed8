//! The constructors and conversions that only fractions over Z have, and their absolute value.

use super::Fraction;
use crate::constructions::polynomial::Polynomial;
use crate::domain::EuclideanDomain;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{IntegerType, from_integer, to_integer};

impl Fraction {
    /// An integer of any type as a fraction over [`Integer`], whereas `From` keeps its type.
    ///
    /// ```
    /// use euclidean_domain::{Fraction, Matrix};
    ///
    /// assert_eq!((Fraction::from_integer(3) / 4 + 1).to_string(), "7/4");
    /// let over_q: Matrix<Fraction> = Matrix::from_rows([[2, 0], [1, 1]])?.map(|entry| Fraction::from_integer(entry));
    /// assert_eq!(over_q.inverse()?.to_string(), "[[1/2, 0], [-1/2, 1]]");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn from_integer(value: impl Into<Integer>) -> Self {
        Self { numerator: value.into(), denominator: Integer::ONE }
    }

    /// The rational number with these parts, of any type of integers. Costs one gcd.
    ///
    /// ```
    /// # use euclidean_domain::Fraction;
    /// assert_eq!(Fraction::ratio(2, -4)?.to_string(), "-1/2");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Fraction::new`], for a zero denominator.
    pub fn ratio(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self, Error> {
        Self::new(numerator.into(), denominator.into())
    }
}

/// The conversions between the fractions over `Integer` and those over any other type that is Z.
impl<T: EuclideanDomain> Fraction<T> {
    #[inline]
    pub(crate) fn to_rational(&self) -> Fraction {
        let [numerator, denominator] = [&self.numerator, &self.denominator].map(|part| to_integer(part).into_owned());
        Fraction { numerator, denominator }
    }

    /// Returns [`Error::Overflow`] if a part does not fit `T`.
    #[inline]
    pub(crate) fn from_rational(value: Fraction) -> Result<Self, Error> {
        Ok(Self { numerator: from_integer(value.numerator)?, denominator: from_integer(value.denominator)? })
    }
}

impl Polynomial<Fraction> {
    /// The polynomial over Q with these whole coefficients, from x⁰ upward.
    ///
    /// ```
    /// # use euclidean_domain::Polynomial;
    /// assert_eq!(Polynomial::from_integers([-1, 0, 1]).to_string(), "x^2 - 1");
    /// ```
    pub fn from_integers(coefficients: impl IntoIterator<Item = impl Into<Integer>>) -> Self {
        Self::new(coefficients.into_iter().map(Fraction::from_integer))
    }
}

impl<T: IntegerType> Fraction<T> {
    /// Over Z, the absolute value.
    ///
    /// # Panics
    /// If the numerator is the least value of a primitive.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.canonical(), denominator: self.denominator.clone() }
    }
}
