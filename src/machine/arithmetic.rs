//! The traits of a context: a monoid or ring that is prepared at run time, such as the integers modulo m.

use super::power::power_in_place;
use crate::effort::Effort;
use crate::error::Error;

/// An associative multiplication whose work can be counted. Each element has only one representation, so `==` decides
/// equality.
pub trait Monoid {
    type Element: Clone + PartialEq;

    fn one(&self) -> Self::Element;

    /// The product. Passing the same reference twice may be faster.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Multiplies `target` by `factor`, or without one squares it.
    #[inline]
    fn mul_in_place(&self, target: &mut Self::Element, factor: Option<&Self::Element>) {
        *target = self.mul(target, factor.unwrap_or(target));
    }

    /// A word that equal elements share, whose low bits look random.
    fn fingerprint(&self, element: &Self::Element) -> u64;

    /// The cost of `mul` in units of effort.
    fn cost(&self) -> u64;

    /// The cost of multiplying these two factors, which may be below [`cost`](Self::cost) if they are short.
    #[inline]
    fn cost_of(&self, _: &Self::Element, _: &Self::Element) -> u64 {
        self.cost()
    }

    /// `base` to an exponent in limbs, without leading zero limbs.
    #[inline]
    fn pow(&self, base: &Self::Element, exponent: &[u64]) -> Self::Element {
        self.by_windows(base, exponent, None).expect("only an effort can run out")
    }

    /// [`mul`](Self::mul), paid for with effort.
    #[inline]
    fn mul_with(&self, a: &Self::Element, b: &Self::Element, effort: &mut Effort<'_>) -> Result<Self::Element, Error> {
        effort.spend(self.cost_of(a, b)).map(|()| self.mul(a, b))
    }

    /// [`pow`](Self::pow), paid for with effort.
    fn pow_with(
        &self,
        base: &Self::Element,
        exponent: &[u64],
        effort: &mut Effort<'_>,
    ) -> Result<Self::Element, Error> {
        self.by_windows(base, exponent, Some(effort))
    }

    /// The power by sliding windows. `pow` and `pow_with` share it, so that the loop is compiled only once.
    fn by_windows(
        &self,
        base: &Self::Element,
        exponent: &[u64],
        mut effort: Option<&mut Effort<'_>>,
    ) -> Result<Self::Element, Error> {
        let power = power_in_place(base, exponent, |target, factor| {
            if let Some(effort) = &mut effort {
                effort.spend(self.cost_of(target, factor.unwrap_or(target)))?;
            }
            self.mul_in_place(target, factor);
            Ok(())
        });
        power.map(|power| power.unwrap_or_else(|| self.one()))
    }
}

/// A monoid that also has the addition of a ring.
pub trait Ring: Monoid {
    fn zero(&self) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// A function that multiplies by `factor`. A context may precompute something for it.
    #[inline]
    fn multiplier(&self, factor: &Self::Element) -> impl Fn(&Self::Element) -> Self::Element {
        move |element| self.mul(factor, element)
    }

    /// Inverts an element, if the context has a method of its own for that; otherwise returns `None`. `Some(None)`
    /// means that the element has no inverse.
    fn inverse(&self, _: &Self::Element) -> Option<Option<Self::Element>> {
        None
    }
}
