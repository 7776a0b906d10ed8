//! A single power modulo an integer, with less preparation than a whole context would take.
//!
//! An odd modulus gets Montgomery's multiplication, unless it is huge or the exponent is tiny. For an even one, the
//! powers modulo its odd part and modulo its power of two are joined by Chinese remaindering.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::{Divided, MONTGOMERY_BITS, few};
use crate::domain::context::Context;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::machine::montgomery::{EvenWord, Montgomery, Multiplier};
use crate::machine::power::{power, power_in_place};
use crate::machine::word::wrapping_inverse;
use crate::rings::integer::{Integer, types::IntegerType};

/// Up to this exponent there are two products at most, which do not repay the division into Montgomery's form.
const PLAIN_EXPONENT: u64 = 4;

/// `base` to a natural `exponent`, modulo a nonzero `modulus`.
pub(crate) fn mod_pow<T: IntegerType>(base: &T, exponent: &[u64], modulus: &T) -> Result<T, Error> {
    T::from_integer(modulo_any(&base.to_integer(), exponent, &modulus.to_integer()))
}

fn modulo_any(base: &Integer, exponent: &[u64], modulus: &Integer) -> Integer {
    match modulus.magnitude_u64() {
        Some(word) if word % 2 == 1 => return in_context(&Montgomery::new(word), base, exponent),
        Some(word) => return in_context(&EvenWord::new(word), base, exponent),
        None if modulus.is_negative() => return modulo_any(base, exponent, &-modulus),
        None => {}
    }
    let base = if base.is_negative() || base >= modulus { &base.rem_euclid(modulus) } else { base };
    if let [] | [..=PLAIN_EXPONENT] = exponent {
        return power(Integer::ONE, base, exponent, |a, b| a * b % modulus);
    }
    match modulus.trailing_zeros().unwrap_or(0) {
        0 if modulus.bits() <= 128 => in_registers::<2>(base, exponent, modulus),
        0 if modulus.bits() <= 192 => in_registers::<3>(base, exponent, modulus),
        0 if modulus.bits() <= MONTGOMERY_BITS => by_montgomery(base, exponent, modulus),
        0 => in_context(&Divided::new(modulus.clone()), base, exponent),
        twos => {
            // Add the multiple of the odd part that makes the low bits right as well.
            let odd = modulus >> twos;
            let value = modulo_any(base, exponent, &odd);
            let missing = modulo_power_of_two(base, exponent, twos) - low_bits(&value, twos);
            let multiple = low_bits(&(missing * inverse_modulo_power_of_two(&odd, twos)), twos);
            odd * multiple + value
        }
    }
}

fn in_context(ring: &impl Context<Integer>, base: &Integer, exponent: &[u64]) -> Integer {
    ring.decode(&ring.pow(&ring.encode(base), exponent))
}

/// The power modulo an odd number of `N` limbs. Its products are inlined, since they cost less than a call.
fn in_registers<const N: usize>(base: &Integer, exponent: &[u64], modulus: &Integer) -> Integer {
    let ring = few::<N>(modulus);
    let Ok(power) = power_in_place(
        &ring.encode(base),
        exponent,
        #[inline(always)]
        |target, factor| {
            ring.mul_in_place(target, factor);
            Ok::<(), Infallible>(())
        },
    );
    ring.decode(&power.expect("the exponent is not zero"))
}

/// The power modulo a long odd number, for a reduced `base` and an `exponent` above 1.
fn by_montgomery(base: &Integer, exponent: &[u64], modulus: &Integer) -> Integer {
    let multiplier = Multiplier::new(modulus.limbs());
    let form = multiplier.element(((base << multiplier.shift()) % modulus).limbs());
    // Multiplying a form by a plain value gives a plain value. So the last factor of an odd power also converts the
    // result out of Montgomery's form.
    let last_factor = if exponent[0] % 2 == 1 { base } else { &Integer::ONE };
    let mut even_exponent = exponent.to_vec();
    even_exponent[0] &= !1;
    let Ok(power) = power_in_place(&form, &even_exponent, |target, factor| {
        multiplier.multiply(target, factor.map(Vec::as_slice));
        Ok::<(), Infallible>(())
    });
    let mut power = power.expect("the exponent is not zero");
    multiplier.multiply(&mut power, Some(&multiplier.element(last_factor.limbs())));
    multiplier.with_limbs(&power, Integer::from_limbs)
}

/// The remainder by 2^`bits`.
fn low_bits(value: &Integer, bits: usize) -> Integer {
    let limbs = value.limbs();
    let low = match *limbs {
        [first, ..] if bits < 64 => Integer::from(first & ((1 << bits) - 1)),
        _ => Integer::from_limbs(&limbs[..limbs.len().min(bits.div_ceil(64))]).split_bits(bits).1,
    };
    if value.is_negative() && low != 0 { (Integer::ONE << bits) - low } else { low }
}

fn modulo_power_of_two(base: &Integer, exponent: &[u64], bits: usize) -> Integer {
    // The order of an odd base divides 2^bits, and the power of an even base is zero from the exponent `bits` on.
    let exponent = Integer::from_limbs(exponent);
    if base.is_even() && exponent >= bits {
        return Integer::ZERO;
    }
    power(Integer::ONE, &low_bits(base, bits), low_bits(&exponent, bits).limbs(), |a, b| low_bits(&(a * b), bits))
}

/// The inverse of `odd` modulo 2^`bits`, by Newton's iteration. Each step doubles the number of correct bits.
fn inverse_modulo_power_of_two(odd: &Integer, bits: usize) -> Integer {
    if bits <= 64 {
        return low_bits(&wrapping_inverse(odd.limbs()[0]).into(), bits);
    }
    let half = inverse_modulo_power_of_two(odd, bits.div_ceil(2));
    low_bits(&((&half << 1usize) - &half * &half * low_bits(odd, bits)), bits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::{random::Random, vector::for_each_tier};
    use crate::rings::integer::limbs::random_integer;

    fn check(random: &mut Random, modulus: &Integer, exponents: &[&[u64]]) {
        let bits = modulus.bits();
        for base in [modulus.abs() - 1, random_integer(random, bits + 9) | 1, random_integer(random, bits - 2) * 2] {
            for exponent in exponents {
                let expected = power(Integer::ONE, &base, exponent, |a, b| a * b % modulus).rem_euclid(modulus);
                assert_eq!(modulo_any(&base, exponent, modulus), expected, "{base}^{exponent:?} modulo {modulus}");
            }
        }
    }

    #[test]
    fn every_length_matches_plain_remainders() {
        let random = &mut Random::default();
        for bits in (1..=13).map(|limbs| 64 * limbs) {
            for modulus in [(Integer::ONE << bits) - 1, (Integer::ONE << bits) + 1, random_integer(random, bits) | 1] {
                for_each_tier(|| check(random, &modulus, &[&[], &[1], &[4], &[5], &[46]]));
            }
        }
        for modulus in [-1, 1].map(|offset| (Integer::ONE << MONTGOMERY_BITS) + offset) {
            for_each_tier(|| check(random, &modulus, &[&[5]]));
        }
    }

    #[test]
    fn every_share_of_twos_matches_plain_remainders() {
        let random = &mut Random::default();
        for twos in [2usize, 3, 63, 64, 65, 128, 129, 300] {
            for odd in [Integer::ONE, random_integer(random, 64) | 1, random_integer(random, 200) | 1] {
                check(random, &(odd << twos), &[&[3], &[6], &[twos as u64 - 1], &[twos as u64], &[0, 1], &[77, 5]]);
            }
        }
    }
}
