//! The characteristic and the minimal polynomial of an integer matrix A, by the multimodular method.
//!
//! The characteristic polynomial is right modulo every prime, and Hadamard's bound tells how many primes it takes.
//!
//! For the minimal polynomial, the image is the *order* of a random vector v modulo the prime: the monic f of least
//! degree with v·f(A) = 0. Its degree is never above that of the minimal polynomial, and if the degrees are equal, the
//! image is right. So a monic polynomial of that degree is proven once it is seen to vanish at A.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::source::Source;
use crate::constructions::matrix::{Matrix, product::product, spectrum};
use crate::domain::widening::Same;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::matrix::Krylov;
use crate::machine::random::Random;
use crate::modular::images::{Images, Problem, solve};
use crate::modular::word_primes::primes_below;
use crate::rings::integer::{Integer, packing::most_bits};

/// The length of the primes. Much of the time for an image does not depend on it, so they are a little longer than
/// those for an elimination.
const PRIME_BITS: u32 = 30;
/// With fewer rows, the algorithms for any domain are faster than the primes.
const MIN_SIZE: usize = 8;
/// The algorithms for any domain are also faster if a matrix of n rows has an entry of more than n⁴ times this many
/// bits. Long products take subquadratic time, and reducing modulo many primes does not.
const LONG_ENTRY_BITS: usize = 4;
/// A candidate is tested only if its coefficients are this many bits shorter than the modulus, which rarely happens by
/// chance.
const SPARE_BITS: usize = 12;
/// Testing a candidate costs more than a few primes. So where Hadamard's bound would end the search too, a test is made
/// only while that bound has more than this many times the bits of the modulus.
const MIN_SAVING: usize = 8;

pub(crate) fn characteristic(matrix: &Matrix, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    if !suits_primes(matrix) {
        return spectrum::berkowitz(matrix, effort);
    }
    by_primes(matrix, None, effort)
}

pub(crate) fn minimal(matrix: &Matrix, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    if !suits_primes(matrix) {
        return spectrum::minimal(matrix, effort);
    }
    by_primes(matrix, Some(Random::default()), effort)
}

fn suits_primes(matrix: &Matrix) -> bool {
    let longest = matrix.columns.saturating_pow(4).saturating_mul(LONG_ENTRY_BITS);
    matrix.columns >= MIN_SIZE && matrix.rows().all(|row| most_bits(row) <= longest)
}

fn by_primes(matrix: &Matrix, vectors: Option<Random>, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    let source = Source::new(matrix);
    let bound_bits = source.coefficient_bits();
    solve(Spectrum { source, bound_bits, vectors }, primes_below(PRIME_BITS), effort)
}

/// The state of the search for either polynomial, to which [`solve`] hands one prime after another.
struct Spectrum<'a> {
    source: Source<'a>,
    /// The coefficients of the characteristic polynomial have at most this many bits.
    bound_bits: usize,
    /// The source of random vectors, if the minimal polynomial is wanted.
    vectors: Option<Random>,
}

impl Spectrum<'_> {
    /// Whether f(A) = 0 for a monic f of positive degree.
    ///
    /// It is enough that v·f(A) = 0 for some unit vectors v whose Krylov sequences span the space. If they span it
    /// modulo the `prime`, they also do over Q.
    fn is_root_of(&self, f: &[Integer], prime: u64, effort: &mut Effort<'_>) -> Result<bool, Error> {
        let matrix = self.source.matrix;
        let generators =
            Krylov::new(&self.source.charged_residues(prime, effort)?, prime, inverse).generators(effort)?;
        // Horner's rule starts at the second coefficient, since a unit vector times A is a row of A.
        let mut images =
            Matrix::new(generators.iter().map(|&index| matrix.rows[index].clone()).collect(), matrix.columns);
        for (power, coefficient) in f.iter().enumerate().rev().skip(1) {
            images.rows.iter_mut().zip(&generators).for_each(|(row, &index)| row[index] += coefficient);
            if power > 0 {
                images = product(&images, matrix, effort)?;
            }
        }
        Ok(images.entries().all(Integer::is_zero))
    }
}

impl Problem for Spectrum<'_> {
    type Image = Vec<u64>;
    type Answer = Vec<Integer>;

    fn image(&mut self, prime: u64, _: &Images<Vec<u64>>, effort: &mut Effort<'_>) -> Result<Option<Vec<u64>>, Error> {
        let residues = self.source.charged_residues(prime, effort)?;
        let mut krylov = Krylov::new(&residues, prime, inverse);
        match &mut self.vectors {
            // The order of the zero vector is 1, which tells nothing.
            Some(random) => Ok(Some(krylov.random_order(random, effort)?).filter(|order| order.len() > 1)),
            None => krylov.characteristic(effort).map(Some),
        }
    }

    fn compare_luck(&self, new: &Vec<u64>, known: &Vec<u64>) -> Ordering {
        new.len().cmp(&known.len())
    }

    fn conclude(&mut self, images: &Images<Vec<u64>>, effort: &mut Effort<'_>) -> Result<Option<Vec<Integer>>, Error> {
        let (matrix, len, modulus_bits) = (self.source.matrix, images.list[0].len(), images.modulus_bits());
        // An image of full degree shows that the two polynomials are the same.
        let is_characteristic = len > matrix.columns;
        if is_characteristic && images.len() == 1 && matrix.is_triangular() {
            return spectrum::of_triangular::<Integer, Same>(matrix, effort).map(Some);
        }
        let is_bounded = is_characteristic && modulus_bits > self.bound_bits;
        let is_worth_trial =
            !is_characteristic || self.vectors.is_some() && MIN_SAVING * modulus_bits < self.bound_bits;
        if !(is_bounded || is_worth_trial && images.is_time_for_trial()) {
            return Ok(None);
        }
        effort.spend_each(images.len(), 10 * images.len() as u64)?;
        let (combiner, mut candidate) = (images.combiner(), vec![Integer::ZERO; len]);
        for (power, coefficient) in candidate.iter_mut().enumerate() {
            effort.spend_each(images.len(), 20 + images.len() as u64 / 4)?;
            *coefficient = combiner.combine(images.list.iter().map(|image| image[power]));
            if !is_bounded && coefficient.bits() + SPARE_BITS > modulus_bits {
                return Ok(None);
            }
        }
        Ok((is_bounded || self.is_root_of(&candidate, images.primes[0], effort)?).then_some(candidate))
    }
}
