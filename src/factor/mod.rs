//! Primes and factorisation in the built-in domains.
//!
//! Each domain only finds the distinct primes of a value. Exponents, order and unit are found here.

mod ecm;
mod frobenius;
mod integer;
mod irreducible;
mod polynomial;
mod primality;
mod quadratic;
mod rho;

use alloc::vec::Vec;
use core::{cmp::Ordering, fmt};

use crate::domain::{EuclideanDomain, Wide};
use crate::effort::Effort;
use crate::error::Error;
use crate::integer::Integer;
use crate::polynomial::FpPolynomial;
use crate::quadratic::{Coordinate, Eisenstein, Gaussian, Point};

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
    /// The part that is not factored, with the unit.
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

/// What factoring and logarithms need to know about the primes of a wide type.
pub trait Primes: EuclideanDomain {
    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error>;

    /// Appends canonical primes, among them every prime of the nonzero `self`. An error keeps those found.
    fn find_primes(&self, primes: &mut Vec<Self>, effort: &mut Effort<'_>) -> Result<(), Error>;

    /// The order of [`Factorization::factors`].
    fn compare_primes(&self, other: &Self) -> Ordering;

    /// The characteristic p and the size of the field modulo the prime `self`.
    fn residue_field(&self) -> (Integer, Integer);

    /// The integer below p that is congruent to `value` modulo the prime `self`, if there is one.
    fn as_integer(&self, value: &Self) -> Option<Integer>;

    /// A word that equal remainders share, and different ones almost never.
    fn fingerprint(&self) -> u64;

    /// The cost of a multiplication modulo `self`, in units of effort.
    fn mod_mul_cost(&self) -> u64;
}

/// Seals [`Factorize`], and names the type that does the work.
pub trait BuiltIn: Sized {
    #[doc(hidden)]
    type Wide: Wide<Self> + Primes;
}

macro_rules! built_in {
    ($($Type:ty => $Wide:ty),*) => {$(
        impl BuiltIn for $Type {
            type Wide = $Wide;
        }

        impl Factorize for $Type {}
    )*};
}

built_in!(i8 => Integer, i16 => Integer, i32 => Integer, i64 => Integer, i128 => Integer, isize => Integer);
built_in!(Integer => Integer, FpPolynomial => FpPolynomial);

impl<T: Coordinate> BuiltIn for Gaussian<T> {
    type Wide = Point<Integer, false>;
}

impl<T: Coordinate> BuiltIn for Eisenstein<T> {
    type Wide = Point<Integer, true>;
}

impl<T: Coordinate> Factorize for Gaussian<T> {}

impl<T: Coordinate> Factorize for Eisenstein<T> {}

/// Primality and factorisation, for every built-in domain. This trait is sealed.
///
/// All results are the same on every run.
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
    fn is_prime(&self) -> bool {
        self.is_prime_with(Effort::unlimited()) == Ok(true)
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
    /// [`Error::GaveUp`] or [`Error::Cancelled`].
    fn is_prime_with(&self, mut effort: Effort<'_>) -> Result<bool, Error> {
        Self::Wide::widen(self).test_prime(&mut effort)
    }

    /// The factorisation into primes, within the default [`Effort`].
    ///
    /// Every integer or norm below 2¹²⁸ factors. Beyond that the cost grows with the second largest
    /// prime, and the default limit reaches one of about 20 digits. A polynomial of degree n takes about
    /// n + √n·log p multiplications modulo itself.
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
    /// [`Error::InvalidArgument`] for zero, [`Error::GaveUp`], or [`Error::Overflow`] if a canonical
    /// prime does not fit.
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
    fn factor_with(&self, mut effort: Effort<'_>) -> Result<Factorization<Self>, PartialFactorization<Self>> {
        let (found, status) = factor_wide(&*Self::Wide::widen(self), &mut effort);
        let narrowed = || {
            let factors = found.factors.into_iter().map(|(prime, exponent)| Ok((prime.narrow()?, exponent)));
            Ok((factors.collect::<Result<Vec<(Self, u32)>, Error>>()?, found.unit.narrow()?))
        };
        match (narrowed(), status) {
            (Ok((factors, unit)), Ok(())) => Ok(Factorization { unit, factors }),
            (Ok((factors, cofactor)), Err(reason)) => Err(PartialFactorization { reason, factors, cofactor }),
            (Err(_), Err(reason)) | (Err(reason), Ok(())) => {
                Err(PartialFactorization { reason, factors: Vec::new(), cofactor: self.clone() })
            }
        }
    }
}

/// The primes that were found. Unless the status is `Ok`, `unit` holds all that is left.
fn factor_wide<W: Primes>(value: &W, effort: &mut Effort<'_>) -> (Factorization<W>, Result<(), Error>) {
    let mut primes = Vec::new();
    let status = if value.is_zero() {
        Err(Error::InvalidArgument("zero has no factorisation"))
    } else {
        value.find_primes(&mut primes, effort)
    };
    primes.sort_by(W::compare_primes);
    let mut unit = value.clone();
    let exponents = primes.into_iter().map(|prime| (divide_out(&mut unit, &prime), prime));
    let factors: Option<Vec<(W, u32)>> = exponents
        .filter(|(exponent, _)| *exponent > 0)
        .map(|(exponent, prime)| Some((prime, exponent.try_into().ok()?)))
        .collect();
    match factors {
        Some(factors) => (Factorization { unit, factors }, status),
        None => (Factorization { unit: value.clone(), factors: Vec::new() }, Err(Error::Overflow)),
    }
}

/// The primes of a nonzero value in a wide type, with their exponents.
pub(crate) fn prime_powers<W: Primes>(value: &W, effort: &mut Effort<'_>) -> Result<Vec<(W, u32)>, Error> {
    let (found, status) = factor_wide(value, effort);
    status.map(|()| found.factors)
}

/// Divides a nonzero `value` by a non-unit as often as it can, in O(log count) divisions. Returns the count.
pub(crate) fn divide_out<W: EuclideanDomain>(value: &mut W, divisor: &W) -> u64 {
    let divide_once = |value: &mut W| {
        let (quotient, remainder) = value.div_rem(divisor);
        remainder.is_zero().then(|| *value = quotient).is_some()
    };
    if !divide_once(value) {
        return 0;
    }
    let squares = divide_out(value, &(divisor.clone() * divisor.clone()));
    1 + 2 * squares + u64::from(divide_once(value))
}
