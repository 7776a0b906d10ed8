//! Polynomials over F_p, for a prime that is chosen at run time.
//!
//! The public type holds a field and a vector of words. [`Ring`] does the arithmetic on such words. A word holds one
//! coefficient for odd p (`dense`), and 64 coefficients for p = 2 (`packed`).

mod binary_word;
mod context;
mod convolution;
mod dense;
mod division;
mod kernels;
mod linear_step;
mod ops;
mod packed;
mod packed_gcd;
mod prime_field;
mod resultant;
mod ring;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use context::QuotientRing;
pub(crate) use ops::constant;
pub use prime_field::PrimeField;
use ring::Ring;
pub use value::FpPolynomial;
