//! An [`Integer`] modulo many others, by Bernstein's scaled remainder tree.
//!
//! A plain tree of remainders divides at every node. This one divides only at the root, and hands down the fractional
//! part of value/P in fixed point, where P is the product at a node. If P = L·R, then value/L = (value/P)·R, so the
//! fractional part for a child is one multiplication away. At the bottom, the fractional part times P is the remainder.
//!
//! The fraction at a node has `GUARD_BITS` more places than P has bits. Since L and R together have at most one bit more
//! than P, an error of e units in the last place becomes at most 2e + 1 units at a child.

use alloc::vec::Vec;

use super::{Integer, product::Multiplier};
use crate::domain::{power::INTEGER_BITS, tree::ProductTree};
use crate::machine::product::convolution::Term;

type Tree = ProductTree<Integer>;

/// A tree has fewer than 64 levels, so the error stays below 2⁶⁵ units, and a remainder is off by far less than 1/2.
const GUARD_BITS: usize = 128;
/// Below a product of this many bits, divisions are faster than the longer multiplications that would replace them.
const SCALED_BITS: usize = 16_000;
/// The division at the root and the products at the leaves are repaid only by this many levels between them.
const SCALED_LEVELS: usize = 4;

/// A number that is congruent to `value` and no larger than the modulus, for each of the nonzero `moduli`.
pub(super) fn reduce_by_each(value: &Integer, moduli: Vec<Integer>) -> Vec<Integer> {
    let tree = Tree::new(moduli.iter().map(Integer::abs));
    reduce(value, tree, &Multiplier::new())
}

/// For each modulus, reduces the product of all the others as [`reduce_by_each`] would.
///
/// Modulo each modulus, that product is congruent to the sum of all such products, so one value serves for all.
pub(super) fn reduce_cofactors(moduli: &[&Integer]) -> Vec<Integer> {
    let multiplier = Multiplier::new();
    let add_fractions = |[a, b]: [&Integer; 2], [c, d]: [&Integer; 2]| {
        let shared = multiplier.sums(&[a, b, c, d], &[&[term(0, 3), term(1, 2)], &[term(1, 3)]]);
        shared.map_or_else(|| [a * d + b * c, b * d], pair)
    };
    // The signs are units, and the caller wants only gcds.
    let (tree, sum) = Tree::with_cofactor_sum(moduli.iter().map(|modulus| modulus.abs()), add_fractions);
    reduce(&sum, tree, &multiplier)
}

fn term(left: usize, right: usize) -> Term {
    Term { factors: [left, right], is_negative: false }
}

fn pair(sums: Vec<Integer>) -> [Integer; 2] {
    sums.try_into().expect("two sums were asked for")
}

/// The binary places of the fraction at this node.
fn places(tree: &Tree) -> usize {
    tree.product.bits() + GUARD_BITS
}

/// Counts the nodes of at least `SCALED_BITS` bits above the first leaf, which is the deepest.
fn scaled_levels(tree: &Tree) -> usize {
    match tree.children.as_deref() {
        Some([left, _]) if tree.product.bits() >= SCALED_BITS => 1 + scaled_levels(left),
        _ => 0,
    }
}

fn reduce(value: &Integer, tree: Tree, multiplier: &Multiplier) -> Vec<Integer> {
    let mut remainders = Vec::new();
    // The dividend at the root is twice as long as the product, and a shift beyond the limit would panic.
    if scaled_levels(&tree) < SCALED_LEVELS || 2 * places(&tree) as u64 > INTEGER_BITS {
        tree.reduce(value, &mut remainders);
    } else {
        let fraction = (value.rem_euclid(&tree.product) << places(&tree)) / &tree.product;
        descend(fraction, tree, multiplier, &mut remainders);
    }
    remainders
}

/// Appends the remainders by the leaves of `tree`, given the `fraction` at its root. Each node is freed on the way.
fn descend(fraction: Integer, tree: Tree, multiplier: &Multiplier, remainders: &mut Vec<Integer>) {
    let parent_places = places(&tree);
    let [left, right] = match tree.children {
        Some(children) if tree.product.bits() >= SCALED_BITS => *children,
        _ => {
            // A fraction just below 0 appears as one just below 1. It then rounds to the product, which is as good as 0.
            let doubled = (fraction * &tree.product) >> (parent_places - 1);
            return tree.reduce(&((doubled + 1) >> 1), remainders);
        }
    };
    drop(tree.product);
    let shared = multiplier.sums(&[&fraction, &right.product, &left.product], &[&[term(0, 1)], &[term(0, 2)]]);
    let [for_left, for_right] = shared.map_or_else(|| [&fraction * &right.product, &fraction * &left.product], pair);
    drop(fraction);
    let children = [(for_left, left), (for_right, right)].map(|(scaled, child)| {
        let (_, fractional_part) = scaled.split_bits(parent_places);
        (fractional_part >> (parent_places - places(&child)), child)
    });
    for (fraction, child) in children {
        descend(fraction, child, multiplier, remainders);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::for_each_tier;
    use crate::rings::integer::limbs::random_integer;

    /// Powers of two and their neighbours make the error grow fastest, and remainders of 0 and −1 make a fraction wrap.
    #[test]
    fn both_routes_agree_with_single_divisions() {
        let random = &mut Random::default();
        let bits = SCALED_BITS / 2 + 1;
        for count in [1 << (SCALED_LEVELS - 1), (1 << SCALED_LEVELS) + 3] {
            let modulus = |index: usize| match index % 4 {
                0 => Integer::ONE << bits,
                1 => (Integer::ONE << bits) - 1,
                2 => random_integer(random, bits).abs(),
                _ => random_integer(random, bits + 64 * index).abs(),
            };
            let moduli: Vec<Integer> = (0..count).map(modulus).collect();
            let all: Integer = moduli.iter().product();
            for value in [&all - 1, &all / &moduli[2], Integer::ONE, -random_integer(random, all.bits() + 99).abs()] {
                let expected: Vec<Integer> = moduli.iter().map(|modulus| value.rem_euclid(modulus)).collect();
                for_each_tier(|| assert!(reduce_by_each(&value, moduli.clone()) == expected));
            }
        }
    }
}
