//! The commands that only integers and rational numbers have.

use euclidean_domain::{Error, Fraction, Integer, kronecker, mod_sqrts_with, reconstruct_fraction};

use crate::catalogue::Command;
use crate::commands::{list, settled};
use crate::expression::{integer, rational};
use crate::form::{Form, fields};
use crate::progress;

const MAX_ROOTS: usize = 10_000;

type Runner = fn(&[String], Form) -> Result<String, String>;

/// What answers the command, or `None` for any other.
pub fn runner(command: Command) -> Option<Runner> {
    Some(match command {
        Command::Sqrt => |texts, form| on_integers(texts, form, square_roots),
        Command::Kronecker => |texts, form| {
            on_integers(texts, form, |a, n, form| {
                let symbol = kronecker(a, n);
                Ok(form.write(&[&symbol], || format!("({a} | {n}) = {symbol}")))
            })
        },
        Command::Reconstruct => |texts, form| {
            on_integers(texts, form, |residue, modulus, form| {
                let fraction = reconstruct_fraction(residue, modulus)?;
                Ok(form.write(&[&fraction], || format!("{residue} ≡ {fraction} (mod {modulus})")))
            })
        },
        Command::Cf => |texts, form| Ok(continued_fraction(&rational(&texts[0])?, form)),
        Command::Approximate => |texts, form| {
            let x = rational(&texts[0])?;
            let nearest = x.limit_denominator(&integer(&texts[1])?).map_err(|error| error.to_string())?;
            Ok(form.write(&[&nearest], || format!("{x} ≈ {nearest}")))
        },
        _ => return None,
    })
}

fn on_integers(
    texts: &[String],
    form: Form,
    compute: fn(&Integer, &Integer, Form) -> Result<String, Error>,
) -> Result<String, String> {
    let values = [integer(&texts[0])?, integer(&texts[1])?];
    settled(compute(&values[0], &values[1], form), &values, form)
}

fn square_roots(a: &Integer, modulus: &Integer, form: Form) -> Result<String, Error> {
    let mut roots: Vec<Integer> = mod_sqrts_with(a, modulus, progress::effort())?.take(MAX_ROOTS + 1).collect();
    if roots.len() > MAX_ROOTS {
        return Err(Error::InvalidArgument("there are more than 10,000 roots"));
    }
    roots.sort();
    Ok(if form == Form::Plain {
        fields(roots)
    } else {
        format!("x² ≡ {a} (mod {modulus}) for x = {}", list(&roots))
    })
}

fn continued_fraction(x: &Fraction, form: Form) -> String {
    let quotients: Vec<Integer> = x.continued_fraction().collect();
    match (form, &quotients[..]) {
        (Form::Sentence, [whole]) => format!("{x} = [{whole}]"),
        (Form::Sentence, [whole, rest @ ..]) => format!("{x} = [{whole}; {}]", list(rest)),
        _ => fields(quotients),
    }
}
