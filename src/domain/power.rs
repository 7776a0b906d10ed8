//! Powers in a domain.

use num_traits::One;

use super::{EuclideanDomain, widening::widened};
use crate::error::Error;
use crate::machine::power::{power, try_power};
use crate::machine::word::limbs::bit_length;

/// A power in a wide type.
pub(crate) fn raised<W: Clone + One>(base: &W, exponent: u64) -> W {
    power(W::one(), base, &[exponent], |a, b| a.clone() * b.clone())
}

/// A power of which only the result has to fit. One that cannot is refused before it grows long.
pub(crate) fn checked_power<T: EuclideanDomain>(base: &T, exponent: u32) -> Result<T, Error> {
    widened!(|base: &'a T, exponent: u32| -> Result<T, Error> {
        let base = W::widen(base);
        if let Some(limbs) = const { W::Wide::FACTS.integer } {
            (limbs.read)(&base, &mut |_, limbs| {
                assert!(
                    !W::IS_SAME
                        || (bit_length(limbs).saturating_sub(1) as u64).saturating_mul(exponent.into()) <= 1 << 34,
                    "the result would have more than 2^34 bits"
                )
            });
        }
        // If a power fits, so do its factors, but for a unit or a sign.
        let product = |a: &W::Wide, b: &W::Wide| {
            let fits = W::IS_SAME || W::narrow(a.clone()).is_ok();
            if fits { Ok(a.clone() * b.clone()) } else { Err(Error::Overflow) }
        };
        W::narrow(try_power(
            base.clone().into_owned() * W::Wide::zero() + W::Wide::one(),
            &base,
            &[exponent.into()],
            product,
        )?)
    })
}
