//! The gcd of each value with the product of all the others, by a tree of products and a tree of remainders.
//!
//! Call that product the cofactor of the value. A value divides every cofactor but its own, so modulo the value its
//! cofactor is congruent to the sum of all cofactors. That one sum is found on the way up the tree of products, and is
//! reduced modulo each value on the way down. The more usual method reduces the whole product modulo the square of each
//! value, and so divides numbers that are twice as long.

use alloc::{vec, vec::Vec};

use crate::domain::facts::is_bare;
use crate::domain::operands::{Divides, admit_all, check_bare_gcd};
use crate::domain::{EuclideanDomain, kernel, product, tree::ProductTree, widening::widened};
use crate::error::Error;
use crate::gcd::gcd;

/// The [`gcd`] of each value with the product of all the others; no entries for none.
///
/// An entry is 1 exactly if its value is coprime to all the others, as a single value is. A value that is repeated, or
/// that stands beside a zero, gets its canonical associate. In a ring of your own that has no
/// [`normalizing_unit`](EuclideanDomain::normalizing_unit), an entry is any associate of the gcd.
///
/// The cost is one gcd for each value, and a few times log(count) multiplications of the size of the whole list.
/// The memory is about log(count) times that of the list. The example `weak_keys` uses it to break RSA moduli.
///
/// ```
/// use euclidean_domain::batch_gcd;
///
/// assert_eq!(batch_gcd(&[3 * 5, 7 * 11, -5 * 13, 2 * 3]), Ok(vec![15, 1, 5, 3]));
/// assert_eq!(batch_gcd(&[100i8, 99, 98]), Ok(vec![2, 1, 2]));
/// ```
///
/// # Errors
/// [`Error::Overflow`] if a gcd does not fit; the products need not. [`Error::InvalidArgument`] if the values have
/// different primes or moduli, are built on residues that are no field, or have a gcd that depends on a field which
/// none of them has.
#[doc(alias = "shared_factors")]
pub fn batch_gcd<T: EuclideanDomain>(values: &[T]) -> Result<Vec<T>, Error> {
    let values = &*admit_all(Divides::ByRemainders, values)?;
    widened!(|values: &'a [T]| -> Result<Vec<T>, Error> {
        let values = W::widen_all(values);
        let entry = |(value, cofactor)| {
            check_bare_gcd(value, &cofactor)?;
            W::narrow(gcd(value, &cofactor))
        };
        values.iter().zip(cofactors(&values)).map(entry).collect()
    })
}

/// For each value, an element that has the same gcd with it as its cofactor has.
fn cofactors<W: EuclideanDomain>(values: &[W]) -> Vec<W> {
    if let Some(zero_at) = values.iter().position(W::is_zero) {
        // This zero is a factor of every cofactor but its own.
        let mut cofactors = vec![W::zero(); values.len()];
        let (before, after) = (&values[..zero_at], &values[zero_at + 1..]);
        if !after.iter().any(W::is_zero) {
            cofactors[zero_at] = product(before.iter().chain(after).cloned());
        }
        return cofactors;
    } else if values.iter().any(is_bare) {
        // If one value is a bare constant then all are, and without their field they can be multiplied but not divided.
        let cofactor = |index: usize| product(values[..index].iter().chain(&values[index + 1..]).cloned());
        return (0..values.len()).map(cofactor).collect();
    }
    // Units change no gcd. Leaving them out spares a field, where all values are units, the whole tree.
    let is_unit: Vec<bool> = values.iter().map(W::is_unit).collect();
    let moduli: Vec<&W> =
        values.iter().zip(&is_unit).filter(|(_, is_unit)| !**is_unit).map(|(value, _)| value).collect();
    let mut reduced = reduce_cofactors(&moduli).into_iter();
    is_unit
        .into_iter()
        .map(|is_unit| if is_unit { W::one() } else { reduced.next().expect("it is one of the moduli") })
        .collect()
}

/// The cofactor of each of the nonzero `moduli`, reduced modulo it, up to a unit.
fn reduce_cofactors<W: EuclideanDomain>(moduli: &[&W]) -> Vec<W> {
    if moduli.is_empty() {
        return Vec::new();
    } else if let Some(kernel) = kernel!(W, remainders.reduce_cofactors) {
        return kernel(moduli);
    }
    // The sum of the cofactors is the numerator of the sum of the fractions 1/modulus, if nothing is cancelled.
    let add_fractions =
        |[a, b]: [&W; 2], [c, d]: [&W; 2]| [a.clone() * d.clone() + b.clone() * c.clone(), b.clone() * d.clone()];
    let (tree, sum) = ProductTree::with_cofactor_sum(moduli.iter().copied().cloned(), add_fractions);
    let mut remainders = Vec::with_capacity(moduli.len());
    tree.reduce(&sum, &mut remainders);
    remainders
}
