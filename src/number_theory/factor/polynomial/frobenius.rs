//! The Frobenius map a ↦ a^(q^k) modulo a polynomial over a field of q elements.
//!
//! The map fixes the coefficients, so it is also the composition a(x) ↦ a(h) with h = x^(q^k). It is computed by
//! powering or by Brent and Kung's modular composition, whichever is estimated to be cheaper.

use alloc::{vec, vec::Vec};

use super::finite_field::OverFiniteField;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::rings::integer::Integer;

/// A table of polynomials holds at most this many words (128 MiB).
const TABLE_WORDS: usize = 1 << 24;

/// The length of a table whose entries have `words` words: about √`count`, or fewer if those do not fit; at least 1.
#[inline]
pub(super) fn table_len(count: usize, words: usize) -> usize {
    (count.isqrt() + 1).min(TABLE_WORDS / words).max(1)
}

pub(super) enum Frobenius<P> {
    /// The map is k successive q-th powers. The fields are k and q.
    Powers(usize, Integer),
    /// The map is a(x) ↦ a(h) for h = x^(q^k). The table holds h⁰, h¹, ….
    Composition(Vec<P>),
}

impl<P: OverFiniteField> Frobenius<P> {
    /// The map a ↦ a^q by powering, which needs no table.
    pub fn plain(f: &P) -> Self {
        Self::Powers(1, f.field_size().1)
    }

    /// Prepares the map a ↦ a^(q^k) modulo `f`, given the `image` x^(q^k) of x.
    pub fn new(f: &P, modulo: &P::Context, k: usize, image: &P, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let ((_, size), degree) = (f.field_size(), f.degree_or_zero());
        // A table serves many compositions, so it pays to make it longer than √degree.
        let len = table_len(8 * degree, f.words() as usize).min(degree);
        let composition_cost =
            f.term_cost().map(|cost| (degree / len) as u64 * modulo.cost() + (degree as u64).pow(2) * cost);
        if composition_cost.is_none_or(|cost| (k * (size.bits() - 1) * 4 / 3) as u64 * modulo.cost() <= 2 * cost) {
            return Ok(Self::Powers(k, size));
        }
        let mut powers = vec![modulo.one()];
        for index in 0..len {
            powers.push(modulo.mul_with(&powers[index], image, effort)?);
        }
        Ok(Self::Composition(powers))
    }

    pub fn apply(&self, modulo: &P::Context, a: &P, effort: &mut Effort<'_>) -> Result<P, Error> {
        match self {
            Self::Powers(k, size) => (0..*k).try_fold(a.clone(), |a, _| modulo.pow_with(&a, size.limbs(), effort)),
            // Horner's rule in the highest power, with blocks of coefficients as digits.
            Self::Composition(powers) => {
                let (highest, lower) = (&powers[powers.len() - 1], &powers[..powers.len() - 1]);
                a.combinations(lower).try_rfold(modulo.zero(), |sum, digit| {
                    effort.spend_each(lower.len() * highest.degree_or_zero(), a.term_cost().unwrap_or(0))?;
                    Ok(modulo.mul_with(&sum, highest, effort)? + digit)
                })
            }
        }
    }
}
