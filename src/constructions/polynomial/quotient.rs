//! K\[x\] modulo a polynomial: whether that is a field, and powers that no finite field keeps short.

use num_traits::One;

use super::{Polynomial, dense};
use crate::domain::facts::{self, Quotient, bits};
use crate::domain::power::Watch;
use crate::domain::widening::Widening;
use crate::domain::{EuclideanDomain, field::Field, field::FieldJob};
use crate::error::Error;
use crate::gcd::gcd;
use crate::modular::mod_pow;
use crate::rings::integer::Integer;

pub(super) fn quotient<K: Field>(modulus: &Polynomial<K>) -> Quotient {
    let Some(degree @ 1..) = modulus.degree() else { return Quotient::NoField };
    if let Some(test) = const { K::KERNELS.polynomials.quotient } {
        return test(&modulus.coefficients);
    }
    let size = match facts::quotient(&modulus.zero) {
        Quotient::FiniteField(size) => Integer::from_limbs(&size),
        other => return other,
    };
    // Ben-Or's test: x^(qᵏ) − x is the product of the primes whose degree divides k.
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

/// A base, an exponent and a nonzero modulus.
pub(super) struct WatchedPower<'a, K>(pub &'a Polynomial<K>, pub &'a [u64], pub &'a Polynomial<K>);

impl<K: Field> FieldJob<K> for WatchedPower<'_, K> {
    type Output = Result<Polynomial<K>, Error>;

    fn run<W: Widening<K, Wide: Field>>(self) -> Self::Output {
        let [base, modulus] = [self.0, self.2].map(|value| value.widen::<W>());
        let reduced = |mut coefficients| {
            dense::divide(&mut coefficients, &modulus.coefficients);
            modulus.like(coefficients)
        };
        let (one, base) = (reduced(modulus.like([W::Wide::one()].into()).coefficients), reduced(base.coefficients));
        let watch = Watch::new(bits(&base) + bits(&modulus), modulus.norm().unwrap_or(0));
        let product =
            |a: &Polynomial<_>, b: &Polynomial<_>| Ok(reduced(dense::product(&a.coefficients, &b.coefficients)));
        watch.power(one, &base, self.1, product)?.narrow::<K, W>()
    }
}
