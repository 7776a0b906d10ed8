//! The public type, its constructors and its text.

use alloc::borrow::Cow;
use alloc::{format, string::String, vec, vec::Vec};
use core::hash::{Hash, Hasher};
use core::{cmp::Reverse, fmt};

use num_traits::Zero;

use super::PrimeField;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::text::{self, Syntax};

/// The unused capacity, in words, that is not worth a call to the allocator.
const SPARE_WORDS: usize = 64;

/// A polynomial over F_p, made by a [`PrimeField`].
///
/// `/` and `%` are `div_rem`, the canonical associate is monic, and the norm is the
/// [`degree`](Self::degree). Over F₂ a coefficient takes one bit.
///
/// `zero()` and `one()` cannot know p. They, and what is built from them alone, are integer
/// constants that take the field of the first polynomial they meet, in `==` as well. Since such a
/// constant can equal any other, `==` is transitive only among values that have a field, and all
/// polynomials of degree 0 have the same `Hash`.
///
/// ```
/// use euclidean_domain::{FpPolynomial, One, PrimeField, gcd};
///
/// let field = PrimeField::new(7)?;
/// let (a, b) = (field.parse("x^2 - 1")?, field.parse("3x + 3")?);
/// assert_eq!(gcd(&a, &b).to_string(), "x + 1");
/// assert_eq!((a + FpPolynomial::one()).to_string(), "x^2");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Any arithmetic on polynomials over two different primes panics and names both; `==` is false.
/// A zero divisor panics too, as does an inexact division of two constants without a field.
#[derive(Clone)]
pub struct FpPolynomial(pub(super) Value);

#[derive(Clone)]
pub(super) enum Value {
    Constant(Integer),
    Over(PrimeField, Vec<u64>),
}

impl PrimeField {
    /// The polynomial with these coefficients, from x⁰ upward, each reduced modulo p. Linear time.
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(7)?;
    /// assert_eq!(field.polynomial([5, -4, 1]).to_string(), "x^2 + 3x + 5");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = impl Into<Integer>>) -> FpPolynomial {
        self.wrap(self.store(coefficients.into_iter().map(|value| self.reduce(&value.into())).collect()))
    }

    /// Reads a polynomial in any one variable, in time linear in its degree.
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(7)?;
    /// assert_eq!(field.parse("1 + T**2 − 3*t")?.to_string(), "x^2 + 4x + 1");
    /// assert!(field.parse("x^99999999999").is_err());
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`], also for a degree above 2²⁴, or [`Error::OutOfMemory`].
    pub fn parse(&self, text: &str) -> Result<FpPolynomial, Error> {
        self.parse_with_max_degree(text, text::MAX_DEGREE)
    }

    /// [`parse`](Self::parse) for untrusted text, where ten characters could ask for 128 MiB.
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(7)?;
    /// assert!(field.parse_with_max_degree("x^100 + 1", 100).is_ok());
    /// assert!(field.parse_with_max_degree("x^101 + 1", 100).is_err());
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`parse`](Self::parse), and [`Error::Parse`] for any exponent above `max_degree`.
    pub fn parse_with_max_degree(&self, text: &str, max_degree: usize) -> Result<FpPolynomial, Error> {
        let mut terms = text::parse(text, Syntax::Polynomial { max_degree })?;
        terms.sort_unstable_by_key(|term| Reverse(term.degree));
        let per_word = if self.is_binary() { 64 } else { 1 };
        let mut words = Vec::new();
        for alike in terms.chunk_by(|a, b| a.degree == b.degree) {
            let (degree, coefficient) = (alike[0].degree, self.reduce(&Integer::sum_of(alike)));
            if coefficient == 0 {
                continue;
            }
            // The highest term that does not cancel decides how much memory is taken.
            if words.is_empty() {
                words.try_reserve_exact(degree / per_word + 1).map_err(|_| Error::OutOfMemory)?;
                words.resize(degree / per_word + 1, 0);
            }
            words[degree / per_word] |= coefficient << (degree % per_word);
        }
        Ok(self.wrap(words))
    }

    /// The polynomial with these coefficients, which are below p.
    pub(crate) fn of_reduced(&self, coefficients: Vec<u64>) -> FpPolynomial {
        self.wrap(self.store(coefficients))
    }

    /// The polynomial with these `words`, which are already in the field's storage and have no leading zeros.
    pub(super) fn wrap(&self, mut words: Vec<u64>) -> FpPolynomial {
        debug_assert_ne!(words.last(), Some(&0));
        // A small remainder or difference of huge operands must not keep their memory.
        if words.capacity() > 2 * words.len() + SPARE_WORDS {
            words.shrink_to_fit();
        }
        FpPolynomial(Value::Over(*self, words))
    }
}

impl FpPolynomial {
    /// The field, or `None` for a constant that has not met one. O(1).
    ///
    /// ```
    /// # use euclidean_domain::{FpPolynomial, One, PrimeField};
    /// let field = PrimeField::new(7)?;
    /// assert_eq!(FpPolynomial::one().field(), None);
    /// assert_eq!((FpPolynomial::one() * field.parse("x")?).field(), Some(field));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn field(&self) -> Option<PrimeField> {
        match self.0 {
            Value::Constant(_) => None,
            Value::Over(field, _) => Some(field),
        }
    }

    /// The degree, or `None` for zero. O(1).
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(7)?;
    /// assert_eq!(field.parse("7x^3 + x")?.degree(), Some(1));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn degree(&self) -> Option<usize> {
        match &self.0 {
            Value::Constant(value) => (!value.is_zero()).then_some(0),
            Value::Over(field, words) => field.size(words).checked_sub(1),
        }
    }

    /// The coefficient of x^`degree`, below p. O(1).
    ///
    /// ```
    /// let f = euclidean_domain::PrimeField::new(7)?.parse("x^2 - 1")?;
    /// assert_eq!((f.coefficient(0), f.coefficient(9)), (6, 0));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the coefficient is a constant without a field that does not fit a `u64`, such as `-one()`.
    pub fn coefficient(&self, degree: usize) -> u64 {
        match &self.0 {
            Value::Over(field, words) => field.coefficient(words, degree),
            Value::Constant(value) if degree == 0 => value.try_into().unwrap_or_else(|_| needs_field(value)),
            Value::Constant(_) => 0,
        }
    }

    /// The coefficients from x⁰ up to the degree; none for zero. Linear time.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::PrimeField::new(7)?.parse("x^2 - 1")?.coefficients(), [6, 0, 1]);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// As [`coefficient`](Self::coefficient).
    pub fn coefficients(&self) -> Vec<u64> {
        self.degrees().map(|degree| self.coefficient(degree)).collect()
    }

    /// The value at `point`, below p, by Horner's rule in linear time.
    ///
    /// ```
    /// assert_eq!(euclidean_domain::PrimeField::new(7)?.parse("x^2 + 1")?.evaluate(-3), 3);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// As [`coefficient`](Self::coefficient).
    pub fn evaluate(&self, point: impl Into<Integer>) -> u64 {
        let Some(field) = self.field() else { return self.coefficient(0) };
        let point = field.reduce(&point.into());
        self.degrees().rfold(0, |value, degree| field.add(field.mul(point, value), self.coefficient(degree)))
    }

    /// The coefficient of the highest power of x; 0 for zero.
    ///
    /// # Panics
    /// As [`coefficient`](Self::coefficient).
    pub fn leading_coefficient(&self) -> u64 {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The formal derivative, in linear time.
    ///
    /// ```
    /// let f = euclidean_domain::PrimeField::new(3)?.parse("x^3 + x^2")?;
    /// assert_eq!(f.derivative().to_string(), "2x");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    #[must_use]
    pub fn derivative(&self) -> Self {
        let Some(field) = self.field() else { return Self::zero() };
        let terms = self.degrees().skip(1).map(|degree| field.mul(degree as u64, self.coefficient(degree)));
        field.wrap(field.store(terms.collect()))
    }

    pub(crate) fn field_or_constant(&self) -> Result<PrimeField, &Integer> {
        match &self.0 {
            Value::Constant(value) => Err(value),
            Value::Over(field, _) => Ok(*field),
        }
    }

    fn degrees(&self) -> core::ops::Range<usize> {
        0..self.degree().map_or(0, |degree| degree + 1)
    }

    /// The words of `self` over `field`. A bare constant is reduced into it, and a polynomial over another field
    /// panics.
    #[track_caller]
    pub(crate) fn words_over(&self, field: &PrimeField) -> Cow<'_, [u64]> {
        match &self.0 {
            Value::Constant(value) => Cow::Owned(field.store(vec![field.reduce(value)])),
            Value::Over(own, words) if own == field => Cow::Borrowed(words),
            Value::Over(own, _) => panic!("cannot mix polynomials over F_{} and F_{}", field.prime(), own.prime()),
        }
    }
}

#[track_caller]
pub(super) fn needs_field(constant: &Integer) -> ! {
    panic!(
        "the constant {constant} has met no field yet, and this result depends on p; make it with `PrimeField::polynomial`"
    )
}

impl PartialEq for FpPolynomial {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Value::Constant(a), Value::Constant(b)) => a == b,
            (Value::Over(a_field, a), Value::Over(b_field, b)) => a_field == b_field && a == b,
            (Value::Over(field, words), Value::Constant(_)) => *words == *other.words_over(field),
            (Value::Constant(_), Value::Over(..)) => other == self,
        }
    }
}

impl Eq for FpPolynomial {}

impl Hash for FpPolynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A constant without a field can equal any constant, so all constants must hash alike.
        match &self.0 {
            Value::Over(_, words) if self.degree() > Some(0) => words.hash(state),
            _ => 0usize.hash(state),
        }
    }
}

impl Default for FpPolynomial {
    fn default() -> Self {
        Self::zero()
    }
}

impl fmt::Display for FpPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Value::Constant(value) = &self.0 {
            return text::pad(f, &format!("{value}"));
        }
        let mut sum = String::new();
        for degree in self.degrees().rev().filter(|&degree| self.coefficient(degree) != 0) {
            let symbol = if degree < 2 { "x".repeat(degree) } else { format!("x^{degree}") };
            text::push_term(&mut sum, " + ", self.coefficient(degree), &symbol);
        }
        text::pad(f, &sum)
    }
}

impl fmt::Debug for FpPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.field().map_or(Ok(()), |field| write!(f, " over F_{}", field.prime()))
    }
}
