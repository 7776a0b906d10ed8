//! Implements [`Factorize`] and `roots` for [`Polynomial`] over Q, for every type of integers, by clearing
//! denominators.

use alloc::{borrow::Cow, vec::Vec};
use core::{any::Any, cmp::Ordering};

use num_traits::Zero;

use super::{find_primes, product_cost, roots::roots};
use crate::constructions::fraction::Fraction;
use crate::constructions::fraction::polynomials::parts::{cleared_bytes, cleared_fully, monic};
use crate::constructions::polynomial::Polynomial;
use crate::domain::references::Seal;
use crate::domain::{facts, widening::Widening};
use crate::effort::Effort;
use crate::error::{Error, overflow};
use crate::machine::random::Random;
use crate::memory::check_bytes;
use crate::number_theory::factor::polynomial::roots::{HasRoots, ROOTS_OF_ZERO};
use crate::number_theory::factor::primes::{Factored, Powers, Primes, factor};
use crate::number_theory::factor::{BuiltIn, Factorize};
use crate::rings::integer::{Integer, types::IntegerType, types::from_integer};
use crate::rings::integer_polynomial::IntegerPolynomial;

/// The multiple with coprime integer coefficients and a positive leading one.
fn primitive<T: IntegerType>(f: &Polynomial<Fraction<T>>) -> IntegerPolynomial {
    cleared_fully(f.coefficients()).numerator.primitive_part()
}

/// [`primitive`], if there is memory for it.
pub(crate) fn checked_primitive<T: IntegerType>(f: &Polynomial<Fraction<T>>) -> Result<IntegerPolynomial, Error> {
    check_bytes(cleared_bytes(f.coefficients()))?;
    Ok(primitive(f))
}

impl<T: IntegerType> Polynomial<Fraction<T>> {
    /// The fraction by which the [`primitive_part`](Self::primitive_part) must be multiplied to give `self`.
    /// It has the sign of the leading coefficient, and is 0 for zero. Takes up to two gcds for each coefficient.
    ///
    /// ```
    /// let f: euclidean_domain::Polynomial<euclidean_domain::Fraction> = "-2x^2 + 4/3".parse()?;
    /// assert_eq!(f.content().to_string(), "-2/3");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If it does not fit a fixed width.
    pub fn content(&self) -> Fraction<T> {
        let Some(leading) = self.coefficients().last() else { return Fraction::zero() };
        let content = leading.to_rational() / primitive(self).leading().clone();
        Fraction::from_rational(content).unwrap_or_else(|_| overflow("the content"))
    }

    /// The multiple of `self` with coprime integer coefficients and a positive leading one; zero for zero.
    /// Takes up to two gcds for each coefficient.
    ///
    /// ```
    /// let f: euclidean_domain::Polynomial<euclidean_domain::Fraction> = "-2x^2 + 4/3".parse()?;
    /// assert_eq!(f.primitive_part().to_string(), "3x^2 - 2");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// If a coefficient does not fit a fixed width.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        let coefficient = |value| from_integer::<T>(value).unwrap_or_else(|_| overflow("a coefficient")).into();
        Self::new(primitive(self).into_coefficients().into_iter().map(coefficient))
    }
}

impl<T: IntegerType> HasRoots for Fraction<T> {
    const SEAL: Seal = Seal;

    fn roots_of(f: &Polynomial<Self>, effort: &mut Effort<'_>) -> Result<Vec<Self>, Error> {
        if f.is_zero() {
            return Err(ROOTS_OF_ZERO);
        }
        roots(checked_primitive(f)?, effort)?.into_iter().map(Fraction::from_rational).collect()
    }
}

/// Widens the coefficients to fractions of [`Integer`], which cannot overflow.
#[derive(Debug)]
pub struct ToRationals;

impl<T: IntegerType> Widening<Polynomial<Fraction<T>>> for ToRationals {
    type Wide = Polynomial<Fraction>;

    fn widen(f: &Polynomial<Fraction<T>>) -> Cow<'_, Self::Wide> {
        let copy = || Cow::Owned(Polynomial::new(f.coefficients().iter().map(Fraction::to_rational)));
        (f as &dyn Any).downcast_ref().map_or_else(copy, Cow::Borrowed)
    }

    fn narrow(f: Self::Wide) -> Result<Polynomial<Fraction<T>>, Error> {
        let coefficients = f.into_coefficients().into_iter().map(Fraction::from_rational);
        Ok(Polynomial::new(coefficients.collect::<Result<Vec<_>, Error>>()?))
    }
}

impl<T: IntegerType> BuiltIn for Polynomial<Fraction<T>> {
    type Wide = Polynomial<Fraction>;
    type Widening = ToRationals;

    fn check_memory(&self) -> Result<(), Error> {
        // A copy as fractions takes twice the memory of one over Z. The factors are one such copy, and a cofactor
        // another. A fixed width is first widened to a third.
        let copies = if (self as &dyn Any).is::<Self::Wide>() { 2 } else { 3 };
        check_bytes(cleared_bytes(self.coefficients()).saturating_mul(2 * copies))
    }
}

/// The unit is the leading coefficient, and the primes are monic. Each answer is proven, in polynomial time.
/// [`discrete_log`](crate::discrete_log) is an [`Error::InvalidArgument`], since the quotients are infinite.
///
/// ```
/// use euclidean_domain::{Factorize, Fraction, Polynomial};
///
/// let found = "2x^3 - x^2 + 2x - 1".parse::<Polynomial<Fraction>>()?.factor()?;
/// assert_eq!(found.factors, [("x - 1/2".parse()?, 1), ("x^2 + 1".parse()?, 1)]);
/// assert_eq!(found.factors[0].0.primitive_part().to_string(), "2x - 1");
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T: IntegerType> Factorize for Polynomial<Fraction<T>> {}

/// The methods about finite residue fields have no meaning here. Their callers check for finite quotients first.
impl Primes for Polynomial<Fraction> {
    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error> {
        if self.is_zero() {
            return Ok(false);
        }
        // `self` is prime exactly if the first prime found has its whole degree, so the search stops there.
        let mut first_len = None;
        let stop = &mut |prime: IntegerPolynomial, _| {
            first_len = Some(prime.len());
            Err(Error::Cancelled)
        };
        let status = find_primes(checked_primitive(self)?, stop, effort);
        first_len.map_or(status.map(|()| false), |len| Ok(len == self.coefficients().len()))
    }

    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error> {
        let keep = &mut |prime, exponent| {
            found.push((Self::new(monic(prime)), exponent));
            Ok(())
        };
        find_primes(checked_primitive(self)?, keep, effort)
    }

    /// This is the default, but stated here it is compiled with this crate and not with each program.
    fn factored(&self, effort: &mut Effort<'_>) -> Factored<Self> {
        factor(self, effort)
    }

    fn compare_primes(&self, other: &Self) -> Ordering {
        let [own, others] = [self, other].map(|f| f.coefficients().iter().rev());
        self.degree().cmp(&other.degree()).then_with(|| own.cmp(others))
    }

    fn words(&self) -> u64 {
        facts::bits(self) / 64 + 1
    }

    fn mod_mul_cost(&self) -> u64 {
        product_cost(self.words() as usize, 64)
    }

    fn least_log(_: [&Self; 3], _: Option<&Integer>, _: &mut Effort<'_>) -> Result<Integer, Error> {
        Err(Error::InvalidArgument("logarithms need finite quotients, which the polynomials over Q do not have"))
    }

    fn residue_field(&self) -> (Integer, Integer) {
        unreachable!("a number field is infinite")
    }

    fn as_integer(&self, _: &Self) -> Option<Integer> {
        None
    }

    fn random_residue(&self, _: &mut Random) -> Self {
        unreachable!("a number field is infinite")
    }
}
