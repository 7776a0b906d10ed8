//! Factors polynomials over Q and finds their rational roots, by working over Z.
//!
//! The factors that are cheap to find come first: powers of x, repeated factors and cyclotomic ones. What is left is
//! factored modulo a small prime, the factors are lifted by Hensel's lemma, and their products over Z are found by
//! trial (Zassenhaus) or by a lattice (van Hoeij). A "prime" is an irreducible polynomial, unless it is called p. To
//! inflate f(x) is to form f(xᵏ), and to deflate is the reverse.
//!
//! In this folder a polynomial is primitive, with a positive leading coefficient, unless it is said to be modular.

mod cyclotomic;
mod divisor;
mod hensel;
mod inflation;
mod knapsack;
mod modular;
mod public;
mod recombination;
mod roots;
mod square_free;

use alloc::{vec, vec::Vec};

pub(crate) use public::checked_primitive;
pub(crate) use roots::split_linear_primes;

use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::cost_of_bits;
use crate::rings::integer_polynomial::IntegerPolynomial;
use inflation::{prime_divisors, stays_prime};

/// Up to this many factors modulo p, trying all their subsets costs less than a lattice.
const FEW_FACTORS: usize = 10;

/// A callback that receives each prime as soon as it is proven. An error from it ends the search.
type Keep<'a> = &'a mut dyn FnMut(IntegerPolynomial) -> Result<(), Error>;

/// A [`Keep`] that appends `make(prime)` to a list.
fn pushing<T>(
    list: &mut Vec<T>,
    make: impl Fn(IntegerPolynomial) -> T,
) -> impl FnMut(IntegerPolynomial) -> Result<(), Error> {
    move |prime| {
        list.push(make(prime));
        Ok(())
    }
}

/// Hands over each prime of the nonzero `f`, with its exponent.
fn find_primes(
    f: IntegerPolynomial,
    keep: &mut dyn FnMut(IntegerPolynomial, u64) -> Result<(), Error>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let (f, zeros) = f.split_power_of_x();
    if zeros > 0 {
        keep(IntegerPolynomial::new(vec![Integer::ZERO, Integer::ONE]), zeros as u64)?;
    }
    let (f, power) = f.deflated();
    for (part, exponent) in square_free::parts(f, effort)? {
        let keep = &mut |prime| keep(prime, exponent);
        let (orders, rest) = cyclotomic::split_off(part, effort)?;
        for order in orders {
            cyclotomic::split_inflated(order, power, keep, effort)?;
        }
        let (rest, own_power) = rest.deflated();
        split_inflated(rest, power * own_power, keep, effort)?;
    }
    Ok(())
}

/// Hands over the primes of f(x^`power`), for a square-free `f` with f(0) ≠ 0.
///
/// It factors `f`, and then inflates each factor by one prime divisor of `power` at a time, which keeps degrees low.
fn split_inflated(f: IntegerPolynomial, power: usize, keep: Keep<'_>, effort: &mut Effort<'_>) -> Result<(), Error> {
    if power == 1 {
        return split(f, keep, effort);
    }
    let mut pending = Vec::new();
    split(f, &mut pushing(&mut pending, |prime| (prime, power)), effort)?;
    while let Some((prime, power)) = pending.pop() {
        let Some(&step) = prime_divisors(power).first() else {
            keep(prime)?;
            continue;
        };
        let (next, power) = (prime.inflated(step), power / step);
        if stays_prime(&prime, step, effort)? {
            pending.push((next, power));
        } else {
            split(next, &mut pushing(&mut pending, |prime| (prime, power)), effort)?;
        }
    }
    Ok(())
}

/// Hands over the primes of a square-free `f` with f(0) ≠ 0.
fn split(f: IntegerPolynomial, keep: Keep<'_>, effort: &mut Effort<'_>) -> Result<(), Error> {
    match &f[..] {
        [_] => Ok(()),
        [_, _] => keep(f),
        [c, b, a] => {
            effort.spend(8 * product_cost(1, f.most_bits()))?;
            let discriminant = b * b - ((a * c) << 2);
            let Some(root) = exact_root(&discriminant, 2) else { return keep(f) };
            let linear = |constant| IntegerPolynomial::new(vec![constant, a << 1]).primitive_part();
            keep(linear(b - &root))?;
            keep(linear(b + &root))
        }
        _ => match modular::factor(&f, effort)? {
            None => keep(f),
            Some(image) if image.factors.len() <= FEW_FACTORS => recombination::by_trial(f, &image, keep, effort),
            Some(image) => knapsack::recombine(f, image.factors, keep, effort),
        },
    }
}

/// The integer whose `n`-th power is `value`; of two, the positive one.
fn exact_root(value: &Integer, n: usize) -> Option<Integer> {
    let n = u32::try_from(n).ok().filter(|n| n % 2 == 1 || !value.is_negative())?;
    Some(value.nth_root(n)).filter(|root| root.pow(n) == *value)
}

/// Estimates the time of a product of two polynomials with `len` coefficients of so many `bits`, in units of effort.
fn product_cost(len: usize, bits: usize) -> u64 {
    /// The cost of packing, unpacking and reducing one coefficient, in units of effort.
    const COEFFICIENT_COST: u64 = 100;

    let packed = 2 * len as u64 * bits as u64;
    cost_of_bits(packed, packed).saturating_add(COEFFICIENT_COST * len as u64)
}
