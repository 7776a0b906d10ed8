//! The ring of residues modulo m, with operators: [`Modulus`] and [`Residue`].
//!
//! A modulus chooses its context once, and each residue carries that context with it. Modulo an odd word this is
//! Montgomery's multiplication, which is held inline. For every other modulus see `shared`.

mod kernels;
mod ops;
mod shared;
mod widening;
mod words;

use alloc::{format, string::String};
use core::fmt;

use shared::{Form, Operation, Shared};

use crate::domain::context::Context;
use crate::domain::facts::{is_integer, product_cost};
use crate::domain::operands::{UNDECIDED, check_modulus};
use crate::domain::{EuclideanDomain, multiple};
use crate::effort::Effort;
use crate::error::{Error, overflow};
use crate::machine::arithmetic::Monoid;
use crate::machine::montgomery::Montgomery;
use crate::modular::{mod_inverse, mod_pow};
use crate::rings::integer::Integer;
use crate::rings::integer::types::{from_integer, to_integer};

/// A nonzero modulus, with what makes products modulo it fast. It makes the [`Residue`]s.
///
/// ```
/// use euclidean_domain::Modulus;
///
/// let modulus = Modulus::new(1_000_000_007i64)?;
/// let (a, b) = (modulus.residue(-2), modulus.residue(500_000_004));
/// assert_eq!((&a * &b).value(), 1_000_000_006);
/// assert_eq!((&a * &a + 7).value(), 11);
/// assert_eq!(a.pow(-1)?, -b);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus<T> {
    value: T,
    zero: Residue<T>,
}

impl<T: EuclideanDomain> Modulus<T> {
    /// Prepares `modulus`, for the cost of a division or two. `Debug` is there to name it in a panic.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`].
    pub fn new(modulus: T) -> Result<Self, Error>
    where
        T: fmt::Debug,
    {
        check_modulus(&modulus)?;
        let zero = match is_integer::<T>().then(|| to_integer(&modulus).magnitude_u64()).flatten() {
            Some(word) if word % 2 == 1 => Repr::Word(0, Montgomery::new(word)),
            _ => {
                let ring = Shared::new(&modulus);
                Repr::Shared(ring.encode(&T::zero()), ring)
            }
        };
        Ok(Self { value: modulus, zero: Residue(zero) })
    }

    /// The class of `value`. Costs one division at most.
    #[inline]
    pub fn residue(&self, value: T) -> Residue<T> {
        self.zero.with_value(&value)
    }

    /// The modulus as it was given.
    pub fn value(&self) -> &T {
        &self.value
    }
}

/// This lets the algorithms for any group run on residues, so that one compiled copy of them serves all contexts. Each
/// product pays for a dispatch, so their inner loops use the context itself.
impl<T: EuclideanDomain> Monoid for Modulus<T> {
    type Element = Residue<T>;

    fn one(&self) -> Residue<T> {
        self.residue(T::one())
    }

    fn mul(&self, a: &Residue<T>, b: &Residue<T>) -> Residue<T> {
        a * b
    }

    fn fingerprint(&self, element: &Residue<T>) -> u64 {
        kernels::fingerprint(element)
    }

    fn cost(&self) -> u64 {
        product_cost(&self.zero)
    }

    fn pow_with(&self, base: &Residue<T>, exponent: &[u64], effort: &mut Effort<'_>) -> Result<Residue<T>, Error> {
        base.pow_with(&Integer::from_limbs(exponent), effort)
    }
}

impl<T: fmt::Debug> fmt::Debug for Modulus<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.value).finish()
    }
}

/// A class modulo a [`Modulus`], with `+`, `-`, `*` and `/`. It borrows nothing.
///
/// The right side of an operator may be a primitive n, which stands for n·1: in GF(2⁸), `a * 2` is zero.
///
/// Modulo a prime the residues are a field. `zero()` and `one()` cannot know the modulus: they, and
/// what is built from them alone, are integer constants that take the first modulus they meet. So
/// `==` is transitive only among residues that have one, and there is no `Eq` or `Hash`. Key by
/// [`value`](Self::value).
///
/// ```
/// use euclidean_domain::{Modulus, One, PrimeField, Residue};
///
/// let binary = PrimeField::new(2)?;
/// let aes = Modulus::new(binary.parse("x^8 + x^4 + x^3 + x + 1")?)?;
/// let x = aes.residue(binary.parse("x")?);
/// assert_eq!((Residue::one() / x).to_string(), "x^7 + x^3 + x^2 + 1");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Arithmetic on residues of two moduli panics and names both; `==` is false. Dividing by zero
/// panics, and so does dividing by a value that shares a factor with the modulus.
#[derive(Clone)]
pub struct Residue<T>(Repr<T>);

#[derive(Clone)]
enum Repr<T> {
    /// Modulo an odd word the context is so small that copying it is faster than sharing it.
    Word(u64, Montgomery),
    /// A residue of any other modulus holds its element and a counted reference to the context.
    Shared(Form<T>, Shared<T>),
    /// A constant that has met no modulus.
    Bare(Integer),
}

impl<T: EuclideanDomain> Residue<T> {
    /// The `div_rem` remainder by the modulus. Costs one product at most.
    ///
    /// # Panics
    /// If that does not fit, which happens to one class modulo the Gaussian integer `MIN + MIN·i`.
    #[inline]
    pub fn value(&self) -> T {
        self.try_value().unwrap_or_else(|_| overflow("the remainder"))
    }

    /// The modulus, or `None` for a constant that has not met one. A negative integer may come back without its sign.
    pub fn modulus(&self) -> Option<T> {
        match &self.0 {
            Repr::Word(_, ring) => from_integer(ring.modulus.into()).ok(),
            Repr::Shared(_, ring) => Some(ring.modulus().clone()),
            Repr::Bare(_) => None,
        }
    }

    /// `self` to a power. A negative exponent inverts, and 0⁰ is 1. Costs what [`mod_pow`] does.
    ///
    /// # Errors
    /// As [`mod_pow`], and [`Error::InvalidArgument`] for a constant without a modulus whose power is huge or no
    /// integer.
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self, Error> {
        let exponent = exponent.into();
        if let Repr::Shared(Form::Plain(value), ring) = &self.0 {
            // The power may fit although the inverse does not.
            return Ok(Self(Repr::Shared(Form::Plain(mod_pow(value, exponent, ring.modulus())?), ring.clone())));
        }
        let base = if exponent.is_negative() { &self.inverse()? } else { self };
        Ok(Self(match &base.0 {
            Repr::Word(form, ring) => Repr::Word(Monoid::pow(ring, form, exponent.limbs()), *ring),
            Repr::Shared(form, ring) => Repr::Shared(ring.pow(form, exponent.limbs(), None)?, ring.clone()),
            // The powers of 0 and ±1 depend only on the parity of the exponent, however long that is.
            Repr::Bare(value) if value.bits() <= 1 && !exponent.is_zero() => {
                Repr::Bare(value.pow(1 + u32::from(exponent.is_even())))
            }
            Repr::Bare(value) => {
                let small = u32::try_from(exponent).ok().filter(|&small| value.bits_in_power(small) <= BARE_BITS);
                Repr::Bare(value.pow(small.ok_or(UNDECIDED)?))
            }
        }))
    }

    /// The residue whose product with `self` is 1. Costs what [`mod_inverse`] does.
    ///
    /// # Errors
    /// [`Error::NotInvertible`], or [`Error::InvalidArgument`] for a constant without a modulus other than ±1.
    pub fn inverse(&self) -> Result<Self, Error> {
        match &self.0 {
            Repr::Word(form, ring) => {
                let inverse = crate::gcd::word::binary::inverse(ring.decode(*form), ring.modulus);
                Ok(Self(Repr::Word(ring.encode(inverse.ok_or(Error::NotInvertible)?), *ring)))
            }
            Repr::Shared(form, ring) => match ring.inverse(form) {
                Some(inverse) => Ok(Self(Repr::Shared(inverse.ok_or(Error::NotInvertible)?, ring.clone()))),
                None => Ok(self.with_value(&mod_inverse(&self.try_value()?, ring.modulus())?)),
            },
            Repr::Bare(value) if value.is_unit() => Ok(self.clone()),
            Repr::Bare(value) => Err(if value.is_zero() { Error::NotInvertible } else { UNDECIDED }),
        }
    }

    #[inline]
    pub(crate) fn try_value(&self) -> Result<T, Error> {
        match &self.0 {
            Repr::Word(form, ring) => from_integer(ring.decode(*form).into()),
            Repr::Shared(form, ring) => ring.decode(form),
            Repr::Bare(value) => Ok(multiple(&T::one(), value.is_negative(), value.limbs())),
        }
    }

    /// Returns the class of `value` modulo the modulus of `self`, which must not be a bare constant.
    #[inline]
    pub(crate) fn with_value(&self, value: &T) -> Self {
        Self(match &self.0 {
            Repr::Word(_, ring) => Repr::Word(Context::encode(ring, &*to_integer(value)), *ring),
            Repr::Shared(_, ring) => Repr::Shared(ring.encode(value), ring.clone()),
            Repr::Bare(_) => unreachable!("a constant has no modulus"),
        })
    }

    /// Multiplies two residues of one modulus, and charges the cost to `effort`. Neither may be a bare constant.
    pub(crate) fn mul_with(&self, other: &Self, effort: &mut Effort<'_>) -> Result<Self, Error> {
        match (&self.0, &other.0) {
            (Repr::Shared(a, ring), Repr::Shared(b, _)) => {
                Ok(Self(Repr::Shared(ring.mul_with(a, b, effort)?, ring.clone())))
            }
            _ => effort.spend(WORD_COST).map(|()| self.apply(Operation::Mul, other)),
        }
    }

    /// Raises a residue that has a modulus to a natural `exponent`, and charges the cost to `effort`.
    pub(crate) fn pow_with(&self, exponent: &Integer, effort: &mut Effort<'_>) -> Result<Self, Error> {
        match &self.0 {
            Repr::Shared(form, ring) => {
                Ok(Self(Repr::Shared(ring.pow(form, exponent.limbs(), Some(effort))?, ring.clone())))
            }
            _ => effort.spend_each(exponent.bits(), WORD_COST).and_then(|()| self.pow(exponent)),
        }
    }

    fn describe_modulus(&self) -> String {
        match &self.0 {
            Repr::Word(_, ring) => format!("{}", ring.modulus),
            Repr::Shared(_, ring) => ring.describe(),
            Repr::Bare(_) => "nothing".into(),
        }
    }
}

/// A power of a bare constant may have this many bits. It needs a limit, since no modulus keeps it small.
const BARE_BITS: u128 = 1 << 24;
/// The cost of a product modulo an odd word, in units of effort.
const WORD_COST: u64 = 4;

/// Implements the formats, which write the [`value`](Residue::value) even if it does not fit `T`.
macro_rules! formats {
    ($($Format:ident)*) => {$(
        impl<T: EuclideanDomain + fmt::$Format> fmt::$Format for Residue<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match &self.0 {
                    Repr::Bare(value) => fmt::$Format::fmt(value, f),
                    Repr::Shared(form, ring) => match ring.decode(form) {
                        Ok(value) => fmt::$Format::fmt(&value, f),
                        Err(_) => crate::text::pad(f, &ring.remainder_text(form)),
                    },
                    _ => fmt::$Format::fmt(&self.value(), f),
                }
            }
        }
    )*};
}

formats!(Display Binary Octal LowerHex UpperHex);

impl<T: EuclideanDomain + fmt::Debug> fmt::Debug for Residue<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulus = match &self.0 {
            Repr::Word(..) => self.describe_modulus(),
            Repr::Shared(_, ring) => format!("{:?}", ring.modulus()),
            Repr::Bare(value) => return value.fmt(f),
        };
        match self.try_value() {
            Ok(value) => write!(f, "{value:?} mod {modulus}"),
            Err(_) => write!(f, "a remainder that does not fit, mod {modulus}"),
        }
    }
}
