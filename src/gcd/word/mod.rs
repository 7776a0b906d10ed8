//! The gcd of machine words, and the steps on leading words that every larger kernel starts from.

pub(crate) mod binary;
pub(crate) mod double;
pub(crate) mod lehmer;
