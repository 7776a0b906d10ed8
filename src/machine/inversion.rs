//! Montgomery's trick: n inverses for one inversion and 3n products.
//!
//! With the running products pᵢ = x₀·x₁⋯xᵢ, the inverse of xᵢ is pᵢ₋₁·pᵢ⁻¹, and the inverse of pᵢ₋₁ is xᵢ·pᵢ⁻¹. So the
//! inverse of the last product gives all others, from the back.

use alloc::vec::Vec;
use core::array::from_fn;

use super::arithmetic::Monoid;

/// Replaces `elements` by their inverses. If `invert` fails, they stay as they are.
///
/// In one chain of running products each must wait for the one before. So the elements come in rows of `CHAINS`, and
/// each column is a chain of its own. `invert` is called once, on the products of the whole columns. `products` is
/// scratch space.
#[inline]
pub(crate) fn invert_together<M: Monoid, E, const CHAINS: usize>(
    monoid: &M,
    elements: &mut [[M::Element; CHAINS]],
    products: &mut Vec<[M::Element; CHAINS]>,
    invert: impl FnOnce([M::Element; CHAINS]) -> Result<[M::Element; CHAINS], E>,
) -> Result<(), E> {
    let Some((first, others)) = elements.split_first_mut() else { return Ok(()) };
    let times = |a: &[M::Element; CHAINS], b: &[M::Element; CHAINS]| from_fn(|chain| monoid.mul(&a[chain], &b[chain]));
    let mut product = first.clone();
    products.clear();
    products.reserve(others.len());
    for row in others.iter() {
        let next = times(&product, row);
        products.push(core::mem::replace(&mut product, next));
    }
    let mut inverse = invert(product)?;
    for (row, product_before) in others.iter_mut().zip(products.iter()).rev() {
        (*row, inverse) = (times(&inverse, product_before), times(&inverse, row));
    }
    *first = inverse;
    Ok(())
}
