//! The remainders of one value by many moduli, down a tree of their products.
//!
//! The remainder by a product that is longer than the value is the value itself. So the moduli are cut into groups that
//! are about as long as the value, and each group has a tree of its own. A leaf is a run of short moduli, and the last
//! division by each of them is the ring's own `div_rem`. In every built-in domain its remainder depends on the residue
//! class alone, so reducing in stages does not change it.

use alloc::vec::Vec;

use crate::domain::facts::{bits, is_integer};
use crate::domain::operands::{CommonRing, Divides, check_modulus};
use crate::domain::widening::{formula, widened};
use crate::domain::{EuclideanDomain, kernel, product, remainder, tree::ProductTree};
use crate::error::Error;

/// A value of up to this many bits is divided by each modulus faster than their products are formed.
const LEAF_BITS: u64 = 4096;
/// The division of an integer by a word is so fast that a tree is worth its cost only for a value of more bits than
/// this.
const INTEGER_TREE_BITS: u64 = 24_000;

/// The [`div_rem`](EuclideanDomain::div_rem) remainder of `value` by each of the `moduli`; no entries for none.
///
/// The moduli may repeat, share factors or be units. If they are together as long as the value, the cost is that of
/// about log(count) multiplications of that size. A short value costs one division for each modulus. So does a
/// polynomial over Q or another infinite field, whose coefficients would grow in a tree, and a value of your own ring,
/// where reducing in stages might end in another remainder.
///
/// ```
/// use euclidean_domain::{Integer, remainders};
///
/// let moduli = [7, -10, 1_000_003].map(Integer::from);
/// assert_eq!(remainders(&(Integer::from(10).pow(5000) - 1), &moduli)?[..2], [1, 9]);
/// assert_eq!(remainders(&i64::MIN, &[-1, 3]), Ok(vec![0, 1]));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`] if a modulus is zero, and [`Error::Overflow`] if a remainder does not fit; the quotients need
/// not. [`Error::InvalidArgument`] if the operands have different primes or moduli, or if a division needs an inverse
/// that does not exist or a field that no operand has.
#[doc(alias = "remainder_tree", alias = "multi_mod")]
pub fn remainders<T: EuclideanDomain>(value: &T, moduli: &[T]) -> Result<Vec<T>, Error> {
    let common_ring = CommonRing::checked(Divides::ByModuli, moduli.iter().chain([value]))?;
    let (value, moduli) = (&*common_ring.bind(value), &*common_ring.bind_all(moduli));
    moduli.iter().try_for_each(check_modulus)?;
    let tree_bits = if const { is_integer::<T>() } { INTEGER_TREE_BITS } else { LEAF_BITS };
    // Only the built-in domains that hold no fractions are known to have finite quotients.
    if const { T::FACTS.has_finite_quotients } && bits(value) > tree_bits {
        return widened!(|value: &'a T, moduli: &'a [T]| -> Result<Vec<T>, Error> {
            W::narrow_all(by_trees(&*W::widen(value), &W::widen_all(moduli)))
        });
    }
    let mut remainders = Vec::with_capacity(moduli.len());
    for modulus in moduli {
        remainders.push(formula!(|value, modulus| -> Result<T, Error> { W::narrow(remainder(value, modulus)) })?);
    }
    Ok(remainders)
}

fn by_trees<W: EuclideanDomain>(value: &W, moduli: &[W]) -> Vec<W> {
    let mut remainders = Vec::with_capacity(moduli.len());
    for group in runs(moduli, bits(value)) {
        if let [modulus] = group {
            remainders.push(remainder(value, modulus));
            continue;
        }
        let leaves: Vec<&[W]> = runs(group, LEAF_BITS).collect();
        let products = leaves.iter().map(|leaf| product(leaf.iter().cloned())).collect();
        for (leaf, reduced) in leaves.into_iter().zip(reduce_by_each(value, products)) {
            remainders.extend(leaf.iter().map(|modulus| remainder(&reduced, modulus)));
        }
    }
    remainders
}

/// Cuts `moduli` into the longest runs of at most `most_bits` in all. A modulus that is longer stands alone.
fn runs<W: EuclideanDomain>(mut moduli: &[W], most_bits: u64) -> impl Iterator<Item = &[W]> {
    core::iter::from_fn(move || {
        let mut total_bits = 0;
        let fitting = moduli.iter().take_while(|modulus| {
            total_bits += bits(*modulus);
            total_bits <= most_bits
        });
        moduli.split_off(..fitting.count().max(1))
    })
}

fn reduce_by_each<W: EuclideanDomain>(value: &W, moduli: Vec<W>) -> Vec<W> {
    if let Some(kernel) = kernel!(W, remainders.reduce_by_each) {
        return kernel(value, moduli);
    }
    let mut remainders = Vec::with_capacity(moduli.len());
    ProductTree::new(moduli).reduce(value, &mut remainders);
    remainders
}
