//! The primes for integer matrices. They have 28 bits, so small that 255 products sum within a word.

use crate::machine::small_primes::is_prime;
use crate::machine::word::barrett::ShortDivisor;

/// Each of the [`primes`] is above 2 to this power, and below twice that.
pub(super) const PRIME_BITS: usize = 27;

pub(super) type Prime = ShortDivisor;
/// An image, with its entries in half the room.
pub(super) type Reduced = crate::machine::matrix::Reduced<u32>;

pub(super) fn primes() -> impl Iterator<Item = Prime> {
    let odd = (1u32 << (PRIME_BITS - 1)..1 << PRIME_BITS).rev().map(|half| 2 * half + 1);
    odd.filter(|&n| is_prime(n.into())).map(Prime::new)
}
