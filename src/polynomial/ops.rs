//! The operators of [`FpPolynomial`], and its place among the Euclidean domains.

use alloc::borrow::Cow;
use core::borrow::Borrow;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use num_traits::{One, Pow, Zero};

use super::kernels::Polynomials;
use super::value::{Value, needs_field};
use super::{FpPolynomial, PrimeField, QuotientRing, Ring};
use crate::domain::{EuclideanDomain, Kernels};
use crate::error::assert_nonzero_divisor;
use crate::gcd;
use crate::integer::Integer;
use crate::word::power::power;

/// `pow` refuses a higher degree rather than exhaust the memory. This one takes 2 GiB for odd p.
const MAX_POWER_DEGREE: u128 = 1 << 28;

/// Two polynomials, brought into the same field if either has one.
enum Operands<'a> {
    Constants(&'a Integer, &'a Integer),
    Over(PrimeField, Cow<'a, [u64]>, Cow<'a, [u64]>),
}
use Operands::{Constants, Over};

#[track_caller]
fn operands<'a>(a: &'a FpPolynomial, b: &'a FpPolynomial) -> Operands<'a> {
    match (&a.0, &b.0) {
        (Value::Constant(a), Value::Constant(b)) => Constants(a, b),
        (Value::Over(field, _), _) | (_, Value::Over(field, _)) => {
            Over(*field, a.words_over(field), b.words_over(field))
        }
    }
}

pub(crate) fn constant(value: Integer) -> FpPolynomial {
    FpPolynomial(Value::Constant(value))
}

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl<B: Borrow<FpPolynomial>> $Op<B> for &FpPolynomial {
            type Output = FpPolynomial;

            #[track_caller]
            fn $op(self, other: B) -> FpPolynomial {
                let ($a, $b): (&FpPolynomial, &FpPolynomial) = (self, other.borrow());
                $result
            }
        }

        impl<B: Borrow<FpPolynomial>> $Op<B> for FpPolynomial {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: B) -> Self {
                (&self).$op(other)
            }
        }

        impl<B: Borrow<FpPolynomial>> $Assign<B> for FpPolynomial {
            #[track_caller]
            fn $assign(&mut self, other: B) {
                *self = (&*self).$op(other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign |a, b| match operands(a, b) {
        Constants(a, b) => constant(a + b),
        Over(field, a, b) => field.wrap(field.plus_shifted(a.into_owned(), &b, 0)),
    };
    Sub sub SubAssign sub_assign |a, b| match operands(a, b) {
        Constants(a, b) => constant(a - b),
        Over(field, a, b) => field.wrap(field.difference(&a, b.into_owned())),
    };
    Mul mul MulAssign mul_assign |a, b| match operands(a, b) {
        Constants(a, b) => constant(a * b),
        Over(field, a, b) => field.wrap(Ring::new(field).mul(&a, &b)),
    };
    Div div DivAssign div_assign |a, b| a.div_rem(b).0;
    Rem rem RemAssign rem_assign |a, b| a.div_rem(b).1;
}

impl Neg for &FpPolynomial {
    type Output = FpPolynomial;

    fn neg(self) -> FpPolynomial {
        FpPolynomial::zero() - self
    }
}

impl Neg for FpPolynomial {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl FpPolynomial {
    /// `self` to a power; 0⁰ is 1. Costs about two multiplications of the result's size.
    ///
    /// ```
    /// let f = euclidean_domain::PrimeField::new(3)?.parse("x + 1")?;
    /// assert_eq!(f.pow(3).to_string(), "x^3 + 1");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the result's degree would exceed 2²⁸.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        let degree = self.degree().unwrap_or(0) as u128 * u128::from(exponent);
        assert!(
            degree <= MAX_POWER_DEGREE,
            "the result would have a degree above 2^28; to reduce as you go, use `mod_pow`"
        );
        match &self.0 {
            Value::Constant(value) => constant(value.pow(exponent)),
            Value::Over(field, words) => {
                let ring = Ring::new(*field);
                field.wrap(power(Ring::one(), words, &[exponent.into()], |a, b| ring.mul(a, b)))
            }
        }
    }
}

impl Pow<u32> for FpPolynomial {
    type Output = Self;

    fn pow(self, exponent: u32) -> Self {
        Self::pow(&self, exponent)
    }
}

impl Pow<u32> for &FpPolynomial {
    type Output = FpPolynomial;

    fn pow(self, exponent: u32) -> FpPolynomial {
        FpPolynomial::pow(self, exponent)
    }
}

impl<B: Borrow<Self>> Sum<B> for FpPolynomial {
    fn sum<I: Iterator<Item = B>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<B: Borrow<Self>> Product<B> for FpPolynomial {
    fn product<I: Iterator<Item = B>>(factors: I) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}

impl Zero for FpPolynomial {
    fn zero() -> Self {
        constant(Integer::ZERO)
    }

    fn is_zero(&self) -> bool {
        self.degree().is_none()
    }
}

impl One for FpPolynomial {
    fn one() -> Self {
        constant(Integer::ONE)
    }
}

impl EuclideanDomain for FpPolynomial {
    /// The degree. `None`, for zero, is below all others.
    type Norm = Option<usize>;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert_nonzero_divisor(divisor);
        match operands(self, divisor) {
            Constants(a, b) if b.divides(a) => (constant(a / b), Self::zero()),
            Constants(_, b) => needs_field(b),
            Over(field, a, b) => {
                assert!(!b.is_empty(), "division by zero: the constant {divisor} is zero in F_{}", field.prime());
                let (quotient, remainder) = Ring::new(field).div_rem(&a, &b);
                (field.wrap(quotient), field.wrap(remainder))
            }
        }
    }

    fn norm(&self) -> Option<usize> {
        self.degree()
    }

    fn normalizing_unit(&self) -> Self {
        match &self.0 {
            Value::Constant(value) => constant(value.normalizing_unit()),
            Value::Over(field, words) => field.wrap([field.leading_inverse(words)].into()),
        }
    }

    const KERNELS: Kernels<Self> = Kernels {
        extended_gcd: Some(|a, b| {
            Some(match operands(a, b) {
                Constants(a, b) => gcd::extended_gcd(a, b).map(constant),
                Over(field, a, b) => Polynomials::new(&Ring::new(field)).extended_gcd(&a, &b).map(|x| field.wrap(x)),
            })
        }),
        gcd: Some(|a, b| {
            Some(match operands(a, b) {
                Constants(a, b) => constant(gcd::gcd(a, b)),
                Over(field, a, b) => field.wrap(Polynomials::new(&Ring::new(field)).gcd(&a, &b)),
            })
        }),
        mod_pow: Some(|base, exponent, modulus| match modulus.degree() {
            Some(1..) => QuotientRing::new(modulus).pow(base, exponent),
            // Modulo a constant, which is a unit, the reduced base is zero and so is every power.
            _ => base.clone(),
        }),
        is_bare: Some(|value| value.field().is_none()),
        ..Kernels::NONE
    };
}
