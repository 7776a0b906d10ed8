//! The checks that the operands of a public function pass before its mathematics starts.
//!
//! In some types the ring is chosen at run time, as the prime of an `FpPolynomial` is. There `zero()`, `one()` and
//! their sums cannot know it, and are called bare constants. To bind such a constant is to give it the ring of the
//! other operands. After that no result is bare, and a constant that is zero in that ring is seen to be zero.
//!
//! The checks also turn whatever would make the arithmetic panic into an error: a zero modulus, two different rings,
//! residues that are no field where a gcd needs one, and a lack of memory.

use alloc::{borrow::Cow, vec::Vec};
use core::iter;

use super::EuclideanDomain;
use super::facts::{check_divisor, check_field, degree, has_parameter, is_bare, is_same_ring};
use crate::error::Error;
use crate::memory::{Finds, check_gcd_bytes};

pub(crate) const UNDECIDED: Error =
    Error::InvalidArgument("this constant has met no field or modulus yet, so it may be zero or a unit");
pub(crate) const NO_FIELD: Error = Error::InvalidArgument("the modulus is composite, so its residues are no field");
pub(crate) const TWO_RINGS: Error = Error::InvalidArgument("the values have different primes or moduli");

/// What a function divides by.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Divides {
    /// The function divides only by its moduli, if it has any. That works for polynomials over any residues, if the
    /// leading coefficient of each modulus is a unit.
    ByModuli,
    /// The function also divides by remainders, as a gcd does. That needs a ring without zero divisors.
    ByRemainders,
}

type Admitted<'a, T, const N: usize> = [Cow<'a, T>; N];

/// Checks that the `values` and the `moduli` lie in one ring and that a division by each modulus is possible. Returns
/// them with their bare constants bound to that ring.
#[inline]
pub(crate) fn admit<'a, T: EuclideanDomain, const N: usize, const M: usize>(
    divides: Divides,
    values: [&'a T; N],
    moduli: [&'a T; M],
) -> Result<(Admitted<'a, T, N>, Admitted<'a, T, M>), Error> {
    let common_ring = CommonRing::checked(divides, moduli.iter().chain(&values).copied())?;
    let moduli = moduli.map(|modulus| common_ring.bind(modulus));
    moduli.iter().try_for_each(|modulus| check_modulus::<T>(modulus))?;
    Ok((values.map(|value| common_ring.bind(value)), moduli))
}

/// Does what [`admit`] does, for a list of values without moduli.
pub(crate) fn admit_all<T: EuclideanDomain>(divides: Divides, values: &[T]) -> Result<Cow<'_, [T]>, Error> {
    Ok(CommonRing::checked(divides, values)?.bind_all(values))
}

/// Binds the bare constants among the `operands` to the ring of the first that has one. It checks nothing, and so
/// serves the functions that cannot return an error.
#[inline]
pub(crate) fn bound<T: EuclideanDomain, const N: usize>(operands: [&T; N]) -> Admitted<'_, T, N> {
    let common_ring = CommonRing::unchecked(operands);
    operands.map(|operand| common_ring.bind(operand))
}

/// The ring that some operands share. It is represented by one of them that is not bare, if there is any.
pub(crate) struct CommonRing<'a, T>(Option<&'a T>);

impl<'a, T: EuclideanDomain> CommonRing<'a, T> {
    /// Finds the ring of the `operands`. It is an error if they lie in different rings, or if the function divides by
    /// remainders and the ring or the memory does not allow a gcd.
    #[inline]
    pub fn checked(divides: Divides, operands: impl IntoIterator<Item = &'a T>) -> Result<Self, Error> {
        if const { !has_parameter::<T>() } {
            if divides == Divides::ByRemainders {
                check_gcd_memory(Finds::Bezout, operands)?;
            }
            return Ok(Self(None));
        }
        let mut operands = operands.into_iter().peekable();
        let bare: Vec<&T> = iter::from_fn(|| operands.next_if(|operand| is_bare(*operand))).collect();
        let Some(&first) = operands.peek() else { return Ok(Self(None)) };
        if !operands.chain(bare).all(|operand| is_same_ring(first, operand)) {
            return Err(TWO_RINGS);
        } else if divides == Divides::ByRemainders {
            check_field(first)?;
        }
        Ok(Self(Some(first)))
    }

    /// Takes the ring of the first operand that is not bare, and does not look at the others.
    #[inline]
    pub fn unchecked(operands: impl IntoIterator<Item = &'a T>) -> Self {
        Self(if const { has_parameter::<T>() } {
            operands.into_iter().find(|operand| !is_bare(*operand))
        } else {
            None
        })
    }

    /// Returns `value` as an element of the common ring. Only a bare constant changes.
    #[inline]
    pub fn bind<'v>(&self, value: &'v T) -> Cow<'v, T> {
        if const { has_parameter::<T>() }
            && let Some(known) = self.0.filter(|_| is_bare(value))
        {
            return Cow::Owned(known.clone() * T::zero() + value.clone());
        }
        Cow::Borrowed(value)
    }

    /// Binds `modulus` to the common ring, and then applies [`check_modulus`].
    pub fn modulus<'v>(&self, modulus: &'v T) -> Result<Cow<'v, T>, Error> {
        let modulus = self.bind(modulus);
        check_modulus::<T>(&modulus).map(|()| modulus)
    }

    /// Binds each of the `values`. The list is copied only if one of them changes.
    pub fn bind_all<'v>(&self, values: &'v [T]) -> Cow<'v, [T]> {
        if const { has_parameter::<T>() } && self.0.is_some() && values.iter().any(is_bare) {
            values.iter().map(|value| self.bind(value).into_owned()).collect()
        } else {
            Cow::Borrowed(values)
        }
    }
}

/// Refuses polynomials over an infinite field if there is no memory for a gcd of the two longest.
#[inline]
pub(crate) fn check_gcd_memory<'a, T: EuclideanDomain + 'a>(
    finds: Finds,
    operands: impl IntoIterator<Item = &'a T>,
) -> Result<(), Error> {
    if const { T::FACTS.variables == 0 || T::FACTS.has_finite_quotients } {
        return Ok(());
    }
    let keep_longest = |(first, second): (usize, usize), len: usize| (first.max(len), second.max(first.min(len)));
    let (longest, next) = operands.into_iter().map(|operand| degree(operand) + 1).fold((0, 0), keep_longest);
    check_gcd_bytes(finds, longest, next)
}

/// Whether `value` is a bare constant other than 0 and ±1. Such a constant is zero in some fields and a unit in others,
/// so a division by it has no answer yet.
#[inline]
pub(crate) fn is_undecided<T: EuclideanDomain>(value: &T) -> bool {
    let is_bare = const { has_parameter::<T>() } && is_bare(value);
    is_bare && !value.is_zero() && !value.is_one() && !(value.clone() + T::one()).is_zero()
}

/// Refuses a modulus or a pivot that is zero, or may be, or by which a division could panic.
#[inline]
pub(crate) fn check_modulus<T: EuclideanDomain>(modulus: &T) -> Result<(), Error> {
    if modulus.is_zero() {
        Err(Error::ZeroModulus)
    } else if is_undecided(modulus) {
        Err(UNDECIDED)
    } else {
        check_divisor(modulus)
    }
}

/// Fails if `T` cannot divide by a bare constant such as 2, as is the case for the types that are built on residues.
/// `FpPolynomial` passes, since its bare constants divide as integers do.
pub(crate) fn check_bare_divisors<T: EuclideanDomain>() -> Result<(), Error> {
    check_divisor(&(T::one() + T::one()))
}

/// Finds a gcd of two bare values in a type that is built on residues, and returns `None` for any other operands.
///
/// Without the field, only a division by ±1 is possible, or by a polynomial with that leading coefficient. It is an
/// error if Euclid's loop comes to any other division.
#[inline]
pub(crate) fn bare_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Result<Option<T>, Error> {
    if !(const { has_parameter::<T>() } && is_bare(a) && is_bare(b) && check_bare_divisors::<T>().is_err()) {
        return Ok(None);
    }
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        check_divisor(&b)?;
        (a, b) = (b.clone(), a.div_rem(&b).1);
    }
    if !a.is_zero() {
        check_divisor(&a)?;
    }
    Ok(Some(a))
}

/// Refuses two bare values if their gcd depends on the field.
#[inline]
pub(crate) fn check_bare_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Result<(), Error> {
    bare_gcd(a, b).map(drop)
}
