//! The characteristic and minimal polynomials of a matrix. Its entries are constants, since x is the answer's variable.

use std::fmt::{Debug, Display};

use euclidean_domain::{
    Eisenstein, Error, EuclideanDomain, Field, Fraction, Gaussian, Integer, Matrix, Modulus, Polynomial,
};

use crate::catalogue::Command;
use crate::expression::{Expression, Number, Numbers, Rationals, Scalars, constants, values};
use crate::form::Form;
use crate::matrices::Shape;
use crate::progress;
use crate::request::Over;

/// The answer of `charpoly` or `minpoly`. The `letter` is the first in the entries.
pub fn answer(
    command: Command,
    shape: Shape,
    entries: &[Expression],
    field: Option<&Over>,
    letter: char,
    form: Form,
) -> Result<String, String> {
    let matrix = Typed { command, shape, entries };
    let polynomial = match field {
        None if Gaussian::generator(letter).is_some() => matrix.over_ring(Numbers::<Gaussian>::new()),
        None if Eisenstein::generator(letter).is_some() => matrix.over_ring(Numbers::<Eisenstein>::new()),
        None => matrix.over_ring(Numbers::offering_q()),
        Some(Over::Rationals) => matrix.over_field(Rationals),
        Some(Over::Word(field)) => {
            matrix.over_field(Modulus::new(Integer::from(field.prime())).expect("a prime is not zero"))
        }
        Some(Over::Large(modulus)) => matrix.over_field(modulus.clone()),
    }?;
    let kind = if command == Command::Charpoly { "characteristic" } else { "minimal" };
    Ok(form.write(&[&polynomial], || format!("the {kind} polynomial is {polynomial}")))
}

/// A command with its matrix, whose entries have no ring yet.
struct Typed<'a> {
    command: Command,
    shape: Shape,
    entries: &'a [Expression<'a>],
}

impl Typed<'_> {
    fn over_ring<T: Number + Debug + Display>(&self, ring: Numbers<T>) -> Result<String, String> {
        let coefficients = self.coefficients(&values(&ring, self.entries)?)?;
        // The library's polynomials need a field, so the coefficients become fractions in order to be printed.
        Ok(Polynomial::new(coefficients.into_iter().map(Fraction::<T>::from)).to_string())
    }

    fn over_field<S: Scalars<Scalar: Field + Debug + Display>>(&self, field: S) -> Result<String, String> {
        Ok(Polynomial::new(self.coefficients(&constants(field, self.entries)?)?).to_string())
    }

    fn coefficients<T: EuclideanDomain + Debug>(&self, entries: &[T]) -> Result<Vec<T>, String> {
        let a: Matrix<T> = self.shape.matrix(entries);
        let found = match self.command {
            Command::Charpoly => a.characteristic_polynomial_with(progress::effort()),
            _ => a.minimal_polynomial_with(progress::effort()),
        };
        found.map_err(|error: Error| error.to_string())
    }
}
