//! Under a cap on memory, a call answers or refuses. It never aborts.
#![cfg(target_os = "linux")]

use std::panic::catch_unwind;
use std::process::Command;

use euclidean_domain::{Error, Factorize, Fraction, Polynomial, gcd, mod_inverse};

const DEGREE: usize = 1 << 16;
const OPERAND_BYTES: usize = DEGREE * size_of::<Fraction>();

#[test]
fn sparse_polynomials_of_a_high_degree_never_abort() {
    let script = r#"ulimit -v 500000 && exec "$0" --ignored --exact with_little_room"#;
    let mut capped = Command::new("sh");
    capped.args(["-c", script]).arg(std::env::current_exe().unwrap());
    // With these, glibc hands each large block back at once, so that the room is what the test takes it to be.
    capped.env("MALLOC_ARENA_MAX", "1").env("MALLOC_MMAP_THRESHOLD_", "65536").env("RUST_BACKTRACE", "0");
    let output = capped.output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
}

/// Takes all the memory but `bytes`.
fn leave_room(bytes: usize) -> Vec<u8> {
    let fits = |len: usize| {
        let mut probe = Vec::<u8>::new();
        let is_reserved = probe.try_reserve_exact(len).is_ok();
        std::hint::black_box(&probe);
        is_reserved
    };
    let free = (12..30).rev().fold(0, |found, bit| if fits(found + (1 << bit)) { found + (1 << bit) } else { found });
    std::hint::black_box(Vec::with_capacity(free - bytes))
}

#[test]
#[ignore = "the test above runs it under a cap"]
fn with_little_room() {
    let parse = |text: &str| text.parse::<Polynomial<Fraction>>().unwrap();
    let (f, short) = (parse(&format!("x^{DEGREE} - 1")), parse("x^3 - 2x^2 + 2x - 1"));
    let mut outcomes = Vec::new();
    for quarters in [1, 3, 7, 9, 20] {
        let _ballast = leave_room(OPERAND_BYTES * quarters / 4);
        let common = catch_unwind(|| gcd(&f, &short).degree().unwrap()).map_err(|_| Error::OutOfMemory);
        assert!(matches!(mod_inverse(&f, &short), Err(Error::OutOfMemory | Error::NotInvertible)));
        outcomes.push([f.roots().map(|roots| roots.len()), f.factor().map(|found| found.factors.len()), common]);
    }
    let (refusals, answers) = ([Err(Error::OutOfMemory); 3], [Ok(2), Ok(17), Ok(1)]);
    assert_eq!((outcomes[0], outcomes[4]), (refusals, answers));
    assert!(outcomes.iter().all(|row| (0..3).all(|call| row[call] == refusals[call] || row[call] == answers[call])));
}
