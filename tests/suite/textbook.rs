//! The textbook variants against the tuned ones.

use euclidean_domain::textbook::*;
use euclidean_domain::{Bezout, Integer, checked_extended_gcd, extended_gcd, mod_inverse, steps};

use crate::support::{for_all, integer, pair, square};

#[test]
fn every_pair_of_i8() {
    for (a, b) in square(&Vec::from_iter(i8::MIN..=i8::MAX)) {
        assert_eq!(inverse_by_search(&a, &b), mod_inverse(&a, &b));
        let Some(expected) = checked_extended_gcd(&a, &b) else { continue };
        assert_eq!([backward_extended_gcd(&a, &b), recursive_extended_gcd(&a, &b)], [expected; 2]);
        let Bezout { gcd, s, t } = overlap_extended_gcd(&a, &b);
        assert_eq!([gcd, overlap_gcd(&a, &b)], [expected.gcd; 2]);
        assert_eq!(i32::from(s) * i32::from(a) + i32::from(t) * i32::from(b), i32::from(gcd));
    }
}

#[test]
fn overlap_on_large_integers() {
    for_all(500, pair(integer(300), integer(3)), |(a, b)| {
        let Bezout { gcd, s, t } = overlap_extended_gcd(&a, &b);
        assert_eq!(
            [s * &a + t * &b, overlap_gcd(&a, &b), euclidean_domain::gcd(&a, &b)],
            [gcd.clone(), gcd.clone(), gcd]
        );
    });
}

#[test]
fn the_recursion_survives_fifty_thousand_steps() {
    let (a, b) = (0..50_000).fold((Integer::ONE, Integer::ONE), |(a, b), _| (&a + b, a));
    assert_eq!(recursive_extended_gcd(&a, &b), extended_gcd(&a, &b));
}

#[test]
fn the_table_is_aligned_and_lazy() {
    let table = steps(&-1_346_269i64, &832_040).to_string();
    assert!(table.lines().count() > 25 && table.lines().all(|line| line.len() == table.find('\n').unwrap()));
    assert!(table.lines().all(|line| line.matches('|').count() == 5));
    // The last row of this one does not fit, but it is never computed.
    assert_eq!(steps(&1, &i8::MIN).next().unwrap().remainder, 1);
}
