//! Z\[i\] and Z\[ω\]: two public types over one implementation, [`Point`].

mod coordinate;
mod division;
mod kernels;
mod lehmer;
mod operators;
mod point;
mod types;
mod window;

pub use coordinate::Coordinate;
pub use point::Point;
pub use types::{Eisenstein, Gaussian, ToPoint};
