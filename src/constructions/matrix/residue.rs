//! Matrices of residues modulo a word, by the kernels on words.

use alloc::vec::Vec;

use super::memory::check_memory;
use crate::constructions::residue::Residue;
use crate::domain::facts::{check_field, is_integer};
use crate::domain::{EuclideanDomain, MatrixKernels};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::matrix::{Reduced, WordMatrix, free_columns};
use crate::machine::vector::MAX_WIDTH;
use crate::rings::integer::types::to_integer;

/// The fewest products for which converting pays.
const MIN_PRODUCTS: usize = 64;

type Rows<T> = [Vec<Residue<T>>];

pub(crate) const fn kernels<T: EuclideanDomain>() -> Option<MatrixKernels<Residue<T>>> {
    if !is_integer::<T>() {
        return None;
    }
    Some(MatrixKernels {
        product,
        rank: |rows, effort| Some(reduced(rows, false, effort)?.map(|reduced| reduced.pivots.len())),
        determinant: |rows, effort| Some(reduced(rows, false, effort)?.map(|found| determinant(rows, &found))),
        echelon: |rows, effort| Some(reduced(rows, true, effort)?.map(|found| echelon(rows, &found))),
    })
}

fn word_modulus<T: EuclideanDomain>(rows: &Rows<T>) -> Option<u64> {
    to_integer(&rows[0][0].modulus()?).magnitude_u64()
}

/// `None` without room for the kernel's copies.
fn in_words<T: EuclideanDomain>(rows: &Rows<T>, modulus: u64) -> Option<WordMatrix> {
    check_memory::<[u64; 3]>(rows.len(), rows[0].len() + MAX_WIDTH).ok()?;
    let mut matrix = WordMatrix::zeros(rows.len(), rows[0].len());
    for (index, row) in rows.iter().enumerate() {
        Residue::to_words(row, modulus, matrix.row_mut(index));
    }
    Some(matrix)
}

fn product<T: EuclideanDomain>(left: &Rows<T>, right: &Rows<T>) -> Option<Result<Vec<Vec<Residue<T>>>, Error>> {
    let (like, columns) = (&left[0][0], right[0].len());
    let pays = right.len() > 1 && (left.len() * right.len()).saturating_mul(columns) >= MIN_PRODUCTS;
    let modulus = pays.then(|| word_modulus(left))??;
    check_memory::<(Residue<T>, u64)>(left.len(), columns + MAX_WIDTH).ok()?;
    let product = in_words(left, modulus)?.product(&in_words(right, modulus)?, modulus, &mut Effort::unlimited());
    let row = |product: &WordMatrix, index| like.with_words(modulus, product.row(index));
    Some(product.map(|product| (0..left.len()).map(|index| row(&product, index)).collect()))
}

/// `None` unless the modulus is a prime word.
fn reduced<T: EuclideanDomain>(
    rows: &Rows<T>,
    wants_rest: bool,
    effort: &mut Effort<'_>,
) -> Option<Result<Reduced, Error>> {
    let columns = rows[0].len();
    let pays = (rows.len() * columns).saturating_mul(columns.min(rows.len())) > MIN_PRODUCTS;
    let prime = pays.then(|| word_modulus(rows))?.filter(|_| check_field(&rows[0][0]).is_ok())?;
    Some(in_words(rows, prime)?.reduced(prime, columns, wants_rest, inverse, effort))
}

fn determinant<T: EuclideanDomain>(rows: &Rows<T>, reduced: &Reduced) -> Residue<T> {
    let prime = word_modulus(rows).expect("it was eliminated modulo a word");
    rows[0][0].with_words(prime, &[reduced.determinant(rows.len(), prime)]).remove(0)
}

fn echelon<T: EuclideanDomain>(rows: &Rows<T>, Reduced { pivots, rest, .. }: &Reduced) -> Vec<Vec<Residue<T>>> {
    let (like, columns) = (&rows[0][0], rows[0].len());
    let prime = word_modulus(rows).expect("it was eliminated modulo a word");
    let (free, mut rest) = (free_columns(pivots, columns), rest.iter());
    let row = |pivot: usize| {
        let mut words = alloc::vec![0; columns];
        words[pivot] = 1;
        free.iter().zip(&mut rest).for_each(|(&column, &word)| words[column] = word);
        like.with_words(prime, &words)
    };
    pivots.iter().map(|pivot| pivot.column).map(row).collect()
}
