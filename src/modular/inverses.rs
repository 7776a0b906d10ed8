//! Many inverses at once: each with its own modulus, or all with one, by Montgomery's trick.

use alloc::vec::Vec;

use super::inverse::mod_inverse;
use crate::domain::facts::is_bare;
use crate::domain::operands::{CommonRing, Divides};
use crate::domain::{EuclideanDomain, context::modulo, kernel, widening::widened};
use crate::error::Error;
use crate::gcd::{each::each, gcd};
use crate::machine::inversion::invert_together;

/// The number of values that share an inversion. A value without an inverse slows only its own batch.
const BATCH: usize = 128;

/// The [`mod_inverse`] of `values[i]` modulo `moduli[i]` for each i, or `None` where there is none.
///
/// A slice of length one stands for its value in every place. With one modulus, a value costs a few modular products
/// instead of an inversion (Montgomery's trick), wherever the residues are finite. With many, primitives of up to 64
/// bits run side by side in vectors.
///
/// ```
/// use euclidean_domain::mod_inverse_each;
///
/// assert_eq!(mod_inverse_each(&[2, 0, -1], &[7]), Ok(vec![Some(4), None, Some(6)]));
/// assert_eq!(mod_inverse_each(&[3], &[7, 9, 10]), Ok(vec![Some(5), None, Some(7)]));
/// ```
///
/// # Errors
/// [`Error::WrongLength`] for other unequal lengths. Otherwise as [`mod_inverse`], but never [`Error::NotInvertible`].
#[doc(alias = "batch_invert", alias = "batch_inverse")]
pub fn mod_inverse_each<T: EuclideanDomain>(values: &[T], moduli: &[T]) -> Result<Vec<Option<T>>, Error> {
    if let Some(kernel) = kernel!(T, columns.inverses) {
        return kernel(values, moduli);
    }
    // Montgomery's trick needs finitely many residues: over Q its products would grow, and in a user's ring they could
    // lead to another remainder.
    if let [modulus] = moduli
        && const { T::FACTS.has_finite_quotients }
        && !is_bare(modulus)
    {
        return with_one_modulus(values, modulus);
    }
    // A bad argument is reported even if an earlier entry does not fit.
    if moduli.iter().any(T::is_zero) {
        return Err(Error::ZeroModulus);
    }
    each(values, moduli, inverse_if_any)
}

/// The inverses of all `values`, for three modular multiplications each and a few inversions (Montgomery's trick).
///
/// [`mod_inverse_each`] goes on past the values that have none.
///
/// ```
/// use euclidean_domain::{Error, mod_inverse_many};
///
/// assert_eq!(mod_inverse_many(&[7, 49, -1], &60), Ok(vec![43, 49, 59]));
/// assert_eq!(mod_inverse_many(&[7, 6, 5], &60), Err(Error::ElementNotInvertible { index: 1 }));
/// ```
///
/// # Errors
/// [`Error::ElementNotInvertible`] names the first value without an inverse. Otherwise as [`mod_inverse`].
pub fn mod_inverse_many<T: EuclideanDomain>(values: &[T], modulus: &T) -> Result<Vec<T>, Error> {
    all_present(match kernel!(T, columns.inverses) {
        Some(kernel) => kernel(values, core::slice::from_ref(modulus))?,
        None => with_one_modulus(values, modulus)?,
    })
}

/// The inverses, or an error with the index of the first value that has none.
pub(crate) fn all_present<T>(inverses: Vec<Option<T>>) -> Result<Vec<T>, Error> {
    let present = |(index, inverse): (usize, Option<T>)| inverse.ok_or(Error::ElementNotInvertible { index });
    inverses.into_iter().enumerate().map(present).collect()
}

fn inverse_if_any<T: EuclideanDomain>(value: &T, modulus: &T) -> Result<Option<T>, Error> {
    match mod_inverse(value, modulus) {
        Err(Error::NotInvertible) => Ok(None),
        inverse => inverse.map(Some),
    }
}

fn with_one_modulus<T: EuclideanDomain>(values: &[T], modulus: &T) -> Result<Vec<Option<T>>, Error> {
    let modulus = &*CommonRing::checked(Divides::ByRemainders, values.iter().chain([modulus]))?.modulus(modulus)?;
    if values.len() < 2 || modulus.is_unit() {
        return values.iter().map(|value| inverse_if_any(value, modulus)).collect();
    }
    match by_batches(values, modulus) {
        // The inverses may fit although a product of the values does not.
        Err(Error::Overflow) => widened!(|values: &'a [T], modulus: &'a T| -> Result<Vec<Option<T>>, Error> {
            let inverses = by_batches(&W::widen_all(values), &*W::widen(modulus))?;
            inverses.into_iter().map(|inverse| inverse.map(W::narrow).transpose()).collect()
        }),
        result => result,
    }
}

/// Montgomery's trick, for a modulus that is no unit: the product of a batch is inverted once, and each inverse is
/// recovered from it by multiplications. A value without an inverse is replaced by 1 in that product.
fn by_batches<T: EuclideanDomain>(values: &[T], modulus: &T) -> Result<Vec<Option<T>>, Error> {
    let job = modulo!(<T: EuclideanDomain> |ring, values: &'a [T], modulus: &'a T| -> Result<Vec<Option<T>>, Error> {
        let (mut entries, mut products, zero) = (Vec::with_capacity(values.len()), Vec::new(), ring.zero());
        for batch in values.chunks(BATCH) {
            let mut elements: Vec<C::Element> = batch.iter().map(|value| ring.encode(value)).collect();
            let mut is_left_out: Vec<bool> = elements.iter().map(|element| *element == zero).collect();
            // This runs at most twice, since a failure finds all values that share a factor with the modulus.
            loop {
                for (element, _) in elements.iter_mut().zip(&is_left_out).filter(|(_, is_left_out)| **is_left_out) {
                    *element = ring.one();
                }
                let outcome = invert_together(ring, elements.as_chunks_mut().0, &mut products, |[product]| {
                    let product = ring.try_decode(&product)?;
                    let inverse = mod_inverse(&product, modulus);
                    if matches!(inverse, Err(Error::NotInvertible)) {
                        is_left_out = without_inverse(batch, &is_left_out, &product, modulus);
                    }
                    Ok([ring.encode(&inverse?)])
                });
                if outcome != Err(Error::NotInvertible) {
                    break outcome?;
                }
            }
            for (inverse, is_left_out) in elements.iter().zip(is_left_out) {
                entries.push(if is_left_out { None } else { Some(ring.try_decode(inverse)?) });
            }
        }
        Ok(entries)
    });
    T::run_modulo(modulus, job)
}

/// Which `values` have no inverse, given the `product` of those that are not yet known to have none.
fn without_inverse<T: EuclideanDomain>(values: &[T], is_known: &[bool], product: &T, modulus: &T) -> Vec<bool> {
    widened!(|values: &'a [T], is_known: &'a [bool], product: &'a T, modulus: &'a T| -> Vec<bool> {
        // This gcd has every prime that a value shares with the modulus, and it is usually far shorter than the
        // modulus.
        let shared = gcd(&*W::widen(product), &*W::widen(modulus));
        let shares_a_factor = |value: &T| !gcd(&*W::widen(value), &shared).is_unit();
        values.iter().zip(is_known).map(|(value, &is_known)| is_known || shares_a_factor(value)).collect()
    })
}
