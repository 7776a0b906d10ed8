//! Products in Z\[x\], by the cheapest of three routes: the schoolbook method on integers, the same on machine words,
//! or one product of long integers by Kronecker's substitution.

use alloc::{vec, vec::Vec};
use core::ops::Mul;

use super::IntegerPolynomial;
use crate::domain::subtract_multiple;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{cost_of_bits, packed, unpacked};

/// The fixed cost of the allocations of a packed product, in units of effort.
const PACKING_SETUP_COST: u64 = 200;
/// The cost of packing one coefficient of a factor and unpacking one of the product, in units of effort.
const PACKING_COST: u64 = 15;
/// The cost of turning one coefficient of a factor into a word and one of the product back, in units of effort.
const CONVERSION_COST: u64 = 5;

#[derive(Clone, Copy, Debug)]
enum Route {
    /// Each term of one factor times the other. It skips zeros, and pays for each coefficient only its own length.
    Terms,
    /// Sums of products of `i64`s in an `i128`.
    Words,
    /// One product of integers, with this many bits for each coefficient.
    Packed { slot: usize },
}

/// What the choice of a route needs to know of a list of coefficients.
struct Sizes {
    len: u64,
    nonzero_terms: u64,
    mean_bits: u64,
    most_bits: usize,
}

impl Sizes {
    fn of(values: &[Integer]) -> Self {
        let (mut nonzero_terms, mut total_bits, mut most_bits) = (0, 0, 0);
        for bits in values.iter().map(Integer::bits) {
            nonzero_terms += u64::from(bits > 0);
            total_bits += bits as u64;
            most_bits = most_bits.max(bits);
        }
        Self { len: values.len() as u64, nonzero_terms, mean_bits: total_bits / nonzero_terms.max(1), most_bits }
    }

    /// Enough bits for any coefficient of the product of two nonempty lists, and for its sign.
    fn product_slot(&self, other: &Self) -> usize {
        let summands = self.len.min(other.len);
        self.most_bits + other.most_bits + summands.ilog2() as usize + 2
    }
}

/// The cheapest route for two nonempty lists of coefficients, and its cost in units of effort.
fn cheapest_route(a: &[Integer], b: &[Integer]) -> (Route, u64) {
    let (a, b) = (Sizes::of(a), Sizes::of(b));
    let slot = a.product_slot(&b);

    let row_cost = b.nonzero_terms.saturating_mul(cost_of_bits(a.mean_bits, b.mean_bits)).saturating_add(b.len);
    let by_terms = row_cost.saturating_mul(a.nonzero_terms);

    let long_product = cost_of_bits(a.len.saturating_mul(slot as u64), b.len.saturating_mul(slot as u64));
    let by_packing = long_product.saturating_add(PACKING_SETUP_COST + PACKING_COST * (a.len + b.len));

    // A product of two words costs one unit.
    let by_words = a.len.saturating_mul(b.len).saturating_add(CONVERSION_COST * (a.len + b.len));
    let fits_words = a.most_bits.max(b.most_bits) < i64::BITS as usize && slot <= i128::BITS as usize;

    if fits_words && by_words < by_terms.min(by_packing) {
        (Route::Words, by_words)
    } else if by_packing < by_terms {
        (Route::Packed { slot }, by_packing)
    } else {
        (Route::Terms, by_terms)
    }
}

impl Route {
    /// The coefficients of the product of two nonempty lists.
    fn product(self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        match self {
            Self::Terms => by_terms(a, b),
            Self::Words => by_words(a, b),
            Self::Packed { slot } => unpacked(&(packed(a, slot) * packed(b, slot)), slot, a.len() + b.len() - 1),
        }
    }
}

fn by_terms(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    for (shift, factor) in a.iter().enumerate() {
        subtract_multiple(&mut product[shift..], &-factor, b);
    }
    product
}

/// Each coefficient of a factor must fit an `i64`, and each sum an `i128`.
fn by_words(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let word = |value: &Integer| {
        let magnitude = value.magnitude_u64().expect("the coefficient is a word") as i64;
        if value.is_negative() { -magnitude } else { magnitude }
    };
    // With b reversed, each coefficient of the product is a dot product of two runs that both ascend.
    let words: Vec<i64> = a.iter().chain(b.iter().rev()).map(word).collect();
    let (a, reversed_b) = words.split_at(a.len());
    let b_degree = b.len() - 1;
    let coefficient = |degree: usize| {
        let pairs = a[degree.saturating_sub(b_degree)..].iter().zip(&reversed_b[b_degree.saturating_sub(degree)..]);
        Integer::from(pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>())
    };
    (0..a.len() + b_degree).map(coefficient).collect()
}

fn product(a: &[Integer], b: &[Integer]) -> IntegerPolynomial {
    if a.is_empty() || b.is_empty() {
        return IntegerPolynomial::ZERO;
    }
    let (route, _) = cheapest_route(a, b);
    IntegerPolynomial::new(route.product(a, b))
}

impl Mul for &IntegerPolynomial {
    type Output = IntegerPolynomial;

    fn mul(self, other: Self) -> IntegerPolynomial {
        product(self, other)
    }
}

impl IntegerPolynomial {
    /// The product modulo x^`len`.
    pub fn low_product(&self, other: &Self, len: usize) -> Self {
        product(&self[..len.min(self.len())], &other[..len.min(other.len())]).truncated(len)
    }

    /// Estimates the time of the product of two nonzero polynomials, in units of effort.
    pub fn product_cost(&self, other: &Self) -> u64 {
        cheapest_route(self, other).1
    }

    /// Enough bits for any coefficient of the product of two nonzero polynomials, and for its sign.
    pub(super) fn product_slot(&self, other: &Self) -> usize {
        Sizes::of(self).product_slot(&Sizes::of(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    #[test]
    fn the_largest_coefficients_fit_their_slots() {
        for (a_bits, b_bits) in (26..35).chain(60..65).flat_map(|bits| [(bits, bits), (bits, bits + 1)]) {
            let [x, y] = [a_bits, b_bits].map(|bits| (Integer::ONE << bits) - 1);
            for (len, y) in (1..10).flat_map(|len| [(len, y.clone()), (len, -&y)]) {
                let expected: Vec<Integer> = (1..2 * len).map(|at| &x * &y * at.min(2 * len - at)).collect();
                let [a, b] = [&x, &y].map(|value| IntegerPolynomial::new(vec![value.clone(); len]));
                assert_eq!((&a * &b).into_coefficients(), expected);
                assert_eq!(Route::Packed { slot: a.product_slot(&b) }.product(&a, &b), expected);
            }
        }
    }

    #[test]
    fn all_routes_agree() {
        let random = &mut Random::default();
        for (a_len, b_len, bits) in [(1, 1, 63), (1, 7, 63), (7, 1, 1), (5, 9, 20), (9, 5, 61), (40, 40, 60)] {
            let [a, b] = [a_len, b_len].map(|len| Vec::from_iter((0..len).map(|_| random_integer(random, bits))));
            let slot = Sizes::of(&a).product_slot(&Sizes::of(&b));
            for route in [Route::Words, Route::Packed { slot }] {
                assert_eq!(route.product(&a, &b), Route::Terms.product(&a, &b), "{route:?}");
            }
        }
    }
}
