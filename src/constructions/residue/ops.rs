//! The operators of [`Residue`], and its implementation of [`EuclideanDomain`].
//!
//! Two residues modulo the same odd word are handled inline. Most other cases go through a call, which keeps the
//! inlined code short.

use num_traits::{One, Zero};

use super::{Operation, Repr, Residue, kernels};
use crate::domain::context::Context;
use crate::domain::facts::{Quotient, is_integer, quotient};
use crate::domain::field::{AnyJob, Field};
use crate::domain::operands::NO_FIELD;
use crate::domain::operators::{literals_on_the_left, negation_and_folds, operators};
use crate::domain::widening::{Job, formula};
use crate::domain::{EuclideanDomain, Kernels, multiple};
use crate::domain::{Facts, facts::Parameter};
use crate::error::{Error, assert_nonzero_divisor, overflow};
use crate::rings::integer::{Integer, Primitive, types::from_integer};

impl<T: EuclideanDomain> Residue<T> {
    #[inline(always)]
    #[track_caller]
    pub(super) fn apply(&self, operation: Operation, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Word(a, ring), Repr::Word(b, theirs)) if ring.modulus == theirs.modulus => {
                Self(Repr::Word(operation.apply(ring, a, b), *ring))
            }
            _ => {
                // The call writes to a variable of its own. If it wrote this function's result directly, that would
                // have to live in memory on the path for words too, and reading it back would stall the processor.
                let mut result = None;
                self.apply_into(operation, other, &mut result);
                result.expect("it was written")
            }
        }
    }

    #[inline(never)]
    #[track_caller]
    fn apply_into(&self, operation: Operation, other: &Self, result: &mut Option<Self>) {
        *result = Some(self.apply_beyond_words(operation, other));
    }

    /// Replaces `self` by the result. It keeps its reference to the shared context, so the atomic reference count need
    /// not go up and down again.
    #[inline(always)]
    #[track_caller]
    fn apply_in_place(&mut self, operation: Operation, other: &Self) {
        match (&mut self.0, &other.0) {
            (Repr::Word(a, ring), Repr::Word(b, theirs)) if ring.modulus == theirs.modulus => {
                *a = operation.apply(ring, a, b);
            }
            (Repr::Shared(a, ring), Repr::Shared(b, theirs)) if ring.is_same(theirs) => {
                *a = ring.apply(operation, a, b)
            }
            _ => *self = self.apply_beyond_words(operation, other),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn apply_beyond_words(&self, operation: Operation, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Shared(a, ring), Repr::Shared(b, theirs)) if ring.is_same(theirs) => {
                Self(Repr::Shared(ring.apply(operation, a, b), ring.clone()))
            }
            (Repr::Bare(a), Repr::Bare(b)) => Self(Repr::Bare(match operation {
                Operation::Add => a + b,
                Operation::Sub => a - b,
                Operation::Mul => a * b,
            })),
            (Repr::Bare(a), _) => other.with_integer(a).apply(operation, other),
            (_, Repr::Bare(b)) => self.apply(operation, &self.with_integer(b)),
            _ => {
                panic!("cannot mix residues modulo {} and modulo {}", self.describe_modulus(), other.describe_modulus())
            }
        }
    }

    /// Returns the class of `value`·1 modulo the modulus of `self`, which must not be a bare constant.
    pub(super) fn with_integer(&self, value: &Integer) -> Self {
        match &self.0 {
            Repr::Word(_, ring) => Self(Repr::Word(Context::encode(ring, value), *ring)),
            _ if value.is_zero() => self.apply(Operation::Sub, self),
            _ => match is_integer::<T>().then(|| from_integer(value.clone()).ok()).flatten() {
                Some(value) => self.with_value(&value),
                None => multiple(&self.with_value(&T::one()), value.is_negative(), value.limbs()),
            },
        }
    }

    #[track_caller]
    fn divided_by(&self, divisor: &Self) -> Self {
        let divisor = if divisor.is_bare() { &(self * Self::zero() + divisor) } else { divisor };
        assert_nonzero_divisor(divisor);
        match (divisor.inverse(), &self.0, &divisor.0) {
            (Ok(inverse), ..) => inverse * self,
            (_, Repr::Bare(a), Repr::Bare(b)) if b.divides(a) => Self(Repr::Bare(a / b)),
            (Err(Error::Overflow), ..) if const { !T::FACTS.has_finite_quotients } => wide_quotient(self, divisor),
            (Err(Error::NotInvertible), ..) => panic!(
                "cannot divide by a residue that shares a factor with the modulus {}: \
                 modulo a composite the residues are no field",
                divisor.describe_modulus()
            ),
            (Err(error), ..) => panic!("cannot divide: {error}"),
        }
    }

    fn is_bare(&self) -> bool {
        matches!(self.0, Repr::Bare(_))
    }
}

/// Divides in the wide type, since a quotient may fit although the inverse of the divisor does not.
fn wide_quotient<T: EuclideanDomain>(a: &T, b: &T) -> T {
    formula!(|a, b| -> Result<T, Error> { W::narrow(a.div_rem(b).0) }).unwrap_or_else(|_| overflow("the quotient"))
}

/// The left operand, which is updated in place if it is a value.
trait Left<T> {
    fn with(self, operation: Operation, other: &Residue<T>) -> Residue<T>;
}

impl<T: EuclideanDomain> Left<T> for Residue<T> {
    #[inline(always)]
    #[track_caller]
    fn with(mut self, operation: Operation, other: &Self) -> Self {
        self.apply_in_place(operation, other);
        self
    }
}

impl<T: EuclideanDomain> Left<T> for &Residue<T> {
    #[inline(always)]
    #[track_caller]
    fn with(self, operation: Operation, other: &Residue<T>) -> Residue<T> {
        self.apply(operation, other)
    }
}

operators!(
    Residue<T>;
    [T: EuclideanDomain] Residue<T> => |b| &b,
    [T: EuclideanDomain] &Residue<T> => |b| b,
    [T: EuclideanDomain, P: Primitive] P => |b| &Residue(Repr::Bare(b.into()));
    {
        Add::add => |a, b| a.with(Operation::Add, b);
        Sub::sub => |a, b| a.with(Operation::Sub, b);
        Mul::mul => |a, b| a.with(Operation::Mul, b);
        Div::div and DivAssign::div_assign => |a, b| a.divided_by(b);
    }
);
literals_on_the_left!([T: EuclideanDomain] Residue<T>: i64 => |value: i64| Residue(Repr::Bare(value.into())));
negation_and_folds!([T: EuclideanDomain] Residue<T>);

macro_rules! in_place {
    ($($Assign:ident::$assign:ident => $operation:ident),*) => {$(
        in_place!($Assign $assign $operation, [] Self => |b| &b);
        in_place!($Assign $assign $operation, [] &Self => |b| b);
        in_place!($Assign $assign $operation, [P: Primitive] P => |b| &Self(Repr::Bare(b.into())));
    )*};
    ($Assign:ident $assign:ident $operation:ident, [$($generics:tt)*] $Right:ty => |$b:ident| $other:expr) => {
        impl<T: EuclideanDomain, $($generics)*> core::ops::$Assign<$Right> for Residue<T> {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, $b: $Right) {
                self.apply_in_place(Operation::$operation, $other);
            }
        }
    };
}

in_place!(AddAssign::add_assign => Add, SubAssign::sub_assign => Sub, MulAssign::mul_assign => Mul);

impl<T: EuclideanDomain> PartialEq for Residue<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Word(a, ring), Repr::Word(b, theirs)) => a == b && ring.modulus == theirs.modulus,
            (Repr::Shared(a, ring), Repr::Shared(b, theirs)) => ring.is_same(theirs) && ring.is_equal(a, Some(b)),
            (Repr::Bare(_), _) | (_, Repr::Bare(_)) => (self - other).is_zero(),
            _ => false,
        }
    }
}

impl<T: EuclideanDomain> Zero for Residue<T> {
    #[inline]
    fn zero() -> Self {
        Self(Repr::Bare(Integer::ZERO))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        match &self.0 {
            Repr::Word(form, _) => *form == 0,
            Repr::Shared(form, ring) => ring.is_equal(form, None),
            Repr::Bare(value) => value.is_zero(),
        }
    }
}

impl<T: EuclideanDomain> One for Residue<T> {
    #[inline]
    fn one() -> Self {
        Self(Repr::Bare(Integer::ONE))
    }
}

/// Modulo a prime, every division is exact and every nonzero value normalises to 1.
impl<T: EuclideanDomain> EuclideanDomain for Residue<T> {
    /// Whether the value is not zero.
    type Norm = bool;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let quotient = self / divisor;
        let zero = &quotient * Self::zero();
        (quotient, zero)
    }

    fn norm(&self) -> bool {
        !self.is_zero()
    }

    fn normalizing_unit(&self) -> Self {
        if self.is_zero() { self + Self::one() } else { self.inverse().unwrap_or_else(|_| Self::one() / self) }
    }

    fn is_unit(&self) -> bool {
        matches!(self.inverse(), Ok(_) | Err(Error::Overflow))
    }

    const FACTS: Facts<Self> = Facts {
        is_built_in: true,
        integer: None,
        parameter: Some(Parameter {
            is_bare: Self::is_bare,
            is_same_ring: |a, b| match (&a.0, &b.0) {
                (Repr::Word(_, ring), Repr::Word(_, theirs)) => ring.modulus == theirs.modulus,
                (Repr::Shared(_, ring), Repr::Shared(_, theirs)) => ring.is_same(theirs),
                _ => b.is_bare(),
            },
            check_field: kernels::check_field,
            check_divisor: |value| match value.inverse() {
                Err(Error::NotInvertible) => Err(NO_FIELD),
                Ok(_) | Err(Error::Overflow) => Ok(()),
                Err(error) => Err(error),
            },
            eliminator: Some(crate::constructions::matrix::eliminator),
        }),
        is_field: true,
        has_finite_quotients: T::FACTS.has_finite_quotients,
        variables: T::FACTS.variables,
        fingerprint: kernels::fingerprint,
        product_cost: |value| if let Repr::Shared(form, ring) = &value.0 { ring.cost(form) } else { super::WORD_COST },
        bits: |value| match &value.0 {
            Repr::Word(..) => 0,
            Repr::Shared(form, ring) => ring.bits(form),
            Repr::Bare(value) => value.bits() as u64,
        },
        degree: |_| 0,
        quotient_of_polynomials: None,
        quotient: |value| match value.modulus() {
            Some(modulus) if value.is_zero() => quotient(&modulus),
            _ => Quotient::Other,
        },
    };

    const KERNELS: Kernels<Self> = Kernels {
        subtract_multiple: Some(kernels::subtract_multiple),
        polynomials: kernels::polynomials(),
        polynomial_gcds: Some(kernels::polynomial_gcds()),
        matrices: crate::constructions::matrix::residue::kernels(),
        ..Kernels::NONE
    };

    fn run_widened<J: Job<Self>>(job: J) -> J::Output {
        Self::run_in_wide_field(AnyJob(job))
    }
}
