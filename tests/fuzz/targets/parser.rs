//! The parser never panics, and what prints parses back.
#![no_main]

use std::fmt::{Debug, Display};

use euclidean_domain::{
    Eisenstein, Error, Fraction, Gaussian, Integer, Matrix, Polynomial, PrimeField, QuadraticInteger,
};

fn check<T: Display + Debug + PartialEq>(text: &str, read: impl Fn(&str) -> Result<T, Error>) {
    match read(text) {
        Ok(value) => assert_eq!(read(&value.to_string()), Ok(value)),
        Err(Error::Parse { position, .. }) => assert!(position <= text.chars().count()),
        Err(other) => assert!(matches!(other, Error::Overflow | Error::WrongLength { .. } | Error::InvalidArgument(_))),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text, str::parse::<Integer>);
    check(text, str::parse::<Gaussian>);
    check(text, str::parse::<Eisenstein<i8>>);
    check(text, |text| Integer::from_str_radix(text, 10));
    check(text, str::parse::<QuadraticInteger<5>>);
    check(text, str::parse::<Fraction<QuadraticInteger<-7>>>);
    check(text, str::parse::<Fraction<i8>>);
    check(text, str::parse::<Matrix<Fraction>>);
    check(text, |text| Polynomial::<Fraction<Gaussian>>::parse_with_max_degree(text, 50));
    // Valid degrees in the millions would take all of the fuzzer's time.
    if !(5..=8).contains(&text.chars().filter(|c| c.is_numeric()).count()) && text.matches('0').count() < 3 {
        check(text, |text| PrimeField::new(7)?.parse(text));
    }
});
