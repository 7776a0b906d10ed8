//! The characteristic and the minimal polynomial of a square matrix A modulo a prime word, by Krylov's method.
//!
//! The order of a row vector v is the monic polynomial f of least degree with v·f(A) = 0. It is the first linear
//! relation among v, v·A, v·A², and so on. If the relation is sought modulo a subspace that A maps into itself, the
//! result is the order relative to that subspace, and the sequence of v extends the subspace to a larger such one.
//!
//! Vectors whose sequences together span the whole space are called generators. The characteristic polynomial is the
//! product of their orders, each relative to the span of those before it. The minimal polynomial is the lcm of their
//! orders. Nothing here needs the prime to be large.

use alloc::{vec, vec::Vec};

use super::WordMatrix;
use super::combination::{Combination, MAX_TERMS};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::machine::vector::MAX_WIDTH;
use crate::machine::word::{divisor::Divisor, high, limbs::Column, wide_mul};

/// A vector is reduced by so many rows at a time. Their factors depend on each other, and are found without vectors.
const BLOCK: usize = 32;

/// A subspace that grows by Krylov sequences. Polynomials are lists of coefficients from x⁰ up.
pub(crate) struct Krylov<'a> {
    matrix: &'a WordMatrix,
    prime: u64,
    divisor: Divisor,
    invert: fn(u64, u64) -> Option<u64>,
    combination: Combination,
    /// Each row is zero before its pivot, and in the columns of the pivots of all earlier rows.
    basis: WordMatrix,
    /// For each row in use, the column of its pivot and minus the inverse of that entry.
    pivots: Vec<(usize, u64)>,
    /// Row i is the polynomial that gives the i-th vector of the current sequence, times a common factor.
    polynomials: WordMatrix,
}

impl<'a> Krylov<'a> {
    /// Starts with the zero subspace. `invert` takes a value and an odd prime.
    pub fn new(matrix: &'a WordMatrix, prime: u64, invert: fn(u64, u64) -> Option<u64>) -> Self {
        let size = matrix.columns;
        Self {
            matrix,
            prime,
            divisor: Divisor::new(prime),
            invert,
            combination: Combination::new(prime, size, size + 1),
            basis: WordMatrix::zeros(size, size),
            pivots: Vec::with_capacity(size),
            polynomials: WordMatrix::zeros(size, size + 1),
        }
    }

    pub fn characteristic(mut self, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        let mut product = vec![1];
        while let Some(index) = self.free_column() {
            product = self.extend(self.unit_vector(index), product, effort)?;
        }
        Ok(product)
    }

    pub fn minimal(mut self, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        let mut lcm = self.random_order(&mut Random::default(), effort)?;
        for index in self.generators(effort)? {
            self.pivots.clear();
            let order = self.extend(self.unit_vector(index), vec![1], effort)?;
            // The lcm of f and the order of v is f times the order of v·f(A).
            let mut image = vec![0; self.matrix.columns];
            for coefficient in self.remainder(lcm.clone(), &order, effort)?.into_iter().rev() {
                image = self.times_matrix(&image, effort)?;
                image[index] = self.multiply_add(coefficient, 1, image[index]);
            }
            self.pivots.clear();
            lcm = self.extend(image, lcm, effort)?;
        }
        Ok(lcm)
    }

    /// The order of a random vector. It divides the minimal polynomial, and for a large prime is nearly always equal.
    pub fn random_order(&mut self, random: &mut Random, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        let vector = (0..self.matrix.columns).map(|_| high(wide_mul(random.word(), self.prime))).collect();
        self.extend(vector, vec![1], effort)
    }

    /// Extends the subspace to the whole space, and returns the indices of the unit vectors that this took.
    pub fn generators(&mut self, effort: &mut Effort<'_>) -> Result<Vec<usize>, Error> {
        let mut indices = Vec::new();
        while let Some(index) = self.free_column() {
            self.extend(self.unit_vector(index), vec![1], effort)?;
            indices.push(index);
        }
        Ok(indices)
    }

    /// The first column without a pivot. Its unit vector lies outside the subspace.
    fn free_column(&self) -> Option<usize> {
        let mut is_free = vec![true; self.matrix.columns];
        self.pivots.iter().for_each(|&(column, _)| is_free[column] = false);
        is_free.iter().position(|&is_free| is_free)
    }

    fn unit_vector(&self, index: usize) -> Vec<u64> {
        (0..self.matrix.columns).map(|column| u64::from(column == index)).collect()
    }

    /// Adds the sequence of `vector` to the subspace, and returns its relative order times `polynomial`. That product
    /// must have a degree of at most the size of the matrix.
    fn extend(
        &mut self,
        mut vector: Vec<u64>,
        mut polynomial: Vec<u64>,
        effort: &mut Effort<'_>,
    ) -> Result<Vec<u64>, Error> {
        let (first, mut factors) = (self.pivots.len(), Vec::with_capacity(vector.len()));
        loop {
            self.reduce(&mut vector, &mut factors, effort)?;
            // The rows of earlier sequences count as zero, since the order is relative to them.
            self.polynomials.add_rows(&factors[first..], &mut polynomial, &mut self.combination, effort)?;
            let Some(column) = vector.iter().position(|&entry| entry != 0) else { return Ok(polynomial) };
            let inverse = if vector[column] == 1 { Some(1) } else { (self.invert)(vector[column], self.prime) };
            self.basis.row_mut(factors.len()).copy_from_slice(&vector);
            self.pivots.push((column, self.prime - inverse.expect("the modulus is prime")));
            let (stored, unused) = self.polynomials.row_mut(factors.len() - first).split_at_mut(polynomial.len());
            stored.copy_from_slice(&polynomial);
            unused.fill(0);
            // Multiplying the vector by A multiplies its polynomial by x.
            vector = self.times_matrix(&vector, effort)?;
            polynomial.insert(0, 0);
        }
    }

    /// Clears the pivots' columns in `vector` by adding a combination of the basis, and writes down its `factors`.
    fn reduce(&mut self, vector: &mut [u64], factors: &mut Vec<u64>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let stride = self.basis.stride();
        factors.clear();
        for (pivots, rows) in self.pivots.chunks(BLOCK).zip(self.basis.words.chunks(BLOCK * stride)) {
            let start = factors.len();
            // Sparse vectors meet few pivots, so the work starts at the first that is met.
            let skipped = pivots.iter().take_while(|&&(column, _)| vector[column] == 0).count();
            factors.resize(start + skipped, 0);
            if skipped == pivots.len() {
                continue;
            }
            effort.spend((pivots.len() * pivots.len()) as u64)?;
            let mut left = vector.len();
            for &(column, scale) in &pivots[skipped..] {
                let mut sum = Column { low: u128::from(vector[column]), carries: 0 };
                for (row, &factor) in (skipped..).zip(&factors[start + skipped..]) {
                    sum.add(factor, rows[row * stride + column]);
                }
                let entry = match (sum.low, sum.carries) {
                    (0, 0) => 0,
                    (low, 0) if high(low) < self.prime => self.divisor.div_rem(high(low), low as u64).1,
                    (low, carries) => self.divisor.remainder(&[low as u64, high(low), carries]),
                };
                factors.push(if entry == 0 { 0 } else { self.multiply_add(entry, scale, 0) });
                left = left.min(column / MAX_WIDTH * MAX_WIDTH);
            }
            self.combination.set_factors(pivots.len(), |at| factors[start + at], stride);
            self.combination.add_to(&mut vector[left..], &rows[left..], effort)?;
        }
        Ok(())
    }

    fn times_matrix(&mut self, vector: &[u64], effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        let mut product = vec![0; vector.len()];
        self.matrix.add_rows(vector, &mut product, &mut self.combination, effort)?;
        Ok(product)
    }

    /// The remainder by a monic `divisor`, without leading zeros.
    fn remainder(&self, mut dividend: Vec<u64>, divisor: &[u64], effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        while let Some(leading) = dividend.pop() {
            if leading != 0 && dividend.len() + 1 < divisor.len() {
                dividend.push(leading);
                break;
            } else if leading != 0 {
                effort.spend_each(divisor.len(), 4)?;
                for (entry, &coefficient) in dividend.iter_mut().rev().zip(divisor.iter().rev().skip(1)) {
                    *entry = self.multiply_add(self.prime - leading, coefficient, *entry);
                }
            }
        }
        Ok(dividend)
    }

    /// a·b + c for reduced values. It is below the square of the prime, so its upper word is below the prime.
    fn multiply_add(&self, a: u64, b: u64, c: u64) -> u64 {
        let sum = wide_mul(a, b) + u128::from(c);
        self.divisor.div_rem(high(sum), sum as u64).1
    }
}

impl WordMatrix {
    /// Adds the first rows, each times its factor, to `sum`, as far as that reaches.
    fn add_rows(
        &self,
        factors: &[u64],
        sum: &mut [u64],
        combination: &mut Combination,
        effort: &mut Effort<'_>,
    ) -> Result<(), Error> {
        for (factors, rows) in factors.chunks(MAX_TERMS).zip(self.words.chunks(MAX_TERMS * self.stride())) {
            combination.set_factors(factors.len(), |at| factors[at], self.stride());
            combination.add_to(sum, rows, effort)?;
        }
        Ok(())
    }
}
