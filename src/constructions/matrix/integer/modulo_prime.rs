//! Gaussian elimination modulo a prime of 28 bits, so small that 255 products sum within a word.

use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::word::binary::inverse;
use crate::machine::matrix::{self, WordMatrix};
pub(crate) use crate::machine::matrix::{Pivot, free_columns};
use crate::machine::small_primes::is_prime;
use crate::machine::vector::Aligned;
use crate::machine::word::barrett::ShortDivisor;

/// Each of the [`primes`] is above 2 to this power, and below twice that.
pub(super) const PRIME_BITS: usize = 27;

pub(super) type Prime = ShortDivisor;
pub(super) type Reduced = matrix::Reduced<u32>;

pub(super) fn primes() -> impl Iterator<Item = Prime> {
    let odd = (1u32 << (PRIME_BITS - 1)..1 << PRIME_BITS).rev().map(|half| 2 * half + 1);
    odd.filter(|&n| is_prime(n.into())).map(Prime::new)
}

pub(super) struct Elimination {
    pub prime: Prime,
    /// Rows of reduced entries, each padded to a multiple of `MAX_WIDTH`.
    pub words: Aligned,
    pub columns: usize,
    /// Pivots are sought in this many columns.
    pub leading: usize,
    pub wants_rest: bool,
}

impl Elimination {
    pub fn reduced(self) -> Reduced {
        self.reduced_with(&mut Effort::unlimited()).expect("there is no limit")
    }

    pub fn reduced_with(self, effort: &mut Effort<'_>) -> Result<Reduced, Error> {
        let Self { prime, words, columns, leading, wants_rest } = self;
        let matrix::Reduced { pivots, minor, rest } =
            WordMatrix { words, columns }.reduced(prime.value, leading, wants_rest, inverse, effort)?;
        Ok(Reduced { pivots, minor, rest: rest.iter().map(|&entry| entry as u32).collect() })
    }
}
