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
use crate::machine::word::{barrett::ShortDivisor, divisor::Divisor, high, limbs::Column, wide_mul};

/// A vector is reduced by this many rows of the basis at a time. Each of their factors depends on those before it, so
/// the factors are found in scalar code, and the rows are then added as one combination.
const BLOCK: usize = 32;

/// A subspace that grows by Krylov sequences. Polynomials are lists of coefficients from x⁰ up.
pub(crate) struct Krylov<'a> {
    matrix: &'a WordMatrix,
    prime: u64,
    divisor: Divisor,
    short_divisor: Option<ShortDivisor>,
    invert: fn(u64, u64) -> Option<u64>,
    combination: Combination,
    /// A basis of the subspace. Each row holds a vector v·f(A), and after it the polynomial f times the one that was
    /// passed to `extend`. The polynomials of finished sequences are erased, since orders are relative to those.
    ///
    /// A vector is zero before its pivot, and in the columns of the pivots of all earlier rows.
    basis: WordMatrix,
    /// The column of the pivot of each row that is in use.
    pivots: Vec<usize>,
    /// For each row of the basis, the weights that give its factor in `reduce`. The first is minus the inverse of its
    /// pivot. The others are the products of that with the entries above the pivot, within its block.
    weights: WordMatrix,
    /// The number of leading rows whose pivots are on the diagonal. For most matrices these are all rows.
    diagonal: usize,
    /// The row that is being reduced.
    row: Vec<u64>,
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
            short_divisor: u32::try_from(prime).ok().map(ShortDivisor::new),
            combination: Combination::new(prime, size, 2 * size + 1),
            basis: WordMatrix::zeros(size, 2 * size + 1),
            pivots: Vec::with_capacity(size),
            weights: WordMatrix::zeros(size, BLOCK.min(size)),
            diagonal: 0,
            row: Vec::with_capacity(2 * size + 1),
        }
    }

    pub fn characteristic(mut self, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        let mut product = vec![1];
        while let Some(index) = self.free_column() {
            self.set_unit_vector(index);
            self.extend(&mut product, effort)?;
        }
        Ok(product)
    }

    pub fn minimal(mut self, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        let mut lcm = self.random_order(&mut Random::default(), effort)?;
        for index in self.generators(effort)? {
            let mut order = vec![1];
            self.clear();
            self.set_unit_vector(index);
            self.extend(&mut order, effort)?;
            // The lcm of f and the order of v is f times the order of v·f(A).
            let mut image = vec![0; self.matrix.columns];
            // Horner's rule finds v·f(A), with f reduced modulo the order of v.
            for coefficient in self.remainder(lcm.clone(), &order, effort)?.into_iter().rev() {
                self.row.fill(0);
                self.row[index] = coefficient;
                self.matrix.add_rows(&image, &mut self.row, &mut self.combination, effort)?;
                image.copy_from_slice(&self.row);
            }
            self.clear();
            self.row = image;
            self.extend(&mut lcm, effort)?;
        }
        Ok(lcm)
    }

    /// The order of a random vector. It divides the minimal polynomial, and for a large prime nearly always equals it.
    pub fn random_order(&mut self, random: &mut Random, effort: &mut Effort<'_>) -> Result<Vec<u64>, Error> {
        self.row.clear();
        self.row.extend((0..self.matrix.columns).map(|_| high(wide_mul(random.word(), self.prime))));
        let mut order = vec![1];
        self.extend(&mut order, effort).map(|()| order)
    }

    /// Extends the subspace to the whole space, and returns the indices of the unit vectors that this took.
    pub fn generators(&mut self, effort: &mut Effort<'_>) -> Result<Vec<usize>, Error> {
        let mut indices = Vec::new();
        while let Some(index) = self.free_column() {
            self.set_unit_vector(index);
            self.extend(&mut vec![1], effort)?;
            indices.push(index);
        }
        Ok(indices)
    }

    fn clear(&mut self) {
        self.pivots.clear();
        self.diagonal = 0;
    }

    /// The first column without a pivot. Its unit vector lies outside the subspace.
    fn free_column(&self) -> Option<usize> {
        let mut is_free = vec![true; self.matrix.columns];
        self.pivots.iter().for_each(|&column| is_free[column] = false);
        is_free.iter().position(|&is_free| is_free)
    }

    fn set_unit_vector(&mut self, index: usize) {
        self.row.clear();
        self.row.resize(self.matrix.columns, 0);
        self.row[index] = 1;
    }

    /// Adds the sequence of the vector in `row` to the subspace, and multiplies `polynomial` by its relative order.
    /// That product must have a degree of at most the size of the matrix.
    fn extend(&mut self, polynomial: &mut Vec<u64>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let (size, first) = (self.matrix.columns, self.pivots.len());
        self.row.append(polynomial);
        loop {
            self.reduce(first, effort)?;
            let Some(column) = self.row[..size].iter().position(|&entry| entry != 0) else { break };
            self.push_row(column);
            // Multiplying the vector by A multiplies its polynomial by x.
            self.row.insert(size, 0);
            self.row[..size].fill(0);
            let vector = &self.basis.row(self.pivots.len() - 1)[..size];
            self.matrix.add_rows(vector, &mut self.row[..size], &mut self.combination, effort)?;
        }
        polynomial.extend(self.row.drain(size..));
        (first..self.pivots.len()).for_each(|index| self.basis.row_mut(index)[size..][..polynomial.len()].fill(0));
        Ok(())
    }

    /// Adds `row` to the basis, with its pivot in this `column`.
    fn push_row(&mut self, column: usize) {
        let (index, pivot) = (self.pivots.len(), self.row[column]);
        let inverse = if pivot == 1 { 1 } else { (self.invert)(pivot, self.prime).expect("the modulus is prime") };
        let (above, weights) = (self.basis.column(column, index - index % BLOCK), self.weights.row_mut(index));
        let (scale, products) = weights[..=index % BLOCK].split_first_mut().expect("the range is inclusive");
        *scale = self.prime - inverse;
        products.iter_mut().enumerate().for_each(|(row, product)| *product = above(row));
        self.combination.scale(products, *scale);
        drop(above);
        self.basis.row_mut(index)[..self.row.len()].copy_from_slice(&self.row);
        self.pivots.push(column);
        self.diagonal += usize::from(self.diagonal == index && column == index);
    }

    /// Clears the pivots' columns in `row` by adding a combination of the basis. `first` is the row of the basis at
    /// which the current sequence starts.
    fn reduce(&mut self, first: usize, effort: &mut Effort<'_>) -> Result<(), Error> {
        let (size, stride, rank) = (self.matrix.columns, self.basis.stride(), self.pivots.len());
        for start in (0..rank).step_by(BLOCK) {
            let end = rank.min(start + BLOCK);
            effort.spend((end - start) as u64)?;
            // All nonzero factors lie in the range `used`, which is short for sparse vectors.
            let pivots = &self.pivots[start..end];
            let Some(skipped) = pivots.iter().position(|&column| self.row[column] != 0) else { continue };
            let (mut factors, mut used) = ([0; BLOCK], skipped..skipped);
            for (at, &column) in pivots.iter().enumerate().skip(skipped) {
                let weights = self.weights.row(start + at);
                let mut sum = Column { low: wide_mul(self.row[column], weights[0]), carries: 0 };
                factors[used.clone()].iter().zip(&weights[1 + skipped..]).for_each(|(&a, &b)| sum.add(a, b));
                if sum.low != 0 || sum.carries != 0 {
                    (factors[at], used.end) = (self.residue(sum), at + 1);
                }
            }
            effort.spend_each(pivots.len(), used.len() as u64)?;
            // Known zeros are not computed: the pivots' columns, and the coefficients beyond the degree of this block.
            let cleared = self.diagonal.min(end);
            let left = cleared / MAX_WIDTH * MAX_WIDTH;
            let right = if end > first { self.row.len() - 1 - (rank - end) } else { size };
            if cleared < right {
                let rows = &self.basis.words[(start + skipped) * stride + left..];
                self.combination.set_factors(used.len(), |at| factors[skipped + at], stride);
                self.combination.add_from(cleared - left, &mut self.row[left..right], rows, effort)?;
            }
            self.row[..cleared].fill(0);
        }
        Ok(())
    }

    /// A sum of products modulo the prime, by the shortest division that serves.
    #[inline(always)]
    fn residue(&self, Column { low, carries }: Column) -> u64 {
        match (self.short_divisor, high(low), carries) {
            (Some(divisor), 0, _) => divisor.reduce(low as u64),
            (_, upper, 0) if upper < self.prime => self.divisor.div_rem(upper, low as u64).1,
            (_, upper, _) => self.divisor.remainder(&[low as u64, upper, carries]),
        }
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
                    let low = wide_mul(self.prime - leading, coefficient) + u128::from(*entry);
                    *entry = self.residue(Column { low, carries: 0 });
                }
            }
        }
        Ok(dividend)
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
