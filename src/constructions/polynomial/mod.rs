//! Polynomials in one variable over any field, as dense lists of coefficients.
//!
//! The methods here bind bare constants and widen the coefficients. The arithmetic itself is in `dense` and `gcd`.

mod context;
pub(crate) mod dense;
pub(crate) mod gcd;
mod interpolation;
mod ops;
mod quotient;
mod text;
mod word_prime;

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

pub(crate) use context::Reduced;

use crate::domain::EuclideanDomain;
use crate::domain::composition::compose;
use crate::domain::facts::{has_parameter, is_bare};
use crate::domain::field::Field;
use crate::domain::operands::{CommonRing, bound};
use crate::domain::power::{power, raised};
use crate::domain::references::ValueOrRef;
use crate::domain::widening::widened;
use crate::error::{Error, overflow};

/// `pow` and `compose` refuse a higher degree rather than exhaust the memory.
const MAX_POWER_DEGREE: u128 = 1 << 24;

/// A polynomial over the field `K`: a [`Fraction`](crate::Fraction), a [`Residue`](crate::Residue)
/// modulo a prime, or a [`Field`] of your own.
///
/// `/` and `%` are `div_rem`, the canonical associate is monic, and the norm is the
/// [`degree`](Self::degree). A primitive n beside an operator stands for n·1. Over a prime below 2⁶⁴,
/// [`FpPolynomial`](crate::FpPolynomial) is smaller and faster, and the two convert into each other.
///
/// ```
/// use euclidean_domain::{Fraction, Polynomial, extended_gcd};
///
/// let (a, b): (Polynomial<Fraction>, _) = ("x^2 + 1".parse()?, "x + 2".parse()?);
/// assert_eq!(extended_gcd(&a, &b).t.to_string(), "-1/5*x + 2/5");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Operators panic on a zero divisor, and where those of `K` do.
#[derive(Clone)]
pub struct Polynomial<K> {
    /// The coefficients run from x⁰ upward, and the last is not zero.
    coefficients: Vec<K>,
    /// The zero of the field. Over residues it remembers the modulus, even when there are no coefficients.
    zero: K,
}

impl<K: Field> Polynomial<K> {
    /// The polynomial with these coefficients, from x⁰ upward. Linear time.
    ///
    /// ```
    /// use euclidean_domain::{Modulus, Polynomial};
    ///
    /// let modulus = Modulus::new(7)?;
    /// assert_eq!(Polynomial::new([5, -4, 1, 7].map(|c| modulus.residue(c))).to_string(), "x^2 + 3x + 5");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn new(coefficients: impl IntoIterator<Item = K>) -> Self {
        let coefficients: Vec<K> = coefficients.into_iter().collect();
        let zero = CommonRing::unchecked(&coefficients).bind(&K::zero()).into_owned();
        Self { coefficients: Vec::new(), zero }.like(coefficients)
    }

    /// The polynomial x.
    pub fn x() -> Self {
        Self::new([K::zero(), K::one()])
    }

    /// Builds a polynomial over the field of `self`. It binds bare coefficients to that field, and drops leading zeros.
    pub(crate) fn like(&self, mut coefficients: Vec<K>) -> Self {
        if !is_bare(&self.zero) {
            coefficients
                .iter_mut()
                .filter(|value| is_bare(*value))
                .for_each(|value| *value = self.zero.clone() + value.clone());
        }
        dense::trim(&mut coefficients);
        Self { coefficients, zero: self.zero.clone() }
    }

    /// The degree, or `None` for zero. O(1).
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The coefficient of x^`degree`, which is zero above the degree.
    pub fn coefficient(&self, degree: usize) -> K {
        self.coefficients.get(degree).unwrap_or(&self.zero).clone()
    }

    /// The coefficient of the highest power of x; zero for zero.
    pub fn leading_coefficient(&self) -> K {
        self.coefficients.last().unwrap_or(&self.zero).clone()
    }

    /// The coefficients from x⁰ up to the degree; none for zero.
    pub fn coefficients(&self) -> &[K] {
        &self.coefficients
    }

    pub(crate) fn into_coefficients(self) -> Vec<K> {
        self.coefficients
    }

    /// The value at `point`, which may be a reference, by Horner's rule.
    ///
    /// ```
    /// use euclidean_domain::{Fraction, Polynomial};
    ///
    /// let f: Polynomial<Fraction<i32>> = "x^2 + 1".parse()?;
    /// assert_eq!(f.evaluate(Fraction::new(1, 2)?), Fraction::new(5, 4)?);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the value does not fit a fixed width.
    pub fn evaluate(&self, point: impl ValueOrRef<K>) -> K {
        fitting(value_at(&self.coefficients, &(point.into_value() + self.zero.clone())))
    }

    /// f(g), where f is `self` and g is `inner`. Costs about log(degree) products of the result's size.
    ///
    /// ```
    /// let x = euclidean_domain::Polynomial::<euclidean_domain::Fraction>::x();
    /// assert_eq!((&x * &x + 1).compose(&(2 * &x - 1)).to_string(), "4x^2 - 4x + 2");
    /// ```
    ///
    /// # Panics
    /// As [`pow`](Self::pow).
    #[must_use]
    #[track_caller]
    pub fn compose(&self, inner: &Self) -> Self {
        assert_degree(self.degree().unwrap_or(0) as u128 * inner.degree().unwrap_or(0) as u128);
        let [outer, inner] = bound([self, inner]);
        let terms = outer.coefficients.iter().map(|coefficient| coefficient.clone().into()).collect();
        fitting(composition(terms, &*inner)) + outer.like(Vec::new())
    }

    /// The formal derivative, in linear time.
    ///
    /// ```
    /// let f: euclidean_domain::Polynomial<euclidean_domain::Fraction> = "x^3/6 + 5".parse()?;
    /// assert_eq!(f.derivative().to_string(), "1/2*x^2");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If a coefficient does not fit a fixed width.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.like(fitting(derivative(&self.coefficients, &self.zero)))
    }

    /// The determinant of Sylvester's matrix. It is 0 if either is zero or they share a factor.
    ///
    /// Takes a quadratic number of operations in `K`, and over Q works in Z or modulo word primes.
    ///
    /// ```
    /// let [f, g]: [euclidean_domain::Polynomial<euclidean_domain::Fraction>; 2] = ["x^2 - 2".parse()?, "2x + 1".parse()?];
    /// assert_eq!(f.resultant(&g).to_string(), "-7");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If it does not fit a fixed width.
    pub fn resultant(&self, other: &Self) -> K {
        let [a, b] = bound([self, other]);
        fitting(resultant(&a.coefficients, &b.coefficients)) + a.zero.clone()
    }

    /// The product of the squared differences of the roots, times the leading coefficient to the power 2n − 2.
    /// It is 0 exactly for a constant or a repeated root. Costs one [`resultant`](Self::resultant).
    ///
    /// ```
    /// let f: euclidean_domain::Polynomial<euclidean_domain::Fraction> = "2x^2 + 3x - 1".parse()?;
    /// assert_eq!(f.discriminant().to_string(), "17");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If it does not fit a fixed width.
    pub fn discriminant(&self) -> K {
        fitting(discriminant(&self.coefficients, &self.zero)) + self.zero.clone()
    }

    /// `self` to a power; 0⁰ is 1. Costs about two multiplications of the result's size.
    ///
    /// # Panics
    /// If the result does not fit a fixed width, or is [too large](crate::conventions#limits).
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        assert_degree(self.degree().unwrap_or(0) as u128 * u128::from(exponent));
        power(self, exponent)
    }
}

#[track_caller]
fn assert_degree(degree: u128) {
    assert!(
        degree <= MAX_POWER_DEGREE,
        "the result would have a degree above 2^24; to reduce as you go, use `mod_pow`"
    );
}

fn composition<T: EuclideanDomain>(terms: Vec<T>, inner: &T) -> Result<T, Error> {
    widened!(|terms: Vec<T>, inner: &'a T| -> Result<T, Error> {
        let terms = terms.into_iter().map(W::into_wide).collect();
        compose(terms, W::widen(inner).into_owned()).map_or(Ok(inner.clone() * T::zero()), W::narrow)
    })
}

#[track_caller]
fn fitting<V>(result: Result<V, Error>) -> V {
    result.unwrap_or_else(|_| overflow("a coefficient"))
}

fn value_at<T: EuclideanDomain>(coefficients: &[T], point: &T) -> Result<T, Error> {
    widened!(|coefficients: &'a [T], point: &'a T| -> Result<T, Error> {
        W::narrow(dense::value_at(&W::widen_all(coefficients), &*W::widen(point)))
    })
}

fn derivative<T: EuclideanDomain>(coefficients: &[T], zero: &T) -> Result<Vec<T>, Error> {
    widened!(|coefficients: &'a [T], zero: &'a T| -> Result<Vec<T>, Error> {
        let mut exponent = W::widen(zero).into_owned();
        let one = exponent.clone() + W::Wide::one();
        let term = |coefficient: &T| {
            exponent = exponent.clone() + one.clone();
            W::narrow(exponent.clone() * W::widen(coefficient).into_owned())
        };
        coefficients.iter().skip(1).map(term).collect()
    })
}

fn resultant<T: EuclideanDomain>(a: &[T], b: &[T]) -> Result<T, Error> {
    widened!(|a: &'a [T], b: &'a [T]| -> Result<T, Error> {
        W::narrow(gcd::resultant(&W::widen_all(a), &W::widen_all(b)))
    })
}

fn discriminant<T: EuclideanDomain>(f: &[T], zero: &T) -> Result<T, Error> {
    widened!(|f: &'a [T], zero: &'a T| -> Result<T, Error> {
        let (f, wide_zero) = (W::widen_all(f), W::widen(zero).into_owned());
        let f_prime = dense::trimmed(derivative(&f, &wide_zero)?);
        let (Some(leading), false) = (f.last(), f_prime.is_empty()) else { return Ok(zero.clone()) };
        // For f of degree n, the discriminant is (−1)^(n(n−1)/2)·Res(f, f′)/lc(f), where f′ counts as having degree
        // n − 1. In characteristic p its degree can be lower, and each missing degree contributes a factor lc(f).
        let scale = raised(leading, (f.len() - 1 - f_prime.len()) as u64) * dense::inverse(leading);
        let value = gcd::resultant(&f, &f_prime) * scale;
        W::narrow(if (f.len() - 1) % 4 >= 2 { wide_zero - value } else { value })
    })
}

/// The constant polynomial.
impl<K: Field> From<K> for Polynomial<K> {
    fn from(constant: K) -> Self {
        Self::new([constant])
    }
}

impl<K: Field> Default for Polynomial<K> {
    fn default() -> Self {
        Self { coefficients: Vec::new(), zero: K::zero() }
    }
}

impl<K: Field> PartialEq for Polynomial<K> {
    fn eq(&self, other: &Self) -> bool {
        let [a, b] = bound([self, other]);
        a.coefficients == b.coefficients && a.zero == b.zero
    }
}

impl<K: Field + Eq> Eq for Polynomial<K> {}

/// Over rational functions of [`FpPolynomial`](crate::FpPolynomial) all values hash alike: key by the coefficients.
impl<K: Field + Hash> Hash for Polynomial<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A constant without a field may be zero in the one it is compared with, so leading terms can vanish.
        if !has_parameter::<K>() {
            self.coefficients.hash(state);
        }
    }
}
