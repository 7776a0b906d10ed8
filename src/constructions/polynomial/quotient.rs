//! Decides whether K\[x\] modulo a polynomial is a field, which it is if the polynomial is irreducible. Over a finite
//! field this is Ben-Or's test. An infinite field may bring a test of its own.

use num_traits::One;

use super::Polynomial;
use crate::domain::facts::{self, Quotient};
use crate::domain::field::Field;
use crate::gcd::gcd;
use crate::modular::mod_pow;
use crate::rings::integer::Integer;

pub(super) fn quotient<K: Field>(modulus: &Polynomial<K>) -> Quotient {
    let Some(degree @ 1..) = modulus.degree() else { return Quotient::NoField };
    if let Some(test) = const { K::FACTS.quotient_of_polynomials } {
        return test(&modulus.coefficients);
    }
    let size = match facts::quotient(&modulus.zero) {
        Quotient::FiniteField(size) => Integer::from_limbs(&size),
        other => return other,
    };
    // Over q elements, x^(qᵏ) − x is the product of the monic irreducible polynomials whose degree divides k. A
    // reducible modulus has a factor of at most half its degree, and so shares one with some such product.
    let x = modulus.like(Polynomial::x().coefficients);
    let mut power = x.clone();
    for _ in 0..degree / 2 {
        match mod_pow(&power, &size, modulus) {
            Ok(next) if gcd(&(&next - &x), modulus).is_one() => power = next,
            _ => return Quotient::NoField,
        }
    }
    Quotient::FiniteField(size.pow(degree as u32).limbs().to_vec())
}
