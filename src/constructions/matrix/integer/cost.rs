//! Estimates how long each route takes to eliminate an integer matrix, and picks the fastest.
//!
//! The routes are Bareiss's elimination, the multimodular method and Dixon's p-adic lifting. The last two work modulo
//! short primes, which have 28 bits. A *digit* is a digit in the base of such a prime, so a number of k digits takes k
//! primes to determine.
//!
//! An estimate counts the operations of a route, and weighs each kind by a time in nanoseconds, which is also the unit
//! of effort. A wrong estimate costs time, and never changes an answer.
//!
//! The weights are round figures, and were not timed one by one. The model was measured as a whole, by forcing each
//! route on determinants and systems of 6 to 100 dense rows with entries of 8 to 4,000 bits, on an AMD EPYC with AVX2.
//! From 12 rows on, the chosen route mostly took at most 1.2 times as long as the fastest, and at worst about twice. At
//! 6 rows Bareiss's elimination was the fastest, by up to 3.5 times on entries so short that no estimate is made.

use alloc::{vec, vec::Vec};

use crate::constructions::matrix::{Matrix, check_workspace};
use crate::domain::{EuclideanDomain, facts::bits};
use crate::modular::word_primes::SHORT_PRIME_BITS;
use crate::rings::integer::Integer;

pub(super) const LIMB_BITS: u64 = u64::BITS as u64;

/// The fewest rows and columns for which primes are considered.
pub(super) const MIN_SIZE: usize = 6;
/// Let n be the smaller dimension of a matrix. If no entry has more than n times this many bits, Bareiss's elimination
/// is ruled out without an estimate.
const SHORT_BITS_PER_SIZE: u64 = 64;

/// The time of a product of two limbs in schoolbook multiplication.
const NS_PER_SCHOOLBOOK_PRODUCT: f64 = 1.0;
/// At factors of this many limbs, the faster methods of multiplication have halved that time.
const HALVING_LIMBS: f64 = 128.0;

/// The time of Bareiss's step on one entry, apart from the products of limbs.
const NS_PER_BAREISS_STEP: f64 = 40.0;
/// Bareiss's step costs about this many products: it has two, and a division that takes as long as two more.
const PRODUCTS_PER_BAREISS_STEP: f64 = 4.0;

/// The time to write an entry into the image modulo a prime, apart from its limbs.
const NS_PER_REDUCED_ENTRY: f64 = 4.0;
/// The time that each full limb of the entry adds to that.
const NS_PER_REDUCED_LIMB: f64 = 1.0;
/// The time of an elimination modulo a prime, for each entry and each pivot. It is so low because the loop runs in
/// vector instructions.
const NS_PER_MODULAR_STEP: f64 = 0.06;
/// The time to invert a pivot modulo a prime, and to set up its row and its column.
const NS_PER_PIVOT: f64 = 300.0;
/// The time that the Chinese remainder theorem takes for one residue of an entry of the answer, apart from the length
/// of that entry.
const NS_PER_JOINED_RESIDUE: f64 = 5.0;
/// The time that each prime adds to that, since it makes the entry longer by a digit.
const NS_PER_JOINED_DIGIT: f64 = 0.25;

/// The time to prepare an entry of a system for lifting: to copy it, to reduce it, and to split it into digits.
const NS_PER_PREPARED_ENTRY: f64 = 60.0;
/// The inverse modulo a prime takes as many steps as this many eliminations.
const ELIMINATIONS_PER_INVERSE: f64 = 4.0;
/// The time of a product of two digits in lifting, which also runs in vector instructions.
const NS_PER_DIGIT_PRODUCT: f64 = 0.25;
/// The time to finish one digit of one unknown, apart from those products.
const NS_PER_LIFTED_DIGIT: f64 = 40.0;
/// The rational reconstruction of an entry takes this time, multiplied by the square of the number of digits in a
/// minor.
const NS_PER_RECONSTRUCTED_DIGIT_PAIR: f64 = 1.0;
/// Lifting uses only the rows with a pivot, and its answer is checked against the others. This is the time of one term
/// of that check, apart from the length of the term.
const NS_PER_CHECKED_TERM: f64 = 10.0;
/// The time that each digit of a minor adds to that.
const NS_PER_CHECKED_DIGIT: f64 = 0.5;

/// A way to find a determinant or an echelon form. All give the same answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Route {
    /// Bareiss's elimination on the integers themselves.
    Bareiss,
    /// Eliminations modulo many primes.
    Primes,
    /// One elimination modulo a prime, and Dixon's lifting from there. Primes finish what that leaves open.
    Lifting,
    /// The cheaper of the last two. That depends on the rank, so it is settled once the first prime has shown one.
    PrimesOrLifting,
}

impl Route {
    /// The route on which to start, for a matrix over a type that is Z.
    pub fn of<T: EuclideanDomain>(matrix: &Matrix<T>) -> Self {
        let size = matrix.columns.min(matrix.row_count());
        // The routes with primes keep twice as many copies of the matrix as Bareiss's elimination does.
        if size < MIN_SIZE || check_workspace::<Integer>(matrix.row_count(), 2 * matrix.columns).is_err() {
            return Self::Bareiss;
        }
        let is_short = matrix.entries().all(|entry| bits(entry) <= SHORT_BITS_PER_SIZE * size as u64);
        if is_short { Self::PrimesOrLifting } else { Sizes::of(matrix).first_route() }
    }

    /// Settles an open choice between primes and lifting. Any other route stays as it is.
    pub fn settled(self, matrix: &Matrix, task: Task) -> Self {
        if self != Self::PrimesOrLifting {
            return self;
        }
        let sizes = Sizes::of(matrix);
        if sizes.lifting_ns(task) < sizes.primes_ns(task) { Self::Lifting } else { Self::Primes }
    }
}

/// The work that is left after the first prime, for either lifting or further primes.
#[derive(Clone, Copy)]
pub(super) struct Task {
    /// The number of primes that it would take, which is the length of a minor in digits.
    pub primes: usize,
    pub rank: usize,
    /// The number of columns that lifting would have to solve for.
    pub right_sides: usize,
    /// The number of entries of the answer.
    pub results: usize,
}

/// The time of a product of two integers, divided by the product of their lengths in limbs.
pub(super) fn ns_per_limb_product(shorter_limbs: f64) -> f64 {
    NS_PER_SCHOOLBOOK_PRODUCT * HALVING_LIMBS / (HALVING_LIMBS + shorter_limbs)
}

/// What the estimates need to know of a matrix.
pub(super) struct Sizes {
    rows: usize,
    columns: usize,
    /// The number of full limbs in all entries together.
    limbs: u64,
    /// The number of digits in the longest entry of a row, averaged over the rows.
    mean_row_digits: f64,
    /// `minor_bits[k - 1]` estimates the length in bits of the largest k×k minor.
    minor_bits: Vec<u64>,
}

impl Sizes {
    pub fn of<T: EuclideanDomain>(matrix: &Matrix<T>) -> Self {
        let mut by_row = vec![0; matrix.rows.len()];
        let mut by_column = vec![0; matrix.columns];
        let mut limbs = 0;
        for (row, row_bits) in matrix.rows.iter().zip(&mut by_row) {
            for (bits, column_bits) in row.iter().map(bits).zip(&mut by_column) {
                *row_bits = bits.max(*row_bits);
                *column_bits = bits.max(*column_bits);
                limbs += bits / LIMB_BITS;
            }
        }
        Self::of_longest(by_row, by_column, limbs)
    }

    /// Finds the sizes from the length in bits of the longest entry of each row and of each column.
    fn of_longest(mut by_row: Vec<u64>, mut by_column: Vec<u64>, limbs: u64) -> Self {
        by_row.sort_unstable();
        by_column.sort_unstable();
        // Hadamard's bound on a minor of size k is k^(k/2) times the longest entries of k rows, or of k columns.
        let (mut of_rows, mut of_columns, mut minor_bits) = (0, 0, Vec::new());
        for (size, (row, column)) in (1u64..).zip(by_row.iter().rev().zip(by_column.iter().rev())) {
            of_rows += row;
            of_columns += column;
            minor_bits.push(u64::min(of_rows, of_columns) + size * u64::from(size.ilog2()) / 2);
        }
        let row_digits: usize = by_row.iter().map(|&bits| digits(bits)).sum();
        let mean_row_digits = row_digits as f64 / by_row.len() as f64;
        Self { rows: by_row.len(), columns: by_column.len(), limbs, mean_row_digits, minor_bits }
    }

    /// Chooses between Bareiss's elimination and the routes with primes, before the rank is known.
    fn first_route(&self) -> Route {
        if (self.worst_primes_ns() as f64) < self.bareiss_ns() { Route::PrimesOrLifting } else { Route::Bareiss }
    }

    /// Estimates the time of an echelon form, assuming that it needs every prime up to Hadamard's bound.
    pub fn worst_primes_ns(&self) -> u64 {
        let primes = digits(self.minor_bits.last().copied().unwrap_or(0));
        let rank = self.rows.min(self.columns);
        self.primes_ns(Task { primes, rank, right_sides: 1, results: self.rows }) as u64
    }

    /// Estimates the time of Bareiss's elimination. Its k-th pivot changes all entries below it and to its right, and
    /// those are minors of size k.
    fn bareiss_ns(&self) -> f64 {
        let pivot_ns = |(pivots, &bits): (usize, &u64)| {
            let entries = (self.rows - pivots) as f64 * (self.columns - pivots) as f64;
            let limbs = (1 + bits / LIMB_BITS) as f64;
            let product_ns = limbs * limbs * ns_per_limb_product(limbs);
            entries * (NS_PER_BAREISS_STEP + PRODUCTS_PER_BAREISS_STEP * product_ns)
        };
        (1..).zip(&self.minor_bits).map(pivot_ns).sum()
    }

    /// Estimates the time to reduce and eliminate the matrix modulo each prime, and to join the results.
    fn primes_ns(&self, task: Task) -> f64 {
        let [primes, rank, results] = [task.primes, task.rank, task.results].map(|count| count as f64);
        let entries = self.rows as f64 * self.columns as f64;
        let reduction_ns = entries * NS_PER_REDUCED_ENTRY + self.limbs as f64 * NS_PER_REDUCED_LIMB;
        let elimination_ns = rank * (NS_PER_PIVOT + entries * NS_PER_MODULAR_STEP);
        let joining_ns = results * (NS_PER_JOINED_RESIDUE + primes * NS_PER_JOINED_DIGIT);
        primes * (reduction_ns + elimination_ns + joining_ns)
    }

    /// Estimates the time to invert the block of the pivots' rows and columns modulo a prime, to lift each right side,
    /// and to check the result.
    fn lifting_ns(&self, task: Task) -> f64 {
        let [digits, rank, right_sides, results] =
            [task.primes, task.rank, task.right_sides, task.results].map(|count| count as f64);
        let block = rank * rank;
        let inverse_ns = block * (NS_PER_PREPARED_ENTRY + ELIMINATIONS_PER_INVERSE * rank * NS_PER_MODULAR_STEP);
        // Each step multiplies a vector by that inverse, and by each digit of the block.
        let step_ns = block * (1.0 + self.mean_row_digits) * NS_PER_DIGIT_PRODUCT + rank * NS_PER_LIFTED_DIGIT;
        // Rational reconstruction needs as many digits as the numerator and the denominator have together.
        let steps = 2.0 * digits;
        let unseen_rows = (self.rows - task.rank) as f64;
        let check_ns = unseen_rows * rank * (NS_PER_CHECKED_TERM + digits * NS_PER_CHECKED_DIGIT);
        let fractions_ns = results * digits * digits * NS_PER_RECONSTRUCTED_DIGIT_PAIR;
        inverse_ns + right_sides * (steps * step_ns + check_ns) + fractions_ns
    }
}

/// Estimates how many digits a number of so many `bits` has.
fn digits(bits: u64) -> usize {
    1 + bits as usize / SHORT_PRIME_BITS
}
