//! The field of fractions of any domain. A fraction is kept in lowest terms, with a canonical denominator.

mod continued;
mod float;
mod in_words;
mod num;
mod on_limbs;
mod ops;
mod order;
mod over_integers;
pub(crate) mod polynomials;
mod rational;
mod reconstruct;
pub(crate) mod rounding;
mod text;

use core::hash::{Hash, Hasher};

pub use reconstruct::{reconstruct_fraction, reconstruct_fraction_within};

use crate::domain::facts::{check_divisor, is_bare};
use crate::domain::operands::{Divides, admit, bare_gcd, bound, check_bare_gcd};
use crate::domain::power::power;
use crate::domain::widening::{Widening, formula};
use crate::domain::{EuclideanDomain, exact_quotient};
use crate::error::{Error, overflow};
use crate::gcd::gcd;
use crate::rings::integer::Integer;

const ZERO_DENOMINATOR: Error = Error::InvalidArgument("the denominator is zero");

/// A fraction in lowest terms, with a canonical denominator.
///
/// Over [`Integer`] these are the rational numbers, over `Gaussian` the field Q(i), and over
/// polynomials the rational functions. They have `+`, `-`, `*` and `/`, each for the cost of a gcd or two.
/// The right side may be a `T`, and over [`Integer`] any primitive. Over Z they are a number of num-traits, with `%`.
///
/// ```
/// use euclidean_domain::{Fraction, Gaussian};
///
/// let (a, b): (Fraction, Fraction) = ("-6/8".parse()?, "1/12".parse()?);
/// assert_eq!((a + b).to_string(), "-2/3");
/// assert_eq!(Fraction::new(Gaussian::new(2, 2), Gaussian::from(3))?.to_string(), "(2+2i)/3");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Operators panic on a zero divisor, and if the result does not fit a fixed-width `T`.
#[derive(Clone, Copy)]
pub struct Fraction<T = Integer> {
    numerator: T,
    denominator: T,
}

impl<T> Fraction<T> {
    /// The numerator, which carries the sign or unit.
    #[doc(alias = "numer")]
    pub const fn numerator(&self) -> &T {
        &self.numerator
    }

    /// The denominator, which is canonical and has no factor in common with the numerator.
    #[doc(alias = "denom")]
    pub const fn denominator(&self) -> &T {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (T, T) {
        (self.numerator, self.denominator)
    }
}

impl<T: EuclideanDomain> Fraction<T> {
    /// `numerator/denominator` in lowest terms, for the cost of one gcd.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::Fraction::new(6, -8)?.into_parts(), (-3, 4));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the denominator is zero or a polynomial modulo a composite, or
    /// [`Error::Overflow`].
    pub fn new(numerator: T, denominator: T) -> Result<Self, Error> {
        let ([numerator, denominator], []) = &admit(Divides::ByRemainders, [&numerator, &denominator], [])?;
        if denominator.is_zero() {
            return Err(ZERO_DENOMINATOR);
        }
        check_bare_gcd::<T>(numerator, denominator)?;
        Self::cancelled(numerator, denominator)
    }

    /// Reduces a fraction to lowest terms. The caller has checked that both parts lie in one ring, and that the
    /// denominator is not zero.
    #[inline]
    fn cancelled(numerator: &T, denominator: &T) -> Result<Self, Error> {
        formula!(|numerator, denominator| -> Result<Fraction<T>, Error> {
            let common = common_factor(numerator, denominator);
            Fraction::of_coprime(exact_quotient(numerator, &common), exact_quotient(denominator, &common))
                .narrow::<T, W>()
        })
    }

    /// The fraction whose product with `self` is 1. Costs no gcd.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::Fraction::new(-3, 4)?.inverse()?.into_parts(), (-4, 3));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for zero, and otherwise as [`new`](Self::new).
    #[doc(alias = "recip")]
    pub fn inverse(&self) -> Result<Self, Error> {
        if self.numerator.is_zero() {
            return Err(Error::NotInvertible);
        }
        check_divisor(&self.numerator)?;
        Self::new_coprime(&self.denominator, &self.numerator)
    }

    /// `self` to a power; 0⁰ is 1. Costs two powers and no gcd.
    ///
    /// # Panics
    /// If the result does not fit a fixed-width `T`, or is [too large](crate::conventions#limits).
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        let (numerator, denominator) = (power(&self.numerator, exponent), power(&self.denominator, exponent));
        Self::new_coprime(&numerator, &denominator).unwrap_or_else(|_| overflow("the power"))
    }

    /// Calls [`of_coprime`](Self::of_coprime) in the wide type, since making the denominator canonical can overflow.
    fn new_coprime(numerator: &T, denominator: &T) -> Result<Self, Error> {
        formula!(|numerator, denominator| -> Result<Fraction<T>, Error> {
            Fraction::of_coprime(numerator.clone(), denominator.clone()).narrow::<T, W>()
        })
    }

    /// Builds a fraction from coprime parts, by making the denominator canonical. `T` must be a wide type.
    #[inline]
    pub(crate) fn of_coprime(numerator: T, denominator: T) -> Self {
        let unit = denominator.normalizing_unit();
        if !unit.is_one() {
            Self { numerator: unit.clone() * numerator, denominator: unit * denominator }
        } else if const { !T::FACTS.is_built_in } && !denominator.is_one() && denominator.is_unit() {
            // A user's ring may have no canonical associates, but a denominator that is a unit can still be made 1.
            exact_quotient(&numerator, &denominator).into()
        } else {
            Self { numerator, denominator }
        }
    }

    #[inline]
    fn narrow<N, W: Widening<N, Wide = T>>(self) -> Result<Fraction<N>, Error> {
        Ok(Fraction { numerator: W::narrow(self.numerator)?, denominator: W::narrow(self.denominator)? })
    }

    fn is_bare(&self) -> bool {
        is_bare(&self.denominator)
    }
}

/// Returns the gcd, in a wide type. It tests for an operand 1 first, which is common: every whole number has that
/// denominator.
#[inline]
fn common_factor<W: EuclideanDomain>(a: &W, b: &W) -> W {
    if let Some(one) = [a, b].into_iter().find(|part| part.is_one()) {
        return one.clone();
    }
    match bare_gcd(a, b) {
        Ok(common) => common.unwrap_or_else(|| gcd(a, b)),
        // What cancels depends on a field that is not known yet. It is cancelled when the fraction meets one.
        Err(_) => W::one(),
    }
}

impl<T: EuclideanDomain> From<T> for Fraction<T> {
    fn from(value: T) -> Self {
        let denominator = bound([&value, &T::one()])[1].clone().into_owned();
        Self { numerator: value, denominator }
    }
}

impl<T: EuclideanDomain> Default for Fraction<T> {
    fn default() -> Self {
        T::zero().into()
    }
}

impl<T: EuclideanDomain> PartialEq for Fraction<T> {
    fn eq(&self, other: &Self) -> bool {
        // Only where the denominators are known to be canonical do equal fractions have equal parts.
        let is_unique = const { T::FACTS.is_built_in } && !self.is_bare() && !other.is_bare();
        (self.numerator == other.numerator && self.denominator == other.denominator)
            || (!is_unique
                && self.numerator.clone() * other.denominator.clone()
                    == other.numerator.clone() * self.denominator.clone())
    }
}

impl<T: EuclideanDomain + Eq> Eq for Fraction<T> {}

/// Over a ring of your own all fractions hash alike, since equal ones may have different parts.
impl<T: EuclideanDomain + Hash> Hash for Fraction<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if const { T::FACTS.is_built_in } {
            (&self.numerator, &self.denominator).hash(state);
        }
    }
}
