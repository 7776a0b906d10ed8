//! The operators of [`Integer`].

use core::borrow::Borrow;
use core::iter::{Product, Sum};
use core::mem;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Sub};

use super::{Integer, bits::Gate, division, product, shifts, storage::Magnitude, sum};
use crate::domain::inference::{Beside, IsNoReference, Known, Referent, Wrapped, Wraps, by_reference};
use crate::domain::{operators::operators, references::Seal, tree::fold_runs};

/// A primitive integer type, signed or not.
///
/// With one generic impl for all of them, the compiler knows the type of `n - 1` before it knows
/// the type of the literal, so `(n - 1).abs()` needs no annotation.
pub trait Primitive:
    Copy + Into<Integer> + TryInto<u128> + Referent + Wraps<Wrapper = Wrapped<Self>> + Wraps<Wrapper: IsNoReference>
{
    #[doc(hidden)]
    const SEAL: Seal;
}

impl Referent for Integer {}

impl<Any: ?Sized, Left, P: Primitive> Beside<Left, P> for Any {
    type Nothing = ();
}

/// An operand, whose memory is reused if it is owned.
trait Operand: Borrow<Integer> {
    fn plus(self, other: impl Operand, subtract: bool) -> Integer;
    fn added_to(self, left: &Integer, subtract: bool) -> Integer;
    fn times(self, other: &Integer) -> Integer;
    #[track_caller]
    fn shifted_up(self, bits: usize) -> Integer;
    fn shifted_down(self, bits: usize) -> Integer;
}

impl Operand for Integer {
    #[inline]
    fn plus(self, other: impl Operand, subtract: bool) -> Integer {
        sum::in_place(self, other.borrow(), subtract)
    }

    #[inline]
    fn added_to(self, left: &Integer, subtract: bool) -> Integer {
        sum::in_place(self.negated_if(subtract), left, false)
    }

    #[inline]
    fn times(self, other: &Integer) -> Integer {
        product::in_place(self, other)
    }

    #[inline]
    fn shifted_up(self, bits: usize) -> Integer {
        shifts::shift_up_in_place(self, bits)
    }

    #[inline]
    fn shifted_down(self, bits: usize) -> Integer {
        shifts::shift_down_in_place(self, bits)
    }
}

impl Operand for &Integer {
    #[inline]
    fn plus(self, other: impl Operand, subtract: bool) -> Integer {
        other.added_to(self, subtract)
    }

    #[inline]
    fn added_to(self, left: &Integer, subtract: bool) -> Integer {
        sum::of(left, self, subtract)
    }

    #[inline]
    fn times(self, other: &Integer) -> Integer {
        product::of(self, other)
    }

    #[inline]
    fn shifted_up(self, bits: usize) -> Integer {
        shifts::shift_up(self, bits)
    }

    #[inline]
    fn shifted_down(self, bits: usize) -> Integer {
        shifts::shift_down(self, bits)
    }
}

operators!(Integer;
    [] Integer => |b| b,
    [] Known<'_, Integer> => |b| b.0,
    [P: Primitive] P where [Wrapped<P>: IsNoReference] => |b| Into::<Integer>::into(b),
    [P: Primitive] Known<'_, P> => |b| Into::<Integer>::into(*b.0); {
    Add::add => |a, b| a.plus(b, false);
    Sub::sub => |a, b| a.plus(b, true);
    Mul::mul => |a, b| a.times(&b);
    Div::div => |a, b| division::quotient(&a, &b);
    Rem::rem => |a, b| division::remainder(&a, &b);
    BitAnd::bitand => |a, b| Gate::AND.apply(&a, &b);
    BitOr::bitor => |a, b| Gate::OR.apply(&a, &b);
    BitXor::bitxor => |a, b| Gate::XOR.apply(&a, &b);
});

by_reference!([] Integer: Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem, BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

operators!(Integer; [P: Primitive] P where [Wrapped<P>: IsNoReference] => |bits| bits, [P: Primitive] &P => |bits| *bits; {
    Shl::shl => |a, bits| a.shifted_up(distance(bits));
    Shr::shr => |a, bits| a.shifted_down(distance(bits));
});

/// The assigning forms take whatever the operator takes. `$left` makes the operator's left side from the target.
macro_rules! assigning {
    ($left:path: $($Assign:ident::$assign:ident by $Op:ident::$op:ident),*) => {$(
        impl<T> core::ops::$Assign<T> for Integer
        where
            Self: core::ops::$Op<T, Output = Self>,
        {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = core::ops::$Op::$op($left(self), other);
            }
        }
    )*};
}

// An operator that cannot panic works in the target's own memory.
assigning!(mem::take: AddAssign::add_assign by Add::add, SubAssign::sub_assign by Sub::sub);
assigning!(mem::take: MulAssign::mul_assign by Mul::mul, BitAndAssign::bitand_assign by BitAnd::bitand);
assigning!(mem::take: BitOrAssign::bitor_assign by BitOr::bitor, BitXorAssign::bitxor_assign by BitXor::bitxor);
// An operator that can panic works on a copy, so that a caught panic finds the target as it was.
assigning!(Integer::clone: DivAssign::div_assign by Div::div, RemAssign::rem_assign by Rem::rem);
assigning!(Integer::clone_with_room: ShlAssign::shl_assign by Shl::shl, ShrAssign::shr_assign by Shr::shr);

/// A shift's distance. `usize` can count the bits of any operand and any result, so a distance beyond it has the same
/// effect as the largest within it: a shift up is refused, and a shift down leaves only the sign.
#[track_caller]
pub(super) fn distance(bits: impl Primitive) -> usize {
    let Ok(bits): Result<u128, _> = bits.try_into() else { panic!("attempt to shift by a negative amount") };
    usize::try_from(bits).unwrap_or(usize::MAX)
}

macro_rules! primitives {
    ($($primitive:ty)*) => {$(
        impl Primitive for $primitive {
            const SEAL: Seal = Seal;
        }
        impl Referent for $primitive {}
        impl IsNoReference for Wrapped<$primitive> {}
        primitives!(@left $primitive, Integer; $primitive, &Integer; &$primitive, Integer; &$primitive, &Integer);
    )*};
    (@left $($Left:ty, $Right:ty);*) => {$(
        primitives!(@each $Left, $Right: Add add, Sub sub, Mul mul, Div div, Rem rem, BitAnd bitand, BitOr bitor, BitXor bitxor);
    )*};
    (@each $Left:ty, $Right:ty: $($Op:ident $op:ident),*) => {$(
        impl $Op<$Right> for $Left {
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
    ($($Op:ident $op:ident |$value:ident| $result:expr),*) => {$(
        impl $Op for Integer {
            type Output = Integer;

            #[inline]
            fn $op(self) -> Integer {
                let $value = self;
                $result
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

unary!(Neg neg |value| value.negated_if(true), Not not |value| -value - 1);

impl<T> Sum<T> for Integer
where
    Self: Add<T, Output = Self>,
{
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

/// Up to this many limbs, a product takes in one factor after another, which needs no new memory if that is a word.
const PRODUCT_RUN_LIMBS: usize = 32;

/// Long products are joined in a balanced tree, so the cost is that of about log(count) products of the result's size.
impl<T> Product<T> for Integer
where
    Self: Mul<T, Output = Self>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        let is_long =
            |run: &Self, _: &T| matches!(&run.magnitude, Magnitude::Long(limbs) if limbs.len() > PRODUCT_RUN_LIMBS);
        let join = |a: Self, b: Self| product::of(&a, &b);
        fold_runs(factors, |factor| Self::ONE * factor, Mul::mul, is_long, join).unwrap_or(Self::ONE)
    }
}
