//! Seeded operands for the benchmarks.

use euclidean_domain::Integer;
use fastrand::Rng;

/// A natural number of at most `bits` bits, rounded up to whole bytes.
pub fn natural(rng: &mut Rng, bits: usize) -> Integer {
    Integer::from_magnitude_le_bytes(&(0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect::<Vec<u8>>())
}

/// Enough pairs of this size that the branch predictor cannot learn them.
pub fn pairs<T>(size: usize, mut make: impl FnMut(&mut Rng) -> T) -> Vec<[T; 2]> {
    let mut rng = Rng::with_seed(1);
    (0..(400_000 / size).max(1)).map(|_| [make(&mut rng), make(&mut rng)]).collect()
}
