//! The same functions for `u8` to `u128` and `usize`, by value and over their whole range.
//!
//! Unsigned types are no rings, so the generic functions do not take them, and the compiler
//! points here:
//!
//! ```compile_fail,E0277
//! euclidean_domain::gcd(&10u32, &4u32);
//! ```
//!
//! A `BigUint` goes through [`Integer`], by `into` and `try_into`.

use crate::domain::Bezout;
use crate::domain::references::{PairOrRef, Value, ValueOrRef};
use crate::effort::Effort;
use crate::error::{Error, overflow};
use crate::gcd::word::binary;
use crate::gcd::word::double;
use crate::machine::small_primes;
use crate::machine::word::high;
use crate::modular::{self, Congruence};
use crate::number_theory::factor::{Factorization, Factorize, factor_word};
use crate::rings::integer::Integer;

mod sealed {
    /// Casts to and from the widest type. They lose nothing on values that fit.
    pub trait Sealed: Copy {
        #[doc(hidden)]
        fn into_double(self) -> u128;
        #[doc(hidden)]
        fn from_double(value: u128) -> Self;
    }
}
use sealed::Sealed;

/// An unsigned primitive. This trait is sealed.
pub trait Unsigned: Sealed + Value {
    /// The signed type of the same width, which holds every Bézout coefficient.
    type Signed: Sealed;
}

macro_rules! unsigned_types {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl Unsigned for $unsigned {
            type Signed = $signed;
        }
        impl Value for $unsigned {}
        unsigned_types!($unsigned);
        unsigned_types!($signed);
    )*};
    ($primitive:ty) => {
        impl Sealed for $primitive {
            #[inline]
            fn into_double(self) -> u128 {
                self as u128
            }

            #[inline]
            fn from_double(value: u128) -> Self {
                value as Self
            }
        }
    };
}

unsigned_types!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

/// Whether `i128` holds every value and every answer of the type.
const fn is_word<U>() -> bool {
    size_of::<U>() <= size_of::<u64>()
}

#[inline]
fn widen<U: Unsigned>(value: U) -> Integer {
    value.into_double().into()
}

#[inline]
fn narrow<U: Unsigned>(value: impl TryInto<u128>) -> Result<U, Error> {
    let fits = |&value: &u128| U::from_double(value).into_double() == value;
    value.try_into().ok().filter(fits).map(U::from_double).ok_or(Error::Overflow)
}

/// The gcd and the coefficients that [`crate::extended_gcd`] gives for the same integers.
///
/// The answer always fits. Takes O(bits) word operations.
///
/// ```
/// use euclidean_domain::{Bezout, unsigned};
///
/// assert_eq!(unsigned::extended_gcd(10u32, 4u32), Bezout { gcd: 2u32, s: 1i32, t: -2 });
/// ```
#[inline]
pub fn extended_gcd<U: Unsigned>(a: U, b: U) -> Bezout<U, U::Signed> {
    let Bezout { gcd, s, t } = double::extended_gcd(a.into_double(), b.into_double());
    Bezout { gcd: U::from_double(gcd), s: Sealed::from_double(s as u128), t: Sealed::from_double(t as u128) }
}

/// The greatest common divisor; `gcd(0, 0)` is 0. Takes O(bits) word operations.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::gcd(255u8, 85), 85);
/// ```
#[inline]
pub fn gcd<U: Unsigned>(a: U, b: U) -> U {
    U::from_double(double::gcd(a.into_double(), b.into_double()))
}

/// The gcd of all `values`, which may be references; 0 for none. Costs one [`gcd`] for each.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::gcd_many(&vec![12u64, 18, 27]), 3);
/// ```
pub fn gcd_many<U: Unsigned>(values: impl IntoIterator<Item = impl ValueOrRef<U>>) -> U {
    values.into_iter().map(ValueOrRef::into_value).fold(U::from_double(0), gcd)
}

/// The least common multiple; 0 if either operand is. Costs one [`gcd`] and one division.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::lcm(15u8, 51), 255);
/// ```
///
/// # Panics
/// If it does not fit (see [`checked_lcm`]).
#[inline]
#[track_caller]
pub fn lcm<U: Unsigned>(a: U, b: U) -> U {
    match checked_lcm(a, b) {
        Some(lcm) => lcm,
        None => overflow("the result of `lcm`"),
    }
}

/// [`lcm`] at the same cost, or `None` if it does not fit.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::checked_lcm(16u8, 17), None);
/// ```
#[inline]
pub fn checked_lcm<U: Unsigned>(a: U, b: U) -> Option<U> {
    let (a, b) = (a.into_double(), b.into_double());
    narrow((a / double::gcd(a, b).max(1)).checked_mul(b)?).ok()
}

/// The lcm of all `values`, which may be references; 1 for none. Costs one [`lcm`] for each.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::lcm_many(1..=20u64), Ok(232_792_560));
/// ```
///
/// # Errors
/// [`Error::Overflow`] if it does not fit.
pub fn lcm_many<U: Unsigned>(values: impl IntoIterator<Item = impl ValueOrRef<U>>) -> Result<U, Error> {
    let mut so_far = Some(U::from_double(1));
    for value in values.into_iter().map(ValueOrRef::into_value) {
        if value.into_double() == 0 {
            return Ok(value);
        }
        so_far = so_far.and_then(|so_far| checked_lcm(so_far, value));
    }
    so_far.ok_or(Error::Overflow)
}

/// The x below `modulus` with a·x ≡ 1; modulo 1 that is 0. Takes O(bits) word operations.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::mod_inverse(3u8, 251), Ok(84));
/// ```
///
/// # Errors
/// [`Error::NotInvertible`] or [`Error::ZeroModulus`].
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

/// Whether `n` is prime, as [`Factorize::is_prime`] decides it: proven below 2⁶⁴.
///
/// ```
/// assert!(euclidean_domain::unsigned::is_prime(u64::MAX - 58));
/// ```
#[inline]
pub fn is_prime<U: Unsigned>(n: U) -> bool {
    u64::try_from(n.into_double()).map_or_else(|_| widen(n).is_prime(), small_primes::is_prime)
}

/// The factorisation into primes, as by [`Factorize::factor`]. Every value but zero has one.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::factor(255u8)?.factors, [(3, 1), (5, 1), (17, 1)]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] for zero.
pub fn factor<U: Unsigned>(n: U) -> Result<Factorization<U>, Error> {
    let factors = match u64::try_from(n.into_double()) {
        Ok(word @ 1..) => factor_word(word, |prime| U::from_double(prime.into()), &mut Effort::default())?,
        _ => {
            let powers = widen(n).factor()?.factors.into_iter();
            powers.map(|(prime, exponent)| Ok((narrow(prime)?, exponent))).collect::<Result<_, Error>>()?
        }
    };
    Ok(Factorization { unit: U::from_double(1), factors })
}

/// The least x with `base^x ≡ target`, as by [`crate::discrete_log`]. It is below `modulus`, so it fits.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::discrete_log(6u8, 250, 251), Ok(125));
/// ```
///
/// # Errors
/// As [`crate::discrete_log`].
pub fn discrete_log<U: Unsigned>(base: U, target: U, modulus: U) -> Result<U, Error> {
    narrow(crate::number_theory::logarithm::discrete_log(&widen(base), &widen(target), &widen(modulus))?)
}
