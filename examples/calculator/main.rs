//! A calculator for all four domains.
//!
//! `cargo run --example calculator -- xgcd 11+3i 1+8i` runs one command. Without a command it reads
//! one a line from standard input. `help` lists them.

mod commands;
mod input;
mod progress;
mod request;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use commands::Answer;
use request::Request;

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let (flags, words): (Vec<String>, Vec<String>) = arguments.partition(|argument| argument == "--plain");
    let plain = !flags.is_empty();
    let outcome = if words.is_empty() { run_lines(plain) } else { run(Request::from_arguments(&words), plain, "") };
    match outcome {
        Ok(true) => return ExitCode::SUCCESS,
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => eprintln!("error: {error}"),
        _ => {}
    }
    ExitCode::FAILURE
}

/// Runs every line of standard input, and says whether all went without an error.
fn run_lines(plain: bool) -> io::Result<bool> {
    let interactive = io::stdin().is_terminal() && !plain;
    if interactive {
        writeln!(io::stdout(), "Type a command such as `xgcd 231, 130`, or `help`, or `quit`.")?;
    }
    let mut lines = input::Lines::new(io::stdin().lock());
    let mut all_fine = true;
    for number in 1u64.. {
        if interactive {
            write!(io::stdout(), "> ")?;
            io::stdout().flush()?;
        }
        let Some(line) = lines.next_line()? else { break };
        let line = line.trim();
        if interactive && ["quit", "exit"].contains(&line.to_lowercase().as_str()) {
            break;
        }
        if !line.is_empty() && !line.starts_with('#') {
            let place = if interactive { String::new() } else { format!("line {number}: ") };
            all_fine &= run(Request::from_line(line), plain, &place)?;
        }
    }
    Ok(all_fine)
}

/// Prints the answer to one request, and says whether it went without an error.
fn run(request: Result<Request, String>, plain: bool, place: &str) -> io::Result<bool> {
    let answer = request.and_then(|request| commands::answer(&request));
    progress::clear();
    match &answer {
        Ok(Answer { fields, .. }) if plain => writeln!(io::stdout(), "{}", fields.join("\t"))?,
        Ok(Answer { sentence, .. }) => writeln!(io::stdout(), "{sentence}")?,
        Err(message) if plain => writeln!(io::stdout(), "error: {message}")?,
        Err(message) => writeln!(io::stderr(), "error: {place}{message}")?,
    }
    Ok(answer.is_ok())
}
