//! The calculator's expressions never panic, and a value that is printed is read as itself.
#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../../examples/calculator/expression/mod.rs"]
mod expression;

use std::fmt::{Debug, Display};

use euclidean_domain::{Eisenstein, Gaussian, PrimeField};
use expression::{Expression, Numbers, OverField, Polynomials, Rationals, Ring, Syntax};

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
        let over_q = OverField { scalars: Rationals, variable: 'x' };
        let over_7 = Polynomials { field: PrimeField::new(7).unwrap(), variable: 'x' };
        check(text, expression::integer);
        check(text, expression::rational);
        check(text, |text| value(&Numbers::<Gaussian>::new(), text, Syntax::Number));
        check(text, |text| value(&Numbers::<Eisenstein>::new(), text, Syntax::Number));
        check(text, |text| value(&over_q, text, Syntax::Polynomial).map(|terms| over_q.dense(terms)));
        check(text, |text| value(&over_7, text, Syntax::Polynomial).map(|terms| over_7.dense(terms)));
    }
});
