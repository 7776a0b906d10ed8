//! Answers found by trying every candidate.

use alloc::vec;

use crate::domain::operands::{Divides, admit};
use crate::domain::{EuclideanDomain, widening::formula};
use crate::error::Error;
use crate::rings::fp_polynomial::FpPolynomial;

/// The inverse of an integer, found by trying 0, 1, 2, … below |`modulus`|. Takes that many steps.
///
/// ```
/// use euclidean_domain::{Error, textbook::inverse_by_search};
///
/// assert_eq!(inverse_by_search(&49, &60), Ok(49));
/// assert_eq!(inverse_by_search(&6, &60), Err(Error::NotInvertible));
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] or [`Error::ZeroModulus`].
pub fn inverse_by_search<T: EuclideanDomain + Ord>(a: &T, modulus: &T) -> Result<T, Error> {
    let ([a], [modulus]) = &admit(Divides::ByModuli, [a], [modulus])?;
    formula!(|a, modulus| -> Result<T, Error> {
        let mut candidate = W::Wide::zero();
        while candidate.norm() < modulus.norm() {
            if modulus.divides(&(a.clone() * candidate.clone() - W::Wide::one())) {
                return W::narrow(candidate);
            }
            candidate = candidate + W::Wide::one();
        }
        Err(Error::NotInvertible)
    })
}

/// Whether `f` is irreducible, by dividing it by every monic polynomial of up to half its degree.
///
/// For degree n that takes about p^(n/2) divisions.
///
/// ```
/// use euclidean_domain::{PrimeField, textbook::is_irreducible_by_trial_division};
///
/// assert!(is_irreducible_by_trial_division(&PrimeField::new(3)?.parse("x^2 + 1")?));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
pub fn is_irreducible_by_trial_division(f: &FpPolynomial) -> bool {
    let (Some(field), Some(degree @ 1..)) = (f.field(), f.degree()) else { return false };
    for divisor_degree in 1..=degree / 2 {
        let mut lower = vec![0; divisor_degree];
        loop {
            if field.polynomial(lower.iter().chain(&[1u64])).divides(f) {
                return false;
            }
            // Count in base p.
            let Some(digit) = lower.iter().position(|&digit| digit < field.prime() - 1) else { break };
            lower[..digit].fill(0);
            lower[digit] += 1;
        }
    }
    true
}
