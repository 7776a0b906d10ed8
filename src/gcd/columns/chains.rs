//! Many gcds of words without vectors, by the binary gcd on two pairs at once.
//!
//! The steps of one gcd form a chain in which each waits for the one before. The processor fills those waits with the
//! steps of the other pair.

use super::Answers;
use crate::domain::Bezout;
use crate::gcd::word::binary::{self, ExtendedChain, GcdChain, is_lopsided};

/// Writes the answers for all pairs of `a` and `b`.
pub(super) fn solve<const N: usize>(a: &[u64], b: &[u64], answers: &mut Answers<N>) {
    // This is the index of a pair that waits for a partner. A lopsided pair starts with a division, and runs alone.
    let mut waiting = None;
    for index in 0..a.len() {
        if is_lopsided(a[index], b[index]) {
            solve_one(a[index], b[index], answers, index);
        } else if let Some(partner) = waiting.take() {
            solve_two(a, b, answers, [partner, index]);
        } else {
            waiting = Some(index);
        }
    }
    if let Some(index) = waiting {
        solve_one(a[index], b[index], answers, index);
    }
}

#[inline]
pub(super) fn solve_one<const N: usize>(a: u64, b: u64, answers: &mut Answers<N>, index: usize) {
    if N == 0 {
        answers.gcds[index] = binary::gcd(a, b);
    } else {
        write(binary::extended_gcd(a, b), answers, index);
    }
}

#[inline(always)]
fn solve_two<const N: usize>(a: &[u64], b: &[u64], answers: &mut Answers<N>, [i, j]: [usize; 2]) {
    if N == 0 {
        let (mut first, mut second) = (GcdChain::new(a[i], b[i]), GcdChain::new(a[j], b[j]));
        while !first.is_done() && !second.is_done() {
            first.step();
            second.step();
        }
        (answers.gcds[i], answers.gcds[j]) = (first.finish(), second.finish());
    } else {
        let (mut first, mut second) = (ExtendedChain::new(a[i], b[i]), ExtendedChain::new(a[j], b[j]));
        while !first.is_done() && !second.is_done() {
            first.step();
            second.step();
        }
        write(first.finish(), answers, i);
        write(second.finish(), answers, j);
    }
}

#[inline(always)]
fn write<const N: usize>(Bezout { gcd, s, t }: Bezout<u64, i64>, answers: &mut Answers<N>, index: usize) {
    answers.gcds[index] = gcd;
    for (column, coefficient) in answers.coefficients.iter_mut().zip([s, t]) {
        column[index] = coefficient as u64;
    }
}
