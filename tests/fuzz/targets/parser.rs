//! The parser never panics, and what prints parses back.
#![no_main]

use std::fmt::{Debug, Display};

use euclidean_domain::{Eisenstein, Error, Gaussian, Integer, PrimeField};

fn check<T: Display + Debug + PartialEq>(text: &str, read: impl Fn(&str) -> Result<T, Error>) {
    match read(text) {
        Ok(value) => assert_eq!(read(&value.to_string()), Ok(value)),
        Err(Error::Parse { position, .. }) => assert!(position <= text.chars().count()),
        Err(other) => assert_eq!(other, Error::Overflow),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text, str::parse::<Integer>);
    check(text, str::parse::<Gaussian>);
    check(text, str::parse::<Eisenstein<i8>>);
    check(text, |text| Integer::from_str_radix(text, 10));
    // Valid degrees in the millions would take all of the fuzzer's time.
    if !(5..=8).contains(&text.chars().filter(|c| c.is_numeric()).count()) && text.matches('0').count() < 3 {
        check(text, |text| PrimeField::new(7)?.parse(text));
    }
});
