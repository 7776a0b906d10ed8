//! The gcd in F_p\[x\]: by Euclid's algorithm in place for low degrees, and by half-gcd above.
//!
//! A row is a remainder with its coefficients s and t. A column is the s, or the t, of the two current rows. The plain
//! loop is Euclid's algorithm with true remainders; the kernels here may scale its rows by units.

use alloc::vec::Vec;
use core::mem;

use super::{FpPolynomial, PrimeField, Ring, dense, linear_step, packed_gcd};
use crate::domain::{Bezout, Row};
use crate::error::Error;
use crate::gcd::half::{self, DigitRing, Pace, Thresholds};
use crate::gcd::matrix::{self, Reduction};
use crate::gcd::partial::{last_rows, starting_rows};
use crate::machine::vector::MAX_WIDTH;
use crate::machine::word::limbs::{trim, trimmed};

/// The thresholds for the odd primes whose steps run in vectors. Like the two below, they count coefficients, and lie
/// about where the two methods took the same time.
const VECTOR_THRESHOLDS: Thresholds = Thresholds { leaf: 300, extended_gcd: 500, gcd: 2500 };
/// The thresholds for the other odd primes.
const DENSE_THRESHOLDS: Thresholds = Thresholds { leaf: 130, extended_gcd: 200, gcd: 600 };
/// The thresholds for p = 2.
const PACKED_THRESHOLDS: Thresholds = Thresholds { leaf: 3000, extended_gcd: 5000, gcd: 20_000 };

fn thresholds(field: &PrimeField) -> Thresholds {
    if field.is_binary() {
        PACKED_THRESHOLDS
    } else if linear_step::is_in_vectors(&field.odd) {
        VECTOR_THRESHOLDS
    } else {
        DENSE_THRESHOLDS
    }
}

impl Ring {
    /// The ring with the tables of roots that the gcd of `a` and `b` needs. Short operands need none.
    pub fn for_gcd(field: PrimeField, a: &[u64], b: &[u64]) -> Self {
        let len = a.len().max(b.len());
        Self::prepared(field, if a.len().min(b.len()) > thresholds(&field).extended_gcd { len + 1 } else { 0 })
    }
}

type TwoPolynomials = [Vec<u64>; 2];

/// F_p\[x\] with a polynomial's digits being its coefficients.
pub(super) struct Polynomials<'a> {
    pub ring: &'a Ring,
    pub thresholds: Thresholds,
    /// Whether the rows must be the plain loop's themselves, and not only up to units.
    pub is_exact: bool,
}

impl<'a> Polynomials<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, thresholds: thresholds(&ring.field), is_exact: false }
    }

    /// Polynomials have no carries, so half-gcd takes the steps of the plain loop up to units, and s already has the
    /// least degree.
    pub fn extended_gcd(&self, a: &[u64], b: &[u64]) -> Bezout<Vec<u64>> {
        if let (true, &[a], &[b]) = (self.ring.field.is_binary(), a, b) {
            let [gcd, s, t] = packed_gcd::of_words(a, b);
            return Bezout { gcd, s, t }.map(|word| trimmed(&[word]).to_vec());
        }
        let (gcd, [s, t]) = half::extended_gcd(self, [a.to_vec(), b.to_vec()]);
        let (field, is_zero) = (&self.ring.field, gcd.is_empty());
        let unit = field.leading_inverse(&gcd);
        Bezout { gcd, s, t }.map(|x| if is_zero { Vec::new() } else { field.scaled(x, unit) })
    }

    pub fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if let (true, &[a], &[b]) = (self.ring.field.is_binary(), a, b) {
            return Vec::from([packed_gcd::of_words(a, b)[0]]);
        }
        let mut pair = half::shrink_for_gcd(self, [a.to_vec(), b.to_vec()]);
        if self.ring.field.is_binary() {
            packed_gcd::reduce(&mut pair, &mut [], 0);
        } else {
            self.dense_loop(&mut pair, &mut [], 0);
        }
        let gcd = if pair[1].is_empty() { &pair[0] } else { &pair[1] };
        self.ring.field.scaled(gcd.clone(), self.ring.field.leading_inverse(gcd))
    }

    /// Divides until one remainder has at most `target` coefficients, and applies each step to the `columns` too.
    fn dense_loop(&self, remainders: &mut TwoPolynomials, columns: &mut [TwoPolynomials], target: usize) {
        while remainders.iter().all(|remainder| remainder.len() > target) {
            self.dense_step(remainders, columns);
        }
    }

    /// Takes one step of division. Returns the unit by which the new row differs from the plain loop's.
    pub fn dense_step(&self, remainders: &mut TwoPolynomials, columns: &mut [TwoPolynomials]) -> u64 {
        let field = &self.ring.field;
        if !self.is_exact
            && let Some(unit) = linear_step::take(&field.odd, remainders, columns)
        {
            return unit;
        }
        let ([a, b], mut quotient) = (remainders, Vec::new());
        dense::quotient_into(&field.odd, &mut quotient, a, b, field.leading_inverse(b));
        dense::subtract_product(&field.odd, a, &quotient, b, b.len() - 1);
        trim(a);
        for [x, y] in columns {
            let len = x.len().max(dense::product_len(&quotient, y));
            dense::subtract_product(&field.odd, x, &quotient, y, len);
            trim(x);
            mem::swap(x, y);
        }
        mem::swap(a, b);
        1
    }
}

impl DigitRing for Polynomials<'_> {
    type Element = Vec<u64>;

    const GUARD: usize = 0;

    fn thresholds(&self) -> Thresholds {
        self.thresholds
    }

    fn size(&self, value: &Vec<u64>) -> usize {
        self.ring.field.size(value)
    }

    fn split(&self, value: Vec<u64>, at: usize) -> (Vec<u64>, Vec<u64>) {
        (self.ring.field.shifted_down(&value, at), self.ring.field.truncated(value, at))
    }

    fn join(&self, high: Vec<u64>, at: usize, low: Vec<u64>) -> Vec<u64> {
        self.ring.field.plus_shifted(low, &high, at)
    }

    fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &[[Vec<u64>; 2]; ROWS],
        right: &[[Vec<u64>; COLUMNS]; 2],
    ) -> [[Vec<u64>; COLUMNS]; ROWS] {
        let left = left.each_ref().map(|row| row.each_ref().map(Vec::as_slice));
        self.ring.matrix_product(&left, &right.each_ref().map(|row| row.each_ref().map(Vec::as_slice)))
    }

    fn division_step(&self, [a, b]: TwoPolynomials) -> Reduction<Vec<u64>> {
        let (quotient, remainder) = self.ring.div_rem(&a, &b);
        let matrix = [[Vec::new(), Ring::one()], [Ring::one(), self.ring.field.negated(quotient)]];
        Reduction { matrix, pair: [b, remainder] }
    }

    fn reduce_directly(&self, mut pair: TwoPolynomials, target: usize) -> Reduction<Vec<u64>> {
        if pair.iter().any(|value| self.size(value) <= target) {
            return Reduction { matrix: matrix::identity(Vec::new, Ring::one), pair };
        }
        // The coefficients gain what the remainders lose. Reserving that saves growing them step by step.
        let room = pair[0].len().min(pair[1].len()) + 2 * MAX_WIDTH;
        let mut columns = matrix::identity(
            || Vec::with_capacity(room),
            || {
                let mut one = Vec::with_capacity(room);
                one.push(1);
                one
            },
        );
        if self.ring.field.is_binary() {
            packed_gcd::reduce(&mut pair, &mut columns, target);
        } else {
            self.dense_loop(&mut pair, &mut columns, target);
        }
        let [[s0, s1], [t0, t1]] = columns;
        Reduction { matrix: [[s0, t0], [s1, t1]], pair }
    }
}

impl FpPolynomial {
    /// The last two rows of the plain loop, if it stops at the first remainder of at most this degree.
    pub(super) fn last_rows(&self, other: &Self, degree: Option<usize>) -> [Row<Self>; 2] {
        let Some(field) = self.field() else {
            return last_rows(starting_rows(self, other), |remainder| remainder.degree() <= degree);
        };
        let [a, b] = [self, other].map(|value| value.words_over(&field).into_owned());
        let (ring, target) = (Ring::for_gcd(field, &a, &b), degree.map_or(0, |degree| degree + 1));
        let reduction = half::reduce(&Polynomials { is_exact: true, ..Polynomials::new(&ring) }, [a, b], target);
        reduction.into_rows(|remainder| field.size(remainder)).map(|row| row.map(|words| field.wrap(words)))
    }

    /// Runs half-gcd until the pair is short enough for the quadratic kernel. The gcd stays the same.
    pub(crate) fn shrunk_for_gcd(&self, other: &Self, pace: Pace<'_>) -> Result<[Self; 2], Error> {
        let Some(field) = self.field().or(other.field()) else { return Ok([self.clone(), other.clone()]) };
        let pair = [self, other].map(|value| value.words_over(&field).into_owned());
        let ring = Ring::for_gcd(field, &pair[0], &pair[1]);
        Ok(half::shrink_paced(&Polynomials::new(&ring), pair, pace)?.map(|words| field.wrap(words)))
    }
}
