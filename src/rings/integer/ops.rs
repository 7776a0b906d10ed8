//! The operators of [`Integer`].

use alloc::borrow::Cow;
use core::iter::{Product, Sum};
use core::mem;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Sub};

use super::{Integer, assert_storable, division, product};
use crate::domain::operators::operators;
use crate::error::assert_nonzero_divisor;

/// A primitive integer type.
///
/// With one generic impl for all of them, the compiler knows the type of `n - 1` before it knows
/// the type of the literal, so `(n - 1).abs()` needs no annotation.
pub trait Primitive: Copy + Into<Integer> + TryInto<u128> {}

/// An operand, owned if it was, so that its memory can be reused.
trait Operand<'a> {
    fn operand(self) -> Cow<'a, Integer>;
}

impl<'a> Operand<'a> for Integer {
    #[inline]
    fn operand(self) -> Cow<'a, Integer> {
        Cow::Owned(self)
    }
}

impl<'a> Operand<'a> for &'a Integer {
    #[inline]
    fn operand(self) -> Cow<'a, Integer> {
        Cow::Borrowed(self)
    }
}

/// The product, if it is so long that vectors are faster.
#[inline]
fn long_product(a: &Integer, b: &Integer) -> Option<Integer> {
    let is_long = |factor: &Integer| size_of_val(factor.0.as_sign_words().1) >= 8 * product::SCHOOLBOOK_LIMBS;
    if is_long(a) && is_long(b) { product::long_product(a, b) } else { None }
}

/// The quotient and the remainder, if they are so long that vectors are faster.
#[inline]
#[track_caller]
fn long_division(a: &Integer, divisor: &Integer) -> Option<(Integer, Integer)> {
    assert_nonzero_divisor(divisor);
    division::is_long(a, divisor).then(|| division::div_rem(a, divisor))
}

/// One copy of each operator of dashu, which would else be inlined wherever it is used.
macro_rules! compiled_once {
    ($($op:ident $(unless $faster:expr)?;)*) => {$(
        #[inline(never)]
        #[track_caller]
        fn $op(a: Cow<'_, Integer>, b: Cow<'_, Integer>) -> Integer {
            $(if let Some(result) = $faster(&a, &b) {
                return result;
            })?
            Integer(match (a, b) {
                (Cow::Owned(a), b) => a.0.$op(&b.0),
                (Cow::Borrowed(a), Cow::Owned(b)) => (&a.0).$op(b.0),
                (Cow::Borrowed(a), Cow::Borrowed(b)) => (&a.0).$op(&b.0),
            })
        }
    )*};
}

compiled_once! {
    add; sub; bitand; bitor; bitxor;
    mul unless long_product;
    div unless |a, b| long_division(a, b).map(|both| both.0);
    rem unless |a, b| long_division(a, b).map(|both| both.1);
}

operators!(Integer; [] Integer => |b| b, [] &Integer => |b| b, [P: Primitive] P => |b| Into::<Integer>::into(b); {
    Add::add => |a, b| add(a.operand(), b.operand());
    Sub::sub => |a, b| sub(a.operand(), b.operand());
    Mul::mul => |a, b| mul(a.operand(), b.operand());
    Div::div => |a, b| div(a.operand(), b.operand());
    Rem::rem => |a, b| rem(a.operand(), b.operand());
    BitAnd::bitand => |a, b| bitand(a.operand(), b.operand());
    BitOr::bitor => |a, b| bitor(a.operand(), b.operand());
    BitXor::bitxor => |a, b| bitxor(a.operand(), b.operand());
});

operators!(Integer; [P: Primitive] P => |bits| bits; {
    Shl::shl => |a, bits| shift_up(&a, distance(bits));
    Shr::shr => |a, bits| shift_down(&a, distance(bits));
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

#[inline(never)]
#[track_caller]
fn shift_up(value: &Integer, bits: usize) -> Integer {
    if value.is_zero() {
        return Integer::ZERO;
    }
    assert_storable(value.bits() as u128 + bits as u128);
    Integer(&value.0 << bits)
}

#[inline(never)]
fn shift_down(value: &Integer, bits: usize) -> Integer {
    Integer(&value.0 >> bits)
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
