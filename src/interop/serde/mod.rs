//! Serialization with serde. Values are stored as their exact text, and are read back through the parser and the
//! constructors, with their checks.

mod degree_limit;

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::constructions::fraction::Fraction;
use crate::constructions::matrix::{Matrix, check_memory};
use crate::constructions::polynomial::Polynomial;
use crate::domain::facts::is_bare;
use crate::domain::operands::{CommonRing, Divides, UNDECIDED, is_undecided};
use crate::domain::{EuclideanDomain, field::Field};
use crate::error::Error;
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField, constant};
use crate::rings::gaussian::{Coordinate, Eisenstein, Gaussian};
use crate::rings::integer::Integer;
use crate::rings::quadratic::QuadraticInteger;
use crate::text::MAX_DEGREE;
use degree_limit::{DEPTH, MaxDegree, OnePrime, Rule};

/// With the feature `serde`: loads untrusted data, in which no [`FpPolynomial`] may have a degree above `DEGREE`.
///
/// That is the one type whose short text can ask for much memory. The limit holds at any depth: in fractions,
/// polynomials, matrices, collections and your own types.
///
/// ```
/// use euclidean_domain::{FpPolynomial, Fraction, deserialize_with_max_degree};
///
/// #[derive(serde::Deserialize)]
/// struct Request {
///     #[serde(deserialize_with = "deserialize_with_max_degree::<255, _, _>")]
///     filter: Fraction<FpPolynomial>,
/// }
///
/// let json = r#"{"filter":{"numerator":{"prime":3,"text":"1"},"denominator":{"prime":3,"text":"x^255"}}}"#;
/// assert!(serde_json::from_str::<Request>(json).is_ok());
/// assert!(serde_json::from_str::<Request>(&json.replace("255", "256")).is_err());
/// ```
///
/// # Errors
/// Those of the format, and those of the parser as its custom errors. A `T` that buffers its input, as with
/// serde's `flatten`, `tag` and `untagged`, would escape the limit and is refused: limit the fields inside it.
pub fn deserialize_with_max_degree<'de, const DEGREE: usize, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    T::deserialize(MaxDegree(DEGREE).wrap(deserializer))
}

macro_rules! as_text {
    ($([$($generics:tt)*] $Type:ty),*) => {$(
        impl<$($generics)*> Serialize for $Type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $Type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

as_text!([] Integer, [T: Coordinate] Gaussian<T>, [T: Coordinate] Eisenstein<T>, [const RING: i32] QuadraticInteger<RING>);

impl Serialize for PrimeField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.prime().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for PrimeField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(u64::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FpPolynomial", deny_unknown_fields)]
struct StoredPolynomial<Prime> {
    /// This is `None` for a bare constant. A format without a null, such as TOML, leaves the field out.
    prime: Option<Prime>,
    text: String,
}

impl Serialize for FpPolynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.degree() > Some(MAX_DEGREE) {
            return Err(ser::Error::custom("a polynomial of a degree above 2^24 could not be read back"));
        }
        StoredPolynomial { prime: self.field(), text: self.to_string() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for FpPolynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::deserialize_with_max_degree::<MAX_DEGREE, D>(deserializer)
    }
}

impl FpPolynomial {
    /// With the feature `serde`: loads untrusted data, as [`PrimeField::parse_with_max_degree`] reads text.
    ///
    /// ```
    /// use euclidean_domain::FpPolynomial;
    ///
    /// #[derive(serde::Deserialize)]
    /// struct Request {
    ///     #[serde(deserialize_with = "FpPolynomial::deserialize_with_max_degree::<255, _>")]
    ///     generator: FpPolynomial,
    /// }
    ///
    /// assert!(serde_json::from_str::<Request>(r#"{"generator":{"prime":3,"text":"x^255"}}"#).is_ok());
    /// assert!(serde_json::from_str::<Request>(r#"{"generator":{"prime":3,"text":"x^256"}}"#).is_err());
    /// ```
    ///
    /// # Errors
    /// Those of the format, and those of the parser as its custom errors.
    pub fn deserialize_with_max_degree<'de, const DEGREE: usize, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Self, D::Error> {
        let StoredPolynomial { prime, text } = StoredPolynomial::deserialize(deserializer)?;
        let Some(field) = prime else {
            let explain =
                |error| de::Error::custom(format_args!("without a prime the text must be an integer: {error}"));
            return text.parse().map(constant).map_err(explain);
        };
        PrimeField::parse_with_max_degree(&field, &text, DEGREE).map_err(de::Error::custom)
    }
}

/// Refuses parts that cannot be brought into one ring.
fn check_parts<T: EuclideanDomain>(parts: &[T]) -> Result<(), Error> {
    CommonRing::checked(Divides::ByModuli, parts)?;
    // A bare fraction could have the prime of the other parts in its denominator. Serialization never writes such a
    // mixture, so it is refused.
    let may_hold_fractions = const { !T::FACTS.has_finite_quotients };
    let is_mixed = may_hold_fractions && parts.iter().any(is_undecided) && !parts.iter().all(is_bare);
    if is_mixed { Err(UNDECIDED) } else { Ok(()) }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Fraction", deny_unknown_fields)]
struct StoredFraction<T> {
    numerator: T,
    denominator: T,
}

impl<T: Serialize> Serialize for Fraction<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredFraction { numerator: self.numerator(), denominator: self.denominator() }.serialize(serializer)
    }
}

impl<'de, T: EuclideanDomain + Deserialize<'de>> Deserialize<'de> for Fraction<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredFraction { numerator, denominator } = StoredFraction::deserialize(deserializer)?;
        let parts = [numerator, denominator];
        check_parts(&parts).map_err(de::Error::custom)?;
        let [numerator, denominator] = parts;
        Self::new(numerator, denominator).map_err(de::Error::custom)
    }
}

impl<K: Field + Serialize> Serialize for Polynomial<K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.coefficients().serialize(serializer)
    }
}

impl<'de, K: Field + Deserialize<'de>> Deserialize<'de> for Polynomial<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let coefficients = Vec::<K>::deserialize(deserializer)?;
        check_parts(&coefficients).map_err(de::Error::custom)?;
        Ok(Self::new(coefficients))
    }
}

/// The number of columns is stored because a matrix without rows would otherwise lose it.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct StoredMatrix<Row> {
    columns: usize,
    rows: Vec<Row>,
}

impl<T: Serialize> Serialize for Matrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        check_memory::<u8>(self.row_count(), 0).map_err(serde::ser::Error::custom)?;
        StoredMatrix { columns: self.column_count(), rows: self.rows().collect() }.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Matrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // The entries need not belong to a domain, so they cannot be asked for their ring afterwards. Instead their
        // primes are compared while they are read.
        let prime = Cell::new(None);
        let StoredMatrix { columns, rows } = StoredMatrix::deserialize(OnePrime(&prime, DEPTH).wrap(deserializer))?;
        Self::with_columns(columns, rows).map_err(de::Error::custom)
    }
}
