//! Finds the command that a typed name stands for, among our own names and those of other programs.
//! For an unknown name, the error suggests the known one at the least edit distance.
//!
//! The other programs are PARI, Sage, SymPy, Mathematica, Maple, Magma, Python and MATLAB. Names are compared in
//! lower case and without underscores, so `eulerphi` below is also `euler_phi` and `EulerPhi`.

use crate::catalogue::{COMMANDS, Command, Entry};

/// How the meaning of another program's name differs from that of our command.
#[derive(Clone, Copy, PartialEq)]
pub enum Sense {
    /// The name means just what our command does.
    Same,
    /// The entries are constants of a field, which is Q unless `over` names another.
    InField,
    /// The last operand is the P of `over P`.
    PrimeLast,
    /// The quotient is rounded down. That agrees with ours unless the divisor is negative.
    Floor,
}

/// Names whose operands come in our order and have our meaning.
pub static ALIASES: &[(Command, Sense, &str)] = &[
    (Command::Xgcd, Sense::Same, "gcdext egcd extgcd gcdex igcdex bezout extendedgcd polynomialextendedgcd"),
    (Command::Xgcd, Sense::Same, "extendedgreatestcommondivisor"),
    (Command::Gcd, Sense::Same, "igcd gcf hcf polynomialgcd greatestcommondivisor"),
    (Command::Lcm, Sense::Same, "ilcm polynomiallcm leastcommonmultiple"),
    (Command::Divrem, Sense::Floor, "divmod quorem quotrem quotientremainder"),
    (Command::Inverse, Sense::Same, "inv invmod modinv invert inversemod modinverse modularinverse matinvmod"),
    (Command::Inverse, Sense::InField, "matrixinverse"),
    (Command::Pow, Sense::Same, "powermod powmod modpow modexp"),
    (Command::Crt, Sense::Same, "chinese chrem crtlist chineseremainder chineseremaindertheorem"),
    (Command::Solve, Sense::InField, "linsolve linearsolve matsolve mldivide solveright"),
    (Command::Eval, Sense::Same, "evaluate expand"),
    (Command::Prime, Sense::Same, "isprime primeq ispseudoprime isprobableprime isprobablyprime"),
    (Command::Prime, Sense::Same, "isirreducible polisirreducible irreduc irreduciblepolynomialq"),
    (Command::NextPrime, Sense::Same, "nextprobableprime"),
    (Command::Factor, Sense::Same, "factorint factorinteger ifactor ifactors factorlist"),
    (Command::Factor, Sense::Same, "factorize factorise factorization factorisation"),
    (Command::Factor, Sense::PrimeLast, "factormod factorcantor"),
    (Command::Totient, Sense::Same, "phi φ eulerphi eulertotient"),
    (Command::Order, Sense::Same, "znorder norder modorder multiplicativeorder"),
    (Command::Generator, Sense::Same, "primroot znprimroot primitiveroot"),
    (Command::Roots, Sense::PrimeLast, "polrootsmod"),
    (Command::Resultant, Sense::Same, "polresultant"),
    (Command::Sqrt, Sense::Same, "sqrtmod modsqrt msqrt modularsquareroot"),
    (Command::Kronecker, Sense::Same, "jacobi legendre jacobisymbol legendresymbol kroneckersymbol"),
    (Command::Cf, Sense::Same, "contfrac cfrac continuedfraction"),
    (Command::Approximate, Sense::Same, "limitdenominator"),
    (Command::Reconstruct, Sense::Same, "iratrecon rationalreconstruction"),
    (Command::Pell, Sense::Same, "solvepell"),
    (Command::Squares, Sense::Same, "solvesquares cornacchia"),
    (Command::Hermite, Sense::Same, "hnf ihermite hermiteform echelonform"),
    (Command::Hermite, Sense::InField, "rref rowreduce reducedrowechelonform"),
    (Command::Smith, Sense::Same, "snf ismith matsnf smithform smithnormalform invariantfactors elementarydivisors"),
    (Command::Det, Sense::Same, "determinant matdet matdetmod"),
    (Command::Kernel, Sense::Same, "ker null nullspace rightkernel matker matkerint matkermod"),
    (Command::Rank, Sense::Same, "matrank matrixrank"),
    (Command::Trace, Sense::Same, "tr"),
    (Command::Charpoly, Sense::Same, "characteristicpolynomial"),
    (Command::Minpoly, Sense::Same, "minimalpolynomial matrixminimalpolynomial"),
    (Command::Lll, Sense::Same, "latticereduce"),
    (Command::Help, Sense::Same, "--help -h"),
];

/// Names that look like aliases but would give another answer than their users expect, with the reason.
static LOOKALIKES: &[(Command, &str, &str)] = &[
    (Command::Log, "takes its operands in another order", "znlog discretelog mlog modularlog"),
    (Command::Solve, "takes its operands in another order", "matsolvemod"),
    (Command::Crt, "takes the moduli first", "sympy.crt"),
    (Command::Prime, "gives the nth prime", "sympy.prime"),
    (Command::Hermite, "works on columns, not on rows", "mathnf hermitenormalform"),
    (Command::Lll, "works on columns, not on rows", "qflll"),
    (Command::Kernel, "solves x·A = 0, not A·x = 0", "leftkernel"),
    (Command::Approximate, "need not give the nearest fraction", "bestappr"),
    (Command::Roots, "gives complex roots", "polroots nroots np.roots numpy.roots"),
    (Command::RealRoots, "repeats a multiple root, and takes no number of places", "polrootsreal sympy.realroots"),
    (Command::Pell, "takes a discriminant, and may give a unit of norm −1", "quadunit"),
    (Command::Squares, "gives only one solution", "qfbcornacchia twosquares"),
];

/// Python's modules, which may stand before a name.
const MODULES: [&str; 7] = ["math.", "gmpy2.", "sympy.", "numpy.", "np.", "scipy.", "linalg."];

/// Only this many characters of an unknown name are shown in the error, and compared with the known names.
const MAX_NAME_CHARS: usize = 60;

pub fn find(typed: &str) -> Result<(&'static Entry, Sense), String> {
    let full = typed.to_lowercase().replace('_', "");
    let name = MODULES.iter().fold(full.as_str(), |name, module| name.strip_prefix(module).unwrap_or(name));
    let shown = || typed.chars().take(MAX_NAME_CHARS).flat_map(char::escape_debug).collect::<String>();
    for (command, reason, names) in LOOKALIKES {
        if names.split(' ').any(|known| known == name || known == full) {
            return Err(format!("`{}` {reason}; the nearest command is `{}`", shown(), command.entry().usage));
        }
    }
    if let Some((_, command, sense)) = all_names().find(|&(known, ..)| known == name) {
        return Ok((command.entry(), sense));
    }
    let start: Vec<char> = name.chars().take(MAX_NAME_CHARS).collect();
    let (nearest, ..) = all_names()
        .filter(|(known, ..)| known.starts_with(|first: char| first.is_ascii_alphabetic()))
        .min_by_key(|(known, ..)| edit_distance(&start, &known.chars().collect::<Vec<char>>()))
        .expect("there are commands");
    Err(format!("unknown command `{}`; the nearest is `{nearest}`, and `help` lists the commands", shown()))
}

/// Our own names come first, so that they win a tie for the nearest.
fn all_names() -> impl Iterator<Item = (&'static str, Command, Sense)> {
    let own = COMMANDS.iter().map(|entry| (entry.name(), entry.command, Sense::Same));
    let others =
        ALIASES.iter().flat_map(|&(command, sense, names)| names.split(' ').map(move |name| (name, command, sense)));
    own.chain(others)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other, if no
/// letter is edited twice. This is the optimal string alignment distance.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    // Entry (i, j) is the distance between the first i letters of `a` and the first j of `b`.
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}
