//! The extended gcd by back-substitution.

use alloc::vec::Vec;

use super::{Method, run};
use crate::domain::{Bezout, EuclideanDomain};
use crate::gcd::forward::divide;

/// The deepest recursion that is allowed. This many frames fit any thread's stack, also in a debug build.
const MAX_DEPTH: usize = 200;

/// The backward method: record the quotients on the way down, then substitute back.
///
/// It finds the pair of the forward loop, which in Z\[i\] and Z\[ω\] need not have the smallest s.
/// It takes one division and one product a step, and stores every quotient.
///
/// ```
/// use euclidean_domain::{extended_gcd, textbook};
///
/// assert_eq!(textbook::backward_extended_gcd(&231, &130), extended_gcd(&231, &130));
/// ```
///
/// # Panics
/// As [`extended_gcd`](crate::extended_gcd).
pub fn backward_extended_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    run(Method::Backward, a, b)
}

/// The backward method as a recursion, whose call stack holds the quotients.
///
/// Answer and cost are those of [`backward_extended_gcd`], to which it hands the rest of a problem
/// that needs more than 200 calls, so that no input overflows the stack.
///
/// ```
/// assert_eq!(euclidean_domain::textbook::recursive_extended_gcd(&231, &130).s, -9);
/// ```
///
/// # Panics
/// As [`extended_gcd`](crate::extended_gcd).
pub fn recursive_extended_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    run(Method::Recursive, a, b)
}

pub(super) fn backward<W: EuclideanDomain>(mut a: W, mut b: W) -> Bezout<W> {
    let mut quotients = Vec::new();
    while !b.is_zero() {
        let (quotient, remainder) = divide(&a, &b);
        quotients.push(quotient);
        (a, b) = (b, remainder);
    }
    quotients.into_iter().rfold(Bezout { gcd: a, s: W::one(), t: W::zero() }, substitute)
}

pub(super) fn recursive<W: EuclideanDomain>(a: W, b: W, depth: usize) -> Bezout<W> {
    if b.is_zero() {
        return Bezout { gcd: a, s: W::one(), t: W::zero() };
    } else if depth == MAX_DEPTH {
        return backward(a, b);
    }
    let (quotient, remainder) = divide(&a, &b);
    substitute(recursive(b, remainder, depth + 1), quotient)
}

/// From gcd = s·b + t·(a − q·b) follows gcd = t·a + (s − q·t)·b.
fn substitute<W: EuclideanDomain>(Bezout { gcd, s, t }: Bezout<W>, quotient: W) -> Bezout<W> {
    Bezout { gcd, s: t.clone(), t: s - quotient * t }
}
