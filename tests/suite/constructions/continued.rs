//! Continued fractions of long ratios, against the quotients that they were built from and against single divisions.

use euclidean_domain::{EuclideanDomain, Fraction, Integer};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{for_all, integer};

/// Checks the fraction [q₀, q₁, …, 2], whose last quotient makes the expansion unique.
fn check_quotients(mut quotients: Vec<Integer>) {
    quotients.push(2.into());
    let (numerator, denominator) = quotients.iter().rfold((Integer::ONE, Integer::ZERO), |(a, b), q| (q * &a + b, a));
    let mut found = Fraction::new(numerator, denominator).unwrap().continued_fraction();
    assert!(found.by_ref().eq(quotients));
    assert_eq!(found.next(), None);
}

#[test]
fn long_ratios_have_the_quotients_of_single_divisions() {
    for_all(30, (integer(12_000), integer(12_000)), |(mut a, b)| {
        let mut b: Integer = b.abs() + 1;
        for found in Fraction::new(a.clone(), b.clone()).unwrap().continued_fraction() {
            let (quotient, remainder) = a.div_rem(&b);
            assert_eq!(found, quotient);
            (a, b) = (b, remainder);
        }
        assert_eq!(b, 0);
    });
}

#[test]
fn huge_quotients_may_stand_anywhere() {
    let quotient = prop_oneof![150 => (0..3).prop_map(Integer::from), 1 => integer(3000)].prop_map(|q| q.abs() + 1);
    for_all(12, (integer(2000), vec(quotient, 200..3000)), |(first, rest)| {
        check_quotients(std::iter::once(first).chain(rest).collect());
    });
}

/// A run of ones puts a quotient 1 at the end of every convergent at which the ratio is split.
#[test]
fn equal_quotients_are_all_found() {
    for (quotient, count) in [(1, 1470), (1, 1480), (1, 30_000), (2, 5000), (u64::MAX, 256), (u64::MAX, 600)] {
        check_quotients(vec![quotient.into(); count]);
    }
}
