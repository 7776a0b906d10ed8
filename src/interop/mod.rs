//! The optional integrations, one file for each feature.

#[cfg(feature = "any-exponent")]
mod any_exponent;
#[cfg(feature = "num-bigint-04")]
mod num_bigint;
#[cfg(feature = "num-complex")]
mod num_complex;
#[cfg(feature = "num-rational")]
mod num_rational;
#[cfg(feature = "rand")]
mod rand;
#[cfg(feature = "serde")]
pub(crate) mod serde;
