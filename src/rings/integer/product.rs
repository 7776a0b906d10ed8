//! Long products of [`Integer`]s: the schoolbook in vectors, and the transform above it.

use alloc::vec::Vec;

use super::Integer;
use crate::machine::product::convolution::{Coefficients, Convolver, Term, primes_for, radix};
use crate::machine::vector::{Tier, tier};
use crate::machine::word::{high, wide_mul};

/// In limbs of the shorter factor. Below the first, dashu's scalar product is faster.
pub(super) const SCHOOLBOOK_LIMBS: usize = 32;
const TRANSFORM_LIMBS: usize = 224;

/// In a matrix product each transform serves twice, so it pays earlier, and even without vectors.
fn shared_transform_limbs() -> usize {
    if tier() == Tier::Portable { 600 } else { 90 }
}

/// The product, unless dashu's is faster. Both factors have at least `SCHOOLBOOK_LIMBS`.
pub(super) fn long_product(a: &Integer, b: &Integer) -> Option<Integer> {
    let (x, y) = (a.limbs(), b.limbs());
    let (long, short) = if x.len() >= y.len() { (&*x, &*y) } else { (&*y, &*x) };
    let is_negative = a.is_negative() != b.is_negative();
    if short.len() < TRANSFORM_LIMBS || tier() == Tier::Portable {
        return Some(Integer::from_sign_and_limbs(is_negative, &crate::machine::word::product::product(long, short)));
    }
    let factors = if core::ptr::eq(a, b) { &[a][..] } else { &[a, b] };
    Multiplier::new().by_transforms(factors, &[&[Term { factors: [0, factors.len() - 1], is_negative: false }]])?.pop()
}

/// Finds sums of products, and keeps the tables of roots from one to the next.
pub(crate) struct Multiplier(Convolver);

impl Multiplier {
    pub const fn new() -> Self {
        Self(Convolver::new())
    }

    /// For many products of up to this many bits.
    pub fn prepared(bits: usize) -> Self {
        let is_useful = bits / 64 >= 2 * shared_transform_limbs();
        Self(Convolver::prepared(if is_useful { 3 } else { 0 }, bits / 64))
    }

    /// Each of the `sums` of products of `factors`, unless they are too short for transforms.
    pub fn sums(&self, factors: &[&Integer], sums: &[&[Term]]) -> Option<Vec<Integer>> {
        let shorter = |term: &Term| factors[term.factors[0]].bits().min(factors[term.factors[1]].bits());
        let longest = sums.iter().flat_map(|terms| terms.iter().map(shorter)).max()?;
        (longest / 64 >= shared_transform_limbs()).then(|| self.by_transforms(factors, sums))?
    }

    fn by_transforms(&self, factors: &[&Integer], sums: &[&[Term]]) -> Option<Vec<Integer>> {
        let limbs: Vec<_> = factors.iter().map(|factor| factor.limbs()).collect();
        let strings: Vec<&[u64]> = limbs.iter().map(|limbs| if limbs.is_empty() { &[0][..] } else { limbs }).collect();
        let signed = |&Term { factors: [i, j], is_negative }: &Term| Term {
            factors: [i, j],
            is_negative: is_negative ^ factors[i].is_negative() ^ factors[j].is_negative(),
        };
        let sums: Vec<Vec<Term>> = sums.iter().map(|terms| terms.iter().map(signed).collect()).collect();
        let column = |terms: &Vec<Term>| -> usize {
            terms.iter().map(|term| strings[term.factors[0]].len().min(strings[term.factors[1]].len())).sum()
        };
        // A coefficient is a sum of that many products of limbs, and has a sign.
        let count = primes_for(128 + sums.iter().map(column).max()?.next_power_of_two().ilog2() + 1);
        let sums: Vec<&[Term]> = sums.iter().map(Vec::as_slice).collect();
        Some(self.0.convolve(count, &strings, &sums).iter().map(carried).collect())
    }
}

/// The integer with these coefficients in base 2⁶⁴, each taken as the least in its class.
fn carried(Coefficients { digits, len }: &Coefficients) -> Integer {
    let [first, second, third] = [0, 1, 2].map(|index| &digits[index][..*len]);
    let [p0, p1, p2, p3] = [0, 1, 2, 3].map(radix);
    let centred = |digit: u64, prime: u64| i128::from(digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 });
    let (mut limbs, mut carry) = (Vec::with_capacity(len + 2), 0i128);
    limbs.extend(first.iter().zip(second).zip(third).enumerate().map(|(index, ((&d0, &d1), &d2))| {
        // The coefficient is d₀ + p₀·upper, and is below 2¹⁶¹, so `upper` fits.
        let upper = i128::from(d1)
            + match digits.get(3) {
                None => i128::from(p1 as i64) * centred(d2, p2),
                Some(fourth) => i128::from(p1) * (i128::from(d2) + i128::from(p2) * centred(fourth[index], p3)),
            };
        let low = carry + (wide_mul(p0, upper as u64) + u128::from(d0)) as i128;
        carry = (low >> 64) + i128::from(p0 as i64) * i128::from((upper >> 64) as i64);
        low as u64
    }));
    limbs.extend([carry as u64, high(carry as u128)]);
    if carry < 0 {
        limbs.iter_mut().for_each(|limb| *limb = !*limb);
        crate::machine::word::limbs::add_into(&mut limbs, &[1]);
    }
    Integer::from_sign_and_limbs(carry < 0, &limbs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::for_each_tier;
    use crate::rings::integer::limbs::random_integer;

    fn scalar_product(a: &Integer, b: &Integer) -> Integer {
        Integer(&a.0 * &b.0)
    }

    /// Random limbs, all ones, and one long carry.
    fn operands(random: &mut Random, limbs: usize) -> [Integer; 3] {
        [random_integer(random, 64 * limbs), (Integer::ONE << (64 * limbs)) - 1, (Integer::ONE << (64 * limbs - 1)) + 1]
    }

    #[test]
    fn every_tier_matches_the_scalar_product() {
        let random = &mut Random::default();
        let lengths =
            (SCHOOLBOOK_LIMBS - 1..SCHOOLBOOK_LIMBS + 17).chain([TRANSFORM_LIMBS - 1, TRANSFORM_LIMBS, 256, 257, 700]);
        for (short, long) in lengths.flat_map(|len| [(len, len), (len, 2 * len + 3)]) {
            for (a, b) in operands(random, short).into_iter().zip(operands(random, long)) {
                let expected = [scalar_product(&a, &b), scalar_product(&a, &a)];
                for_each_tier(|| assert_eq!([&a * &b, &a * &a], expected, "{short} by {long} limbs"));
            }
        }
    }

    #[test]
    fn signed_sums_from_three_primes_and_from_four() {
        let ([a, b, c], term) =
            (operands(&mut Random::default(), 100), |i, j, is_negative| Term { factors: [i, j], is_negative });
        let sums: [&[Term]; 2] = [&[term(1, 1, true), term(0, 2, false)], &[term(0, 1, false), term(1, 0, true)]];
        let expected = [scalar_product(&a, &c) - scalar_product(&b, &b), Integer::ZERO];
        for_each_tier(|| {
            let found = Multiplier::prepared(20_000).by_transforms(&[&a, &b, &c], &sums);
            assert_eq!(found.as_deref(), Some(&expected[..]));
            let by_four = Convolver::new().convolve(4, &[&b.limbs()], &[&[term(0, 0, true)]]);
            assert_eq!(carried(&by_four[0]), -scalar_product(&b, &b));
        });
    }
}
