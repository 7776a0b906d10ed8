//! Pell's equation x² − d·y² = 1, by half a period of the continued fraction of √d and a tree of products.
//!
//! With the aₖ, Pₖ and Qₖ of [`continued_fraction`](super::continued_fraction), let αₖ = x + y√d for the convergent x/y
//! of the first k terms. Then α₀ = 1, the norm of αₖ is (−1)ᵏ·Qₖ, and
//!
//! αₖ₊₁ = αₖ·(Pₖ₊₁ + √d)/Qₖ = aₖ·αₖ + αₖ₋₁.
//!
//! The fundamental unit of Z\[√d\] is the α at the end of the period. A period is symmetric, so its middle suffices:
//!
//! - If Pₖ₊₁ = Pₖ, the period has 2k terms. The unit is αₖ²/Qₖ, and it is the solution.
//! - If Qₖ₊₁ = Qₖ, it has 2k + 1 terms. The unit is αₖ·αₖ₊₁/Qₖ. Its norm is −1, so its square is the solution.
//!
//! A first pass looks for the middle and stores nothing, so a period that is out of reach takes no memory. The second
//! pass gathers the terms into short ratios αⱼ/αᵢ, and multiplies those in a balanced tree. Two such ratios take three
//! long products, where two matrices of convergents would take seven.

use num_traits::{NumOps, ToPrimitive};

use super::continued_fraction::Expansion;
use crate::domain::{power::INTEGER_BITS, tree::fold_tree};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::{Integer, packing::cost_of_bits};

pub(super) const D_NOT_POSITIVE: Error = Error::InvalidArgument("d must be positive");

/// The cost of one term in words, in units of effort.
const WORD_STEP_COST: u64 = 8;
/// One term costs this many products of √d by a word, if the state does not fit words.
const PRODUCTS_PER_STEP: u64 = 8;
/// The tree and the last squarings are estimated to cost this many full products for each level of the tree.
const PRODUCTS_PER_LEVEL: u64 = 8;
/// The first pass checks after so many terms whether the answer is still within reach.
const TERMS_PER_CHECK: u64 = 1 << 12;

/// The least x, y > 0 with x² − `d`·y² = 1, within the default [`Effort`].
///
/// The answer can have some √d digits, and the time is nearly linear in their number. The default limit reaches about
/// 30 million digits. Beyond that the call gives up before it has stored anything.
///
/// ```
/// use euclidean_domain::{Error, solve_pell};
///
/// assert_eq!(solve_pell(61), Ok((1_766_319_049.into(), 226_153_980.into())));
/// assert_eq!(solve_pell(16), Err(Error::NoSolution));
/// ```
///
/// # Errors
/// [`Error::NoSolution`] for a square, [`Error::InvalidArgument`] unless `d` is positive, or [`Error::GaveUp`].
#[doc(alias = "pell", alias = "quadunit")]
pub fn solve_pell(d: impl Into<Integer>) -> Result<(Integer, Integer), Error> {
    solve_pell_with(d, Effort::default())
}

/// [`solve_pell`] with your own limit or callback.
///
/// # Errors
/// As [`solve_pell`], [`Error::Cancelled`], or [`Error::OutOfMemory`] if x could pass the
/// [limit of an integer](crate::conventions#limits).
pub fn solve_pell_with(d: impl Into<Integer>, mut effort: Effort<'_>) -> Result<(Integer, Integer), Error> {
    least_solution(&d.into(), &mut effort)
}

fn least_solution(d: &Integer, effort: &mut Effort<'_>) -> Result<(Integer, Integer), Error> {
    if !d.is_positive() {
        return Err(D_NOT_POSITIVE);
    }
    effort.spend(cost_of_bits(d.bits() as u64, d.bits() as u64))?;
    let start = Expansion::new(d);
    if start.q.is_zero() {
        return Err(Error::NoSolution);
    }
    let (middle, half) = match start.in_words() {
        Some(words) => half_period(words, d, WORD_STEP_COST, effort)?,
        None => half_period(start, d, PRODUCTS_PER_STEP * cost_of_bits(d.bits() as u64 / 2, 1), effort)?,
    };
    let Middle { index, q, next_p, is_period_odd } = middle;
    let norm = q.clone().negated_if(index % 2 == 1);
    let square = half.squared(&norm, effort)?;
    if !is_period_odd {
        return Ok((square.x / &q, square.y / &q));
    }
    let unit = square.times(Ratio { x: next_p, y: Integer::ONE, denominator: &q * &q }, d, effort)?;
    let solution = unit.squared(&-Integer::ONE, effort)?;
    Ok((solution.x, solution.y))
}

/// The middle of the period: its index k, with Qₖ and Pₖ₊₁.
struct Middle {
    index: u64,
    q: Integer,
    next_p: Integer,
    is_period_odd: bool,
}

/// `i64` or `Integer`.
trait Number: Clone + NumOps + PartialEq + ToPrimitive + Into<Integer> {}

impl Number for i64 {}
impl Number for Integer {}

/// The middle k of the period, and αₖ. The `expansion` is at the index 1.
fn half_period<N: Number>(
    mut expansion: Expansion<N>,
    d: &Integer,
    step_cost: u64,
    effort: &mut Effort<'_>,
) -> Result<(Middle, Ratio), Error> {
    let middle = find_middle(expansion.clone(), step_cost, effort)?;
    let mut terms_left = middle.index;
    let mut ratios = core::iter::from_fn(|| (terms_left > 0).then(|| short_ratio(&mut expansion, &mut terms_left)));
    Ok((middle, product(&mut ratios, d, effort)?))
}

fn find_middle<N: Number>(
    mut expansion: Expansion<N>,
    step_cost: u64,
    effort: &mut Effort<'_>,
) -> Result<Middle, Error> {
    let long_bits = |value: &N| value.clone().into().bits() as u64;
    // Since αₖ₊₁ < (aₖ + 1)·αₖ, the bits of the terms bound those of αₖ, up to the one bit that α₁ may have more.
    let mut bits = long_bits(&expansion.root) + 1;
    let (mut index, mut is_period_even) = (0, false);
    // The expansion is one index ahead.
    while !is_period_even && expansion.q != expansion.previous_q {
        // Both passes are paid for here.
        effort.spend(2 * step_cost)?;
        let p = expansion.p.clone();
        let term = expansion.step();
        bits += term.to_u64().map_or_else(|| long_bits(&term), |word| u64::from(word.ilog2() + 1));
        (index, is_period_even) = (index + 1, expansion.p == p);
        if index % TERMS_PER_CHECK == 0 {
            check_reach(bits, effort)?;
        }
    }
    check_reach(bits, effort)?;
    Ok(Middle { index, q: expansion.previous_q.into(), next_p: expansion.p.into(), is_period_odd: !is_period_even })
}

/// Refuses to go on if an αₖ of these many bits is out of reach. The solution can be four times as long.
fn check_reach(bits: u64, effort: &Effort<'_>) -> Result<(), Error> {
    let levels = u64::from((bits / 64 + 1).ilog2() + 1);
    effort.require(cost_of_bits(bits, bits).saturating_mul(PRODUCTS_PER_LEVEL * levels))?;
    if bits > INTEGER_BITS / 4 { Err(Error::OutOfMemory) } else { Ok(()) }
}

/// The ratio αⱼ/αᵢ, where the `expansion` moves from i + 1 to j + 1. It takes at least one of the `terms_left`.
fn short_ratio<N: Number>(expansion: &mut Expansion<N>, terms_left: &mut u64) -> Ratio {
    let (p, denominator): (Integer, Integer) = (expansion.p.clone().into(), expansion.previous_q.clone().into());
    // Here αⱼ = u·αᵢ₊₁ + v·αᵢ, and the previous pair gives αⱼ₋₁. As v ≤ u, only u can overflow.
    let ([mut u, mut v], [mut previous_u, mut previous_v]) = ([1u128, 0], [0, 1]);
    loop {
        *terms_left -= 1;
        let Some(term) = expansion.step().to_u64().filter(|_| *terms_left > 0).map(u128::from) else { break };
        let Some(next_u) = u.checked_mul(term).and_then(|product| product.checked_add(previous_u)) else { break };
        (previous_u, u) = (u, next_u);
        (previous_v, v) = (v, v * term + previous_v);
    }
    Ratio { x: p * u + &denominator * v, y: u.into(), denominator }
}

fn product(ratios: &mut dyn Iterator<Item = Ratio>, d: &Integer, effort: &mut Effort<'_>) -> Result<Ratio, Error> {
    let product = fold_tree(ratios, |left, right| left.times(right, d, effort))?;
    Ok(product.unwrap_or(Ratio { x: Integer::ONE, y: Integer::ZERO, denominator: Integer::ONE }))
}

/// The number (x + y√d)/denominator. The ratio αⱼ/αᵢ has this form with the denominator Qᵢ, since that is the norm of
/// αᵢ up to its sign.
struct Ratio {
    x: Integer,
    y: Integer,
    denominator: Integer,
}

impl Ratio {
    /// The product of two consecutive ratios αⱼ/αᵢ and αₖ/αⱼ, or of any two whose product has the denominator of
    /// `self`.
    fn times(self, other: Self, d: &Integer, effort: &mut Effort<'_>) -> Result<Self, Error> {
        effort.spend_each(3, cost_of_bits(self.x.bits() as u64, other.x.bits() as u64))?;
        let (xx, yy) = (&self.x * &other.x, &self.y * &other.y);
        let mixed = (self.x + self.y) * (other.x + other.y) - &xx - &yy;
        Ok(Self { x: (yy * d + xx) / &other.denominator, y: mixed / &other.denominator, ..self })
    }

    /// The square of an x + y√d whose `norm` is known, which saves a product: x² + d·y² = 2x² − norm.
    fn squared(self, norm: &Integer, effort: &mut Effort<'_>) -> Result<Self, Error> {
        effort.spend_each(2, cost_of_bits(self.x.bits() as u64, self.x.bits() as u64))?;
        Ok(Self { x: &self.x * &self.x * 2 - norm, y: self.x * self.y * 2, ..self })
    }
}
