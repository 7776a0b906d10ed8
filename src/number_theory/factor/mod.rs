//! Primes and factorisation in the built-in domains.
//!
//! Each domain finds the primes of a value with their exponents. The code that they share sorts the primes and finds
//! the unit.

mod divisors;
mod estimate;
pub(super) mod integer;
mod polynomial;
mod primes;
mod quadratic;
mod smooth;

use alloc::vec::Vec;
use core::fmt;

pub use divisors::Factor;
pub(crate) use integer::word::factor_word;
pub(crate) use polynomial::rational::{checked_primitive, split_linear_primes};
pub use polynomial::roots::HasRoots;
pub(crate) use polynomial::roots::ROOTS_OF_ZERO;
pub(crate) use primes::{Primes, divide_out, prime_powers};
pub(crate) use smooth::FactorBase;

use crate::domain::EuclideanDomain;
use crate::domain::widening::{Same, Widening};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::small_primes;
use crate::rings::fp_polynomial::FpPolynomial;
use crate::rings::gaussian::{Coordinate, Eisenstein, Gaussian, Point, ToPoint};
use crate::rings::integer::{Integer, types::IntegerType, types::ToInteger};
use crate::rings::quadratic::{QuadraticInteger, Surd, ToSurd};

/// Factoring a word never takes nearly this many units of effort.
const WORD_EFFORT: u64 = 1 << 24;

/// A value as `unit·∏ prime^exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Factorization<T> {
    /// What is left when all primes are divided out.
    pub unit: T,
    /// The distinct canonical primes with their exponents, by ascending norm. Primes of equal norm
    /// are ordered by their first coordinate, and polynomials by their coefficients from the top.
    pub factors: Vec<(T, u32)>,
}

/// A factorisation that stopped early. The value is `cofactor·∏ prime^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartialFactorization<T> {
    /// Why it stopped.
    pub reason: Error,
    /// The primes that were found, as in [`Factorization::factors`].
    pub factors: Vec<(T, u32)>,
    /// The part that is not factored, with the unit. It is zero if there was no memory to begin.
    pub cofactor: T,
}

impl<T> fmt::Display for PartialFactorization<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reason.fmt(f)
    }
}

impl<T: fmt::Debug> core::error::Error for PartialFactorization<T> {}

impl<T> From<PartialFactorization<T>> for Error {
    fn from(partial: PartialFactorization<T>) -> Self {
        partial.reason
    }
}

/// Seals [`Factorize`], and names the type that does the work.
pub trait BuiltIn: Sized {
    #[doc(hidden)]
    type Wide: Primes;
    #[doc(hidden)]
    type Widening: Widening<Self, Wide = Self::Wide>;

    /// For an integer that fits a word, its magnitude and a function that converts a prime divisor of that to `Self`.
    #[doc(hidden)]
    #[inline]
    fn as_word(&self) -> Option<(u64, impl Fn(u64) -> Self)> {
        None::<(u64, fn(u64) -> Self)>
    }

    /// Checks that there is memory for a factorisation. Only types in which a short text can describe a huge value need
    /// this.
    #[doc(hidden)]
    #[inline]
    fn check_memory(&self) -> Result<(), Error> {
        Ok(())
    }
}

impl<T: IntegerType> BuiltIn for T {
    type Wide = Integer;
    type Widening = ToInteger;

    #[inline]
    fn as_word(&self) -> Option<(u64, impl Fn(u64) -> Self)> {
        // Of the magnitudes only that of `MIN` does not fit, and it is no prime.
        self.to_word().map(|(_, word)| (word, |prime| T::from_word(prime).expect("a prime divisor fits")))
    }
}

impl BuiltIn for FpPolynomial {
    type Wide = Self;
    type Widening = Same;
}

impl Factorize for i8 {}
impl Factorize for i16 {}
impl Factorize for i32 {}
impl Factorize for i64 {}
impl Factorize for i128 {}
impl Factorize for isize {}
impl Factorize for Integer {}
impl Factorize for FpPolynomial {}

impl<T: Coordinate> BuiltIn for Gaussian<T> {
    type Wide = Point<Integer, false>;
    type Widening = ToPoint<false>;
}

impl<T: Coordinate> BuiltIn for Eisenstein<T> {
    type Wide = Point<Integer, true>;
    type Widening = ToPoint<true>;
}

impl<const D: i32> BuiltIn for QuadraticInteger<D> {
    type Wide = Surd;
    type Widening = ToSurd;
}

impl<const D: i32> Factorize for QuadraticInteger<D> {}

impl<T: Coordinate> Factorize for Gaussian<T> {}

impl<T: Coordinate> Factorize for Eisenstein<T> {}

/// Primality and factorisation, for every built-in domain. This trait is sealed.
///
/// All results are the same on every run. Unsigned primitives are no domain, so `97u64.is_prime()` does not compile:
/// write [`unsigned::is_prime(97u64)`](crate::unsigned::is_prime) and [`unsigned::factor`](crate::unsigned::factor).
pub trait Factorize: EuclideanDomain + BuiltIn {
    /// Whether `self` is prime. Zero and units are not; −7 is.
    ///
    /// The answer is proven for polynomials, and for integers and norms below 2⁶⁴. Above that it is
    /// the Baillie-PSW test, which no known composite passes, at the cost of about four modular
    /// powers. For the cost on polynomials see [`FpPolynomial::is_irreducible`].
    ///
    /// ```
    /// use euclidean_domain::{Factorize, Gaussian};
    ///
    /// assert!((-7).is_prime() && Gaussian::from(7).is_prime() && !Gaussian::from(5).is_prime());
    /// ```
    ///
    /// # Panics
    /// If there is [no memory](crate::conventions#limits) to test a polynomial over Q.
    #[inline]
    fn is_prime(&self) -> bool {
        match self.as_word() {
            Some((word, _)) => small_primes::is_prime(word),
            None => {
                let verdict = self.is_prime_with(Effort::unlimited());
                assert!(verdict != Err(Error::OutOfMemory), "{}", Error::OutOfMemory);
                verdict == Ok(true)
            }
        }
    }

    /// [`is_prime`](Self::is_prime) with a limit, for values so large that even that is long.
    ///
    /// ```
    /// use euclidean_domain::{Effort, Error, Factorize, Integer};
    ///
    /// let huge = (Integer::ONE << 44_497) - 1;
    /// assert_eq!(huge.is_prime_with(Effort::with_limit(1_000_000)), Err(Error::GaveUp));
    /// ```
    ///
    /// # Errors
    /// [`Error::GaveUp`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
    fn is_prime_with(&self, mut effort: Effort<'_>) -> Result<bool, Error> {
        Self::Widening::widen(self).test_prime(&mut effort)
    }

    /// The factorisation into primes, within the default [`Effort`].
    ///
    /// The default limit reaches every integer or norm of 65 digits. Beyond that it reaches a second
    /// largest prime of about 20 digits, two primes that are close, and a prime one above a smooth
    /// number. A polynomial of degree n takes about n + √n·log p multiplications modulo itself.
    /// Over Q that is for a small p, and then come lifting and, if there are many factors modulo p, a lattice.
    ///
    /// ```
    /// use euclidean_domain::{Factorization, Factorize, Gaussian};
    ///
    /// assert_eq!((-360).factor(), Ok(Factorization { unit: -1, factors: vec![(2, 3), (3, 2), (5, 1)] }));
    /// let five = Gaussian::from(5).factor()?;
    /// assert_eq!(five.factors, [(Gaussian::new(1, 2), 1), (Gaussian::new(2, 1), 1)]);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero, [`Error::GaveUp`], [`Error::OutOfMemory`], or [`Error::Overflow`] if a
    /// canonical prime does not fit.
    #[inline]
    fn factor(&self) -> Result<Factorization<Self>, Error> {
        Ok(self.factor_with(Effort::default())?)
    }

    /// [`factor`](Self::factor) with your own limit or callback. It keeps what it found.
    ///
    /// ```
    /// use euclidean_domain::{Effort, Factorize, Integer};
    ///
    /// let hard = ((Integer::ONE << 521) - 1) * ((Integer::ONE << 607) - 1);
    /// let partial = (&hard * 12).factor_with(Effort::with_limit(10_000_000)).unwrap_err();
    /// assert_eq!(partial.factors, [(2.into(), 2), (3.into(), 1)]);
    /// assert_eq!(partial.cofactor, hard);
    /// ```
    ///
    /// # Errors
    /// As [`factor`](Self::factor), or [`Error::Cancelled`], with the factors found until then.
    #[inline]
    fn factor_with(&self, mut effort: Effort<'_>) -> Result<Factorization<Self>, PartialFactorization<Self>> {
        // Under a tight limit the general search runs instead, since it keeps what it found.
        if let Some((word @ 1.., convert)) = self.as_word()
            && effort.require(WORD_EFFORT).is_ok()
        {
            return match factor_word(word, convert, &mut effort) {
                Ok(factors) => Ok(Factorization { unit: self.normalizing_unit(), factors }),
                Err(reason) => Err(PartialFactorization { reason, factors: Vec::new(), cofactor: self.clone() }),
            };
        }
        factor_in_wide_type(self, &mut effort)
    }
}

/// The general search. It stands apart so that the path for words stays short enough to be inlined.
#[inline(never)]
fn factor_in_wide_type<T: Factorize>(
    value: &T,
    effort: &mut Effort<'_>,
) -> Result<Factorization<T>, PartialFactorization<T>> {
    if let Err(reason) = value.check_memory() {
        return Err(PartialFactorization { reason, factors: Vec::new(), cofactor: T::zero() });
    }
    let (factors, rest, status) = T::Widening::widen(value).factored(effort);
    let narrowed = || {
        let factors = factors.into_iter().map(|(prime, exponent)| Ok((T::Widening::narrow(prime)?, exponent)));
        Ok((factors.collect::<Result<Vec<(T, u32)>, Error>>()?, T::Widening::narrow(rest)?))
    };
    match (narrowed(), status) {
        (Ok((factors, unit)), Ok(())) => Ok(Factorization { unit, factors }),
        (Ok((factors, cofactor)), Err(reason)) => Err(PartialFactorization { reason, factors, cofactor }),
        (Err(_), Err(reason)) | (Err(reason), Ok(())) => {
            Err(PartialFactorization { reason, factors: Vec::new(), cofactor: value.clone() })
        }
    }
}
