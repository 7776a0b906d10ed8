//! Widening, which makes an algorithm with plain operators exact on types of a fixed width.
//!
//! The operands are converted to a wide type, the algorithm runs there, and only its result has to fit the original
//! type `T`. The choice of the wide type belongs to `T`, so the algorithm must be generic over a [`Widening`]. Rust has
//! no generic closures. The trait [`Job`] stands in for one, and the macros [`formula`] and [`widened`] implement it.

use alloc::{borrow::Cow, vec::Vec};

use super::EuclideanDomain;
use crate::error::Error;

/// The conversions from `T` to a domain that holds all its values, and back.
pub trait Widening<T> {
    type Wide: EuclideanDomain;

    /// Whether the wide type is `T` itself.
    const IS_SAME: bool = false;

    fn widen(value: &T) -> Cow<'_, Self::Wide>;

    fn widen_all(values: &[T]) -> Cow<'_, [Self::Wide]> {
        values.iter().map(|value| Self::widen(value).into_owned()).collect()
    }

    fn narrow_all(values: Vec<Self::Wide>) -> Result<Vec<T>, Error> {
        values.into_iter().map(Self::narrow).collect()
    }

    #[inline]
    fn into_wide(value: T) -> Self::Wide {
        Self::widen(&value).into_owned()
    }

    /// The same value in `T`, or [`Error::Overflow`].
    fn narrow(value: Self::Wide) -> Result<T, Error>;
}

/// The widening of an unbounded domain, which is its own wide type.
#[derive(Debug)]
pub struct Same;

impl<T: EuclideanDomain> Widening<T> for Same {
    type Wide = T;

    const IS_SAME: bool = true;

    fn widen_all(values: &[T]) -> Cow<'_, [T]> {
        Cow::Borrowed(values)
    }

    fn narrow_all(values: Vec<T>) -> Result<Vec<T>, Error> {
        Ok(values)
    }

    #[inline]
    fn widen(value: &T) -> Cow<'_, T> {
        Cow::Borrowed(value)
    }

    #[inline]
    fn into_wide(value: T) -> T {
        value
    }

    #[inline]
    fn narrow(value: T) -> Result<T, Error> {
        Ok(value)
    }
}

/// A closure that is generic over the widening.
pub trait Job<T> {
    type Output;

    /// Whether the job is a formula, which means that twice the width of its operands holds every intermediate value.
    const IS_FORMULA: bool = false;

    /// Returns all operands of a formula, and none for any other job.
    fn operands(&self) -> &[&T] {
        &[]
    }

    /// Whether this job is a formula whose operands all pass the test `is_short`.
    #[inline]
    fn is_short(&self, is_short: impl Fn(&T) -> bool) -> bool {
        Self::IS_FORMULA && self.operands().iter().all(|operand| is_short(operand))
    }

    fn run<W: Widening<T>>(self) -> Self::Output;
}

/// Evaluates a short formula. In its body the named operands, each a `&T`, have been widened, and `W::narrow` takes a
/// result back to `T`.
///
/// Words are widened to double words only. So every value in the body must fit twice the width, as a product of two
/// operands plus a third does. The tests on all 8-bit operands hold each formula to that.
macro_rules! formula {
    (|$($operand:ident),+| -> $Output:ty $body:block) => {{
        #[allow(unused_imports)]
        use num_traits::{One as _, Zero as _};
        use $crate::domain::widening::{Job, Widening};

        struct Formula<'a, T>([&'a T; [$(stringify!($operand)),+].len()]);

        impl<T> Job<T> for Formula<'_, T> {
            type Output = $Output;

            const IS_FORMULA: bool = true;

            #[inline]
            fn operands(&self) -> &[&T] {
                &self.0
            }

            #[inline]
            fn run<W: Widening<T>>(self) -> $Output {
                let [$($operand),+] = self.0;
                $(let $operand = &*W::widen($operand);)+
                $body
            }
        }

        T::run_widened(Formula::<T>([$($operand),+]))
    }};
}

/// Evaluates a body in which `W` widens `T` to a type that cannot overflow. The body converts its own operands. It must
/// list the variables that it captures with their types, and references among them have the lifetime `'a`.
macro_rules! widened {
    (|$($captured:ident: $Captured:ty),+| -> $Output:ty $body:block) => {{
        #[allow(unused_imports)]
        use num_traits::{One as _, Zero as _};
        use $crate::domain::widening::{Job, Widening};

        struct Closure<'a, T: $crate::domain::EuclideanDomain> {
            $($captured: $Captured),+
        }

        impl<'a, T: $crate::domain::EuclideanDomain> Job<T> for Closure<'a, T> {
            type Output = $Output;

            fn run<W: Widening<T>>(self) -> $Output {
                let Self { $($captured),+ } = self;
                $body
            }
        }

        T::run_widened(Closure::<T> { $($captured),+ })
    }};
}

pub(crate) use {formula, widened};
