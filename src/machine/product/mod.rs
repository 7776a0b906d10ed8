//! Fast products of long numbers and polynomials, given as slices of words. Nothing here depends on a domain.

pub(crate) mod carryless;
pub(crate) mod convolution;
pub(crate) mod fermat;
mod lazy;
mod prime;
pub(crate) mod schoolbook;
mod transform;
