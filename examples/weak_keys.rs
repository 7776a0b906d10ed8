//! Finds the RSA moduli that share a prime, as keys from a poor source of randomness do, and factors them.
//!
//! Comparing all pairs would take a gcd for each pair. `batch_gcd` takes one for each key.

use euclidean_domain::{Error, Integer, batch_gcd, gcd, mod_inverse, mod_pow};

const KEYS: usize = 100;
const PUBLIC_EXPONENT: u32 = 65537;

/// Distinct primes of 64 bits, from a linear congruential generator. Real keys have primes of 1024 bits or more.
fn primes(count: usize) -> Vec<Integer> {
    let states =
        std::iter::successors(Some(1u64), |state| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1)));
    states.skip(1).take(count).map(|state| Integer::from(state | 1 << 63).next_prime()).collect()
}

/// Finds a prime factor of `modulus` from `shared`, which is its gcd with the product of the other `moduli`.
fn prime_of(modulus: &Integer, shared: Integer, moduli: &[Integer]) -> Option<Integer> {
    let is_proper = |divisor: &Integer| *divisor != 1 && divisor != modulus;
    if shared == *modulus {
        // Both primes occur elsewhere. Single gcds tell them apart, unless the whole key is merely repeated.
        return moduli.iter().map(|other| gcd(modulus, other)).find(is_proper);
    }
    Some(shared).filter(is_proper)
}

fn main() -> Result<(), Error> {
    // Key k has the primes 2k and 2k + 1. Key 40 repeats a prime of key 7, and key 90 one each of keys 12 and 55.
    let mut primes = primes(2 * KEYS);
    for (copy, original) in [(2 * 40, 2 * 7), (2 * 90, 2 * 12), (2 * 90 + 1, 2 * 55)] {
        primes[copy] = primes[original].clone();
    }
    let moduli: Vec<Integer> = primes.chunks(2).map(|pair| pair.iter().product()).collect();

    let mut broken = Vec::new();
    for (key, (modulus, shared)) in moduli.iter().zip(batch_gcd(&moduli)?).enumerate() {
        let Some(p) = prime_of(modulus, shared, &moduli) else { continue };
        let q = modulus / &p;
        println!("key {key}: {modulus} = {p} · {q}");

        // The two primes give the private exponent, which reads any message to this key.
        let private_exponent = mod_inverse(&PUBLIC_EXPONENT.into(), &((p - 1) * (q - 1)))?;
        let message = Integer::from(1_234_567_890);
        let encrypted = mod_pow(&message, PUBLIC_EXPONENT, modulus)?;
        assert_eq!(mod_pow(&encrypted, private_exponent, modulus)?, message);
        broken.push(key);
    }
    println!("{} of {KEYS} keys are broken", broken.len());
    assert_eq!(broken, [7, 12, 40, 55, 90]);
    Ok(())
}
