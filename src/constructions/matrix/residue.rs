//! The kernels for matrices over Z/mZ, which run on the integer values of the residues.
//!
//! Products modulo a word, and eliminations modulo a prime that fits a word, go to the kernels on words. Other products
//! are taken in Z and then reduced, and other eliminations go to [`howell`]. A kernel declines with `None` if the
//! generic algorithm is faster, or if there is no room for its copies.

use alloc::vec::Vec;

use num_traits::Zero;

use super::memory::{check_memory, check_workspace};
use super::{Matrix, howell, integer, is_triangular};
use crate::constructions::residue::Residue;
use crate::domain::facts::{check_field, is_integer};
use crate::domain::{EuclideanDomain, MatrixKernels};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::matrix::{Krylov, Reduced, WordMatrix, free_columns};
use crate::machine::vector::MAX_WIDTH;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{from_integer, to_integer};

/// Converting to words pays if the generic algorithm would take at least about this many products.
const MIN_PRODUCTS: usize = 64;
/// The fewest rows and columns for which it pays to convert to `Integer`, if the modulus is even.
const MIN_SIZE_IF_EVEN: usize = 6;
/// The fewest rows and columns for which it pays to convert to `Integer`, if the modulus is odd. Residues then use
/// Montgomery's product, which is harder to beat.
const MIN_SIZE_IF_ODD: usize = 40;
/// A product in Z needs at least so many terms in the average entry to repay the conversions.
const MIN_TERMS: usize = 16;
/// An elimination has next to nothing to do if the average row has no more than so many nonzero entries.
const FEW_ENTRIES_PER_ROW: usize = 2;

type Rows<T> = [Vec<Residue<T>>];

pub(crate) const fn kernels<T: EuclideanDomain>() -> Option<MatrixKernels<Residue<T>>> {
    if !is_integer::<T>() {
        return None;
    }
    Some(MatrixKernels {
        product: |left, right| product(left, right).or_else(|| product_in_integers(left, right)),
        rank: |rows, effort| match reduced(rows, false, effort) {
            Some(found) => Some(found.map(|found| found.pivots.len())),
            None if !is_field(rows) || is_triangular(rows) => None,
            None => lifted(rows).map(|(values, prime)| howell::rank(&values, &prime, effort)),
        },
        determinant: |rows, effort| match reduced(rows, false, effort) {
            Some(found) => Some(found.map(|found| determinant(rows, &found))),
            None if is_triangular(rows) => None,
            None => lifted(rows).map(|(values, m)| class(&rows[0][0], howell::determinant(&values, &m, effort)?)),
        },
        echelon: |rows, effort| match reduced(rows, true, effort) {
            Some(found) => Some(found.map(|found| echelon(rows, &found))),
            None if !is_field(rows) => None,
            None => lifted(rows).map(|(values, prime)| classes(&rows[0][0], howell::form(&values, &prime, effort)?)),
        },
        inverse: |rows, effort| {
            lifted(rows).map(|(values, m)| classes(&rows[0][0], howell::inverse(values, &m, effort)?))
        },
        characteristic: |rows, effort| polynomial(rows, |krylov| krylov.characteristic(effort)),
        minimal: |rows, effort| polynomial(rows, |krylov| krylov.minimal(effort)),
    })
}

fn is_field<T: EuclideanDomain>(rows: &Rows<T>) -> bool {
    check_field(&rows[0][0]).is_ok()
}

/// The values of the entries, or `None` without room for them.
fn values<T: EuclideanDomain>(rows: &Rows<T>) -> Option<Matrix> {
    check_workspace::<Integer>(rows.len(), rows[0].len()).ok()?;
    let value =
        |entry: &Residue<T>| if entry.is_zero() { Integer::ZERO } else { to_integer(&entry.value()).into_owned() };
    Some(Matrix::new(rows.iter().map(|row| row.iter().map(value).collect()).collect(), rows[0].len()))
}

/// The positive modulus of `like`, if it pays to convert a matrix with `size` rows and columns to `Integer`.
fn modulus_if_large<T: EuclideanDomain>(like: &Residue<T>, size: usize) -> Option<Integer> {
    let modulus = to_integer(&(size >= MIN_SIZE_IF_EVEN).then(|| like.modulus())??).abs();
    (modulus.is_even() || size >= MIN_SIZE_IF_ODD).then_some(modulus)
}

/// The values and the positive modulus, if [`howell`] is the faster way for them.
fn lifted<T: EuclideanDomain>(rows: &Rows<T>) -> Option<(Matrix, Integer)> {
    let size = rows.len().min(rows[0].len());
    let modulus = modulus_if_large(&rows[0][0], size).filter(|modulus| howell::pays(size, modulus))?;
    rows.iter().flatten().filter(|entry| !entry.is_zero()).nth(FEW_ENTRIES_PER_ROW * rows.len())?;
    Some((values(rows)?, modulus))
}

/// The class of a `value` that is smaller than the modulus of `like`, and so fits its type.
fn class<T: EuclideanDomain>(like: &Residue<T>, value: Integer) -> Result<Residue<T>, Error> {
    Ok(like.with_value(&from_integer(value)?))
}

fn classes<T: EuclideanDomain>(like: &Residue<T>, rows: Vec<Vec<Integer>>) -> Result<Vec<Vec<Residue<T>>>, Error> {
    let zero = like.with_value(&T::zero());
    let convert = |value: Integer| if value.is_zero() { Ok(zero.clone()) } else { class(like, value) };
    rows.into_iter().map(|row| row.into_iter().map(convert).collect()).collect()
}

/// The product by way of Z, for factors that are large and dense enough.
fn product_in_integers<T: EuclideanDomain>(
    left: &Rows<T>,
    right: &Rows<T>,
) -> Option<Result<Vec<Vec<Residue<T>>>, Error>> {
    let size = left.len().min(right[0].len());
    modulus_if_large(&left[0][0], size)?;
    // The generic product skips the zeros on the left, so only the other entries count.
    let terms = left.iter().flatten().filter(|entry| !entry.is_zero()).count() / left.len();
    let modulus = modulus_if_large(&left[0][0], terms).filter(|_| terms >= MIN_TERMS)?;
    let product = reduced_product(&values(left)?, &values(right)?, &modulus)?;
    Some(product.and_then(|rows| classes(&left[0][0], rows)))
}

/// The product modulo m, if a kernel for integers takes it.
fn reduced_product(left: &Matrix, right: &Matrix, modulus: &Integer) -> Option<Result<Vec<Vec<Integer>>, Error>> {
    let mut product = integer::product::product(left, right, &mut Effort::unlimited())?;
    product.iter_mut().flatten().flatten().for_each(|entry| *entry %= modulus);
    Some(product)
}

fn word_modulus<T: EuclideanDomain>(rows: &Rows<T>) -> Option<u64> {
    to_integer(&rows[0][0].modulus()?).magnitude_u64()
}

/// Copies the values into a matrix of words. Returns `None` if there is no room for the kernel's copies.
fn in_words<T: EuclideanDomain>(rows: &Rows<T>, modulus: u64) -> Option<WordMatrix> {
    check_memory::<[u64; 3]>(rows.len(), rows[0].len() + MAX_WIDTH).ok()?;
    let mut matrix = WordMatrix::zeros(rows.len(), rows[0].len());
    for (index, row) in rows.iter().enumerate() {
        Residue::to_words(row, modulus, matrix.row_mut(index));
    }
    Some(matrix)
}

/// The product by the kernel on words, if the modulus fits a word and the factors are large enough.
fn product<T: EuclideanDomain>(left: &Rows<T>, right: &Rows<T>) -> Option<Result<Vec<Vec<Residue<T>>>, Error>> {
    let (like, columns) = (&left[0][0], right[0].len());
    let pays = right.len() > 1 && (left.len() * right.len()).saturating_mul(columns) >= MIN_PRODUCTS;
    let modulus = pays.then(|| word_modulus(left))??;
    check_memory::<(Residue<T>, u64)>(left.len(), columns + MAX_WIDTH).ok()?;
    let product = in_words(left, modulus)?.product(&in_words(right, modulus)?, modulus, &mut Effort::unlimited());
    let row = |product: &WordMatrix, index| like.with_words(modulus, product.row(index));
    Some(product.map(|product| (0..left.len()).map(|index| row(&product, index)).collect()))
}

/// The echelon form by the kernel on words, if the modulus is a prime that fits a word and the matrix is large enough.
fn reduced<T: EuclideanDomain>(
    rows: &Rows<T>,
    wants_rest: bool,
    effort: &mut Effort<'_>,
) -> Option<Result<Reduced, Error>> {
    let columns = rows[0].len();
    let pays = (rows.len() * columns).saturating_mul(columns.min(rows.len())) > MIN_PRODUCTS;
    let prime = pays.then(|| word_modulus(rows))?.filter(|_| is_field(rows))?;
    Some(in_words(rows, prime)?.reduced(prime, columns, wants_rest, inverse, effort))
}

/// The polynomial that `find` gives for a square matrix. `None` unless the modulus is a prime word.
fn polynomial<T: EuclideanDomain>(
    rows: &Rows<T>,
    find: impl FnOnce(Krylov<'_>) -> Result<Vec<u64>, Error>,
) -> Option<Result<Vec<Residue<T>>, Error>> {
    let prime = word_modulus(rows).filter(|_| is_field(rows))?;
    let found = find(Krylov::new(&in_words(rows, prime)?, prime, inverse));
    Some(found.map(|words| rows[0][0].with_words(prime, &words)))
}

fn determinant<T: EuclideanDomain>(rows: &Rows<T>, reduced: &Reduced) -> Residue<T> {
    let prime = word_modulus(rows).expect("it was eliminated modulo a word");
    rows[0][0].with_words(prime, &[reduced.determinant(rows.len(), prime)]).remove(0)
}

/// Writes out the nonzero rows of an echelon form that the kernel on words has found, as residues.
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
