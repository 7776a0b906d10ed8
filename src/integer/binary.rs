//! The binary gcd on a few limbs: 61 halvings from two words of each operand, then one pass over the limbs.
//!
//! It is the word kernel of `gcd::word::binary` with the same invariants. Its steps are more than
//! Lehmer's, but none waits for a division.

use core::hint::select_unpredictable as select;

use super::Integer;
use super::pair::{Pair, with_buffer};
use crate::gcd::word::lehmer::Steps;
use crate::word::limbs::{add_into, add_multiple, leading_double, shift_down, subtract_from, trimmed};
use crate::word::{high, wrapping_inverse};

/// A row of the matrix sums to at most 2 to this power.
/// That also leaves three good bits in the lowest words, for the Jacobi symbol.
const HALVINGS: u32 = 61;
/// Each step adds at most one to the error of a leading word, so a larger difference is certain.
const MARGIN: u64 = 2 * HALVINGS as u64 + 2;

/// Steps on two odd numbers, given their leading and their lowest words. Returns the halvings too.
///
/// Bit 1 of `flips` changes whenever the Jacobi symbol of the second number over the first does.
#[inline(always)]
fn steps(leading: [u64; 2], lowest: [u64; 2], margin: u64, flips: &mut u64) -> (Steps, u32) {
    let ([mut u, mut v], [mut u_low, mut v_low]) = (leading, lowest);
    let ([mut u_row, mut v_row], mut left, mut swaps) = ([[1u64, 0], [0, 1]], HALVINGS, 0u32);
    loop {
        let ((difference, swap), low) = (v.overflowing_sub(u), v_low.wrapping_sub(u_low));
        let (distance, twos) = (select(swap, u.wrapping_sub(v), difference), (low | 1 << 63).trailing_zeros());
        if distance <= margin || twos > left {
            *flips ^= select(swaps % 2 == 1, u_low & v_low, 0);
            return (select(swaps % 2 == 1, [v_row, u_row], [u_row, v_row]), HALVINGS - left);
        }
        (u, v) = (select(swap, v, u), distance >> twos);
        *flips ^= select(swap, u_low & v_low, 0);
        (u_low, v_low) = (select(swap, v_low, u_low), select(swap, u_low.wrapping_sub(v_low), low) >> twos);
        *flips ^= halving_flips(u_low, twos);
        let kept = [select(swap, v_row[0], u_row[0]) << twos, select(swap, v_row[1], u_row[1]) << twos];
        (u_row, v_row) = (kept, [u_row[0] + v_row[0], u_row[1] + v_row[1]]);
        (left, swaps) = (left - twos, swaps + u32::from(swap));
    }
}

/// Reduces two odd numbers until both are their gcd, and returns the halvings.
///
/// It gives up where the leading or the lowest words cannot tell a step, which structure alone causes.
#[inline(always)]
fn reduce(pair: &mut Pair<'_>, flips: &mut u64, mut record: impl FnMut(&Steps)) -> Option<usize> {
    let mut owed = 0;
    loop {
        let (u, v) = (pair.get(0), pair.get(1));
        let (lowest, shift) = ([u[0], v[0]], (u[u.len() - 1] | v[v.len() - 1]).leading_zeros());
        let (matrix, halvings) = if pair.len == 1 {
            steps(lowest, lowest, 0, flips)
        } else {
            steps([high(leading_double(u, shift)), high(leading_double(v, shift))], lowest, MARGIN, flips)
        };
        if halvings == 0 {
            return (u == v).then_some(owed);
        }
        pair.subtract_multiples_and_halve(&matrix, halvings);
        record(&matrix);
        owed += halvings as usize;
    }
}

/// The magnitudes without their common twos, the odd one first and the other without its own twos.
struct Operands {
    b_is_odd: bool,
    common_twos: usize,
    own_twos: usize,
}

impl Operands {
    fn new(a: &Integer, b: &Integer) -> Option<Self> {
        let (a_twos, b_twos) = (a.trailing_zeros()?, b.trailing_zeros()?);
        Some(Self { b_is_odd: b_twos <= a_twos, common_twos: a_twos.min(b_twos), own_twos: a_twos.abs_diff(b_twos) })
    }

    #[inline(always)]
    fn pair<'a>(&self, buffer: &'a mut [u64], a: &[u64], b: &[u64], shifts: [usize; 2]) -> Pair<'a> {
        let mut pair = Pair::new(buffer, if self.b_is_odd { [b, a] } else { [a, b] });
        for (limbs, shift) in pair.limbs.iter_mut().zip(shifts) {
            shift_down(&mut limbs[..pair.len], self.common_twos + shift);
        }
        pair.trim();
        pair
    }
}

pub(super) fn gcd(a: &Integer, b: &Integer) -> Option<Integer> {
    let (operands, a, b) = (Operands::new(a, b)?, a.limbs(), b.limbs());
    with_buffer(2 * a.len().max(b.len()), |buffer| {
        let mut pair = operands.pair(buffer, &a, &b, [0, operands.own_twos]);
        reduce(&mut pair, &mut 0, |_| {}).map(|_| pair.integer(0) << operands.common_twos)
    })
}

/// Bit 1 says whether the Jacobi symbol of 2^`twos` over `odd` is −1.
#[inline(always)]
pub(super) fn halving_flips(odd: u64, twos: u32) -> u64 {
    (odd ^ odd >> 1) & u64::from(twos) << 1
}

/// Takes the Jacobi symbol of two odd numbers as far as it can, and returns those that are left.
pub(super) fn jacobi(a: &Integer, n: &Integer, flips: &mut u64) -> [Integer; 2] {
    let (a, n) = (a.limbs(), n.limbs());
    with_buffer(2 * a.len().max(n.len()), |buffer| {
        let mut pair = Pair::new(buffer, [&n, &a]);
        reduce(&mut pair, flips, |_| {});
        [pair.integer(1), pair.integer(0)]
    })
}

/// The gcd with the first `COLUMNS` coefficients of the forward loop.
pub(super) fn extended_gcd<const COLUMNS: usize>(a: &Integer, b: &Integer) -> Option<(Integer, [Integer; COLUMNS])> {
    let (operands, signs, a, b) = (Operands::new(a, b)?, [a.is_negative(), b.is_negative()], a.limbs(), b.limbs());
    let size = a.len().max(b.len()) + 1;
    with_buffer(10 * size, |buffer| {
        let (given, buffer) = buffer.split_at_mut(2 * size);
        let (remainders, buffer) = buffer.split_at_mut(2 * size);
        let (factors, scratch) = buffer.split_at_mut(2 * size);
        let mut pair = operands.pair(remainders, &a, &b, [0, operands.own_twos]);
        let mut factors = Pair::new(factors, [&[], &[1]]);
        let owed = operands.own_twos + reduce(&mut pair, &mut 0, |matrix| factors.add_multiples(matrix))?;

        // value·factor ≡ gcd·2^owed modulo the odd operand, and the period is that over the gcd.
        let [period, factor] = factors.limbs;
        add_into(period, factor);
        let is_negative = halve_and_centre(factor, trimmed(period), owed, scratch);
        let (gcd, other, is_first) = (pair.get(0), &mut scratch[..size], operands.b_is_odd);
        let is_other_negative = !is_negative && !trimmed(factor).is_empty();
        if COLUMNS == 2 || !is_first {
            let given = operands.pair(given, &a, &b, [0; 2]);
            other_coefficient(other, gcd, (factor, is_other_negative), given.get(1), trimmed(given.get(0)));
        }
        let coefficient = |column: usize| {
            let (is_negative, limbs) =
                if is_first == (column == 0) { (is_negative, &*factor) } else { (is_other_negative, &*other) };
            Integer::from_limbs(is_negative ^ signs[column], limbs)
        };
        Some((Integer::from_limbs(false, gcd) << operands.common_twos, core::array::from_fn(coefficient)))
    })
}

/// Divides `value` by 2^`owed` modulo an odd `period` that is no smaller, to within ±period/2. Returns the sign.
#[inline(always)]
fn halve_and_centre(value: &mut [u64], period: &[u64], owed: usize, scratch: &mut [u64]) -> bool {
    let (len, negated_inverse) = (period.len(), wrapping_inverse(period[0]).wrapping_neg());
    let scratch = &mut scratch[..owed / 64 + len + 1];
    scratch[..len].copy_from_slice(&value[..len]);
    for index in 0..=owed / 64 {
        let mask = if index < owed / 64 { u64::MAX } else { (1 << (owed % 64)) - 1 };
        let multiple = scratch[index].wrapping_mul(negated_inverse) & mask;
        scratch[index + len] = add_multiple(&mut scratch[index..index + len], period, multiple);
    }
    shift_down(&mut scratch[owed / 64..], owed % 64);
    let positive = &scratch[owed / 64..][..len];
    value[..len].copy_from_slice(period);
    subtract_from(&mut value[..len], positive);
    let is_negative = value[..len].iter().rev().lt(positive.iter().rev());
    if !is_negative {
        value[..len].copy_from_slice(positive);
    }
    is_negative
}

/// |gcd − coefficient·value| / odd. The division is exact and its result fits, so it runs from the lowest limb up.
#[inline(always)]
fn other_coefficient(
    result: &mut [u64],
    gcd: &[u64],
    (magnitude, is_positive): (&[u64], bool),
    value: &[u64],
    odd: &[u64],
) {
    result.fill(0);
    let result = &mut result[..value.len()];
    for (index, &limb) in trimmed(magnitude).iter().enumerate() {
        add_multiple(&mut result[index..], value, limb);
    }
    if is_positive {
        subtract_from(result, gcd)
    } else {
        add_into(result, gcd)
    };
    // Working on the negative, each limb of the quotient is added to it, and then takes the place that it cleared.
    result.iter_mut().for_each(|limb| *limb = !*limb);
    add_into(result, &[1]);
    let negated_inverse = wrapping_inverse(odd[0]).wrapping_neg();
    for index in 0..result.len() {
        let limb = result[index].wrapping_mul(negated_inverse);
        let carry = add_multiple(&mut result[index..], odd, limb);
        if let Some(above @ [_, ..]) = result.get_mut(index + odd.len()..) {
            add_into(above, &[carry]);
        }
        result[index] = limb;
    }
}
