//! The Jacobi symbol of long integers, by the binary gcd with its steps batched as in Lehmer's algorithm.
//!
//! A step subtracts the smaller of two odd numbers from the larger, and halves the difference until it is odd. The
//! leading words tell which is smaller, and the lowest words tell how often to halve and how the symbol changes. So up
//! to 61 halvings are found from four words, and applied to all limbs in one pass.

use core::hint::select_unpredictable as select;

use super::Integer;
use crate::gcd::lehmer::Remainders;
use crate::gcd::word::lehmer::Steps;
use crate::machine::word::limbs::with_buffer;
use crate::machine::word::{high, limbs::leading_double};

/// A batch has at most this many halvings, so a row of its matrix sums to at most 2 to this power. That also leaves
/// three correct bits in the lowest words, which the Jacobi symbol needs.
const HALVINGS: u32 = 61;
/// Each step adds at most one to the error of a leading word, so a difference above this has the right sign.
const MARGIN: u64 = 2 * HALVINGS as u64 + 2;

/// Finds a batch of steps on two odd numbers from their leading and their lowest words. Returns its matrix and the
/// number of halvings.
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

/// Bit 1 says whether the Jacobi symbol of 2^`twos` over `odd` is −1.
#[inline(always)]
pub(super) fn halving_flips(odd: u64, twos: u32) -> u64 {
    (odd ^ odd >> 1) & u64::from(twos) << 1
}

/// Reduces the symbol (a/n) of two odd numbers to that of the smaller pair that it returns, and records each change of
/// sign in bit 1 of `flips`.
///
/// It runs until the numbers are equal. It stops earlier if their leading or their lowest words are too alike to decide
/// a step, which hardly happens on random operands.
pub(super) fn reduce(a: &Integer, n: &Integer, flips: &mut u64) -> [Integer; 2] {
    let (a, n) = (a.limbs(), n.limbs());
    with_buffer(2 * a.len().max(n.len()), |buffer| {
        let mut pair = Remainders::new(buffer, [n, a]);
        loop {
            let (u, v) = (pair.get(0), pair.get(1));
            let (lowest, shift) = ([u[0], v[0]], (u[u.len() - 1] | v[v.len() - 1]).leading_zeros());
            let (matrix, halvings) = if pair.len == 1 {
                steps(lowest, lowest, 0, flips)
            } else {
                steps([high(leading_double(u, shift)), high(leading_double(v, shift))], lowest, MARGIN, flips)
            };
            if halvings == 0 {
                return [Integer::from_limbs(v), Integer::from_limbs(u)];
            }
            pair.subtract_multiples_and_halve(&matrix, halvings);
        }
    })
}
