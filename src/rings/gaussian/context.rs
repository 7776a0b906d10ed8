//! Arithmetic modulo an element of Z\[i\] or Z\[ω\]. Both contexts reduce by a precomputed reciprocal of the modulus:
//! in floating point for a small modulus, and by Barrett's method for a large one.
//!
//! A remainder need not fit the type of the modulus's coordinates. So the contexts hold it in a wider type, and invert
//! it there.

use alloc::string::String;

use num_traits::{FromPrimitive, One, Zero};

use super::coordinate::Quadratic;
use super::division::{DIVIDEND_BITS, SmallDivisor};
use super::{Point, kernels};
use crate::domain::Bezout;
use crate::domain::context::{Context, ContextJob, Storable};
use crate::error::Error;
use crate::gcd::extended_gcd;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::montgomery::mul_cost;
use crate::machine::random::fingerprint;
use crate::machine::word::limbs::bit_length;
use crate::rings::integer::Integer;

/// Runs `job` modulo a nonzero point.
#[inline]
pub(super) fn run_modulo<T: Quadratic<OMEGA>, J: ContextJob<T>, const OMEGA: bool>(modulus: &T, job: J) -> J::Output {
    match modulus.view().to_small() {
        Some(modulus) => job.run_prepared(Small { divisor: SmallDivisor::new(modulus), modulus }),
        None => job.run_prepared(Large::new(modulus.view().to_big())),
    }
}

/// The context for a modulus whose coordinates have at most `SMALL_BITS` bits. A remainder has a smaller norm than the
/// modulus, so its coordinates fit words too.
struct Small<const OMEGA: bool> {
    modulus: Point<i128, OMEGA>,
    divisor: SmallDivisor<OMEGA>,
}

impl<const OMEGA: bool> Storable for Point<i64, OMEGA> {
    fn to_words(&self) -> Option<[u64; 4]> {
        [self.x as u64, self.y as u64].to_words()
    }

    fn from_words(&[x, y, ..]: &[u64; 4]) -> Option<Self> {
        Some(Self { x: x as i64, y: y as i64 })
    }
}

impl<const OMEGA: bool> Small<OMEGA> {
    #[inline(always)]
    fn reduce(&self, value: Point<i128, OMEGA>) -> Point<i64, OMEGA> {
        self.divisor.div_rem(value)[1].map(|coordinate| coordinate as i64)
    }
}

impl<const OMEGA: bool> Monoid for Small<OMEGA> {
    type Element = Point<i64, OMEGA>;

    fn one(&self) -> Self::Element {
        self.reduce(Point::one())
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce(a.widening_mul(*b))
    }

    fn fingerprint(&self, element: &Self::Element) -> u64 {
        fingerprint(element)
    }

    fn cost(&self) -> u64 {
        if self.modulus.bits() <= 32 { 20 } else { 50 }
    }

    /// Uses Yao's method in base 4, in which only the squarings wait for each other and nothing branches on a bit.
    fn pow(&self, base: &Self::Element, exponent: &[u64]) -> Self::Element {
        // Entry d of `by_digit` collects the powers base^(4ᵏ) for which digit k of the exponent is d.
        let (mut base, mut by_digit) = (*base, [self.one(); 4]);
        for at in (0..bit_length(exponent)).step_by(2) {
            let product = &mut by_digit[(exponent[at / 64] >> (at % 64) & 3) as usize];
            (*product, base) = (self.mul(product, &base), self.mul(&base, &base));
            base = self.mul(&base, &base);
        }
        // The power is once·twice²·thrice³.
        let [_, once, twice, thrice] = by_digit;
        let upper = self.mul(&twice, &thrice);
        self.mul(&self.mul(&upper, &upper), &self.mul(&once, &thrice))
    }
}

impl<const OMEGA: bool> Ring for Small<OMEGA> {
    fn zero(&self) -> Self::Element {
        Point::zero()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce((*a + *b).map(i128::from))
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce((*a - *b).map(i128::from))
    }

    fn inverse(&self, element: &Self::Element) -> Option<Option<Self::Element>> {
        let Bezout { gcd, s, .. } = kernels::extended_gcd_of_words(element.map(i128::from), self.modulus);
        Some(gcd.is_one().then(|| self.reduce(s)))
    }
}

impl<T: Quadratic<OMEGA>, const OMEGA: bool> Context<T> for Small<OMEGA> {
    #[inline]
    fn encode(&self, value: &T) -> Self::Element {
        self.reduce(value.view().to_double().filter(|value| value.bits() <= DIVIDEND_BITS).unwrap_or_else(|| {
            let [_, remainder] = value.view().to_big().divided_by(&self.modulus.map(Integer::from));
            remainder.fit().expect("a remainder is no longer than the modulus")
        }))
    }

    #[inline]
    fn try_decode(&self, element: &Self::Element) -> Result<T, Error> {
        element.try_map(FromPrimitive::from_i64).map(T::from_point).ok_or(Error::Overflow)
    }

    fn remainder_text(&self, element: &Self::Element) -> Option<String> {
        Some(element.view().text())
    }
}

/// The context for a longer modulus, by Barrett's method: a product with the reciprocal finds all but the last bits of
/// the quotient.
struct Large<const OMEGA: bool> {
    modulus: Point<Integer, OMEGA>,
    /// This is 2^(2·bits + `GUARD_BITS`)/modulus, where bits is the length of the modulus's larger coordinate.
    reciprocal: Point<Integer, OMEGA>,
}

/// The extra bits of precision with which the estimate is nearly always the nearest quotient.
const GUARD_BITS: usize = 24;

impl<const OMEGA: bool> Storable for Point<Integer, OMEGA> {}

impl<const OMEGA: bool> Large<OMEGA> {
    fn new(modulus: Point<Integer, OMEGA>) -> Self {
        let (norm, shift) = (modulus.squared_length(), 2 * modulus.bits() + GUARD_BITS);
        Self { reciprocal: modulus.clone().conj().map(|coordinate| (coordinate << shift) / &norm), modulus }
    }

    fn reduce(&self, value: Point<Integer, OMEGA>) -> Point<Integer, OMEGA> {
        let quotient = value.quotient(&self.modulus);
        if quotient.is_zero() { value } else { value - quotient.times(&self.modulus) }
    }
}

impl<const OMEGA: bool> Monoid for Large<OMEGA> {
    type Element = Point<Integer, OMEGA>;

    fn one(&self) -> Self::Element {
        Point::one()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (product, bits) = (a.view().mul(b.view()), self.modulus.bits());
        let scaled =
            product.view().map(|coordinate| coordinate >> (bits - GUARD_BITS)).view().mul(self.reciprocal.view());
        let quotient = scaled.map(|coordinate| ((coordinate >> (bits + 2 * GUARD_BITS - 1)) + 1) >> 1);
        self.reduce(product - quotient.view().mul(self.modulus.view()))
    }

    fn fingerprint(&self, element: &Self::Element) -> u64 {
        fingerprint(element)
    }

    fn cost(&self) -> u64 {
        600 + 6 * mul_cost(self.modulus.bits())
    }
}

impl<const OMEGA: bool> Ring for Large<OMEGA> {
    fn zero(&self) -> Self::Element {
        Point::zero()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce(a.view().add(b.view()))
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce(a.view().sub(b.view()))
    }

    fn inverse(&self, element: &Self::Element) -> Option<Option<Self::Element>> {
        let Bezout { gcd, s, .. } = extended_gcd(element, &self.modulus);
        Some(gcd.is_one().then(|| self.reduce(s)))
    }
}

impl<T: Quadratic<OMEGA>, const OMEGA: bool> Context<T> for Large<OMEGA> {
    fn encode(&self, value: &T) -> Self::Element {
        self.reduce(value.view().to_big())
    }

    fn try_decode(&self, element: &Self::Element) -> Result<T, Error> {
        element.clone().fit().map(T::from_point).ok_or(Error::Overflow)
    }

    fn remainder_text(&self, element: &Self::Element) -> Option<String> {
        Some(element.view().text())
    }
}
