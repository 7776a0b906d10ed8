//! The primes of F_p\[x\]: square-free, distinct-degree and equal-degree stages.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::frobenius::{Frobenius, mul_cost, prepare, table_len};
use super::primes::{Powers, Primes};
use super::square_free;
use crate::domain::{EuclideanDomain, context::Monoid};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::polynomial::{FpPolynomial, QuotientRing};
use crate::random::Random;

fn degree(f: &FpPolynomial) -> usize {
    f.degree().unwrap_or(0)
}

/// Where a search for factors of each degree goes after it has found some.
#[derive(PartialEq)]
enum Search {
    First,
    All,
}

/// Products of all primes of one degree in a square-free `f`, with that degree, lowest first.
///
/// A prime of degree d divides x^(p^i) − x^(p^j) exactly if d divides i − j. Baby steps j and giant
/// steps i test many degrees with one gcd (Kaltofen and Shoup). `Search::First` takes any `f`.
fn distinct_degrees(
    f: &FpPolynomial,
    search: Search,
    found: &mut Vec<(FpPolynomial, usize)>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let modulo = prepare(f, effort)?;
    let field = modulo.field();
    let (mut rest, mut covered) = (f.clone(), 0);
    // What is left is prime once it cannot hold two primes of a degree not yet covered.
    let may_split = |rest: &FpPolynomial, covered: usize, found: &Vec<(FpPolynomial, usize)>| {
        degree(rest) >= 2 * (covered + 1) && (search == Search::All || found.is_empty())
    };
    let take = |from: &mut FpPolynomial, multiple: FpPolynomial, effort: &mut Effort<'_>| {
        let common = from.gcd_with(&multiple, effort)?;
        if degree(&common) == 0 {
            return Ok::<_, Error>(None);
        }
        *from = from.div_rem_with(&common, effort)?.0;
        Ok(Some(common))
    };

    let stride = table_len(degree(f) / 2, degree(f));
    let mut babies = vec![field.polynomial([0, 1])];
    let mut frobenius = Frobenius::Powers(1);
    while covered < stride && may_split(&rest, covered, found) {
        // Most polynomials have a factor of very low degree, so the table waits until it is needed.
        if covered == 2 {
            frobenius = Frobenius::new(&modulo, 1, &babies[1], effort)?;
        }
        babies.push(frobenius.apply(&modulo, &babies[covered], effort)?);
        covered += 1;
        found.extend(take(&mut rest, &babies[covered] - &babies[0], effort)?.map(|product| (product, covered)));
    }

    let mut giant = babies.pop().unwrap_or_default();
    if may_split(&rest, covered, found) {
        frobenius = Frobenius::new(&modulo, stride, &giant, effort)?;
    }
    while may_split(&rest, covered, found) {
        giant = frobenius.apply(&modulo, &giant, effort)?;
        let product = babies
            .iter()
            .try_fold(field.polynomial([1]), |product, baby| modulo.mul_with(&product, &(&giant - baby), effort))?;
        let mut batch = take(&mut rest, product, effort)?.unwrap_or_default();
        for baby in babies.iter().rev() {
            covered += 1;
            if degree(&batch) > 0 {
                found.extend(take(&mut batch, &giant - baby, effort)?.map(|product| (product, covered)));
            }
        }
    }
    if degree(&rest) > 0 {
        found.push((rest.clone(), degree(&rest)));
    }
    Ok(())
}

/// Splits a product of distinct primes of one degree (Cantor and Zassenhaus).
fn equal_degrees(
    product: FpPolynomial,
    prime_degree: usize,
    mut keep: impl FnMut(FpPolynomial),
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let mut random = Random::default();
    let mut pending = vec![product];
    while let Some(f) = pending.pop() {
        if degree(&f) == prime_degree {
            keep(f);
            continue;
        }
        let modulo = prepare(&f, effort)?;
        let field = modulo.field();
        let frobenius = match prime_degree {
            ..=8 => Frobenius::Powers(1),
            _ => Frobenius::new(
                &modulo,
                1,
                &modulo.pow_with(&field.polynomial([0, 1]), &[field.prime()], effort)?,
                effort,
            )?,
        };
        let divisor = loop {
            // Modulo each prime, the trace of a random polynomial is a random element of F_p.
            let mut conjugate = field.polynomial((0..degree(&f)).map(|_| random.word()));
            let mut trace = conjugate.clone();
            for _ in 1..prime_degree {
                conjugate = frobenius.apply(&modulo, &conjugate, effort)?;
                trace += &conjugate;
            }
            // This is 1 modulo about half of the primes. For p = 2 it is the trace itself.
            let sign = modulo.pow_with(&trace, &[field.prime() / 2], effort)?;
            let divisor = f.gcd_with(&(sign - field.polynomial([1])), effort)?;
            if (1..degree(&f)).contains(&degree(&divisor)) {
                break divisor;
            }
        };
        pending.extend([f.div_rem_with(&divisor, effort)?.0, divisor]);
    }
    Ok(())
}

impl Primes for FpPolynomial {
    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        if degree(self) == 0 {
            return Ok(false);
        }
        // A composite has a prime of at most half its degree, and the search finds the lowest first.
        let mut found = Vec::new();
        distinct_degrees(self, Search::First, &mut found, effort)?;
        Ok(found[0].1 == degree(self))
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let Some(field) = self.field() else { return Ok(()) };
        let mut parts = square_free::parts(field, self.canonical(), effort)?;
        parts.sort_by_key(|(part, _)| degree(part));
        for (part, exponent) in parts {
            let mut products = Vec::new();
            let status = distinct_degrees(&part, Search::All, &mut products, effort);
            // Single primes cost nothing to keep, so they go first in case the effort runs out.
            products.sort_by_key(|(product, prime_degree)| degree(product) != *prime_degree);
            for (product, prime_degree) in products {
                equal_degrees(product, prime_degree, |prime| found.push((prime, exponent)), effort)?;
            }
            status?;
        }
        Ok(())
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        let from_top = |f: &Self| f.coefficients().into_iter().rev();
        self.degree().cmp(&other.degree()).then_with(|| from_top(self).cmp(from_top(other)))
    }

    fn residue_field(&self) -> (Integer, Integer) {
        let p = Integer::from(self.field().expect("a prime has a field").prime());
        (p.clone(), p.pow(degree(self) as u32))
    }

    fn as_integer(&self, value: &Self) -> Option<Integer> {
        let remainder = value % self;
        (degree(&remainder) == 0).then(|| remainder.coefficient(0).into())
    }

    fn words(&self) -> u64 {
        let is_binary = self.field().is_some_and(|field| field.prime() == 2);
        degree(self) as u64 / if is_binary { 64 } else { 1 } + 1
    }

    fn mod_mul_cost(&self) -> u64 {
        2 * mul_cost(self) + 10 * degree(self) as u64
    }

    /// The recursion reports as it goes, since a gcd of a high degree takes seconds.
    fn gcd_with(&self, other: &Self, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let Some(field) = self.field().or(other.field()) else { return Ok(gcd(self, other)) };
        let [a, b] = self.shrunk_for_gcd(other, &mut |size| effort.spend(QuotientRing::mul_cost(field, size) / 3))?;
        let [long, short] = if degree(&a) < degree(&b) { [&b, &a] } else { [&a, &b] };
        effort.spend(200 + long.words() * (2 * short.words() + 10) + 60 * degree(short) as u64)?;
        Ok(gcd(&a, &b))
    }
}
