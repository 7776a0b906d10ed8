//! What is particular to each built-in ring.

mod fp_polynomial;
mod gaussian;
mod integer;
mod quadratic;
