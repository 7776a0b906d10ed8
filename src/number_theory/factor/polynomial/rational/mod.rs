//! The primes and roots of polynomials over Q, found over Z.
//!
//! In this folder a polynomial is a list of integers, lowest first. Unless it is said to be modular, it is primitive,
//! with a positive leading coefficient. Every function is generic or `#[inline]`, so that only its callers compile it.

mod cyclotomic;
mod hensel;
mod inflation;
mod knapsack;
mod modular;
mod public;
mod recombination;
mod roots;
mod square_free;

use alloc::{vec, vec::Vec};

use crate::constructions::fraction::polynomials::parts::primitive_part;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{cost_of_bits, most_bits};
use inflation::{deflated, inflated, prime_divisors, stays_prime};

/// Up to this many factors modulo p, trying all their subsets costs less than a lattice.
const FEW_FACTORS: usize = 10;

/// Is handed each prime as soon as it is proven. An error ends the search.
type Keep<'a> = &'a mut dyn FnMut(Vec<Integer>) -> Result<(), Error>;

/// A [`Keep`] that appends what it makes of each prime to a list.
fn pushing<T>(list: &mut Vec<T>, make: impl Fn(Vec<Integer>) -> T) -> impl FnMut(Vec<Integer>) -> Result<(), Error> {
    move |prime| {
        list.push(make(prime));
        Ok(())
    }
}

/// Hands over each prime of the nonzero `f`, with its exponent.
#[inline]
fn find_primes(
    f: &[Integer],
    keep: &mut dyn FnMut(Vec<Integer>, u64) -> Result<(), Error>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let zeros = f.iter().take_while(|value| value.is_zero()).count();
    if zeros > 0 {
        keep(vec![Integer::ZERO, Integer::ONE], zeros as u64)?;
    }
    let (f, power) = deflated(&f[zeros..]);
    for (part, exponent) in square_free::parts(f, effort)? {
        let keep = &mut |prime| keep(prime, exponent);
        let (orders, rest) = cyclotomic::split_off(part, effort)?;
        for order in orders {
            cyclotomic::split_inflated(order, power, keep, effort)?;
        }
        let (rest, own_power) = deflated(&rest);
        split_inflated(rest, power * own_power, keep, effort)?;
    }
    Ok(())
}

/// The primes of f(x^`power`), for a square-free `f` with f(0) ≠ 0. The power goes in one prime divisor at a time.
#[inline]
fn split_inflated(f: Vec<Integer>, power: usize, keep: Keep<'_>, effort: &mut Effort<'_>) -> Result<(), Error> {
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
        let (next, power) = (inflated(&prime, step), power / step);
        if stays_prime(&prime, step, effort)? {
            pending.push((next, power));
        } else {
            split(next, &mut pushing(&mut pending, |prime| (prime, power)), effort)?;
        }
    }
    Ok(())
}

/// The primes of a square-free `f` with f(0) ≠ 0.
#[inline]
fn split(f: Vec<Integer>, keep: Keep<'_>, effort: &mut Effort<'_>) -> Result<(), Error> {
    match &f[..] {
        [_] => Ok(()),
        [_, _] => keep(f),
        [c, b, a] => {
            effort.spend(8 * product_cost(1, most_bits(&f)))?;
            let Some(root) = exact_root(&(b * b - ((a * c) << 2)), 2) else { return keep(f) };
            [b - &root, b + &root].into_iter().try_for_each(|constant| keep(normalized(vec![constant, a << 1])))
        }
        _ => match modular::factor(&f, effort)? {
            None => keep(f),
            Some(image) if image.factors.len() <= FEW_FACTORS => recombination::by_trial(f, &image, keep, effort),
            Some(image) => knapsack::recombine(f, image.factors, keep, effort),
        },
    }
}

/// The primitive multiple of a nonzero polynomial that has a positive leading coefficient.
#[inline]
fn normalized(f: Vec<Integer>) -> Vec<Integer> {
    let is_negative = f.last().is_some_and(Integer::is_negative);
    primitive_part(f).0.into_iter().map(|value| value.negated_if(is_negative)).collect()
}

#[inline]
fn derivative(f: &[Integer]) -> Vec<Integer> {
    (1..f.len()).map(|degree| &f[degree] * degree).collect()
}

/// The integer whose `n`-th power is `value`; of two, the positive one.
#[inline]
fn exact_root(value: &Integer, n: usize) -> Option<Integer> {
    let n = u32::try_from(n).ok().filter(|n| n % 2 == 1 || !value.is_negative())?;
    Some(value.nth_root(n)).filter(|root| root.pow(n) == *value)
}

/// Of a product of two polynomials of this length with coefficients of these bits, in units of effort.
#[inline]
fn product_cost(len: usize, bits: usize) -> u64 {
    let packed = 2 * len as u64 * bits as u64;
    cost_of_bits(packed, packed).saturating_add(100 * len as u64)
}
