//! Square and higher roots of an [`Integer`]. The higher ones are found by Newton's iteration.
//!
//! The methods have the signatures of those of num-traits or num-integer that they shadow, and need no import.

use super::{Integer, square_root};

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
        square_root::of(self)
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
/// of the leading bits. From a power of two it would take about `degree` rounds.
fn natural_root(value: &Integer, degree: u32) -> Integer {
    if degree == 2 {
        return square_root::of(value);
    }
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
