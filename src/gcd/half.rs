//! Half-gcd: the subquadratic recursion that all built-in domains share.
//!
//! The steps that remove the top k digits of a pair depend on its top 2k digits alone. So take the
//! leading part, reduce it to a matrix, and apply the matrix to the rest with fast multiplication.

use alloc::vec::Vec;

use super::matrix::{Reduction, Transition};
use crate::error::Error;

/// A callback that receives the size of each pair before a matrix is applied to it, and may stop the recursion.
pub(crate) type Pace<'a> = &'a mut dyn FnMut(usize) -> Result<(), Error>;

type Reduced<R> = Result<Reduction<<R as DigitRing>::Element>, Error>;

/// Sizes, in a ring's digits, up to which its quadratic kernel is faster than the recursion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Thresholds {
    /// For the leaves of the recursion. Must exceed twice the ring's guard.
    pub leaf: usize,
    /// For a whole extended gcd.
    pub extended_gcd: usize,
    /// For a whole gcd without coefficients.
    pub gcd: usize,
}

/// A ring whose elements are strings of digits: bits of integers, or coefficients of polynomials.
pub(crate) trait DigitRing {
    type Element;

    /// Extra digits in a leading part, which absorb the carries from the part that is cut off.
    const GUARD: usize;

    fn thresholds(&self) -> Thresholds;

    /// The number of digits; zero has none.
    fn size(&self, value: &Self::Element) -> usize;

    /// The digits from `at` upward, and those below.
    fn split(&self, value: Self::Element, at: usize) -> (Self::Element, Self::Element);

    /// `high` shifted up by `at` digits, plus `low`, which may be longer than `at`.
    fn join(&self, high: Self::Element, at: usize, low: Self::Element) -> Self::Element;

    fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &[[Self::Element; 2]; ROWS],
        right: &[[Self::Element; COLUMNS]; 2],
    ) -> [[Self::Element; COLUMNS]; ROWS];

    /// One division: (a, b) to (b, a − q·b), by the matrix [[0, 1], [1, −q]].
    fn division_step(&self, pair: [Self::Element; 2]) -> Reduction<Self::Element>;

    /// The quadratic kernel. Steps until one of the pair has at most `target` digits.
    ///
    /// With the target 0, the row of the matrix that gives zero may hold anything.
    fn reduce_directly(&self, pair: [Self::Element; 2], target: usize) -> Reduction<Self::Element>;
}

/// The sizes of the smaller and of the larger of a pair.
fn sizes<R: DigitRing>(ring: &R, [a, b]: &[R::Element; 2]) -> (usize, usize) {
    let (a, b) = (ring.size(a), ring.size(b));
    (a.min(b), a.max(b))
}

/// Steps until one of the pair has at most `target` digits.
fn half_gcd<R: DigitRing>(ring: &R, mut pair: [R::Element; 2], target: usize, pace: Pace<'_>) -> Reduced<R> {
    let (smaller, larger) = sizes(ring, &pair);
    if larger <= ring.thresholds().leaf || smaller <= target {
        return Ok(ring.reduce_directly(pair, target));
    }
    let stride = (larger - target).div_ceil(2);
    let mut so_far: Option<Transition<R::Element>> = None;
    loop {
        // The first half usually ends a little short. The second takes that up, to save a third.
        let larger = sizes(ring, &pair).1;
        let goal = if larger - target <= stride + stride / 4 { target } else { larger - stride };
        let step = advance(ring, pair, goal, pace)?;
        let matrix = match so_far {
            Some(earlier) => ring.multiply(&step.matrix, &earlier),
            None => step.matrix,
        };
        if sizes(ring, &step.pair).0 <= target {
            return Ok(Reduction { matrix, pair: step.pair });
        }
        (so_far, pair) = (Some(matrix), step.pair);
    }
}

/// Takes at least one step, and as many towards `goal` digits as the leading part can tell.
fn advance<R: DigitRing>(ring: &R, pair: [R::Element; 2], goal: usize, pace: Pace<'_>) -> Reduced<R> {
    let (smaller, larger) = sizes(ring, &pair);
    if smaller <= goal {
        return pace(larger).map(|()| divide_larger(ring, pair));
    }
    // The matrix has about `larger − goal` digits, so the part below the cut changes the result only
    // below `goal − GUARD` digits. Each step on the leading part therefore shrinks the whole pair too.
    let cut = (2 * goal).saturating_sub(larger + R::GUARD);
    let [(a_high, a_low), (b_high, b_low)] = pair.map(|value| ring.split(value, cut));
    let Reduction { matrix, pair: [a_high, b_high] } = half_gcd(ring, [a_high, b_high], goal - cut, pace)?;
    pace(larger)?;
    let [[a_low], [b_low]] = ring.multiply(&matrix, &[[a_low], [b_low]]);
    let pair = [ring.join(a_high, cut, a_low), ring.join(b_high, cut, b_low)];
    debug_assert!(sizes(ring, &pair).0 <= goal + 1, "the leading part misled");
    Ok(Reduction { matrix, pair })
}

fn divide_larger<R: DigitRing>(ring: &R, [a, b]: [R::Element; 2]) -> Reduction<R::Element> {
    if ring.size(&a) >= ring.size(&b) {
        return ring.division_step([a, b]);
    }
    let mut step = ring.division_step([b, a]);
    step.matrix.iter_mut().for_each(|row| row.reverse());
    step
}

/// Shortens the pair by 1/`parts` of its size, again and again, until the quadratic kernel is faster. Each matrix is
/// handed to `record`.
fn shrink<R: DigitRing>(
    ring: &R,
    mut pair: [R::Element; 2],
    threshold: usize,
    parts: usize,
    mut record: impl FnMut(Transition<R::Element>),
    pace: Pace<'_>,
) -> Result<[R::Element; 2], Error> {
    loop {
        let (smaller, larger) = sizes(ring, &pair);
        if smaller == 0 || larger <= threshold {
            return Ok(pair);
        }
        let step = advance(ring, pair, larger - larger.div_ceil(parts), pace)?;
        record(step.matrix);
        pair = step.pair;
    }
}

/// A pair with the same gcd that is small enough for the quadratic kernel, or has a zero.
pub(crate) fn shrink_paced<R: DigitRing>(
    ring: &R,
    pair: [R::Element; 2],
    pace: Pace<'_>,
) -> Result<[R::Element; 2], Error> {
    // A half would be found as two quarters, and the product of their matrices would not be used.
    shrink(ring, pair, ring.thresholds().gcd, 4, drop, pace)
}

pub(crate) fn shrink_for_gcd<R: DigitRing>(ring: &R, pair: [R::Element; 2]) -> [R::Element; 2] {
    unpaced(|pace| shrink_paced(ring, pair, pace))
}

/// Steps until one of the pair has at most `target` digits.
pub(crate) fn reduce<R: DigitRing>(ring: &R, pair: [R::Element; 2], target: usize) -> Reduction<R::Element> {
    unpaced(|pace| half_gcd(ring, pair, target, pace))
}

fn unpaced<V>(work: impl FnOnce(Pace<'_>) -> Result<V, Error>) -> V {
    work(&mut |_| Ok(())).expect("only the pace can fail")
}

/// A gcd and coefficients \[s, t\] for it. The caller makes them the canonical ones.
pub(crate) fn extended_gcd<R: DigitRing>(ring: &R, pair: [R::Element; 2]) -> (R::Element, [R::Element; 2]) {
    // The matrices halve in size from one to the next, so together they take linear memory.
    let mut matrices = Vec::new();
    let pair =
        unpaced(|pace| shrink(ring, pair, ring.thresholds().extended_gcd, 2, |matrix| matrices.push(matrix), pace));
    let Reduction { matrix: [first_row, second_row], pair: [first, second] } = ring.reduce_directly(pair, 0);
    let (gcd, row) = if ring.size(&second) == 0 { (first, first_row) } else { (second, second_row) };
    let [row] = matrices.into_iter().rev().fold([row], |row, matrix| ring.multiply(&row, &matrix));
    (gcd, row)
}
