//! Logarithms below a bound, in about 2·√bound operations of any group, by Shanks's baby and giant steps or by
//! Pollard's kangaroos.
//!
//! These compete with the caller's general method (Pohlig-Hellman), whose time depends on the order of the base
//! instead. That time is not known in advance, so the general method first gets a share of the effort.

use alloc::{collections::BTreeMap, vec::Vec};

use super::Powers;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::machine::random::Random;
use crate::rings::integer::Integer;

/// A logarithm of up to this many bits is found whatever the order of the base, if the effort allows.
const SMALL_BITS: usize = 40;
/// An entry of the table is one word: a hash of the baby step, and its index in this many low bits.
const INDEX_BITS: u32 = 23;
/// The cost of sorting one entry into the table or of looking one up, in units of effort.
const TABLE_COST: u64 = 100;
/// The general method gets this many units of effort, about a second, before a table is built, if the limit allows.
const LEAST_SHARE: u64 = 1 << 30;

/// A search that the caller supplies, for the logarithm or for the order of the base.
type Search<'s> = &'s mut dyn FnMut(&mut Effort<'_>) -> Result<Integer, Error>;

/// Estimates the effort of baby and giant steps up to `bound`.
fn cost<M: Monoid>(group: &M, bound: &Integer) -> u64 {
    u64::try_from(bound.sqrt() * 2 * (group.cost() + TABLE_COST)).unwrap_or(u64::MAX)
}

/// The least logarithm of a unit by the `general` method, or by a search among small ones where that is cheaper.
pub(super) fn small_or<M: Monoid>(
    group: &M,
    [base, target]: [&M::Element; 2],
    general: Search<'_>,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let bound = Integer::ONE << SMALL_BITS;
    let (cost, left) = (cost(group, &bound), effort.left());
    // A tight limit is not shared out, since the general method may just fit it.
    let is_ample = left >= Effort::DEFAULT_LIMIT / 8;
    if let Some(log) = effort
        .within(if is_ample { cost.saturating_mul(2).max(LEAST_SHARE).min(left / 4) } else { left }, &mut *general)?
    {
        return Ok(log);
    }
    let share = if cost <= effort.left() { effort.left() } else { effort.left() / 4 };
    match effort.within(share, |effort| least_below(group, base, target, &bound, effort))?.flatten() {
        Some(log) => Ok(log),
        None => general(effort),
    }
}

/// The least logarithm of a unit if it is below `bound`, and else [`Error::NoSolution`].
///
/// `order` finds the order of the base. Kangaroos need it, to prove that what they find is the least.
pub(super) fn below<M: Monoid>(
    group: &M,
    [base, target]: [&M::Element; 2],
    bound: &Integer,
    [general, order]: [Search<'_>; 2],
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    if !bound.is_positive() {
        return Err(Error::NoSolution);
    }
    let share = cost(group, bound).min(effort.left()) / 2;
    let mut log = effort.within(share, &mut *general)?;
    if log.is_none()
        && bound.bits() > SMALL_BITS
        && let Some(order) = effort.within(share / 4, order)?
    {
        log = if order <= *bound { Some(general(effort)?) } else { kangaroos(group, base, target, bound, effort)? };
        log = log.map(|log| log.rem_euclid(&order));
    }
    let log = if log.is_some() { log } else { least_below(group, base, target, bound, effort)? };
    log.filter(|log| log < bound).ok_or(Error::NoSolution)
}

/// Shanks's baby and giant steps, with a table that grows. It tries every exponent, so `None` is proven.
pub(super) fn least_below<M: Monoid>(
    group: &M,
    base: &M::Element,
    target: &M::Element,
    bound: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Option<Integer>, Error> {
    let key = |element: &M::Element| group.fingerprint(element).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> INDEX_BITS;
    let full = u64::try_from(bound.sqrt() + 1).unwrap_or(u64::MAX).min(1 << INDEX_BITS);
    let (mut babies, mut baby, mut searched) = (Vec::<u64>::new(), target.clone(), Integer::ZERO);
    let (step_cost, mut stride) = (group.cost() + TABLE_COST, full.min(1 << 12));
    loop {
        for index in babies.len() as u64..stride {
            effort.spend(step_cost)?;
            baby = group.mul(&baby, base);
            babies.push(key(&baby) << INDEX_BITS | index);
        }
        babies.sort_unstable();
        // The table is indexed by the leading bits of its entries: `ends` tells where each run of equal ones ends. That
        // spares a lookup most of its cache misses.
        let shift = u64::BITS - stride.ilog2().saturating_sub(3).max(1);
        let mut ends = alloc::vec![0u32; (u64::MAX >> shift) as usize + 2];
        babies.iter().for_each(|baby| ends[(baby >> shift) as usize + 1] += 1);
        (1..ends.len()).for_each(|run| ends[run] += ends[run - 1]);
        // If base^(searched + stride) = target·base^(index + 1), the logarithm is the difference of the two exponents.
        let (leap, mut giant) = (group.power(base, &stride.into(), effort)?, group.power(base, &searched, effort)?);
        let end = if stride == full { bound.clone() } else { (stride * stride).into() };
        while searched < end {
            effort.spend(step_cost)?;
            (giant, searched) = (group.mul(&giant, &leap), searched + stride);
            let key = key(&giant);
            let run = (key << INDEX_BITS >> shift) as usize;
            for baby in babies[ends[run] as usize..ends[run + 1] as usize]
                .iter()
                .rev()
                .filter(|baby| *baby >> INDEX_BITS == key)
            {
                let log = &searched - (baby % (1 << INDEX_BITS) + 1);
                if group.power(base, &log, effort)? == *target {
                    return Ok(Some(log).filter(|log| log < bound));
                }
            }
        }
        if stride == full {
            return Ok(None);
        }
        stride = full.min(4 * stride);
    }
}

/// Some logarithm, perhaps negative, by Pollard's kangaroos. One below the bound is missed only by rare chance.
///
/// A tame kangaroo starts at a known power and a wild one at the target. Once either lands where the other has been
/// they take the same jumps, and meet again at a distinguished point: one whose fingerprint has certain bits zero.
fn kangaroos<M: Monoid>(
    group: &M,
    base: &M::Element,
    target: &M::Element,
    bound: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Option<Integer>, Error> {
    const JUMPS: usize = 64;
    let root = u64::try_from(bound.sqrt()).map_err(|_| Error::GaveUp)?;
    effort.expect(root.saturating_mul(2 * group.cost()), 100)?;
    let (mut random, spacing) = (Random::default(), (root >> 10).next_power_of_two());
    let lengths = [(); JUMPS].map(|()| 1 + random.word() % root);
    let jumps =
        lengths.iter().map(|&length| group.power(base, &length.into(), effort)).collect::<Result<Vec<_>, Error>>()?;
    let middle = bound >> 1;
    let mut herd = [(group.power(base, &middle, effort)?, u128::try_from(middle)?), (target.clone(), 0)];
    let mut traps = BTreeMap::new();
    for _ in 0..root.saturating_mul(8) {
        effort.spend(2 * group.cost())?;
        for (is_wild, (point, distance)) in [false, true].into_iter().zip(&mut herd) {
            let print = group.fingerprint(point);
            if (print / JUMPS as u64) & (spacing - 1) == 0
                && let Some((was_wild, earlier)) = traps.insert(print, (is_wild, *distance))
                && was_wild != is_wild
            {
                let (tame, wild) = if is_wild { (earlier, *distance) } else { (*distance, earlier) };
                let [tame, wild] = [tame, wild].map(Integer::from);
                if group.power(base, &tame, effort)? == group.mul(target, &group.power(base, &wild, effort)?) {
                    return Ok(Some(tame - wild));
                }
            }
            let choice = print as usize % JUMPS;
            (*point, *distance) = (group.mul(point, &jumps[choice]), distance.saturating_add(lengths[choice].into()));
        }
    }
    Ok(None)
}
