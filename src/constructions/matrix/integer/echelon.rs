//! The reduced echelon form over Q, from its images modulo enough primes.
//!
//! Times the minor of its pivots, each of its entries is a minor, and so within Hadamard's bound. So is
//! the minor that would show an earlier pivot or one more. If primes that agree on the pivots have a
//! product above twice that bound, they all divide that minor and it is zero. That proves the result.
//! Most results are proven far earlier, by `ratios`.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::primes::{PRIME_BITS, Prime, Reduced, primes, product_bits};
use super::{cost::Sizes, lifting, ratios, source::Source};
use crate::constructions::matrix::rows::{apply, scale, subtract};
use crate::constructions::matrix::{Matrix, determinant::eliminate};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::{Pivot, free_columns};
use crate::modular::word_primes::Combiner;
use crate::rings::integer::Integer;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Rank,
    /// The form, over any denominator.
    Ratios,
    /// The form, over the determinant of the pivots' rows and columns, in their order.
    Minors,
}

pub(in crate::constructions::matrix) struct Echelon {
    pub pivots: Vec<Pivot>,
    pub denominator: Integer,
    /// The columns without a pivot, times the denominator.
    pub rest: Matrix,
}

/// Which of two primes was the luckier. To have no further pivot is worse than to have any.
fn compare(found: &[Pivot], best: &[Pivot]) -> Ordering {
    let common = found.len().min(best.len());
    found[..common].cmp(&best[..common]).then(best.len().cmp(&found.len()))
}

fn combiner(images: &[(Prime, Reduced)]) -> Combiner {
    Combiner::new(&images.iter().map(|(prime, _)| prime.value).collect::<Vec<u64>>())
}

impl Echelon {
    /// With pivots in the `leading` columns only. Those are all, unless minors are wanted.
    pub(super) fn of(matrix: &Matrix, leading: usize, wanted: Wanted, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (source, mut bits) = (Source::new(matrix), usize::MAX);
        let mut images: Vec<(Prime, Reduced)> = Vec::new();
        // Past this share of the primes, a search for an early end is not worth its cost.
        let share = if wanted == Wanted::Rank { 8 } else { 3 };
        for prime in primes() {
            let is_early = images.len() < bits / PRIME_BITS / share;
            let image = source.modulo(prime, leading, wanted != Wanted::Rank || is_early, effort)?;
            let rank = image.pivots.len();
            if wanted != Wanted::Minors && rank == leading {
                return Ok(Self::new(image.pivots, Integer::ONE, Vec::new()));
            }
            match images.first().map_or(Ordering::Less, |(_, best)| compare(&image.pivots, &best.pivots)) {
                Ordering::Less => (bits, images) = (source.hadamard_bits(rank + 1), vec![(prime, image)]),
                Ordering::Equal => images.push((prime, image)),
                Ordering::Greater => continue,
            }
            if product_bits(images.len(), prime) > bits {
                return Self::by_bound(images, wanted, effort);
            }
            let needed = bits / PRIME_BITS;
            let has_rests = images[0].1.rest.len() == rank * (matrix.columns - rank) && images.len() <= needed / share;
            if wanted != Wanted::Minors
                && has_rests
                && images.len().is_power_of_two()
                && let Some(found) = Self::early(&source, &images, needed, effort)?
            {
                return Ok(found);
            }
        }
        Err(Error::GaveUp)
    }

    /// From the `entries` of the rest, row by row.
    fn new(pivots: Vec<Pivot>, denominator: Integer, entries: Vec<Integer>) -> Self {
        let (free, mut entries) = (entries.len() / pivots.len().max(1), entries.into_iter());
        let rest = Matrix::new(pivots.iter().map(|_| entries.by_ref().take(free).collect()).collect(), free);
        Self { pivots, denominator, rest }
    }

    fn by_bound(mut images: Vec<(Prime, Reduced)>, wanted: Wanted, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (combiner, pivots, mut entries) = (combiner(&images), core::mem::take(&mut images[0].1.pivots), Vec::new());
        for at in 0..if wanted == Wanted::Rank { 0 } else { images[0].1.rest.len() } {
            effort.spend(100 + images.len().pow(2) as u64 / 2)?;
            entries.push(combiner.combine(images.iter().map(|(_, image)| u64::from(image.rest[at]) * image.minor)));
        }
        Ok(Self::new(pivots, combiner.combine(images.iter().map(|(_, image)| image.minor)), entries))
    }

    /// The form, if its fractions are so short that these images prove them, or if lifting the first is cheaper.
    fn early(
        source: &Source<'_>,
        images: &[(Prime, Reduced)],
        needed: usize,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self>, Error> {
        let (matrix, combiner, (prime, Reduced { pivots, rest, .. })) = (source.matrix, combiner(images), &images[0]);
        let residue = |at: usize| combiner.combine(images.iter().map(|(_, image)| image.rest[at].into()));
        if let Some((denominator, entries)) =
            ratios::of(rest.len(), &residue, combiner.modulus(), source.row_bits(), effort)?
        {
            return Ok(Some(Self::new(pivots.clone(), denominator, entries)));
        }
        let free = free_columns(pivots, matrix.columns);
        if images.len() > 1 || !Sizes::of(matrix).favour_lifting(needed, pivots.len(), free.len(), rest.len()) {
            return Ok(None);
        }
        let order: Vec<usize> = pivots.iter().map(|pivot| pivot.column).chain(free.iter().copied()).collect();
        let system = Matrix::from_fn(pivots.len(), order.len(), |row, at| matrix[(pivots[row].row, order[at])].clone());
        let (denominator, entries) = lifting::solve(&system, *prime, rest.len(), effort)?;
        let found = Self::new(pivots.clone(), denominator, entries);
        Ok(found.is_form_of(matrix, &free, effort)?.then_some(found))
    }

    /// Lifting sees the pivots' rows alone, and an unlucky prime may have missed a pivot.
    fn is_form_of(&self, matrix: &Matrix, free: &[usize], effort: &mut Effort<'_>) -> Result<bool, Error> {
        let rows = || self.pivots.iter().zip(&self.rest.rows);
        let mut is_unseen = vec![true; matrix.row_count()];
        self.pivots.iter().for_each(|pivot| is_unseen[pivot.row] = false);
        for (row, _) in matrix.rows().zip(is_unseen).filter(|&(_, is_unseen)| is_unseen) {
            let mut left: Vec<Integer> = free.iter().map(|&column| &row[column] * &self.denominator).collect();
            rows().try_for_each(|(pivot, rest)| subtract(&mut left, &row[pivot.column], rest, effort))?;
            if !left.iter().all(Integer::is_zero) {
                return Ok(false);
            }
        }
        Ok(rows().all(|(pivot, rest)| {
            free.iter().zip(rest).all(|(&column, entry)| column > pivot.column || entry.is_zero())
        }))
    }

    /// By Bareiss's elimination, and a substitution in which each division is exact too.
    #[inline]
    pub(super) fn without_primes(mut matrix: Matrix, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (rank, denominator) = eliminate(&mut matrix, effort)?;
        let pivot =
            |row: usize| Pivot { column: matrix.rows[row].iter().take_while(|entry| entry.is_zero()).count(), row };
        let pivots: Vec<Pivot> = (0..rank).map(pivot).collect();
        let (free, mut rest) = (free_columns(&pivots, matrix.columns), vec![Vec::new(); rank]);
        for (index, row) in matrix.rows[..rank].iter().enumerate().rev() {
            let mut entries: Vec<Integer> = free.iter().map(|&column| row[column].clone()).collect();
            scale(&mut entries, &denominator, effort)?;
            for (pivot, below) in pivots.iter().zip(&rest).skip(index + 1) {
                subtract(&mut entries, &row[pivot.column], below, effort)?;
            }
            let own = &row[pivots[index].column];
            apply(&mut entries, own, effort, |entry| entry / own)?;
            rest[index] = entries;
        }
        Ok(Self { pivots, denominator, rest: Matrix::new(rest, free.len()) })
    }
}
