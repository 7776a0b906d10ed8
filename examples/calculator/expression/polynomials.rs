//! Expressions in K[x], for a field K.
//!
//! A value is the list of its nonzero terms. So a written polynomial is read in about linear time, and
//! x^(2^24) − 1 takes two terms until it is handed to its command. Only powers of sums, quotients by sums and
//! products of many terms go through the library's dense polynomials. Before each large step the memory for it is
//! asked for, so that a lack of it is an error and not an abort.

use std::hint::black_box;

use euclidean_domain::{EuclideanDomain, Integer, Zero};
use num_traits::Pow;

use super::numbers::MAX_BITS;
use super::{Ring, Scalars};

const MAX_DEGREE: usize = 1 << 24;

/// A smaller step is taken without asking for its memory first.
const LEAST_PROBED_BYTES: usize = 1 << 20;
/// The memory that a product or quotient needs, as a multiple of that of its longest dense polynomial. The measured
/// peaks were 2 to 3.6.
const DENSE_COPIES: usize = 4;
/// The room that the transforms of a long product take, as a multiple of the digits of the result. It was measured
/// at about 26 modulo a prime of two words.
const TRANSFORM_COPIES: usize = 32;

/// A degree with its coefficient.
pub type Term<K> = (usize, K);

/// Ascending degrees with their nonzero coefficients.
type Terms<S> = Vec<Term<<S as Scalars>::Scalar>>;

pub struct Polynomials<S> {
    pub scalars: S,
    pub variable: char,
}

impl<S: Scalars> Polynomials<S> {
    /// The value as the library's polynomial. There must be room for one copy too, since commands work on one.
    pub fn dense(&self, terms: Terms<S>) -> Result<S::Dense, &'static str> {
        probe(degree(&terms) + 1, 2 * self.scalars.dense_bytes())?;
        Ok(self.lowered(terms, 0))
    }

    /// Divides by x^`shift`, which must divide every term, and returns the quotient as a dense polynomial.
    fn lowered(&self, terms: Terms<S>, shift: usize) -> S::Dense {
        let mut coefficients = vec![self.scalars.number(Integer::ZERO); degree(&terms) - shift + 1];
        terms.into_iter().for_each(|(degree, coefficient)| coefficients[degree - shift] = coefficient);
        self.scalars.polynomial(coefficients)
    }

    /// Multiplies a dense polynomial by x^`shift`, and returns the nonzero terms of the product.
    fn raised(&self, polynomial: &S::Dense, shift: usize) -> Terms<S> {
        let coefficients = self.scalars.coefficients(polynomial);
        let nonzero = || (shift..).zip(coefficients.iter()).filter(|(_, coefficient)| !coefficient.is_zero());
        let mut terms = Vec::with_capacity(nonzero().count());
        terms.extend(nonzero().map(|(degree, coefficient)| (degree, coefficient.clone())));
        terms
    }

    /// Sorts terms, and adds up those of the same degree.
    fn collected(&self, mut terms: Terms<S>) -> Terms<S> {
        terms.sort_by_key(|&(degree, _)| degree);
        terms.dedup_by(|later, kept| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                kept.1 = self.scalars.add(&kept.1, &later.1);
            }
            is_alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        terms
    }

    /// Asks for the memory to make this many terms, and as much again to sort them.
    fn probe_terms(&self, count: usize) -> Result<(), &'static str> {
        probe(count, 2 * size_of::<Term<S::Scalar>>() + self.scalars.digit_bytes())
    }

    /// Asks for the memory of a product or quotient in which no polynomial is above this degree.
    fn probe_dense(&self, degree: usize) -> Result<(), &'static str> {
        probe(degree + 1, DENSE_COPIES * self.scalars.dense_bytes() + TRANSFORM_COPIES * self.scalars.digit_bytes())
    }
}

impl<S: Scalars> Ring for Polynomials<S> {
    type Value = Terms<S>;

    /// Each unit of degree counts as 8 bits, so this one number limits both the degree to 2²⁴ and the bits to 2²⁷.
    const SIZE_LIMIT: f64 = MAX_BITS + 1.0;
    const TOO_LARGE: &str = if S::IS_RATIONAL {
        "a degree above 2^24, or coefficients above 2^27 bits in all,"
    } else {
        "a degree above 2^24"
    };
    const HAS_DECIMALS: bool = S::IS_RATIONAL;

    fn number(&self, value: Integer) -> Terms<S> {
        let constant = self.scalars.number(value);
        if constant.is_zero() { Vec::new() } else { vec![(0, constant)] }
    }

    fn letter(&self, letter: char) -> Result<Terms<S>, String> {
        if letter != self.variable {
            return Err(format!("polynomials have one variable, but after `{}` here is `{letter}`", self.variable));
        }
        Ok(vec![(1, self.scalars.number(Integer::ONE))])
    }

    fn add(&self, mut a: Terms<S>, b: Terms<S>) -> Result<Terms<S>, &'static str> {
        self.probe_terms(a.len() + b.len())?;
        a.reserve_exact(b.len());
        a.extend(b);
        Ok(self.collected(a))
    }

    fn multiply(&self, a: Terms<S>, b: Terms<S>) -> Result<Terms<S>, &'static str> {
        let (pairs, span) = (a.len().saturating_mul(b.len()), span(&a) + span(&b));
        // The product is taken term by term only where that takes no more room than the dense one.
        if pairs > span + 1 {
            self.probe_dense(span)?;
            let (a_shift, b_shift) = (lowest_degree(&a), lowest_degree(&b));
            return Ok(self.raised(&(self.lowered(a, a_shift) * self.lowered(b, b_shift)), a_shift + b_shift));
        }
        self.probe_terms(pairs)?;
        let mut terms = Vec::with_capacity(pairs);
        for (m, c) in &a {
            terms.extend(b.iter().map(|(n, d)| (m + n, self.scalars.multiply(c, d))));
        }
        Ok(self.collected(terms))
    }

    fn divide(&self, mut a: Terms<S>, b: Terms<S>) -> Result<Option<Terms<S>>, &'static str> {
        if a.is_empty() {
            return Ok(Some(a));
        }
        let (a_shift, b_shift) = (lowest_degree(&a), lowest_degree(&b));
        if a_shift < b_shift || span(&a) < span(&b) {
            return Ok(None);
        }
        if let [(_, coefficient)] = &b[..] {
            let inverse = self.scalars.inverse(coefficient);
            a.iter_mut().for_each(|term| *term = (term.0 - b_shift, self.scalars.multiply(&term.1, &inverse)));
            return Ok(Some(a));
        }
        self.probe_dense(span(&a))?;
        if !self.scalars.may_divide(&a, &b) {
            return Ok(None);
        }
        let (quotient, remainder) = self.lowered(a, a_shift).div_rem(&self.lowered(b, b_shift));
        Ok(remainder.is_zero().then(|| self.raised(&quotient, a_shift - b_shift)))
    }

    /// The size limit keeps the exponent below 2³², and the degree of the power within 2²⁴.
    fn power(&self, base: Terms<S>, exponent: u64) -> Result<Terms<S>, &'static str> {
        let shift = lowest_degree(&base);
        if let [(_, coefficient)] = &base[..]
            && self.scalars.growth(coefficient) == 0.0
        {
            return Ok(vec![(shift * exponent as usize, self.scalars.power(coefficient, &exponent.into()))]);
        }
        self.probe_dense(span(&base) * exponent as usize)?;
        Ok(self.raised(&self.lowered(base, shift).pow(exponent as u32), shift * exponent as usize))
    }

    fn size(&self, terms: &Terms<S>) -> f64 {
        if terms.is_empty() {
            return f64::NEG_INFINITY;
        }
        let of_degree = MAX_BITS / MAX_DEGREE as f64 * degree(terms) as f64;
        if !S::IS_RATIONAL {
            return of_degree;
        }
        let growth = terms.iter().map(|(_, scalar)| self.scalars.growth(scalar)).fold(0.0, f64::max);
        // In a power of a sum over Q, both the number of the coefficients and their bits grow.
        let in_all = (span(terms) as f64 * (growth + 1.0) * MAX_BITS).sqrt();
        of_degree.max(growth).max(in_all)
    }

    fn unit_power(&self, unit: Terms<S>, exponent: &Integer) -> Terms<S> {
        vec![(0, self.scalars.power(&unit[0].1, exponent))]
    }
}

/// Reserves room for `count` values of `bytes` each, and frees it at once.
fn probe(count: usize, bytes: usize) -> Result<(), &'static str> {
    let (mut room, total) = (Vec::<u8>::new(), count.saturating_mul(bytes));
    if total >= LEAST_PROBED_BYTES {
        room.try_reserve_exact(total).map_err(|_| "not enough memory for the polynomial")?;
        // The compiler may otherwise drop an allocation that nothing uses.
        black_box(&mut room);
    }
    Ok(())
}

/// The degree of the highest term, or 0 for the zero polynomial.
fn degree<K>(terms: &[Term<K>]) -> usize {
    terms.last().map_or(0, |&(degree, _)| degree)
}

/// The degree of the lowest term, or 0 for the zero polynomial.
fn lowest_degree<K>(terms: &[Term<K>]) -> usize {
    terms.first().map_or(0, |&(degree, _)| degree)
}

/// The degree that is left when the highest possible power of x is divided out.
fn span<K>(terms: &[Term<K>]) -> usize {
    degree(terms) - lowest_degree(terms)
}
