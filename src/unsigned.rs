//! The same functions for `u8` to `u128` and `usize`, by value and over their whole range.
//!
//! Unsigned types are no rings, so the generic functions do not take them, and the compiler
//! points here:
//!
//! ```compile_fail,E0277
//! euclidean_domain::gcd(&10u32, &4u32);
//! ```

use crate::domain::Bezout;
use crate::error::Error;
use crate::integer::Integer;
use crate::modular;
use crate::word::{binary_gcd, double_gcd, high, power};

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
pub trait Unsigned: Sealed {
    /// The signed type of the same width, which holds every Bézout coefficient.
    type Signed: Sealed;
}

macro_rules! unsigned_types {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl Unsigned for $unsigned {
            type Signed = $signed;
        }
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
    let Bezout { gcd, s, t } = double_gcd::extended_gcd(a.into_double(), b.into_double());
    Bezout { gcd: U::from_double(gcd), s: Sealed::from_double(s as u128), t: Sealed::from_double(t as u128) }
}

/// The greatest common divisor; `gcd(0, 0)` is 0. Takes O(bits) word operations.
///
/// ```
/// assert_eq!(euclidean_domain::unsigned::gcd(255u8, 85), 85);
/// ```
#[inline]
pub fn gcd<U: Unsigned>(a: U, b: U) -> U {
    U::from_double(double_gcd::gcd(a.into_double(), b.into_double()))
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
        binary_gcd::inverse(a as u64, modulus as u64).map(u128::from)
    } else {
        let Bezout { gcd, s, .. } = double_gcd::extended_gcd(a, modulus);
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
    let (base, exponent, modulus) = (base.into_double(), exponent.into(), modulus.into_double());
    let result = match u64::try_from(&exponent) {
        Ok(exponent) if modulus != 0 && high(base | modulus) == 0 => {
            power::mod_pow(base as u64, exponent, modulus as u64).into()
        }
        _ => modular::mod_pow(&Integer::from(base), exponent, &modulus.into())?.try_into()?,
    };
    Ok(U::from_double(result))
}
