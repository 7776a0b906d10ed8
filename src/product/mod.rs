//! Fast multiplication of strings of words.

pub(crate) mod carryless;
pub(crate) mod ntt;
