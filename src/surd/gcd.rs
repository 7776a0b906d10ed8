//! The gcd through the integers, so that their kernels do the long work in every ring.
//!
//! The ideal of a and b has the norm m = gcd(a·ā, b·b̄, a·b̄ + ā·b). Its generator g is a short vector of
//! a lattice of index m. The Bézout identity of those three integers, divided by ḡ, is one for a and b.
//! No chain of remainders arises, in which units could pile up.

use num_traits::{One, Zero};

use super::Surd;
use crate::domain::{Bezout, EuclideanDomain, constants::bound};
use crate::gcd::{self, forward, gcd_and_s, partial::partial_extended_gcd};
use crate::integer::Integer;

pub(super) fn gcd(a: &Surd, b: &Surd) -> Surd {
    let [a, b] = bound([a, b]);
    match a.ring.d {
        _ if a.is_zero() || b.is_zero() => forward::gcd(&a, &b),
        -1 => Surd::from_point(gcd::gcd(&a.to_point::<false>(), &b.to_point())),
        -3 => Surd::from_point(gcd::gcd(&a.to_point::<true>(), &b.to_point())),
        _ => {
            let of_norms = gcd::gcd(&a.signed_norm(), &b.signed_norm());
            generator(&a, &b, &gcd::gcd(&of_norms, &mixed_trace(&a, &b, &of_norms)))
        }
    }
}

/// With s a remainder by b/g.
pub(super) fn extended_gcd(a: &Surd, b: &Surd) -> Bezout<Surd> {
    let [a, b] = bound([a, b]);
    match a.ring.d {
        _ if a.is_zero() || b.is_zero() => forward::extended_gcd(&a, &b),
        -1 => gcd::extended_gcd(&a.to_point::<false>(), &b.to_point()).map(Surd::from_point),
        -3 => gcd::extended_gcd(&a.to_point::<true>(), &b.to_point()).map(Surd::from_point),
        _ => through_norms(&a, &b),
    }
}

/// a·b̄ + ā·b modulo `modulus`.
fn mixed_trace(a: &Surd, b: &Surd, modulus: &Integer) -> Integer {
    let [a, b] = [a, b].map(|value| value.map(|part| part % modulus));
    a.times(&b.conj()).trace()
}

fn through_norms(a: &Surd, b: &Surd) -> Bezout<Surd> {
    let b_norm = b.signed_norm();
    let (mut norm, mut sigma) = gcd_and_s(&a.signed_norm(), &b_norm);
    // norm ≡ (σ·ā + ρ·b̄)·a modulo b.
    let mut rho = Integer::ZERO;
    if !norm.divides(&mixed_trace(a, b, &norm)) {
        let Bezout { gcd, s, t } = gcd::extended_gcd(&norm, &a.times(&b.conj()).trace());
        (norm, sigma, rho) = (gcd, sigma * s % &b_norm, t);
    }
    let gcd = generator(a, b, &norm);
    let gcd_norm = gcd.signed_norm();
    let over_gcd =
        |value: &Surd| if gcd.is_one() { value.clone() } else { value.times(&gcd.conj()).map(|part| part / &gcd_norm) };
    // Now s·a + t·b = 1 for the coprime parts. Their norms and trace are those above over ±norm.
    let (a, b, b_norm) = (over_gcd(a), over_gcd(b), b_norm / &gcd_norm);
    let s = (a.conj().map(|part| part * &sigma) + b.conj().map(|part| part * &rho))
        .map(|part| part.clone().negated_if(gcd_norm.is_negative()));
    let s = s.clone() - s.quotient(&b, &b_norm).times(&b);
    let t = (Surd::one() - s.times(&a)).times(&b.conj()).map(|part| part / &b_norm);
    Bezout { gcd, s, t }
}

/// The ideal of `values` and the integer `norm`, which is its norm, as the lattice of norm/c and r + cθ.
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

fn generator(a: &Surd, b: &Surd, norm: &Integer) -> Surd {
    if norm.is_one() {
        return a.ring.surd(1, 0);
    }
    let [r, content] = triangular_basis(&[a, b], norm);
    let (index, root) = (norm / content.pow(2), r / &content);
    let short =
        partial_extended_gcd(&index, &root.rem_euclid(&index), &index.sqrt()).expect("`Integer` cannot overflow");
    // Its norm is a small multiple of the index, and each step of the loop lowers the multiple.
    let short = a.ring.surd(short.remainder, short.t);
    let primitive =
        [a.ring.surd(index, 0), a.ring.surd(root, 1)].iter().fold(short, |gcd, next| forward::gcd(next, &gcd));
    primitive.map(|part| part * &content)
}
