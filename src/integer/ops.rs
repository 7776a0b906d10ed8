//! The operators of [`Integer`].

use core::iter::{Product, Sum};
use core::mem;
use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign, Mul, MulAssign,
    Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use super::{Integer, assert_storable};

/// A primitive integer type.
///
/// With one generic impl for all of them, the compiler knows the type of `n - 1` before it knows
/// the type of the literal, so `(n - 1).abs()` needs no annotation.
pub trait Primitive: Copy + Into<Integer> + TryInto<u128> {}

macro_rules! binary {
    ($($Op:ident $op:ident $Assign:ident $assign:ident divides: $divides:literal;)*) => {$(
        binary!($Op $op $divides, a: Integer => a.0, b: Integer => b.0);
        binary!($Op $op $divides, a: Integer => a.0, b: &Integer => &b.0);
        binary!($Op $op $divides, a: &Integer => &a.0, b: Integer => b.0);
        binary!($Op $op $divides, a: &Integer => &a.0, b: &Integer => &b.0);
        with_primitive!($Op $op $Assign $assign, |a, b| a.$op(Into::<Integer>::into(b)));
    )*};
    ($Op:ident $op:ident $divides:literal, $a:ident: $Left:ty => $left:expr, $b:ident: $Right:ty => $right:expr) => {
        impl $Op<$Right> for $Left {
            type Output = Integer;

            #[inline]
            #[track_caller]
            fn $op(self, $b: $Right) -> Integer {
                let $a = self;
                assert!(!($divides && $b.0.is_zero()), "division by zero");
                Integer($Op::$op($left, $right))
            }
        }
    };
}

/// An operator with a primitive on the right, and its assigning form for any right side.
macro_rules! with_primitive {
    ($Op:ident $op:ident $Assign:ident $assign:ident, |$a:ident, $b:ident| $result:expr) => {
        with_primitive!(@for $Op $op Integer, |$a, $b| $result);
        with_primitive!(@for $Op $op &Integer, |$a, $b| $result);

        impl<T> $Assign<T> for Integer
        where
            Self: $Op<T, Output = Self>,
        {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = mem::take(self).$op(other);
            }
        }
    };
    (@for $Op:ident $op:ident $Left:ty, |$a:ident, $b:ident| $result:expr) => {
        impl<P: Primitive> $Op<P> for $Left {
            type Output = Integer;

            #[inline]
            #[track_caller]
            fn $op(self, $b: P) -> Integer {
                let $a = self;
                $result
            }
        }
    };
}

binary! {
    Add add AddAssign add_assign divides: false;
    Sub sub SubAssign sub_assign divides: false;
    Mul mul MulAssign mul_assign divides: false;
    Div div DivAssign div_assign divides: true;
    Rem rem RemAssign rem_assign divides: true;
    BitAnd bitand BitAndAssign bitand_assign divides: false;
    BitOr bitor BitOrAssign bitor_assign divides: false;
    BitXor bitxor BitXorAssign bitxor_assign divides: false;
}

with_primitive!(Shl shl ShlAssign shl_assign, |a, bits| Integer(&a.0 << left_distance(a.bits(), bits)));
with_primitive!(Shr shr ShrAssign shr_assign, |a, bits| Integer(&a.0 >> distance(bits)));

/// A shift's distance. Any distance beyond `usize` has the same effect as the largest within it.
#[track_caller]
fn distance(bits: impl Primitive) -> usize {
    let Ok(bits): Result<u128, _> = bits.try_into() else { panic!("attempt to shift by a negative amount") };
    usize::try_from(bits).unwrap_or(usize::MAX)
}

#[track_caller]
fn left_distance(value_bits: usize, bits: impl Primitive) -> usize {
    let bits = distance(bits);
    if value_bits == 0 {
        return 0;
    }
    assert_storable(value_bits as u128 + bits as u128);
    bits
}

macro_rules! primitives {
    ($($primitive:ty)*) => {$(
        impl Primitive for $primitive {}
        primitives!($primitive: Integer: Add add, Sub sub, Mul mul, Div div, Rem rem, BitAnd bitand, BitOr bitor, BitXor bitxor);
        primitives!($primitive: &Integer: Add add, Sub sub, Mul mul, Div div, Rem rem, BitAnd bitand, BitOr bitor, BitXor bitxor);
    )*};
    ($primitive:ty: $Right:ty: $($Op:ident $op:ident),*) => {$(
        impl $Op<$Right> for $primitive {
            type Output = Integer;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> Integer {
                Integer::from(self).$op(other)
            }
        }
    )*};
}

primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! unary {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for Integer {
            type Output = Integer;

            #[inline]
            fn $op(self) -> Integer {
                Integer(self.0.$op())
            }
        }

        impl $Op for &Integer {
            type Output = Integer;

            #[inline]
            fn $op(self) -> Integer {
                self.clone().$op()
            }
        }
    )*};
}

unary!(Neg neg, Not not);

impl<T> Sum<T> for Integer
where
    Self: Add<T, Output = Self>,
{
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<T> Product<T> for Integer
where
    Self: Mul<T, Output = Self>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}
