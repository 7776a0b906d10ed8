//! Connects [`FpPolynomial`] to the algorithms that find factors and roots over any finite field.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::finite_field::OverFiniteField;
use super::{find_primes, is_irreducible, linear_factors};
use crate::domain::operands::{UNDECIDED, is_undecided};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::machine::random::Random;
use crate::number_theory::factor::primes::{Factored, Powers, Primes, factor};
use crate::number_theory::factor::smooth::{self, FactorBase};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField, QuotientRing};
use crate::rings::integer::Integer;

impl FpPolynomial {
    /// The distinct roots in ascending order, within the default [`Effort`].
    ///
    /// Takes a few log p products modulo `self`, and as many again for each halving of the roots.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::PrimeField::new(7)?.parse("x^4 - 2x^2")?.roots()?, [0, 3, 4]);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero, or [`Error::GaveUp`].
    pub fn roots(&self) -> Result<Vec<u64>, Error> {
        self.roots_with(Effort::default())
    }

    /// [`roots`](Self::roots) with your own limit or callback.
    ///
    /// # Errors
    /// As [`roots`](Self::roots), or [`Error::Cancelled`].
    pub fn roots_with(&self, mut effort: Effort<'_>) -> Result<Vec<u64>, Error> {
        self.find_roots(&mut effort)
    }

    pub(crate) fn find_roots(&self, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        if is_undecided(self) {
            return Err(UNDECIDED);
        }
        let mut roots: Vec<u64> = linear_factors(self, effort)?.iter().map(|factor| (-factor).coefficient(0)).collect();
        roots.sort_unstable();
        Ok(roots)
    }

    fn known_field(&self) -> PrimeField {
        self.field().expect("only constants have no field")
    }
}

impl OverFiniteField for FpPolynomial {
    type Context = QuotientRing;

    fn degree_or_zero(&self) -> usize {
        self.degree().unwrap_or(0)
    }

    fn field_size(&self) -> (Integer, Integer) {
        [self.known_field().prime(); 2].map(Integer::from).into()
    }

    fn context(&self) -> QuotientRing {
        QuotientRing::new(self)
    }

    fn x(&self) -> Self {
        self.known_field().polynomial([0, 1])
    }

    fn random(&self, len: usize, random: &mut Random) -> Self {
        self.known_field().polynomial((0..len).map(|_| random.word()))
    }

    fn formal_derivative(&self) -> Self {
        self.derivative()
    }

    fn pth_root(&self, p: usize) -> Self {
        self.known_field().of_reduced(self.coefficients().into_iter().step_by(p).collect())
    }

    /// Over F₂ a square is cheaper than any composition.
    fn term_cost(&self) -> Option<u64> {
        (self.known_field().prime() != 2).then_some(1)
    }

    fn combinations(&self, terms: &[Self]) -> impl DoubleEndedIterator<Item = Self> {
        let (field, coefficients) = (self.known_field(), self.coefficients());
        (0..coefficients.len()).step_by(terms.len()).map(move |start| field.combination(&coefficients[start..], terms))
    }
}

impl Primes for FpPolynomial {
    // Restating the generic method here compiles it once, with this crate.
    fn factored(&self, effort: &mut Effort<'_>) -> Factored<Self> {
        factor(self, effort)
    }

    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        is_irreducible(self, effort)
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        find_primes(self, found, effort)
    }

    fn random_residue(&self, random: &mut Random) -> Self {
        self.random(self.degree_or_zero(), random)
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        let from_top = |f: &Self| f.coefficients().into_iter().rev();
        self.degree().cmp(&other.degree()).then_with(|| from_top(self).cmp(from_top(other)))
    }

    fn residue_field(&self) -> (Integer, Integer) {
        let p = Integer::from(self.field().expect("a prime has a field").prime());
        (p.clone(), p.pow(self.degree_or_zero() as u32))
    }

    fn as_integer(&self, value: &Self) -> Option<Integer> {
        let remainder = value % self;
        (remainder.degree_or_zero() == 0).then(|| remainder.coefficient(0).into())
    }

    fn factor_base(&self, most: u64) -> Option<FactorBase<Self>> {
        smooth::of_polynomials(self, most)
    }

    fn words(&self) -> u64 {
        let is_binary = self.field().is_some_and(|field| field.prime() == 2);
        self.degree_or_zero() as u64 / if is_binary { 64 } else { 1 } + 1
    }

    fn mod_mul_cost(&self) -> u64 {
        2 * self.field().map_or(1, |field| QuotientRing::mul_cost(field, self.degree_or_zero()))
            + 10 * self.degree_or_zero() as u64
    }

    /// The recursion reports as it goes, since a gcd of a high degree takes seconds.
    fn gcd_with(&self, other: &Self, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let Some(field) = self.field().or(other.field()) else { return Ok(gcd(self, other)) };
        let [a, b] = self.shrunk_for_gcd(other, &mut |size| effort.spend(QuotientRing::mul_cost(field, size) / 3))?;
        let [long, short] = if a.degree_or_zero() < b.degree_or_zero() { [&b, &a] } else { [&a, &b] };
        effort.spend(200 + long.words() * (2 * short.words() + 10) + 60 * short.degree_or_zero() as u64)?;
        Ok(gcd(&a, &b))
    }
}
