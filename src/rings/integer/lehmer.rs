//! The gcd, the extended gcd and the partial gcd of [`Integer`]s by Lehmer's algorithm.
//!
//! The algorithm is in `gcd::lehmer`, and works on magnitudes. This file provides its buffers and restores the signs.

use super::Integer;
use crate::gcd::lehmer::{self, History, Remainders};
use crate::gcd::matrix::Reduction;
use crate::machine::word::limbs::with_buffer;

/// Calls `work` with the magnitudes of `operands` as the first remainders, a row of zeros for the coefficients, and an
/// empty history.
#[inline(always)]
fn with_state<R>(
    operands: [&Integer; 2],
    work: impl FnOnce(&mut Remainders<'_>, &mut Remainders<'_>, &mut History<'_>) -> R,
) -> R {
    let (a, b) = (operands[0].limbs(), operands[1].limbs());
    let len = a.len().max(b.len()).max(1);
    with_buffer(4 * len, |buffer| {
        let (remainders, coefficients) = buffer.split_at_mut(2 * len);
        History::with(len, |history| {
            work(&mut Remainders::new(remainders, [a, b]), &mut Remainders::new(coefficients, [&[], &[]]), history)
        })
    })
}

/// The signed coefficient of the operand in `column`, given the `row` of magnitudes for the remainder on `side`.
#[inline(always)]
fn coefficient(operands: [&Integer; 2], row: &Remainders<'_>, side: usize, column: usize) -> Integer {
    Integer::assembled((side != column) ^ operands[column].is_negative(), row.get(column))
}

pub(super) fn gcd(a: &Integer, b: &Integer) -> Integer {
    let (a, b) = (a.limbs(), b.limbs());
    with_buffer(2 * a.len().max(b.len()).max(1), |buffer| {
        let mut pair = Remainders::new(buffer, [a, b]);
        let side = lehmer::gcd(&mut pair);
        Integer::from_limbs(pair.get(side))
    })
}

/// The gcd with the first `COLUMNS` coefficients of the forward loop.
pub(super) fn extended_gcd<const COLUMNS: usize>(a: &Integer, b: &Integer) -> (Integer, [Integer; COLUMNS]) {
    with_state([a, b], |pair, row, history| {
        let side = lehmer::extended_gcd(pair, row, history);
        (
            Integer::assembled(false, pair.get(side)),
            core::array::from_fn(|column| coefficient([a, b], row, side, column)),
        )
    })
}

/// Two neighbouring rows of the forward loop on the magnitudes. The later one is the earliest whose remainder is at
/// most `bound`.
pub(super) fn reduce(a: &Integer, b: &Integer, bound: &[u64]) -> Reduction<Integer> {
    with_state([a, b], |pair, row, history| {
        let last = lehmer::reduce(pair, bound, history);
        let mut coefficients = |side: usize| {
            row.set_doubles([(1 - side) as u128, side as u128]);
            history.take_back(row);
            [coefficient([a, b], row, side, 0), coefficient([a, b], row, side, 1)]
        };
        let matrix = [coefficients(1 - last), coefficients(last)];
        Reduction { matrix, pair: [Integer::from_limbs(pair.get(1 - last)), Integer::from_limbs(pair.get(last))] }
    })
}
