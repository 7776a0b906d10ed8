//! The applications of the extended gcd: inverses, congruences and modular powers, written once for every domain.
//!
//! Each function runs in the wide type of its operands, so on fixed widths only the answer must fit.

mod batch_gcd;
mod crt;
pub(crate) mod images;
mod inverse;
mod inverses;
mod linear;
mod list;
mod power;
mod remainders;
pub(crate) mod word_primes;

use core::fmt;

pub use batch_gcd::batch_gcd;
pub use crt::crt;
pub use inverse::mod_inverse;
pub(crate) use inverses::all_present;
pub use inverses::{mod_inverse_each, mod_inverse_many};
pub use linear::{DiophantineSolutions, solve_congruence, solve_diophantine};
pub use list::{BezoutList, extended_gcd_many};
pub use power::mod_pow;
pub use remainders::remainders;

use crate::domain::EuclideanDomain;
use crate::domain::operands::{Divides, admit};
use crate::domain::widening::{Widening, formula};
use crate::error::Error;

/// All x with x ≡ `residue` modulo `modulus`.
///
/// As a result of this crate, the modulus is canonical and the residue is a remainder by it.
///
/// ```
/// use euclidean_domain::{Congruence, crt};
///
/// assert_eq!(crt([(2, 3), (3, 5)]), Ok(Congruence { residue: 8, modulus: 15 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Congruence<T> {
    /// One solution.
    pub residue: T,
    /// The step from one solution to the others.
    pub modulus: T,
}

/// Writes `8 (mod 15)`.
impl<T: fmt::Display> fmt::Display for Congruence<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::align(f, &[&alloc::format!("{} (mod {})", self.residue, self.modulus)])
    }
}

impl<W: EuclideanDomain> Congruence<W> {
    #[inline]
    fn normalized(residue: &W, modulus: &W) -> Self {
        let modulus = modulus.canonical();
        Self { residue: residue.div_rem(&modulus).1, modulus }
    }

    #[inline]
    fn narrow<T, V: Widening<T, Wide = W>>(self) -> Result<Congruence<T>, Error> {
        Ok(Congruence { residue: V::narrow(self.residue)?, modulus: V::narrow(self.modulus)? })
    }
}

/// The quotient of a division without remainder, or [`Error::NoSolution`].
#[inline]
fn quotient_if_exact<W: EuclideanDomain>(multiple: &W, divisor: &W) -> Result<W, Error> {
    if divisor.is_one() {
        return Ok(multiple.clone());
    }
    let (quotient, remainder) = multiple.div_rem(divisor);
    if remainder.is_zero() { Ok(quotient) } else { Err(Error::NoSolution) }
}

/// Whether a ≡ b modulo `modulus`. Costs one division.
///
/// ```
/// assert_eq!(euclidean_domain::is_congruent(&i8::MIN, &i8::MAX, &5), Ok(true));
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`].
pub fn is_congruent<T: EuclideanDomain>(a: &T, b: &T, modulus: &T) -> Result<bool, Error> {
    let ([a, b], [modulus]) = &admit(Divides::ByModuli, [a, b], [modulus])?;
    Ok(formula!(|a, b, modulus| -> bool { (a.clone() - b.clone()).div_rem(modulus).1.is_zero() }))
}
