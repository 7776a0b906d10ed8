//! What `help` prints.

use crate::catalogue::{COMMANDS, Entry};
use crate::form::{Form, fields};
use crate::names;

const NOTES: &str = "\
Operands are expressions with + - * / ^ and brackets, split at commas or, on a line without commas,
at spaces; `mod` can stand for the last comma. Write 3+4i for a Gaussian and 2-w for an Eisenstein
integer. For polynomials over F_P, end the line with `over P`, as in `gcd x^2-1, x+1 over 7`,
or for those over Q with `over Q`. A matrix is [[1, 2], [3, 4]], [[1 2] [3 4]] or [1 2; 3 4].
The usual names of other programs work too, as in `invmod(17, 3120)` or `PowerMod[7, 222, 1001]`.
A command without operands is applied to each line of a pipe, as in `seq 10 | calculator factor`.
With --plain, each command prints one line of tab-separated fields. --version prints the version.";

pub fn overview(form: Form) -> String {
    if form == Form::Plain {
        return fields(COMMANDS.iter().map(|entry| entry.usage));
    }
    let lines: String = COMMANDS.iter().map(|entry| format!("  {:<17} {}\n", entry.usage, entry.meaning)).collect();
    format!("{lines}\n{NOTES}")
}

pub fn about(name: &str, form: Form) -> Result<String, String> {
    let Entry { usage, meaning, example, .. } = names::find(name)?.0;
    Ok(form.write(&[usage, meaning, example], || format!("{usage}\n  {meaning}\n  example: {example}")))
}
