//! Greatest common divisors, Bézout coefficients and modular inverses in any Euclidean domain.
//!
//! One trait, [`EuclideanDomain`], and one [`extended_gcd`] serve the signed primitives,
//! [`Integer`], [`Gaussian`], [`Eisenstein`], [`QuadraticInteger`], [`FpPolynomial`] and a ring of your
//! own. Unsigned primitives are no ring and have none of the methods: write [`unsigned::is_prime(97u64)`](unsigned).
//! Wide words such as a `U256` have [`limbs`], and constants have [`compile_time`].
//!
//! ```
//! use euclidean_domain::{Bezout, Gaussian, extended_gcd, mod_inverse};
//!
//! assert_eq!(extended_gcd(&231, &130), Bezout { gcd: 1, s: -9, t: 16 });
//! assert_eq!(mod_inverse(&3, &251), Ok(84));
//!
//! let (a, b): (Gaussian, Gaussian) = ("11+3i".parse()?, "1+8i".parse()?);
//! assert_eq!(extended_gcd(&a, &b).gcd.to_string(), "2+i");
//! # Ok::<(), euclidean_domain::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | find a gcd | [`gcd()`], [`lcm`], [`extended_gcd`]; of a list, [`gcd_many`], [`lcm_many`], [`extended_gcd_many`] |
//! | do many at once | [`gcd_each`], [`lcm_each`], [`extended_gcd_each`], [`mod_inverse_each`]; by trees, [`batch_gcd`], [`remainders`] |
//! | compute modulo m | [`mod_inverse`], [`mod_inverse_many`], [`mod_pow`], [`crt`], [`is_congruent`]; with operators, [`Modulus`] |
//! | find roots modulo m | [`mod_sqrt`], [`mod_sqrts`], [`kronecker`]; of any polynomial, [`mod_roots`] |
//! | solve x² ± d·y² = n | [`solve_squares`], [`solve_pell`], [`sqrt_continued_fraction`] |
//! | build fields and polynomials | [`Fraction`], [`Residue`], [`Polynomial`], [`reconstruct_fraction`] |
//! | find the roots of a polynomial | [`Polynomial::roots`], [`Polynomial::real_roots`], [`Polynomial::count_real_roots`] |
//! | solve linear equations | [`solve_congruence`], [`solve_diophantine`]; systems, Hermite and Smith forms: [`Matrix`] |
//! | find short vectors of a lattice | [`Matrix::lll_basis`], [`Matrix::lll_decomposition`] |
//! | factor, or take logarithms | [`Factorize`], [`discrete_log`], [`group_log`], with an [`Effort`] |
//! | study the units modulo m | [`multiplicative_order`], [`primitive_root`], [`Factorization::totient`] |
//! | show the work | [`steps`], [`partial_extended_gcd`], [`partial_extended_gcd_rows`], [`textbook`] |
//! | write generic code; test your own ring | [`bounds`]; [`laws::check`] |
//!
//! The [`conventions`] say which of several right answers you get, and the [`recipes`] show common tasks.
//! Only the module [`constant_time`] may touch secrets.
//! The crate is `no_std` and needs `alloc`. Its features `any-exponent`, `num-bigint`, `num-bigint-04`,
//! `num-complex`, `num-rational`, `rand` and `serde` are off by default.

#![no_std]
// Other processors have no tier that calls the vector algorithms.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))), allow(dead_code, unused_imports))]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod bounds;
pub mod compile_time;
pub mod constant_time;
mod constructions;
mod domain;
mod effort;
mod error;
mod gcd;
mod interop;
pub mod limbs;
mod machine;
mod memory;
mod modular;
mod number_theory;
mod rings;
mod sorting;
mod text;
pub mod textbook;
pub mod unsigned;

pub use constructions::fraction::{Fraction, reconstruct_fraction, reconstruct_fraction_within};
pub use constructions::matrix::{
    Hermite, LinearSolutions, Lll, Matrix, Smith, sparse_invariant_factors, sparse_invariant_factors_with,
};
pub use constructions::polynomial::Polynomial;
pub use constructions::residue::{Modulus, Residue};
pub use domain::{Bezout, EuclideanDomain, Row, field::Field, laws};
pub use effort::{Effort, Progress};
pub use error::Error;
pub use gcd::each::{extended_gcd_each, gcd_each, lcm_each};
pub use gcd::many::{gcd_many, lcm_many};
pub use gcd::partial::{partial_extended_gcd, partial_extended_gcd_rows};
pub use gcd::steps::{Step, Steps, steps};
pub use gcd::{checked_extended_gcd, checked_gcd, checked_lcm, extended_gcd, gcd, lcm};
#[cfg(feature = "serde")]
pub use interop::serde::deserialize_with_max_degree;
pub use modular::{
    BezoutList, Congruence, DiophantineSolutions, crt, extended_gcd_many, is_congruent, mod_inverse, mod_inverse_each,
    mod_inverse_many, mod_pow, solve_congruence, solve_diophantine,
};
pub use modular::{batch_gcd, remainders};
/// The traits behind `zero()` and `one()`, so that a ring of your own needs no second dependency.
pub use num_traits::{One, Zero};
pub use number_theory::factor::{Factorization, Factorize, PartialFactorization};
pub use number_theory::logarithm::{
    Group, discrete_log, discrete_log_below, discrete_log_below_with, discrete_log_with,
};
pub use number_theory::logarithm::{group_log, group_log_below, group_log_below_with, group_log_with};
pub use number_theory::mod_roots::{mod_roots, mod_roots_with};
pub use number_theory::square_roots::continued_fraction::sqrt_continued_fraction;
pub use number_theory::square_roots::cornacchia::{solve_squares, solve_squares_with};
pub use number_theory::square_roots::pell::{solve_pell, solve_pell_with};
pub use number_theory::square_roots::{mod_sqrt, mod_sqrt_with, mod_sqrts, mod_sqrts_with};
pub use number_theory::units::{multiplicative_order, multiplicative_order_with, primitive_root, primitive_root_with};
pub use rings::fp_polynomial::{FpPolynomial, PrimeField};
pub use rings::gaussian::{Coordinate, Eisenstein, Gaussian};
pub use rings::integer::Integer;
pub use rings::integer::kronecker::kronecker;
pub use rings::quadratic::QuadraticInteger;

// Only rustdoc sees these. It runs their code as tests.
#[cfg(any(doc, doctest))]
#[doc = include_str!("../docs/conventions.md")]
pub mod conventions {}

#[cfg(any(doc, doctest))]
#[doc = include_str!("../docs/recipes.md")]
pub mod recipes {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/architecture.md")]
mod manual {}
