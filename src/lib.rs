#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod domain;
mod error;
mod gcd;
mod integer;
pub mod laws;
mod modular;
mod quadratic;
mod text;
pub mod unsigned;
mod word;

pub use domain::{Bezout, EuclideanDomain};
pub use error::Error;
pub use gcd::steps::{Step, Steps, steps};
pub use gcd::{checked_extended_gcd, checked_gcd, checked_lcm, extended_gcd, gcd, lcm};
pub use integer::Integer;
pub use modular::{
    BezoutList, Congruence, DiophantineSolutions, crt, extended_gcd_many, is_congruent, mod_inverse, mod_inverse_many,
    mod_pow, solve_congruence, solve_diophantine,
};
/// The traits behind `zero()`, `one()` and `pow()`, so that a ring of your own needs no second dependency.
pub use num_traits::{One, Pow, Zero};
pub use quadratic::{Coordinate, Eisenstein, Gaussian};
