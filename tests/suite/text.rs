//! The parser and `Display`. The literals here are the stored format: they must keep parsing.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use euclidean_domain::{
    Eisenstein, Error, EuclideanDomain, Field, Fraction, Gaussian, Integer, Matrix, Polynomial, QuadraticInteger,
};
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

/// The fractions of polynomials over a field.
type Functions<K> = Fraction<Polynomial<K>>;
type Qx = Functions<Fraction>;
type Qxy = Functions<Qx>;

#[test]
fn a_text_has_one_letter_for_each_level() {
    for (text, at) in [("x/y", 2), ("(t + 1)/(x - 1)", 9), ("i/x", 2)] {
        assert_eq!(position(text.parse::<Qx>()), at, "{text}");
    }
    for (text, at) in [("(y+1)*y", 1), ("y/y", 2), ("1/(Y + 1)", 3), ("x*y + t", 6), ("t*y/x", 4), ("y*y", 2)] {
        assert_eq!(position(text.parse::<Polynomial<Qx>>()), at, "{text}");
    }
    for text in ["(z + 1)*z", "x*z + t*y", "(y + 1)*y*z", "1/(z + y)"] {
        position(text.parse::<Polynomial<Qxy>>());
    }
    assert_eq!(position("[[x, y]]".parse::<Matrix<Polynomial<Fraction>>>()), 5);
    assert_eq!(position("array([[1/t], [x*y]])".parse::<Matrix<Qxy>>()), 15);
    assert_eq!(position("[[[[x]], [[y]]]]".parse::<Matrix<Matrix<Qx>>>()), 11);

    assert_eq!(parse::<Qxy>("(t + y)/(T*y + 1)"), parse("(x + y)/(x*y + 1)"));
    assert_eq!(parse::<Matrix<Qx>>("Matrix([[t, (0xA)*T]])").to_string(), "[[x, 10x]]");
    assert_eq!(parse::<Matrix<Functions<Fraction<Gaussian>>>>("[j/t 2im]").to_string(), "[[i/x, 2i]]");
    assert_eq!(parse::<Polynomial<Fraction<QuadraticInteger<5>>>>("sqrt(5)*t").to_string(), "√5*x");
}

#[test]
fn a_divisor_ends_where_a_reader_would_end_it() {
    assert_eq!([position("1/x/2".parse::<Qx>()), position("(x+1)/2*x".parse::<Qx>())], [3, 7]);
    assert_eq!([position("1/2*i".parse::<Fraction<Gaussian>>()), position("y/2*x".parse::<Polynomial<Qx>>())], [3, 3]);
    assert_eq!(parse::<Qx>("1/x**2"), parse("1/x^2"));
}

#[test]
fn the_limit_on_the_degree_holds_at_every_level() {
    for (text, at) in [("(x^1000000)*y", 3), ("y/x^4", 4), ("1/(t ⁴ + 1)", 5), ("(1/(y + x**4))*z", 11), ("y^4*z", 2)]
    {
        assert_eq!(position(Polynomial::<Qxy>::parse_with_max_degree(text, 3)), at, "{text}");
    }
    assert_eq!(Polynomial::<Qxy>::parse_with_max_degree("x^3/y^3*z^3", 3), Ok(parse("x^3/y^3*z^3")));
    let constant = |text| Polynomial::<Functions<Fraction<Gaussian>>>::parse_with_max_degree(text, 0);
    assert_eq!((constant("1 + i"), position(constant("i*x"))), (Ok(parse("1+i")), 3));
}

fn check_round_trip<T: Display + Debug + PartialEq + Clone + FromStr<Err: Debug + 'static>>(values: &[T]) {
    for value in values {
        assert_eq!(value.to_string().parse().ok().as_ref(), Some(value), "{value}");
    }
    for matrix in [Matrix::from_rows([values.to_vec()]), Matrix::from_rows(values.chunks(1).map(<[T]>::to_vec))] {
        let matrix = matrix.unwrap();
        assert_eq!([parse::<Matrix<T>>(&matrix.to_string()), parse(&format!("{matrix:#}"))], [matrix.clone(), matrix]);
    }
}

/// Checks fractions of the values, and returns them.
fn fractions<T: EuclideanDomain + Display + Debug + FromStr<Err: Debug + 'static>>(values: &[T]) -> Vec<Fraction<T>> {
    let denominators = [T::one(), values[0].clone(), values[values.len() - 1].clone()];
    let over = |below: &T| values.iter().map(|above| Fraction::new(above.clone(), below.clone()).unwrap()).collect();
    let fractions = denominators.iter().map(over).collect::<Vec<Vec<_>>>().concat();
    check_round_trip(&fractions);
    fractions
}

/// Checks polynomials with these coefficients, and returns a few, from x to x + 1.
fn polynomials<K: Field + Display + Debug + FromStr<Err: Debug + 'static>>(values: &[K]) -> Vec<Polynomial<K>> {
    let shapes = |c: &K| [vec![c.clone()], vec![K::zero(), c.clone()], vec![c.clone(), K::one(), c.clone()]];
    let all: Vec<Polynomial<K>> = values.iter().flat_map(shapes).map(Polynomial::new).collect();
    check_round_trip(&all);
    let few = all.iter().step_by(all.len() / 15 * 3 + 1).cloned();
    [Polynomial::x()].into_iter().chain(few).chain([Polynomial::new([K::one(), K::one()])]).collect()
}

#[test]
fn every_tower_parses_back() {
    let rationals = fractions(&[2, -1, 0, 10, 3].map(Integer::from));
    fractions(&rationals);
    let in_y = polynomials(&fractions(&polynomials(&rationals)));
    fractions(&polynomials(&fractions(&in_y)));
    polynomials(&fractions(&polynomials(&fractions(&["3", "-i", "1-2i", "2+i"].map(parse::<Gaussian>)))));
    fractions(&polynomials(&fractions(&["√5", "(1+√5)/2", "(-3-√5)/2", "3"].map(parse::<QuadraticInteger<5>>))));
    polynomials(&fractions(&polynomials(&fractions(&[127i8, -128, 1]))));
    for text in ["1/(y + 1)", "1/(x + 1)", "y/(y + x)", "1/x*y", "(x + 1)/y", "(1/x)/y^2", "(x + 1)"] {
        assert_eq!(parse::<Qxy>(text).to_string(), text);
    }
}

#[test]
fn towers_on_a_fixed_width_give_the_wide_value_or_an_error() {
    let term = r"(-?(1|2|100|127|128)?[xy]?(\^2)?|\((127|x|y) [-+] (100x|y|1)\))";
    let pattern = format!(r"{term}(( [-+] |[*/]){term}){{0,4}}");
    for_all(1500, prop_oneof![proptest::string::string_regex(&pattern).unwrap(), r"[-+*/() 01xyté]{0,9}"], |text| {
        match text.parse::<Functions<Functions<Fraction<i8>>>>() {
            Ok(value) => assert_eq!(Ok(parse(&value.to_string())), text.parse::<Qxy>(), "{text}"),
            Err(error) => assert!(error == Error::Overflow || text.parse::<Qxy>().is_err(), "{text}: {error}"),
        }
    });
}

#[test]
fn matrices_as_other_programs_print_them() {
    for text in [
        "[[ 1 -10]\n [-6  -8]]",
        "[[1\n -10 ]\r\n[-6 -8 ]\r\n]",
        "[  1 -10]\n[ -6  -8]",
        "[1, -10], [-6, -8]",
        "{{1, -10}, {-6, -8}}",
        "[1 −10; -6 -8;]",
        "[1,-10;\n-6,-8]",
        "[\n 1\t-10 \r\n\r\n -6\t-8\n]",
        "[3 - 2 -10; -3 + -3 -8]",
        "Matrix([\n[ 1, -10],\n[-6,  -8],\n])",
        "np.array([[1, -10], [-6, -8]], dtype=object)",
        "matrix(ZZ, [[1, -10], [-6, -8]])",
    ] {
        assert_eq!(text.parse::<Matrix>().map(|a| a.to_string()).as_deref(), Ok("[[1, -10], [-6, -8]]"), "{text}");
    }
    assert_eq!(
        parse::<Matrix<Qx>>("[x - 1 -x 1 / x (x -1) x ^ 2 +2]").to_string(),
        "[[x - 1, -x, 1/x, x - 1, x^2, 2]]"
    );
    for (text, at) in
        [("[1 2; 3 4", 9), ("{1 2]", 5), ("diag([1, 2])", 0), ("Matrix(2, 1, [1, 2])", 7), ("[1 2, 3]", 3)]
    {
        assert_eq!(position(text.parse::<Matrix>()), at, "{text}");
    }
    for_all(3000, r"(mat\()?[\[{]{0,2}[\[\]{}(),; \n1x−√]{0,8}[\]})]{0,2}", |text| {
        if let Ok(a) = text.parse::<Matrix<Qx>>() {
            assert_eq!(parse::<Matrix<Qx>>(&a.to_string()), a);
        }
    });
}

#[test]
fn a_users_entries_may_have_spaces() {
    struct Length(u32);
    impl FromStr for Length {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            text.strip_suffix(" m").and_then(|number| number.parse().ok()).map(Self).ok_or(())
        }
    }
    assert_eq!(parse::<Matrix<Length>>("[[3 m], [4 m]]").map(|length| length.0), parse("[3; 4]"));
}

#[test]
fn widths_and_leading_zeros() {
    let (q, a) = (parse::<Fraction>("-3/4"), parse::<Matrix>("[1; -2]"));
    assert_eq!(format!("{q:08}|{q:<08}|{:+06}|{:05}", -&q, Integer::from(-3)), "-00003/4|-00003/4|+003/4|-0003");
    assert_eq!(format!("{:06}|{:06}", Gaussian::new(3, 4), parse::<Qx>("x/2")), "003+4i|01/2*x");
    assert_eq!(format!("{a:12}|{a:*<+12.1}|{a:^13}"), " [[1], [-2]]|[[1], [-2]]*| [[1], [-2]] ");
    assert_eq!(format!("{a:#7}"), " [[ 1],\n  [-2]]");
}
