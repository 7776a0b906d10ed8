//! The kernels for lists and polynomials of residues, which avoid a dynamic call for each coefficient.
//!
//! Long polynomials modulo an odd prime that fits a word are converted to [`FpPolynomial`]. Modulo any other integer,
//! they are multiplied in Z\[x\], and the product is reduced.

use alloc::vec::Vec;

use super::{Repr, Residue};
use crate::domain::facts::{is_bare, is_integer, is_same_ring};
use crate::domain::operands::NO_FIELD;
use crate::domain::{EuclideanDomain, PolynomialGcdKernels, PolynomialKernels};
use crate::error::Error;
use crate::gcd::{extended_gcd, gcd};
use crate::machine::small_primes;
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer::types::to_integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// From this many coefficients in each operand, the conversion to [`FpPolynomial`] pays.
const WORD_LEN: usize = 12;
/// From this many coefficients in each operand, a product in Z\[x\] pays.
const PACKING_LEN: usize = 24;

pub(super) fn fingerprint<T: EuclideanDomain>(residue: &Residue<T>) -> u64 {
    match &residue.0 {
        Repr::Word(form, _) => *form,
        Repr::Shared(form, ring) => ring.fingerprint(form),
        Repr::Bare(_) => 0,
    }
}

pub(super) fn check_field<T: EuclideanDomain>(residue: &Residue<T>) -> Result<(), Error> {
    let may_be_field = match &residue.0 {
        Repr::Word(_, ring) => small_primes::is_prime(ring.modulus),
        Repr::Shared(_, ring) => ring.may_be_field(),
        Repr::Bare(_) => true,
    };
    if may_be_field { Ok(()) } else { Err(NO_FIELD) }
}

pub(super) fn subtract_multiple<T: EuclideanDomain>(
    target: &mut [Residue<T>],
    factor: &Residue<T>,
    source: &[Residue<T>],
) {
    if !matches!(&factor.0, Repr::Shared(form, ring) if ring.subtract_multiple(target, form, source)) {
        target.iter_mut().zip(source).for_each(|(target, source)| *target -= factor * source);
    }
}

pub(super) const fn polynomials<T: EuclideanDomain>() -> PolynomialKernels<Residue<T>> {
    PolynomialKernels {
        product: Some(|a, b| in_words(a, b).map(|[x, y]| from_words(&a[0], &(x * y))).or_else(|| by_packing(a, b))),
        suits_recursion: |value| is_integer::<T>() && !matches!(value.0, Repr::Bare(_)),
        ..PolynomialKernels::NONE
    }
}

pub(super) const fn polynomial_gcds<T: EuclideanDomain>() -> PolynomialGcdKernels<Residue<T>> {
    PolynomialGcdKernels {
        gcd: |a, b| in_words(a, b).map(|[x, y]| from_words(&a[0], &gcd(&x, &y))).or_else(|| by_ring(a, b)),
        extended_gcd: |a, b| in_words(a, b).map(|[x, y]| extended_gcd(&x, &y).map(|part| from_words(&a[0], &part))),
        resultant: |a, b| in_words(a, b).map(|[x, y]| a[0].with_integer(&x.resultant(&y).into())),
    }
}

/// Converts both polynomials, if they are long enough and all their coefficients have the same modulus, an odd prime
/// that fits a word.
fn in_words<T: EuclideanDomain>(a: &[Residue<T>], b: &[Residue<T>]) -> Option<[FpPolynomial; 2]> {
    let Repr::Word(_, ring) = a.first().filter(|_| a.len().min(b.len()) >= WORD_LEN)?.0 else { return None };
    let field = PrimeField::new(ring.modulus).ok()?;
    let word = |residue: &Residue<T>| match residue.0 {
        Repr::Word(form, theirs) if theirs.modulus == ring.modulus => Some(ring.decode(form)),
        _ => None,
    };
    let convert = |residues: &[Residue<T>]| {
        residues.iter().map(word).collect::<Option<Vec<u64>>>().map(|words| field.of_reduced(words))
    };
    Some([convert(a)?, convert(b)?])
}

/// Finds the gcd by the kernel that `T` has for polynomials over its residues, if it has one. That is how the gcds over
/// a number field are found.
fn by_ring<T: EuclideanDomain>(a: &[Residue<T>], b: &[Residue<T>]) -> Option<Vec<Residue<T>>> {
    let (kernel, like) = (const { T::KERNELS.polynomials.gcd_over_residues }?, a.first()?);
    if a.iter().chain(b).any(|value| is_bare(value) || !is_same_ring(like, value)) {
        return None;
    }
    let [a, b] = [a, b].map(|residues| residues.iter().map(Residue::value).collect());
    Some(kernel(a, b, &like.modulus()?)?.iter().map(|value| like.with_value(value)).collect())
}

fn from_words<T: EuclideanDomain>(like: &Residue<T>, polynomial: &FpPolynomial) -> Vec<Residue<T>> {
    polynomial.coefficients().into_iter().map(|word| like.with_integer(&word.into())).collect()
}

/// Multiplies in Z\[x\] and reduces the product. It declines unless the operands are long, and all their coefficients
/// have the same integer as their modulus.
fn by_packing<T: EuclideanDomain>(a: &[Residue<T>], b: &[Residue<T>]) -> Option<Vec<Residue<T>>> {
    if a.len().min(b.len()) < PACKING_LEN || !is_integer::<T>() {
        return None;
    }
    let like = &a[0];
    if a.iter().chain(b).any(|value| is_bare(value) || !is_same_ring(like, value)) {
        return None;
    }
    let modulus = to_integer(&like.modulus()?).into_owned();
    let values = |residues: &[Residue<T>]| Vec::from_iter(residues.iter().map(|x| to_integer(&x.value()).into_owned()));
    let product = &IntegerPolynomial::new(values(a)) * &IntegerPolynomial::new(values(b));
    Some(product.into_coefficients().into_iter().map(|value| like.with_integer(&(value % &modulus))).collect())
}
