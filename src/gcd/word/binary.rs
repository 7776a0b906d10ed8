//! The gcd of two words by a branch-free binary loop.
//!
//! The loop never halves a coefficient. It counts the halvings it owes, and pays them at the end
//! with two Montgomery reductions (Kaliski's "almost inverse").

use core::hint::select_unpredictable as select;

use crate::domain::Bezout;
use crate::machine::montgomery;
use crate::machine::word::wrapping_inverse;

/// A division costs about as much as the loop spends on this many bits.
const DIVISION_BITS: u32 = 10;

/// Whether the first or the second quotient is so long that dividing is faster. So it is with a zero.
#[inline(always)]
fn is_lopsided(a: u64, b: u64) -> bool {
    a.min(b).min(a.abs_diff(b)) <= a.max(b) >> DIVISION_BITS
}

#[inline]
pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while is_lopsided(a, b) {
        if a == 0 || b == 0 {
            return a | b;
        }
        (a, b) = (a.min(b), a.max(b) % a.min(b));
    }
    let (mut u, mut v) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while u != v {
        (u, v) = (u.min(v), u.abs_diff(v) >> u.wrapping_sub(v).trailing_zeros());
    }
    u << (a | b).trailing_zeros()
}

/// `coefficient·value ≡ gcd` modulo an odd number, and `coefficient < period = odd / gcd`.
struct Solution {
    gcd: u64,
    coefficient: u64,
    period: u64,
}

/// Solves for a nonzero `value`. `odd_inverse` is the inverse of `odd` modulo 2⁶⁴.
#[inline(always)]
fn solve(value: u64, odd: u64, odd_inverse: u64) -> Solution {
    // Invariants: u·v_factor + v·u_factor = odd, so nothing overflows; and modulo `odd`,
    // value·v_factor ≡ ±v·2^owed and value·u_factor ≡ ∓u·2^owed, with the lower signs after an odd number of swaps.
    let mut owed = value.trailing_zeros();
    let (mut u, mut v) = (odd, value >> owed);
    let (mut u_factor, mut v_factor) = (0u64, 1u64);
    let mut swaps = 0u32;
    while u != v {
        let (difference, swap) = v.overflowing_sub(u);
        let twos = difference.trailing_zeros();
        (u, v) = (select(swap, v, u), select(swap, u.wrapping_sub(v), difference) >> twos);
        (u_factor, v_factor) = (select(swap, v_factor, u_factor) << twos, u_factor + v_factor);
        swaps += u32::from(swap);
        owed += twos;
    }
    let (gcd, period) = (u, u_factor + v_factor);
    let period_inverse = odd_inverse.wrapping_mul(gcd);
    let factor = select(swaps % 2 == 1, u_factor, v_factor);
    // Dividing x·2^(64 − k) by 2⁶⁴ halves x k times. Each halving took a bit off u or v, so owed < 128.
    let halve = |x: u64, times: u32| montgomery::reduce(u128::from(x) << (64 - times), period, period_inverse);
    let coefficient = if period == 1 { 0 } else { halve(halve(factor, owed / 2), owed - owed / 2) };
    Solution { gcd, coefficient, period }
}

/// The gcd with the pair of the forward loop: |s| ≤ b/2g and |t| ≤ a/2g, save for 0 and 1.
#[inline]
pub(crate) fn extended_gcd(a: u64, b: u64) -> Bezout<u64, i64> {
    if is_lopsided(a, b) { after_division(a, b) } else { by_halving(a, b) }
}

/// One step of the forward loop, and then the rest.
fn after_division(a: u64, b: u64) -> Bezout<u64, i64> {
    if a == 0 || b == 0 {
        return Bezout { gcd: a | b, s: (a != 0).into(), t: (b != 0).into() };
    }
    let (large, small) = (a.max(b), a.min(b));
    let Bezout { gcd, s, t } = extended_gcd(large % small, small);
    // The result fits, so arithmetic modulo 2⁶⁴ finds it.
    let t = t.wrapping_sub(s.wrapping_mul((large / small) as i64));
    let (s, t) = select(a >= b, (s, t), (t, s));
    Bezout { gcd, s, t }
}

#[inline(always)]
fn by_halving(a: u64, b: u64) -> Bezout<u64, i64> {
    let twos = (a | b).trailing_zeros();
    let (a, b) = (a >> twos, b >> twos);
    let b_is_odd = b % 2 == 1;
    let (value, odd) = select(b_is_odd, (a, b), (b, a));
    let odd_inverse = wrapping_inverse(odd);
    let Solution { gcd, coefficient, period } = solve(value, odd, odd_inverse);
    let centred = coefficient.wrapping_sub(select(coefficient > period / 2, period, 0));
    // The division by `odd` is exact and its result fits, so it can be done modulo 2⁶⁴.
    let other = gcd.wrapping_sub(centred.wrapping_mul(value)).wrapping_mul(odd_inverse);
    let (s, t) = select(b_is_odd, (centred, other), (other, centred));
    Bezout { gcd: gcd << twos, s: s as i64, t: t as i64 }
}

/// The inverse of `value` below a nonzero `modulus`.
#[inline]
pub(crate) fn inverse(value: u64, modulus: u64) -> Option<u64> {
    if modulus % 2 == 1 && !is_lopsided(value, modulus) {
        let solution = solve(value, modulus, wrapping_inverse(modulus));
        return (solution.gcd == 1).then_some(solution.coefficient);
    }
    let Bezout { gcd, s, .. } = extended_gcd(value, modulus);
    (gcd == 1).then_some(select(s < 0, modulus, 0).wrapping_add_signed(s))
}
