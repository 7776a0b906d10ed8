//! The LLL algorithm of Schnorr and Euchner, with exact rows and Gram–Schmidt in floating point.
//!
//! The first k rows are reduced. Row k is size-reduced by them, which makes its coefficients μ small, and is then moved
//! up past every row with which it fails Lovász's condition. Rounding may spoil the choice of steps, so the result is
//! not proven to be reduced, but the rows always span the same lattice.

use alloc::{vec, vec::Vec};

use super::real::Real;
use crate::effort::Effort;
use crate::error::Error;

/// A coefficient μ is reduced if its magnitude is above this. The value leaves room for rounding on both sides, down to
/// 0.5 and up to 0.51.
const MAX_COEFFICIENT: f64 = 0.504;
/// Precision has run out if this many passes over one row halve neither its largest |μ| nor its squared length.
const MAX_IDLE_PASSES: u32 = 6;
/// A rounded inner product is trusted if cancellation has divided it by at most the square root of this.
const MAX_SQUARED_LOSS: f64 = (1u64 << 32) as f64;

/// How far a reduction goes.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// The factor in Lovász's condition.
    pub delta: f64,
    /// Whether a large μ is left alone if its part of the row, μ times the Gram–Schmidt vector, is tiny beside the row.
    ///
    /// Such a part affects no exchange, and only accurate inner products, which are dear, could remove it. Morel,
    /// Stehlé and Villard weaken size reduction in the same way.
    pub ignores_tiny_parts: bool,
}

/// A vector with integer entries, which only ever changes exactly.
pub(super) trait Row<R>: Sized {
    fn squared_length(&self) -> R;
    /// The inner product, with an error that is small beside the product of the lengths.
    fn rounded_dot(&self, other: &Self) -> R;
    /// The inner product with a far shorter row. Its error is small beside the result, or beside the squared length of
    /// that row.
    fn accurate_dot(&self, shorter: &Self) -> R;
    /// Subtracts multiples of the rows at these places. If the result might not fit, stops short and returns false.
    fn subtract(&mut self, multiples: &[(usize, R)], rows: &[Self]) -> bool;
    /// The units of effort for one inner product or one row operation.
    fn cost(&self) -> u64;
}

/// How a reduction ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Reduced,
    /// Rounding errors kept it from making progress.
    Imprecise,
    /// An entry might have outgrown its row.
    OutOfRoom,
}

/// The projections of a row on the first Gram–Schmidt vectors, as far as they are still valid.
#[derive(Clone)]
struct Projections<R> {
    /// The inner products with those vectors.
    products: Vec<R>,
    /// The coefficients μ, which are the `products` divided by the squared lengths of those vectors.
    coefficients: Vec<R>,
}

impl<R> Projections<R> {
    fn truncate(&mut self, len: usize) {
        self.products.truncate(len);
        self.coefficients.truncate(len);
    }
}

struct Reduction<'a, R, V> {
    rows: &'a mut [V],
    known: Vec<Projections<R>>,
    /// The squared lengths of the Gram–Schmidt vectors of the rows that are reduced so far. All are positive.
    pivots: Vec<R>,
    /// The row operations of the latest pass of size reduction, as places and factors.
    multiples: Vec<(usize, R)>,
    goal: Goal,
}

/// Reduces rows whose entries have at most the given `bits`, and moves zero vectors to the end.
pub(super) fn reduce<R: Real, V: Row<R>>(
    rows: &mut [V],
    goal: Goal,
    bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Outcome, Error> {
    let (mut count, delta) = (rows.len(), goal.delta);
    // Each exchange shrinks a product of Gram determinants by `delta`, so more steps than these go round in circles.
    let mut steps_left = (count as f64 + 1.0) * count as f64 * (bits as f64 + 32.0) * 2.0 / (1.0 - delta);
    let known = vec![Projections { products: Vec::new(), coefficients: Vec::new() }; count];
    let mut state = Reduction { rows, known, pivots: Vec::new(), multiples: Vec::new(), goal };
    let mut remaining = Vec::new();
    while state.pivots.len() < count {
        let k = state.pivots.len();
        steps_left -= 1.0;
        let outcome = if steps_left < 0.0 { Outcome::Imprecise } else { state.size_reduce(k, effort)? };
        if outcome != Outcome::Reduced {
            return Ok(outcome);
        }
        let mut square = state.rows[k].squared_length();
        if square == 0.0.into() {
            state.rows[k..count].rotate_left(1);
            state.known.remove(k);
            count -= 1;
            continue;
        }
        // Entry j is the squared length that the row's Gram–Schmidt vector would have at place j.
        remaining.clear();
        remaining.push(square);
        remaining.extend(state.known[k].products.iter().zip(&state.known[k].coefficients).map(|(&product, &mu)| {
            square = square - product * mu;
            square
        }));
        let place = (0..k).rfind(|&j| remaining[j] >= state.pivots[j] * delta.into()).map_or(0, |j| j + 1);
        if place < k {
            state.rows[place..=k].rotate_right(1);
            state.known[place..=k].rotate_right(1);
            state.known[place..].iter_mut().for_each(|known| known.truncate(place));
            state.pivots.truncate(place);
        }
        state.pivots.push(remaining[place]);
    }
    Ok(Outcome::Reduced)
}

impl<R: Real, V: Row<R>> Reduction<'_, R, V> {
    /// Completes the projections of row k.
    fn project(&mut self, k: usize) {
        let (before, own) = self.known.split_at_mut(k);
        let (row, Projections { products, coefficients }) = (&self.rows[k], &mut own[0]);
        let short_square = row.squared_length() / MAX_SQUARED_LOSS.into();
        for (j, (other, known)) in self.rows.iter().zip(before).enumerate().skip(products.len()) {
            let (mut product, square) = (row.rounded_dot(other), other.squared_length());
            // Cancellation can spoil μ only if the other row is far shorter than this one.
            if !self.goal.ignores_tiny_parts && square < short_square && product * product < square * short_square {
                product = row.accurate_dot(other);
            }
            let product = product - R::dot(&known.coefficients, products);
            products.push(product);
            coefficients.push(product / self.pivots[j]);
        }
    }

    /// Makes each |μ| of row k small. A large one takes several passes, as only its leading bits are known.
    fn size_reduce(&mut self, k: usize, effort: &mut Effort<'_>) -> Result<Outcome, Error> {
        let (mut previous, mut idle_passes) = (None, 0);
        let mut least_square = self.rows[k].squared_length();
        loop {
            effort.spend_each(k + 1 - self.known[k].products.len() + self.multiples.len(), self.rows[k].cost())?;
            self.project(k);
            let (before, own) = self.known.split_at_mut(k);
            let (coefficients, mut largest) = (&mut own[0].coefficients, R::from(0.0));
            let square = self.rows[k].squared_length();
            let is_tiny = |mu: R, pivot: R| mu * mu * pivot * MAX_SQUARED_LOSS.into() < square;
            self.multiples.clear();
            for j in (0..k).rev() {
                if coefficients[j].abs() > MAX_COEFFICIENT.into()
                    && !(self.goal.ignores_tiny_parts && is_tiny(coefficients[j], self.pivots[j]))
                {
                    let factor = coefficients[j].nearest();
                    coefficients.iter_mut().zip(&before[j].coefficients).for_each(|(x, &y)| *x = *x - factor * y);
                    self.multiples.push((j, factor));
                    if factor.abs() > largest {
                        largest = factor.abs();
                    }
                }
            }
            if self.multiples.is_empty() {
                return Ok(Outcome::Reduced);
            }
            if square * 2.0.into() < least_square {
                least_square = square;
            } else if previous.is_some_and(|previous| largest * 2.0.into() > previous) {
                idle_passes += 1;
            }
            previous = Some(largest);
            let (before, row) = self.rows.split_at_mut(k);
            if idle_passes > MAX_IDLE_PASSES {
                return Ok(Outcome::Imprecise);
            } else if !row[0].subtract(&self.multiples, before) {
                return Ok(Outcome::OutOfRoom);
            }
            own[0].truncate(0);
        }
    }
}
