//! Gcds, resultants and Bézout's identity in Z\[x\], from their images modulo word primes (Brown; Collins).
//!
//! Each is a [`Problem`] for the driver in `modular::images`. The operands have positive degrees, and a prime that
//! divides a leading coefficient is skipped. The proofs all rest on one fact: an equation between integers that holds
//! modulo m holds outright if both sides are below m/2 in magnitude.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::reductions::Reductions;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::modular::images::{Images, Problem, solve};
use crate::modular::word_primes::{Combiner, PRIME_BITS};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// A factor can have longer coefficients than the product. The first trial of a gcd allows this many bits for that.
const GROWTH_BITS: usize = 8;
/// If the resultant that is joined from the images so far is this many bits shorter than their modulus, it is probably
/// the true one, and a proof is worth trying.
const MARGIN_BITS: usize = 16;

/// The coefficients of three polynomials modulo one prime.
type Triple = [Vec<u64>; 3];

/// Returns the three polynomials with the smallest coefficients that have these images, by Chinese remaindering.
fn joined(combiner: &Combiner, images: &[Triple]) -> [IntegerPolynomial; 3] {
    core::array::from_fn(|which| {
        let len = images.iter().map(|image| image[which].len()).max().unwrap_or(0);
        let coefficient =
            |degree: usize| combiner.combine(images.iter().map(|image| image[which].get(degree).copied().unwrap_or(0)));
        IntegerPolynomial::new((0..len).map(coefficient).collect())
    })
}

/// Returns an upper bound on the bits of any coefficient of a·b.
fn product_bits(a: &IntegerPolynomial, b: &IntegerPolynomial) -> usize {
    a.iter().map(Integer::abs).sum::<Integer>().bits() + b.most_bits()
}

/// Both operands modulo the `prime` that was drawn last, or `None` if a degree drops.
fn operand_images(reductions: &Reductions<'_>, prime: u64) -> Option<(PrimeField, [FpPolynomial; 2])> {
    let field = PrimeField::of_known(prime);
    Some((field, reductions.residues(prime)?.map(|words| field.of_reduced(words))))
}

/// Estimates the time of a gcd modulo one prime, for so many coefficients of so many bits, in units of effort.
pub(super) fn cost_of_one(len: usize, bits: usize) -> u64 {
    (len as u64).saturating_mul(100 + (len as u64 / 4).min(4000) + bits as u64 / 32)
}

/// Returns the degree of the gcd modulo one prime. It nearly always equals the degree over Z, and is never lower.
pub(super) fn gcd_degree(a: &IntegerPolynomial, b: &IntegerPolynomial) -> usize {
    let reductions = Reductions::new(a, b);
    let first = reductions.primes().find_map(|prime| operand_images(&reductions, prime));
    let (_, [x, y]) = first.expect("only finitely many primes divide the leading coefficients");
    gcd(&x, &y).degree().unwrap_or(0)
}

/// Returns a constant multiple g of the gcd, and for each operand the cofactor with g·cofactor = lc(g)·operand. Here lc
/// is the leading coefficient.
pub(super) fn gcd_with_cofactors(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<[IntegerPolynomial; 3], Error> {
    let reductions = &Reductions::new(a, b);
    let leading = gcd(a.leading(), b.leading());
    let bits = a.most_bits().max(b.most_bits());
    let next_trial = (leading.bits() + bits + GROWTH_BITS) / PRIME_BITS + 1;
    let image_cost = cost_of_one(a.len() + b.len(), bits);
    solve(Gcd { operands: [a, b], reductions, leading, image_cost, next_trial }, reductions.primes(), effort)
}

struct Gcd<'a> {
    operands: [&'a IntegerPolynomial; 2],
    reductions: &'a Reductions<'a>,
    /// The leading coefficient that each image of the gcd is given. That of the true gcd divides it.
    leading: Integer,
    image_cost: u64,
    /// The number of images at which to try the next proof. The product of that many primes is large enough to
    /// determine `leading` times either operand.
    next_trial: usize,
}

impl Problem for Gcd<'_> {
    /// The gcd and both cofactors.
    type Image = Triple;
    type Answer = [IntegerPolynomial; 3];

    fn image(&mut self, prime: u64, _: &Images<Triple>, effort: &mut Effort<'_>) -> Result<Option<Triple>, Error> {
        let Some((field, [x, y])) = operand_images(self.reductions, prime) else { return Ok(None) };
        effort.spend(self.image_cost)?;
        let common = gcd(&x, &y);
        if common.degree() == Some(0) {
            // One such image settles the problem, and no cofactor is read.
            return Ok(Some([vec![1], Vec::new(), Vec::new()]));
        }
        let image = [&common * field.polynomial([&self.leading]), x / &common, y / &common];
        Ok(Some(image.each_ref().map(FpPolynomial::coefficients)))
    }

    /// An unlucky prime gives a gcd of too high a degree, and never one of too low a degree.
    fn compare_luck(&self, [new_gcd, ..]: &Triple, [known_gcd, ..]: &Triple) -> Ordering {
        known_gcd.len().cmp(&new_gcd.len())
    }

    fn conclude(&mut self, images: &Images<Triple>, _: &mut Effort<'_>) -> Result<Option<Self::Answer>, Error> {
        let ([a, b], [first_gcd, ..]) = (self.operands, &images.list[0]);
        if first_gcd.len() == 1 {
            return Ok(Some([IntegerPolynomial::one(), a.clone(), b.clone()]));
        }
        if images.len() < self.next_trial {
            return Ok(None);
        }
        self.next_trial += self.next_trial.div_ceil(2);
        // The gcd times a cofactor is congruent to `leading` times the operand, so it is equal if it is short enough.
        let [common, x, y] = joined(&images.combiner(), &images.list);
        let is_proven = product_bits(&common, &x).max(product_bits(&common, &y)) < images.modulus_bits();
        Ok(is_proven.then_some([common, x, y]))
    }
}

/// Returns a strict upper bound on the bits of any minor of Sylvester's matrix, by Hadamard's inequality.
pub(super) fn sylvester_bits(a: &IntegerPolynomial, b: &IntegerPolynomial) -> usize {
    let bits_in_square = squared_norm_bits(a, b.degree()) + squared_norm_bits(b, a.degree());
    usize::try_from(bits_in_square.div_ceil(2)).unwrap_or(usize::MAX)
}

/// Returns a strict upper bound on the bits of N^`exponent`, where N is the sum of the squares of the coefficients of
/// `f`.
fn squared_norm_bits(f: &IntegerPolynomial, exponent: usize) -> u128 {
    // The leading bits are enough for a bound, if they are rounded up.
    const KEPT_BITS: usize = 60;
    let dropped = f.most_bits().saturating_sub(KEPT_BITS);
    let top = |value: &Integer| if dropped == 0 { value.clone() } else { (value.abs() >> dropped) + 1 };
    let squared_norm: Integer = f.iter().map(top).map(|value| &value * &value).sum();
    squared_norm.bits_in_power(exponent as u32) + 1 + 2 * dropped as u128 * exponent as u128
}

/// The resultant, which must have at most this many `bits`.
pub(super) fn resultant(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let reductions = &Reductions::new(a, b);
    solve(Resultant { reductions, bits }, reductions.primes(), effort)
}

struct Resultant<'a> {
    reductions: &'a Reductions<'a>,
    bits: usize,
}

impl Problem for Resultant<'_> {
    type Image = u64;
    type Answer = Integer;

    fn image(&mut self, prime: u64, _: &Images<u64>, _: &mut Effort<'_>) -> Result<Option<u64>, Error> {
        Ok(operand_images(self.reductions, prime).map(|(_, [x, y])| x.resultant(&y)))
    }

    fn conclude(&mut self, images: &Images<u64>, _: &mut Effort<'_>) -> Result<Option<Integer>, Error> {
        let is_enough = images.modulus_bits() > self.bits;
        Ok(is_enough.then(|| images.combiner().combine(images.list.iter().copied())))
    }
}

/// For coprime a and b: a nonzero constant r, and s and t of the least degrees with s·a + t·b = r.
pub(super) fn bezout(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<[IntegerPolynomial; 3], Error> {
    let reductions = &Reductions::new(a, b);
    solve(Identity { operands: [a, b], reductions, bits: sylvester_bits(a, b) }, reductions.primes(), effort)
}

/// The problem of Bézout's identity s·a + t·b = r, where r is the resultant. With that choice, all coefficients of s
/// and t are minors of Sylvester's matrix, up to sign.
struct Identity<'a> {
    operands: [&'a IntegerPolynomial; 2],
    reductions: &'a Reductions<'a>,
    /// No such minor is longer.
    bits: usize,
}

impl Problem for Identity<'_> {
    /// The images of r, s and t.
    type Image = Triple;
    type Answer = [IntegerPolynomial; 3];

    /// A prime that divides the resultant gives no image.
    fn image(&mut self, prime: u64, _: &Images<Triple>, _: &mut Effort<'_>) -> Result<Option<Triple>, Error> {
        let Some([x, y]) = self.reductions.residues(prime) else { return Ok(None) };
        let identity = PrimeField::of_known(prime).resultant_with_coefficients(x, y);
        Ok(identity.map(|(resultant, [s, t])| [vec![resultant], s, t]))
    }

    fn conclude(&mut self, images: &Images<Triple>, _: &mut Effort<'_>) -> Result<Option<Self::Answer>, Error> {
        if images.modulus_bits() > self.bits {
            return Ok(Some(joined(&images.combiner(), &images.list)));
        }
        // Hadamard's bound is nearly always close to the true size. So an earlier proof is tried only when the number
        // of images has doubled, and only while it could save half of the primes.
        if !images.len().is_power_of_two() || 2 * images.modulus_bits() > self.bits {
            return Ok(None);
        }
        // If r and both products have fewer bits than this, both sides of the identity are below half the modulus.
        let room = images.modulus_bits() - 2;
        let combiner = images.combiner();
        let resultant = combiner.combine(images.list.iter().map(|[r, ..]| r[0]));
        if resultant.bits() + MARGIN_BITS >= room {
            return Ok(None);
        }
        let ([a, b], [r, s, t]) = (self.operands, joined(&combiner, &images.list));
        let is_proven = product_bits(a, &s).max(product_bits(b, &t)) < room;
        Ok(is_proven.then_some([r, s, t]))
    }
}
