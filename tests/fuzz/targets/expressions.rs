//! The calculator's expressions never panic, and a value that is printed is read as itself.
#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../../examples/calculator/expression/mod.rs"]
mod expression;

use std::fmt::{Debug, Display};

use euclidean_domain::{Eisenstein, Gaussian, PrimeField};
use expression::{Expression, Numbers, Ring, Syntax, over_field};

fn value<R: Ring>(ring: &R, text: &str, syntax: Syntax) -> Result<R::Value, String> {
    Ok(expression::values(ring, &[Expression::parse(text, syntax)?])?.remove(0))
}

fn check<T: Display + Debug + PartialEq>(text: &str, read: impl Fn(&str) -> Result<T, String>) {
    if let Ok(value) = read(text) {
        assert_eq!(read(&value.to_string()), Ok(value));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Valid powers of millions of digits would take all of the fuzzer's time.
    let is_operator = |next: char| "^*eE".contains(next) || (next.is_numeric() && !next.is_ascii());
    let is_light = text.matches(is_operator).count() < 2 && text.matches(char::is_numeric).count() < 5;
    if text.len() < 200 && (is_light || !text.contains(is_operator)) {
        check(text, expression::integer);
        check(text, expression::rational);
        check(text, |text| value(&Numbers::<Gaussian>::new(), text, Syntax::Number));
        check(text, |text| value(&Numbers::<Eisenstein>::new(), text, Syntax::Number));
        check(text, expression::rational_polynomial);
        check(text, |text| {
            let parsed = Expression::parse(text, Syntax::of_polynomials(&[text.into()]))?;
            Ok(over_field(PrimeField::new(7).unwrap(), 'x', &[parsed])?.remove(0))
        });
    }
});
