//! Gcds and resultants over Z from their images modulo word primes. All degrees are positive.

use alloc::{vec, vec::Vec};

use super::parts::leading;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::modular::word_primes::{Combiner, PRIME_BITS, word_primes};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer::Integer;
use crate::rings::integer::packing::most_bits;

/// Up to this many primes, or limbs in a coefficient, each residue is taken on its own.
const TREE_LIMBS: usize = 256;

/// The `values` modulo each of the `primes`, down a tree of remainders.
#[inline]
fn residues(values: &[Integer], primes: &[u64]) -> Vec<Vec<u64>> {
    if primes.len() <= TREE_LIMBS || most_bits(values) <= 64 * TREE_LIMBS {
        return primes.iter().map(|&prime| values.iter().map(|value| value.rem_word(prime)).collect()).collect();
    }
    let of_half = |half: &[u64]| {
        let modulus = half.iter().copied().product::<Integer>();
        residues(&values.iter().map(|value| value % &modulus).collect::<Vec<Integer>>(), half)
    };
    let (low, high) = primes.split_at(primes.len() / 2);
    let mut all = of_half(low);
    all.append(&mut of_half(high));
    all
}

/// Both polynomials in each field in which they keep their degrees.
#[inline]
fn images<'a>(a: &'a [Integer], b: &'a [Integer]) -> impl Iterator<Item = (PrimeField, [Vec<u64>; 2])> + 'a {
    let limbs = most_bits(a).max(most_bits(b)) / 64;
    let (mut primes, mut taken, mut ready) = (word_primes(), 0, Vec::new().into_iter().zip(Vec::new()).zip(Vec::new()));
    core::iter::from_fn(move || {
        loop {
            let Some(((prime, x), y)) = ready.next() else {
                // Long coefficients are reduced in batches, which grow with the count so far.
                let count = if limbs <= TREE_LIMBS { 1 } else { (taken / 4).clamp(1, limbs) };
                let batch: Vec<u64> = primes.by_ref().take(count).collect();
                let (xs, ys) = (residues(a, &batch), residues(b, &batch));
                (taken, ready) = (taken + count, batch.into_iter().zip(xs).zip(ys));
                continue;
            };
            if x[a.len() - 1] != 0 && y[b.len() - 1] != 0 {
                return Some((PrimeField::of_known(prime), [x, y]));
            }
        }
    })
}

/// Polynomials over Z from their images, one list of polynomials for each prime.
#[inline]
fn lifted(combiner: &Combiner, images: &[[Vec<u64>; 3]]) -> [Vec<Integer>; 3] {
    core::array::from_fn(|which| {
        let len = images.iter().map(|image| image[which].len()).max().unwrap_or(0);
        (0..len)
            .map(|at| combiner.combine(images.iter().map(|image| image[which].get(at).copied().unwrap_or(0))))
            .collect()
    })
}

/// At least the bits of any coefficient of the product.
#[inline]
fn product_bits(a: &[Integer], b: &[Integer]) -> usize {
    a.iter().map(Integer::abs).sum::<Integer>().bits() + most_bits(b)
}

/// Of the gcd modulo one prime, for so many coefficients of so many bits, in units of effort.
#[inline]
pub(super) fn cost_of_one(len: usize, bits: usize) -> u64 {
    (len as u64).saturating_mul(100 + (len as u64 / 4).min(4000) + bits as u64 / 32)
}

/// The degree of the gcd modulo one prime. It is nearly always that over Z, and never lower.
#[inline]
pub(super) fn gcd_degree(a: &[Integer], b: &[Integer]) -> usize {
    let (field, pair) = images(a, b).next().expect("only finitely many primes divide the leading coefficients");
    let [x, y] = pair.map(|words| field.of_reduced(words));
    gcd(&x, &y).degree().unwrap_or(0)
}

/// A gcd g, and cofactors with g·cofactor = γ·operand, where γ is the leading coefficient of g (Brown).
#[inline]
pub(super) fn gcd_with_cofactors(
    a: &[Integer],
    b: &[Integer],
    effort: &mut Effort<'_>,
) -> Result<(Vec<Integer>, [Vec<Integer>; 2]), Error> {
    let (gamma, bits) = (gcd(leading(a), leading(b)), most_bits(a).max(most_bits(b)));
    let mut next_trial = (gamma.bits() + bits + 8) / PRIME_BITS + 1;
    let (mut primes, mut known) = (Vec::new(), Vec::<[Vec<u64>; 3]>::new());
    for (field, pair) in images(a, b) {
        effort.spend(cost_of_one(a.len() + b.len(), bits))?;
        let [x, y] = pair.map(|words| field.of_reduced(words));
        let common = gcd(&x, &y);
        let len = common.degree().map_or(0, |degree| degree + 1);
        // An unlucky prime gives too high a degree, and never too low a one.
        if len == 1 {
            return Ok((vec![Integer::ONE], [a.to_vec(), b.to_vec()]));
        } else if known.first().is_some_and(|[gcd, ..]| gcd.len() < len) {
            continue;
        } else if known.first().is_some_and(|[gcd, ..]| gcd.len() > len) {
            (primes, known) = (Vec::new(), Vec::new());
        }
        primes.push(field.prime());
        known.push(
            [&common * field.polynomial([&gamma]), x / &common, y / &common].each_ref().map(FpPolynomial::coefficients),
        );
        // The products agree modulo all primes. So if both sides are below half of that, they are equal.
        if primes.len() == next_trial {
            let [common, x, y] = lifted(&Combiner::new(&primes), &known);
            if product_bits(&common, &x).max(product_bits(&common, &y)) < PRIME_BITS * primes.len() {
                return Ok((common, [x, y]));
            }
            next_trial += next_trial.div_ceil(2);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// More than the bits of any minor of Sylvester's matrix (Hadamard).
#[inline]
pub(super) fn sylvester_bits(a: &[Integer], b: &[Integer]) -> usize {
    let rows = |values: &[Integer], count: usize| {
        // The leading words are enough for a bound, if they are rounded up.
        let dropped = most_bits(values).saturating_sub(60);
        let top = |value: &Integer| if dropped == 0 { value.clone() } else { (value.abs() >> dropped) + 1 };
        let square: Integer = values.iter().map(top).map(|value| &value * &value).sum();
        square.bits_in_power(count as u32) + 1 + 2 * dropped as u128 * count as u128
    };
    usize::try_from((rows(a, b.len() - 1) + rows(b, a.len() - 1)).div_ceil(2)).unwrap_or(usize::MAX)
}

#[inline]
pub(super) fn resultant(a: &[Integer], b: &[Integer], bits: usize) -> Integer {
    let (mut primes, mut residues) = (Vec::new(), Vec::new());
    for (field, pair) in images(a, b).take(bits / PRIME_BITS + 1) {
        let [x, y] = pair.map(|words| field.of_reduced(words));
        primes.push(field.prime());
        residues.push(x.resultant(&y));
    }
    Combiner::new(&primes).combine(residues)
}

/// For coprime a and b: a nonzero constant r, and s and t of the least degrees with s·a + t·b = r.
#[inline]
pub(super) fn bezout(a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 3] {
    // With the resultant for r all coefficients are minors, so this many primes are the most that it takes.
    let enough = sylvester_bits(a, b) / PRIME_BITS + 1;
    let (mut primes, mut known) = (Vec::new(), Vec::new());
    for (field, [x, y]) in images(a, b) {
        let Some((resultant, [s, t])) = field.resultant_with_coefficients(x, y) else { continue };
        primes.push(field.prime());
        known.push([vec![resultant], s, t]);
        if primes.len() == enough {
            break;
        } else if primes.len().is_power_of_two() && 2 * primes.len() < enough {
            // The equation holds modulo all primes, so it holds over Z if its terms are far enough below them.
            let (combiner, room) = (Combiner::new(&primes), PRIME_BITS * primes.len() - 2);
            if combiner.combine(known.iter().map(|[r, ..]| r[0])).bits() + 16 < room {
                let [r, s, t] = lifted(&combiner, &known);
                if product_bits(a, &s).max(product_bits(b, &t)) < room {
                    return [r, s, t];
                }
            }
        }
    }
    lifted(&Combiner::new(&primes), &known)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_gives_the_same_residues() {
        let values = [-Integer::from(3).pow(50 * TREE_LIMBS as u32), 5.into()];
        let primes: Vec<u64> = word_primes().take(TREE_LIMBS + 3).collect();
        let expected = primes.iter().map(|&prime| values.each_ref().map(|value| value.rem_word(prime)));
        assert!(residues(&values, &primes).into_iter().eq(expected.clone()));
        assert!(images(&values, &values).map(|(_, [x, _])| x).take(20).eq(expected.take(20)));
    }
}
