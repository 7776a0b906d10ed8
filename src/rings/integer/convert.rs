//! Conversions between [`Integer`] and primitives or bytes, and comparisons with primitives.

use alloc::vec::Vec;
use core::cmp::Ordering;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::Integer;
use crate::error::Error;

macro_rules! conversions {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        }

        impl From<&$primitive> for Integer {
            #[inline]
            fn from(value: &$primitive) -> Self {
                Self::from(*value)
            }
        }

        impl TryFrom<&Integer> for $primitive {
            type Error = Error;

            #[inline]
            fn try_from(value: &Integer) -> Result<Self, Error> {
                Self::try_from(&value.0).map_err(|_| Error::Overflow)
            }
        }

        impl TryFrom<Integer> for $primitive {
            type Error = Error;

            #[inline]
            fn try_from(value: Integer) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }

        impl PartialEq<$primitive> for Integer {
            fn eq(&self, other: &$primitive) -> bool {
                self.0 == IBig::from(*other)
            }
        }

        impl PartialEq<Integer> for $primitive {
            fn eq(&self, other: &Integer) -> bool {
                other == self
            }
        }

        impl PartialOrd<$primitive> for Integer {
            fn partial_cmp(&self, other: &$primitive) -> Option<Ordering> {
                Some(self.0.cmp(&IBig::from(*other)))
            }
        }

        impl PartialOrd<Integer> for $primitive {
            fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
                other.partial_cmp(self).map(Ordering::reverse)
            }
        }
    )*};
}

conversions!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<bool> for Integer {
    fn from(value: bool) -> Self {
        Self::from(u8::from(value))
    }
}

impl From<&Integer> for Integer {
    fn from(value: &Integer) -> Self {
        value.clone()
    }
}

/// Bytes. Each conversion takes linear time, and an empty slice stands for zero.
///
/// ```
/// use euclidean_domain::Integer;
///
/// assert_eq!(Integer::from_be_bytes(&[0xFF, 0x00]), -256);
/// assert_eq!(Integer::from_le_bytes(&[0xFF, 0x00]), 255);
/// assert_eq!(Integer::from_magnitude_be_bytes(&[0xFF, 0x00]), 65280);
/// assert_eq!(Integer::from_magnitude_le_bytes(&[0xFF]), 255);
///
/// assert_eq!(Integer::from(255).to_be_bytes(), [0x00, 0xFF]);
/// assert_eq!(Integer::from(-256).to_le_bytes(), [0x00, 0xFF]);
/// assert_eq!(Integer::from(-256).to_magnitude_be_bytes(), [0x01, 0x00]);
/// assert_eq!(Integer::from(255).to_magnitude_le_bytes(), [0xFF]);
/// ```
impl Integer {
    /// Reads two's complement, most significant byte first.
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        Self(IBig::from_be_bytes(bytes))
    }

    /// Reads two's complement, least significant byte first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self(IBig::from_le_bytes(bytes))
    }

    /// Reads an unsigned number, most significant byte first.
    pub fn from_magnitude_be_bytes(bytes: &[u8]) -> Self {
        Self(UBig::from_be_bytes(bytes).into())
    }

    /// Reads an unsigned number, least significant byte first.
    pub fn from_magnitude_le_bytes(bytes: &[u8]) -> Self {
        Self(UBig::from_le_bytes(bytes).into())
    }

    /// The shortest two's complement of at least one byte, most significant byte first.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        reversed(self.to_le_bytes())
    }

    /// The shortest two's complement of at least one byte, least significant byte first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        let negative = *self < 0;
        let (value, flip) = if negative { (&!self, 0xFF) } else { (self, 0) };
        let mut bytes = value.to_magnitude_le_bytes();
        bytes.resize(value.bits() / 8 + 1, 0);
        bytes.iter_mut().for_each(|byte| *byte ^= flip);
        bytes
    }

    /// The absolute value in as few bytes as possible but at least one, most significant first.
    pub fn to_magnitude_be_bytes(&self) -> Vec<u8> {
        reversed(self.to_magnitude_le_bytes())
    }

    /// The absolute value in as few bytes as possible but at least one, least significant first.
    pub fn to_magnitude_le_bytes(&self) -> Vec<u8> {
        let mut bytes = (&self.0).unsigned_abs().to_le_bytes().into_vec();
        bytes.resize(bytes.len().max(1), 0);
        bytes
    }
}

/// Unsigned bytes of a fixed length, as keys are stored. They are read back by
/// [`from_magnitude_be_bytes`](Self::from_magnitude_be_bytes) and its twin. Linear time.
///
/// ```
/// use euclidean_domain::{Error, Integer};
///
/// let key: [u8; 32] = Integer::from(258).to_be_array()?;
/// assert_eq!(key[29..], [0, 1, 2]);
/// assert_eq!(Integer::from_magnitude_be_bytes(&key), 258);
/// assert_eq!(Integer::from(258).to_le_array::<1>(), Err(Error::Overflow));
/// # Ok::<(), Error>(())
/// ```
impl Integer {
    /// Exactly `N` bytes, most significant first.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `self` is negative or needs more bytes.
    pub fn to_be_array<const N: usize>(&self) -> Result<[u8; N], Error> {
        let mut bytes = self.to_le_array()?;
        bytes.reverse();
        Ok(bytes)
    }

    /// Exactly `N` bytes, least significant first.
    ///
    /// # Errors
    /// As [`to_be_array`](Self::to_be_array).
    pub fn to_le_array<const N: usize>(&self) -> Result<[u8; N], Error> {
        if self.is_negative() || self.bits().div_ceil(8) > N {
            return Err(Error::Overflow);
        }
        let limbs = self.limbs();
        Ok(core::array::from_fn(|index| limbs.get(index / 8).map_or(0, |limb| limb.to_le_bytes()[index % 8])))
    }
}

fn reversed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.reverse();
    bytes
}
