//! Powers of a square matrix, by repeated squaring with a limit on the growth of the entries.

use super::Matrix;
use crate::domain::facts::bits;
use crate::domain::operands::{CommonRing, Divides};
use crate::domain::{EuclideanDomain, power::GrowthLimit, widening::widened};
use crate::error::Error;

/// This exceeds the bits of a fixed-width entry, of an exponent and of a number of rows together.
const FIXED_BITS: u64 = 1024;

impl<T: EuclideanDomain> Matrix<T> {
    /// The product of so many copies; the identity for none. Costs up to 2·log₂(`exponent`) products.
    ///
    /// ```
    /// use euclidean_domain::Matrix;
    ///
    /// let fibonacci = Matrix::from_rows([[1i64, 1], [1, 0]])?;
    /// assert_eq!(fibonacci.pow(90)?[(0, 1)], 2_880_067_194_370_816_120);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotSquare`], or as [`checked_mul`](Self::checked_mul). A power that would have more than 2³¹ bits in
    /// all is [`Error::OutOfMemory`], as soon as its growth shows.
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        let matrix = self;
        matrix.check_square()?;
        widened!(|matrix: &'a Matrix<T>, exponent: u64| -> Result<Matrix<T>, Error> {
            let base = matrix.widen::<W>(&CommonRing::checked(Divides::ByModuli, matrix.entries())?)?;
            let (size, constants) = (base.columns, base.constants());
            let identity = Matrix::from_fn(size, size, |row, column| constants[usize::from(row == column)].clone());
            let total_bits = |matrix: &Matrix<W::Wide>| matrix.entries().map(bits).sum::<u64>();
            // If the answer fits a fixed width, that bounds the powers of the eigenvalues. The entries of a lower power
            // of an n×n matrix exceed those by a factor of at most (n·exponent·entry)ⁿ. So a lower power with more than
            // `most_bits` in all proves that the answer overflows.
            let is_fixed = !W::IS_SAME && const { T::FACTS.variables == 0 };
            let most_bits =
                if is_fixed { FIXED_BITS.saturating_mul((size as u64 + 1).saturating_pow(3)) } else { u64::MAX };
            let growth_limit = GrowthLimit::new(total_bits(&base), size).up_to(most_bits);
            match growth_limit.power_of_any(identity, &base, &[exponent], total_bits, Matrix::checked_mul) {
                Err(Error::OutOfMemory) if is_fixed => Err(Error::Overflow),
                power => Matrix::narrow::<W>(power?),
            }
        })
    }
}
