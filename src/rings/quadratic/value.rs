//! The arithmetic of all quadratic rings, with D known at run time. For D = −1 and D = −3, quotients and canonical
//! associates come from [`Point`], so that they agree with those of `Gaussian` and `Eisenstein`.

use core::ops::{Add, Mul, Sub};

use num_traits::{One, Zero};

use super::{Ring, context::Ideal, gcd};
use crate::domain::context::ContextJob;
use crate::domain::power::assert_storable;
use crate::domain::{EuclideanDomain, GcdKernels, Kernels};
use crate::domain::{Facts, facts::Parameter};
use crate::error::assert_nonzero_divisor;
use crate::machine::power::power;
use crate::machine::random::fingerprint;
use crate::rings::gaussian::Point;
use crate::rings::integer::Integer;
use crate::rings::integer::types::product_cost;

/// The quadratic integer a + bθ of `ring`.
#[derive(Clone, Debug)]
pub struct Surd {
    pub(crate) ring: Ring,
    pub(crate) a: Integer,
    pub(crate) b: Integer,
}

impl Surd {
    /// The same value in Z\[i\] or Z\[ω\]. For D = −3, θ is 1 + ω.
    pub(super) fn to_point<const OMEGA: bool>(&self) -> Point<Integer, OMEGA> {
        Point { x: if OMEGA { &self.a + &self.b } else { self.a.clone() }, y: self.b.clone() }
    }

    pub(super) fn from_point<const OMEGA: bool>(Point { x, y }: Point<Integer, OMEGA>) -> Self {
        Ring { d: if OMEGA { -3 } else { -1 } }.surd(if OMEGA { x - &y } else { x }, y)
    }

    pub(super) fn map(&self, convert: impl Fn(&Integer) -> Integer) -> Self {
        self.ring.surd(convert(&self.a), convert(&self.b))
    }

    pub(crate) fn conj(&self) -> Self {
        self.ring.surd(self.conjugate_a(), -&self.b)
    }

    /// The coefficient of 1 in the conjugate.
    fn conjugate_a(&self) -> Integer {
        if self.ring.has_halves() { &self.a + &self.b } else { self.a.clone() }
    }

    /// x + x̄.
    pub(super) fn trace(&self) -> Integer {
        self.conjugate_a() + &self.a
    }

    pub(super) fn signed_norm(&self) -> Integer {
        self.conjugate_a() * &self.a - self.b.pow(2) * self.ring.constant()
    }

    pub(super) fn times_theta(&self) -> Self {
        self.ring.surd(&self.b * self.ring.constant(), self.conjugate_a())
    }

    /// The product, from three long multiplications of coordinates (Karatsuba's method).
    pub(super) fn times(&self, other: &Self) -> Self {
        let ring = self.ring.or(other.ring);
        let (first, second) = (&self.a * &other.a, &self.b * &other.b);
        let mixed = (&self.a + &self.b) * (&other.a + &other.b) - &first;
        let b = if ring.has_halves() { mixed } else { mixed - &second };
        ring.surd(first + second * ring.constant(), b)
    }

    pub(super) fn pow(&self, exponent: u32) -> Self {
        // `square` is a lower bound on the square of the larger of |x| and |x̄|. In a real ring it is the mean of x²
        // and x̄², so the power is refused only if it is certainly too large.
        let square = if self.ring.d < 0 {
            self.signed_norm()
        } else {
            (self.trace().pow(2) + self.b.pow(2) * self.ring.discriminant()) >> 2
        };
        assert_storable(square.bits_in_power(exponent) / 2);
        power(self.ring.surd(1, 0), self, &[exponent.into()], Self::times)
    }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Self) -> bool {
        self.a == other.a && self.b == other.b
    }
}

impl Add for Surd {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.ring.or(other.ring).surd(self.a + other.a, self.b + other.b)
    }
}

impl Sub for Surd {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.ring.or(other.ring).surd(self.a - other.a, self.b - other.b)
    }
}

impl Mul for Surd {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.times(&other)
    }
}

impl Zero for Surd {
    fn zero() -> Self {
        Ring::UNKNOWN.surd(0, 0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
}

impl One for Surd {
    fn one() -> Self {
        Ring::UNKNOWN.surd(1, 0)
    }
}

impl EuclideanDomain for Surd {
    type Norm = Integer;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert_nonzero_divisor(divisor);
        let quotient = match self.ring.or(divisor.ring) {
            Ring::UNKNOWN => Ring::UNKNOWN.surd(self.a.div_euclid(&divisor.a), 0),
            _ => self.quotient(divisor, &divisor.signed_norm()),
        };
        let remainder = self.clone() - quotient.times(divisor);
        (quotient, remainder)
    }

    fn norm(&self) -> Integer {
        self.signed_norm().abs()
    }

    fn normalizing_unit(&self) -> Self {
        match self.ring.d {
            -1 => Self::from_point(self.to_point::<false>().normalizing_unit()),
            -3 => Self::from_point(self.to_point::<true>().normalizing_unit()),
            ..=0 => self.ring.surd(if self.a.is_zero() { &self.b } else { &self.a }.normalizing_unit(), 0),
            1.. => self.balancing_unit(),
        }
    }

    const FACTS: Facts<Self> = Facts {
        is_built_in: true,
        integer: None,
        parameter: Some(Parameter {
            is_bare: |value| value.ring == Ring::UNKNOWN,
            is_same_ring: |a, b| a.ring == b.ring || b.ring == Ring::UNKNOWN,
            check_field: |_| Ok(()),
            check_divisor: |_| Ok(()),
            eliminator: None,
        }),
        is_field: false,
        has_finite_quotients: true,
        variables: 0,
        fingerprint: |value| fingerprint(&[&value.a, &value.b]),
        product_cost: |value| 8 * product_cost(value.a.bits().max(value.b.bits())),
        bits: |value| (value.a.bits() + value.b.bits()) as u64,
        degree: |_| 0,
        quotient_of_polynomials: None,
        quotient: crate::domain::facts::HasQuotients::quotient,
    };

    const KERNELS: Kernels<Self> = Kernels {
        gcds: Some(GcdKernels {
            extended_gcd: |a, b| Some(gcd::extended_gcd(a, b)),
            gcd: |a, b| Some(gcd::gcd(a, b)),
            has_reduced_s: true,
        }),
        ..Kernels::NONE
    };

    fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
        job.run_prepared(Ideal::new(modulus.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_without_a_ring_divide_as_integers() {
        assert!(Surd::one().div_rem(&Surd::one()) == (Surd::one(), Surd::zero()) && Surd::one().is_unit());
    }
}
