//! Everyday methods of [`Integer`], so that they need no import.
//!
//! Each has the signature of the method of num-traits or num-integer that it shadows.

use dashu_int::ops::SquareRoot;
use dashu_int::{IBig, Sign};

use super::Integer;
use crate::domain::EuclideanDomain;

/// Signs and parity, in constant time.
///
/// ```
/// let n = euclidean_domain::Integer::from(-7);
/// assert!(n.is_negative() && n.is_odd() && !n.is_zero() && n.signum() == -1);
/// ```
impl Integer {
    /// Whether `self` is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether `self` is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether `self` is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// Whether `self` is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    /// −1, 0 or 1.
    #[must_use]
    pub fn signum(&self) -> Self {
        Self(self.0.signum())
    }

    /// Whether 2 divides `self`.
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// Whether 2 does not divide `self`.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.0.as_sign_words().1.first().is_some_and(|low| low % 2 == 1)
    }
}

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

/// Roots, rounded toward zero. Each costs a few multiplications of the size of `self`.
///
/// ```
/// let n = euclidean_domain::Integer::from(1000);
/// assert_eq!([n.sqrt(), n.cbrt(), n.nth_root(4)], [31, 10, 5]);
/// ```
impl Integer {
    /// The square root.
    ///
    /// # Panics
    /// If `self` is negative.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        assert!(!self.is_negative(), "a negative number has no square root");
        Self(IBig::from(SquareRoot::sqrt(&self.0)))
    }

    /// The cube root.
    #[must_use]
    pub fn cbrt(&self) -> Self {
        self.nth_root(3)
    }

    /// The `n`-th root.
    ///
    /// # Panics
    /// If `n` is zero, or is even while `self` is negative.
    #[must_use]
    pub fn nth_root(&self, n: u32) -> Self {
        assert!(n != 0, "there is no 0th root");
        assert!(n % 2 == 1 || !self.is_negative(), "a negative number has no even root");
        natural_root(&self.abs(), n).negated_if(self.is_negative())
    }
}

/// The `degree`-th root, rounded down.
///
/// Newton's iteration crawls until it is within 1/`degree` of the root, so it starts from the root
/// of the leading bits. dashu's starts from a power of two, and takes about `degree` rounds.
fn natural_root(value: &Integer, degree: u32) -> Integer {
    let root_bits = value.bits().div_ceil(degree as usize);
    if root_bits <= 2 * degree.ilog2() as usize + 4 {
        let with_bit = |root: Integer, bit: usize| {
            Some(&root + (Integer::ONE << bit)).filter(|next| next.pow(degree) <= *value).unwrap_or(root)
        };
        return (0..root_bits).rev().fold(Integer::ZERO, with_bit);
    }
    let low_bits = root_bits / 2;
    let mut root = (natural_root(&(value >> (low_bits * degree as usize)), degree) + 1) << low_bits;
    loop {
        let next = (&root * (degree - 1) + value / Integer::pow(&root, degree - 1)) / degree;
        if next >= root {
            return root;
        }
        root = next;
    }
}
