//! The ring operations of x + yθ, on whatever coordinates a kernel needs.

use core::ops::{Add, Mul, Neg, Sub};

use num_traits::{NumRef, One, Zero};

/// x + yθ, where θ is ω (θ² = −1 − θ) if `OMEGA`, and else i (θ² = −1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point<C, const OMEGA: bool> {
    pub(crate) x: C,
    pub(crate) y: C,
}

impl<C, const OMEGA: bool> Point<C, OMEGA> {
    /// The units counter-clockwise from 1.
    pub(crate) const UNITS: &'static [[i8; 2]] =
        if OMEGA { &[[1, 0], [1, 1], [0, 1], [-1, 0], [-1, -1], [0, -1]] } else { &[[1, 0], [0, 1], [-1, 0], [0, -1]] };

    #[inline(always)]
    pub(crate) fn map<D>(self, convert: impl Fn(C) -> D) -> Point<D, OMEGA> {
        Point { x: convert(self.x), y: convert(self.y) }
    }

    #[inline(always)]
    pub(crate) fn try_map<D>(self, convert: impl Fn(C) -> Option<D>) -> Option<Point<D, OMEGA>> {
        Some(Point { x: convert(self.x)?, y: convert(self.y)? })
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> Point<&C, OMEGA> {
        Point { x: &self.x, y: &self.y }
    }
}

impl<C: Ord + Zero, const OMEGA: bool> Point<&C, OMEGA> {
    /// The unit that turns the point into its canonical associate, whose argument is at least 0 and below 90° in
    /// Z\[i\], or below 60° in Z\[ω\]. Only comparisons are used, so nothing can overflow.
    pub(crate) fn unit_to_first_sector(self) -> Point<i8, OMEGA> {
        let (Self { x, y }, zero) = (self, &C::zero());
        let sectors: &[bool] = if OMEGA {
            &[
                x > y && y >= zero,
                y >= x && x > zero,
                y > zero && zero >= x,
                x < y && y <= zero,
                y <= x && x < zero,
                y < zero,
            ]
        } else {
            &[x > zero && y >= zero, x <= zero && y > zero, x < zero && y <= zero, y < zero]
        };
        let sector = sectors.iter().position(|&inside| inside).unwrap_or(0);
        let [x, y] = Self::UNITS[(sectors.len() - sector) % sectors.len()];
        Point { x, y }
    }
}

/// What the coordinates of a [`Point`] need for its ring operations.
pub(crate) trait Scalar: NumRef + Clone + Neg<Output = Self> {}

impl<C: NumRef + Clone + Neg<Output = C>> Scalar for C {}

impl<C, const OMEGA: bool> Point<C, OMEGA> {
    #[inline(always)]
    pub(crate) fn conj(self) -> Self
    where
        C: Scalar,
    {
        Self { x: if OMEGA { self.x - &self.y } else { self.x }, y: -self.y }
    }

    /// The norm: x² + y² in Z\[i\], and x² − xy + y² in Z\[ω\].
    #[inline(always)]
    pub(crate) fn squared_length(&self) -> C
    where
        C: Scalar,
    {
        let first = if OMEGA { self.x.clone() - &self.y } else { self.x.clone() };
        first * &self.x + self.y.clone() * &self.y
    }

    #[inline(always)]
    pub(crate) fn times(self, other: &Self) -> Self
    where
        C: Scalar,
    {
        // θ·self is −y + xθ for i, and −y + (x − y)θ for ω.
        let turned = if OMEGA { self.x.clone() - &self.y } else { self.x.clone() };
        Self { x: self.x * &other.x - self.y.clone() * &other.y, y: self.y * &other.x + turned * &other.y }
    }
}

impl<C: Scalar, const OMEGA: bool> Add for Point<C, OMEGA> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<C: Scalar, const OMEGA: bool> Sub for Point<C, OMEGA> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<C: Scalar, const OMEGA: bool> Mul for Point<C, OMEGA> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.times(&other)
    }
}

impl<C: Scalar, const OMEGA: bool> Zero for Point<C, OMEGA> {
    fn zero() -> Self {
        Self { x: C::zero(), y: C::zero() }
    }

    fn is_zero(&self) -> bool {
        self.x.is_zero() && self.y.is_zero()
    }
}

impl<C: Scalar, const OMEGA: bool> One for Point<C, OMEGA> {
    fn one() -> Self {
        Self { x: C::one(), y: C::zero() }
    }
}

impl<const OMEGA: bool> Point<i64, OMEGA> {
    /// The product from 64-bit multiplications, for coordinates of `self` of at most 62 bits.
    #[inline(always)]
    pub(crate) fn widening_mul(self, other: Self) -> Point<i128, OMEGA> {
        let mul = |a: i64, b: i64| i128::from(a) * i128::from(b);
        let turned = if OMEGA { self.x - self.y } else { self.x };
        Point { x: mul(self.x, other.x) - mul(self.y, other.y), y: mul(self.y, other.x) + mul(turned, other.y) }
    }
}

impl<const OMEGA: bool> Point<i128, OMEGA> {
    /// The number of bits in the larger coordinate.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        u128::BITS - (self.x.unsigned_abs() | self.y.unsigned_abs()).leading_zeros()
    }
}
