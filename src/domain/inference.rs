//! What lets an operator take many types on its right, while the compiler still infers them.
//!
//! In `&n + &1.into()` the right side is a reference to a type that is not written. If `&Integer` and `&u8` each had
//! an impl, the compiler could not choose. So there is one impl for all references, and it names the type to assume.

use core::marker::PhantomData;

/// Holds if a reference to `X` may stand on the right of a `Left`.
///
/// For an `X` that it does not know, the compiler looks at a trait object's own impl before any other. So a bound on
/// `dyn Beside<Left, Left>` makes it assume that `X` is `Left`. Every other `X` has an impl for all types, that object
/// among them. The associated type means nothing, but the compiler takes this view only when it looks one up.
pub trait Beside<Left, X> {
    type Nothing;
}

/// A type to which the right side of an operator may be a reference.
pub trait Referent {}

/// A reference, once the type behind it is known. The operators are written for this, and `&X` passes on to them.
#[derive(Debug)]
pub struct Known<'a, X>(pub &'a X);

/// Another crate could implement a trait for a reference to a type of its own, but never for this wrapper. So the bound
/// `Wrapped<P>: IsNoReference` proves to the compiler that an impl for `P` does not overlap with that for references.
#[derive(Debug)]
pub struct Wrapped<P>(PhantomData<P>);

/// Holds for the [`Wrapped`] primitives.
pub trait IsNoReference {}

/// Names [`Wrapped`] in the list of a trait's supertraits, so that a bound by that trait implies a bound on the wrapper.
pub trait Wraps {
    type Wrapper;
}

impl<P> Wraps for P {
    type Wrapper = Wrapped<P>;
}

/// The operators with `&X` on the right, for each `X` for which they take a [`Known`]. An unknown `X` is `$Type`.
macro_rules! by_reference {
    ($generics:tt $Type:ty: $($Op:ident::$op:ident $(and $Assign:ident::$assign:ident)?),*) => {$(
        by_reference!(@left $generics $Type, $Type, $Op $op);
        by_reference!(@left $generics $Type, &'left $Type, $Op $op);
        $(by_reference!(@assign $generics $Type, $Assign $assign);)?
    )*};
    (@left [$($generics:tt)*] $Type:ty, $Left:ty, $Op:ident $op:ident) => {
        impl<'left, 'a, X: Referent, $($generics)*> core::ops::$Op<&'a X> for $Left
        where
            dyn Beside<$Type, $Type, Nothing = ()>: Beside<$Type, X, Nothing = ()>,
            Self: core::ops::$Op<Known<'a, X>>,
        {
            type Output = <Self as core::ops::$Op<Known<'a, X>>>::Output;

            #[inline]
            #[track_caller]
            fn $op(self, other: &'a X) -> Self::Output {
                core::ops::$Op::$op(self, Known(other))
            }
        }
    };
    (@assign [$($generics:tt)*] $Type:ty, $Assign:ident $assign:ident) => {
        impl<'a, X: Referent, $($generics)*> core::ops::$Assign<&'a X> for $Type
        where
            dyn Beside<$Type, $Type, Nothing = ()>: Beside<$Type, X, Nothing = ()>,
            Self: core::ops::$Assign<Known<'a, X>>,
        {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: &'a X) {
                core::ops::$Assign::$assign(self, Known(other));
            }
        }
    };
}

pub(crate) use by_reference;
