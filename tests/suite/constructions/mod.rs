//! Fractions, residues, polynomials and matrices.

mod fraction;
pub mod matrix;
mod polynomial;
mod residue;
