#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod dlog;
mod domain;
mod effort;
mod error;
mod factor;
mod gcd;
mod integer;
mod interop;
pub mod laws;
mod modular;
mod polynomial;
mod quadratic;
mod text;
pub mod textbook;
pub mod unsigned;
mod word;

pub use dlog::{Group, discrete_log, discrete_log_with, group_log, group_log_with};
pub use domain::{Bezout, EuclideanDomain};
pub use effort::{Effort, Progress};
pub use error::Error;
pub use factor::{Factorization, Factorize, PartialFactorization};
pub use gcd::steps::{Step, Steps, steps};
pub use gcd::{checked_extended_gcd, checked_gcd, checked_lcm, extended_gcd, gcd, lcm};
pub use integer::Integer;
pub use modular::{
    BezoutList, Congruence, DiophantineSolutions, crt, extended_gcd_many, is_congruent, mod_inverse, mod_inverse_many,
    mod_pow, solve_congruence, solve_diophantine,
};
/// The traits behind `zero()` and `one()`, so that a ring of your own needs no second dependency.
pub use num_traits::{One, Zero};
pub use polynomial::{FpPolynomial, PrimeField};
pub use quadratic::{Coordinate, Eisenstein, Gaussian};
