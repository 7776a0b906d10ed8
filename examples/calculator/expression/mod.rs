//! Operands as expressions: text becomes tokens, then a tree, then a value in some ring.

mod evaluate;
mod fields;
mod modular;
mod numbers;
mod parse;
mod polynomials;
mod tokens;

use euclidean_domain::{Error, EuclideanDomain, Fraction, Integer, Polynomial};

pub use evaluate::Ring;
pub use fields::{Rationals, Scalars};
use modular::Reduction;
pub use numbers::{Number, Numbers};
use polynomials::Polynomials;
pub use tokens::Syntax;

/// Room for the deepest tree that the parser lets through, even in a debug build.
pub const STACK_BYTES: usize = 64 << 20;

/// Why an expression has no value.
pub struct Fault {
    /// The place of the fault in the operand, counted in characters from 0.
    position: usize,
    cause: String,
    /// What to type instead, or nothing.
    advice: &'static str,
}

impl Fault {
    fn new(position: usize, cause: impl Into<String>) -> Self {
        Self { position, cause: cause.into(), advice: "" }
    }

    fn describe(self, text: &str) -> String {
        let shown: String = text.chars().take(60).flat_map(char::escape_debug).collect();
        let more = if text.chars().count() > 60 { "…" } else { "" };
        format!("cannot read `{shown}{more}`: {} at position {}{}", self.cause, self.position, self.advice)
    }
}

pub struct Expression<'a> {
    text: &'a str,
    tree: parse::Tree,
    /// The first letter in the text, in lower case. It decides the ring, or names the variable.
    pub first_letter: Option<char>,
}

impl<'a> Expression<'a> {
    pub fn parse(text: &'a str, syntax: Syntax) -> Result<Self, String> {
        let (tree, first_letter) = parse::parse(text, syntax).map_err(|fault| fault.describe(text))?;
        Ok(Self { text, tree, first_letter })
    }
}

/// The values of expressions in a ring. The outermost products and powers are multiplied out only after all the
/// expressions are known to be within the size limit.
pub fn values<R: Ring>(ring: &R, expressions: &[Expression]) -> Result<Vec<R::Value>, String> {
    let plan = |Expression { text, tree, .. }: &Expression| evaluate::plan(ring, tree).map_err(|f| f.describe(text));
    let plans = expressions.iter().map(plan).collect::<Result<Vec<_>, String>>()?;
    plans.into_iter().map(|plan| Ok(plan.value(ring)?)).collect()
}

/// The value of an expression without letters.
pub fn integer(text: &str) -> Result<Integer, String> {
    Ok(values(&Numbers::new(), &[Expression::parse(text, Syntax::Constant)?])?.remove(0))
}

/// The value over Q of an expression without letters.
pub fn rational(text: &str) -> Result<Fraction, String> {
    Ok(constants(Rationals, &[Expression::parse(text, Syntax::Constant)?])?.remove(0))
}

/// The values in a field of expressions without letters.
pub fn constants<S: Scalars>(scalars: S, expressions: &[Expression]) -> Result<Vec<S::Scalar>, String> {
    let zero = scalars.number(Integer::ZERO);
    let terms = values(&Polynomials { scalars, variable: 'x' }, expressions)?;
    Ok(terms.into_iter().map(|mut terms| terms.pop().map_or_else(|| zero.clone(), |(_, constant)| constant)).collect())
}

/// The values of expressions as polynomials over a field.
pub fn over_field<S: Scalars>(scalars: S, variable: char, operands: &[Expression]) -> Result<Vec<S::Dense>, String> {
    let ring = Polynomials { scalars, variable };
    values(&ring, operands)?.into_iter().map(|value| Ok(ring.dense(value)?)).collect()
}

/// The value over Q of an expression in any one letter.
pub fn rational_polynomial(text: &str) -> Result<Polynomial<Fraction>, String> {
    let expression = Expression::parse(text, Syntax::of_polynomials(&[text.into()]))?;
    Ok(over_field(Rationals, expression.first_letter.unwrap_or('x'), &[expression])?.remove(0))
}

/// How the operands of a command are evaluated.
#[derive(Clone, Copy, PartialEq)]
pub enum Evaluation {
    Exact,
    /// The operands are A and M, and A is evaluated modulo M.
    Modular,
}

impl Evaluation {
    /// The values in a ring of numbers.
    pub fn numbers<T: Number>(self, ring: &Numbers<T>, operands: &[Expression]) -> Result<Vec<T>, String> {
        match self {
            Self::Exact => values(ring, operands),
            // The advice to write `over Q` would mislead here, since over Q every remainder by a number is 0.
            Self::Modular => remainder_and_modulus(operands, &|tree| evaluate::exact_value(&Numbers::new(), tree)),
        }
    }

    /// The values as polynomials over a field.
    pub fn polynomials<S: Scalars>(
        self,
        scalars: S,
        variable: char,
        operands: &[Expression],
    ) -> Result<Vec<S::Dense>, String> {
        if self == Self::Exact {
            return over_field(scalars, variable, operands);
        }
        let ring = Polynomials { scalars, variable };
        remainder_and_modulus(operands, &|tree| {
            ring.dense(evaluate::exact_value(&ring, tree)?).map_err(|cause| Fault::new(tree.position, cause))
        })
    }
}

/// The values of A modulo M and of M, for the operands A and M.
fn remainder_and_modulus<T: EuclideanDomain>(
    operands: &[Expression],
    exact: &dyn Fn(&parse::Tree) -> Result<T, Fault>,
) -> Result<Vec<T>, String> {
    let (a, m) = (&operands[0], &operands[1]);
    let modulus = exact(&m.tree).map_err(|fault| fault.describe(m.text))?;
    if modulus.is_zero() {
        return Err(Error::ZeroModulus.to_string());
    }
    let remainder =
        Reduction { modulus: &modulus, exact }.remainder(&a.tree).map_err(|fault| fault.describe(a.text))?;
    Ok(vec![remainder, modulus])
}
