//! The problems that take a search, and so count their work against an `Effort`.

mod classes;
pub(crate) mod factor;
pub(crate) mod logarithm;
pub(crate) mod mod_roots;
mod real_roots;
pub(crate) mod square_roots;
pub(crate) mod units;
