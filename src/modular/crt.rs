//! The Chinese remainder theorem, for moduli that may share factors.

use alloc::vec::Vec;

use num_traits::{one, zero};

use super::{Congruence, linear::solve_in_wide};
use crate::domain::constants::{Anchor, check_modulus};
use crate::domain::{EuclideanDomain, fold_tree, widening::widened};
use crate::error::Error;

/// Solves x ≡ residue modulo modulus for all `(residue, modulus)` pairs at once.
///
/// The moduli may share factors. The result's modulus is their canonical lcm; for no pairs it is 1.
/// Neighbours are merged in a balanced tree, so the cost is that of about log(count) extended gcds
/// on the size of the result.
///
/// ```
/// use euclidean_domain::{Congruence, Error, crt};
///
/// assert_eq!(crt([(11, 30), (41, 85)]), Ok(Congruence { residue: 41, modulus: 510 }));
/// assert_eq!(crt([(11, 30), (40, 85)]), Err(Error::NoSolution));
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`], [`Error::NoSolution`] or [`Error::Overflow`], in that order.
pub fn crt<T: EuclideanDomain>(system: impl IntoIterator<Item = (T, T)>) -> Result<Congruence<T>, Error> {
    let system: Vec<(T, T)> = system.into_iter().collect();
    let anchor = Anchor::of(system.iter().flat_map(|(residue, modulus)| [residue, modulus]));
    let bind = |value: &T| anchor.bind(value).into_owned();
    let system: Vec<(T, T)> = system.iter().map(|(residue, modulus)| (bind(residue), bind(modulus))).collect();
    system.iter().try_for_each(|(_, modulus)| check_modulus(modulus))?;
    let system = system.as_slice();
    widened!(|system: &'a [(T, T)]| -> Result<Congruence<T>, Error> {
        let classes = system.iter().map(|(x, m)| Congruence::normalized(&*W::widen(x), &*W::widen(m)));
        let everything = Congruence { residue: zero(), modulus: one() };
        fold_tree(classes, merge)?.unwrap_or(everything).narrow::<T, W>()
    })
}

fn merge<W: EuclideanDomain>(left: Congruence<W>, right: Congruence<W>) -> Result<Congruence<W>, Error> {
    // x = left.residue + k·left.modulus solves the left half; find the k that solve the right.
    let k = solve_in_wide(&left.modulus, &(right.residue - left.residue.clone()), &right.modulus)?;
    let residue = left.residue + k.residue * left.modulus.clone();
    Ok(Congruence::normalized(&residue, &(k.modulus * left.modulus)))
}
