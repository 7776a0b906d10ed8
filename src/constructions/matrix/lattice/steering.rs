//! The reduction of Schnorr and Euchner: exact rows, with Gram–Schmidt in floating point. It proves nothing.

use alloc::{vec, vec::Vec};

use super::real::Real;
use crate::effort::Effort;
use crate::error::Error;

/// A larger |μ| is reduced. It leaves room for rounding on both sides, down to 0.5 and up to 0.51.
const MAX_COEFFICIENT: f64 = 0.504;
/// Precision has run out if so many passes over one row fail to halve its largest |μ|.
const MAX_IDLE_PASSES: u32 = 6;
/// An inner product is computed exactly if the square of what it loses to cancellation is above this.
const MAX_SQUARED_LOSS: f64 = (1u64 << 32) as f64;

/// A vector with integer entries, which only ever changes exactly.
pub(super) trait Row<R>: Sized {
    fn squared_length(&self) -> R;
    /// The error is small beside the product of the lengths.
    fn rounded_dot(&self, other: &Self) -> R;
    /// The error is small beside the result.
    fn exact_dot(&self, other: &Self) -> R;
    /// Subtracts multiples of the rows at these places. If the result might not fit, stops short and returns false.
    fn subtract(&mut self, multiples: &[(usize, R)], rows: &[Self]) -> bool;
    /// Of a step with one other row, in units of effort.
    fn cost(&self) -> u64;
}

/// However it ends, the rows span the same lattice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Reduced,
    Imprecise,
    /// An entry might have outgrown its row.
    OutOfRoom,
}

/// What is known of a row against the first Gram–Schmidt vectors.
#[derive(Clone)]
struct Projections<R> {
    products: Vec<R>,
    /// The products over the squared lengths of those vectors: the μ.
    coefficients: Vec<R>,
}

impl<R> Projections<R> {
    fn truncate(&mut self, len: usize) {
        self.products.truncate(len);
        self.coefficients.truncate(len);
    }
}

struct Steering<'a, R, V> {
    rows: &'a mut [V],
    known: Vec<Projections<R>>,
    /// The squared lengths of the Gram–Schmidt vectors of the rows that are reduced so far. All are positive.
    pivots: Vec<R>,
    multiples: Vec<(usize, R)>,
}

/// Aims at Lovász's condition for `delta`, on entries of up to so many `bits`, and moves zero vectors to the end.
pub(super) fn reduce<R: Real, V: Row<R>>(
    rows: &mut [V],
    delta: f64,
    bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Outcome, Error> {
    let mut count = rows.len();
    // Each exchange shrinks a product of Gram determinants by `delta`, so more steps than these go round in circles.
    let mut steps_left = (count as f64 + 1.0) * count as f64 * (bits as f64 + 32.0) * 2.0 / (1.0 - delta);
    let known = vec![Projections { products: Vec::new(), coefficients: Vec::new() }; count];
    let mut state = Steering { rows, known, pivots: Vec::new(), multiples: Vec::new() };
    let mut remaining = Vec::new();
    while state.pivots.len() < count {
        let k = state.pivots.len();
        steps_left -= 1.0;
        let outcome = if steps_left < 0.0 { Outcome::Imprecise } else { state.shorten(k, effort)? };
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
        // The squared length of the row's Gram–Schmidt vector, if it were moved to each place.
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

impl<R: Real, V: Row<R>> Steering<'_, R, V> {
    /// Completes the projections of row k.
    fn project(&mut self, k: usize) {
        let (before, own) = self.known.split_at_mut(k);
        let (row, Projections { products, coefficients }) = (&self.rows[k], &mut own[0]);
        let harmless = row.squared_length() / MAX_SQUARED_LOSS.into();
        for (j, (other, known)) in self.rows.iter().zip(before).enumerate().skip(products.len()) {
            let (mut product, square) = (row.rounded_dot(other), other.squared_length());
            // Only in a far longer row does cancellation blur μ.
            if square < harmless && product * product < square * harmless {
                product = row.exact_dot(other);
            }
            let product = product - R::dot(&known.coefficients, products);
            products.push(product);
            coefficients.push(product / self.pivots[j]);
        }
    }

    /// Makes each |μ| of row k small. A large one takes several passes, as only its leading bits are known.
    fn shorten(&mut self, k: usize, effort: &mut Effort<'_>) -> Result<Outcome, Error> {
        let (mut previous, mut idle_passes) = (None, 0);
        loop {
            effort.spend_each(k + 1 - self.known[k].products.len() + self.multiples.len(), self.rows[k].cost())?;
            self.project(k);
            let (before, own) = self.known.split_at_mut(k);
            let (coefficients, mut largest) = (&mut own[0].coefficients, R::from(0.0));
            self.multiples.clear();
            for j in (0..k).rev() {
                if coefficients[j].abs() > MAX_COEFFICIENT.into() {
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
            idle_passes += u32::from(previous.is_some_and(|previous| largest * 2.0.into() > previous));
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
