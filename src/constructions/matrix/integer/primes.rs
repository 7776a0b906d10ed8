//! The primes for integer matrices. They have 28 bits, so small that 255 products sum within a word.

use crate::machine::small_primes::is_prime;
use crate::machine::word::barrett::ShortDivisor;

/// Each of the [`primes`] is above 2 to this power, and below twice that.
pub(super) const PRIME_BITS: usize = 27;

pub(super) type Prime = ShortDivisor;
/// An image, with its entries in half the room.
pub(super) type Reduced = crate::machine::matrix::Reduced<u32>;

const TOP: u32 = 2 << PRIME_BITS;
/// How far the first primes lie below `TOP`. A search for them would cost a small matrix a tenth of its time.
const GAPS: [u32; 32] = [
    57, 89, 95, 119, 125, 143, 165, 183, 213, 273, 285, 299, 309, 323, 327, 335, 347, 365, 389, 413, 417, 423, 437,
    447, 449, 459, 477, 479, 495, 507, 515, 519,
];

/// From the largest down.
pub(super) fn primes() -> impl Iterator<Item = Prime> {
    let others = (TOP / 2..TOP - GAPS[GAPS.len() - 1]).rev().filter(|&n| is_prime(n.into()));
    GAPS.iter().map(|gap| TOP - gap).chain(others).map(Prime::new)
}

/// A product of so many primes, down to the `least`, is above 2 to this power.
pub(super) fn product_bits(count: usize, least: Prime) -> usize {
    // Up to x = 1/2, the logarithm of 1 − x is at least −2x.
    let lost = (2 * count as u64 * (u64::from(TOP) - least.value)).div_ceil(TOP.into());
    count * (PRIME_BITS + 1) - lost as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rings::integer::Integer;

    #[test]
    fn the_listed_primes_are_the_first_and_their_product_is_as_long_as_promised() {
        assert!(primes().map(|prime| prime.value).take(40).eq((0..TOP.into()).rev().filter(|&n| is_prime(n)).take(40)));
        for (count, least) in [(1, TOP - GAPS[0]), (1000, TOP - 1_000_000), (1000, TOP / 2 + 1)] {
            assert!(Integer::from(least).pow(count).bits() > product_bits(count as usize, Prime::new(least)));
        }
    }
}
