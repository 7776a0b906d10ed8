//! Helper traits that let an operator take many types on its right, while the compiler can still infer the type. They
//! compute nothing.
//!
//! In `&n + &1.into()` the right side is a reference to a type that is not written. If `&Integer` and `&u8` each had an
//! impl, the compiler could not choose. So there is one impl for all references, and it names the type to assume.

use core::marker::PhantomData;

/// Holds if a reference to `X` may stand on the right of a `Left`.
///
/// When `X` is not yet known, the compiler prefers a trait object's own impl to any other. So the bound
/// `dyn Beside<Left, Left>: Beside<Left, X>` makes it assume that `X` is `Left`. Each other permitted `X` meets the
/// bound through a blanket impl, which covers that trait object too. The associated type carries no information. It is
/// there because the compiler shows this preference only when it looks up an associated type.
pub trait Beside<Left, X> {
    type Nothing;
}

/// A type to which the right side of an operator may be a reference.
pub trait Referent {}

/// A reference whose type has been inferred. The operators are written for this wrapper, and the impl for `&X` forwards
/// to them.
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

/// Implements the operators with `&X` on the right, for each `X` for which they take a [`Known`]. If nothing else
/// determines `X`, the compiler takes it to be `$Type`.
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
