//! Writes and parses a [`Fraction`].

use alloc::{format, string::ToString};
use core::{fmt, str::FromStr};

use super::{Fraction, ZERO_DENOMINATOR};
use crate::domain::EuclideanDomain;
use crate::domain::facts::is_integer;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::text::decimal::{self, Decimal, is_decimal};
use crate::text::nested::{Part, bracketed_if, is_sum, outside_brackets, refusal};
use crate::text::{letters::refuse_second_name, pad};

/// `-3/4` or `(1+i)/2`, and the numerator alone over 1.
impl<T: EuclideanDomain + fmt::Display> fmt::Display for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = (self.numerator.to_string(), self.denominator.to_string());
        if self.denominator.is_one() {
            return pad(f, &numerator);
        }
        let is_compound = is_sum(&numerator) || numerator.contains('/');
        let is_power = denominator.starts_with(char::is_alphabetic)
            && denominator.chars().all(|c| c.is_alphanumeric() || c == '^');
        let is_simple = is_power || denominator.bytes().all(|byte| byte.is_ascii_digit());
        pad(f, &format!("{}/{}", bracketed_if(is_compound, numerator), bracketed_if(!is_simple, denominator)))
    }
}

impl<T: fmt::Debug> fmt::Debug for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fraction").field(&self.numerator).field(&self.denominator).finish()
    }
}

/// A value of `T`, or two with `/` between them. Beside `/` a sum must stand in brackets,
/// and after it so must a product. Both sides call a variable by the same letter.
///
/// Over Z a value may be a decimal, which is read exactly.
///
/// ```
/// # use euclidean_domain::Fraction;
/// assert_eq!("-2.375".parse::<Fraction>()?, Fraction::ratio(-19, 8)?);
/// assert_eq!("2.5E-4".parse::<Fraction<i16>>()?, Fraction::new(1, 4000)?);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T: EuclideanDomain + FromStr<Err: 'static>> FromStr for Fraction<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if !is_integer::<T>() {
            return read(text);
        }
        // Only the lowest terms have to fit.
        Self::from_rational(read_rational(text)?)
    }
}

/// Reads a rational number, in which either side of the `/` may be a decimal.
fn read_rational(text: &str) -> Result<Fraction, Error> {
    if !is_decimal(text) {
        return read(text);
    }
    let whole = Part::new(text).unbracketed();
    let Some(at) = whole.text.find('/') else { return read_decimal(whole) };
    let (above, below) = (read_decimal(whole.between(0, at))?, read_decimal(whole.after(at + 1))?);
    if below.numerator.is_zero() { Err(ZERO_DENOMINATOR) } else { Ok(above / below) }
}

fn read_decimal(part: Part<'_>) -> Result<Fraction, Error> {
    let Decimal { is_negative, digits, exponent } = decimal::read(part.unbracketed())?;
    let digits = digits.parse::<Integer>()?.negated_if(is_negative);
    let scale = Integer::from(10).pow(exponent.unsigned_abs().try_into().map_err(|_| Error::OutOfMemory)?);
    if exponent < 0 { Fraction::new(digits, scale) } else { Ok((digits * scale).into()) }
}

/// Reads one value of `T`, or two that are separated by the first `/` outside brackets.
fn read<T: EuclideanDomain + FromStr<Err: 'static>>(text: &str) -> Result<Fraction<T>, Error> {
    let whole = Part::new(text).unbracketed();
    let slash = outside_brackets(whole.text).find(|&(_, next)| next == '/');
    let Some((at, _)) = slash else { return whole.parse::<T>().map(Fraction::from) };
    if const { T::FACTS.variables } > 0 {
        // A polynomial over Q has slashes of its own.
        match whole.parse::<T>() {
            Err(Error::Parse { .. }) => refuse_second_name(whole, None, refusal::<T>)?,
            value => return value.map(Fraction::from),
        }
    }
    let (above, below) = (whole.between(0, at), whole.after(at + 1));
    if let Some(sum) = [above, below].into_iter().find(|side| is_sum(side.text)) {
        return Err(sum.expected("brackets around a sum beside `/`"));
    }
    Fraction::new(above.unbracketed().parse()?, below.divisor()?)
}
