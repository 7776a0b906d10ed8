//! The commands by name: their usage, meaning and number of operands.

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
    Eval,
    Prime,
    NextPrime,
    Factor,
    Divisors,
    Totient,
    Order,
    Generator,
    Log,
    Roots,
    RealRoots,
    Resultant,
    Sqrt,
    Kronecker,
    Cf,
    Approximate,
    Reconstruct,
    Pell,
    Squares,
    Hermite,
    Smith,
    Det,
    Kernel,
    Rank,
    Trace,
    Charpoly,
    Minpoly,
    Lll,
    Help,
}

impl Command {
    pub fn entry(self) -> &'static Entry {
        COMMANDS.iter().find(|entry| entry.command == self).expect("every command is listed")
    }

    /// The number of leading operands that are matrices or vectors. A modulus may follow them.
    pub fn matrices(self, operands: &[impl AsRef<str>]) -> usize {
        let has_matrix = operands.first().is_some_and(|first| first.as_ref().contains(['[', '{']));
        match self {
            Self::Hermite | Self::Smith | Self::Det | Self::Kernel | Self::Rank | Self::Lll => 1,
            Self::Trace | Self::Charpoly | Self::Minpoly => 1,
            Self::Inverse if has_matrix => 1,
            Self::Solve if has_matrix || operands.len() == 2 => 2,
            _ => 0,
        }
    }
}

/// A command with the texts that `help` prints for it.
pub struct Entry {
    pub command: Command,
    /// The name and the operands, as in "xgcd A, B". The methods `name` and `takes` read them from here.
    pub usage: &'static str,
    pub meaning: &'static str,
    pub example: &'static str,
}

pub static COMMANDS: &[Entry] = &[
    Entry::new(Command::Xgcd, "xgcd A, B", "the gcd g with s·A + t·B = g", "xgcd 11+3i, 1+8i"),
    Entry::new(Command::Gcd, "gcd A, B, …", "the greatest common divisor", "gcd 2^100 - 1, 2^60 - 1"),
    Entry::new(Command::Lcm, "lcm A, B, …", "the least common multiple", "lcm 4, 6, 10"),
    Entry::new(Command::Divrem, "divrem A, B", "quotient and remainder", "divrem x^3 + 1, 2x + 1 over 7"),
    Entry::new(
        Command::Inverse,
        "inverse A, M",
        "the inverse of A modulo M; a matrix needs no M",
        "inverse 5 mod 1e9 + 7",
    ),
    Entry::new(Command::Pow, "pow A, E, M", "A to the integer E, modulo M", "pow 2, 10^18 mod 1_000_003"),
    Entry::new(Command::Crt, "crt R1, M1, …", "the x with x ≡ R1 (mod M1), x ≡ R2 (mod M2), …", "crt 2, 3, 3, 5"),
    Entry::new(
        Command::Solve,
        "solve A, B, C",
        "all x and y with A·x + B·y = C; `solve A, b` and `solve A, b, M` take a matrix",
        "solve 6, 10, 4",
    ),
    Entry::new(Command::Steps, "steps A, B", "the table of the extended Euclidean algorithm", "steps 231, 130"),
    Entry::new(
        Command::Eval,
        "eval A",
        "the value of A; `eval A mod M` takes every power modulo M",
        "eval 3^(10^18) + 1 mod 1e9 + 7",
    ),
    Entry::new(Command::Prime, "prime A", "whether A is prime", "prime 2^127 - 1"),
    Entry::new(Command::NextPrime, "nextprime A", "the least prime above A", "nextprime 2^64"),
    Entry::new(Command::Factor, "factor A", "the factorisation into primes", "factor (x^2 + 1)(x^2 - 1) over 5"),
    Entry::new(Command::Divisors, "divisors A", "the positive divisors of an integer", "divisors 360"),
    Entry::new(Command::Totient, "totient A", "the number of units modulo A", "totient 360"),
    Entry::new(Command::Order, "order A, M", "the least x > 0 with A^x ≡ 1 (mod M)", "order 7 mod 360"),
    Entry::new(Command::Generator, "generator M", "the least primitive root modulo M", "generator 998_244_353"),
    Entry::new(Command::Log, "log G, H, M", "the least x with G^x ≡ H (mod M)", "log 5, 8 mod 23"),
    Entry::new(
        Command::Roots,
        "roots F",
        "the roots of F, with `over P`, `over Q` or `mod M`",
        "roots x^3 - 2 over 2^127 - 1",
    ),
    Entry::new(Command::RealRoots, "realroots F, D", "the real roots of F to D places", "realroots x^3 - 4x + 1, 30"),
    Entry::new(
        Command::Resultant,
        "resultant F, G",
        "the resultant of two polynomials",
        "resultant x^2 - 2, 2x + 1 over Q",
    ),
    Entry::new(Command::Sqrt, "sqrt A, M", "all square roots of A modulo M", "sqrt 4 mod 24"),
    Entry::new(Command::Kronecker, "kronecker A, N", "the Kronecker symbol (A/N), also as `jacobi`", "kronecker 2, 15"),
    Entry::new(Command::Cf, "cf X", "the continued fraction of a fraction, a decimal or sqrt(N)", "cf 3.14159"),
    Entry::new(
        Command::Approximate,
        "approximate X, D",
        "the nearest fraction with a denominator up to D",
        "approximate 3.14159, 1000",
    ),
    Entry::new(
        Command::Reconstruct,
        "reconstruct R, M",
        "the small fraction that is R modulo M",
        "reconstruct 51 mod 101",
    ),
    Entry::new(Command::Pell, "pell D", "the least x, y > 0 with x² − D·y² = 1", "pell 61"),
    Entry::new(Command::Squares, "squares D, N", "all x, y ≥ 0 with x² + D·y² = N", "squares 1, 325"),
    Entry::new(Command::Hermite, "hermite A", "the Hermite form of a matrix", "hermite [[2, 3, 5], [1, 4, 7]]"),
    Entry::new(Command::Smith, "smith A", "the diagonal of its Smith form", "smith [[2, 0], [0, 1+2i]]"),
    Entry::new(Command::Det, "det A", "its determinant; `det A, M` modulo M", "det [[x, 1], [1/2, x]] over Q"),
    Entry::new(
        Command::Kernel,
        "kernel A",
        "a basis of all x with A·x = 0; `kernel A, M` modulo M",
        "kernel [[1, 2, 3], [4, 5, 6]]",
    ),
    Entry::new(Command::Rank, "rank A", "the number of its independent rows", "rank [[1, 2], [2, 4]]"),
    Entry::new(Command::Trace, "trace A", "the sum of its diagonal", "trace [[1, 2], [3, 4]]"),
    Entry::new(
        Command::Charpoly,
        "charpoly A",
        "its characteristic polynomial det(x·I − A)",
        "charpoly [[1, 2], [3, 4]]",
    ),
    Entry::new(Command::Minpoly, "minpoly A", "its minimal polynomial", "minpoly [[2, 0], [0, 2]] over 7"),
    Entry::new(Command::Lll, "lll A", "a short basis of the lattice of its rows", "lll [[201, 37], [1648, 297]]"),
    Entry::new(Command::Help, "help", "the list of commands, or with a name the use of one", "help gcd"),
];

impl Entry {
    const fn new(command: Command, usage: &'static str, meaning: &'static str, example: &'static str) -> Self {
        Self { command, usage, meaning, example }
    }

    pub fn name(&self) -> &'static str {
        self.usage.split_once(' ').map_or(self.usage, |(name, _)| name)
    }

    /// Whether the command can take `text` as a single operand, in which case spaces do not split it.
    pub fn expects_one(&self, text: &str) -> bool {
        self.takes(1) || self.command.matrices(&[text]) == 1
    }

    /// Whether the command accepts this number of operands.
    pub fn takes(&self, count: usize) -> bool {
        match self.command {
            Command::Gcd | Command::Lcm => count >= 2,
            Command::Crt => count >= 2 && count.is_multiple_of(2),
            Command::Solve => count == 2 || count == 3,
            Command::Det | Command::Kernel | Command::Eval => count == 1 || count == 2,
            Command::Help => count <= 1,
            _ => count == self.usage.split(' ').count() - 1,
        }
    }
}
