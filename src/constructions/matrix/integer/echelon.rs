//! The reduced echelon form over Q of an integer matrix, by the multimodular method.
//!
//! Let d be the determinant of the rows and columns that hold the pivots. By Cramer's rule, d times any entry of the
//! form is a minor of the matrix, and so lies within Hadamard's bound. The form is computed modulo primes until their
//! product is above twice that bound. The Chinese remainder theorem then gives d and those minors.
//!
//! An unlucky prime misses a pivot, because it divides the nonzero minor that shows that pivot. If all the primes had
//! missed the same one, their product would divide that minor, which is within the bound too. So pivots on which that
//! many primes agree are right.
//!
//! Two shortcuts end most calls far earlier. If the fractions of the form are short, rational reconstruction finds and
//! proves them from few primes (`ratios`). If few columns have no pivot, it is cheaper to solve for those by Dixon's
//! p-adic lifting from the first prime alone (`lifting`).

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::cost::{Route, Task};
use super::source::{Image, Source};
use super::{lifting, ratios};
use crate::constructions::matrix::rows::{apply, scale, subtract};
use crate::constructions::matrix::{Matrix, determinant::eliminate};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::{Pivot, free_columns};
use crate::modular::images::{Images, Problem, solve};
use crate::modular::word_primes::{SHORT_PRIME_BITS, short_primes};
use crate::rings::integer::Integer;

/// If Hadamard's bound needs n primes, the shortcuts are tried during the first n / `EARLY_PART` of them. Later they
/// would save too little.
const EARLY_PART: usize = 3;
/// This takes the place of [`EARLY_PART`] if only the rank is wanted. The bound then needs only the pivots of each
/// image, so computing its entries for the shortcuts is extra work.
const EARLY_PART_FOR_RANK: usize = 8;
/// The units of effort that the Chinese remainder theorem is charged for an entry, beside one for each pair of primes.
const EFFORT_PER_JOINED_ENTRY: u64 = 100;

/// How much of an echelon form the caller needs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// Only the number of pivots.
    Rank,
    /// The form, with any common denominator.
    Ratios,
    /// The form, with the determinant of the pivots' rows and columns, in their order, as its denominator.
    Minors,
}

/// The nonzero rows of a reduced echelon form. The columns of its pivots are those of the identity, and are not stored.
pub(in crate::constructions::matrix) struct Echelon {
    pub pivots: Vec<Pivot>,
    pub denominator: Integer,
    /// The columns without a pivot, times the denominator.
    pub rest: Matrix,
}

impl Echelon {
    /// Finds the form of a nonempty matrix by the given `route`. The denominator may be any common one.
    pub(super) fn by_route(route: Route, matrix: Matrix, effort: &mut Effort<'_>) -> Result<Self, Error> {
        match route {
            Route::Bareiss => Self::by_bareiss(matrix, effort),
            _ => Self::by_images(route, &matrix, matrix.columns, Wanted::Ratios, effort),
        }
    }

    /// Finds the form by a `route` other than Bareiss's. Only the first `leading` columns may hold pivots, and
    /// `leading` must be the number of all columns unless minors are wanted.
    pub(super) fn by_images(
        route: Route,
        matrix: &Matrix,
        leading: usize,
        wanted: Wanted,
        effort: &mut Effort<'_>,
    ) -> Result<Self, Error> {
        let problem = Search { source: Source::new(matrix), route, leading, wanted, bound_bits: usize::MAX };
        solve(problem, short_primes(), effort)
    }

    /// Builds the form from the `entries` of `rest`, listed row by row.
    fn new(pivots: Vec<Pivot>, denominator: Integer, entries: Vec<Integer>) -> Self {
        let free = entries.len() / pivots.len().max(1);
        let mut entries = entries.into_iter();
        let rows = pivots.iter().map(|_| entries.by_ref().take(free).collect()).collect();
        Self { pivots, denominator, rest: Matrix::new(rows, free) }
    }

    /// The form by Bareiss's elimination and a back substitution. All entries are minors, so each division is exact.
    fn by_bareiss(mut matrix: Matrix, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (rank, denominator) = eliminate(&mut matrix, effort)?;
        let first_nonzero = |row: usize| matrix.rows[row].iter().take_while(|entry| entry.is_zero()).count();
        let pivots: Vec<Pivot> = (0..rank).map(|row| Pivot { column: first_nonzero(row), row }).collect();
        let free = free_columns(&pivots, matrix.columns);
        let mut rest = vec![Vec::new(); rank];
        for (index, row) in matrix.rows[..rank].iter().enumerate().rev() {
            let mut entries: Vec<Integer> = free.iter().map(|&column| row[column].clone()).collect();
            scale(&mut entries, &denominator, effort)?;
            for (pivot, below) in pivots.iter().zip(&rest).skip(index + 1) {
                subtract(&mut entries, &row[pivot.column], below, effort)?;
            }
            let own_pivot = &row[pivots[index].column];
            apply(&mut entries, own_pivot, effort, |entry| entry / own_pivot)?;
            rest[index] = entries;
        }
        Ok(Self { pivots, denominator, rest: Matrix::new(rest, free.len()) })
    }

    /// The form that lifting finds from the `pivots` modulo one `prime`, or `None` if that prime was unlucky.
    fn by_lifting(
        matrix: &Matrix,
        pivots: &[Pivot],
        prime: u64,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self>, Error> {
        // The system has the pivots' rows. Their columns come first, and the free ones are its right sides.
        let free = free_columns(pivots, matrix.columns);
        let order: Vec<usize> = pivots.iter().map(|pivot| pivot.column).chain(free.iter().copied()).collect();
        let system = Matrix::from_fn(pivots.len(), order.len(), |row, at| matrix[(pivots[row].row, order[at])].clone());
        let (denominator, entries) = lifting::solve(&system, prime, pivots.len() * free.len(), effort)?;
        let found = Self::new(pivots.to_vec(), denominator, entries);
        let is_proven = found.spans_other_rows(matrix, &free, effort)? && found.is_zero_before_pivots(&free);
        Ok(is_proven.then_some(found))
    }

    /// Whether each row of the `matrix` that has no pivot is a combination of the rows of this form. If not, the prime
    /// has missed a pivot.
    fn spans_other_rows(&self, matrix: &Matrix, free: &[usize], effort: &mut Effort<'_>) -> Result<bool, Error> {
        let mut has_pivot = vec![false; matrix.row_count()];
        for pivot in &self.pivots {
            has_pivot[pivot.row] = true;
        }
        for (row, _) in matrix.rows().zip(has_pivot).filter(|&(_, has_pivot)| !has_pivot) {
            let mut remainder: Vec<Integer> = free.iter().map(|&column| &row[column] * &self.denominator).collect();
            for (pivot, rest) in self.pivots.iter().zip(&self.rest.rows) {
                subtract(&mut remainder, &row[pivot.column], rest, effort)?;
            }
            if !remainder.iter().all(Integer::is_zero) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether each row is zero to the left of its pivot. If not, the prime has put that pivot too far right.
    fn is_zero_before_pivots(&self, free: &[usize]) -> bool {
        self.pivots
            .iter()
            .zip(&self.rest.rows)
            .all(|(pivot, rest)| free.iter().zip(rest).all(|(&column, entry)| column > pivot.column || entry.is_zero()))
    }
}

/// The state of the search for an echelon form, to which [`solve`] hands one prime after another.
struct Search<'a> {
    source: Source<'a>,
    route: Route,
    leading: usize,
    wanted: Wanted,
    /// Hadamard's bound in bits, for minors whose size is at most one more than the rank of the known images. It is
    /// `usize::MAX` until there is an image.
    bound_bits: usize,
}

impl Problem for Search<'_> {
    type Image = Image;
    type Answer = Echelon;

    fn image(&mut self, prime: u64, known: &Images<Image>, effort: &mut Effort<'_>) -> Result<Option<Image>, Error> {
        let wants_rest = self.wanted != Wanted::Rank || known.len() < self.early_primes();
        self.source.modulo(prime, self.leading, wants_rest, effort).map(Some)
    }

    /// An unlucky prime misses a pivot, and finds a later one in its place, or none. So the image with the earlier
    /// pivots is the luckier, and if those agree, the one with more.
    fn compare_luck(&self, new: &Image, known: &Image) -> Ordering {
        let (new, known) = (&new.pivots, &known.pivots);
        let common = new.len().min(known.len());
        known[..common].cmp(&new[..common]).then(new.len().cmp(&known.len()))
    }

    fn conclude(&mut self, images: &Images<Image>, effort: &mut Effort<'_>) -> Result<Option<Echelon>, Error> {
        let pivots = &images.list[0].pivots;
        // No prime raises the rank. So a pivot in every column proves that the form is the identity.
        if self.wanted != Wanted::Minors && pivots.len() == self.leading {
            return Ok(Some(Echelon::new(pivots.clone(), Integer::ONE, Vec::new())));
        }
        if images.len() == 1 {
            self.bound_bits = self.source.hadamard_bits(pivots.len() + 1);
        }
        if images.modulus_bits() > self.bound_bits {
            return self.join_minors(images, effort).map(Some);
        }
        self.try_shortcuts(images, effort)
    }
}

impl Search<'_> {
    /// The number of primes that Hadamard's bound needs, roughly.
    fn needed_primes(&self) -> usize {
        self.bound_bits / SHORT_PRIME_BITS
    }

    /// The number of primes after which the shortcuts are no longer tried.
    fn early_primes(&self) -> usize {
        self.needed_primes() / if self.wanted == Wanted::Rank { EARLY_PART_FOR_RANK } else { EARLY_PART }
    }

    /// Finds the form by the Chinese remainder theorem, from `images` whose product of primes has passed the bound. The
    /// denominator is the determinant of the pivots' rows and columns.
    fn join_minors(&self, images: &Images<Image>, effort: &mut Effort<'_>) -> Result<Echelon, Error> {
        let (combiner, first) = (images.combiner(), &images.list[0]);
        let count = if self.wanted == Wanted::Rank { 0 } else { first.rest.len() };
        let mut entries = Vec::new();
        for at in 0..count {
            effort.spend(EFFORT_PER_JOINED_ENTRY + images.len().pow(2) as u64 / 2)?;
            // Both factors are below a short prime, so their product fits a word. The combiner reduces it.
            entries.push(combiner.combine(images.list.iter().map(|image| u64::from(image.rest[at]) * image.minor)));
        }
        let minor = combiner.combine(images.list.iter().map(|image| image.minor));
        Ok(Echelon::new(first.pivots.clone(), minor, entries))
    }

    /// Tries rational reconstruction from the `images`, and then lifting if the route calls for it. Returns `None` if
    /// more primes are needed.
    fn try_shortcuts(&self, images: &Images<Image>, effort: &mut Effort<'_>) -> Result<Option<Echelon>, Error> {
        let (matrix, Image { pivots, rest, .. }) = (self.source.matrix, &images.list[0]);
        let (rank, free) = (pivots.len(), matrix.columns - pivots.len());
        // If only the rank is wanted, late images are computed without their entries. Such an image comes first in the
        // list if it has shown all earlier primes to be unlucky.
        let has_entries = rest.len() == rank * free;
        // Short fractions are rare, so a trial is made only when the number of primes has doubled.
        let is_due = images.len() <= self.early_primes() && images.len().is_power_of_two();
        if self.wanted == Wanted::Minors || !has_entries || !is_due {
            return Ok(None);
        }
        let combiner = images.combiner();
        let residue = |at: usize| combiner.combine(images.list.iter().map(|image| image.rest[at].into()));
        let short = ratios::of(rest.len(), &residue, combiner.modulus(), self.source.row_bits(), effort)?;
        if let Some((denominator, entries)) = short {
            return Ok(Some(Echelon::new(pivots.clone(), denominator, entries)));
        }
        // A prime that divides every entry leaves no system to lift.
        let can_lift = images.len() == 1 && rank > 0;
        let task = Task { primes: self.needed_primes(), rank, right_sides: free, results: rest.len() };
        if can_lift && self.route.settled(matrix, task) == Route::Lifting {
            return Echelon::by_lifting(matrix, pivots, images.primes[0], effort);
        }
        Ok(None)
    }
}
