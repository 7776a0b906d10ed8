//! The operations that factoring needs from polynomials over a finite field. `FpPolynomial` and
//! `Polynomial<Residue<T>>` both provide them, so that each algorithm is written once.

use crate::domain::context::Context;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::number_theory::factor::Primes;
use crate::rings::integer::Integer;

/// A polynomial over a field of q elements. A method that makes a polynomial makes it over the field of `self`.
pub trait OverFiniteField: Primes {
    type Context: Context<Self, Element = Self>;

    /// The degree, and 0 for zero.
    fn degree_or_zero(&self) -> usize;

    /// The characteristic p and the size q of the field.
    fn field_size(&self) -> (Integer, Integer);

    /// Prepares arithmetic modulo `self`, which must have a positive degree.
    fn context(&self) -> Self::Context;

    fn x(&self) -> Self;
    fn random(&self, len: usize, random: &mut Random) -> Self;
    fn formal_derivative(&self) -> Self;

    /// The p-th root of `self`, which must be a polynomial in x^p for the characteristic p.
    fn pth_root(&self, p: usize) -> Self;

    /// The cost of one product of coefficients in `combinations`, in units of effort. It is `None` if composition is
    /// never faster than powering over this field.
    fn term_cost(&self) -> Option<u64>;

    /// Cuts the coefficients of `self` into blocks of `terms.len()`, and gives Σ cᵢ·termᵢ for each block c₀, c₁, ….
    fn combinations(&self, terms: &[Self]) -> impl DoubleEndedIterator<Item = Self>;

    /// The context modulo `self`, paid for with effort.
    fn prepare(&self, effort: &mut Effort<'_>) -> Result<Self::Context, Error> {
        effort.spend(self.mod_mul_cost()).map(|()| self.context())
    }
}
