//! Adds a linear combination of rows to a row, modulo a word m. This is the inner loop of products and eliminations.
//!
//! The reduction is delayed: for each column the products are summed exactly, in registers, and the sum is reduced
//! once. How it is held depends on the size of m.
//!
//! | m is below | A product is | The sum is held as |
//! |---|---|---|
//! | 2³¹ | one word, in a lane of a vector | high·2³² + low, by [`ShortProducts`] |
//! | 2⁵¹ | two digits, in lanes of two vectors | a sum of high and a sum of low digits, by [`DigitProducts`] |
//! | 2⁶⁴ | two words, without vectors | three words, by [`add_by_words`] |

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::vector::{self, Digits, DigitsJob, Lanes, LanesJob, MAX_WIDTH, Tier, with_digits, with_lanes};
use crate::machine::word::{barrett::ShortDivisor, divisor::Divisor, high, limbs::Column};

/// The most rows in one combination. One of the [`strips`] of so many rows takes 256 KiB, and stays in the L2 cache.
pub(super) const MAX_TERMS: usize = 128;
/// The number of columns that are worked on together.
const STRIP: usize = 256;
/// For a modulus of at most so many bits, a sum of four products fits a word.
const SHORT_BITS: u32 = 31;
/// For a modulus of at most so many bits, an entry is a single digit for the vector products of [`Digits`].
pub(crate) const DIGIT_BITS: u32 = 51;
/// A tile is a run of adjacent columns whose sums are in registers together, so that they share the load of each
/// factor. This is its width in vectors.
const TILE: usize = 4;
const LOW_HALF: u64 = u32::MAX as u64;

/// Cuts the columns from `start` up to `end` into ranges of at most [`STRIP`].
pub(super) fn strips(start: usize, end: usize) -> impl Iterator<Item = Range<usize>> {
    (start..end).step_by(STRIP).map(move |first| first..end.min(first + STRIP))
}

/// Estimates the nanoseconds for one product and its addition modulo this word, in a large matrix.
pub(crate) fn ns_per_term(modulus: u64) -> f64 {
    const NS_SHORT: f64 = 0.3;
    const NS_IN_DIGITS: f64 = 0.7;
    const NS_WITHOUT_VECTORS: f64 = 1.0;
    match vector::tier() {
        Tier::Portable => NS_WITHOUT_VECTORS,
        _ if modulus >> SHORT_BITS == 0 => NS_SHORT,
        _ if modulus >> DIGIT_BITS == 0 => NS_IN_DIGITS,
        _ => NS_WITHOUT_VECTORS,
    }
}

/// One row of a combination, with its factor.
#[derive(Clone, Copy, Default)]
struct Term {
    factor: u64,
    /// The index at which the row starts, among the words of all rows.
    offset: usize,
}

/// The modulus, prepared for division. It is short if it has at most [`SHORT_BITS`].
#[derive(Clone, Copy)]
enum Reduction {
    /// The second field says how many products can be added to a value below 2³² before a word could overflow.
    Short(ShortDivisor, usize),
    Long(Divisor),
}

/// The factors of a linear combination. They are set once, and may then be applied to several strips of the rows.
pub(super) struct Combination {
    modulus: u64,
    reduction: Reduction,
    /// Only the first `count` are in use. Rows whose factor is zero are left out.
    terms: Vec<Term>,
    count: usize,
    /// Room for the low and the high parts of the sums.
    parts: Vec<u64>,
}

impl Combination {
    /// Makes room for combinations of at most so many `rows`, each of at most `len` entries.
    pub fn new(modulus: u64, rows: usize, len: usize) -> Self {
        let reduction = if modulus >> SHORT_BITS == 0 {
            let run_length = (u64::MAX - LOW_HALF) / (modulus * modulus);
            Reduction::Short(ShortDivisor::new(modulus as u32), run_length.min(MAX_TERMS as u64) as usize)
        } else {
            Reduction::Long(Divisor::new(modulus))
        };
        let terms = vec![Term::default(); rows.min(MAX_TERMS)];
        Self { modulus, reduction, terms, count: 0, parts: vec![0; 2 * len.next_multiple_of(MAX_WIDTH)] }
    }

    /// Multiplies each entry by `factor`.
    pub fn scale(&self, entries: &mut [u64], factor: u64) {
        match self.reduction {
            Reduction::Short(divisor, _) => entries.iter_mut().for_each(|x| *x = divisor.reduce(*x * factor)),
            Reduction::Long(divisor) => {
                entries.iter_mut().for_each(|x| *x = remainder(divisor, u128::from(*x) * u128::from(factor)));
            }
        }
    }

    /// Sets the factors of the first `len` rows, but of at most [`MAX_TERMS`]. The rows start `stride` words apart.
    #[inline(always)]
    pub fn set_factors(&mut self, len: usize, mut factor: impl FnMut(usize) -> u64, stride: usize) {
        let (terms, mut count) = (&mut self.terms[..], 0);
        for index in 0..len.min(terms.len()) {
            let factor = factor(index);
            // A zero factor is overwritten by the next one, which avoids a branch that is hard to predict.
            terms[count] = Term { factor, offset: index * stride };
            count += usize::from(factor != 0);
        }
        self.count = count;
    }

    /// Adds the combination of `rows` to `sum`. Whole vectors are read, so the rows must be padded to a multiple of
    /// `MAX_WIDTH`.
    pub fn add_to(&mut self, sum: &mut [u64], rows: &[u64], effort: &mut Effort<'_>) -> Result<(), Error> {
        self.add_from(0, sum, rows, effort)
    }

    /// Does as [`add_to`](Self::add_to), but the first `skipped` entries of `sum` may or may not change.
    ///
    /// The caller includes those entries only so that the vectors start at an aligned address.
    pub fn add_from(
        &mut self,
        skipped: usize,
        sum: &mut [u64],
        rows: &[u64],
        effort: &mut Effort<'_>,
    ) -> Result<(), Error> {
        let terms = &self.terms[..self.count];
        if terms.is_empty() {
            return effort.spend(self.terms.len() as u64);
        }
        // A unit of effort buys eight short products, or two long ones.
        let halvings = if let Reduction::Short(..) = self.reduction { 3 } else { 1 };
        effort.spend_each(sum.len(), 2 + (terms.len() >> halvings) as u64)?;
        let padded = sum.len().next_multiple_of(MAX_WIDTH);
        let (lows, highs) = self.parts[..2 * padded].split_at_mut(padded);
        let mut sums = Sums { terms, rows, len: sum.len(), lows, highs };
        match self.reduction {
            Reduction::Short(divisor, run_length) => {
                with_lanes(ShortProducts(&mut sums, run_length)).unwrap_or_else(ShortProducts::run_portably);
                let parts = sum[skipped..].iter_mut().zip(&sums.lows[skipped..]).zip(&sums.highs[skipped..]);
                for ((sum, low), &high) in parts {
                    // After a single run of products the whole sum fits a word. After more, `high` must shrink first.
                    let high = if terms.len() <= run_length { high } else { divisor.reduce(high) };
                    *sum = divisor.reduce((high << 32) + low + *sum);
                    // This keeps the loop scalar. The compiler would use SSE2, which is slower here, since it has
                    // neither a wide product nor a comparison of words.
                    core::hint::black_box(());
                }
            }
            Reduction::Long(divisor) => {
                let has_digits = self.modulus >> DIGIT_BITS == 0 && sum.len() > 1;
                let Some(bits) = has_digits.then(|| with_digits(DigitProducts(&mut sums)).ok()).flatten() else {
                    add_by_words(sum, terms, rows, divisor);
                    return Ok(());
                };
                for ((sum, &low), &high) in sum.iter_mut().zip(&*sums.lows).zip(&*sums.highs) {
                    let total = (i128::from(high) << bits) + i128::from(low as i64 + *sum as i64);
                    *sum = remainder(divisor, total as u128);
                }
            }
        }
        Ok(())
    }
}

#[inline]
fn remainder(divisor: Divisor, value: u128) -> u64 {
    divisor.remainder(&[value as u64, high(value)])
}

/// Adds the combination without vectors. It takes two columns at a time, since their sums fill the registers.
#[inline(never)]
fn add_by_words(sum: &mut [u64], terms: &[Term], rows: &[u64], divisor: Divisor) {
    for (index, pair) in sum.chunks_mut(2).enumerate() {
        let (firsts, seconds) = (&rows[2 * index..rows.len() - 1], &rows[2 * index + 1..]);
        let mut columns = [Column::default(); 2];
        for term in terms {
            columns[0].add(term.factor, firsts[term.offset]);
            columns[1].add(term.factor, seconds[term.offset]);
        }
        for (sum, mut column) in pair.iter_mut().zip(columns) {
            column.add(*sum, 1);
            *sum = divisor.remainder(&[column.low as u64, high(column.low), column.carries]);
        }
    }
}

/// The task of a vector loop: to write the first `len` entries of a combination, unreduced, as `lows` and `highs`.
struct Sums<'a> {
    terms: &'a [Term],
    rows: &'a [u64],
    len: usize,
    lows: &'a mut [u64],
    highs: &'a mut [u64],
}

/// Covers all columns by calls of the method `tile`: with tiles of `$tile` vectors, and at the end of two and of one.
macro_rules! in_tiles {
    ($job:ident, $lanes:ident: $L:ident, $tile:expr) => {
        let mut start = 0;
        while start + ($tile - 1) * $L::WIDTH < $job.0.len {
            $job.tile::<$L, { $tile }>($lanes, start);
            start += $tile * $L::WIDTH;
        }
        if $tile > 2 && start + $L::WIDTH < $job.0.len {
            $job.tile::<$L, 2>($lanes, start);
            start += 2 * $L::WIDTH;
        }
        if start < $job.0.len {
            $job.tile::<$L, 1>($lanes, start);
        }
    };
}

/// Sums products that fit a word, as high·2³² + low.
///
/// The second field is the length of a run of products that cannot overflow `low`. After each run, the upper half of
/// `low` moves to `high`.
struct ShortProducts<'a, 'b>(&'a mut Sums<'b>, usize);

impl ShortProducts<'_, '_> {
    #[inline(always)]
    fn tile<L: Lanes, const N: usize>(&mut self, lanes: L, start: usize) {
        let (rows, [mut lows, mut highs]) = (&self.0.rows[start..], [[lanes.splat(0); N]; 2]);
        for terms in self.0.terms.chunks(self.1) {
            for term in terms {
                let (factor, row) = (lanes.splat(term.factor), &rows[term.offset..term.offset + N * L::WIDTH]);
                for (at, low) in lows.iter_mut().enumerate() {
                    *low = lanes.add(*low, lanes.mul_unsigned(factor, lanes.load(&row[at * L::WIDTH..])));
                }
            }
            for (low, high) in lows.iter_mut().zip(&mut highs) {
                *high = lanes.add(*high, lanes.shift_right(*low, 32));
                *low = lanes.and(*low, lanes.splat(LOW_HALF));
            }
        }
        for at in 0..N {
            lanes.store(&mut self.0.lows[start + at * L::WIDTH..], lows[at]);
            lanes.store(&mut self.0.highs[start + at * L::WIDTH..], highs[at]);
        }
    }

    /// Computes the sums of all tiles on a processor without vectors.
    fn run_portably(self) {
        let Self(sums, run_length) = self;
        for start in (0..sums.len).step_by(TILE) {
            let [mut lows, mut highs] = [[0; TILE]; 2];
            for terms in sums.terms.chunks(run_length) {
                for term in terms {
                    let row = &sums.rows[start + term.offset..][..TILE];
                    lows.iter_mut().zip(row).for_each(|(low, entry)| *low += term.factor * entry);
                }
                for (low, high) in lows.iter_mut().zip(&mut highs) {
                    (*low, *high) = (*low & LOW_HALF, *high + (*low >> 32));
                }
            }
            sums.lows[start..][..TILE].copy_from_slice(&lows);
            sums.highs[start..][..TILE].copy_from_slice(&highs);
        }
    }
}

impl LanesJob for ShortProducts<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(mut self, lanes: L) {
        in_tiles!(self, lanes: L, TILE);
    }
}

/// Sums products of two digits, as high·2ᵏ + low with a signed `low`. The job returns k, which depends on
/// the processor.
struct DigitProducts<'a, 'b>(&'a mut Sums<'b>);

impl DigitProducts<'_, '_> {
    #[inline(always)]
    fn tile<L: Digits, const N: usize>(&mut self, lanes: L, start: usize) {
        let (rows, count) = (&self.0.rows[start..], (self.0.terms.len() as u64).wrapping_neg());
        // Each product brings a constant bias with it, so the sums start at minus the total of those.
        let mut sums = [[lanes.splat(L::BIAS[0].wrapping_mul(count)), lanes.splat(L::BIAS[1].wrapping_mul(count))]; N];
        for term in self.0.terms {
            let (factor, row) =
                (lanes.factor(lanes.splat(term.factor)), &rows[term.offset..term.offset + N * L::WIDTH]);
            for (at, sum) in sums.iter_mut().enumerate() {
                *sum = lanes.mul_add(*sum, factor, lanes.factor(lanes.load(&row[at * L::WIDTH..])));
            }
        }
        for (at, [low, high]) in sums.into_iter().enumerate() {
            lanes.store(&mut self.0.lows[start + at * L::WIDTH..], low);
            lanes.store(&mut self.0.highs[start + at * L::WIDTH..], high);
        }
    }
}

impl DigitsJob for DigitProducts<'_, '_> {
    type Output = u32;

    #[inline(always)]
    fn run<L: Digits>(mut self, lanes: L) -> u32 {
        // Each vector of columns needs two registers for its sums, so a tile is half as wide.
        in_tiles!(self, lanes: L, TILE / 2);
        L::BITS
    }
}
