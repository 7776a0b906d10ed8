//! Parsing and formatting of [`Integer`]s. The change of radix itself is in `radix`.

use alloc::string::String;
use core::{fmt, str::FromStr};

use super::{Integer, radix};
use crate::error::Error;
use crate::text::{self, Syntax, Term};

fn check_radix(radix: u32) -> Result<(), Error> {
    match radix {
        2..=36 => Ok(()),
        _ => Err(Error::InvalidArgument("the radix must be from 2 to 36")),
    }
}

/// Reads a text that is only digits after an optional `-`. Most texts are, and this is faster than the full parser.
fn plain_number(text: &str, radix: u32) -> Option<Integer> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let (numerals, letters) = (radix.min(10) as u8, radix.saturating_sub(10) as u8);
    let is_digit = |byte: u8| (byte.wrapping_sub(b'0') < numerals) | ((byte | 0x20).wrapping_sub(b'a') < letters);
    // Without an early exit the compiler tests many bytes at once.
    let is_plain = digits.iter().fold(!digits.is_empty(), |so_far, &byte| so_far & is_digit(byte));
    is_plain.then(|| radix::read(digits, radix).negated_if(digits.len() < text.len()))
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
        check_radix(radix)?;
        match plain_number(text, radix) {
            Some(value) => Ok(value),
            None => Ok(Self::coefficient_of(&text::parse_in_radix(text, radix)?)),
        }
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
        check_radix(radix)?;
        let sign = if self.is_negative { "-" } else { "" };
        Ok(radix::write(self, radix, |digits| [sign, digits].concat()))
    }

    pub(crate) fn coefficient_of(term: &Term<'_>) -> Self {
        let digits = if term.digits.contains('_') { &term.digits.replace('_', "") } else { term.digits };
        radix::read(digits.as_bytes(), term.radix).negated_if(term.negative)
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
        match plain_number(text, 10) {
            Some(value) => Ok(value),
            None => Ok(Self::sum_of(&text::parse(text, Syntax::Integer)?)),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match i64::try_from(self) {
            Ok(word) => fmt::Display::fmt(&word, f),
            Err(_) => padded(self, 10, "", f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Binary for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(self, 2, "0b", f)
    }
}

impl fmt::Octal for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(self, 8, "0o", f)
    }
}

impl fmt::LowerHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(self, 16, "0x", f)
    }
}

impl fmt::UpperHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        radix::write(self, 16, |digits| {
            digits.make_ascii_uppercase();
            f.pad_integral(!self.is_negative, "0x", digits)
        })
    }
}

/// Writes the sign and the magnitude as the formatter's flags ask. The `prefix` is for the flag `#`.
fn padded(value: &Integer, radix: u32, prefix: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    radix::write(value, radix, |digits| f.pad_integral(!value.is_negative, prefix, digits))
}

#[cfg(test)]
mod tests {
    use alloc::{format, string::ToString};

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::for_each_tier;
    use crate::rings::integer::limbs::random_integer;

    fn check_both_ways(value: &Integer, radix: u32) {
        let expected = value.to_dashu().in_radix(radix as u8).to_string();
        assert_eq!(value.to_str_radix(radix).unwrap(), expected);
        assert_eq!(Integer::from_str_radix(&expected.to_uppercase(), radix).unwrap(), *value);
    }

    /// Beside a power of the radix, every group is the least or the greatest.
    #[test]
    fn every_radix_matches_dashu() {
        let random = &mut Random::default();
        for radix in 2..=36 {
            let lengths = if radix == 10 {
                (0..140).chain([590, 608, 609, 1824, 1825])
            } else {
                (0..42).chain([63, 64, 65, 127, 1900])
            };
            for digits in lengths {
                let (power, any) = (Integer::from(radix).pow(digits), random_integer(random, 5 * digits as usize));
                for value in [&power - 1, &power * &any, any, -power] {
                    check_both_ways(&value, radix);
                }
            }
        }
    }

    #[test]
    fn levels_that_share_a_transform_or_a_reciprocal_match_dashu() {
        let (nines, any) = (Integer::from(10).pow(64_001) - 1, random_integer(&mut Random::default(), 215_000));
        for value in [nines, any] {
            let text = value.to_dashu().to_string();
            for_each_tier(|| assert!(value.to_string() == text && text.parse::<Integer>().as_ref() == Ok(&value)));
        }
    }

    #[test]
    fn plain_numbers_are_read_as_the_parser_reads_them() {
        let endings = (0..=255u8).map(char::from).chain(['−', '٣']);
        for text in endings.flat_map(|last| ["", "-", "--", "-0", "+1", "1_"].map(|start| format!("{start}{last}"))) {
            assert_eq!(text.parse(), text::parse(&text, Syntax::Integer).map(|terms| Integer::sum_of(&terms)));
            for radix in [2, 9, 10, 11, 16, 36] {
                let expected = text::parse_in_radix(&text, radix).map(|term| Integer::coefficient_of(&term));
                assert_eq!(Integer::from_str_radix(&text, radix), expected);
            }
        }
        assert_eq!(format!("-{}1_2", "0_0".repeat(2000)).parse(), Ok(Integer::from(-12)));
    }

    #[test]
    fn flags_act_as_in_dashu() {
        for value in [0, 7, -255, i64::MIN.into(), 1 << 63, i128::MAX, i128::MIN].map(Integer::from) {
            macro_rules! check {
                ($($format:literal)*) => {$(assert_eq!(format!($format, value), format!($format, value.to_dashu()));)*};
            }
            check!("{}" "{:+}" "{:#}" "{:.1}" "{:50}" "{:<50}" "{:é^+51}" "{:050}" "{:*<+050}" "{:3}");
            check!("{:x}" "{:#X}" "{:+#050x}" "{:^#50o}" "{:b}" "{:#0140b}");
            assert_eq!(format!("{value:+50?} {value:#x?}"), format!("{value:+50} {value}"));
        }
    }
}
