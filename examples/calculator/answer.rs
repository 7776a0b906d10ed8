//! A request's operands read in their ring, and handed to its command.

use euclidean_domain::{Eisenstein, Gaussian, Integer};

use crate::catalogue::Command;
use crate::commands::{Extra, resultant, roots, run_over_q, run_with_primes};
use crate::expression::{self, Expression, Number, Numbers, Polynomials, Rationals, Scalars, Syntax, values};
use crate::form::Form;
use crate::matrices::Shape;
use crate::request::{Over, Request};
use crate::{arithmetic, help, progress};

pub fn answer(request: &Request, form: Form) -> Result<String, String> {
    let command = request.command;
    let mut texts = request.operands.clone();
    if command == Command::Help {
        return texts.first().map_or_else(|| Ok(help::overview(form)), |name| help::about(name, form));
    }
    let takes_field =
        matches!((command, &request.field), (_, None) | (Command::Cf | Command::Approximate, Some(Over::Rationals)));
    if let Some(run) = arithmetic::runner(command) {
        return if takes_field { run(&texts, form) } else { Err("this command takes numbers, and no `over`".into()) };
    }
    let exponent = if command == Command::Pow { expression::integer(&texts.remove(1))? } else { Integer::ZERO };
    let extra = Extra { exponent, shape: Shape::take(command, &mut texts)? };
    let syntax = match request.field {
        None => Syntax::Number,
        Some(_) if request.needs_constants => Syntax::Constant,
        Some(_) => Syntax::of_polynomials(&texts),
    };
    let operands = texts.iter().map(|text| Expression::parse(text, syntax)).collect::<Result<Vec<_>, String>>()?;
    // The first letter settles the ring, which then refuses any letter that does not belong to it.
    let letter = operands.iter().find_map(|operand| operand.first_letter).unwrap_or('x');
    if let (Command::Lll, Some(shape)) = (command, extra.shape) {
        return shape.reduce(&operands, request.field.is_some(), form);
    }
    let (name, answer) = match &request.field {
        None if Gaussian::generator(letter).is_some() => {
            return run_with_primes(command, &values(&Numbers::<Gaussian>::new(), &operands)?, extra, form);
        }
        None if Eisenstein::generator(letter).is_some() => {
            return run_with_primes(command, &values(&Numbers::<Eisenstein>::new(), &operands)?, extra, form);
        }
        None => return run_with_primes(command, &values(&Numbers::offering_q(), &operands)?, extra, form),
        Some(Over::Word(field)) => {
            let dense = over_field(*field, letter, &operands)?;
            let answer = match command {
                Command::Roots => roots(&dense[0], dense[0].roots_with(progress::effort()), form),
                Command::Resultant => Ok(resultant(&dense, dense[0].resultant(&dense[1]), form)),
                _ => run_with_primes(command, &dense, extra, form),
            };
            (format!("F_{}", field.prime()), answer?)
        }
        Some(Over::Large(modulus)) => {
            let dense = over_field(modulus.clone(), letter, &operands)?;
            let answer = match command {
                Command::Roots => roots(&dense[0], dense[0].roots_with(progress::effort()), form),
                Command::Resultant => Ok(resultant(&dense, dense[0].resultant(&dense[1]), form)),
                _ => run_with_primes(command, &dense, extra, form),
            };
            (format!("F_{}", modulus.value()), answer?)
        }
        Some(Over::Rationals) => {
            ("Q".into(), run_over_q(command, &over_field(Rationals, letter, &operands)?, extra, form)?)
        }
    };
    Ok(form.write(&[&answer], || format!("over {name}:\n{answer}")))
}

fn over_field<S: Scalars>(scalars: S, variable: char, operands: &[Expression]) -> Result<Vec<S::Dense>, String> {
    let ring = Polynomials { scalars, variable };
    values(&ring, operands)?.into_iter().map(|value| Ok(ring.dense(value)?)).collect()
}
