//! Long computations modulo one odd number, in the fastest Montgomery arithmetic for its size.

use dashu_int::monty::{Montgomery as BigResidue, MontgomeryRepr};
use dashu_int::ops::UnsignedAbs;

use super::Integer;
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::word::montgomery::Montgomery;
use crate::word::power::try_power;
use crate::word::wide_montgomery::WideMontgomery;

/// An associative multiplication whose work can be counted.
pub(crate) trait Monoid {
    type Element: Clone + PartialEq;

    fn one(&self) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// A word that equal elements share, whose low bits look random.
    fn fingerprint(&self, element: &Self::Element) -> u64;
    /// The cost of `mul` in units of effort.
    fn cost(&self) -> u64;

    /// [`mul`](Self::mul), paid for with effort.
    #[inline]
    fn times(&self, a: &Self::Element, b: &Self::Element, effort: &mut Effort<'_>) -> Result<Self::Element, Error> {
        effort.spend(self.cost()).map(|()| self.mul(a, b))
    }

    /// `base` to the absolute value of `exponent`.
    fn power(&self, base: &Self::Element, exponent: &Integer, effort: &mut Effort<'_>) -> Result<Self::Element, Error> {
        try_power(self.one(), base, &exponent.limbs(), |a, b| self.times(a, b, effort))
    }
}

/// The integers modulo an odd number above 1.
pub(crate) trait Residues: Monoid {
    /// The residue of any integer.
    fn encode(&self, value: &Integer) -> Self::Element;
    fn decode(&self, residue: &Self::Element) -> Integer;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
}

/// A closure that is generic over the arithmetic.
pub(crate) trait WithResidues {
    type Output;

    fn run<R: Residues>(self, ring: &R) -> Self::Output;
}

/// Runs `job` modulo an odd `modulus` above 1.
pub(crate) fn with_residues<J: WithResidues>(modulus: &Integer, job: J) -> J::Output {
    match *modulus.limbs() {
        [word] => job.run(&Montgomery::new(word)),
        [a, b] => job.run(&FewLimbs::new([a, b], modulus)),
        [a, b, c] => job.run(&FewLimbs::new([a, b, c], modulus)),
        [a, b, c, d] => job.run(&FewLimbs::new([a, b, c, d], modulus)),
        _ => job.run(&ManyLimbs { ring: &MontgomeryRepr::new((&modulus.0).unsigned_abs()), modulus }),
    }
}

/// The cost of a multiplication modulo a number of this many bits, in units of effort.
pub(crate) fn mul_cost(bits: usize) -> u64 {
    match bits.div_ceil(64) as u64 {
        limbs @ ..=4 => 2 * limbs * limbs,
        limbs @ ..=64 => 150 + 2 * limbs * limbs,
        limbs => 24 * limbs * limbs.isqrt(),
    }
}

impl Monoid for Montgomery {
    type Element = u64;

    fn one(&self) -> u64 {
        self.one
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Montgomery::mul(self, *a, *b)
    }

    #[inline(always)]
    fn fingerprint(&self, element: &u64) -> u64 {
        *element
    }

    fn cost(&self) -> u64 {
        mul_cost(64)
    }
}

impl Residues for Montgomery {
    fn encode(&self, value: &Integer) -> u64 {
        Montgomery::encode(self, value.rem_word(self.modulus))
    }

    fn decode(&self, residue: &u64) -> Integer {
        Montgomery::decode(self, *residue).into()
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        Montgomery::add(self, *a, *b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        Montgomery::sub(self, *a, *b)
    }
}

fn low_limbs<const N: usize>(value: &Integer) -> [u64; N] {
    let limbs = value.limbs();
    core::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0))
}

struct FewLimbs<'a, const N: usize> {
    ring: WideMontgomery<N>,
    modulus: &'a Integer,
}

impl<'a, const N: usize> FewLimbs<'a, N> {
    fn new(limbs: [u64; N], modulus: &'a Integer) -> Self {
        Self { ring: WideMontgomery::new(limbs), modulus }
    }
}

impl<const N: usize> Monoid for FewLimbs<'_, N> {
    type Element = [u64; N];

    fn one(&self) -> [u64; N] {
        self.encode(&Integer::ONE)
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.ring.mul(a, b)
    }

    #[inline(always)]
    fn fingerprint(&self, element: &[u64; N]) -> u64 {
        element.iter().fold(0, |print, limb| print.rotate_left(23) ^ limb)
    }

    fn cost(&self) -> u64 {
        mul_cost(64 * N)
    }
}

impl<const N: usize> Residues for FewLimbs<'_, N> {
    fn encode(&self, value: &Integer) -> [u64; N] {
        low_limbs(&(value << (64 * N)).div_rem(self.modulus).1)
    }

    fn decode(&self, residue: &[u64; N]) -> Integer {
        Integer::from_limbs(false, &self.ring.mul(residue, &low_limbs(&Integer::ONE)))
    }

    #[inline(always)]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.ring.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.ring.sub(a, b)
    }
}

struct ManyLimbs<'a> {
    ring: &'a MontgomeryRepr,
    modulus: &'a Integer,
}

impl<'a> Monoid for ManyLimbs<'a> {
    type Element = BigResidue<'a>;

    fn one(&self) -> Self::Element {
        self.encode(&Integer::ONE)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if core::ptr::eq(a, b) { a.sqr() } else { a * b }
    }

    fn fingerprint(&self, element: &Self::Element) -> u64 {
        crate::word::random::fingerprint(&self.decode(element))
    }

    fn cost(&self) -> u64 {
        mul_cost(self.modulus.bits())
    }
}

impl Residues for ManyLimbs<'_> {
    fn encode(&self, value: &Integer) -> Self::Element {
        self.ring.reduce(value.div_rem(self.modulus).1.0.unsigned_abs())
    }

    fn decode(&self, residue: &Self::Element) -> Integer {
        Integer(residue.residue().into())
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a + b
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a - b
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::limbs::random_integer;
    use crate::word::random::Random;

    struct MatchesIntegers<'a>(&'a Integer);

    impl WithResidues for MatchesIntegers<'_> {
        type Output = ();

        fn run<R: Residues>(self, ring: &R) {
            let (modulus, random) = (self.0, &mut Random::default());
            for _ in 0..200 {
                let [a, b] = [(); 2].map(|()| random_integer(random, modulus.bits() + 9));
                let (x, y) = (ring.encode(&a), ring.encode(&b));
                let results = [ring.add(&x, &y), ring.sub(&x, &y), ring.mul(&x, &y), ring.mul(&x, &x)];
                let expected = [&a + &b, &a - &b, &a * &b, &a * &a].map(|value| value.div_rem(modulus).1);
                assert_eq!(results.map(|result| ring.decode(&result)), expected);
            }
        }
    }

    #[test]
    fn every_size_matches_plain_arithmetic_at_both_ends_of_its_range() {
        for modulus in (1..=5).flat_map(|limbs| [-159, -1, 1].map(|offset| (Integer::ONE << (64 * limbs)) + offset)) {
            with_residues(&modulus, MatchesIntegers(&modulus));
        }
    }
}
