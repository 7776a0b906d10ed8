//! Invariant factors of large matrices with few entries, most of them units.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, btree_map::Entry};
use alloc::{vec, vec::Vec};
use core::{cmp::Reverse, mem};

use super::memory::check_bytes;
use super::rows::negated;
use super::smith::{diagonal, dividing_chain};
use super::{Matrix, check_workspace, collected, cost, open_door};
use crate::domain::facts::{has_parameter, product_cost};
use crate::domain::operands::{Door, is_undecided};
use crate::domain::{EuclideanDomain, exact_quotient, widening::widened};
use crate::effort::Effort;
use crate::error::Error;

/// About the most that an entry takes beside its value: its share of the trees of its row and its column.
const BYTES_PER_ENTRY: usize = 100;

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
        let door = open_door(entries.iter().map(|(.., value)| value))?;
        let effort = &mut { effort };
        check_bytes(entries.len().saturating_mul(BYTES_PER_ENTRY + size_of::<W::Wide>()))?;
        let [rows, columns] = [ranks(entries.iter().map(|entry| entry.0)), ranks(entries.iter().map(|entry| entry.1))];
        let count = |ranks: &[usize]| ranks.iter().max().map_or(0, |last| last + 1);
        // The first node of a tree has room for a dozen entries.
        check_workspace::<(usize, W::Wide)>(count(&rows), 4)?;
        let mut sparse =
            Sparse { rows: vec![BTreeMap::new(); count(&rows)], columns: vec![BTreeSet::new(); count(&columns)] };
        for ((row, column), (.., value)) in rows.into_iter().zip(columns).zip(entries) {
            sparse.add(row, column, W::widen(&door.bind(value)).into_owned(), effort)?;
        }
        let mut found = sparse.eliminate_units(effort)?;
        for row in 0..sparse.rows.len() {
            found.extend(diagonal(sparse.take_block(row, effort)?, effort)?);
        }
        W::narrow_all(dividing_chain(found, effort)?)
    })
}

/// The indices, renumbered without gaps.
fn ranks(indices: impl Iterator<Item = usize> + Clone) -> Vec<usize> {
    let mut used: Vec<usize> = indices.clone().collect();
    used.sort_unstable();
    used.dedup();
    indices.map(|index| used.partition_point(|&other| other < index)).collect()
}

struct Sparse<W> {
    /// The nonzero entries by column.
    rows: Vec<BTreeMap<usize, W>>,
    /// The rows that have an entry in each column.
    columns: Vec<BTreeSet<usize>>,
}

impl<W: EuclideanDomain> Sparse<W> {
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

    /// Removes units with their rows and columns, and returns a one for each.
    fn eliminate_units(&mut self, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
        let mut shortest: BinaryHeap<_> = self.rows.iter().map(BTreeMap::len).zip(0usize..).map(Reverse).collect();
        let mut ones = Vec::new();
        while let Some(Reverse((len, index))) = shortest.pop() {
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
            ones.push(pivot * inverse);
        }
        Ok(ones)
    }

    /// Removes the rows that shared columns join to this one, and returns them as a dense matrix.
    fn take_block(&mut self, first: usize, effort: &mut Effort<'_>) -> Result<Matrix<W>, Error> {
        let (mut waiting, mut rows, mut columns) = (vec![first], Vec::new(), BTreeSet::new());
        while let Some(index) = waiting.pop() {
            let row = mem::take(&mut self.rows[index]);
            waiting.extend(row.keys().flat_map(|&column| mem::take(&mut self.columns[column])));
            columns.extend(row.keys().copied());
            rows.extend(Some(row).filter(|row| !row.is_empty()));
        }
        check_workspace::<W>(rows.len(), columns.len())?;
        effort.spend_each(rows.len() * columns.len(), 10)?;
        let zero = Door::unchecked(rows.iter().flat_map(BTreeMap::values)).bind(&W::zero()).into_owned();
        let dense = |mut row: BTreeMap<usize, W>| {
            columns.iter().map(|at| row.remove(at).unwrap_or_else(|| zero.clone())).collect()
        };
        Ok(Matrix::new(rows.into_iter().map(dense).collect(), columns.len()))
    }
}
