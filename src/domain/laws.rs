//! Checks an implementation of [`EuclideanDomain`] against the laws that the algorithms rely on.

use alloc::{borrow::Cow, vec::Vec};
use core::fmt;

use crate::domain::operands::{CommonRing, is_undecided};
use crate::domain::{EuclideanDomain, widening::widened};

/// A law of Euclidean domains. `Display` states it in terms of the values a, b and c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// Zero and one are distinct and neutral, and `is_zero` recognises zero.
    Identities,
    /// Subtraction undoes addition.
    Subtraction,
    /// Addition and multiplication are commutative.
    Commutativity,
    /// Addition and multiplication are associative.
    Associativity,
    /// Multiplication distributes over addition.
    Distributivity,
    /// A product of nonzero values is not zero.
    NoZeroDivisors,
    /// The quotient and the remainder give the dividend back.
    DivisionIdentity,
    /// The remainder is zero or has a smaller norm than the divisor.
    RemainderShrinks,
    /// A multiple of the divisor leaves no remainder.
    ExactDivision,
    /// `normalizing_unit` returns a unit.
    NormalizingUnit,
    /// Associates have the same canonical form.
    CanonicalAssociate,
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Identities => "0 ≠ 1, a + 0 = a, a·1 = a, and a.is_zero() says whether a = 0",
            Self::Subtraction => "(a − b) + b = a",
            Self::Commutativity => "a + b = b + a and a·b = b·a",
            Self::Associativity => "(a + b) + c = a + (b + c) and (a·b)·c = a·(b·c)",
            Self::Distributivity => "a·(b + c) = a·b + a·c",
            Self::NoZeroDivisors => "a·b = 0 only if a = 0 or b = 0",
            Self::DivisionIdentity => "a = q·b + r for (q, r) = a.div_rem(b)",
            Self::RemainderShrinks => "r = 0 or norm(r) < norm(b) for (q, r) = a.div_rem(b)",
            Self::ExactDivision => "(a·b).div_rem(b) leaves no remainder",
            Self::NormalizingUnit => "a.normalizing_unit() is a unit",
            Self::CanonicalAssociate => "a and its associates have the same canonical form",
        })
    }
}

/// A broken law, and the samples that break it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation<T> {
    /// The first law that failed.
    pub law: Law,
    /// The values a, b, c of the law, as many as it takes.
    pub values: Vec<T>,
}

impl<T: fmt::Debug> fmt::Display for Violation<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the law {:?} is broken ({})", self.law, self.law)?;
        ('a'..).zip(&self.values).try_for_each(|(name, value)| write!(f, "; {name} = {value:?}"))
    }
}

impl<T: fmt::Debug> core::error::Error for Violation<T> {}

/// Tries every [`Law`] on all samples, all pairs and all triples of them.
///
/// The cost is cubic in the number of samples, so a few dozen are plenty. Include zero, the units
/// and negative values.
///
/// ```
/// use euclidean_domain::laws;
///
/// assert_eq!(laws::check(&[0, 1, -1, 6, -35, i64::MIN]), Ok(()));
/// ```
///
/// # Errors
/// The first law that is broken, with the values that break it.
pub fn check<T: EuclideanDomain>(samples: &[T]) -> Result<(), Violation<T>> {
    // A bare constant takes the ring of the other samples. If they have none either, a constant that may be zero or a
    // unit is left out, since a division by it has no answer.
    let mut samples = CommonRing::unchecked(samples).bind_all(samples).into_owned();
    samples.retain(|sample| !is_undecided(sample));
    let samples = samples.as_slice();
    widened!(|samples: &'a [T]| -> Result<(), (Law, Vec<usize>)> {
        first_violation(&samples.iter().map(W::widen).collect::<Vec<Cow<'_, W::Wide>>>())
    })
    .map_err(|(law, indices)| Violation { law, values: indices.into_iter().map(|at| samples[at].clone()).collect() })
}

/// The first law that is broken, with the indices of the samples that break it.
fn first_violation<W: EuclideanDomain>(samples: &[Cow<'_, W>]) -> Result<(), (Law, Vec<usize>)> {
    let indexed = || samples.iter().map(Cow::as_ref).enumerate();
    let pairs = || indexed().flat_map(|first| indexed().map(move |second| (first, second)));
    // Ring laws come first: the later ones mean nothing without them.
    for (i, a) in indexed() {
        identities(a).map_err(|law| (law, [i].into()))?;
    }
    for ((i, a), (j, b)) in pairs() {
        ring_pair(a, b).map_err(|law| (law, [i, j].into()))?;
    }
    for ((i, a), (j, b)) in pairs() {
        for (k, c) in indexed() {
            ring_triple(a, b, c).map_err(|law| (law, [i, j, k].into()))?;
        }
    }
    for ((i, a), (j, b)) in pairs().filter(|(_, (_, b))| !b.is_zero()) {
        division(a, b).map_err(|law| (law, [i, j].into()))?;
    }
    for (i, a) in indexed() {
        require(a.normalizing_unit().is_unit(), Law::NormalizingUnit).map_err(|law| (law, [i].into()))?;
    }
    // A domain that keeps the default `normalizing_unit` promises no canonical form.
    if indexed().any(|(_, a)| !a.normalizing_unit().is_one()) {
        for ((i, a), (j, b)) in pairs() {
            associates(a, b).map_err(|law| (law, [i, j].into()))?;
        }
    }
    Ok(())
}

fn require(holds: bool, law: Law) -> Result<(), Law> {
    if holds { Ok(()) } else { Err(law) }
}

fn add<W: EuclideanDomain>(a: &W, b: &W) -> W {
    a.clone() + b.clone()
}

fn mul<W: EuclideanDomain>(a: &W, b: &W) -> W {
    a.clone() * b.clone()
}

fn identities<W: EuclideanDomain>(a: &W) -> Result<(), Law> {
    let (zero, one) = (W::zero(), W::one());
    require(zero != one && add(a, &zero) == *a && mul(a, &one) == *a && a.is_zero() == (*a == zero), Law::Identities)
}

fn ring_pair<W: EuclideanDomain>(a: &W, b: &W) -> Result<(), Law> {
    require(add(a, b) == add(b, a) && mul(a, b) == mul(b, a), Law::Commutativity)?;
    require(add(&(a.clone() - b.clone()), b) == *a, Law::Subtraction)?;
    require(mul(a, b).is_zero() == (a.is_zero() || b.is_zero()), Law::NoZeroDivisors)
}

fn ring_triple<W: EuclideanDomain>(a: &W, b: &W, c: &W) -> Result<(), Law> {
    require(add(&add(a, b), c) == add(a, &add(b, c)), Law::Associativity)?;
    require(mul(&mul(a, b), c) == mul(a, &mul(b, c)), Law::Associativity)?;
    require(mul(a, &add(b, c)) == mul(a, b) + mul(a, c), Law::Distributivity)
}

fn division<W: EuclideanDomain>(a: &W, b: &W) -> Result<(), Law> {
    let (quotient, remainder) = a.div_rem(b);
    require(add(&mul(&quotient, b), &remainder) == *a, Law::DivisionIdentity)?;
    require(remainder.is_zero() || remainder.norm() < b.norm(), Law::RemainderShrinks)?;
    require(mul(a, b).div_rem(b).1.is_zero(), Law::ExactDivision)
}

fn associates<W: EuclideanDomain>(a: &W, b: &W) -> Result<(), Law> {
    let unit = if b.is_unit() { b.clone() } else { b.normalizing_unit() };
    require(mul(a, &unit).canonical() == a.canonical(), Law::CanonicalAssociate)
}
