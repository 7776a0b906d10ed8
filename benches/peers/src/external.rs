//! FLINT, NTL and PARI/GP, which run as child processes and time themselves.

use std::io::Write;
use std::process::{Command, Stdio};

use euclidean_domain::{Factorize, FpPolynomial, Integer, PrimeField, discrete_log, extended_gcd, mod_pow};
use fastrand::Rng;

use crate::race::{Lap, Table, convert, generate, lap, natural};

const NTT_PRIME: u64 = 998_244_353;

/// A program that prints its seconds for one input, and then its answers, which must be `expected`.
fn child(command: Vec<String>, input: String, expected: Vec<String>) -> Lap<'static> {
    Box::new(move || {
        let mut process = Command::new(&command[0]);
        let started = process.args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = started.unwrap_or_else(|error| panic!("cannot start {}: {error}", command[0]));
        process.stdin.take().expect("it is piped").write_all(input.as_bytes()).expect("the peer reads its input");
        let output =
            String::from_utf8(process.wait_with_output().expect("the peer ends").stdout).expect("it prints text");
        let mut lines = output.lines();
        let seconds = lines.next().and_then(|line| line.parse().ok()).expect("the peer prints its time");
        assert!(lines.eq(expected.iter()), "{} has other answers", command[0]);
        seconds
    })
}

fn words(command: &[&str]) -> Vec<String> {
    command.iter().map(ToString::to_string).collect()
}

/// Compiles the NTL peer beside this program, once.
fn ntl() -> Vec<String> {
    let program = std::env::current_exe().expect("this program has a path").with_file_name("ntl-peer");
    if !program.exists() {
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/src/ntl.cpp");
        let status = Command::new("g++").args(["-O2", source, "-lntl", "-lgmp", "-o"]).arg(&program).status();
        assert!(status.is_ok_and(|status| status.success()), "cannot compile against NTL");
    }
    vec![program.to_string_lossy().into_owned()]
}

pub fn joined(values: impl IntoIterator<Item = impl ToString>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<String>>().join(" ")
}

/// A peer that reads a task and a ring, then the operands of one input a line. Results come in any order.
fn in_ring(
    command: Vec<String>,
    head: String,
    inputs: impl Iterator<Item = Vec<String>>,
    results: impl Iterator<Item = Vec<String>>,
) -> Lap<'static> {
    let sorted = |mut results: Vec<String>| {
        results.sort();
        results.join(";")
    };
    let lines = std::iter::once(head).chain(inputs.map(|operands| operands.join(";")));
    child(command, lines.map(|line| line + "\n").collect(), results.map(sorted).collect())
}

pub fn flint(
    task: &str,
    ring: &str,
    inputs: impl Iterator<Item = Vec<String>>,
    results: impl Iterator<Item = Vec<String>>,
) -> Lap<'static> {
    in_ring(words(&["python3", "-c", include_str!("flint.py")]), format!("{task} {ring}"), inputs, results)
}

fn race_polynomials<const N: usize>(
    table: &mut Table,
    (task, target): (&str, Option<f64>),
    (prime, degree, count): (u64, usize, usize),
    work: impl Fn(&[FpPolynomial; N]) -> Vec<FpPolynomial>,
) {
    let prime_name = if prime == (1 << 61) - 1 { "2⁶¹ − 1".into() } else { prime.to_string() };
    let name = format!("{}, p = {prime_name}, degree {degree}", task.replace("xgcd", "extended_gcd"));
    if !table.wants(&name) {
        return;
    }
    let field = PrimeField::new(prime).expect("it is prime");
    let random = |rng: &mut Rng| field.polynomial((0..=degree).map(|power| rng.u64(u64::from(power == degree)..prime)));
    let inputs = generate(count, |rng| [(); N].map(|()| random(rng)));
    let texts = |polynomials: &[FpPolynomial]| polynomials.iter().map(|f| joined(f.coefficients())).collect();
    let (lines, results) = (inputs.iter().map(|input| texts(input)), inputs.iter().map(|input| texts(&work(input))));
    let (peer, theirs) = match prime {
        2 => ("NTL", in_ring(ntl(), format!("{task} 2"), lines, results)),
        _ => ("FLINT", flint(task, &prime.to_string(), lines, results)),
    };
    table.race(&name, target, lap(&inputs, &work), vec![(peer, theirs)]);
}

pub fn polynomials(table: &mut Table) {
    for prime in [NTT_PRIME, (1 << 61) - 1, 2] {
        for degree in [16, 128, 1024, 8192, 65536] {
            let target = (degree >= 128).then_some(if prime == 2 { 0.5 } else { 0.25 });
            race_polynomials(table, ("xgcd", target), (prime, degree, (16384 / degree).max(1)), |[a, b]| {
                let bezout = extended_gcd(a, b);
                vec![bezout.gcd, bezout.s, bezout.t]
            });
        }
    }
}

/// Races the GP function `function` on each input. GP's clock counts milliseconds, so passes repeat.
pub fn race_pari<I>(
    table: &mut Table,
    (name, target): (&str, Option<f64>),
    function: &str,
    inputs: &[I],
    text: impl Fn(&I) -> String,
    work: impl Fn(&I) -> Integer,
) {
    if !table.wants(name) {
        return;
    }
    let texts = inputs.iter().map(text).collect::<Vec<String>>().join(",");
    let script = format!(
        "f = {function};\ninputs = [{texts}];\n\
         passes = 0; start = getabstime(); until(getabstime() - start >= 150, answers = apply(f, inputs); passes++);\n\
         printf(\"%.9f\\n\", (getabstime() - start) / 1000 / passes / #inputs);\nforeach(answers, x, print(x));\n"
    );
    let pari = child(
        words(&["gp", "-q", "-f", "-s", "256M"]),
        script,
        inputs.iter().map(|input| work(input).to_string()).collect(),
    );
    table.race(name, target, lap(inputs, &work), vec![("PARI", pari)]);
}

fn find(rng: &mut Rng, bits: usize, wanted: impl Fn(&Integer) -> bool) -> Integer {
    std::iter::repeat_with(|| natural(rng, bits)).find(wanted).expect("the search ends")
}

pub fn logarithms(table: &mut Table) {
    for (bits, count) in [(32, 20), (40, 20), (48, 10), (56, 5), (64, 4), (80, 1)] {
        let inputs = generate(count, |rng| {
            let p = find(rng, bits, |p| p.is_prime() && (p >> 1).is_prime());
            let generator = find(rng, bits - 1, |g| mod_pow(g, &p >> 1, &p) == Ok(&p - 1));
            [generator, natural(rng, bits - 1), p]
        });
        let name = format!("discrete_log, {bits}-bit safe prime");
        race_pari(
            table,
            (&name, Some(1.0)),
            "(v) -> znlog(v[2], Mod(v[1], v[3]))",
            &inputs,
            |v| format!("{v:?}"),
            |[g, h, p]| discrete_log(g, h, p).expect("g is a generator"),
        );
    }
}

pub fn factoring(table: &mut Table) {
    for (bits, count) in [(64, 500), (128, 10), (160, 3), (200, 1)] {
        let inputs =
            generate(count, |rng| [find(rng, bits / 2, Integer::is_prime) * find(rng, bits / 2, Integer::is_prime)]);
        let name = format!("factor, {bits}-bit semiprime");
        race_pari(
            table,
            (&name, Some(1.0)),
            "(v) -> factor(v[1])[1, 1]",
            &inputs,
            |v| format!("{v:?}"),
            |[n]| n.factor().expect("it is within the limit").factors.remove(0).0,
        );
        if bits == 160 {
            let theirs = convert::<rusqsieve::Natural<4>, 1>(&inputs);
            let config = || {
                rusqsieve::FactorConfig::default()
                    .with_parallelism(rusqsieve::Parallelism::threads(1).expect("it is not zero"))
            };
            let peers = vec![(
                "rusqsieve",
                lap(&theirs, move |[n]| rusqsieve::factor_with(n.clone(), config()).expect("it factors")),
            )];
            table.race(&name, None, lap(&inputs, |[n]| n.factor()), peers);
        }
    }
    for (degree, count) in [(128, 20), (1024, 3)] {
        race_polynomials(table, ("factor", None), (NTT_PRIME, degree, count), |[f]| {
            f.factor().expect("it is within the limit").factors.into_iter().map(|(prime, _)| prime).collect()
        });
    }
}
