//! The 21 norm-Euclidean quadratic rings. The public type has D as a constant parameter, and hands its arithmetic to
//! [`Surd`], which holds D at run time.

mod context;
mod division;
mod gcd;
mod ring;
mod text;
mod units;
mod value;

use alloc::borrow::Cow;
use core::{fmt, str::FromStr};

use num_traits::{One, Zero};

use ring::Ring;
pub use value::Surd;

use crate::domain::context::ContextJob;
use crate::domain::facts::{Facts, HasQuotients};
use crate::domain::operators::{literals_on_the_left, negation_and_folds, operators, powers};
use crate::domain::widening::{Job, Widening};
use crate::domain::{EuclideanDomain, GcdKernels, Kernels};
use crate::error::Error;
use crate::gcd::{extended_gcd, gcd};
use crate::machine::random::fingerprint;
use crate::rings::gaussian::{Coordinate, Eisenstein, Gaussian, Point};
use crate::rings::integer::Integer;
use crate::rings::integer::types::product_cost;

/// An integer a + bθ of Q(√D), where θ = (1 + √D)/2 if D ≡ 1 modulo 4, and else √D.
///
/// D is one of the 21 values for which the norm makes the ring Euclidean: −11, −7, −3, −2, −1, 2, 3, 5,
/// 6, 7, 11, 13, 17, 19, 21, 29, 33, 37, 41, 57 and 73. The norm is |x·x̄|. For remainders and canonical
/// associates see the [conventions](crate::conventions).
///
/// ```
/// use euclidean_domain::{QuadraticInteger, gcd};
///
/// let (two, x): (QuadraticInteger<7>, QuadraticInteger<7>) = ("2".parse()?, "1+√7".parse()?);
/// assert_eq!(gcd(&two, &x).to_string(), "3+√7");
///
/// let phi = QuadraticInteger::<5>::new(0, 1);
/// assert_eq!((phi.to_string(), &phi * &phi - &phi), ("(1+√5)/2".into(), 1.into()));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// Any other D is refused when the program is built:
///
/// ```compile_fail
/// let x = euclidean_domain::QuadraticInteger::<-5>::new(1, 1);
/// ```
///
/// # Panics
/// `/` and `%` panic on a zero divisor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuadraticInteger<const D: i32> {
    /// The coefficient of 1.
    pub a: Integer,
    /// The coefficient of θ.
    pub b: Integer,
}

impl<const D: i32> QuadraticInteger<D> {
    const RING: Ring = Ring::new(D);

    /// a + bθ.
    pub fn new(a: impl Into<Integer>, b: impl Into<Integer>) -> Self {
        let _ = Self::RING;
        Self { a: a.into(), b: b.into() }
    }

    /// The value with −√D for √D, in linear time.
    #[must_use]
    pub fn conj(&self) -> Self {
        Self::of(self.surd().conj())
    }

    /// x·x̄, which can be negative if D is positive. Costs two multiplications.
    ///
    /// ```
    /// # use euclidean_domain::QuadraticInteger;
    /// assert_eq!(QuadraticInteger::<2>::new(1, 1).signed_norm(), -1);
    /// ```
    pub fn signed_norm(&self) -> Integer {
        self.surd().signed_norm()
    }

    /// The least unit ε above 1, of which every unit is ± a power. `None` if D is negative.
    ///
    /// ```
    /// # use euclidean_domain::QuadraticInteger;
    /// assert_eq!(QuadraticInteger::<19>::fundamental_unit(), Some(QuadraticInteger::new(170, 39)));
    /// ```
    pub fn fundamental_unit() -> Option<Self> {
        (D > 0).then(|| Self::of(Surd::fundamental_unit(Self::RING)))
    }

    /// `self` to a power, with O(log exponent) multiplications. 0⁰ is 1.
    ///
    /// # Panics
    /// If the result would be [too large](crate::conventions#limits).
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        Self::of(self.surd().pow(exponent))
    }

    fn surd(&self) -> Surd {
        Self::RING.surd(self.a.clone(), self.b.clone())
    }

    fn of(surd: Surd) -> Self {
        Self { a: surd.a, b: surd.b }
    }

    /// The kernels of Z\[i\] or Z\[ω\], which are about twice as fast as the gcd through norms.
    const fn kernels_of_points<const OMEGA: bool>() -> Kernels<Self> {
        Kernels {
            gcds: Some(GcdKernels {
                extended_gcd: |a, b| {
                    let bezout = extended_gcd(&a.surd().to_point::<OMEGA>(), &b.surd().to_point());
                    Some(bezout.map(|point| Self::of(Surd::from_point(point))))
                },
                gcd: |a, b| Some(Self::of(Surd::from_point(gcd(&a.surd().to_point::<OMEGA>(), &b.surd().to_point())))),
                has_reduced_s: true,
            }),
            ..Kernels::NONE
        }
    }
}

/// Widens to [`Surd`], so that an algorithm which runs in the wide type shares its arithmetic among all D.
#[derive(Debug)]
pub struct ToSurd;

impl<const D: i32> Widening<QuadraticInteger<D>> for ToSurd {
    type Wide = Surd;

    fn widen(value: &QuadraticInteger<D>) -> Cow<'_, Surd> {
        Cow::Owned(value.surd())
    }

    fn narrow(value: Surd) -> Result<QuadraticInteger<D>, Error> {
        Ok(QuadraticInteger::of(value))
    }
}

impl<const D: i32> EuclideanDomain for QuadraticInteger<D> {
    type Norm = Integer;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.surd().div_rem(&divisor.surd());
        (Self::of(quotient), Self::of(remainder))
    }

    fn norm(&self) -> Integer {
        self.signed_norm().abs()
    }

    fn normalizing_unit(&self) -> Self {
        Self::of(self.surd().normalizing_unit())
    }

    const FACTS: Facts<Self> = Facts {
        is_built_in: true,
        integer: None,
        parameter: None,
        is_field: false,
        has_finite_quotients: true,
        variables: 0,
        fingerprint: |value| fingerprint(&[&value.a, &value.b]),
        product_cost: |value| 8 * product_cost(value.a.bits().max(value.b.bits())),
        bits: |value| (value.a.bits() + value.b.bits()) as u64,
        degree: |_| 0,
        quotient_of_polynomials: None,
        quotient: |value| HasQuotients::quotient(&value.surd()),
    };

    /// The kernels are chosen at compile time, so that a program in another ring is built without those of Z\[i\] and
    /// Z\[ω\].
    const KERNELS: Kernels<Self> = match D {
        -1 => Self::kernels_of_points::<false>(),
        -3 => Self::kernels_of_points::<true>(),
        _ => Kernels {
            gcds: Some(GcdKernels {
                extended_gcd: |a, b| Some(extended_gcd(&a.surd(), &b.surd()).map(Self::of)),
                gcd: |a, b| Some(Self::of(gcd(&a.surd(), &b.surd()))),
                has_reduced_s: true,
            }),
            ..Kernels::NONE
        },
    };

    fn run_widened<J: Job<Self>>(job: J) -> J::Output {
        job.run::<ToSurd>()
    }

    fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
        job.run_prepared(context::Ideal::new(modulus.surd()))
    }
}

impl<const D: i32> Zero for QuadraticInteger<D> {
    fn zero() -> Self {
        Self::new(0, 0)
    }

    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
}

impl<const D: i32> One for QuadraticInteger<D> {
    fn one() -> Self {
        Self::new(1, 0)
    }
}

impl<const D: i32> Default for QuadraticInteger<D> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<const D: i32, T: Coordinate> From<T> for QuadraticInteger<D> {
    fn from(value: T) -> Self {
        Self::new(value, 0)
    }
}

impl<T: Coordinate> From<Gaussian<T>> for QuadraticInteger<-1> {
    fn from(value: Gaussian<T>) -> Self {
        Self::new(value.re, value.im)
    }
}

impl From<QuadraticInteger<-1>> for Gaussian {
    fn from(value: QuadraticInteger<-1>) -> Self {
        Self::new(value.a, value.b)
    }
}

impl<T: Coordinate> From<Eisenstein<T>> for QuadraticInteger<-3> {
    fn from(value: Eisenstein<T>) -> Self {
        Self::of(Surd::from_point::<true>(Point { x: value.a.into(), y: value.b.into() }))
    }
}

impl From<QuadraticInteger<-3>> for Eisenstein {
    fn from(value: QuadraticInteger<-3>) -> Self {
        let Point { x, y } = value.surd().to_point::<true>();
        Self::new(x, y)
    }
}

/// Writes `3+√7` or `(1+√5)/2`.
impl<const D: i32> fmt::Display for QuadraticInteger<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(&self.surd(), f)
    }
}

/// Reads what `Display` writes, and also `sqrt(7)` for `√7`.
impl<const D: i32> FromStr for QuadraticInteger<D> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text::read(Self::RING, text).map(Self::of)
    }
}

operators!(
    QuadraticInteger<D>;
    [const D: i32] QuadraticInteger<D> => |b| b.surd(),
    [const D: i32] &QuadraticInteger<D> => |b| b.surd(),
    [const D: i32, T: Coordinate] T => |b| Ring::UNKNOWN.surd(b, 0);
    {
        Add::add and AddAssign::add_assign => |a, b| QuadraticInteger::of(a.surd() + b);
        Sub::sub and SubAssign::sub_assign => |a, b| QuadraticInteger::of(a.surd() - b);
        Mul::mul and MulAssign::mul_assign => |a, b| QuadraticInteger::of(a.surd() * b);
        Div::div and DivAssign::div_assign => |a, b| QuadraticInteger::of(a.surd().div_rem(&b).0);
        Rem::rem and RemAssign::rem_assign => |a, b| QuadraticInteger::of(a.surd().div_rem(&b).1);
    }
);
literals_on_the_left!([const D: i32] QuadraticInteger<D>: i64 => QuadraticInteger::from);
negation_and_folds!([const D: i32] QuadraticInteger<D>);
powers!([const D: i32] QuadraticInteger<D>);
