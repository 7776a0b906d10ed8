//! A ring of your own: Z[ζ], where ζ⁴ = −1, the ring of exact Clifford+T circuit synthesis.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use euclidean_domain::{Bezout, EuclideanDomain, Integer, One, Zero, extended_gcd, laws, mod_inverse};

/// The coefficients of 1, ζ, ζ² and ζ³.
#[derive(Clone, Debug, PartialEq)]
struct Cyclotomic([Integer; 4]);

fn number(coefficients: [i32; 4]) -> Cyclotomic {
    Cyclotomic(coefficients.map(Integer::from))
}

impl Cyclotomic {
    /// The product of the three Galois conjugates that replace ζ by ζ³, ζ⁵ and ζ⁷. Its product with `self` is the norm.
    fn other_conjugates(&self) -> Self {
        let [a, b, c, d] = self.0.clone();
        let third = Self([a.clone(), d.clone(), -&c, b.clone()]);
        third * Self([a.clone(), -&b, c.clone(), -&d]) * Self([a, -d, -c, -b])
    }
}

impl Add for Cyclotomic {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(from_fn(|k| &self.0[k] + &other.0[k]))
    }
}

impl Sub for Cyclotomic {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|k| &self.0[k] - &other.0[k]))
    }
}

impl Mul for Cyclotomic {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let term = |k: usize, i: usize| &self.0[i] * &other.0[(k + 4 - i) % 4] * if i > k { -1 } else { 1 };
        Self(from_fn(|k| (0..4).map(|i| term(k, i)).sum()))
    }
}

impl Zero for Cyclotomic {
    fn zero() -> Self {
        number([0; 4])
    }
    fn is_zero(&self) -> bool {
        self.0.iter().all(Integer::is_zero)
    }
}

impl One for Cyclotomic {
    fn one() -> Self {
        number([1, 0, 0, 0])
    }
}

impl EuclideanDomain for Cyclotomic {
    type Norm = Integer;

    /// Rounds the exact quotient in each coordinate. The rounding error has a norm below 1, so the remainder has a
    /// smaller norm than the divisor.
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (scaled, norm) = (self.clone() * divisor.other_conjugates(), divisor.norm());
        let quotient = Self(scaled.0.map(|x| (x * 2 + &norm).div_rem(&(&norm * 2)).0));
        (quotient.clone(), self.clone() - quotient * divisor.clone())
    }

    fn norm(&self) -> Integer {
        let Self([norm, ..]) = self.clone() * self.other_conjugates();
        norm
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let samples: Vec<Cyclotomic> =
        [-7, 0, 1, 2].into_iter().flat_map(|a| [0, 1, -3].map(|b| number([a, b, a * b, b * b]))).collect();
    laws::check(&samples)?;
    println!("All laws hold on {} samples.", samples.len());

    let show = |Cyclotomic([a, b, c, d]): &Cyclotomic| format!("({a}{b:+}ζ{c:+}ζ²{d:+}ζ³)");
    let (a, b) = (number([17, 0, 0, 0]), number([-8, 1, 0, 0]));
    let Bezout { gcd, s, t } = extended_gcd(&a, &b);
    println!("{}·{} + {}·{} = {}", show(&s), show(&a), show(&t), show(&b), show(&gcd));
    assert!(gcd.norm() == 17 && gcd.divides(&a) && gcd.divides(&b) && s * a + t * b == gcd);

    let (value, modulus) = (number([3, 1, 0, 0]), number([5, 0, 0, 0]));
    println!("1/{} ≡ {} modulo {}", show(&value), show(&mod_inverse(&value, &modulus)?), show(&modulus));
    Ok(())
}
