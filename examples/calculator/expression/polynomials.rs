//! Expressions in F_p[x].

use euclidean_domain::{EuclideanDomain, FpPolynomial, Integer, PrimeField, Zero, unsigned};

use super::Ring;

pub const MAX_DEGREE: usize = 1 << 24;

/// Ascending degrees with their nonzero coefficients. If each term of a written polynomial were stored densely,
/// reading it would take quadratic time.
type Terms = Vec<(usize, u64)>;

pub struct Polynomials {
    pub field: PrimeField,
    pub variable: char,
}

impl Polynomials {
    pub fn dense(&self, terms: Terms) -> FpPolynomial {
        let mut coefficients = vec![0; degree(&terms) + 1];
        terms.into_iter().for_each(|(degree, coefficient)| coefficients[degree] = coefficient);
        self.field.polynomial(coefficients)
    }

    /// Sorts terms, and adds up those of the same degree.
    fn collected(&self, mut terms: Terms) -> Terms {
        terms.sort_by_key(|&(degree, _)| degree);
        terms.dedup_by(|later, kept| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                kept.1 = self.reduced(u128::from(kept.1) + u128::from(later.1));
            }
            is_alike
        });
        terms.retain(|&(_, coefficient)| coefficient != 0);
        terms
    }

    fn reduced(&self, value: u128) -> u64 {
        (value % u128::from(self.field.prime())) as u64
    }

    fn coefficient_power(&self, base: u64, exponent: u64) -> u64 {
        unsigned::mod_pow(base, exponent, self.field.prime()).expect("a prime is not zero")
    }
}

impl Ring for Polynomials {
    type Value = Terms;

    const SIZE_LIMIT: f64 = (MAX_DEGREE + 1) as f64;
    const TOO_LARGE: &str = "a degree above 2^24";

    fn number(&self, value: Integer) -> Terms {
        sparse(&self.field.polynomial([value]))
    }

    fn letter(&self, letter: char) -> Result<Terms, String> {
        check_variable(self.variable, letter).map(|()| vec![(1, 1)])
    }

    fn add(&self, mut a: Terms, b: Terms) -> Terms {
        a.extend(b);
        self.collected(a)
    }

    fn multiply(&self, a: Terms, b: Terms) -> Terms {
        // Term by term only where that takes no more room than the dense product.
        if a.len().saturating_mul(b.len()) > degree(&a) + degree(&b) + 1 {
            return sparse(&(self.dense(a) * self.dense(b)));
        }
        let pairs = a.iter().flat_map(|left| b.iter().map(move |right| (left, right)));
        self.collected(pairs.map(|(&(m, c), &(n, d))| (m + n, self.reduced(u128::from(c) * u128::from(d)))).collect())
    }

    fn divide(&self, a: Terms, b: Terms) -> Option<Terms> {
        if let [(shift, coefficient)] = b[..] {
            let lower = |(degree, kept): (usize, u64)| Some((degree.checked_sub(shift)?, kept));
            let inverse = self.coefficient_power(coefficient, self.field.prime() - 2);
            return Some(self.multiply(a.into_iter().map(lower).collect::<Option<Terms>>()?, vec![(0, inverse)]));
        }
        let (quotient, remainder) = self.dense(a).div_rem(&self.dense(b));
        remainder.is_zero().then(|| sparse(&quotient))
    }

    /// Only a constant can have an exponent above the limit on degrees, so the casts lose nothing that is used.
    fn power(&self, base: Terms, exponent: u64) -> Terms {
        match base[..] {
            [(degree, coefficient)] => {
                vec![(degree * exponent as usize, self.coefficient_power(coefficient, exponent))]
            }
            _ => sparse(&self.dense(base).pow(exponent as u32)),
        }
    }

    fn size(&self, value: &Terms) -> f64 {
        if value.is_empty() { f64::NEG_INFINITY } else { degree(value) as f64 }
    }

    fn unit_power(&self, unit: Terms, exponent: &Integer) -> Terms {
        self.power(unit, u64::try_from(exponent % (self.field.prime() - 1)).expect("the exponent is natural"))
    }
}

pub fn check_variable(variable: char, letter: char) -> Result<(), String> {
    if letter == variable {
        Ok(())
    } else {
        Err(format!("polynomials have one variable, but after `{variable}` here is `{letter}`"))
    }
}

/// 0 for zero.
fn degree(terms: &Terms) -> usize {
    terms.last().map_or(0, |&(degree, _)| degree)
}

fn sparse(polynomial: &FpPolynomial) -> Terms {
    polynomial.coefficients().into_iter().enumerate().filter(|&(_, coefficient)| coefficient != 0).collect()
}
