//! Products of huge natural numbers by the method of Schönhage and Strassen, for processors without vectors.
//!
//! The factors are cut into pieces and read as polynomials, which are multiplied by a Fourier transform modulo
//! F = 2^(64n) + 1. There 2 is a root of unity of the order 128n, so the transform needs only shifts and sums.
//!
//! A residue has n + 1 limbs in two's complement. A layer of the transform adds at most one bit to it, so the top limb
//! stays small, and a residue is reduced only before a shift or a product.

use alloc::vec::Vec;
use core::ptr;

use crate::machine::word::limbs::{add_into, negate, shifted_up, subtract_from, trimmed, zeros};

/// A function that writes the product of two factors into its first argument, which has as many limbs as both together.
type Multiply = fn(&mut [u64], &[u64], &[u64]);

/// The time that one layer of all three transforms takes for each limb. The unit is the time of a product of two limbs.
const LAYER_COST: u64 = 8;
/// Up to about this many limbs the time of a product is quadratic. Above, the estimate takes the exponent 3/2.
const QUADRATIC_LIMBS: u64 = 50;

/// How the factors are cut into pieces, and which transform multiplies them.
#[derive(Clone, Copy)]
struct Plan {
    /// The transform has 2^`layers` points.
    layers: u32,
    /// The limbs of a piece.
    piece: usize,
    /// The n of the modulus.
    limbs: usize,
}

impl Plan {
    /// Plans a product of `len` limbs. It has no more pieces than there are points, so the cyclic product does not
    /// wrap.
    fn new(len: usize, layers: u32) -> Self {
        let points = 1usize << layers;
        let piece = len.div_ceil(points);
        // The extra limb holds the carries of a sum of products, and the number of points must divide 128n.
        Self { layers, piece, limbs: (2 * piece + 1).next_multiple_of(points.div_ceil(128)) }
    }

    /// Estimates the time, in products of two limbs.
    fn cost(&self) -> u64 {
        let limbs = self.limbs as u64;
        let for_each_limb = limbs.min((QUADRATIC_LIMBS * limbs).isqrt()) + LAYER_COST * u64::from(self.layers);
        (limbs * for_each_limb) << self.layers
    }
}

/// The limbs of a product of nonempty factors, with leading zeros. Passing the same slice twice is faster.
pub(crate) fn product(a: &[u64], b: &[u64], multiply: Multiply) -> Vec<u64> {
    let len = a.len() + b.len();
    // The best number of points is a small multiple of the square root of the length.
    let plans = (1..=4).map(|extra| Plan::new(len, len.ilog2() / 2 + extra));
    by_plan(plans.min_by_key(Plan::cost).expect("there are four plans"), a, b, multiply)
}

fn by_plan(plan: Plan, a: &[u64], b: &[u64], multiply: Multiply) -> Vec<u64> {
    let (width, mut scratch) = (plan.limbs + 1, zeros(2 * plan.limbs + 2));
    let mut values = spectrum(plan, a, &mut scratch);
    let mut others = if ptr::eq(a, b) { Vec::new() } else { spectrum(plan, b, &mut scratch) };
    let mut other_values = others.chunks_exact_mut(width);
    for value in values.chunks_exact_mut(width) {
        multiply_residues(value, other_values.next(), &mut scratch, multiply);
    }
    drop(others);
    inverse(&mut values, width, &mut scratch[..width]);

    let (mut product, coefficient) = (zeros(a.len() + b.len()), &mut scratch[..width]);
    for (start, value) in (0..product.len()).step_by(plan.piece).zip(values.chunks_exact_mut(width)) {
        // As 2^(64n) is −1, this divides by the number of points.
        shift(coefficient, value, 64 * plan.limbs - plan.layers as usize);
        negate(coefficient);
        reduce(coefficient);
        add_into(&mut product[start..], trimmed(coefficient));
    }
    product
}

/// The transform of the pieces of a `factor`.
fn spectrum(plan: Plan, factor: &[u64], scratch: &mut [u64]) -> Vec<u64> {
    let width = plan.limbs + 1;
    let mut values = zeros(width << plan.layers);
    for (value, piece) in values.chunks_exact_mut(width).zip(factor.chunks(plan.piece)) {
        value[..piece.len()].copy_from_slice(piece);
    }
    forward(&mut values, width, &mut scratch[..width]);
    values
}

/// The transform of residues of `width` limbs, by decimation in frequency. It leaves them in bit-reversed order.
fn forward(values: &mut [u64], width: usize, scratch: &mut [u64]) {
    if values.len() == width {
        return;
    }
    let (lower, upper) = values.split_at_mut(values.len() / 2);
    let root_bits = 64 * (width - 1) / (lower.len() / width);
    for (index, (x, y)) in lower.chunks_exact_mut(width).zip(upper.chunks_exact_mut(width)).enumerate() {
        scratch.copy_from_slice(x);
        subtract_from(scratch, y);
        add_into(x, y);
        shift(y, scratch, index * root_bits);
    }
    forward(lower, width, scratch);
    forward(upper, width, scratch);
}

/// Undoes [`forward`], but for a factor of the number of points.
fn inverse(values: &mut [u64], width: usize, scratch: &mut [u64]) {
    if values.len() == width {
        return;
    }
    let (lower, upper) = values.split_at_mut(values.len() / 2);
    inverse(lower, width, scratch);
    inverse(upper, width, scratch);
    let root_bits = 64 * (width - 1) / (lower.len() / width);
    for (index, (x, y)) in lower.chunks_exact_mut(width).zip(upper.chunks_exact_mut(width)).enumerate() {
        // This is −y divided by the power of the root.
        shift(scratch, y, 64 * (width - 1) - index * root_bits);
        y.copy_from_slice(x);
        add_into(y, scratch);
        subtract_from(x, scratch);
    }
}

/// Brings a residue into the range from 0 to 2^(64n).
fn reduce(value: &mut [u64]) {
    let top = core::mem::take(&mut value[value.len() - 1]) as i64;
    // The top limb has the weight −1. So it is taken from the others, and so is a carry that this causes.
    if top < 0 {
        add_into(value, &[top.unsigned_abs() - 1]);
        if value[value.len() - 1] == 0 {
            add_into(value, &[1]);
        } else {
            // The carry, of the weight −1, cancels the 1 that was held back.
            value[value.len() - 1] = 0;
        }
    } else if subtract_from(value, &[top as u64]) {
        value[value.len() - 1] = 0;
        add_into(value, &[1]);
    }
}

/// Writes `source`·2^`bits` modulo F, for a shift of at most 64n bits. The source is reduced in place.
fn shift(target: &mut [u64], source: &mut [u64], bits: usize) {
    reduce(source);
    let (len, whole, part) = (source.len() - 1, bits / 64, bits as u32 % 64);
    let (staying, leaving) = source.split_at(len - whole);
    // What leaves at the top comes back at the bottom with a minus sign. A reduced top limb has room for the shift.
    target[len] = 0;
    shifted_up(&mut target[whole..], staying, part);
    let spilled = core::mem::take(&mut target[len]);
    let lowest_staying = target[whole];
    shifted_up(&mut target[..=whole], leaving, part);
    target[0] |= spilled;
    let highest_leaving = core::mem::replace(&mut target[whole], lowest_staying);
    // Since −x = !x + 1 − 2^(64·whole), the complement needs a correction at each end.
    target[..whole].iter_mut().for_each(|limb| *limb = !*limb);
    add_into(target, &[1]);
    subtract_from(&mut target[whole..], &[1]);
    subtract_from(&mut target[whole..], &[highest_leaving]);
}

/// Multiplies `value` by the `other` residue, or else by itself.
fn multiply_residues(value: &mut [u64], other: Option<&mut [u64]>, scratch: &mut [u64], multiply: Multiply) {
    reduce(value);
    let first = trimmed(value);
    let second = other.map_or(first, |other| {
        reduce(other);
        trimmed(other)
    });
    let (product, above) = scratch.split_at_mut(first.len() + second.len());
    multiply(product, first, second);
    above.fill(0);
    let len = value.len() - 1;
    value[..len].copy_from_slice(&scratch[..len]);
    value[len] = 0;
    subtract_from(value, &scratch[len..=2 * len]);
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::word::product as scalar;

    fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
        product.copy_from_slice(&scalar::product(a, b));
    }

    /// Short residues and sparse factors often meet −1, the one residue that needs the top limb.
    #[test]
    fn every_plan_matches_the_scalar_product() {
        let mut random = Random::default();
        for round in 0..400 {
            let mut factor = || -> Vec<u64> {
                let len = 1 + random.word() as usize % if round % 40 == 0 { 900 } else { 24 };
                let limb = |_| [u64::MAX, 0, 1, 1 << 63, random.word()][random.word() as usize % (1 + round % 5)];
                (0..len).map(limb).collect()
            };
            let (a, b) = (factor(), factor());
            let power = [vec![0; round % 23], vec![1 << (round % 64)]].concat();
            for (a, b) in [(&a, &b), (&a, &a), (&power, &b), (&power, &power)] {
                let plan = Plan::new(a.len() + b.len(), 1 + round as u32 % 6);
                let found = if round % 40 == 0 { product(a, b, multiply) } else { by_plan(plan, a, b, multiply) };
                assert_eq!(found, scalar::product(a, b), "{a:?}, {b:?}");
            }
        }
    }
}
