//! The commands, written once for all rings.

use std::fmt::Display;

use euclidean_domain::{
    Bezout, Congruence, DiophantineSolutions, Eisenstein, Error, Factorization, Factorize, Gaussian, Integer, crt,
    discrete_log_with, extended_gcd, gcd, lcm, mod_inverse, mod_pow, solve_diophantine, steps,
};

use crate::progress;
use crate::request::{COMMANDS, Command, Request, Ring, unreadable};

pub struct Answer {
    /// What `--plain` prints.
    pub fields: Vec<String>,
    /// What people read.
    pub sentence: String,
}

impl Answer {
    fn new(fields: &[&dyn Display], sentence: String) -> Self {
        Self { fields: fields.iter().map(ToString::to_string).collect(), sentence }
    }
}

pub fn answer(request: &Request) -> Result<Answer, String> {
    let mut answer = match request.ring {
        Ring::Integers => in_ring(request, str::parse::<Integer>),
        Ring::Gaussian => in_ring(request, str::parse::<Gaussian>),
        Ring::Eisenstein => in_ring(request, str::parse::<Eisenstein>),
        Ring::Polynomials(field) => in_ring(request, |text| field.parse(text)),
    }?;
    if let Ring::Polynomials(field) = request.ring {
        answer.sentence = format!("over F_{}:\n{}", field.prime(), answer.sentence);
    }
    Ok(answer)
}

fn in_ring<T: Factorize + Display>(
    request: &Request,
    parse: impl Fn(&str) -> Result<T, Error>,
) -> Result<Answer, String> {
    let mut texts: Vec<&String> = request.operands.iter().collect();
    let exponent = (request.command == Command::Pow).then(|| texts.remove(1));
    let exponent = exponent.map_or(Ok(Integer::ZERO), |text| text.parse().map_err(|error| unreadable(text, error)))?;
    let read = |text: &String| {
        let needs_field = !matches!(request.ring, Ring::Polynomials(_)) && text.contains(['x', 'X', '^']);
        parse(text)
            .map_err(|error| unreadable(text, error) + if needs_field { " (polynomials need `over P`)" } else { "" })
    };
    let values = texts.into_iter().map(read).collect::<Result<Vec<T>, String>>()?;
    match (request.command, values.as_slice()) {
        (Command::Factor, [a]) => factor(a),
        (command, values) => match compute(command, values, exponent) {
            Err(error) if error.proves_no_answer() => Ok(Answer::new(&[&"none"], format!("{}: {error}", list(values)))),
            other => other.map_err(|error| error.to_string()),
        },
    }
}

fn compute<T: Factorize + Display>(command: Command, values: &[T], exponent: Integer) -> Result<Answer, Error> {
    Ok(match (command, values) {
        (Command::Xgcd, [a, b]) => {
            let Bezout { gcd, s, t } = extended_gcd(a, b);
            Answer::new(&[&gcd, &s, &t], format!("gcd({a}, {b}) = {gcd} = {}", combination(&s, a, &t, b)))
        }
        (Command::Gcd, _) => {
            let result = values.iter().fold(T::zero(), |result, value| gcd(&result, value));
            Answer::new(&[&result], format!("gcd({}) = {result}", list(values)))
        }
        (Command::Lcm, _) => {
            let result = values.iter().fold(T::one(), |result, value| lcm(&result, value));
            Answer::new(&[&result], format!("lcm({}) = {result}", list(values)))
        }
        (Command::Divrem, [_, b]) if b.is_zero() => return Err(Error::InvalidArgument("division by zero")),
        (Command::Divrem, [a, b]) => {
            let (q, r) = a.div_rem(b);
            Answer::new(&[&q, &r], format!("{a} = {}·{} + {}", bracketed(&q), bracketed(b), bracketed(&r)))
        }
        (Command::Inverse, [a, m]) => {
            let inverse = mod_inverse(a, m)?;
            Answer::new(&[&inverse], format!("{}^-1 ≡ {inverse} (mod {m})", bracketed(a)))
        }
        (Command::Pow, [a, m]) => {
            let power = mod_pow(a, &exponent, m)?;
            Answer::new(&[&power], format!("{}^{exponent} ≡ {power} (mod {m})", bracketed(a)))
        }
        (Command::Crt, _) => {
            let system = || values.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone()));
            let Congruence { residue, modulus } = crt(system())?;
            let given: Vec<String> =
                system().map(|(residue, modulus)| format!("x ≡ {residue} (mod {modulus})")).collect();
            Answer::new(&[&residue, &modulus], format!("{} ⇔ x ≡ {residue} (mod {modulus})", given.join(" and ")))
        }
        (Command::Solve, [a, b, c]) => {
            let DiophantineSolutions { x, y, x_step, y_step } = solve_diophantine(a, b, c)?;
            let steps = format!("x = {x} + k·{}, y = {y} + k·{}", bracketed(&x_step), bracketed(&y_step));
            Answer::new(
                &[&x, &y, &x_step, &y_step],
                format!("{} = {c}\nall solutions: {steps}", combination(a, &x, b, &y)),
            )
        }
        (Command::Steps, [a, b]) => {
            let rows = steps(a, b).map(|row| list(&[row.quotient, row.remainder, row.s, row.t]));
            let fields = [format!(", {a}, 1, 0"), format!(", {b}, 0, 1")].into_iter().chain(rows).collect();
            Answer { fields, sentence: steps(a, b).to_string() }
        }
        (Command::Prime, [a]) => {
            let is_prime = a.is_prime_with(progress::effort())?;
            Answer::new(&[&is_prime], format!("{a} is {}", if is_prime { "prime" } else { "not prime" }))
        }
        (Command::Log, [g, h, m]) => {
            let x = discrete_log_with(g, h, m, progress::effort())?;
            Answer::new(&[&x], format!("{}^{x} ≡ {h} (mod {m})", bracketed(g)))
        }
        // `Request` has checked the number of operands, so only `help` is left.
        _ => help(),
    })
}

fn factor<T: Factorize + Display>(a: &T) -> Result<Answer, String> {
    let product = |first: &T, factors: &[(T, u32)]| {
        let power = |(prime, exponent): &(T, u32)| {
            if *exponent == 1 { bracketed(prime) } else { format!("{}^{exponent}", bracketed(prime)) }
        };
        let first = (!first.is_one() || factors.is_empty()).then(|| bracketed(first));
        first.into_iter().chain(factors.iter().map(power)).collect::<Vec<String>>().join("·")
    };
    match a.factor_with(progress::effort()) {
        Ok(Factorization { unit, factors }) => {
            let powers = factors.iter().flat_map(|(prime, exponent)| [prime.to_string(), exponent.to_string()]);
            let fields = [unit.to_string()].into_iter().chain(powers).collect();
            Ok(Answer { fields, sentence: format!("{a} = {}", product(&unit, &factors)) })
        }
        Err(partial) if partial.factors.is_empty() => Err(partial.to_string()),
        Err(partial) => {
            Err(format!("{partial}; found {}, which leaves {}", product(&T::one(), &partial.factors), partial.cofactor))
        }
    }
}

fn help() -> Answer {
    let lines: String = COMMANDS.iter().map(|(_, usage, meaning)| format!("  {usage:<15} {meaning}\n")).collect();
    let notes = "Write 3+4i for a Gaussian and 2-w for an Eisenstein integer. For polynomials over F_P, end the\n\
                 line with `over P`, as in `gcd x^2-1, x+1 over 7`. Operands are split at commas or, on a line\n\
                 without commas, at spaces. With --plain, each command prints one line of tab-separated fields.";
    Answer {
        fields: COMMANDS.iter().map(|(_, usage, _)| usage.to_string()).collect(),
        sentence: format!("{lines}\n{notes}"),
    }
}

fn list(values: &[impl Display]) -> String {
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
