//! Gcds, lcms and inverses of slices of unsigned primitives, entry by entry.

use alloc::vec::Vec;

use super::{Unsigned, checked_lcm, extended_gcd, gcd, mod_inverse, narrow, widen};
use crate::domain::Bezout;
use crate::error::Error;
use crate::gcd::columns;
use crate::gcd::each::each;
use crate::machine::word::primitive::is_word;
use crate::modular::{self, all_present};
use crate::rings::integer::Integer;

/// [`crate::gcd_each`] at the same cost. Every entry fits.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::gcd_each(&[255u8, 12, 0], &[85]), Ok(vec![85, 1, 85]));
/// ```
///
/// # Errors
/// [`Error::WrongLength`] if the lengths differ and neither is one.
pub fn gcd_each<U: Unsigned>(a: &[U], b: &[U]) -> Result<Vec<U>, Error> {
    if const { is_word::<U>() } && columns::suits(a, b) {
        return columns::gcds(a, b);
    }
    each(a, b, |&a, &b| Ok(gcd(a, b)))
}

/// [`crate::lcm_each`] at the same cost.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::lcm_each(&[15u8, 4], &[51, 6]), Ok(vec![255, 12]));
/// ```
///
/// # Errors
/// As [`gcd_each`], or [`Error::Overflow`] if an entry does not fit.
pub fn lcm_each<U: Unsigned>(a: &[U], b: &[U]) -> Result<Vec<U>, Error> {
    if const { is_word::<U>() } && columns::suits(a, b) {
        return columns::lcms(a, b);
    }
    each(a, b, |&a, &b| checked_lcm(a, b).ok_or(Error::Overflow))
}

/// [`crate::extended_gcd_each`] at the same cost. Every entry fits.
///
/// ```
/// use euclidean_domain::{Bezout, unsigned};
///
/// assert_eq!(unsigned::extended_gcd_each(&[10u32], &[4]), Ok(vec![Bezout { gcd: 2u32, s: 1i32, t: -2 }]));
/// ```
///
/// # Errors
/// As [`gcd_each`].
pub fn extended_gcd_each<U: Unsigned>(a: &[U], b: &[U]) -> Result<Vec<Bezout<U, U::Signed>>, Error> {
    if const { is_word::<U>() } && columns::suits(a, b) {
        return columns::extended_gcds(a, b);
    }
    each(a, b, |&a, &b| Ok(extended_gcd(a, b)))
}

/// [`crate::mod_inverse_each`] at the same cost.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::mod_inverse_each(&[2u8, 0], &[251]), Ok(vec![Some(126), None]));
/// ```
///
/// # Errors
/// As [`gcd_each`], or [`Error::ZeroModulus`].
pub fn mod_inverse_each<U: Unsigned>(values: &[U], moduli: &[U]) -> Result<Vec<Option<U>>, Error> {
    match *moduli {
        _ if const { is_word::<U>() } => columns::inverses(values, moduli),
        [modulus] => modulo_double_word(values, modulus),
        _ => each(values, moduli, |&value, &modulus| match mod_inverse(value, modulus) {
            Err(Error::NotInvertible) => Ok(None),
            inverse => inverse.map(Some),
        }),
    }
}

/// Inverts all `values` modulo one double word. They are converted to [`Integer`], which holds a double word without an
/// allocation and has contexts for such a modulus.
fn modulo_double_word<U: Unsigned>(values: &[U], modulus: U) -> Result<Vec<Option<U>>, Error> {
    let values: Vec<Integer> = values.iter().map(|&value| widen(value)).collect();
    let inverses = modular::mod_inverse_each(&values, &[widen(modulus)])?;
    inverses.into_iter().map(|inverse| inverse.map(narrow).transpose()).collect()
}

/// [`crate::mod_inverse_many`] at the same cost.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::mod_inverse_many(&[2u8, 3], 251), Ok(vec![126, 84]));
/// ```
///
/// # Errors
/// [`Error::ElementNotInvertible`] or [`Error::ZeroModulus`].
pub fn mod_inverse_many<U: Unsigned>(values: &[U], modulus: U) -> Result<Vec<U>, Error> {
    all_present(mod_inverse_each(values, &[modulus])?)
}
