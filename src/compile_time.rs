//! Gcds and modular arithmetic as `const fn`s, by Euclid's algorithm and by square-and-multiply on `u128`. At run time
//! the functions of [`unsigned`](crate::unsigned) are faster.
//!
//! ```
//! use euclidean_domain::compile_time;
//!
//! const RATIO: u32 = 1920 / compile_time::gcd(1920, 1080) as u32;
//! const HALF: u128 = compile_time::mod_inverse(2, 998_244_353).unwrap();
//! assert_eq!((RATIO, HALF), (16, 499_122_177));
//! assert_eq!(const { [compile_time::lcm(4, 6), compile_time::mod_pow(2, 10, 1000)] }, [Some(12), Some(24)]);
//! ```

/// The greatest common divisor; `gcd(0, 0)` is 0.
#[inline]
pub const fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The least common multiple, or `None` if it does not fit; 0 if either operand is.
#[inline]
pub const fn lcm(a: u128, b: u128) -> Option<u128> {
    if a == 0 { Some(0) } else { (a / gcd(a, b)).checked_mul(b) }
}

/// The x below `modulus` with a·x ≡ 1, or `None` if there is none or the modulus is zero. Modulo 1 it is 0.
#[inline]
pub const fn mod_inverse(a: u128, modulus: u128) -> Option<u128> {
    if modulus == 0 {
        return None;
    }
    // Each row is a remainder and the magnitude of its coefficient of a. The coefficients alternate in sign, and their
    // magnitudes grow to the modulus at most, so nothing overflows.
    let (mut previous, mut current, mut is_negative) = ([modulus, 0], [a % modulus, 1], true);
    while current[0] != 0 {
        let quotient = previous[0] / current[0];
        (previous, current) = (current, [previous[0] % current[0], previous[1] + quotient * current[1]]);
        is_negative = !is_negative;
    }
    match previous {
        [1, magnitude] if is_negative => Some((modulus - magnitude) % modulus),
        [1, magnitude] => Some(magnitude),
        _ => None,
    }
}

/// `base^exponent` below `modulus`, or `None` if the modulus is zero. 0⁰ is 1.
#[inline]
pub const fn mod_pow(base: u128, mut exponent: u128, modulus: u128) -> Option<u128> {
    if modulus == 0 {
        return None;
    }
    let (mut power, mut square) = (1 % modulus, base % modulus);
    while exponent != 0 {
        if exponent % 2 == 1 {
            power = product(power, square, modulus);
        }
        (square, exponent) = (product(square, square, modulus), exponent / 2);
    }
    Some(power)
}

/// The product of two values below `modulus`, reduced. If it would overflow, it is found by doubling and adding.
#[inline]
const fn product(mut a: u128, mut b: u128, modulus: u128) -> u128 {
    if let Some(product) = a.checked_mul(b) {
        return product % modulus;
    }
    let mut total = 0;
    while b != 0 {
        if b % 2 == 1 {
            total = sum(total, a, modulus);
        }
        (a, b) = (sum(a, a, modulus), b / 2);
    }
    total
}

/// The sum of two values below `modulus`, reduced without overflow.
#[inline]
const fn sum(a: u128, b: u128, modulus: u128) -> u128 {
    if a >= modulus - b { a - (modulus - b) } else { a + b }
}
