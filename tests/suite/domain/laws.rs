//! What a user with a faulty ring is told.

use std::ops::{Add, Mul, Sub};

use euclidean_domain::laws::{Law, check};
use euclidean_domain::{EuclideanDomain, One, Zero, extended_gcd, gcd, steps};

use crate::support::panic_message;

/// The integers, with the law number `FAULT` broken.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Faulty<const FAULT: u8>(i64);

impl<const FAULT: u8> Add for Faulty<FAULT> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<const FAULT: u8> Sub for Faulty<FAULT> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(if FAULT == Law::Subtraction as u8 { other.0 - self.0 } else { self.0 - other.0 })
    }
}

impl<const FAULT: u8> Mul for Faulty<FAULT> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let is_special = self.0 * other.0 == -28;
        Self(match self.0 * other.0 {
            _ if FAULT == Law::Commutativity as u8 && (self.0, other.0) == (7, -4) => 1,
            _ if FAULT == Law::NoZeroDivisors as u8 && is_special => 0,
            _ if FAULT == Law::Associativity as u8 && is_special => 50,
            _ if FAULT == Law::Distributivity as u8 && self.0 != 0 && other.0 != 0 => self.0 + other.0 - 1,
            product => product,
        })
    }
}

impl<const FAULT: u8> Zero for Faulty<FAULT> {
    fn zero() -> Self {
        Self((FAULT == Law::Identities as u8).into())
    }
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const FAULT: u8> One for Faulty<FAULT> {
    fn one() -> Self {
        Self(1)
    }
}

impl<const FAULT: u8> EuclideanDomain for Faulty<FAULT> {
    type Norm = (u64, bool);
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (q, r) = match self.0.div_rem(&divisor.0) {
            (q, r) if FAULT == Law::DivisionIdentity as u8 => (q + 1, r),
            _ if FAULT == Law::RemainderShrinks as u8 => (0, self.0),
            (q, 0) if FAULT == Law::ExactDivision as u8 && divisor.0 > 0 => (q + 1, -divisor.0),
            right => right,
        };
        (Self(q), Self(r))
    }
    fn norm(&self) -> (u64, bool) {
        (self.0.norm(), self.0 > 0)
    }
    fn normalizing_unit(&self) -> Self {
        Self(match self.0 {
            _ if FAULT == Law::NormalizingUnit as u8 => 2,
            _ if FAULT == Law::CanonicalAssociate as u8 => -1,
            value => value.normalizing_unit(),
        })
    }
}

#[test]
fn each_broken_law_is_named() {
    macro_rules! faults {
        ($($law:ident)*) => {$(
            let samples = [7, -4, 0, 1].map(Faulty::<{ Law::$law as u8 }>);
            assert_eq!(check(&samples).unwrap_err().law, Law::$law);
        )*};
    }
    faults!(Identities Subtraction Commutativity Associativity Distributivity NoZeroDivisors DivisionIdentity);
    faults!(RemainderShrinks ExactDivision NormalizingUnit CanonicalAssociate);
    assert_eq!(check(&[7, -4, 0, 1].map(Faulty::<99>)), Ok(()));
}

#[test]
fn a_remainder_that_does_not_shrink_stops_the_loop() {
    let [a, b] = [3, 7].map(Faulty::<{ Law::RemainderShrinks as u8 }>);
    let violation = check(&[a, b]).unwrap_err();
    assert!(violation.values == [a, a] && violation.to_string().ends_with("a = Faulty(3); b = Faulty(3)"));
    for message in
        [panic_message(|| extended_gcd(&a, &b)), panic_message(|| gcd(&a, &b)), panic_message(|| steps(&a, &b).count())]
    {
        assert!(message.contains("RemainderShrinks"), "{message}");
    }
}
