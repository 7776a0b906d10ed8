//! A line, or the shell's arguments, as a command with its operands and its field.

use euclidean_domain::{Factorize, Integer, Modulus, PrimeField};

use crate::catalogue::{Command, Entry};
use crate::{expression, progress, split};

/// The field after `over`.
pub enum Over {
    Word(PrimeField),
    Large(Modulus<Integer>),
    Rationals,
}

pub struct Request {
    pub command: Command,
    pub operands: Vec<String>,
    pub field: Option<Over>,
}

impl Request {
    /// As a line, except that an operand which was quoted in the shell stays one operand.
    pub fn from_arguments(words: &[String]) -> Result<Self, String> {
        let line = words.join(" ");
        let entry = words.first().and_then(|name| Entry::find(name.trim()).ok());
        let Some(entry) = entry.filter(|_| !split::has_separator(split::without_comment(&line))) else {
            return Self::from_line(&line);
        };
        // No argument can hold a NUL, so it can stand for the borders between them.
        let joined = words[1..].join("\0");
        let (rest, prime) = split::field(split::without_comment(&joined));
        let operands: Vec<&str> = rest.split_terminator('\0').map(str::trim).collect();
        if entry.expects_one(rest) && operands.len() > 1 || operands.iter().any(|operand| split::opens_row(operand)) {
            return Self::from_line(&line);
        }
        Self::new(entry, &operands, prime.map(|prime| prime.replace('\0', " ")).as_deref())
    }

    pub fn from_line(line: &str) -> Result<Self, String> {
        let line = split::without_comment(line);
        let (name, rest) = split::name(line);
        let entry = Entry::find(name)?;
        split::refuse_thousands(line)?;
        let (rest, prime) = split::field(rest);
        let operands = split::operands(rest, entry.expects_one(rest))?;
        match (entry.command, &operands[..], prime) {
            (Command::Factor | Command::Prime | Command::Roots, &[operand, prime], None)
                if split::has_modulus(rest) =>
            {
                Self::new(entry, &[operand], Some(prime))
            }
            // The commas between rows without outer brackets separate no operands.
            (command, [_, _, ..], _) if command.matrices(&operands) == 1 => {
                let rows = operands.iter().take_while(|operand| operand.starts_with(['[', '{'])).count().max(1);
                let matrix = operands[..rows].join(", ");
                Self::new(entry, &[&[matrix.as_str()], &operands[rows..]].concat(), prime)
            }
            _ => Self::new(entry, &operands, prime),
        }
    }

    fn new(entry: &Entry, operands: &[&str], prime: Option<&str>) -> Result<Self, String> {
        let field = prime.map(read_field).transpose()?;
        if !entry.takes(operands.len()) && (entry.command.matrices(operands), operands.len()) != (1, 1) {
            return Err(format!(
                "expected `{}`, but found {} operand(s); {}",
                entry.usage,
                operands.len(),
                split::RULE
            ));
        }
        Ok(Self { command: entry.command, operands: operands.iter().map(ToString::to_string).collect(), field })
    }
}

fn read_field(text: &str) -> Result<Over, String> {
    let text = text.trim();
    if ["Q", "q", "QQ", "qq", "ℚ"].contains(&text) {
        return Ok(Over::Rationals);
    }
    let size = text.strip_prefix("GF").or(text.strip_prefix("gf")).and_then(|call| split::call_arguments(call.trim()));
    let prime = expression::integer(size.unwrap_or(text)).map_err(|message| message + ", after `over`")?;
    let field = match u64::try_from(&prime) {
        Ok(word) => PrimeField::new(word).map(Over::Word),
        Err(_) if prime.is_negative() => return Err("the P of `over P` must be a positive prime".into()),
        Err(_) => match prime.is_prime_with(progress::effort()) {
            Ok(false) => return Err("the P of `over P` is not prime, so the integers modulo P are no field".into()),
            tested => tested.and_then(|_| Modulus::new(prime)).map(Over::Large),
        },
    };
    field.map_err(|error| error.to_string())
}
