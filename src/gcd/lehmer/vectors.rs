//! Lehmer's algorithm on long operands, with the matrices applied in vectors.
//!
//! The numbers are converted from limbs to the 30-bit digits of [`Planes`], take many passes there, and are converted
//! back.

use super::{History, Remainders, Step};
use crate::gcd::vector_pass::{self, Planes};
use crate::gcd::word::lehmer::{Steps, double_word};

/// Fewer passes than this do not repay the conversion from limbs and back.
const LEAST_PASSES: usize = 16;

/// Takes steps until a quotient is too long for the leading bits to decide, or the remainders are short or near
/// `target` bits. It does nothing where vectors are missing or would not pay.
pub(super) fn reduce(pair: &mut Remainders<'_>, target: usize, mut history: Option<&mut History<'_>>) {
    if !vector_pass::is_worthwhile::<2>(64 * pair.len, target) {
        return;
    }
    in_planes(pair, |planes| {
        planes.reduce(target, |values| {
            let [a, b] = values.map(|value| value.max(0) as u128);
            let shift = (a | b).leading_zeros() % u128::BITS;
            let matrix = double_word::<1>(a << shift, b << shift, 0)?;
            if let Some(history) = &mut history {
                history.push(Step::Short(matrix));
            }
            let [[m00, m01], [m10, m11]] = matrix.map(|row| row.map(|entry| entry as i64));
            Some([[[m00, -m01], [-m10, m11]]; 2])
        });
    });
}

/// Takes `row` back through `count` matrices that [`reduce`] found.
pub(super) fn take_back<'a>(row: &mut Remainders<'_>, count: usize, matrices: impl Iterator<Item = &'a Steps>) {
    let transposed = matrices.map(|&[[m00, m01], [m10, m11]]| [[m00, m10], [m01, m11]]);
    if count < LEAST_PASSES {
        return transposed.for_each(|matrix| row.add_multiples(&matrix));
    }
    in_planes(row, |planes| {
        transposed.for_each(|matrix| planes.apply(&[matrix.map(|row| row.map(|entry| entry as i64)); 2]));
    });
}

/// Converts `pair` to 30-bit digits, lets `work` change them, and converts them back.
fn in_planes(pair: &mut Remainders<'_>, work: impl FnOnce(&mut Planes<2>)) {
    let capacity = pair.limbs[0].len();
    let mut planes = Planes::<2>::new(0, capacity);
    planes.set(0, [0, 1].map(|side| pair.get(side).iter().map(|&limb| limb.into())));
    work(&mut planes);
    for (side, limbs) in pair.limbs.iter_mut().enumerate() {
        let mut take = planes.reader(0, side);
        limbs.fill_with(|| take(|sum| core::mem::replace(sum, *sum >> 64) as i64) as u64);
    }
    pair.len = capacity;
    pair.trim();
}
