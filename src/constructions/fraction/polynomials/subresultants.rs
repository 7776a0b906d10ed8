//! The gcd and the resultant in Z\[x\] by Collins's subresultant sequence.
//!
//! This is Euclid's loop on pseudo-remainders. Each is divided by a factor that is known in advance, which leaves
//! minors of Sylvester's matrix as its coefficients. So they grow only linearly, and no gcd of integers is needed.

use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::{Integer, packing::cost_of_bits};
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Whether exchanging the two negates their resultant.
fn have_odd_degrees(a: &IntegerPolynomial, b: &IntegerPolynomial) -> bool {
    a.degree() % 2 == 1 && b.degree() % 2 == 1
}

/// A constant multiple of the gcd, and the resultant, for positive degrees.
pub(super) fn gcd_and_resultant(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    effort: &mut Effort<'_>,
) -> Result<(IntegerPolynomial, Integer), Error> {
    let is_exchanged = a.degree() < b.degree();
    let mut is_negated = is_exchanged && have_odd_degrees(a, b);
    let (mut a, mut b) = if is_exchanged { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
    // These are the leading coefficients of the last divisor, and of the subresultant of its degree.
    let (mut last_leading, mut principal) = (Integer::ONE, Integer::ONE);
    loop {
        let gap = (a.degree() - b.degree()) as u32;
        if b.degree() == 0 {
            let resultant = b[0].pow(gap) / principal.pow(gap - 1);
            return Ok((IntegerPolynomial::one(), resultant.negated_if(is_negated)));
        }
        let bits = b.most_bits() as u64;
        effort.spend_each(b.len().saturating_mul(4 + 4 * gap as usize), cost_of_bits(bits, bits))?;
        is_negated ^= have_odd_degrees(&a, &b);
        let remainder = a.pseudo_remainder(&b);
        if remainder.is_zero() {
            return Ok((b, Integer::ZERO));
        }
        let known_factor = last_leading * principal.pow(gap);
        last_leading = b.leading().clone();
        if gap > 0 {
            principal = last_leading.pow(gap) / principal.pow(gap - 1);
        }
        (a, b) = (b, remainder.divided_by(&known_factor));
    }
}
