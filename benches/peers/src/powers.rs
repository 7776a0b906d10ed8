//! One modular power from bytes to bytes, with a new modulus each time, as a verifier of signatures takes it.

use euclidean_domain::{Integer, mod_pow};
use rug::{Integer as Gmp, integer::Order};

use crate::race::{Table, generate, is_portable, lap, natural};

/// The base, the exponent and the modulus, most significant byte first.
type Input = [Vec<u8>; 3];

fn by_us(input: &Input) -> Vec<u8> {
    let [base, exponent, modulus] = input.each_ref().map(|bytes| Integer::from_magnitude_be_bytes(bytes));
    mod_pow(&base, exponent, &modulus).expect("the modulus is not zero").to_magnitude_be_bytes()
}

fn by_gmp(input: &Input) -> Vec<u8> {
    let [base, exponent, modulus] = input.each_ref().map(|bytes| Gmp::from_digits(bytes, Order::Msf));
    let power = base.pow_mod(&exponent, &modulus).expect("the exponent is positive");
    let mut bytes = vec![0; power.significant_digits::<u8>()];
    power.write_digits(&mut bytes, Order::Msf);
    bytes
}

fn by_aurora([base, exponent, modulus]: &Input) -> Vec<u8> {
    aurora_engine_modexp::modexp(base, exponent, modulus)
}

pub fn from_bytes(table: &mut Table) {
    let exponents = [("exponent 3", Some(3)), ("exponent 65537", Some(65537)), ("exponent of 256 bits", None)];
    for bits in [256, 384, 512, 768, 1024, 2048, 4096, 8192] {
        for (parity, is_odd) in [("odd", true), ("even", false)] {
            for (label, exponent) in exponents {
                let name = format!("mod_pow on bytes, {parity}, {bits} bits, {label}");
                if !table.wants(&name) {
                    continue;
                }
                let inputs = generate(if exponent.is_some() { 65_536 } else { 16_384 } / bits, |rng| {
                    let exponent = exponent.map_or_else(|| natural(rng, 256), Integer::from);
                    let modulus = natural(rng, bits - 1) * 2 + u8::from(is_odd);
                    [natural(rng, bits - 1), exponent, modulus].map(|value: Integer| value.to_magnitude_be_bytes())
                });
                for input in &inputs {
                    let answers = [by_us, by_gmp, by_aurora].map(|call| Integer::from_magnitude_be_bytes(&call(input)));
                    assert!(answers.iter().all(|answer| *answer == answers[0]));
                }
                let peers = vec![("GMP", lap(&inputs, by_gmp)), ("aurora-engine-modexp", lap(&inputs, by_aurora))];
                table.race(&name, Some(if is_portable() { 1.3 } else { 1.0 }), lap(&inputs, by_us), peers);
            }
        }
    }
}
