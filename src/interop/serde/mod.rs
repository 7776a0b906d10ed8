//! Values as their exact text. Reading goes through the parser and the constructors, with their checks.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::constructions::fraction::Fraction;
use crate::constructions::matrix::Matrix;
use crate::constructions::polynomial::Polynomial;
use crate::domain::{EuclideanDomain, field::Field};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField, constant};
use crate::rings::gaussian::{Coordinate, Eisenstein, Gaussian};
use crate::rings::integer::Integer;
use crate::rings::quadratic::QuadraticInteger;
use crate::text::MAX_DEGREE;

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
struct StoredPolynomial {
    /// `None` for a constant that has met no field. Naming the function makes a missing field an error.
    #[serde(deserialize_with = "Option::deserialize")]
    prime: Option<PrimeField>,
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
        let read = |field: PrimeField| field.parse_with_max_degree(&text, DEGREE);
        prime.map_or_else(|| text.parse().map(constant), read).map_err(de::Error::custom)
    }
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
        Vec::deserialize(deserializer).map(Self::new)
    }
}

/// Without rows, only `columns` keeps the shape.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct StoredMatrix<Row> {
    columns: usize,
    rows: Vec<Row>,
}

impl<T: Serialize> Serialize for Matrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredMatrix { columns: self.column_count(), rows: self.rows().collect() }.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Matrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredMatrix { columns, rows } = StoredMatrix::deserialize(deserializer)?;
        Self::with_columns(columns, rows).map_err(de::Error::custom)
    }
}
