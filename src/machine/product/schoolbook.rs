//! The schoolbook product of natural numbers, in vectors of digits of about 52 bits.
//!
//! Column k of the product is the sum of the products of digits i and j with i + j = k. Each lane sums one column, with
//! the low and high parts of the products apart. The high parts then move up by one column, and the carries are
//! propagated once, at the end.

use crate::machine::vector::{Aligned, Digits, DigitsJob};
use crate::machine::word::digits;

/// The most limbs of the shorter factor. A column then sums fewer than 2¹¹ parts of 52 bits.
pub(crate) const MAX_LIMBS: usize = 800;

/// The job that writes `long`·`short` into `product`, whose limbs must be zero.
pub(crate) struct Schoolbook<'a> {
    pub product: &'a mut [u64],
    pub long: &'a [u64],
    pub short: &'a [u64],
}

/// Cuts `limbs` into `len` digits, in the form that `Digits::mul_add` takes, and writes them into `words` from the
/// index `padding` on. The `words` must be zero.
#[inline(always)]
fn factors<L: Digits>(lanes: L, words: &mut [u64], limbs: &[u64], len: usize, padding: usize) {
    digits::from_limbs(&mut words[padding..padding + len], limbs, L::BITS);
    for chunk in words.chunks_exact_mut(L::WIDTH) {
        lanes.store(chunk, lanes.factor(lanes.load(chunk)));
    }
}

impl DigitsJob for Schoolbook<'_> {
    type Output = ();

    /// Sums two vectors of columns at a time, so that one sum need not wait for the other.
    #[inline(always)]
    fn run<L: Digits>(self, lanes: L) {
        debug_assert!(self.short.len() <= MAX_LIMBS);
        let (span, zero) = (2 * L::WIDTH, lanes.splat(0));
        let [long_len, short_len] = [self.long, self.short].map(|limbs| (64 * limbs.len()).div_ceil(L::BITS as usize));
        let (long_room, short_room) = (long_len.next_multiple_of(span) + 2 * span, short_len.next_multiple_of(span));
        let mut words = Aligned::zeros(long_room + short_room + (long_len + short_len).next_multiple_of(span));
        let (long, rest) = words.split_at_mut(long_room);
        let (short, columns) = rest.split_at_mut(short_room);
        factors(lanes, long, self.long, long_len, span);
        factors(lanes, short, self.short, short_len, 0);
        let mut below = zero;
        for (start, columns) in (0usize..).step_by(span).zip(columns.chunks_exact_mut(span)) {
            // The digits of the short factor are taken in pairs. The padding has zeros to fill those at the ends.
            let first = (start + 1).saturating_sub(long_len) / 2;
            let end = short_len.min(start + span).div_ceil(2);
            let pairs = short.as_chunks().0.get(first..end).unwrap_or(&[]);
            // Each pair adds a constant bias to the sums, so they start at minus the total of these.
            let unbiased = |bias: u64| bias.wrapping_mul(pairs.len() as u64).wrapping_neg();
            let mut sums = [[lanes.splat(unbiased(L::BIAS[0])), lanes.splat(unbiased(L::BIAS[1]))]; 2];
            let mut rest = long.get(start + span + 1 - 2 * end..).unwrap_or(&[]);
            for &[lower, upper] in pairs.iter().rev() {
                let (window, lower, upper) = (&rest[..=span], lanes.splat(lower), lanes.splat(upper));
                for (index, [low, high]) in sums.iter_mut().enumerate() {
                    let (x, y) = (lanes.load(&window[index * L::WIDTH..]), lanes.load(&window[index * L::WIDTH + 1..]));
                    let [new_low, more_high] = lanes.mul_add_pair(*low, [x, upper, y, lower]);
                    (*low, *high) = (new_low, lanes.add(*high, more_high));
                }
                rest = &rest[2..];
            }
            for (columns, [low, high]) in columns.chunks_exact_mut(L::WIDTH).zip(sums) {
                lanes.store(columns, lanes.add(low, lanes.shift_up(below, high)));
                below = high;
            }
        }
        let carried = columns.iter().scan(0, |sum: &mut i64, &column| {
            *sum = (*sum >> L::BITS) + column as i64;
            Some(*sum as u64 & ((1 << L::BITS) - 1))
        });
        digits::to_limbs(self.product, carried, L::BITS);
    }
}
