//! Isolates each positive root in an interval, by the continued fractions of Vincent, Akritas and Strzeboński.
//!
//! By Descartes' rule the number of positive roots is that of the sign changes in the coefficients, less an even
//! number. So no change means no root, and one change means one root. Otherwise the positive axis is split at 1, and a
//! substitution stretches each part over the whole axis again. By Vincent's theorem this ends for a square-free
//! polynomial.
//!
//! Here a polynomial has no rational root, so none lies where the axis is split.

use alloc::{vec, vec::Vec};

use crate::constructions::fraction::Fraction;
use crate::effort::Effort;
use crate::error::Error;
use crate::memory::check_bytes;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;
use crate::sorting::sort_by;

/// An open interval with positive ends, which holds exactly one root.
pub(super) struct Interval {
    pub low: Fraction,
    pub high: Fraction,
}

/// The map x ↦ (a·x + b)/(c·x + d) with entries that are not negative, as the rows [a, b] and [c, d].
#[derive(Clone)]
struct Moebius([[Integer; 2]; 2]);

impl Moebius {
    /// This map after x ↦ x + 1.
    fn shifted(self) -> Self {
        Self(self.0.map(|[first, second]| [first.clone(), first + second]))
    }

    /// This map after x ↦ 1/x.
    fn inverted(self) -> Self {
        Self(self.0.map(|[first, second]| [second, first]))
    }

    /// This map after x ↦ 2^`bits`·x.
    fn scaled(self, bits: u64) -> Self {
        Self(self.0.map(|[first, second]| [first << bits, second]))
    }

    /// The image of the interval between two powers of two.
    fn interval(&self, exponents: [i64; 2]) -> Result<Interval, Error> {
        let image = |exponent: i64| {
            let [above, below] = self.0.each_ref().map(|[a, b]| (a << exponent.max(0)) + (b << (-exponent).max(0)));
            Fraction::new(above, below)
        };
        let (first, second) = (image(exponents[0])?, image(exponents[1])?);
        Ok(if first < second { Interval { low: first, high: second } } else { Interval { low: second, high: first } })
    }
}

/// The intervals of the positive roots, ascending.
pub(super) fn isolate(f: &IntegerPolynomial, effort: &mut Effort<'_>) -> Result<Vec<Interval>, Error> {
    // Each map takes the positive roots of its polynomial to roots of `f`.
    let identity = Moebius([[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]]);
    let (mut pending, mut intervals) = (vec![(f.clone(), identity)], Vec::new());
    while let Some((g, map)) = pending.pop() {
        let changes = sign_changes(&g);
        if changes == 0 {
            continue;
        }
        let lowest = -root_bound(g.iter().rev(), effort)?;
        if changes == 1 {
            intervals.push(map.interval([lowest, root_bound(g.iter(), effort)?])?);
            continue;
        }
        // If all roots are above a power of two, the split is made there, which saves as many shifts by 1.
        let scale = lowest.max(0) as u64;
        let (upper, upper_map) = (shift(&g, scale, effort)?, map.clone().scaled(scale).shifted());
        // By Budan's theorem the changes that a shift loses bound the roots that it passes, as in Descartes' rule.
        match changes - sign_changes(&upper) {
            _ if lowest >= 0 => {}
            0 => {}
            1 => intervals.push(map.interval([lowest, 0])?),
            _ => {
                let len = g.len();
                pending.push((shift(&g.reversed(len), 0, effort)?, map.inverted().shifted()));
            }
        }
        pending.push((upper, upper_map));
    }
    sort_by(&mut intervals, |a, b| a.low.cmp(&b.low));
    Ok(intervals)
}

fn sign_changes(f: &IntegerPolynomial) -> usize {
    let signs = f.iter().filter(|value| !value.is_zero()).map(Integer::is_negative);
    signs.clone().zip(signs.skip(1)).filter(|(first, second)| first != second).count()
}

/// f(2^`scale`·(x + 1)), if the effort and the memory allow it.
fn shift(f: &IntegerPolynomial, scale: u64, effort: &mut Effort<'_>) -> Result<IntegerPolynomial, Error> {
    /// The scaled polynomial, its digits and the result take this many times the bytes of the result's coefficients.
    const COPIES: u64 = 4;

    let bits = scale.saturating_mul(f.len() as u64).saturating_add(f.most_bits() as u64);
    effort.spend(IntegerPolynomial::shift_cost(f.len(), bits))?;
    let bytes = (bits / 8 + f.len() as u64 / 8).saturating_mul(COPIES * f.len() as u64);
    check_bytes(bytes.try_into().unwrap_or(usize::MAX))?;
    if scale == 0 {
        return Ok(f.shifted_by_one());
    }
    let scaled = f.iter().zip(0..).map(|(value, degree): (_, u64)| value << (scale * degree));
    Ok(IntegerPolynomial::new(scaled.collect()).shifted_by_one())
}

/// An exponent e for which every positive root is below 2ᵉ, given `coefficients` with a sign change, from x⁰ upward.
///
/// This is Hong's bound. Let aₙ > 0. A negative term aᵢ·xⁱ is outweighed by the share 2^(i − j) of a positive term
/// aⱼ·xʲ of a higher degree once x ≥ 2·|aᵢ/aⱼ|^(1/(j − i)), and the shares of one term add up to less than the whole.
fn root_bound<'a>(
    coefficients: impl DoubleEndedIterator<Item = &'a Integer>,
    effort: &mut Effort<'_>,
) -> Result<i64, Error> {
    let mut from_the_top = coefficients.rev().zip(0i64..).filter(|(value, _)| !value.is_zero()).peekable();
    let is_leading_negative = from_the_top.peek().is_some_and(|(value, _)| value.is_negative());
    // The terms with the leading sign so far, as their distance from the top and the floor of their logarithm.
    let (mut outweighing, mut exponent) = (Vec::new(), i64::MIN);
    for (value, depth) in from_the_top {
        if value.is_negative() == is_leading_negative {
            outweighing.push((depth, value.bits() as i64 - 1));
            continue;
        }
        // Any term that needs no higher exponent than the one so far will do, and the nearest mostly is one.
        let mut least = i64::MAX;
        for &(other_depth, logarithm) in outweighing.iter().rev() {
            effort.spend(ROOT_BOUND_STEP_COST)?;
            let (ratio_bits, gap) = (value.bits() as i64 - logarithm, depth - other_depth);
            least = least.min((ratio_bits + gap - 1).div_euclid(gap));
            if least <= exponent {
                break;
            }
        }
        exponent = exponent.max(least);
    }
    Ok(exponent + 1)
}

/// The cost of comparing two terms, in units of effort.
const ROOT_BOUND_STEP_COST: u64 = 5;
