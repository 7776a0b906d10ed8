//! Montgomery multiplication on whole limbs, with the reduction after the product (separated operand scanning).
//!
//! The reduction clears the lower half of the product. Each of its rows, as in a schoolbook product, adds the modulus
//! times one limb, and one pass over the memory adds several rows.

use core::hint::select_unpredictable;

use crate::machine::word::limbs::{add_into, add_multiple, subtract_from, with_buffer};
use crate::machine::word::product::{self, ROWS, carrying, short_square, step};

/// Replaces a by `a·b / R`, reduced. If b is `None`, it stands for a. All slices have the same length n, and R is
/// 2^(64n).
pub(super) fn multiply(a: &mut [u64], b: Option<&[u64]>, modulus: &[u64], negated_inverse: u64) {
    // Loops this short spend more on counting than on multiplying, unless their length is a constant.
    let kernel = match modulus.len() {
        3 => of_length::<3>,
        4 => of_length::<4>,
        5 => of_length::<5>,
        6 => of_length::<6>,
        7 => of_length::<7>,
        8 => of_length::<8>,
        _ => of_any_length,
    };
    kernel(a, b, modulus, negated_inverse);
}

fn of_length<const N: usize>(a: &mut [u64], b: Option<&[u64]>, modulus: &[u64], negated_inverse: u64) {
    let (a, modulus, mut halves) = (&mut a[..N], &modulus[..N], [[0; N]; 2]);
    let product = halves.as_flattened_mut();
    if let Some(b) = b {
        for row in 0..N {
            product[row + N] = add_multiple(&mut product[row..row + N], a, b[row]);
        }
    } else {
        short_square::<N>(product, a);
    }
    if N < 6 {
        // So few limbs stay in registers, and taking several rows in a pass would save no loads.
        for row in 0..N {
            let multiple = product[row].wrapping_mul(negated_inverse);
            product[row] = add_multiple(&mut product[row..row + N], modulus, multiple);
        }
    } else {
        clear_lower_half(product, modulus, negated_inverse);
    }
    // The result is the sum of the two halves, less the modulus if the sum is at least as large as that.
    let ([mut sum, mut difference], mut carry, mut is_enough) = (halves, false, true);
    for index in 0..N {
        sum[index] = carrying(sum[index], halves[1][index], &mut carry);
    }
    for index in 0..N {
        difference[index] = carrying(sum[index], !modulus[index], &mut is_enough);
    }
    for index in 0..N {
        a[index] = select_unpredictable(carry | is_enough, difference[index], sum[index]);
    }
}

fn of_any_length(a: &mut [u64], b: Option<&[u64]>, modulus: &[u64], negated_inverse: u64) {
    let len = modulus.len();
    with_buffer(2 * len, |product| {
        product::multiply(product, a, b.unwrap_or(a));
        clear_lower_half(product, modulus, negated_inverse);
        a.copy_from_slice(&product[len..]);
        if add_into(a, &product[..len]) || a.iter().rev().ge(modulus.iter().rev()) {
            subtract_from(a, modulus);
        }
    });
}

/// Performs Montgomery's reduction, but leaves the carries of the rows in the lower half. The sum of the two halves is
/// then congruent to `product / R`, and below twice the modulus.
#[inline(always)]
fn clear_lower_half(product: &mut [u64], modulus: &[u64], negated_inverse: u64) {
    let len = modulus.len();
    for pass in 0..len / ROWS {
        clear::<ROWS>(&mut product[ROWS * pass..], modulus, negated_inverse);
    }
    let rest = &mut product[len - len % ROWS..];
    match len % ROWS {
        1 => clear::<1>(rest, modulus, negated_inverse),
        2 => clear::<2>(rest, modulus, negated_inverse),
        3 => clear::<3>(rest, modulus, negated_inverse),
        _ => {}
    }
}

/// Adds the multiple of the modulus that clears the lowest `K` limbs. The `K` limbs that are carried out at the top are
/// then stored in place of the cleared ones, for the caller to add.
#[inline(always)]
fn clear<const K: usize>(limbs: &mut [u64], modulus: &[u64], negated_inverse: u64) {
    let (lowest, upper) = modulus.split_first_chunk::<K>().expect("the modulus has that many limbs");
    let (cleared, window) = limbs.split_at_mut(K);
    // Each limb of the multiple depends on the sum so far, so it is multiplied by the lowest limbs of the modulus as
    // soon as it is known.
    let (mut multiple, mut carries) = ([0; K], [0; K]);
    for index in 0..K {
        multiple[index] = cleared[index].wrapping_add(carries[0]).wrapping_mul(negated_inverse);
        step(cleared[index], multiple[index], lowest, &mut carries);
    }
    for (limb, &term) in window.iter_mut().zip(upper) {
        *limb = step(*limb, term, &multiple, &mut carries);
    }
    cleared.copy_from_slice(&carries);
}
