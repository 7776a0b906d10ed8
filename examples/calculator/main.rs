//! A calculator for all four domains.
//!
//! `cargo run --example calculator -- xgcd 11+3i 1+8i` runs one command. Without a command it reads
//! one a line from standard input. `help` lists them.

mod commands;
mod input;
mod progress;
mod request;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use commands::Answer;
use request::Request;

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let (flags, words): (Vec<String>, Vec<String>) = arguments.partition(|argument| argument == "--plain");
    let mut printer = Printer { plain: !flags.is_empty(), output: io::stdout(), errors: io::stderr() };
    let outcome = if words.is_empty() {
        printer.run_lines(io::stdin().lock(), io::stdin().is_terminal() && !printer.plain)
    } else {
        printer.run(Request::from_arguments(&words), "")
    };
    match outcome {
        Ok(true) => return ExitCode::SUCCESS,
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => eprintln!("error: {error}"),
        _ => {}
    }
    ExitCode::FAILURE
}

struct Printer<O, E> {
    plain: bool,
    output: O,
    errors: E,
}

impl<O: Write, E: Write> Printer<O, E> {
    /// Runs every line, and says whether all went without an error.
    fn run_lines(&mut self, input: impl BufRead, interactive: bool) -> io::Result<bool> {
        if interactive {
            writeln!(self.output, "Type a command such as `xgcd 231, 130`, or `help`, or `quit`.")?;
        }
        let mut lines = input::Lines::new(input);
        let mut all_fine = true;
        for number in 1u64.. {
            if interactive {
                write!(self.output, "> ")?;
                self.output.flush()?;
            }
            let Some(line) = lines.next_line()? else { break };
            let line = line.trim();
            if interactive && ["quit", "exit"].contains(&line.to_lowercase().as_str()) {
                break;
            }
            if !line.is_empty() && !line.starts_with('#') {
                let place = if interactive { String::new() } else { format!("line {number}: ") };
                all_fine &= self.run(Request::from_line(line), &place)?;
            }
        }
        Ok(all_fine)
    }

    /// Prints the answer to one request, and says whether it went without an error.
    fn run(&mut self, request: Result<Request, String>, place: &str) -> io::Result<bool> {
        let answer = request.and_then(|request| commands::answer(&request));
        progress::clear();
        match &answer {
            Ok(Answer { fields, .. }) if self.plain => writeln!(self.output, "{}", fields.join("\t"))?,
            Ok(Answer { sentence, .. }) => writeln!(self.output, "{sentence}")?,
            Err(message) if self.plain => writeln!(self.output, "error: {message}")?,
            Err(message) => writeln!(self.errors, "error: {place}{message}")?,
        }
        Ok(answer.is_ok())
    }
}
