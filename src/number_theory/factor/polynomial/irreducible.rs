//! Tests polynomials over F_p for irreducibility by Ben-Or's method, and finds irreducible ones by random trial.

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::random::Random;
use crate::number_theory::factor::{Factorize, Primes};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};

impl FpPolynomial {
    /// Whether `self` has a positive degree and no factor of lower positive degree. The same as
    /// [`is_prime`](Factorize::is_prime).
    ///
    /// This is Ben-Or's test. For degree n it takes about n/2 + √n·log p multiplications modulo
    /// `self`, and far fewer on most reducible polynomials.
    ///
    /// ```
    /// let field = euclidean_domain::PrimeField::new(2)?;
    /// assert!(field.parse("x^233 + x^74 + 1")?.is_irreducible());
    /// assert!(!field.parse("x^2 + 1")?.is_irreducible());
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> bool {
        self.is_prime()
    }
}

impl PrimeField {
    /// A monic irreducible polynomial of this degree, the same on every run, within the default [`Effort`].
    ///
    /// It tests about `degree` candidates, and most of them fail early.
    ///
    /// ```
    /// let f = euclidean_domain::PrimeField::new(65537)?.irreducible_polynomial(12)?;
    /// assert!(f.degree() == Some(12) && f.is_irreducible());
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the degree is from 1 to 2²⁴, or [`Error::GaveUp`].
    pub fn irreducible_polynomial(&self, degree: usize) -> Result<FpPolynomial, Error> {
        self.irreducible_polynomial_with(degree, Effort::default())
    }

    /// [`irreducible_polynomial`](Self::irreducible_polynomial) with your own limit or callback.
    ///
    /// ```
    /// use euclidean_domain::{Effort, Error, PrimeField};
    ///
    /// let found = PrimeField::new(3)?.irreducible_polynomial_with(5000, Effort::with_limit(1_000_000));
    /// assert_eq!(found, Err(Error::GaveUp));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`irreducible_polynomial`](Self::irreducible_polynomial), or [`Error::Cancelled`].
    pub fn irreducible_polynomial_with(&self, degree: usize, mut effort: Effort<'_>) -> Result<FpPolynomial, Error> {
        if !(1..=crate::text::MAX_DEGREE).contains(&degree) {
            return Err(Error::InvalidArgument("the degree of an irreducible polynomial must be from 1 to 2^24"));
        }
        let mut random = Random::default();
        loop {
            effort.spend_each(degree, 10)?;
            let candidate = self.polynomial((0..degree).map(|_| random.word()).chain([1]));
            if candidate.test_prime(&mut effort)? {
                return Ok(candidate);
            }
        }
    }
}
