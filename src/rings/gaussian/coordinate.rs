//! The types of coordinates, and the conversions of a point to words, to [`Integer`]s, and to and from text.

use alloc::{borrow::Cow, string::String};
use core::{fmt, hash::Hash};

use num_traits::{FromPrimitive, Signed, ToPrimitive};

use super::Point;
use crate::domain::{EuclideanDomain, widening::Widening};
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::text::{self, Syntax};

mod sealed {
    use num_traits::{CheckedAdd, CheckedMul, CheckedSub};

    pub trait Sealed: CheckedAdd + CheckedSub + CheckedMul {}
}

/// A coordinate of [`Gaussian`](crate::Gaussian) or [`Eisenstein`](crate::Eisenstein): [`Integer`]
/// or a signed primitive. This trait is sealed.
pub trait Coordinate:
    sealed::Sealed
    + Clone
    + Ord
    + Hash
    + fmt::Debug
    + fmt::Display
    + Signed
    + FromPrimitive
    + ToPrimitive
    + Into<Integer>
    + TryFrom<Integer>
{
}

macro_rules! coordinates {
    ($($coordinate:ty)*) => {$(
        impl sealed::Sealed for $coordinate {}
        impl Coordinate for $coordinate {}
    )*};
}

coordinates!(i8 i16 i32 i64 i128 isize Integer);

/// With coordinates of at most this many bits, every intermediate of a product or a division fits `i128`.
pub(super) const SMALL_BITS: u32 = 61;

/// A type whose values can be seen as a [`Point`]: `Gaussian`, `Eisenstein`, or a point itself.
pub trait Quadratic<const OMEGA: bool>: EuclideanDomain {
    type Coordinate: Coordinate;

    fn view(&self) -> Point<&Self::Coordinate, OMEGA>;
    fn from_point(point: Point<Self::Coordinate, OMEGA>) -> Self;
}

/// Widens to coordinates of any size.
#[derive(Debug)]
pub struct ToPoint<const OMEGA: bool>;

impl<T: Quadratic<OMEGA>, const OMEGA: bool> Widening<T> for ToPoint<OMEGA> {
    type Wide = Point<Integer, OMEGA>;

    fn widen(value: &T) -> Cow<'_, Self::Wide> {
        Cow::Owned(value.view().to_big())
    }

    fn narrow(point: Self::Wide) -> Result<T, Error> {
        point.fit().map(T::from_point).ok_or(Error::Overflow)
    }
}

/// Widens coordinates that fit a word to double words.
#[derive(Debug)]
pub struct ToDouble<const OMEGA: bool>;

impl<T: Quadratic<OMEGA>, const OMEGA: bool> Widening<T> for ToDouble<OMEGA> {
    type Wide = Point<i128, OMEGA>;

    #[inline]
    fn widen(value: &T) -> Cow<'_, Self::Wide> {
        Cow::Owned(value.view().to_word().expect("the operands are short"))
    }

    #[inline]
    fn narrow(point: Self::Wide) -> Result<T, Error> {
        point.try_map(FromPrimitive::from_i128).map(T::from_point).ok_or(Error::Overflow)
    }
}

impl<T: Coordinate, const OMEGA: bool> Point<&T, OMEGA> {
    /// The point, if its coordinates fit `i64`.
    #[inline]
    pub(super) fn to_word(self) -> Option<Point<i128, OMEGA>> {
        self.try_map(|coordinate| coordinate.to_i64().map(i128::from))
    }

    #[inline]
    pub(super) fn to_double(self) -> Option<Point<i128, OMEGA>> {
        self.try_map(ToPrimitive::to_i128)
    }

    /// The point, if it is small: if its coordinates have at most `SMALL_BITS` bits.
    #[inline]
    pub(super) fn to_small(self) -> Option<Point<i128, OMEGA>> {
        self.to_word().filter(|point| point.bits() <= SMALL_BITS)
    }

    pub(super) fn to_big(self) -> Point<Integer, OMEGA> {
        self.map(|coordinate| coordinate.clone().into())
    }

    pub(super) fn to_cartesian(self) -> (f64, f64) {
        const HALF_ROOT_3: f64 = 0.866_025_403_784_438_6;
        let (Point { x, y }, float) = (self.to_big(), |value: Integer| value.to_f64().expect("every integer rounds"));
        // ω is −1/2 + i·√3/2. The terms of 2x − y may nearly cancel, so they are subtracted before they are rounded.
        if OMEGA { (float(x * 2 - &y) / 2.0, float(y) * HALF_ROOT_3) } else { (float(x), float(y)) }
    }

    pub(super) fn write(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::pad(f, &self.text())
    }

    /// The sum of the nonzero terms, which is empty for zero.
    pub(super) fn text(self) -> String {
        let mut sum = String::new();
        for (coordinate, symbol) in [(self.x, ""), (self.y, if OMEGA { "w" } else { "i" })] {
            if !coordinate.is_zero() {
                text::push_term(&mut sum, "+", coordinate, symbol);
            }
        }
        sum
    }
}

impl<const OMEGA: bool> Point<Integer, OMEGA> {
    /// Converts the coordinates to `T`, if both fit.
    pub(super) fn fit<T: Coordinate>(self) -> Option<Point<T, OMEGA>> {
        self.try_map(|coordinate| coordinate.try_into().ok())
    }

    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let terms = text::parse(text, if OMEGA { Syntax::Eisenstein } else { Syntax::Gaussian })?;
        Ok(Point { x: 0, y: 1 }.map(|degree| Integer::sum_of(terms.iter().filter(|term| term.degree == degree))))
    }

    /// The number of bits in the larger coordinate.
    pub(crate) fn bits(&self) -> usize {
        self.x.bits().max(self.y.bits())
    }
}
