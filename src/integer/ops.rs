//! The operators of [`Integer`].

use core::iter::{Product, Sum};
use core::mem;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Sub};

use dashu_int::IBig;

use super::{Integer, assert_storable};
use crate::domain::operators::operators;

/// A primitive integer type.
///
/// With one generic impl for all of them, the compiler knows the type of `n - 1` before it knows
/// the type of the literal, so `(n - 1).abs()` needs no annotation.
pub trait Primitive: Copy + Into<Integer> + TryInto<u128> {}

/// What an operand stores, owned if the operand is, so that its memory can be reused.
trait Operand {
    type Stored: core::borrow::Borrow<IBig>;

    fn stored(self) -> Self::Stored;
}

impl Operand for Integer {
    type Stored = IBig;

    #[inline]
    fn stored(self) -> IBig {
        self.0
    }
}

impl<'a> Operand for &'a Integer {
    type Stored = &'a IBig;

    #[inline]
    fn stored(self) -> &'a IBig {
        &self.0
    }
}

#[inline]
#[track_caller]
fn nonzero<S: core::borrow::Borrow<IBig>>(divisor: S) -> S {
    assert!(!divisor.borrow().is_zero(), "division by zero");
    divisor
}

operators!(Integer; [] Integer => |b| b.0, [] &Integer => |b| &b.0, [P: Primitive] P => |b| Into::<Integer>::into(b).0; {
    Add::add => |a, b| Integer(a.stored() + b);
    Sub::sub => |a, b| Integer(a.stored() - b);
    Mul::mul => |a, b| Integer(a.stored() * b);
    Div::div => |a, b| Integer(a.stored() / nonzero(b));
    Rem::rem => |a, b| Integer(a.stored() % nonzero(b));
    BitAnd::bitand => |a, b| Integer(a.stored() & b);
    BitOr::bitor => |a, b| Integer(a.stored() | b);
    BitXor::bitxor => |a, b| Integer(a.stored() ^ b);
});

operators!(Integer; [P: Primitive] P => |bits| bits; {
    Shl::shl => |a, bits| Integer(&a.0 << left_distance(a.bits(), bits));
    Shr::shr => |a, bits| Integer(&a.0 >> distance(bits));
});

/// The assigning forms work in place, and take whatever the operator takes.
macro_rules! assigning {
    ($($Assign:ident::$assign:ident by $Op:ident::$op:ident),*) => {$(
        impl<T> core::ops::$Assign<T> for Integer
        where
            Self: core::ops::$Op<T, Output = Self>,
        {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = core::ops::$Op::$op(mem::take(self), other);
            }
        }
    )*};
}

assigning!(AddAssign::add_assign by Add::add, SubAssign::sub_assign by Sub::sub, MulAssign::mul_assign by Mul::mul);
assigning!(DivAssign::div_assign by Div::div, RemAssign::rem_assign by Rem::rem, BitOrAssign::bitor_assign by BitOr::bitor);
assigning!(BitAndAssign::bitand_assign by BitAnd::bitand, BitXorAssign::bitxor_assign by BitXor::bitxor);
assigning!(ShlAssign::shl_assign by Shl::shl, ShrAssign::shr_assign by Shr::shr);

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
