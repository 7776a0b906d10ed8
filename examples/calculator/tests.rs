use super::catalogue::COMMANDS;
use super::names::{self, ALIASES};
use super::{Form, Printer, Request, on_large_stack};

/// Standard output, standard error, and whether all went well.
fn transcript(plain: bool, input: &[u8]) -> (String, String, bool) {
    transcript_with_arguments(plain, "", input, false)
}

fn transcript_with_arguments(plain: bool, arguments: &str, input: &[u8], is_terminal: bool) -> (String, String, bool) {
    let words: Vec<String> = arguments.split_whitespace().map(String::from).collect();
    let form = if plain { Form::Plain } else { Form::Sentence };
    let mut printer = Printer { form, output: Vec::new(), errors: Vec::new() };
    let fine = on_large_stack(|| printer.run_arguments(&words, input, is_terminal)).unwrap();
    (String::from_utf8(printer.output).unwrap(), String::from_utf8(printer.errors).unwrap(), fine)
}

fn plain(line: &str) -> String {
    transcript(true, line.as_bytes()).0.trim_end().replace('\t', "|")
}

#[test]
fn every_command_prints_its_fields_on_one_line() {
    for (line, fields) in [
        ("XGCD 231 130", "1|-9|16"),
        ("gcd 12, -18, 27", "3"),
        ("lcm 4 6 10", "60"),
        ("divrem 7 + 2i, 2", "4+i|-1"),
        ("inverse 7, 60", "43"),
        ("inverse 6, 60", "none"),
        ("pow x, 0x10, x^2 + 1 OVER 3", "1"),
        ("pow ω, -1, 5", "-1-w"),
        ("crt 2 3 3 5", "8|15"),
        ("solve 6, 10, 4", "4|-2|5|-3"),
        ("steps 10 4", ", 10, 1, 0|, 4, 0, 1|2, 2, 1, -2|2, 0, -2, 5"),
        ("prime 7+0i", "true"),
        ("factor -12", "-1|2|2|3|1"),
        ("factor 2t^2 - 2 over 5", "2|x + 1|1|x + 4|1"),
        ("log 5, 8, 23", "6"),
        ("divisors -12", "1|2|3|4|6|12"),
        ("totient 6+8i", "40"),
        ("order 7 mod 360", "12"),
        ("order 6, 360", "none"),
        ("generator 50", "3"),
        ("generator 8", "none"),
        ("rank [[1, 2], [2, 4]]", "1"),
        ("inverse [5 2; 2 1]", "[[1, -2], [-2, 5]]"),
        ("inverse [[3, 3], [2, 5]] mod 26", "[[15, 17], [20, 9]]"),
        ("inverse x+1 x^2+1 over 7", "3x + 4"),
        ("det [1, 2], [3, 4] mod 6", "4"),
        ("kernel [[2]], 8", "[[4]]"),
        ("solve [[6]], [-54], 360", "[51]|[[60]]"),
    ] {
        assert_eq!(plain(line), fields, "{line}");
    }
    assert!(plain("help").starts_with("xgcd A, B|") && !plain("help").contains('\n'));
}

#[test]
fn bad_lines_name_their_cause() {
    for (line, cause) in [
        ("frobnicate 1", "unknown command"),
        ("divisors 30030^7", "more than 100,000"),
        ("totient x over Q", "finite"),
        ("inverse 5", "expected `inverse A, M`"),
        ("xgcd 5", "expected `xgcd A, B`"),
        ("crt 1, 2, 3", "found 3"),
        ("divrem 1.5, 1", "not whole at position 0"),
        ("divrem , 1", "position 0"),
        ("divrem 5, 0", "division by zero"),
        ("inverse 5, 0", "modulus is zero"),
        ("gcd 1+i, 1+w", "mix"),
        ("gcd x, y over 7", "one variable"),
        ("gcd x^2, x", "over P"),
        ("gcd x, x over 15", "15 is not prime"),
        ("gcd x, x over 2^64 + 1", "not prime"),
        ("gcd x, x over", "after `over`"),
        ("pow 2, i, 5", "cannot read `i`"),
        ("factor 0", "zero"),
        ("factor 3 -4", "found 2"),
        ("help frobnicate", "unknown command"),
        ("gcd 7,500, 20", "position 5 of the line looks like a thousands separator"),
        ("gcd 7,050", "thousands separator"),
        ("gcd [1,000, 2]", "found 1"),
        ("crt 1 mod 3, 2 mod 5", "last comma"),
        ("gcd 5 6, 1", "expected an operator or the end at position 2"),
        ("gcd 8 - 1 5", "`-` stands alone"),
        ("gcd w2, 1", "position 1"),
        ("gcd ww, 1", "single letter"),
        ("gcd (1+2, 1", "`)` at position 4"),
        ("gcd 2^, 1", "`(` at position 2"),
        ("gcd 1__0, 1", "position 1"),
        ("gcd 2*9/4, 1", "not exact in this ring at position 3"),
        ("gcd (x+1)/x, 1 over 5", "not exact"),
        ("gcd x/(x+1), 1 over 5", "not exact"),
        ("gcd x/5, 1 over 5", "division by zero at position 1"),
        ("gcd 0^-1, 1", "division by zero"),
        ("gcd 3⁻¹, 1", "negative power"),
        ("gcd 2^x, 1 over 5", "expected a number, not a letter, at position 2"),
        ("gcd 2^2^27, 1", "2^27 bits at position 1"),
        ("gcd 3^8e7 * 3^8e7, 1", "2^27 bits at position 6"),
        ("gcd (3^8e7)^2, 1", "2^27 bits"),
        ("gcd 2^3^8e7, 1", "2^27 bits"),
        ("gcd 3^8e7, 1e50000000", "2^27 bits"),
        ("gcd (1+i)^2^28, 1", "2^27 bits"),
        ("gcd x^16777217, 1 over 5", "degree above 2^24"),
        ("gcd (x+1)^1e7 (x+2)^1e7, 1 over 5", "degree above 2^24"),
    ] {
        let answer = plain(line);
        assert!(answer.starts_with("error: ") && answer.contains(cause), "{line}: {answer}");
    }
}

#[test]
fn an_error_does_not_stop_later_lines() {
    let (output, errors, fine) = transcript(false, b"# comment\n\ngcd 1\nxgcd 11+3i 1+8i\n");
    assert_eq!(output, "gcd(11+3i, 1+8i) = 2+i = (-1-i)·(11+3i) + (2-i)·(1+8i)\n");
    assert!(errors.starts_with("error: line 3: ") && !fine);
    assert!(transcript(true, b"inverse 2 4").2, "no answer is not an error");
}

#[test]
fn encodings_and_line_endings_make_no_difference() {
    for (mark, ending) in
        ["", "\u{FEFF}"].into_iter().flat_map(|mark| ["\n", "\r\n", "\r"].map(|ending| (mark, ending)))
    {
        let text = format!("{mark}gcd 4 − 2ω, 2{ending}{ending}lcm 4 6");
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for input in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(transcript(true, &input).0, "2\n12\n");
        }
    }
    assert!(transcript(true, b"gcd 1\xA0, 2\nlcm 4 6").0.ends_with("position 1\n12\n"));
}

#[test]
fn quoted_arguments_stay_whole() {
    let operands = |words: &[&str]| {
        Request::from_arguments(&words.iter().map(ToString::to_string).collect::<Vec<String>>()).unwrap().operands
    };
    assert_eq!(operands(&["gcd", "3 + 4i", "5"]), ["3 + 4i", "5"]);
    assert_eq!(operands(&["gcd", "x + 1", "x", "over", "7"]), ["x + 1", "x"]);
    assert_eq!(operands(&["gcd", "3", "+", "4i,", "5"]), ["3 + 4i", "5"]);
    assert_eq!(operands(&["gcd 3 5"]), ["3", "5"]);
    assert_eq!(operands(&["gcd", "3", "500", "# a, b"]), ["3", "500"]);
    assert_eq!(operands(&["inverse", "3", "mod", "2^5", "-", "1"]), ["3", "2^5 - 1"]);
    assert_eq!(operands(&["factor", "x", "+", "1", "over", "2^5", "-", "1"]), ["x + 1"]);
    assert_eq!(operands(&["factor", "3 -4"]), ["3 -4"]);
    assert_eq!(operands(&["solve", "[[6", "-10]]", "[4]"]), ["[[6 -10]]", "[4]"]);
    assert_eq!(operands(&["factor(6)"]), ["(6)"]);
    assert!(Request::from_arguments(&["gcd", "3,500,", "7"].map(String::from)).is_err_and(|e| e.contains("thousands")));
}

/// The value of an expression, which dividing by 1 leaves as it is.
fn value(expression: &str, ending: &str) -> String {
    plain(&format!("divrem {expression}, 1 {ending}")).trim_end_matches("|0").into()
}

#[test]
fn operands_are_expressions() {
    for (expression, expected) in [
        ("20 - 6/3*4 - 1", "11"),
        ("-3**2", "-9"),
        ("2^2^3 + 2^3²", "768"),
        ("5 * -+-2", "10"),
        ("12e2 + 1E+1 + 0x1e2 + 1_0", "1702"),
        ("2(3)(4)", "24"),
        ("(3+im)(1 - 2 J) / (1+i)", "-5i"),
        ("2^3i", "8i"),
        ("(1-ω)²", "-3w"),
        ("i^(1e30 + 3) + (-1)^1e30 + 0^1e30 + 0^0", "2-i"),
        ("w⁻¹", "-1-w"),
        ("0 * 3^8e7 * 3^8e7", "0"),
        ("2^(2^27 - 1) / 2^(2^27 - 2)", "2"),
    ] {
        assert_eq!(value(expression, ""), expected, "{expression}");
    }
    for (expression, expected) in [
        ("(t+1)(T+2)^2", "x^3 + 3x + 4"),
        ("2 x^(3+4)", "2x^7"),
        ("x^3/2 + 2^-1", "3x^3 + 3"),
        ("(x^3 - 1)/(x - 1) + x^4/x", "x^3 + x^2 + x + 1"),
        ("0x^5", "0"),
        ("2e+1", "2x + 1"),
        ("3e0 x + 2^1e30", "3x + 1"),
        ("(5x + 2)^(1e30 + 1)", "2"),
    ] {
        assert_eq!(value(expression, "over 2^2 + 1"), expected, "{expression}");
    }
}

#[test]
fn lines_split_in_several_ways() {
    for line in [
        "gcd(20, 30)",
        "gcd (20), (30)",
        "gcd (25 - 5) (5*6)",
        "gcd 20 -30 # 1,000, 2",
        "gcd 10,250",
        "gcd 30, 20,100_000",
        "pow(10, 3 - 2 MOD 11)",
    ] {
        assert_eq!(plain(line), "10", "{line}");
    }
    assert_eq!(plain("prime 2^13 -1"), "true");
}

#[test]
fn only_a_variable_brings_the_hint_about_fields() {
    assert!(plain("gcd i + y, 1").contains("over P"));
    for line in ["gcd 2^, 1", "gcd 0x1F/2, 1", "gcd 0x, 1", "gcd 2^-1, 1", "pow 2, x, 5", "gcd six, 1"] {
        let answer = plain(line);
        assert!(answer.starts_with("error: ") && !answer.contains("over P"), "{line}: {answer}");
    }
}

#[test]
fn nesting_is_limited() {
    let nested =
        |opening: &str, closing: &str, depth| value(&(opening.repeat(depth) + "1" + &closing.repeat(depth)), "");
    for (opening, closing) in [("(", ")"), ("1^", ""), ("0+1*-(-1)^-(", ")")] {
        assert_eq!(nested(opening, closing, 1000), "1");
        assert!(nested(opening, closing, 1001).contains("nesting above 1000"));
    }
    assert_eq!(nested("-", "", 100_001), "-1");
}

#[test]
fn long_sums_are_read_quickly() {
    let sum = format!("0x{}{}", "f".repeat(1 << 20), "+1-1".repeat(50_000));
    assert_eq!(plain(&format!("gcd {sum}, 30")), "15");
    let terms: Vec<String> = (1..100_000).rev().map(|degree| format!("2x^{degree}")).collect();
    assert_eq!(plain(&format!("pow {}, 1, x - 1 over 1000003", terms.join(" + "))), "199998");
}

#[test]
fn help_gives_an_example_that_runs() {
    for entry in COMMANDS {
        let name = entry.usage.split(' ').next().unwrap();
        assert_eq!(plain(&format!("help {name}")), [entry.usage, entry.meaning, entry.example].join("|"));
        assert!(entry.example.starts_with(name) && transcript(false, entry.example.as_bytes()).2, "{name}");
        assert_ne!(plain(entry.example), "none");
    }
}

#[test]
fn fields_fractions_and_roots() {
    for (line, fields) in [
        ("xgcd x^2/2 - 2, 3x + 1/2 over Q", "1|-72/143|12/143*x - 2/143"),
        ("divrem (2x)^3 * 2^-4, x over q", "1/2*x^2|0"),
        ("factor x^2 - 2 over 2^127 - 1", "1|x + 18446744073709551616|1|x + 170141183460469231713240559642174554111|1"),
        ("factor 4x^2 - 7x - 2 over Q", "4|x - 2|1|x + 1/4|1"),
        ("prime x^4 + 1 over Q", "true"),
        ("roots 4x^3 - x over Q", "-1/2|0|1/2"),
        ("resultant x^2 - 2, 2x + 1 over Q", "-7"),
        ("resultant x^2 - 2, 2x + 1 over 5", "3"),
        ("roots x^3 - x over 7", "0|1|6"),
        ("roots x^2 + 1 over 2^89 - 1", "none"),
        ("roots x^2 - 2 mod 7", "3|4"),
        ("prime(x^2 + 1 mod 3)", "true"),
        ("factor x·x + 1 over GF(2)", "1|x + 1|2"),
        ("gcd 2⋅x + 1, 0 over QQ", "x + 1/2"),
        ("sqrt 4 mod 24", "2|10|14|22"),
        ("sqrt 3, 7", "none"),
        ("jacobi 2, 15", "1"),
        ("cf -.75", "-1|4"),
        ("cf 1.5e1/4", "3|1|3"),
        ("approximate 3.14159, 1000", "355/113"),
        ("reconstruct 51 mod 101", "1/2"),
    ] {
        assert_eq!(plain(line), fields, "{line}");
    }
    for (line, cause) in [
        ("log x, 2, x^2 - 2 over Q", "finite quotients"),
        ("resultant 2, 3", "over Q"),
        ("roots 5", "over P"),
        ("roots x, 5", "found 2"),
        ("roots x mod 5 over 7", "found 2"),
        ("roots x over GF(9)", "not prime"),
        ("sqrt 0, 2^40", "10,000"),
        ("sqrt 2, 7 over 7", "no `over`"),
        ("cf 1/0", "division by zero"),
        ("approximate 1/3, 0", "positive"),
        ("gcd (x + 1)^100000, x over Q", "2^27 bits"),
        ("gcd 0.5x, x over 7", "not whole"),
    ] {
        let answer = plain(line);
        assert!(answer.starts_with("error: ") && answer.contains(cause), "{line}: {answer}");
    }
}

fn assert_refused(line: &str, cause: &str) {
    let answer = plain(line);
    assert!(answer.starts_with("error: ") && answer.contains(cause), "{line}: {answer}");
}

fn assert_answers(cases: &[(&str, &str)]) {
    for (line, fields) in cases {
        assert_eq!(plain(line), *fields, "{line}");
    }
}

#[test]
fn polynomials_of_a_matrix() {
    assert_answers(&[
        ("charpoly [1 2; 3 4]", "x^2 - 5x - 2"),
        ("charpoly [1 2; 3 4] over 3", "x^2 + x + 1"),
        ("charpoly [[1/2, 1], [0, 0.5]] over Q", "x^2 - x + 1/4"),
        ("charpoly [[i, 0], [0, 1]]", "x^2 + (-1-i)*x + i"),
        ("charpoly [] over 5", "1"),
        ("minpoly [[w, 0], [0, w]]", "x - w"),
        ("minpoly [[1, 5], [0, 1]]", "x^2 - 2x + 1"),
        ("minimal_polynomial([[1, 5], [0, 1]]) over 5", "x + 4"),
        ("minpoly [[-1, 0], [0, -1]] over 2^89 - 1", "x + 1"),
        ("Tr[{{1, 2}, {3, 4}}]", "5"),
        ("trace [[x, 2], [3, 4]] over 3", "x + 1"),
    ]);
    assert_refused("charpoly [[x]] over Q", "not a letter");
    assert_refused("charpoly [[1/2]]", "`over Q`");
    assert_refused("CharacteristicPolynomial[{{1}}, x]", "found 2");
    for command in ["charpoly", "minpoly", "trace"] {
        assert_refused(&format!("{command} [[1, 2]]"), "1×2");
    }
}

#[test]
fn real_roots() {
    assert_answers(&[
        ("realroots x^3 - 4x + 1, 3", "-2.115|0.254|1.861"),
        ("real_roots((t - 0.125)^2 (t - 0.375), 2) over Q", "0.12|0.38"),
        ("realroots 100x^2 - 1, 0", "0|0"),
        ("realroots x^2 + 1, 5", "none"),
        ("realroots 7, 5", "none"),
    ]);
    assert_refused("realroots 0, 5", "zero");
    assert_refused("realroots x, -1", "places");
    assert_refused("realroots x, 4e9", "places");
    assert_refused("realroots x, 5 over 7", "over Q");
    assert_refused("polrootsreal(x^2 - 2)", "`realroots F, D`");
}

#[test]
fn roots_modulo_anything() {
    assert_answers(&[
        ("roots x^3 - 8 mod 63", "2|8|11|23|29|32|44|50|53"),
        ("roots x^2 + x + 7 mod 81", "none"),
        ("roots t/2 - 1 mod -9", "2"),
        ("roots x + 1 mod 1", "0"),
        ("roots 4x mod 4", "0|1|2|3"),
        ("roots 3x mod 3", "0|1|2"),
        // Modulo a prime the polynomial is read in its field, and neither of these could be read over Q.
        ("roots (x^2 + 1)/(x + 1) mod 2", "1"),
        ("roots x - 2^1e30 mod GF(3)", "1"),
    ]);
    assert_refused("roots x^2 mod 2^200", "10,000");
    assert_refused("roots x/2 mod 4", "1/2 has no value");
    assert_refused("roots x mod 0", "modulus is zero");
    assert_refused("roots x over 4", "not prime");
}

#[test]
fn square_roots_and_squares() {
    for line in ["cf sqrt(19)", "cf √19", "cf √(20 - 1)", "contfrac(sqrt(19))", "ContinuedFraction[Sqrt[19]]"] {
        assert_eq!(plain(line), "4|2|1|3|1|2|8", "{line}");
    }
    assert_answers(&[
        ("cf sqrt(16)", "4"),
        ("cf √0", "0"),
        ("pell 61", "1766319049|226153980"),
        ("pell 49", "none"),
        ("squares 1, 25", "0, 5|3, 4|4, 3|5, 0"),
        ("cornacchia(5, 3)", "none"),
    ]);
    assert_refused("cf √2 + 1", "whole operand");
    assert_refused("cf sqrt(2)/(3)", "whole operand");
    assert_refused("cf sqrt(-2)", "negative");
    assert_refused("cf sqrt(10^30 + 57)", "the period has more than 1000000");
    assert_refused("pell 0", "positive");
    assert_refused("squares 0, 4", "positive");
    assert_refused("pell 2 over 7", "no `over`");
}

#[test]
fn sentences_restate_the_question() {
    for (line, sentence) in [
        ("charpoly [[2]]", "the characteristic polynomial is x - 2"),
        ("realroots x^2 - 2, 2", "x^2 - 2 = 0 for x ≈ -1.41, 1.41"),
        ("roots x^2 - 1 mod 8", "x^2 - 1 ≡ 0 (mod 8) for x = 1, 3, 5, 7"),
        ("cf √3", "√3 = [1; (1, 2)], where the part in round brackets repeats"),
        ("pell 2", "x² − 2·y² = 1 for x = 3, y = 2"),
        ("squares 2, 9", "x² + 2·y² = 9 for (x, y) = (1, 2), (3, 0)"),
    ] {
        assert_eq!(transcript(false, line.as_bytes()).0.trim_end(), sentence);
    }
}

#[test]
fn no_name_stands_for_two_commands() {
    for &(command, sense, aliases) in ALIASES {
        for name in aliases.split(' ') {
            let (entry, found) = names::find(name).unwrap();
            assert!(entry.command == command && found == sense, "{name}");
        }
    }
}

#[test]
fn lines_of_other_programs() {
    for (line, fields) in [
        ("invmod(17, 3120)", "2753"),
        ("inverse_mod(3, 7);  # Sage", "5"),
        ("ModularInverse[3, 7]", "5"),
        ("PowerMod[7, 222, 1001]", "896"),
        ("FactorInteger[2^4 - 1];", "1|3|1|5|1"),
        ("Det[{{1, 2}, {3, 4}}]", "-2"),
        ("det[1, 2; 3, 4];", "-2"),
        ("inverse[1, 1; 0, 1]", "[[1, -1], [0, 1]]"),
        ("math.gcd(84, 36)", "12"),
        ("np.linalg.matrix_rank(np.array([[1., 2.], [2., 4.]]))", "1"),
        ("divmod(-7, 2)", "-4|1"),
        ("rref([2 4 1; 1 2 3])", "[[1, 2, 0], [0, 0, 1]]"),
        ("rref [[2, 1]] over 5", "[[1, 3]]"),
        ("RowReduce[{{1e-1, 1}}]", "[[1, 10]]"),
        ("LinearSolve[{{2, 0}, {0, 4}}, {1, 1}]", "[1/2, 1/4]|[]"),
        ("polrootsmod(x^2 - 2, 7)", "3|4"),
        ("factor x^2 + 1 over FF(2)", "1|x + 1|2"),
        ("crt([4, 10], [6, 14])", "10|42"),
        ("crt [1 2] [4 6]", "none"),
        ("ChineseRemainder[{2, 3}, {3, 5}]", "8|15"),
        ("chinese(Mod(2, 3), Mod(3, (2 + 3)))", "8|15"),
        ("chinese([Mod(2, 3), Mod(3, 5)])", "8|15"),
        ("znorder(Mod(2, 7))", "3"),
    ] {
        assert_eq!(plain(line), fields, "{line}");
    }
    for (line, cause) in [
        ("gcd 12; 18", "cannot read"),
        ("gcd 12, 18;;", "cannot read"),
        ("GCD[1,000, 2]", "position 5 of the line looks like a thousands separator"),
        ("crt([1, 2, 3], [5, 7])", "3 residues, but 2 moduli"),
        ("crt([], [])", "found 0"),
        ("divmod(7, -2)", "negative"),
        ("rref [[1, i], [i, -1]]", "not a letter"),
        ("linsolve([2], [1], 6)", "after `over`"),
        ("factormod(x^2 + 1)", "and a prime"),
        ("discrete_log(41, 15, 7)", "`log G, H, M`"),
        ("sympy.crt([3, 5], [2, 3])", "moduli first"),
        ("mathnf([1, 2; 3, 4])", "columns"),
        ("Prime[5]", "Nth prime"),
        ("gdc 4, 6", "the nearest is `gcd`"),
        ("help Factr", "the nearest is `factor`"),
        ("is_prim(7)", "the nearest is `isprime`"),
    ] {
        assert_refused(line, cause);
    }
}

#[test]
fn numbers_in_other_bases_and_decimals() {
    for (expression, ending, expected) in [
        ("0b1_01 + 0O17", "", "20"),
        ("4.0 + 4. + 2.50e1 + 10e-1 + .0 + 1.e+01", "", "44"),
        ("3.0 + 4.i", "", "3+4i"),
        ("9.0x^2.0", "over 5", "4x^2"),
        ("1.0", "over 2", "1"),
        ("0.25x - .5", "over Q", "1/4*x - 1/2"),
        ("2.5e-1", "over Q", "1/4"),
        ("1e-1 x", "over Q", "1/10*x"),
        ("1e-3", "over Q", "x - 3"),
        ("0.5e^2 + 2e+1", "over Q", "1/2*x^2 + 2x + 1"),
    ] {
        assert_eq!(value(expression, ending), expected, "{expression}");
    }
    assert_eq!(plain("det [[4. -7.] [2. 6.]]"), "38");
    assert_eq!(plain("det [[1e-1, 0], [0, 0.5]] over Q"), "1/20");
    for (line, cause) in [("gcd 0b12, 4", "base 2"), ("gcd ., 4", "base 10"), ("gcd 1.0.0, 4", "an operator")] {
        assert_refused(line, cause);
    }
}

#[test]
fn q_is_offered_where_it_helps() {
    for line in ["factor x^6 - 1", "gcd 7/2, 1", "gcd 2^-1, 1", "det [[0.5]]", "gcd 1e-40000000, 1"] {
        assert_refused(line, "`over Q`");
    }
    for line in ["gcd 2^0.5, 1", "gcd 2^(1/2), 1", "gcd i/2, 1", "sqrt 1.5, 7", "lll [[0.5]]", "gcd 1/0, 1"] {
        let answer = plain(line);
        assert!(answer.starts_with("error: ") && !answer.contains("over Q"), "{line}: {answer}");
    }
}

#[test]
fn few_terms_of_a_high_degree_stay_few() {
    for ending in ["over Q", "over 2^89 - 1", "over 101"] {
        let expression = "-(x^2^23 - 1)(x^2^23 + 1)/2 + x^2^24/2 + 1/2 + (x^9 - x^7)/(x^8 + x^7)";
        assert_eq!(value(expression, ending), "x", "{ending}");
    }
    // The quotient would have 2^31 bits.
    assert_refused("gcd (x^2^16 - 1)/(x - 2), 1 over Q", "not exact");
    // The prime of the trial division is in a denominator, in the divisor, and in its leading coefficient.
    assert_eq!(value("(x^2 - 1)/(x/(2^61 - 1) + 1/(2^61 - 1)) / (2^61 - 1)", "over Q"), "x - 1");
    assert_eq!(value("(x^2 - 1)/((2^61 - 1)(x + 1)) * (2^61 - 1)", "over Q"), "x - 1");
    assert_eq!(value("((2^61 - 1)*x + 1)(x + 2)/((2^61 - 1)*x + 1)", "over Q"), "x + 2");
}

#[test]
fn matrices() {
    for (line, answer) in [
        ("hermite [[0, 1, 2], [4, 5, 6], [8, 9, 10]]", "[[4, 0, -4], [0, 1, 2], [0, 0, 0]]"),
        ("smith [[2,0,0],[0,3,0],[0,0,0]]", "1|6|0"),
        ("det([[x, 1], [1/2, x]]) over Q", "x^2 - 1/2"),
        ("det []", "1"),
        ("lll [[0, 0], [3, 0], [6, 2^2], [0, 0]]", "[[3, 0], [0, 4]]"),
        ("lll [[0]]", "[]"),
        ("smith [[ 1 -10], [-6 -8]]", "1|68"),
        ("det [1, 2], [3, 4]", "-2"),
        ("det{{1, 2}, {3, 4}}", "-2"),
        ("det(matrix([1, 2], [3, 4]))", "-2"),
        ("det [2 ⋅ 3 -1; (1 -2) 2 ^ 3]", "47"),
        ("solve np.array([[1, 2], [3, 4]], dtype=int64), [5; 11]", "[1, 2]|[]"),
        ("solve [1 2] [3 4], [[5], [11]]", "[1, 2]|[]"),
        ("kernel [[1, i], [0, 1]]", "[]"),
        ("solve [[6, 10]] [2^2]", "[4, -2]|[[5, -3]]"),
        ("solve [[6, 10]], [3]", "none"),
    ] {
        assert_eq!(plain(line), answer);
    }
    for (line, cause) in [
        ("det [[1, 2]]", "1×2"),
        ("lll [[1, i]]", "of integers"),
        ("lll [[1, 2]] over 7", "of integers"),
        ("det [[1, 2], [3]]", "2, but found 1"),
        ("det [1, 2]", "1×2"),
        ("det [[1] [2]]", "2×1"),
        ("det [1 2; 3 4", "`]` at position 9"),
        ("det transpose([[1]])", "a matrix such as"),
        ("solve [1; 2; 3; 4], [1 2; 3 4]", "one row or one column"),
        ("det [[1,]]", "cannot read"),
        ("solve [[1]], [1, 2]", "1, but found 2"),
        ("solve 6, 10", "a matrix such as"),
    ] {
        assert!(plain(line).contains(cause), "{line}: {}", plain(line));
    }
}

#[test]
fn values_and_remainders() {
    assert_answers(&[
        ("eval 2^10 - 1", "1023"),
        ("eval 5 -3", "2"),
        ("Expand[(1+i)^10]", "32i"),
        ("eval (x + 1)^3 over 3", "x^3 + 1"),
        ("eval 1/3 + 1/6 over Q", "1/2"),
        // By Fermat's little theorem, the exponent counts only modulo p − 1.
        ("eval 3^((1e9 + 6) * 10^30 + 2) - 10 mod 1e9 + 7", "1000000006"),
        ("eval(2^3^2 mod 5)", "2"),
        ("eval 1/2 + 3^-1 mod 7", "2"),
        ("eval 10/5 mod 5", "2"),
        ("eval 0^0 mod 1", "0"),
        ("eval (1+i)^(8 * 10^30) mod 3", "1"),
        ("eval x^(4 * 10^30 + 1) mod x^2 + 1 over 2^127 - 1", "x"),
        ("eval x^(10^30)/2 + 1/x mod x^2 + 1 over Q", "-x + 1/2"),
    ]);
    for (line, cause) in [
        ("eval", "expected `eval A`"),
        ("eval 1,200", "position 1"),
        ("eval 1, 2 mod 3", "found 3"),
        ("eval 9^9^9", "2^27 bits"),
        ("eval 2^9^9^9 mod 7", "2^27 bits"),
        ("eval 5 mod 0", "modulus is zero"),
        ("eval 1/2 mod 4", "not exact"),
        ("eval 1/0 mod 7", "division by zero"),
        ("eval 2^-1 mod 4", "no inverse at position 1"),
    ] {
        assert_refused(line, cause);
    }
    assert_eq!(plain(&format!("eval {}1{} mod 7", "(1 + 1 * -".repeat(999), ")^1".repeat(999))), "0");
}

#[test]
fn a_remainder_is_that_of_the_exact_value() {
    for (a, moduli, ending) in [
        ("-(3^40 - 1)/2 * 7^5 + 2.5e3 - 4.0", &["1", "-12", "35", "2^64 + 1"][..], ""),
        ("(2 + i)^30/(2 + i) - 5i^3", &["2", "5", "7 - 4i"], ""),
        ("(2 - w)^31 * w^-1 + 9", &["2", "7", "5 + w"], ""),
        ("(x^9 - 1)/(x - 1) - (2x + 3)^20", &["x - 1", "2x^3 + x"], "over 7"),
        ("(x^9 - 1)/(x - 1) - (x/2 + 0.3)^20", &["x - 1", "2x^3 + x"], "over Q"),
    ] {
        for m in moduli {
            let division = plain(&format!("divrem {a}, {m} {ending}"));
            let (_, remainder) = division.split_once('|').expect(&division);
            assert_eq!(plain(&format!("eval {a} mod {m} {ending}")), remainder, "{a} mod {m}");
        }
    }
}

#[test]
fn the_next_prime_is_above_its_operand() {
    assert_answers(&[("nextprime 101", "103"), ("NextPrime[2]", "3"), ("gmpy2.next_prime(-2^20000)", "2")]);
    assert_refused("nextprime 2^10000", "10,000 bits");
    assert_refused("nextprime 5 over 7", "no `over`");
}

#[test]
fn a_command_without_operands_is_applied_to_each_line() {
    let run = |arguments, input: &str| transcript_with_arguments(true, arguments, input.as_bytes(), false).0;
    assert_eq!(run("isprime", "7\n\n# a comment\n2^4 - 1; # another\r\n"), "true\nfalse\n");
    assert_eq!(run("gcd", "12 18\n4, 6, 9"), "6\n1\n");
    assert_eq!(run("det", "[1 2; 3 4]"), "-2\n");
    assert_eq!(run("roots over 5", "x^2 + 1 # two roots"), "2\t3\n");
    assert_eq!(run("inverse mod 7", "2\n7"), "4\nnone\n");
    assert_eq!(run("factor", ""), "");
    assert!(run("factor", "1,000").contains("position 1 "));
    // These leave the input alone.
    assert_eq!(run("nextprime 7", "1"), "11\n");
    assert_eq!(run("help", "gcd"), run("help", ""));
    assert!(run("frobnicate", "").contains("unknown command"));

    let (output, errors, fine) = transcript_with_arguments(false, "factor", b"12\n1/0\n5", false);
    assert_eq!((output.as_str(), fine), ("12 = 2^2·3\n5 = 5\n", false));
    assert!(errors.starts_with("error: line 2: "));
    assert!(transcript_with_arguments(false, "factor", b"12", true).1.contains("expected `factor A`"));
}

#[test]
fn the_version_is_that_of_the_crate() {
    let (output, _, fine) = transcript_with_arguments(false, "--version", b"gcd 4 6", false);
    assert!(fine && output.starts_with("calculator ") && output.trim_end().ends_with(env!("CARGO_PKG_VERSION")));
}
