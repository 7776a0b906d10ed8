//! Reading and writing sums of terms. Knows the notation of each domain, and none of its arithmetic.

mod parse;
mod write;

pub(crate) use parse::{MAX_DEGREE, Syntax, Term, parse, parse_in_radix};
pub(crate) use write::{pad, push_term};
