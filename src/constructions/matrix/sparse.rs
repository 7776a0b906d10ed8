//! The rank, the determinant and the invariant factors of large matrices with few nonzero entries, by structured
//! Gaussian elimination.
//!
//! Each row and each column is kept in a search tree. Pivots that are units are eliminated first, from short rows and
//! short columns, which limits the fill-in. Only what is left goes to the algorithms for dense matrices.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, btree_map::Entry};
use alloc::{vec, vec::Vec};
use core::{cmp::Reverse, mem};

use super::determinant::{determinant, rank};
use super::rows::{charged_product, negated};
use super::smith::{diagonal, dividing_chain};
use super::{Matrix, check_workspace, collected, cost, ring_for_elimination};
use crate::domain::facts::{has_parameter, product_cost};
use crate::domain::operands::{CommonRing, is_undecided};
use crate::domain::widening::{Widening, widened};
use crate::domain::{EuclideanDomain, exact_quotient};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::is_odd_permutation;
use crate::memory::check_bytes;

/// A rough upper bound on the bytes that an entry takes beside its value, in the trees of its row and its column.
const BYTES_PER_ENTRY: usize = 100;
/// An entry in a tree costs about as much as this many of a dense row.
const TREE_COST: usize = 8;
/// The fewest rows and columns for which the trees can be faster than a dense matrix.
const MIN_SIZE: usize = 24;

/// The [invariant factors](Matrix::invariant_factors) of the matrix with these rows, columns and values.
///
/// Repeated positions are summed. Units are eliminated first, the shortest rows before the others, and
/// only what is left becomes dense. On the boundary matrix of a surface that takes almost linear time.
///
/// ```
/// use euclidean_domain::sparse_invariant_factors;
///
/// assert_eq!(sparse_invariant_factors([(0, 0, 1), (0, 999, 1), (5, 0, 1), (5, 999, -1)])?, [1, 2]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// As [`Matrix::hermite_decomposition`].
pub fn sparse_invariant_factors<T: EuclideanDomain>(
    entries: impl IntoIterator<Item = (usize, usize, T)>,
) -> Result<Vec<T>, Error> {
    sparse_invariant_factors_with(entries, Effort::unlimited())
}

/// [`sparse_invariant_factors`] with a limit or a callback.
///
/// # Errors
/// Also [`Error::GaveUp`] and [`Error::Cancelled`].
pub fn sparse_invariant_factors_with<T: EuclideanDomain>(
    entries: impl IntoIterator<Item = (usize, usize, T)>,
    effort: Effort<'_>,
) -> Result<Vec<T>, Error> {
    let entries = &collected(entries)?[..];
    widened!(|entries: &'a [(usize, usize, T)], effort: Effort<'a>| -> Result<Vec<T>, Error> {
        let common_ring = ring_for_elimination(entries.iter().map(|(.., value)| value))?;
        let effort = &mut { effort };
        check_bytes(entries.len().saturating_mul(BYTES_PER_ENTRY + size_of::<W::Wide>()))?;
        let [rows, columns] =
            [renumbered(entries.iter().map(|entry| entry.0)), renumbered(entries.iter().map(|entry| entry.1))];
        let count = |indices: &[usize]| indices.iter().max().map_or(0, |last| last + 1);
        // The first node of a tree has room for a dozen entries.
        check_workspace::<(usize, W::Wide)>(count(&rows), 4)?;
        let mut sparse = Sparse::new(count(&rows), count(&columns));
        for ((row, column), (.., value)) in rows.into_iter().zip(columns).zip(entries) {
            sparse.add(row, column, W::widen(&common_ring.bind(value)).into_owned(), effort)?;
        }
        W::narrow_all(dividing_chain(sparse.diagonal(effort)?, effort)?)
    })
}

/// Renumbers the `indices` from 0 without gaps, and keeps their order.
fn renumbered(indices: impl Iterator<Item = usize> + Clone) -> Vec<usize> {
    let mut used: Vec<usize> = indices.clone().collect();
    used.sort_unstable();
    used.dedup();
    indices.map(|index| used.partition_point(|&other| other < index)).collect()
}

/// Whether few of the entries are nonzero.
pub(super) fn is_sparse<T: EuclideanDomain>(matrix: &Matrix<T>) -> bool {
    let mut nonzero = matrix.entries().filter(|entry| !entry.is_zero());
    matrix.rows.len().min(matrix.columns) >= MIN_SIZE
        && nonzero.nth(matrix.rows.len() * matrix.columns / TREE_COST).is_none()
}

/// The row, the column and the value of a unit that was eliminated.
type Pivot<W> = (usize, usize, W);

pub(super) struct Sparse<W> {
    /// The nonzero entries by column.
    rows: Vec<BTreeMap<usize, W>>,
    /// The rows that have an entry in each column.
    columns: Vec<BTreeSet<usize>>,
}

impl<W: EuclideanDomain> Sparse<W> {
    fn new(rows: usize, columns: usize) -> Self {
        Self { rows: vec![BTreeMap::new(); rows], columns: vec![BTreeSet::new(); columns] }
    }

    /// Copies a dense `matrix` into trees, in the wide type. Returns `None` if it is better left dense.
    pub fn of_dense<T: EuclideanDomain, V: Widening<T, Wide = W>>(
        matrix: &Matrix<T>,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self>, Error> {
        // A kernel for the rank beats the trees: over Q it goes to Z, where they are tried again, and modulo a word
        // it runs in vectors. Any other field has only the generic elimination, so it gains from the trees.
        if const { W::KERNELS.matrices.is_some() } || !is_sparse(matrix) {
            return Ok(None);
        }
        let (common_ring, mut sparse) =
            (ring_for_elimination(matrix.entries())?, Self::new(matrix.rows.len(), matrix.columns));
        for (row, entries) in matrix.rows.iter().enumerate() {
            check_bytes(entries.len() * BYTES_PER_ENTRY)?;
            for (column, entry) in entries.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                sparse.add(row, column, V::widen(&common_ring.bind(entry)).into_owned(), effort)?;
            }
        }
        // In a ring with a parameter, such as a modulus, a zero needs that parameter too. An empty row has no entry to
        // take it from, so such a matrix stays dense.
        Ok((!has_parameter::<W>() || sparse.rows.iter().all(|row| !row.is_empty())).then_some(sparse))
    }

    /// The nonzero entries of some equivalent diagonal matrix.
    pub fn diagonal(mut self, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
        let ones = self.eliminate_units(effort)?.into_iter().map(|(.., unit)| exact_quotient(&unit, &unit));
        let mut found: Vec<W> = ones.collect();
        for row in 0..self.rows.len() {
            found.extend(diagonal(self.take_block(row, effort)?, effort)?);
        }
        Ok(found)
    }

    pub fn rank(mut self, effort: &mut Effort<'_>) -> Result<usize, Error> {
        let units = self.eliminate_units(effort)?.len();
        (0..self.rows.len()).try_fold(units, |sum, row| Ok(sum + rank(self.take_block(row, effort)?, effort)?))
    }

    pub fn determinant(mut self, effort: &mut Effort<'_>) -> Result<W, Error> {
        let (size, pivots) = (self.rows.len(), self.eliminate_units(effort)?);
        let (mut partners, mut is_taken) = (vec![None; size], vec![false; size]);
        pivots.iter().for_each(|&(row, column, _)| (partners[row], is_taken[column]) = (Some(column), true));
        let mut columns = BTreeSet::new();
        columns.extend((0..size).filter(|&column| !is_taken[column]));
        let rows = self.rows.into_iter().zip(&partners).filter(|(_, partner)| partner.is_none()).map(|(row, _)| row);
        let rest = determinant(dense(rows.collect(), &columns, effort)?, effort)?;
        let product = charged_product(pivots.into_iter().map(|(.., unit)| unit).chain([rest]), effort)?;
        // The sign is that of the permutation which takes each pivot's row to its column, and the remaining rows to the
        // remaining columns in order.
        let mut free = columns.into_iter();
        let permutation = partners.into_iter().filter_map(|partner| partner.or_else(|| free.next())).collect();
        Ok(if is_odd_permutation(permutation) { negated(&product) } else { product })
    }

    fn add(&mut self, row: usize, column: usize, value: W, effort: &mut Effort<'_>) -> Result<(), Error> {
        effort.spend(100)?;
        match self.rows[row].entry(column) {
            _ if value.is_zero() => {}
            Entry::Vacant(place) => {
                place.insert(value);
                self.columns[column].insert(row);
            }
            Entry::Occupied(mut place) => {
                effort.spend(cost::of_product(place.get(), &value))?;
                place.insert(place.get().clone() + value);
                if place.get().is_zero() {
                    place.remove();
                    self.columns[column].remove(&row);
                }
            }
        }
        Ok(())
    }

    /// Eliminates pivots that are units, and removes their rows and columns. Stops when no unit is left, or when the
    /// rest has filled in so far that a dense matrix is faster.
    fn eliminate_units(&mut self, effort: &mut Effort<'_>) -> Result<Vec<Pivot<W>>, Error> {
        let mut shortest: BinaryHeap<_> = self.rows.iter().map(BTreeMap::len).zip(0usize..).map(Reverse).collect();
        let mut pivots = Vec::new();
        while let Some(Reverse((len, index))) = shortest.pop() {
            // A row is pushed again whenever it changes, so a record with another length is out of date.
            if len != self.rows[index].len() {
                continue;
            }
            for value in self.rows[index].values() {
                // A residue is inverted to see whether it is a unit.
                effort.spend(if has_parameter::<W>() { product_cost(value).saturating_add(50) } else { 50 })?;
            }
            let units = self.rows[index].iter().filter(|(_, value)| !is_undecided(*value) && value.is_unit());
            let Some(column) = units.map(|(&column, _)| column).min_by_key(|&column| self.columns[column].len()) else {
                continue;
            };
            let area = (self.rows.len() - pivots.len()).saturating_mul(self.columns.len() - pivots.len());
            if len > MIN_SIZE && len.saturating_mul(TREE_COST * self.columns[column].len()) > area {
                break;
            }
            let mut row = mem::take(&mut self.rows[index]);
            row.keys().for_each(|&column| _ = self.columns[column].remove(&index));
            let pivot = row.remove(&column).expect("it was found there");
            let inverse = exact_quotient(&W::one(), &pivot);
            // Each of the other rows may fill in with all of this one.
            check_bytes(self.columns[column].len().saturating_mul(len * (BYTES_PER_ENTRY + size_of::<W>())))?;
            for other in mem::take(&mut self.columns[column]) {
                let factor = negated(&self.rows[other].remove(&column).expect("the column lists it")) * inverse.clone();
                effort.spend(cost::of_product(&factor, &inverse))?;
                for (&column, value) in &row {
                    effort.spend(cost::of_product(&factor, value))?;
                    self.add(other, column, factor.clone() * value.clone(), effort)?;
                }
                shortest.push(Reverse((self.rows[other].len(), other)));
            }
            pivots.push((index, column, pivot));
        }
        Ok(pivots)
    }

    /// Removes the connected component of the row `first`, and returns it as a dense matrix. Two rows are connected if
    /// they have an entry in the same column.
    fn take_block(&mut self, first: usize, effort: &mut Effort<'_>) -> Result<Matrix<W>, Error> {
        let (mut waiting, mut rows, mut columns) = (vec![first], Vec::new(), BTreeSet::new());
        while let Some(index) = waiting.pop() {
            let row = mem::take(&mut self.rows[index]);
            waiting.extend(row.keys().flat_map(|&column| mem::take(&mut self.columns[column])));
            columns.extend(row.keys().copied());
            rows.extend(Some(row).filter(|row| !row.is_empty()));
        }
        dense(rows, &columns, effort)
    }
}

fn dense<W: EuclideanDomain>(
    rows: Vec<BTreeMap<usize, W>>,
    columns: &BTreeSet<usize>,
    effort: &mut Effort<'_>,
) -> Result<Matrix<W>, Error> {
    check_workspace::<W>(rows.len(), columns.len())?;
    effort.spend_each(rows.len() * columns.len(), 10)?;
    let zero = CommonRing::unchecked(rows.iter().flat_map(BTreeMap::values)).bind(&W::zero()).into_owned();
    let filled = |row: BTreeMap<usize, W>| {
        let mut entries = row.into_iter().peekable();
        columns
            .iter()
            .map(|&at| entries.next_if(|entry| entry.0 == at).map_or_else(|| zero.clone(), |it| it.1))
            .collect()
    };
    Ok(Matrix::new(rows.into_iter().map(filled).collect(), columns.len()))
}
