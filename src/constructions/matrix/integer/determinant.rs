//! The determinant from its images modulo primes, up to Hadamard's bound.
//!
//! The denominator of a solution divides it, and for a random right side is almost all of it (Abbott, Bronstein and
//! Mulders). Then few primes are left to do.

use alloc::vec::Vec;

use super::echelon::{Echelon, Wanted};
use super::primes::{PRIME_BITS, Prime, primes, product_bits};
use super::{cost::Sizes, lifting, source::Source};
use crate::constructions::matrix::Matrix;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::random::Random;
use crate::modular::word_primes::Combiner;
use crate::rings::integer::Integer;

/// Lifting never pays for fewer primes, so its cost is not even estimated.
const FEW_PRIMES: usize = 8;
/// The denominators of this many unknowns are taken.
const UNKNOWNS: usize = 3;

pub(super) fn of(matrix: &Matrix, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let (size, source, mut divisor) = (matrix.columns, Source::new(matrix), Integer::ONE);
    let (bits, mut moduli, mut residues) = (source.hadamard_bits(size), Vec::new(), Vec::new());
    for (index, prime) in primes().enumerate() {
        let image = source.modulo(prime, size, false, effort)?;
        let (is_regular, needed) = (image.pivots.len() == size, bits / PRIME_BITS);
        if index == 0 && needed > FEW_PRIMES {
            // A short dependency proves a zero at once.
            if !is_regular && Echelon::of(matrix, size, Wanted::Rank, effort)?.pivots.len() < size {
                return Ok(Integer::ZERO);
            } else if is_regular && Sizes::of(matrix).favour_lifting(needed * 3 / 4, size, 1, UNKNOWNS) {
                divisor = random_denominator(matrix, prime, effort)?;
            }
        }
        let factor = if divisor.is_one() { Some(1) } else { inverse(divisor.rem_word(prime.value), prime.value) };
        let Some(factor) = factor else { continue };
        moduli.push(prime.value);
        residues.push(factor * image.determinant(size, prime.value));
        if product_bits(moduli.len(), prime) + divisor.bits() > bits + 1 {
            return Ok(Combiner::new(&moduli).combine(residues) * divisor);
        }
    }
    Err(Error::GaveUp)
}

fn random_denominator(matrix: &Matrix, prime: Prime, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    let mut random = Random::default();
    let system = Matrix::from_fn(matrix.columns, matrix.columns + 1, |row, column| {
        matrix.rows[row].get(column).cloned().unwrap_or_else(|| Integer::from(random.word() as i8 >> 4))
    });
    Ok(lifting::solve(&system, prime, UNKNOWNS, effort)?.0)
}
