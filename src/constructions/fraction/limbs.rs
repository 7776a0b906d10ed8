//! Sums and products of rational numbers on their limbs, once the gcds are known to be words, as most are.
//!
//! The formulas are those of the operators. All steps share one buffer, so only the result is allocated.

use super::Fraction;
use crate::domain::EuclideanDomain;
use crate::domain::facts::is_integer;
use crate::gcd::word::binary;
use crate::machine::word::limbs::{add_into, compare, divide_exactly, shift_down, subtract_from, trimmed, with_buffer};
use crate::machine::word::{divisor::Divisor, high, product::multiply, wide_mul};

/// With more limbs in all four parts, the operators have better products, and their copies no longer count.
const MAX_LIMBS: usize = 1024;

/// Whether an integer is negative, and its magnitude.
type Signed<'a> = (bool, &'a [u64]);

/// Whether `W` is Z without a bound.
pub(super) const fn suit<W: EuclideanDomain>() -> bool {
    is_integer::<W>() && core::mem::needs_drop::<W>()
}

/// a/b ± c/d, where `shared` is the gcd of b and d.
#[inline]
pub(super) fn sum<W: EuclideanDomain>(parts: [&W; 4], shared: &W, subtract: bool) -> Option<Fraction<W>> {
    let shared = word(shared)?;
    on_limbs(parts, |scratch, [a, b, (is_negative, c), d]| scratch.sum([a, b, (is_negative != subtract, c), d], shared))
}

/// a/b · c/d, where `common` holds the gcd of a and d, and that of c and b.
#[inline]
pub(super) fn product<W: EuclideanDomain>(parts: [&W; 4], common: [&W; 2]) -> Option<Fraction<W>> {
    let common = [word(common[0])?, word(common[1])?];
    on_limbs(parts, |scratch, parts| scratch.product(parts, common))
}

#[inline]
fn word<W: EuclideanDomain>(value: &W) -> Option<u64> {
    read(value, |(_, limbs)| if let &[word] = limbs { Some(word) } else { None })
}

#[inline]
fn read<W: EuclideanDomain, R>(value: &W, work: impl Fn(Signed<'_>) -> Option<R>) -> Option<R> {
    let mut result = None;
    (const { W::FACTS.integer }?.read)(value, &mut |is_negative, limbs| result = work((is_negative, limbs)));
    result
}

/// The fraction whose numerator and denominator `formula` finds.
#[inline]
fn on_limbs<W: EuclideanDomain>(
    [a, b, c, d]: [&W; 4],
    formula: impl for<'a> Fn(Scratch<'a>, [Signed<'a>; 4]) -> (Signed<'a>, &'a [u64]),
) -> Option<Fraction<W>> {
    let write = const { W::FACTS.integer }?.write;
    let evaluate = |parts: [Signed<'_>; 4]| {
        let len: usize = parts.iter().map(|(_, limbs)| limbs.len()).sum();
        if len > MAX_LIMBS {
            return None;
        }
        // A numerator adds its length to three values at most, and a denominator to six. Two have a limb for a carry.
        with_buffer(3 * (len + parts[1].1.len() + parts[3].1.len()) + 2, |buffer| {
            let ((is_negative, numerator), denominator) = formula(Scratch(buffer), parts);
            Some(Fraction {
                numerator: write(is_negative, numerator).ok()?,
                denominator: write(false, denominator).ok()?,
            })
        })
    };
    read(a, |a| read(b, |b| read(c, |c| read(d, |d| evaluate([a, b, c, d])))))
}

/// The zero limbs that no value has taken yet.
struct Scratch<'a>(&'a mut [u64]);

impl<'a> Scratch<'a> {
    fn sum(
        mut self,
        [(a_sign, a), (_, b), (c_sign, c), (_, d)]: [Signed<'a>; 4],
        shared: u64,
    ) -> (Signed<'a>, &'a [u64]) {
        let (b_rest, d_rest) = (self.quotient(b, shared), self.quotient(d, shared));
        let (left, right) = (self.times(a, d_rest), self.times(c, b_rest));
        let (is_negative, numerator) = self.plus((a_sign, left), (c_sign, right));
        let common = if shared == 1 { 1 } else { binary::gcd(remainder(numerator, shared), shared) };
        let (numerator, d) = (self.quotient(numerator, common), self.quotient(d, common));
        ((is_negative, numerator), self.times(b_rest, d))
    }

    fn product(mut self, [a, b, c, d]: [Signed<'a>; 4], [of_a_d, of_c_b]: [u64; 2]) -> (Signed<'a>, &'a [u64]) {
        // In a quotient d is the numerator of the divisor, with its sign.
        let is_negative = a.0 ^ c.0 ^ d.0;
        let (a, d) = (self.quotient(a.1, of_a_d), self.quotient(d.1, of_a_d));
        let (c, b) = (self.quotient(c.1, of_c_b), self.quotient(b.1, of_c_b));
        ((is_negative, self.times(a, c)), self.times(b, d))
    }

    #[inline(always)]
    fn take(&mut self, len: usize) -> &'a mut [u64] {
        self.0.split_off_mut(..len).expect("there is room for every value")
    }

    #[inline(always)]
    fn quotient(&mut self, multiple: &'a [u64], divisor: u64) -> &'a [u64] {
        if let &[word] = multiple {
            let quotient = self.take(1);
            quotient[0] = word / divisor;
            quotient
        } else if divisor == 1 {
            multiple
        } else {
            divided(self.take(multiple.len()), multiple, divisor)
        }
    }

    #[inline(always)]
    fn times(&mut self, a: &'a [u64], b: &'a [u64]) -> &'a [u64] {
        let product = self.take(a.len() + b.len());
        match (a, b) {
            (&[x], &[y]) => [product[0], product[1]] = [wide_mul(x, y) as u64, high(wide_mul(x, y))],
            ([1], other) | (other, [1]) => return other,
            ([], _) | (_, []) => {}
            _ => multiply(product, a, b),
        }
        trimmed(product)
    }

    fn plus(&mut self, x: Signed<'a>, y: Signed<'a>) -> Signed<'a> {
        let ((is_negative, large), (_, small)) =
            core::hint::select_unpredictable(compare(x.1, y.1).is_ge(), (x, y), (y, x));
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

fn divided<'a>(quotient: &'a mut [u64], multiple: &[u64], divisor: u64) -> &'a [u64] {
    let twos = divisor.trailing_zeros();
    quotient.copy_from_slice(multiple);
    if twos > 0 {
        shift_down(quotient, twos as usize);
    }
    if divisor >> twos > 1 {
        divide_exactly(quotient, divisor >> twos);
    }
    trimmed(quotient)
}

fn remainder(limbs: &[u64], divisor: u64) -> u64 {
    if let &[word] = limbs { word % divisor } else { Divisor::new(divisor).remainder(limbs) }
}
