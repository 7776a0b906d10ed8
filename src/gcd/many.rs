//! The gcd and the lcm of any number of values.

use super::{checked_gcd, checked_lcm, gcd};
use crate::domain::facts::has_parameter;
use crate::domain::operands::{CommonRing, Divides, bound, check_bare_gcd, check_gcd_memory};
use crate::domain::{EuclideanDomain, references::ValueOrRef, tree::fold_tree, widening::widened};
use crate::error::Error;
use crate::memory::Finds;

/// The canonical gcd of all `values`, which may be references; 0 for none. Costs one [`gcd`] for each.
///
/// ```
/// use euclidean_domain::gcd_many;
///
/// assert_eq!(gcd_many([12, -18, 27]), Ok(3));
/// assert_eq!(gcd_many(&vec![i64::MIN, 0, 24]), Ok(8));
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the gcd does not fit.
pub fn gcd_many<T: EuclideanDomain>(values: impl IntoIterator<Item = impl ValueOrRef<T>>) -> Result<T, Error> {
    let mut values = values.into_iter().map(ValueOrRef::into_value);
    let mut so_far = T::zero();
    while let Some(value) = values.next() {
        check_pair(&so_far, &value)?;
        match checked_gcd(&so_far, &value) {
            Some(next) => so_far = next,
            // Later values may yet make it fit.
            None => return wide_gcd(&mut [so_far, value].into_iter().chain(values)),
        }
    }
    Ok(so_far)
}

/// Refuses two values on which a gcd would panic.
#[inline]
pub(super) fn check_pair<T: EuclideanDomain>(a: &T, b: &T) -> Result<(), Error> {
    if const { !has_parameter::<T>() } {
        return check_gcd_memory(Finds::Gcd, [a, b]);
    }
    CommonRing::checked(Divides::ByRemainders, [a, b])?;
    check_bare_gcd(a, b)
}

fn wide_gcd<T: EuclideanDomain>(values: &mut dyn Iterator<Item = T>) -> Result<T, Error> {
    widened!(|values: &'a mut dyn Iterator<Item = T>| -> Result<T, Error> {
        W::narrow(values.fold(num_traits::zero(), |so_far, value| gcd(&so_far, &*W::widen(&value))))
    })
}

/// The canonical lcm of all `values`, which may be references; 1 for none.
///
/// Neighbours are merged in a balanced tree, so the cost is that of about log(count) gcds on the
/// size of the result.
///
/// ```
/// use euclidean_domain::{Error, lcm_many};
///
/// assert_eq!(lcm_many(1..=10), Ok(2520));
/// assert_eq!(lcm_many(1..=10i8), Err(Error::Overflow));
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the lcm does not fit.
pub fn lcm_many<T: EuclideanDomain>(values: impl IntoIterator<Item = impl ValueOrRef<T>>) -> Result<T, Error> {
    let mut zero = None;
    let mut values = values.into_iter().map(ValueOrRef::into_value).inspect(|value: &T| {
        if value.is_zero() {
            zero = Some(value.clone());
        }
    });
    let lcm = |a: T, b: T| try_lcm(&a, &b);
    let result = fold_tree(&mut values, lcm).and_then(|all| lcm(all.unwrap_or_else(T::one), T::one()));
    // After an overflow, only a zero can make the answer fit.
    values.for_each(drop);
    result.or_else(|error| zero.ok_or(error))
}

/// The lcm, with an error wherever [`lcm`](crate::lcm) would panic.
#[inline]
pub(super) fn try_lcm<T: EuclideanDomain>(a: &T, b: &T) -> Result<T, Error> {
    check_pair(a, b)?;
    let [a, b] = bound([a, b]);
    // Over bare residues even making the product monic may need the field.
    [&a, &b].into_iter().try_for_each(|value| check_bare_gcd::<T>(value, &T::zero()))?;
    checked_lcm::<T>(&a, &b).ok_or(Error::Overflow)
}
