//! A calculator for the built-in domains.
//!
//! `cargo run --example calculator -- xgcd 11+3i 1+8i` runs one command. Without a command it reads
//! one a line from standard input. A command without operands is applied to each line of a file or a pipe, as in
//! `seq 10 | calculator factor`. `help` lists the commands.
//!
//! A line goes through three stages. `request` divides it into a command and the texts of its operands.
//! `answer` chooses the ring, and has `expression` evaluate the operands in it. Then `commands` calls the library and
//! writes the result.

mod answer;
mod arithmetic;
mod catalogue;
mod commands;
mod expression;
mod form;
mod help;
mod input;
mod matrices;
mod names;
mod progress;
mod request;
mod roots;
mod spectra;
mod split;
mod squares;
mod terminal;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;
use std::{panic, thread};

use form::Form;
use request::{Filter, Request};
use terminal::{Terminal, Typed};

const VERSION: &str = concat!("calculator (", env!("CARGO_PKG_NAME"), ") ", env!("CARGO_PKG_VERSION"));
const GARBLED: &str = "the input is not UTF-8, so this line is dropped, and perhaps others sent with it";

fn main() -> ExitCode {
    match on_large_stack(run_program) {
        Ok(true) => return ExitCode::SUCCESS,
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => eprintln!("error: {error}"),
        _ => {}
    }
    ExitCode::FAILURE
}

fn run_program() -> io::Result<bool> {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let (flags, words): (Vec<String>, Vec<String>) = arguments.partition(|argument| argument == "--plain");
    let form = if flags.is_empty() { Form::Sentence } else { Form::Plain };
    let mut printer = Printer { form, output: io::stdout(), errors: io::stderr() };
    if words.is_empty() && form == Form::Sentence && io::stdin().is_terminal() {
        printer.run_terminal()
    } else {
        printer.run_arguments(&words, io::stdin().lock(), io::stdin().is_terminal())
    }
}

/// Runs `work` on a thread with a large stack. The main thread's stack is as small as 1 MiB on some systems, which is
/// too little for deeply nested expressions.
fn on_large_stack<T: Send>(work: impl FnOnce() -> io::Result<T> + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(expression::STACK_BYTES).spawn_scoped(scope, work)?;
        worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

/// Answers requests and prints the answers. Each method returns whether all of its requests went without an error.
struct Printer<O, E> {
    form: Form,
    output: O,
    errors: E,
}

impl<O: Write, E: Write> Printer<O, E> {
    /// Does what the shell's arguments ask for. The input is read only if they lack the command or its operands.
    fn run_arguments(&mut self, words: &[String], input: impl BufRead, is_terminal: bool) -> io::Result<bool> {
        match words.first().map(String::as_str) {
            None => self.run_lines(input, &Request::from_line),
            Some("--version" | "-V") => writeln!(self.output, "{VERSION}").map(|()| true),
            // At a terminal, a message about the missing operands is of more use than a silent wait for them.
            Some(_) => match Filter::from_arguments(words).filter(|_| !is_terminal) {
                Some(filter) => self.run_lines(input, &|line| filter.request(line)),
                None => self.run(Request::from_arguments(words), ""),
            },
        }
    }

    /// Answers the request that `read` makes of each line, except for blank lines and comments.
    fn run_lines(&mut self, input: impl BufRead, read: &dyn Fn(&str) -> Result<Request, String>) -> io::Result<bool> {
        let mut lines = input::Lines::new(input);
        let mut all_fine = true;
        for number in 1u64.. {
            let Some(line) = lines.next_line()? else { break };
            if !split::statement(&line).is_empty() {
                all_fine &= self.run(read(&line), &format!("line {number}: "))?;
            }
        }
        Ok(all_fine)
    }

    fn run_terminal(&mut self) -> io::Result<bool> {
        let mut terminal = Terminal::open("Type a command such as `xgcd 231, 130`, or `help`, or `quit`.")?;
        let mut all_fine = true;
        loop {
            let text = match terminal.read()? {
                Typed::Text(text) => text,
                Typed::Garbled => {
                    all_fine &= self.run(Err(GARBLED.into()), "")?;
                    continue;
                }
                Typed::End => return Ok(all_fine),
            };
            // Pasted text can hold several lines.
            for line in text.lines().filter(|line| !split::statement(line).is_empty()) {
                if ["quit", "exit"].contains(&split::statement(line).to_lowercase().as_str()) {
                    return Ok(all_fine);
                }
                all_fine &= self.run(Request::from_line(line), "")?;
            }
        }
    }

    /// Answers one request. Outside the plain form, an error message starts with `place`, such as "line 3: ".
    fn run(&mut self, request: Result<Request, String>, place: &str) -> io::Result<bool> {
        let answer = request.and_then(|request| answer::answer(&request, self.form));
        progress::clear();
        match &answer {
            Ok(text) => writeln!(self.output, "{text}")?,
            Err(message) if self.form == Form::Plain => writeln!(self.output, "error: {message}")?,
            Err(message) => writeln!(self.errors, "error: {place}{message}")?,
        }
        Ok(answer.is_ok())
    }
}
