//! The gcd over Q\[y\]/m: from its images modulo word primes, by rational reconstruction (Encarnación).
//!
//! A polynomial is a list of coefficients, each a polynomial in y. An image never has too low a degree, since
//! the rank of Sylvester's map can only drop modulo a prime. So a common divisor of that degree is the gcd.

use alloc::vec::Vec;
use core::mem;

use super::parts::{cleared, narrowed};
use crate::constructions::fraction::{Fraction, reconstruct_fraction};
use crate::constructions::polynomial::{Polynomial, dense::trim};
use crate::domain::{EuclideanDomain, subtract_multiple};
use crate::modular::mod_inverse;
use crate::modular::word_primes::{Combiner, word_primes};
use crate::rings::fp_polynomial::PrimeField;
use crate::rings::integer::Integer;

/// With fewer steps than this, the forward loop ends before its coefficients have grown.
const LEAST_STEPS: usize = 3;

/// Replaces `a` by its remainder by a `monic` polynomial. A coefficient is reduced only once it is final.
fn reduce<E: EuclideanDomain>(a: &mut Vec<E>, monic: &[E], modulus: &E) {
    while a.len() >= monic.len() {
        let shift = a.len() - monic.len();
        let factor = a.pop().expect("the divisor is not zero").div_rem(modulus).1;
        subtract_multiple(&mut a[shift..], &factor, monic);
    }
    a.iter_mut().for_each(|value| *value = value.div_rem(modulus).1);
    trim(a);
}

/// The monic gcd, or `None` if a leading coefficient has no inverse.
fn forward<E: EuclideanDomain>(mut a: Vec<E>, mut b: Vec<E>, modulus: &E) -> Option<Vec<E>> {
    while let Some(leading) = b.last() {
        let inverse = mod_inverse(leading, modulus).ok()?;
        let monic: Vec<E> = b.into_iter().map(|value| (value * inverse.clone()).div_rem(modulus).1).collect();
        reduce(&mut a, &monic, modulus);
        b = mem::replace(&mut a, monic);
    }
    Some(a)
}

/// A constant multiple without denominators.
fn integral<T: EuclideanDomain>(values: &[Vec<Fraction<T>>]) -> Option<Vec<Vec<Integer>>> {
    let mut integers = cleared(&values.concat(), u64::MAX)?.0.into_iter();
    Some(values.iter().map(|value| integers.by_ref().take(value.len()).collect()).collect())
}

pub(super) fn gcd<T: EuclideanDomain>(
    a: &[Vec<Fraction<T>>],
    b: &[Vec<Fraction<T>>],
    modulus: &[Fraction<T>],
) -> Option<Vec<Vec<Fraction<T>>>> {
    let shorter = a.len().min(b.len());
    if shorter <= LEAST_STEPS {
        return None;
    }
    let (x, y, m) = (integral(a)?, integral(b)?, cleared(modulus, u64::MAX)?.0);
    let (mut primes, mut known, mut next_trial) = (Vec::new(), Vec::<Vec<Vec<u64>>>::new(), 1);
    for prime in word_primes() {
        let field = PrimeField::of_known(prime);
        let image = |value: &Vec<Integer>| field.of_reduced(value.iter().map(|part| part.rem_word(prime)).collect());
        let (modulus_image, [x, y]) = (image(&m), [&x, &y].map(|f| f.iter().map(image).collect::<Vec<_>>()));
        if modulus_image.degree()? + 1 < m.len() {
            return None;
        }
        // The images are not trimmed, so this declines unless y keeps its degree, as the proof needs.
        let common = forward(x, y, &modulus_image)?;
        if common.len() + LEAST_STEPS > shorter {
            return None;
        } else if known.first().is_some_and(|gcd| gcd.len() < common.len()) {
            continue;
        } else if known.first().is_some_and(|gcd| gcd.len() > common.len()) {
            (primes, known, next_trial) = (Vec::new(), Vec::new(), 1);
        }
        primes.push(prime);
        known.push(common.iter().map(|value| value.coefficients()).collect());
        if primes.len() == next_trial {
            let candidate = reconstructed(&primes, &known, m.len() - 1);
            if let Some(gcd) =
                candidate.filter(|gcd| gcd.len() == 1 || divides(gcd, a, modulus) && divides(gcd, b, modulus))
            {
                return Some(gcd);
            }
            next_trial += next_trial.div_ceil(2);
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The polynomial with these images and the shortest fractions, in a field of this `degree`.
fn reconstructed<T: EuclideanDomain>(
    primes: &[u64],
    images: &[Vec<Vec<u64>>],
    degree: usize,
) -> Option<Vec<Vec<Fraction<T>>>> {
    let combiner = Combiner::new(primes);
    let coefficient = |at: usize| {
        let residue = |power| combiner.combine(images.iter().map(|image| image[at].get(power).copied().unwrap_or(0)));
        let parts = (0..degree).map(|power: usize| reconstruct_fraction(&residue(power), combiner.modulus()).ok());
        narrowed(parts.collect::<Option<_>>()?)
    };
    (0..images[0].len()).map(coefficient).collect()
}

fn divides<T: EuclideanDomain>(monic: &[Vec<Fraction<T>>], a: &[Vec<Fraction<T>>], modulus: &[Fraction<T>]) -> bool {
    let [monic, mut a] = [monic, a].map(|values| values.iter().cloned().map(Polynomial::new).collect::<Vec<_>>());
    reduce(&mut a, &monic, &Polynomial::new(modulus.to_vec()));
    a.is_empty()
}
