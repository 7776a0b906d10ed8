//! Reads a line, or the shell's arguments, as a request: a command, the texts of its operands, and the field after
//! `over`. The operands are evaluated later, once their ring is known.

use euclidean_domain::{Factorize, Integer, Modulus, PrimeField};

use crate::catalogue::{Command, Entry};
use crate::names::{self, Sense};
use crate::{expression, matrices, progress, split};

/// The field after `over`.
pub enum Over {
    /// F_p, for a prime below 2⁶⁴.
    Word(PrimeField),
    /// F_p, for a larger prime.
    Large(Modulus<Integer>),
    Rationals,
}

pub struct Request {
    pub command: Command,
    pub operands: Vec<String>,
    pub field: Option<Over>,
    /// The M of `roots F mod M`. If it is a prime, `field` holds it too.
    pub modulus: Option<String>,
    /// Whether the name that was typed, such as `rref`, rules out a variable.
    pub needs_constants: bool,
}

impl Request {
    /// Reads the arguments as one line, except that an operand which was quoted in the shell stays one operand.
    pub fn from_arguments(words: &[String]) -> Result<Self, String> {
        let line = words.join(" ");
        let found = words.first().and_then(|name| names::find(name.trim()).ok());
        let Some((entry, sense)) = found.filter(|_| !split::has_separator(split::statement(&line))) else {
            return Self::from_line(&line);
        };
        // No argument can hold a NUL, so it can stand for the borders between them.
        let joined = words[1..].join("\0");
        let (rest, prime) = split::field(split::statement(&joined));
        let operands: Vec<&str> = rest.split_terminator('\0').map(str::trim).collect();
        if entry.expects_one(rest) && operands.len() > 1 || operands.iter().any(|operand| split::opens_row(operand)) {
            return Self::from_line(&line);
        }
        Self::new(entry, sense, &operands, prime.map(|prime| prime.replace('\0', " ")).as_deref())
    }

    pub fn from_line(line: &str) -> Result<Self, String> {
        let line = split::statement(line);
        let (name, rest) = split::name(line);
        let (entry, sense) = names::find(name)?;
        split::refuse_thousands(line)?;
        let (rest, prime) = split::field(rest);
        if matches!(entry.command, Command::Crt | Command::Order)
            && let Some(operands) = split::residue_classes(rest)
        {
            return Self::new(entry, sense, &operands, prime);
        }
        let call = square_call(entry.command, rest.trim_end());
        if let Some(inside) = call {
            if name.eq_ignore_ascii_case("prime") {
                return Err("`Prime[N]` gives the Nth prime; the nearest command is `prime A`".into());
            }
            split::refuse_thousands(&format!("{name}({inside})"))?;
        }
        let rest = call.unwrap_or(rest);
        if entry.command == Command::Eval && !split::has_modulus(rest) && !rest.trim().is_empty() {
            // Only `mod` brings in a modulus, so that neither `eval 5 -3` nor `eval 1,200` is taken for a remainder.
            return Self::new(entry, sense, &[rest.trim()], prime);
        }
        let operands = split::operands(rest, entry.expects_one(rest))?;
        match (entry.command, &operands[..], prime) {
            (Command::Roots, &[operand, modulus], None) if split::has_modulus(rest) => {
                // For a prime M, F is read over F_M rather than over Q. Its coefficients then stay small, and it may
                // hold quotients that are exact only modulo M.
                let field = match read_field(modulus) {
                    Err(_) if expression::integer(modulus).is_ok() => None,
                    field => Some(field?),
                };
                Ok(Self { field, modulus: Some(modulus.into()), ..Self::checked(entry, sense, &[operand], None)? })
            }
            (Command::Factor | Command::Prime, &[operand, prime], None) if split::has_modulus(rest) => {
                Self::new(entry, sense, &[operand], Some(prime))
            }
            // The commas between rows without outer brackets separate no operands.
            (command, [_, _, ..], _) if command.matrices(&operands) == 1 => {
                let rows = operands.iter().take_while(|operand| operand.starts_with(['[', '{'])).count().max(1);
                let matrix = operands[..rows].join(", ");
                Self::new(entry, sense, &[&[matrix.as_str()], &operands[rows..]].concat(), prime)
            }
            _ => Self::new(entry, sense, &operands, prime),
        }
    }

    /// Builds a request, after rewriting or refusing the forms of operands that come from other programs.
    fn new(entry: &Entry, sense: Sense, operands: &[&str], prime: Option<&str>) -> Result<Self, String> {
        let is_list = |operand: &str| operand.contains(['[', '{']);
        match (entry.command, sense, operands) {
            (_, Sense::PrimeLast, &[operand, last]) if prime.is_none() => {
                return Self::new(entry, Sense::Same, &[operand], Some(last));
            }
            (_, Sense::PrimeLast, [_]) if prime.is_none() => {
                return Err("expected a polynomial and a prime, as in `factormod(x^2 + 1, 5)`".into());
            }
            (_, Sense::Floor, [_, divisor]) if prime.is_none() && is_negative(divisor) => {
                return Err("programs round a quotient by a negative number differently; \
                            `divrem A, B` leaves a remainder that is not negative"
                    .into());
            }
            (command, Sense::InField, _) if command.matrices(operands) != operands.len() => {
                return Err("under this name the command takes only its matrix, and a vector if it solves; \
                            a prime modulus goes after `over`"
                    .into());
            }
            (Command::Crt, _, &[residues, moduli]) if is_list(residues) && is_list(moduli) => {
                let pairs = interleaved(residues, moduli)?;
                return Self::checked(entry, sense, &pairs.iter().map(String::as_str).collect::<Vec<&str>>(), prime);
            }
            _ => {}
        }
        Self::checked(entry, sense, operands, prime)
    }

    /// Builds a request, after reading its field and checking the number of its operands.
    fn checked(entry: &Entry, sense: Sense, operands: &[&str], prime: Option<&str>) -> Result<Self, String> {
        let needs_constants = sense == Sense::InField;
        let field = prime.map(read_field).transpose()?.or(needs_constants.then_some(Over::Rationals));
        if !entry.takes(operands.len()) && (entry.command.matrices(operands), operands.len()) != (1, 1) {
            return Err(format!(
                "expected `{}`, but found {} operand(s); {}",
                entry.usage,
                operands.len(),
                split::RULE
            ));
        }
        let operands = operands.iter().map(ToString::to_string).collect();
        Ok(Self { command: entry.command, operands, field, modulus: None, needs_constants })
    }
}

/// A command that the shell's arguments name without operands. Each line of the input then supplies them.
pub struct Filter {
    name: String,
    /// The `mod M` or `over P` that follows the name, if any.
    ending: String,
}

impl Filter {
    /// The result is `None` if the arguments hold an operand, or name no command that needs one.
    pub fn from_arguments(words: &[String]) -> Option<Self> {
        let line = words.join(" ");
        let (name, ending) = split::name(split::statement(&line));
        let (entry, _) = names::find(name).ok()?;
        (!entry.takes(0) && split::lacks_operands(ending)).then(|| Self { name: name.into(), ending: ending.into() })
    }

    /// The request for the operands on one line.
    pub fn request(&self, line: &str) -> Result<Request, String> {
        let operands = split::statement(line);
        // This check comes first, so that its message counts positions in the line as the user wrote it.
        split::refuse_thousands(operands)?;
        Request::from_line(&format!("{} {operands}{}", self.name, self.ending))
    }
}

/// The inside of Mathematica's `Name[…]`, unless the brackets are those of a matrix, as in `det[1 2; 3 4]`.
fn square_call(command: Command, text: &str) -> Option<&str> {
    let inside = split::square_arguments(text)?;
    let holds_matrix = inside.trim_start().strip_prefix('{').is_some_and(|rows| rows.trim_start().starts_with('{'));
    // A single row of several entries has no inverse, so it is a value and a modulus.
    let is_modular = command == Command::Inverse && inside.contains(',') && !inside.contains(['[', '{', ';', '\n']);
    (command.matrices(&[text]) == 0 || holds_matrix || is_modular).then_some(inside)
}

fn is_negative(operand: &str) -> bool {
    expression::integer(operand).is_ok_and(|value| value.is_negative())
}

/// R1, M1, R2, M2, … from the two lists of `crt([R1, R2], [M1, M2])`.
fn interleaved(residues: &str, moduli: &str) -> Result<Vec<String>, String> {
    let (residues, moduli) = (matrices::vector(residues)?, matrices::vector(moduli)?);
    if residues.len() != moduli.len() {
        return Err(format!("the lists differ in length: {} residues, but {} moduli", residues.len(), moduli.len()));
    }
    Ok(residues.into_iter().zip(moduli).flat_map(<[String; 2]>::from).collect())
}

/// Reads the text after `over`, which is Q or a prime, perhaps written as `GF(P)`.
fn read_field(text: &str) -> Result<Over, String> {
    let text = text.trim();
    if ["Q", "q", "QQ", "qq", "ℚ"].contains(&text) {
        return Ok(Over::Rationals);
    }
    let (name, call) = split::name(text);
    let is_finite_field = ["gf", "ff", "finitefield", "galoisfield"].contains(&name.to_lowercase().as_str());
    let size = split::call_arguments(call.trim()).filter(|_| is_finite_field);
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
