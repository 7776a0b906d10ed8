//! Uniform [`Integer`]s in a range.

use alloc::vec::Vec;

use rand::Rng;
use rand::distr::uniform::{Error, SampleBorrow, SampleUniform, UniformSampler};

use crate::rings::integer::Integer;

/// With the feature `rand`: a uniform value in a range, for fewer than two draws of its size on average.
///
/// ```
/// use euclidean_domain::Integer;
/// use rand::{RngExt, SeedableRng};
///
/// let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1); // For keys, take `rand::rng()`.
/// let prime = rng.random_range(Integer::ONE << 255..Integer::from(3) << 254).next_prime();
/// assert_eq!(prime.bits(), 256);
/// ```
impl SampleUniform for Integer {
    type Sampler = UniformInteger;
}

/// The integers from `low` to `low + span`.
#[derive(Clone, Debug)]
pub struct UniformInteger {
    low: Integer,
    span: Integer,
}

impl UniformSampler for UniformInteger {
    type X = Integer;

    fn new<L: SampleBorrow<Integer>, H: SampleBorrow<Integer>>(low: L, high: H) -> Result<Self, Error> {
        Self::new_inclusive(low, high.borrow() - 1)
    }

    fn new_inclusive<L: SampleBorrow<Integer>, H: SampleBorrow<Integer>>(low: L, high: H) -> Result<Self, Error> {
        let span = high.borrow() - low.borrow();
        if span.is_negative() { Err(Error::EmptyRange) } else { Ok(Self { low: low.borrow().clone(), span }) }
    }

    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Integer {
        // A remainder would favour the low values, so what is too large is drawn again.
        let bits = self.span.bits();
        loop {
            let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.next_u64()).collect();
            let (_, offset) = Integer::from_limbs(&limbs).split_bits(bits);
            if offset <= self.span {
                return offset + &self.low;
            }
        }
    }
}
