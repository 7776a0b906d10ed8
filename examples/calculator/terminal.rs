//! Reads lines that are typed at a terminal. If standard output is redirected, the prompts go to standard error.

use std::io::{self, BufRead, IsTerminal, Write};

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{Config, Editor};

const PROMPT: &str = "> ";

pub enum Typed {
    Text(String),
    /// The editor met bytes that are no text, and dropped all that it had read.
    Garbled,
    End,
}

pub struct Terminal {
    /// The line editor draws on standard output, so this is `None` if standard output is redirected.
    editor: Option<Editor<(), MemHistory>>,
}

impl Terminal {
    pub fn open(greeting: &str) -> io::Result<Self> {
        if !io::stdout().is_terminal() {
            show(&format!("{greeting}\n"))?;
            return Ok(Self { editor: None });
        }
        writeln!(io::stdout(), "{greeting}")?;
        let config = Config::builder().auto_add_history(true).build();
        let history = MemHistory::with_config(&config);
        Ok(Self { editor: Some(Editor::with_history(config, history).map_err(io::Error::other)?) })
    }

    pub fn read(&mut self) -> io::Result<Typed> {
        let Some(editor) = &mut self.editor else { return read_unedited() };
        match editor.readline(PROMPT) {
            Ok(text) => Ok(Typed::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Typed::Text(String::new())),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => Ok(Typed::Garbled),
            Err(error) => Err(io::Error::other(error)),
        }
    }
}

/// Reads a line without the editor. Bytes that are not UTF-8 become U+FFFD, which the parser then refuses.
fn read_unedited() -> io::Result<Typed> {
    show(PROMPT)?;
    let mut line = Vec::new();
    io::stdin().lock().read_until(b'\n', &mut line)?;
    Ok(if line.is_empty() { Typed::End } else { Typed::Text(String::from_utf8_lossy(&line).into()) })
}

fn show(text: &str) -> io::Result<()> {
    if io::stderr().is_terminal() { write!(io::stderr(), "{text}") } else { Ok(()) }
}
