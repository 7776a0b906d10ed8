//! What holds in every domain.

mod constants;
mod failures;
mod fixed_widths;
mod laws;
pub mod properties;
mod towers;
