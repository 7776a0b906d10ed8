//! A deserializer that wraps another, and checks each `FpPolynomial` before it is built, however deeply it is nested.
//!
//! There are two rules to check: a limit on the degree, and that the entries of a matrix have one prime. Serde hands no
//! state down to the parts of a value, so the wrapper carries the rule, and wraps each part in turn.

use alloc::{string::String, vec::Vec};
use core::cell::Cell;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, EnumAccess, IntoDeserializer, MapAccess, SeqAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::StoredPolynomial;
use crate::domain::operands::TWO_RINGS;
use crate::error::Error;
use crate::rings::fp_polynomial::PrimeField;

type Names = &'static [&'static str];

/// A condition on the stored polynomials within a value, and how far into the value it reaches.
pub(super) trait Rule: Copy {
    fn check(self, stored: &StoredPolynomial<u64>) -> Result<(), Error>;

    /// The visitor to use inside a fraction or a matrix.
    fn in_construction<'de, V: Visitor<'de>>(self, visitor: V) -> impl Visitor<'de, Value = V::Value> {
        self.wrap(visitor)
    }

    /// The visitor to use inside any type other than a polynomial, a fraction, a matrix or a sequence.
    fn in_foreign_type<'de, V: Visitor<'de>>(self, visitor: V) -> impl Visitor<'de, Value = V::Value>;

    /// Whether a type may build its parts from a buffered copy of the input, where the rule cannot check them.
    const ALLOWS_BUFFERING: bool;

    /// Makes `inner` apply this rule to all that it reads.
    fn wrap<T>(self, inner: T) -> Checked<Self, T> {
        Checked { inner, rule: self }
    }
}

/// The rule that no polynomial has a degree above this one.
#[derive(Clone, Copy)]
pub(super) struct MaxDegree(pub usize);

impl Rule for MaxDegree {
    fn check(self, stored: &StoredPolynomial<u64>) -> Result<(), Error> {
        let Some(prime) = stored.prime else { return Ok(()) };
        PrimeField::new(prime)?.parse_with_max_degree(&stored.text, self.0).map(drop)
    }

    fn in_foreign_type<'de, V: Visitor<'de>>(self, visitor: V) -> impl Visitor<'de, Value = V::Value> {
        self.wrap(visitor)
    }

    const ALLOWS_BUFFERING: bool = false;
}

/// The number of further levels of fractions and matrices that are checked. It is a type: `()` stands for none, and
/// each array around it for one more.
///
/// The name of a struct is known only at run time, so the compiler instantiates the wrapper for every level that might
/// occur. Without this bound, a struct that holds a matrix of itself would need infinitely many and would not compile.
pub(super) trait Depth: Copy {
    fn enter<'de, V: Visitor<'de>>(self, prime: &Cell<Option<u64>>, visitor: V) -> impl Visitor<'de, Value = V::Value>;
}

impl Depth for () {
    fn enter<'de, V: Visitor<'de>>(self, _: &Cell<Option<u64>>, visitor: V) -> impl Visitor<'de, Value = V::Value> {
        visitor
    }
}

impl<Rest: Depth> Depth for [Rest; 1] {
    fn enter<'de, V: Visitor<'de>>(self, prime: &Cell<Option<u64>>, visitor: V) -> impl Visitor<'de, Value = V::Value> {
        OnePrime(prime, self[0]).wrap(visitor)
    }
}

/// The check reaches through a matrix and four levels of fractions.
pub(super) const DEPTH: [[[[[(); 1]; 1]; 1]; 1]; 1] = [[[[[()]]]]];

/// The rule that all polynomials have the same prime. It holds the prime that was seen so far, and its [`Depth`].
#[derive(Clone, Copy)]
pub(super) struct OnePrime<'a, D>(pub &'a Cell<Option<u64>>, pub D);

impl<D: Depth> Rule for OnePrime<'_, D> {
    fn check(self, stored: &StoredPolynomial<u64>) -> Result<(), Error> {
        let Some(prime) = stored.prime else { return Ok(()) };
        if self.0.replace(Some(prime)).is_some_and(|seen| seen != prime) { Err(TWO_RINGS) } else { Ok(()) }
    }

    fn in_construction<'de, V: Visitor<'de>>(self, visitor: V) -> impl Visitor<'de, Value = V::Value> {
        self.1.enter(self.0, visitor)
    }

    /// Such a type may rightly hold polynomials over several primes, so it is not checked.
    fn in_foreign_type<'de, V: Visitor<'de>>(self, visitor: V) -> impl Visitor<'de, Value = V::Value> {
        visitor
    }

    const ALLOWS_BUFFERING: bool = true;
}

/// A deserializer, a visitor, or any other of the objects through which serde reads a value. It acts as `inner` does,
/// but wraps each such object that it hands on, so that the `rule` reaches the parts of the value.
pub(super) struct Checked<R, T> {
    inner: T,
    rule: R,
}

macro_rules! forward_requests {
    ($($method:ident($($argument:ident: $Type:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $Type,)* visitor: V) -> Result<V::Value, D::Error> {
            self.inner.$method($($argument,)* self.rule.in_foreign_type(visitor))
        }
    )*};
}

impl<'de, R: Rule, D: Deserializer<'de>> Deserializer<'de> for Checked<R, D> {
    type Error = D::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        match (name, fields) {
            ("FpPolynomial", ["prime", "text"]) => {
                // Reading the fields consumes the input, so the visitor is given them again after the check.
                let stored = StoredPolynomial::deserialize(self.inner)?;
                self.rule.check(&stored).map_err(de::Error::custom)?;
                let fields = [Replayed::Prime(stored.prime, PhantomData), Replayed::Text(stored.text)];
                visitor.visit_seq(de::value::SeqDeserializer::new(fields.into_iter()))
            }
            ("Fraction" | "Matrix", _) => {
                self.inner.deserialize_struct(name, fields, self.rule.in_construction(visitor))
            }
            _ => self.inner.deserialize_struct(name, fields, self.rule.in_foreign_type(visitor)),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.inner.deserialize_seq(self.rule.wrap(visitor))
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        // Serde buffers a value by asking for it in this way.
        if !R::ALLOWS_BUFFERING {
            return Err(de::Error::custom("the degree cannot be limited in a flattened, tagged or untagged type"));
        }
        self.inner.deserialize_any(visitor)
    }

    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }

    forward_requests! {
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
        deserialize_option() deserialize_unit() deserialize_map() deserialize_identifier() deserialize_ignored_any()
        deserialize_unit_struct(name: &'static str) deserialize_newtype_struct(name: &'static str)
        deserialize_tuple(len: usize) deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_enum(name: &'static str, variants: Names)
    }
}

macro_rules! forward_values {
    ($($method:ident($($value:ident: $Type:ty)?))*) => {$(
        fn $method<E: de::Error>(self $(, $value: $Type)?) -> Result<V::Value, E> {
            self.inner.$method($($value)?)
        }
    )*};
}

macro_rules! forward_parts {
    ($($method:ident($Trait:ident))*) => {$(
        fn $method<A: $Trait<'de>>(self, parts: A) -> Result<V::Value, A::Error> {
            self.inner.$method(self.rule.wrap(parts))
        }
    )*};
}

impl<'de, R: Rule, V: Visitor<'de>> Visitor<'de> for Checked<R, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    forward_values! {
        visit_none() visit_unit() visit_bool(v: bool) visit_char(v: char) visit_f32(v: f32) visit_f64(v: f64)
        visit_i8(v: i8) visit_i16(v: i16) visit_i32(v: i32) visit_i64(v: i64) visit_i128(v: i128)
        visit_u8(v: u8) visit_u16(v: u16) visit_u32(v: u32) visit_u64(v: u64) visit_u128(v: u128)
        visit_str(v: &str) visit_borrowed_str(v: &'de str) visit_string(v: String)
        visit_bytes(v: &[u8]) visit_borrowed_bytes(v: &'de [u8]) visit_byte_buf(v: Vec<u8>)
    }

    forward_parts! {
        visit_some(Deserializer) visit_newtype_struct(Deserializer)
        visit_seq(SeqAccess) visit_map(MapAccess) visit_enum(EnumAccess)
    }
}

impl<'de, R: Rule, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Checked<R, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        self.inner.deserialize(self.rule.wrap(deserializer))
    }
}

impl<'de, R: Rule, A: SeqAccess<'de>> SeqAccess<'de> for Checked<R, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_element_seed(self.rule.wrap(seed))
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}

impl<'de, R: Rule, A: MapAccess<'de>> MapAccess<'de> for Checked<R, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_key_seed(self.rule.wrap(seed))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(self.rule.wrap(seed))
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}

impl<'de, R: Rule, A: EnumAccess<'de>> EnumAccess<'de> for Checked<R, A> {
    type Error = A::Error;
    type Variant = Checked<R, A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant), A::Error> {
        let (tag, variant) = self.inner.variant_seed(self.rule.wrap(seed))?;
        Ok((tag, self.rule.wrap(variant)))
    }
}

impl<'de, R: Rule, A: VariantAccess<'de>> VariantAccess<'de> for Checked<R, A> {
    type Error = A::Error;

    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.newtype_variant_seed(self.rule.wrap(seed))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, A::Error> {
        self.inner.tuple_variant(len, self.rule.wrap(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, A::Error> {
        self.inner.struct_variant(fields, self.rule.wrap(visitor))
    }
}

/// A field of a polynomial that has been read and checked, for the visitor that asked for it.
enum Replayed<E> {
    Prime(Option<u64>, PhantomData<E>),
    Text(String),
}

impl<'de, E: de::Error> Deserializer<'de> for Replayed<E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self {
            Self::Prime(None, _) => visitor.visit_none(),
            Self::Prime(Some(prime), _) => visitor.visit_some(prime.into_deserializer()),
            Self::Text(text) => visitor.visit_string(text),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<E: de::Error> IntoDeserializer<'_, E> for Replayed<E> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
