//! The order of the rational numbers, by cross-multiplication.
//!
//! The denominators are positive, so a/b compares with c/d as a·d does with c·b. The leading limbs of these products
//! nearly always decide, so long products are computed from the top, and only as far as needed. Column k of a product
//! is the sum of the products of limbs i and j with i + j = k.

use core::{cmp::Ordering, hint::select_unpredictable};

use super::{Fraction, in_words::Short};
use crate::machine::word::{column_terms, high, wide_mul};
use crate::rings::integer::{Integer, types::IntegerType};

/// Products of up to this many columns are compared column by column to the end. Longer ones cost much less by the
/// kernels of [`Integer`], so only their leading columns are tried, a quarter of this many.
const MAX_COLUMNS: usize = 256;

/// Over Z, the order of the rational numbers. The cost grows with the digits in which they agree, up to two products.
impl<T: IntegerType + Eq> Ord for Fraction<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let [a, b, c, d] = [&self.numerator, &self.denominator, &other.numerator, &other.denominator];
        if let (Some((is_negative, a)), Some((_, b)), Some((is_other_negative, c)), Some((_, d))) =
            (a.to_word(), b.to_word(), c.to_word(), d.to_word())
        {
            // The keys sort as the signed products do. Negative ones come first, and the complement of the magnitude
            // reverses the order among them. Zero never has a negative sign, so it has only one key.
            let key =
                |is_negative: bool, product: u128| (!is_negative, product ^ u128::from(is_negative).wrapping_neg());
            return key(is_negative, wide_mul(a, d)).cmp(&key(is_other_negative, wide_mul(c, b)));
        }
        compare_long(&a.to_integer(), &b.to_integer(), &c.to_integer(), &d.to_integer())
    }
}

impl<T: IntegerType + Eq> PartialOrd for Fraction<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Compares a/b with c/d, for positive b and d.
fn compare_long(a: &Integer, b: &Integer, c: &Integer, d: &Integer) -> Ordering {
    if let (Some(x), Some(y)) = (Short::of(a, b), Short::of(c, d)) {
        return x.compare(&y);
    } else if a.is_negative() != c.is_negative() {
        return c.is_negative().cmp(&a.is_negative());
    } else if a.is_zero() || c.is_zero() || b == d {
        return a.cmp(c);
    }
    match compare_products([a.limbs(), d.limbs()], [c.limbs(), b.limbs()]) {
        Some(order) => select_unpredictable(a.is_negative(), order.reverse(), order),
        None => (a * d).cmp(&(c * b)),
    }
}

/// Compares a·d with c·b. It subtracts them column by column from the top, until the columns below cannot change the
/// sign of the difference.
///
/// Returns `None` if there are more than [`MAX_COLUMNS`] and the leading ones do not decide.
#[inline]
fn compare_products([a, d]: [&[u64]; 2], [c, b]: [&[u64]; 2]) -> Option<Ordering> {
    let columns = (a.len() + d.len()).max(c.len() + b.len()) - 1;
    let last = if columns <= MAX_COLUMNS { 0 } else { columns - MAX_COLUMNS / 4 };
    // The difference so far is top·2¹²⁸ + low, in units of the current column.
    let (mut top, mut low) = (0i64, 0u128);
    for column in (last..columns).rev() {
        for (&x, &y) in column_terms(a, d, column) {
            let (sum, carry) = low.overflowing_add(wide_mul(x, y));
            (top, low) = (top + i64::from(carry), sum);
        }
        for (&x, &y) in column_terms(c, b, column) {
            let (difference, borrow) = low.overflowing_sub(wide_mul(x, y));
            (top, low) = (top - i64::from(borrow), difference);
        }
        // No column has more terms than there are columns. So in either product, all lower columns add up to less than
        // columns·2⁶⁴ of the current unit, and a larger difference keeps its sign.
        let upper = i128::from(top) << 64 | i128::from(high(low));
        if upper.unsigned_abs() > columns as u128 || column == 0 {
            return Some((top, low).cmp(&(0, 0)));
        }
        // The difference is small, so it still fits in the unit of the next column.
        (top, low) = (upper as i64, low << 64);
    }
    None
}
