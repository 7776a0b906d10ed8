//! Powers in a domain, and the watch that refuses those which would outgrow the memory.

use num_traits::One;

use super::facts::{bits, is_integer};
use super::{EuclideanDomain, widening::widened};
use crate::error::{Error, overflow};
use crate::machine::word::limbs::{bit, bit_length};

/// The most bits of an integer that a power or a shift builds: 2³⁴, and no more than `usize` can count.
pub(crate) const INTEGER_BITS: u64 = if usize::BITS > 34 { 1 << 34 } else { usize::MAX as u64 };
/// The most bits of a power of any other value, whose products need several times its room.
const VALUE_BITS: u64 = 1 << 31;

/// Panics rather than let an integer of so many bits exhaust the memory.
#[track_caller]
pub(crate) fn assert_storable(bits: u128) {
    assert!(
        bits <= u128::from(INTEGER_BITS),
        "the result would have more than 2^34 bits, or more than `usize` can count; to reduce as you go, use `mod_pow`"
    );
}

/// A power in a wide type.
pub(crate) fn raised<W: Clone + One>(base: &W, exponent: u64) -> W {
    crate::machine::power::power(W::one(), base, &[exponent], |a, b| a.clone() * b.clone())
}

/// A power of which only the result has to fit. One that cannot is refused before it grows long.
#[track_caller]
pub(crate) fn power<T: EuclideanDomain>(base: &T, exponent: u32) -> T {
    let power = widened!(|base: &'a T, exponent: u32| -> Result<T, Error> {
        let base = &*W::widen(base);
        let mut growth_limit = GrowthLimit::new(bits(base), 0);
        if const { is_integer::<W::Wide>() } {
            // On a fixed width the power overflows long before it meets the limit.
            if W::IS_SAME {
                assert_storable(u128::from(bits(base).saturating_sub(1)) * u128::from(exponent));
            }
            growth_limit.limit = u64::MAX;
        }
        // If a power fits, so do its factors, but for a unit or a sign.
        let product = |a: &W::Wide, b: &W::Wide| {
            let fits = W::IS_SAME || W::narrow(a.clone()).is_ok();
            if fits { Ok(a.clone() * b.clone()) } else { Err(Error::Overflow) }
        };
        let one = base.clone() * W::Wide::zero() + W::Wide::one();
        W::narrow(growth_limit.power(one, base, &[exponent.into()], product)?)
    });
    match power {
        Ok(power) => power,
        Err(Error::OutOfMemory) => panic!("the result would have more than 2^31 bits"),
        Err(_) => overflow("the power"),
    }
}

/// Foresees the size of a power from the first squarings.
///
/// The size of a k-th power either stays near that of the operands, as for a root of unity; or grows as log k; or
/// as k, k² or k³, in which case each squaring at least doubles it.
pub(crate) struct GrowthLimit {
    /// Up to this size, and for this many squarings, the first two can look like the third.
    quiet_bits: u64,
    quiet_squarings: usize,
    limit: u64,
}

impl GrowthLimit {
    /// For operands of this total size, modulo a polynomial of this degree.
    pub fn new(bits: u64, degree: usize) -> Self {
        let quiet_squarings = (4 * degree + 1).ilog2() as usize;
        Self { quiet_bits: bits.saturating_mul(8).max(1 << 12), quiet_squarings, limit: VALUE_BITS }
    }

    pub fn up_to(self, bits: u64) -> Self {
        Self { limit: self.limit.min(bits), ..self }
    }

    /// `base` to the `exponent` under `mul`, or [`Error::OutOfMemory`].
    pub fn power<W: EuclideanDomain>(
        &self,
        one: W,
        base: &W,
        exponent: &[u64],
        mul: impl Fn(&W, &W) -> Result<W, Error>,
    ) -> Result<W, Error> {
        self.power_of_any(one, base, exponent, bits, mul)
    }

    /// The same for values that are no domain.
    pub fn power_of_any<V: Clone>(
        &self,
        one: V,
        base: &V,
        exponent: &[u64],
        bits: impl Fn(&V) -> u64,
        mul: impl Fn(&V, &V) -> Result<V, Error>,
    ) -> Result<V, Error> {
        let Some(squarings) = bit_length(exponent).checked_sub(1) else { return Ok(one) };
        let (mut power, mut largest) = (base.clone(), bits(base).max(1));
        for left in (0..squarings).rev() {
            power = mul(&power, &power)?;
            if bit(exponent, left) {
                power = mul(&power, base)?;
            }
            let size = bits(&power);
            let is_telling =
                size > self.limit / 2 || (size > self.quiet_bits && squarings - left > self.quiet_squarings);
            // Terms of lower order keep a ratio of 2 or 4 a little below that.
            let doublings = ((size + size / 7) / largest).max(1).ilog2() as usize;
            let growth = 2u64.saturating_pow(u32::try_from(doublings.saturating_mul(left)).unwrap_or(u32::MAX));
            if is_telling && doublings > 0 && left > 0 && size.saturating_mul(growth) > self.limit {
                return Err(Error::OutOfMemory);
            }
            largest = largest.max(size);
        }
        Ok(power)
    }
}
