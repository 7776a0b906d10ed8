//! Bare constants: `zero()`, `one()` and their sums in a domain whose field is chosen at run time.
//!
//! A function that returns `Result` first gives them the field of its other operands. Then none of
//! its results is bare, and a constant that is zero in the field is seen to be zero.

use alloc::borrow::Cow;

use super::EuclideanDomain;
use crate::error::Error;

pub(crate) const UNDECIDED: Error =
    Error::InvalidArgument("this constant has met no field or modulus yet, so it may be zero or a unit");

#[inline]
pub(crate) fn is_bare<T: EuclideanDomain>(value: &T) -> bool {
    T::KERNELS.is_bare.is_some_and(|is_bare| is_bare(value))
}

/// Whether a division by `value` depends on a field that is not known.
#[inline]
pub(crate) fn is_undecided<T: EuclideanDomain>(value: &T) -> bool {
    is_bare(value) && !value.is_zero() && !value.is_one() && !(value.clone() + T::one()).is_zero()
}

/// The field of some operands, as one of them that has it.
pub(crate) struct Anchor<'a, T>(Option<&'a T>);

impl<'a, T: EuclideanDomain> Anchor<'a, T> {
    #[inline]
    pub fn of(operands: impl IntoIterator<Item = &'a T>) -> Self {
        Self(T::KERNELS.is_bare.and_then(|is_bare| operands.into_iter().find(|operand| !is_bare(operand))))
    }

    /// `value` in that field.
    #[inline]
    pub fn bind<'v>(&self, value: &'v T) -> Cow<'v, T> {
        match self.0 {
            Some(anchor) if is_bare(value) => Cow::Owned(anchor.clone() * T::zero() + value.clone()),
            _ => Cow::Borrowed(value),
        }
    }

    /// A list in that field.
    pub fn bind_all<'v>(&self, values: &'v [T]) -> Cow<'v, [T]> {
        if self.0.is_some() && values.iter().any(is_bare) {
            values.iter().map(|value| self.bind(value).into_owned()).collect()
        } else {
            Cow::Borrowed(values)
        }
    }
}

/// The operands, all in the field of any of them.
#[inline]
pub(crate) fn bound<T: EuclideanDomain, const N: usize>(operands: [&T; N]) -> [Cow<'_, T>; N] {
    let anchor = Anchor::of(operands);
    operands.map(|operand| anchor.bind(operand))
}

/// Refuses a modulus that is zero, or may be.
#[inline]
pub(crate) fn check_modulus<T: EuclideanDomain>(modulus: &T) -> Result<(), Error> {
    if modulus.is_zero() {
        Err(Error::ZeroModulus)
    } else if is_undecided(modulus) {
        Err(UNDECIDED)
    } else {
        Ok(())
    }
}

/// Refuses a value whose coefficients are seen to be no field, before a chain of divisions can panic.
#[inline]
pub(crate) fn check_field<T: EuclideanDomain>(value: &T) -> Result<(), Error> {
    T::KERNELS.check_field.map_or(Ok(()), |check| check(value))
}
