//! The resultant and the discriminant in F_p\[x\], from the leading coefficients of the remainders in Euclid's
//! algorithm.

use alloc::{vec, vec::Vec};

use super::kernels::Polynomials;
use super::{FpPolynomial, PrimeField, Ring};
use crate::gcd::gcd;

impl FpPolynomial {
    /// The determinant of Sylvester's matrix, below p. It is 0 if either is zero or they share a factor.
    ///
    /// Takes quadratic time.
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(7)?;
    /// assert_eq!(field.parse("x - 2")?.resultant(&field.parse("x^2 + 1")?), 5);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the two have different fields.
    pub fn resultant(&self, other: &Self) -> u64 {
        let (Some(field), false) = (self.field().or(other.field()), self.degree().and(other.degree()).is_none()) else {
            return self.degree().and(other.degree()).is_some().into();
        };
        let pair = [self, other].map(|value| value.words_over(&field).into_owned());
        if pair.iter().any(Vec::is_empty) {
            0
        } else if field.is_binary() {
            (gcd(self, other).degree() == Some(0)).into()
        } else {
            field.resultant_of(pair, &mut []).0
        }
    }

    /// The product of the squared differences of the roots, times the leading coefficient to the power 2n − 2.
    /// It is below p, and 0 exactly for a constant or a repeated root. Costs one [`resultant`](Self::resultant).
    ///
    /// ```
    /// assert_eq!(euclidean_domain::PrimeField::new(7)?.parse("2x^2 + 3x - 1")?.discriminant(), 3);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn discriminant(&self) -> u64 {
        let derivative = self.derivative();
        let (Some(field), Some(degree), Some(derivative_degree)) = (self.field(), self.degree(), derivative.degree())
        else {
            return 0;
        };
        // In characteristic p the derivative can lose more than one degree.
        let leading = self.coefficient(degree);
        let scale = (derivative_degree + 1..degree).fold(field.inverse(leading), |scale, _| field.mul(scale, leading));
        let sign = if degree % 4 >= 2 { field.prime() - 1 } else { 1 };
        field.mul(field.mul(sign, scale), self.resultant(&derivative))
    }
}

impl PrimeField {
    /// The resultant R of two nonzero polynomials over an odd prime, and R divided by the last nonzero remainder. If
    /// they share a factor, both are 0. Each step is applied to the `columns` too.
    fn resultant_of(&self, mut pair: [Vec<u64>; 2], columns: &mut [[Vec<u64>; 2]]) -> (u64, u64) {
        let (ring, odd) = (Ring::new(*self), &self.odd);
        let power = |base: u64, exponent: usize| odd.pow(odd.encode(base), exponent as u64);
        let (mut numerator, mut denominator) = (odd.one, odd.one);
        // If r is a mod b, then Res(a, b) = ±lc(b)^(deg a − deg r)·Res(b, r). The step gives u·r for a unit u, which
        // multiplies the resultant by u^(deg b), so the denominator collects those powers.
        while let [a, b @ [_, .., leading]] = [&pair[0][..], &pair[1][..]] {
            let (a_degree, b_degree, leading) = (a.len() - 1, b.len() - 1, *leading);
            let unit = Polynomials::new(&ring).dense_step(&mut pair, columns);
            let Some(degree) = pair[1].len().checked_sub(1) else { return (0, 0) };
            numerator = odd.mul(numerator, power(leading, a_degree - degree));
            denominator = odd.mul(denominator, power(unit, b_degree));
            if a_degree % 2 == 1 && b_degree % 2 == 1 {
                numerator = odd.sub(0, numerator);
            }
        }
        let (last, numerator) = (pair[1][0], odd.mul(numerator, power(pair[1][0], pair[0].len() - 1)));
        let scale = odd.mul(numerator, self.inverse(odd.mul(denominator, last)));
        (self.mul(scale, last), scale)
    }

    /// The resultant R over an odd prime, with the s and t of least degree for which s·a + t·b = R. Returns `None` if R
    /// is 0.
    pub(crate) fn resultant_with_coefficients(&self, a: Vec<u64>, b: Vec<u64>) -> Option<(u64, [Vec<u64>; 2])> {
        let mut columns = [[vec![1], vec![]], [vec![], vec![1]]];
        let (resultant, scale) = self.resultant_of([a, b], &mut columns);
        (resultant != 0).then(|| (resultant, columns.map(|[_, last]| self.scaled(last, scale))))
    }
}
