//! New domains from old, and matrices. Each is written once for any domain, a user's included.

pub(crate) mod fraction;
pub(crate) mod matrix;
pub(crate) mod polynomial;
pub(crate) mod residue;
