//! [`Gaussian`] and [`Eisenstein`]: named fields over [`Point`], which does all the arithmetic.

use core::{array, fmt, str::FromStr};

use num_traits::{One, Zero};

use super::coordinate::{Quadratic, ToPoint};
use super::domain::{facts_of, kernels_of, run_widened};
use super::{Coordinate, Point, context};
use crate::domain::Facts;
use crate::domain::context::ContextJob;
use crate::domain::operators::{literals_on_the_left, negation_and_folds, operators, powers};
use crate::domain::widening::{Job, Widening};
use crate::domain::{EuclideanDomain, Kernels};
use crate::error::{Error, overflow};
use crate::rings::integer::Integer;

/// A Gaussian integer `re + im·i`, where i² = −1.
///
/// `/`, `%` and `div_rem` take the nearest quotient, so N(r) ≤ N(d)/2, without rounding error at any
/// size. The canonical associate has re > 0 and im ≥ 0, and the norm is re² + im².
///
/// ```
/// use euclidean_domain::{Gaussian, gcd};
///
/// let a: Gaussian = "11+3i".parse()?;
/// assert_eq!(gcd(&a, &"1+8i".parse()?).to_string(), "2+i");
///
/// let z = Gaussian::new(3i64, 4);
/// assert_eq!(z * z.conj(), Gaussian::from(25));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Operators panic on a zero divisor, and if the result does not fit a primitive `T`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian<T = Integer> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

/// An Eisenstein integer `a + b·ω`, where ω² = −1 − ω.
///
/// `/`, `%` and `div_rem` take the nearest quotient, so N(r) ≤ N(d)/3, without rounding error at any
/// size. The canonical associate has a > b ≥ 0, and the norm is a² − ab + b².
///
/// ```
/// use euclidean_domain::{Eisenstein, gcd};
///
/// let a: Eisenstein = "7".parse()?;
/// assert_eq!(gcd(&a, &"2-ω".parse()?).to_string(), "3+2w");
///
/// let omega = Eisenstein::<i64>::omega();
/// assert_eq!(omega * omega + omega, Eisenstein::from(-1));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Operators panic on a zero divisor, and if the result does not fit a primitive `T`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Eisenstein<T = Integer> {
    /// The coefficient of 1.
    pub a: T,
    /// The coefficient of ω.
    pub b: T,
}

macro_rules! quadratic_ring {
    ($Name:ident { $x:ident, $y:ident }, omega: $omega:literal, generator: $generator:ident, units: $units:literal) => {
        impl<T> $Name<T> {
            #[doc = concat!("The value with the coordinates `", stringify!($x), "` and `", stringify!($y), "`.")]
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::", stringify!($Name), ";")]
            #[doc = concat!("assert_eq!(", stringify!($Name), "::new(3, 4).", stringify!($y), ", 4);")]
            /// ```
            pub const fn new($x: T, $y: T) -> Self {
                Self { $x, $y }
            }
        }

        impl<T: Coordinate> Quadratic<$omega> for $Name<T> {
            type Coordinate = T;

            #[inline]
            fn view(&self) -> Point<&T, $omega> {
                Point { x: &self.$x, y: &self.$y }
            }

            #[inline]
            fn from_point(point: Point<T, $omega>) -> Self {
                Self::new(point.x, point.y)
            }
        }

        impl<T: Coordinate> $Name<T> {
            /// The unit with the coordinates 0 and 1.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::", stringify!($Name), ";")]
            #[doc = concat!("assert_eq!(", stringify!($Name), "::", stringify!($generator), "(), ", stringify!($Name), "::new(0, 1));")]
            /// ```
            pub fn $generator() -> Self {
                Self::new(T::zero(), T::one())
            }

            /// All units, counter-clockwise from 1.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::{EuclideanDomain, ", stringify!($Name), "};")]
            #[doc = concat!("assert!(", stringify!($Name), "::<i8>::units().iter().all(|unit| unit.norm() == 1));")]
            /// ```
            pub fn units() -> [Self; $units] {
                array::from_fn(|index| {
                    let [x, y] = Point::<T, $omega>::UNITS[index];
                    Self::from_signs(Point { x, y })
                })
            }

            /// The complex conjugate, in linear time.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::{EuclideanDomain, ", stringify!($Name), "};")]
            #[doc = concat!("let z = ", stringify!($Name), "::new(3, 1);")]
            #[doc = concat!("assert_eq!((z * z.conj()).", stringify!($x), ", z.norm());")]
            /// ```
            ///
            /// # Panics
            /// If it does not fit a primitive `T`.
            #[must_use]
            #[track_caller]
            pub fn conj(&self) -> Self {
                Self::from_point(self.view().conjugate())
            }

            /// `self` to a power, with O(log exponent) multiplications. 0⁰ is 1.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::", stringify!($Name), ";")]
            #[doc = concat!("assert_eq!(", stringify!($Name), "::new(0, 2).pow(12), ", stringify!($Name), "::from(4096));")]
            /// ```
            ///
            /// # Panics
            /// If the result does not fit a primitive `T`, or would be [too large](crate::conventions#limits).
            #[must_use]
            #[track_caller]
            pub fn pow(&self, exponent: u32) -> Self {
                Self::from_point(self.view().pow(exponent).unwrap_or_else(|| overflow("the power")))
            }

            /// The same value with another type of coordinates, in linear time.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::{Error, Integer, ", stringify!($Name), "};")]
            #[doc = concat!("let z = ", stringify!($Name), "::new(300, 1).try_cast::<Integer>()?;")]
            /// assert_eq!(z.try_cast::<i8>(), Err(Error::Overflow));
            /// # Ok::<(), Error>(())
            /// ```
            ///
            /// # Errors
            /// [`Error::Overflow`] if a coordinate does not fit `U`.
            pub fn try_cast<U: Coordinate>(&self) -> Result<$Name<U>, Error> {
                ToPoint::<$omega>::narrow(self.view().to_big())
            }

            /// The real and the imaginary part, for drawing. Each is within a few roundings, or infinite beyond the
            /// range of `f64`.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::", stringify!($Name), ";")]
            #[doc = concat!("let (x, y) = ", stringify!($Name), "::new(0, 2).to_cartesian();")]
            /// assert!(y > 0.0 && (x * x + y * y - 4.0).abs() < 1e-12);
            /// ```
            pub fn to_cartesian(&self) -> (f64, f64) {
                self.view().to_cartesian()
            }

            fn from_signs(signs: Point<i8, $omega>) -> Self {
                Self::from_point(signs.map(|sign| T::from_i8(sign).expect("every coordinate type holds ±1")))
            }
        }

        impl<T: Coordinate> EuclideanDomain for $Name<T> {
            type Norm = Integer;

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                self.view().div_rem(divisor.view()).map(Self::from_point).into()
            }

            fn norm(&self) -> Integer {
                self.view().norm()
            }

            fn normalizing_unit(&self) -> Self {
                Self::from_signs(self.view().unit_to_first_sector())
            }

            const FACTS: Facts<Self> = facts_of::<Self, $omega>();

            const KERNELS: Kernels<Self> = kernels_of::<Self, $omega>();

            #[inline]
            fn run_widened<J: Job<Self>>(job: J) -> J::Output {
                run_widened(job)
            }

            #[inline]
            fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
                context::run_modulo(modulus, job)
            }
        }

        impl<T: Coordinate> From<T> for $Name<T> {
            fn from(value: T) -> Self {
                Self::new(value, T::zero())
            }
        }

        impl<T: Coordinate> Zero for $Name<T> {
            fn zero() -> Self {
                Self::from(T::zero())
            }

            fn is_zero(&self) -> bool {
                self.$x.is_zero() && self.$y.is_zero()
            }
        }

        impl<T: Coordinate> One for $Name<T> {
            fn one() -> Self {
                Self::from(T::one())
            }
        }

        impl<T: Coordinate> fmt::Display for $Name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.view().write(f)
            }
        }

        impl<T: Coordinate> FromStr for $Name<T> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                ToPoint::<$omega>::narrow(Point::<Integer, $omega>::parse(text)?)
            }
        }

        operators!(
            $Name<T>;
            [T: Coordinate] $Name<T> => |b| &b,
            [T: Coordinate] &$Name<T> => |b| b,
            [T: Coordinate] T => |b| &$Name::from(b);
            {
                Add::add and AddAssign::add_assign => |a, b| $Name::from_point(a.view().add(b.view()));
                Sub::sub and SubAssign::sub_assign => |a, b| $Name::from_point(a.view().sub(b.view()));
                Mul::mul and MulAssign::mul_assign => |a, b| $Name::from_point(a.view().mul(b.view()));
                Div::div and DivAssign::div_assign => |a, b| $Name::from_point(a.view().div(b.view()));
                Rem::rem and RemAssign::rem_assign => |a, b| $Name::from_point(a.view().rem(b.view()));
            }
        );
        literals_on_the_left!($Name => $Name::from);
        negation_and_folds!([T: Coordinate] $Name<T>);
        powers!([T: Coordinate] $Name<T>);
    };
}

quadratic_ring!(Gaussian { re, im }, omega: false, generator: i, units: 4);
quadratic_ring!(Eisenstein { a, b }, omega: true, generator: omega, units: 6);
