//! Expressions in Z, Z[i] and Z[ω].

use std::marker::PhantomData;

use euclidean_domain::{Eisenstein, EuclideanDomain, Gaussian, Integer};
use num_traits::{Pow, ToPrimitive};

use super::Ring;

pub const MAX_BITS: f64 = (1 << 27) as f64;
pub const TOO_MANY_BITS: &str = "a value above 2^27 bits";

/// A ring of numbers x + yθ with |θ| = 1.
pub trait Number: EuclideanDomain + From<Integer> + Pow<u32, Output = Self> {
    /// The trace θ + θ̄, with which the norm of x + yθ is x² + TRACE·xy + y².
    const TRACE: f64 = 0.0;

    fn coordinates(&self) -> [&Integer; 2];

    /// θ, if the letter stands for it.
    fn generator(_letter: char) -> Option<Self> {
        None
    }
}

impl Number for Integer {
    fn coordinates(&self) -> [&Integer; 2] {
        [self, const { &Self::ZERO }]
    }
}

impl Number for Gaussian {
    fn coordinates(&self) -> [&Integer; 2] {
        [&self.re, &self.im]
    }

    fn generator(letter: char) -> Option<Self> {
        matches!(letter, 'i' | 'j').then(Self::i)
    }
}

impl Number for Eisenstein {
    const TRACE: f64 = -1.0;

    fn coordinates(&self) -> [&Integer; 2] {
        [&self.a, &self.b]
    }

    fn generator(letter: char) -> Option<Self> {
        matches!(letter, 'w' | 'ω').then(Self::omega)
    }
}

pub struct Numbers<T> {
    offers_q: bool,
    ring: PhantomData<T>,
}

impl<T> Numbers<T> {
    pub fn new() -> Self {
        Self { offers_q: false, ring: PhantomData }
    }
}

impl Numbers<Integer> {
    /// The ring Z, with errors that suggest `over Q` for a fraction. An exponent must be an integer even over Q, so
    /// it is read with `new` instead.
    pub fn offering_q() -> Self {
        Self { offers_q: true, ring: PhantomData }
    }
}

impl<T: Number> Ring for Numbers<T> {
    type Value = T;

    const SIZE_LIMIT: f64 = MAX_BITS;
    const TOO_LARGE: &str = TOO_MANY_BITS;

    fn number(&self, value: Integer) -> T {
        value.into()
    }

    fn letter(&self, letter: char) -> Result<T, String> {
        T::generator(letter).ok_or_else(|| {
            if Gaussian::generator(letter).is_some() || Eisenstein::generator(letter).is_some() {
                "the operands mix Z[i] and Z[ω]".into()
            } else {
                format!("polynomials need `over Q`, or `over P` with a prime, but here is the variable `{letter}`")
            }
        })
    }

    fn advice_on_fractions(&self) -> &'static str {
        if self.offers_q { "; for fractions and decimals, end the line with `over Q`" } else { "" }
    }

    fn add(&self, a: T, b: T) -> Result<T, &'static str> {
        Ok(a + b)
    }

    fn multiply(&self, a: T, b: T) -> Result<T, &'static str> {
        Ok(a * b)
    }

    fn divide(&self, a: T, b: T) -> Result<Option<T>, &'static str> {
        let (quotient, remainder) = a.div_rem(&b);
        Ok(remainder.is_zero().then_some(quotient))
    }

    fn power(&self, base: T, exponent: u64) -> Result<T, &'static str> {
        Ok(base.pow(u32::try_from(exponent).expect("the size limit bounds the exponent")))
    }

    /// Estimates log₂ of the absolute value from the leading bits, since the exact norm would cost long products.
    fn size(&self, value: &T) -> f64 {
        let [x, y] = value.coordinates();
        let dropped = x.bits().max(y.bits()).saturating_sub(64);
        let [x, y] = [x, y].map(|coordinate| (coordinate >> dropped).to_f64().unwrap_or(f64::INFINITY));
        dropped as f64 + (x * x + T::TRACE * x * y + y * y).log2() / 2.0
    }

    /// The three rings have 2, 4 and 6 units, so the exponent matters only modulo 12.
    fn unit_power(&self, unit: T, exponent: &Integer) -> T {
        unit.pow(u32::try_from(exponent % 12).expect("the exponent is natural"))
    }
}
