//! [`Integer`] as text.

use alloc::string::{String, ToString};
use core::{fmt, str::FromStr};

use dashu_int::UBig;

use super::Integer;
use crate::error::Error;
use crate::text::{self, Syntax, Term};

fn checked_radix(radix: u32) -> Result<u8, Error> {
    match radix {
        2..=36 => Ok(radix as u8),
        _ => Err(Error::InvalidArgument("the radix must be from 2 to 36")),
    }
}

impl Integer {
    /// Reads an optional sign and digits in `radix`, without a prefix. Subquadratic time.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from_str_radix("-zz", 36)?, -1295);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`], or [`Error::InvalidArgument`] unless the radix is from 2 to 36.
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        checked_radix(radix)?;
        Ok(Self::coefficient_of(&text::parse_in_radix(text, radix)?))
    }

    /// The sign and the lower-case digits in `radix`. Subquadratic time.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-1295).to_str_radix(36)?, "-zz");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the radix is from 2 to 36.
    pub fn to_str_radix(&self, radix: u32) -> Result<String, Error> {
        Ok(self.to_dashu().in_radix(checked_radix(radix)?).to_string())
    }

    pub(crate) fn coefficient_of(term: &Term<'_>) -> Self {
        let magnitude = UBig::from_str_radix(term.digits, term.radix).expect("the parser checked the digits");
        Self::from_dashu(magnitude).negated_if(term.negative)
    }

    /// The sum of the coefficients. Each sign has its own sum, so no carry can ripple back and forth.
    pub(crate) fn sum_of<'a>(terms: impl IntoIterator<Item = &'a Term<'a>>) -> Self {
        let mut sums = [Self::ZERO, Self::ZERO];
        terms.into_iter().for_each(|term| sums[usize::from(term.negative)] += Self::coefficient_of(term));
        sums.into_iter().sum()
    }
}

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::sum_of(&text::parse(text, Syntax::Integer)?))
    }
}

macro_rules! formats {
    ($($Format:ident as $Stored:ident),*) => {$(
        impl fmt::$Format for Integer {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Stored::fmt(&self.to_dashu(), f)
            }
        }
    )*};
}

formats!(
    Display as Display,
    Debug as Display,
    Binary as Binary,
    Octal as Octal,
    LowerHex as LowerHex,
    UpperHex as UpperHex
);
