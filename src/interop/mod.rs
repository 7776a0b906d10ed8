//! The optional integrations, one file for each feature.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "num-complex")]
mod num_complex;
#[cfg(feature = "num-rational")]
mod num_rational;
#[cfg(feature = "rand")]
mod rand;
#[cfg(feature = "serde")]
mod serde;
