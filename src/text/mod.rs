//! Reading and writing sums of terms. This module knows the notation of each domain, and none of its arithmetic.

pub(crate) mod decimal;
pub(crate) mod letters;
pub(crate) mod nested;
mod parse;
pub(crate) mod rows;
mod write;

pub(crate) use parse::{MAX_DEGREE, Syntax, Term, exponent, parse, parse_in_radix, refuse_hyphenated_digits};
pub(crate) use write::{align, pad, push_term};
