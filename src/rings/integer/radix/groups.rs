//! The change between limbs and groups, the digits in a base that fits a word, by divide and conquer.
//!
//! The groups, least significant first, are cut into runs of equal length, which are the leaves of a binary tree.
//! A node is its upper child times a power of the base, plus its lower child. Each level has one such power, the square
//! of the one below, so its products share a transform and its divisions share a reciprocal.

use alloc::{vec, vec::Vec};

use crate::machine::word::division::LongDivision;
use crate::machine::word::divisor::Divisor;
use crate::machine::word::limbs::{shifted_down, shifted_up, trimmed, zeros};
use crate::machine::word::product::step;
use crate::machine::word::{digits, high, wide_mul};
use crate::rings::integer::{Integer, newton, product};

/// A leaf has at most this many groups when Horner's rule joins them.
const JOINED_GROUPS: usize = 96;
/// A leaf has at most this many groups when repeated division splits them.
const SPLIT_GROUPS: usize = 32;
/// One pass over the limbs does this many divisions by the base. Each waits for its own last remainder, so the
/// processor can overlap several.
const DIVISIONS_IN_A_PASS: usize = 4;

/// A power of the base as `odd`·2^`twos`. A shift takes care of the twos, which are 30% of the bits of a power of ten.
struct Power {
    odd: Integer,
    twos: usize,
}

/// Plans a tree for `len` groups. Returns the number of groups in a leaf, which is at most `most`, and the power of the
/// base for each level from the leaves up.
fn tree(len: usize, most: usize, base: u64) -> (usize, Vec<Power>) {
    let levels = len.div_ceil(most).next_power_of_two().ilog2() as usize;
    let (leaf, twos) = (len.div_ceil(1 << levels), base.trailing_zeros() as usize);
    let mut powers = vec![Power { odd: Integer::from(base >> twos).pow(leaf as u32), twos: twos * leaf }];
    for level in 1..levels {
        let Power { odd, twos } = &powers[level - 1];
        powers.push(Power { odd: odd * odd, twos: 2 * twos });
    }
    (leaf, powers)
}

/// The number with these `groups`.
pub(super) fn join(groups: &[u64], base: u64) -> Integer {
    if base.is_power_of_two() {
        let mut limbs = zeros(groups.len());
        digits::to_limbs(&mut limbs, groups.iter().copied(), base.ilog2());
        return Integer::from_sign_and_vec(false, limbs);
    } else if groups.len() <= JOINED_GROUPS {
        return by_horner(groups, base);
    }
    let (leaf, powers) = tree(groups.len(), JOINED_GROUPS, base);
    let mut nodes: Vec<Integer> = groups.chunks(leaf).map(|run| by_horner(run, base)).collect();
    for Power { odd, twos } in powers {
        let uppers: Vec<&Integer> = nodes.iter().skip(1).step_by(2).collect();
        let mut products = product::each(&uppers, &odd).into_iter();
        // The last node of a level may have no upper child.
        nodes = nodes.iter().step_by(2).map(|lower| (products.next().unwrap_or_default() << twos) + lower).collect();
    }
    nodes.swap_remove(0)
}

/// Horner's rule in the square of the base.
fn by_horner(groups: &[u64], base: u64) -> Integer {
    let halves = |double: u128| [double as u64, high(double)];
    let (mut limbs, square) = (Vec::with_capacity(groups.len()), halves(wide_mul(base, base)));
    let (pairs, top) = groups.as_chunks();
    limbs.extend(top.first());
    for &[lower, upper] in pairs.iter().rev() {
        let mut carries = halves(wide_mul(upper, base) + u128::from(lower));
        for limb in &mut limbs {
            *limb = step(0, *limb, &square, &mut carries);
        }
        limbs.extend(carries);
    }
    Integer::from_sign_and_vec(false, limbs)
}

/// Enough groups for the magnitude of `value`.
pub(super) fn count(value: &Integer, base: u64) -> usize {
    value.bits().div_ceil(base.ilog2() as usize)
}

/// Writes the magnitude of `value` into zero `groups`, as many as [`count`] says.
pub(super) fn split(groups: &mut [u64], value: &Integer, base: u64) {
    if base.is_power_of_two() {
        return digits::from_limbs(groups, value.limbs(), base.ilog2());
    } else if let Some(word) = value.magnitude_u64().filter(|&word| word < base) {
        return groups[0] = word;
    }
    // A node has no more limbs than groups, so it can stand in their place until it is split.
    groups[..value.limbs().len()].copy_from_slice(value.limbs());
    let mut leaf = groups.len();
    if groups.len() > SPLIT_GROUPS {
        let powers;
        (leaf, powers) = tree(groups.len(), SPLIT_GROUPS, base);
        for (level, power) in powers.iter().enumerate().rev() {
            let split_level = if power.odd.bits() < newton::SHARED_BITS { split_short_nodes } else { split_long_nodes };
            split_level(groups, leaf << level, power);
        }
    }
    let divisor = Divisor::new(base);
    groups.chunks_mut(leaf).for_each(|node| split_leaf(node, &divisor));
}

/// Replaces each node of a `level` by its children, which have `half` limbs each, or fewer at the end.
fn split_long_nodes(level: &mut [u64], half: usize, Power { odd, twos }: &Power) {
    let (dividends, low_bits): (Vec<_>, Vec<_>) =
        level.chunks(2 * half).map(|node| Integer::from_limbs(node).split_bits(*twos)).unzip();
    let results = newton::div_rem_each(dividends, odd).into_iter().zip(low_bits);
    for (node, ((quotient, remainder), low_bits)) in level.chunks_mut(2 * half).zip(results) {
        store_children(node, half, ((remainder << *twos) + low_bits).limbs(), quotient.limbs());
    }
}

/// Splits the nodes as [`split_long_nodes`] does, but by long division. The divisor is prepared once, and no node needs
/// an allocation of its own.
fn split_short_nodes(level: &mut [u64], half: usize, Power { odd, twos }: &Power) {
    // Times 2^`shift`, the power is `divisor`, whose top bit is set, above some zero limbs.
    let spare_bits = odd.bits().wrapping_neg() % 64;
    let (divisor, shift) = (odd << spare_bits, spare_bits.wrapping_sub(*twos) % 64);
    let zero_limbs = (twos + shift - spare_bits) / 64;
    let (division, power_limbs) =
        (LongDivision::new(divisor.limbs(), product::of_limbs), zero_limbs + divisor.limbs().len());
    let (mut rest, mut quotient, mut remainder) = (zeros(2 * half + 1), zeros(2 * half), zeros(power_limbs));
    for node in level.chunks_mut(2 * half) {
        let limbs = trimmed(node);
        let Some(excess) = limbs.len().checked_sub(power_limbs) else { continue };
        let quotient = &mut quotient[..=excess];
        quotient.fill(0);
        shifted_up(&mut rest, limbs, shift as u32);
        division.run(quotient, &mut rest[zero_limbs..=limbs.len()], true);
        shifted_down(&mut remainder, &rest[..power_limbs], shift as u32);
        store_children(node, half, &remainder, trimmed(quotient));
    }
}

fn store_children(node: &mut [u64], half: usize, lower: &[u64], upper: &[u64]) {
    node.fill(0);
    node[..lower.len()].copy_from_slice(lower);
    node.iter_mut().skip(half).zip(upper).for_each(|(place, &limb)| *place = limb);
}

/// Splits a leaf into groups by repeated division by the base. A division runs from the top limb down, so the next can
/// start before it has finished.
fn split_leaf(node: &mut [u64], base: &Divisor) {
    let (mut buffer, mut len, mut done) = ([0; SPLIT_GROUPS], trimmed(node).len(), 0);
    buffer[..len].copy_from_slice(&node[..len]);
    // There are at least as many groups as limbs, so each limb of the node is overwritten.
    while len > DIVISIONS_IN_A_PASS {
        let found = base.divide_repeatedly::<DIVISIONS_IN_A_PASS>(&mut buffer[..len]);
        node[done..done + found.len()].copy_from_slice(&found);
        (len, done) = (trimmed(&buffer[..len]).len(), done + found.len());
    }
    while len > 0 {
        [node[done]] = base.divide_repeatedly(&mut buffer[..len]);
        (len, done) = (trimmed(&buffer[..len]).len(), done + 1);
    }
}
