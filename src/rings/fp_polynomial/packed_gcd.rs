//! Lehmer's gcd in F₂\[x\], which takes quadratic time and is the kernel below half-gcd.

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

use super::packed::{divide, dot};
use crate::machine::vector::{Carryless, CarrylessJob, with_carryless};
use crate::machine::word::double;
use crate::machine::word::limbs::{bit_length, trim, trimmed};

/// Steps until one remainder has at most `target` coefficients, and applies each step to the `columns` of Bézout
/// coefficients too.
///
/// The steps for up to `STEP_DEGREES` degrees are found from the leading words, and then applied in one pass.
pub(super) fn reduce(remainders: &mut [Vec<u64>; 2], columns: &mut [[Vec<u64>; 2]], target: usize) {
    loop {
        let sizes = remainders.each_ref().map(|words| bit_length(words));
        if sizes[0].min(sizes[1]) <= target {
            return trim_all(remainders, columns);
        }
        let shift = sizes[0].max(sizes[1]).saturating_sub(64);
        let leading = remainders.each_ref().map(|words| {
            let word = |index: usize| words.get(index).copied().unwrap_or(0);
            (double(word(shift / 64 + 1), word(shift / 64)) >> (shift % 64)) as u64
        });
        let top = (sizes[0].max(sizes[1]) - shift) as u32;
        let floor = top.saturating_sub(STEP_DEGREES).max(target.saturating_sub(shift) as u32);
        if let Some(matrix) = leading_steps(leading, floor) {
            let pass = Pass { matrix, remainders: &mut *remainders, columns: &mut *columns };
            with_carryless(pass).unwrap_or_else(Pass::run_portably);
            continue;
        }
        // The quotient is too long for the leading words, so it takes a full division.
        trim_all(remainders, columns);
        let large = usize::from(sizes[0] < sizes[1]);
        let divisor = remainders[1 - large].clone();
        let quotient = divide(&mut remainders[large], &divisor);
        for column in &mut *columns {
            column[large] = dot([&column[large], &column[1 - large]], [&[1], trimmed(&quotient)]);
            trim(&mut column[large]);
        }
    }
}

/// The gcd, s and t of two single words, by Euclid's algorithm with one leading term cancelled at a time.
pub(super) fn of_words(a: u64, b: u64) -> [u64; 3] {
    let (mut kept, mut other) = select(b == 0, ([a, u64::from(a != 0), 0], [0; 3]), ([b, 0, 1], [a, 1, 0]));
    while other[0] != 0 {
        let swap = other[0].leading_zeros() > kept[0].leading_zeros();
        let gap = kept[0].leading_zeros().abs_diff(other[0].leading_zeros());
        for (kept, other) in kept.iter_mut().zip(&mut other) {
            let (small, large) = (select(swap, *other, *kept), select(swap, *kept, *other));
            (*kept, *other) = (small, large ^ small << gap);
        }
    }
    kept
}

/// Removes the leading zero words. A pass in vectors leaves them in place, since the next pass would otherwise have to
/// wait for them to be written again.
fn trim_all(remainders: &mut [Vec<u64>; 2], columns: &mut [[Vec<u64>; 2]]) {
    remainders.iter_mut().chain(columns.as_flattened_mut()).for_each(trim);
}

/// The degrees that one matrix removes. Its entries then have at most 32 coefficients, and the terms that were cut off
/// cannot reach the leading ones.
const STEP_DEGREES: u32 = 32;

/// The matrix of the steps that cancel the higher leading term while both words have more than `floor` coefficients, or
/// `None` if there is no such step. Which term is higher is unpredictable, so nothing branches on it.
#[inline(always)]
fn leading_steps([a, b]: [u64; 2], floor: u32) -> Option<[[u64; 2]; 2]> {
    // A row is packed as first + x³²·second.
    let (mut kept, mut kept_row, mut other, mut other_row) = (b, 1u64 << 32, a, 1u64);
    if a.min(b) >> floor == 0 {
        return None;
    }
    while other >> floor != 0 {
        let (gap, swap) =
            (kept.leading_zeros().abs_diff(other.leading_zeros()), other.leading_zeros() > kept.leading_zeros());
        let (small, large) = (select(swap, other, kept), select(swap, kept, other));
        let (small_row, large_row) = (select(swap, other_row, kept_row), select(swap, kept_row, other_row));
        (kept, kept_row, other, other_row) = (small, small_row, large ^ small << gap, large_row ^ small_row << gap);
    }
    Some([kept_row, other_row].map(|row| [row & 0xFFFF_FFFF, row >> 32]))
}

/// Applies a matrix of single words to each pair.
struct Pass<'a> {
    matrix: [[u64; 2]; 2],
    remainders: &'a mut [Vec<u64>; 2],
    columns: &'a mut [[Vec<u64>; 2]],
}

impl Pass<'_> {
    fn run_portably(self) {
        for pair in self.columns.iter_mut().chain([self.remainders]) {
            *pair = self.matrix.map(|[first, second]| dot([&pair[0], &pair[1]], [&[first], &[second]]));
            pair.iter_mut().for_each(trim);
        }
    }
}

impl CarrylessJob for Pass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Carryless>(self, lanes: L) {
        for [a, b] in self.columns.iter_mut().chain([self.remainders]) {
            let len = (trimmed(a).len().max(trimmed(b).len()) + 1).next_multiple_of(L::WIDTH);
            a.resize(len, 0);
            b.resize(len, 0);
            let mut below = [lanes.splat(0); 2];
            for (a, b) in a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH)) {
                let (x, y) = (lanes.load(a), lanes.load(b));
                for (side, words) in [a, b].into_iter().enumerate() {
                    let [first, second] = self.matrix[side];
                    let (p, q) = (lanes.mul(x, lanes.splat(first)), lanes.mul(y, lanes.splat(second)));
                    let odd = lanes.xor(p[1], q[1]);
                    lanes.store(words, lanes.xor(lanes.xor(p[0], q[0]), lanes.shift_up(below[side], odd)));
                    below[side] = odd;
                }
            }
        }
    }
}
