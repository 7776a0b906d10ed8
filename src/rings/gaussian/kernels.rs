//! The gcd in Z\[i\] and Z\[ω\]: by floating-point quotients for coordinates of a word, by Lehmer's method for longer
//! ones, and by half-gcd for the longest.
//!
//! The answer is then normalized: the gcd g is canonical, and s is a remainder by b/g.

use alloc::vec::Vec;
use core::iter;

use num_traits::{One, Zero};

use super::division::{estimate_quotient, to_float};
use super::lehmer::Lehmer;
use super::{Coordinate, Point, window};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient};
use crate::gcd::half::{self, DigitRing, Thresholds};
use crate::gcd::matrix::{self, Reduction};
use crate::machine::product::convolution::{Term, matrix_terms};
use crate::rings::integer::{Integer, product::Multiplier};

/// The thresholds of half-gcd, in bits of a coordinate.
///
/// Measured on random operands: `leaf` and `gcd` are where the two methods took the same time. Up to
/// `extended_gcd` the recursion gained at most 20%, for which it is not worth allocating at each level.
pub(super) const THRESHOLDS: Thresholds = Thresholds { leaf: 8_000, extended_gcd: 17_000, gcd: 60_000 };

#[inline]
pub(super) fn extended_gcd<T: Coordinate, const OMEGA: bool>(
    a: Point<&T, OMEGA>,
    b: Point<&T, OMEGA>,
) -> Option<Bezout<Point<T, OMEGA>>> {
    match (a.to_word(), b.to_word()) {
        (Some(a), Some(b)) => extended_gcd_of_words(a, b).try_map(|point| point.try_map(T::from_i128)),
        _ => Points(THRESHOLDS).extended_gcd(a.to_big(), b.to_big()).try_map(Point::fit),
    }
}

#[inline]
pub(super) fn gcd<T: Coordinate, const OMEGA: bool>(
    a: Point<&T, OMEGA>,
    b: Point<&T, OMEGA>,
) -> Option<Point<T, OMEGA>> {
    match (a.to_word(), b.to_word()) {
        (Some(a), Some(b)) => {
            let [gcd, _] = window::reduce::<OMEGA, false>([a, b], 0).pair;
            (gcd * normalizing_unit(gcd)).try_map(T::from_i128)
        }
        _ => Points(THRESHOLDS).gcd(a.to_big(), b.to_big()).fit(),
    }
}

fn normalizing_unit<const OMEGA: bool>(point: Point<i128, OMEGA>) -> Point<i128, OMEGA> {
    point.view().unit_to_first_sector().map(i128::from)
}

/// The normalized extended gcd for coordinates that fit `i64`. It allocates only if two quotients nearly tie.
pub(super) fn extended_gcd_of_words<const OMEGA: bool>(
    a: Point<i128, OMEGA>,
    b: Point<i128, OMEGA>,
) -> Bezout<Point<i128, OMEGA>> {
    let Reduction { matrix: [[s, t], [s_step, t_step]], pair: [gcd, _] } = window::reduce::<OMEGA, true>([a, b], 0);
    let unit = if gcd.is_zero() { gcd } else { normalizing_unit(gcd) };
    let bezout = Bezout { gcd, s, t }.map(|point| point * unit);
    if b.is_zero() {
        return bezout;
    }
    // The row of the remainder zero is (b/g, −a/g) times a unit. The unit changes the remainder of s only in a tie, so
    // s can be reduced by that row without computing b/g.
    let float = |point: Point<i128, OMEGA>| point.map(to_float);
    if let Some(excess) = estimate_quotient(float(bezout.s), float(s_step)) {
        let excess = excess.map(i128::from);
        return Bezout { s: bezout.s - excess * s_step, t: bezout.t - excess * t_step, ..bezout };
    }
    let big = |point: Point<i128, OMEGA>| point.map(Integer::from);
    let normalized = with_smallest_s(bezout.map(big), &big(a), &big(b));
    normalized.try_map(Point::fit).expect("the coefficients are about as large as the operands")
}

/// Reduces s by b/g, for a canonical gcd and a nonzero b.
fn with_smallest_s<const OMEGA: bool>(
    Bezout { gcd, s, t }: Bezout<Point<Integer, OMEGA>>,
    a: &Point<Integer, OMEGA>,
    b: &Point<Integer, OMEGA>,
) -> Bezout<Point<Integer, OMEGA>> {
    let period = exact_quotient(b, &gcd);
    let excess = s.quotient(&period);
    if excess.is_zero() {
        return Bezout { gcd, s, t };
    }
    Bezout { s: s - period.times(&excess), t: t + exact_quotient(a, &gcd).times(&excess), gcd }
}

/// Z\[i\] or Z\[ω\], with a point's digits being the bits of both coordinates side by side.
pub(super) struct Points<const OMEGA: bool>(pub Thresholds);

impl<const OMEGA: bool> Points<OMEGA> {
    /// The normalized extended gcd of two operands that are not both zero.
    pub fn extended_gcd(&self, a: Point<Integer, OMEGA>, b: Point<Integer, OMEGA>) -> Bezout<Point<Integer, OMEGA>> {
        let (gcd, [s, t]) = half::extended_gcd(self, [a.clone(), b.clone()]);
        let (unit, mut bezout) = (gcd.normalizing_unit(), Bezout { gcd, s, t });
        if !unit.is_one() {
            bezout = bezout.map(|point| point.times(&unit));
        }
        if b.is_zero() { bezout } else { with_smallest_s(bezout, &a, &b) }
    }

    pub fn gcd(&self, a: Point<Integer, OMEGA>, b: Point<Integer, OMEGA>) -> Point<Integer, OMEGA> {
        let lehmer = Lehmer::<OMEGA, 0>::reduce(&half::shrink_for_gcd(self, [a, b]), 0);
        (lehmer.remainder(0) + lehmer.remainder(1)).canonical()
    }
}

/// A product from three multiplications of coordinates instead of four.
fn karatsuba<const OMEGA: bool>(a: &Point<Integer, OMEGA>, b: &Point<Integer, OMEGA>) -> Point<Integer, OMEGA> {
    let (xx, yy) = (&a.x * &b.x, &a.y * &b.y);
    let y = &xx - (&a.x - &a.y) * (&b.x - &b.y);
    Point { y: if OMEGA { y } else { y + &yy }, x: xx - yy }
}

/// A matrix product by number-theoretic transforms, in which each coordinate is transformed only once. Returns `None`
/// if the entries are too short for transforms.
fn by_transforms<const OMEGA: bool, const ROWS: usize, const COLUMNS: usize>(
    left: &[[Point<Integer, OMEGA>; 2]; ROWS],
    right: &[[Point<Integer, OMEGA>; COLUMNS]; 2],
) -> Option<[[Point<Integer, OMEGA>; COLUMNS]; ROWS]> {
    let points = left.as_flattened().iter().chain(right.as_flattened());
    let factors: Vec<&Integer> = points.flat_map(|point| [&point.x, &point.y]).collect();
    // The product of x + yθ and x′ + y′θ has the coordinates xx′ − yy′ and xy′ + yx′; for ω the second has the term
    // −yy′ too. Each entry names one coordinate of each factor, and says whether their product is subtracted.
    let parts: [&[([usize; 2], bool)]; 2] = [
        &[([0, 0], false), ([1, 1], true)],
        &[([0, 1], false), ([1, 0], false), ([1, 1], true)][..2 + usize::from(OMEGA)],
    ];
    let terms = |[a, b]: [usize; 2], part: usize| {
        parts[part].iter().map(move |&([i, j], is_negative)| Term { factors: [2 * a + i, 2 * b + j], is_negative })
    };
    let sums: Vec<Vec<Term>> = matrix_terms(ROWS, COLUMNS)
        .flat_map(|[first, second]| [0, 1].map(|part| terms(first, part).chain(terms(second, part)).collect()))
        .collect();
    let mut coordinates =
        Multiplier::new().sums(&factors, &sums.iter().map(Vec::as_slice).collect::<Vec<&[Term]>>())?.into_iter();
    Some(matrix::from_entries(iter::from_fn(|| Some(Point { x: coordinates.next()?, y: coordinates.next()? }))))
}

impl<const OMEGA: bool> DigitRing for Points<OMEGA> {
    type Element = Point<Integer, OMEGA>;

    /// A Lehmer step can pass its target by 61 bits. The guard covers twice that, and has one limb to spare.
    const GUARD: usize = 192;

    fn thresholds(&self) -> Thresholds {
        self.0
    }

    fn size(&self, value: &Self::Element) -> usize {
        value.bits()
    }

    fn split(&self, value: Self::Element, at: usize) -> (Self::Element, Self::Element) {
        let Point { x, y } = value.map(|coordinate| coordinate.split_bits(at));
        (Point { x: x.0, y: y.0 }, Point { x: x.1, y: y.1 })
    }

    fn join(&self, high: Self::Element, at: usize, low: Self::Element) -> Self::Element {
        high.map(|coordinate| coordinate << at) + low
    }

    fn multiply<const ROWS: usize, const COLUMNS: usize>(
        &self,
        left: &[[Self::Element; 2]; ROWS],
        right: &[[Self::Element; COLUMNS]; 2],
    ) -> [[Self::Element; COLUMNS]; ROWS] {
        by_transforms(left, right)
            .unwrap_or_else(|| matrix::multiply(left, right, |[a, b], [x, y]| karatsuba(a, x) + karatsuba(b, y)))
    }

    fn division_step(&self, [a, b]: [Self::Element; 2]) -> Reduction<Self::Element> {
        Reduction::of_division(a, b)
    }

    fn reduce_directly(&self, pair: [Self::Element; 2], target: usize) -> Reduction<Self::Element> {
        let lehmer = Lehmer::reduce(&pair, target);
        Reduction {
            matrix: [0, 1].map(|side| lehmer.coefficients(side)),
            pair: [0, 1].map(|side| lehmer.remainder(side)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gcd::forward;
    use crate::gcd::testing::hard_pairs;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    fn random_point<const OMEGA: bool>(random: &mut Random, bits: usize) -> Point<Integer, OMEGA> {
        Point { x: random_integer(random, bits), y: random_integer(random, bits) }
    }

    fn check<const OMEGA: bool>(ring: &Points<OMEGA>, [a, b]: [Point<Integer, OMEGA>; 2]) {
        let plain = forward::extended_gcd(&a, &b);
        assert_eq!(ring.gcd(a.clone(), b.clone()), plain.gcd);
        let expected = if b.is_zero() { plain } else { with_smallest_s(plain, &a, &b) };
        assert_eq!(ring.extended_gcd(a, b), expected);
    }

    fn check_ring<const OMEGA: bool>() {
        let deep = Points::<OMEGA>(Thresholds { leaf: 400, extended_gcd: 130, gcd: 130 });
        [200, 600, 1111, 3000]
            .into_iter()
            .flat_map(|bits| hard_pairs(bits, random_point))
            .for_each(|pair| check(&deep, pair));

        // At these sizes the plain loop is too slow. The portable kernel and the definition stand in for it.
        let lehmer = Points::<OMEGA>(Thresholds { leaf: usize::MAX, extended_gcd: usize::MAX, gcd: usize::MAX });
        let all_ones =
            |_: &mut Random, bits: usize| Point { x: (Integer::ONE << bits) - 1, y: Integer::ONE << (bits - 1) };
        for [a, b] in hard_pairs(2600, random_point).into_iter().chain(hard_pairs(2200, all_ones)).step_by(7) {
            let mut portable = None;
            crate::machine::vector::for_each_tier(|| {
                let found = lehmer.extended_gcd(a.clone(), b.clone());
                assert_eq!(portable.get_or_insert_with(|| found.clone()), &found);
            });
        }
        let random = &mut Random::default();
        for bits in [THRESHOLDS.extended_gcd, 2 * THRESHOLDS.leaf]
            .into_iter()
            .flat_map(|at| [at, at + 1])
            .chain([THRESHOLDS.gcd + 1])
        {
            let (a, b) = (random_point::<OMEGA>(random, bits), random_point::<OMEGA>(random, bits));
            let expected = extended_gcd(a.view(), b.view()).unwrap();
            assert_eq!(gcd(a.view(), b.view()).as_ref(), Some(&expected.gcd));
            assert!(expected.gcd.divides(&a) && expected.gcd.divides(&b));
            assert_eq!(expected.s.clone() * a.clone() + expected.t.clone() * b.clone(), expected.gcd);
            assert!(expected.s.quotient(&exact_quotient(&b, &expected.gcd)).is_zero());
        }
    }

    #[test]
    fn gaussian_half_gcd_matches_the_plain_loop() {
        check_ring::<false>();
    }

    #[test]
    fn eisenstein_half_gcd_matches_the_plain_loop() {
        check_ring::<true>();
    }
}
