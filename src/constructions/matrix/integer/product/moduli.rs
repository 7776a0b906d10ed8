//! The product of two integer matrices from its images modulo words: the multimodular method.
//!
//! An integer is its own residue of least magnitude, if the modulus is above twice that magnitude. If the product has
//! short entries, a single word is such a modulus. Otherwise a product of primes is, and the Chinese remainder theorem
//! joins the images. Nothing is divided, so no prime is unlucky.

use alloc::vec::Vec;

use super::Sink;
use crate::constructions::matrix::Matrix;
use crate::constructions::matrix::integer::source::residues;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::WordMatrix;
use crate::modular::images::{Images, Problem, solve};
use crate::modular::word_primes::primes_below;
use crate::rings::integer::{Integer, limbs::WordModulus};

/// The units of effort that the reduction of an entry is charged, beside one for each limb.
const EFFORT_PER_REDUCTION: u64 = 5;
/// The units of effort that each residue is charged when they are joined, beside one for each prime.
const EFFORT_PER_JOINED_RESIDUE: u64 = 20;

/// Multiplies modulo a single word, and hands each row of the product to the `sink`. Its entries must fit `result_bits`
/// bits with their sign, and `result_bits` must be below 64.
pub(super) fn by_one_modulus(
    factors: [&Matrix; 2],
    result_bits: usize,
    sink: Sink<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let modulus = one_modulus(result_bits);
    let image = product_modulo(factors, modulus, 1, effort)?;
    let least_residue = |&word: &u64| {
        let excess = modulus * u64::from(word > modulus / 2);
        Integer::from(word.wrapping_sub(excess) as i64)
    };
    for index in 0..factors[0].row_count() {
        sink(image.row(index).iter().map(least_residue).collect())?;
    }
    Ok(())
}

/// A modulus above 2^`result_bits`. Nothing is divided by, so it need not be prime.
pub(super) fn one_modulus(result_bits: usize) -> u64 {
    u64::MAX >> (u64::BITS as usize - 1 - result_bits)
}

/// Multiplies modulo primes below 2^`prime_bits`, and hands each row of the product to the `sink`. Its entries must fit
/// `result_bits` bits with their sign.
pub(super) fn by_primes(
    factors: [&Matrix; 2],
    result_bits: usize,
    prime_bits: u32,
    sink: Sink<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let entries = factors.iter().flat_map(|factor| factor.entries());
    let most_limbs = entries.map(|entry| entry.limbs().len()).max().unwrap_or(0);
    solve(Product { factors, most_limbs, result_bits, sink }, primes_below(prime_bits), effort)
}

/// A product in progress, to which [`solve`] hands one prime after another.
struct Product<'a, 'b> {
    factors: [&'a Matrix; 2],
    /// The length of the longest entry of the factors.
    most_limbs: usize,
    result_bits: usize,
    sink: Sink<'b>,
}

impl Problem for Product<'_, '_> {
    type Image = WordMatrix;
    /// The rows go to the sink.
    type Answer = ();

    fn image(
        &mut self,
        prime: u64,
        _: &Images<WordMatrix>,
        effort: &mut Effort<'_>,
    ) -> Result<Option<WordMatrix>, Error> {
        product_modulo(self.factors, prime, self.most_limbs, effort).map(Some)
    }

    fn conclude(&mut self, images: &Images<WordMatrix>, effort: &mut Effort<'_>) -> Result<Option<()>, Error> {
        if images.modulus_bits() < self.result_bits {
            return Ok(None);
        }
        let ([left, right], combiner) = (self.factors, images.combiner());
        for index in 0..left.row_count() {
            effort.spend_each(right.columns * images.len(), EFFORT_PER_JOINED_RESIDUE + images.len() as u64)?;
            let rows: Vec<&[u64]> = images.list.iter().map(|image| image.row(index)).collect();
            let entry = |column: usize| combiner.combine(rows.iter().map(|row| row[column]));
            (self.sink)((0..right.columns).map(entry).collect())?;
        }
        Ok(Some(()))
    }
}

/// The product modulo a nonzero word, for factors whose entries have at most `most_limbs` limbs.
fn product_modulo(
    [left, right]: [&Matrix; 2],
    modulus: u64,
    most_limbs: usize,
    effort: &mut Effort<'_>,
) -> Result<WordMatrix, Error> {
    let entries = left.row_count() * left.columns + right.row_count() * right.columns;
    effort.spend_each(entries, EFFORT_PER_REDUCTION + most_limbs as u64)?;
    let prepared = WordModulus::for_many(modulus, most_limbs);
    residues(left, &prepared).product(&residues(right, &prepared), modulus, effort)
}
