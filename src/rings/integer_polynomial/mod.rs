//! Z\[x\], the polynomials with integer coefficients.
//!
//! This ring is not Euclidean, so its type is private. It is where the work on Q\[x\] is done: a polynomial over Q is
//! one over Z times a fraction, and by Gauss's lemma the two have the same factors. This file has what takes one pass
//! over the coefficients. Products, divisions, values and shifts have a file each.

mod division;
mod product;
mod shift;
mod value;

use alloc::{borrow::Cow, vec, vec::Vec};
use core::mem;
use core::ops::{Deref, Neg, Sub};

pub(crate) use division::Step;

use super::fp_polynomial::{FpPolynomial, PrimeField};
use super::integer::{Integer, packing::most_bits};
use crate::domain::subtract_multiple;
use crate::gcd::{gcd, word::binary};

/// A polynomial over Z. It can be read as the slice of its coefficients, so `f[k]` belongs to xᵏ, and `f.len()` is one
/// more than the degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct IntegerPolynomial {
    /// From x⁰ upward. The last is never zero, so the zero polynomial has none.
    coefficients: Vec<Integer>,
}

impl IntegerPolynomial {
    pub const ZERO: Self = Self { coefficients: Vec::new() };

    /// The polynomial with these `coefficients`, from x⁰ upward. Leading zeros are dropped.
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.pop_if(|leading| leading.is_zero()).is_some() {}
        Self { coefficients }
    }

    pub fn constant(value: Integer) -> Self {
        Self::new(vec![value])
    }

    pub fn one() -> Self {
        Self::constant(Integer::ONE)
    }

    pub fn into_coefficients(self) -> Vec<Integer> {
        self.coefficients
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree, which here is 0 for every constant, zero included.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    /// The leading coefficient of a nonzero polynomial.
    pub fn leading(&self) -> &Integer {
        &self[self.len() - 1]
    }

    /// The bits of the longest coefficient.
    pub fn most_bits(&self) -> usize {
        most_bits(self)
    }

    /// The memory that the coefficients take, in bytes.
    pub fn bytes(&self) -> usize {
        self.iter().map(|value| size_of::<Integer>() + value.bits() / 8).sum()
    }

    /// Applies `change` to each coefficient.
    pub fn changed(mut self, change: impl FnMut(&mut Integer)) -> Self {
        self.coefficients.iter_mut().for_each(change);
        Self::new(self.coefficients)
    }

    /// Divides every coefficient by `divisor`.
    pub fn divided_by(self, divisor: &Integer) -> Self {
        self.changed(|value| *value = &*value / divisor)
    }

    /// Subtracts `factor` times a polynomial of a lower degree.
    pub fn subtract_multiple(&mut self, factor: &Integer, lower: &Self) {
        debug_assert!(lower.len() < self.len());
        subtract_multiple(&mut self.coefficients, factor, lower);
    }

    /// f(−x).
    pub fn reflected(mut self) -> Self {
        self.coefficients.iter_mut().skip(1).step_by(2).for_each(|value| *value = -mem::take(value));
        self
    }

    pub fn derivative(&self) -> Self {
        Self::new((1..self.len()).map(|degree| &self[degree] * degree).collect())
    }
}

/// The content and the primitive part.
impl IntegerPolynomial {
    /// The gcd of the coefficients, which is not negative.
    fn content(&self) -> Integer {
        // Starting from the shortest coefficient, no gcd is longer than it has to be.
        let shortest = self.iter().filter(|value| !value.is_zero()).min_by_key(|value| value.bits());
        let mut content = shortest.map_or(Integer::ZERO, Integer::abs);
        for value in self.iter() {
            if content.is_one() {
                break;
            }
            content = gcd(value, &content);
        }
        content
    }

    /// The content, and the quotient by it, which keeps the sign of `self`.
    pub fn split_content(self) -> (Integer, Self) {
        let content = self.content();
        let quotient = if content.is_one() { self } else { self.divided_by(&content) };
        (content, quotient)
    }

    /// The quotient by the content, which mostly needs no copy.
    pub fn without_content(&self) -> Cow<'_, Self> {
        let content = self.content();
        if content.is_one() { Cow::Borrowed(self) } else { Cow::Owned(self.clone().divided_by(&content)) }
    }

    /// The constant multiple with coprime coefficients and a positive leading one; zero for zero.
    pub fn primitive_part(self) -> Self {
        let (_, part) = self.split_content();
        if part.last().is_some_and(Integer::is_negative) { -part } else { part }
    }
}

/// Moving the coefficients to other degrees.
impl IntegerPolynomial {
    /// The remainder by x^`len`.
    pub fn truncated(mut self, len: usize) -> Self {
        self.coefficients.truncate(len);
        Self::new(self.coefficients)
    }

    /// The quotient by x^`shift`.
    pub fn shifted_down(&self, shift: usize) -> Self {
        Self { coefficients: self.get(shift..).unwrap_or_default().to_vec() }
    }

    /// `self` + x^`shift`·`high`, where `self` has no term from x^`shift` on.
    pub fn extended(mut self, shift: usize, mut high: Self) -> Self {
        self.coefficients.resize(shift, Integer::ZERO);
        self.coefficients.append(&mut high.coefficients);
        Self::new(self.coefficients)
    }

    /// x^(`len` − 1)·f(1/x), for an f with at most `len` coefficients.
    pub fn reversed(mut self, len: usize) -> Self {
        self.coefficients.resize(len, Integer::ZERO);
        self.coefficients.reverse();
        Self::new(self.coefficients)
    }

    /// The exponent of the highest power of x that divides a nonzero polynomial.
    pub fn order_at_zero(&self) -> usize {
        self.iter().take_while(|value| value.is_zero()).count()
    }

    /// f(x^`power`).
    pub fn inflated(&self, power: usize) -> Self {
        let mut spread = vec![Integer::ZERO; self.degree() * power + 1];
        for (degree, value) in self.iter().enumerate() {
            spread[degree * power] = value.clone();
        }
        Self::new(spread)
    }

    /// The quotient by the highest power of x that divides a nonzero polynomial, and the exponent of that power.
    pub fn split_power_of_x(mut self) -> (Self, usize) {
        let exponent = self.order_at_zero();
        self.coefficients.drain(..exponent);
        (self, exponent)
    }

    /// The g and the largest k with f = g(xᵏ). For a constant, k is 1.
    pub fn deflated(self) -> (Self, usize) {
        let degrees = (1..self.len()).filter(|&degree| !self[degree].is_zero());
        let power = degrees.fold(0, |common, degree| binary::gcd(common, degree as u64)).max(1) as usize;
        let mut kept: Vec<Integer> = self.coefficients.into_iter().step_by(power).collect();
        kept.shrink_to_fit();
        (Self::new(kept), power)
    }
}

/// Images modulo an integer.
impl IntegerPolynomial {
    /// Each coefficient modulo a nonzero word. The last may be zero.
    pub fn residues(&self, modulus: u64) -> Vec<u64> {
        self.iter().map(|value| value.rem_word(modulus)).collect()
    }

    /// The image over a prime `field`.
    pub fn image(&self, field: PrimeField) -> FpPolynomial {
        field.of_reduced(self.residues(field.prime()))
    }

    /// The polynomial with this `image` and coefficients from 0 up to the prime.
    pub fn from_image(image: &FpPolynomial) -> Self {
        Self::new(image.coefficients().into_iter().map(Integer::from).collect())
    }

    /// The congruent polynomial with coefficients from 0 up to a positive `modulus`.
    pub fn reduced(self, modulus: &Integer) -> Self {
        match modulus.magnitude_u64() {
            Some(word) => self.changed(|value| *value = value.rem_word(word).into()),
            None => self.changed(|value| *value = value.rem_euclid(modulus)),
        }
    }
}

impl Deref for IntegerPolynomial {
    type Target = [Integer];

    fn deref(&self) -> &[Integer] {
        &self.coefficients
    }
}

impl Neg for IntegerPolynomial {
    type Output = Self;

    fn neg(self) -> Self {
        self.changed(|value| *value = -mem::take(value))
    }
}

/// The difference takes over the memory of the right side, which is mostly a product that was just made.
impl Sub<IntegerPolynomial> for &IntegerPolynomial {
    type Output = IntegerPolynomial;

    fn sub(self, other: IntegerPolynomial) -> IntegerPolynomial {
        let mut coefficients = other.coefficients;
        coefficients.resize(coefficients.len().max(self.len()), Integer::ZERO);
        for (degree, value) in coefficients.iter_mut().enumerate() {
            *value = self.get(degree).unwrap_or(&Integer::ZERO) - mem::take(value);
        }
        IntegerPolynomial::new(coefficients)
    }
}
