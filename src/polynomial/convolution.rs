//! Products of dense polynomials, and of matrices of them, by number-theoretic transforms.
//!
//! If p itself has enough roots of unity, one transform modulo p does. Otherwise the integer product
//! is found modulo up to three fixed primes. In a matrix product each entry is transformed once.

use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};

use super::dense::{self, product_len};
use crate::gcd::matrix;
use crate::montgomery::Montgomery;
use crate::product::ntt::{Factor, PRIME_LIMIT, Transform, lower};
use crate::word::wide_mul;

/// The three largest primes k·2⁴⁰ + 1 below 2⁶¹, in ascending order.
const PRIMES: [u64; 3] = [0x1FFF_C500_0000_0001, 0x1FFF_DD00_0000_0001, 0x1FFF_F900_0000_0001];
/// The bits that each of them adds to the range of a coefficient, rounded down.
const BITS_PER_PRIME: u32 = 60;
/// Products with a factor this short are never worth a transform.
const SHORT_FACTOR: usize = 16;

type Rows<'a, const ROWS: usize> = [[&'a [u64]; 2]; ROWS];
type Columns<'a, const COLUMNS: usize> = [[&'a [u64]; COLUMNS]; 2];

/// Multiplies over one field, and keeps the tables of roots from one product to the next.
#[derive(Debug)]
pub(super) struct Multiplier {
    field: Montgomery,
    /// Modulo each of the `PRIMES`, and last modulo p.
    transforms: [OnceCell<RefCell<Transform>>; 4],
}

fn longest<const INNER: usize>(entries: &[[&[u64]; INNER]]) -> usize {
    entries.as_flattened().iter().map(|entry| entry.len()).max().unwrap_or(0)
}

impl Multiplier {
    pub fn new(field: Montgomery) -> Self {
        Self { field, transforms: Default::default() }
    }

    /// The matrix product. Its entries may have leading zeros.
    pub fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &Rows<'_, ROWS>,
        right: &Columns<'_, COLUMNS>,
    ) -> [[Vec<u64>; COLUMNS]; ROWS] {
        self.lowest(left, right, usize::MAX)
    }

    /// The indices of the transforms for products of length `len` with `terms` terms in a coefficient.
    fn transforms_for(&self, len: usize, terms: usize) -> core::ops::Range<usize> {
        let prime = self.field.modulus;
        if prime < PRIME_LIMIT && (prime - 1).is_multiple_of(len as u64) {
            return PRIMES.len()..PRIMES.len() + 1;
        }
        let bits = 2 * (prime.ilog2() + 1) + terms.ilog2() + 1;
        0..bits.div_ceil(BITS_PER_PRIME) as usize
    }

    /// The cost of a product of two polynomials of length `len`, in schoolbook terms.
    pub fn cost(&self, len: usize) -> u64 {
        let full = (2 * len).next_power_of_two();
        let by_transforms = 3 * self.transforms_for(full, len.max(1)).len() as u64 * transform_cost(full);
        by_transforms.min(len as u64 * len as u64)
    }

    /// The product, of which at least the lowest `wanted` coefficients are right.
    fn lowest<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &Rows<'_, ROWS>,
        right: &Columns<'_, COLUMNS>,
        wanted: usize,
    ) -> [[Vec<u64>; COLUMNS]; ROWS] {
        let entry_len = |[a, b]: [&&[u64]; 2], [x, y]: [&&[u64]; 2]| product_len(a, x).max(product_len(b, y));
        let schoolbook = || {
            matrix::multiply(left, right, |row, column| {
                dense::dot(&self.field, row.map(|a| *a), column.map(|x| *x), entry_len(row, column).min(wanted))
            })
        };
        let shorter = longest(left).min(longest(right));
        if shorter <= SHORT_FACTOR {
            return schoolbook();
        }
        let full_len = longest(left) + longest(right) - 1;
        // A product slightly longer than a power of two is left to wrap around, and then taken apart.
        let below = 1 << full_len.ilog2();
        let len = if full_len - below <= below / 4 { below } else { 2 * below };
        let transforms = self.transforms_for(len, 4 * shorter);

        let size = |a: &[u64], x: &[u64]| a.len() as u64 * x.len() as u64;
        let terms = matrix::multiply(left, right, |[a, b], [x, y]| size(a, x) + size(b, y));
        let inputs = left.as_flattened().iter().chain(right.as_flattened()).filter(|entry| !entry.is_empty()).count();
        let count = (transforms.len() * (inputs + ROWS * COLUMNS)) as u64;
        if terms.as_flattened().iter().sum::<u64>() <= count * transform_cost(len) {
            return schoolbook();
        }

        let mut product = self.cyclic(left, right, len, transforms);
        if let Some(excess @ 1..) = full_len.checked_sub(len) {
            let left = left.map(|row| row.map(|entry| &entry[..excess.min(entry.len())]));
            let right = right.map(|row| row.map(|entry| &entry[..excess.min(entry.len())]));
            for (entry, low) in
                product.as_flattened_mut().iter_mut().zip(self.lowest(&left, &right, excess).as_flattened())
            {
                for index in 0..excess {
                    let low = low.get(index).copied().unwrap_or(0);
                    entry.push(self.field.sub(entry[index], low));
                    entry[index] = low;
                }
            }
        }
        product
    }

    /// The product modulo x^len − 1.
    fn cyclic<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &Rows<'_, ROWS>,
        right: &Columns<'_, COLUMNS>,
        len: usize,
        transforms: core::ops::Range<usize>,
    ) -> [[Vec<u64>; COLUMNS]; ROWS] {
        let is_direct = transforms.start == PRIMES.len();
        let mut residues: Vec<[[Vec<u64>; COLUMNS]; ROWS]> = Vec::new();
        for index in transforms {
            let prime = PRIMES.get(index).copied().unwrap_or(self.field.modulus);
            let mut transform = self.transforms[index].get_or_init(|| Transform::new(prime).into()).borrow_mut();
            transform.prepare(len);
            residues.push(cyclic_modulo(&transform, left, right, len));
        }
        let mut product = residues.remove(0);
        if !is_direct {
            for (index, entry) in product.as_flattened_mut().iter_mut().enumerate() {
                let [second, third] =
                    [0, 1].map(|prime| residues.get(prime).map(|matrix| &*matrix.as_flattened()[index]));
                recombine(&self.field, entry, second, third);
            }
        }
        product
    }
}

/// In schoolbook terms. Of the factors from 0.5 to 6 in front of n·log₂ n, 1 made half-gcd fastest.
fn transform_cost(len: usize) -> u64 {
    len as u64 * u64::from(len.ilog2())
}

/// The product modulo x^len − 1 and the transform's prime.
fn cyclic_modulo<const ROWS: usize, const COLUMNS: usize>(
    transform: &Transform,
    left: &Rows<'_, ROWS>,
    right: &Columns<'_, COLUMNS>,
    len: usize,
) -> [[Vec<u64>; COLUMNS]; ROWS] {
    let (field, prime) = (&transform.field, transform.field.modulus);
    let spectrum = |entry: &[u64]| if entry.is_empty() { Vec::new() } else { transform.forward(entry, len) };
    // Undoes the length from the transforms and the 1/R from the products. 1/len is −(prime − 1)/len.
    let scale = Factor::from_form(field.encode(field.encode(prime - (prime - 1) / len as u64)), field);
    matrix::multiply(&left.map(|row| row.map(spectrum)), &right.map(|row| row.map(spectrum)), |[a, b], [x, y]| {
        let (first, second) = (a.iter().zip(x), b.iter().zip(y));
        let mut entry: Vec<u64> = if first.len() == second.len() {
            first.zip(second).map(|((&a, &x), (&b, &y))| field.reduce(wide_mul(a, x) + wide_mul(b, y))).collect()
        } else {
            first.chain(second).map(|(&a, &x)| field.mul(a, x)).collect()
        };
        entry.resize(len, 0);
        transform.backward(&mut entry);
        entry.iter_mut().for_each(|value| *value = lower(scale.times(*value, prime), prime));
        entry
    })
}

/// Turns residues modulo the first `PRIMES` into residues modulo p, by Garner's mixed-radix digits.
fn recombine(field: &Montgomery, first: &mut [u64], second: Option<&[u64]>, third: Option<&[u64]>) {
    const FIELDS: [Montgomery; 2] = [Montgomery::new(PRIMES[1]), Montgomery::new(PRIMES[2])];
    let [second_field, third_field] = &FIELDS;
    let inverse = |value: u64, field: &Montgomery| {
        field.encode(crate::gcd::word::binary::inverse(value, field.modulus).expect("the primes are distinct"))
    };
    let (over_first, over_first_again) = (inverse(PRIMES[0], second_field), inverse(PRIMES[0], third_field));
    let over_second = inverse(PRIMES[1], third_field);
    let second_weight = field.encode(PRIMES[0]);
    let third_weight = field.mul(second_weight, field.encode(PRIMES[1]));
    for (index, value) in first.iter_mut().enumerate() {
        // Three digits below 2⁶¹ times weights below p stay below p·2⁶⁴.
        let mut sum = wide_mul(*value, field.one);
        if let Some(second) = second {
            let digit = second_field.mul(second_field.sub(second[index], *value), over_first);
            sum += wide_mul(digit, second_weight);
            if let Some(third) = third {
                let rest = third_field.mul(third_field.sub(third[index], *value), over_first_again);
                sum += wide_mul(third_field.mul(third_field.sub(rest, digit), over_second), third_weight);
            }
        }
        *value = field.reduce(sum);
    }
}
