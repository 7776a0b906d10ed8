//! Macros that implement an operator for values, references and assignment from one body, and the sums and products of
//! many values that `Sum` and `Product` call.

use super::facts::{bits, is_bare};
use super::{EuclideanDomain, product, tree::fold_runs, widening::widened};
use crate::error::Error;

/// Implements binary operators with a value or a reference on the left, for each listed type on the right.
///
/// A right side is `[generics] Type => |operand| conversion`, with `where [bounds]` before the arrow if it needs any.
/// An operator that names an assigning form gets it too.
macro_rules! operators {
    ($Type:ty; $($generics:tt $Right:ty $(where [$($bounds:tt)*])? => |$raw:ident| $converted:expr),+; $operators:tt) => {
        $(operators!(@right $generics [$($($bounds)*)?] $Type, $Right, $raw $converted, $operators);)+
    };
    (@right $generics:tt $bounds:tt $Type:ty, $Right:ty, $raw:ident $converted:expr,
        { $($Op:ident::$op:ident $(and $Assign:ident::$assign:ident)? => |$a:ident, $b:ident| $result:expr;)+ }) => {$(
        operators!(@left $generics $bounds $Type, $Type, $Right, $raw $converted, $Op $op $a $b $result);
        operators!(@left $generics $bounds $Type, &$Type, $Right, $raw $converted, $Op $op $a $b $result);
        operators!(@assign $generics $bounds $Type, $Right, $Op $op $($Assign $assign)?);
    )+};
    (@left [$($generics:tt)*] [$($bounds:tt)*] $Type:ty, $Left:ty, $Right:ty, $raw:ident $converted:expr,
        $Op:ident $op:ident $a:ident $b:ident $result:expr) => {
        impl<$($generics)*> core::ops::$Op<$Right> for $Left where $($bounds)* {
            type Output = $Type;

            #[inline]
            #[track_caller]
            // One body serves a value and a reference.
            #[allow(clippy::needless_borrow, clippy::op_ref, clippy::redundant_locals)]
            fn $op(self, $raw: $Right) -> $Type {
                let $a = self;
                let $b = $converted;
                $result
            }
        }
    };
    (@assign $generics:tt $bounds:tt $Type:ty, $Right:ty, $Op:ident $op:ident) => {};
    (@assign [$($generics:tt)*] [$($bounds:tt)*] $Type:ty, $Right:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<$($generics)*> core::ops::$Assign<$Right> for $Type where $($bounds)* {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = core::ops::$Op::$op(&*self, other);
            }
        }
    };
}

/// Implements `+`, `-`, `*` and `/` with a literal on the left.
///
/// Each type takes only one primitive there. With several, the compiler could not tell the type of `(1 - x)`.
macro_rules! literals_on_the_left {
    ($generics:tt $Type:ty: $Literal:ty => $convert:expr) => {
        literals_on_the_left!($generics $Type, $Type, $Literal, $convert; Add add, Sub sub, Mul mul, Div div);
        literals_on_the_left!($generics $Type, &$Type, $Literal, $convert; Add add, Sub sub, Mul mul, Div div);
    };
    ($generics:tt $Type:ty, $Right:ty, $Literal:ty, $convert:expr; $($Op:ident $op:ident),*) => {$(
        $crate::domain::operators::operators!(@left $generics [] $Type, $Literal, $Right, raw raw, $Op $op a b {
            let left: $Type = $convert(a);
            core::ops::$Op::$op(left, b)
        });
    )*};
    // This form serves a type that is generic over a type of integers, such as `Fraction<T>`.
    ($Name:ident => $convert:expr) => {
        literals_on_the_left!([] $Name<Integer>: i64 => |value: i64| $convert(Integer::from(value)));
        literals_on_the_left!($Name => $convert; i8 i16 i32 i64 i128 isize);
    };
    ($Name:ident => $convert:expr; $($primitive:ty)*) => {$(
        literals_on_the_left!([] $Name<$primitive>: $primitive => $convert);
    )*};
}

/// Implements negation, `Sum` and `Product` on values and on references, from the binary operators.
macro_rules! negation_and_folds {
    ([$($generics:tt)*] $Type:ty) => {
        negation_and_folds!([$($generics)*] $Type, $Type);
        negation_and_folds!(['a, $($generics)*] $Type, &'a $Type);
    };
    ([$($generics:tt)*] $Type:ty, $Operand:ty) => {
        impl<$($generics)*> core::ops::Neg for $Operand {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn neg(self) -> $Type {
                <$Type as num_traits::Zero>::zero() - self
            }
        }

        impl<$($generics)*> core::iter::Sum<$Operand> for $Type {
            fn sum<I: Iterator<Item = $Operand>>(terms: I) -> Self {
                $crate::domain::operators::fold_wide(&mut terms.map($crate::domain::references::ValueOrRef::into_value), false).unwrap_or_else(|_| $crate::error::overflow("the sum"))
            }
        }

        impl<$($generics)*> core::iter::Product<$Operand> for $Type {
            fn product<I: Iterator<Item = $Operand>>(factors: I) -> Self {
                $crate::domain::operators::fold_wide(&mut factors.map($crate::domain::references::ValueOrRef::into_value), true).unwrap_or_else(|_| $crate::error::overflow("the product"))
            }
        }
    };
}

/// Implements `Pow<u32>` on values and on references, from the inherent `pow`.
macro_rules! powers {
    ($generics:tt $Type:ty) => {
        powers!($generics $Type, $Type);
        powers!($generics $Type, &$Type);
    };
    ([$($generics:tt)*] $Type:ty, $Operand:ty) => {
        impl<$($generics)*> num_traits::Pow<u32> for $Operand {
            type Output = $Type;

            #[track_caller]
            fn pow(self, exponent: u32) -> $Type {
                <$Type>::pow(core::borrow::Borrow::<$Type>::borrow(&self), exponent)
            }
        }
    };
}

pub(crate) use {literals_on_the_left, negation_and_folds, operators, powers};

/// Adds or multiplies the `values` in the wide type, so that only the result has to fit `T`.
pub(crate) fn fold_wide<T: EuclideanDomain>(values: &mut dyn Iterator<Item = T>, is_product: bool) -> Result<T, Error> {
    widened!(|values: &'a mut dyn Iterator<Item = T>, is_product: bool| -> Result<T, Error> {
        let values = values.map(W::into_wide);
        W::narrow(if is_product { product(values) } else { sum(values) })
    })
}

/// A sum of fractions adds one term after another until it has this many bits, and such partial sums are then joined in
/// a tree. A join costs a gcd of two denominators. At this length that is worth its cost even if the denominators turn
/// out to be nearly the same.
const SUM_RUN_BITS: u64 = 8192;

/// The sum of many values in a wide type.
fn sum<W: EuclideanDomain>(terms: impl Iterator<Item = W>) -> W {
    // A type with finite quotients holds no fractions. Its sums are hardly longer than their terms, so a tree gains
    // nothing.
    if const { W::FACTS.has_finite_quotients } {
        return terms.fold(W::zero(), W::add);
    }
    // The sum of two bare fractions may need their field, so no run ends or begins with a bare value.
    let ends_before = |sum: &W, term: &W| bits(sum) > SUM_RUN_BITS && !is_bare(sum) && !is_bare(term);
    fold_runs(terms, |term| term, W::add, ends_before, W::add).unwrap_or_else(W::zero)
}
