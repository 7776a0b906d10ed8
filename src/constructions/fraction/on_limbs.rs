//! Sums of rational numbers by Henrici's formula, computed on slices of limbs.
//!
//! With g = gcd(b, d), the sum a/b + c/d is n/((b/g)·d), where n = a·(d/g) + c·(b/g). Only gcd(n, g) can cancel. This
//! file serves the usual case that g fits a word, so that every division is by a word. All intermediate values share
//! one buffer, which saves an allocation for each.

use super::Fraction;
use crate::gcd::word::binary;
use crate::machine::word::limbs::{add_into, compare, divide_exactly, shift_down, subtract_from, trimmed, with_buffer};
use crate::machine::word::{divisor::Divisor, product::multiply};
use crate::rings::integer::Integer;

/// The four parts may have this many limbs together. Beyond that, the operators of [`Integer`] multiply faster, and the
/// time of their allocations no longer matters.
const MAX_LIMBS: usize = 1024;

/// Whether an integer is negative, and its magnitude.
type Signed<'a> = (bool, &'a [u64]);

/// Computes a/b ± c/d, where `shared` is the gcd of b and d. Returns `None` if that does not fit a word, or if the
/// parts are too long.
pub(super) fn sum([a, b, c, d]: [&Integer; 4], shared: &Integer, subtract: bool) -> Option<Fraction> {
    let shared = shared.magnitude_u64()?;
    let (numerators, denominators) = (a.limbs().len() + c.limbs().len(), b.limbs().len() + d.limbs().len());
    if numerators + denominators > MAX_LIMBS {
        return None;
    }
    let (a, c) = ((a.is_negative(), a.limbs()), (c.is_negative() ^ subtract, c.limbs()));
    // Each intermediate value is at most as long as the parts that it is made of. A numerator goes into at most three
    // such values, and a denominator into six. The sum n and its quotient may each need one more limb for a carry.
    with_buffer(3 * numerators + 6 * denominators + 2, |buffer| {
        let ((is_negative, numerator), denominator) = Scratch(buffer).sum(a, b.limbs(), c, d.limbs(), shared);
        let numerator = Integer::assembled(is_negative, numerator);
        Some(Fraction { numerator, denominator: Integer::assembled(false, denominator) })
    })
}

/// The part of the buffer that is still unused, and therefore zero. Each operation cuts the room for its result off the
/// front, and nothing is given back.
struct Scratch<'a>(&'a mut [u64]);

impl<'a> Scratch<'a> {
    /// Returns the numerator and the denominator of a/b + c/d in lowest terms.
    fn sum(mut self, a: Signed<'a>, b: &'a [u64], c: Signed<'a>, d: &'a [u64], shared: u64) -> (Signed<'a>, &'a [u64]) {
        let (b_rest, d_rest) = (self.quotient(b, shared), self.quotient(d, shared));
        let (left, right) = (self.times(a.1, d_rest), self.times(c.1, b_rest));
        let (is_negative, numerator) = self.plus((a.0, left), (c.0, right));
        let common = if shared == 1 { 1 } else { binary::gcd(Divisor::new(shared).remainder(numerator), shared) };
        let (numerator, d) = (self.quotient(numerator, common), self.quotient(d, common));
        ((is_negative, numerator), self.times(b_rest, d))
    }

    #[inline(always)]
    fn take(&mut self, len: usize) -> &'a mut [u64] {
        self.0.split_off_mut(..len).expect("there is room for every value")
    }

    /// Divides `multiple` by `divisor`, which must leave no remainder.
    fn quotient(&mut self, multiple: &'a [u64], divisor: u64) -> &'a [u64] {
        if divisor == 1 {
            return multiple;
        }
        let quotient = self.take(multiple.len());
        quotient.copy_from_slice(multiple);
        divide(quotient, divisor);
        trimmed(quotient)
    }

    fn times(&mut self, a: &'a [u64], b: &'a [u64]) -> &'a [u64] {
        match (a, b) {
            ([], _) | (_, []) => &[],
            // This case is common: in a long sum the denominator of a term mostly divides that of the total.
            ([1], other) | (other, [1]) => other,
            _ => {
                let product = self.take(a.len() + b.len());
                multiply(product, a, b);
                trimmed(product)
            }
        }
    }

    fn plus(&mut self, x: Signed<'a>, y: Signed<'a>) -> Signed<'a> {
        let ((is_negative, large), (_, small)) = if compare(x.1, y.1).is_ge() { (x, y) } else { (y, x) };
        let sum = self.take(large.len() + 1);
        sum[..large.len()].copy_from_slice(large);
        if x.0 == y.0 {
            add_into(sum, small);
        } else {
            subtract_from(sum, small);
        }
        (is_negative, trimmed(sum))
    }
}

/// Divides `limbs` in place by `divisor`, which must leave no remainder.
fn divide(limbs: &mut [u64], divisor: u64) {
    if let [word] = limbs {
        *word /= divisor;
        return;
    }
    // The exact division multiplies by an inverse modulo 2⁶⁴, which only an odd divisor has.
    let twos = divisor.trailing_zeros();
    if twos > 0 {
        shift_down(limbs, twos as usize);
    }
    if divisor >> twos > 1 {
        divide_exactly(limbs, divisor >> twos);
    }
}
