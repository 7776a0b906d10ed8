//! The map a ↦ a^(p^k) modulo a polynomial, by powering or by composition, whichever is cheaper.

use alloc::{vec, vec::Vec};

use crate::domain::context::Monoid;
use crate::effort::Effort;
use crate::error::Error;
use crate::polynomial::{FpPolynomial, QuotientRing};

/// A table of polynomials holds at most this many coefficients (128 MiB).
const TABLE_COEFFICIENTS: usize = 1 << 24;

/// About √`count` entries, or as many of this degree as fit a table; at least one.
pub(super) fn table_len(count: usize, degree: usize) -> usize {
    (count.isqrt() + 1).min(TABLE_COEFFICIENTS / degree).max(1)
}

/// The context modulo `modulus`, paid for with effort.
pub(super) fn prepare(modulus: &FpPolynomial, effort: &mut Effort<'_>) -> Result<QuotientRing, Error> {
    effort.spend_each(2, mul_cost(modulus)).map(|()| QuotientRing::new(modulus))
}

/// The cost of a product modulo `modulus`, in units of effort.
pub(super) fn mul_cost(modulus: &FpPolynomial) -> u64 {
    modulus.field().map_or(1, |field| QuotientRing::mul_cost(field, modulus.degree().unwrap_or(0)))
}

fn products_in_power(exponent: u64) -> usize {
    exponent.ilog2() as usize * 4 / 3
}

pub(super) enum Frobenius {
    /// This many p-th powers in a row.
    Powers(usize),
    /// The map is a(x) ↦ a(h) for h = x^(p^k). These are h⁰, h¹, … (Brent and Kung).
    Composition(Vec<FpPolynomial>),
}

impl Frobenius {
    /// The `k`-th power of the Frobenius map, which takes x to `image`.
    pub fn new(modulo: &QuotientRing, k: usize, image: &FpPolynomial, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let (field, degree) = (modulo.field(), modulo.degree());
        // A table serves many compositions, so it pays to make it longer than √degree.
        let len = table_len(8 * degree, degree).min(degree);
        let composition_cost = (degree / len) as u64 * modulo.cost() + degree as u64 * degree as u64;
        if field.prime() == 2 || (k * products_in_power(field.prime())) as u64 * modulo.cost() <= 2 * composition_cost {
            return Ok(Self::Powers(k));
        }
        let mut powers = vec![field.polynomial([1])];
        for index in 0..len {
            powers.push(modulo.mul_with(&powers[index], image, effort)?);
        }
        Ok(Self::Composition(powers))
    }

    pub fn apply(
        &self,
        modulo: &QuotientRing,
        a: &FpPolynomial,
        effort: &mut Effort<'_>,
    ) -> Result<FpPolynomial, Error> {
        match self {
            Self::Powers(k) => {
                (0..*k).try_fold(a.clone(), |a, _| modulo.pow_with(&a, &[modulo.field().prime()], effort))
            }
            // Horner's rule in the highest power, with blocks of coefficients as digits.
            Self::Composition(powers) => {
                let block = powers.len() - 1;
                a.coefficients().chunks(block).try_rfold(FpPolynomial::default(), |sum, digits| {
                    effort.spend_each(block, modulo.degree() as u64)?;
                    Ok(modulo.mul_with(&sum, &powers[block], effort)? + modulo.combine(digits, powers))
                })
            }
        }
    }
}
