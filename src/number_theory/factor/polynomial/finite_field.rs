//! What the stages need from polynomials over a finite field, for both types of them.

use crate::domain::context::Context;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::number_theory::factor::Primes;
use crate::rings::integer::Integer;

/// Methods that make a polynomial make it over the field of `self`.
pub trait OverFiniteField: Primes {
    type Context: Context<Self, Element = Self>;

    /// The degree, and 0 for zero.
    fn height(&self) -> usize;

    /// The characteristic p and the size q of the field.
    fn field_size(&self) -> (Integer, Integer);

    /// For a positive degree.
    fn context(&self) -> Self::Context;

    fn x(&self) -> Self;
    fn random(&self, len: usize, random: &mut Random) -> Self;
    fn slope(&self) -> Self;

    /// For a polynomial in x^p.
    fn pth_root(&self, p: usize) -> Self;

    /// The cost of one term of `combinations`, in units of effort, or `None` if they never pay.
    fn term_cost(&self) -> Option<u64>;

    /// For each block of as many coefficients as there are `terms`, the sum of their products with those.
    fn combinations(&self, terms: &[Self]) -> impl DoubleEndedIterator<Item = Self>;

    /// The context modulo `self`, paid for with effort.
    fn prepare(&self, effort: &mut Effort<'_>) -> Result<Self::Context, Error> {
        effort.spend(self.mod_mul_cost()).map(|()| self.context())
    }
}
