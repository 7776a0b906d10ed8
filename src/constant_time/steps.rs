//! Bernstein and Yang's division steps, sixty at a time, from the low words of f and g.
//!
//! For an odd f, one step takes (δ, f, g) to
//!
//! - (1 − δ, g, (g − f)/2) if g is odd and δ > 0,
//! - (1 + δ, f, (g + f)/2) if g is odd and δ < 0,
//! - (1 + δ, f, g/2) if g is even.
//!
//! It keeps f odd, keeps the gcd, and does not increase max(|f|, |g|). The low k bits of f and g decide the next k steps.

use super::mask::Mask;

/// The steps of one round, and the bits of a digit.
pub(super) const ROUND: u32 = 3 * BATCH;

/// The steps that run on packed words. Three fields of `BATCH + 1` bits must fit in 63.
const BATCH: u32 = 20;

/// After k steps, 2ᵏ·(f, g) is this matrix times the (f, g) before them.
///
/// A step doubles a row or adds two, so the magnitudes in a row add up to at most 2ᵏ. No entry is −2ᵏ.
pub(super) type Transition = [[i64; 2]; 2];

/// δ, held as the integer −(δ + ½), which is negative exactly if δ is positive. |δ| is at most the number of steps + ½.
#[derive(Clone, Copy)]
pub(super) struct Delta(i64);

impl Delta {
    pub const ONE_HALF: Self = Self(-1);
}

/// How many rounds bring g to zero, from δ = ½ and any odd f and any g with 0 ≤ f, g ≤ 2^`bits`.
///
/// The number of steps is the bound that is proven in the repository sipa/safegcd-bounds (`genproofhd.md`), in its form
/// that does not assume g ≤ f. Further steps keep g = 0 and f as they are.
pub(super) const fn rounds(bits: u64) -> u64 {
    let steps = (45907 * bits + 30179) / 19929;
    steps.div_ceil(ROUND as u64)
}

/// Takes `ROUND` steps. `f` and `g` need to be right only in their low `ROUND` bits, and the low bit of `f` is taken to be 1.
#[inline]
pub(super) fn round(delta: &mut Delta, mut f: i64, mut g: i64) -> Transition {
    let mut total = [[1, 0], [0, 1]];
    for _ in 0..ROUND / BATCH {
        let [f_row, g_row] = batch(delta, f, g);
        // Each batch uses up `BATCH` of the bits that are right.
        (f, g) = (combine(f_row, f, g) >> BATCH, combine(g_row, f, g) >> BATCH);
        let [[u, v], [q, r]] = total;
        total = [[combine(f_row, u, q), combine(f_row, v, r)], [combine(g_row, u, q), combine(g_row, v, r)]];
    }
    total
}

/// A row times a column, modulo 2⁶⁴.
#[inline(always)]
pub(super) fn combine([u, v]: [i64; 2], first: i64, second: i64) -> i64 {
    u.wrapping_mul(first).wrapping_add(v.wrapping_mul(second))
}

/// The width of a field in a packed word.
const FIELD: u32 = BATCH + 1;
const SCALE: i64 = 1 << BATCH;

/// Takes `BATCH` steps on the low `BATCH` bits of `f` and `g`.
///
/// A step does the same to a number and to its row of the transition, so both are packed into one word, as
/// number + u·2^`FIELD` + v·2^(2·`FIELD`). The rows start at `SCALE` times the identity, so all halvings are exact.
/// No entry exceeds `SCALE`, so a word stays within ±(2⁶² + 2⁴²).
#[inline(always)]
fn batch(delta: &mut Delta, f: i64, g: i64) -> Transition {
    // The packed f is odd, so it is held as its half, rounded down. The half of −f is the complement of that.
    let mut half_f = ((f & (SCALE - 1)) | SCALE << FIELD) >> 1;
    let mut g = (g & (SCALE - 1)) | SCALE << (2 * FIELD);
    for _ in 0..BATCH {
        let (is_positive, is_odd) = (Mask::if_negative(delta.0), Mask::if_odd(g as u64));
        let (swaps, half_g) = (is_positive.and(is_odd), g >> 1);
        // Half the sum of two odd numbers is the sum of their rounded halves, and 1.
        g = half_g.wrapping_add(is_odd.keep(is_positive.complement(half_f).wrapping_add(1)));
        half_f ^= swaps.keep(half_f ^ half_g);
        delta.0 = swaps.complement(delta.0).wrapping_sub(1);
    }
    [unpack(half_f << 1 | 1), unpack(g)]
}

/// The row (u, v) of a packed word, whose number lies strictly within ±`SCALE`, and −`SCALE` < u ≤ `SCALE`.
#[inline(always)]
fn unpack(packed: i64) -> [i64; 2] {
    // These offsets make the two lower fields natural numbers below 2^`FIELD`, so they borrow nothing from above.
    let shifted = packed.wrapping_add(SCALE + ((SCALE - 1) << FIELD));
    let u = ((shifted >> FIELD) & ((1 << FIELD) - 1)).wrapping_sub(SCALE - 1);
    [u, shifted >> (2 * FIELD)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;

    /// The definition, with 2δ as an integer.
    fn plain_round(mut twice_delta: i64, mut f: i128, mut g: i128) -> (i64, Transition) {
        let [mut f_row, mut g_row] = [[1, 0], [0, 1]];
        for _ in 0..ROUND {
            if g % 2 != 0 && twice_delta > 0 {
                (twice_delta, f, g, f_row, g_row) = (-twice_delta, g, -f, g_row, f_row.map(|entry: i64| -entry));
            }
            if g % 2 != 0 {
                (g, g_row) = (g + f, [g_row[0] + f_row[0], g_row[1] + f_row[1]]);
            }
            (twice_delta, g, f_row) = (twice_delta + 2, g / 2, f_row.map(|entry| 2 * entry));
        }
        (twice_delta, [f_row, g_row])
    }

    #[test]
    fn a_round_is_sixty_plain_steps() {
        let random = &mut Random::default();
        let edges = [0, 1, -1, 2, 3, SCALE - 1, SCALE / 2, SCALE, -SCALE, 1 << 40, 1 << 59, i64::MAX];
        let values: std::vec::Vec<i64> = edges.into_iter().chain((0..20).map(|_| random.word() as i64)).collect();
        for held in [-70, -21, -20, -2, -1, 0, 1, 18, 19, 20, 70] {
            for (f, g) in values.iter().flat_map(|f| values.iter().map(move |&g| (f | 1, g))) {
                let mut delta = Delta(held);
                let transition = round(&mut delta, f, g);
                assert_eq!((-2 * delta.0 - 1, transition), plain_round(-2 * held - 1, f.into(), g.into()));
            }
        }
    }

    #[test]
    fn the_rounds_cover_the_proven_bound() {
        // The bound is 148, 591, 886 and 9436 steps. The last size overflows 32 bits.
        assert_eq!([64, 256, 384, 4096, 1 << 20].map(rounds), [3, 10, 15, 158, 40_258]);
    }
}
