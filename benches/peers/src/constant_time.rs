//! The constant-time inverse and gcd, against crypto-bigint and the assembly of blst.

use crypto_bigint::{Odd, Uint};
use euclidean_domain::{Integer, constant_time};
use ff::Field;

use crate::race::{Table, generate, lap, natural};

/// The time does not depend on the operands, so a few suffice.
const COUNT: usize = 64;

pub fn any_modulus(table: &mut Table) {
    of_length::<4>(table);
    of_length::<6>(table);
    of_length::<8>(table);
    of_length::<16>(table);
    of_length::<32>(table);
    of_length::<64>(table);
}

fn to_limbs<const N: usize>(value: Integer) -> [u64; N] {
    value.to_limb_array().expect("it fits")
}

fn of_length<const N: usize>(table: &mut Table) {
    let names = ["mod_inverse", "gcd"].map(|call| format!("constant_time::{call}, {} bits", 64 * N));
    if !names.iter().any(|name| table.wants(name)) {
        return;
    }
    let ours = generate(COUNT, |rng| [natural(rng, 64 * N - 1), natural(rng, 64 * N) | 1].map(to_limbs::<N>));
    let odd = |m| Odd::new(Uint::<N>::from_words(m)).expect("it is odd");
    let theirs: Vec<_> = ours.iter().map(|&[a, m]| (Uint::<N>::from_words(a), odd(m))).collect();
    for ([a, m], (x, y)) in ours.iter().zip(&theirs) {
        assert_eq!(constant_time::mod_inverse(a, m), x.invert_odd_mod(y).unwrap_or(Uint::ZERO).to_words());
        assert_eq!(constant_time::gcd(a, m), x.gcd(y.as_ref()).to_words());
    }
    let peers = vec![("crypto-bigint", lap(&theirs, |(a, m)| a.invert_odd_mod(m)))];
    table.race(&names[0], Some(0.3), lap(&ours, |[a, m]| constant_time::mod_inverse(a, m)), peers);
    let peers = vec![("crypto-bigint", lap(&theirs, |(a, b)| a.gcd(b.as_ref())))];
    table.race(&names[1], Some(0.35), lap(&ours, |[a, b]| constant_time::gcd(a, b)), peers);
}

/// blst serves only the two primes of the curve BLS12-381.
pub fn curve_primes(table: &mut Table) {
    macro_rules! race_field {
        ($Field:ty, $limbs:literal) => {
            let prime = Integer::from_magnitude_le_bytes(&<$Field>::char());
            let ours = generate(COUNT, |rng| to_limbs::<$limbs>(natural(rng, 64 * $limbs) % &prime));
            let element = |limbs: &[u64; $limbs]| <$Field>::from_u64s_le(limbs).expect("it is reduced");
            let (theirs, prime) = (Vec::from_iter(ours.iter().map(element)), to_limbs(prime));
            for (a, x) in ours.iter().zip(&theirs) {
                assert_eq!(element(&constant_time::mod_inverse(a, &prime)), x.invert().expect("it is not zero"));
            }
            table.race(
                &format!("constant_time::mod_inverse, a curve's prime of {} bits", 64 * $limbs),
                Some(1.1),
                lap(&ours, |a| constant_time::mod_inverse(a, &prime)),
                vec![("blst", lap(&theirs, Field::invert))],
            );
        };
    }
    race_field!(blstrs::Scalar, 4);
    race_field!(blstrs::Fp, 6);
}
