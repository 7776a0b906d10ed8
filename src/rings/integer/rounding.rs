//! Quotients of [`Integer`]s that are rounded down or up.
//!
//! The methods have the signatures of those of num-traits or num-integer that they shadow, and need no import.

use super::Integer;
use crate::domain::EuclideanDomain;

/// Divisions that round otherwise than `/` and `%`. Each costs one division, and panics on a zero
/// divisor as they do.
///
/// ```
/// use euclidean_domain::Integer;
///
/// let (a, b) = (Integer::from(-7), Integer::from(-2));
/// assert_eq!([a.div_euclid(&b), a.rem_euclid(&b)], [4, 1]);
/// assert_eq!([a.div_floor(&b), a.mod_floor(&b), a.div_ceil(&b)], [3, -1, 4]);
/// ```
impl Integer {
    /// The quotient that leaves no negative remainder.
    #[must_use]
    pub fn div_euclid(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    /// The remainder from 0 up to |`divisor`|.
    #[must_use]
    pub fn rem_euclid(&self, divisor: &Self) -> Self {
        let remainder = self % divisor;
        match (remainder.is_negative(), divisor.is_negative()) {
            (false, _) => remainder,
            (true, false) => remainder + divisor,
            (true, true) => remainder - divisor,
        }
    }

    /// The quotient rounded down, and the remainder, which has the sign of `divisor`.
    pub fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem(divisor);
        if divisor.is_negative() && !remainder.is_zero() {
            (quotient - 1, remainder + divisor)
        } else {
            (quotient, remainder)
        }
    }

    /// The quotient rounded down.
    #[must_use]
    pub fn div_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).0
    }

    /// The remainder with the sign of `divisor`.
    #[must_use]
    pub fn mod_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).1
    }

    /// The quotient rounded up.
    #[must_use]
    pub fn div_ceil(&self, divisor: &Self) -> Self {
        -(-self).div_floor(divisor)
    }

    /// Whether `divisor` divides `self`. Only zero is a multiple of zero, and nothing panics.
    pub fn is_multiple_of(&self, divisor: &Self) -> bool {
        divisor.divides(self)
    }
}
