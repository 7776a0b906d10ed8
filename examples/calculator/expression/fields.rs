//! Expressions in Q[x], and in F_p[x] for a prime above a word.

use euclidean_domain::{EuclideanDomain, Field, Fraction, Integer, Modulus, Polynomial, Residue, Zero};
use num_traits::ToPrimitive;

use super::Ring;
use super::numbers::MAX_BITS;
use super::polynomials::{MAX_DEGREE, check_variable};

/// A field of coefficients.
pub trait Scalars {
    type Scalar: Field;

    fn number(&self, value: Integer) -> Self::Scalar;
    /// The bits that each factor of a power adds to a coefficient.
    fn growth(&self, scalar: &Self::Scalar) -> f64;
    /// For a scalar without growth.
    fn power(&self, scalar: &Self::Scalar, exponent: &Integer) -> Self::Scalar;
}

pub struct Rationals;

impl Scalars for Rationals {
    type Scalar = Fraction;

    fn number(&self, value: Integer) -> Fraction {
        value.into()
    }

    fn growth(&self, scalar: &Fraction) -> f64 {
        let height = scalar.numerator().abs().max(scalar.denominator().clone());
        let dropped = height.bits().saturating_sub(64);
        dropped as f64 + (height >> dropped).to_f64().map_or(f64::INFINITY, f64::log2)
    }

    fn power(&self, scalar: &Fraction, exponent: &Integer) -> Fraction {
        scalar.pow(exponent.is_odd().into())
    }
}

impl Scalars for Modulus<Integer> {
    type Scalar = Residue<Integer>;

    fn number(&self, value: Integer) -> Self::Scalar {
        self.residue(value)
    }

    fn growth(&self, _: &Self::Scalar) -> f64 {
        0.0
    }

    fn power(&self, scalar: &Self::Scalar, exponent: &Integer) -> Self::Scalar {
        scalar.pow(exponent).expect("the exponent is natural")
    }
}

/// A polynomial times x to this power, so that a single term takes no room.
type Shifted<K> = (Polynomial<K>, usize);

pub struct OverField<S> {
    pub scalars: S,
    pub variable: char,
}

impl<S: Scalars> OverField<S> {
    pub fn dense(&self, (polynomial, shift): Shifted<S::Scalar>) -> Polynomial<S::Scalar> {
        if shift == 0 || polynomial.is_zero() {
            return polynomial;
        }
        let zeros = std::iter::repeat_n(self.scalars.number(Integer::ZERO), shift);
        Polynomial::new(zeros.chain(polynomial.coefficients().iter().cloned()))
    }

    /// Both, with the lower of their shifts.
    fn aligned(&self, a: Shifted<S::Scalar>, b: Shifted<S::Scalar>) -> ([Polynomial<S::Scalar>; 2], usize) {
        let shift = a.1.min(b.1);
        ([a, b].map(|(polynomial, own)| self.dense((polynomial, own - shift))), shift)
    }
}

impl<S: Scalars> Ring for OverField<S> {
    type Value = Shifted<S::Scalar>;

    /// A degree counts as 8 bits, which puts both limits here.
    const SIZE_LIMIT: f64 = MAX_BITS + 1.0;
    const TOO_LARGE: &str = "a degree above 2^24, or coefficients above 2^27 bits in all,";

    fn number(&self, value: Integer) -> Self::Value {
        (self.scalars.number(value).into(), 0)
    }

    fn letter(&self, letter: char) -> Result<Self::Value, String> {
        check_variable(self.variable, letter).map(|()| (self.number(Integer::ONE).0, 1))
    }

    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        let ([a, b], shift) = self.aligned(a, b);
        (a + b, shift)
    }

    fn multiply(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        (a.0 * b.0, a.1 + b.1)
    }

    fn divide(&self, a: Self::Value, b: Self::Value) -> Option<Self::Value> {
        if let (Some(0), Some(shift)) = (b.0.degree(), a.1.checked_sub(b.1)) {
            return Some((a.0 / b.0, shift));
        }
        let ([a, b], _) = self.aligned(a, b);
        let (quotient, remainder) = a.div_rem(&b);
        remainder.is_zero().then_some((quotient, 0))
    }

    /// The size limit keeps the exponent below 2³².
    fn power(&self, (base, shift): Self::Value, exponent: u64) -> Self::Value {
        (base.pow(exponent as u32), shift * exponent as usize)
    }

    fn size(&self, (polynomial, shift): &Self::Value) -> f64 {
        let Some(degree) = polynomial.degree() else { return f64::NEG_INFINITY };
        let growth = polynomial.coefficients().iter().map(|scalar| self.scalars.growth(scalar)).fold(0.0, f64::max);
        // In a power of a sum over Q, both the number of the coefficients and their bits grow.
        let grows = self.scalars.growth(&self.scalars.number(2.into()));
        let in_all = (degree as f64 * (growth + grows) * MAX_BITS).sqrt();
        (MAX_BITS / MAX_DEGREE as f64 * (degree + shift) as f64).max(growth).max(in_all)
    }

    fn unit_power(&self, (unit, _): Self::Value, exponent: &Integer) -> Self::Value {
        (self.scalars.power(&unit.coefficient(0), exponent).into(), 0)
    }
}
