//! Arithmetic modulo an integer: the choice of a context for each modulus, and the conversions to and from it.
//!
//! An odd modulus gets Montgomery's multiplication. An even one is split into its odd part and a power of two. A
//! modulus that is huge, or a multiple of 2⁶⁴, gets plain remainders instead.

mod divided;
mod even;
mod odd;
mod power;

use alloc::{boxed::Box, vec::Vec};

use divided::Divided;
use even::Even;
use odd::Odd;
pub(crate) use power::mod_pow;

use super::{Integer, types::IntegerType};
use crate::domain::context::{Context, ContextJob};
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::montgomery::{EvenWord, FewLimbs, ManyLimbs, Montgomery};

/// Above this many bits, three fast multiplications take the place of Montgomery's quadratic one.
const MONTGOMERY_BITS: usize = crate::machine::montgomery::MAX_BITS;

/// Runs `job` modulo a nonzero word.
#[inline]
pub(crate) fn run_modulo_word<T: IntegerType, J: ContextJob<T>>(modulus: u64, job: J) -> J::Output {
    if modulus % 2 == 1 { job.run_prepared(Montgomery::new(modulus)) } else { job.run_prepared(EvenWord::new(modulus)) }
}

/// Runs `job` modulo any nonzero integer.
#[inline]
pub(crate) fn run_modulo<T: IntegerType, J: ContextJob<T>>(modulus: &T, job: J) -> J::Output {
    if let Some((_, word)) = modulus.to_word() {
        return run_modulo_word(word, job);
    }
    let modulus = modulus.to_integer().abs();
    match modulus.trailing_zeros().unwrap_or(0) {
        twos if twos >= 64 || modulus.bits() > MONTGOMERY_BITS => job.run_prepared(Divided::new(modulus)),
        0 => run_modulo_odd(&modulus, job),
        twos if modulus.bits() - twos <= 256 => job.run_prepared(Even::new(few::<4>(&(modulus >> twos)), twos)),
        twos => job.run_prepared(Even::new(many(&(modulus >> twos)), twos)),
    }
}

/// Runs `job` modulo a positive odd integer.
///
/// A caller that knows its modulus to be odd should prefer this to [`run_modulo`], since its job is then not compiled
/// for the contexts of even moduli.
pub(crate) fn run_modulo_odd<T: IntegerType, J: ContextJob<T>>(modulus: &Integer, job: J) -> J::Output {
    match modulus.bits() {
        ..=64 => job.run_prepared(Montgomery::new(modulus.limbs()[0])),
        65..=128 => job.run_prepared(few::<2>(modulus)),
        129..=256 => job.run_prepared(few::<4>(modulus)),
        _ => job.run_prepared(many(modulus)),
    }
}

/// The limbs of 2^`bits` modulo `modulus`.
fn reduced_power(bits: usize, modulus: &Integer) -> Vec<u64> {
    ((Integer::ONE << bits) % modulus).limbs().to_vec()
}

/// The context for an odd modulus of at most `N` limbs.
fn few<const N: usize>(modulus: &Integer) -> Odd<FewLimbs<N>> {
    Odd { ring: FewLimbs::new(modulus.limbs(), |bits| reduced_power(bits, modulus)), modulus: modulus.clone() }
}

/// The context for an odd modulus of any length. Above `MONTGOMERY_BITS` it multiplies through [`Divided`].
fn many(modulus: &Integer) -> Odd<ManyLimbs> {
    let ring = if modulus.bits() <= MONTGOMERY_BITS {
        ManyLimbs::new(modulus.limbs(), |bits| reduced_power(bits, modulus))
    } else {
        let divided = Divided::new(modulus.clone());
        let product = move |a: &[u64], b: &[u64]| {
            let first = &Integer::from_limbs(a);
            let second = if core::ptr::eq(a, b) { first } else { &Integer::from_limbs(b) };
            divided.mul(first, second).limbs().to_vec()
        };
        ManyLimbs::with_product(modulus.limbs(), Box::new(product))
    };
    Odd { ring, modulus: modulus.clone() }
}

impl<T: IntegerType> Context<T> for Montgomery {
    #[inline]
    fn encode(&self, value: &T) -> u64 {
        encode_word(self, value, |word| self.encode(word), || self.modulus)
    }

    #[inline]
    fn try_decode(&self, form: &u64) -> Result<T, Error> {
        T::from_word(self.decode(*form))
    }
}

impl<T: IntegerType> Context<T> for EvenWord {
    #[inline]
    fn encode(&self, value: &T) -> [u64; 2] {
        encode_word(self, value, |word| self.encode(word), || self.modulus())
    }

    #[inline]
    fn try_decode(&self, element: &[u64; 2]) -> Result<T, Error> {
        T::from_word(self.decode(*element))
    }
}

/// Encodes any `value` in a ring whose modulus is a word, given the function that encodes a word.
#[inline(always)]
fn encode_word<R: Ring<Element: Copy>>(
    ring: &R,
    value: &impl IntegerType,
    encode: impl Fn(u64) -> R::Element,
    modulus: impl FnOnce() -> u64,
) -> R::Element {
    let (is_negative, word) = value.to_word().unwrap_or_else(|| (false, value.to_integer().rem_word(modulus())));
    let form = encode(word);
    core::hint::select_unpredictable(is_negative, ring.sub(&ring.zero(), &form), form)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::context::modulo;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    fn check(modulus: &Integer) {
        let job = modulo!(<Integer> |ring, modulus: &'a Integer| -> () {
            let random = &mut Random::default();
            for round in 0..if modulus.bits() > 500 { 2 } else { 40 } {
                let [a, b] = [0, 1].map(|side| match round >> side {
                    0 => modulus - 1,
                    _ => random_integer(random, modulus.bits() + 9),
                });
                let (x, y) = (ring.encode(&a), ring.encode(&b));
                let results = [ring.add(&x, &y), ring.sub(&x, &y), ring.mul(&x, &y), ring.mul(&x, &x), ring.pow(&x, &[3])];
                let expected = [&a + &b, &a - &b, &a * &b, &a * &a, a.pow(3)].map(|value| value.rem_euclid(modulus));
                assert_eq!(results.each_ref().map(|result| ring.decode(result)), expected, "modulo {modulus}");
                assert!(results == expected.map(|value| ring.encode(&value)), "equal values have equal forms");
            }
            assert!([ring.zero(), ring.one()] == [Integer::ZERO, Integer::ONE].map(|value| ring.encode(&value)));
        });
        run_modulo(modulus, job);
    }

    #[test]
    fn every_context_matches_plain_arithmetic_at_both_ends_of_its_range() {
        for bits in (1..=13).map(|limbs| 64 * limbs).chain([8, 2048, MONTGOMERY_BITS]) {
            for offset in [-159, -2, -1, 0, 1] {
                let modulus = (Integer::ONE << bits) + offset;
                [0, 1, 63, 64].into_iter().for_each(|twos| check(&(&modulus << twos)));
            }
        }
        [1, 2, -7].into_iter().for_each(|modulus| check(&modulus.into()));
    }

    #[test]
    fn every_tier_at_every_number_of_digits() {
        let random = &mut Random::default();
        for bits in (5..28)
            .chain([34, 35, 41, 42, 43, 82, 83, 123])
            .flat_map(|digits| [51 * digits - 1, 51 * digits, 52 * digits - 1])
        {
            let moduli = [(Integer::ONE << bits) - 1, random_integer(random, bits) | 1];
            crate::machine::vector::for_each_tier(|| moduli.iter().for_each(check));
        }
    }
}
