//! Estimates how long each route takes to multiply two integer matrices, and picks the fastest.
//!
//! An estimate counts the operations of a route, and weighs each kind by a time in nanoseconds. A *term* is the product
//! of an entry of the left factor with one of the right. A wrong estimate costs time, and never changes an answer.
//!
//! The weights are round figures, and were not timed one by one. The model was measured as a whole, by forcing each
//! route on dense square matrices of 2 to 120 rows with entries of 8 to 4,000 bits, on an AMD EPYC with AVX2. The
//! chosen route mostly took at most 1.2 times as long as the fastest, and at the worst about twice: near 20 rows
//! the primes pay for long entries sooner than estimated, and near 50 rows one modulus does for short ones.

use super::Route;
use super::moduli::one_modulus;
use crate::constructions::matrix::Matrix;
use crate::constructions::matrix::integer::cost::{LIMB_BITS, ns_per_limb_product};
use crate::constructions::matrix::memory::check_memory;
use crate::domain::{EuclideanDomain, facts::bits};
use crate::machine::matrix::{DIGIT_BITS, ns_per_term};
use crate::machine::vector::MAX_WIDTH;
use crate::modular::word_primes::{PRIME_BITS, SHORT_PRIME_BITS};

/// The generic loop takes this long to look at a term whose left entry is not zero.
const NS_PER_VISITED_TERM: f64 = 10.0;
/// It takes this much more to add a term that is not zero, apart from the products of limbs.
const NS_PER_INTEGER_TERM: f64 = 40.0;
/// The time to add a term to a sum of two words.
const NS_PER_DOUBLE_WORD_TERM: f64 = 0.6;
/// The time to add a term to a sum of three words.
const NS_PER_TRIPLE_WORD_TERM: f64 = 1.2;
/// The time to finish and store an entry of the product, or of one of its images.
const NS_PER_RESULT: f64 = 10.0;
/// The time to prepare a modulus, and to allocate the matrices of its residues.
const NS_PER_MODULUS: f64 = 1000.0;
/// The time to reduce an entry modulo a word, apart from its limbs.
const NS_PER_REDUCED_ENTRY: f64 = 8.0;
/// The time that each limb adds to that reduction.
const NS_PER_REDUCED_LIMB: f64 = 1.5;
/// The time to find a prime, and to prepare the Chinese remainder theorem for it.
const NS_PER_PRIME: f64 = 4000.0;
/// The time that the Chinese remainder theorem takes for one residue of an entry of the product, apart from the length
/// of that entry.
const NS_PER_JOINED_RESIDUE: f64 = 25.0;
/// The time that each prime adds to that, since it makes the entry longer by up to a limb.
const NS_PER_JOINED_LIMB: f64 = 1.5;

/// An upper bound on the words that an `Integer` takes beside its limbs, including the allocator's bookkeeping.
const WORDS_PER_INTEGER: usize = 8;

impl Route {
    /// All routes, with those that prepare no modulus first. The product modulo a word has three inner loops, for
    /// moduli of different lengths, and there is one size of primes for each.
    pub(super) const ALL: [Self; 7] = [
        Self::Generic,
        Self::DoubleWords,
        Self::TripleWords,
        Self::OneModulus,
        Self::Primes { bits: SHORT_PRIME_BITS as u32 + 1 },
        Self::Primes { bits: DIGIT_BITS },
        Self::Primes { bits: PRIME_BITS as u32 + 1 },
    ];
}

/// What the estimates need to know of the entries of one factor.
#[derive(Default)]
struct Entries {
    /// The length in bits of the longest entry.
    most_bits: u64,
    /// The number of entries that are not zero.
    nonzero: u64,
    /// The number of limbs in all entries together.
    limbs: u64,
}

impl Entries {
    fn of<T: EuclideanDomain>(matrix: &Matrix<T>) -> Self {
        matrix.entries().map(bits).fold(Self::default(), |so_far, bits| Self {
            most_bits: so_far.most_bits.max(bits),
            nonzero: so_far.nonzero + u64::from(bits != 0),
            limbs: so_far.limbs + bits.div_ceil(LIMB_BITS),
        })
    }
}

/// What the estimates need to know of a `rows`×`inner` matrix and an `inner`×`columns` one. None of the three
/// dimensions is zero.
pub(super) struct Factors {
    rows: usize,
    inner: usize,
    columns: usize,
    left: Entries,
    right: Entries,
}

impl Factors {
    pub fn of<T: EuclideanDomain>(left: &Matrix<T>, right: &Matrix<T>) -> Self {
        let (rows, inner, columns) = (left.row_count(), left.columns, right.columns);
        Self { rows, inner, columns, left: Entries::of(left), right: Entries::of(right) }
    }

    /// Any entry of the product, and any partial sum of one, fits this many bits with its sign.
    pub fn result_bits(&self) -> usize {
        let term_bits = (self.left.most_bits + self.right.most_bits) as usize;
        let carry_bits = self.inner.next_power_of_two().ilog2() as usize;
        term_bits + carry_bits + 1
    }

    /// Whether the entries are short enough for the `route`.
    #[inline(always)]
    pub fn allow(&self, route: Route) -> bool {
        let are_words = self.left.most_bits.max(self.right.most_bits) < LIMB_BITS;
        match route {
            Route::Generic | Route::Primes { .. } => true,
            Route::DoubleWords => are_words && self.result_bits() <= i128::BITS as usize,
            Route::TripleWords => are_words,
            Route::OneModulus => self.result_bits() < u64::BITS as usize,
        }
    }

    /// The route with the least estimate, among those that the entries allow and for which there is enough memory.
    pub fn cheapest_route(&self) -> Route {
        let (mut best, mut best_ns) = (Route::Generic, self.generic_ns());
        for route in Route::ALL {
            // A small product should not wait for the estimates of routes that cannot repay their preparation.
            if route == Route::OneModulus && best_ns < NS_PER_MODULUS {
                break;
            }
            if route != best && self.allow(route) {
                let ns = self.ns(route);
                if ns < best_ns && self.have_room_for(route) {
                    (best, best_ns) = (route, ns);
                }
            }
        }
        best
    }

    /// Estimates the time of a route that the entries allow.
    #[inline(always)]
    fn ns(&self, route: Route) -> f64 {
        let results_ns = self.results() * NS_PER_RESULT;
        match route {
            Route::Generic => self.generic_ns(),
            Route::DoubleWords => results_ns + self.results() * self.inner as f64 * NS_PER_DOUBLE_WORD_TERM,
            Route::TripleWords => results_ns + self.visited_terms() * NS_PER_TRIPLE_WORD_TERM,
            Route::OneModulus => self.image_ns(one_modulus(self.result_bits())),
            Route::Primes { bits } => {
                let primes = self.prime_count(bits) as f64;
                let joining_ns = self.results() * (NS_PER_JOINED_RESIDUE + primes * NS_PER_JOINED_LIMB);
                primes * (NS_PER_PRIME + self.image_ns((1 << bits) - 1) + joining_ns)
            }
        }
    }

    /// The number of entries of the product.
    fn results(&self) -> f64 {
        self.rows as f64 * self.columns as f64
    }

    /// The number of entries of both factors.
    fn operands(&self) -> usize {
        self.inner * (self.rows + self.columns)
    }

    /// The number of terms whose left entry is not zero. All routes but that of double words skip the others.
    fn visited_terms(&self) -> f64 {
        self.left.nonzero as f64 * self.columns as f64
    }

    /// Estimates how many primes of `prime_bits` bits determine an entry of the product.
    fn prime_count(&self, prime_bits: u32) -> usize {
        self.result_bits() / prime_bits as usize + 1
    }

    /// Estimates the time of the generic loop, assuming that zeros and long entries are spread evenly.
    fn generic_ns(&self) -> f64 {
        // An entry on the left is multiplied by just one of the `inner` rows on the right, so only this share of all
        // pairs of entries are terms.
        let share = 1.0 / self.inner as f64;
        let nonzero_terms = self.left.nonzero as f64 * self.right.nonzero as f64 * share;
        let limb_products = self.left.limbs as f64 * self.right.limbs as f64 * share;
        let shorter_limbs = self.left.most_bits.min(self.right.most_bits) / LIMB_BITS;
        self.results() * NS_PER_RESULT
            + self.visited_terms() * NS_PER_VISITED_TERM
            + nonzero_terms * NS_PER_INTEGER_TERM
            + limb_products * ns_per_limb_product(shorter_limbs as f64)
    }

    /// Estimates the time to reduce both factors by a word of the size of `modulus`, and to multiply their images.
    fn image_ns(&self, modulus: u64) -> f64 {
        let limbs = (self.left.limbs + self.right.limbs) as f64;
        let reduction_ns = self.operands() as f64 * NS_PER_REDUCED_ENTRY + limbs * NS_PER_REDUCED_LIMB;
        let product_ns = self.visited_terms() * ns_per_term(modulus) + self.results() * NS_PER_RESULT;
        NS_PER_MODULUS + reduction_ns + product_ns
    }

    /// Whether the allocator has room for what the `route` holds beside the product.
    fn have_room_for(&self, route: Route) -> bool {
        let moduli = match route {
            Route::Generic => return true,
            Route::DoubleWords | Route::TripleWords => {
                // The product is found one row of `Integer`s at a time. Entries of three words are on the heap, and may
                // stay there, so then all rows are counted. The route also holds a copy of the right factor, and one
                // row of the left with the index of each entry.
                let held_rows = if self.allow(Route::DoubleWords) { 1 } else { self.rows + 1 };
                return check_memory::<[u64; WORDS_PER_INTEGER + 3]>(held_rows, self.columns).is_ok()
                    && check_memory::<i64>(self.inner, self.columns + 2).is_ok();
            }
            Route::OneModulus => 1,
            Route::Primes { bits } => self.prime_count(bits),
        };
        // For each modulus an entry of the product takes a word in an image, and up to a limb of the result.
        let row_words = (2 * moduli + WORDS_PER_INTEGER).saturating_mul(self.columns + MAX_WIDTH);
        let copied_limbs = (self.left.limbs + self.right.limbs) as usize;
        let copied_words = copied_limbs + WORDS_PER_INTEGER * (self.operands() + self.rows + self.inner);
        check_memory::<u64>(self.rows, row_words.saturating_add(copied_words / self.rows)).is_ok()
    }
}
