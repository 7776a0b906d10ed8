//! A gcd, an lcm or a Bézout pair for each entry of two columns, in every domain.

use alloc::vec::Vec;

use super::columns::{self, common_len};
use super::many::{check_pair, try_lcm};
use super::{checked_extended_gcd, checked_gcd};
use crate::domain::{Bezout, EuclideanDomain, kernel};
use crate::error::Error;

/// The [`gcd`](crate::gcd()) of `a[i]` and `b[i]` for each i. A slice of length one stands for its value in every place.
///
/// On primitives of up to 64 bits the pairs run side by side in vectors, several times as fast as one by one.
/// In other domains it costs one gcd for each.
///
/// ```
/// use euclidean_domain::gcd_each;
///
/// assert_eq!(gcd_each(&[12, -35, 0], &[18, 14, 9]), Ok(vec![6, 7, 9]));
/// assert_eq!(gcd_each(&[12, -35, 0], &[10]), Ok(vec![2, 5, 10]));
/// ```
///
/// # Errors
/// [`Error::WrongLength`] for other unequal lengths, [`Error::Overflow`] if an entry does not fit, and
/// [`Error::InvalidArgument`] for a pair with two different primes or moduli.
#[doc(alias = "simd", alias = "vectorized")]
pub fn gcd_each<T: EuclideanDomain>(a: &[T], b: &[T]) -> Result<Vec<T>, Error> {
    if let Some(kernel) = kernel!(T, columns.gcds)
        && columns::suits(a, b)
    {
        return kernel(a, b);
    }
    each(a, b, |a, b| check_pair(a, b).and_then(|()| checked_gcd(a, b).ok_or(Error::Overflow)))
}

/// The [`lcm`](crate::lcm) of `a[i]` and `b[i]` for each i. It costs [`gcd_each`], and a division and a product for each.
///
/// ```
/// assert_eq!(euclidean_domain::lcm_each(&[4, -5, 0], &[6]), Ok(vec![12, 30, 0]));
/// ```
///
/// # Errors
/// As [`gcd_each`].
pub fn lcm_each<T: EuclideanDomain>(a: &[T], b: &[T]) -> Result<Vec<T>, Error> {
    if let Some(kernel) = kernel!(T, columns.lcms)
        && columns::suits(a, b)
    {
        return kernel(a, b);
    }
    each(a, b, try_lcm)
}

/// The [`extended_gcd`](crate::extended_gcd) of `a[i]` and `b[i]` for each i, with the same pair as the single call.
///
/// It takes slices as [`gcd_each`] does, and runs in vectors on the same types.
///
/// ```
/// use euclidean_domain::{Bezout, extended_gcd_each};
///
/// let pairs = extended_gcd_each(&[231, 240], &[130, 46])?;
/// assert_eq!(pairs, [Bezout { gcd: 1, s: -9, t: 16 }, Bezout { gcd: 2, s: -9, t: 47 }]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// As [`gcd_each`].
pub fn extended_gcd_each<T: EuclideanDomain>(a: &[T], b: &[T]) -> Result<Vec<Bezout<T>>, Error> {
    if let Some(kernel) = kernel!(T, columns.extended_gcds)
        && columns::suits(a, b)
    {
        return kernel(a, b);
    }
    each(a, b, |a, b| check_pair(a, b).and_then(|()| checked_extended_gcd(a, b).ok_or(Error::Overflow)))
}

/// The answers of a `single` call on each pair of two columns, or its first error.
#[inline]
pub(crate) fn each<T, Entry>(
    a: &[T],
    b: &[T],
    single: impl Fn(&T, &T) -> Result<Entry, Error>,
) -> Result<Vec<Entry>, Error> {
    let len = common_len(a, b)?;
    let mut entries = Vec::with_capacity(len);
    for index in 0..len {
        entries.push(single(&a[index.min(a.len() - 1)], &b[index.min(b.len() - 1)])?);
    }
    Ok(entries)
}
