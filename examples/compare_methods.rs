//! Compares four methods for the extended gcd by their number of divisions, with an integer type that counts them.

use std::ops::{Add, Mul, Sub};
use std::sync::atomic::{AtomicU32, Ordering};

use euclidean_domain::{Bezout, EuclideanDomain, Integer, One, Zero, extended_gcd, textbook};

static DIVISIONS: AtomicU32 = AtomicU32::new(0);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Counted(i128);

macro_rules! operators {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for Counted {
            type Output = Self;
            fn $op(self, other: Self) -> Self {
                Counted(self.0.$op(other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl Zero for Counted {
    fn zero() -> Self {
        Counted(0)
    }
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Counted {
    fn one() -> Self {
        Counted(1)
    }
}

impl EuclideanDomain for Counted {
    type Norm = u128;
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        DIVISIONS.fetch_add(1, Ordering::Relaxed);
        let (quotient, remainder) = self.0.div_rem(&divisor.0);
        (Counted(quotient), Counted(remainder))
    }
    fn norm(&self) -> u128 {
        self.0.norm()
    }
}

type Method = fn(&Counted, &Counted) -> Bezout<Counted>;

/// The mean number of divisions that the method takes on the pairs. It is given the larger number of each pair first.
fn mean_divisions(method: Method, pairs: &[[u64; 2]]) -> f64 {
    DIVISIONS.store(0, Ordering::Relaxed);
    for &[a, b] in pairs {
        let (a, b) = (i128::from(a.max(b)), i128::from(a.min(b)));
        let Bezout { gcd, s, t } = method(&Counted(a), &Counted(b));
        assert!(Integer::from(s.0) * a + Integer::from(t.0) * b == gcd.0 && a % gcd.0 == 0 && b % gcd.0 == 0);
    }
    f64::from(DIVISIONS.load(Ordering::Relaxed)) / pairs.len() as f64
}

fn main() {
    let mut rng = fastrand::Rng::with_seed(1);
    let random: Vec<[u64; 2]> = (0..100_000).map(|_| [rng.u64(1..), rng.u64(1..)]).collect();
    let inputs: [(&str, &[[u64; 2]]); 4] = [
        ("231, 130", &[[231, 130]]),
        ("1346269, 832040 (Fibonacci)", &[[1_346_269, 832_040]]),
        ("1607521, 1136689 (Pell)", &[[1_607_521, 1_136_689]]),
        ("100,000 random 64-bit pairs", &random),
    ];
    let methods: [Method; 4] = [
        extended_gcd,
        textbook::backward_extended_gcd,
        textbook::recursive_extended_gcd,
        textbook::overlap_extended_gcd,
    ];
    println!("{:<28}{:>10}{:>10}{:>10}{:>10}", "divisions", "forward", "backward", "recursive", "overlap");
    for (name, pairs) in inputs {
        let counts = methods.map(|method| format!("{:>10.1}", mean_divisions(method, pairs)));
        println!("{name:<28}{}", counts.concat());
    }
}
