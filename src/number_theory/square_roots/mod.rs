//! Square roots modulo any integer that can be factored, and the quadratic equations that rest on square roots.
//!
//! A root modulo each prime is lifted to the prime power by Newton's method, and the Chinese remainder theorem joins
//! the prime powers.

pub(crate) mod continued_fraction;
pub(crate) mod cornacchia;
pub(super) mod modulo_prime;
pub(crate) mod pell;

use alloc::vec::Vec;

use crate::domain::references::Seal;
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::mod_inverse;
use crate::number_theory::classes::{Class, Residues};
use crate::number_theory::factor::{divide_out, prime_powers};
use crate::rings::integer::{Integer, kronecker::kronecker};
use modulo_prime::root_if_prime;

/// An integer of any type, signed or not, or a reference to one. `T` is its type.
pub trait IntegerOperand<T>: Into<Integer> {
    #[doc(hidden)]
    const SEAL: Seal;
}

/// [`Integer`], or any primitive integer type, signed or not.
pub trait AnyInteger: Into<Integer> + TryFrom<Integer> {
    #[doc(hidden)]
    const SEAL: Seal;
}

macro_rules! any_integers {
    ($($Type:ty)*) => {$(
        impl AnyInteger for $Type {
            const SEAL: Seal = Seal;
        }
    )*};
}

any_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize Integer);

impl<T: AnyInteger> IntegerOperand<T> for T {
    const SEAL: Seal = Seal;
}

impl<'a, T: AnyInteger> IntegerOperand<T> for &'a T
where
    &'a T: Into<Integer>,
{
    const SEAL: Seal = Seal;
}

/// Converts a result back to the type of the operand that bounds it.
pub(super) fn narrow<T: AnyInteger>(root: Integer) -> T {
    root.try_into().unwrap_or_else(|_| unreachable!("no result exceeds the operand whose type it has"))
}

/// A root of `a` from 0 up to |`modulus`|, within the default [`Effort`].
///
/// Modulo a prime it is the smaller of the two, for the cost of one or two modular powers. Any other
/// modulus may have to be factored, and its root is the same on every run.
///
/// ```
/// use euclidean_domain::{Error, mod_sqrt};
///
/// assert_eq!(mod_sqrt(2, 7), Ok(3));
/// assert_eq!(mod_sqrt(-1, &u64::MAX), Err(Error::NoSolution));
/// ```
///
/// # Errors
/// [`Error::NoSolution`] only when that is proven, [`Error::ZeroModulus`], or [`Error::GaveUp`] if the
/// modulus is too hard to factor.
pub fn mod_sqrt<T: AnyInteger>(a: impl Into<Integer>, modulus: impl IntegerOperand<T>) -> Result<T, Error> {
    mod_sqrt_with(a, modulus, Effort::default())
}

/// [`mod_sqrt`] with your own limit or callback.
///
/// # Errors
/// As [`mod_sqrt`], or [`Error::Cancelled`].
pub fn mod_sqrt_with<T: AnyInteger>(
    a: impl Into<Integer>,
    modulus: impl IntegerOperand<T>,
    mut effort: Effort<'_>,
) -> Result<T, Error> {
    one_root(&a.into(), &modulus.into().abs(), &mut effort).map(narrow)
}

/// Every root of `a` from 0 up to |`modulus`|, each once and lazily, in no promised order.
///
/// The modulus is factored first, within the default [`Effort`]. Each root then costs a sum or two.
///
/// ```
/// let mut roots: Vec<i32> = euclidean_domain::mod_sqrts(4, 24)?.collect();
/// roots.sort();
/// assert_eq!(roots, [2, 10, 14, 22]);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// As [`mod_sqrt`].
pub fn mod_sqrts<T: AnyInteger, A: Into<Integer>, M: IntegerOperand<T>>(
    a: A,
    modulus: M,
) -> Result<impl Iterator<Item = T> + use<T, A, M>, Error> {
    mod_sqrts_with(a, modulus, Effort::default())
}

/// [`mod_sqrts`] with your own limit or callback.
///
/// # Errors
/// As [`mod_sqrt`], or [`Error::Cancelled`].
pub fn mod_sqrts_with<T: AnyInteger, A: Into<Integer>, M: IntegerOperand<T>>(
    a: A,
    modulus: M,
    mut effort: Effort<'_>,
) -> Result<impl Iterator<Item = T> + use<T, A, M>, Error> {
    Ok(all_roots(&a.into(), modulus.into().abs(), &mut effort)?.map(narrow))
}

fn one_root(a: &Integer, modulus: &Integer, effort: &mut Effort<'_>) -> Result<Integer, Error> {
    // A root that squares back is right whether or not the modulus is prime, which saves the test.
    if modulus.is_odd()
        && let Some(root) = root_if_prime(&a.rem_euclid(modulus), modulus, effort)?
    {
        return Ok(root);
    }
    Residues::new(modulus.clone(), &classes_of_roots(a, modulus, effort)?)?.next().ok_or(Error::NoSolution)
}

/// The class that, together with its negative, holds all square roots of `a` modulo `prime^exponent`.
fn modulo_prime_power(a: &Integer, prime: &Integer, exponent: u32, effort: &mut Effort<'_>) -> Result<Class, Error> {
    let mut unit = a.rem_euclid(&prime.pow(exponent));
    if unit.is_zero() {
        return Ok(Class { residue: unit, period: prime.pow(exponent.div_ceil(2)) });
    }
    let shared = divide_out(&mut unit, prime, effort)? as u32;
    let (digits, is_two) = (exponent - shared, *prime == 2);
    if shared % 2 == 1 || (is_two && !(&unit - 1).is_multiple_of(&prime.pow(digits.min(3)))) {
        return Err(Error::NoSolution);
    }
    let first = if is_two { Some(Integer::ONE) } else { root_if_prime(&unit.rem_euclid(prime), prime, effort)? };
    let (mut root, mut known) = (first.ok_or(Error::GaveUp)?, if is_two { 3 } else { 1 });
    // Newton's step doubles the digits, less the two that its halving loses for the prime 2.
    while known < digits {
        known = (2 * u64::from(known) - 2 * u64::from(is_two)).min(digits.into()) as u32;
        let (modulus, error) = (prime.pow(known), &root * &root - &unit);
        effort.spend(crate::machine::montgomery::mul_cost(modulus.bits()).saturating_mul(10))?;
        let (error, derivative) = if is_two { (error >> 1, root.clone()) } else { (error, &root * 2) };
        root = (root - error * mod_inverse(&derivative, &modulus)?).rem_euclid(&modulus);
    }
    // Modulo a power of two, adding half the modulus keeps the square.
    let period = prime.pow(shared / 2 + if is_two { (digits - 1).max(1) } else { digits });
    Ok(Class { residue: (root * prime.pow(shared / 2)).rem_euclid(&period), period })
}

/// Whether the Jacobi symbol proves that `a` is no square modulo the positive `modulus`, which takes no factoring.
fn has_negative_symbol(a: &Integer, modulus: &Integer) -> bool {
    kronecker(a, modulus >> modulus.trailing_zeros().unwrap_or(0)) == -1
}

/// For each prime of the modulus, the class that with its negative holds all roots.
fn classes_of_roots(a: &Integer, modulus: &Integer, effort: &mut Effort<'_>) -> Result<Vec<Class>, Error> {
    if modulus.is_zero() {
        return Err(Error::ZeroModulus);
    } else if has_negative_symbol(a, modulus) {
        return Err(Error::NoSolution);
    }
    let mut classes = Vec::new();
    for (prime, exponent) in prime_powers(modulus, effort)? {
        classes.push(modulo_prime_power(a, &prime, exponent, effort)?);
    }
    Ok(classes)
}

fn all_roots(a: &Integer, modulus: Integer, effort: &mut Effort<'_>) -> Result<Residues, Error> {
    let classes = classes_of_roots(a, &modulus, effort)?;
    with_all_signs(modulus, &classes, effort)
}

/// The residues that lie, for each of the `classes`, in it or in its negative.
fn with_all_signs(modulus: Integer, classes: &[Class], effort: &mut Effort<'_>) -> Result<Residues, Error> {
    let mut roots = Residues::new(modulus, classes)?;
    for class in classes.iter().filter(|class| !class.is_own_negative()) {
        roots.allow(
            class,
            &[Class { residue: &class.period - &class.residue, period: class.period.clone() }],
            effort,
        )?;
    }
    Ok(roots)
}
