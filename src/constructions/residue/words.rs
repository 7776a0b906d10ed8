//! Converts lists of residues modulo a word to their values and back, for the kernels that work on words.
//!
//! The shared context of an even word is an [`EvenWord`]. Building that again once costs less than a dynamic call for
//! each entry, so this file reads and writes its elements directly.

use alloc::vec::Vec;

use super::shared::Form;
use super::{Repr, Residue};
use crate::domain::EuclideanDomain;
use crate::machine::montgomery::EvenWord;
use crate::rings::integer::types::to_integer;

impl<T: EuclideanDomain> Residue<T> {
    /// Writes the values of the `residues` into `words`. `modulus` must be their modulus.
    pub(crate) fn to_words(residues: &[Self], modulus: u64, words: &mut [u64]) {
        let even = modulus.is_multiple_of(2).then(|| EvenWord::new(modulus));
        for (word, residue) in words.iter_mut().zip(residues) {
            *word = match (&residue.0, &even) {
                (Repr::Word(form, ring), _) => ring.decode(*form),
                (&Repr::Shared(Form::Words([odd, low, ..]), _), Some(ring)) => ring.decode([odd, low]),
                _ => to_integer(&residue.value()).rem_word(modulus),
            };
        }
    }

    /// Returns the classes of the `words`. `modulus` must be that of `self`, and each word must be below it.
    pub(crate) fn with_words(&self, modulus: u64, words: &[u64]) -> Vec<Self> {
        match &self.0 {
            Repr::Word(_, ring) => words.iter().map(|&word| Self(Repr::Word(ring.encode(word), *ring))).collect(),
            Repr::Shared(_, shared) => {
                let ring = EvenWord::new(modulus);
                let forms = words.iter().map(|&word| ring.encode(word));
                forms.map(|[odd, low]| Self(Repr::Shared(Form::Words([odd, low, 0, 0]), shared.clone()))).collect()
            }
            Repr::Bare(_) => unreachable!("a constant has no modulus"),
        }
    }
}
