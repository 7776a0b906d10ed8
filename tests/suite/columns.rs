//! The functions on columns against the single calls.

use std::fmt::Debug;

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{field, for_all, integer, parse, square};

fn pairs<'a, T>(a: &'a [T], b: &'a [T]) -> impl Iterator<Item = (&'a T, &'a T)> {
    let len = if a.len() == 1 { b.len() } else { a.len() };
    a.iter().cycle().zip(b.iter().cycle()).take(len)
}

fn if_any<T>(inverse: Result<T, Error>) -> Result<Option<T>, Error> {
    if matches!(inverse, Err(Error::NotInvertible)) { Ok(None) } else { inverse.map(Some) }
}

pub fn check_against_single_calls<T: EuclideanDomain + Debug>(a: &[T], b: &[T]) {
    assert_eq!(gcd_each(a, b), pairs(a, b).map(|(a, b)| checked_gcd(a, b).ok_or(Error::Overflow)).collect());
    assert_eq!(lcm_each(a, b), pairs(a, b).map(|(a, b)| checked_lcm(a, b).ok_or(Error::Overflow)).collect());
    let expected = pairs(a, b).map(|(a, b)| checked_extended_gcd(a, b).ok_or(Error::Overflow)).collect();
    assert_eq!(extended_gcd_each(a, b), expected);
    if !a.is_empty() {
        assert_eq!(mod_inverse_each(a, b), pairs(a, b).map(|(a, b)| if_any(mod_inverse(a, b))).collect());
    }
}

fn check_unsigned<U: unsigned::Unsigned<Signed: PartialEq + Debug> + PartialEq + Debug>(a: &[U], b: &[U]) {
    use unsigned::*;
    assert_eq!(gcd_each(a, b), Ok(pairs(a, b).map(|(&a, &b)| gcd(a, b)).collect()));
    assert_eq!(lcm_each(a, b), pairs(a, b).map(|(&a, &b)| checked_lcm(a, b).ok_or(Error::Overflow)).collect());
    assert_eq!(extended_gcd_each(a, b), Ok(pairs(a, b).map(|(&a, &b)| extended_gcd(a, b)).collect()));
    assert_eq!(mod_inverse_each(a, b), pairs(a, b).map(|(&a, &b)| if_any(mod_inverse(a, b))).collect());
}

#[test]
fn all_pairs_of_eight_bits() {
    let (signed, full) = (Vec::from_iter(i8::MIN..=i8::MAX), Vec::from_iter(0..=u8::MAX));
    for (&a, &b) in signed.iter().zip(&full) {
        check_against_single_calls(&signed, &[a]);
        check_unsigned(&full, &[b]);
        // Without the entries that would end the call with an error.
        let nonzero: Vec<i8> = signed.iter().copied().filter(|&m| m != 0 && checked_gcd(&a, &m).is_some()).collect();
        check_against_single_calls(&[a], &nonzero);
        let fitting: Vec<i8> = signed.iter().copied().filter(|b| checked_lcm(&a, b).is_some()).collect();
        check_against_single_calls(&fitting, &[a]);
        check_unsigned(&[b], &full[1..]);
    }
}

#[test]
fn the_ends_of_each_type() {
    macro_rules! check_types {
        ($check:ident: $($type:ty),*) => {$({
            let (min, max) = (<$type>::MIN, <$type>::MAX);
            let ends = [min, min + 1, min + 2, min / 2, 0, 1, 2, 3, max / 3, max / 2, max / 2 + 1, max - 1, max];
            for (a, b) in square(&ends) {
                $check(&[a; 33], &[b; 33]);
                $check(&[ends; 3].concat(), &[b]);
            }
        })*};
    }
    check_types!(check_against_single_calls: i16, i32, i64, i128, isize);
    check_types!(check_unsigned: u16, u32, u64, u128, usize);
}

#[test]
fn words_of_any_length_and_sign() {
    let word = || (any::<i64>(), 0..64u8).prop_map(|(word, shift)| -> i64 { word >> shift });
    for_all(60, vec((word(), word().prop_filter("a modulus", |&m: &i64| m != 0)), 1..220), |pairs| {
        let (a, b): (Vec<i64>, Vec<i64>) = pairs.into_iter().unzip();
        check_against_single_calls(&a, &b);
        check_against_single_calls(&a, &b[..1]);
        let halves = |column: &[i64]| Vec::from_iter(column.iter().map(|&word| i64::from(word as i32)));
        check_against_single_calls(&halves(&a), &halves(&b));
    });
}

#[test]
fn long_lists_modulo_one_long_composite() {
    for_all(12, (integer(130), integer(130), vec((integer(200), 0..60u8), 1..300)), |(p, q, values)| {
        let plant =
            |(value, kind): (Integer, u8)| [&p, &q].get(usize::from(kind)).map_or(value.clone(), |f| *f * &value);
        let (values, modulus) = (Vec::from_iter(values.into_iter().map(plant)), [p.next_prime() * &q]);
        let expected = values.iter().map(|value| if_any(mod_inverse(value, &modulus[0]))).collect();
        assert_eq!(mod_inverse_each(&values, &modulus), expected);
    });
    // The products of these do not fit, though the inverses do.
    let values = Vec::from_iter((0..20).map(|k| Gaussian::new(i64::MAX - k, k * k)));
    check_against_single_calls(&values, &[Gaussian::new(i64::MAX, i64::MIN + 1)]);
}

#[test]
fn lengths_and_bad_operands() {
    let wrong = Error::WrongLength { expected: 20, found: 21 };
    assert_eq!([gcd_each(&[1; 20], &[1; 21]), lcm_each(&[1; 20], &[1; 21])], [Err(wrong), Err(wrong)]);
    assert_eq!(extended_gcd_each(&[1; 20], &[1; 21]), Err(wrong));
    assert_eq!(unsigned::mod_inverse_each(&[1u8; 20], &[1; 21]), Err(wrong));
    assert_eq!(gcd_each(&[], &[1, 2]), Err(Error::WrongLength { expected: 0, found: 2 }));
    assert_eq!([gcd_each(&[], &[]), gcd_each(&[], &[5]), gcd_each(&[5], &[])], [Ok(vec![]), Ok(vec![]), Ok(vec![])]);
    assert_eq!(mod_inverse_each(&[], &[0]), Err(Error::ZeroModulus));
    assert_eq!(mod_inverse_each(&[], &[Integer::ZERO]), Err(Error::ZeroModulus));

    let (x, y) = (field(3).parse("x").unwrap(), field(5).parse("x").unwrap());
    let (a, b) = ([x.clone(), y.clone()], [y, x]);
    assert_eq!(gcd_each(&a, &a), Ok(a.to_vec()));
    assert!(matches!(gcd_each(&a, &b), Err(Error::InvalidArgument(_))));
    let over_q = ["x", "x^2 - 1", "0", "x + 1/2", "3"].map(parse::<Polynomial<Fraction>>);
    check_against_single_calls(&over_q, &[parse("x^3 - 1")]);
}
