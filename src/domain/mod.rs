//! The trait [`EuclideanDomain`], on which all generic algorithms are written.
//!
//! Beside its public methods it has four hidden items, which only the built-in types can override. They state facts
//! about a type, offer its kernels, and choose its wide type and its context modulo an element.

use core::{fmt, ops::Sub};

use num_traits::{One, Zero};

use crate::error::{Error, overflow};

pub(crate) mod composition;
pub(crate) mod context;
pub(crate) mod facts;
pub(crate) mod field;
pub(crate) mod inference;
mod kernels;
pub mod laws;
pub(crate) mod operands;
pub(crate) mod operators;
pub(crate) mod power;
pub(crate) mod references;
pub(crate) mod tree;
pub(crate) mod widening;

use context::ContextJob;
pub use facts::Facts;
pub use kernels::Kernels;
pub(crate) use kernels::{ColumnKernels, GcdKernels, MatrixKernels, OnRows, PolynomialKernels, RemainderKernels};
pub(crate) use kernels::{PolynomialGcdKernels, kernel, subtract_multiple};
pub(crate) use tree::product;
use widening::{Job, Same, formula};

/// A commutative ring without zero divisors in which division leaves a smaller remainder.
///
/// Write the ring operators, [`div_rem`](Self::div_rem) and [`norm`](Self::norm), and every generic
/// function of this crate works on your type. [`laws::check`](crate::laws::check) tests an
/// implementation, and the example `custom_domain` shows one for Z\[ζ₈\].
///
/// ```
/// use euclidean_domain::{EuclideanDomain, Gaussian};
///
/// let (a, b) = (Gaussian::new(11, 3), Gaussian::new(1, 8));
/// let (quotient, remainder) = a.div_rem(&b);
/// assert_eq!(quotient * b + remainder, a);
/// assert!(remainder.norm() < b.norm());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Euclidean domain",
    note = "unsigned integers are no ring: for them use the functions of `euclidean_domain::unsigned`, or convert a `BigUint` to `Integer`",
    note = "for a ring of your own, implement `EuclideanDomain`"
)]
pub trait EuclideanDomain: Clone + PartialEq + Zero + One + Sub<Output = Self> {
    /// The type of [`norm`](Self::norm). Its values must not descend for ever.
    type Norm: Ord;

    /// The quotient q and the remainder r. Law: `self = q·divisor + r`, and r is zero or has a
    /// smaller norm than `divisor`. A multiple of `divisor` leaves zero.
    ///
    /// On integers 0 ≤ r < |divisor|, whereas `/`, `%` and `num_integer::Integer::div_rem` truncate.
    ///
    /// ```
    /// # use euclidean_domain::EuclideanDomain;
    /// assert_eq!((-7).div_rem(&2), (-4, 1));
    /// ```
    ///
    /// # Panics
    /// If `divisor` is zero, or if q or r does not fit a fixed-width type (`i64::MIN` by −1).
    fn div_rem(&self, divisor: &Self) -> (Self, Self);

    /// The size that [`div_rem`](Self::div_rem) shrinks. Law: it is exact and never overflows.
    ///
    /// ```
    /// # use euclidean_domain::EuclideanDomain;
    /// assert_eq!(i8::MIN.norm(), 128u8);
    /// ```
    fn norm(&self) -> Self::Norm;

    /// The unit u that makes `u·self` canonical; one for zero. Law: associates have the same
    /// canonical form. If the default is kept, a gcd is right but is any of its associates.
    ///
    /// ```
    /// # use euclidean_domain::EuclideanDomain;
    /// assert_eq!((-7).normalizing_unit(), -1);
    /// ```
    fn normalizing_unit(&self) -> Self {
        Self::one()
    }

    /// The canonical associate, `normalizing_unit()·self`. Costs one multiplication.
    ///
    /// ```
    /// # use euclidean_domain::{EuclideanDomain, Gaussian};
    /// assert_eq!(Gaussian::new(1, -2).canonical(), Gaussian::new(2, 1));
    /// ```
    ///
    /// # Panics
    /// If it does not fit a fixed-width type (`i64::MIN`).
    fn canonical(&self) -> Self {
        checked_canonical(self).unwrap_or_else(|_| overflow("the canonical associate"))
    }

    /// Whether `multiple = q·self` for some q. Zero divides only zero. Costs one division.
    ///
    /// ```
    /// # use euclidean_domain::EuclideanDomain;
    /// assert!((-1).divides(&i64::MIN) && !0.divides(&5));
    /// ```
    fn divides(&self, multiple: &Self) -> bool {
        divides(self, multiple)
    }

    /// Whether `self` divides one. Costs one division.
    ///
    /// ```
    /// # use euclidean_domain::{EuclideanDomain, Gaussian};
    /// assert!(Gaussian::new(0, -1).is_unit());
    /// ```
    fn is_unit(&self) -> bool {
        self.divides(&Self::one())
    }

    /// Not public API. Sealed, since its type cannot be named outside the crate.
    #[doc(hidden)]
    const FACTS: Facts<Self> = Facts::UNKNOWN;

    /// Not public API. Faster routes to the answers of the generic code.
    #[doc(hidden)]
    const KERNELS: Kernels<Self> = Kernels::EMPTY;

    /// Not public API. Runs `job` in a type that holds every intermediate value.
    #[doc(hidden)]
    fn run_widened<J: Job<Self>>(job: J) -> J::Output {
        job.run::<Same>()
    }

    /// Not public API. Runs `job` modulo a nonzero `modulus`, in the best context for it.
    #[doc(hidden)]
    fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
        job.run_plain(modulus)
    }
}

#[inline]
fn checked_canonical<T: EuclideanDomain>(value: &T) -> Result<T, Error> {
    formula!(|value| -> Result<T, Error> { W::narrow(value.normalizing_unit() * value.clone()) })
}

#[inline]
fn divides<T: EuclideanDomain>(divisor: &T, multiple: &T) -> bool {
    formula!(|divisor, multiple| -> bool {
        multiple.is_zero() || (!divisor.is_zero() && multiple.div_rem(divisor).1.is_zero())
    })
}

/// A gcd with its Bézout coefficients: `s·a + t·b = gcd`.
///
/// ```
/// use euclidean_domain::{Bezout, extended_gcd};
///
/// let Bezout { gcd, s, t } = extended_gcd(&231, &130);
/// assert_eq!(s * 231 + t * 130, gcd);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Bezout<T, C = T> {
    /// The greatest common divisor.
    pub gcd: T,
    /// The coefficient of the first operand.
    pub s: C,
    /// The coefficient of the second operand.
    pub t: C,
}

/// Writes `gcd = 1, s = -9, t = 16`.
impl<T: fmt::Display, C: fmt::Display> fmt::Display for Bezout<T, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::align(f, &[&alloc::format!("gcd = {}, s = {}, t = {}", self.gcd, self.s, self.t)])
    }
}

/// A row of the forward loop: `remainder = s·a + t·b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Row<T> {
    /// What the divisions so far have left.
    pub remainder: T,
    /// The coefficient of `a`.
    pub s: T,
    /// The coefficient of `b`.
    pub t: T,
}

impl<T> Row<T> {
    pub(crate) fn map<U>(self, convert: impl Fn(T) -> U) -> Row<U> {
        Row { remainder: convert(self.remainder), s: convert(self.s), t: convert(self.t) }
    }

    pub(crate) fn try_map<U>(self, convert: impl Fn(T) -> Result<U, Error>) -> Result<Row<U>, Error> {
        Ok(Row { remainder: convert(self.remainder)?, s: convert(self.s)?, t: convert(self.t)? })
    }
}

impl<T> Bezout<T> {
    pub(crate) fn map<U>(self, convert: impl Fn(T) -> U) -> Bezout<U> {
        Bezout { gcd: convert(self.gcd), s: convert(self.s), t: convert(self.t) }
    }

    pub(crate) fn try_map<U>(self, convert: impl Fn(T) -> Option<U>) -> Option<Bezout<U>> {
        Some(Bezout { gcd: convert(self.gcd)?, s: convert(self.s)?, t: convert(self.t)? })
    }
}

/// Computes `x − q·y`, which is exact even if `q·y` alone does not fit a fixed width.
pub(crate) fn minus_product<T: EuclideanDomain>(x: &T, q: &T, y: &T) -> T {
    formula!(|x, q, y| -> Result<T, Error> { W::narrow(x.clone() - q.clone() * y.clone()) })
        .unwrap_or_else(|_| overflow("a coefficient of the next row"))
}

/// The quotient of a division that is known to leave no remainder.
#[inline]
pub(crate) fn exact_quotient<T: EuclideanDomain>(multiple: &T, divisor: &T) -> T {
    if divisor.is_one() {
        return multiple.clone();
    }
    let (quotient, remainder) = multiple.div_rem(divisor);
    assert!(remainder.is_zero(), "`EuclideanDomain` law broken: `div_rem` left a remainder on an exact multiple");
    quotient
}

/// The remainder of `div_rem`, in a wide type.
#[inline]
pub(crate) fn remainder<W: EuclideanDomain>(value: &W, divisor: &W) -> W {
    match kernel!(W, remainders.remainder) {
        Some(kernel) => kernel(value, divisor),
        None => value.div_rem(divisor).1,
    }
}

/// Computes n·`value` by doubling and adding, for the integer n with this sign and these `limbs`.
pub(crate) fn multiple<T: EuclideanDomain>(value: &T, is_negative: bool, limbs: &[u64]) -> T {
    let zero = value.clone() - value.clone();
    let term = if is_negative { zero.clone() - value.clone() } else { value.clone() };
    crate::machine::power::power(zero, &term, limbs, |a, b| a.clone() + b.clone())
}
