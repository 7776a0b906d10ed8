//! The fields of coefficients: Q, F_p for a prime in a word, and F_p for a larger one.

use std::borrow::Cow;

use euclidean_domain::{
    EuclideanDomain, FpPolynomial, Fraction, Integer, Modulus, Polynomial, PrimeField, Residue, Zero, unsigned,
};
use num_traits::{Pow, ToPrimitive};

use super::Ring;
use super::polynomials::{Polynomials, Term};

/// The prime modulo which a division over Q is tried first.
const TRIAL_PRIME: u64 = (1 << 61) - 1;

/// A field of coefficients, and the library's polynomials over it.
pub trait Scalars {
    type Scalar: Clone + Zero;
    type Dense: EuclideanDomain + Pow<u32, Output = Self::Dense>;

    const IS_RATIONAL: bool = false;

    fn number(&self, value: Integer) -> Self::Scalar;
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn multiply(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn inverse(&self, nonzero: &Self::Scalar) -> Self::Scalar;
    /// Raises a nonzero scalar whose `growth` is 0 to an exponent that is not negative. Over Q that scalar is ±1.
    fn power(&self, scalar: &Self::Scalar, exponent: &Integer) -> Self::Scalar;
    fn polynomial(&self, coefficients: Vec<Self::Scalar>) -> Self::Dense;
    fn coefficients<'a>(&self, polynomial: &'a Self::Dense) -> Cow<'a, [Self::Scalar]>;

    /// The number of bits by which a power of the scalar grows when its exponent grows by 1. It is 0 in a finite field.
    fn growth(&self, _scalar: &Self::Scalar) -> f64 {
        0.0
    }

    /// The bytes that a coefficient takes while a dense polynomial is built.
    fn dense_bytes(&self) -> usize {
        size_of::<Self::Scalar>()
    }

    /// The bytes that the digits of a coefficient take, if it is longer than a word. Over Q they are left out, since
    /// the limit on the bits of all coefficients keeps them small beside the rest.
    fn digit_bytes(&self) -> usize {
        0
    }

    /// A quick test before a division. It returns false only if `b` certainly does not divide `a`.
    fn may_divide(&self, _a: &[Term<Self::Scalar>], _b: &[Term<Self::Scalar>]) -> bool {
        true
    }
}

pub struct Rationals;

impl Scalars for Rationals {
    type Scalar = Fraction;
    type Dense = Polynomial<Fraction>;

    const IS_RATIONAL: bool = true;

    fn number(&self, value: Integer) -> Fraction {
        value.into()
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a + b
    }

    fn multiply(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a * b
    }

    fn inverse(&self, nonzero: &Fraction) -> Fraction {
        nonzero.normalizing_unit()
    }

    fn power(&self, scalar: &Fraction, exponent: &Integer) -> Fraction {
        if exponent.is_odd() { scalar.clone() } else { Integer::ONE.into() }
    }

    fn polynomial(&self, coefficients: Vec<Fraction>) -> Self::Dense {
        Polynomial::new(coefficients)
    }

    fn coefficients<'a>(&self, polynomial: &'a Self::Dense) -> Cow<'a, [Fraction]> {
        polynomial.coefficients().into()
    }

    fn growth(&self, scalar: &Fraction) -> f64 {
        let height = scalar.numerator().abs().max(scalar.denominator().clone());
        let dropped = height.bits().saturating_sub(64);
        dropped as f64 + (height >> dropped).to_f64().map_or(f64::INFINITY, f64::log2)
    }

    /// An inexact quotient, as of xⁿ − 1 by x − 2, can have n² bits. By Gauss's lemma an exact division stays
    /// exact modulo a prime that divides no denominator and leaves the divisor nonzero, and there nothing grows.
    fn may_divide(&self, a: &[Term<Fraction>], b: &[Term<Fraction>]) -> bool {
        let field = PrimeField::new(TRIAL_PRIME).expect("it is a prime");
        let image = |terms: &[Term<Fraction>]| {
            let mut image = Vec::new();
            for (degree, scalar) in terms {
                let [above, below] = [scalar.numerator(), scalar.denominator()].map(|part| field.number(part.clone()));
                if below == 0 {
                    return None;
                } else if above != 0 {
                    image.push((*degree, field.multiply(&above, &field.inverse(&below))));
                }
            }
            Some(image)
        };
        let (Some(a), Some(b)) = (image(a), image(b)) else { return true };
        b.is_empty() || !matches!(Polynomials { scalars: field, variable: 'x' }.divide(a, b), Ok(None))
    }
}

impl Scalars for PrimeField {
    type Scalar = u64;
    type Dense = FpPolynomial;

    fn number(&self, value: Integer) -> u64 {
        u64::try_from(value.div_rem(&self.prime().into()).1).expect("a remainder is natural and below the prime")
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        ((u128::from(*a) + u128::from(*b)) % u128::from(self.prime())) as u64
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(self.prime())) as u64
    }

    fn inverse(&self, nonzero: &u64) -> u64 {
        self.power(nonzero, &(self.prime() - 2).into())
    }

    fn power(&self, scalar: &u64, exponent: &Integer) -> u64 {
        let exponent = u64::try_from(exponent % (self.prime() - 1)).expect("the exponent is natural");
        unsigned::mod_pow(*scalar, exponent, self.prime()).expect("a prime is not zero")
    }

    fn polynomial(&self, coefficients: Vec<u64>) -> FpPolynomial {
        PrimeField::polynomial(self, coefficients)
    }

    fn coefficients<'a>(&self, polynomial: &'a FpPolynomial) -> Cow<'a, [u64]> {
        polynomial.coefficients().into()
    }

    /// The library stores a copy in its own form.
    fn dense_bytes(&self) -> usize {
        2 * size_of::<u64>()
    }
}

impl Scalars for Modulus<Integer> {
    type Scalar = Residue<Integer>;
    type Dense = Polynomial<Residue<Integer>>;

    fn number(&self, value: Integer) -> Self::Scalar {
        self.residue(value)
    }

    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        a + b
    }

    fn multiply(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
        a * b
    }

    fn inverse(&self, nonzero: &Self::Scalar) -> Self::Scalar {
        nonzero.normalizing_unit()
    }

    fn power(&self, scalar: &Self::Scalar, exponent: &Integer) -> Self::Scalar {
        scalar.pow(exponent).expect("the exponent is natural")
    }

    fn polynomial(&self, coefficients: Vec<Self::Scalar>) -> Self::Dense {
        Polynomial::new(coefficients)
    }

    fn coefficients<'a>(&self, polynomial: &'a Self::Dense) -> Cow<'a, [Self::Scalar]> {
        polynomial.coefficients().into()
    }

    fn digit_bytes(&self) -> usize {
        self.value().bits().div_ceil(8)
    }
}
