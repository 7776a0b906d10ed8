//! The integer part of the logarithm of an [`Integer`], by repeated squaring of the base.

use super::Integer;

const NO_LOGARITHM: &str = "a logarithm needs a positive number and a base of at least 2";

/// Logarithms, rounded down. To the base 2 one takes O(1), and otherwise a few products of the size of `self`.
///
/// ```
/// let n = euclidean_domain::Integer::from(1000);
/// assert_eq!([n.ilog2(), n.ilog10(), n.ilog(7)], [9, 3, 3]);
/// assert_eq!((-n).checked_ilog10(), None);
/// ```
impl Integer {
    /// The greatest k with `base`ᵏ ≤ `self`, or `None` unless `self` is positive and `base` at least 2.
    pub fn checked_ilog(&self, base: impl Into<Self>) -> Option<usize> {
        let base = base.into();
        (self.is_positive() && base >= 2).then(|| greatest_power(self, &base).0)
    }

    /// [`checked_ilog`](Self::checked_ilog) to the base 2.
    pub fn checked_ilog2(&self) -> Option<usize> {
        self.is_positive().then(|| self.bits() - 1)
    }

    /// [`checked_ilog`](Self::checked_ilog) to the base 10.
    pub fn checked_ilog10(&self) -> Option<usize> {
        self.checked_ilog(10)
    }

    /// The greatest k with `base`ᵏ ≤ `self`.
    ///
    /// # Panics
    /// Unless `self` is positive and `base` at least 2.
    #[track_caller]
    pub fn ilog(&self, base: impl Into<Self>) -> usize {
        self.checked_ilog(base).expect(NO_LOGARITHM)
    }

    /// One less than the number of binary digits.
    ///
    /// # Panics
    /// Unless `self` is positive.
    #[track_caller]
    pub fn ilog2(&self) -> usize {
        self.checked_ilog2().expect(NO_LOGARITHM)
    }

    /// One less than the number of decimal digits.
    ///
    /// # Panics
    /// Unless `self` is positive.
    #[track_caller]
    pub fn ilog10(&self) -> usize {
        self.ilog(10)
    }
}

/// The greatest k with `base`ᵏ ≤ `value`, and that power. The logarithm to the square of the base gives all but the
/// last bit of k.
fn greatest_power(value: &Integer, base: &Integer) -> (usize, Integer) {
    if base > value {
        return (0, Integer::ONE);
    }
    let (half, power) = greatest_power(value, &(base * base));
    let next = &power * base;
    if next <= *value { (2 * half + 1, next) } else { (2 * half, power) }
}
