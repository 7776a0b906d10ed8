//! The forward loop: the textbook extended Euclidean algorithm, for every domain.

use core::mem;

use crate::domain::{Bezout, EuclideanDomain, Row, minus_product};

/// The extended Euclidean algorithm, on the canonical associates of `a` and `b`.
pub(crate) fn extended_gcd<T: EuclideanDomain>(a: &T, b: &T) -> Bezout<T> {
    if a.is_zero() && b.is_zero() {
        return Bezout { gcd: a.clone(), s: a.clone(), t: b.clone() };
    }
    let mut previous = Row { remainder: a.canonical(), s: a.normalizing_unit(), t: T::zero() };
    let mut current = Row { remainder: b.canonical(), s: T::zero(), t: b.normalizing_unit() };
    let mut descent = Descent::new();
    while !current.remainder.is_zero() {
        descent.check(&current.remainder);
        let (quotient, remainder) = previous.remainder.div_rem(&current.remainder);
        let s = previous.s - quotient.clone() * current.s.clone();
        let t = previous.t - quotient * current.t.clone();
        previous = mem::replace(&mut current, Row { remainder, s, t });
    }
    let unit = previous.remainder.normalizing_unit();
    Bezout { gcd: previous.remainder, s: previous.s, t: previous.t }.map(|x| unit.clone() * x)
}

/// The same remainders without their coefficients.
pub(crate) fn gcd<T: EuclideanDomain>(a: &T, b: &T) -> T {
    let (mut previous, mut current) = (a.canonical(), b.canonical());
    let mut descent = Descent::new();
    while !current.is_zero() {
        descent.check(&current);
        let (_, remainder) = previous.div_rem(&current);
        // Over Q the remainders would pile up units, whose digits grow with the square of the degree.
        let is_canonical = remainder.normalizing_unit().is_one();
        previous = mem::replace(&mut current, if is_canonical { remainder } else { remainder.canonical() });
    }
    previous
}

/// One step by itself, for rows of any width: the quotient q, and the row x\[i\] = x\[i−2\] − q·x\[i−1\].
pub(crate) fn next_row<T: EuclideanDomain>(previous: &Row<T>, current: &Row<T>) -> (T, Row<T>) {
    let (quotient, remainder) = divide(&previous.remainder, &current.remainder);
    let s = minus_product(&previous.s, &quotient, &current.s);
    let t = minus_product(&previous.t, &quotient, &current.t);
    (quotient, Row { remainder, s, t })
}

/// `div_rem`, held to the law that ends the loop.
pub(crate) fn divide<T: EuclideanDomain>(dividend: &T, divisor: &T) -> (T, T) {
    let (quotient, remainder) = dividend.div_rem(divisor);
    assert!(remainder.is_zero() || remainder.norm() < divisor.norm(), "{BROKEN_LAW}");
    (quotient, remainder)
}

/// Holds a whole loop to that law. A norm can cost as much as a product, and those of a few remainders
/// suffice, since they too cannot descend for ever.
struct Descent<T: EuclideanDomain> {
    steps: usize,
    last_norm: Option<T::Norm>,
}

impl<T: EuclideanDomain> Descent<T> {
    const STEPS_PER_NORM: usize = 8;

    fn new() -> Self {
        Self { steps: 0, last_norm: None }
    }

    fn check(&mut self, remainder: &T) {
        if self.steps == 0 {
            let norm = remainder.norm();
            assert!(self.last_norm.as_ref().is_none_or(|last| norm < *last), "{BROKEN_LAW}");
            self.last_norm = Some(norm);
        }
        self.steps = (self.steps + 1) % Self::STEPS_PER_NORM;
    }
}

const BROKEN_LAW: &str = "`EuclideanDomain` law broken (RemainderShrinks): the remainder of `div_rem` must be zero or \
                          have a smaller norm than the divisor; `laws::check` finds values that show it";
