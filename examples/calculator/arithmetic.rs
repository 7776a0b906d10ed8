//! The commands that only integers and rational numbers have.

use euclidean_domain::{
    Error, Factorize, Fraction, Integer, kronecker, mod_sqrts_with, primitive_root_with, reconstruct_fraction,
};

use crate::catalogue::Command;
use crate::commands::{list, settled};
use crate::expression::{integer, rational};
use crate::form::{Form, fields};
use crate::{progress, roots, squares};

const MAX_ROOTS: usize = 10_000;
const MAX_DIVISORS: usize = 100_000;
/// The search for the next prime takes no `Effort`, and its time grows as about the fourth power of the length.
const MAX_NEXT_PRIME_BITS: usize = 10_000;

/// A function from the texts of the operands to the answer.
type Runner = fn(&[String], Form) -> Result<String, String>;

/// The function that answers a command on integers or fractions. It is `None` for a command that other rings have too.
pub fn runner(command: Command) -> Option<Runner> {
    Some(match command {
        Command::Sqrt => |texts, form| on_integers(texts, form, square_roots),
        Command::Divisors => |texts, form| divisors(&integer(&texts[0])?, form).map_err(|error| error.to_string()),
        Command::Generator => |texts, form| {
            let modulus = integer(&texts[0])?;
            let root = primitive_root_with(&modulus, progress::effort());
            let written =
                root.map(|root| form.write(&[&root], || format!("{root} generates the units modulo {modulus}")));
            settled(written, &[modulus], form)
        },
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
        Command::Cf => |texts, form| match squares::radicand(&texts[0]) {
            Some(n) => squares::continued_fraction(&n?, form),
            None => Ok(continued_fraction(&rational(&texts[0])?, form)),
        },
        Command::NextPrime => |texts, form| next_prime(&integer(&texts[0])?, form),
        Command::Pell => squares::pell,
        Command::Squares => squares::representations,
        Command::RealRoots => roots::real,
        Command::Approximate => |texts, form| {
            let x = rational(&texts[0])?;
            let nearest = x.limit_denominator(&integer(&texts[1])?).map_err(|error| error.to_string())?;
            Ok(form.write(&[&nearest], || format!("{x} ≈ {nearest}")))
        },
        _ => return None,
    })
}

/// Evaluates two operands in Z, and applies `compute` to them.
fn on_integers(
    texts: &[String],
    form: Form,
    compute: fn(&Integer, &Integer, Form) -> Result<String, Error>,
) -> Result<String, String> {
    let values = [integer(&texts[0])?, integer(&texts[1])?];
    settled(compute(&values[0], &values[1], form), &values, form)
}

/// The roots in order, unless they are too many to print.
pub fn ascending_roots(roots: impl Iterator<Item = Integer>) -> Result<Vec<Integer>, Error> {
    let mut roots: Vec<Integer> = roots.take(MAX_ROOTS + 1).collect();
    if roots.len() > MAX_ROOTS {
        return Err(Error::InvalidArgument("there are more than 10,000 roots"));
    }
    roots.sort();
    Ok(roots)
}

fn square_roots(a: &Integer, modulus: &Integer, form: Form) -> Result<String, Error> {
    let roots = ascending_roots(mod_sqrts_with(a, modulus, progress::effort())?)?;
    Ok(if form == Form::Plain {
        fields(roots)
    } else {
        format!("x² ≡ {a} (mod {modulus}) for x = {}", list(&roots))
    })
}

fn next_prime(a: &Integer, form: Form) -> Result<String, String> {
    if !a.is_negative() && a.bits() > MAX_NEXT_PRIME_BITS {
        return Err("`nextprime` takes numbers of at most 10,000 bits".into());
    }
    let prime = a.next_prime();
    Ok(form.write(&[&prime], || format!("the least prime above {a} is {prime}")))
}

fn divisors(a: &Integer, form: Form) -> Result<String, Error> {
    let factorization = a.factor_with(progress::effort())?;
    let count = factorization
        .factors
        .iter()
        .fold(1, |count: usize, (_, exponent)| count.saturating_mul(*exponent as usize + 1));
    if count > MAX_DIVISORS {
        return Err(Error::InvalidArgument("there are more than 100,000 divisors"));
    }
    let mut divisors: Vec<Integer> = factorization.divisors().collect();
    divisors.sort();
    Ok(if form == Form::Plain { fields(divisors) } else { format!("{a} has the divisors {}", list(&divisors)) })
}

fn continued_fraction(x: &Fraction, form: Form) -> String {
    let quotients: Vec<Integer> = x.continued_fraction().collect();
    match (form, &quotients[..]) {
        (Form::Sentence, [whole]) => format!("{x} = [{whole}]"),
        (Form::Sentence, [whole, rest @ ..]) => format!("{x} = [{whole}; {}]", list(rest)),
        _ => fields(quotients),
    }
}
