//! The built-in domains. Each folder has the type, its division, its kernels and its contexts.

pub(crate) mod fp_polynomial;
pub(crate) mod gaussian;
pub(crate) mod integer;
pub(crate) mod integer_polynomial;
pub(crate) mod quadratic;
