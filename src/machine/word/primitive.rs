//! One way to read and write all primitive integers, signed or not.

/// Casts to and from the widest type. They lose nothing on values that fit.
pub trait Cast: Copy {
    /// The value modulo 2¹²⁸.
    #[doc(hidden)]
    fn into_double(self) -> u128;
    /// The low bits of `value`.
    #[doc(hidden)]
    fn from_double(value: u128) -> Self;
}

macro_rules! casts {
    ($($primitive:ty),*) => {$(
        impl Cast for $primitive {
            #[inline]
            fn into_double(self) -> u128 {
                self as u128
            }

            #[inline]
            fn from_double(value: u128) -> Self {
                value as Self
            }
        }
    )*};
}

casts!(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, usize, isize);

/// Whether the type has at most 64 bits. The other functions of this file take only such types.
pub(crate) const fn is_word<T>() -> bool {
    size_of::<T>() <= size_of::<u64>()
}

#[inline(always)]
pub(crate) fn is_negative<T: Cast>(value: T) -> bool {
    (value.into_double() as i128) < 0
}

#[inline(always)]
pub(crate) fn magnitude<T: Cast>(value: T) -> u64 {
    let word = value.into_double() as u64;
    if is_negative(value) { word.wrapping_neg() } else { word }
}

/// The low bits of `word`.
#[inline(always)]
pub(crate) fn truncated<T: Cast>(word: u64) -> T {
    T::from_double(word.into())
}

/// Whether the natural number `word` is a value of the type.
#[inline(always)]
pub(crate) fn fits<T: Cast>(word: u64) -> bool {
    truncated::<T>(word).into_double() == u128::from(word)
}
