//! Lehmer's algorithm in place: 60 bits of quotients from the leading limbs, then one pass over the rest.

use core::{array, iter};

use super::Integer;
use super::pair::{Pair, with_buffer};
use crate::domain::EuclideanDomain;
use crate::gcd::planes::{self, Planes};
use crate::gcd::word::{binary, lehmer::double_word};
use crate::word::limbs::{bit_length, leading_double, trimmed};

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
        with_buffer(2 * (COLUMNS + 1) * capacity, |buffer| {
            let mut buffers = buffer.chunks_exact_mut(2 * capacity);
            let mut pair =
                |values: [&[u64]; 2]| Pair::new(buffers.next().expect("there is room for each pair"), values);
            let remainders = pair([&operands[0], &operands[1]]);
            let columns = array::from_fn(|column| pair([&[u64::from(column == 0)], &[u64::from(column == 1)]]));
            work(&mut Lehmer { remainders, columns, negative: [a.is_negative(), b.is_negative()] })
        })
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
                self.step(target);
            }
            return self.finish_words();
        }
        while (0..2).all(|side| bit_length(self.remainders.get(side)) > target) {
            self.step(target);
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
    fn step(&mut self, target: usize) {
        let (a, b) = (self.remainders.get(0), self.remainders.get(1));
        let shift = (a[a.len() - 1] | b[b.len() - 1]).leading_zeros();
        let is_long = planes::is_worthwhile::<2>(64 * a.len(), target, COLUMNS);
        match double_word::<0>(leading_double(a, shift), leading_double(b, shift)) {
            Some(steps) => {
                self.remainders.subtract_multiples(&steps);
                self.columns.iter_mut().for_each(|column| column.add_multiples(&steps));
                if is_long {
                    self.step_in_vectors(target);
                }
            }
            None => self.divide(),
        }
    }

    /// Steps until a quotient is long, or the remainders are short or near the `target`.
    fn step_in_vectors(&mut self, target: usize) {
        let capacity = self.remainders.limbs[0].len();
        let mut planes = Planes::<2>::new(COLUMNS, capacity);
        for (group, pair) in iter::once(&self.remainders).chain(&self.columns).enumerate() {
            planes.set(group, [0, 1].map(|side| pair.get(side).iter().map(|&limb| limb.into())));
        }
        planes.reduce(target, |values| {
            let [a, b] = values.map(|value| value.max(0) as u128);
            let shift = (a | b).leading_zeros() % u128::BITS;
            let [[m00, m01], [m10, m11]] =
                double_word::<1>(a << shift, b << shift)?.map(|row| row.map(|entry| entry as i64));
            // The columns are magnitudes.
            Some([[[m00, -m01], [-m10, m11]], [[m00, m01], [m10, m11]]])
        });
        for (group, pair) in iter::once(&mut self.remainders).chain(&mut self.columns).enumerate() {
            for (side, limbs) in pair.limbs.iter_mut().enumerate() {
                let mut take = planes.reader(group, side);
                limbs.fill_with(|| take(|sum| (core::mem::replace(sum, *sum >> 64)) as i64) as u64);
            }
            pair.len = capacity;
            pair.trim();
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
