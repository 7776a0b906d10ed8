//! A ring of your own: Z[√2].

use std::ops::{Add, Mul, Sub};

use euclidean_domain::{Bezout, EuclideanDomain, Integer, One, Zero, extended_gcd, laws, mod_inverse};

/// a + b√2.
#[derive(Clone, Debug, PartialEq)]
struct Surd(Integer, Integer);

fn surd(a: i32, b: i32) -> Surd {
    Surd(a.into(), b.into())
}

impl Add for Surd {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Surd(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Surd {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Surd(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul for Surd {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Surd(&self.0 * &other.0 + &self.1 * &other.1 * 2, self.0 * other.1 + self.1 * other.0)
    }
}

impl Zero for Surd {
    fn zero() -> Self {
        surd(0, 0)
    }
    fn is_zero(&self) -> bool {
        self.0 == 0 && self.1 == 0
    }
}

impl One for Surd {
    fn one() -> Self {
        surd(1, 0)
    }
}

impl EuclideanDomain for Surd {
    type Norm = Integer;

    /// Rounds the exact quotient in each coordinate. The error has a norm of at most 1/2.
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let conjugate = Surd(divisor.0.clone(), -&divisor.1);
        let (Surd(a, b), Surd(n, _)) = (self.clone() * conjugate.clone(), divisor.clone() * conjugate);
        let round = |x: Integer| (x * 2 + n.abs()).div_rem(&(&n * 2)).0;
        let quotient = Surd(round(a), round(b));
        (quotient.clone(), self.clone() - quotient * divisor.clone())
    }

    fn norm(&self) -> Integer {
        (self.0.pow(2) - self.1.pow(2) * 2).abs()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let samples: Vec<Surd> = [-7, -1, 0, 1, 12].into_iter().flat_map(|a| [-5, 0, 1, 3].map(|b| surd(a, b))).collect();
    laws::check(&samples)?;
    println!("All laws hold on {} samples.", samples.len());

    let show = |Surd(a, b): &Surd| format!("({a}{b:+}√2)");
    let (a, b) = (surd(7, 0), surd(11, 6));
    let Bezout { gcd, s, t } = extended_gcd(&a, &b);
    println!("{}·{} + {}·{} = {}", show(&s), show(&a), show(&t), show(&b), show(&gcd));
    assert!(gcd.divides(&a) && gcd.divides(&b) && s * a + t * b == gcd);

    let (value, modulus) = (surd(3, 1), surd(5, 0));
    println!("1/{} ≡ {} modulo {}", show(&value), show(&mod_inverse(&value, &modulus)?), show(&modulus));
    Ok(())
}
