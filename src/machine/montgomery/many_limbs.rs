//! The ring of Montgomery's forms modulo an odd number of any length.

use alloc::{boxed::Box, vec::Vec};

use super::{LimbRing, Multiplier, folded, mul_cost};
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::word::limbs::bit_length;

type ReducedProduct = Box<dyn Fn(&[u64], &[u64]) -> Vec<u64> + Send + Sync>;

pub(crate) struct ManyLimbs {
    multiplier: Multiplier,
    cost: u64,
    one: Vec<u64>,
    /// The caller's own modular product, if the modulus is too long for a quadratic method. R is then 1.
    by_caller: Option<ReducedProduct>,
}

impl ManyLimbs {
    /// `reduced_power(k)` is 2ᵏ modulo the modulus.
    pub fn new(limbs: &[u64], reduced_power: impl FnOnce(usize) -> Vec<u64>) -> Self {
        let multiplier = Multiplier::new(limbs);
        let one = multiplier.element(&reduced_power(multiplier.shift()));
        Self { multiplier, cost: mul_cost(bit_length(limbs)), one, by_caller: None }
    }

    /// The ring that multiplies by the caller's `product`, for a modulus above [`MAX_BITS`](super::MAX_BITS).
    pub fn with_product(limbs: &[u64], product: ReducedProduct) -> Self {
        Self { by_caller: Some(product), ..Self::new(limbs, |_| [1].into()) }
    }
}

impl Monoid for ManyLimbs {
    type Element = Vec<u64>;

    fn one(&self) -> Vec<u64> {
        self.one.clone()
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut product = a.clone();
        self.mul_in_place(&mut product, (!core::ptr::eq(a, b)).then_some(b));
        product
    }

    fn mul_in_place(&self, target: &mut Vec<u64>, factor: Option<&Vec<u64>>) {
        match &self.by_caller {
            Some(product) => *target = self.element(&product(target, factor.unwrap_or(target))),
            None => self.multiplier.multiply(target, factor.map(Vec::as_slice)),
        }
    }

    fn fingerprint(&self, element: &Vec<u64>) -> u64 {
        folded(element)
    }

    fn cost(&self) -> u64 {
        self.cost
    }
}

impl Ring for ManyLimbs {
    fn zero(&self) -> Vec<u64> {
        self.element(&[])
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut sum = a.clone();
        self.multiplier.add(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut difference = a.clone();
        self.multiplier.subtract(&mut difference, b);
        difference
    }
}

impl LimbRing for ManyLimbs {
    fn shift(&self) -> usize {
        if self.by_caller.is_some() { 0 } else { self.multiplier.shift() }
    }

    fn element(&self, limbs: &[u64]) -> Vec<u64> {
        self.multiplier.element(limbs)
    }

    fn with_limbs<V>(&self, element: &Vec<u64>, read: impl FnOnce(&[u64]) -> V) -> V {
        self.multiplier.with_limbs(element, read)
    }
}
