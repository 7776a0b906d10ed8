//! The gcd over a number field Q\[y\]/m, from its images modulo word primes by rational reconstruction (Encarnación).
//!
//! A polynomial is a list of coefficients, each a polynomial in y. An image never has too low a degree, since
//! the rank of Sylvester's map can only drop modulo a prime. So a common divisor of that degree is the gcd.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use super::parts::{cleared, cleared_fully};
use crate::constructions::fraction::{Fraction, reconstruct_fraction};
use crate::constructions::polynomial::{Polynomial, dense::trim};
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::images::{Images, Problem, solve};
use crate::modular::{mod_inverse, word_primes::word_primes};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer_polynomial::IntegerPolynomial;

/// With fewer steps than this, Euclid's loop over the number field ends before its coefficients have grown.
pub(super) const LEAST_STEPS: usize = 3;

/// A polynomial in x, each of whose coefficients is the list of coefficients of a polynomial in y.
type Nested<T> = Vec<Vec<T>>;

/// Returns the monic gcd, or `None` to leave it to Euclid's loop over the number field. That happens if the loop takes
/// few steps, or if modulo some prime the degree of m drops or a leading coefficient has no inverse.
pub(super) fn gcd(a: Nested<Fraction>, b: Nested<Fraction>, modulus: Vec<Fraction>) -> Option<Nested<Fraction>> {
    let problem = Gcd {
        integral_operands: [integral(&a), integral(&b)],
        integral_modulus: cleared_fully(&modulus).numerator,
        operands: [a, b],
        modulus: Polynomial::new(modulus),
    };
    solve(problem, word_primes(), &mut Effort::unlimited()).ok()
}

/// A constant multiple of `f` without denominators.
fn integral(f: &[Vec<Fraction>]) -> Vec<IntegerPolynomial> {
    let (integers, _) = cleared(&f.concat(), u64::MAX).expect("there is no limit");
    let mut integers = integers.into_iter();
    f.iter().map(|coefficient| IntegerPolynomial::new(integers.by_ref().take(coefficient.len()).collect())).collect()
}

struct Gcd {
    operands: [Nested<Fraction>; 2],
    modulus: Polynomial<Fraction>,
    integral_operands: [Vec<IntegerPolynomial>; 2],
    integral_modulus: IntegerPolynomial,
}

impl Problem for Gcd {
    type Image = Nested<u64>;
    type Answer = Nested<Fraction>;

    /// In the cases in which [`gcd`] declines, this returns [`Error::GaveUp`], which ends the whole computation.
    fn image(&mut self, prime: u64, _: &Images<Self::Image>, _: &mut Effort<'_>) -> Result<Option<Self::Image>, Error> {
        let field = PrimeField::of_known(prime);
        let modulus = self.integral_modulus.image(field);
        if modulus.degree() != Some(self.integral_modulus.degree()) {
            return Err(Error::GaveUp);
        }
        let [a, b] = self.integral_operands.each_ref().map(|f| Vec::from_iter(f.iter().map(|part| part.image(field))));
        let shorter_len = a.len().min(b.len());
        // The images keep their leading zeros. So this fails unless b keeps its degree, which the bound on the degree
        // of an image needs.
        let common = forward(a, b, &modulus).ok_or(Error::GaveUp)?;
        if common.len() + LEAST_STEPS > shorter_len {
            return Err(Error::GaveUp);
        }
        Ok(Some(common.iter().map(FpPolynomial::coefficients).collect()))
    }

    fn compare_luck(&self, new: &Self::Image, known: &Self::Image) -> Ordering {
        known.len().cmp(&new.len())
    }

    fn conclude(&mut self, images: &Images<Self::Image>, _: &mut Effort<'_>) -> Result<Option<Self::Answer>, Error> {
        if !images.is_time_for_trial() {
            return Ok(None);
        }
        let candidate = reconstructed(images, self.integral_modulus.degree());
        Ok(candidate.filter(|gcd| gcd.len() == 1 || self.operands.iter().all(|f| divides(gcd, f, &self.modulus))))
    }
}

/// Replaces `a` by its remainder by a `monic` polynomial, where the coefficients are polynomials modulo `modulus`.
/// A coefficient is reduced only once it is final.
fn reduce<E: EuclideanDomain>(a: &mut Vec<E>, monic: &[E], modulus: &E) {
    while a.len() >= monic.len() {
        let shift = a.len() - monic.len();
        let factor = a.pop().expect("the divisor is not zero").div_rem(modulus).1;
        subtract_multiple(&mut a[shift..], &factor, monic);
    }
    a.iter_mut().for_each(|value| *value = value.div_rem(modulus).1);
    trim(a);
}

/// The monic gcd by Euclid's loop, or `None` if a leading coefficient has no inverse.
fn forward(mut a: Vec<FpPolynomial>, mut b: Vec<FpPolynomial>, modulus: &FpPolynomial) -> Option<Vec<FpPolynomial>> {
    while let Some(leading) = b.last() {
        let inverse = mod_inverse(leading, modulus).ok()?;
        let monic: Vec<FpPolynomial> = b.into_iter().map(|value| value * &inverse % modulus).collect();
        reduce(&mut a, &monic, modulus);
        b = mem::replace(&mut a, monic);
    }
    Some(a)
}

/// The polynomial with these `images` and the shortest fractions, over a number field of this degree.
fn reconstructed(images: &Images<Nested<u64>>, field_degree: usize) -> Option<Nested<Fraction>> {
    let combiner = images.combiner();
    let fraction = |x_degree: usize, y_degree: usize| {
        let residues = images.list.iter().map(|image| image[x_degree].get(y_degree).copied().unwrap_or(0));
        reconstruct_fraction(&combiner.combine(residues), combiner.modulus()).ok()
    };
    let coefficient = |x_degree| (0..field_degree).map(|y_degree| fraction(x_degree, y_degree)).collect();
    (0..images.list[0].len()).map(coefficient).collect()
}

fn divides(monic: &[Vec<Fraction>], multiple: &[Vec<Fraction>], modulus: &Polynomial<Fraction>) -> bool {
    let [monic, mut rest] = [monic, multiple].map(|f| Vec::from_iter(f.iter().cloned().map(Polynomial::new)));
    reduce(&mut rest, &monic, modulus);
    rest.is_empty()
}
