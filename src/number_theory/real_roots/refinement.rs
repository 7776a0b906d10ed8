//! Narrows the interval of one irrational root, by Abbott's quadratic interval refinement.
//!
//! The interval is cut into 2ᵏ cells, and the secant through its ends predicts the cell of the root. The signs at the
//! ends of that cell prove the prediction, and k is doubled; or they refute it, and k is halved. For k = 1 it is
//! bisection.

use core::cmp::Ordering;

use super::isolation::Interval;
use crate::constructions::fraction::Fraction;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::{Integer, packing::cost_of_bits};
use crate::rings::integer_polynomial::IntegerPolynomial;

/// A value is computed with this many bits more than it is expected to need.
const GUARD_BITS: usize = 24;

/// The one root in an `interval` of a square-free `f` that has no rational root.
pub(super) struct Root<'a> {
    pub f: &'a IntegerPolynomial,
    pub interval: Interval,
    /// Whether `f` is negative between the root and the interval's lower end.
    pub is_rising: bool,
}

/// The number `mantissa`/2^`places`.
#[derive(Clone)]
pub(super) struct Dyadic {
    pub mantissa: Integer,
    pub places: usize,
}

impl Dyadic {
    fn cmp(&self, other: &Fraction) -> Ordering {
        (&self.mantissa * other.denominator()).cmp(&(other.numerator() << self.places))
    }

    /// The mantissa for so many `places`, rounded down.
    fn with_places(&self, places: usize) -> Integer {
        match places.checked_sub(self.places) {
            Some(more) => &self.mantissa << more,
            None => &self.mantissa >> (self.places - places),
        }
    }
}

impl Root<'_> {
    /// Whether the root is above a rational `point`.
    pub fn is_above(&self, point: &Fraction, effort: &mut Effort<'_>) -> Result<bool, Error> {
        if *point <= self.interval.low || *point >= self.interval.high {
            return Ok(*point <= self.interval.low);
        }
        let (p, q) = (point.numerator(), point.denominator());
        let bits = (p.bits().max(q.bits()) as u64).saturating_mul(self.f.len() as u64) + self.f.most_bits() as u64;
        effort.spend_each(4 * self.f.len().ilog2() as usize, cost_of_bits(bits, bits))?;
        Ok(self.f.value(p, q).0.is_negative() == self.is_rising)
    }

    /// Two numbers that are not negative, with the root between them, and at most 2^−`places` apart.
    pub fn narrowed(&self, places: usize, effort: &mut Effort<'_>) -> Result<[Dyadic; 2], Error> {
        let (mut low, width) = self.dyadic_interval();
        let end = |low: &Dyadic, cells: &Integer| Dyadic { mantissa: &low.mantissa + cells * &width, ..*low };
        // Where the graph is flat, a value needs this many more places than its point has.
        let mut flatness = 0;
        let mut values = None;
        let mut cut_bits = 2;
        while let Some(missing @ 1..) = (places + width.bits()).checked_sub(low.places) {
            // The last step costs the most, so the doubling steps are sized to end exactly at the goal.
            let steps_left = (missing.div_ceil(cut_bits) + 1).next_power_of_two().ilog2();
            cut_bits = missing.div_ceil((1 << steps_left) - 1);
            // These values must also be good enough for the secant of the next step.
            let accuracy = (2 * cut_bits).min(missing - cut_bits) + 2;
            let mut value_at = |point: &Dyadic| self.value(point, accuracy, &mut flatness, effort);
            let ends = match values.take() {
                Some(ends) => ends,
                None => [value_at(&low)?, value_at(&end(&low, &Integer::ONE))?],
            };
            let finer = Dyadic { mantissa: &low.mantissa << cut_bits, places: low.places + cut_bits };
            let guess = end(&finer, &nearest_cut(&ends, cut_bits));
            let at_guess = value_at(&guess)?;
            let is_above_guess = self.is_above_dyadic(&guess, &at_guess);
            let neighbour = end(&guess, &Integer::ONE.negated_if(!is_above_guess));
            let at_neighbour = value_at(&neighbour)?;
            if self.is_above_dyadic(&neighbour, &at_neighbour) == is_above_guess {
                (values, cut_bits) = (Some(ends), cut_bits / 2);
            } else if is_above_guess {
                (low, values, cut_bits) = (guess, Some([at_guess, at_neighbour]), 2 * cut_bits);
            } else {
                (low, values, cut_bits) = (neighbour, Some([at_neighbour, at_guess]), 2 * cut_bits);
            }
        }
        let high = end(&low, &Integer::ONE);
        Ok([low, high])
    }

    /// The lower end of a slightly wider interval, and its width in units of that end's last place.
    fn dyadic_interval(&self) -> (Dyadic, Integer) {
        let Interval { low, high } = &self.interval;
        let width = high - low;
        let places = (width.denominator().bits() + 8).saturating_sub(width.numerator().bits());
        let [start, stop] = [low, high].map(|end| (end.numerator() << places) / end.denominator());
        let cells = stop + 1 - &start;
        (Dyadic { mantissa: start, places }, cells)
    }

    /// [`is_above`](Self::is_above), given the `value` of `f`. Outside the interval its sign says nothing.
    fn is_above_dyadic(&self, point: &Dyadic, value: &Dyadic) -> bool {
        point.cmp(&self.interval.low).is_le()
            || point.cmp(&self.interval.high).is_lt() && value.mantissa.is_negative() == self.is_rising
    }

    /// f(`point`) with a relative error below 2^−`accuracy`, so with the right sign. It is never zero.
    ///
    /// Horner's rule rounds once in each step, by less than a unit in the last place, and multiplies the errors so far
    /// by the point. So the whole error is below n·max(1, point)ⁿ units. The places grow until the value is far above
    /// that.
    fn value(
        &self,
        point: &Dyadic,
        accuracy: usize,
        flatness: &mut usize,
        effort: &mut Effort<'_>,
    ) -> Result<Dyadic, Error> {
        let len = self.f.len();
        let growth_bits = point.mantissa.bits().saturating_sub(point.places).saturating_mul(len);
        let error_bits = growth_bits.saturating_add(len.ilog2() as usize + 1);
        loop {
            let places = (point.places + accuracy + GUARD_BITS + *flatness).saturating_add(error_bits);
            let value_bits = (places as u64).saturating_add(growth_bits as u64) + self.f.most_bits() as u64;
            effort.spend_each(len, 100 + cost_of_bits(value_bits, point.mantissa.bits() as u64))?;
            let mut mantissa = Integer::ZERO;
            for coefficient in self.f.iter().rev() {
                mantissa = (mantissa * &point.mantissa) >> point.places;
                if !coefficient.is_zero() {
                    mantissa += coefficient << places;
                }
            }
            if mantissa.bits() > error_bits + accuracy + 1 {
                return Ok(Dyadic { mantissa, places });
            }
            *flatness = 2 * *flatness + 64;
        }
    }
}

/// Of the inner cuts between 2^`cut_bits` cells, the index of that which is nearest to the zero of the secant.
fn nearest_cut([at_low, at_high]: &[Dyadic; 2], cut_bits: usize) -> Integer {
    // Only the leading bits of the values matter, and the division costs less without the others.
    let leading_bits = [at_low, at_high].map(|value| value.mantissa.bits() as i64 - value.places as i64);
    let places = cut_bits as i64 + 8 - leading_bits[0].max(leading_bits[1]);
    let [left, right] =
        [at_low, at_high].map(|value| value.with_places(places.max(0) as usize).abs() >> (-places).max(0));
    let twice = (&left << (cut_bits + 1)) / (left + right);
    ((twice + 1) >> 1u8).clamp(Integer::ONE, (Integer::ONE << cut_bits) - 1)
}
