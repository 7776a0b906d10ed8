//! The pass of Lehmer's algorithm, which applies a matrix of words to long integers, in vectors.
//!
//! The integers are written in signed digits of 30 bits. A digit may be a little out of range, so a carry moves only
//! two places in a pass, and all lanes can work at once. The array of one integer's digits is called a plane.
//!
//! A group is K integers to which a K×K matrix is applied: a pair of integers, or the coordinates of a pair of Gaussian
//! or Eisenstein integers. The first group holds the remainders, and each other a column of their coefficients.

use core::array;

use crate::machine::vector::{Aligned, Lanes, LanesJob, MAX_WIDTH, Tier, tier, with_lanes};

const BITS: u32 = 30;
const MASK: u64 = (1 << BITS) - 1;
const HALF: i64 = 1 << (BITS - 1);
/// A step sees this many leading bits of the remainders. The numbers that they form are off by at most 2.
pub(crate) const WINDOW_BITS: u32 = 126;
/// Below this many bits, or this near to the target, the scalar kernel takes over.
const END_BITS: usize = 200;

/// Whether reducing from `bits` to `target` bits in vectors repays the conversion from limbs and back.
#[inline]
pub(crate) fn is_worthwhile<const K: usize>(bits: usize, target: usize) -> bool {
    let least = if K == 2 { 8000 } else { 2000 };
    // Four lanes are no faster than scalar code on whole words. Unit tests use them anyway, to cover the pass.
    let narrowest = if cfg!(test) { Tier::Avx2 } else { Tier::Avx512 };
    bits >= least && bits >= target + 4 * END_BITS && tier() >= narrowest
}

/// The matrix for the remainders, and the one for the columns of coefficients. Entries are at most 2⁶⁰ in size.
type Matrices<const K: usize> = [[[i64; K]; K]; 2];

/// The digits of up to three groups of K integers.
///
/// Each digit is an `i64` within ±(2³⁰ + 8), and the digits of a group are zero from its length on.
pub(crate) struct Planes<const K: usize> {
    digits: Aligned,
    /// The number of places for the digits of one integer.
    stride: usize,
    lens: [usize; 3],
    groups: usize,
}

impl<const K: usize> Planes<K> {
    /// Makes the remainders and `columns` further groups, all zero, with room for `limbs` limbs in each integer.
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

    /// Returns a function that yields the digits of one integer in base 2⁶⁴, the lowest first.
    ///
    /// Its argument must remove the lowest digit from a running sum and return it. So the caller chooses between signed
    /// and unsigned digits.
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
        // The top six digits are joined into three pairs.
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
    pub fn reduce(&mut self, target: usize, mut steps: impl FnMut([i128; K]) -> Option<Matrices<K>>) {
        while let Some(matrices) = self.window(target).and_then(&mut steps) {
            self.apply(&matrices);
        }
    }

    pub fn apply(&mut self, matrices: &Matrices<K>) {
        let done = with_lanes(Pass { planes: self, matrices });
        assert!(done.is_ok(), "the planes are used only with vectors");
    }
}

struct Pass<'a, const K: usize> {
    planes: &'a mut Planes<K>,
    matrices: &'a Matrices<K>,
}

impl<const K: usize> LanesJob for Pass<'_, K> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        for group in 0..self.planes.groups {
            // The high part of an entry reaches one digit up, and the carries two more.
            let len = self.planes.lens[group] + 3;
            mix(lanes, self.planes.group(group), len, &self.matrices[group.min(1)]);
            self.planes.lens[group] = len;
            self.planes.trim(group);
        }
    }
}

/// A sum has three parts: 30 low bits, 30 middle bits and the top. Adding this makes each part natural, so that plain
/// shifts and masks can separate them.
const BIAS: u64 = 1 << 63 | (HALF as u64) << BITS | HALF as u64;

/// Multiplies the column of K integers in `planes` by `matrix`.
///
/// Each entry is split into two halves of 30 bits. Before its carries, a new digit is a sum of K products with low
/// halves and K with high halves, and lies within ±1.5·2⁶².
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
    // These are the shares of `BIAS` in the top part, in the top and middle parts together, and in all three.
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
