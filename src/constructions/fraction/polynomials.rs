//! The kernels of Q\[x\]. Euclid's loop drowns in its coefficients there, so they work modulo word primes.

use alloc::{vec, vec::Vec};

use num_traits::Zero;

use super::Fraction;
use crate::constructions::polynomial::dense;
use crate::domain::facts::{bits, is_integer};
use crate::domain::{Bezout, EuclideanDomain, PolynomialKernels, exact_quotient, subtract_multiple};
use crate::gcd::{gcd, lcm};
use crate::modular::word_primes::{Combiner, PRIME_BITS, word_primes};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{most_bits, polynomial_product};
use crate::rings::integer::types::{as_integer, from_integer};

/// From this many coefficients in each factor, clearing the denominators pays.
const PRODUCT_LEN: usize = 4;
/// A coefficient stands out if it is this many times as long as their mean.
const OUTLIER_RATIO: u64 = 32;

pub(super) const fn kernels<T: EuclideanDomain>() -> PolynomialKernels<Fraction<T>> {
    PolynomialKernels {
        product: Some(product),
        suits_recursion: |_| false,
        gcd: Some(|a, b| {
            let ([a, b], _) = primitive_parts(a, b, 2)?;
            narrowed(monic(with_cofactors(&a, &b).0))
        }),
        extended_gcd: Some(|a, b| {
            let (parts, scales) = primitive_parts(a, b, 2)?;
            extended_gcd(parts, scales).try_map(narrowed)
        }),
        resultant: Some(|a, b| {
            let ([x, y], [a_scale, b_scale]) = primitive_parts(a, b, 2)?;
            let scale = a_scale.pow(u32::try_from(b.len() - 1).ok()?) * b_scale.pow(u32::try_from(a.len() - 1).ok()?);
            narrowed(vec![scale * resultant(&x, &y)])?.pop()
        }),
    }
}

fn product<T: EuclideanDomain>(a: &[Fraction<T>], b: &[Fraction<T>]) -> Option<Vec<Fraction<T>>> {
    let terms = |values: &[Fraction<T>]| values.iter().filter(|value| !value.is_zero()).count();
    if !is_integer::<T>() || terms(a).min(terms(b)) < PRODUCT_LEN {
        return None;
    }
    // Packing makes all coefficients as long as the longest. So a few that stand out are multiplied one by one.
    for (a, b) in [(a, b), (b, a)] {
        let mean = 64 + a.iter().map(bits).sum::<u64>() / a.len() as u64;
        let stands_out = |value: &Fraction<T>| bits(value) > OUTLIER_RATIO * mean;
        if a.iter().any(stands_out) {
            let usual = a.iter().map(|value| if stands_out(value) { Fraction::zero() } else { value.clone() });
            let mut sum = dense::product(&usual.collect::<Vec<_>>(), b);
            sum.resize(a.len() + b.len() - 1, Fraction::zero());
            for (shift, value) in a.iter().enumerate().filter(|(_, value)| stands_out(value)) {
                subtract_multiple(&mut sum[shift..], &-value, b);
            }
            return Some(sum);
        }
    }
    let ([a, b], [a_scale, b_scale]) = primitive_parts(a, b, PRODUCT_LEN)?;
    narrowed(scaled(polynomial_product(&a, &b), &(a_scale * b_scale)))
}

/// Over Z and for at least `least_len` coefficients: both as a scale times a primitive polynomial over Z.
fn primitive_parts<T: EuclideanDomain>(
    a: &[Fraction<T>],
    b: &[Fraction<T>],
    least_len: usize,
) -> Option<([Vec<Integer>; 2], [Fraction; 2])> {
    if !is_integer::<T>() || a.len().min(b.len()) < least_len {
        return None;
    }
    let parts = |x: &Fraction<T>| Some([as_integer(&x.numerator)?, as_integer(&x.denominator)?]);
    let (a, a_scale) = primitive_part(a.iter().map(parts).collect::<Option<_>>()?)?;
    let (b, b_scale) = primitive_part(b.iter().map(parts).collect::<Option<_>>()?)?;
    Some(([a, b], [a_scale, b_scale]))
}

/// `None` for zero.
fn primitive_part(fractions: Vec<[Integer; 2]>) -> Option<(Vec<Integer>, Fraction)> {
    let (mut content, mut common) = (Integer::ZERO, Integer::ONE);
    for [numerator, denominator] in &fractions {
        if !content.is_one() {
            content = gcd(&content, numerator);
        }
        if !denominator.is_one() && *denominator != common {
            common = lcm(&common, denominator);
        }
    }
    let cleared = |[numerator, denominator]: [Integer; 2]| {
        let numerator = if content.is_one() { numerator } else { numerator / &content };
        if denominator == common { numerator } else { numerator * (&common / denominator) }
    };
    (!content.is_zero())
        .then(|| fractions.into_iter().map(cleared).collect())
        .map(|values| (values, Fraction::of_coprime(content, common)))
}

fn narrowed<T: EuclideanDomain>(values: Vec<Fraction>) -> Option<Vec<Fraction<T>>> {
    let narrow = |x: Fraction| {
        Some(Fraction { numerator: from_integer(&x.numerator).ok()?, denominator: from_integer(&x.denominator).ok()? })
    };
    values.into_iter().map(narrow).collect()
}

/// Each of the `values` times `scale`, in lowest terms.
pub(crate) fn scaled(values: Vec<Integer>, Fraction { numerator, denominator }: &Fraction) -> Vec<Fraction> {
    // One long gcd finds all that can cancel, which is nearly always short.
    let nonzero = values.iter().filter(|value| !value.is_zero());
    let cancelling = match denominator.bits() {
        ..=128 => denominator.clone(),
        _ => gcd(&nonzero.fold(Integer::ONE, |product, value| product * value % denominator), denominator),
    };
    let fraction = |value: Integer| {
        let common = if value.is_zero() { denominator.clone() } else { gcd(&value, &cancelling) };
        Fraction {
            numerator: exact_quotient(&value, &common) * numerator,
            denominator: exact_quotient(denominator, &common),
        }
    };
    values.into_iter().map(fraction).collect()
}

fn leading(values: &[Integer]) -> &Integer {
    &values[values.len() - 1]
}

fn monic(values: Vec<Integer>) -> Vec<Fraction> {
    let scale = Fraction::of_coprime(Integer::ONE, leading(&values).clone());
    scaled(values, &scale)
}

fn residues(values: &[Integer], prime: u64) -> Vec<u64> {
    values.iter().map(|value| value.rem_word(prime)).collect()
}

/// The fields in which both keep their degrees.
fn fields(a: &[Integer], b: &[Integer]) -> impl Iterator<Item = PrimeField> {
    word_primes()
        .filter(|&prime| leading(a).rem_word(prime) != 0 && leading(b).rem_word(prime) != 0)
        .map(PrimeField::of_known)
}

/// Polynomials over Z from their images, one list of polynomials for each prime.
fn lifted<const N: usize>(combiner: &Combiner, images: &[[Vec<u64>; N]]) -> [Vec<Integer>; N] {
    core::array::from_fn(|which| {
        let len = images.iter().map(|image| image[which].len()).max().unwrap_or(0);
        (0..len)
            .map(|at| combiner.combine(images.iter().map(|image| image[which].get(at).copied().unwrap_or(0))))
            .collect()
    })
}

/// A gcd g, and cofactors with g·cofactor = γ·operand, where γ is the leading coefficient of g (Brown).
fn with_cofactors(a: &[Integer], b: &[Integer]) -> (Vec<Integer>, [Vec<Integer>; 2]) {
    let gamma = gcd(leading(a), leading(b));
    let (mut primes, mut images) = (Vec::new(), Vec::<[Vec<u64>; 3]>::new());
    for field in fields(a, b) {
        let [x, y] = [a, b].map(|values| field.of_reduced(residues(values, field.prime())));
        let common = gcd(&x, &y);
        let len = common.degree().map_or(0, |degree| degree + 1);
        // An unlucky prime gives too high a degree, and never too low a one.
        if len == 1 {
            return (vec![Integer::ONE], [a.to_vec(), b.to_vec()]);
        } else if images.first().is_some_and(|[known, ..]| known.len() < len) {
            continue;
        } else if images.first().is_some_and(|[known, ..]| known.len() > len) {
            (primes, images) = (Vec::new(), Vec::new());
        }
        primes.push(field.prime());
        images.push(
            [&common * field.polynomial([&gamma]), x / &common, y / &common].each_ref().map(FpPolynomial::coefficients),
        );
        let bits = PRIME_BITS * primes.len();
        // The products agree modulo all primes. So if both sides are below half of that, they are equal.
        if primes.len().is_power_of_two() && gamma.bits() + most_bits(a).max(most_bits(b)) < bits {
            let [common, x, y] = lifted(&Combiner::new(&primes), &images);
            if common.iter().map(Integer::abs).sum::<Integer>().bits() + most_bits(&x).max(most_bits(&y)) < bits {
                return (common, [x, y]);
            }
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// More than the bits of any minor of Sylvester's matrix (Hadamard).
fn sylvester_bits(a: &[Integer], b: &[Integer]) -> usize {
    let rows = |values: &[Integer], count: usize| {
        let square: Integer = values.iter().map(|value| value * value).sum();
        square.bits_in_power(count as u32) as usize + 1
    };
    (rows(a, b.len() - 1) + rows(b, a.len() - 1)).div_ceil(2)
}

fn resultant(a: &[Integer], b: &[Integer]) -> Integer {
    let fields: Vec<PrimeField> = fields(a, b).take(sylvester_bits(a, b) / PRIME_BITS + 1).collect();
    let image = |field: &PrimeField| {
        let [x, y] = [a, b].map(|values| field.of_reduced(residues(values, field.prime())));
        x.resultant(&y)
    };
    Combiner::new(&fields.iter().map(PrimeField::prime).collect::<Vec<u64>>()).combine(fields.iter().map(image))
}

/// The coefficients of s·x + t·y = Res(x, y) for the cofactors are minors, so Hadamard's bound proves them.
fn extended_gcd([a, b]: [Vec<Integer>; 2], scales: [Fraction; 2]) -> Bezout<Vec<Fraction>> {
    let (common, [x, y]) = with_cofactors(&a, &b);
    let [resultant, s, t] = if y.len() == 1 {
        [y, vec![], vec![Integer::ONE]]
    } else if x.len() == 1 {
        [x, vec![Integer::ONE], vec![]]
    } else {
        let image = |field: PrimeField| {
            let prime = field.prime();
            let (resultant, [s, t]) = field.resultant_with_coefficients(residues(&x, prime), residues(&y, prime))?;
            Some((prime, [vec![resultant], s, t]))
        };
        let (primes, images): (Vec<u64>, Vec<_>) =
            fields(&x, &y).filter_map(image).take(sylvester_bits(&x, &y) / PRIME_BITS + 1).unzip();
        lifted(&Combiner::new(&primes), &images)
    };
    // The operands are their scales times the monic gcd times the cofactors.
    let [s_scale, t_scale] = scales.map(|scale| (scale * resultant[0].clone()).normalizing_unit());
    Bezout { gcd: monic(common), s: scaled(s, &s_scale), t: scaled(t, &t_scale) }
}
