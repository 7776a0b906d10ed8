//! The overlap method: one division and one subtraction a step.

use alloc::vec::Vec;
use core::mem;

use super::{Method, run};
use crate::domain::{Bezout, EuclideanDomain, widening::formula};
use crate::error::overflow;
use crate::gcd::forward::divide;

/// The gcd of two integers by the overlap method.
///
/// With 0 < a ≤ b and r = b mod a, it goes on with (a − r, r). On random operands that takes about
/// 70% of the divisions of Euclid's method. Its smallest hard inputs are (2, 3), (5, 7), (12, 17),
/// (29, 41), …
///
/// ```
/// assert_eq!(euclidean_domain::textbook::overlap_gcd(&-12, &18), 6);
/// ```
///
/// # Panics
/// As [`gcd`](crate::gcd()).
pub fn overlap_gcd<T: EuclideanDomain + Ord>(a: &T, b: &T) -> T {
    formula!(|a, b| -> T {
        let (gcd, _) = descend(a.canonical(), b.canonical(), |_, _| {});
        W::narrow(gcd).unwrap_or_else(|_| overflow("the gcd"))
    })
}

/// The gcd of two integers with Bézout coefficients, by the overlap method.
///
/// If (s′, t′) solves the pair (a − r, r) and q = b div a, then s = (s′ − t′)·q + s′ and t = t′ − s′
/// solve (a, b). The pair is valid, but need not be that of [`extended_gcd`](crate::extended_gcd).
/// It takes the divisions of [`overlap_gcd`], and one product for each.
///
/// ```
/// let bezout = euclidean_domain::textbook::overlap_extended_gcd(&29, &-41);
/// assert_eq!(bezout.s * 29 + bezout.t * -41, 1);
/// ```
///
/// # Panics
/// As [`extended_gcd`](crate::extended_gcd).
pub fn overlap_extended_gcd<T: EuclideanDomain + Ord>(a: &T, b: &T) -> Bezout<T> {
    run(Method::Overlap, a, b)
}

/// Steps until one of two natural numbers is zero, and reports each step's swap and quotient.
/// Returns the other number, and whether it is the first.
fn descend<W: EuclideanDomain>(mut a: W, mut b: W, mut record: impl FnMut(bool, W)) -> (W, bool) {
    while !a.is_zero() && !b.is_zero() {
        let swapped = a.norm() > b.norm();
        if swapped {
            mem::swap(&mut a, &mut b);
        }
        let (quotient, remainder) = divide(&b, &a);
        record(swapped, quotient);
        (a, b) = (a - remainder.clone(), remainder);
    }
    if b.is_zero() { (a, true) } else { (b, false) }
}

pub(super) fn extended<W: EuclideanDomain>(a: W, b: W) -> Bezout<W> {
    let mut steps = Vec::new();
    let (gcd, is_first) = descend(a, b, |swapped, quotient| steps.push((swapped, quotient)));
    // Any t solves the last pair (g, 0). After a step, t = 1 is the one that keeps the result small.
    let last_t = if steps.is_empty() { W::zero() } else { W::one() };
    let (mut s, mut t) = if is_first { (W::one(), last_t) } else { (W::zero(), W::one()) };
    for (swapped, quotient) in steps.into_iter().rev() {
        t = t - s.clone();
        s = s - t.clone() * quotient;
        if swapped {
            mem::swap(&mut s, &mut t);
        }
    }
    Bezout { gcd, s, t }
}
