//! The commands, written once for all rings.

use std::fmt::{Debug, Display};

use euclidean_domain::{
    Bezout, Congruence, DiophantineSolutions, Error, EuclideanDomain, Factorization, Factorize, Fraction, Integer,
    PartialFactorization, Polynomial, crt, discrete_log_with, extended_gcd, gcd_many, lcm_many, mod_inverse, mod_pow,
    multiplicative_order_with, solve_diophantine, steps,
};

use crate::catalogue::Command;
use crate::form::{Form, fields};
use crate::matrices::Shape;
use crate::progress;

/// What a command needs besides the values in its ring.
pub struct Extra {
    /// The exponent of `pow`, which is an integer in every ring.
    pub exponent: Integer,
    /// How the values form a matrix, if the command takes one.
    pub shape: Option<Shape>,
}

/// Answers a command in Q\[x\].
pub fn run_over_q(
    command: Command,
    values: &[Polynomial<Fraction>],
    extra: Extra,
    form: Form,
) -> Result<String, String> {
    match (command, values) {
        (Command::Factor, [f]) if form == Form::Sentence => {
            let with_integers = |Factorization::<Polynomial<Fraction>> { factors, .. }| Factorization {
                unit: f.content().into(),
                factors: factors.iter().map(|(prime, exponent)| (prime.primitive_part(), *exponent)).collect(),
            };
            factor(f, f.factor_with(progress::effort()).map(with_integers), form)
        }
        (Command::Roots, [f]) => roots(f, f.roots_with(progress::effort()), form),
        (Command::Resultant, [f, g]) => Ok(resultant(values, f.resultant(g), form)),
        (Command::Factor, [f]) => factor(f, f.factor_with(progress::effort()), form),
        (Command::Prime, [f]) => settled(prime(f, form), values, form),
        (Command::Log | Command::Order | Command::Totient, _) => {
            Err("this command needs finite quotients, which the polynomials over Q do not have".into())
        }
        _ => settled(compute(command, values, extra, form), values, form),
    }
}

/// Answers a command in a domain that can factor its elements, and whose proper quotient rings are finite.
pub fn run_with_primes<T: Factorize + Debug + Display>(
    command: Command,
    values: &[T],
    extra: Extra,
    form: Form,
) -> Result<String, String> {
    let result = match (command, values) {
        (Command::Factor, [a]) => return factor(a, a.factor_with(progress::effort()), form),
        (Command::Prime, [a]) => prime(a, form),
        (Command::Totient, [a]) => a.factor_with(progress::effort()).map_err(Error::from).map(|factors| {
            let totient = factors.totient();
            form.write(&[&totient], || format!("φ({a}) = {totient}"))
        }),
        (Command::Order, [a, m]) => multiplicative_order_with(a, m, progress::effort())
            .map(|order| form.write(&[&order], || format!("{a} has the order {order} modulo {m}"))),
        (Command::Log, [g, h, m]) => discrete_log_with(g, h, m, progress::effort())
            .map(|x| form.write(&[&x], || format!("{}^{x} ≡ {h} (mod {m})", bracketed(g)))),
        _ => compute(command, values, extra, form),
    };
    settled(result, values, form)
}

fn prime(a: &(impl Factorize + Display), form: Form) -> Result<String, Error> {
    let is_prime = a.is_prime_with(progress::effort())?;
    Ok(form.write(&[&is_prime], || format!("{a} is {}", if is_prime { "prime" } else { "not prime" })))
}

/// The answer of `roots`.
pub fn roots(f: &impl Display, roots: Result<Vec<impl Display>, Error>, form: Form) -> Result<String, String> {
    let written = roots.and_then(|roots| match form {
        _ if roots.is_empty() => Err(Error::NoSolution),
        Form::Plain => Ok(fields(roots)),
        Form::Sentence => Ok(format!("{f} = 0 for x = {}", list(&roots))),
    });
    settled(written, &[f], form)
}

/// The answer of `resultant`.
pub fn resultant(operands: &[impl Display], value: impl Display, form: Form) -> String {
    form.write(&[&value], || format!("resultant({}) = {value}", list(operands)))
}

/// Turns the library's result into the calculator's. A proof that no solution exists counts as an answer, which is
/// `none` in the plain form. Any other error stays an error.
pub fn settled(result: Result<String, Error>, values: &[impl Display], form: Form) -> Result<String, String> {
    match result {
        Err(error) if error.proves_no_answer() => Ok(form.write(&[&"none"], || format!("{}: {error}", list(values)))),
        other => other.map_err(|error| error.to_string()),
    }
}

/// Answers the commands that need nothing but a Euclidean domain.
fn compute<T: EuclideanDomain + Debug + Display>(
    command: Command,
    values: &[T],
    extra: Extra,
    form: Form,
) -> Result<String, Error> {
    let Extra { exponent, shape } = extra;
    if let Some(shape) = shape {
        return shape.run(command, values, form);
    }
    Ok(match (command, values) {
        (Command::Eval, [value]) => value.to_string(),
        (Command::Eval, [remainder, m]) => form.write(&[remainder], || format!("{remainder} (mod {m})")),
        (Command::Xgcd, [a, b]) => {
            let Bezout { gcd, s, t } = extended_gcd(a, b);
            form.write(&[&gcd, &s, &t], || format!("gcd({a}, {b}) = {gcd} = {}", combination(&s, a, &t, b)))
        }
        (Command::Gcd, _) => {
            let result = gcd_many(values)?;
            form.write(&[&result], || format!("gcd({}) = {result}", list(values)))
        }
        (Command::Lcm, _) => {
            let result = lcm_many(values)?;
            form.write(&[&result], || format!("lcm({}) = {result}", list(values)))
        }
        (Command::Divrem, [_, b]) if b.is_zero() => return Err(Error::InvalidArgument("division by zero")),
        (Command::Divrem, [a, b]) => {
            let (q, r) = a.div_rem(b);
            form.write(&[&q, &r], || format!("{a} = {}·{} + {}", bracketed(&q), bracketed(b), bracketed(&r)))
        }
        (Command::Inverse, [a, m]) => {
            let inverse = mod_inverse(a, m)?;
            form.write(&[&inverse], || format!("{}^-1 ≡ {inverse} (mod {m})", bracketed(a)))
        }
        (Command::Pow, [a, m]) => {
            let power = mod_pow(a, &exponent, m)?;
            form.write(&[&power], || format!("{}^{exponent} ≡ {power} (mod {m})", bracketed(a)))
        }
        (Command::Crt, _) => {
            let system = || values.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone()));
            let Congruence { residue, modulus } = crt(system())?;
            let congruence = |(residue, modulus): (T, T)| format!("x ≡ {residue} (mod {modulus})");
            form.write(&[&residue, &modulus], || {
                let given: Vec<String> = system().map(congruence).collect();
                format!("{} ⇔ x ≡ {residue} (mod {modulus})", given.join(" and "))
            })
        }
        (Command::Solve, [a, b, c]) => {
            let DiophantineSolutions { x, y, x_step, y_step } = solve_diophantine(a, b, c)?;
            form.write(&[&x, &y, &x_step, &y_step], || {
                let steps = format!("x = {x} + k·{}, y = {y} + k·{}", bracketed(&x_step), bracketed(&y_step));
                format!("{} = {c}\nall solutions: {steps}", combination(a, &x, b, &y))
            })
        }
        (Command::Steps, [a, b]) if form == Form::Sentence => steps(a, b).to_string(),
        (Command::Steps, [a, b]) => {
            let rows = steps(a, b).map(|row| list(&[row.quotient, row.remainder, row.s, row.t]));
            fields([format!(", {a}, 1, 0"), format!(", {b}, 0, 1")].into_iter().chain(rows))
        }
        _ => return Err(Error::InvalidArgument("this command needs `over P` with a prime, or `over Q`")),
    })
}

/// Writes the factorisation of `a`. If the search gave up, the error lists the factors that it had found.
fn factor<T: EuclideanDomain + Display>(
    a: &T,
    found: Result<Factorization<T>, PartialFactorization<T>>,
    form: Form,
) -> Result<String, String> {
    let product = |first: &T, factors: &[(T, u32)]| {
        let power = |(prime, exponent): &(T, u32)| {
            if *exponent == 1 { bracketed(prime) } else { format!("{}^{exponent}", bracketed(prime)) }
        };
        let first = (!first.is_one() || factors.is_empty()).then(|| bracketed(first));
        first.into_iter().chain(factors.iter().map(power)).collect::<Vec<String>>().join("·")
    };
    match found {
        Ok(Factorization { unit, factors }) if form == Form::Sentence => {
            Ok(format!("{a} = {}", product(&unit, &factors)))
        }
        Ok(Factorization { unit, factors }) => {
            let powers = factors.iter().flat_map(|(prime, exponent)| [prime.to_string(), exponent.to_string()]);
            Ok(fields([unit.to_string()].into_iter().chain(powers)))
        }
        Err(partial) if partial.factors.is_empty() => Err(partial.to_string()),
        Err(partial) => {
            Err(format!("{partial}; found {}, which leaves {}", product(&T::one(), &partial.factors), partial.cofactor))
        }
    }
}

pub fn list(values: &[impl Display]) -> String {
    values.iter().map(ToString::to_string).collect::<Vec<String>>().join(", ")
}

/// The value as a factor: in brackets unless it is a natural number or a lone letter.
fn bracketed(value: &impl Display) -> String {
    let text = value.to_string();
    if text.len() == 1 || text.bytes().all(|byte| byte.is_ascii_digit()) { text } else { format!("({text})") }
}

fn combination<T: Display>(s: &T, a: &T, t: &T, b: &T) -> String {
    format!("{}·{} + {}·{}", bracketed(s), bracketed(a), bracketed(t), bracketed(b))
}
