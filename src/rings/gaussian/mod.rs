//! Z\[i\] and Z\[ω\]: two public types over one implementation, [`Point`].

mod context;
mod coordinate;
mod division;
mod domain;
mod kernels;
mod lehmer;
mod operators;
mod point;
mod symbols;
mod types;
mod window;

pub use coordinate::{Coordinate, ToPoint};
pub use point::Point;
pub use types::{Eisenstein, Gaussian};
