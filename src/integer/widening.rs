//! The ways from the other integer types to [`Integer`] and to double words.

use alloc::borrow::Cow;
use core::marker::PhantomData;

use crate::domain::{EuclideanDomain, widening::Widening};
use crate::error::Error;

/// Widens an integer type to the integer type `W`.
#[derive(Debug)]
pub struct To<W>(PhantomData<W>);

impl<T: Clone, W: EuclideanDomain + TryFrom<T> + TryInto<T>> Widening<T> for To<W> {
    type Wide = W;

    #[inline]
    fn widen(value: &T) -> Cow<'_, W> {
        Cow::Owned(value.clone().try_into().unwrap_or_else(|_| unreachable!("a wider type holds the value")))
    }

    #[inline]
    fn narrow(value: W) -> Result<T, Error> {
        value.try_into().map_err(|_| Error::Overflow)
    }
}
