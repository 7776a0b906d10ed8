//! The continued fraction of √N, Pell's equation, and x² + D·y² = N.

use euclidean_domain::{Error, Integer, solve_pell_with, solve_squares_with, sqrt_continued_fraction};

use crate::commands::{list, settled};
use crate::expression::integer;
use crate::form::{Form, fields};
use crate::{progress, split};

const MAX_SOLUTIONS: usize = 10_000;
const MAX_PERIOD: usize = 1_000_000;
/// A quotient takes time and room in proportion to the bits of N, so the period times those bits is limited too.
const MAX_PERIOD_BITS: u64 = 1 << 32;

/// The N of `sqrt(N)`, `Sqrt[N]` or `√N`, or `None` if the operand does not start as a square root.
pub fn radicand(operand: &str) -> Option<Result<Integer, String>> {
    let operand = split::call_arguments(operand).unwrap_or(operand).trim();
    let named = operand.split_at_checked("sqrt".len()).filter(|(name, _)| name.eq_ignore_ascii_case("sqrt"));
    let rest = operand.strip_prefix('√').or(named.map(|(_, rest)| rest))?.trim();
    // Without brackets only a lone number is read, so that √2 + 1 is not taken for √3.
    let number = rest.chars().all(|next| next.is_ascii_alphanumeric() || next == '_').then_some(rest);
    Some(match split::call_arguments(rest).or(split::square_arguments(rest)).or(number) {
        Some(inside) => integer(inside),
        None => Err("a square root must be the whole operand, as in `cf sqrt(19)` or `cf √(2^5 - 1)`".into()),
    })
}

/// The answer of `cf sqrt(N)`.
pub fn continued_fraction(n: &Integer, form: Form) -> Result<String, String> {
    let longest = MAX_PERIOD.min((MAX_PERIOD_BITS / (n.bits() as u64 + 1)) as usize);
    let quotients = sqrt_continued_fraction(n).map_err(|error| error.to_string())?;
    let quotients: Vec<Integer> = quotients.take(longest + 2).collect();
    let (whole, period) = (&quotients[0], &quotients[1..]);
    Ok(match form {
        _ if period.len() > longest => return Err(format!("the period has more than {longest} quotients")),
        Form::Plain => fields(&quotients),
        Form::Sentence if period.is_empty() => format!("√{n} = [{whole}]"),
        Form::Sentence => format!("√{n} = [{whole}; ({})], where the part in round brackets repeats", list(period)),
    })
}

/// The answer of `pell D`.
pub fn pell(texts: &[String], form: Form) -> Result<String, String> {
    let d = integer(&texts[0])?;
    let written = solve_pell_with(&d, progress::effort())
        .map(|(x, y)| form.write(&[&x, &y], || format!("x² − {d}·y² = 1 for x = {x}, y = {y}")));
    settled(written, &[format_args!("x² − {d}·y² = 1 with y > 0")], form)
}

/// The answer of `squares D, N`.
pub fn representations(texts: &[String], form: Form) -> Result<String, String> {
    let (d, n) = (integer(&texts[0])?, integer(&texts[1])?);
    let written = solve_squares_with(&d, &n, progress::effort()).and_then(|solutions| {
        let pairs: Vec<String> = solutions.into_iter().take(MAX_SOLUTIONS + 1).map(|(x, y)| list(&[x, y])).collect();
        match form {
            _ if pairs.len() > MAX_SOLUTIONS => Err(Error::InvalidArgument("there are more than 10,000 solutions")),
            Form::Plain => Ok(fields(pairs)),
            Form::Sentence => Ok(format!("x² + {d}·y² = {n} for (x, y) = ({})", pairs.join("), ("))),
        }
    });
    settled(written, &[format_args!("x² + {d}·y² = {n}")], form)
}
