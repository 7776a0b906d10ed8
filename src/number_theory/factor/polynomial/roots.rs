//! The roots of a [`Polynomial`]. One method serves all fields, so that `Polynomial::roots` needs no type.

use alloc::vec::Vec;

use crate::constructions::polynomial::Polynomial;
use crate::domain::field::Field;
use crate::domain::references::Seal;
use crate::effort::Effort;
use crate::error::Error;

pub(crate) const ROOTS_OF_ZERO: Error = Error::InvalidArgument("every value is a root of zero");

/// Q, and the residues of the built-in domains. This trait is sealed.
pub trait HasRoots: Field {
    #[doc(hidden)]
    const SEAL: Seal;

    #[doc(hidden)]
    fn roots_of(f: &Polynomial<Self>, effort: &mut Effort<'_>) -> Result<Vec<Self>, Error>;
}

impl<K: HasRoots> Polynomial<K> {
    /// The distinct roots in Q or in a finite field, within the default [`Effort`]. Fractions ascend, and
    /// the values of residues are ordered as primes are.
    ///
    /// Over a field of q elements it takes a few log q products modulo `self`, and as many again for
    /// each halving of the roots. Over Q it lifts the roots modulo a small prime, and factors nothing.
    ///
    /// ```
    /// use euclidean_domain::{Fraction, Modulus, Polynomial};
    ///
    /// let f: Polynomial<Fraction<i32>> = "2x^3 - x^2 - 4x + 2".parse()?;
    /// assert_eq!(f.roots()?, [Fraction::new(1, 2)?]);
    ///
    /// let modulus = Modulus::new(i128::MAX)?;
    /// let f = Polynomial::new([-2, 0, 1].map(|c| modulus.residue(c)));
    /// assert_eq!(f.roots()?[0].value(), 1 << 64);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero and for a composite modulus, [`Error::GaveUp`], or
    /// [`Error::Overflow`] if a root does not fit.
    pub fn roots(&self) -> Result<Vec<K>, Error> {
        self.roots_with(Effort::default())
    }

    /// [`roots`](Self::roots) with your own limit or callback.
    ///
    /// # Errors
    /// As [`roots`](Self::roots), or [`Error::Cancelled`].
    pub fn roots_with(&self, mut effort: Effort<'_>) -> Result<Vec<K>, Error> {
        K::roots_of(self, &mut effort)
    }
}
