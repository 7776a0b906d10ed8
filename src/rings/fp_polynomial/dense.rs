//! Schoolbook arithmetic in F_p\[x\] for odd p. A polynomial is a slice with one reduced coefficient in each word,
//! lowest first, and without leading zeros.

use alloc::vec::Vec;

use crate::machine::montgomery::Montgomery;
use crate::machine::word::{column_terms, double, high, limbs::Column, wide_mul};

impl Column {
    /// Adds the coefficient of x^`index` in `a·b`.
    #[inline(always)]
    fn plus_column(mut self, a: &[u64], b: &[u64], index: usize) -> Self {
        column_terms(a, b, index).for_each(|(&x, &y)| self.add(x, y));
        self
    }

    /// The sum modulo p.
    #[inline(always)]
    pub(crate) fn reduce(self, field: &Montgomery) -> u64 {
        let mut upper = high(self.low);
        if self.carries != 0 || upper >= field.modulus {
            // Fewer than 2⁶⁴ products below p² leave fewer than p carries, as `reduce` requires.
            upper = field.encode(field.reduce(double(self.carries, upper)));
        }
        field.encode(field.reduce(double(upper, self.low as u64)))
    }
}

/// The number of coefficients in `a·b`.
pub(super) fn product_len(a: &[u64], b: &[u64]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

/// The lowest `len` coefficients of `a·x + b·y`, leading zeros included.
pub(super) fn dot(field: &Montgomery, [a, b]: [&[u64]; 2], [x, y]: [&[u64]; 2], len: usize) -> Vec<u64> {
    (0..len).map(|index| Column::default().plus_column(a, x, index).plus_column(b, y, index).reduce(field)).collect()
}

/// Sets `quotient` to that of `a` by `b`, given the inverse of the leading coefficient of `b`.
pub(super) fn quotient_into(field: &Montgomery, quotient: &mut Vec<u64>, a: &[u64], b: &[u64], leading_inverse: u64) {
    let (degree, scale) = (b.len() - 1, field.encode(leading_inverse));
    quotient.clear();
    quotient.resize(a.len().saturating_sub(degree), 0);
    for index in (0..quotient.len()).rev() {
        let known = Column::default().plus_column(&quotient[index..], b, degree).reduce(field);
        quotient[index] = field.mul(field.sub(a[index + degree], known), scale);
    }
}

/// Subtracts `q·y` from `x`, modulo x^len. Leading zeros may be left.
pub(super) fn subtract_product(field: &Montgomery, x: &mut Vec<u64>, q: &[u64], y: &[u64], len: usize) {
    x.resize(len, 0);
    match *q {
        // Nearly every quotient of a gcd is linear. If p is below 2⁶³, its two products can share one reduction.
        [constant, linear] if field.modulus >> 63 == 0 => {
            let [constant, linear] = [constant, linear].map(|coefficient| field.encode(coefficient));
            let mut below = 0;
            for (x, &y) in x.iter_mut().zip(y) {
                *x = field.sub(*x, field.reduce(wide_mul(constant, y) + wide_mul(linear, below)));
                below = y;
            }
            if let Some(top) = x.get_mut(y.len()) {
                *top = field.sub(*top, field.mul(linear, below));
            }
        }
        _ => {
            for (index, x) in x.iter_mut().enumerate() {
                *x = field.sub(*x, Column::default().plus_column(q, y, index).reduce(field));
            }
        }
    }
}
