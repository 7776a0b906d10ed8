//! Gcds, Bézout coefficients and resultants of polynomials over any field, on lists of coefficients.
//!
//! The field's kernel is tried first. Without one, the method is Euclid's algorithm, which half-gcd speeds up for the
//! gcds of long polynomials over a field with fast products.

use alloc::{vec, vec::Vec};
use core::mem;

use super::dense::{self, divide, inverse, joined, product, scaled, subtract_product, trimmed};
use crate::domain::power::raised;
use crate::domain::{Bezout, EuclideanDomain, Row, kernel};
use crate::gcd::half::{self, DigitRing, Thresholds};
use crate::gcd::matrix::{self, Reduction};

/// The numbers of coefficients from which half-gcd pays, over a field with fast products.
const THRESHOLDS: Thresholds = Thresholds { leaf: 200, extended_gcd: 400, gcd: 1500 };

type TwoPolynomials<K> = [Vec<K>; 2];

/// Whether half-gcd can pay over `K`, which it does only over finite fields. Callers ask in a `const` block, so that it
/// is not compiled for the other fields.
const fn may_recurse<K: EuclideanDomain>() -> bool {
    K::FACTS.has_finite_quotients
}

/// The polynomials over the field of `one`.
struct Polynomials<K> {
    one: K,
    thresholds: Thresholds,
    /// Whether each remainder is made monic. Over Q(i), say, that keeps the coefficients far shorter.
    is_monic: bool,
}

impl<K: EuclideanDomain> Polynomials<K> {
    /// Returns the ring in which `a` and `b` lie, or `None` if both are zero.
    fn new(a: &[K], b: &[K]) -> Option<Self> {
        let (leading, never) =
            (a.last().or(b.last())?, Thresholds { leaf: usize::MAX, extended_gcd: usize::MAX, gcd: usize::MAX });
        let thresholds = if dense::suits_recursion(a) { THRESHOLDS } else { never };
        Some(Self {
            one: dense::zero_like(leading) + K::one(),
            thresholds,
            is_monic: const { !K::FACTS.has_finite_quotients },
        })
    }

    /// Runs Euclid's loop until one remainder has at most `target` coefficients. Each step is also applied to each of
    /// the `columns`, which hold the Bézout coefficients that the caller wants.
    fn forward(&self, remainders: &mut TwoPolynomials<K>, columns: &mut [TwoPolynomials<K>], target: usize) {
        while remainders.iter().all(|remainder| remainder.len() > target) {
            let [a, b] = &mut *remainders;
            let quotient = divide(a, b);
            let unit = a.last().filter(|_| self.is_monic).map(inverse);
            columns.iter_mut().for_each(|[x, y]| subtract_product(x, &quotient, y));
            for [x, y] in columns.iter_mut().chain([&mut *remainders]) {
                if let Some(unit) = &unit {
                    *x = scaled(mem::take(x), unit);
                }
                mem::swap(x, y);
            }
        }
    }
}

impl<K: EuclideanDomain> DigitRing for Polynomials<K> {
    type Element = Vec<K>;

    const GUARD: usize = 0;

    fn thresholds(&self) -> Thresholds {
        self.thresholds
    }

    fn size(&self, value: &Vec<K>) -> usize {
        value.len()
    }

    fn split(&self, mut value: Vec<K>, at: usize) -> (Vec<K>, Vec<K>) {
        (value.split_off(at.min(value.len())), trimmed(value))
    }

    fn join(&self, high: Vec<K>, at: usize, low: Vec<K>) -> Vec<K> {
        joined(low, &high, at, K::add)
    }

    fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &[[Vec<K>; 2]; ROWS],
        right: &[[Vec<K>; COLUMNS]; 2],
    ) -> [[Vec<K>; COLUMNS]; ROWS] {
        matrix::multiply(left, right, |[a, b], [x, y]| joined(product(a, x), &product(b, y), 0, K::add))
    }

    fn division_step(&self, [mut a, b]: TwoPolynomials<K>) -> Reduction<Vec<K>> {
        let negated = joined(Vec::new(), &divide(&mut a, &b), 0, K::sub);
        Reduction { matrix: [[vec![], vec![self.one.clone()]], [vec![self.one.clone()], negated]], pair: [b, a] }
    }

    fn reduce_directly(&self, mut pair: TwoPolynomials<K>, target: usize) -> Reduction<Vec<K>> {
        let mut columns = matrix::identity(Vec::new, || vec![self.one.clone()]);
        self.forward(&mut pair, &mut columns, target);
        let [[s0, s1], [t0, t1]] = columns;
        Reduction { matrix: [[s0, t0], [s1, t1]], pair }
    }
}

pub(super) fn gcd<K: EuclideanDomain>(a: &[K], b: &[K]) -> Vec<K> {
    if let Some(gcd) = kernel!(K, polynomial_gcds.gcd).and_then(|kernel| kernel(a, b)) {
        return gcd;
    }
    let Some(ring) = Polynomials::new(a, b) else { return Vec::new() };
    let mut pair = [a.to_vec(), b.to_vec()];
    if const { may_recurse::<K>() } {
        pair = half::shrink_for_gcd(&ring, pair);
    }
    ring.forward(&mut pair, &mut [], 0);
    let gcd = pair.into_iter().max_by_key(Vec::len).unwrap_or_default();
    let unit = inverse(&gcd[gcd.len() - 1]);
    scaled(gcd, &unit)
}

pub(crate) fn extended_gcd<K: EuclideanDomain>(a: &[K], b: &[K]) -> Bezout<Vec<K>> {
    if let Some(bezout) = kernel!(K, polynomial_gcds.extended_gcd).and_then(|kernel| kernel(a, b)) {
        return bezout;
    }
    let Some(ring) = Polynomials::new(a, b) else { return Bezout { gcd: vec![], s: vec![], t: vec![] } };
    let pair = [a.to_vec(), b.to_vec()];
    let (gcd, [s, t]) = if const { may_recurse::<K>() } {
        half::extended_gcd(&ring, pair)
    } else {
        let Reduction { matrix: [first_row, second_row], pair: [first, second] } = ring.reduce_directly(pair, 0);
        if second.is_empty() { (first, first_row) } else { (second, second_row) }
    };
    let unit = inverse(&gcd[gcd.len() - 1]);
    Bezout { gcd, s, t }.map(|part| scaled(part, &unit))
}

/// Returns two consecutive rows of Euclid's loop, of which the second is the first row whose remainder has at most
/// `target` coefficients. The remainders are not made monic.
pub(super) fn last_rows<K: EuclideanDomain>(a: &[K], b: &[K], target: usize) -> [Row<Vec<K>>; 2] {
    let ring = Polynomials::new(a, b).expect("both operands are above the target");
    half::reduce(&Polynomials { is_monic: false, ..ring }, [a.to_vec(), b.to_vec()], target).into_rows(Vec::len)
}

pub(super) fn resultant<K: EuclideanDomain>(a: &[K], b: &[K]) -> K {
    if let Some(resultant) = kernel!(K, polynomial_gcds.resultant).and_then(|kernel| kernel(a, b)) {
        return resultant;
    }
    let (mut a, mut b, mut resultant) = (a.to_vec(), b.to_vec(), K::one());
    // If r is the remainder of a by b, then Res(a, b) = (−1)^(deg a·deg b)·lc(b)^(deg a − deg r)·Res(b, r).
    while let (Some(a_degree), Some(leading)) = (a.len().checked_sub(1), b.last().cloned()) {
        if b.len() == 1 {
            return resultant * raised(&leading, a_degree as u64);
        }
        divide(&mut a, &b);
        resultant = resultant * raised(&leading, (a_degree + 1 - a.len()) as u64);
        if a_degree % 2 == 1 && b.len().is_multiple_of(2) {
            resultant = K::zero() - resultant;
        }
        mem::swap(&mut a, &mut b);
    }
    K::zero()
}
