//! The traits that stand in the bounds of this crate's functions, so that a generic function of yours can name them.
//!
//! All are sealed: they can be required, but not implemented.
//!
//! ```
//! use euclidean_domain::bounds::{AnyInteger, IntegerType};
//! use euclidean_domain::{Error, Matrix, mod_sqrt};
//!
//! fn short_row<T: IntegerType>(basis: &Matrix<T>) -> Result<Option<Vec<T>>, Error> {
//!     Ok(basis.lll_basis()?.rows().next().map(<[T]>::to_vec))
//! }
//!
//! fn root_of_minus_one<T: AnyInteger>(modulus: T) -> Result<T, Error> {
//!     mod_sqrt(-1, modulus)
//! }
//!
//! assert_eq!(short_row(&Matrix::from_rows([[1, 0], [99, 7]])?)?, Some(vec![1, 0]));
//! assert_eq!(root_of_minus_one(13u8), Ok(5));
//! # Ok::<(), Error>(())
//! ```
//!
//! ```compile_fail,E0046
//! #[derive(Clone)]
//! struct Mine;
//! impl euclidean_domain::bounds::Value for Mine {}
//! ```

pub use crate::constructions::matrix::ops::{EntryAndScalar, Multiplies};
pub use crate::domain::references::{PairOrRef, Value, ValueOrRef};
pub use crate::number_theory::factor::{Factor, HasRoots};
pub use crate::number_theory::square_roots::{AnyInteger, IntegerOperand};
pub use crate::rings::integer::{Primitive, types::IntegerType};
