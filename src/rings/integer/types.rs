//! What the types of integers have in common, and the conversions between them that generic code uses.

use alloc::borrow::Cow;
use core::marker::PhantomData;

use num_traits::AsPrimitive;

use super::Integer;
use crate::domain::facts::{HasQuotients, HasType, IsInteger, Z};
use crate::domain::references::Seal;
use crate::domain::{EuclideanDomain, Facts, widening::Widening};
use crate::error::Error;
use crate::machine::random::fingerprint;

/// A domain that is Z or a part of it: [`Integer`], a signed primitive, or a `BigInt`.
pub trait IntegerType: EuclideanDomain + 'static {
    #[doc(hidden)]
    const SEAL: Seal;

    #[doc(hidden)]
    fn to_integer(&self) -> Cow<'_, Integer>;
    #[doc(hidden)]
    fn from_integer(value: Integer) -> Result<Self, Error>;

    /// Whether the value is negative, and its magnitude, if that is a word.
    #[doc(hidden)]
    #[inline]
    fn to_word(&self) -> Option<(bool, u64)> {
        let value = self.to_integer();
        value.magnitude_u64().map(|magnitude| (value.is_negative(), magnitude))
    }

    #[doc(hidden)]
    #[inline]
    fn from_word(word: u64) -> Result<Self, Error> {
        Self::from_integer(word.into())
    }
}

impl IntegerType for Integer {
    const SEAL: Seal = Seal;

    #[inline]
    fn to_integer(&self) -> Cow<'_, Integer> {
        Cow::Borrowed(self)
    }

    #[inline]
    fn from_integer(value: Integer) -> Result<Self, Error> {
        Ok(value)
    }
}

/// The facts of a type that is Z.
pub(crate) const fn facts<T: IntegerType>() -> Facts<T> {
    Facts {
        is_built_in: true,
        integer: Some(IsInteger { to_integer: T::to_integer, from_integer: T::from_integer }),
        parameter: None,
        is_field: false,
        has_finite_quotients: true,
        variables: 0,
        fingerprint: |value| fingerprint(&value.to_integer()),
        product_cost: |value| product_cost(value.to_integer().bits()),
        bits: |value| value.to_integer().bits() as u64,
        degree: |_| 0,
        quotient_of_polynomials: None,
        quotient: |value| value.to_integer().quotient(),
    }
}

/// Estimates the time of a product of two integers of this many bits, in units of effort.
pub(crate) fn product_cost(bits: usize) -> u64 {
    let limbs = bits.div_ceil(64) as u64;
    20 + limbs * limbs.min(200)
}

impl HasType for Z {
    type Type = Integer;
}

/// `value` as an [`Integer`], in generic code that has seen [`is_integer`](crate::domain::facts::is_integer) hold.
#[inline(always)]
pub(crate) fn to_integer<T: EuclideanDomain>(value: &T) -> Cow<'_, Integer> {
    (const { T::FACTS.integer }.expect("the type is Z").to_integer)(value)
}

/// The way back from [`to_integer`], or [`Error::Overflow`].
#[inline(always)]
pub(crate) fn from_integer<T: EuclideanDomain>(value: Integer) -> Result<T, Error> {
    (const { T::FACTS.integer }.expect("the type is Z").from_integer)(value)
}

/// Widens a type of integers to [`Integer`].
#[derive(Debug)]
pub struct ToInteger;

impl<T: IntegerType> Widening<T> for ToInteger {
    type Wide = Integer;

    #[inline]
    fn widen(value: &T) -> Cow<'_, Integer> {
        value.to_integer()
    }

    #[inline]
    fn narrow(value: Integer) -> Result<T, Error> {
        T::from_integer(value)
    }
}

/// Widens a primitive to the longer primitive `W`.
#[derive(Debug)]
pub struct To<W>(PhantomData<W>);

impl<T: AsPrimitive<W>, W: EuclideanDomain + Copy + TryInto<T> + 'static> Widening<T> for To<W> {
    type Wide = W;

    #[inline]
    fn widen(value: &T) -> Cow<'_, W> {
        Cow::Owned(value.as_())
    }

    #[inline]
    fn narrow(value: W) -> Result<T, Error> {
        value.try_into().map_err(|_| Error::Overflow)
    }
}
