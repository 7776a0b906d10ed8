//! Sums of rational numbers on their limbs, where the gcd of the denominators is a word, as most are.
//!
//! The formula is that of the operator. All steps share one buffer, so only the result is allocated.

use super::Fraction;
use crate::domain::EuclideanDomain;
use crate::domain::facts::is_integer;
use crate::gcd::word::binary;
use crate::machine::word::limbs::{add_into, compare, divide_exactly, shift_down, subtract_from, trimmed, with_buffer};
use crate::machine::word::{divisor::Divisor, double, product::multiply};
use crate::rings::integer::Integer;
use crate::rings::integer::types::{from_integer, to_integer};

/// With more limbs in all four parts, the operators have better products, and their copies no longer count.
const MAX_LIMBS: usize = 1024;

/// Whether an integer is negative, and its magnitude.
type Signed<'a> = (bool, &'a [u64]);

/// Whether `T` is Z without a bound, which is what the functions here take.
pub(super) const fn suits<T: EuclideanDomain>() -> bool {
    is_integer::<T>() && core::mem::needs_drop::<T>()
}

#[inline(always)]
pub(super) fn read<T: EuclideanDomain>(value: &T, mut work: impl FnMut(Signed<'_>)) {
    let value = to_integer(value);
    work((value.is_negative(), value.limbs()));
}

#[inline(always)]
pub(super) fn write<T: EuclideanDomain>((is_negative, limbs): Signed<'_>) -> T {
    from_integer(Integer::assembled(is_negative, limbs)).expect("it has no bound")
}

/// a/b ± c/d, where `shared` is the gcd of b and d.
#[inline]
pub(super) fn sum<T: EuclideanDomain>([a, b, c, d]: [&T; 4], shared: &T, subtract: bool) -> Option<Fraction<T>> {
    let (mut word, mut sum) = (None, None);
    read(shared, |(_, limbs)| word = if let &[word] = limbs { Some(word) } else { None });
    let shared = word?;
    let mut evaluate = |a: Signed<'_>, b: &[u64], c: Signed<'_>, d: &[u64]| {
        let (numerators, denominators) = (a.1.len() + c.1.len(), b.len() + d.len());
        if numerators + denominators <= MAX_LIMBS {
            // A numerator adds its length to three values at most, and a denominator to six. Two may have a carry.
            with_buffer(3 * numerators + 6 * denominators + 2, |buffer| {
                let (numerator, denominator) = Scratch(buffer).sum(a, b, (c.0 ^ subtract, c.1), d, shared);
                sum = Some(Fraction { numerator: write(numerator), denominator: write((false, denominator)) });
            });
        }
    };
    read(a, |a| read(b, |b| read(c, |c| read(d, |d| evaluate(a, b.1, c, d.1)))));
    sum
}

/// The zero limbs that no value has taken yet.
struct Scratch<'a>(&'a mut [u64]);

impl<'a> Scratch<'a> {
    fn sum(mut self, a: Signed<'a>, b: &'a [u64], c: Signed<'a>, d: &'a [u64], shared: u64) -> (Signed<'a>, &'a [u64]) {
        let (b_rest, d_rest) = (self.quotient(b, shared), self.quotient(d, shared));
        let (left, right) = (self.times(a.1, d_rest), self.times(c.1, b_rest));
        let (is_negative, numerator) = self.plus((a.0, left), (c.0, right));
        let common = if shared == 1 { 1 } else { binary::gcd(remainder(numerator, shared), shared) };
        let (numerator, d) = (self.quotient(numerator, common), self.quotient(d, common));
        ((is_negative, numerator), self.times(b_rest, d))
    }

    #[inline(always)]
    fn take(&mut self, len: usize) -> &'a mut [u64] {
        self.0.split_off_mut(..len).expect("there is room for every value")
    }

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
            // In a long sum the denominator of a term mostly divides that of the total.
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

/// Divides a multiple of `divisor` by it.
pub(super) fn divide(limbs: &mut [u64], divisor: u64) {
    if let [word] = limbs {
        *word /= divisor;
        return;
    }
    let twos = divisor.trailing_zeros();
    if twos > 0 {
        shift_down(limbs, twos as usize);
    }
    if divisor >> twos > 1 {
        divide_exactly(limbs, divisor >> twos);
    }
}

#[inline]
pub(super) fn remainder(limbs: &[u64], divisor: u64) -> u64 {
    match *limbs {
        [word] => word % divisor,
        [low, high] => (double(high, low) % u128::from(divisor)) as u64,
        _ => Divisor::new(divisor).remainder(limbs),
    }
}
