//! Powers in a domain by binary exponentiation, from the leading bit of the exponent down.
//!
//! A short base and a short exponent can ask for more memory than there is, and a failed allocation aborts the program.
//! So such a power is refused early. The size of a power of an integer is known in advance. For other values,
//! [`GrowthLimit`] extrapolates it from the first squarings.

use num_traits::One;

use super::facts::{bits, is_integer};
use super::{EuclideanDomain, widening::widened};
use crate::error::{Error, overflow};
use crate::machine::word::limbs::{bit, bit_length};

/// A power or a shift builds no integer of more than this many bits: 2³⁴, or as many as `usize` can count.
pub(crate) const INTEGER_BITS: u64 = if usize::BITS > 34 { 1 << 34 } else { usize::MAX as u64 };
/// A power of any other value may have this many bits. The limit is lower, since a product of such values needs several
/// times the memory of its result.
const VALUE_BITS: u64 = 1 << 31;
/// The growth of a power is not extrapolated until it has more than this many bits.
const MIN_WARM_UP_BITS: u64 = 1 << 12;
/// The growth of a power is not extrapolated until it is more than this many times as long as the operands.
const WARM_UP_FACTOR: u64 = 8;

/// Panics if an integer of so many `bits` would exceed [`INTEGER_BITS`].
#[track_caller]
pub(crate) fn assert_storable(bits: u128) {
    assert!(
        bits <= u128::from(INTEGER_BITS),
        "the result would have more than 2^34 bits, or more than `usize` can count; to reduce as you go, use `mod_pow`"
    );
}

/// Computes a power in a wide type, without any limit on its size.
pub(crate) fn raised<W: Clone + One>(base: &W, exponent: u64) -> W {
    crate::machine::power::power(W::one(), base, &[exponent], |a, b| a.clone() * b.clone())
}

/// Computes a power in the wide type, and narrows it to `T`.
///
/// Panics if the result does not fit a fixed width or is too large to store. Either is noticed before the intermediate
/// powers grow long.
#[track_caller]
pub(crate) fn power<T: EuclideanDomain>(base: &T, exponent: u32) -> T {
    let power = widened!(|base: &'a T, exponent: u32| -> Result<T, Error> {
        let base = &*W::widen(base);
        let mut growth_limit = GrowthLimit::new(bits(base), 0);
        if const { is_integer::<W::Wide>() } {
            // An unbounded integer is checked here, once. One of a fixed width is stopped by `product` below. So
            // neither needs the extrapolation.
            if W::IS_SAME {
                assert_storable(u128::from(bits(base).saturating_sub(1)) * u128::from(exponent));
            }
            growth_limit.limit = u64::MAX;
        }
        // Once neither a lower power nor its negative fits, no higher one does. So a hopeless power ends early.
        let product = |a: &W::Wide, b: &W::Wide| {
            let fits = W::IS_SAME || W::narrow(a.clone()).is_ok() || W::narrow(W::Wide::zero() - a.clone()).is_ok();
            if fits { Ok(a.clone() * b.clone()) } else { Err(Error::Overflow) }
        };
        // The product with zero gives this one the ring of `base`, so that even the power 0 is no bare constant.
        let one = base.clone() * W::Wide::zero() + W::Wide::one();
        W::narrow(growth_limit.power(one, base, &[exponent.into()], product)?)
    });
    match power {
        Ok(power) => power,
        Err(Error::OutOfMemory) => panic!("the result would have more than 2^31 bits"),
        Err(_) => overflow("the power"),
    }
}

/// Stops a power as soon as its first squarings predict a result of more than `limit` bits.
///
/// As k grows, the size of a k-th power does one of three things. It stays bounded, as for a root of unity. It grows
/// like log k, as for a unipotent matrix. Or it grows like k, k² or k³, so that each squaring multiplies it by about 2,
/// 4 or 8. Only in the last case can a power outgrow the memory, and that factor then predicts the final size.
///
/// During a warm-up at the start, the first two cases can look like the third, so the prediction is not trusted there.
pub(crate) struct GrowthLimit {
    /// The warm-up lasts until the power has more than this many bits.
    warm_up_bits: u64,
    /// It also lasts for at least this many squarings.
    warm_up_squarings: usize,
    /// The most bits that the result may have.
    limit: u64,
}

impl GrowthLimit {
    /// Makes the limit for operands that have so many `bits` together. `degree` is that of the polynomial modulus, or
    /// the order of the matrix, and otherwise 0.
    pub fn new(bits: u64, degree: usize) -> Self {
        // Even a power of bounded size gains terms until its exponent is a few times the degree.
        let warm_up_squarings = (4 * degree + 1).ilog2() as usize;
        let warm_up_bits = bits.saturating_mul(WARM_UP_FACTOR).max(MIN_WARM_UP_BITS);
        Self { warm_up_bits, warm_up_squarings, limit: VALUE_BITS }
    }

    /// Lowers the limit to `bits`, if it is higher.
    pub fn up_to(self, bits: u64) -> Self {
        Self { limit: self.limit.min(bits), ..self }
    }

    /// Raises `base` to the `exponent`, which is given in limbs, with `mul` as the product. Returns
    /// [`Error::OutOfMemory`] if the result is predicted to exceed the limit.
    pub fn power<W: EuclideanDomain>(
        &self,
        one: W,
        base: &W,
        exponent: &[u64],
        mul: impl Fn(&W, &W) -> Result<W, Error>,
    ) -> Result<W, Error> {
        self.power_of_any(one, base, exponent, bits, mul)
    }

    /// Does what [`power`](Self::power) does for values that form no domain, such as matrices. `bits` measures them.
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
        for remaining in (0..squarings).rev() {
            power = mul(&power, &power)?;
            if bit(exponent, remaining) {
                power = mul(&power, base)?;
            }
            let size = bits(&power);
            // Close to the limit there is no room to wait for the end of the warm-up.
            let is_trusted =
                size > self.limit / 2 || (size > self.warm_up_bits && squarings - remaining > self.warm_up_squarings);
            // This squaring multiplied the size by about 2^doublings, and each remaining one is expected to do the
            // same. Terms of lower order keep the ratio a little below 2, 4 or 8, so a seventh is added before it is
            // rounded down.
            let doublings = ((size + size / 7) / largest).max(1).ilog2() as usize;
            let growth = 2u64.saturating_pow(u32::try_from(doublings.saturating_mul(remaining)).unwrap_or(u32::MAX));
            if is_trusted && doublings > 0 && remaining > 0 && size.saturating_mul(growth) > self.limit {
                return Err(Error::OutOfMemory);
            }
            largest = largest.max(size);
        }
        Ok(power)
    }
}
