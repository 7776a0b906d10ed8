use super::{Printer, Request};

/// Standard output, standard error, and whether all went well.
fn transcript(plain: bool, input: &[u8]) -> (String, String, bool) {
    let mut printer = Printer { plain, output: Vec::new(), errors: Vec::new() };
    let fine = printer.run_lines(input, false).unwrap();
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
    ] {
        assert_eq!(plain(line), fields, "{line}");
    }
    assert!(plain("help").starts_with("xgcd A, B|") && !plain("help").contains('\n'));
}

#[test]
fn bad_lines_name_their_cause() {
    for (line, cause) in [
        ("frobnicate 1", "unknown command"),
        ("xgcd 5", "expected `xgcd A, B`"),
        ("crt 1, 2, 3", "found 3"),
        ("divrem 1.5, 1", "position 1"),
        ("divrem , 1", "position 0"),
        ("divrem 5, 0", "division by zero"),
        ("inverse 5, 0", "modulus is zero"),
        ("gcd 1+i, 1+w", "mix"),
        ("gcd x, y over 7", "one variable"),
        ("gcd x^2, x", "over P"),
        ("gcd x, x over 15", "15 is not prime"),
        ("gcd x, x over 18446744073709551629", "below 2^64"),
        ("gcd x, x over", "after `over`"),
        ("pow 2, i, 5", "cannot read `i`"),
        ("factor 0", "zero"),
        ("factor 3 -4", "found 2"),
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
}
