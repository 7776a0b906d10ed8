//! The problems that take a search, and so count their work against an `Effort`.

pub(crate) mod factor;
pub(crate) mod logarithm;
mod real_roots;
pub(crate) mod square_roots;
pub(crate) mod units;
