//! What holds in every domain.

mod constants;
mod fixed_widths;
mod laws;
pub mod properties;
mod towers;
