//! Multiplication of remainders.

use super::Primes;
use crate::domain::mod_mul;
use crate::effort::Effort;
use crate::error::Error;
use crate::integer::residues::Monoid;

/// Multiplication of remainders. In the built-in domains each class has exactly one.
pub(crate) struct Modulo<'a, W> {
    modulus: &'a W,
    cost: u64,
}

impl<'a, W: Primes> Modulo<'a, W> {
    pub fn new(modulus: &'a W) -> Self {
        Self { modulus, cost: modulus.mod_mul_cost() }
    }

    pub fn reduce(&self, value: &W) -> W {
        value.div_rem(self.modulus).1
    }
}

impl<W: Primes> Monoid for Modulo<'_, W> {
    type Element = W;

    fn one(&self) -> W {
        self.reduce(&W::one())
    }

    fn mul(&self, a: &W, b: &W) -> W {
        mod_mul(a, b, self.modulus)
    }

    fn fingerprint(&self, element: &W) -> u64 {
        element.fingerprint()
    }

    fn cost(&self) -> u64 {
        self.cost
    }

    /// Short factors are cheap, whatever the modulus.
    fn times(&self, a: &W, b: &W, effort: &mut Effort<'_>) -> Result<W, Error> {
        let is_short = 2 * a.words().min(b.words()) < self.modulus.words();
        effort.spend(if is_short { 2 * a.division_cost(b) } else { self.cost }).map(|()| self.mul(a, b))
    }
}
