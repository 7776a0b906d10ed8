//! Writes and parses a [`Polynomial`]. The parser splits the text at the signs outside brackets, and leaves each
//! coefficient to the parser of `K`.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::{cmp::Reverse, fmt, mem, str::FromStr};

use super::Polynomial;
use crate::domain::field::Field;
use crate::domain::{EuclideanDomain, exact_quotient, operators::fold_wide, widening::formula};
use crate::error::Error;
use crate::text::decimal::{has_numbers_with_exponents, is_exponent_mark};
use crate::text::letters::{SAME_VARIABLE, is_lone_letter, limit_exponents, refuse_second_name};
use crate::text::nested::{Part, SIGNS, bracketed_if, is_sum, joining_signs, outside_brackets, refusal};
use crate::text::{self, MAX_DEGREE};

/// The first letter that the coefficients do not use.
fn variable<K: Field>() -> char {
    "xyzuvst".chars().nth(const { K::FACTS.variables }).unwrap_or('r')
}

/// `1/2*x^2 - 3x + 5/7`, with brackets around a coefficient that is a sum. Where the coefficients are
/// written in x themselves, as in GF(2⁸), the variable is y.
impl<K: Field + fmt::Display> fmt::Display for Polynomial<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sum = String::new();
        for (degree, coefficient) in self.coefficients.iter().enumerate().rev().filter(|(_, value)| !value.is_zero()) {
            let coefficient = coefficient.to_string();
            let coefficient = bracketed_if(is_sum(&coefficient), coefficient);
            let (is_negative, magnitude) =
                coefficient.strip_prefix('-').map_or((false, &*coefficient), |rest| (true, rest));
            sum += [[" + ", " - "], ["", "-"]][usize::from(sum.is_empty())][usize::from(is_negative)];
            if degree == 0 || magnitude != "1" {
                sum += magnitude;
                sum += if degree == 0 || magnitude.bytes().all(|byte| byte.is_ascii_digit()) { "" } else { "*" };
            }
            sum.extend((degree > 0).then(variable::<K>));
            sum.extend((degree > 1).then(|| format!("^{degree}")));
        }
        text::pad(f, &sum)
    }
}

impl<K: fmt::Debug> fmt::Debug for Polynomial<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Polynomial").field(&self.coefficients).finish()
    }
}

/// A sum of terms such as `3x^2`, `1/2*x`, `x/2`, `0.5x` and `(1+i)`, of a degree up to 2²⁴.
///
/// The variable is any one letter that is no value of `K`. Over coefficients that have a variable
/// themselves it is the letter that `Display` writes, and must stand outside their brackets.
impl<K: Field + FromStr<Err: 'static>> FromStr for Polynomial<K> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_with_max_degree(text, MAX_DEGREE)
    }
}

impl<K: Field + FromStr<Err: 'static>> Polynomial<K> {
    /// `parse` for untrusted text, where ten characters could ask for a gigabyte.
    ///
    /// The limit holds for every exponent in the text, also within coefficients and their denominators.
    ///
    /// ```
    /// # use euclidean_domain::{Fraction, Polynomial};
    /// type Tower = Polynomial<Fraction<Polynomial<Fraction>>>;
    /// assert!(Tower::parse_with_max_degree("x^3*y^3", 3).is_ok());
    /// assert!(Tower::parse_with_max_degree("y/x^4", 3).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`], also for an exponent above `max_degree`; [`Error::OutOfMemory`]; or an error of `K`.
    pub fn parse_with_max_degree(text: &str, max_degree: usize) -> Result<Self, Error> {
        text::refuse_hyphenated_digits(text)?;
        let (whole, mut letter) = (Part::new(text).unbracketed(), None);
        if const { K::FACTS.variables } > 0 {
            limit_exponents(whole, max_degree, refusal::<K>)?;
            refuse_second_name(whole, Some(variable::<K>()), refusal::<K>)?;
        }
        // If `K` reads numbers such as `1e-3`, the sign in one of them does not start a new term.
        let has_exponents = const { K::FACTS.variables } == 0
            && has_numbers_with_exponents(whole.text)
            && refusal::<K>("1e0").is_none();
        let is_in_number =
            |at: usize| has_exponents && whole.text[..at].ends_with(['e', 'E']) && is_exponent_mark(whole.text, at - 1);
        let signs = joining_signs(whole.text).filter(|&at| !is_in_number(at));
        let borders: Vec<usize> = [0].into_iter().chain(signs).chain([whole.text.len()]).collect();
        let parts = borders.windows(2).map(|ends| whole.between(ends[0], ends[1]));
        let terms = parts.map(|part| term::<K>(part, &mut letter, max_degree));
        let mut terms = terms.collect::<Result<Vec<(usize, K)>, Error>>()?;
        terms.sort_by_key(|&(degree, _)| Reverse(degree));
        let mut coefficients = Vec::new();
        for alike in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            let degree = alike[0].0;
            // The coefficients are moved rather than cloned, since each may be a long polynomial itself.
            let sum = match alike {
                [(_, only)] => mem::replace(only, K::zero()),
                _ => fold_wide(&mut alike.iter_mut().map(|(_, value)| mem::replace(value, K::zero())), false)?,
            };
            if coefficients.is_empty() && !sum.is_zero() {
                coefficients = zeros(degree + 1)?;
            }
            if let Some(coefficient) = coefficients.get_mut(degree) {
                *coefficient = sum;
            }
        }
        Ok(Self::new(coefficients))
    }
}

fn zeros<K: Field>(count: usize) -> Result<Vec<K>, Error> {
    // A zero with variables holds its denominator on the heap, where a failed allocation would abort. That denominator
    // takes less memory than the zero's place in the list. So twice the list is reserved as a test, and half is given
    // back.
    let room = if const { K::FACTS.variables } > 0 { 2 * count } else { count };
    let mut zeros = Vec::new();
    zeros.try_reserve_exact(room).map_err(|_| Error::OutOfMemory)?;
    zeros.shrink_to(count);
    zeros.resize(count, K::zero());
    Ok(zeros)
}

/// Reads the degree and the coefficient of a term, which may begin with up to two signs. `letter` records the variable
/// that the terms so far have used.
fn term<K: Field + FromStr<Err: 'static>>(
    mut part: Part<'_>,
    letter: &mut Option<char>,
    max_degree: usize,
) -> Result<(usize, K), Error> {
    let mut is_negative = false;
    for _ in 0..2 {
        if let Some(sign) = part.text.chars().next().filter(|first| SIGNS.contains(first)) {
            (part, is_negative) = (part.after(sign.len_utf8()), is_negative ^ (sign != '+'));
        }
    }
    if part.text.starts_with(SIGNS) {
        return Err(part.expected("a number or the variable"));
    }
    let is_variable = |&(at, next): &(usize, char)| match const { K::FACTS.variables } {
        0 if is_exponent_mark(part.text, at) => false,
        0 => is_lone_letter(part.text, at, next) && next.to_string().parse::<K>().is_err(),
        _ => next.to_ascii_lowercase() == variable::<K>() && is_lone_letter(part.text, at, next),
    };
    let own = outside_brackets(part.text).find(is_variable);
    // Anywhere else in the term, the parser of `K` would mistake this letter for its own variable.
    if const { K::FACTS.variables } > 0
        && let Some((at, _)) = part.text.char_indices().filter(is_variable).find(|&found| Some(found) != own)
    {
        return Err(part.after(at).expected("a coefficient without the polynomial's own variable"));
    }
    // A coefficient such as −128 in `i8` fits only with its sign. So after an overflow it is parsed again with the sign
    // in its text.
    let signed = |coefficient: Part<'_>| match coefficient.unbracketed().parse::<K>() {
        Err(Error::Overflow) if is_negative => {
            Part::new(&format!("-{}", coefficient.text)).parse::<K>().map_err(|_| Error::Overflow)
        }
        value if is_negative => fold_wide(&mut [value?, K::zero() - K::one()].into_iter(), true),
        value => value,
    };
    let Some((at, found)) = own else {
        return Ok((0, signed(part)?));
    };
    let lower = found.to_lowercase().next().unwrap_or(found);
    if *letter.get_or_insert(lower) != lower {
        return Err(part.after(at).expected(SAME_VARIABLE));
    }
    let (before, after) = (part.between(0, at), part.after(at + found.len_utf8()));
    let coefficient = match before.text {
        "" if is_negative => K::zero() - K::one(),
        "" => K::one(),
        text => signed(before.between(0, text.strip_suffix('*').unwrap_or(text).len()))?,
    };
    let (degree, rest) = text::exponent(after.text, max_degree).map_err(|error| after.placed(error))?;
    let rest = after.after(after.text.len() - rest.len());
    if rest.text.is_empty() {
        return Ok((degree, coefficient));
    } else if !rest.text.starts_with('/') || outside_brackets(&rest.text[1..]).any(|(_, next)| next == '/') {
        return Err(rest.expected("`+`, `-`, one `/` or the end"));
    }
    let divisor: K = rest.after(1).divisor()?;
    if divisor.is_zero() {
        Err(Error::InvalidArgument("the denominator is zero"))
    } else {
        Ok((degree, quotient(&coefficient, &divisor)?))
    }
}

fn quotient<T: EuclideanDomain>(a: &T, b: &T) -> Result<T, Error> {
    formula!(|a, b| -> Result<T, Error> { W::narrow(exact_quotient(a, b)) })
}
