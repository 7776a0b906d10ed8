//! A request's operands read in their ring, and handed to its command.

use euclidean_domain::{Eisenstein, FpPolynomial, Gaussian, Integer};

use crate::catalogue::Command;
use crate::expression::{self, Expression, Number, Numbers, Polynomials, Syntax, values};
use crate::form::Form;
use crate::request::Request;
use crate::{commands, help};

pub fn answer(request: &Request, form: Form) -> Result<String, String> {
    let command = request.command;
    let mut texts: Vec<&str> = request.operands.iter().map(String::as_str).collect();
    if command == Command::Help {
        return texts.first().map_or_else(|| Ok(help::overview(form)), |name| help::about(name, form));
    }
    let exponent = if command == Command::Pow { expression::integer(texts.remove(1))? } else { Integer::ZERO };
    let syntax = if request.field.is_some() { Syntax::Polynomial } else { Syntax::Number };
    let operands = texts.iter().map(|text| Expression::parse(text, syntax)).collect::<Result<Vec<_>, String>>()?;
    // The first letter settles the ring, which then refuses any letter that does not belong to it.
    let letter = operands.iter().find_map(|operand| operand.first_letter).unwrap_or('x');
    if let Some(field) = request.field {
        let ring = Polynomials { field, variable: letter };
        let dense: Vec<FpPolynomial> = values(&ring, &operands)?.into_iter().map(|terms| ring.dense(terms)).collect();
        let answer = commands::run(command, &dense, exponent, form)?;
        Ok(form.write(&[&answer], || format!("over F_{}:\n{answer}", field.prime())))
    } else if Gaussian::generator(letter).is_some() {
        commands::run(command, &values(&Numbers::<Gaussian>::new(), &operands)?, exponent, form)
    } else if Eisenstein::generator(letter).is_some() {
        commands::run(command, &values(&Numbers::<Eisenstein>::new(), &operands)?, exponent, form)
    } else {
        commands::run(command, &values(&Numbers::<Integer>::new(), &operands)?, exponent, form)
    }
}
