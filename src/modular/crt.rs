//! The Chinese remainder theorem, for moduli that may share factors.

use alloc::vec::Vec;

use super::linear::solve_in_wide;
use super::{Congruence, check_modulus};
use crate::domain::{EuclideanDomain, Job, Wide};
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
    system.iter().try_for_each(|(_, modulus)| check_modulus(modulus))?;
    T::run_widened(System(&system))
}

struct System<'a, T>(&'a [(T, T)]);

impl<T> Job<T> for System<'_, T> {
    type Output = Result<Congruence<T>, Error>;

    fn run<W: Wide<T>>(self) -> Self::Output {
        merge::<T, W>(self.0)?.narrow()
    }
}

fn merge<T, W: Wide<T>>(system: &[(T, T)]) -> Result<Congruence<W>, Error> {
    match system {
        [] => Ok(Congruence { residue: W::zero(), modulus: W::one() }),
        [(residue, modulus)] => Ok(Congruence::normalized(&*W::widen(residue), &*W::widen(modulus))),
        _ => {
            let (left, right) = system.split_at(system.len() / 2);
            let (left, right) = (merge::<T, W>(left)?, merge::<T, W>(right)?);
            // x = left.residue + k·left.modulus solves the left half; find the k that solve the right.
            let k = solve_in_wide(&left.modulus, &(right.residue - left.residue.clone()), &right.modulus)?;
            let residue = left.residue + k.residue * left.modulus.clone();
            Ok(Congruence::normalized(&residue, &(k.modulus * left.modulus)))
        }
    }
}
