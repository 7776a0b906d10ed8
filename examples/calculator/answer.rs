//! Answers a request: chooses the ring, evaluates the operands in it, and hands them to the command.

use euclidean_domain::{Eisenstein, Gaussian, Integer, Polynomial, Zero};

use crate::catalogue::Command;
use crate::commands::{Extra, resultant, roots, run_over_q, run_with_primes};
use crate::expression::{self, Evaluation, Expression, Number, Numbers, Rationals, Syntax};
use crate::form::Form;
use crate::matrices::Shape;
use crate::request::{Over, Request};
use crate::{arithmetic, help, progress, roots, spectra};

/// The text to print for a request, or the message of its error.
pub fn answer(request: &Request, form: Form) -> Result<String, String> {
    let command = request.command;
    let mut texts = request.operands.clone();
    if command == Command::Help {
        return texts.first().map_or_else(|| Ok(help::overview(form)), |name| help::about(name, form));
    }
    if let Some(run) = arithmetic::runner(command) {
        return match (command, &request.field) {
            (_, None) | (Command::Cf | Command::Approximate | Command::RealRoots, Some(Over::Rationals)) => {
                run(&texts, form)
            }
            (Command::RealRoots, _) => {
                Err("real roots are those of a polynomial over Q; `roots` takes `over P`".into())
            }
            _ => Err("this command takes numbers, and no `over`".into()),
        };
    }
    // A modulus without a field is that of `roots F mod M` for an M that is no prime.
    if let (Some(modulus), None) = (&request.modulus, &request.field) {
        return roots::modulo(&expression::rational_polynomial(&texts[0])?, modulus, form);
    }
    let is_spectral = matches!(command, Command::Charpoly | Command::Minpoly);
    let exponent = if command == Command::Pow { expression::integer(&texts.remove(1))? } else { Integer::ZERO };
    let extra = Extra { exponent, shape: Shape::take(command, &mut texts)? };
    let syntax = match request.field {
        None => Syntax::Number,
        Some(_) if request.needs_constants || is_spectral => Syntax::Constant,
        Some(_) => Syntax::of_polynomials(&texts),
    };
    let operands = texts.iter().map(|text| Expression::parse(text, syntax)).collect::<Result<Vec<_>, String>>()?;
    // The first letter settles the ring, which then refuses any letter that does not belong to it.
    let letter = operands.iter().find_map(|operand| operand.first_letter).unwrap_or('x');
    if let (Command::Lll, Some(shape)) = (command, extra.shape) {
        return shape.reduce(&operands, request.field.is_some(), form);
    }
    if let (true, Some(shape)) = (is_spectral, extra.shape) {
        return spectra::answer(command, shape, &operands, request.field.as_ref(), letter, form);
    }
    let is_modular = command == Command::Eval && operands.len() == 2;
    let evaluation = if is_modular { Evaluation::Modular } else { Evaluation::Exact };
    let (name, answer) = match &request.field {
        None if Gaussian::generator(letter).is_some() => {
            return run_with_primes(command, &evaluation.numbers(&Numbers::<Gaussian>::new(), &operands)?, extra, form);
        }
        None if Eisenstein::generator(letter).is_some() => {
            return run_with_primes(
                command,
                &evaluation.numbers(&Numbers::<Eisenstein>::new(), &operands)?,
                extra,
                form,
            );
        }
        None => return run_with_primes(command, &evaluation.numbers(&Numbers::offering_q(), &operands)?, extra, form),
        Some(Over::Word(field)) => {
            let dense = evaluation.polynomials(*field, letter, &operands)?;
            // Over a field the zero polynomial is an error, but modulo M every residue is its root.
            if let Some(modulus) = request.modulus.as_ref().filter(|_| dense[0].is_zero()) {
                return roots::modulo(&Polynomial::zero(), modulus, form);
            }
            let answer = match command {
                Command::Roots => roots(&dense[0], dense[0].roots_with(progress::effort()), form),
                Command::Resultant => Ok(resultant(&dense, dense[0].resultant(&dense[1]), form)),
                _ => run_with_primes(command, &dense, extra, form),
            };
            (format!("F_{}", field.prime()), answer?)
        }
        Some(Over::Large(modulus)) => {
            let dense = evaluation.polynomials(modulus.clone(), letter, &operands)?;
            let answer = match command {
                Command::Roots => roots(&dense[0], dense[0].roots_with(progress::effort()), form),
                Command::Resultant => Ok(resultant(&dense, dense[0].resultant(&dense[1]), form)),
                _ => run_with_primes(command, &dense, extra, form),
            };
            (format!("F_{}", modulus.value()), answer?)
        }
        Some(Over::Rationals) => {
            ("Q".into(), run_over_q(command, &evaluation.polynomials(Rationals, letter, &operands)?, extra, form)?)
        }
    };
    Ok(form.write(&[&answer], || format!("over {name}:\n{answer}")))
}
