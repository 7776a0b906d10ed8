//! Tests through the public API. They are one binary, so that the generic code is compiled once.

mod constants;
mod effort;
mod every_domain;
mod factor;
mod features;
mod fields;
mod fixed_widths;
mod fraction;
mod integer;
mod known_faults;
mod laws;
mod limbs;
mod logarithms;
mod matrix;
mod modular;
mod plain;
mod polynomial;
mod quadratic;
mod residue;
mod square_roots;
mod support;
mod surd;
mod text;
mod textbook;
mod unsigned;
