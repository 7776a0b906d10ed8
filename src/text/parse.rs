//! The parser of sums of terms that all domains share. It works by recursive descent on this grammar:
//!
//! ```text
//! text = sum | "(" sum ")"
//! sum  = [sign] term {sign [sign] term}
//! term = number | [number ["*"]] symbol [exponent]
//! ```
//!
//! Spaces may stand at the ends, before a symbol, and around brackets, signs, `*` and `^`.

use alloc::vec::Vec;

use super::letters::SAME_VARIABLE;
use crate::error::Error;

/// The highest degree that text may ask for. Such a polynomial over an odd prime already takes 128 MiB.
pub(crate) const MAX_DEGREE: usize = 1 << 24;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Which symbols a text may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Integer,
    Gaussian,
    Eisenstein,
    Surd { d: i32 },
    Polynomial { max_degree: usize },
}

/// `±digits·symbol^degree`. The digits are valid in the radix, and may have `_` between them.
#[derive(Debug)]
pub(crate) struct Term<'a> {
    pub negative: bool,
    pub digits: &'a str,
    pub radix: u32,
    pub degree: usize,
}

/// The terms of a sum, as they were written.
pub(crate) fn parse(text: &str, syntax: Syntax) -> Result<Vec<Term<'_>>, Error> {
    let mut parser = Parser { text, rest: text, syntax, variable: None };
    let bracketed = parser.token(&["("]);
    let mut terms = Vec::new();
    let mut sign = Some(parser.sign().unwrap_or(false));
    parser.refuse_hyphenated_digits()?;
    while let Some(negative) = sign {
        terms.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        terms.push(parser.term(negative)?);
        sign = parser.sign().map(|operator| operator != parser.sign().unwrap_or(false));
    }
    if bracketed {
        if !parser.token(&[")"]) {
            return Err(parser.expected("`+`, `-` or `)`"));
        }
        parser.end("the end")?;
    }
    parser.end("`+`, `-` or the end")?;
    Ok(terms)
}

/// Refuses a text that is only digits and hyphens, as [`parse`] does.
pub(crate) fn refuse_hyphenated_digits(text: &str) -> Result<(), Error> {
    let mut parser = Parser { text, rest: text, syntax: Syntax::Integer, variable: None };
    parser.token(&["("]);
    parser.sign();
    parser.refuse_hyphenated_digits()
}

/// The exponent at the start of `text`, 1 if there is none, and what follows it.
pub(crate) fn exponent(text: &str, max_degree: usize) -> Result<(usize, &str), Error> {
    let mut parser = Parser { text, rest: text, syntax: Syntax::Polynomial { max_degree }, variable: None };
    Ok((parser.exponent()?, parser.rest))
}

/// One signed number in a radix from 2 to 36, without a prefix.
pub(crate) fn parse_in_radix(text: &str, radix: u32) -> Result<Term<'_>, Error> {
    let mut parser = Parser { text, rest: text, syntax: Syntax::Integer, variable: None };
    let negative = parser.sign().unwrap_or(false);
    let digits = parser.digits(radix)?;
    parser.end("a digit of the radix or the end")?;
    Ok(Term { negative, digits, radix, degree: 0 })
}

struct Parser<'a> {
    text: &'a str,
    /// The end of `text` that has not been read yet.
    rest: &'a str,
    syntax: Syntax,
    /// A polynomial's variable in lower case, once it has been seen.
    variable: Option<char>,
}

impl<'a> Parser<'a> {
    fn expected(&self, expected: &'static str) -> Error {
        Error::Parse { position: self.text[..self.text.len() - self.rest.len()].chars().count(), expected }
    }

    fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Consumes the next character if `read` returns a value for it.
    fn take<T>(&mut self, read: impl FnOnce(char) -> Option<T>) -> Option<T> {
        let next = self.peek()?;
        let value = read(next)?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(value)
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start();
    }

    /// Consumes one of the spellings with the spaces around it, or nothing.
    fn token(&mut self, spellings: &[&str]) -> bool {
        let after = spellings.iter().find_map(|spelling| self.rest.trim_start().strip_prefix(spelling));
        after.map(|after| self.rest = after.trim_start()).is_some()
    }

    fn end(&mut self, expected: &'static str) -> Result<(), Error> {
        self.skip_spaces();
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected(expected)) }
    }

    /// Whether the next sign is a minus, if there is one.
    fn sign(&mut self) -> Option<bool> {
        self.skip_spaces();
        if self.token(&["-", "−"]) { Some(true) } else { self.token(&["+"]).then_some(false) }
    }

    /// Refuses texts such as `2024-01-15` and `555-1234`, which are dates or telephone numbers far more often than
    /// differences.
    fn refuse_hyphenated_digits(&self) -> Result<(), Error> {
        let body = self.rest.trim_end_matches(|next: char| next == ')' || next.is_whitespace());
        let is_hyphenated = body.ends_with(|last: char| last.is_ascii_digit())
            && body.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'_' | b'-'));
        match body.find('-').filter(|&at| at > 0 && is_hyphenated) {
            Some(at) => Err(Parser { rest: &self.rest[at..], ..*self }.expected(
                "one number, not digit groups joined by hyphens as in a date (to subtract, put spaces around `-`)",
            )),
            None => Ok(()),
        }
    }

    fn term(&mut self, negative: bool) -> Result<Term<'a>, Error> {
        let has_number = self.peek().is_some_and(|next| next.is_ascii_digit());
        let (digits, radix) = if has_number { self.number()? } else { ("1", 10) };
        let has_star = has_number && self.syntax != Syntax::Integer && self.token(&["*"]);
        self.skip_spaces();
        let degree = if self.symbol()? {
            self.exponent()?
        } else if has_number && !has_star {
            0
        } else {
            return Err(self.expected(match (self.syntax, has_star) {
                (Syntax::Integer, _) => "a digit",
                (Syntax::Gaussian, true) => "`i`",
                (Syntax::Gaussian, false) => "a digit or `i`",
                (Syntax::Eisenstein, true) => "`w`",
                (Syntax::Eisenstein, false) => "a digit or `w`",
                (Syntax::Surd { .. }, true) => "`√`",
                (Syntax::Surd { .. }, false) => "a digit or `√`",
                (Syntax::Polynomial { .. }, true) => "the variable",
                (Syntax::Polynomial { .. }, false) => "a digit or the variable",
            }));
        };
        Ok(Term { negative, digits, radix, degree })
    }

    fn number(&mut self) -> Result<(&'a str, u32), Error> {
        let mut radix = 10;
        // In a polynomial `0x` is zero times x.
        if !matches!(self.syntax, Syntax::Polynomial { .. }) && matches!(self.rest.get(..2), Some("0x" | "0X")) {
            (self.rest, radix) = (&self.rest[2..], 16);
        }
        Ok((self.digits(radix)?, radix))
    }

    /// Consumes one or more digits. A single underscore may stand between two of them.
    fn digits(&mut self, radix: u32) -> Result<&'a str, Error> {
        let start = self.rest;
        loop {
            let length = self.rest.find(|next: char| !next.is_digit(radix)).unwrap_or(self.rest.len());
            if length == 0 {
                return Err(self.expected("a digit"));
            }
            self.rest = &self.rest[length..];
            if self.take(|next| (next == '_').then_some(())).is_none() {
                return Ok(&start[..start.len() - self.rest.len()]);
            }
        }
    }

    /// Consumes the syntax's symbol if it is next.
    fn symbol(&mut self) -> Result<bool, Error> {
        if let Syntax::Surd { d } = self.syntax {
            return self.root(d);
        }
        let Some(letter) = self.peek().filter(|next| next.is_alphabetic()) else { return Ok(false) };
        if self.syntax == Syntax::Gaussian && self.token(&["im"]) {
            return Ok(true);
        }
        let lower = letter.to_lowercase().next().unwrap_or(letter);
        let accepted = match self.syntax {
            Syntax::Integer | Syntax::Surd { .. } => false,
            Syntax::Gaussian => matches!(letter, 'i' | 'I' | 'j' | 'J'),
            Syntax::Eisenstein => matches!(letter, 'w' | 'W' | 'ω' | 'Ω'),
            Syntax::Polynomial { .. } if *self.variable.get_or_insert(lower) == lower => true,
            Syntax::Polynomial { .. } => {
                return Err(self.expected(SAME_VARIABLE));
            }
        };
        Ok(self.take(|_| accepted.then_some(())).is_some())
    }

    /// Consumes `√d`, `√(d)` or `sqrt(d)` if a root is next.
    fn root(&mut self, d: i32) -> Result<bool, Error> {
        let is_bracketed = self.token(&["sqrt(", "√("]);
        if !is_bracketed && !self.token(&["√"]) {
            return Ok(false);
        }
        let other = self.expected("the ring's own D under the root");
        if (self.token(&["-", "−"]), self.digits(10)?.parse()) != (d < 0, Ok(d.unsigned_abs())) {
            return Err(other);
        }
        if is_bracketed && !self.token(&[")"]) { Err(self.expected("`)`")) } else { Ok(true) }
    }

    /// The exponent after a symbol; 1 if none is written.
    fn exponent(&mut self) -> Result<usize, Error> {
        let Syntax::Polynomial { max_degree } = self.syntax else { return Ok(1) };
        let has_operator = self.token(&["^", "**"]);
        let start = self.rest;
        let append = |value: usize, digit: usize| value.saturating_mul(10).saturating_add(digit);
        let mut degree = None;
        if matches!(self.peek(), Some('⁻')) || (has_operator && !self.rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            return Err(self.expected("an exponent of 0 or more"));
        } else if has_operator {
            let digits = self.digits(10)?.bytes().filter(u8::is_ascii_digit);
            degree = Some(digits.map(|digit| usize::from(digit - b'0')).fold(0, append));
        } else {
            while let Some(digit) = self.take(|next| SUPERSCRIPTS.iter().position(|&digit| digit == next)) {
                degree = Some(append(degree.unwrap_or(0), digit));
            }
        }
        let limit = if max_degree < MAX_DEGREE {
            "an exponent within the reader's limit on the degree"
        } else {
            "an exponent of at most 16777216 (2^24)"
        };
        let degree = Some(degree.unwrap_or(1)).filter(|&degree| degree <= max_degree.min(MAX_DEGREE));
        degree.ok_or_else(|| Parser { rest: start, ..*self }.expected(limit))
    }
}
