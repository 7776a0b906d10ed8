//! The one error type.

use core::fmt;

/// Why a function returned no value.
///
/// The variants fall into four groups: no answer exists, the search gave up, the answer does not
/// fit the type, and a bad argument.
///
/// ```
/// use euclidean_domain::{Error, mod_inverse};
///
/// assert_eq!(mod_inverse(&6, &60), Err(Error::NotInvertible));
/// assert_eq!(mod_inverse(&6, &0), Err(Error::ZeroModulus));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// No answer exists: the value shares a factor with the modulus.
    NotInvertible,
    /// No answer exists: an element of the list shares a factor with the modulus.
    ElementNotInvertible {
        /// The index of the first such element.
        index: usize,
    },
    /// No answer exists: the equation or system is proven to have no solution.
    NoSolution,
    /// Gave up: the effort limit was reached. An answer may exist.
    GaveUp,
    /// Gave up: the progress callback asked to stop. An answer may exist.
    Cancelled,
    /// The answer exists but does not fit the fixed-width type.
    Overflow,
    /// The value that was being read or built does not fit the memory.
    OutOfMemory,
    /// Bad argument: the modulus is zero.
    ZeroModulus,
    /// Bad argument: a field was asked for whose size is not prime.
    NotPrime(u64),
    /// Bad argument: a row or a vector is longer or shorter than the matrix needs.
    WrongLength {
        /// The length that would fit.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// Bad argument: the matrix must be square.
    NotSquare {
        /// Its number of rows.
        rows: usize,
        /// Its number of columns.
        columns: usize,
    },
    /// Bad argument, for the reason given.
    InvalidArgument(&'static str),
    /// Bad argument: unreadable text.
    Parse {
        /// The number of characters (not bytes) before the one that could not be read.
        position: usize,
        /// What could have stood there.
        expected: &'static str,
    },
}

impl Error {
    /// Whether the error proves that no answer exists. O(1).
    ///
    /// ```
    /// use euclidean_domain::Error;
    ///
    /// assert!(Error::NoSolution.proves_no_answer());
    /// assert!(!Error::GaveUp.proves_no_answer());
    /// ```
    pub const fn proves_no_answer(&self) -> bool {
        matches!(self, Self::NotInvertible | Self::ElementNotInvertible { .. } | Self::NoSolution)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotInvertible => f.write_str("no inverse: the value shares a factor with the modulus"),
            Self::ElementNotInvertible { index } => {
                write!(f, "no inverse: the element at index {index} shares a factor with the modulus")
            }
            Self::NoSolution => f.write_str("no solution exists"),
            Self::GaveUp => f.write_str("gave up at the effort limit; an answer may still exist"),
            Self::Cancelled => f.write_str("cancelled by the progress callback"),
            Self::Overflow => f.write_str("overflow: the answer does not fit the type; use a wider type or `Integer`"),
            Self::OutOfMemory => f.write_str("out of memory: the value is too large"),
            Self::ZeroModulus => f.write_str("the modulus is zero"),
            Self::NotPrime(size) => write!(f, "{size} is not prime, so the integers modulo {size} are no field"),
            Self::WrongLength { expected, found } => write!(f, "expected a length of {expected}, but found {found}"),
            Self::NotSquare { rows, columns } => write!(f, "the matrix must be square, but is {rows}×{columns}"),
            Self::InvalidArgument(reason) => f.write_str(reason),
            Self::Parse { position, expected } => write!(f, "expected {expected} at position {position}"),
        }
    }
}

impl core::error::Error for Error {}

/// The panic of every function that has no way to return [`Error::Overflow`].
#[cold]
#[track_caller]
pub(crate) fn overflow(what: &str) -> ! {
    panic!(
        "overflow: {what} does not fit the type; use a wider type or `Integer`, \
         or the `checked_` form where there is one"
    )
}

/// The panic of every division by zero, so that all domains word it alike.
#[track_caller]
pub(crate) fn assert_nonzero_divisor(divisor: &impl num_traits::Zero) {
    assert!(!divisor.is_zero(), "division by zero");
}
