//! The primes of one word that the modular methods use, and the Chinese remainder theorem that joins their residues.

use alloc::vec::Vec;

use crate::domain::tree::ProductTree;
use crate::machine::montgomery::Montgomery;
use crate::machine::small_primes::is_prime;
use crate::machine::word::limbs::{add_multiple, negate, with_buffer, zeros};
use crate::rings::integer::Integer;

/// Each of the [`word_primes`] is above 2 to this power.
pub(crate) const PRIME_BITS: usize = 61;

/// Each of the [`short_primes`] is above 2 to this power, and below twice that.
pub(crate) const SHORT_PRIME_BITS: usize = 27;

/// The primes below 2⁶², descending. They suit scalar arithmetic, where a longer prime costs no more.
pub(crate) fn word_primes() -> impl Iterator<Item = u64> {
    primes_below(PRIME_BITS as u32 + 1)
}

/// The primes below 2²⁸, descending. They suit vectors, since 255 of their products sum within a word.
pub(crate) fn short_primes() -> impl Iterator<Item = u64> {
    primes_below(SHORT_PRIME_BITS as u32 + 1)
}

/// The odd primes of exactly so many `bits`, from 2 to 63, descending.
pub(crate) fn primes_below(bits: u32) -> impl Iterator<Item = u64> {
    Primes { gaps: listed_gaps(bits), top: 1 << bits, last: (1 << bits) + 1 }
}

/// How far the first primes lie below 2^`bits`, for the sizes in use. A small problem should not wait for a search.
fn listed_gaps(bits: u32) -> &'static [u16] {
    match bits {
        28 => &[
            57, 89, 95, 119, 125, 143, 165, 183, 213, 273, 285, 299, 309, 323, 327, 335, 347, 365, 389, 413, 417, 423,
            437, 447, 449, 459, 477, 479, 495, 507, 515, 519,
        ],
        30 => &[35, 41, 83, 101, 105, 107, 135, 153, 161, 173],
        51 => &[129, 139, 165, 231, 237, 247, 355, 391, 397, 439],
        62 => &[57, 87, 117, 143, 153, 167, 171, 195, 203, 273],
        _ => &[],
    }
}

/// The primes between `top` and its half: first those whose `gaps` are listed, and then those that a search finds.
struct Primes {
    gaps: &'static [u16],
    top: u64,
    /// The next prime is below this odd number.
    last: u64,
}

impl Iterator for Primes {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        self.last = match self.gaps.split_off_first() {
            Some(&gap) => self.top - u64::from(gap),
            None => (self.top / 2..self.last - 1).rev().step_by(2).find(|&odd| is_prime(odd))?,
        };
        Some(self.last)
    }
}

/// The Chinese remainder theorem for distinct odd primes, prepared for many values.
pub(crate) struct Combiner {
    /// Each prime with its weight: the inverse of its cofactor, in Montgomery form. The cofactor of a prime is the
    /// product of all the others, and the modulus is the product of all.
    primes: Vec<(Montgomery, u64)>,
    tree: ProductTree<Integer>,
    /// The limbs of each cofactor, padded to the length of `negated`, so that their multiples can be summed in one
    /// buffer. This is empty if there are more than `MAX_COFACTORS` primes.
    cofactors: Vec<Vec<u64>>,
    /// The negative of the modulus in two's complement, with enough limbs for such a sum.
    negated: Vec<u64>,
}

/// The most primes that are combined without the tree.
const MAX_COFACTORS: usize = 200;

impl Combiner {
    /// There must be at least one prime.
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

    /// The integer of least absolute value with these residues, one for each prime.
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

    /// The sum of each factor times its cofactor, minus a multiple of the modulus. The sum is the modulus times Σ
    /// factor/prime, so floating point finds about the nearest multiple, which nearly always saves a division.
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

/// The sum of each factor times its cofactor within the `tree`. The `factors` come in the order of the leaves.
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
        for bits in [5, 28, 30, 51] {
            let searched = (1 << (bits - 1)..1 << bits).rev().filter(|&n| is_prime(n));
            assert!(primes_below(bits).take(40).eq(searched.take(40)));
        }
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
