//! The operators of [`FpPolynomial`], and its place among the Euclidean domains.

use alloc::borrow::Cow;
use core::borrow::Borrow;
use core::iter::{Product, Sum};
use core::ops::{Add, Mul, Neg};

use num_traits::{One, Zero};

use super::binary_word::BinaryWord;
use super::kernels::Polynomials;
use super::value::{Value, needs_field};
use super::{FpPolynomial, PrimeField, QuotientRing, Ring};
use crate::domain::composition::compose;
use crate::domain::context::ContextJob;
use crate::domain::facts::{Facts, Parameter, product_cost};
use crate::domain::operators::{literals_on_the_left, operators, powers};
use crate::domain::{EuclideanDomain, GcdKernels, Kernels, tree::fold_runs};
use crate::error::assert_nonzero_divisor;
use crate::gcd;
use crate::machine::power::power;
use crate::machine::random::fingerprint;
use crate::rings::integer::Integer;

/// `pow` and `compose` refuse a higher degree rather than exhaust the memory. This degree takes 2 GiB for odd p.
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

/// The bare constant with this value.
pub(crate) fn constant(value: Integer) -> FpPolynomial {
    FpPolynomial(Value::Constant(value))
}

/// What may stand on the right of an operator: a polynomial, whatever borrows as one, or a primitive n for n·1.
///
/// With one impl of each operator for all of them, the compiler knows the type of `f + 1` before that of the literal.
pub trait Operand {
    fn into_polynomial(self) -> impl Borrow<FpPolynomial>;
}

impl<B: Borrow<FpPolynomial>> Operand for B {
    #[inline]
    fn into_polynomial(self) -> impl Borrow<FpPolynomial> {
        self
    }
}

macro_rules! primitive_operands {
    ($($primitive:ty)*) => {$(
        impl Operand for $primitive {
            #[inline]
            fn into_polynomial(self) -> impl Borrow<FpPolynomial> {
                constant(self.into())
            }
        }
    )*};
}

primitive_operands!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

operators!(FpPolynomial; [R: Operand] R => |b| b.into_polynomial(); {
    Add::add and AddAssign::add_assign => |a, b| match operands(&a, b.borrow()) {
        Constants(a, b) => constant(a + b),
        Over(field, a, b) => field.wrap(field.plus_shifted(a.into_owned(), &b, 0)),
    };
    Sub::sub and SubAssign::sub_assign => |a, b| match operands(&a, b.borrow()) {
        Constants(a, b) => constant(a - b),
        Over(field, a, b) => field.wrap(field.difference(&a, b.into_owned())),
    };
    Mul::mul and MulAssign::mul_assign => |a, b| match operands(&a, b.borrow()) {
        Constants(a, b) => constant(a * b),
        Over(field, a, b) => field.wrap(Ring::new(field).mul(&a, &b)),
    };
    Div::div and DivAssign::div_assign => |a, b| a.div_rem(b.borrow()).0;
    Rem::rem and RemAssign::rem_assign => |a, b| a.div_rem(b.borrow()).1;
});
literals_on_the_left!([] FpPolynomial: i64 => |n: i64| constant(n.into()));
powers!([] FpPolynomial);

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
        assert_degree(self.degree().unwrap_or(0) as u128 * u128::from(exponent));
        match &self.0 {
            Value::Constant(value) => constant(value.pow(exponent)),
            Value::Over(field, words) => {
                let ring = Ring::new(*field);
                field.wrap(power(Ring::one(), words, &[exponent.into()], |a, b| ring.mul(a, b)))
            }
        }
    }

    /// f(g), where f is `self` and g is `inner`. Costs about log(degree) products of the result's size.
    ///
    /// ```
    /// let x = euclidean_domain::PrimeField::new(3)?.parse("x")?;
    /// assert_eq!((&x * &x + 1).compose(&(2 * &x - 1)).to_string(), "x^2 + 2x + 2");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// As [`pow`](Self::pow), and if the two have different primes.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        assert_degree(self.degree().unwrap_or(0) as u128 * inner.degree().unwrap_or(0) as u128);
        let zero = self * Self::zero() + inner * Self::zero();
        let Some(field) = self.field() else { return self + zero };
        let terms = self.coefficients().into_iter().map(|coefficient| field.polynomial([coefficient])).collect();
        compose(terms, inner + &zero).unwrap_or(zero)
    }
}

fn assert_degree(degree: u128) {
    assert!(
        degree <= MAX_POWER_DEGREE,
        "the result would have a degree above 2^28; to reduce as you go, use `mod_pow`"
    );
}

impl<B: Borrow<Self>> Sum<B> for FpPolynomial {
    fn sum<I: Iterator<Item = B>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

/// A product of many factors takes in one after another until its degree passes this one, and then starts a new run.
const PRODUCT_RUN_DEGREE: usize = 32;

/// Long products are joined in a balanced tree, so the cost is that of about log(count) products of the result's size.
impl<B: Borrow<Self>> Product<B> for FpPolynomial {
    fn product<I: Iterator<Item = B>>(factors: I) -> Self {
        // A run never starts with a bare constant, since it would grow as an integer where the field keeps it to a
        // word.
        let ends_before =
            |run: &Self, factor: &B| run.degree() > Some(PRODUCT_RUN_DEGREE) && factor.borrow().field().is_some();
        fold_runs(factors, |factor| factor.borrow().clone(), Mul::mul, ends_before, |a, b| a * b)
            .unwrap_or_else(Self::one)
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

    const FACTS: Facts<Self> = Facts {
        is_built_in: true,
        integer: None,
        parameter: Some(Parameter {
            is_bare: |value| value.field().is_none(),
            is_same_ring: |a, b| b.field().is_none_or(|field| a.field() == Some(field)),
            check_field: |_| Ok(()),
            check_divisor: |_| Ok(()),
            eliminator: None,
        }),
        is_field: false,
        has_finite_quotients: true,
        variables: 1,
        fingerprint: |value| value.field().map_or(0, |field| fingerprint(&value.words_over(&field))),
        product_cost: |value| match &value.0 {
            Value::Constant(constant) => product_cost(constant),
            Value::Over(field, words) => QuotientRing::mul_cost(*field, field.size(words)) / 3,
        },
        bits: |value| match &value.0 {
            Value::Constant(constant) => constant.bits() as u64,
            Value::Over(_, words) => 64 * words.len() as u64,
        },
        degree: |value| value.degree().unwrap_or(0),
        quotient_of_polynomials: None,
        quotient: crate::domain::facts::HasQuotients::quotient,
    };

    const KERNELS: Kernels<Self> = Kernels {
        gcds: Some(GcdKernels {
            extended_gcd: |a, b| {
                Some(match operands(a, b) {
                    Constants(a, b) => gcd::extended_gcd(a, b).map(constant),
                    Over(field, a, b) => {
                        Polynomials::new(&Ring::for_gcd(field, &a, &b)).extended_gcd(&a, &b).map(|x| field.wrap(x))
                    }
                })
            },
            gcd: |a, b| {
                Some(match operands(a, b) {
                    Constants(a, b) => constant(gcd::gcd(a, b)),
                    Over(field, a, b) => field.wrap(Polynomials::new(&Ring::for_gcd(field, &a, &b)).gcd(&a, &b)),
                })
            },
            has_reduced_s: false,
        }),
        partial_extended_gcd: Some(|a, b, degree| a.last_rows(b, *degree).map(Ok)),
        ..Kernels::NONE
    };

    fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
        match (modulus.field(), modulus.degree()) {
            (Some(field), Some(1..64)) if field.is_binary() => {
                job.run_prepared(BinaryWord::new(field, modulus.words_over(&field)[0]))
            }
            (_, Some(1..)) => job.run_prepared(QuotientRing::new(modulus)),
            _ => job.run_plain(modulus),
        }
    }
}
