//! Gcds, modular arithmetic and primes for `u8` to `u128` and `usize`, by value and over their whole range.
//!
//! Unsigned types are no rings, so the generic functions do not take them, and the compiler
//! points here:
//!
//! ```compile_fail,E0277
//! euclidean_domain::gcd(&10u32, &4u32);
//! ```
//!
//! [`mod_sqrt`](crate::mod_sqrt) and [`kronecker`](crate::kronecker) take them as they are.
//! For any other function, and for a `BigUint`, go through [`Integer`] by `into` and `try_into`.

mod each;
mod modular;
mod number_theory;

pub use each::{extended_gcd_each, gcd_each, lcm_each, mod_inverse_each, mod_inverse_many};
pub use modular::{crt, mod_inverse, mod_pow, solve_congruence};
pub use number_theory::{discrete_log, factor, is_prime, multiplicative_order, next_prime, primitive_root};

use crate::domain::Bezout;
use crate::domain::references::Seal;
use crate::domain::references::{Value, ValueOrRef};
use crate::error::{Error, overflow};
use crate::gcd::word::double;
use crate::machine::word::primitive::Cast;
use crate::number_theory::factor::Factor;
use crate::rings::integer::Integer;

/// An unsigned primitive. This trait is sealed.
pub trait Unsigned: Cast + Value + Factor {
    /// The signed type of the same width, which holds every Bézout coefficient.
    type Signed: Cast;
}

macro_rules! unsigned_types {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl Unsigned for $unsigned {
            type Signed = $signed;
        }
        impl Value for $unsigned {
            const SEAL: Seal = Seal;
        }
        impl Factor for $unsigned {
            const SEAL: Seal = Seal;

            #[inline]
            fn times(&self, other: &Self) -> Result<Self, Error> {
                self.checked_mul(*other).ok_or(Error::Overflow)
            }

            #[inline]
            fn classes(&self) -> Integer {
                self.into()
            }
        }
    )*};
}

unsigned_types!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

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
#[doc(alias = "xgcd", alias = "egcd", alias = "gcdext")]
#[inline]
pub fn extended_gcd<U: Unsigned>(a: U, b: U) -> Bezout<U, U::Signed> {
    let Bezout { gcd, s, t } = double::extended_gcd(a.into_double(), b.into_double());
    Bezout { gcd: U::from_double(gcd), s: Cast::from_double(s as u128), t: Cast::from_double(t as u128) }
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
    // An overflow does not end the loop, since a later zero makes the lcm zero.
    let mut so_far = Some(U::from_double(1));
    for value in values.into_iter().map(ValueOrRef::into_value) {
        if value.into_double() == 0 {
            return Ok(value);
        }
        so_far = so_far.and_then(|so_far| checked_lcm(so_far, value));
    }
    so_far.ok_or(Error::Overflow)
}
