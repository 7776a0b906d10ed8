//! The constants of the ring of integers of Q(√D).

use super::Surd;
use crate::rings::integer::Integer;

pub(super) const NORM_EUCLIDEAN: [i32; 21] =
    [-11, -7, -3, -2, -1, 2, 3, 5, 6, 7, 11, 13, 17, 19, 21, 29, 33, 37, 41, 57, 73];

/// The ring Z\[θ\], where θ = (1 + √D)/2 if D ≡ 1 modulo 4, and otherwise θ = √D.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ring {
    pub d: i32,
}

impl Ring {
    /// The ring of a bare constant: of zero, one and their sums, until they meet a value that has a ring.
    pub(super) const UNKNOWN: Self = Self { d: 0 };

    #[inline]
    pub(super) const fn new(d: i32) -> Self {
        let mut index = 0;
        while NORM_EUCLIDEAN[index] != d {
            index += 1;
            assert!(
                index < NORM_EUCLIDEAN.len(),
                "the integers of Q(√D) are not Euclidean for the norm: D must be one of -11, -7, -3, -2, -1, 2, 3, 5, \
                 6, 7, 11, 13, 17, 19, 21, 29, 33, 37, 41, 57 and 73"
            );
        }
        Self { d }
    }

    /// Whether θ is (1 + √D)/2, whose trace is 1, rather than √D, whose trace is 0.
    #[inline]
    pub(crate) const fn has_halves(self) -> bool {
        self.d & 3 == 1
    }

    /// The c with θ² = θ + c if the ring has halves, and otherwise with θ² = c.
    #[inline]
    pub(crate) const fn constant(self) -> i32 {
        if self.has_halves() { (self.d - 1) / 4 } else { self.d }
    }

    /// The discriminant Δ = (θ − θ̄)².
    #[inline]
    pub(super) const fn discriminant(self) -> i32 {
        if self.has_halves() { self.d } else { 4 * self.d }
    }

    pub(crate) fn surd(self, a: impl Into<Integer>, b: impl Into<Integer>) -> Surd {
        Surd { ring: self, a: a.into(), b: b.into() }
    }

    /// This ring if it is known, and otherwise the `other`.
    #[inline]
    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::UNKNOWN { other } else { self }
    }
}
