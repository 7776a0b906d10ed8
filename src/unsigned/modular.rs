//! Arithmetic modulo m on unsigned primitives.

use super::{Unsigned, narrow, widen};
use crate::domain::Bezout;
use crate::domain::references::PairOrRef;
use crate::error::Error;
use crate::gcd::word::{binary, double};
use crate::machine::word::{high, primitive::is_word};
use crate::modular::{self, Congruence};
use crate::rings::integer::Integer;

/// The x below `modulus` with a·x ≡ 1; modulo 1 that is 0. Takes O(bits) word operations.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::mod_inverse(3u8, 251), Ok(84));
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] or [`Error::ZeroModulus`].
#[doc(alias = "modinv", alias = "invmod")]
#[inline]
pub fn mod_inverse<U: Unsigned>(a: U, modulus: U) -> Result<U, Error> {
    let (a, modulus) = (a.into_double(), modulus.into_double());
    if modulus == 0 {
        return Err(Error::ZeroModulus);
    }
    let inverse = if high(a | modulus) == 0 {
        binary::inverse(a as u64, modulus as u64).map(u128::from)
    } else {
        let Bezout { gcd, s, .. } = double::extended_gcd(a, modulus);
        (gcd == 1).then(|| if s < 0 { modulus - s.unsigned_abs() } else { s.unsigned_abs() })
    };
    inverse.map(U::from_double).ok_or(Error::NotInvertible)
}

/// `base^exponent` below `modulus`. A negative exponent inverts, and 0⁰ is 1.
///
/// Takes at most two modular multiplications for each bit of the exponent.
///
/// ```
/// use euclidean_domain::unsigned;
///
/// assert_eq!(unsigned::mod_pow(2u64, 64, u64::MAX), Ok(1));
/// assert_eq!(unsigned::mod_pow(2u8, -3, 11), Ok(7));
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`], or [`Error::NotInvertible`] for a negative exponent.
#[doc(alias = "powmod", alias = "modpow")]
#[inline]
pub fn mod_pow<U: Unsigned>(base: U, exponent: impl Into<Integer>, modulus: U) -> Result<U, Error> {
    if is_word::<U>() {
        narrow(modular::mod_pow(&(base.into_double() as i128), exponent, &(modulus.into_double() as i128))?)
    } else {
        narrow(modular::mod_pow(&widen(base), exponent, &widen(modulus))?)
    }
}

/// [`crate::crt`] at the same cost. The pairs, or their parts, may be references.
///
/// ```
/// use euclidean_domain::{Congruence, unsigned};
///
/// let (residues, moduli) = (vec![14u8, 16], vec![15u8, 17]);
/// assert_eq!(unsigned::crt(residues.iter().zip(&moduli)), Ok(Congruence { residue: 254, modulus: 255 }));
/// assert_eq!(unsigned::crt(&[(2u64, 3), (3, 5)]), Ok(Congruence { residue: 8, modulus: 15 }));
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`], [`Error::NoSolution`] or [`Error::Overflow`], in that order.
pub fn crt<U: Unsigned>(system: impl IntoIterator<Item = impl PairOrRef<U>>) -> Result<Congruence<U>, Error> {
    let system = system.into_iter().map(PairOrRef::into_values);
    if is_word::<U>() {
        let Congruence::<i128> { residue, modulus } =
            modular::crt(system.map(|pair| pair.map(|x| x.into_double() as i128).into()))?;
        return Ok(Congruence { residue: narrow(residue)?, modulus: narrow(modulus)? });
    }
    let Congruence::<Integer> { residue, modulus } = modular::crt(system.map(|pair| pair.map(widen).into()))?;
    Ok(Congruence { residue: narrow(residue)?, modulus: narrow(modulus)? })
}

/// All x with a·x ≡ b, as by [`crate::solve_congruence`]. The answer always fits.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::solve_congruence(6u8, 4, 250)?.to_string(), "84 (mod 125)");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`] or [`Error::NoSolution`].
pub fn solve_congruence<U: Unsigned>(a: U, b: U, modulus: U) -> Result<Congruence<U>, Error> {
    if is_word::<U>() {
        let [a, b, modulus] = [a, b, modulus].map(|value| value.into_double() as i128);
        let Congruence { residue, modulus } = modular::solve_congruence(&a, &b, &modulus)?;
        return Ok(Congruence { residue: narrow(residue)?, modulus: narrow(modulus)? });
    }
    let Congruence { residue, modulus } = modular::solve_congruence(&widen(a), &widen(b), &widen(modulus))?;
    Ok(Congruence { residue: narrow(residue)?, modulus: narrow(modulus)? })
}
