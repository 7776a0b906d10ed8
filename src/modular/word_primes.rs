//! Integers from their residues modulo many primes of one word.

use alloc::vec::Vec;

use crate::domain::tree::ProductTree;
use crate::machine::montgomery::Montgomery;
use crate::machine::small_primes::is_prime;
use crate::machine::word::limbs::{add_multiple, negate, with_buffer, zeros};
use crate::rings::integer::Integer;

/// Each of the [`word_primes`] is above 2 to this power.
pub(crate) const PRIME_BITS: usize = 61;

/// How far the first primes are below 2⁶². A small problem should not wait for a search.
const GAPS: [u16; 10] = [57, 87, 117, 143, 153, 167, 171, 195, 203, 273];

/// The primes below 2⁶², descending.
pub(crate) fn word_primes() -> impl Iterator<Item = u64> {
    let listed = GAPS.map(|gap| (1 << 62) - u64::from(gap));
    listed.into_iter().chain((1 << PRIME_BITS..listed[GAPS.len() - 1]).rev().filter(|&n| is_prime(n)))
}

/// The primes of so many bits, descending.
pub(crate) fn primes_below(bits: u32) -> impl Iterator<Item = u64> {
    (1 << (bits - 2)..1 << (bits - 1)).rev().map(|half: u64| 2 * half + 1).filter(|&n| is_prime(n))
}

/// The Chinese remainder theorem for distinct odd primes, prepared for many values.
pub(crate) struct Combiner {
    /// Each prime, with the form of the inverse of the product of the others.
    primes: Vec<(Montgomery, u64)>,
    tree: ProductTree<Integer>,
    /// For few primes, the product of all but each, as long as `negated`. Their multiples sum without an allocation each.
    cofactors: Vec<Vec<u64>>,
    /// Minus the modulus in two's complement, with room for such a sum.
    negated: Vec<u64>,
}

/// The most primes that are combined without the tree.
const MAX_COFACTORS: usize = 200;

impl Combiner {
    /// For at least one prime.
    pub fn new(primes: &[u64]) -> Self {
        let weighted = |&prime: &u64| {
            let field = Montgomery::new(prime);
            let others = primes.iter().filter(|&&other| other != prime);
            let product = others.fold(1, |product, &other| field.mul(product, field.encode(other)));
            (field, field.encode(crate::gcd::word::binary::inverse(product, prime).expect("the primes are distinct")))
        };
        let tree = ProductTree::new(primes.iter().map(Integer::from));
        let modulus = &tree.product;
        let negated = ((Integer::ONE << (64 * (modulus.bits() / 64 + 2))) - modulus).limbs().to_vec();
        let cofactor = |&prime: &u64| {
            let mut limbs = (modulus / prime).limbs().to_vec();
            limbs.resize(negated.len(), 0);
            limbs
        };
        let cofactors = if primes.len() <= MAX_COFACTORS { primes.iter().map(cofactor).collect() } else { Vec::new() };
        Self { primes: primes.iter().map(weighted).collect(), tree, cofactors, negated }
    }

    pub fn modulus(&self) -> &Integer {
        &self.tree.product
    }

    /// The integer of least size with these residues, one for each prime.
    pub fn combine(&self, residues: impl IntoIterator<Item = u64>) -> Integer {
        with_buffer(self.primes.len(), |buffer| {
            buffer.iter_mut().zip(residues).for_each(|(place, residue)| *place = residue);
            self.combine_words(buffer)
        })
    }

    fn combine_words(&self, residues: &[u64]) -> Integer {
        let mut weighted =
            self.primes.iter().zip(residues).map(|((field, weight), &residue)| field.mul(*weight, residue));
        let value = if self.cofactors.is_empty() {
            sum_in_tree(&self.tree, &mut weighted)
        } else {
            self.sum_directly(weighted)
        };
        if value.bits() + 1 < self.modulus().bits() {
            return value;
        }
        let value = value.rem_euclid(self.modulus());
        if &value << 1 > *self.modulus() { value - self.modulus() } else { value }
    }

    /// Less about the nearest multiple of the modulus, which nearly always saves the division.
    fn sum_directly(&self, factors: impl Iterator<Item = u64>) -> Integer {
        let (mut sum, mut multiple) = (zeros(self.negated.len()), 0.5);
        for ((cofactor, (field, _)), factor) in self.cofactors.iter().zip(&self.primes).zip(factors) {
            add_multiple(&mut sum, cofactor, factor);
            multiple += factor as i64 as f64 / field.modulus as i64 as f64;
        }
        add_multiple(&mut sum, &self.negated, multiple as u64);
        let is_negative = sum[sum.len() - 1] >> 63 == 1;
        if is_negative {
            negate(&mut sum);
        }
        Integer::from_sign_and_vec(is_negative, sum)
    }
}

/// The sum over the primes of the `tree` of the next of the `factors` times the product of the other primes.
fn sum_in_tree(tree: &ProductTree<Integer>, factors: &mut impl Iterator<Item = u64>) -> Integer {
    match tree.children.as_deref() {
        None => factors.next().expect("each prime has a factor").into(),
        Some([left, right]) => {
            sum_in_tree(left, factors) * &right.product + sum_in_tree(right, factors) * &left.product
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_listed_primes_are_the_first() {
        assert!(word_primes().take(12).eq((0..1 << 62).rev().filter(|&n| is_prime(n)).take(12)));
    }

    #[test]
    fn values_come_back_from_any_number_of_primes() {
        for count in (1..10).chain([MAX_COFACTORS, MAX_COFACTORS + 1]) {
            let primes: Vec<u64> = word_primes().take(count).collect();
            let combiner = Combiner::new(&primes);
            for value in [Integer::ZERO, (-7).into(), combiner.modulus() >> 1, -(combiner.modulus() >> 1)] {
                assert_eq!(combiner.combine(primes.iter().map(|&prime| value.rem_word(prime))), value);
            }
        }
    }
}
