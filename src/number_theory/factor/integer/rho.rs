//! Pollard's rho method with Brent's cycle finding, for small factors.

use crate::domain::context::Context;
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::rings::integer::Integer;

/// The walk is compared with a saved point for a stretch of steps, whose length doubles up to this limit. That finds
/// factors up to about 2²⁰, and leaves larger ones to the elliptic curves.
const LONGEST_STRETCH: usize = 1 << 10;
/// This many differences are multiplied together for one gcd.
const BATCH: usize = 128;

/// A divisor of `n` from the walk x ↦ x² + `constant`. It may be 1 or `n`.
pub(super) fn divisor<R: Context<Integer>>(
    ring: &R,
    n: &Integer,
    constant: u64,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let constant = ring.encode(&constant.into());
    let step = |x: &R::Element| ring.add(&ring.mul(x, x), &constant);
    let common = |x: &R::Element| gcd(&ring.decode(x), n);
    let (mut hare, mut product) = (ring.one(), ring.one());
    let mut stretch = BATCH / 4;
    while stretch <= LONGEST_STRETCH {
        let tortoise = hare.clone();
        for _ in 0..stretch.div_ceil(BATCH) {
            let mut replay = hare.clone();
            for _ in 0..stretch.min(BATCH) {
                effort.spend_each(2, ring.cost())?;
                hare = step(&hare);
                product = ring.mul(&product, &ring.sub(&tortoise, &hare));
            }
            let mut divisor = common(&product);
            if divisor == *n {
                // All factors turned up in one batch. One at a time they may still come apart.
                divisor = Integer::ONE;
                while divisor.is_one() {
                    effort.spend_each(20, ring.cost())?;
                    replay = step(&replay);
                    divisor = common(&ring.sub(&tortoise, &replay));
                }
            }
            if !divisor.is_one() {
                return Ok(divisor);
            }
        }
        stretch *= 2;
    }
    Ok(Integer::ONE)
}
