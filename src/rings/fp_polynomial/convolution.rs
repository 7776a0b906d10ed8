//! Products of polynomials over an odd prime, and of matrices of them, by the schoolbook method or by number-theoretic
//! transforms.
//!
//! If F_p has enough roots of unity, the transforms run modulo p itself. Otherwise the product over Z is found modulo a
//! few fixed primes, joined by the Chinese remainder theorem, and reduced modulo p.

use alloc::vec::Vec;

use super::dense::{self, product_len};
use crate::gcd::matrix;
use crate::machine::montgomery::Montgomery;
use crate::machine::product::convolution::{
    Coefficients, Convolver, Term, can_serve_alone, matrix_terms, primes_for, radix,
};
use crate::machine::vector::{Tier, tier};
use crate::machine::word::wide_mul;

/// Products with a factor this short are never worth a transform.
const SHORT_FACTOR: usize = 12;
/// From this length on, one product repays finding the roots of unity modulo p.
const OWN_ROOTS_LEN: usize = 2000;

type Rows<'a, const ROWS: usize> = [[&'a [u64]; 2]; ROWS];
type Columns<'a, const COLUMNS: usize> = [[&'a [u64]; COLUMNS]; 2];

/// Multiplies over one field.
#[derive(Debug)]
pub(super) struct Multiplier {
    field: Montgomery,
    /// The transforms modulo the fixed primes.
    fixed: Convolver,
    /// The transforms modulo p itself, if they were prepared, and the length of the longest product that they serve.
    own: Option<(Convolver, usize)>,
}

fn longest<const INNER: usize>(entries: &[[&[u64]; INNER]]) -> usize {
    entries.as_flattened().iter().map(|entry| entry.len()).max().unwrap_or(0)
}

impl Multiplier {
    #[inline]
    pub const fn new(field: Montgomery) -> Self {
        Self { field, fixed: Convolver::new(), own: None }
    }

    /// A multiplier that keeps the tables of roots for many products of up to `len` coefficients.
    pub fn prepared(field: Montgomery, len: usize) -> Self {
        let plain = Self::new(field);
        if len < 4 * SHORT_FACTOR {
            plain
        } else if can_serve_alone(field.modulus, len) {
            Self { own: Some((Convolver::modulo(field.modulus, len), len)), ..plain }
        } else {
            Self { fixed: Convolver::prepared(plain.fixed_primes(len), len), ..plain }
        }
    }

    /// The number of fixed primes that determine a sum of `terms` products of coefficients.
    fn fixed_primes(&self, terms: usize) -> usize {
        primes_for(2 * (self.field.modulus.ilog2() + 1) + terms.next_power_of_two().ilog2())
    }

    /// The cost of a product of two polynomials of length `len`, in units of effort on any tier.
    pub fn cost(&self, len: usize) -> u64 {
        let primes = if can_serve_alone(self.field.modulus, 2 * len) { 1 } else { self.fixed_primes(len) };
        (2 * primes as u64 * transform_cost(2 * len.max(1))).min(len as u64 * len as u64)
    }

    /// The matrix product. Its entries may have leading zeros.
    pub fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &Rows<'_, ROWS>,
        right: &Columns<'_, COLUMNS>,
    ) -> [[Vec<u64>; COLUMNS]; ROWS] {
        let shorter = longest(left).min(longest(right));
        let by_transforms = (shorter > SHORT_FACTOR).then(|| {
            let strings: Vec<&[u64]> = left.as_flattened().iter().chain(right.as_flattened()).copied().collect();
            self.by_transforms(
                &strings,
                matrix_terms(ROWS, COLUMNS).collect(),
                shorter,
                longest(left) + longest(right) - 1,
            )
        });
        by_transforms.flatten().map(matrix::from_entries).unwrap_or_else(|| {
            matrix::multiply(left, right, |[a, b], [x, y]| {
                dense::dot(&self.field, [a, b], [x, y], product_len(a, x).max(product_len(b, y)))
            })
        })
    }

    /// Computes one sum of two products for each of the `pairs`, which hold indices into `entries`. Returns `None` if
    /// the schoolbook method is estimated to be faster.
    ///
    /// Each product has at most `len` coefficients, and one of its factors at most `shorter`.
    fn by_transforms(
        &self,
        entries: &[&[u64]],
        pairs: Vec<[[usize; 2]; 2]>,
        shorter: usize,
        len: usize,
    ) -> Option<Vec<Vec<u64>>> {
        // Only distinct nonzero entries are transformed.
        let mut strings: Vec<&[u64]> = Vec::new();
        let mut place = |entry: usize| {
            strings.iter().position(|&known| core::ptr::eq(known, entries[entry])).unwrap_or_else(|| {
                strings.push(entries[entry]);
                strings.len() - 1
            })
        };
        let mut terms = |pair: [[usize; 2]; 2]| -> Vec<Term> {
            let nonzero = pair.into_iter().filter(|factors| factors.iter().all(|&entry| !entries[entry].is_empty()));
            nonzero.map(|factors| Term { factors: factors.map(&mut place), is_negative: false }).collect()
        };
        let sums: Vec<Vec<Term>> = pairs.into_iter().map(&mut terms).collect();

        let prime = self.field.modulus;
        let prepared = self.own.as_ref().filter(|(_, most)| len <= *most).map(|(convolver, _)| convolver);
        let is_alone = prepared.is_some() || (len >= OWN_ROOTS_LEN && can_serve_alone(prime, len));
        let count = if is_alone { 1 } else { self.fixed_primes(2 * shorter) };
        let size = |term: &Term| strings[term.factors[0]].len() as u64 * strings[term.factors[1]].len() as u64;
        // Costs are counted in schoolbook products. Vectors make a transform about five times cheaper.
        let per_transform = transform_cost(len) / if tier() > Tier::Portable { 5 } else { 1 } + 150;
        if sums.iter().flatten().map(size).sum::<u64>() + 4 * (len * sums.len()) as u64
            <= (count * (strings.len() + sums.len())) as u64 * per_transform
        {
            return None;
        }
        let convolver = match prepared {
            Some(convolver) => convolver,
            None if is_alone => &Convolver::modulo(prime, len),
            None => &self.fixed,
        };
        let sums: Vec<&[Term]> = sums.iter().map(Vec::as_slice).collect();
        let reduce =
            |sum: &Coefficients| if is_alone { sum.digits[0][..sum.len].to_vec() } else { reduced(&self.field, sum) };
        Some(convolver.convolve(count, &strings, &sums).iter().map(reduce).collect())
    }
}

/// The cost of one transform without vectors, counted in the products of coefficients of the schoolbook method.
fn transform_cost(len: usize) -> u64 {
    len as u64 * u64::from(len.ilog2())
}

/// Reduces modulo p the coefficients of a product over Z, which are given as digits in the mixed radix of the fixed
/// primes.
fn reduced(field: &Montgomery, Coefficients { digits, len }: &Coefficients) -> Vec<u64> {
    fn with_count<const COUNT: usize>(field: &Montgomery, digits: [&[u64]; COUNT], len: usize) -> Vec<u64> {
        let mut weight = field.one;
        let weights: [u64; COUNT] = core::array::from_fn(|index| {
            let next = field.mul(weight, field.encode(radix(index)));
            core::mem::replace(&mut weight, next)
        });
        // Four digits below 2⁴⁹ times weights below p stay below p·2⁶⁴.
        (0..len)
            .map(|at| field.reduce((0..COUNT).map(|index| wide_mul(digits[index][at], weights[index])).sum()))
            .collect()
    }
    let digit = |index: usize| &digits[index][..*len];
    match digits.len() {
        1 => with_count::<1>(field, core::array::from_fn(digit), *len),
        2 => with_count::<2>(field, core::array::from_fn(digit), *len),
        3 => with_count::<3>(field, core::array::from_fn(digit), *len),
        _ => with_count::<4>(field, core::array::from_fn(digit), *len),
    }
}
