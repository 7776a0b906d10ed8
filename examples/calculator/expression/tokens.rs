//! Splits the text of an expression into tokens: numbers, letters and operators.

use euclidean_domain::Integer;

use super::Fault;
use super::numbers::{MAX_BITS, TOO_MANY_BITS};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The kind of value that an expression stands for, which decides how its letters are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    /// The expression may hold no letters.
    Constant,
    /// The expression is a number in Z, Z\[i\] or Z\[ω\].
    Number,
    /// Any letter may be the variable, so `0x` is a product. If the variable may be `e`, then `2e+1` is a sum.
    Polynomial { may_be_in_e: bool },
}

impl Syntax {
    /// The syntax of the polynomials on one line. A decimal point or another letter shows that `2e-3` is a number,
    /// unless some `e` stands where it can only be the variable.
    pub fn of_polynomials(texts: &[String]) -> Self {
        let is_e = |next: char| next.eq_ignore_ascii_case(&'e');
        let has_variable_e = |text: &String| {
            text.match_indices(is_e).any(|(at, _)| {
                let (before, after) = (&text[..at], &text[at + 1..]);
                let exponent = after.strip_prefix(['+', '-', '−']).unwrap_or(after);
                !before.ends_with(is_digit_or_point) || !exponent.starts_with(|next: char| next.is_ascii_digit())
            })
        };
        let has_other = |text: &String| text.contains(|next: char| next == '.' || next.is_alphabetic() && !is_e(next));
        Self::Polynomial { may_be_in_e: texts.iter().any(has_variable_e) || !texts.iter().any(has_other) }
    }

    fn is_polynomial(self) -> bool {
        matches!(self, Self::Polynomial { .. })
    }
}

#[derive(PartialEq)]
pub enum Token {
    /// The digits, and the exponent of ten in `1e9`.
    Number(Integer, Option<Integer>),
    Superscript(Integer),
    /// A letter, in lower case.
    Letter(char),
    /// Any other character, with `**` as `^`, `−` as `-`, and a raised dot as `*`.
    Mark(char),
    End,
}

pub struct Tokens<'a> {
    rest: &'a str,
    position: usize,
    syntax: Syntax,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, syntax: Syntax) -> Self {
        Self { rest: text, position: 0, syntax }
    }

    /// Reads the next token, and returns its position and the token.
    pub fn read(&mut self) -> Result<(usize, Token), Fault> {
        self.take_while(char::is_whitespace);
        let start = self.position;
        let token = match self.rest.chars().next() {
            None => Token::End,
            Some(next) if is_digit_or_point(next) => self.number()?,
            Some(next) if next == '⁻' || SUPERSCRIPTS.contains(&next) => self.superscript()?,
            Some(next) if next.is_alphabetic() => self.letter(next)?,
            Some(_) if self.skip(&["**"]) => Token::Mark('^'),
            Some(next) => {
                self.take(next.len_utf8());
                Token::Mark(match next {
                    '−' => '-',
                    '⋅' | '·' => '*',
                    other => other,
                })
            }
        };
        Ok((start, token))
    }

    fn number(&mut self) -> Result<Token, Fault> {
        for (prefixes, radix) in [(["0x", "0X"], 16), (["0o", "0O"], 8), (["0b", "0B"], 2)] {
            if !self.syntax.is_polynomial() && self.skip(&prefixes) {
                let value = self.digits(radix)?;
                if self.is_at_digit() {
                    return Err(Fault::new(self.position, format!("expected a digit in base {radix}")));
                }
                return Ok(Token::Number(value, None));
            }
        }
        let mut digits = if self.rest.starts_with('.') { None } else { Some(self.digits(10)?) };
        let mut places = None;
        // The point needs a digit on one side only.
        if self.skip(&["."]) && (digits.is_none() || self.is_at_digit()) {
            let (before, fraction) = (self.rest, self.digits(10)?);
            let count = before[..before.len() - self.rest.len()].bytes().filter(u8::is_ascii_digit).count();
            let scale = Integer::from(10).pow(count.try_into().map_err(|_| Fault::new(self.position, TOO_MANY_BITS))?);
            (digits, places) = (Some(digits.unwrap_or_default() * scale + fraction), Some(count));
        }
        let reads_sign = self.syntax != Syntax::Polynomial { may_be_in_e: true };
        let exponent =
            if self.skip_before_digit(&["e", "E"], 10) || reads_sign && self.skip_before_digit(&["e+", "E+"], 10) {
                Some(self.digits(10)?)
            } else if reads_sign && self.skip_before_digit(&["e-", "E-", "e−", "E−"], 10) {
                Some(-self.digits(10)?)
            } else {
                None
            };
        let exponent = places.map_or(exponent.clone(), |places| Some(exponent.unwrap_or_default() - places));
        Ok(Token::Number(digits.unwrap_or_default(), exponent))
    }

    /// Reads a run of digits as an integer. A single underscore may stand between two of them.
    fn digits(&mut self, radix: u32) -> Result<Integer, Fault> {
        let start = self.position;
        let mut digits = self.take_while(|next| next.is_digit(radix)).to_owned();
        while !digits.is_empty() && self.skip_before_digit(&["_"], radix) {
            digits += self.take_while(|next| next.is_digit(radix));
        }
        convert(&digits, radix, start)
    }

    fn superscript(&mut self) -> Result<Token, Fault> {
        let is_negative = self.skip(&["⁻"]);
        let start = self.position;
        let lowered = |raised: char| SUPERSCRIPTS.iter().zip('0'..).find(|(known, _)| **known == raised);
        let raised = self.take_while(|next| SUPERSCRIPTS.contains(&next));
        let digits: String = raised.chars().filter_map(lowered).map(|(_, digit)| digit).collect();
        let value = convert(&digits, 10, start)?;
        Ok(Token::Superscript(if is_negative { -value } else { value }))
    }

    fn letter(&mut self, first: char) -> Result<Token, Fault> {
        let start = self.position;
        let word = self.take_while(char::is_alphabetic);
        if word.len() == first.len_utf8() || !self.syntax.is_polynomial() && word.eq_ignore_ascii_case("im") {
            Ok(Token::Letter(first.to_lowercase().next().unwrap_or(first)))
        } else {
            Err(Fault::new(start, "expected a single letter, not a word,"))
        }
    }

    fn is_at_digit(&self) -> bool {
        self.rest.starts_with(|next: char| next.is_ascii_digit())
    }

    fn skip(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.take(spelling.len())).is_some()
    }

    fn skip_before_digit(&mut self, spellings: &[&str], radix: u32) -> bool {
        let after = spellings.iter().find_map(|spelling| self.rest.strip_prefix(spelling));
        after.is_some_and(|after| after.starts_with(|next: char| next.is_digit(radix))) && self.skip(spellings)
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|next| !belongs(next)).unwrap_or(self.rest.len()))
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.position += taken.chars().count();
        taken
    }
}

fn is_digit_or_point(next: char) -> bool {
    next.is_ascii_digit() || next == '.'
}

fn convert(digits: &str, radix: u32, position: usize) -> Result<Integer, Fault> {
    let places = digits.trim_start_matches('0').len().saturating_sub(1);
    if places as f64 * f64::from(radix).log2() >= MAX_BITS {
        return Err(Fault::new(position, TOO_MANY_BITS));
    }
    Integer::from_str_radix(digits, radix)
        .map_err(|_| Fault::new(position, format!("expected a digit in base {radix}")))
}
