//! Euclid's loop over Z, with each remainder divided by a factor that is known in advance (Collins).

use alloc::{vec, vec::Vec};

use super::division::pseudo_remainder;
use super::parts::leading;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{cost_of_bits, most_bits};

/// A constant multiple of the gcd, and the resultant, for positive degrees.
#[inline]
pub(super) fn gcd_and_resultant(
    a: &[Integer],
    b: &[Integer],
    effort: &mut Effort<'_>,
) -> Result<(Vec<Integer>, Integer), Error> {
    let has_odd_degrees = |a: &[Integer], b: &[Integer]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && has_odd_degrees(a, b);
    let [mut a, mut b] = if a.len() < b.len() { [b, a] } else { [a, b] }.map(<[Integer]>::to_vec);
    // The leading coefficient of the last divisor, and that of the subresultant of its degree.
    let (mut last, mut principal) = (Integer::ONE, Integer::ONE);
    loop {
        let gap = (a.len() - b.len()) as u32;
        if b.len() == 1 {
            return Ok((vec![Integer::ONE], (b[0].pow(gap) / principal.pow(gap - 1)).negated_if(is_negated)));
        }
        let bits = most_bits(&b) as u64;
        effort.spend_each(b.len().saturating_mul(4 + 4 * gap as usize), cost_of_bits(bits, bits))?;
        is_negated ^= has_odd_degrees(&a, &b);
        let mut remainder = pseudo_remainder(a, &b);
        if remainder.is_empty() {
            return Ok((b, Integer::ZERO));
        }
        let known = last * principal.pow(gap);
        remainder.iter_mut().for_each(|value| *value /= &known);
        last = leading(&b).clone();
        if gap > 0 {
            principal = last.pow(gap) / principal.pow(gap - 1);
        }
        (a, b) = (b, remainder);
    }
}
