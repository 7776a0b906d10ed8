//! Extends every monoid by powers whose exponent is an [`Integer`].

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::rings::integer::Integer;

pub(crate) trait Powers: Monoid {
    /// `base` to the absolute value of `exponent`.
    fn power(&self, base: &Self::Element, exponent: &Integer, effort: &mut Effort<'_>) -> Result<Self::Element, Error> {
        self.pow_with(base, exponent.limbs(), effort)
    }
}

impl<M: Monoid> Powers for M {}
