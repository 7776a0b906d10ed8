//! Connects [`Polynomial`] over the residues of a built-in domain to the algorithms that find factors and roots over
//! any finite field. The modulus of the coefficients must be prime.

use alloc::vec::Vec;
use core::{cmp::Ordering, fmt::Debug};

use num_traits::Zero;

use super::finite_field::OverFiniteField;
use super::{find_primes, is_irreducible, linear_factors, roots::HasRoots};
use crate::constructions::polynomial::{Polynomial, Reduced};
use crate::constructions::residue::Residue;
use crate::domain::operands::{NO_FIELD, UNDECIDED, is_undecided};
use crate::domain::references::Seal;
use crate::domain::subtract_multiple;
use crate::domain::widening::{Same, Widening};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::number_theory::factor::primes::{Powers, Primes};
use crate::number_theory::factor::{BuiltIn, Factorize};
use crate::rings::integer::Integer;

impl<T: Factorize + Debug> BuiltIn for Polynomial<Residue<T>> {
    type Wide = Self;
    type Widening = Same;
}

/// Modulo a composite nothing is prime, and `factor` is an [`Error::InvalidArgument`] that says why.
impl<T: Factorize + Debug> Factorize for Polynomial<Residue<T>> {}

fn wide<T: Factorize>(value: &T) -> T::Wide {
    T::Widening::widen(value).into_owned()
}

fn compare<T: Factorize>(a: &Residue<T>, b: &Residue<T>) -> Ordering {
    wide(&a.value()).compare_primes(&wide(&b.value()))
}

impl<T: Factorize + Debug> HasRoots for Residue<T> {
    const SEAL: Seal = Seal;

    fn roots_of(f: &Polynomial<Self>, effort: &mut Effort<'_>) -> Result<Vec<Self>, Error> {
        f.check_field(effort)?;
        let mut roots: Vec<Self> = linear_factors(f, effort)?.iter().map(|factor| -factor.coefficient(0)).collect();
        roots.sort_unstable_by(compare);
        Ok(roots)
    }
}

impl<T: Factorize + Debug> Polynomial<Residue<T>> {
    /// Whether `self` has a positive degree and no factor of lower positive degree. The same as
    /// [`is_prime`](Factorize::is_prime), at the cost of
    /// [`FpPolynomial::is_irreducible`](crate::FpPolynomial::is_irreducible).
    pub fn is_irreducible(&self) -> bool {
        self.is_prime()
    }

    /// The canonical modulus of the coefficients, if they have one. `check_field` tests whether it is prime.
    fn prime(&self) -> Option<T::Wide> {
        self.coefficient(0).modulus().map(|modulus| crate::domain::EuclideanDomain::canonical(&wide(&modulus)))
    }

    fn known_prime(&self) -> T::Wide {
        self.prime().expect("the field was checked")
    }
}

impl<T: Factorize + Debug> OverFiniteField for Polynomial<Residue<T>> {
    type Context = Reduced<Residue<T>>;

    fn degree_or_zero(&self) -> usize {
        self.degree().unwrap_or(0)
    }

    fn field_size(&self) -> (Integer, Integer) {
        self.known_prime().residue_field()
    }

    fn context(&self) -> Self::Context {
        Reduced::new(self)
    }

    fn x(&self) -> Self {
        self.like(Self::x().coefficients().to_vec())
    }

    fn random(&self, len: usize, random: &mut Random) -> Self {
        let (prime, like) = (self.known_prime(), self.coefficient(0));
        // A remainder that does not fit a fixed width is simply not drawn.
        let draws = core::iter::repeat_with(|| T::Widening::narrow(prime.random_residue(random)));
        self.like(draws.flatten().map(|value| like.with_value(&value)).take(len).collect())
    }

    fn formal_derivative(&self) -> Self {
        self.derivative()
    }

    fn pth_root(&self, p: usize) -> Self {
        let exponent = self.field_size().1 / p;
        self.like(
            self.coefficients()
                .iter()
                .step_by(p)
                .map(|value| value.pow(&exponent).expect("the exponent is positive"))
                .collect(),
        )
    }

    fn term_cost(&self) -> Option<u64> {
        Some(Reduced::mul_cost(self, 1) / 40)
    }

    fn combinations(&self, terms: &[Self]) -> impl DoubleEndedIterator<Item = Self> {
        let len = terms.iter().map(|term| term.coefficients().len()).max().unwrap_or(0);
        self.coefficients().chunks(terms.len()).map(move |block| {
            let mut sum = alloc::vec![self.coefficient(usize::MAX); len];
            block
                .iter()
                .zip(terms)
                .for_each(|(factor, term)| subtract_multiple(&mut sum, &-factor, term.coefficients()));
            self.like(sum)
        })
    }
}

impl<T: Factorize + Debug> Primes for Polynomial<Residue<T>> {
    fn check_field(&self, effort: &mut Effort<'_>) -> Result<(), Error> {
        // This must fail at compile time, since `is_prime` would turn an error into the answer false.
        const { assert!(T::FACTS.has_finite_quotients, "polynomials over a number field cannot be factored") };
        match self.prime() {
            Some(prime) if !prime.test_prime(effort)? => Err(NO_FIELD),
            None if is_undecided(self) => Err(UNDECIDED),
            _ => Ok(()),
        }
    }

    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        self.check_field(effort).and_then(|()| is_irreducible(self, effort))
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        self.check_field(effort).and_then(|()| find_primes(self, found, effort))
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        let mut from_top = self.coefficients().iter().zip(other.coefficients()).rev().map(|(a, b)| compare(a, b));
        self.degree().cmp(&other.degree()).then_with(|| from_top.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    }

    fn residue_field(&self) -> (Integer, Integer) {
        let (characteristic, size) = self.field_size();
        (characteristic, size.pow(self.degree_or_zero() as u32))
    }

    fn as_integer(&self, value: &Self) -> Option<Integer> {
        let remainder = value % self;
        (remainder.degree_or_zero() == 0)
            .then(|| self.known_prime().as_integer(&wide(&remainder.coefficient(0).value())))?
    }

    fn random_residue(&self, random: &mut Random) -> Self {
        self.random(self.degree_or_zero(), random)
    }

    fn words(&self) -> u64 {
        (self.degree_or_zero() as u64 + 1) * (size_of::<Residue<T>>() / size_of::<u64>()) as u64
    }

    fn mod_mul_cost(&self) -> u64 {
        if self.is_zero() { 1 } else { Reduced::mul_cost(self, self.degree_or_zero()) }
    }
}
