//! Size reduction of a triangular basis by exact divisions, which prepares it for the rounds on leading bits.
//!
//! A round sees only the rows that are nearly as long as the longest. Coppersmith's bases have rows of all lengths, but
//! if the polynomial has coefficients as long as the modulus, size reduction brings most of them to one length. If it
//! does not, the basis has huge partial quotients. Reduction on whole entries profits from those, and was measured
//! to need four times the row operations after size reduction. So then the basis is left as it came.

use alloc::{vec, vec::Vec};

use super::{Lattice, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::types::product_cost;

/// A row counts as long if it is within this many bits of the longest.
const LONG_ROW_BITS: usize = 64;

/// Size-reduces a basis that is triangular in some order of its rows and columns, if that makes most rows long.
pub(super) fn level_rows(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
    if lattice.rows.len() != lattice.columns || has_mostly_long_rows(lattice) {
        return Ok(());
    }
    let Some(diagonal) = diagonal(lattice) else { return Ok(()) };
    let mut reduced = Lattice::new(Vec::new(), lattice.columns);
    for &(index, _) in &diagonal {
        let mut row = lattice.rows[index].clone();
        for (earlier, &(_, column)) in reduced.rows.iter().zip(&diagonal).rev() {
            let pivot = &earlier[column];
            effort.spend_each(row.len(), product_cost(row[column].bits().max(pivot.bits())) / 4)?;
            let nearest = (&row[column] + (pivot >> 1u32)).div_floor(pivot);
            subtract_multiple(&mut row, &nearest, earlier);
        }
        reduced.rows.push(row);
    }
    if has_mostly_long_rows(&reduced) {
        lattice.rows = reduced.rows;
    }
    Ok(())
}

fn has_mostly_long_rows(lattice: &Lattice) -> bool {
    let (count, (_, most)) = (lattice.rows.len(), lattice.range_of_bits());
    most <= LONG_ROW_BITS
        || 2 * (0..count).filter(|&index| lattice.bits(index) + LONG_ROW_BITS >= most).count() >= count
}

/// Returns the row and the column of each diagonal entry, in an order that makes a square basis lower triangular.
fn diagonal(lattice: &Lattice) -> Option<Vec<(usize, usize)>> {
    let count = lattice.rows.len();
    // Each row's nonzero entries are counted in the columns that are not yet taken.
    let mut nonzero: Vec<_> = (0..count).map(|i| lattice.vector(i).iter().filter(|x| !x.is_zero()).count()).collect();
    let (mut is_taken, mut diagonal) = (vec![false; count], Vec::new());
    while diagonal.len() < count {
        let index = nonzero.iter().position(|&left| left == 1)?;
        let column = (0..count).find(|&column| !is_taken[column] && !lattice.rows[index][column].is_zero())?;
        is_taken[column] = true;
        nonzero.iter_mut().zip(&lattice.rows).for_each(|(left, row)| *left -= usize::from(!row[column].is_zero()));
        diagonal.push((index, column));
    }
    Some(diagonal)
}
