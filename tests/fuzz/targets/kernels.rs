//! Each kernel gives the answer of the plain loop.
#![no_main]

#[path = "../../suite/plain.rs"]
mod plain;

use euclidean_domain::{Bezout, Eisenstein, EuclideanDomain, Gaussian, Integer, PrimeField, extended_gcd, gcd};
use plain::{plain_loop, smallest_s};

fn check<T: EuclideanDomain + std::fmt::Debug>([a, b, common]: [T; 3], promise: fn(&T, &T) -> Bezout<T>) {
    let (a, b) = if common.is_zero() { (a, b) } else { (a * common.clone(), b * common) };
    let expected = promise(&a, &b);
    assert_eq!(gcd(&a, &b), expected.gcd);
    assert_eq!(extended_gcd(&a, &b), expected);
}

libfuzzer_sys::fuzz_target!(|input: (u8, [[&[u8]; 2]; 3])| {
    let (domain, operands) = input;
    let coordinates = operands.map(|pair| pair.map(Integer::from_le_bytes));
    match domain % 4 {
        0 => check(coordinates.map(|[value, _]| value), plain_loop),
        1 => check(coordinates.map(|[re, im]| Gaussian::new(re, im)), smallest_s),
        2 => check(coordinates.map(|[a, b]| Eisenstein::new(a, b)), smallest_s),
        _ => {
            let field = PrimeField::new([2, 3, (1 << 61) - 1, u64::MAX - 58][usize::from(domain / 64)]).unwrap();
            check(operands.map(|[bytes, _]| field.polynomial(bytes.iter().map(|&byte| byte as i8))), smallest_s);
        }
    }
});
