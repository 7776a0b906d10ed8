//! The inverses of many primitives modulo one modulus, by Montgomery's trick of simultaneous inversion.
//!
//! One inversion of the product of a batch, and three products for each value, give all inverses modulo the odd part of
//! the modulus. Those modulo its power of two are found separately, and joined to them by Chinese remaindering.

use alloc::vec::Vec;
use core::hint::select_unpredictable as select;

use super::{separate_inverses, with_sign_of};
use crate::error::Error;
use crate::gcd::word::binary;
use crate::machine::inversion::invert_together;
use crate::machine::montgomery::Montgomery;
use crate::machine::word::primitive::{Cast, magnitude};
use crate::machine::word::wrapping_inverse;

/// This many values share an inversion. It then costs less than one product for each, and they fit the L1 cache.
const BATCH: usize = 512;

/// This many running products are interleaved, since a product of words takes about as long to finish as four take to
/// start.
const CHAINS: usize = 4;

/// An inversion costs about a nanosecond for each bit of the modulus. Preparing the trick costs as much as this many
/// bits.
const PREPARATION_BITS: usize = 128;

/// This marks a value without an inverse. An inverse lies below its modulus, so it never equals the mark.
const NO_INVERSE: u64 = u64::MAX;

/// The inverse of each value, or `None` for one without.
pub(super) fn inverses<T: Cast>(values: &[T], modulus: T) -> Result<Vec<Option<T>>, Error> {
    let word = magnitude(modulus);
    if word == 0 {
        return Err(Error::ZeroModulus);
    }
    let saved_bits = values.len().saturating_sub(1).saturating_mul(word.ilog2() as usize);
    if saved_bits < PREPARATION_BITS {
        return separate_inverses(values, &[modulus]);
    }
    let (mut entries, mut inverter) = (Vec::with_capacity(values.len()), BatchInverter::new(word));
    for batch in values.chunks(BATCH) {
        inverter.values.clear();
        inverter.values.extend(batch.iter().map(|&value| magnitude(value)));
        if let Some(inverses) = inverter.invert() {
            entries.extend(batch.iter().zip(inverses).map(|(&value, &inverse)| {
                select(inverse == NO_INVERSE, None, Some(with_sign_of(value, inverse, word)))
            }));
        } else {
            entries.extend(separate_inverses(batch, &[modulus])?);
        }
    }
    Ok(entries)
}

/// A modulus above 1, with room for one batch.
struct BatchInverter {
    /// The odd part of the modulus.
    odd: Montgomery,
    /// The power of two in the modulus, less 1.
    low_mask: u64,
    values: Vec<u64>,
    /// The values modulo the odd part, with 1 for those that plainly have no inverse, and then their inverses.
    factors: Vec<u64>,
    products: Vec<[u64; CHAINS]>,
}

impl BatchInverter {
    fn new(modulus: u64) -> Self {
        let twos = modulus.trailing_zeros();
        let odd = Montgomery::new(modulus >> twos);
        Self { odd, low_mask: (1 << twos) - 1, values: Vec::new(), factors: Vec::new(), products: Vec::new() }
    }

    /// The inverses of `values`, or `None` if some value shares a proper factor with the odd part of the modulus.
    fn invert(&mut self) -> Option<&[u64]> {
        let (odd, low_mask) = (self.odd, self.low_mask);
        let (one, len) = (u64::from(odd.modulus != 1), self.values.len());
        self.factors.resize(len.next_multiple_of(CHAINS), 0);
        self.factors[len..].fill(one);
        for (factor, value) in self.factors.iter_mut().zip(&mut self.values) {
            let remainder = if *value < odd.modulus { *value } else { *value % odd.modulus };
            let has_none = ((remainder == 0) & (one == 1)) | (!*value & low_mask & 1 == 1);
            (*factor, *value) = (select(has_none, one, remainder), select(has_none, 0, *value));
        }
        invert_units(&odd, &mut self.factors, &mut self.products)?;
        for (inverse, &value) in self.factors.iter_mut().zip(&self.values) {
            if low_mask != 0 {
                // Add the multiple of the odd part that makes the low bits right as well.
                let missing = wrapping_inverse(value).wrapping_sub(*inverse);
                *inverse += odd.modulus * (missing.wrapping_mul(odd.inverse) & low_mask);
            }
            *inverse = select(value == 0, NO_INVERSE, *inverse);
        }
        Some(&self.factors[..len])
    }
}

/// Inverts the `remainders` in place, or returns `None` if one has no inverse. Their number is a multiple of `CHAINS`.
///
/// They need not be in Montgomery's form, although each product is divided by R. The product of all of them has gone
/// through as many such divisions as lie on the way from its inverse to the inverse of any one, so the divisions
/// cancel.
fn invert_units(odd: &Montgomery, remainders: &mut [u64], products: &mut Vec<[u64; CHAINS]>) -> Option<()> {
    let invert_one = |[product]: [u64; 1]| binary::inverse(product, odd.modulus).map(|inverse| [inverse]).ok_or(());
    let invert_row =
        |mut row: [u64; CHAINS]| invert_together(odd, row.as_chunks_mut().0, &mut Vec::new(), invert_one).map(|()| row);
    invert_together(odd, remainders.as_chunks_mut().0, products, invert_row).ok()
}
