//! The gcd in a quadratic ring, reduced to gcds of integers, so that the integer kernels do the long work.
//!
//! The ideal of a and b has the norm m = gcd(a·ā, b·b̄, a·b̄ + ā·b). It is a lattice of index m in the ring, and its
//! generator g is found from a short vector of that lattice. The Bézout identity of those three integers, divided by ḡ,
//! is a Bézout identity for a and b. Unlike Euclid's algorithm, this makes no long chain of remainders in which large
//! units could pile up.

use num_traits::{One, Zero};

use super::Surd;
use crate::domain::{Bezout, EuclideanDomain};
use crate::gcd::{self, forward, gcd_and_s, partial::partial_extended_gcd};
use crate::rings::integer::Integer;

pub(super) fn gcd(a: &Surd, b: &Surd) -> Surd {
    if a.is_zero() || b.is_zero() {
        return forward::gcd(a, b);
    }
    let of_norms = gcd::gcd(&a.signed_norm(), &b.signed_norm());
    generator(a, b, &gcd::gcd(&of_norms, &mixed_trace(a, b, &of_norms)))
}

/// The extended gcd, with s a remainder by b/g.
pub(super) fn extended_gcd(a: &Surd, b: &Surd) -> Bezout<Surd> {
    if a.is_zero() || b.is_zero() {
        return forward::extended_gcd(a, b);
    }
    let b_norm = b.signed_norm();
    let (mut norm, mut sigma) = gcd_and_s(&a.signed_norm(), &b_norm);
    // σ and ρ are kept such that `norm` ≡ (σ·ā + ρ·b̄)·a modulo b.
    let mut rho = Integer::ZERO;
    if !norm.is_one() && !norm.divides(&mixed_trace(a, b, &norm)) {
        let Bezout { gcd, s, t } = gcd::extended_gcd(&norm, &a.times(&b.conj()).trace());
        (norm, sigma, rho) = (gcd, sigma * s % &b_norm, t);
    }
    let gcd = generator(a, b, &norm);
    // The norms and the mixed trace of a/g and b/g are those of a and b divided by ±`norm`, so the same σ and ρ serve,
    // up to that sign.
    let [s, t] = if gcd.is_one() {
        coefficients([a, b], &b_norm, [sigma, rho])
    } else {
        let gcd_norm = gcd.signed_norm();
        let [a, b] = [a, b].map(|value| value.exact_quotient(&gcd, &gcd_norm));
        let factors = [sigma, rho].map(|factor| factor.negated_if(gcd_norm.is_negative()));
        coefficients([&a, &b], &(b_norm / gcd_norm), factors)
    };
    Bezout { gcd, s, t }
}

/// The s and t with s·a + t·b = 1 and s a remainder by b, if σ·ā + ρ·b̄ is an inverse of a modulo b.
fn coefficients([a, b]: [&Surd; 2], b_norm: &Integer, [sigma, rho]: [Integer; 2]) -> [Surd; 2] {
    let mut inverse = a.conj().map(|part| part * &sigma);
    if !rho.is_zero() {
        inverse = inverse + b.conj().map(|part| part * &rho);
    }
    let multiple = inverse.quotient(b, b_norm).times(b);
    let s = inverse - multiple;
    let t = (Surd::one() - s.times(a)).exact_quotient(b, b_norm);
    [s, t]
}

/// An integer that is congruent to a·b̄ + ā·b modulo `modulus`.
fn mixed_trace(a: &Surd, b: &Surd, modulus: &Integer) -> Integer {
    let [a, b] = [a, b].map(|value| value.map(|part| part % modulus));
    a.times(&b.conj()).trace()
}

/// The r and c for which norm/c and r + cθ are a basis of the ideal that `values` generate. `norm` must be the norm of
/// that ideal.
pub(super) fn triangular_basis(values: &[&Surd], norm: &Integer) -> [Integer; 2] {
    let (mut r, mut c) = (Integer::ZERO, norm.clone());
    for value in values {
        let reduced = value.map(|part| part % norm);
        for Surd { a, b, .. } in [reduced.times_theta(), reduced] {
            if !c.divides(&b) {
                let Bezout { gcd, s, t } = gcd::extended_gcd(&c, &b);
                (r, c) = ((s * r + t * a).rem_euclid(norm), gcd);
            }
        }
    }
    [r, c]
}

/// A generator of the ideal of a and b, given the `norm` of that ideal.
fn generator(a: &Surd, b: &Surd, norm: &Integer) -> Surd {
    if norm.is_one() {
        return a.ring.surd(1, 0);
    }
    let [r, content] = triangular_basis(&[a, b], norm);
    // The ideal is `content` times the one with the basis `index` and `root` + θ. Euclid's algorithm on those two
    // integers, stopped halfway, gives a short vector of the latter.
    let (index, root) = (norm / content.pow(2), r / &content);
    let short =
        partial_extended_gcd(&index, &root.rem_euclid(&index), &index.sqrt()).expect("`Integer` cannot overflow");
    // The norm of the short vector is a small multiple of the index. Each step of Euclid's algorithm lowers that
    // multiple, so the two gcds below take few steps.
    let short = a.ring.surd(short.remainder, short.t);
    let primitive =
        [a.ring.surd(index, 0), a.ring.surd(root, 1)].iter().fold(short, |gcd, next| forward::gcd(next, &gcd));
    primitive.map(|part| part * &content)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rings::gaussian::Point;

    /// Small coordinates are where quotients tie.
    fn agrees_with_points<const OMEGA: bool>() {
        let points = (-4..=4).flat_map(|x| (-3..=4).map(move |y| Point::<i32, OMEGA> { x, y }.map(Integer::from)));
        for (a, b) in points.clone().flat_map(|a| points.clone().map(move |b| (a.clone(), b))) {
            let expected = gcd::extended_gcd(&a, &b).map(Surd::from_point);
            let [a, b] = [a, b].map(Surd::from_point);
            assert_eq!((gcd(&a, &b), extended_gcd(&a, &b)), (expected.gcd.clone(), expected), "{a:?}, {b:?}");
        }
    }

    #[test]
    fn the_way_through_norms_agrees_with_the_kernels_of_gaussian_and_eisenstein() {
        agrees_with_points::<false>();
        agrees_with_points::<true>();
    }
}
