//! The lattice of van Hoeij's method. For each prime factor over Z it holds a short vector, whose first entries tell
//! which modular factors divide that prime. Each new column makes other vectors long, and reduction then drops them.

use alloc::{vec, vec::Vec};

use crate::constructions::matrix::lattice::reduce_and_drop;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

/// A column gains this many bits between two reductions, so that all entries stay words.
const DIGIT_BITS: usize = 30;
/// A column is added only if some row's entry in it has this many bits more than the length of a short vector.
const TELLING_BITS: usize = 4;

/// A basis of the lattice. A row starts with one multiplier for each of the `count` modular factors, scaled by the
/// [`weight`](Self::weight). Each further entry is the combination of one column's values with those multipliers.
pub(super) struct Lattice {
    rows: Vec<Vec<Integer>>,
    pub count: usize,
}

impl Lattice {
    pub fn new(count: usize) -> Self {
        let mut rows = vec![vec![Integer::ZERO; count]; count];
        rows.iter_mut().enumerate().for_each(|(index, row)| row[index] = Integer::from(count + 1));
        Self { rows, count }
    }

    /// A bound on the entries of a short vector. In a column, rounding loses less than 1 for each factor, and the exact
    /// sum is below 1. The multipliers are scaled by this bound, so that all entries weigh alike.
    fn weight(&self) -> usize {
        self.count + 1
    }

    /// A bound on the squared length of a short vector.
    fn squared_bound(&self) -> Integer {
        Integer::from(self.weight()).pow(2) * self.rows[0].len()
    }

    /// The sum of the `values`, each times its multiplier in `row`.
    fn combination(&self, row: &[Integer], values: &[Integer]) -> Integer {
        let mut negated = Integer::ZERO;
        row.iter().zip(values).for_each(|(multiplier, value)| negated.subtract_product(multiplier, value));
        -negated / self.weight()
    }

    /// Adds a column of fractions, one for each modular factor, given by their `numerators` over 2^`bits`, rounded
    /// down.
    ///
    /// Before rounding, their sum over the factors of any prime must be within 2^−`bits` of an integer. Returns false,
    /// and adds nothing, if the column would leave every row short.
    pub fn add_column(&mut self, numerators: &[Integer], bits: usize, effort: &mut Effort<'_>) -> Result<bool, Error> {
        let (one, short_bits) = (Integer::ONE << bits, self.squared_bound().bits() / 2 + TELLING_BITS);
        effort.spend_each(self.rows.len() * self.count, 20 + bits as u64 / 32)?;
        let is_short = |row: &Vec<Integer>| {
            let sum = self.combination(row, numerators).rem_euclid(&one);
            sum.bits().min((&one - &sum).bits()) <= short_bits
        };
        if self.rows.iter().all(is_short) {
            return Ok(false);
        }
        // The new row lets the reduction subtract any integer from a sum. The column then gains its digits from the
        // top.
        let column = self.rows[0].len();
        self.rows.iter_mut().for_each(|row| row.push(Integer::ZERO));
        self.rows.insert(0, vec![Integer::ZERO; column + 1]);
        self.rows[0][column] = Integer::ONE;
        let mut left = bits;
        while left > 0 && self.rows.len() > 1 {
            let step = left.min(DIGIT_BITS);
            left -= step;
            effort.spend_each(self.rows.len() * self.count, 10)?;
            let digits: Vec<Integer> = numerators.iter().map(|value| (value >> left).split_bits(step).1).collect();
            for index in 0..self.rows.len() {
                self.rows[index][column] =
                    (&self.rows[index][column] << step) + self.combination(&self.rows[index], &digits);
            }
            if self.rows.iter().any(|row| row[column].bits() > short_bits) {
                let bound = self.squared_bound();
                self.rows = reduce_and_drop(core::mem::take(&mut self.rows), &bound, effort)?;
            }
        }
        Ok(true)
    }

    /// The classes of factors that have equal multipliers in every row. Each prime is a union of classes.
    /// `None` while there are more classes than rows, for then they cannot all be primes.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for index in 0..self.count {
            match classes.iter().position(|class| self.rows.iter().all(|row| row[class[0]] == row[index])) {
                Some(known) => classes[known].push(index),
                None if classes.len() == self.rows.len() => return None,
                None => classes.push(vec![index]),
            }
        }
        Some(classes)
    }
}
