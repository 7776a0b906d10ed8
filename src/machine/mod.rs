//! Arithmetic on words, slices of words and vectors. Nothing here depends on a domain.

pub(crate) mod arithmetic;
pub(crate) mod inversion;
pub(crate) mod matrix;
pub(crate) mod montgomery;
pub(crate) mod power;
pub(crate) mod product;
pub(crate) mod random;
pub(crate) mod small_primes;
pub(crate) mod vector;
pub(crate) mod word;
