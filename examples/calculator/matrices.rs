//! The commands on matrices.
//!
//! A matrix is taken apart into a flat list of entries, which are evaluated like any other operands. A `Shape`
//! remembers how to put their values together again.

use std::fmt::{Debug, Display};

use euclidean_domain::{Error, EuclideanDomain, Integer, LinearSolutions, Matrix, Modulus, Residue};

use crate::catalogue::Command;
use crate::commands::list;
use crate::expression::{Expression, Numbers, values};
use crate::form::{Form, fields};
use crate::{progress, split};

/// The layout of a flat list of operands. It holds the entries of a matrix row by row, then those of a vector if
/// there is one, and then a modulus if there is one.
#[derive(Clone, Copy)]
pub struct Shape {
    rows: usize,
    columns: usize,
    has_modulus: bool,
}

impl Shape {
    /// Replaces the operands by their entries, if the command is one on matrices.
    pub fn take(command: Command, texts: &mut Vec<String>) -> Result<Option<Self>, String> {
        let count @ 1.. = command.matrices(texts) else { return Ok(None) };
        let modulus = texts.split_off(count).pop();
        let has_modulus = modulus.is_some();
        let matrix = entries(&texts[0], "a matrix such as [[1, 2], [3, 4]]")?;
        let vector = texts.get(1).map(|text| vector(text)).transpose()?.unwrap_or_default();
        *texts = matrix.rows().flatten().cloned().chain(vector).chain(modulus).collect();
        Ok(Some(Self { rows: matrix.row_count(), columns: matrix.column_count(), has_modulus }))
    }

    pub fn matrix<T: Clone>(self, values: &[T]) -> Matrix<T> {
        Matrix::from_fn(self.rows, self.columns, |row, column| values[row * self.columns + column].clone())
    }

    /// Answers `lll`, the only command on matrices that works over Z alone.
    pub fn reduce(self, operands: &[Expression], has_field: bool, form: Form) -> Result<String, String> {
        if has_field || operands.iter().any(|operand| operand.first_letter.is_some()) {
            return Err("`lll` takes a matrix of integers, with no letters and no `over`".into());
        }
        let a = self.matrix(&values(&Numbers::<Integer>::new(), operands)?);
        let basis = a.lll_basis_with(progress::effort()).map_err(|error| error.to_string())?;
        Ok(form.write(&[&basis], || format!("a reduced basis, in rows:\n{basis:#}")))
    }

    /// Answers a command on matrices that works over any Euclidean domain.
    pub fn run<T: EuclideanDomain + Debug + Display>(
        self,
        command: Command,
        values: &[T],
        form: Form,
    ) -> Result<String, Error> {
        let a = self.matrix(values);
        let (values, modulus) = values.split_at(values.len() - usize::from(self.has_modulus));
        let (b, modulus) = (&values[self.rows * self.columns..], modulus.first());
        let (equals, suffix) = modulus.map_or(("=", String::new()), |m| ("≡", format!(" (mod {m})")));
        let titled =
            |title: &str, matrix: &Matrix<T>| form.write(&[matrix], || format!("{title}{suffix}:\n{matrix:#}"));
        let solve = |b: &[T]| match modulus {
            Some(m) => a.solve_mod_with(b, m, progress::effort()),
            None => a.solve_with(b, progress::effort()),
        };
        Ok(match command {
            Command::Hermite => titled("the Hermite form", &a.hermite_form_with(progress::effort())?),
            Command::Kernel => titled("a basis of the kernel, in rows", &solve(&vec![T::zero(); self.rows])?.kernel),
            Command::Rank => {
                let rank = a.rank_with(progress::effort())?;
                form.write(&[&rank], || format!("rank = {rank}"))
            }
            Command::Trace => {
                let trace = a.trace()?;
                form.write(&[&trace], || format!("trace = {trace}"))
            }
            Command::Det => {
                let determinant = match modulus {
                    Some(m) => remainder(&residues(&a, m)?.determinant_with(progress::effort())?, m),
                    None => a.determinant_with(progress::effort())?,
                };
                form.write(&[&determinant], || format!("det {equals} {determinant}{suffix}"))
            }
            Command::Inverse => match inverse(&a, modulus) {
                Err(Error::NoSolution) => {
                    form.write(&[&"none"], || format!("no inverse: the determinant is no unit{suffix}"))
                }
                inverse => titled("the inverse", &inverse?),
            },
            Command::Smith => {
                let mut diagonal = a.invariant_factors_with(progress::effort())?;
                diagonal.resize(self.rows.min(self.columns), T::zero());
                if form == Form::Plain {
                    fields(diagonal)
                } else {
                    format!("the Smith form is diag({})", list(&diagonal))
                }
            }
            _ => match solve(b) {
                Err(Error::NoSolution) => {
                    form.write(&[&"none"], || format!("no x in this ring has A·x {equals} b{suffix}"))
                }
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

fn inverse<T: EuclideanDomain + Debug>(a: &Matrix<T>, modulus: Option<&T>) -> Result<Matrix<T>, Error> {
    match modulus {
        Some(m) => Ok(residues(a, m)?.inverse_with(progress::effort())?.map(|entry| remainder(entry, m))),
        None => a.inverse_with(progress::effort()),
    }
}

fn residues<T: EuclideanDomain + Debug>(a: &Matrix<T>, modulus: &T) -> Result<Matrix<Residue<T>>, Error> {
    let modulus = Modulus::new(modulus.clone())?;
    Ok(a.map(|entry| modulus.residue(entry.clone())))
}

fn remainder<T: EuclideanDomain>(residue: &Residue<T>, modulus: &T) -> T {
    residue.value().div_rem(modulus).1
}

/// The entries of one row or one column.
pub fn vector(operand: &str) -> Result<Vec<String>, String> {
    let vector = entries(operand, "a vector such as [1, 2]")?;
    if vector.row_count() > 1 && vector.column_count() != 1 {
        return Err("a vector must be one row or one column".into());
    }
    Ok(vector.rows().flatten().cloned().collect())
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
