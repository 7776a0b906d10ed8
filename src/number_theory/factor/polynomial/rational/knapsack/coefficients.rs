//! The coefficients of f·g′/g for the factors g of f, which are the data of the knapsack problem.
//!
//! They add up when factors are multiplied, and they are small if g is a factor over Z.

use alloc::{collections::VecDeque, vec::Vec};

use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::extended_gcd;
use crate::number_theory::factor::polynomial::rational::{hensel::Lifted, product_cost};
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// For each j below deg f, a bound on the bits of the coefficient of xʲ in f·g′/g, for all factors g over Z. Requires
/// f(0) ≠ 0.
///
/// Let f = Σ aₖ·xᵏ. The coefficient is a sum over the roots α of g. Each root contributes Σ aₖ·α^(k − j − 1) over
/// k > j, which equals the negated sum over k ≤ j. For any radius, we bound the first form for the roots inside it and
/// the second for the others. At the best radius no term is above the Newton polygon at j + 1, which is the upper
/// convex hull of the points (k, log₂ |aₖ|).
pub(super) fn bounds(f: &IntegerPolynomial) -> Vec<usize> {
    let mut hull: Vec<[i128; 2]> = Vec::new();
    for (degree, value) in f.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
        let [x, y] = [degree as i128, value.bits() as i128];
        while let [.., [x0, y0], [x1, y1]] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push([x, y]);
    }
    let (terms_bits, mut bounds) = (2 * (f.len().ilog2() as usize + 1), Vec::new());
    for (&[x0, y0], &[x1, y1]) in hull.iter().zip(&hull[1..]) {
        bounds.extend((x0 + 1..=x1).map(|x| ((y0 * (x1 - x) + y1 * (x - x0)) / (x1 - x0) + 1) as usize + terms_bits));
    }
    bounds
}

/// f·g′/g for one lifted factor g, as a power series in x or in 1/x.
struct Series {
    factor: Vec<Integer>,
    derivative: Vec<Integer>,
    /// The inverse of `factor[0]` modulo the modulus of the lifting.
    inverse: Integer,
    /// As many of the last terms as the recurrence needs, the latest first.
    terms: VecDeque<Integer>,
}

/// Yields the coefficients of f·g′/g for all lifted factors g, one degree at a time, from the top or from the bottom.
pub(super) struct End<'a> {
    f: Vec<&'a Integer>,
    modulus: &'a Integer,
    series: Vec<Series>,
    taken: usize,
}

impl<'a> End<'a> {
    pub fn new(f: &'a IntegerPolynomial, lifted: &'a Lifted, is_top: bool) -> Self {
        let of_factor = |factor: &IntegerPolynomial| {
            let (mut derivative, mut factor) = (factor.derivative().into_coefficients(), factor.to_vec());
            if is_top {
                derivative.reverse();
                factor.reverse();
            }
            Series { inverse: extended_gcd(&factor[0], &lifted.modulus).s, factor, derivative, terms: VecDeque::new() }
        };
        let f = if is_top { f.iter().rev().collect() } else { f.iter().collect() };
        Self { f, modulus: &lifted.modulus, series: lifted.factors.iter().map(of_factor).collect(), taken: 0 }
    }

    /// The next coefficient for each factor, from 0 up to the modulus.
    pub fn next(&mut self, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
        self.taken += 1;
        effort.spend_each(self.f.len().min(self.taken * self.series.len()), product_cost(1, self.modulus.bits()))?;
        let next_term = |Series { factor, derivative, inverse, terms }: &mut Series| {
            let mut sum: Integer = derivative.iter().zip(self.f[..self.taken].iter().rev()).map(|(x, &y)| x * y).sum();
            factor[1..].iter().zip(&*terms).for_each(|(x, y)| sum.subtract_product(x, y));
            let term = (sum * &*inverse).rem_euclid(self.modulus);
            terms.push_front(term.clone());
            terms.truncate(derivative.len());
            term
        };
        Ok(self.series.iter_mut().map(next_term).collect())
    }
}
