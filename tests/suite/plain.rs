//! A wrapper that hides a type's kernels, so that it runs on the plain loop as a user's ring does.

use std::ops::{Add, Mul, Sub};

use euclidean_domain::{Bezout, EuclideanDomain, One, Zero, extended_gcd};

/// With `CANONICAL` false it keeps the default `normalizing_unit` too.
#[derive(Clone, Debug, PartialEq)]
pub struct Plain<T, const CANONICAL: bool = true>(pub T);

macro_rules! operators {
    ($($Op:ident $op:ident),*) => {$(
        impl<T: EuclideanDomain, const CANONICAL: bool> $Op for Plain<T, CANONICAL> {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                Plain(self.0.$op(other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl<T: EuclideanDomain, const CANONICAL: bool> Zero for Plain<T, CANONICAL> {
    fn zero() -> Self {
        Plain(T::zero())
    }
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<T: EuclideanDomain, const CANONICAL: bool> One for Plain<T, CANONICAL> {
    fn one() -> Self {
        Plain(T::one())
    }
}

impl<T: EuclideanDomain, const CANONICAL: bool> EuclideanDomain for Plain<T, CANONICAL> {
    type Norm = T::Norm;
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.0.div_rem(&divisor.0);
        (Plain(quotient), Plain(remainder))
    }
    fn norm(&self) -> T::Norm {
        self.0.norm()
    }
    fn normalizing_unit(&self) -> Self {
        Plain(if CANONICAL { self.0.normalizing_unit() } else { T::one() })
    }
}

pub fn plain_loop<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    let Bezout { gcd, s, t } = extended_gcd::<Plain<T>>(&Plain(a.clone()), &Plain(b.clone()));
    Bezout { gcd: gcd.0, s: s.0, t: t.0 }
}

/// The plain loop's answer with s reduced by b/g: the promise for all domains but the integers.
pub fn smallest_s<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    let Bezout { gcd, s, t } = plain_loop(a, b);
    if b.is_zero() {
        return Bezout { gcd, s, t };
    }
    let s = s.div_rem(&b.div_rem(&gcd).0).1;
    Bezout { t: (gcd.clone() - s.clone() * a.clone()).div_rem(b).0, gcd, s }
}
