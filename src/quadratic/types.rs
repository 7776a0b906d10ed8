//! [`Gaussian`] and [`Eisenstein`]: named fields over [`Point`], which does all the arithmetic.

use alloc::borrow::Cow;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};
use core::{array, fmt, str::FromStr};

use num_traits::{One, Pow, Zero};

use super::{Coordinate, Point, kernels};
use crate::domain::{EuclideanDomain, Kernels, widening::Job, widening::Widening};
use crate::error::{Error, overflow};
use crate::integer::Integer;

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

/// Widens either type to coordinates of any size.
#[derive(Debug)]
pub struct ToPoint;

/// One operator on values, references and bare coordinates.
macro_rules! operator {
    ($Name:ident, $($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        operator!($Name $Op $op $Assign $assign, other: $Name<T> => other.view());
        operator!($Name $Op $op $Assign $assign, other: &$Name<T> => other.view());
        operator!($Name $Op $op $Assign $assign, other: T => Point { x: &other, y: &T::zero() });
    )*};
    ($Name:ident $Op:ident $op:ident $Assign:ident $assign:ident, $other:ident: $Other:ty => $view:expr) => {
        impl<T: Coordinate> $Op<$Other> for &$Name<T> {
            type Output = $Name<T>;

            #[track_caller]
            fn $op(self, $other: $Other) -> $Name<T> {
                $Name::from_point(self.view().$op($view))
            }
        }

        impl<T: Coordinate> $Op<$Other> for $Name<T> {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: $Other) -> Self {
                (&self).$op(other)
            }
        }

        impl<T: Coordinate> $Assign<$Other> for $Name<T> {
            #[track_caller]
            fn $assign(&mut self, other: $Other) {
                *self = (&*self).$op(other);
            }
        }
    };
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

            fn view(&self) -> Point<&T, $omega> {
                Point { x: &self.$x, y: &self.$y }
            }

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
                Self::from_point(self.view().exactly(Self::zero().view(), |z, _| z.conj(), |z, _| z.conj()))
            }

            /// `self` to a power, with O(log exponent) multiplications. 0⁰ is 1.
            ///
            /// ```
            #[doc = concat!("# use euclidean_domain::", stringify!($Name), ";")]
            #[doc = concat!("assert_eq!(", stringify!($Name), "::new(0, 2).pow(12), ", stringify!($Name), "::from(4096));")]
            /// ```
            ///
            /// # Panics
            /// If the result does not fit a primitive `T`, or would have more than 2³⁴ bits.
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
                ToPoint::narrow(self.view().to_big())
            }

            fn from_signs(signs: Point<i8, $omega>) -> Self {
                Self::from_point(signs.map(|sign| T::from_i8(sign).expect("every coordinate type holds ±1")))
            }
        }

        impl<T: Coordinate> EuclideanDomain for $Name<T> {
            type Norm = Integer;

            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                let result = self.view().quotient_and_remainder(divisor.view());
                result.unwrap_or_else(|| overflow("the quotient or the remainder")).map(Self::from_point).into()
            }

            fn norm(&self) -> Integer {
                self.view().to_big().norm()
            }

            fn normalizing_unit(&self) -> Self {
                Self::from_signs(self.view().unit_to_first_sector())
            }

            const KERNELS: Kernels<Self> = Kernels {
                extended_gcd: Some(|a, b| Some(kernels::extended_gcd(a.view(), b.view())?.map(Self::from_point))),
                gcd: Some(|a, b| kernels::gcd(a.view(), b.view()).map(Self::from_point)),
                ..Kernels::NONE
            };

            fn run_widened<J: Job<Self>>(job: J) -> J::Output {
                job.run::<ToPoint>()
            }
        }

        impl<T: Coordinate> Widening<$Name<T>> for ToPoint {
            type Wide = Point<Integer, $omega>;

            fn widen(value: &$Name<T>) -> Cow<'_, Self::Wide> {
                Cow::Owned(value.view().to_big())
            }

            fn narrow(point: Self::Wide) -> Result<$Name<T>, Error> {
                point.fit().map($Name::from_point).ok_or(Error::Overflow)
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
                ToPoint::narrow(Point::<Integer, $omega>::parse(text)?)
            }
        }

        operator!(
            $Name,
            Add add AddAssign add_assign,
            Sub sub SubAssign sub_assign,
            Mul mul MulAssign mul_assign,
            Div div DivAssign div_assign,
            Rem rem RemAssign rem_assign
        );
        quadratic_ring!($Name, $Name<T>);
        quadratic_ring!($Name, &'a $Name<T>, 'a);
    };
    // The traits that take their operand either by value or by reference.
    ($Name:ident, $Operand:ty $(, $lifetime:lifetime)?) => {
        impl<$($lifetime,)? T: Coordinate> Neg for $Operand {
            type Output = $Name<T>;

            #[track_caller]
            fn neg(self) -> $Name<T> {
                $Name::<T>::zero() - self
            }
        }

        impl<$($lifetime,)? T: Coordinate> Pow<u32> for $Operand {
            type Output = $Name<T>;

            #[track_caller]
            fn pow(self, exponent: u32) -> $Name<T> {
                $Name::pow(core::borrow::Borrow::<$Name<T>>::borrow(&self), exponent)
            }
        }

        // Both work in the wide type, so only the result has to fit.
        impl<$($lifetime,)? T: Coordinate> Sum<$Operand> for $Name<T> {
            fn sum<I: Iterator<Item = $Operand>>(terms: I) -> Self {
                let sum = terms.fold(Point::zero(), |sum, term| sum + term.view().to_big());
                ToPoint::narrow(sum).unwrap_or_else(|_| overflow("the sum"))
            }
        }

        impl<$($lifetime,)? T: Coordinate> Product<$Operand> for $Name<T> {
            fn product<I: Iterator<Item = $Operand>>(factors: I) -> Self {
                let product = factors.fold(Point::one(), |product, factor| product * factor.view().to_big());
                ToPoint::narrow(product).unwrap_or_else(|_| overflow("the product"))
            }
        }
    };
}

quadratic_ring!(Gaussian { re, im }, omega: false, generator: i, units: 4);
quadratic_ring!(Eisenstein { a, b }, omega: true, generator: omega, units: 6);
