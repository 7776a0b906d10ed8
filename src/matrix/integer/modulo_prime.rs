//! Gaussian elimination modulo a prime of 28 bits, so small that 255 products sum within a word.

use alloc::{vec, vec::Vec};

use crate::gcd::word::binary::inverse;
use crate::small_primes::is_prime;
use crate::vector::{Aligned, Lanes, LanesJob, MAX_WIDTH, with_lanes};
use crate::word::barrett::ShortDivisor;

/// Each of the [`primes`] is above 2 to this power, and below twice that.
pub(super) const PRIME_BITS: usize = 27;
const LAZY_STEPS: usize = 255;

pub(super) type Prime = ShortDivisor;

pub(super) fn primes() -> impl Iterator<Item = Prime> {
    let odd = (1u32 << (PRIME_BITS - 1)..1 << PRIME_BITS).rev().map(|half| 2 * half + 1);
    odd.filter(|&n| is_prime(n.into())).map(Prime::new)
}

/// The first row that can have a pivot in the first column that can. An unlucky prime finds a greater one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pivot {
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

impl LanesJob for Elimination {
    type Output = Reduced;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Reduced {
        self.run_with(
            #[inline(always)]
            |sum, factor, row| {
                let factor = lanes.splat(factor);
                for (sum, row) in sum.chunks_exact_mut(L::WIDTH).zip(row.chunks_exact(L::WIDTH)) {
                    lanes.store(sum, lanes.add(lanes.load(sum), lanes.mul_unsigned(factor, lanes.load(row))));
                }
            },
        )
    }
}

impl Elimination {
    pub fn reduced(self) -> Reduced {
        with_lanes(self).unwrap_or_else(|job| {
            job.run_with(|sum, factor, row| {
                sum.iter_mut()
                    .zip(row)
                    .for_each(|(sum, &entry)| *sum += u64::from(factor as u32) * u64::from(entry as u32));
            })
        })
    }

    #[inline(always)]
    fn run_with(self, add_multiple: impl Fn(&mut [u64], u64, &[u64])) -> Reduced {
        let Self { prime, mut words, columns, leading, wants_rest } = self;
        let stride = columns.next_multiple_of(MAX_WIDTH);
        let mut waiting: Vec<(usize, &mut [u64])> = words.chunks_exact_mut(stride).enumerate().collect();
        let (mut pivots, mut done, mut minor) = (Vec::new(), Vec::new(), 1);
        for column in 0..leading {
            let Some(found) = waiting.iter().position(|(_, row)| prime.reduce(row[column]) != 0) else { continue };
            let (row, top) = waiting.remove(found);
            let pivot = prime.reduce(top[column]);
            // With −1 as its pivot, the row is added and never subtracted.
            let factor = prime.value - inverse(pivot, prime.value).expect("the modulus is prime");
            top[..column].fill(0);
            top[column..columns].iter_mut().for_each(|entry| *entry = prime.reduce(prime.reduce(*entry) * factor));
            let start = column / MAX_WIDTH * MAX_WIDTH;
            for (_, below) in &mut waiting {
                let factor = prime.reduce(below[column]);
                if factor != 0 {
                    add_multiple(&mut below[start..], factor, &top[start..]);
                }
            }
            minor = prime.reduce(minor * pivot);
            pivots.push(Pivot { column, row });
            done.push(top);
            if pivots.len() % LAZY_STEPS == 0 {
                waiting.iter_mut().for_each(|(_, row)| reduce_all(prime, row));
            }
        }
        if !wants_rest || pivots.len() == columns {
            return Reduced { pivots, minor, rest: Vec::new() };
        }
        let free = free_columns(&pivots, columns);
        let stride = free.len().next_multiple_of(MAX_WIDTH);
        let (mut negated, mut rest) = (Aligned::zeros(done.len() * stride), vec![0; done.len() * free.len()]);
        for (index, row) in done.iter().enumerate().rev() {
            let (sum, below) = negated[index * stride..].split_at_mut(stride);
            sum.iter_mut().zip(&free).for_each(|(sum, &column)| *sum = row[column]);
            for (below, pivots) in below.chunks(stride * LAZY_STEPS).zip(pivots[index + 1..].chunks(LAZY_STEPS)) {
                for (below, pivot) in below.chunks_exact(stride).zip(pivots) {
                    add_multiple(sum, row[pivot.column], below);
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

pub(super) fn free_columns(pivots: &[Pivot], columns: usize) -> Vec<usize> {
    (0..columns).filter(|column| pivots.binary_search_by_key(column, |pivot| pivot.column).is_err()).collect()
}
