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
    pub fn take(command: Command, texts: &mut Vec<&str>) -> Result<Option<Self>, String> {
        let is_system = command == Command::Solve && texts.len() == 2;
        if !is_system && !matches!(command, Command::Hermite | Command::Smith | Command::Det | Command::Kernel) {
            return Ok(None);
        }
        let rows = split::items(texts[0], "a matrix such as [[1, 2], [3, 4]]")?;
        let rows =
            rows.into_iter().map(|row| split::items(row, "a row such as [1, 2]")).collect::<Result<Vec<_>, _>>()?;
        let matrix = Matrix::from_rows(rows).map_err(|error| format!("the rows differ: {error}"))?;
        let vector = texts.get(1).map(|text| split::items(text, "a vector such as [1, 2]")).transpose()?;
        *texts = matrix.rows().flatten().copied().chain(vector.unwrap_or_default()).collect();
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
