//! The partial gcd: the extended Euclidean algorithm (the forward loop), stopped at the first small remainder.

use core::mem;

use super::forward::next_row;
use crate::domain::operands::{Divides, admit, check_modulus};
use crate::domain::{EuclideanDomain, Row, widening::widened};
use crate::error::Error;

/// The first row of the forward loop on `a` and `b`, the two starting rows included, whose remainder
/// is zero or has a norm of at most `bound`.
///
/// The operands are taken as they are, as by [`steps`](crate::steps). This is the step behind rational
/// reconstruction, Padé approximants and the decoding of Reed-Solomon codes. On `Integer` and
/// `FpPolynomial` it costs no more than [`extended_gcd`](crate::extended_gcd). The [recipes](crate::recipes) use it
/// for a Padé approximant, and for the shortest recurrence of a sequence, as Berlekamp and Massey do.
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
#[doc(alias = "berlekamp_massey", alias = "linear_recurrence", alias = "lfsr", alias = "pade", alias = "padé")]
pub fn partial_extended_gcd<T: EuclideanDomain>(a: &T, b: &T, bound: &T::Norm) -> Result<Row<T>, Error> {
    let ([a, b], []) = &admit(Divides::ByRemainders, [a, b], [])?;
    let [first, second] = rows::<T>(a, b, bound)?;
    if is_last::<T>(a, bound) { first } else { second }
}

/// The row of [`partial_extended_gcd`] last, and the row before it first, at the same cost.
///
/// If that row is the first of all, these are the two starting rows. The two are a basis of all combinations of
/// `a` and `b`, which is what reducing a quadratic form or a lattice in the plane needs.
///
/// ```
/// use euclidean_domain::{Row, partial_extended_gcd_rows};
///
/// let rows = partial_extended_gcd_rows(&101, &37, &9u32)?;
/// assert_eq!(rows, [Row { remainder: 10, s: -1, t: 3 }, Row { remainder: 7, s: 3, t: -8 }]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if one of them does not fit.
pub fn partial_extended_gcd_rows<T: EuclideanDomain>(a: &T, b: &T, bound: &T::Norm) -> Result<[Row<T>; 2], Error> {
    let ([a, b], []) = &admit(Divides::ByRemainders, [a, b], [])?;
    let [first, second] = rows::<T>(a, b, bound)?;
    Ok([first?, second?])
}

fn is_last<T: EuclideanDomain>(remainder: &T, bound: &T::Norm) -> bool {
    remainder.is_zero() || remainder.norm() <= *bound
}

/// The last two rows. Each has its own `Result`, since one may fit the type when the other overflows.
fn rows<T: EuclideanDomain>(a: &T, b: &T, bound: &T::Norm) -> Result<[Result<Row<T>, Error>; 2], Error> {
    if !b.is_zero() {
        check_modulus(b)?;
    }
    if is_last(a, bound) || is_last(b, bound) {
        return Ok(starting_rows(a, b).map(Ok));
    } else if let Some(kernel) = const { T::KERNELS.partial_extended_gcd } {
        return Ok(kernel(a, b, bound));
    }
    Ok(widened!(|a: &'a T, b: &'a T, bound: &'a T::Norm| -> [Result<Row<T>, Error>; 2] {
        let is_small =
            |remainder: &W::Wide| W::narrow(remainder.clone()).is_ok_and(|remainder| remainder.norm() <= *bound);
        last_rows(starting_rows(&*W::widen(a), &*W::widen(b)), is_small).map(|row| row.try_map(W::narrow))
    }))
}

pub(crate) fn starting_rows<W: EuclideanDomain>(a: &W, b: &W) -> [Row<W>; 2] {
    // Zero and one are made from an operand, so that they have its field.
    let zero = a.clone() * W::zero();
    let one = zero.clone() + W::one();
    [Row { remainder: a.clone(), s: one.clone(), t: zero.clone() }, Row { remainder: b.clone(), s: zero, t: one }]
}

/// Goes on from two rows until the remainder of the second is zero or small.
pub(crate) fn last_rows<W: EuclideanDomain>(
    [mut previous, mut current]: [Row<W>; 2],
    is_small: impl Fn(&W) -> bool,
) -> [Row<W>; 2] {
    while !current.remainder.is_zero() && !is_small(&current.remainder) {
        let (_, next) = next_row(&previous, &current);
        previous = mem::replace(&mut current, next);
    }
    [previous, current]
}
