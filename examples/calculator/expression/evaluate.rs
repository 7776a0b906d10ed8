//! Evaluates the tree of an expression in any ring, and refuses values that are too large.
//!
//! A short text such as 9^9^9 can have a huge value. So products and powers are first collected in a `Plan`, which
//! adds up the sizes of the factors, and they are multiplied out only if the total is within the ring's limit.

use euclidean_domain::Integer;

use super::parse::{Factor, Node, Tree};
use super::{Fault, Numbers};

const INEXACT: &str = "division that is not exact in this ring";
pub const NO_INVERSE: &str = "negative power of a value that has no inverse";
const NOT_WHOLE: &str = "a decimal that is not whole";

/// What an expression needs from its ring. An operation fails only for lack of memory.
pub trait Ring {
    type Value;

    /// The least size that is refused.
    const SIZE_LIMIT: f64;
    const TOO_LARGE: &str;
    /// Whether a decimal that is not whole has a value.
    const HAS_DECIMALS: bool = false;

    fn number(&self, value: Integer) -> Self::Value;
    fn letter(&self, letter: char) -> Result<Self::Value, String>;
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, &'static str>;
    fn multiply(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, &'static str>;
    /// The quotient by a nonzero `b`, if it is exact.
    fn divide(&self, a: Self::Value, b: Self::Value) -> Result<Option<Self::Value>, &'static str>;
    fn power(&self, base: Self::Value, exponent: u64) -> Result<Self::Value, &'static str>;
    /// A logarithmic size, so that the sum of the sizes of the factors estimates the size of a product. It is −∞ for
    /// zero, 0 for roots of unity, and at least ½ for all other values.
    fn size(&self, value: &Self::Value) -> f64;
    /// Raises a root of unity to an exponent that is not negative, and may be of any length.
    fn unit_power(&self, unit: Self::Value, exponent: &Integer) -> Self::Value;

    /// The end of the message for a value that Q has and this ring lacks.
    fn advice_on_fractions(&self) -> &'static str {
        ""
    }
}

/// A product of powers that is not multiplied out yet, so that its size is known before the work.
pub struct Plan<R: Ring> {
    powers: Vec<(R::Value, u64)>,
    size: f64,
}

/// Evaluates a tree up to its outermost products and powers, and checks the size of the result.
pub fn plan<R: Ring>(ring: &R, tree: &Tree) -> Result<Plan<R>, Fault> {
    let here = |cause: &str| fault(ring, tree.position, cause);
    let planned = match &tree.node {
        Node::Number(value) => Plan::of(ring, ring.number(value.clone())),
        Node::Decimal { digits, scale } if R::HAS_DECIMALS => {
            Plan::of(ring, ring.number(digits.clone())).divided(ring, plan(ring, scale)?).map_err(here)?
        }
        Node::Decimal { digits, scale } => {
            Plan::of(ring, ring.number(whole(digits, plan(&Numbers::new(), scale)?).map_err(here)?))
        }
        Node::Letter(letter) => Plan::of(ring, ring.letter(*letter).map_err(|cause| here(&cause))?),
        Node::Negative(inner) => plan(ring, inner)?.times(Plan::of(ring, ring.number((-1).into()))),
        Node::Sum(terms) => Plan::of(ring, sum(ring, terms)?),
        Node::Product(factors) => product(ring, factors)?,
        Node::Power { base, exponent } => {
            plan(ring, base)?.raised(ring, plan(&Numbers::new(), exponent)?).map_err(here)?
        }
    };
    planned.checked().map_err(here)
}

/// The value of a tree, multiplied out.
pub fn exact_value<R: Ring>(ring: &R, tree: &Tree) -> Result<R::Value, Fault> {
    plan(ring, tree)?.value(ring).map_err(|cause| Fault::new(tree.position, cause))
}

fn fault<R: Ring>(ring: &R, position: usize, cause: &str) -> Fault {
    let advice = if [INEXACT, NO_INVERSE, NOT_WHOLE].contains(&cause) { ring.advice_on_fractions() } else { "" };
    Fault { advice, ..Fault::new(position, cause) }
}

/// Divides the digits of a decimal by its power of ten, and fails unless the quotient is an integer.
fn whole(digits: &Integer, scale: Plan<Numbers<Integer>>) -> Result<Integer, &'static str> {
    let integers = Numbers::new();
    if digits.is_zero() {
        return Ok(Integer::ZERO);
    } else if scale.size > digits.bits() as f64 {
        // A power that exceeds the digits cannot divide them, and may take long to compute.
        return Err(NOT_WHOLE);
    }
    integers.divide(digits.clone(), scale.value(&integers)?)?.ok_or(NOT_WHOLE)
}

fn sum<R: Ring>(ring: &R, terms: &[Tree]) -> Result<R::Value, Fault> {
    // The terms are added in a balanced tree, so that one long term is not copied once for each short one.
    match terms {
        [] => Ok(ring.number(Integer::ZERO)),
        [term] => exact_value(ring, term),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            ring.add(sum(ring, left)?, sum(ring, right)?).map_err(|cause| Fault::new(right[0].position, cause))
        }
    }
}

fn product<R: Ring>(ring: &R, factors: &[Factor]) -> Result<Plan<R>, Fault> {
    factors.iter().try_fold(Plan { powers: Vec::new(), size: 0.0 }, |so_far, Factor { position, divides, tree }| {
        let factor = plan(ring, tree)?;
        let result = if *divides { so_far.divided(ring, factor) } else { so_far.times(factor).checked() };
        result.map_err(|cause| fault(ring, *position, cause))
    })
}

impl<R: Ring> Plan<R> {
    fn of(ring: &R, value: R::Value) -> Self {
        Self { size: ring.size(&value), powers: vec![(value, 1)] }
    }

    fn is_zero(&self) -> bool {
        self.size < 0.0
    }

    fn checked(self) -> Result<Self, &'static str> {
        if self.size < R::SIZE_LIMIT { Ok(self) } else { Err(R::TOO_LARGE) }
    }

    fn times(mut self, other: Self) -> Self {
        self.powers.extend(other.powers);
        self.size += other.size;
        self
    }

    fn divided(self, ring: &R, divisor: Self) -> Result<Self, &'static str> {
        if divisor.is_zero() {
            return Err("division by zero");
        }
        let quotient = ring.divide(self.value(ring)?, divisor.value(ring)?)?;
        Ok(Self::of(ring, quotient.ok_or(INEXACT)?))
    }

    fn raised(mut self, ring: &R, exponent: Plan<Numbers<Integer>>) -> Result<Self, &'static str> {
        if self.size > 0.0 && exponent.size >= f64::from(u32::BITS) {
            return Err(R::TOO_LARGE);
        }
        let exponent = exponent.value(&Numbers::new())?;
        if exponent.is_zero() {
            return Ok(Self::of(ring, ring.number(Integer::ONE)));
        } else if self.is_zero() {
            return if exponent < 0 { Err("division by zero") } else { Ok(self) };
        }
        if exponent.is_negative() {
            let inverse = ring.divide(ring.number(Integer::ONE), self.value(ring)?)?;
            self = Self::of(ring, inverse.ok_or(NO_INVERSE)?);
        }
        if self.size == 0.0 {
            return Ok(Self::of(ring, ring.unit_power(self.value(ring)?, &exponent.abs())));
        }
        let exponent = u64::try_from(exponent.abs()).map_err(|_| R::TOO_LARGE)?;
        self.size *= exponent as f64;
        // Both exponents are below 2³²: the earlier one has passed the size limit.
        self.powers.iter_mut().for_each(|(_, earlier)| *earlier *= exponent);
        Ok(self)
    }

    pub fn value(self, ring: &R) -> Result<R::Value, &'static str> {
        // A zero factor makes the size −∞ and so hides the sizes of the others, which must not be multiplied out.
        if self.is_zero() { Ok(ring.number(Integer::ZERO)) } else { multiply_out(ring, self.powers) }
    }
}

/// Multiplies the powers in a balanced tree, which keeps a long product from taking quadratic time.
fn multiply_out<R: Ring>(ring: &R, mut powers: Vec<(R::Value, u64)>) -> Result<R::Value, &'static str> {
    if powers.len() > 1 {
        let right = powers.split_off(powers.len() / 2);
        return ring.multiply(multiply_out(ring, powers)?, multiply_out(ring, right)?);
    }
    match powers.pop() {
        None => Ok(ring.number(Integer::ONE)),
        Some((base, 1)) => Ok(base),
        Some((base, exponent)) => ring.power(base, exponent),
    }
}
