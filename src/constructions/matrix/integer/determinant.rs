//! The determinant of an integer matrix from its images modulo primes, up to Hadamard's bound.
//!
//! By Cramer's rule, the denominator of the solution of any system divides the determinant, and for a random right side
//! it is almost all of it (Abbott, Bronstein and Mulders). If lifting finds that divisor first, the primes have only
//! the quotient to find, which takes few of them.

use super::cost::{Route, Task};
use super::echelon::{Echelon, Wanted};
use super::{lifting, source::Source};
use crate::constructions::matrix::{Matrix, determinant::by_elimination};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::random::Random;
use crate::modular::images::{Images, Problem, solve};
use crate::modular::word_primes::{SHORT_PRIME_BITS, short_primes};
use crate::rings::integer::Integer;

/// If the bound needs this many primes or fewer, looking for a divisor cannot pay, and its cost is not even estimated.
const FEW_PRIMES: usize = 8;
/// The divisor is the common denominator of this many unknowns.
const UNKNOWNS: usize = 3;
/// Hadamard's bound is above the determinant, so the divisor spares only about this percentage of the primes.
const SPARED_PERCENT: usize = 75;

/// The determinant of a square matrix with at least [`UNKNOWNS`] rows.
pub(super) fn by_route(route: Route, mut matrix: Matrix, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    if route == Route::Bareiss {
        return by_elimination(&mut matrix, effort);
    }
    let source = Source::new(&matrix);
    let bound_bits = source.hadamard_bits(matrix.columns);
    solve(Determinant { source, route, bound_bits, divisor: Integer::ONE }, short_primes(), effort)
}

struct Determinant<'a> {
    source: Source<'a>,
    route: Route,
    /// The determinant has at most this many bits.
    bound_bits: usize,
    /// A known divisor of the determinant. It is zero once the matrix is proven to be singular.
    divisor: Integer,
}

impl Determinant<'_> {
    /// Returns a divisor of the determinant: 1 if looking for one does not pay, and 0 if the matrix is singular.
    /// `is_regular` tells whether the matrix is invertible modulo the first `prime`.
    fn find_divisor(&self, prime: u64, is_regular: bool, effort: &mut Effort<'_>) -> Result<Integer, Error> {
        let (matrix, primes) = (self.source.matrix, self.bound_bits / SHORT_PRIME_BITS);
        let size = matrix.columns;
        if self.route == Route::PrimesOrLifting && primes <= FEW_PRIMES {
            return Ok(Integer::ONE);
        }
        if !is_regular {
            // A short dependency between the columns proves a zero long before the bound does.
            let rank = Echelon::by_images(self.route, matrix, size, Wanted::Rank, effort)?.pivots.len();
            return Ok(if rank < size { Integer::ZERO } else { Integer::ONE });
        }
        let task = Task { primes: primes * SPARED_PERCENT / 100, rank: size, right_sides: 1, results: UNKNOWNS };
        match self.route.settled(matrix, task) {
            Route::Lifting => random_denominator(matrix, prime, effort),
            _ => Ok(Integer::ONE),
        }
    }
}

impl Problem for Determinant<'_> {
    /// The determinant divided by the divisor, modulo the prime.
    type Image = u64;
    type Answer = Integer;

    fn image(&mut self, prime: u64, known: &Images<u64>, effort: &mut Effort<'_>) -> Result<Option<u64>, Error> {
        let size = self.source.matrix.columns;
        let residue = self.source.modulo(prime, size, false, effort)?.determinant(size, prime);
        // The first prime is never skipped below. Lifting runs only if that prime does not divide the determinant, and
        // then it does not divide the divisor either.
        if known.len() == 0 {
            self.divisor = self.find_divisor(prime, residue != 0, effort)?;
        }
        if self.divisor.is_one() || self.divisor.is_zero() {
            return Ok(Some(residue));
        }
        // A prime that divides the divisor tells nothing of the quotient.
        Ok(inverse(self.divisor.rem_word(prime), prime).map(|reciprocal| residue * reciprocal % prime))
    }

    fn conclude(&mut self, images: &Images<u64>, _: &mut Effort<'_>) -> Result<Option<Integer>, Error> {
        if self.divisor.is_zero() {
            return Ok(Some(Integer::ZERO));
        }
        // The modulus has to exceed twice the quotient, whose sign is not known.
        let quotient_bits = self.bound_bits + 1 - self.divisor.bits();
        if images.modulus_bits() <= quotient_bits {
            return Ok(None);
        }
        Ok(Some(images.combiner().combine(images.list.iter().copied()) * &self.divisor))
    }
}

/// The common denominator of the first [`UNKNOWNS`] unknowns of a system with this `matrix` and a right side of small
/// random numbers. The matrix must be invertible modulo the `prime`.
fn random_denominator(matrix: &Matrix, prime: u64, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let mut random = Random::default();
    let system = Matrix::from_fn(matrix.columns, matrix.columns + 1, |row, column| {
        matrix.rows[row].get(column).cloned().unwrap_or_else(|| Integer::from(random.word() as i8 >> 4))
    });
    Ok(lifting::solve(&system, prime, UNKNOWNS, effort)?.0)
}
