//! The parser and `Display`. The literals here are the stored format: they must keep parsing.

use std::fmt::{Debug, Display};

use euclidean_domain::{Eisenstein, Error, Gaussian, Integer};
use proptest::prelude::*;

use crate::support::{PRIMES, field, for_all, integer, parse, point, polynomial};

#[test]
fn the_printed_forms() {
    let coordinates = [(3, 4), (2, -1), (0, -1), (5, 0), (0, 0), (-1, 1), (0, 10)];
    for ((x, y), text) in coordinates.into_iter().zip(["3+4i", "2-i", "-i", "5", "0", "-1+i", "10i"]) {
        assert_eq!((Gaussian::new(x, y).to_string().as_str(), parse(text)), (text, Gaussian::new(x, y)));
        let text = text.replace('i', "w");
        assert_eq!((parse(&text), Eisenstein::new(x, y).to_string()), (Eisenstein::new(x, y), text));
    }
    for (coefficients, text) in [(&[5, 3, 1][..], "x^2 + 3x + 5"), (&[], "0"), (&[1], "1"), (&[0, 1, 0, 6], "6x^3 + x")]
    {
        let f = field(7).polynomial(coefficients);
        assert_eq!((f.to_string().as_str(), field(7).parse(text)), (text, Ok(f)));
    }
    let (z, f) = (Gaussian::new(0, 1), field(7).parse("x+1").unwrap());
    assert_eq!(format!("{z:3}|{z:<3}|{z:*^4}|{z:03}|{z:+}|{f:>7.1}"), "  i|i  |*i**|  i|+i|  x + 1");
}

#[test]
fn what_people_type() {
    for text in
        ["3+4i", " 3 + 4i ", "4j+3", "( 3+4*I )", "+3\u{A0}+\u{202F}4 * J", "5 − 2 + 2i + 2i", "0x3+0X4i", "0_3+4i"]
    {
        assert_eq!(text.parse(), Ok(Gaussian::new(3, 4)), "{text}");
    }
    assert_eq!(["2-ω", "-W+2", "2−1Ω"].map(parse::<Eisenstein<i8>>), [Eisenstein::new(2, -1); 3]);
    assert_eq!(["1_000", "0x3e8", "(+1000)", "999+1"].map(parse::<Integer>), [1000; 4]);
    for text in [
        "x^12+3x",
        "3*T + t**12",
        "X¹² + x + 2x + 0x^5",
        "λ ^ 1_2 − 4λ¹",
        "i^12+3i+7",
        "70000000000000000000001x^12+3x",
    ] {
        assert_eq!(field(7).parse(text).unwrap().to_string(), "x^12 + 3x", "{text}");
    }
    assert_eq!(["127+i", "200-100+i"].map(|text| text.parse::<Gaussian<i8>>().is_ok()), [true; 2]);
    assert_eq!("128+i".parse::<Gaussian<i8>>(), Err(Error::Overflow));
}

#[test]
fn what_other_tools_print() {
    for text in ["3 + 4 i", "3 + 4im", "3 + 4*im", "3 - -4 I", "3 + +4 im", "4i + 5 + -2"] {
        assert_eq!(text.parse(), Ok(Gaussian::new(3, 4)), "{text}");
    }
    for text in ["2 x^3 + 4 x", "2*x^3 + -3*x", "- 5 x ^ 3 - -4x"] {
        assert_eq!(field(7).parse(text), Ok(field(7).polynomial([0, 4, 0, 2])), "{text}");
    }
}

#[test]
fn dates_and_telephone_numbers_are_no_differences() {
    for (text, at) in [("2024-01-15", 4), ("555-1234", 3), (" (+1-800-555) ", 4), ("-1_0-3", 4)] {
        assert!(text.parse::<Integer>().unwrap_err().to_string().contains("hyphens"), "{text}");
        assert_eq!([position(text.parse::<Gaussian>()), position(field(7).parse(text))], [at; 2]);
    }
    assert_eq!(["10 - 3", "10 -3", "10−3", "9-3+1", "0xA-3"].map(parse::<Integer>), [7; 5]);
    assert_eq!("10-3i".parse(), Ok(Gaussian::new(10, -3)));
}

#[test]
fn a_readers_own_limit_on_the_degree() {
    assert_eq!(position(field(7).parse_with_max_degree("x^2 + x³", 2)), 7);
    assert_eq!(position(field(7).parse_with_max_degree("1 + x", 0)), 5);
    assert_eq!(position(field(7).parse_with_max_degree("x^16777217", usize::MAX)), 2);
}

#[test]
fn carries_that_would_ripple_back_and_forth() {
    let text = format!("0x{}{}", "f".repeat(400_000), "+1-1".repeat(50_000));
    assert_eq!(parse::<Gaussian>(&text).re, (Integer::ONE << 1_600_000) - 1);
}

fn position<T: Debug>(result: Result<T, Error>) -> usize {
    match result {
        Err(Error::Parse { position, .. }) => position,
        other => panic!("{other:?} is no parse error"),
    }
}

#[test]
fn anything_else_is_refused_at_its_position() {
    for (text, at) in [
        ("", 0),
        ("1.5", 1),
        ("3 4", 2),
        ("i3", 1),
        ("3+", 2),
        ("−−3", 1),
        ("3+--4i", 3),
        ("3+4imm", 5),
        ("1e5", 1),
        ("(3+4i", 5),
        ("3)", 1),
        ("((3))", 1),
        ("(3)+1", 3),
        ("_1", 0),
        ("1_", 2),
        ("1__0", 2),
        ("0x", 2),
        ("3*", 2),
        ("3*4", 2),
        ("*i", 0),
        ("i*3", 1),
        ("i^2", 1),
        ("ii", 1),
        ("3+4w", 3),
        ("1,000", 1),
        ("٣", 0),
        ("2²", 1),
    ] {
        assert_eq!(position(text.parse::<Gaussian>()), at, "{text}");
    }
    for (text, at) in [
        ("x^-1", 2),
        ("x⁻¹", 1),
        ("x^", 2),
        ("x+y", 2),
        ("xy", 1),
        ("0x1F", 2),
        ("2^3", 1),
        ("x^2^3", 3),
        ("x^²", 2),
        ("x²3", 2),
        ("x^16777217", 2),
        ("x^99999999999999999999999", 2),
        ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹", 1),
        ("x*x", 1),
    ] {
        assert_eq!(position(field(7).parse(text)), at, "{text}");
    }
    assert_eq!([position("3i".parse::<Integer>()), position(Integer::from_str_radix("-102", 2))], [1, 3]);
    assert_eq!("3+".parse::<Gaussian>().unwrap_err().to_string(), "expected a digit or `i` at position 2");
}

fn check_text<T: Display + Debug + PartialEq>(text: &str, read: impl Fn(&str) -> Result<T, Error>) {
    match read(text) {
        Ok(value) => assert_eq!(read(&value.to_string()), Ok(value)),
        other => assert!(position(other) <= text.chars().count()),
    }
}

#[test]
fn arbitrary_and_nearly_valid_text_never_panics() {
    let nearly_valid = r"\(?([-+−] ?[0-9_]{0,3}\*?[xXiwω]?((\^|\*\*)?[0-9]{1,2}|[²³⁻])?){1,4}\)?";
    for_all(6000, prop_oneof![any::<String>(), r"[-+−*^() _0-9xXiIjwωa²\u{A0}]{0,6}", nearly_valid], |text| {
        check_text(&text, str::parse::<Integer>);
        check_text(&text, str::parse::<Gaussian>);
        check_text(&text, str::parse::<Eisenstein>);
        check_text(&text, |text| field(7).parse(text));
    });
}

#[test]
fn what_prints_parses_back() {
    for_all(500, (integer(2000), point(100, Gaussian::new), point(2, Eisenstein::new)), |(x, z, w)| {
        assert_eq!((parse(&x.to_string()), parse(&format!("{z:^90}")), parse(&format!("{w:+}"))), (x, z, w));
    });
    for prime in PRIMES {
        for_all(30, polynomial(prime, 150), |f| assert_eq!(field(prime).parse(&f.to_string()), Ok(f)));
    }
}
