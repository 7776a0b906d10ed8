//! The operators of [`Polynomial`], and its implementation of [`EuclideanDomain`].

use alloc::{borrow::Cow, vec::Vec};
use core::{borrow::Borrow, marker::PhantomData};

use num_traits::{One, Zero};

use super::{Polynomial, Reduced, dense, fitting, gcd, quotient};
use crate::domain::context::ContextJob;
use crate::domain::facts::{bits, fingerprint};
use crate::domain::facts::{check_divisor, check_field, has_parameter, is_bare, is_same_ring, product_cost};
use crate::domain::field::{Field, FieldJob};
use crate::domain::operands::bound;
use crate::domain::operators::{literals_on_the_left, negation_and_folds, operators, powers};
use crate::domain::widening::{Job, Same, Widening, widened};
use crate::domain::{Bezout, EuclideanDomain, GcdKernels, Kernels, PolynomialKernels, Row, multiple};
use crate::domain::{Facts, facts::Parameter};
use crate::error::{Error, assert_nonzero_divisor};
use crate::machine::random;
use crate::rings::integer::Integer;

#[derive(Clone, Copy)]
enum Operation {
    Product,
    Division,
    Gcd,
    ExtendedGcd,
}

/// Runs an operation on lists of coefficients in the wide field. It has up to three results: the product; the quotient
/// and the remainder; the gcd; or the gcd, s and t. Each is narrowed on its own, so only those that the caller uses
/// have to fit.
fn in_wide_field<T: EuclideanDomain>(operation: Operation, a: &[T], b: &[T]) -> [Result<Vec<T>, Error>; 3] {
    widened!(|operation: Operation, a: &'a [T], b: &'a [T]| -> [Result<Vec<T>, Error>; 3] {
        let (a, b) = (W::widen_all(a), W::widen_all(b));
        let results = match operation {
            Operation::Product => [dense::product(&a, &b), Vec::new(), Vec::new()],
            Operation::Division => {
                let mut remainder = a.into_owned();
                [dense::divide(&mut remainder, &b), remainder, Vec::new()]
            }
            Operation::Gcd => [gcd::gcd(&a, &b), Vec::new(), Vec::new()],
            Operation::ExtendedGcd => {
                let Bezout { gcd, s, t } = gcd::extended_gcd(&a, &b);
                [gcd, s, t]
            }
        };
        results.map(W::narrow_all)
    })
}

fn last_rows<T: EuclideanDomain>(a: &[T], b: &[T], target: usize) -> [Result<Row<Vec<T>>, Error>; 2] {
    widened!(|a: &'a [T], b: &'a [T], target: usize| -> [Result<Row<Vec<T>>, Error>; 2] {
        gcd::last_rows(&W::widen_all(a), &W::widen_all(b), target).map(|row| row.try_map(W::narrow_all))
    })
}

impl<K: Field> Polynomial<K> {
    #[track_caller]
    fn apply(&self, operation: Operation, other: &Self) -> [Result<Self, Error>; 3] {
        let [a, b] = bound([self, other]);
        if matches!(operation, Operation::Division) {
            assert_nonzero_divisor(&*b);
        }
        let like = a.empty_with(&b);
        in_wide_field(operation, &a.coefficients, &b.coefficients).map(|result| Ok(like.like(result?)))
    }

    /// Returns the zero polynomial over the field of either operand. Adding their zeros also checks that their moduli
    /// agree.
    fn empty_with(&self, other: &Self) -> Self {
        Self { coefficients: Vec::new(), zero: self.zero.clone() + other.zero.clone() }
    }

    /// Adds or subtracts, by applying `join` to the coefficients of each degree.
    fn joined(&self, other: &Self, join: fn(K, K) -> K) -> Self {
        self.empty_with(other).like(dense::joined(self.coefficients.clone(), &other.coefficients, 0, join))
    }

    #[track_caller]
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self.empty_with(other);
        }
        let [product, ..] = self.apply(Operation::Product, other);
        fitting(product)
    }
}

/// What may stand on the right of an operator: a polynomial or a coefficient, also by reference, or a primitive n,
/// which stands for n·1.
///
/// With one impl of each operator for all of them, the compiler knows the type of `f + 1` before that of the literal.
pub trait Operand<K> {
    fn into_polynomial(self) -> impl Borrow<Polynomial<K>>;
}

macro_rules! operands {
    ($($Operand:ty => |$value:ident| $polynomial:expr;)*) => {$(
        impl<K: Field> Operand<K> for $Operand {
            #[inline]
            fn into_polynomial(self) -> impl Borrow<Polynomial<K>> {
                let $value = self;
                $polynomial
            }
        }
    )*};
    ($($primitive:ty)*) => {
        operands!($($primitive => |n| Polynomial::of_integer(&n.into());)*);
    };
}

operands! {
    Polynomial<K> => |f| f;
    &Polynomial<K> => |f| f;
    K => |constant| Polynomial::from(constant);
    &K => |constant| Polynomial::from(constant.clone());
}
operands!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl<K: Field> Polynomial<K> {
    /// The constant n·1.
    fn of_integer(n: &Integer) -> Self {
        fitting(multiple_of_one::<K>(n)).into()
    }
}

/// Computes n·1 in the wide type, so that only the result has to fit.
fn multiple_of_one<T: EuclideanDomain>(n: &Integer) -> Result<T, Error> {
    let one = &T::one();
    widened!(|one: &'a T, n: &'a Integer| -> Result<T, Error> {
        W::narrow(multiple(&*W::widen(one), n.is_negative(), n.limbs()))
    })
}

operators!(Polynomial<K>; [K: Field, R: Operand<K>] R => |b| b.into_polynomial(); {
    Add::add and AddAssign::add_assign => |a, b| a.joined(b.borrow(), K::add);
    Sub::sub and SubAssign::sub_assign => |a, b| a.joined(b.borrow(), K::sub);
    Mul::mul and MulAssign::mul_assign => |a, b| a.times(b.borrow());
    Div::div and DivAssign::div_assign => |a, b| {
        let [quotient, ..] = a.apply(Operation::Division, b.borrow());
        fitting(quotient)
    };
    Rem::rem and RemAssign::rem_assign => |a, b| {
        let [_, remainder, _] = a.apply(Operation::Division, b.borrow());
        fitting(remainder)
    };
});
literals_on_the_left!([K: Field] Polynomial<K>: i64 => |n: i64| Polynomial::of_integer(&n.into()));
negation_and_folds!([K: Field] Polynomial<K>);
powers!([K: Field] Polynomial<K>);

impl<K: Field> Zero for Polynomial<K> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }
}

impl<K: Field> One for Polynomial<K> {
    fn one() -> Self {
        K::one().into()
    }

    fn is_one(&self) -> bool {
        matches!(&self.coefficients[..], [constant] if constant.is_one())
    }
}

impl<K: Field> EuclideanDomain for Polynomial<K> {
    /// The degree. `None`, for zero, is below all others.
    type Norm = Option<usize>;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let [quotient, remainder, _] = self.apply(Operation::Division, divisor);
        (fitting(quotient), fitting(remainder))
    }

    fn norm(&self) -> Option<usize> {
        self.degree()
    }

    fn normalizing_unit(&self) -> Self {
        self.like([self.coefficients.last().map_or_else(K::one, dense::inverse)].into())
    }

    const FACTS: Facts<Self> = Facts {
        is_built_in: true,
        integer: None,
        parameter: if has_parameter::<K>() {
            Some(Parameter {
                is_bare: |value| is_bare(&value.zero),
                is_same_ring: |a, b| b.coefficients.iter().chain([&b.zero]).all(|part| is_same_ring(&a.zero, part)),
                check_field: |value| check_field(&value.zero),
                check_divisor: |value| value.coefficients.last().map_or(Ok(()), check_divisor),
                eliminator: None,
            })
        } else {
            None
        },
        is_field: false,
        has_finite_quotients: K::FACTS.has_finite_quotients,
        variables: K::FACTS.variables + 1,
        fingerprint: |value| random::fingerprint(&value.coefficients.iter().map(fingerprint).collect::<Vec<u64>>()),
        product_cost: |value| {
            let (terms, kernel) = (&value.coefficients, const { K::KERNELS.polynomials.product_cost });
            kernel.and_then(|kernel| kernel(terms, terms)).unwrap_or_else(|| {
                let row = terms.iter().map(product_cost).fold(100, u64::saturating_add);
                row.saturating_mul(terms.len() as u64 + 1)
            })
        },
        bits: |value| value.coefficients.iter().map(|part| 64 + bits(part)).sum(),
        degree: |value| value.degree().unwrap_or(0),
        quotient_of_polynomials: None,
        quotient: quotient::quotient,
    };

    const KERNELS: Kernels<Self> = Kernels {
        gcds: Some(GcdKernels {
            extended_gcd: |a, b| {
                let [gcd, s, t] = a.apply(Operation::ExtendedGcd, b).map(Result::ok);
                Some(Bezout { gcd: gcd?, s: s?, t: t? })
            },
            gcd: |a, b| a.apply(Operation::Gcd, b).into_iter().next()?.ok(),
            has_reduced_s: false,
        }),
        partial_extended_gcd: Some(|a, b, degree| {
            let (like, target) = (a.empty_with(b), degree.map_or(0, |degree| degree + 1));
            last_rows(&a.coefficients, &b.coefficients, target).map(|row| Ok(row?.map(|part| like.like(part))))
        }),
        polynomials: PolynomialKernels {
            gcd_over_residues: if K::KERNELS.polynomials.gcd_in_extension.is_some() {
                Some(|a, b, modulus| {
                    let [a, b] = [a, b].map(|values| values.into_iter().map(|value| value.coefficients).collect());
                    let gcd = const { K::KERNELS.polynomials.gcd_in_extension }?(a, b, &modulus.coefficients)?;
                    Some(gcd.into_iter().map(|coefficients| modulus.like(coefficients)).collect())
                })
            } else {
                None
            },
            ..PolynomialKernels::NONE
        },
        ..Kernels::NONE
    };

    fn run_widened<J: Job<Self>>(job: J) -> J::Output {
        K::run_in_wide_field(OnCoefficients(job))
    }

    fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
        // `Reduced` does not widen, so it serves only finite fields, whose elements never overflow. Only they gain from
        // its reciprocal, and only their residues are searched by fingerprint.
        if const { K::FACTS.has_finite_quotients } && modulus.degree() > Some(0) {
            job.run(Reduced::new(modulus))
        } else {
            job.run_plain(modulus)
        }
    }
}

/// Turns the widening of the coefficients into one of the polynomials.
struct OnCoefficients<J>(J);

impl<K: Field, J: Job<Polynomial<K>>> FieldJob<K> for OnCoefficients<J> {
    type Output = J::Output;

    fn run<W: Widening<K, Wide: Field>>(self) -> J::Output {
        if const { W::IS_SAME } { self.0.run::<Same>() } else { self.0.run::<Coefficients<W>>() }
    }
}

/// Widens a polynomial by applying `W` to each coefficient.
struct Coefficients<W>(PhantomData<W>);

impl<K, W: Widening<K, Wide: Field>> Widening<Polynomial<K>> for Coefficients<W> {
    type Wide = Polynomial<W::Wide>;

    fn widen(value: &Polynomial<K>) -> Cow<'_, Self::Wide> {
        Cow::Owned(value.widen::<W>())
    }

    fn narrow(value: Self::Wide) -> Result<Polynomial<K>, Error> {
        value.narrow::<K, W>()
    }
}

impl<K> Polynomial<K> {
    pub(super) fn widen<W: Widening<K>>(&self) -> Polynomial<W::Wide> {
        Polynomial {
            coefficients: W::widen_all(&self.coefficients).into_owned(),
            zero: W::widen(&self.zero).into_owned(),
        }
    }

    pub(super) fn narrow<N, W: Widening<N, Wide = K>>(self) -> Result<Polynomial<N>, Error> {
        Ok(Polynomial { coefficients: W::narrow_all(self.coefficients)?, zero: W::narrow(self.zero)? })
    }
}
