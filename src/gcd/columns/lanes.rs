//! Euclid's algorithm with least absolute remainders, on one pair of words in each lane of a vector.
//!
//! A block is a few vectors of pairs, which take their steps together. It stops when all are finished, or when so few
//! are left that it is faster to solve them one by one. Those few are called stragglers.
//!
//! `row` has the arithmetic of a step. A number is short if it has at most `SHORT_BITS` bits, and otherwise long. A
//! step on long numbers costs more, so a block changes to the short step as soon as it can.

use super::chains;
use super::floats::{float, is_any_above, to_float, to_word};
use super::row::{Row, SHORT_BITS, write_answers};
use super::{Answers, CHUNK};
use crate::machine::vector::{Lanes, LanesJob};

/// A block has this many vectors, to keep the divider busy. A step waits about 30 cycles for the one before, and the
/// divider can start a division every 4 or 5.
const VECTORS: usize = 8;

/// A step on a whole block costs about as much as one on each of a sixth of its pairs alone.
const LANES_PER_STRAGGLER: usize = 6;

/// While the product of its remainders is above this, a pair needs some four more steps.
const FAR_FROM_DONE: f64 = (1 << 20) as f64;

/// The first `len` pairs of a chunk. The other places must hold zeros.
pub(super) struct Pairs<'a, const N: usize> {
    pub a: &'a [u64; CHUNK],
    pub b: &'a [u64; CHUNK],
    pub len: usize,
    pub answers: &'a mut Answers<N>,
}

impl<const N: usize> LanesJob for Pairs<'_, N> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { a, b, len, answers } = self;
        let block = VECTORS * L::WIDTH;
        const { assert!(CHUNK.is_multiple_of(VECTORS * L::WIDTH)) };
        for start in (0..len).step_by(block) {
            let (block_a, block_b) = (&a[start..start + block], &b[start..start + block]);
            let all_bits = block_a.iter().zip(block_b).fold(0, |bits, (a, b)| bits | a | b);
            let mut stragglers = match (all_bits >> SHORT_BITS, N) {
                (0, 0) => solve_short::<L, 0, N>(lanes, block_a, block_b, answers, start),
                (0, _) => solve_short::<L, 1, N>(lanes, block_a, block_b, answers, start),
                _ => solve_long(lanes, block_a, block_b, answers, start),
            };
            while stragglers != 0 {
                let index = start + stragglers.trailing_zeros() as usize;
                chains::solve_one(a[index], b[index], answers, index);
                stragglers &= stragglers - 1;
            }
        }
    }
}

/// Writes the answers for a block of short pairs from `start` on, and returns a bit for each straggler.
///
/// The loop updates `CARRIED` coefficients: none, or s alone. It is cheaper to find t = (g − s·a)/b by one division at
/// the end.
#[inline(always)]
fn solve_short<L: Lanes, const CARRIED: usize, const N: usize>(
    lanes: L,
    a: &[u64],
    b: &[u64],
    answers: &mut Answers<N>,
    start: usize,
) -> u64 {
    let mut block = Block::<L, CARRIED, false>::of_words(lanes, a, b);
    let Stop { stragglers, .. } = block.descend(lanes);
    block.write_answers(lanes, answers, start);
    if let [s, t] = &mut answers.coefficients[..] {
        for offset in (0..VECTORS * L::WIDTH).step_by(L::WIDTH) {
            let (a, b) = (to_float(lanes, lanes.load(&a[offset..])), to_float(lanes, lanes.load(&b[offset..])));
            let gcd = to_float(lanes, lanes.load(&answers.gcds[start + offset..]));
            let s = to_float(lanes, lanes.load(&s[start + offset..]));
            // Two roundings move a quotient below 2⁴⁹ by at most 1/8, and `to_word` takes the nearest integer.
            let minus_t = to_word(lanes, lanes.float_div(lanes.float_mul_sub(s, a, gcd), b));
            lanes.store(
                &mut t[start + offset..],
                lanes.and(lanes.sub(lanes.splat(0), minus_t), lanes.float_is_nonzero(b)),
            );
        }
    }
    stragglers
}

/// Writes the answers for a block of any pairs from `start` on, and returns a bit for each straggler.
#[inline(always)]
fn solve_long<L: Lanes, const N: usize>(lanes: L, a: &[u64], b: &[u64], answers: &mut Answers<N>, start: usize) -> u64 {
    let mut block = Block::<L, N, true>::of_words(lanes, a, b);
    let stragglers = match block.descend(lanes) {
        Stop { is_final: true, stragglers } => stragglers,
        _ if N == 0 => block.finish_short::<0>(lanes),
        _ => block.finish_short::<2>(lanes),
    };
    block.write_answers(lanes, answers, start);
    stragglers
}

/// The last two rows of Euclid's algorithm, for `VECTORS` vectors of pairs.
struct Block<L: Lanes, const N: usize, const LONG: bool> {
    first: [Row<L, N, LONG>; VECTORS],
    second: [Row<L, N, LONG>; VECTORS],
}

/// The state in which Euclid's loop on a block has ended.
struct Stop {
    /// False if a long block has stopped because the remainders that are left are short.
    is_final: bool,
    /// A bit for each pair that was given up, since too few others were left to make the steps pay.
    stragglers: u64,
}

impl<L: Lanes, const N: usize, const LONG: bool> Block<L, N, LONG> {
    #[inline(always)]
    fn blank(lanes: L) -> Self {
        let zero = lanes.splat(0);
        let row = Row { remainder: zero, error: zero, coefficients: [zero; N], low_bits: [zero; N] };
        Self { first: [row; VECTORS], second: [row; VECTORS] }
    }

    #[inline(always)]
    fn of_words(lanes: L, a: &[u64], b: &[u64]) -> Self {
        let mut block = Self::blank(lanes);
        for vector in 0..VECTORS {
            block.first[vector].begin(lanes, lanes.load(&a[vector * L::WIDTH..]), 0);
            block.second[vector].begin(lanes, lanes.load(&b[vector * L::WIDTH..]), 1);
        }
        block
    }

    /// Euclid's loop. A pair is finished once one of its remainders is zero.
    #[inline(always)]
    fn descend(&mut self, lanes: L) -> Stop {
        loop {
            // The tests below need the largest product of two remainders and the largest remainder. Sums of squares
            // stand in for both maxima.
            let (mut unfinished, mut products, mut remainders) = (0u64, lanes.splat(0), lanes.splat(0));
            for vector in 0..VECTORS {
                let (x, y) = (self.first[vector].remainder, self.second[vector].remainder);
                let product = lanes.float_mul(x, y);
                let is_unfinished = lanes.float_is_nonzero(product);
                unfinished |= lanes.sign_bits(is_unfinished) << (vector * L::WIDTH);
                products = lanes.float_mul_add(product, product, products);
                let squares = lanes.float_mul_add(x, x, lanes.float_mul(y, y));
                remainders = lanes.float_add(remainders, lanes.and(is_unfinished, squares));
            }
            let are_few = unfinished.count_ones() as usize * LANES_PER_STRAGGLER <= VECTORS * L::WIDTH;
            if (unfinished == 0) | (are_few & is_any_above(lanes, products, FAR_FROM_DONE * FAR_FROM_DONE)) {
                return Stop { is_final: true, stragglers: unfinished };
            } else if LONG && !is_any_above(lanes, remainders, (1u128 << (2 * SHORT_BITS)) as f64) {
                return Stop { is_final: false, stragglers: 0 };
            }
            reduce_rows(lanes, &mut self.first, &self.second);
            reduce_rows(lanes, &mut self.second, &self.first);
        }
    }

    /// Finishes a long block whose remainders have become short, and returns its stragglers.
    ///
    /// With `M` = 2 the short loop starts from the identity matrix, so it finds the last two rows as combinations of
    /// the present two. Gcds alone need only `M` = 0.
    #[inline(always)]
    fn finish_short<const M: usize>(&mut self, lanes: L) -> u64 {
        let mut short = Block::<L, M, false>::blank(lanes);
        for vector in 0..VECTORS {
            short.first[vector].remainder = self.first[vector].remainder;
            short.second[vector].remainder = self.second[vector].remainder;
            if M == 2 {
                short.first[vector].coefficients[0] = float(lanes, 1.0);
                short.second[vector].coefficients[1] = float(lanes, 1.0);
            }
        }
        let Stop { stragglers, .. } = short.descend(lanes);
        for vector in 0..VECTORS {
            let present = [self.first[vector], self.second[vector]];
            self.first[vector].advance_to(lanes, &short.first[vector], &present);
            self.second[vector].advance_to(lanes, &short.second[vector], &present);
        }
        stragglers
    }

    /// Writes the answers of the finished pairs, from `start` on.
    #[inline(always)]
    fn write_answers<const WANTED: usize>(&self, lanes: L, answers: &mut Answers<WANTED>, start: usize) {
        for vector in 0..VECTORS {
            write_answers(lanes, &self.first[vector], &self.second[vector], answers, start + vector * L::WIDTH);
        }
    }
}

/// One step of Euclid's algorithm. All divisions are started first, since the rest has to wait for them.
#[inline(always)]
fn reduce_rows<L: Lanes, const N: usize, const LONG: bool>(
    lanes: L,
    rows: &mut [Row<L, N, LONG>; VECTORS],
    divisors: &[Row<L, N, LONG>; VECTORS],
) {
    let mut ratios = [lanes.splat(0); VECTORS];
    for vector in 0..VECTORS {
        ratios[vector] = lanes.float_div(rows[vector].remainder, divisors[vector].remainder);
    }
    for vector in 0..VECTORS {
        // A finished lane has divided by zero, and gets the quotient zero.
        let quotient = lanes.and(lanes.float_round(ratios[vector]), lanes.float_is_nonzero(divisors[vector].remainder));
        rows[vector].subtract(lanes, quotient, &divisors[vector]);
    }
}
