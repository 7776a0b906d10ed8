//! Which of many modular factors belong together, by lattice reduction (van Hoeij; Hart, van Hoeij and Novocin).
//!
//! The logarithmic derivative g′/g turns a product of factors into a sum, and f·g′/g has small coefficients if g is a
//! factor of f over Z. So the subsets that give such factors solve a knapsack problem, and are short vectors of a
//! lattice.

mod coefficients;
mod lattice;

use alloc::vec::Vec;
use core::mem;

use super::hensel::{self, Lifted};
use super::{Keep, recombination::take_single_factors};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::fp_polynomial::FpPolynomial;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;
use crate::sorting::sort_by;
use coefficients::{End, bounds};
use lattice::Lattice;

/// A column with fewer known bits than this is not worth a dimension.
const LEAST_COLUMN_BITS: usize = 24;

/// The primes of a square-free `f` with f(0) ≠ 0, given its primes modulo p.
///
/// The precision starts far below the worst case, and doubles until the answer is proven.
pub(super) fn recombine(
    mut f: IntegerPolynomial,
    mut factors: Vec<FpPolynomial>,
    keep: Keep<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let (field, all_bounds) = (factors[0].field().expect("a factor is no constant"), bounds(&f));
    let lowest_bound = all_bounds[0].min(all_bounds[f.degree() - 2]);
    let mut bits = lowest_bound.max(f.leading().bits()) + 2 * factors.len() + 2 * LEAST_COLUMN_BITS;
    let mut lattice = Lattice::new(0);
    loop {
        let mut lifted = hensel::lift(&f, &factors, bits, effort)?;
        let others = take_single_factors(&mut f, &lifted, keep, effort)?;
        if others.len() <= 1 {
            return if others.is_empty() { Ok(()) } else { keep(f) };
        } else if others.len() != lattice.count {
            lifted.factors = others.iter().map(|&index| mem::take(&mut lifted.factors[index])).collect();
            factors = lifted.factors.iter().map(|factor| factor.image(field)).collect();
            effort.spend_each(factors.len(), 100 * factors.len() as u64)?;
            lattice = Lattice::new(factors.len());
        }
        if let Some(primes) = search(&f, &lifted, &mut lattice, effort)? {
            return primes.into_iter().try_for_each(keep);
        }
        bits *= 2;
    }
}

/// Adds columns to the lattice, starting with the coefficients that have the lowest bounds, until it shows the primes
/// of `f`. Returns `None` if this precision is not enough.
fn search(
    f: &IntegerPolynomial,
    lifted: &Lifted,
    lattice: &mut Lattice,
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<IntegerPolynomial>>, Error> {
    let (bounds, precision) = (bounds(f), lifted.modulus.bits() - 1);
    let (mut bottom, mut top) = (End::new(f, lifted, false), End::new(f, lifted, true));
    // The leading coefficient of f·g′/g depends on the degree of g alone, so it is skipped.
    top.next(effort)?;
    let mut degrees = 0..f.degree() - 1;
    // Classes only merge, so a partition is new exactly if it has fewer classes than the last one tried. The caller has
    // tried the single factors. `idle` counts the columns in a row that the lattice has refused.
    let (mut tried, mut idle) = (lifted.factors.len(), 0);
    loop {
        if let Some(classes) = lattice.classes().filter(|classes| classes.len() < tried) {
            tried = classes.len();
            if let Some(primes) = primes_of(classes, f, lifted, effort)? {
                return Ok(Some(primes));
            }
        }
        // Many refused columns suggest that the classes are right, but that their products need more precision.
        if degrees.is_empty() || idle > precision / 16 {
            return Ok(None);
        }
        let is_top = bounds[degrees.end - 1] <= bounds[degrees.start];
        let (end, degree) = if is_top { (&mut top, degrees.next_back()) } else { (&mut bottom, degrees.next()) };
        let bits = degree.map_or(0, |degree| precision.saturating_sub(bounds[degree]));
        if bits < LEAST_COLUMN_BITS {
            return Ok(None);
        }
        let numerators: Vec<Integer> =
            end.next(effort)?.into_iter().map(|value| (value << bits) / &lifted.modulus).collect();
        idle = if lattice.add_column(&numerators, bits, effort)? { 0 } else { idle + 1 };
    }
}

/// The products of the `classes`, if all of them are factors over Z. They are then prime, since each prime is a union
/// of classes.
fn primes_of(
    mut classes: Vec<Vec<usize>>,
    f: &IntegerPolynomial,
    lifted: &Lifted,
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<IntegerPolynomial>>, Error> {
    // The factor of the highest degree is the quotient by all the others, so the precision need not suffice for it.
    sort_by(&mut classes, |a, b| lifted.degree_of(a).cmp(&lifted.degree_of(b)));
    let (mut rest, mut primes) = (f.clone(), Vec::new());
    for class in &classes[..classes.len() - 1] {
        let Some([prime, cofactor]) = lifted.divide(&rest, class, effort)? else { return Ok(None) };
        primes.push(prime);
        rest = cofactor;
    }
    primes.push(rest);
    Ok(Some(primes))
}
