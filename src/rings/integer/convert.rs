//! Conversions between [`Integer`] and primitives or bytes, and comparisons with primitives.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Integer;
use crate::error::Error;
use crate::machine::word::limbs::with_buffer;

macro_rules! conversions {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Self {
                // Only a signed type has values below its default.
                let is_negative = value < <$primitive>::default();
                Self::from_sign_and_double(is_negative, value.abs_diff(0) as u128)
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
                let most = if value.is_negative { Self::MIN.abs_diff(0) as u128 } else { Self::MAX as u128 };
                let magnitude = value.magnitude_u128().filter(|&it| it <= most).ok_or(Error::Overflow)? as Self;
                Ok(if value.is_negative { magnitude.wrapping_neg() } else { magnitude })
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
            #[inline]
            fn eq(&self, other: &$primitive) -> bool {
                <$primitive>::try_from(self) == Ok(*other)
            }
        }

        impl PartialEq<Integer> for $primitive {
            #[inline]
            fn eq(&self, other: &Integer) -> bool {
                other == self
            }
        }

        impl PartialOrd<$primitive> for Integer {
            #[inline]
            fn partial_cmp(&self, other: &$primitive) -> Option<Ordering> {
                Some(self.cmp(&Self::from(*other)))
            }
        }

        impl PartialOrd<Integer> for $primitive {
            #[inline]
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
        Self::from_magnitude_be_bytes(bytes).signed(bytes.first(), bytes.len())
    }

    /// Reads two's complement, least significant byte first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_magnitude_le_bytes(bytes).signed(bytes.last(), bytes.len())
    }

    /// Takes `len` bytes that were read as an unsigned number, and returns their value in two's complement.
    fn signed(self, top_byte: Option<&u8>, len: usize) -> Self {
        if top_byte >= Some(&0x80) { self - (Self::ONE << (8 * len as u64)) } else { self }
    }

    /// Reads an unsigned number, most significant byte first.
    pub fn from_magnitude_be_bytes(bytes: &[u8]) -> Self {
        let (top, whole) = bytes.as_rchunks();
        let top = top.iter().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
        from_whole_and_top(whole.iter().rev().map(|&limb| u64::from_be_bytes(limb)), top)
    }

    /// Reads an unsigned number, least significant byte first.
    pub fn from_magnitude_le_bytes(bytes: &[u8]) -> Self {
        let (whole, top) = bytes.as_chunks();
        let top = top.iter().rfold(0, |limb, &byte| limb << 8 | u64::from(byte));
        from_whole_and_top(whole.iter().map(|&limb| u64::from_le_bytes(limb)), top)
    }

    /// The shortest two's complement of at least one byte, most significant byte first.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        let mut bytes = self.to_le_bytes();
        bytes.reverse();
        bytes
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
        let limbs: Vec<[u8; 8]> = self.limbs().iter().rev().map(|limb| limb.to_be_bytes()).collect();
        let mut bytes = limbs.into_flattened();
        bytes.drain(..bytes.len() - self.bits().div_ceil(8));
        bytes.resize(bytes.len().max(1), 0);
        bytes
    }

    /// The absolute value in as few bytes as possible but at least one, least significant first.
    pub fn to_magnitude_le_bytes(&self) -> Vec<u8> {
        let limbs: Vec<[u8; 8]> = self.limbs().iter().map(|limb| limb.to_le_bytes()).collect();
        let mut bytes = limbs.into_flattened();
        bytes.resize(self.bits().div_ceil(8).max(1), 0);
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

fn from_whole_and_top(whole: impl ExactSizeIterator<Item = u64>, top: u64) -> Integer {
    with_buffer(whole.len() + 1, |limbs| {
        limbs[whole.len()] = top;
        limbs.iter_mut().zip(whole).for_each(|(limb, value)| *limb = value);
        Integer::from_limbs(limbs)
    })
}
