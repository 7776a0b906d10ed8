//! The operands on which gcd libraries are known to have failed.

use euclidean_domain::*;

use crate::support::field;

#[test]
fn unsigned_operands_have_signed_coefficients() {
    assert_eq!(unsigned::extended_gcd(14u8, 6), Bezout { gcd: 2, s: 1, t: -2 });
}

#[test]
fn the_minimum_with_itself_and_with_minus_one() {
    assert_eq!(checked_extended_gcd(&i16::MIN, &i16::MIN), None);
    assert_eq!(extended_gcd(&-32768i32, &-32768), Bezout { gcd: 32768, s: 0, t: -1 });
    assert_eq!(extended_gcd(&i16::MIN, &-1), Bezout { gcd: 1, s: 0, t: -1 });
}

#[test]
fn gaussian_norms_that_exceed_the_coordinates() {
    let (a, b) = (Gaussian::new(i32::MAX, i32::MAX), Gaussian::new(i32::MAX, 1 - i32::MAX));
    assert_eq!(extended_gcd(&a, &b), Bezout { gcd: 1.into(), s: 1.into(), t: -Gaussian::i() });
}

#[test]
fn one_large_operand_divides_the_other() {
    let (a, b) = (Integer::ONE << 448, Integer::ONE << 192);
    assert_eq!(extended_gcd(&a, &b), Bezout { gcd: b, s: 0.into(), t: 1.into() });
}

#[test]
fn early_returns_are_canonical() {
    let f = field(7).parse("3x^2 + 1").unwrap();
    assert_eq!(gcd(&f, &FpPolynomial::zero()).to_string(), "x^2 + 5");
    assert_eq!(gcd(&Gaussian::from(13), &Gaussian::new(-2, 3)), Gaussian::new(3, 2));
}

#[test]
fn operands_of_equal_norm() {
    assert!(gcd(&Gaussian::new(2, 3), &Gaussian::new(3, 2)).is_one());
    assert!(gcd(&Eisenstein::new(3, 1), &Eisenstein::new(3, 2)).is_one());
}

#[test]
fn a_quotient_that_extended_precision_left_unrounded() {
    assert_eq!(gcd(&Gaussian::new(11, 3), &Gaussian::new(1, 8)), Gaussian::new(2, 1));
}
