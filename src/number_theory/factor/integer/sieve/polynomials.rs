//! Chooses the polynomials Ax² + Bx + C of the quadratic sieve, and sieves for their smooth values.
//!
//! A is a product of s primes of the base. B is a square root of kn modulo 4A, and a sum of s parts with either sign,
//! so one A gives a family of 2ˢ⁻¹ polynomials. They are taken in the order of a Gray code, which changes one sign at a
//! time. So the roots of one polynomial modulo each prime follow from those of the last by an addition.
//!
//! The sieve has one byte, a cell, for each x of the interval. It sums the logarithms of the primes that divide the
//! value at x, and only the values with a large sum are factored.

use alloc::{boxed::Box, vec, vec::Vec};

use super::{Relation, base::Base};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::random::Random;
use crate::machine::vector::{Lanes, LanesJob, with_lanes};
use crate::machine::word::limbs::{divide_exactly, trim};
use crate::number_theory::factor::estimate::{exp2, log2};
use crate::rings::integer::Integer;

/// The number of cells is a power of two above the longest interval, so that a mask can replace the check of an index.
const CELLS: usize = 1 << 17;
/// Primes below this are not sieved, since they take the most time and contribute the fewest bits.
const FIRST_SIEVED: u32 = 60;
/// The threshold is lowered by this many bits, for the primes that are not sieved and for values below the greatest.
const ALLOWANCE: f64 = 12.0;
/// A large prime must be below this multiple of the greatest prime of the base.
const LARGE_RATIO: u64 = 80;
/// This many primes are tested together for whether they divide a value, in one vectorised loop.
const GROUP: usize = 64;

pub(super) struct Polynomials<'a> {
    base: &'a Base,
    interval: u32,
    /// For each prime, how many cells of the interval each of its roots hits at least.
    hits: Vec<u16>,
    /// For each prime, its rounded logarithm to the base 2, or 0 if it does not have two distinct roots.
    logs: Vec<u8>,
    cells: Box<[u8; CELLS]>,
    random: Random,
    /// The earlier values of A. They are few, since each serves many polynomials.
    used: Vec<Integer>,
    /// The primes of A, by their indices.
    of_a: Vec<usize>,
    a: Integer,
    b: Integer,
    /// Each part of B, and how far a change of its sign moves the roots modulo each prime.
    parts: Vec<(Integer, Vec<u32>)>,
    /// How many values of B have been used with this A.
    count: usize,
    /// For each of the two roots modulo each prime, the first cell that it hits. The middle cell is x = 0.
    starts: [Vec<u32>; 2],
}

impl<'a> Polynomials<'a> {
    pub fn new(base: &'a Base, interval: usize) -> Self {
        Self {
            base,
            interval: interval as u32,
            hits: base.primes.iter().map(|prime| (interval as u32 / prime) as u16).collect(),
            logs: Vec::new(),
            cells: vec![0; CELLS].try_into().expect("it has that length"),
            random: Random::default(),
            used: Vec::new(),
            of_a: Vec::new(),
            a: Integer::ZERO,
            b: Integer::ZERO,
            parts: Vec::new(),
            count: 0,
            starts: [(); 2].map(|()| vec![0; base.primes.len()]),
        }
    }

    /// Estimates log₂ √(kn).
    fn half_bits(&self) -> f64 {
        let shift = self.base.kn.bits() - 60;
        (shift as f64 + log2((&self.base.kn >> shift).limbs()[0] as f64)) / 2.0
    }

    /// Chooses a new A, as a product of distinct primes of the base near √(2kn)/interval, which makes the values
    /// smallest.
    fn choose_a(&mut self, effort: &mut Effort<'_>) -> Result<(), Error> {
        let primes = &self.base.primes;
        let bits = self.half_bits() + 0.5 - log2(self.interval.into());
        let count = (bits / log2(primes[primes.len() / 2].into()).min(11.5)) as usize + 1;
        let near =
            |bits: f64| primes.partition_point(|&prime| f64::from(prime) < exp2(bits.max(0.0))).min(primes.len() - 1);
        for attempt in 0.. {
            effort.spend(1000)?;
            let (middle, reach) = (near(bits / count as f64), 15 + attempt);
            let (low, high) = (middle.saturating_sub(reach).max(1), (middle + reach).min(primes.len()));
            let mut chosen: Vec<usize> =
                (1..count).map(|_| low + (self.random.word() >> 32) as usize % (high - low)).collect();
            chosen.push(near(bits - chosen.iter().map(|&index| log2(primes[index].into())).sum::<f64>()).max(1));
            let is_usable = |at: usize| self.base.roots[chosen[at]] != 0 && !chosen[..at].contains(&chosen[at]);
            let a: Integer = chosen.iter().map(|&index| primes[index]).product();
            if (0..count).all(is_usable) && !self.used.contains(&a) {
                self.used.push(a.clone());
                (self.a, self.of_a) = (a, chosen);
                break;
            }
        }
        Ok(())
    }

    /// Chooses a new A, and computes its first B and the roots of that polynomial modulo each prime.
    fn start_family(&mut self, effort: &mut Effort<'_>) -> Result<(), Error> {
        self.choose_a(effort)?;
        let Base { primes, roots, .. } = self.base;
        effort.spend_each(primes.len(), 80 + 20 * self.of_a.len() as u64)?;
        // A part is a square root of kn modulo its own prime of A, and zero modulo the others. Only the last part is
        // odd, so B is odd whatever the signs.
        let part = |(place, &index): (usize, &usize)| {
            let (prime, others) = (u64::from(primes[index]), &self.a / primes[index]);
            let scale = inverse(others.rem_word(prime), prime).expect("the primes are distinct")
                * u64::from(roots[index])
                % prime;
            let part = others * scale;
            (if part.bit(0) == (place + 1 == self.of_a.len()) { part } else { part - &self.a }, vec![0; primes.len()])
        };
        self.parts = self.of_a.iter().enumerate().map(part).collect();
        self.b = self.parts.iter().map(|(part, _)| part).sum();
        self.logs = vec![0; primes.len()];
        for (index, (divisor, &root)) in self.base.divisors.iter().zip(roots).enumerate().skip(1) {
            let (prime, root) = (divisor.value, u64::from(root));
            let reduce = |word: u64| divisor.reduce(word);
            let residue = |value: &Integer| {
                let rest = divisor.remainder(value.limbs());
                if value.is_negative() { prime - rest } else { rest }
            };
            let Some(over_twice_a) = inverse(reduce(2 * residue(&self.a)), prime) else { continue };
            let mut minus_b = prime * self.parts.len() as u64;
            for (part, moves) in &mut self.parts {
                let part = residue(part);
                (moves[index], minus_b) = (reduce(2 * part * over_twice_a) as u32, minus_b - part);
            }
            for (starts, root) in self.starts.iter_mut().zip([root, prime - root]) {
                starts[index] = reduce((root + minus_b) * over_twice_a + u64::from(self.interval / 2)) as u32;
            }
            self.logs[index] = if root == 0 { 0 } else { (log2(prime as f64) + 0.5) as u8 };
        }
        self.count = 0;
        Ok(())
    }

    /// The relations of the next polynomial.
    pub fn sieve_next(&mut self, effort: &mut Effort<'_>) -> Result<Vec<Relation>, Error> {
        if self.parts.is_empty() || self.count == 1 << (self.parts.len() - 1) {
            self.start_family(effort)?;
        }
        effort.spend(u64::from(self.interval) * 3 / 4 + 4 * self.base.primes.len() as u64)?;
        let relations = with_lanes(&mut *self).unwrap_or_else(|polynomials| polynomials.step());
        effort.spend_each(relations.len(), 4000).map(|()| relations)
    }

    /// Moves on to the next B, sieves, and factors the values whose cells pass the threshold.
    #[inline(always)]
    fn step(&mut self) -> Vec<Relation> {
        if self.count > 0 {
            let (part, moves) = &mut self.parts[self.count.trailing_zeros() as usize];
            self.b -= &*part * 2;
            *part = -&*part;
            let [first, second] = &mut self.starts;
            for (((first, second), step), &prime) in first.iter_mut().zip(second).zip(moves).zip(&self.base.primes) {
                let moved = |start: u32| (start + *step).min((start + *step).wrapping_sub(prime));
                (*first, *second, *step) = (moved(*first), moved(*second), prime - *step);
            }
        }
        self.count += 1;
        let large_bound = u64::from(self.base.primes[self.base.primes.len() - 1]) * LARGE_RATIO;
        let threshold = self.half_bits() + log2(self.interval.into()) - 2.5 - log2(large_bound as f64) - ALLOWANCE;
        // The cells start so that the threshold lies at 128, where their top bit shows it.
        self.fill(128 - threshold as u8);
        let mut relations = Vec::new();
        for (start, cells) in (0..self.interval).step_by(128).zip(self.cells.as_chunks::<128>().0) {
            if cells.iter().fold(0, |any, cell| any | cell) >= 128 {
                for (cell, _) in (start..).zip(cells).filter(|(_, sum)| **sum >= 128) {
                    relations.extend(self.relation_at(cell).filter(|relation| relation.large < large_bound));
                }
            }
        }
        relations
    }

    /// Adds to each cell the bits of the primes that divide its value.
    #[inline(always)]
    fn fill(&mut self, initial: u8) {
        let (cells, primes, interval) = (&mut *self.cells, &self.base.primes, self.interval);
        cells[..interval as usize].fill(initial);
        let mut add =
            |cell: u32, log: u8| cells[cell as usize % CELLS] = cells[cell as usize % CELLS].wrapping_add(log);
        let from = primes.partition_point(|&prime| prime < FIRST_SIEVED);
        let starts = self.starts[0][from..].iter().zip(&self.starts[1][from..]);
        let sizes = primes[from..].iter().zip(&self.logs[from..]).zip(&self.hits[from..]);
        for ((&(mut first), &(mut second)), ((&prime, &log), &hits)) in starts.zip(sizes) {
            for _ in 0..hits {
                add(first, log);
                add(second, log);
                (first, second) = (first + prime, second + prime);
            }
            // Whether a root hits once more is unpredictable. To avoid a branch, a miss goes to a spare cell past the
            // end.
            add(first.min(interval + prime % 64), log);
            add(second.min(interval + prime % 64 - prime % 2), log);
        }
    }

    /// Factors the value at a cell over the base. Returns `None` if the cofactor does not fit a word.
    #[inline(always)]
    fn relation_at(&self, cell: u32) -> Option<Relation> {
        let Base { kn, primes, divisors, inverses, limits, .. } = self.base;
        let root = &self.a * (2 * i64::from(cell) - i64::from(self.interval)) + &self.b;
        let value = (root.pow(2) - kn) / &self.a;
        let (twos, mut factors) = (value.trailing_zeros()?, Vec::with_capacity(40));
        factors.extend(value.is_negative().then_some(0));
        factors.extend(core::iter::repeat_n(1, twos).chain(self.of_a.iter().map(|&index| index as u16 + 1)));
        let mut rest = (value.abs() >> twos).limbs().to_vec();
        let mut divide = |index: usize| {
            while divisors[index].remainder(&rest) == 0 {
                divide_exactly(&mut rest, divisors[index].value);
                trim(&mut rest);
                factors.push(index as u16 + 1);
            }
        };
        self.of_a.iter().copied().for_each(&mut divide);
        for from in (1..primes.len()).step_by(GROUP) {
            let range = from..primes.len().min(from + GROUP);
            let starts = self.starts[0][range.clone()].iter().zip(&self.starts[1][range.clone()]);
            let tests = primes[range.clone()].iter().zip(&inverses[range.clone()]).zip(&limits[range.clone()]);
            let hits = starts.zip(tests).map(|((first, second), ((prime, inverse), limit))| {
                (cell + prime - first).wrapping_mul(*inverse).min((cell + prime - second).wrapping_mul(*inverse))
                    <= *limit
            });
            if hits.clone().fold(0, |count, is_hit| count + u32::from(is_hit)) > 0 {
                range.zip(hits).filter(|&(_, is_hit)| is_hit).for_each(|(index, _)| divide(index));
            }
        }
        (rest.len() == 1).then(|| Relation { root, factors, large: rest[0] })
    }
}

/// The loops are plain Rust. Running them as a job lets the compiler vectorise them for each tier.
impl LanesJob for &mut Polynomials<'_> {
    type Output = Vec<Relation>;

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) -> Vec<Relation> {
        self.step()
    }
}
