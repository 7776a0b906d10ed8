//! Greatest common divisors in every domain.
//!
//! A type uses its own kernel if it has one. Otherwise it runs the textbook extended Euclidean algorithm, which this
//! crate calls the forward loop.

pub(crate) mod columns;
pub(crate) mod each;
pub(crate) mod forward;
pub(crate) mod half;
pub(crate) mod lehmer;
pub(crate) mod many;
pub(crate) mod matrix;
pub(crate) mod partial;
pub(crate) mod steps;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod vector_pass;
pub(crate) mod word;

use crate::domain::operands::bound;
use crate::domain::widening::{formula, widened};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient, kernel};
use crate::error::overflow;

/// The canonical gcd of `a` and `b`, and coefficients with `s·a + t·b = gcd`.
///
/// `extended_gcd(0, 0)` is (0, 0, 0). Integers get the pair that GMP returns, and the other built-in
/// domains the one with the smallest s; see the [conventions](crate::conventions).
///
/// The built-in domains take O(n²) time at everyday sizes n and O(M(n) log n) at large ones, where
/// M(n) is the cost of a multiplication. Any other takes one `div_rem` and two products a step.
///
/// ```
/// use euclidean_domain::{Bezout, extended_gcd};
///
/// assert_eq!(extended_gcd(&231, &130), Bezout { gcd: 1, s: -9, t: 16 });
/// assert_eq!(extended_gcd(&i64::MIN, &-1), Bezout { gcd: 1, s: 0, t: -1 });
/// ```
///
/// # Panics
/// If the answer does not fit a fixed-width type (see [`checked_extended_gcd`]), or if `div_rem`
/// fails to shrink the norm, which is checked often enough that no call hangs.
#[doc(alias = "xgcd", alias = "egcd", alias = "gcdext")]
#[inline]
#[track_caller]
pub fn extended_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    match checked_extended_gcd(a, b) {
        Some(bezout) => bezout,
        None => overflow("the result of `extended_gcd`"),
    }
}

/// [`extended_gcd`] at the same cost, or `None` if the answer does not fit a fixed-width type.
///
/// ```
/// use euclidean_domain::checked_extended_gcd;
///
/// assert_eq!(checked_extended_gcd(&i64::MIN, &0), None);
/// ```
///
/// # Panics
/// If `div_rem` fails to shrink the norm.
#[inline]
pub fn checked_extended_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Option<Bezout<T>> {
    let [a, b] = &bound([a, b]);
    match kernel!(T, gcds.extended_gcd) {
        Some(kernel) => kernel(a, b),
        None => by_forward_loop::<T>(a, b),
    }
}

/// The forward loop in a wide type, so that only its answer has to fit.
#[inline]
fn by_forward_loop<T: EuclideanDomain>(a: &T, b: &T) -> Option<Bezout<T>> {
    widened!(|a: &'a T, b: &'a T| -> Option<Bezout<T>> {
        forward::extended_gcd(&*W::widen(a), &*W::widen(b)).try_map(|part| W::narrow(part).ok())
    })
}

/// The canonical greatest common divisor; `gcd(0, 0)` is 0.
///
/// It grows in cost as [`extended_gcd`] does, but computes no coefficients.
///
/// ```
/// use euclidean_domain::{Gaussian, gcd};
///
/// assert_eq!(gcd(&-12, &18), 6);
/// assert_eq!(gcd(&Gaussian::new(5, 0), &Gaussian::new(1, -2)), Gaussian::new(2, 1));
/// ```
///
/// # Panics
/// If the gcd does not fit a fixed-width type (see [`checked_gcd`]), or if `div_rem` fails to
/// shrink the norm.
#[inline]
#[track_caller]
pub fn gcd<T: EuclideanDomain>(a: &T, b: &T) -> T {
    match checked_gcd(a, b) {
        Some(gcd) => gcd,
        None => overflow("the result of `gcd`"),
    }
}

/// [`gcd`] at the same cost, or `None` if it does not fit a fixed-width type.
///
/// ```
/// use euclidean_domain::checked_gcd;
///
/// assert_eq!(checked_gcd(&i8::MIN, &96), Some(32));
/// assert_eq!(checked_gcd(&i8::MIN, &i8::MIN), None);
/// ```
///
/// # Panics
/// If `div_rem` fails to shrink the norm.
#[inline]
pub fn checked_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Option<T> {
    let [a, b] = &bound([a, b]);
    match kernel!(T, gcds.gcd) {
        Some(kernel) => kernel(a, b),
        None => Some(forward::gcd::<T>(a, b)),
    }
}

/// The canonical least common multiple; 0 if either operand is.
///
/// Costs one [`gcd`], one division and one multiplication.
///
/// ```
/// assert_eq!(euclidean_domain::lcm(&-4, &6), 12);
/// ```
///
/// # Panics
/// If the lcm does not fit a fixed-width type (see [`checked_lcm`]), or as [`checked_gcd`].
#[inline]
#[track_caller]
pub fn lcm<T: EuclideanDomain>(a: &T, b: &T) -> T {
    match checked_lcm(a, b) {
        Some(lcm) => lcm,
        None => overflow("the result of `lcm`"),
    }
}

/// [`lcm`] at the same cost, or `None` if it does not fit a fixed-width type.
///
/// ```
/// assert_eq!(euclidean_domain::checked_lcm(&100i8, &3), None);
/// ```
///
/// # Panics
/// As [`checked_gcd`].
#[inline]
pub fn checked_lcm<T: EuclideanDomain>(a: &T, b: &T) -> Option<T> {
    formula!(|a, b| -> Option<T> { W::narrow(wide_lcm(a, b)).ok() })
}

#[inline]
fn wide_lcm<W: EuclideanDomain>(a: &W, b: &W) -> W {
    let divisor = gcd(a, b);
    let multiple = if divisor.is_zero() { divisor } else { exact_quotient(a, &divisor) * b.clone() };
    multiple.normalizing_unit() * multiple
}

/// The gcd and the first coefficient of [`extended_gcd`], in a wide type.
#[inline]
pub(crate) fn gcd_and_s<W: EuclideanDomain>(a: &W, b: &W) -> (W, W) {
    if let Some(kernel) = const { W::KERNELS.gcd_and_s } {
        return kernel(a, b);
    }
    let Bezout { gcd, s, .. } = extended_gcd(a, b);
    (gcd, s)
}
