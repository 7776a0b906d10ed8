//! Reads and writes a quadratic integer as `a+b√D`, or as `(a+b√D)/2` if its parts are halves.

use alloc::{format, string::String};
use core::fmt;

use super::{Ring, Surd};
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::text::nested::{Part, outside_brackets};
use crate::text::{Syntax, pad, parse, push_term};

pub(super) fn write(value: &Surd, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let is_halved = value.ring.has_halves() && value.b.bit(0);
    let parts = match (is_halved, value.ring.has_halves()) {
        (true, _) => [value.trace(), value.b.clone()],
        (false, has_halves) => [value.trace() >> 1, &value.b >> usize::from(has_halves)],
    };
    let mut sum = String::new();
    for (part, symbol) in parts.iter().zip(["", &format!("√{}", value.ring.d)]).filter(|(part, _)| !part.is_zero()) {
        push_term(&mut sum, "+", part, symbol);
    }
    pad(f, &if is_halved { format!("({sum})/2") } else { sum })
}

pub(super) fn read(ring: Ring, text: &str) -> Result<Surd, Error> {
    let whole = Part::new(text).unbracketed();
    let slash = outside_brackets(whole.text).find(|&(_, next)| next == '/').map(|(at, _)| at);
    let sum = slash.map_or(whole, |at| whole.between(0, at));
    let terms = parse(sum.text, Syntax::Surd { d: ring.d }).map_err(|error| sum.placed(error))?;
    let [rational, surd] = [0, 1].map(|degree| Integer::sum_of(terms.iter().filter(|term| term.degree == degree)));
    // √D is θ or 2θ − 1.
    let value = if ring.has_halves() { ring.surd(rational - &surd, surd << 1) } else { ring.surd(rational, surd) };
    match slash.map(|at| (whole.after(at), whole.after(at + 1))) {
        None => Ok(value),
        Some(_) if terms.len() > 1 && !sum.text.starts_with('(') => {
            Err(sum.expected("brackets around a sum beside `/`"))
        }
        Some((_, divisor)) if divisor.text != "2" => Err(divisor.expected("`2`, the only denominator")),
        Some((slash, _)) if value.a.bit(0) || value.b.bit(0) => {
            Err(slash.expected("the end, since the half is not in this ring"))
        }
        Some(_) => Ok(value.map(|part| part >> 1)),
    }
}
