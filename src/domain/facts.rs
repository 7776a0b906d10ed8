//! What is true of a type. Generic code relies on these, so a built-in type must state every one.

use alloc::{borrow::Cow, vec::Vec};

use super::EuclideanDomain;
use crate::error::Error;

type Check<T> = fn(&T) -> Result<(), Error>;
pub(crate) type Eliminator<T> = fn(&T, &T) -> Result<[[T; 2]; 2], Error>;

/// There is no default to fill in from: a construction derives each fact from those of its parts.
pub struct Facts<T> {
    /// False for a user's ring, of which nothing is known. In a built-in type all associates have one canonical form, so in
    /// a field `normalizing_unit` is the inverse; and a remainder depends on the residue class alone.
    pub(crate) is_built_in: bool,
    /// Only for the types that are Z.
    pub(crate) integer: Option<IsInteger<T>>,
    /// Only for the types whose ring depends on a prime or a modulus that is chosen at run time.
    pub(crate) parameter: Option<Parameter<T>>,
    /// Whether every nonzero value is a unit. Residues count, since the checks of their [`Parameter`] refuse the rest.
    pub(crate) is_field: bool,
    /// Whether there are finitely many classes modulo any value; of a field, whether it is finite.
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
    /// What the classes modulo a value form. Modulo zero that is the domain itself.
    pub(crate) quotient: fn(&T) -> Quotient,
    /// Only for an infinite field with a test of irreducibility: the same modulo a polynomial with these coefficients.
    pub(crate) quotient_of_polynomials: Option<fn(&[T]) -> Quotient>,
}

pub(crate) enum Quotient {
    /// With its size, in limbs.
    FiniteField(Vec<u64>),
    NoField,
    /// An infinite field, or what no test decides.
    Other,
}

/// The rings declare this, and the layer that tests for primes implements it.
pub(crate) trait HasQuotients {
    fn quotient(&self) -> Quotient;
}

/// Stands for the ring of integers, whose type is defined in a higher layer. That layer implements [`HasType`] for it.
pub(crate) enum Z {}

pub(crate) trait HasType {
    type Type: Clone;
}

type Integer = <Z as HasType>::Type;

/// The ways between a type of integers and `Integer`. For that type itself they copy nothing.
pub(crate) struct IsInteger<T> {
    pub to_integer: fn(&T) -> Cow<'_, Integer>,
    /// [`Error::Overflow`] if the value does not fit.
    pub from_integer: fn(Integer) -> Result<T, Error>,
}

/// What a value tells of its ring.
pub(crate) struct Parameter<T> {
    /// Whether the value is a constant that has met no field or modulus yet.
    pub is_bare: fn(&T) -> bool,
    /// Whether the second value, in all its parts, lies in the ring of the first, which is not bare.
    pub is_same_ring: fn(&T, &T) -> bool,
    /// Refuses a ring that is built on residues which are seen to be no field.
    pub check_field: Check<T>,
    /// Refuses a nonzero value by which a single division could panic.
    pub check_divisor: Check<T>,
    /// Only where a ring may have zero divisors: a matrix of determinant 1 that takes a pair to one that ends in zero.
    /// With it, determinants and inverses have answers in the rings that the two checks refuse.
    pub eliminator: Option<Eliminator<T>>,
}

impl<T> Facts<T> {
    /// Private to this folder, so that no built-in type can fill its gaps from it.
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

/// Each entry of [`Parameter`] as a function, with its answer for a type that has none.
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
