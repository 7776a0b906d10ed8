//! Conversions between [`Fraction`] and `Ratio`.

use num_rational::Ratio;

use crate::constructions::fraction::Fraction;
use crate::domain::EuclideanDomain;
use crate::error::Error;

/// With the feature `num-rational`. A `BigRational` needs the feature `num-bigint-04` too.
///
/// ```
/// use euclidean_domain::Fraction;
/// use num_rational::Ratio;
///
/// let fraction: Fraction<i64> = Ratio::new(6, -8).try_into()?;
/// assert_eq!(Ratio::from(fraction * fraction), Ratio::new(9i64, 16));
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T> From<Fraction<T>> for Ratio<T> {
    fn from(fraction: Fraction<T>) -> Self {
        let (numerator, denominator) = fraction.into_parts();
        Self::new_raw(numerator, denominator)
    }
}

/// The conversion fails as [`Fraction::new`] does, since `Ratio::new_raw` checks nothing.
impl<T: EuclideanDomain> TryFrom<Ratio<T>> for Fraction<T> {
    type Error = Error;

    fn try_from(ratio: Ratio<T>) -> Result<Self, Error> {
        let (numerator, denominator) = ratio.into_raw();
        Self::new(numerator, denominator)
    }
}
