//! Text whose parts are the text of another type: numerators, denominators and coefficients.

use alloc::{format, string::String};
use core::{any::Any, str::FromStr};

use crate::error::Error;

pub(crate) const SIGNS: [char; 3] = ['+', '-', '−'];

/// The characters outside all round brackets, with their byte offsets.
pub(crate) fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, next)| {
        let was_outside = depth == 0;
        depth = (depth + usize::from(next == '(')).saturating_sub((next == ')').into());
        was_outside && depth == 0
    })
}

/// The byte offsets of the signs that join terms. A sign at the start or after an operator joins nothing.
pub(crate) fn joining_signs(text: &str) -> impl Iterator<Item = usize> {
    let follows_operand =
        |at: usize| text[..at].trim_end().ends_with(|last| !SIGNS.contains(&last) && !"*/^√".contains(last));
    outside_brackets(text).filter(move |&(at, next)| SIGNS.contains(&next) && follows_operand(at)).map(|(at, _)| at)
}

pub(crate) fn is_sum(text: &str) -> bool {
    joining_signs(text).next().is_some()
}

pub(crate) fn bracketed_if(is_needed: bool, text: String) -> String {
    if is_needed { format!("({text})") } else { text }
}

/// The error from parsing `text` as a `T`, if there is one.
pub(crate) fn refusal<T: FromStr<Err: 'static>>(text: &str) -> Option<Error> {
    Part::new(text).parse::<T>().err()
}

/// A part of a text. It keeps its place in the whole, so that an error can give its position there.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    whole: &'a str,
    start: usize,
    pub text: &'a str,
}

impl<'a> Part<'a> {
    pub fn new(whole: &'a str) -> Self {
        Self { whole, start: 0, text: whole }.between(0, whole.len())
    }

    /// The part between two byte offsets of this one, without the spaces around it.
    pub fn between(self, start: usize, end: usize) -> Self {
        let trimmed = self.text[start..end].trim_start();
        Self { whole: self.whole, start: self.start + end - trimmed.len(), text: trimmed.trim_end() }
    }

    pub fn after(self, start: usize) -> Self {
        self.between(start, self.text.len())
    }

    /// The part from the start of this one to the end of a later one.
    pub fn through(self, last: Self) -> Self {
        Self { text: &self.whole[self.start..last.start + last.text.len()], ..self }
    }

    /// Removes one pair of brackets, if it encloses the whole part.
    pub fn unbracketed(self) -> Self {
        let inner = self.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        match inner.filter(|inner| outside_brackets(inner).all(|(_, next)| next != ')')) {
            Some(inner) => self.between(1, 1 + inner.len()),
            None => self,
        }
    }

    /// Parses this part as the divisor after a `/`. In `1/2*x` and `1/x/2` the divisor is not all that follows the
    /// first `/`, so products and quotients without brackets are refused.
    pub fn divisor<T: FromStr<Err: 'static>>(self) -> Result<T, Error> {
        self.refuse_product()?;
        self.unbracketed().parse()
    }

    fn refuse_product(self) -> Result<(), Error> {
        let is_power = |at: usize| self.text[at..].starts_with("**") || self.text[..at].ends_with('*');
        match outside_brackets(self.text).find(|&(at, next)| next == '/' || next == '*' && !is_power(at)) {
            Some((at, _)) => Err(self.after(at).expected("brackets around a product or quotient after `/`")),
            None => Ok(()),
        }
    }

    pub fn expected(self, expected: &'static str) -> Error {
        self.placed(Error::Parse { position: 0, expected })
    }

    /// Turns the position of an error in this part into its position in the whole text.
    pub fn placed(self, error: Error) -> Error {
        let Error::Parse { position, expected } = error else { return error };
        Error::Parse { position: self.whole[..self.start].chars().count() + position, expected }
    }

    pub fn parse<T: FromStr<Err: 'static>>(self) -> Result<T, Error> {
        self.text.parse().map_err(|error: T::Err| match (&error as &dyn Any).downcast_ref::<Error>() {
            Some(&error) => self.placed(error),
            None => self.expected("a value of the inner type"),
        })
    }
}
