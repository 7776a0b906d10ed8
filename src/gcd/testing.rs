//! Operands for the tests that compare each domain's half-gcd with the forward loop.

use alloc::vec::Vec;

use crate::domain::EuclideanDomain;
use crate::machine::random::Random;

/// Pairs of about `size` digits in both orders: random, unbalanced, with a planted gcd, nearly
/// equal, degenerate, and with quotients of wildly varying sizes. `make` takes a size.
pub(crate) fn hard_pairs<T: EuclideanDomain>(size: usize, make: impl Fn(&mut Random, usize) -> T) -> Vec<[T; 2]> {
    let random = &mut Random::default();
    let mut pairs = Vec::new();
    for part in [1, size / 10, size / 3, size / 2, size - 1] {
        let [whole, gcd, a, b] = [size, part, size - part, size - part].map(|size| make(random, size));
        pairs.push([whole.clone(), a.clone()]);
        pairs.push([whole.clone(), whole.clone() + gcd.clone()]);
        pairs.push([a * gcd.clone(), b * gcd.clone()]);

        let (mut chain, mut total) = ([gcd, T::zero()], part);
        while total < size {
            let quotient_size = 1 + ((random.word() as usize % (size / 4)) >> (random.word() % 10));
            let [a, b] = chain;
            (chain, total) = ([make(random, quotient_size) * a.clone() + b, a], total + quotient_size);
        }
        pairs.push(chain);
    }
    let (whole, two) = (make(random, size), T::one() + T::one());
    pairs.extend([T::zero(), T::one(), whole.clone(), two.clone() * whole.clone()].map(|other| [whole.clone(), other]));
    pairs.push([(two.clone() + T::one()) * whole.clone(), two * whole]);
    pairs.iter().flat_map(|[a, b]| [[a.clone(), b.clone()], [b.clone(), a.clone()]]).collect()
}
