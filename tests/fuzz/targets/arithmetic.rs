//! Products, quotients and arithmetic modulo m agree with num-bigint, or with the schoolbook.
#![no_main]

#[allow(dead_code)]
#[path = "../../suite/plain.rs"]
mod plain;

use euclidean_domain::*;
use num_bigint::BigInt;
use num_traits::Euclid;
use plain::Plain;

/// The bytes, repeated up to `len`. A short input then reaches the long kernels, with long runs of carries.
fn stretched(bytes: &[u8], len: usize) -> Vec<u8> {
    bytes.iter().copied().cycle().take(len).collect()
}

fn integers<const N: usize>(operands: [(&[u8], u16); N], most_bytes: usize) -> [(Integer, BigInt); N] {
    let bytes = operands.map(|(bytes, len)| stretched(bytes, usize::from(len) % most_bytes));
    bytes.map(|bytes| (Integer::from_le_bytes(&bytes), BigInt::from_signed_bytes_le(&bytes)))
}

fn reference(value: &Integer) -> BigInt {
    BigInt::from_signed_bytes_le(&value.to_le_bytes())
}

fn check_product_and_quotient([(a, x), (b, y), (c, z)]: [(Integer, BigInt); 3]) {
    let (dividend, expected) = (&a * &b + &c * &c, &x * &y + &z * &z);
    assert_eq!(reference(&dividend), expected);
    if !b.is_zero() {
        let (quotient, remainder) = dividend.div_rem(&b);
        assert_eq!((reference(&quotient), reference(&remainder)), expected.div_rem_euclid(&y));
    }
}

fn check_residues([(a, x), (b, y), (m, n)]: [(Integer, BigInt); 3], exponent: u16) {
    let Ok(modulus) = Modulus::new(m) else { return };
    let (a, b) = (modulus.residue(a), modulus.residue(b));
    let value = (&a * &b - &a).pow(exponent).unwrap() + b;
    let expected = (&x * &y - x).modpow(&exponent.into(), &n.magnitude().clone().into()) + y;
    assert_eq!(reference(&value.value()), expected.rem_euclid(&n));
}

/// The Jacobi symbol by reciprocity, one division at a time.
fn jacobi(a: &Integer, n: &Integer) -> i8 {
    let a = a.rem_euclid(n);
    let Some(twos) = a.trailing_zeros() else { return n.is_one().into() };
    let odd = a >> twos;
    let is_negated = (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (odd.bit(1) && n.bit(1));
    jacobi(n, &odd) * if is_negated { -1 } else { 1 }
}

fn check_partial_gcd(a: Integer, b: Integer, bound: Integer) {
    let Row { remainder, s, t } = partial_extended_gcd(&a, &b, &bound).unwrap();
    let expected = partial_extended_gcd::<Plain<Integer>>(&Plain(a), &Plain(b), &bound);
    assert_eq!(Ok(Row { remainder: Plain(remainder), s: Plain(s), t: Plain(t) }), expected);
}

fn check_polynomial_product(prime: u64, operands: [(&[u8], u16); 2]) {
    let (field, most) = (PrimeField::new(prime).unwrap(), if prime == 2 { 2500 } else { 1200 });
    let [a, b] = operands.map(|(bytes, len)| stretched(bytes, usize::from(len) % most));
    let mut sums = vec![0i32; a.len() + b.len()];
    for (offset, &x) in a.iter().enumerate() {
        sums[offset..].iter_mut().zip(&b).for_each(|(sum, &y)| *sum += i32::from(x as i8) * i32::from(y as i8));
    }
    let [a, b] = [a, b].map(|bytes| field.polynomial(bytes.iter().map(|&byte| byte as i8)));
    let product = field.polynomial(sums);
    assert_eq!(&a * &b, product);
    assert!(b.is_zero() || product / b == a);
}

/// The sieve takes over from 88 bits on.
fn check_factors(operands: [(Integer, BigInt); 2]) {
    let mut primes = operands.map(|(value, _)| (value.abs() + (1u64 << 44)).next_prime());
    primes.sort();
    let found = (&primes[0] * &primes[1]).factor().unwrap().factors;
    assert!(found.into_iter().flat_map(|(prime, exponent)| vec![prime; exponent as usize]).eq(primes));
}

libfuzzer_sys::fuzz_target!(|input: (u8, [(&[u8], u16); 3])| {
    let (kind, operands @ [first, second, third]) = input;
    match kind % 8 {
        0 => check_product_and_quotient(integers(operands, 9000)),
        1 => check_residues(integers(operands, 900), first.1),
        2 => check_residues(integers(operands, 40), first.1),
        3 => {
            let [(a, _), (n, _)] = integers([first, second], 150);
            let odd = n.abs() | 1;
            assert_eq!(kronecker(&a, &odd), jacobi(&a, &odd));
        }
        4 => {
            let [(a, _), (b, _), (bound, _)] = integers(operands, 300);
            check_partial_gcd(a, b, bound.abs());
        }
        5 => check_factors(integers([first, second], 8)),
        _ => {
            let primes = [2, 3, 7681, 998_244_353, (1 << 61) - 1, u64::MAX - 58];
            check_polynomial_product(primes[usize::from(third.1) % primes.len()], [first, second]);
        }
    }
});
