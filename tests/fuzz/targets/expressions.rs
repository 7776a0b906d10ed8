//! The calculator's expressions never panic, and a value that is printed is read as itself.
#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../../examples/calculator/expression/mod.rs"]
mod expression;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Valid powers of millions of digits would take all of the fuzzer's time.
    let is_operator = |next: char| "^*eE".contains(next) || (next.is_numeric() && !next.is_ascii());
    let is_light = text.matches(is_operator).count() < 2 && text.matches(char::is_numeric).count() < 5;
    if text.len() < 200 && (is_light || !text.contains(is_operator)) {
        if let Ok(value) = expression::integer(text) {
            assert_eq!(expression::integer(&value.to_string()), Ok(value));
        }
        if let Ok(value) = expression::rational(text) {
            assert_eq!(expression::rational(&value.to_string()), Ok(value));
        }
    }
});
