//! The primes of the number-theoretic transform, with their roots of unity.

use crate::machine::vector::MAX_WIDTH;

/// Every prime of a transform is below this. The error bounds in `lazy` rely on it.
pub(super) const PRIME_LIMIT: u64 = 1 << 49;
/// The binary logarithm of the longest transform.
const MAX_LEVELS: usize = 32;

/// The four largest primes k·2³² + 1 below the limit. Each is above 2⁴⁹·0.999.
pub(super) static PRIMES: [Prime; 4] = [
    Prime::new(0x1_FFFE_0000_0001),
    Prime::new(0x1_FFFC_0000_0001),
    Prime::new(0x1_FFE7_0000_0001),
    Prime::new(0x1_FFE1_0000_0001),
];

/// The constants of Garner's method: entry \[j\]\[i\], for i < j, is the inverse of the i-th prime modulo the j-th.
pub(super) static INVERSES: [[u64; 4]; 4] = {
    let (mut inverses, mut index) = ([[0; 4]; 4], 0);
    while index < 16 {
        let (prime, earlier) = (PRIMES[index / 4].value, PRIMES[index % 4].value);
        inverses[index / 4][index % 4] = pow(earlier, prime - 2, prime);
        index += 1;
    }
    inverses
};

#[derive(Clone, Debug)]
pub(super) struct Prime {
    pub value: u64,
    /// The roots of the transform, and their inverses.
    pub roots: [Roots; 2],
}

/// The roots from which a table of any length is built. Entry 2ᵏ + j of the table, for j < 2ᵏ, is entry j times
/// `by_level[k]`.
#[derive(Clone, Debug)]
pub(super) struct Roots {
    /// Entry k is a root of unity of order 2ᵏ⁺², and is the square of the next entry.
    pub by_level: [u64; MAX_LEVELS - 1],
    /// The entries that fill the first vector.
    pub first: [u64; MAX_WIDTH],
}

/// This and `pow` run at compile time, or once for a long product, so a plain division is fast enough.
const fn mul(a: u64, b: u64, prime: u64) -> u64 {
    (a as u128 * b as u128 % prime as u128) as u64
}

const fn pow(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let mut power = 1;
    while exponent != 0 {
        power = if exponent % 2 == 1 { mul(power, base, prime) } else { power };
        (base, exponent) = (mul(base, base, prime), exponent / 2);
    }
    power
}

impl Prime {
    /// Finds the roots of a prime that is 1 modulo 16, as powers of a quadratic non-residue.
    pub const fn new(value: u64) -> Self {
        let mut non_square = 2;
        while pow(non_square, value / 2, value) == 1 {
            non_square += 1;
        }
        let twos = (value - 1).trailing_zeros() as usize;
        let levels = if twos < MAX_LEVELS { twos } else { MAX_LEVELS };
        let root = pow(non_square, (value - 1) >> levels, value);
        Self {
            value,
            roots: [Roots::new(root, levels, value), Roots::new(pow(root, (1 << levels) - 1, value), levels, value)],
        }
    }
}

impl Roots {
    /// Derives all roots from a `root` of order 2^`levels`.
    const fn new(mut root: u64, levels: usize, prime: u64) -> Self {
        let (mut roots, mut level) = (Self { by_level: [0; MAX_LEVELS - 1], first: [1; MAX_WIDTH] }, levels - 1);
        while level > 0 {
            level -= 1;
            (roots.by_level[level], root) = (root, mul(root, root, prime));
        }
        let mut index = 1usize;
        while index < MAX_WIDTH {
            let level = index.ilog2() as usize;
            roots.first[index] = mul(roots.first[index - (1 << level)], roots.by_level[level], prime);
            index += 1;
        }
        roots
    }
}
