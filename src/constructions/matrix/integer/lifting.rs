//! Solves A·X = B over Q for a square integer matrix A that is invertible modulo a prime p, by Dixon's p-adic lifting.
//!
//! The inverse of A modulo p gives the p-adic digits of X one after another, as in a long division. When there are
//! enough digits, rational reconstruction (`ratios`) turns them into fractions.
//!
//! A and B are written in base p too, so the lifting itself needs only words. Digits may be negative.

use alloc::{vec, vec::Vec};

use super::{ratios, source::Source};
use crate::constructions::matrix::Matrix;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::vector::{Lanes, LanesJob, with_lanes};
use crate::machine::word::{barrett::ShortDivisor, high, wrapping_inverse};
use crate::modular::word_primes::SHORT_PRIME_BITS;
use crate::rings::integer::Integer;

/// A digit is below 2²⁸ in magnitude, so a sum of this many products of two digits fits an `i64`.
const TERMS: usize = 128;

/// The task of adding a matrix times a vector to some sums. The fields are the sums, the rows and the vector.
///
/// If a row and the vector differ in length, their ends are aligned, and the start of the longer is left out.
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

    /// The plain loop is compiled for the tier's instructions here, and the compiler vectorises it.
    #[inline(always)]
    fn run<L: Lanes>(self, _: L) {
        self.add();
    }
}

fn add_products(sums: &mut [i128], rows: &[Vec<i32>], vector: &[i32]) {
    with_lanes(Products(sums, rows, vector)).unwrap_or_else(Products::add);
}

/// The digits of a `value` in base `prime`, the lowest first. All have the sign of the value. Dividing by the square of
/// the prime gives two at a time.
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

/// The number whose digits in the `base` are `digits[0]`, `digits[stride]`, `digits[2 * stride]`, and so on.
///
/// It is found by divide and conquer, for which `squares[i]` must be the base to the power 2ⁱ.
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

/// The matrix A of a system, prepared for lifting.
struct Lifter {
    prime: ShortDivisor,
    /// A⁻¹ modulo the prime.
    inverse: Vec<Vec<i32>>,
    /// The lowest digit of each entry of −A.
    lowest: Vec<Vec<i32>>,
    /// The other digits of each row of −A, grouped by their place, the highest first. The digits of a solution are
    /// stored the lowest first, so one inner product of the two sums all terms that belong to one power of the prime.
    upper: Vec<Vec<i32>>,
}

/// The state of the lifting for one right side b.
struct Column {
    /// The digits of each entry of b.
    digits: Vec<Vec<i32>>,
    /// For each equation, what the places done so far carry into the next place of b − A·x.
    carries: Vec<i128>,
    /// The digits of x found so far: the lowest of every unknown, then the second of every unknown, and so on.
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

    /// The residue of least magnitude of a sum of products of digits.
    fn digit(&self, sum: i128) -> i32 {
        let (prime, half) = (self.prime, self.prime.value / 2);
        // Adding a large multiple of the prime makes the sum positive, and adding `half` centres the remainder.
        let natural = (sum + i128::from(half) + (i128::from(prime.value) << 64)) as u128;
        prime.remainder(&[natural as u64, high(natural)]) as i32 - half as i32
    }

    /// Finds the next digit of each unknown, such that the next digit of b − A·x vanishes.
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
        // Each carry is now a multiple of the prime, and the quotient fits a word. So a product with the inverse of the
        // prime modulo 2⁶⁴ divides it.
        let inverse = wrapping_inverse(self.prime.value);
        carries.iter_mut().for_each(|carry| *carry = ((*carry as u64).wrapping_mul(inverse) as i64).into());
    }
}

/// Returns a common denominator of the first `count` entries of A⁻¹·B, and their numerators row by row. The `system` is
/// [A | B], and A must be invertible modulo the `prime`.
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
    // By Cramer's rule the fractions are quotients of minors, so Hadamard's bound tells what modulus is enough.
    let enough_bits = ratios::modulus_bits(source.hadamard_bits(size), source.row_bits());
    let step_cost = (size * (2 * size + 50) + lifter.upper.iter().map(Vec::len).sum::<usize>()) as u64 / 2;
    let (mut squares, mut modulus) = (vec![Integer::from(prime)], Integer::ONE);
    for place in 1..=enough_bits {
        effort.spend_each(columns.len(), step_cost)?;
        columns.iter_mut().for_each(|column| lifter.step(column));
        modulus *= prime;
        if place >> squares.len() > 0 {
            squares.push(modulus.clone());
        }
        // Before the bound is reached, fractions are proven only by the equations, which involve all the unknowns. So
        // an early end is tried only if all entries are wanted.
        let is_checked = place.is_power_of_two() && 2 * modulus.bits() <= enough_bits && count == size * columns.len();
        let residue = |at: usize| {
            value_of(&columns[at % columns.len()].solution[at / columns.len()..], size, &squares, prime as i64)
        };
        if (is_checked || modulus.bits() >= enough_bits)
            && let Some(found) = ratios::of(count, &residue, &modulus, source.row_bits(), effort)?
        {
            return Ok(found);
        }
    }
    Err(Error::GaveUp)
}
