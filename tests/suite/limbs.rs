//! Arrays of limbs against `Integer` on the plain loop.

use euclidean_domain::{Error, Integer, Modulus, limbs, mod_pow};
use proptest::prelude::*;

use crate::plain::plain_loop;
use crate::support::{for_all, integer, pair, square};

fn check<const N: usize>(a: &Integer, m: &Integer) {
    let [a, m] = [a, m].map(|value| value.abs() % (Integer::ONE << (64 * N)));
    let [x, y]: [[u64; N]; 2] = [&a, &m].map(|value| value.to_limb_array().unwrap());
    let (bezout, wide) = (plain_loop(&a, &m), |limbs: [u64; N]| Integer::from_limbs(&limbs));
    assert_eq!(wide(limbs::gcd(&x, &y)), bezout.gcd);
    let inverse = match () {
        () if m == 0 => Err(Error::ZeroModulus),
        () if bezout.gcd == 1 => Ok(bezout.s.rem_euclid(&m)),
        () => Err(Error::NotInvertible),
    };
    assert_eq!(limbs::mod_inverse(&x, &y).map(wide), inverse, "{a} modulo {m}");
    let of_residue = Modulus::new(m.clone()).and_then(|modulus| modulus.residue(a.clone()).inverse());
    assert_eq!(of_residue.map(|residue| residue.value()), inverse);
    assert_eq!(limbs::mod_pow(&x, &[5, 0], &y).map(wide), mod_pow(&a, 5, &m));
}

#[test]
fn every_length_matches_the_plain_loop() {
    macro_rules! lengths {
        ($($n:literal)*) => { [$(($n, check::<$n> as fn(&Integer, &Integer))),*] };
    }
    for (len, check) in lengths!(0 1 2 3 4 5 6 7 8 9 16 48 128 129) {
        let (bits, top) = (64 * len, Integer::ONE << (64 * len));
        let edges = [0.into(), 1.into(), 2.into(), 65537.into(), &top - 1, &top - 2, &top >> 1, (&top >> 64) + 1];
        square(&edges).for_each(|(a, m)| check(&a, &m));
        let pairs = prop_oneof![(integer(bits), integer(bits)), pair(integer(bits / 2), integer(70))];
        for_all(if len < 10 { 150 } else { 4 }, pairs, |(a, m)| check(&a, &m));
    }
}

#[test]
fn only_natural_numbers_that_fit_become_limbs() {
    assert_eq!(Integer::from_limbs(&[]), 0);
    assert_eq!(Integer::from_limbs(&[7, 0, 0, 0]).to_limb_array(), Ok([7]));
    assert_eq!(Integer::from(-1).to_limb_array::<4>(), Err(Error::Overflow));
    assert_eq!(Integer::ONE.to_limb_array::<0>(), Err(Error::Overflow));
}
