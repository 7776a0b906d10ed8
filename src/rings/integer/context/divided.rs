//! Arithmetic on plain remainders, for a modulus that is huge or a multiple of 2⁶⁴.
//!
//! A product is reduced by dropping bits if the modulus is a power of two, and otherwise by long division or by
//! Barrett's method.

use crate::domain::context::{Context, Storable};
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::montgomery::mul_cost;
use crate::machine::random::fingerprint;
use crate::rings::integer::{Integer, types::IntegerType};

/// From this many bits on, two multiplications are faster than a long division.
const BARRETT_BITS: usize = 40_000;

pub(super) struct Divided {
    modulus: Integer,
    divisor: Divisor,
}

enum Divisor {
    PowerOfTwo,
    Plain,
    /// Barrett's ⌊4^bits / modulus⌋.
    Reciprocal(Integer),
}

impl Storable for Integer {}

impl Divided {
    /// Prepares a modulus, which must be above 1.
    pub fn new(modulus: Integer) -> Self {
        let bits = modulus.bits();
        let divisor = if modulus.trailing_zeros() == Some(bits - 1) {
            Divisor::PowerOfTwo
        } else if bits < BARRETT_BITS {
            Divisor::Plain
        } else {
            Divisor::Reciprocal((Integer::ONE << (2 * bits)) / &modulus)
        };
        Self { modulus, divisor }
    }

    /// The remainder of a product of two remainders.
    fn reduce(&self, product: Integer) -> Integer {
        let bits = self.modulus.bits();
        match &self.divisor {
            _ if product.bits() < bits => product,
            Divisor::PowerOfTwo => product.split_bits(bits - 1).1,
            Divisor::Plain => product % &self.modulus,
            Divisor::Reciprocal(reciprocal) => {
                // This quotient is at most 2 too small.
                let quotient = ((&product >> (bits - 1)) * reciprocal) >> (bits + 1);
                self.reduced_once(self.reduced_once(product - quotient * &self.modulus))
            }
        }
    }

    fn reduced_once(&self, value: Integer) -> Integer {
        if value < self.modulus { value } else { value - &self.modulus }
    }
}

impl Monoid for Divided {
    type Element = Integer;

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduce(a * b)
    }

    fn fingerprint(&self, element: &Integer) -> u64 {
        fingerprint(element)
    }

    fn cost(&self) -> u64 {
        100 + mul_cost(self.modulus.bits())
    }

    fn cost_of(&self, a: &Integer, b: &Integer) -> u64 {
        self.cost().min(100 + mul_cost(a.bits() + b.bits()))
    }
}

impl Ring for Divided {
    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduced_once(a + b)
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        if a < b { a - b + &self.modulus } else { a - b }
    }
}

impl<T: IntegerType> Context<T> for Divided {
    fn encode(&self, value: &T) -> Integer {
        value.to_integer().rem_euclid(&self.modulus)
    }

    fn try_decode(&self, element: &Integer) -> Result<T, Error> {
        T::from_integer(element.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On long random operands the estimate is almost never two too low.
    #[test]
    fn barretts_method_on_every_product_below_a_small_modulus() {
        for modulus in 3..70u32 {
            let reciprocal = (1 << (2 * (modulus.ilog2() + 1))) / modulus;
            let ring = Divided { modulus: modulus.into(), divisor: Divisor::Reciprocal(reciprocal.into()) };
            assert!((0..modulus * modulus).all(|product| ring.reduce(product.into()) == product % modulus));
        }
    }
}
