//! Values as their exact text. Reading goes through the parser and the constructors, with their checks.

use alloc::string::{String, ToString};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::integer::Integer;
use crate::polynomial::{FpPolynomial, PrimeField, constant};
use crate::quadratic::{Coordinate, Eisenstein, Gaussian};
use crate::text::MAX_DEGREE;

macro_rules! as_text {
    ($($Name:ident $(<$T:ident>)?),*) => {$(
        impl$(<$T: Coordinate>)? Serialize for $Name$(<$T>)? {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de, $($T: Coordinate)?> Deserialize<'de> for $Name$(<$T>)? {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

as_text!(Integer, Gaussian<T>, Eisenstein<T>);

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
    /// `None` for a constant that has met no field.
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
        let StoredPolynomial { prime, text } = StoredPolynomial::deserialize(deserializer)?;
        prime.map_or_else(|| text.parse().map(constant), |field| field.parse(&text)).map_err(de::Error::custom)
    }
}
