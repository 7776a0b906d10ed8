//! Division in F_p\[x\]. Long division serves if the quotient or the divisor is short. Otherwise the dividend is
//! multiplied by a reciprocal of the divisor, which Newton's iteration finds.

use alloc::{vec, vec::Vec};

use super::ring::trimmed;
use super::{Ring, dense, packed};

/// For odd p, the number of coefficients in both quotient and divisor from which division by a reciprocal was faster.
pub(super) const DENSE_NEWTON_THRESHOLD: usize = 250;
/// The same threshold for p = 2.
pub(super) const PACKED_NEWTON_THRESHOLD: usize = 300;

impl Ring {
    /// The quotient and the remainder by a nonzero `b`.
    pub fn div_rem(&self, a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let divisor_size = self.field.size(b);
        let Some(quotient_degree) = self.field.size(a).checked_sub(divisor_size) else {
            return (Vec::new(), a.to_vec());
        };
        let threshold = if self.field.is_binary() { PACKED_NEWTON_THRESHOLD } else { DENSE_NEWTON_THRESHOLD };
        if quotient_degree.min(divisor_size) < threshold {
            return self.long_division(a, b);
        }
        self.div_rem_by_reciprocal(a, b, &self.reciprocal(b, quotient_degree))
    }

    pub fn long_division(&self, a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let (mut quotient, mut remainder) = (Vec::new(), a.to_vec());
        if self.field.is_binary() {
            quotient = packed::divide(&mut remainder, b);
        } else {
            dense::quotient_into(&self.field.odd, &mut quotient, a, b, self.field.leading_inverse(b));
            dense::subtract_product(&self.field.odd, &mut remainder, &quotient, b, b.len() - 1);
        }
        (trimmed(quotient), trimmed(remainder))
    }

    /// The quotient of x^(deg b + `degree`) by `b`. It has that degree.
    pub fn reciprocal(&self, b: &[u64], degree: usize) -> Vec<u64> {
        let field = &self.field;
        if degree == 0 {
            return vec![field.leading_inverse(b)];
        }
        // Only the top `degree + 1` coefficients of b matter.
        let top = field.shifted_down(b, field.size(b).saturating_sub(degree + 1));
        let half = degree / 2;
        let rough = self.reciprocal(&top, half);
        // Newton's step r·(2 − b·r) doubles the number of right coefficients.
        let product = self.mul(&self.mul(&rough, &rough), &top);
        let correction = field.shifted_down(&product, field.size(&product) - (degree + 1));
        let doubled = field.plus_shifted(rough.clone(), &rough, 0);
        field.plus_shifted(field.negated(correction), &doubled, degree - half)
    }

    /// Divides by `b`, given a reciprocal of at least the quotient's degree.
    pub fn div_rem_by_reciprocal(&self, a: &[u64], b: &[u64], reciprocal: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let field = &self.field;
        let top = field.shifted_down(a, field.size(b) - 1);
        let quotient = field.shifted_down(&self.mul(&top, reciprocal), field.size(reciprocal) - 1);
        let remainder = field.difference(a, self.mul(&quotient, b));
        (quotient, remainder)
    }
}
