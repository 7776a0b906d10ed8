//! One step of Euclid's algorithm over an odd prime, in the usual case that the quotient is linear. It is a
//! pseudo-division, and so needs no inversion.
//!
//! The new row is c·previous − (q₁x + q₀)·current, where c is the square of the divisor's leading coefficient. That is
//! the true remainder's row times a unit. Montgomery's reduction only multiplies the whole row by another unit, so the
//! coefficients need no conversion to Montgomery form.

use alloc::vec::Vec;

use crate::machine::montgomery::Montgomery;
use crate::machine::vector::{Lanes, LanesJob, Tier, tier, with_lanes};
use crate::machine::word::{limbs::trim, wide_mul};

type TwoPolynomials = [Vec<u64>; 2];

/// Whether the step runs in vectors. Three products must sum within a lane, so p must be below 2³¹.
pub(super) fn is_in_vectors(field: &Montgomery) -> bool {
    field.modulus < 1 << 31 && tier() > Tier::Portable
}

/// Takes the step and swaps each pair. It does nothing and returns `None` if the quotient is not linear, or if p is
/// above 2⁶⁴/3, where a sum of three products is too large for one reduction.
///
/// Returns the unit by which the new row differs from the plain loop's.
pub(super) fn take(field: &Montgomery, remainders: &mut TwoPolynomials, columns: &mut [TwoPolynomials]) -> Option<u64> {
    let [a, b] = &*remainders;
    let (&[.., a_next, a_top], &[.., b_next, b_top]) = (&a[..], &b[..]) else { return None };
    if a.len() != b.len() + 1 || field.modulus > u64::MAX / 3 {
        return None;
    }
    let constant = field.sub(field.mul(a_top, b_next), field.mul(a_next, b_top));
    let step = Step {
        field,
        factors: [field.mul(b_top, b_top), constant, field.sub(0, field.mul(a_top, b_top))],
        remainders,
        columns,
    };
    let left_over = if is_in_vectors(field) { with_lanes(step).err() } else { Some(step) };
    if let Some(Step { factors: [scale, constant, linear], remainders, columns, .. }) = left_over {
        for [x, y] in columns.iter_mut().chain([remainders]) {
            x.resize(x.len().max(y.len() + 1), 0);
            let combine = |x: u64, y: u64, below: u64| {
                field.reduce(wide_mul(scale, x) + wide_mul(constant, y) + wide_mul(linear, below))
            };
            let ((low, high), mut below) = (x.split_at_mut(y.len()), 0);
            low.iter_mut().zip(&*y).for_each(|(x, &y)| (*x, below) = (combine(*x, y, below), y));
            high.iter_mut().for_each(|x| (*x, below) = (combine(*x, 0, below), 0));
            trim(x);
            core::mem::swap(x, y);
        }
    }
    // The row was multiplied by c and divided by Montgomery's radix, which is 2³² in vectors and 2⁶⁴ otherwise.
    Some(field.reduce(u128::from(field.mul(b_top, b_top)) << if is_in_vectors(field) { 32 } else { 0 }))
}

struct Step<'a> {
    field: &'a Montgomery,
    /// These are c, −q₀ and −q₁.
    factors: [u64; 3],
    remainders: &'a mut TwoPolynomials,
    columns: &'a mut [TwoPolynomials],
}

impl LanesJob for Step<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (scale, constant, linear) =
            (lanes.splat(self.factors[0]), lanes.splat(self.factors[1]), lanes.splat(self.factors[2]));
        let (prime, inverse) = (lanes.splat(self.field.modulus), lanes.splat(self.field.inverse));
        for [x, y] in self.columns.iter_mut().chain([self.remainders]) {
            let (y_len, len) = (y.len(), x.len().max(y.len() + 1));
            x.resize(len.next_multiple_of(L::WIDTH), 0);
            y.resize(x.len(), 0);
            let mut below = lanes.splat(0);
            for (x, y) in x.chunks_exact_mut(L::WIDTH).zip(y.chunks_exact(L::WIDTH)) {
                let y = lanes.load(y);
                let sum = lanes.add(lanes.mul_unsigned(scale, lanes.load(x)), lanes.mul_unsigned(constant, y));
                let sum = lanes.add(sum, lanes.mul_unsigned(linear, lanes.shift_up(below, y)));
                // Montgomery's reduction by 2³² leaves a value between −p and 1.5p.
                let multiple = lanes.mul_unsigned(lanes.mul_unsigned(sum, inverse), prime);
                let natural = lanes
                    .add_if_negative(lanes.sub(lanes.shift_right(sum, 32), lanes.shift_right(multiple, 32)), prime);
                lanes.store(x, lanes.add_if_negative(lanes.sub(natural, prime), prime));
                below = y;
            }
            y.truncate(y_len);
            x.truncate(len);
            trim(x);
            core::mem::swap(x, y);
        }
    }
}
