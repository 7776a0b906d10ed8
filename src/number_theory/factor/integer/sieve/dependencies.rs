//! Finds sets of relations in which every factor occurs an even number of times, by Gaussian elimination over F₂.

use alloc::{vec, vec::Vec};

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;

/// Finds 64 such sets at random. Bit i of the word returned for a relation tells whether it belongs to the i-th set.
pub(super) fn find(relations: &[&[u16]], factor_count: usize, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
    let words = relations.len().div_ceil(64);
    // Each factor gives one equation. The large and rare primes are eliminated first, which keeps the other equations
    // sparse for long.
    let mut equations = vec![vec![0u64; words]; factor_count];
    for (index, factors) in relations.iter().enumerate() {
        factors.iter().for_each(|&factor| equations[usize::from(factor)][index / 64] ^= 1 << (index % 64));
    }
    let mut solved = Vec::new();
    while let Some(equation) = equations.pop() {
        let Some(word) = equation.iter().position(|&word| word != 0) else { continue };
        let bit = equation[word].trailing_zeros() as usize;
        effort.spend_each(equations.len(), 2 + words as u64 / 32)?;
        for other in equations.iter_mut().filter(|other| other[word] >> bit & 1 == 1) {
            other[word..].iter_mut().zip(&equation[word..]).for_each(|(other, word)| *other ^= word);
        }
        solved.push((64 * word + bit, equation));
    }
    // The free unknowns get random values, and back substitution then corrects each pivot, for all 64 sets at once.
    let mut random = Random::default();
    let mut sets: Vec<u64> = relations.iter().map(|_| random.word()).collect();
    for (pivot, equation) in solved.into_iter().rev() {
        effort.spend_each(words, 20)?;
        let mut sum = 0;
        for (sets, mut bits) in sets.chunks(64).zip(equation) {
            while bits != 0 {
                (sum, bits) = (sum ^ sets[bits.trailing_zeros() as usize], bits & (bits - 1));
            }
        }
        sets[pivot] ^= sum;
    }
    Ok(sets)
}
