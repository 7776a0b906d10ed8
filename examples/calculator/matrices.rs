//! The commands on matrices. Their entries are read as any other operands, and their shapes are kept apart.

use std::fmt::Display;

use euclidean_domain::{Error, EuclideanDomain, LinearSolutions, Matrix};

use crate::catalogue::Command;
use crate::commands::list;
use crate::form::{Form, fields};
use crate::{progress, split};

/// The entries of a matrix, row by row, and then those of a vector if there is one.
#[derive(Clone, Copy)]
pub struct Shape {
    rows: usize,
    columns: usize,
}

impl Shape {
    /// Replaces the operands by their entries, if the command is one on matrices.
    pub fn take(command: Command, texts: &mut Vec<String>) -> Result<Option<Self>, String> {
        let is_system = command == Command::Solve && texts.len() == 2;
        if !is_system && !command.takes_one_matrix() {
            return Ok(None);
        }
        let matrix = entries(&texts[0], "a matrix such as [[1, 2], [3, 4]]")?;
        let vector = texts.get(1).map(|text| entries(text, "a vector such as [1, 2]")).transpose()?;
        if vector.as_ref().is_some_and(|vector| vector.row_count() > 1 && vector.column_count() != 1) {
            return Err("the right-hand side must be one row or one column".into());
        }
        *texts = matrix.rows().chain(vector.iter().flat_map(Matrix::rows)).flatten().cloned().collect();
        Ok(Some(Self { rows: matrix.row_count(), columns: matrix.column_count() }))
    }

    pub fn run<T: EuclideanDomain + Display>(
        self,
        command: Command,
        values: &[T],
        form: Form,
    ) -> Result<String, Error> {
        let a = Matrix::from_fn(self.rows, self.columns, |row, column| values[row * self.columns + column].clone());
        let titled = |title: &str, matrix: &Matrix<T>| form.write(&[matrix], || format!("{title}:\n{matrix:#}"));
        Ok(match command {
            Command::Hermite => titled("the Hermite form", &a.hermite_form_with(progress::effort())?),
            Command::Kernel => titled("a basis of the kernel, in rows", &a.kernel_with(progress::effort())?),
            Command::Det => {
                let determinant = a.determinant_with(progress::effort())?;
                form.write(&[&determinant], || format!("det = {determinant}"))
            }
            Command::Smith => {
                let mut diagonal = a.invariant_factors_with(progress::effort())?;
                diagonal.resize(self.rows.min(self.columns), T::zero());
                if form == Form::Plain {
                    fields(diagonal)
                } else {
                    format!("the Smith form is diag({})", list(&diagonal))
                }
            }
            _ => match a.solve_with(&values[self.rows * self.columns..], progress::effort()) {
                Err(Error::NoSolution) => form.write(&[&"none"], || "no x in this ring has A·x = b".into()),
                solved => {
                    let LinearSolutions { solution, kernel } = solved?;
                    let solution = format!("[{}]", list(&solution));
                    form.write(&[&solution, &kernel], || match kernel.row_count() {
                        0 => format!("x = {solution}"),
                        _ => format!("x = {solution} plus any combination of the rows of\n{kernel:#}"),
                    })
                }
            },
        })
    }
}

/// The library finds the rows and entries, which stay text until their ring is known.
fn entries(operand: &str, expected: &str) -> Result<Matrix<String>, String> {
    let text = split::call_arguments(operand).unwrap_or(operand);
    text.parse().map_err(|error| match error {
        Error::WrongLength { .. } => format!("the rows differ: {error}"),
        _ => {
            let shown: String = text.chars().take(60).flat_map(char::escape_debug).collect();
            format!("expected {expected}, but found `{shown}`: {error}")
        }
    })
}
