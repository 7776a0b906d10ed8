//! Fractions, residues, polynomials and matrices.

mod continued;
mod fraction;
mod lattice;
pub mod matrix;
mod matrix_routes;
mod polynomial;
mod residue;
mod spectra;
mod word_matrices;
