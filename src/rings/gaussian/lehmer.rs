//! Lehmer's gcd in Z\[i\] and Z\[ω\].
//!
//! Euclid's algorithm runs on the leading bits of both points and records its steps in a matrix of words. One exact
//! pass then applies that matrix to the whole remainders and to their coefficients.

use alloc::vec::Vec;
use core::{array, iter};

use num_traits::{One, Zero};

use super::{Point, window};
use crate::gcd::matrix::Transition;
use crate::gcd::vector_pass::{self, Planes};
use crate::rings::integer::Integer;

/// The number of leading bits from which one matrix is found.
const WINDOW_BITS: u32 = 118;
/// The number of bits by which one matrix shortens the remainders.
const STEP_BITS: u32 = 56;
/// The most bits in a coordinate of a matrix entry. The products that make one digit then sum within an `i128`, and
/// within a lane.
const ENTRY_BITS: u32 = 59;

/// Two points in base 2⁶⁴ with signed digits, least significant first, without leading zeros.
///
/// Signed digits let one loop of signed products serve every combination of signs.
struct PairInDigits<const OMEGA: bool>(Vec<[Point<i64, OMEGA>; 2]>);

/// Returns the lowest signed digit of `sum`, and leaves the carry in its place.
#[inline(always)]
fn take_digit(sum: &mut i128) -> i64 {
    let digit = *sum as i64;
    *sum = (((*sum >> 64) as i64) - (digit >> 63)).into();
    digit
}

impl<const OMEGA: bool> PairInDigits<OMEGA> {
    fn new(points: [&Point<Integer, OMEGA>; 2], capacity: usize) -> Self {
        let mut digits = Vec::with_capacity(capacity);
        digits.resize(points[0].bits().max(points[1].bits()) / 64 + 2, [Point::zero(); 2]);
        for (side, point) in points.into_iter().enumerate() {
            write_digits(&point.x, digits.iter_mut().map(|digit| &mut digit[side].x));
            write_digits(&point.y, digits.iter_mut().map(|digit| &mut digit[side].y));
        }
        let mut pair = Self(digits);
        pair.trim();
        pair
    }

    fn point(&self, side: usize) -> Point<Integer, OMEGA> {
        let digits = || self.0.iter().map(move |digit| digit[side]);
        Point { x: read_digits(digits().map(|digit| digit.x)), y: read_digits(digits().map(|digit| digit.y)) }
    }

    fn trim(&mut self) {
        while self.0.pop_if(|top| *top == [Point::zero(); 2]).is_some() {}
    }

    /// An upper bound on the bits of point number `side`. It is 0 exactly if that point is zero.
    fn bits(&self, side: usize) -> usize {
        let top = self.0.iter().rposition(|digit| !digit[side].is_zero());
        top.map_or(0, |top| 64 * top + self.0[top][side].map(i128::from).bits() as usize)
    }

    /// Both points shifted right by one amount, to at most `WINDOW_BITS` bits and a rounding error.
    fn window(&self) -> [Point<i128, OMEGA>; 2] {
        let digit = |from_top: usize, side: usize| {
            self.0.len().checked_sub(from_top).map_or(Point::zero(), |index| self.0[index][side].map(i128::from))
        };
        let top_bits = digit(1, 0).bits().max(digit(1, 1).bits());
        // The shift applies to the number that the top three digits form. A shorter pair is padded with zero digits
        // below, and if it fits the window, only that padding is shifted out.
        let shift = (top_bits + 128 - WINDOW_BITS).max(64 * 3u32.saturating_sub(self.0.len().min(3) as u32));
        array::from_fn(|side| {
            let lower = shift.min(127);
            digit(1, side).map(|c| c << (128 - shift))
                + digit(2, side).map(|c| (c << 64) >> lower)
                + digit(3, side).map(|c| c >> lower)
        })
    }

    /// Multiplies the pair by `matrix` in one pass over the digits.
    fn transform(&mut self, matrix: &Transition<Point<i64, OMEGA>>) {
        let mut sums = [Point::<i128, OMEGA>::zero(); 2];
        for digits in &mut self.0 {
            let [a, b] = *digits;
            for side in 0..2 {
                let sum = &mut sums[side];
                *sum = *sum + matrix[side][0].widening_mul(a) + matrix[side][1].widening_mul(b);
                digits[side] = Point { x: take_digit(&mut sum.x), y: take_digit(&mut sum.y) };
            }
        }
        self.0.push(sums.map(|carry| carry.map(|coordinate| coordinate as i64)));
        self.trim();
    }
}

fn write_digits<'a>(value: &Integer, digits: impl Iterator<Item = &'a mut i64>) {
    let (limbs, mut sum) = (value.limbs(), 0);
    for (index, digit) in digits.enumerate() {
        let limb = i128::from(limbs.get(index).copied().unwrap_or(0));
        sum += if value.is_negative() { -limb } else { limb };
        *digit = take_digit(&mut sum);
    }
}

fn read_digits(digits: impl DoubleEndedIterator<Item = i64> + Clone) -> Integer {
    let negative = digits.clone().rfind(|&digit| digit != 0).is_some_and(|top| top < 0);
    let mut sum = 0i128;
    let limbs = digits.map(|digit| {
        sum = (sum >> 64) + if negative { -i128::from(digit) } else { digit.into() };
        sum as u64
    });
    Integer::from_sign_and_limbs(negative, &limbs.collect::<Vec<u64>>())
}

/// The two current remainders, and the first `COLUMNS` of their coefficients s and t.
pub(super) struct Lehmer<const OMEGA: bool, const COLUMNS: usize> {
    remainders: PairInDigits<OMEGA>,
    columns: [PairInDigits<OMEGA>; COLUMNS],
}

impl<const OMEGA: bool, const COLUMNS: usize> Lehmer<OMEGA, COLUMNS> {
    /// Steps until one remainder has at most `target` bits.
    pub fn reduce([a, b]: &[Point<Integer, OMEGA>; 2], target: usize) -> Self {
        // Room for the few bits by which a coefficient can outgrow the operands, and for a carry.
        let capacity = a.bits().max(b.bits()) / 64 + 3;
        let (zero, one) = (&Point::zero(), &Point::one());
        let mut state = Self {
            remainders: PairInDigits::new([a, b], capacity),
            columns: array::from_fn(|column| {
                PairInDigits::new(if column == 0 { [one, zero] } else { [zero, one] }, capacity)
            }),
        };
        while (0..2).all(|side| state.remainders.bits(side) > target) {
            let Some(matrix) = leading_steps(state.remainders.window()) else {
                state.divide();
                continue;
            };
            state.pairs().for_each(|pair| pair.transform(&matrix));
            if vector_pass::is_worthwhile::<4>(64 * state.remainders.0.len(), target) {
                state.step_in_vectors(capacity, target);
            }
        }
        state
    }

    pub fn remainder(&self, side: usize) -> Point<Integer, OMEGA> {
        self.remainders.point(side)
    }

    pub fn coefficients(&self, side: usize) -> [Point<Integer, OMEGA>; COLUMNS] {
        self.columns.each_ref().map(|column| column.point(side))
    }

    fn pairs(&mut self) -> impl Iterator<Item = &mut PairInDigits<OMEGA>> {
        self.columns.iter_mut().chain([&mut self.remainders])
    }

    /// Takes steps with vector instructions, until a quotient is long, or the remainders are short or near the
    /// `target`.
    fn step_in_vectors(&mut self, capacity: usize, target: usize) {
        let mut planes = Planes::<4>::new(COLUMNS, capacity);
        for (group, pair) in iter::once(&self.remainders).chain(&self.columns).enumerate() {
            let plane = |at: usize| pair.0.iter().map(move |digit| [digit[at / 2].x, digit[at / 2].y][at % 2].into());
            planes.set(group, [0, 1, 2, 3].map(plane));
        }
        planes.reduce(target, |values| {
            let [x, y, z, w] = values.map(|value| value >> (vector_pass::WINDOW_BITS - WINDOW_BITS));
            let matrix = leading_steps::<OMEGA>([Point { x, y }, Point { x: z, y: w }])?;
            // A product with an entry is a 2×2 matrix on the coordinates.
            let block =
                |entry: Point<i64, OMEGA>| [[entry.x, -entry.y], [entry.y, entry.x - if OMEGA { entry.y } else { 0 }]];
            Some([array::from_fn(|row| array::from_fn(|at| block(matrix[row / 2][at / 2])[row % 2][at % 2])); 2])
        });
        for (group, pair) in iter::once(&mut self.remainders).chain(&mut self.columns).enumerate() {
            let mut readers = [0, 1, 2, 3].map(|plane| planes.reader(group, plane));
            pair.0.clear();
            pair.0.resize_with(capacity, || {
                let [x, y, z, w] = readers.each_mut().map(|take| take(take_digit));
                [Point { x, y }, Point { x: z, y: w }]
            });
            pair.trim();
        }
    }

    /// One full division of the larger remainder by the smaller.
    #[cold]
    fn divide(&mut self) {
        let remainders = [self.remainder(0), self.remainder(1)];
        // Only leading bits are read, so that a step stays linear. Of two nearly equal norms either may go first.
        let [a, b] = self.remainders.window().map(|point| point.map(|coordinate| coordinate as f64).squared_length());
        let large = usize::from(a < b);
        let quotient = remainders[large].rough_quotient(&remainders[1 - large]);
        for pair in self.pairs() {
            let kept = pair.point(1 - large);
            let next = pair.point(large) - quotient.clone().times(&kept);
            *pair = PairInDigits::new([&kept, &next], pair.0.capacity());
        }
    }
}

/// The matrix of the steps that remove the next `STEP_BITS` bits. Returns `None` if the next quotient alone is longer,
/// or if an entry would exceed `ENTRY_BITS`.
fn leading_steps<const OMEGA: bool>(pair: [Point<i128, OMEGA>; 2]) -> Option<Transition<Point<i64, OMEGA>>> {
    let [a_bits, b_bits] = pair.map(Point::<i128, OMEGA>::bits);
    let floor = a_bits.max(b_bits).saturating_sub(STEP_BITS);
    if a_bits.min(b_bits) <= floor {
        return None;
    }
    let matrix = window::reduce::<OMEGA, true>(pair, floor).matrix;
    let fits = matrix.as_flattened().iter().all(|entry| entry.bits() <= ENTRY_BITS);
    fits.then(|| matrix.map(|row| row.map(|entry| entry.map(|coordinate| coordinate as i64))))
}
