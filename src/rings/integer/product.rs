//! The product of two [`Integer`]s, by the method that suits their size.
//!
//! Short factors go to the kernels on limbs. Long ones are convolved by number-theoretic transforms modulo three or
//! four primes. Without vectors, the methods of Toom and Cook and of Schönhage and Strassen take their place.

use alloc::{vec, vec::Vec};
use core::ptr;

use super::{Integer, storage::Magnitude, toom};
use crate::machine::product::convolution::{Coefficients, Convolver, Term, primes_for, radix};
use crate::machine::product::fermat;
use crate::machine::vector::{Tier, tier};
use crate::machine::word::limbs::{negate, padded, scale, zeros};
use crate::machine::word::product::{add_multiples, multiply, product};
use crate::machine::word::{IN_HALF_WORDS, double, high, wide_mul};

/// Transforms take over from this many limbs of the shorter factor. Without vectors, Toom and Cook's method does.
const TRANSFORM_LIMBS: usize = 224;
/// Many products with one common factor share its transform from this many limbs of that factor.
const ONE_SHARED_LIMBS: usize = 135;
/// Without vectors, Schönhage and Strassen's method takes over from this many limbs of the shorter factor.
const FERMAT_LIMBS: usize = 1200;
/// A factor that is more than this many times as long as the other is first cut into parts.
const FERMAT_RATIO: usize = 16;

/// Sums of products use transforms from this many limbs. In a matrix product each transform serves twice, so it pays
/// earlier, and even without vectors.
const SHARED_LIMBS: usize = 90;
const PORTABLE_SHARED_LIMBS: usize = if IN_HALF_WORDS { 5000 } else { 600 };

fn shared_transform_limbs() -> usize {
    if tier() == Tier::Portable { PORTABLE_SHARED_LIMBS } else { SHARED_LIMBS }
}

/// The product a·b. Passing the same reference twice is faster, since that is recognized as a square.
#[inline]
pub(super) fn of(a: &Integer, b: &Integer) -> Integer {
    match (a.magnitude_u64(), b.magnitude_u64()) {
        (Some(x), Some(y)) => Integer::from_sign_and_double(a.is_negative != b.is_negative, wide_mul(x, y)),
        _ => long_product(a, b),
    }
}

/// The product a·b, which reuses the memory of `a` if `b` is a word.
#[inline]
pub(super) fn in_place(a: Integer, b: &Integer) -> Integer {
    if a.magnitude_u64().is_some() { of(&a, b) } else { long_in_place(a, b) }
}

fn long_in_place(a: Integer, b: &Integer) -> Integer {
    match (b.magnitude_u64(), a.magnitude) {
        (Some(factor), Magnitude::Long(limbs)) => scaled(a.is_negative != b.is_negative, limbs, factor),
        (_, magnitude) => of(&Integer { is_negative: a.is_negative, magnitude }, b),
    }
}

fn scaled(is_negative: bool, mut limbs: Vec<u64>, factor: u64) -> Integer {
    if let carry @ 1.. = scale(&mut limbs, factor) {
        limbs.push(carry);
    }
    Integer::from_sign_and_vec(is_negative, limbs)
}

#[inline(never)]
fn long_product(a: &Integer, b: &Integer) -> Integer {
    let is_negative = a.is_negative != b.is_negative;
    if let (Magnitude::Short(x), Magnitude::Short(y)) = (&a.magnitude, &b.magnitude) {
        let mut low = [0; 2];
        let upper = add_multiples(&mut low, x, *y);
        return match upper {
            [0, 0] => Integer::from_sign_and_double(is_negative, double(low[1], low[0])),
            _ => Integer::from_sign_and_vec(is_negative, vec![low[0], low[1], upper[0], upper[1]]),
        };
    }
    match (a.limbs(), b.limbs()) {
        (x, y) if (3..=4).contains(&x.len().min(y.len())) && x.len().max(y.len()) <= 4 => {
            let mut low = [0; 4];
            let upper = add_multiples(&mut low, &padded::<4>(x), padded::<4>(y));
            Integer::from_sign_and_vec(is_negative, [low, upper].as_flattened().to_vec())
        }
        ([], _) | (_, []) => Integer::ZERO,
        (long, &[factor]) | (&[factor], long) => {
            let mut limbs = Vec::with_capacity(long.len() + 1);
            limbs.extend_from_slice(long);
            scaled(is_negative, limbs, factor)
        }
        (x, y) if x.len().min(y.len()) < TRANSFORM_LIMBS => {
            let mut limbs = zeros(x.len() + y.len());
            multiply(&mut limbs, x, y);
            Integer::from_sign_and_vec(is_negative, limbs)
        }
        _ => huge_product(a, b),
    }
}

fn huge_product(a: &Integer, b: &Integer) -> Integer {
    if tier() > Tier::Portable {
        let factors = if ptr::eq(a, b) { &[a][..] } else { &[a, b] };
        let term = Term { factors: [0, factors.len() - 1], is_negative: false };
        let sums = Multiplier::new().by_transforms(factors, &[&[term]]);
        return sums.and_then(|mut sums| sums.pop()).expect("one sum was asked");
    }
    let (x, y) = (a.limbs(), b.limbs());
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    let limbs = if short.len() < FERMAT_LIMBS {
        toom::product(long, short)
    } else if long.len() / short.len() <= FERMAT_RATIO {
        fermat::product(long, short, into_limbs)
    } else {
        toom::in_parts(long, short, FERMAT_RATIO)
    };
    Integer::from_sign_and_vec(a.is_negative != b.is_negative, limbs)
}

/// The limbs of a product by the best method, with or without leading zeros.
pub(super) fn of_limbs(a: &[u64], b: &[u64]) -> Vec<u64> {
    if a.len().min(b.len()) < TRANSFORM_LIMBS {
        return product(a, b);
    }
    of(&Integer::from_limbs(a), &Integer::from_limbs(b)).limbs().to_vec()
}

/// Writes a·b into as many limbs as both have. Passing the same slice twice is faster.
pub(super) fn into_limbs(product: &mut [u64], a: &[u64], b: &[u64]) {
    product.fill(0);
    if a.len().min(b.len()) < TRANSFORM_LIMBS {
        return multiply(product, a, b);
    }
    let first = Integer::from_limbs(a);
    let found = if ptr::eq(a, b) { of(&first, &first) } else { of(&first, &Integer::from_limbs(b)) };
    product[..found.limbs().len()].copy_from_slice(found.limbs());
}

/// The products of the `values` with one `factor`, which is transformed only once.
pub(super) fn each(values: &[&Integer], factor: &Integer) -> Vec<Integer> {
    if values.len() > 1 && factor.limbs().len() >= ONE_SHARED_LIMBS && tier() > Tier::Portable {
        let terms: Vec<Term> =
            (1..=values.len()).map(|index| Term { factors: [0, index], is_negative: false }).collect();
        let sums: Vec<&[Term]> = terms.chunks(1).collect();
        if let Some(products) = Multiplier::new().sums(&[&[factor], values].concat(), &sums) {
            return products;
        }
    }
    values.iter().map(|value| of(value, factor)).collect()
}

/// Finds sums of products, and keeps the tables of roots from one to the next.
pub(crate) struct Multiplier(Convolver);

impl Multiplier {
    pub const fn new() -> Self {
        Self(Convolver::new())
    }

    /// Prepares for many products of up to this many bits.
    pub fn prepared(bits: usize) -> Self {
        let is_useful = bits / 64 >= 2 * shared_transform_limbs();
        Self(Convolver::prepared(if is_useful { 3 } else { 0 }, bits / 64))
    }

    /// Computes each of the `sums` of products of `factors`, or returns `None` if the factors are too short for
    /// transforms.
    pub fn sums(&self, factors: &[&Integer], sums: &[&[Term]]) -> Option<Vec<Integer>> {
        let shorter = |term: &Term| factors[term.factors[0]].bits().min(factors[term.factors[1]].bits());
        let longest = sums.iter().flat_map(|terms| terms.iter().map(shorter)).max()?;
        (longest / 64 >= shared_transform_limbs()).then(|| self.by_transforms(factors, sums))?
    }

    fn by_transforms(&self, factors: &[&Integer], sums: &[&[Term]]) -> Option<Vec<Integer>> {
        let strings: Vec<&[u64]> = factors.iter().map(|it| if it.is_zero() { &[0] } else { it.limbs() }).collect();
        let signed = |&Term { factors: [i, j], is_negative }: &Term| Term {
            factors: [i, j],
            is_negative: is_negative ^ factors[i].is_negative() ^ factors[j].is_negative(),
        };
        let sums: Vec<Vec<Term>> = sums.iter().map(|terms| terms.iter().map(signed).collect()).collect();
        let column = |terms: &Vec<Term>| -> usize {
            terms.iter().map(|term| strings[term.factors[0]].len().min(strings[term.factors[1]].len())).sum()
        };
        // A coefficient of the convolution is a sum of at most `column` products of two limbs, and needs a bit for its
        // sign.
        let count = primes_for(128 + sums.iter().map(column).max()?.next_power_of_two().ilog2() + 1);
        let sums: Vec<&[Term]> = sums.iter().map(Vec::as_slice).collect();
        Some(self.0.convolve(count, &strings, &sums).iter().map(carried).collect())
    }
}

/// Evaluates a convolution at 2⁶⁴ by propagating carries.
///
/// Each coefficient is given in the mixed radix of the primes, and stands for the residue of least absolute value.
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
        negate(&mut limbs);
    }
    Integer::from_sign_and_vec(carry < 0, limbs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::for_each_tier;
    use crate::rings::integer::limbs::random_integer;

    fn scalar_product(a: &Integer, b: &Integer) -> Integer {
        Integer::from_dashu(a.to_dashu() * b.to_dashu())
    }

    /// Random limbs, all ones, and one long carry.
    fn operands(random: &mut Random, limbs: usize) -> [Integer; 3] {
        [random_integer(random, 64 * limbs), (Integer::ONE << (64 * limbs)) - 1, (Integer::ONE << (64 * limbs - 1)) + 1]
    }

    #[test]
    fn every_tier_matches_the_scalar_product() {
        let random = &mut Random::default();
        let lengths = [TRANSFORM_LIMBS - 1, TRANSFORM_LIMBS, 256, 257, 700, FERMAT_LIMBS].into_iter();
        for (short, long) in lengths.flat_map(|len| [(len, len), (len, 2 * len + 3)]) {
            for (a, b) in operands(random, short).into_iter().zip(operands(random, long)) {
                let expected = [scalar_product(&a, &b), scalar_product(&a, &a)];
                for_each_tier(|| assert_eq!([&a * &b, &a * &a], expected, "{short} by {long} limbs"));
            }
        }
    }

    #[test]
    fn a_lopsided_product_on_every_tier() {
        let random = &mut Random::default();
        let [a, b] = [1, FERMAT_RATIO + 1].map(|ratio| random_integer(random, 64 * ratio * FERMAT_LIMBS));
        let expected = scalar_product(&a, &b);
        for_each_tier(|| assert!(&a * &b == expected));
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
            let by_four = Convolver::new().convolve(4, &[b.limbs()], &[&[term(0, 0, true)]]);
            assert_eq!(carried(&by_four[0]), -scalar_product(&b, &b));
        });
    }
}
