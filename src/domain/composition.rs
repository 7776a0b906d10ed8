//! The composition f(g) of two polynomials, by Estrin's scheme.

use alloc::vec::Vec;

use super::EuclideanDomain;

/// Σ `terms[k]`·`inner`ᵏ in a wide type, or `None` without terms.
///
/// Each round joins neighbours and squares `inner`, so the products are balanced, and cost less than in Horner's rule.
pub(crate) fn compose<W: EuclideanDomain>(mut terms: Vec<W>, mut inner: W) -> Option<W> {
    while terms.len() > 1 {
        let join = |pair: &[W]| match pair {
            [low, high] => low.clone() + high.clone() * inner.clone(),
            _ => pair[0].clone(),
        };
        terms = terms.chunks(2).map(join).collect();
        if terms.len() > 1 {
            inner = inner.clone() * inner;
        }
    }
    terms.pop()
}
