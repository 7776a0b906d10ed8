//! Reduces two polynomials over Z modulo one word prime after another.
//!
//! Reducing a long coefficient by each of many primes takes quadratic time. So long coefficients are reduced ahead, by
//! a batch of primes at once, down a tree of their products.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;

use crate::domain::tree::ProductTree;
use crate::modular::word_primes::word_primes;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Up to this many primes, or limbs in a coefficient, each residue is taken on its own.
const TREE_LIMBS: usize = 256;
/// A batch has at most as many primes as were drawn before it, divided by this. So if the answer is found early in a
/// batch, only a small part of the work was in vain.
const BATCH_DIVISOR: usize = 4;

/// A source of primes that keeps the residues of both operands modulo the primes that it is about to give.
pub(super) struct Reductions<'a> {
    operands: [&'a IntegerPolynomial; 2],
    /// The primes of the current batch, each with the residues of both operands. `modular::images::solve` draws the
    /// primes while the problem that it solves takes the residues, so the two share this queue.
    prepared: RefCell<VecDeque<(u64, [Vec<u64>; 2])>>,
}

impl<'a> Reductions<'a> {
    pub fn new(a: &'a IntegerPolynomial, b: &'a IntegerPolynomial) -> Self {
        Self { operands: [a, b], prepared: RefCell::default() }
    }

    /// The word primes. [`residues`](Self::residues) must be called once for each, before the next is drawn.
    pub fn primes(&self) -> impl Iterator<Item = u64> {
        let [a, b] = self.operands;
        let limbs = a.most_bits().max(b.most_bits()) / 64;
        let (mut source, mut taken) = (word_primes(), 0);
        core::iter::from_fn(move || {
            let mut prepared = self.prepared.borrow_mut();
            if prepared.is_empty() {
                let count = (taken / BATCH_DIVISOR).min(limbs);
                if count <= TREE_LIMBS {
                    taken += 1;
                    return source.next();
                }
                let batch: Vec<u64> = source.by_ref().take(count).collect();
                let pairs = by_tree(a, &batch).into_iter().zip(by_tree(b, &batch));
                prepared.extend(batch.into_iter().zip(pairs.map(<[Vec<u64>; 2]>::from)));
                taken += count;
            }
            prepared.front().map(|(prime, _)| *prime)
        })
    }

    /// The coefficients of both operands modulo the `prime` that was drawn last, or `None` if a degree drops.
    pub fn residues(&self, prime: u64) -> Option<[Vec<u64>; 2]> {
        let pair = match self.prepared.borrow_mut().pop_front() {
            Some((_, pair)) => pair,
            None => self.operands.map(|f| f.residues(prime)),
        };
        pair.iter().all(|residues| residues.last() != Some(&0)).then_some(pair)
    }
}

/// For each of the `primes`, the coefficients of `f` modulo it.
fn by_tree(f: &IntegerPolynomial, primes: &[u64]) -> Vec<Vec<u64>> {
    if f.most_bits() <= 64 * TREE_LIMBS {
        return primes.iter().map(|&prime| f.residues(prime)).collect();
    }
    // Each leaf is the product of a run of primes. The number of leaves is a power of two, which balances the tree.
    let leaves = primes.len().div_ceil(TREE_LIMBS).next_power_of_two();
    let runs = primes.chunks(primes.len().div_ceil(leaves));
    let tree = ProductTree::new(runs.clone().map(|run| run.iter().copied().product::<Integer>()));
    let mut residues = alloc::vec![Vec::with_capacity(f.len()); primes.len()];
    for value in f.iter() {
        // The sign stays out of the tree, where a short negative value would leave a long remainder.
        let mut remainders = Vec::with_capacity(leaves);
        tree.reduce(&value.abs(), &mut remainders);
        let mut lists = residues.iter_mut();
        for (run, remainder) in runs.clone().zip(remainders) {
            let remainder = remainder.negated_if(value.is_negative());
            for (&prime, list) in run.iter().zip(&mut lists) {
                list.push(remainder.rem_word(prime));
            }
        }
    }
    residues
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_gives_the_same_residues() {
        let f = IntegerPolynomial::new([-Integer::from(3).pow(50 * TREE_LIMBS as u32), 5.into()].into());
        let primes: Vec<u64> = word_primes().take((BATCH_DIVISOR + 2) * TREE_LIMBS).collect();
        let expected = primes.iter().map(|&prime| [f[0].rem_word(prime), 5]);
        assert!(by_tree(&f, &primes).into_iter().eq(expected.clone()));
        let reductions = Reductions::new(&f, &f);
        let drawn = reductions.primes().map(|prime| reductions.residues(prime).unwrap());
        assert!(drawn.map(|[_, residues]| residues).take(primes.len()).eq(expected));
    }
}
