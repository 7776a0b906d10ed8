//! Fast multiplication of strings of words. Knows no domain.

pub(crate) mod carryless;
pub(crate) mod convolution;
pub(crate) mod fermat;
mod lazy;
mod prime;
pub(crate) mod schoolbook;
mod transform;
