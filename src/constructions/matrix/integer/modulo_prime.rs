//! Gaussian elimination modulo a prime of 28 bits, so small that 255 products sum within a word.

use alloc::{vec, vec::Vec};

use crate::gcd::word::binary::inverse;
use crate::machine::small_primes::is_prime;
use crate::machine::vector::{Aligned, Lanes, LanesJob, MAX_WIDTH, with_lanes};
use crate::machine::word::barrett::ShortDivisor;

/// Each of the [`primes`] is above 2 to this power, and below twice that.
pub(super) const PRIME_BITS: usize = 27;
/// So many pivots are applied in one pass over a row, since its loads and stores cost more than its products.
const BLOCK: usize = 4;
const LAZY_STEPS: usize = 255 / BLOCK * BLOCK;

pub(super) type Prime = ShortDivisor;

pub(super) fn primes() -> impl Iterator<Item = Prime> {
    let odd = (1u32 << (PRIME_BITS - 1)..1 << PRIME_BITS).rev().map(|half| 2 * half + 1);
    odd.filter(|&n| is_prime(n.into())).map(Prime::new)
}

/// The first row that can have a pivot in the first column that can. An unlucky prime finds a greater one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pivot {
    pub column: usize,
    pub row: usize,
}

pub(super) struct Reduced {
    pub pivots: Vec<Pivot>,
    /// The determinant of the pivots' rows and columns, in their order.
    pub minor: u64,
    /// The columns without a pivot in the reduced echelon form, row by row, if they were asked for.
    pub rest: Vec<u32>,
}

pub(super) struct Elimination {
    pub prime: Prime,
    /// Rows of reduced entries, each padded to a multiple of `MAX_WIDTH`.
    pub words: Aligned,
    pub columns: usize,
    /// Pivots are sought in this many columns.
    pub leading: usize,
    pub wants_rest: bool,
}

/// The starts of the rows that are added to `sum`, as far as it reaches.
#[inline(always)]
fn block<'a>(sum: &[u64], rows: &'a [u64], stride: usize) -> [&'a [u64]; BLOCK] {
    core::array::from_fn(|index| &rows[index * stride..][..sum.len()])
}

impl LanesJob for Elimination {
    type Output = Reduced;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Reduced {
        self.run_with(
            #[inline(always)]
            |sum, [a, b, c, d], [w, x, y, z]| {
                let (a, b, c, d) = (lanes.splat(a), lanes.splat(b), lanes.splat(c), lanes.splat(d));
                let first = w.chunks_exact(L::WIDTH).zip(x.chunks_exact(L::WIDTH));
                let second = y.chunks_exact(L::WIDTH).zip(z.chunks_exact(L::WIDTH));
                for (sum, ((w, x), (y, z))) in sum.chunks_exact_mut(L::WIDTH).zip(first.zip(second)) {
                    let first = lanes.add(lanes.mul_unsigned(a, lanes.load(w)), lanes.mul_unsigned(b, lanes.load(x)));
                    let second = lanes.add(lanes.mul_unsigned(c, lanes.load(y)), lanes.mul_unsigned(d, lanes.load(z)));
                    lanes.store(sum, lanes.add(lanes.load(sum), lanes.add(first, second)));
                }
            },
        )
    }
}

/// A row without a pivot, and the multiples of the last pivots' rows that it has yet to get.
struct Waiting<'a> {
    index: usize,
    words: &'a mut [u64],
    owed: [u64; BLOCK],
}

impl Elimination {
    pub fn reduced(self) -> Reduced {
        with_lanes(self).unwrap_or_else(|job| {
            job.run_with(|sum, factors, rows| {
                for (at, sum) in sum.iter_mut().enumerate() {
                    *sum += factors.iter().zip(rows).map(|(factor, row)| factor * row[at]).sum::<u64>();
                }
            })
        })
    }

    #[inline(always)]
    fn run_with(self, add_multiples: impl Fn(&mut [u64], [u64; BLOCK], [&[u64]; BLOCK])) -> Reduced {
        let Self { prime, mut words, columns, leading, wants_rest } = self;
        let stride = columns.next_multiple_of(MAX_WIDTH);
        let rows = words.chunks_exact_mut(stride).enumerate();
        let mut waiting: Vec<Waiting<'_>> =
            rows.map(|(index, words)| Waiting { index, words, owed: [0; BLOCK] }).collect();
        let (mut pivots, mut done, mut minor, mut tops) = (Vec::new(), Vec::new(), 1, Aligned::zeros(BLOCK * stride));
        for column in 0..leading {
            let above: [u64; BLOCK] = core::array::from_fn(|index| tops[index * stride + column]);
            let entry = |row: &Waiting<'_>| {
                prime.reduce((0..BLOCK - 1).fold(row.words[column], |sum, at| sum + row.owed[at] * above[at]))
            };
            let Some(found) = waiting.iter().position(|row| entry(row) != 0) else { continue };
            let (Waiting { index: row, words: top, owed }, place) = (waiting.remove(found), pivots.len() % BLOCK);
            // The columns before this one are done with.
            let start = column / MAX_WIDTH * MAX_WIDTH;
            let rows = block(&top[start..], &tops[start..], stride);
            add_multiples(&mut top[start..], owed, rows);
            let pivot = prime.reduce(top[column]);
            // With −1 as its pivot, the row is added and never subtracted.
            let factor = prime.value - inverse(pivot, prime.value).expect("the modulus is prime");
            top[..column].fill(0);
            top[column..columns].iter_mut().for_each(|entry| *entry = prime.reduce(prime.reduce(*entry) * factor));
            tops[place * stride..][..stride].copy_from_slice(top);
            waiting.iter_mut().for_each(|row| row.owed[place] = entry(row));
            if place == BLOCK - 1 {
                for row in &mut waiting {
                    add_multiples(
                        &mut row.words[start..],
                        core::mem::take(&mut row.owed),
                        block(&top[start..], &tops[start..], stride),
                    );
                }
            }
            minor = prime.reduce(minor * pivot);
            pivots.push(Pivot { column, row });
            done.push(top);
            if pivots.len() % LAZY_STEPS == 0 {
                waiting.iter_mut().for_each(|row| reduce_all(prime, row.words));
            }
        }
        if !wants_rest || pivots.len() == columns {
            return Reduced { pivots, minor, rest: Vec::new() };
        }
        let free = free_columns(&pivots, columns);
        let stride = free.len().next_multiple_of(MAX_WIDTH);
        let (mut negated, mut rest) = (Aligned::zeros((done.len() + BLOCK) * stride), vec![0; done.len() * free.len()]);
        for (index, row) in done.iter().enumerate().rev() {
            let (sum, below) = negated[index * stride..].split_at_mut(stride);
            sum.iter_mut().zip(&free).for_each(|(sum, &column)| *sum = row[column]);
            for (below, pivots) in below.chunks(stride * LAZY_STEPS).zip(pivots[index + 1..].chunks(LAZY_STEPS)) {
                for (below, pivots) in below.chunks(stride * BLOCK).zip(pivots.chunks(BLOCK)) {
                    let factors = core::array::from_fn(|at| pivots.get(at).map_or(0, |pivot| row[pivot.column]));
                    let rows = block(sum, below, stride);
                    add_multiples(sum, factors, rows);
                }
                reduce_all(prime, sum);
            }
            for (entry, &sum) in rest[index * free.len()..][..free.len()].iter_mut().zip(&*sum) {
                *entry = if sum == 0 { 0 } else { (prime.value - sum) as u32 };
            }
        }
        Reduced { pivots, minor, rest }
    }
}

fn reduce_all(prime: Prime, words: &mut [u64]) {
    words.iter_mut().for_each(|word| *word = prime.reduce(*word));
}

pub(crate) fn free_columns(pivots: &[Pivot], columns: usize) -> Vec<usize> {
    (0..columns).filter(|column| pivots.binary_search_by_key(column, |pivot| pivot.column).is_err()).collect()
}
