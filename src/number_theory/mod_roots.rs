//! The roots of a polynomial modulo any integer that can be factored.
//!
//! Modulo a prime power pᵉ, a root t modulo p that is simple lifts to exactly one root, by Newton's method (Hensel's
//! lemma). For a multiple root, we substitute t + p·x, cancel the powers of p, and solve the smaller problem that is
//! left. Its degree modulo p is at most the multiplicity of t. So however many roots there are, they fall into no more
//! classes than the degree (Berthomieu, Lecerf and Quintin). The Chinese remainder theorem joins the primes.

use alloc::{vec, vec::Vec};

use super::classes::{Class, Residues};
use super::factor::{HasRoots, Primes, prime_powers};
use super::square_roots::{AnyInteger, IntegerOperand, narrow};
use crate::constructions::polynomial::Polynomial;
use crate::constructions::residue::{Modulus, Residue};
use crate::effort::Effort;
use crate::error::Error;
use crate::modular::mod_inverse;
use crate::rings::fp_polynomial::PrimeField;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Every root from 0 up to |`modulus`| of the polynomial with these `coefficients`, which run from x⁰ upward.
/// Each comes once and lazily, in no promised order.
///
/// The modulus is factored first, and the roots modulo each prime are lifted, within the default [`Effort`]. That work
/// does not grow with the number of roots. Every residue is a root of the zero polynomial.
///
/// ```
/// use euclidean_domain::{Error, Integer, mod_roots};
///
/// let mut roots: Vec<i32> = mod_roots([-8, 0, 0, 1], 63)?.collect();
/// roots.sort();
/// assert_eq!(roots, [2, 8, 11, 23, 29, 32, 44, 50, 53]);
/// assert_eq!(mod_roots([7, 1, 1], 81).err(), Some(Error::NoSolution));
///
/// // There are 2¹⁰⁰ roots of x² modulo 2²⁰⁰.
/// assert_eq!(mod_roots([0, 0, 1], Integer::ONE << 200)?.take(3).count(), 3);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// [`Error::NoSolution`] only when that is proven, [`Error::ZeroModulus`], or [`Error::GaveUp`], mostly because the
/// modulus is too hard to factor.
#[doc(alias = "hensel", alias = "polrootsmod", alias = "polynomial_congruence")]
pub fn mod_roots<T: AnyInteger, C: IntoIterator<Item: Into<Integer>>, M: IntegerOperand<T>>(
    coefficients: C,
    modulus: M,
) -> Result<impl Iterator<Item = T> + use<T, C, M>, Error> {
    mod_roots_with(coefficients, modulus, Effort::default())
}

/// [`mod_roots`] with your own limit or callback.
///
/// # Errors
/// As [`mod_roots`], or [`Error::Cancelled`].
pub fn mod_roots_with<T: AnyInteger, C: IntoIterator<Item: Into<Integer>>, M: IntegerOperand<T>>(
    coefficients: C,
    modulus: M,
    mut effort: Effort<'_>,
) -> Result<impl Iterator<Item = T> + use<T, C, M>, Error> {
    let f = IntegerPolynomial::new(coefficients.into_iter().map(Into::into).collect());
    Ok(all_roots(f, modulus.into().abs(), modulo_long_prime, &mut effort)?.map(narrow))
}

/// Finds the distinct roots of a polynomial modulo a prime that does not divide all its coefficients.
type RootFinder = fn(&[Integer], &Integer, &mut Effort<'_>) -> Result<Vec<Integer>, Error>;

/// Finds the roots modulo a prime above a word. That brings in much generic code, so this function is inline and is
/// passed as a value: only the programs that use it then compile it.
#[inline]
fn modulo_long_prime(f: &[Integer], prime: &Integer, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    let field = Modulus::new(prime.clone())?;
    let image = Polynomial::new(f.iter().map(|coefficient| field.residue(coefficient.clone())));
    Ok(Residue::roots_of(&image, effort)?.iter().map(Residue::value).collect())
}

fn modulo_word_prime(f: &IntegerPolynomial, prime: u64, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    Ok(f.image(PrimeField::of_known(prime)).find_roots(effort)?.into_iter().map(Integer::from).collect())
}

fn all_roots(
    f: IntegerPolynomial,
    modulus: Integer,
    modulo_long_prime: RootFinder,
    effort: &mut Effort<'_>,
) -> Result<Residues, Error> {
    if modulus.is_zero() {
        return Err(Error::ZeroModulus);
    }
    // A factor of the modulus that divides every coefficient puts no condition on x.
    let common = f.iter().try_fold(modulus.clone(), |common, coefficient| common.gcd_with(coefficient, effort))?;
    let period = &modulus / &common;
    let f = f.divided_by(&common).reduced(&period);

    // A polynomial of degree at most 1 is solved without factoring the modulus.
    let mut by_prime = Vec::new();
    match &f[..] {
        [] => {}
        [_] => return Err(Error::NoSolution),
        [constant, leading] => {
            if !period.gcd_with(leading, effort)?.is_one() {
                return Err(Error::NoSolution);
            }
            let residue = (-constant * mod_inverse(leading, &period)?).rem_euclid(&period);
            by_prime.push(vec![Class { residue, period }]);
        }
        _ => {
            for (prime, exponent) in prime_powers(&period, effort)? {
                by_prime.push(modulo_prime_power(&f, &prime, exponent, modulo_long_prime, effort)?);
            }
        }
    }
    let firsts: Vec<Class> = by_prime.iter().map(|classes| classes[0].clone()).collect();
    let mut roots = Residues::new(modulus, &firsts)?;
    for classes in &by_prime {
        roots.allow(&classes[0], &classes[1..], effort)?;
    }
    Ok(roots)
}

/// The roots as disjoint classes, with the longest period first. There is at least one.
fn modulo_prime_power(
    f: &IntegerPolynomial,
    prime: &Integer,
    exponent: u32,
    modulo_long_prime: RootFinder,
    effort: &mut Effort<'_>,
) -> Result<Vec<Class>, Error> {
    let mut classes: Vec<Class> = Vec::new();
    let power = prime.pow(exponent);
    effort.spend_each(f.len(), f.iter().max().map_or(0, |largest| largest.division_cost(&power)))?;
    // In each entry, residue + period·x is a root of f exactly if g(x) ≡ 0 modulo the entry's own power of the prime.
    let mut pending = vec![(Class { residue: Integer::ZERO, period: Integer::ONE }, f.clone().reduced(&power), power)];
    while let Some((class, mut g, mut power)) = pending.pop() {
        while !g.is_zero() && g.iter().all(|coefficient| coefficient.is_multiple_of(prime)) {
            effort.spend_each(2 * g.len(), power.division_cost(prime))?;
            (g, power) = (g.divided_by(prime), power / prime);
        }
        if g.is_zero() {
            classes.push(class);
            continue;
        }
        let roots = match prime.magnitude_u64() {
            Some(word) => modulo_word_prime(&g, word, effort)?,
            None => modulo_long_prime(&g, prime, effort)?,
        };
        let subclass = |root: &Integer, period: &Integer| Class {
            residue: &class.residue + &class.period * root,
            period: &class.period * period,
        };
        for root in roots {
            effort.spend_each(2, class.period.division_cost(prime))?;
            let found = if power == *prime {
                subclass(&root, prime)
            } else if !expanded(&g, &root, 2, prime, effort)?[1].is_multiple_of(prime) {
                subclass(&lifted(&g, root, prime, &power, effort)?, &power)
            } else {
                pending.push((subclass(&root, prime), substituted(&g, &root, prime, &power, effort)?, power.clone()));
                continue;
            };
            classes.push(found);
        }
    }
    let longest = (0..classes.len()).min_by_key(|&index| core::cmp::Reverse(&classes[index].period));
    classes.swap(0, longest.ok_or(Error::NoSolution)?);
    Ok(classes)
}

/// The first `len` coefficients of g(`point` + x), up to multiples of `modulus`, by Horner's rule repeated.
fn expanded(
    g: &[Integer],
    point: &Integer,
    len: usize,
    modulus: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Vec<Integer>, Error> {
    let len = len.min(g.len());
    let mut taylor = g.to_vec();
    for done in 0..if point.is_zero() { 0 } else { len } {
        effort.spend_each(2 * (g.len() - done), modulus.division_cost(point))?;
        for degree in (done..g.len() - 1).rev() {
            taylor[degree] = (&taylor[degree + 1] * point + &taylor[degree]) % modulus;
        }
    }
    taylor.truncate(len);
    Ok(taylor)
}

/// g(`root` + `prime`·x) modulo a `power` of the prime.
fn substituted(
    g: &[Integer],
    root: &Integer,
    prime: &Integer,
    power: &Integer,
    effort: &mut Effort<'_>,
) -> Result<IntegerPolynomial, Error> {
    // The term of degree k has the factor pᵏ, so none is left from the exponent of the power on.
    let exponent_bound = power.bits() / prime.ilog2();
    let mut coefficients = expanded(g, root, exponent_bound, power, effort)?;
    let mut scale = Integer::ONE;
    for coefficient in &mut coefficients {
        effort.spend_each(2, power.division_cost(&scale))?;
        *coefficient = &*coefficient * &scale % power;
        scale *= prime;
    }
    Ok(IntegerPolynomial::new(coefficients))
}

/// The root modulo a `power` of the prime that lies above a simple `root` modulo the prime.
fn lifted(
    g: &[Integer],
    mut root: Integer,
    prime: &Integer,
    power: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    /// An inverse costs about so many modular products.
    const PRODUCTS_PER_INVERSE: usize = 10;

    // Newton's step doubles the number of correct digits.
    let mut modulus = prime.clone();
    while modulus < *power {
        modulus = modulus.pow(2).min(power.clone());
        effort.spend_each(PRODUCTS_PER_INVERSE, modulus.mod_mul_cost())?;
        let taylor = expanded(g, &root, 2, &modulus, effort)?;
        root = (root - &taylor[0] * mod_inverse(&taylor[1], &modulus)?).rem_euclid(&modulus);
    }
    Ok(root)
}
