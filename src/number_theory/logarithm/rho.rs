//! Pollard's rho for logarithms, with Teske's adding walk and van Oorschot and Wiener's distinguished points.
//!
//! Each step multiplies by one of a few known elements, which the fingerprint (a hash) of the point chooses. A trail is
//! the walk from a known start to a distinguished point: one whose fingerprint has certain bits zero. Several trails
//! are walked side by side, so that one multiplication need not wait for another. The walk does not track exponents:
//! when two trails end at the same point, just those two are walked again with their exponents.

use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::array;

use super::Powers;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::machine::random::Random;
use crate::modular::solve_congruence;
use crate::rings::integer::Integer;

/// The walk chooses among 2⁶ multipliers, which is within 1% of a random walk.
const CHOICE_BITS: u32 = 6;
const CHOICES: usize = 1 << CHOICE_BITS;
/// This many trails are walked side by side.
const LANES: usize = 8;
/// The length of the trails is chosen so that about 2⁹ of them find a collision, whatever the order.
const TRAIL_COUNT_BITS: usize = 9;
/// After this many trails the walk starts afresh, which bounds the memory.
const MAX_TRAILS: u64 = 1 << (TRAIL_COUNT_BITS + 5);
/// A trail that is this many times longer than the mean is taken to be in a cycle.
const CYCLE_FACTOR: u64 = 20;
/// A round is one step in each lane. The effort is charged once for this many rounds, or for fewer if they would cost
/// more than `WORK_PER_REPORT` units.
const ROUNDS_PER_REPORT: u64 = 1024;
const WORK_PER_REPORT: u64 = 1 << 24;
/// The search does not begin if the effort left is less than √order steps over this. Its chance
/// would be below one in a million.
const HOPELESS_FACTOR: u64 = 1000;

/// The element base^exponents\[0\]·target^exponents\[1\].
struct Known<E> {
    element: E,
    exponents: [Integer; 2],
}

struct Walk<'a, M: Monoid> {
    group: &'a M,
    multipliers: Box<[M::Element; CHOICES]>,
    multiplier_exponents: Vec<[Integer; 2]>,
    /// Trail number k starts at first·spacing^k.
    first: Known<M::Element>,
    spacing: Known<M::Element>,
    /// A point is distinguished if its fingerprint has none of these bits.
    mask: u64,
}

pub(super) fn expected_cost<M: Monoid>(group: &M, order: &Integer) -> u64 {
    u64::try_from(order.sqrt() * group.cost()).unwrap_or(u64::MAX)
}

/// The logarithm of a `target` that is a power of `base`, whose order is the prime `order`.
pub(super) fn log<M: Monoid>(
    group: &M,
    base: &M::Element,
    target: &M::Element,
    order: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    if *target == group.one() {
        return Ok(Integer::ZERO);
    }
    effort.expect(expected_cost(group, order), HOPELESS_FACTOR)?;
    let mut random = Random::default();
    let length_bits = (order.bits() / 2).saturating_sub(TRAIL_COUNT_BITS).min(48);
    loop {
        let mut known = || -> Result<Known<M::Element>, Error> {
            let exponents = [Integer::from(random.word()) % order, Integer::from(random.word()) % order];
            let element =
                group.mul(&group.power(base, &exponents[0], effort)?, &group.power(target, &exponents[1], effort)?);
            Ok(Known { element, exponents })
        };
        let (mut multipliers, mut multiplier_exponents) = (Vec::new(), Vec::new());
        for _ in 0..CHOICES {
            let Known { element, exponents } = known()?;
            multipliers.push(element);
            multiplier_exponents.push(exponents);
        }
        let walk = Walk {
            group,
            multipliers: multipliers.try_into().ok().expect("there is one for each choice"),
            multiplier_exponents,
            first: known()?,
            spacing: known()?,
            mask: ((1 << length_bits) - 1) << CHOICE_BITS,
        };
        let Some([one, other]) = walk.colliding_trails(effort)? else { continue };
        // base^a·target^b = base^c·target^d, so (b − d)·x ≡ c − a.
        let ([a, b], [c, d]) = (walk.replay(one, effort)?, walk.replay(other, effort)?);
        if let Ok(solution) = solve_congruence(&(b - d), &(c - a), order)
            && group.power(base, &solution.residue, effort)? == *target
        {
            return Ok(solution.residue);
        }
    }
}

impl<M: Monoid> Walk<'_, M> {
    /// Moves a point and its fingerprint on, and says whether the new point is distinguished.
    #[inline(always)]
    fn step(&self, (point, print): &mut (M::Element, u64)) -> bool {
        *point = self.group.mul(point, &self.multipliers[*print as usize % CHOICES]);
        *print = self.group.fingerprint(point);
        *print & self.mask == 0
    }

    fn at(&self, point: M::Element) -> (M::Element, u64) {
        let print = self.group.fingerprint(&point);
        (point, print)
    }

    /// Steps each lane in turn until one reaches a distinguished point, or the rounds are used up.
    ///
    /// This is where the time goes. It calls nothing and works on a copy, so the lanes stay in registers.
    #[inline(never)]
    fn next_distinguished(&self, lanes: &mut [(M::Element, u64); LANES], rounds_left: &mut u64) -> Option<usize> {
        let mut points = lanes.each_ref().map(|(point, _)| self.at(point.clone()));
        let (mut found, mut rounds) = (None, *rounds_left);
        while found.is_none() && rounds > 0 {
            rounds -= 1;
            found = points.iter_mut().position(|point| self.step(point));
        }
        (*lanes, *rounds_left) = (points, rounds);
        found
    }

    /// The numbers of two trails that end with the same fingerprint.
    fn colliding_trails(&self, effort: &mut Effort<'_>) -> Result<Option<[u64; 2]>, Error> {
        let (mut start, mut started) = (self.first.element.clone(), 0);
        // This starts the next trail. It returns the first point, and the trail's number with the round in which it
        // began.
        let mut begin = |round: u64| {
            let next = self.group.mul(&start, &self.spacing.element);
            started += 1;
            (self.at(core::mem::replace(&mut start, next)), (started - 1, round))
        };
        let lanes: [_; LANES] = array::from_fn(|_| begin(0));
        let (mut trails, mut points) = (lanes.each_ref().map(|lane| lane.1), lanes.map(|lane| lane.0));
        let mut ends = BTreeMap::new();
        let longest = CYCLE_FACTOR * ((self.mask >> CHOICE_BITS) + 1);
        let mut round = 0;
        let batch = (WORK_PER_REPORT / LANES as u64 / self.group.cost()).clamp(1, ROUNDS_PER_REPORT);
        while trails.iter().all(|&(number, _)| number < MAX_TRAILS) {
            effort.spend_each(batch as usize * LANES, self.group.cost())?;
            let mut rounds_left = batch;
            while let Some(lane) = self.next_distinguished(&mut points, &mut rounds_left) {
                if let Some(earlier) = ends.insert(points[lane].1, trails[lane].0) {
                    return Ok(Some([earlier, trails[lane].0]));
                }
                (points[lane], trails[lane]) = begin(round);
            }
            for lane in 0..LANES {
                if round - trails[lane].1 > longest {
                    (points[lane], trails[lane]) = begin(round);
                }
            }
            round += batch;
        }
        Ok(None)
    }

    /// The exponents of the point at which a trail ended.
    fn replay(&self, trail: u64, effort: &mut Effort<'_>) -> Result<[Integer; 2], Error> {
        let offset = self.group.power(&self.spacing.element, &trail.into(), effort)?;
        let mut point = self.at(self.group.mul(&self.first.element, &offset));
        let mut uses = [0u64; CHOICES];
        loop {
            effort.spend(self.group.cost())?;
            uses[point.1 as usize % CHOICES] += 1;
            if self.step(&mut point) {
                break;
            }
        }
        Ok(array::from_fn(|side| {
            let walked: Integer =
                self.multiplier_exponents.iter().zip(uses).map(|(exponents, uses)| &exponents[side] * uses).sum();
            walked + &self.first.exponents[side] + &self.spacing.exponents[side] * trail
        }))
    }
}
