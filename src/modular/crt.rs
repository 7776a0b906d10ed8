//! The Chinese remainder theorem, for moduli that may share factors.

use alloc::vec::Vec;

use super::{Congruence, linear::solve_in_wide};
use crate::domain::operands::{Divides, admit, admit_all, check_modulus};
use crate::domain::{EuclideanDomain, tree::fold_tree, widening::formula, widening::widened};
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
#[inline]
pub fn crt<T: EuclideanDomain>(system: impl IntoIterator<Item = (T, T)>) -> Result<Congruence<T>, Error> {
    let mut system = system.into_iter().fuse();
    match [system.next(), system.next(), system.next()] {
        [Some((a, m)), Some((b, n)), None] => solve_two([&a, &m, &b, &n]),
        first => solve_many(first.into_iter().flatten().chain(system).flat_map(<[T; 2]>::from).collect()),
    }
}

/// Solves x ≡ a modulo m and x ≡ b modulo n. This usual case needs no list, and so no allocation.
#[inline]
fn solve_two<T: EuclideanDomain>([a, m, b, n]: [&T; 4]) -> Result<Congruence<T>, Error> {
    let ([a, b], [m, n]) = &admit(Divides::ByRemainders, [a, b], [m, n])?;
    formula!(|a, m, b, n| -> Result<Congruence<T>, Error> {
        merge(Congruence::normalized(a, m), Congruence::normalized(b, n))?.narrow::<T, W>()
    })
}

/// Solves any number of congruences. `operands` holds the residue and then the modulus of each.
fn solve_many<T: EuclideanDomain>(operands: Vec<T>) -> Result<Congruence<T>, Error> {
    let operands = admit_all(Divides::ByRemainders, &operands)?;
    let (system, _) = operands.as_chunks();
    system.iter().try_for_each(|[_, modulus]| check_modulus(modulus))?;
    // The merges first run in `T` itself, which for a fixed width means in words. Only an overflow makes them start
    // again in the wide type.
    if system.len() > 1 {
        let classes = system.iter().cloned().map(|[residue, modulus]| Congruence { residue, modulus });
        let merged = fold_tree(classes, |a, b| solve_two([&a.residue, &a.modulus, &b.residue, &b.modulus]));
        if let Some(result) = merged.transpose().filter(|result| !matches!(result, Err(Error::Overflow))) {
            return result;
        }
    }
    widened!(|system: &'a [[T; 2]]| -> Result<Congruence<T>, Error> {
        let classes = system.iter().map(|[x, m]| Congruence::normalized(&*W::widen(x), &*W::widen(m)));
        let everything = Congruence { residue: W::Wide::zero(), modulus: W::Wide::one() };
        fold_tree(classes, merge)?.unwrap_or(everything).narrow::<T, W>()
    })
}

#[inline]
fn merge<W: EuclideanDomain>(left: Congruence<W>, right: Congruence<W>) -> Result<Congruence<W>, Error> {
    // Every x = left.residue + k·left.modulus solves the left congruence, so we find the k that solve the right one.
    let k = solve_in_wide(&left.modulus, &(right.residue - left.residue.clone()), &right.modulus)?;
    let residue = left.residue + k.residue * left.modulus.clone();
    Ok(Congruence::normalized(&residue, &(k.modulus * left.modulus)))
}
