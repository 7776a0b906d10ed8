//! The forward loop, stopped at the first small remainder.

use core::mem;

use super::forward::next_row;
use crate::domain::constants::{bound as bind, check_field, check_modulus, is_bare};
use crate::domain::{EuclideanDomain, Row, widening::widened};
use crate::error::Error;

/// The first row of the forward loop on `a` and `b`, the two starting rows included, whose remainder
/// is zero or has a norm of at most `bound`.
///
/// The operands are taken as they are, as by [`steps`](crate::steps). This is the step behind rational
/// reconstruction, Padé approximants and the decoding of Reed-Solomon codes. On `Integer` and
/// `FpPolynomial` it costs no more than [`extended_gcd`](crate::extended_gcd).
///
/// ```
/// use euclidean_domain::{Row, partial_extended_gcd};
///
/// // 51 is 1/2 modulo 101, and 5 is 5/1.
/// assert_eq!(partial_extended_gcd(&101, &51, &7u32)?, Row { remainder: 1, s: -1, t: 2 });
/// assert_eq!(partial_extended_gcd(&101, &5, &7u32)?, Row { remainder: 5, s: 0, t: 1 });
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if that row does not fit.
pub fn partial_extended_gcd<T: EuclideanDomain>(a: &T, b: &T, bound: &T::Norm) -> Result<Row<T>, Error> {
    let [a, b] = &bind([a, b]);
    if is_bare::<T>(b) && !b.is_zero() {
        check_modulus::<T>(b)?;
    }
    check_field::<T>(b)?;
    if let Some(kernel) = T::KERNELS.partial_extended_gcd {
        return kernel(a, b, bound);
    }
    widened!(|a: &'a T, b: &'a T, bound: &'a T::Norm| -> Result<Row<T>, Error> {
        let is_small =
            |remainder: &W::Wide| W::narrow(remainder.clone()).is_ok_and(|remainder| remainder.norm() <= *bound);
        first_row(starting_rows(&*W::widen(a), &*W::widen(b)), is_small).try_map(W::narrow)
    })
}

pub(crate) fn starting_rows<W: EuclideanDomain>(a: &W, b: &W) -> [Row<W>; 2] {
    // Made from an operand, so that they have its field.
    let zero = a.clone() * W::zero();
    let one = zero.clone() + W::one();
    [Row { remainder: a.clone(), s: one.clone(), t: zero.clone() }, Row { remainder: b.clone(), s: zero, t: one }]
}

/// The first of two rows and those after them whose remainder is zero or small.
pub(crate) fn first_row<W: EuclideanDomain>(
    [mut previous, mut current]: [Row<W>; 2],
    is_small: impl Fn(&W) -> bool,
) -> Row<W> {
    let is_last = |row: &Row<W>| row.remainder.is_zero() || is_small(&row.remainder);
    if is_last(&previous) {
        return previous;
    }
    while !is_last(&current) {
        let (_, next) = next_row(&previous, &current);
        previous = mem::replace(&mut current, next);
    }
    current
}
