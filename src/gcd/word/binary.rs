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
pub(crate) fn is_lopsided(a: u64, b: u64) -> bool {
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
    GcdChain::new(a, b).finish()
}

/// The state of the binary loop, so that a caller can run several in turn.
pub(crate) struct GcdChain {
    /// Two odd numbers, whose gcd is the odd part of the one that is sought.
    u: u64,
    v: u64,
    common_twos: u32,
}

impl GcdChain {
    /// Neither operand may be zero.
    #[inline(always)]
    pub fn new(a: u64, b: u64) -> Self {
        Self { u: a >> a.trailing_zeros(), v: b >> b.trailing_zeros(), common_twos: (a | b).trailing_zeros() }
    }

    #[inline(always)]
    pub fn is_done(&self) -> bool {
        self.u == self.v
    }

    #[inline(always)]
    pub fn step(&mut self) {
        let Self { u, v, .. } = *self;
        (self.u, self.v) = (u.min(v), u.abs_diff(v) >> u.wrapping_sub(v).trailing_zeros());
    }

    /// Takes the remaining steps, and returns the gcd.
    #[inline(always)]
    pub fn finish(mut self) -> u64 {
        while !self.is_done() {
            self.step();
        }
        self.u << self.common_twos
    }
}

/// `coefficient·value ≡ gcd` modulo an odd number, and `coefficient < period = odd / gcd`.
struct Solution {
    gcd: u64,
    coefficient: u64,
    period: u64,
}

/// The state of the binary loop that finds a [`Solution`].
///
/// Invariants: u·v_factor + v·u_factor = odd, so nothing overflows; and modulo `odd`, value·v_factor ≡ ±v·2^owed and
/// value·u_factor ≡ ∓u·2^owed, with the lower signs after an odd number of swaps.
struct Solver {
    u: u64,
    v: u64,
    u_factor: u64,
    v_factor: u64,
    swaps: u32,
    owed: u32,
}

impl Solver {
    /// `value` may not be zero.
    #[inline(always)]
    fn new(value: u64, odd: u64) -> Self {
        let owed = value.trailing_zeros();
        Self { u: odd, v: value >> owed, u_factor: 0, v_factor: 1, swaps: 0, owed }
    }

    #[inline(always)]
    fn step(&mut self) {
        let Self { u, v, u_factor, v_factor, .. } = *self;
        let (difference, swap) = v.overflowing_sub(u);
        let twos = difference.trailing_zeros();
        (self.u, self.v) = (select(swap, v, u), select(swap, u.wrapping_sub(v), difference) >> twos);
        (self.u_factor, self.v_factor) = (select(swap, v_factor, u_factor) << twos, u_factor + v_factor);
        self.swaps += u32::from(swap);
        self.owed += twos;
    }

    /// Takes the remaining steps. `odd_inverse` is the inverse of `odd` modulo 2⁶⁴.
    #[inline(always)]
    fn finish(mut self, odd_inverse: u64) -> Solution {
        while self.u != self.v {
            self.step();
        }
        let Self { u: gcd, u_factor, v_factor, swaps, owed, .. } = self;
        let period = u_factor + v_factor;
        let period_inverse = odd_inverse.wrapping_mul(gcd);
        let factor = select(swaps % 2 == 1, u_factor, v_factor);
        // Dividing x·2^(64 − k) by 2⁶⁴ halves x k times. Each halving took a bit off u or v, so owed < 128.
        let halve = |x: u64, times: u32| montgomery::reduce(u128::from(x) << (64 - times), period, period_inverse);
        let coefficient = if period == 1 { 0 } else { halve(halve(factor, owed / 2), owed - owed / 2) };
        Solution { gcd, coefficient, period }
    }
}

/// The gcd with the pair of the forward loop: |s| ≤ b/2g and |t| ≤ a/2g, save for 0 and 1.
#[inline]
pub(crate) fn extended_gcd(a: u64, b: u64) -> Bezout<u64, i64> {
    if is_lopsided(a, b) { after_division(a, b) } else { ExtendedChain::new(a, b).finish() }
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

/// The state of the extended binary loop, so that a caller can run several in turn.
pub(crate) struct ExtendedChain {
    solver: Solver,
    common_twos: u32,
    /// The operands without their common twos: one that is odd, and the other.
    odd: u64,
    value: u64,
    b_is_odd: bool,
}

impl ExtendedChain {
    /// The operands may not be [lopsided](is_lopsided).
    #[inline(always)]
    pub fn new(a: u64, b: u64) -> Self {
        let common_twos = (a | b).trailing_zeros();
        let (a, b) = (a >> common_twos, b >> common_twos);
        let b_is_odd = b % 2 == 1;
        let (value, odd) = select(b_is_odd, (a, b), (b, a));
        Self { solver: Solver::new(value, odd), common_twos, odd, value, b_is_odd }
    }

    #[inline(always)]
    pub fn is_done(&self) -> bool {
        self.solver.u == self.solver.v
    }

    #[inline(always)]
    pub fn step(&mut self) {
        self.solver.step();
    }

    /// Takes the remaining steps, and returns the gcd with the pair of the forward loop.
    #[inline(always)]
    pub fn finish(self) -> Bezout<u64, i64> {
        let odd_inverse = wrapping_inverse(self.odd);
        let Solution { gcd, coefficient, period } = self.solver.finish(odd_inverse);
        let centred = coefficient.wrapping_sub(select(coefficient > period / 2, period, 0));
        // The division by `odd` is exact and its result fits, so it can be done modulo 2⁶⁴.
        let other = gcd.wrapping_sub(centred.wrapping_mul(self.value)).wrapping_mul(odd_inverse);
        let (s, t) = select(self.b_is_odd, (centred, other), (other, centred));
        Bezout { gcd: gcd << self.common_twos, s: s as i64, t: t as i64 }
    }
}

/// The inverse of `value` below a nonzero `modulus`.
#[inline]
pub(crate) fn inverse(value: u64, modulus: u64) -> Option<u64> {
    if modulus % 2 == 1 && !is_lopsided(value, modulus) {
        let solution = Solver::new(value, modulus).finish(wrapping_inverse(modulus));
        return (solution.gcd == 1).then_some(solution.coefficient);
    }
    let Bezout { gcd, s, .. } = extended_gcd(value, modulus);
    (gcd == 1).then_some(select(s < 0, modulus, 0).wrapping_add_signed(s))
}
