//! Parses the tokens of an expression into a tree, by recursive descent on this grammar.
//!
//! ```text
//! sum     = product {sign product}
//! product = signed {["*" | "/"] signed}      no operator: a number before a letter, anything before "("
//! signed  = {sign} power
//! power   = atom ["^" signed | superscript]
//! atom    = number | letter | "(" sum ")"
//! ```

use euclidean_domain::Integer;

use super::Fault;
use super::tokens::{Syntax, Token, Tokens};

/// Brackets may nest this deep, and so may exponents. That bounds the recursion, since chains of signs, terms and
/// factors are read in loops.
const MAX_NESTING: usize = 1000;

pub struct Tree {
    /// Where a fault in this node is reported.
    pub position: usize,
    pub node: Node,
}

pub enum Node {
    Number(Integer),
    /// The digits, divided by a power of ten.
    Decimal {
        digits: Integer,
        scale: Box<Tree>,
    },
    Letter(char),
    Negative(Box<Tree>),
    Sum(Vec<Tree>),
    Product(Vec<Factor>),
    Power {
        base: Box<Tree>,
        exponent: Box<Tree>,
    },
}

pub struct Factor {
    /// The position of the operator before the factor, or of the factor itself if it has none.
    pub position: usize,
    pub divides: bool,
    pub tree: Tree,
}

/// The tree, and the first letter in it.
pub fn parse(text: &str, syntax: Syntax) -> Result<(Tree, Option<char>), Fault> {
    let mut tokens = Tokens::new(text, syntax);
    let (position, next) = tokens.read()?;
    let mut parser =
        Parser { tokens, syntax, position, next, after_number: false, brackets: 0, exponents: 0, first_letter: None };
    let tree = parser.sum()?;
    if parser.next == Token::End {
        Ok((tree, parser.first_letter))
    } else {
        Err(parser.expected("an operator or the end"))
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    syntax: Syntax,
    /// The position of the token `next`.
    position: usize,
    next: Token,
    after_number: bool,
    brackets: usize,
    exponents: usize,
    first_letter: Option<char>,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Tree, Fault> {
        let position = self.position;
        let mut terms = vec![self.product()?];
        // The sign is left for the term's first factor to take.
        while matches!(self.next, Token::Mark('+' | '-')) {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Tree { position, node: Node::Sum(terms) } })
    }

    fn product(&mut self) -> Result<Tree, Fault> {
        let start = self.position;
        let mut factors = vec![Factor { position: start, divides: false, tree: self.signed()? }];
        loop {
            let position = self.position;
            let divides = match self.next {
                Token::Mark('*' | '/') => self.advance()? == Token::Mark('/'),
                Token::Mark('(') => false,
                Token::Letter(_) if self.after_number => false,
                _ if factors.len() == 1 => return Ok(factors.remove(0).tree),
                _ => return Ok(Tree { position: start, node: Node::Product(factors) }),
            };
            factors.push(Factor { position, divides, tree: self.signed()? });
        }
    }

    fn signed(&mut self) -> Result<Tree, Fault> {
        let position = self.position;
        let mut is_negative = false;
        while matches!(self.next, Token::Mark('+' | '-')) {
            is_negative ^= self.advance()? == Token::Mark('-');
        }
        let tree = self.power()?;
        Ok(if is_negative { Tree { position, node: Node::Negative(tree.into()) } } else { tree })
    }

    fn power(&mut self) -> Result<Tree, Fault> {
        let base = self.atom()?;
        let position = self.position;
        if !matches!(self.next, Token::Mark('^') | Token::Superscript(_)) {
            return Ok(base);
        }
        if let Token::Superscript(exponent) = self.advance()? {
            return Ok(raised(base, number(exponent, position), position));
        }
        self.exponents = deeper(self.exponents, position)?;
        let exponent = self.signed()?;
        self.exponents -= 1;
        Ok(raised(base, exponent, position))
    }

    fn atom(&mut self) -> Result<Tree, Fault> {
        let position = self.position;
        match self.advance()? {
            Token::Number(digits, None) => Ok(number(digits, position)),
            Token::Number(digits, Some(exponent)) if exponent.is_negative() => {
                let scale = raised(number(10.into(), position), number(-exponent, position), position);
                Ok(Tree { position, node: Node::Decimal { digits, scale: scale.into() } })
            }
            Token::Number(digits, Some(exponent)) => {
                let scale = raised(number(10.into(), position), number(exponent, position), position);
                let factors = [number(digits, position), scale].map(|tree| Factor { position, divides: false, tree });
                Ok(Tree { position, node: Node::Product(factors.into()) })
            }
            Token::Letter(_) if self.exponents > 0 || self.syntax == Syntax::Constant => {
                Err(Fault::new(position, "expected a number, not a letter,"))
            }
            Token::Letter(letter) => {
                self.first_letter.get_or_insert(letter);
                Ok(Tree { position, node: Node::Letter(letter) })
            }
            Token::Mark('(') => {
                self.brackets = deeper(self.brackets, position)?;
                let tree = self.sum()?;
                self.brackets -= 1;
                if self.next != Token::Mark(')') {
                    return Err(self.expected("an operator or `)`"));
                }
                self.advance().map(|_| tree)
            }
            _ => Err(Fault::new(position, "expected a number, a letter or `(`")),
        }
    }

    /// Takes the next token.
    fn advance(&mut self) -> Result<Token, Fault> {
        self.after_number = matches!(self.next, Token::Number(..) | Token::Superscript(_));
        let following;
        (self.position, following) = self.tokens.read()?;
        Ok(std::mem::replace(&mut self.next, following))
    }

    fn expected(&self, what: &str) -> Fault {
        Fault::new(self.position, format!("expected {what}"))
    }
}

fn deeper(depth: usize, position: usize) -> Result<usize, Fault> {
    if depth < MAX_NESTING { Ok(depth + 1) } else { Err(Fault::new(position, format!("nesting above {MAX_NESTING}"))) }
}

fn number(value: Integer, position: usize) -> Tree {
    Tree { position, node: Node::Number(value) }
}

fn raised(base: Tree, exponent: Tree, position: usize) -> Tree {
    Tree { position, node: Node::Power { base: base.into(), exponent: exponent.into() } }
}
