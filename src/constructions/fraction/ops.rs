//! The operators of [`Fraction`], and its implementations of [`EuclideanDomain`] and [`Field`].
//!
//! Sums and products use Henrici's formulas, which take gcds of the operands' parts rather than one of the longer parts
//! of the result.

use alloc::borrow::Cow;
use core::marker::PhantomData;

use num_traits::{One, Zero};

use super::{Fraction, common_factor, num::truncating_remainder, over_integers, polynomials};
use crate::constructions::polynomial::Polynomial;
use crate::domain::facts::{HasQuotients, Quotient, bits, fingerprint, is_integer};
use crate::domain::facts::{check_field, has_parameter, is_same_ring, product_cost};
use crate::domain::field::{AnyJob, Field, FieldJob};
use crate::domain::inference::{Beside, IsNoReference, Known, Referent, Wrapped, by_reference};
use crate::domain::operands::{bound, check_bare_divisors, is_undecided};
use crate::domain::operators::{literals_on_the_left, negation_and_folds, operators, powers};
use crate::domain::widening::{Job, Same, Widening, formula};
use crate::domain::{Bezout, EuclideanDomain, GcdKernels, Kernels, exact_quotient};
use crate::domain::{Facts, facts::Parameter};
use crate::error::{Error, assert_nonzero_divisor, overflow};
use crate::machine::word::primitive::is_word;
use crate::rings::integer::{Integer, Primitive, types::IntegerType, types::to_integer};

/// The gcds in a product of fractions cost about as much as this many products of their parts.
const GCD_COST: u64 = 10;

/// Computes a/b ± c/d, where `shared` is the gcd of the denominators. Over the least common denominator, only a factor
/// of `shared` can cancel.
#[inline]
pub(super) fn sum<W: EuclideanDomain>([a, b, c, d]: [&W; 4], shared: W, subtract: bool) -> Fraction<W> {
    let (b_rest, d_rest) = (exact_quotient(b, &shared), exact_quotient(d, &shared));
    let (left, right) = (a.clone() * d_rest, b_rest.clone() * c.clone());
    let numerator = if subtract { left - right } else { left + right };
    let common = common_factor(&numerator, &shared);
    let numerator = if common.is_one() { numerator } else { exact_quotient(&numerator, &common) };
    Fraction::of_coprime(numerator, b_rest * exact_quotient(d, &common))
}

/// Computes a/b · c/d. Both are in lowest terms, so only a with d and c with b can cancel.
#[inline]
pub(super) fn product<W: EuclideanDomain>([a, b, c, d]: [&W; 4]) -> Fraction<W> {
    let (of_a_d, of_c_b) = (common_factor(a, d), common_factor(c, b));
    let numerator = exact_quotient(a, &of_a_d) * exact_quotient(c, &of_c_b);
    Fraction::of_coprime(numerator, exact_quotient(b, &of_c_b) * exact_quotient(d, &of_a_d))
}

/// Returns the parts [a, b, c, d] of x = a/b and y = c/d. If only one of the two is a bare constant, it is bound to the
/// ring of the other.
#[inline]
fn parts<'a, T: EuclideanDomain>(x: &'a Fraction<T>, y: &'a Fraction<T>) -> [Cow<'a, T>; 4] {
    let mut parts = bound([&x.numerator, &x.denominator, &y.numerator, &y.denominator]);
    assert!(
        !parts[1].is_zero() && !parts[3].is_zero(),
        "division by zero: a constant's denominator is zero in this field"
    );
    if const { has_parameter::<T>() } && x.is_bare() != y.is_bare() {
        // Parts that were coprime as bare constants may have a common factor in the field that they have now met.
        let [numerator, denominator] = if x.is_bare() { [0, 1] } else { [2, 3] };
        if !parts[denominator].is_one() {
            let cancelled = fitting(Fraction::cancelled(&*parts[numerator], &*parts[denominator]));
            parts[numerator] = Cow::Owned(cancelled.numerator);
            parts[denominator] = Cow::Owned(cancelled.denominator);
        }
    }
    parts
}

#[inline]
#[track_caller]
fn fitting<T>(result: Result<Fraction<T>, Error>) -> Fraction<T> {
    match result {
        Ok(fraction) => fraction,
        Err(_) => overflow("the fraction"),
    }
}

/// This is a valid `formula!` although it adds two products. A canonical denominator is never the least value of its
/// type, so the sum still fits twice the width.
fn add<T: EuclideanDomain>([a, b, c, d]: &[Cow<'_, T>; 4]) -> Result<Fraction<T>, Error> {
    formula!(|a, b, c, d| -> Result<Fraction<T>, Error> {
        sum([a, b, c, d], common_factor(b, d), false).narrow::<T, W>()
    })
}

fn subtract<T: EuclideanDomain>([a, b, c, d]: &[Cow<'_, T>; 4]) -> Result<Fraction<T>, Error> {
    formula!(|a, b, c, d| -> Result<Fraction<T>, Error> {
        sum([a, b, c, d], common_factor(b, d), true).narrow::<T, W>()
    })
}

fn multiply<T: EuclideanDomain>([a, b, c, d]: &[Cow<'_, T>; 4]) -> Result<Fraction<T>, Error> {
    formula!(|a, b, c, d| -> Result<Fraction<T>, Error> { product([a, b, c, d]).narrow::<T, W>() })
}

/// Whether the parts are integers that can be longer than a word. On words the general formulas run in double words.
const fn has_long_integers<T: EuclideanDomain>() -> bool {
    is_integer::<T>() && !is_word::<T>()
}

/// Runs a function of `over_integers` on the parts of two fractions whose type is Z.
#[inline(always)]
#[track_caller]
fn as_rationals<T: EuclideanDomain>(parts: [&T; 4], operation: impl FnOnce([&Integer; 4]) -> Fraction) -> Fraction<T> {
    let [a, b, c, d] = parts;
    let result = operation([&to_integer(a), &to_integer(b), &to_integer(c), &to_integer(d)]);
    fitting(Fraction::from_rational(result))
}

#[track_caller]
fn plus<T: EuclideanDomain, const SUBTRACT: bool>(x: &Fraction<T>, y: &Fraction<T>) -> Fraction<T> {
    if const { has_long_integers::<T>() } {
        let parts = [&x.numerator, &x.denominator, &y.numerator, &y.denominator];
        return as_rationals(parts, |parts| over_integers::sum(parts, SUBTRACT));
    }
    fitting(if SUBTRACT { subtract(&parts(x, y)) } else { add(&parts(x, y)) })
}

#[track_caller]
fn times<T: EuclideanDomain>(x: &Fraction<T>, y: &Fraction<T>) -> Fraction<T> {
    if const { has_long_integers::<T>() } {
        return as_rationals([&x.numerator, &x.denominator, &y.numerator, &y.denominator], over_integers::product);
    }
    fitting(multiply(&parts(x, y)))
}

#[track_caller]
fn over<T: EuclideanDomain>(x: &Fraction<T>, y: &Fraction<T>) -> Fraction<T> {
    if const { has_long_integers::<T>() } {
        assert_nonzero_divisor(y);
        return as_rationals([&x.numerator, &x.denominator, &y.denominator, &y.numerator], over_integers::product);
    }
    let [a, b, c, d] = parts(x, y);
    assert_nonzero_divisor(&*c);
    fitting(multiply(&[a, b, d, c]))
}

/// Tells whether Q\[x\] is a field modulo the polynomial with these coefficients.
fn quotient_of_polynomials<T: EuclideanDomain>(coefficients: &[Fraction<T>]) -> Quotient {
    Polynomial::new(coefficients.iter().map(Fraction::to_rational)).quotient()
}

impl<T> Referent for Fraction<T> {}

impl<Any: ?Sized> Beside<Integer, Fraction> for Any {
    type Nothing = ();
}

impl<Any: ?Sized> Beside<Fraction, Integer> for Any {
    type Nothing = ();
}

operators!(Fraction<T>;
    [T: EuclideanDomain] Fraction<T> => |b| &b,
    [T: EuclideanDomain] Known<'_, Fraction<T>> => |b| b.0,
    [T: EuclideanDomain] T => |b| &Fraction::from(b); {
    Add::add and AddAssign::add_assign => |a, b| plus::<T, false>(&a, b);
    Sub::sub and SubAssign::sub_assign => |a, b| plus::<T, true>(&a, b);
    Mul::mul and MulAssign::mul_assign => |a, b| times(&a, b);
    Div::div and DivAssign::div_assign => |a, b| over(&a, b);
});
operators!(Fraction<T>;
    [T: IntegerType] Fraction<T> => |b| &b,
    [T: IntegerType] Known<'_, Fraction<T>> => |b| b.0,
    [T: IntegerType] T => |b| &Fraction::from(b); {
    Rem::rem and RemAssign::rem_assign => |a, b| truncating_remainder(&a, b);
});
operators!(Fraction<Integer>;
    [P: Primitive] P where [Wrapped<P>: IsNoReference] => |b| Fraction::from_integer(b),
    [P: Primitive] Known<'_, P> => |b| Fraction::from_integer(*b.0),
    [] Known<'_, Integer> => |b| Fraction::from_integer(b.0); {
    Add::add and AddAssign::add_assign => |a, b| a + b;
    Sub::sub and SubAssign::sub_assign => |a, b| a - b;
    Mul::mul and MulAssign::mul_assign => |a, b| a * b;
    Div::div and DivAssign::div_assign => |a, b| a / b;
    Rem::rem and RemAssign::rem_assign => |a, b| a % b;
});
by_reference!([T] Fraction<T>:
    Add::add and AddAssign::add_assign, Sub::sub and SubAssign::sub_assign, Mul::mul and MulAssign::mul_assign,
    Div::div and DivAssign::div_assign, Rem::rem and RemAssign::rem_assign);

/// The operators with an [`Integer`] on the left.
macro_rules! integers_on_the_left {
    ($($Op:ident::$op:ident),*) => {$(
        integers_on_the_left!($Op $op: Integer, &Integer);
    )*};
    ($Op:ident $op:ident: $($Left:ty),*) => {$(
        operators!(@left [] [] Fraction, $Left, Fraction, b b, $Op $op a b core::ops::$Op::$op(Fraction::from_integer(a), b));
        operators!(@left [] [] Fraction, $Left, Known<'_, Fraction>, b b, $Op $op a b core::ops::$Op::$op(Fraction::from_integer(a), b));
    )*};
}

integers_on_the_left!(Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem);
literals_on_the_left!(Fraction => Fraction::from);
negation_and_folds!([T: EuclideanDomain] Fraction<T>);
powers!([T: EuclideanDomain] Fraction<T>);

impl<T: EuclideanDomain> Zero for Fraction<T> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl<T: EuclideanDomain> One for Fraction<T> {
    fn one() -> Self {
        T::one().into()
    }

    fn is_one(&self) -> bool {
        self.numerator == self.denominator
    }
}

/// Every division is exact, and every nonzero value normalises to 1.
impl<T: EuclideanDomain> EuclideanDomain for Fraction<T> {
    /// Whether the value is not zero.
    type Norm = bool;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let quotient = self / divisor;
        let zero = Self::from(quotient.numerator.clone() * T::zero());
        (quotient, zero)
    }

    fn norm(&self) -> bool {
        !self.is_zero()
    }

    fn normalizing_unit(&self) -> Self {
        if self.is_zero() { self + Self::one() } else { fitting(Self::new_coprime(&self.denominator, &self.numerator)) }
    }

    fn canonical(&self) -> Self {
        let zero = self * Self::zero();
        if self.is_zero() { zero } else { zero + Self::one() }
    }

    fn is_unit(&self) -> bool {
        !self.is_zero()
    }

    const FACTS: Facts<Self> = Facts {
        is_built_in: true,
        integer: None,
        parameter: if has_parameter::<T>() {
            Some(Parameter {
                is_bare: Self::is_bare,
                is_same_ring: |a, b| {
                    is_same_ring(&a.denominator, &b.denominator)
                        && is_same_ring(&a.denominator, &b.numerator)
                        && !bound([&a.denominator, &b.denominator])[1].is_zero()
                },
                check_field: |value| check_field(&value.denominator),
                // Even one division runs a gcd.
                check_divisor: |value| {
                    if is_undecided(value) { check_bare_divisors::<T>() } else { check_field(&value.denominator) }
                },
                eliminator: None,
            })
        } else {
            None
        },
        is_field: true,
        has_finite_quotients: false,
        variables: T::FACTS.variables,
        // Without canonical denominators, equal fractions may have different parts.
        fingerprint: |value| if T::FACTS.is_built_in { fingerprint(&value.numerator) } else { 0 },
        product_cost: |value| {
            GCD_COST.saturating_mul(product_cost(&value.numerator).saturating_add(product_cost(&value.denominator)))
        },
        bits: |value| bits(&value.numerator) + bits(&value.denominator),
        degree: |_| 0,
        quotient_of_polynomials: if is_integer::<T>() { Some(quotient_of_polynomials) } else { None },
        quotient: |value| if value.is_zero() { Quotient::Other } else { Quotient::NoField },
    };

    const KERNELS: Kernels<Self> = Kernels {
        // In a field Euclid's loop ends at once. The gcd is 1, with the coefficients (0, 1/b), or (1/a, 0) if b is
        // zero. Two zeros give only zeros.
        gcds: Some(GcdKernels {
            extended_gcd: |a, b| {
                let (zero, last) = (a * Self::zero(), if b.is_zero() { a } else { b });
                let inverse = if last.is_zero() {
                    zero.clone()
                } else {
                    Self::new_coprime(&last.denominator, &last.numerator).ok()?
                };
                let (s, t) = if b.is_zero() { (inverse, zero) } else { (zero, inverse) };
                Some(Bezout { gcd: last.canonical(), s, t })
            },
            gcd: |a, b| Some(if a.is_zero() { b } else { a }.canonical()),
            has_reduced_s: false,
        }),
        polynomials: polynomials::kernels(),
        polynomial_gcds: polynomials::gcd_kernels(),
        matrices: crate::constructions::matrix::rational::kernels(),
        ..Kernels::NONE
    };

    fn run_widened<J: Job<Self>>(job: J) -> J::Output {
        Self::run_in_wide_field(AnyJob(job))
    }
}

impl<T: EuclideanDomain> Field for Fraction<T> {
    fn run_in_wide_field<J: FieldJob<Self>>(job: J) -> J::Output {
        T::run_widened(OnParts(job))
    }
}

/// Turns the widening of the parts into one of the fractions.
struct OnParts<J>(J);

impl<T: EuclideanDomain, J: FieldJob<Fraction<T>>> Job<T> for OnParts<J> {
    type Output = J::Output;

    fn run<W: Widening<T>>(self) -> J::Output {
        if const { W::IS_SAME } { self.0.run::<Same>() } else { self.0.run::<Parts<W>>() }
    }
}

/// Widens a fraction by applying `W` to its numerator and its denominator.
struct Parts<W>(PhantomData<W>);

impl<T, W: Widening<T>> Widening<Fraction<T>> for Parts<W> {
    type Wide = Fraction<W::Wide>;

    fn widen(value: &Fraction<T>) -> Cow<'_, Self::Wide> {
        let [numerator, denominator] = [&value.numerator, &value.denominator].map(|part| W::widen(part).into_owned());
        Cow::Owned(Fraction { numerator, denominator })
    }

    fn narrow(value: Self::Wide) -> Result<Fraction<T>, Error> {
        value.narrow::<T, W>()
    }
}
