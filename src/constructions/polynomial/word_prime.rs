//! The conversions between [`Polynomial`] and [`FpPolynomial`], and interpolation over a [`PrimeField`] through them.

use alloc::vec::Vec;

use super::Polynomial;
use crate::constructions::residue::{Modulus, Residue};
use crate::domain::multiple;
use crate::domain::operands::UNDECIDED;
use crate::error::Error;
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField, constant};
use crate::rings::integer::{Integer, types::IntegerType};

impl PrimeField {
    /// This and its callers are inline or generic, so that the contexts of `Residue` are compiled only into a program
    /// that calls them.
    #[inline]
    fn modulus(&self) -> Modulus<Integer> {
        Modulus::new(self.prime().into()).expect("a prime is not zero")
    }

    /// The polynomial of least degree through all `(point, value)` pairs, as by [`Polynomial::interpolate`].
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(7)?;
    /// assert_eq!(field.interpolate([(0, 1), (1, 2), (-1, 2)])?.to_string(), "x^2 + 1");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a point is repeated modulo p.
    pub fn interpolate(
        &self,
        pairs: impl IntoIterator<Item = (impl Into<Integer>, impl Into<Integer>)>,
    ) -> Result<FpPolynomial, Error> {
        let modulus = self.modulus();
        let pairs =
            pairs.into_iter().map(|(point, value)| (modulus.residue(point.into()), modulus.residue(value.into())));
        Ok(self.polynomial(Polynomial::interpolate(pairs)?.coefficients.iter().map(Residue::value)))
    }
}

/// Converts in linear time.
///
/// ```
/// use euclidean_domain::{FpPolynomial, Polynomial, PrimeField};
///
/// let f = PrimeField::new(7)?.parse("x^2 - 1")?;
/// assert_eq!(FpPolynomial::try_from(Polynomial::from(&f))?, f);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl From<&FpPolynomial> for Polynomial<Residue<Integer>> {
    #[inline]
    fn from(polynomial: &FpPolynomial) -> Self {
        let modulus = match polynomial.field_or_constant() {
            Ok(field) => field.modulus(),
            Err(value) => return multiple(&num_traits::one(), value.is_negative(), value.limbs()),
        };
        // The extra zero gives even the zero polynomial its modulus.
        Self::new(polynomial.coefficients().into_iter().chain([0]).map(|word| modulus.residue(word.into())))
    }
}

impl From<FpPolynomial> for Polynomial<Residue<Integer>> {
    #[inline]
    fn from(polynomial: FpPolynomial) -> Self {
        Self::from(&polynomial)
    }
}

/// Fails with [`Error::Overflow`] for a modulus from 2⁶⁴ on, and [`Error::NotPrime`] for a composite one.
impl<T: IntegerType> TryFrom<&Polynomial<Residue<T>>> for FpPolynomial {
    type Error = Error;

    fn try_from(polynomial: &Polynomial<Residue<T>>) -> Result<Self, Error> {
        let values: Vec<Integer> =
            polynomial.coefficients.iter().map(|residue| residue.value().to_integer().into_owned()).collect();
        match polynomial.zero.modulus() {
            Some(modulus) => Ok(PrimeField::new(modulus.to_integer().abs().try_into()?)?.polynomial(values)),
            None if values.len() <= 1 => Ok(constant(values.into_iter().sum())),
            None => Err(UNDECIDED),
        }
    }
}

impl<T: IntegerType> TryFrom<Polynomial<Residue<T>>> for FpPolynomial {
    type Error = Error;

    fn try_from(polynomial: Polynomial<Residue<T>>) -> Result<Self, Error> {
        Self::try_from(&polynomial)
    }
}
