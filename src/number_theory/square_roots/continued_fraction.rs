//! The continued fraction of √d, by the classical recurrence on its complete quotients.
//!
//! The k-th complete quotient is (Pₖ + √d)/Qₖ, and its integer part is the term aₖ. Starting from P₀ = 0 and Q₀ = 1,
//!
//! Pₖ₊₁ = aₖ·Qₖ − Pₖ and Qₖ₊₁ = (d − Pₖ₊₁²)/Qₖ = Qₖ₋₁ + aₖ·(Pₖ − Pₖ₊₁).
//!
//! No value exceeds 2√d, apart from Q₋₁ = d. A period ends where Q is 1 again.

use num_traits::NumOps;

use super::{AnyInteger, IntegerOperand, narrow};
use crate::error::Error;
use crate::rings::integer::Integer;

/// The continued fraction of √`n`, lazily: ⌊√n⌋, and then one period. For a square it is the root alone.
///
/// After one integer square root, each term costs a division. A period can have some √n terms.
///
/// ```
/// let terms: Vec<u32> = euclidean_domain::sqrt_continued_fraction(19u32)?.collect();
/// assert_eq!(terms, [4, 2, 1, 3, 1, 2, 8]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if `n` is negative.
pub fn sqrt_continued_fraction<T: AnyInteger, N: IntegerOperand<T>>(
    n: N,
) -> Result<impl Iterator<Item = T> + use<T, N>, Error> {
    Ok(Terms::new(&n.into())?.map(narrow))
}

/// The state of the recurrence at an index k ≥ 1, in words or in integers of any length.
#[derive(Clone)]
pub(super) struct Expansion<N> {
    /// ⌊√d⌋.
    pub root: N,
    pub p: N,
    pub q: N,
    pub previous_q: N,
}

impl Expansion<Integer> {
    /// The state at k = 1, for d ≥ 0. Its `q` is zero exactly if d is a square.
    pub fn new(d: &Integer) -> Self {
        let root = d.sqrt();
        Self { q: d - &root * &root, p: root.clone(), previous_q: Integer::ONE, root }
    }

    /// Converts the state to words, if 2√d fits one.
    pub fn in_words(&self) -> Option<Expansion<i64>> {
        let root = i64::try_from(&self.root).ok().filter(|&root| root <= i64::MAX / 2)?;
        let [p, q, previous_q] = [&self.p, &self.q, &self.previous_q].map(|value| i64::try_from(value).ok());
        Some(Expansion { root, p: p?, q: q?, previous_q: previous_q? })
    }
}

impl<N: Clone + NumOps> Expansion<N> {
    /// Returns the term aₖ, and moves on to k + 1.
    pub fn step(&mut self) -> N {
        let term = (self.root.clone() + self.p.clone()) / self.q.clone();
        let p = term.clone() * self.q.clone() - self.p.clone();
        let difference = core::mem::replace(&mut self.p, p.clone()) - p;
        let q = self.previous_q.clone() + term.clone() * difference;
        self.previous_q = core::mem::replace(&mut self.q, q);
        term
    }
}

struct Terms {
    first: Option<Integer>,
    expansion: Expansion<Integer>,
    is_finished: bool,
}

impl Terms {
    fn new(n: &Integer) -> Result<Self, Error> {
        if n.is_negative() {
            return Err(Error::InvalidArgument("a negative number has no real square root"));
        }
        let expansion = Expansion::new(n);
        Ok(Self { first: Some(expansion.root.clone()), is_finished: expansion.q.is_zero(), expansion })
    }
}

impl Iterator for Terms {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        if self.first.is_some() || self.is_finished {
            return self.first.take();
        }
        self.is_finished = self.expansion.q.is_one();
        Some(self.expansion.step())
    }
}
