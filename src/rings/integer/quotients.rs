//! The continued fraction of a ratio of long integers, by divide and conquer on the partial gcd.
//!
//! The partial gcd jumps over the first quotients q₀, …, qₖ of a/b. It gives the two remainders that follow them, whose
//! ratio has the remaining quotients, and the convergent [q₀, …, qₖ], which has the first ones. Halfway, both ratios
//! are half as long as a/b. So n bits take log n rounds, each at most as dear as a gcd of n bits.

use alloc::vec::Vec;
use core::mem;

use super::Integer;
use super::partial::last_rows;
use crate::domain::EuclideanDomain;

/// Up to this many bits in a denominator, single divisions are faster than a jump.
const MAX_SHORT_BITS: usize = 256;
/// So many quotients come by single divisions, so that a caller who wants only a few does not pay for a jump.
const FIRST_DIVISIONS: usize = 256;
/// The first jump is over so many bits. Each later one doubles that, so the work ahead stays in proportion to
/// the work done.
const FIRST_JUMP_BITS: usize = 1024;

/// The quotients of Euclid's algorithm, lazily.
pub(crate) struct Quotients {
    /// The numerator and denominator whose quotients come next. They are coprime.
    current: [Integer; 2],
    /// The ratios that follow it, the next one last. Any ratio that another follows ends with an extra quotient 2.
    later: Vec<[Integer; 2]>,
    divisions_before_jumps: usize,
    jump_bits: usize,
}

impl Quotients {
    /// Whether a denominator of so many bits is long enough for jumps to pay.
    pub const fn pays(bits: u64) -> bool {
        bits > FIRST_JUMP_BITS as u64
    }

    /// For a fraction in lowest terms with a positive denominator.
    pub fn new(numerator: Integer, denominator: Integer) -> Self {
        let current = [numerator, denominator];
        Self { current, later: Vec::new(), divisions_before_jumps: FIRST_DIVISIONS, jump_bits: FIRST_JUMP_BITS }
    }

    /// Splits the current ratio, which is above 1, in two. Returns false if one division is the better step.
    fn split(&mut self) -> bool {
        let [a, b] = &self.current;
        let bound_bits = a.bits() - self.jump_bits.min(a.bits() / 2);
        if b.bits() <= MAX_SHORT_BITS.max(bound_bits) {
            return false;
        }
        let [previous, last] = last_rows(a, b, &((Integer::ONE << bound_bits) - 1));
        if self.later.is_empty() {
            self.jump_bits = self.jump_bits.saturating_mul(2);
        }
        // Each row holds a convergent as −t/s. If qₖ is 1, Euclid's algorithm on the last one would merge it into the
        // quotient before. So we take [q₀, …, qₖ, 2] instead, and drop the 2 when it comes.
        self.current = [last.t.abs() * 2 + previous.t.abs(), last.s.abs() * 2 + previous.s.abs()];
        // The gcd is 1 and so within the bound. Hence neither remainder is zero.
        self.later.push([previous.remainder, last.remainder]);
        true
    }
}

impl Iterator for Quotients {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        while !self.current[1].is_zero() {
            if self.divisions_before_jumps > 0 {
                self.divisions_before_jumps -= 1;
            } else if self.split() {
                continue;
            }
            let [a, b] = &mut self.current;
            let (quotient, remainder) = a.div_rem(b);
            *a = mem::replace(b, remainder);
            match b.is_zero().then(|| self.later.pop()).flatten() {
                Some(ratio) => self.current = ratio,
                None => return Some(quotient),
            }
        }
        None
    }
}
