//! The optional integrations, one file for each feature.

#[cfg(feature = "num-bigint")]
mod num_bigint;
#[cfg(feature = "num-complex")]
mod num_complex;
#[cfg(feature = "serde")]
mod serde;
