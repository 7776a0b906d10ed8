//! The table of facts about a type, such as whether it is Z or a field, and what a product costs.
//!
//! Generic code relies on these facts for its answers, so a built-in type must state every one.

use alloc::{borrow::Cow, vec::Vec};

use super::EuclideanDomain;
use crate::error::Error;

type Check<T> = fn(&T) -> Result<(), Error>;
pub(crate) type Eliminator<T> = fn(&T, &T) -> Result<[[T; 2]; 2], Error>;

/// The facts about `T`. They have no default for a built-in type: a construction such as `Fraction<T>` derives each of
/// its own from those of `T`.
pub struct Facts<T> {
    /// This is false for a user's ring, of which nothing is known. A built-in type makes two promises. All associates
    /// have one canonical form, so in a field `normalizing_unit` is the inverse. And a remainder depends on the residue
    /// class alone.
    pub(crate) is_built_in: bool,
    /// This is present exactly for the types that represent Z.
    pub(crate) integer: Option<IsInteger<T>>,
    /// This is present exactly for the types whose ring depends on a prime or a modulus that is chosen at run time.
    pub(crate) parameter: Option<Parameter<T>>,
    /// Whether every nonzero value is a unit. Residues count as a field, since the checks of their [`Parameter`] refuse
    /// a modulus for which they are none.
    pub(crate) is_field: bool,
    /// Whether there are finitely many classes modulo any nonzero value. For a field it says whether the field is
    /// finite.
    pub(crate) has_finite_quotients: bool,
    /// How many variables the text of a value may use.
    pub(crate) variables: usize,
    /// A word that equal values of one ring share, for types without `Hash`.
    pub(crate) fingerprint: fn(&T) -> u64,
    /// The cost of a product of two values like this one, in units of effort.
    pub(crate) product_cost: fn(&T) -> u64,
    /// About how many bits it takes to store a value.
    pub(crate) bits: fn(&T) -> u64,
    /// The degree of a polynomial, and else 0. It tells how long the powers of a residue may take to start growing.
    pub(crate) degree: fn(&T) -> usize,
    /// Tells whether the classes modulo a value form a field. Modulo zero, the answer is about the domain itself.
    pub(crate) quotient: fn(&T) -> Quotient,
    /// Tells whether K\[x\] is a field modulo the polynomial with these coefficients, where K is `T`. Only an infinite
    /// field with a test of irreducibility has this entry.
    pub(crate) quotient_of_polynomials: Option<fn(&[T]) -> Quotient>,
}

/// What is known of the ring of classes modulo some value.
pub(crate) enum Quotient {
    /// A finite field, with the number of its elements in limbs.
    FiniteField(Vec<u64>),
    NoField,
    /// An infinite field, or a ring for which no test decides.
    Other,
}

/// Lets a ring state its `quotient` fact without importing the tests for primes. Those lie in a higher layer, which
/// implements this trait.
pub(crate) trait HasQuotients {
    fn quotient(&self) -> Quotient;
}

/// Stands for the ring of integers, whose type is defined in a higher layer. That layer implements [`HasType`] for it.
pub(crate) enum Z {}

pub(crate) trait HasType {
    type Type: Clone;
}

type Integer = <Z as HasType>::Type;

/// The conversions between a type of integers and `Integer`. For `Integer` itself they copy nothing.
pub(crate) struct IsInteger<T> {
    pub to_integer: fn(&T) -> Cow<'_, Integer>,
    /// Returns [`Error::Overflow`] if the value does not fit.
    pub from_integer: fn(Integer) -> Result<T, Error>,
}

/// The questions that generic code can ask of a value whose ring is chosen at run time.
pub(crate) struct Parameter<T> {
    /// Whether the value is a constant that has met no field or modulus yet.
    pub is_bare: fn(&T) -> bool,
    /// Whether the second value, in all its parts, lies in the ring of the first, which is not bare.
    pub is_same_ring: fn(&T, &T) -> bool,
    /// Refuses a ring that is built on residues which are seen to be no field.
    pub check_field: Check<T>,
    /// Refuses a nonzero value by which a single division could panic.
    pub check_divisor: Check<T>,
    /// Returns a matrix of determinant 1 that takes a pair (a, b) to some (g, 0). Only a type whose rings may have zero
    /// divisors has this entry. With it, determinants and inverses have answers in the rings that the two checks
    /// refuse.
    pub eliminator: Option<Eliminator<T>>,
}

impl<T> Facts<T> {
    /// The facts of a user's ring. They are private to this folder, so that no built-in type can fill its gaps from
    /// them.
    pub(super) const UNKNOWN: Self = Self {
        is_built_in: false,
        integer: None,
        parameter: None,
        is_field: false,
        has_finite_quotients: false,
        variables: 0,
        fingerprint: |_| 0,
        product_cost: |_| 1000,
        bits: |_| 0,
        degree: |_| 0,
        quotient_of_polynomials: None,
        quotient: |_| Quotient::Other,
    };
}

impl<T> core::fmt::Debug for Facts<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Facts").finish_non_exhaustive()
    }
}

// Each entry is read in a `const` block. Otherwise a program would be compiled with the functions of all entries.

pub(crate) const fn is_integer<T: EuclideanDomain>() -> bool {
    const { T::FACTS.integer.is_some() }
}

pub(crate) const fn has_parameter<T: EuclideanDomain>() -> bool {
    const { T::FACTS.parameter.is_some() }
}

pub(crate) const fn eliminator<T: EuclideanDomain>() -> Option<Eliminator<T>> {
    const { if let Some(parameter) = T::FACTS.parameter { parameter.eliminator } else { None } }
}

#[inline]
pub(crate) fn fingerprint<T: EuclideanDomain>(value: &T) -> u64 {
    (const { T::FACTS.fingerprint })(value)
}

#[inline]
pub(crate) fn product_cost<T: EuclideanDomain>(value: &T) -> u64 {
    (const { T::FACTS.product_cost })(value)
}

pub(crate) fn bits<T: EuclideanDomain>(value: &T) -> u64 {
    (const { T::FACTS.bits })(value)
}

pub(crate) fn degree<T: EuclideanDomain>(value: &T) -> usize {
    (const { T::FACTS.degree })(value)
}

pub(crate) fn quotient<T: EuclideanDomain>(modulus: &T) -> Quotient {
    (const { T::FACTS.quotient })(modulus)
}

/// Defines a function for each listed entry of [`Parameter`], with the answer for a type that has no parameter.
macro_rules! of_parameter {
    ($($name:ident($($value:ident),+) -> $Output:ty = $default:expr;)*) => {$(
        #[inline]
        pub(crate) fn $name<T: EuclideanDomain>($($value: &T),+) -> $Output {
            match const { if let Some(parameter) = T::FACTS.parameter { Some(parameter.$name) } else { None } } {
                Some(fact) => fact($($value),+),
                None => $default,
            }
        }
    )*};
}

of_parameter! {
    is_bare(value) -> bool = false;
    is_same_ring(a, b) -> bool = true;
    check_field(value) -> Result<(), Error> = Ok(());
    check_divisor(value) -> Result<(), Error> = Ok(());
}
