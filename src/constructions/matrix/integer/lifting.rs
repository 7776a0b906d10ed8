//! A regular system by p-adic lifting (Dixon): one inverse modulo p gives the solution digit by digit.
//!
//! The system is written in base p too, so all work on the way is done in words.

use alloc::{vec, vec::Vec};

use super::{ratios, source::Source};
use crate::constructions::matrix::Matrix;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::vector::{Lanes, LanesJob, with_lanes};
use crate::machine::word::{barrett::ShortDivisor, high, wrapping_inverse};
use crate::modular::word_primes::SHORT_PRIME_BITS;
use crate::rings::integer::Integer;

/// So many products of two digits sum within a word.
const TERMS: usize = 128;

/// Adds to each sum the product of its row with a vector. Their ends are aligned, and the longer is cut.
struct Products<'a>(&'a mut [i128], &'a [Vec<i32>], &'a [i32]);

impl Products<'_> {
    #[inline(always)]
    fn add(self) {
        let Self(sums, rows, vector) = self;
        for (sum, row) in sums.iter_mut().zip(rows) {
            let len = row.len().min(vector.len());
            for (row, vector) in row[row.len() - len..].chunks(TERMS).zip(vector[vector.len() - len..].chunks(TERMS)) {
                *sum += i128::from(row.iter().zip(vector).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum::<i64>());
            }
        }
    }
}

impl LanesJob for Products<'_> {
    type Output = ();

    /// The compiler finds the vectors.
    #[inline(always)]
    fn run<L: Lanes>(self, _: L) {
        self.add();
    }
}

fn add_products(sums: &mut [i128], rows: &[Vec<i32>], vector: &[i32]) {
    with_lanes(Products(sums, rows, vector)).unwrap_or_else(Products::add);
}

/// The digits of a value, which all have its sign. Two come from one division.
fn digits_of(value: &Integer, prime: u64) -> Vec<i32> {
    let (mut rest, mut digits, base) = (value.clone(), Vec::new(), prime as i64);
    while !rest.is_zero() {
        let pair;
        (rest, pair) = num_integer::Integer::div_rem(&rest, &Integer::from(base * base));
        let pair = i64::try_from(pair).expect("two digits fit a word");
        digits.push((pair % base) as i32);
        digits.extend((pair / base != 0 || !rest.is_zero()).then_some((pair / base) as i32));
    }
    digits
}

/// The value of the digits that start each `stride`. Halves take a product each, with a power from `squares`.
fn value_of(digits: &[i32], stride: usize, squares: &[Integer], base: i64) -> Integer {
    match digits.len().div_ceil(stride) {
        ..=4 => digits
            .iter()
            .step_by(stride)
            .rfold(0, |value: i128, &digit| value * i128::from(base) + i128::from(digit))
            .into(),
        count => {
            let level = (count - 1).ilog2() as usize;
            let (low, upper) = digits.split_at(stride << level);
            value_of(upper, stride, squares, base) * &squares[level] + value_of(low, stride, squares, base)
        }
    }
}

/// The negated square block of a system, in digits, and its inverse.
struct Lifter {
    prime: ShortDivisor,
    inverse: Vec<Vec<i32>>,
    lowest: Vec<Vec<i32>>,
    /// The other digits of each row, the highest first, so that they meet the solution's in one product.
    upper: Vec<Vec<i32>>,
}

/// One right side on its way to a solution.
struct Column {
    digits: Vec<Vec<i32>>,
    carries: Vec<i128>,
    /// One digit of each unknown, and then the next.
    solution: Vec<i32>,
}

impl Lifter {
    fn new(system: &Matrix, prime: u64, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let size = system.row_count();
        let beside_identity = Matrix::from_fn(size, 2 * size, |row, column| {
            if column < size { system[(row, column)].clone() } else { (column == size + row).into() }
        });
        let inverse = Source::new(&beside_identity).modulo(prime, size, true, effort)?.rest;
        let inverse = inverse.chunks_exact(size).map(|row| row.iter().map(|&entry| entry as i32).collect()).collect();
        let (mut lowest, mut upper) = (vec![vec![0; size]; size], vec![Vec::new(); size]);
        for ((row, lowest), upper) in system.rows().zip(&mut lowest).zip(&mut upper) {
            let places =
                row[..size].iter().map(|entry| entry.bits().saturating_sub(1) / SHORT_PRIME_BITS).max().unwrap_or(0);
            effort.spend_each(size, 10 + 4 * places as u64)?;
            upper.resize(places * size, 0);
            for (column, entry) in row[..size].iter().enumerate() {
                if places == 0 {
                    lowest[column] = -i32::try_from(entry)?;
                    continue;
                }
                for (place, digit) in digits_of(entry, prime).into_iter().enumerate() {
                    *if place == 0 { &mut lowest[column] } else { &mut upper[(places - place) * size + column] } =
                        -digit;
                }
            }
        }
        Ok(Self { prime: ShortDivisor::new(prime as u32), inverse, lowest, upper })
    }

    /// The least residue of a sum of products of digits.
    fn digit(&self, sum: i128) -> i32 {
        let (prime, half) = (self.prime, self.prime.value / 2);
        let natural = (sum + i128::from(half) + (i128::from(prime.value) << 64)) as u128;
        prime.remainder(&[natural as u64, high(natural)]) as i32 - half as i32
    }

    fn step(&self, Column { digits, carries, solution }: &mut Column) {
        let place = solution.len() / carries.len();
        carries
            .iter_mut()
            .zip(digits)
            .for_each(|(carry, digits)| *carry += i128::from(*digits.get(place).unwrap_or(&0)));
        add_products(carries, &self.upper, solution);
        let (owed, mut sums): (Vec<i32>, _) =
            (carries.iter().map(|&carry| self.digit(carry)).collect(), vec![0; carries.len()]);
        add_products(&mut sums, &self.inverse, &owed);
        solution.extend(sums.into_iter().map(|sum| self.digit(sum)));
        add_products(carries, &self.lowest, solution);
        // The division is exact, and its quotient fits a word.
        let inverse = wrapping_inverse(self.prime.value);
        carries.iter_mut().for_each(|carry| *carry = ((*carry as u64).wrapping_mul(inverse) as i64).into());
    }
}

/// The first `count` entries of A⁻¹·B, row by row, with a common denominator. The `system` is [A | B], and A is
/// regular modulo the prime.
pub(super) fn solve(
    system: &Matrix,
    prime: u64,
    count: usize,
    effort: &mut Effort<'_>,
) -> Result<(Integer, Vec<Integer>), Error> {
    let (size, source, lifter) = (system.row_count(), Source::new(system), Lifter::new(system, prime, effort)?);
    let start = |column: usize| Column {
        digits: system.rows().map(|row| digits_of(&row[column], prime)).collect(),
        carries: vec![0; size],
        solution: Vec::new(),
    };
    let mut columns: Vec<Column> = (size..system.columns).map(start).collect();
    // By Cramer's rule the fractions are quotients of minors.
    let last = ratios::modulus_bits(source.hadamard_bits(size), source.row_bits());
    let step_cost = (size * (2 * size + 50) + lifter.upper.iter().map(Vec::len).sum::<usize>()) as u64 / 2;
    let (mut squares, mut modulus) = (vec![Integer::from(prime)], Integer::ONE);
    for place in 1..=last {
        effort.spend_each(columns.len(), step_cost)?;
        columns.iter_mut().for_each(|column| lifter.step(column));
        modulus *= prime;
        if place >> squares.len() > 0 {
            squares.push(modulus.clone());
        }
        // Only all entries together prove an early end.
        let is_checked = place.is_power_of_two() && 2 * modulus.bits() <= last && count == size * columns.len();
        let residue = |at: usize| {
            value_of(&columns[at % columns.len()].solution[at / columns.len()..], size, &squares, prime as i64)
        };
        if (is_checked || modulus.bits() >= last)
            && let Some(found) = ratios::of(count, &residue, &modulus, source.row_bits(), effort)?
        {
            return Ok(found);
        }
    }
    Err(Error::GaveUp)
}
