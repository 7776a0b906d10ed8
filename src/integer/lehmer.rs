//! Lehmer's algorithm in place: 60 bits of quotients from the leading limbs, then one pass over the rest.

use alloc::vec;
use core::array;

use super::Integer;
use crate::domain::EuclideanDomain;
use crate::gcd::word::binary;
use crate::gcd::word::lehmer::{Steps, double_word};
use crate::word::limbs::{bit_length, leading_double, transform, trimmed};

/// Operands of up to this many limbs are worked on in a buffer on the stack.
const STACK_LIMBS: usize = 8;

/// Two natural numbers in buffers of equal length, both zero from limb `len` on.
struct Pair<'a> {
    limbs: [&'a mut [u64]; 2],
    len: usize,
}

impl Pair<'_> {
    #[inline(always)]
    fn get(&self, side: usize) -> &[u64] {
        &self.limbs[side][..self.len]
    }

    #[inline(always)]
    fn trim(&mut self) {
        while self.len > 1 && self.limbs[0][self.len - 1] | self.limbs[1][self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    #[inline(always)]
    fn subtract_multiples(&mut self, steps: &Steps) {
        let [a, b] = &mut self.limbs;
        transform::<true>(&mut a[..self.len], &mut b[..self.len], steps);
        self.trim();
    }

    #[inline(always)]
    fn add_multiples(&mut self, steps: &Steps) {
        let [a, b] = &mut self.limbs;
        let carries = transform::<false>(&mut a[..self.len], &mut b[..self.len], steps);
        [a[self.len], b[self.len]] = carries;
        self.len += usize::from(carries != [0, 0]);
    }

    fn integer(&self, side: usize) -> Integer {
        Integer::from_limbs(false, self.get(side))
    }

    fn set(&mut self, side: usize, value: &Integer) {
        let limbs = value.limbs();
        self.limbs[side][..self.len].fill(0);
        self.limbs[side][..limbs.len()].copy_from_slice(&limbs);
        self.len = self.len.max(limbs.len());
        self.trim();
    }
}

/// The two current remainders of |a| and |b|, and the first `COLUMNS` of their coefficients s and t.
///
/// The two sides never swap, so the signs are fixed and only magnitudes are stored: side 0 is
/// s·|a| − t·|b| and side 1 is t·|b| − s·|a|.
pub(super) struct Lehmer<'a, const COLUMNS: usize> {
    remainders: Pair<'a>,
    columns: [Pair<'a>; COLUMNS],
    negative: [bool; 2],
}

impl<const COLUMNS: usize> Lehmer<'_, COLUMNS> {
    /// Sets up the state for `a` and `b` with at most one allocation, and hands it to `work`.
    #[inline(always)]
    pub fn with<R>(a: &Integer, b: &Integer, work: impl FnOnce(&mut Lehmer<'_, COLUMNS>) -> R) -> R {
        let operands = [a.limbs(), b.limbs()];
        let len = operands[0].len().max(operands[1].len()).max(1);
        // No coefficient outgrows the operands (Collins). The spare limb takes a carry of zero.
        let capacity = len + 1;
        let (mut stack, mut heap);
        let buffer: &mut [u64] = if len <= STACK_LIMBS {
            stack = [0; 6 * (STACK_LIMBS + 1)];
            &mut stack
        } else {
            heap = vec![0; 2 * (COLUMNS + 1) * capacity];
            &mut heap
        };
        let mut buffers = buffer.chunks_exact_mut(capacity);
        let mut pair = |values: [&[u64]; 2], len: usize| {
            let limbs = values.map(|value| {
                let limbs = buffers.next().expect("the buffer has room for each pair");
                limbs[..value.len()].copy_from_slice(value);
                limbs
            });
            Pair { limbs, len }
        };
        let remainders = pair([&operands[0], &operands[1]], len);
        let columns = array::from_fn(|column| pair([&[u64::from(column == 0)], &[u64::from(column == 1)]], 1));
        work(&mut Lehmer { remainders, columns, negative: [*a < 0, *b < 0] })
    }

    pub fn remainder(&self, side: usize) -> Integer {
        self.remainders.integer(side)
    }

    /// The coefficients of the signed operands that give the remainder on `side`.
    pub fn coefficients(&self, side: usize) -> [Integer; COLUMNS] {
        array::from_fn(|column| {
            Integer::from_limbs((side != column) ^ self.negative[column], self.columns[column].get(side))
        })
    }

    /// Steps until one remainder has at most `target` bits.
    pub fn reduce_to(&mut self, target: usize) {
        if target == 0 {
            while self.remainders.len > 1 && self.zero_side().is_none() {
                self.step();
            }
            return self.finish_words();
        }
        while (0..2).all(|side| bit_length(self.remainders.get(side)) > target) {
            self.step();
        }
    }

    /// Runs to the end, and returns the gcd with the coefficients of the plain loop.
    #[inline(always)]
    pub fn finish(&mut self) -> (Integer, [Integer; COLUMNS]) {
        self.reduce_to(0);
        let side = usize::from(self.zero_side() != Some(1));
        (self.remainder(side), self.coefficients(side))
    }

    #[inline(always)]
    fn zero_side(&self) -> Option<usize> {
        [1, 0].into_iter().find(|&side| trimmed(self.remainders.get(side)).is_empty())
    }

    #[inline(always)]
    fn step(&mut self) {
        let (a, b) = (self.remainders.get(0), self.remainders.get(1));
        let shift = (a[a.len() - 1] | b[b.len() - 1]).leading_zeros();
        match double_word(leading_double(a, shift), leading_double(b, shift)) {
            Some(steps) => {
                self.remainders.subtract_multiples(&steps);
                self.columns.iter_mut().for_each(|column| column.add_multiples(&steps));
            }
            None => self.divide(),
        }
    }

    /// One full division, for a quotient that the leading limbs cannot tell.
    #[cold]
    fn divide(&mut self) {
        let remainders = [self.remainder(0), self.remainder(1)];
        // Of two equal remainders the plain loop ends on the one with the smaller s.
        let by_s = || self.columns.first().map_or(core::cmp::Ordering::Equal, |s| s.integer(0).cmp(&s.integer(1)));
        let large = usize::from(remainders[0].cmp(&remainders[1]).then_with(by_s).is_le());
        let (quotient, remainder) = remainders[large].div_rem(&remainders[1 - large]);
        self.remainders.set(large, &remainder);
        for column in &mut self.columns {
            column.set(large, &(column.integer(large) + &quotient * column.integer(1 - large)));
        }
    }

    /// Ends single-limb remainders with the word kernel. The row of the zero remainder is not kept.
    #[inline(always)]
    fn finish_words(&mut self) {
        if self.zero_side().is_some() {
            return;
        }
        let (a, b) = (self.remainders.limbs[0][0], self.remainders.limbs[1][0]);
        if a == b {
            return self.divide();
        }
        let (gcd, side) = if COLUMNS == 0 {
            (binary::gcd(a, b), 0)
        } else {
            let bezout = binary::extended_gcd(a, b);
            let row = [bezout.s.unsigned_abs(), bezout.t.unsigned_abs()];
            self.columns.iter_mut().for_each(|column| column.add_multiples(&[row, row]));
            (bezout.gcd, usize::from(bezout.s <= 0))
        };
        self.remainders.limbs[side][0] = gcd;
        self.remainders.limbs[1 - side][0] = 0;
    }
}
