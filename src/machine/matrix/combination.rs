//! Adds a combination of rows to a row, modulo a word. The sums stay in registers, and are reduced once.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::vector::{self, Digits, DigitsJob, Lanes, LanesJob, MAX_WIDTH, Tier, with_digits, with_lanes};
use crate::machine::word::{barrett::ShortDivisor, divisor::Divisor, high, limbs::Column};

/// So many rows, as far as one of the [`strips`] reaches, stay in the second cache.
pub(super) const MAX_TERMS: usize = 128;
const STRIP: usize = 256;
/// Below 2 to this power, at least four products sum within a word.
const SHORT_BITS: u32 = 31;
/// Below 2 to this power, entries are digits on every tier with vectors.
pub(crate) const DIGIT_BITS: u32 = 51;
/// So many vectors share the loading of a factor.
const TILE: usize = 4;
const LOW_HALF: u64 = u32::MAX as u64;

/// The columns from `start` up to `end`, in pieces.
pub(super) fn strips(start: usize, end: usize) -> impl Iterator<Item = Range<usize>> {
    (start..end).step_by(STRIP).map(move |first| first..end.min(first + STRIP))
}

/// About the nanoseconds that one term of a combination takes modulo this word, in a large matrix.
pub(crate) fn ns_per_term(modulus: u64) -> f64 {
    const NS_IN_HALVES: f64 = 0.3;
    const NS_IN_DIGITS: f64 = 0.7;
    const NS_WITHOUT_VECTORS: f64 = 1.0;
    match vector::tier() {
        Tier::Portable => NS_WITHOUT_VECTORS,
        _ if modulus >> SHORT_BITS == 0 => NS_IN_HALVES,
        _ if modulus >> DIGIT_BITS == 0 => NS_IN_DIGITS,
        _ => NS_WITHOUT_VECTORS,
    }
}

#[derive(Clone, Copy, Default)]
struct Term {
    factor: u64,
    /// Where its row starts.
    offset: usize,
}

#[derive(Clone, Copy)]
enum Reduction {
    /// With the number of products that sum within a word, on top of half a word.
    Short(ShortDivisor, usize),
    Long(Divisor),
}

pub(super) struct Combination {
    modulus: u64,
    reduction: Reduction,
    /// The first `count` are those of the nonzero factors.
    terms: Vec<Term>,
    count: usize,
    /// Room for the low and the high parts of the sums.
    parts: Vec<u64>,
}

impl Combination {
    /// For at most so many rows, of at most this length.
    pub fn new(modulus: u64, rows: usize, len: usize) -> Self {
        let reduction = if modulus >> SHORT_BITS == 0 {
            let lazy_terms = (u64::MAX - LOW_HALF) / (modulus * modulus);
            Reduction::Short(ShortDivisor::new(modulus as u32), lazy_terms.min(MAX_TERMS as u64) as usize)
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

    /// Takes so many factors, but at most [`MAX_TERMS`], for rows that lie `stride` apart.
    #[inline(always)]
    pub fn set_factors(&mut self, len: usize, mut factor: impl FnMut(usize) -> u64, stride: usize) {
        let (terms, mut count) = (&mut self.terms[..], 0);
        for index in 0..len.min(terms.len()) {
            let factor = factor(index);
            terms[count] = Term { factor, offset: index * stride };
            count += usize::from(factor != 0);
        }
        self.count = count;
    }

    /// Adds the combination of `rows`, which are padded to a multiple of `MAX_WIDTH`, as far as `sum` reaches.
    pub fn add_to(&mut self, sum: &mut [u64], rows: &[u64], effort: &mut Effort<'_>) -> Result<(), Error> {
        self.add_past(0, sum, rows, effort)
    }

    /// The same, where the first `skipped` entries only keep the vectors aligned. They may get their sums, or not.
    pub fn add_past(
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
        let halvings = if let Reduction::Short(..) = self.reduction { 3 } else { 1 };
        effort.spend_each(sum.len(), 2 + (terms.len() >> halvings) as u64)?;
        let padded = sum.len().next_multiple_of(MAX_WIDTH);
        let (lows, highs) = self.parts[..2 * padded].split_at_mut(padded);
        let mut sums = Sums { terms, rows, len: sum.len(), lows, highs };
        match self.reduction {
            Reduction::Short(divisor, lazy_terms) => {
                with_lanes(InHalves(&mut sums, lazy_terms)).unwrap_or_else(InHalves::run_portably);
                let parts = sum[skipped..].iter_mut().zip(&sums.lows[skipped..]).zip(&sums.highs[skipped..]);
                for ((sum, low), &high) in parts {
                    let high = if terms.len() <= lazy_terms { high } else { divisor.reduce(high) };
                    *sum = divisor.reduce((high << 32) + low + *sum);
                    // Or the compiler turns to SSE2, which has neither the wide product nor the comparison.
                    core::hint::black_box(());
                }
            }
            Reduction::Long(divisor) => {
                let has_digits = self.modulus >> DIGIT_BITS == 0 && sum.len() > 1;
                let Some(bits) = has_digits.then(|| with_digits(InDigits(&mut sums)).ok()).flatten() else {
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

/// Two columns at a time, whose sums fill the registers.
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

/// The first `len` entries of a combination are to be written, each in two parts.
struct Sums<'a> {
    terms: &'a [Term],
    rows: &'a [u64],
    len: usize,
    lows: &'a mut [u64],
    highs: &'a mut [u64],
}

/// Calls the method `tile` on all entries: for so many vectors while they last, and then for two and for one.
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

/// The low parts have 32 bits. They hand the rest on to the high ones after each run of so many terms.
struct InHalves<'a, 'b>(&'a mut Sums<'b>, usize);

impl InHalves<'_, '_> {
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

    fn run_portably(self) {
        let Self(sums, lazy_terms) = self;
        for start in (0..sums.len).step_by(TILE) {
            let [mut lows, mut highs] = [[0; TILE]; 2];
            for terms in sums.terms.chunks(lazy_terms) {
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

impl LanesJob for InHalves<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(mut self, lanes: L) {
        in_tiles!(self, lanes: L, TILE);
    }
}

/// The low parts are signed. Returns the bits by which the high ones are to be shifted.
struct InDigits<'a, 'b>(&'a mut Sums<'b>);

impl InDigits<'_, '_> {
    #[inline(always)]
    fn tile<L: Digits, const N: usize>(&mut self, lanes: L, start: usize) {
        let (rows, count) = (&self.0.rows[start..], (self.0.terms.len() as u64).wrapping_neg());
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

impl DigitsJob for InDigits<'_, '_> {
    type Output = u32;

    #[inline(always)]
    fn run<L: Digits>(mut self, lanes: L) -> u32 {
        // Each vector has two sums, and more of them would leave the registers.
        in_tiles!(self, lanes: L, TILE / 2);
        L::BITS
    }
}
