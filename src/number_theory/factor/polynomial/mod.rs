//! Factors polynomials over a field of q elements, in the three stages of Cantor and Zassenhaus.
//!
//! Square-free factorisation separates the primes (the irreducible polynomials) by their exponents. Distinct-degree
//! factorisation separates them by their degrees, and equal-degree factorisation splits what is left. Factoring over Q,
//! in `rational`, builds on these stages.

mod finite_field;
mod fp_polynomial;
mod frobenius;
mod irreducible;
pub(super) mod rational;
mod residue_polynomial;
pub(super) mod roots;
mod square_free;

use alloc::{vec, vec::Vec};

use super::primes::Powers;
use crate::domain::context::Context;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::machine::random::Random;
use crate::sorting::sort_by;
use finite_field::OverFiniteField;
use frobenius::{Frobenius, table_len};

fn degree(f: &impl OverFiniteField) -> usize {
    f.degree_or_zero()
}

/// Whether [`distinct_degrees`] stops once it has found a factor, or finds all of them.
#[derive(PartialEq)]
enum Search {
    First,
    All,
}

/// For each degree d of a prime of the square-free `f`, appends the product of all those primes, and d. The lowest
/// degree comes first.
///
/// A prime of degree d divides x^(q^i) − x^(q^j) exactly if d divides i − j. Baby steps j and giant
/// steps i test many degrees with one gcd (Kaltofen and Shoup). With `Search::First`, `f` need not be square-free, but
/// only the degree in the first entry is then meaningful.
fn distinct_degrees<P: OverFiniteField>(
    f: &P,
    search: Search,
    found: &mut Vec<(P, usize)>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let modulo = f.prepare(effort)?;
    // All primes of a degree up to `covered` have been divided out of `rest`.
    let (mut rest, mut covered) = (f.clone(), 0);
    // What is left is prime once it cannot hold two primes of a degree not yet covered.
    let may_split = |rest: &P, covered: usize, found: &Vec<(P, usize)>| {
        degree(rest) >= 2 * (covered + 1) && (search == Search::All || found.is_empty())
    };
    // This divides `from` by its gcd with `multiple`, and returns that gcd unless it is constant.
    let take = |from: &mut P, multiple: P, effort: &mut Effort<'_>| {
        let common = from.gcd_with(&multiple, effort)?;
        if degree(&common) == 0 {
            return Ok::<_, Error>(None);
        }
        *from = from.div_rem_with(&common, effort)?.0;
        Ok(Some(common))
    };

    // The baby steps are x^(q^j) for j below the stride, and the giant steps x^(q^i) for the multiples i of the stride.
    let stride = table_len(degree(f) / 2, degree(f).max(f.words() as usize));
    let mut babies = vec![f.x()];
    let mut frobenius = Frobenius::plain(f);
    while covered < stride && may_split(&rest, covered, found) {
        // Most polynomials have a factor of very low degree, so the table waits until it is needed.
        if covered == 2 {
            frobenius = Frobenius::new(f, &modulo, 1, &babies[1], effort)?;
        }
        babies.push(frobenius.apply(&modulo, &babies[covered], effort)?);
        covered += 1;
        found.extend(take(&mut rest, babies[covered].clone() - f.x(), effort)?.map(|product| (product, covered)));
    }

    let mut giant = babies.pop().unwrap_or_else(P::zero);
    if may_split(&rest, covered, found) {
        frobenius = Frobenius::new(f, &modulo, stride, &giant, effort)?;
    }
    while may_split(&rest, covered, found) {
        giant = frobenius.apply(&modulo, &giant, effort)?;
        let product = babies.iter().try_fold(modulo.one(), |product, baby| {
            modulo.mul_with(&product, &(giant.clone() - baby.clone()), effort)
        })?;
        let mut batch = take(&mut rest, product, effort)?.unwrap_or_else(P::zero);
        for baby in babies.iter().rev() {
            covered += 1;
            if degree(&batch) > 0 {
                found.extend(take(&mut batch, giant.clone() - baby.clone(), effort)?.map(|product| (product, covered)));
            }
        }
    }
    if degree(&rest) > 0 {
        found.push((rest.clone(), degree(&rest)));
    }
    Ok(())
}

/// Splits a product of distinct primes of one degree (Cantor and Zassenhaus).
fn equal_degrees<P: OverFiniteField>(
    product: P,
    prime_degree: usize,
    mut keep: impl FnMut(P),
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let ((characteristic, size), mut random) = (product.field_size(), Random::default());
    let mut pending = vec![product];
    while let Some(f) = pending.pop() {
        if degree(&f) == prime_degree {
            keep(f);
            continue;
        }
        let (modulo, mut frobenius) = (f.prepare(effort)?, Frobenius::plain(&f));
        if prime_degree > 8 || (prime_degree > 2 && size.bits() > 64) {
            frobenius = Frobenius::new(&f, &modulo, 1, &frobenius.apply(&modulo, &f.x(), effort)?, effort)?;
        }
        let divisor = loop {
            // Modulo each prime, the trace of a random polynomial is a random element of the field.
            // If the primes are linear, a random linear polynomial is enough, and its first powers are cheap.
            let mut conjugate = f.random(if prime_degree == 1 { 2 } else { degree(&f) }, &mut random);
            let mut trace = conjugate.clone();
            for _ in 1..prime_degree {
                conjugate = frobenius.apply(&modulo, &conjugate, effort)?;
                trace = trace + conjugate.clone();
            }
            // `sign` is 1 modulo about half of the primes. It is the trace down to F₂ in characteristic 2, and
            // otherwise the power of Euler's criterion.
            let sign = if characteristic == 2 {
                (2..size.bits()).try_fold(trace.clone(), |sum, _| {
                    Ok::<P, Error>(modulo.mul_with(&sum, &sum, effort)? + trace.clone())
                })?
            } else {
                modulo.pow_with(&trace, (&size >> 1).limbs(), effort)?
            };
            let divisor = f.gcd_with(&(sign - modulo.one()), effort)?;
            if (1..degree(&f)).contains(&degree(&divisor)) {
                break divisor;
            }
        };
        pending.extend([f.div_rem_with(&divisor, effort)?.0, divisor]);
    }
    Ok(())
}

pub(super) fn is_irreducible<P: OverFiniteField>(f: &P, effort: &mut Effort<'_>) -> Result<bool, Error> {
    if degree(f) == 0 {
        return Ok(false);
    }
    // A composite has a prime of at most half its degree, and the search finds the lowest first.
    let mut found = Vec::new();
    distinct_degrees(f, Search::First, &mut found, effort)?;
    Ok(found[0].1 == degree(f))
}

pub(super) fn find_primes<P: OverFiniteField>(
    f: &P,
    found: &mut Powers<P>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let mut parts = square_free::parts(f.canonical(), effort)?;
    sort_by(&mut parts, |a, b| degree(&a.0).cmp(&degree(&b.0)));
    for (part, exponent) in parts {
        let mut products = Vec::new();
        let status = distinct_degrees(&part, Search::All, &mut products, effort);
        // Single primes cost nothing to keep, so they go first in case the effort runs out.
        let needs_splitting = |(product, factor_degree): &(_, usize)| degree(product) != *factor_degree;
        sort_by(&mut products, |a, b| needs_splitting(a).cmp(&needs_splitting(b)));
        for (product, prime_degree) in products {
            equal_degrees(product, prime_degree, |prime| found.push((prime, exponent)), effort)?;
        }
        status?;
    }
    Ok(())
}

/// The distinct monic linear factors. Each of them divides x^q − x once, and no other prime does.
pub(super) fn linear_factors<P: OverFiniteField>(f: &P, effort: &mut Effort<'_>) -> Result<Vec<P>, Error> {
    if f.is_zero() {
        return Err(roots::ROOTS_OF_ZERO);
    }
    let mut factors = Vec::new();
    if degree(f) > 0 {
        let modulo = f.prepare(effort)?;
        let product =
            f.gcd_with(&(Frobenius::plain(f).apply(&modulo, &modulo.encode(&f.x()), effort)? - f.x()), effort)?;
        if degree(&product) > 0 {
            equal_degrees(product, 1, |factor| factors.push(factor), effort)?;
        }
    }
    Ok(factors)
}
