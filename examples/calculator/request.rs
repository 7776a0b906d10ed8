//! A line split into its command, its operands and their ring.

use euclidean_domain::{Error, Integer, PrimeField};

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Xgcd,
    Gcd,
    Lcm,
    Divrem,
    Inverse,
    Pow,
    Crt,
    Solve,
    Steps,
    Prime,
    Factor,
    Log,
    Help,
}

/// Each command with its usage, from which its name and the number of its operands are read.
pub const COMMANDS: [(Command, &str, &str); 13] = [
    (Command::Xgcd, "xgcd A, B", "the gcd g with s·A + t·B = g"),
    (Command::Gcd, "gcd A, B, …", "the greatest common divisor"),
    (Command::Lcm, "lcm A, B, …", "the least common multiple"),
    (Command::Divrem, "divrem A, B", "quotient and remainder"),
    (Command::Inverse, "inverse A, M", "the inverse of A modulo M"),
    (Command::Pow, "pow A, E, M", "A to the integer E, modulo M"),
    (Command::Crt, "crt R1, M1, …", "the x with x ≡ R1 (mod M1), x ≡ R2 (mod M2), …"),
    (Command::Solve, "solve A, B, C", "all x and y with A·x + B·y = C"),
    (Command::Steps, "steps A, B", "the table of the extended Euclidean algorithm"),
    (Command::Prime, "prime A", "whether A is prime"),
    (Command::Factor, "factor A", "the factorisation into primes"),
    (Command::Log, "log G, H, M", "the least x with G^x ≡ H (mod M)"),
    (Command::Help, "help", "this list"),
];

pub enum Ring {
    Integers,
    Gaussian,
    Eisenstein,
    Polynomials(PrimeField),
}

pub struct Request {
    pub command: Command,
    pub operands: Vec<String>,
    pub ring: Ring,
}

impl Request {
    /// As a line, except that an operand which was quoted in the shell stays one operand.
    pub fn from_arguments(words: &[String]) -> Result<Self, String> {
        let line = words.join(" ");
        if line.contains(',') || words[0].trim().contains(char::is_whitespace) {
            return Self::from_line(&line);
        }
        // No argument holds a comma, so commas can stand for the borders between them.
        let joined = words[1..].join(",");
        let (operands, field) = split_field(&joined)?;
        Self::new(words[0].trim(), operands.split_terminator(',').map(|operand| operand.trim().into()).collect(), field)
    }

    pub fn from_line(line: &str) -> Result<Self, String> {
        let (name, rest) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let (rest, field) = split_field(rest)?;
        // These two take a single operand, so no comma can show that `x^2 + 1` is one.
        let is_one_sum = ["prime", "factor"].contains(&name.to_lowercase().as_str())
            && rest.split_whitespace().skip(1).step_by(2).all(|word| ["+", "-", "−", "*"].contains(&word));
        let operands = if rest.contains(',') || is_one_sum {
            rest.split(',').map(|operand| operand.trim().into()).collect()
        } else {
            rest.split_whitespace().map(String::from).collect()
        };
        Self::new(name, operands, field)
    }

    fn new(name: &str, operands: Vec<String>, field: Option<PrimeField>) -> Result<Self, String> {
        let command = find_command(name, operands.len())?;
        let ring = find_ring(command, &operands, field)?;
        Ok(Self { command, operands, ring })
    }
}

/// The message for an operand that cannot be read.
pub fn unreadable(text: &str, error: Error) -> String {
    let shown: String = text.chars().take(60).flat_map(char::escape_debug).collect();
    format!("cannot read `{shown}{}`: {error}", if text.chars().count() > 60 { "…" } else { "" })
}

/// Takes a closing `over P` off the operands.
fn split_field(text: &str) -> Result<(&str, Option<PrimeField>), String> {
    let is_word = |at: usize| !text[..at].ends_with(char::is_alphabetic);
    let Some(at) = text.to_ascii_lowercase().rfind("over").filter(|&at| is_word(at)) else { return Ok((text, None)) };
    let prime = text[at + "over".len()..].trim_start_matches(',').trim();
    let value: Integer = prime.parse().map_err(|error| unreadable(prime, error) + ", after `over`")?;
    let value = u64::try_from(value).map_err(|_| "the P of `over P` must be a positive prime below 2^64")?;
    Ok((&text[..at], Some(PrimeField::new(value).map_err(|error| error.to_string())?)))
}

fn find_command(name: &str, count: usize) -> Result<Command, String> {
    let name = if ["--help", "-h"].contains(&name) { "help".into() } else { name.to_lowercase() };
    let Some(&(command, usage, _)) = COMMANDS.iter().find(|(_, usage, _)| usage.split(' ').next() == Some(&name))
    else {
        return Err(format!("unknown command `{}`; try `help`", name.escape_debug()));
    };
    let fits = match command {
        Command::Gcd | Command::Lcm => count >= 2,
        Command::Crt => count >= 2 && count.is_multiple_of(2),
        _ => count == usage.split(' ').count() - 1,
    };
    let hint = "operands are split at commas or, on a line without commas, at spaces";
    if fits { Ok(command) } else { Err(format!("expected `{usage}`, but found {count} operand(s); {hint}")) }
}

fn find_ring(command: Command, operands: &[String], field: Option<PrimeField>) -> Result<Ring, String> {
    let is_exponent = |index: usize| command == Command::Pow && index == 1;
    let in_ring = operands.iter().enumerate().filter(|&(index, _)| !is_exponent(index));
    let text: String = in_ring.map(|(_, operand)| operand.to_lowercase()).collect();
    if let Some(field) = field {
        let mut letters = text.chars().filter(|letter| letter.is_alphabetic());
        let variable = letters.next();
        return match variable.zip(letters.find(|&letter| Some(letter) != variable)) {
            Some((first, second)) => {
                Err(format!("polynomials have one variable, but here are `{first}` and `{second}`"))
            }
            None => Ok(Ring::Polynomials(field)),
        };
    }
    match (text.contains(['i', 'j']), text.contains(['w', 'ω'])) {
        (true, true) => Err("the operands mix Z[i] and Z[ω]".into()),
        (true, false) => Ok(Ring::Gaussian),
        (false, true) => Ok(Ring::Eisenstein),
        (false, false) => Ok(Ring::Integers),
    }
}
