//! Conversions between [`Gaussian`] and `Complex`.

use num_complex::Complex;

use crate::rings::gaussian::Gaussian;

/// With the feature `num-complex`.
///
/// ```
/// use euclidean_domain::Gaussian;
/// use num_complex::Complex;
///
/// let z: Gaussian<i64> = Complex::new(3, 4).into();
/// assert_eq!(Complex::from(z * z), Complex::new(-7i64, 24));
/// ```
impl<T> From<Complex<T>> for Gaussian<T> {
    fn from(Complex { re, im }: Complex<T>) -> Self {
        Self { re, im }
    }
}

impl<T> From<Gaussian<T>> for Complex<T> {
    fn from(Gaussian { re, im }: Gaussian<T>) -> Self {
        Self { re, im }
    }
}
