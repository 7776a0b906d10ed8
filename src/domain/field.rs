//! The trait [`Field`], which marks the domains over which polynomials are a Euclidean domain again.

use super::EuclideanDomain;
use super::widening::{Job, Same, Widening};

/// A domain in which [`div_rem`](EuclideanDomain::div_rem) never leaves a remainder.
///
/// For a field of your own, let `div_rem` return the quotient and zero, and write `impl Field for
/// YourType {}`. Then [`Polynomial`](crate::Polynomial) works over it.
///
/// ```
/// use euclidean_domain::{Field, Fraction};
///
/// fn mean<K: Field>(a: K, b: K) -> K {
///     (a + b).div_rem(&(K::one() + K::one())).0
/// }
///
/// assert_eq!(mean(Fraction::from(1), Fraction::new(1, 2)?), Fraction::new(3, 4)?);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    note = "`Fraction<T>` is one for any domain `T`, and so is `Residue<T>` modulo a prime"
)]
pub trait Field: EuclideanDomain {
    /// Not public API. As `run_widened`, for a job that needs the wide type to be a field too.
    #[doc(hidden)]
    fn run_in_wide_field<J: FieldJob<Self>>(job: J) -> J::Output {
        job.run::<Same>()
    }
}

/// A [`Job`] that may rely on the wide type being a field.
pub trait FieldJob<K> {
    type Output;

    fn run<W: Widening<K, Wide: Field>>(self) -> Self::Output;
}

/// Lets a plain [`Job`] run where a [`FieldJob`] is expected.
pub(crate) struct AnyJob<J>(pub J);

impl<K, J: Job<K>> FieldJob<K> for AnyJob<J> {
    type Output = J::Output;

    fn run<W: Widening<K>>(self) -> J::Output {
        self.0.run::<W>()
    }
}
