//! Lehmer's pass in vectors: signed digits of 30 bits, whose carries move only two places a pass.
//!
//! A group is K integers that a K×K matrix mixes: a pair of integers, or the coordinates of a pair of
//! points. The first group holds the remainders, and each other a column of their coefficients.

use core::array;

use crate::machine::vector::{Aligned, Lanes, LanesJob, MAX_WIDTH, Tier, tier, with_lanes};

const BITS: u32 = 30;
const MASK: u64 = (1 << BITS) - 1;
const HALF: i64 = 1 << (BITS - 1);
/// The leading bits of the remainders that a step sees, to within 2.
pub(crate) const WINDOW_BITS: u32 = 126;
/// Below this many bits, or this near to the target, the scalar kernel takes over.
const END_BITS: usize = 200;

/// Whether reducing from `bits` to `target` in vectors repays the change of digits.
#[inline]
pub(crate) fn is_worthwhile<const K: usize>(bits: usize, target: usize) -> bool {
    let least = if K == 2 { 8000 } else { 2000 };
    // Four lanes are no faster than whole words. Unit tests are to reach the pass on them all the same.
    let narrowest = if cfg!(test) { Tier::Avx2 } else { Tier::Avx512 };
    bits >= least && bits >= target + 4 * END_BITS && tier() >= narrowest
}

/// The matrices for the remainders and for the columns. Entries are at most 2⁶⁰ in size.
type Mixers<const K: usize> = [[[i64; K]; K]; 2];

/// Digits are `i64`s within ±(2³⁰ + 8), and are zero from the group's length on.
pub(crate) struct Planes<const K: usize> {
    digits: Aligned,
    stride: usize,
    lens: [usize; 3],
    groups: usize,
}

impl<const K: usize> Planes<K> {
    /// Zeros, with room for `limbs` in each integer.
    pub fn new(columns: usize, limbs: usize) -> Self {
        let stride = (64 * limbs / BITS as usize + 8).next_multiple_of(MAX_WIDTH);
        Self { digits: Aligned::zeros((columns + 1) * K * stride), stride, lens: [0; 3], groups: columns + 1 }
    }

    #[inline(always)]
    fn group(&mut self, group: usize) -> [&mut [u64]; K] {
        let mut planes = self.digits[group * K * self.stride..].chunks_exact_mut(self.stride);
        array::from_fn(|_| planes.next().expect("there is room for each group"))
    }

    /// Fills a group from digits in base 2⁶⁴, which may be signed.
    pub fn set(&mut self, group: usize, values: [impl Iterator<Item = i128>; K]) {
        let mut longest = 0;
        for (plane, limbs) in self.group(group).into_iter().zip(values) {
            let (mut sum, mut bits, mut len) = (0i128, 0, 0);
            let mut push = |sum: &mut i128| {
                let digit = (((*sum as i64).wrapping_add(HALF)) & MASK as i64) - HALF;
                (plane[len], *sum, len) = (digit as u64, (*sum - i128::from(digit)) >> BITS, len + 1);
            };
            for limb in limbs {
                (sum, bits) = (sum + (limb << bits), bits + 64);
                while bits >= BITS {
                    push(&mut sum);
                    bits -= BITS;
                }
            }
            while sum != 0 {
                push(&mut sum);
            }
            longest = longest.max(len);
        }
        self.lens[group] = longest;
        self.trim(group);
    }

    /// Reads one integer in base 2⁶⁴. Each call takes a digit off the sum, in the way that it is given.
    pub fn reader(&self, group: usize, plane: usize) -> impl FnMut(fn(&mut i128) -> i64) -> i64 {
        let mut digits = self.digits[(group * K + plane) * self.stride..][..self.lens[group]].iter();
        let (mut sum, mut bits) = (0i128, 0);
        move |take| {
            while bits < 64 {
                (sum, bits) = (sum + (digits.next().map_or(0, |&digit| i128::from(digit as i64)) << bits), bits + BITS);
            }
            bits -= 64;
            take(&mut sum)
        }
    }

    /// Folds leading digits into those below, so that the top two hold at least 30 bits of the longest integer.
    #[inline(always)]
    fn trim(&mut self, group: usize) {
        let mut len = self.lens[group];
        let mut planes = self.group(group);
        while len > 1 {
            let folded: [i64; K] =
                array::from_fn(|at| ((planes[at][len - 1] as i64) << BITS) + planes[at][len - 2] as i64);
            if folded.iter().any(|value| value.unsigned_abs() > 1 << BITS) {
                break;
            }
            len -= 1;
            planes.iter_mut().zip(folded).for_each(|(plane, value)| (plane[len], plane[len - 1]) = (0, value as u64));
        }
        self.lens[group] = len;
    }

    /// The leading bits of the remainders, unless they are short or near the `target`.
    #[inline(always)]
    fn window(&mut self, target: usize) -> Option<[i128; K]> {
        let start = self.lens[0].checked_sub(END_BITS.div_ceil(BITS as usize))?;
        // The top six digits in three pairs.
        let pairs = self
            .group(0)
            .map(|plane| [1, 3, 5].map(|at| ((plane[start + at + 1] as i64) << BITS) + plane[start + at] as i64));
        let top_bits = 64 - pairs.iter().fold(0, |all, [.., top]| all | (top.unsigned_abs() + 2)).leading_zeros();
        let dropped = top_bits + 4 * BITS - WINDOW_BITS;
        let values = pairs.map(|[low, middle, top]| {
            (i128::from(top) << (4 * BITS - dropped))
                + (((i128::from(middle) << (2 * BITS)) + i128::from(low)) >> dropped)
        });
        // A step removes less than half of the window, so it cannot pass the target by much.
        ((start + 1) * BITS as usize + dropped as usize > target).then_some(values)
    }

    /// Applies the matrices that `steps` finds, until it finds none or the remainders come near the `target`.
    pub fn reduce(&mut self, target: usize, mut steps: impl FnMut([i128; K]) -> Option<Mixers<K>>) {
        while let Some(mixers) = self.window(target).and_then(&mut steps) {
            self.apply(&mixers);
        }
    }

    pub fn apply(&mut self, mixers: &Mixers<K>) {
        let done = with_lanes(Pass { planes: self, mixers });
        assert!(done.is_ok(), "the planes are used only with vectors");
    }
}

struct Pass<'a, const K: usize> {
    planes: &'a mut Planes<K>,
    mixers: &'a Mixers<K>,
}

impl<const K: usize> LanesJob for Pass<'_, K> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        for group in 0..self.planes.groups {
            // The high part of an entry reaches one digit up, and the carries two more.
            let len = self.planes.lens[group] + 3;
            mix(lanes, self.planes.group(group), len, &self.mixers[group.min(1)]);
            self.planes.lens[group] = len;
            self.planes.trim(group);
        }
    }
}

/// Makes each of the three parts of a sum natural, so that plain shifts and masks take it apart.
const BIAS: u64 = 1 << 63 | (HALF as u64) << BITS | HALF as u64;

/// A new digit is a sum of K products with each half of an entry, within ±1.5·2⁶², before its carries.
#[inline(always)]
fn mix<L: Lanes, const K: usize>(lanes: L, planes: [&mut [u64]; K], len: usize, matrix: &[[i64; K]; K]) {
    let (zero, mask) = (lanes.splat(0), lanes.splat(MASK));
    let mut entries = [[[zero; 2]; K]; K];
    for row in 0..K {
        for column in 0..K {
            let high = (matrix[row][column] + HALF) >> BITS;
            entries[row][column] =
                [lanes.splat((matrix[row][column] - (high << BITS)) as u64), lanes.splat(high as u64)];
        }
    }
    // What the sum zero leaves: its top part, that with its middle part, and all three.
    let [top_bias, carry_bias, all_bias] = [8, 8 + HALF as u64, 8 + 2 * HALF as u64];
    let (mut below, mut tops, mut carries) = ([zero; K], [lanes.splat(top_bias); K], [lanes.splat(carry_bias); K]);
    for at in (0..len).step_by(L::WIDTH) {
        let mut digits = [[zero; 2]; K];
        for plane in 0..K {
            let own = lanes.load(&planes[plane][at..]);
            (digits[plane], below[plane]) = ([own, lanes.shift_up(below[plane], own)], own);
        }
        for row in 0..K {
            let mut sum = lanes.splat(BIAS);
            for column in 0..K {
                let ([low, high], [own, lower]) = (entries[row][column], digits[column]);
                sum = lanes.add(sum, lanes.add(lanes.mul_signed(low, own), lanes.mul_signed(high, lower)));
            }
            let top = lanes.shift_right(sum, 2 * BITS);
            let carry = lanes.add(lanes.and(lanes.shift_right(sum, BITS), mask), lanes.shift_up(tops[row], top));
            let digit = lanes.add(lanes.and(sum, mask), lanes.shift_up(carries[row], carry));
            lanes.store(&mut planes[row][at..], lanes.sub(digit, lanes.splat(all_bias)));
            (tops[row], carries[row]) = (top, carry);
        }
    }
}
