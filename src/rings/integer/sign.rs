//! The sign and the parity of an [`Integer`].
//!
//! The methods have the signatures of those of num-traits or num-integer that they shadow, and need no import.

use super::Integer;

/// Signs and parity, in O(1).
///
/// ```
/// let n = euclidean_domain::Integer::from(-7);
/// assert!(n.is_negative() && n.is_odd() && !n.is_zero() && n.signum() == -1);
/// ```
impl Integer {
    /// Whether `self` is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.magnitude_u64() == Some(0)
    }

    /// Whether `self` is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.magnitude_u64() == Some(1) && !self.is_negative
    }

    /// Whether `self` is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// Whether `self` is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// −1, 0 or 1.
    #[must_use]
    pub fn signum(&self) -> Self {
        Self::from_sign_and_double(self.is_negative, (!self.is_zero()).into())
    }

    /// Whether 2 divides `self`.
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// Whether 2 does not divide `self`.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.limbs().first().is_some_and(|low| low % 2 == 1)
    }
}
